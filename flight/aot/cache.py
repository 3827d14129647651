"""Keeps compiled code between runs, keyed on every flight source and on the compiler."""

import hashlib
import importlib.util
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path

from flight.aot.files import write_atomically

SOURCE_ROOT = Path(__file__).parents[1]
SOURCE_SUFFIXES = {".py", ".c", ".h", ".ld"}
ENTRY_NAME = re.compile("[0-9a-f]{32}")
MAX_ENTRIES = 40
"""Room for several releases, each with all its targets."""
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


def _compiler_identity() -> bytes:
    """The compilers' version files, which are far quicker to read than numba is to import."""
    identity = sys.version.encode()
    for package in ("numba", "llvmlite"):
        spec = importlib.util.find_spec(package)
        if spec and spec.origin:
            identity += Path(spec.origin).with_name("_version.py").read_bytes()
    return identity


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


def _prune(folder: Path) -> None:
    entries = [path for path in folder.iterdir() if ENTRY_NAME.fullmatch(path.name)]
    for path in sorted(entries, key=os.path.getmtime)[:-MAX_ENTRIES]:
        path.unlink()


def cached(variant: str, make: Callable[[], bytes]) -> bytes:
    """What `make` gave for these sources and this variant, made now if it is missing or damaged."""
    name = hashlib.sha256(source_hash().encode() + _compiler_identity() + variant.encode()).hexdigest()[:32]
    content = None
    for folder in _folders():
        if content is None and (stored := _stored(folder / name)) is not None:
            return stored
        if _writable(folder):
            with _alone(folder / name):
                content = content or _stored(folder / name) or make()
                with suppress(OSError):
                    write_atomically(folder / name, hashlib.sha256(content).digest() + content)
                    _prune(folder)
                if (folder / name).exists():
                    return content
    print(
        "backsweep: cannot keep the compiled code; set BACKSWEEP_CACHE to a writable folder", file=sys.stderr
    )
    return content or make()
