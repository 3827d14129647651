"""The link log: JSON lines, only ever appended to. A session's first line gives the format's version."""

import errno
import json
import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

from ground.api.errors import UserError
from ground.coordinates.times import Instant

VERSION_KEY, FORMAT_VERSION = "backsweep_link_log", 1
SIGNATURE = b'{"' + VERSION_KEY.encode()

Direction = Literal["up", "down"]


class Entry(NamedTuple):
    direction: Direction
    frame: bytes
    line: int = 0


@dataclass
class LoggedSession:
    link: str
    entries: list[Entry] = field(default_factory=list)


def is_log(path: str | os.PathLike[str]) -> bool:
    with suppress(OSError):
        if os.path.isfile(path):
            with open(path, "rb") as file:
                return file.read(len(SIGNATURE)) == SIGNATURE
    return False


class LinkLog:
    """Each line is one write, so that commands which share a log do not tear each other's lines.

    Once it is open, a failure to write never comes between a command and its answer: `warn` is told once.
    """

    def __init__(self, path: Path, link: str, warn: Callable[[str], None] = lambda _text: None) -> None:
        """`link` is only the kind of link: a command line could hold a secret."""
        self.path, self._warn, self._failing = path, warn, False
        path.parent.mkdir(parents=True, exist_ok=True)
        size = path.stat().st_size if path.exists() else 0
        if size and not is_log(path):
            raise UserError(f"{path} is not a link log, so nothing was added to it; choose another --log")
        self._file = os.open(path, os.O_RDWR | os.O_CREAT | os.O_APPEND | os.O_NONBLOCK, 0o666)
        self._torn = bool(size) and os.pread(self._file, 1, size - 1) != b"\n"  # by a crash
        self._heading: bytes = _line({VERSION_KEY: FORMAT_VERSION, "link": link, "at": Instant.now().iso()})
        self._write(b"")

    def _write(self, line: bytes) -> None:
        data, written, cause = b"\n" * self._torn + self._heading + line, 0, os.strerror(errno.ENOSPC)
        try:
            written = os.write(self._file, data)
        except OSError as error:
            cause = error.strerror or cause
        failing = written < len(data)
        if failing and not self._failing:
            self._warn(f"warning: {self.path}: frames are going unlogged: {cause}")
        self._failing, self._torn = failing, failing and (self._torn or written > 0)
        self._heading = self._heading if failing else b""

    def add(self, direction: Direction, frame: bytes) -> None:
        self._write(_line({"at": Instant.now().iso(), direction: frame.hex()}))

    def close(self) -> None:
        with suppress(OSError):
            os.fsync(self._file)
        os.close(self._file)


def _line(fields: dict[str, object]) -> bytes:
    return json.dumps(fields).encode() + b"\n"


def read_log(path: Path, damaged_lines: list[int]) -> Iterator[LoggedSession]:
    """The sessions in order. The numbers of lines that cannot be read are added to `damaged_lines`."""
    session = None
    with open(path, "rb") as file:
        for number, line in enumerate(file, 1):
            try:
                fields = json.loads(line)
                if VERSION_KEY in fields:
                    if fields[VERSION_KEY] != FORMAT_VERSION:
                        raise UserError(
                            f"{path}, line {number}: this release reads link logs of version "
                            f"{FORMAT_VERSION} only; replay it with the release that wrote it"
                        )
                    finished, session = session, LoggedSession(str(fields["link"]))
                    if finished:
                        yield finished
                elif session:
                    direction: Direction = "up" if "up" in fields else "down"
                    session.entries.append(Entry(direction, bytes.fromhex(fields[direction]), number))
            except (ValueError, KeyError, TypeError, RecursionError):
                damaged_lines += [number] * bool(line.strip())
    if session:
        yield session
