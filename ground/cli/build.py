"""Compile the flight software ahead of time: a C library, its header, and a program that needs no Python.

targets:
  host       this machine, on Linux
  aarch64    Raspberry Pi 3, 4 and 5 with a 64-bit system
  armv7      32-bit Raspberry Pi OS, on a Pi 2 or later
  cortex-m7  bare metal with a double-precision FPU; the firmware is for QEMU's mps2-an500

example:
  backsweep build --target aarch64 --out pi
"""

import argparse
from pathlib import Path

from ground.cli.console import say
from ground.kernel.builds import target_names, write_build


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--target", required=True, choices=target_names())
    parser.add_argument("--out", required=True, type=Path, metavar="DIR", help="made if it is missing")


def run(arguments: argparse.Namespace) -> int:
    files, manifest = write_build(arguments.target, arguments.out)
    say(f"Built {manifest['source_hash'][:16]} for {arguments.target} in {arguments.out}: {', '.join(files)}")
    code, ram, stack = (manifest[f"{part}_bytes"] / 1024 for part in ("code", "ram", "stack"))
    say(f"Code {code:.1f} KiB; RAM {ram:.1f} KiB, of which the stack is at most {stack:.1f} KiB")
    return 0
