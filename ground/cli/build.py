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
import json
from pathlib import Path

from flight.aot import targets
from flight.aot.files import write_atomically
from ground.building import built
from ground.cli.console import say


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--target", required=True, choices=targets.NAMES)
    parser.add_argument("--out", required=True, type=Path, metavar="DIR", help="made if it is missing")


def run(arguments: argparse.Namespace) -> int:
    files = built(arguments.target)
    from flight.aot.build import C_SOURCES, MANIFEST, PROGRAM

    sources = {f"source/{path.name}": path.read_bytes() for path in sorted(C_SOURCES.iterdir())}
    (arguments.out / "source").mkdir(parents=True, exist_ok=True)
    for name, content in (sources | files).items():  # the manifest is last, so it vouches for the rest
        write_atomically(arguments.out / name, content, 0o777 if name == PROGRAM else 0o666)
    manifest = json.loads(files[MANIFEST])
    say(f"Built {manifest['source_hash'][:16]} for {arguments.target} in {arguments.out}: {', '.join(files)}")
    code, ram, stack = (manifest[f"{part}_bytes"] / 1024 for part in ("code", "ram", "stack"))
    say(f"Code {code:.1f} KiB; RAM {ram:.1f} KiB, of which the stack is at most {stack:.1f} KiB")
    return 0
