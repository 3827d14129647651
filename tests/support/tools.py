"""Programs that some tests need, and the built flight software."""

import shutil
from functools import cache

import pytest

from ground.kernel.builds import built

ARM_TARGETS = ("aarch64", "armv7", "cortex-m7")
QEMU = {
    "aarch64": "qemu-aarch64 {}",
    "armv7": "qemu-arm {}",
    "cortex-m7": "qemu-system-arm -M mps2-an500 -display none -monitor none -serial stdio -kernel {}",
}


def needs(program, package):
    """Its path. Skips the test, saying why, if it is not installed."""
    return (
        shutil.which(program)
        or shutil.which(program, path="/usr/sbin")
        or pytest.skip(f"needs {program} (Debian's {package})")
    )


@cache
def program(target, folder):
    path = folder / f"{target}-backsweep-flight"
    path.write_bytes(built(target)["backsweep-flight"])
    path.chmod(0o755)
    return path


def command(target, folder):
    """What runs a target's program on this machine."""
    if target == "host":
        return str(program(target, folder))
    needs(QEMU[target].split()[0], "qemu-system-arm" if target == "cortex-m7" else "qemu-user")
    return QEMU[target].format(program(target, folder))
