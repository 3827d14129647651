"""From paths to conjunctions: files, folders and standard input, read as they are needed."""

import errno
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from functools import cached_property
from io import FileIO
from itertools import chain
from typing import Any, BinaryIO

from ground.api.arguments import PathLike, is_path, is_several, wrong_type
from ground.api.conjunction import Conjunction, Rejected
from ground.kernel.rows import RowBlock
from ground.readers import table
from ground.readers.fields import printable
from ground.readers.formats import Row, TableReader, read_with

STANDARD_INPUT = "-"
BLOCK_BYTES = 65_536  # Holds any title and header, and keeps the progress bar smooth.
MAX_FOLDER_DEPTH = 64  # Far deeper than any archive of messages, and well within Python's stack.


def read(paths: PathLike | Iterable[PathLike]) -> Iterator[Conjunction | Rejected]:
    """Every conjunction in the files, folders and `-` (standard input), in order and in flat memory.

    `paths` is one path or several. Folders are read recursively and in sorted order, without hidden
    files. Bad input never raises and never stops the rest: it comes out as a `Rejected`.
    """
    return Reading(Inputs(paths))


class Reading(chain[Conjunction | Rejected]):
    """An iterator that is known to come from files, so that it may be read ahead."""

    def __init__(self, inputs: "Inputs") -> None:
        self.inputs = inputs


class Inputs:
    """What `read` gives, as an iterable that also knows how far along it is."""

    def __init__(self, paths: PathLike | Iterable[PathLike]) -> None:
        self._paths = _names(paths)
        self._bytes_read = 0
        self._is_at_end = False

    def __iter__(self) -> Iterator[Conjunction | Rejected]:
        self._bytes_read = 0
        for file in self.files():
            yield from self._read(file, table.rows)

    def read_in_blocks(self, file: str | Rejected) -> Iterator[Conjunction | Rejected | RowBlock]:
        """One of `files`, with a table's plain rows in blocks."""
        return self._read(file, table.rows_in_blocks)

    def count_as_read(self, size: int) -> None:
        """For a file of so many bytes that is read elsewhere."""
        self._bytes_read += size

    def _read(self, file: str | Rejected, tables: TableReader[Row]) -> Iterator[Conjunction | Rejected | Row]:
        if isinstance(file, Rejected):
            yield file
            return
        name = "standard input" if file == STANDARD_INPUT else printable(file)
        try:
            if file == STANDARD_INPUT:
                yield from read_with(tables, self._blocks(_standard_input()), name)
            else:
                before = self._bytes_read
                with FileIO(file) as stream:
                    yield from read_with(tables, self._blocks(stream), name)
                    if not self._is_at_end:  # A refused file is not read to its end.
                        self._bytes_read = before + os.fstat(stream.fileno()).st_size
        except OSError as error:
            yield _unreadable(name, error)

    @property
    def fraction(self) -> float | None:
        """The share of all bytes read so far, from 0 to 1; None if an input is a pipe."""
        if self._total_bytes is None:
            return None
        return min(1.0, self._bytes_read / self._total_bytes) if self._total_bytes else 1.0

    @cached_property
    def _total_bytes(self) -> int | None:
        total = 0
        for file in self.files():
            if (size := 0 if isinstance(file, Rejected) else size_of_file(file)) is None:
                return None
            total += size
        return total

    def has_stream(self) -> bool:
        """Whether one is standard input or a pipe, whose next byte may be hours away."""
        return any(size_of_file(path) is None for path in self._paths)

    def files(self) -> Iterator[str | Rejected]:
        """The paths, with each folder's files in its place."""
        for path in self._paths:
            if "\0" in path:
                yield Rejected(None, f"{path!r}: not a valid path")
            elif path == STANDARD_INPUT or not os.path.isdir(path):
                yield path
            else:
                found = _walk(path, ())
                yield next(found, Rejected(None, f"{printable(path)}: the folder holds no files"))
                yield from found

    def _blocks(self, stream: BinaryIO) -> Iterator[bytes]:
        self._is_at_end = False
        while not self._is_at_end:
            block = stream.read(BLOCK_BYTES)
            # A pipe gives what it has, and the first block must be whole to show the format.
            while block and len(block) < BLOCK_BYTES and (more := stream.read(BLOCK_BYTES - len(block))):
                block += more
            self._bytes_read += len(block)
            self._is_at_end = len(block) < BLOCK_BYTES
            yield block


def size_of_file(path: str) -> int | None:
    """In bytes. None for a stream; 0 for a folder, and for what cannot be found."""
    try:
        status = None if path == STANDARD_INPUT else os.stat(path)
    except (OSError, ValueError):
        return 0
    if status is None or not (stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode)):
        return None
    return status.st_size if stat.S_ISREG(status.st_mode) else 0


def _names(paths: Any) -> list[str]:
    if is_path(paths):
        return [os.fspath(paths)]
    if not is_several(paths):
        raise wrong_type("paths", "a path or an iterable of paths", paths)
    names = []
    for path in paths:
        if not is_path(path):
            raise wrong_type("each of paths", "a str or os.PathLike", path)
        names.append(os.fspath(path))
    return names


def _walk(folder: str, ancestors: tuple[str, ...]) -> Iterator[str | Rejected]:
    real = os.path.realpath(folder)
    if real in ancestors:
        return  # A link back up the tree.
    if len(ancestors) >= MAX_FOLDER_DEPTH:
        yield Rejected(None, f"{printable(folder)}: folders nest deeper than the limit of {MAX_FOLDER_DEPTH}")
        return
    try:
        names = sorted(name for name in os.listdir(folder) if not name.startswith("."))
    except OSError as error:
        yield _unreadable(printable(folder), error)
        return
    for name in names:
        path = os.path.join(folder, name)
        try:
            mode = os.stat(path).st_mode
        except OSError as error:
            yield _unreadable(printable(path), error)
            continue
        if stat.S_ISDIR(mode):
            yield from _walk(path, (*ancestors, real))
        elif stat.S_ISREG(mode):
            yield path
        else:  # Opening a pipe that nobody asked for could wait for ever.
            yield Rejected(None, f"{printable(path)}: not a regular file; name it by itself to read it")


def _standard_input() -> BinaryIO:
    if sys.stdin is None:
        raise OSError(errno.EBADF, "it is closed")
    return sys.stdin.buffer


def _unreadable(name: str, error: OSError) -> Rejected:
    if isinstance(error, FileNotFoundError):
        return Rejected(None, f"{name}: no such file or folder")
    return Rejected(None, f"{name}: cannot be read: {error.strerror or error}")
