"""The processors that the flight software is built for."""

import platform
import sys
from dataclasses import dataclass

from flight.aot.backend import CORTEX_M7, CompileError, Processor

NAMES = ("host", "aarch64", "armv7", "cortex-m7")


@dataclass(frozen=True)
class Target:
    processor: Processor
    zig_flags: tuple[str, ...]
    board: str = "linux.c"
    """The C file that implements `board.h`."""


# The Linux libraries are position-independent, so that they link into any program.
_TARGETS = {
    "x86_64": Target(
        Processor("x86_64-unknown-linux-musl", "x86-64", "", "pic"), ("-target", "x86_64-linux-musl")
    ),
    "aarch64": Target(
        Processor("aarch64-unknown-linux-musl", "cortex-a53", "-crypto,-aes,-sha2", "pic"),
        ("-target", "aarch64-linux-musl"),
    ),
    "armv7": Target(
        Processor("armv7-unknown-linux-musleabihf", "cortex-a7", "", "pic"),
        ("-target", "arm-linux-musleabihf", "-mcpu=cortex_a7"),
    ),
    "cortex-m7": Target(
        CORTEX_M7, ("-target", "thumb-freestanding-eabihf", "-mcpu=cortex_m7+fp_armv8d16"), "mps2_an500.c"
    ),
}


def name_for_machine(machine: str) -> str:
    """The target for what `uname -m` prints on Linux."""
    name = "armv7" if machine in ("armv7l", "armv8l") else machine
    if name not in _TARGETS:
        raise CompileError(
            f"there is no build for a {machine!r} processor; the targets are {', '.join(NAMES)}"
        )
    return name


def resolve(name: str) -> Target:
    """`host` is this machine's architecture at its baseline, so that every such machine builds the same."""
    if name == "host" and sys.platform != "linux":
        raise CompileError("the host program needs Linux; the ARM targets build anywhere")
    return _TARGETS[name_for_machine(platform.machine()) if name == "host" else name]
