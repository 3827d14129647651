"""Keeps compiled code between runs, keyed on what it was made from and on the compiler."""

import hashlib
import importlib.util
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from flight.aot.files import write_atomically

SOURCE_ROOT = Path(__file__).parents[1]
SOURCE_SUFFIXES = {".py", ".c", ".h", ".ld"}
ENTRY_NAME = re.compile("[0-9a-f]{32}")
COMPILER_SOURCES = [
    "language.py",
    *(f"aot/{name}.py" for name in ("callgraph", "lowering", "frontend", "translation", "backend")),
]
DIGEST_BYTES = hashlib.sha256().digest_size


@cache
def source_hash() -> str:
    """SHA-256 over the names and contents of all flight sources."""
    digest = hashlib.sha256()
    for path in sorted(SOURCE_ROOT.rglob("*")):
        if path.suffix in SOURCE_SUFFIXES:
            digest.update(path.relative_to(SOURCE_ROOT).as_posix().encode() + b"\0")
            digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def compiler_versions() -> dict[str, str]:
    from importlib.metadata import version

    return {"numba": version("numba"), "python": ".".join(map(str, sys.version_info[:2]))}


@cache
def _compiler_identity() -> bytes:
    """Our part of the compiler, and the libraries' version files, which are quicker to read than import."""
    identity = sys.version.encode() + b"".join((SOURCE_ROOT / name).read_bytes() for name in COMPILER_SOURCES)
    for package in ("numba", "llvmlite"):
        spec = importlib.util.find_spec(package)
        if spec and spec.origin:
            identity += Path(spec.origin).with_name("_version.py").read_bytes()
    return hashlib.sha256(identity).digest()


def _folders() -> Iterator[Path]:
    """Where to keep compiled code, best first. Never the install, which may be read-only."""
    if chosen := os.environ.get("BACKSWEEP_CACHE"):
        yield Path(chosen)
    else:
        yield Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "backsweep"
    if hasattr(os, "getuid"):
        with suppress(OSError):
            # Anyone can write to the temporary folder, and this is code: trust only our own.
            private = Path(tempfile.gettempdir()) / f"backsweep-{os.getuid()}"
            private.mkdir(mode=0o700, exist_ok=True)
            status = private.lstat()
            if status.st_uid == os.getuid() and not status.st_mode & 0o077:
                yield private


def _writable(folder: Path) -> bool:
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder.is_dir() and os.access(folder, os.W_OK)


def _stored(path: Path) -> bytes | None:
    with suppress(OSError):
        stored = path.read_bytes()
        if stored[:DIGEST_BYTES] == hashlib.sha256(stored[DIGEST_BYTES:]).digest():
            return stored[DIGEST_BYTES:]
    return None


@contextmanager
def _alone(path: Path) -> Iterator[None]:
    """Processes that want the same entry wait for the first, rather than all compile it."""
    with ExitStack() as stack:
        with suppress(OSError, ImportError):
            import fcntl

            lock = path.with_suffix(".lock")
            fcntl.flock(stack.enter_context(open(lock, "wb")), fcntl.LOCK_EX)
            stack.callback(lock.unlink, missing_ok=True)
        yield


class Shelf(NamedTuple):
    """A folder of the cache. Beyond its capacity, the entries that were made longest ago go."""

    name: str
    capacity: int

    def _paths(self, key: str) -> Iterator[Path]:
        name = hashlib.sha256(_compiler_identity() + key.encode()).hexdigest()[:32]
        return (folder / self.name / name for folder in _folders())

    def _writable_path(self, key: str) -> Path | None:
        return next((path for path in self._paths(key) if _writable(path.parent)), None)

    def find(self, key: str) -> bytes | None:
        """None if it is missing or damaged."""
        return next((stored for path in self._paths(key) if (stored := _stored(path)) is not None), None)

    def keep(self, key: str, content: bytes) -> bool:
        """The checksum finds a torn entry, so this need not wait for the disk."""
        for path in self._paths(key):
            with suppress(OSError):
                path.parent.mkdir(parents=True, exist_ok=True)
                write_atomically(path, hashlib.sha256(content).digest() + content, durable=False)
                return True
        return False

    def prune(self) -> None:
        with suppress(OSError):
            if known := self._writable_path(""):
                entries = [path for path in known.parent.iterdir() if ENTRY_NAME.fullmatch(path.name)]
                for path in sorted(entries, key=os.path.getmtime)[: -self.capacity]:
                    path.unlink()

    def get(self, key: str, make: Callable[[], bytes]) -> bytes:
        """What `make` gave for this key, made now if it must be."""
        if (content := self.find(key)) is not None:
            return content
        path = self._writable_path(key)
        with _alone(path) if path else nullcontext():
            content = self.find(key) or make()
            if not self.keep(key, content):
                cure = "set BACKSWEEP_CACHE to a writable folder"
                print(f"backsweep: cannot keep the compiled code; {cure}", file=sys.stderr)
        self.prune()
        return content


# Each has room for several releases.
FUNCTIONS = Shelf("functions", 5000)
PRODUCTS = Shelf("products", 200)
