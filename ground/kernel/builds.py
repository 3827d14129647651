"""The ahead-of-time builds, for commands that may lack the extra that makes them."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from flight.aot.backend import CompileError
from flight.aot.files import write_atomically
from flight.aot.translation import cores
from ground.api.errors import optional

__all__ = ["CompileError", "Written", "built", "cores", "target_names", "write_build"]


class Written(NamedTuple):
    products: list[str]
    """The names of the files that were built."""
    manifest: dict[str, Any]


def target_names() -> tuple[str, ...]:
    from flight.aot.targets import NAMES

    return NAMES


def built(target: str) -> dict[str, bytes]:
    """Each file's name and contents."""
    for module in ("ziglang", "elftools"):
        optional(module, "build", "building the flight software")
    from flight.aot.build import build

    return build(target)


def write_build(target: str, folder: Path) -> Written:
    """Put a build in a folder, with the C that surrounds it under `source`."""
    files = built(target)
    from flight.aot.build import C_SOURCES, MANIFEST, PROGRAM

    sources = {f"source/{path.name}": path.read_bytes() for path in sorted(C_SOURCES.iterdir())}
    (folder / "source").mkdir(parents=True, exist_ok=True)
    for name, content in (sources | files).items():  # the manifest is last, so it vouches for the rest
        write_atomically(folder / name, content, 0o777 if name == PROGRAM else 0o666)
    return Written(list(files), json.loads(files[MANIFEST]))
