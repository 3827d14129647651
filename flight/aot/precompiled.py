"""What a wheel carries: every function's IR, and machine code for the usual processors.

It is filed under the hash of the flight sources, so an edited install never finds it.
"""

import zipfile
from functools import cache
from pathlib import Path

from flight.aot.cache import source_hash

ARCHIVE = Path(__file__).with_name("precompiled.zip")
COMPILER = "compiler.json"
"""The entry that names what made the IR."""


@cache
def _archive() -> zipfile.ZipFile | None:
    try:
        return zipfile.ZipFile(ARCHIVE)
    except (OSError, zipfile.BadZipFile):
        return None


def entry_name(name: str) -> str:
    return f"{source_hash()}/{name}"


def find(name: str) -> bytes | None:
    archive = _archive()
    try:
        return archive.read(entry_name(name)) if archive else None
    except Exception:  # missing, or damaged in one of the many ways that zipfile and zlib report
        return None
