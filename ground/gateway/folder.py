"""A folder as a queue. A file stays in it until its fate is known, so a restart loses nothing."""

import fcntl
import os
import signal
import stat
import time
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ground.api.errors import UserError
from ground.kernel.files import write_atomically

SENT, REJECTED, REASON = "sent", "rejected", ".reason.txt"
UNFINISHED = (".part", ".partial", ".tmp", ".crdownload", ".filepart", "~")
QUIET_S = 0.5
"""A file is taken once it has not changed for this long, and nothing has it open for writing."""
MAX_NAME_BYTES = 200


class Arrival(NamedTuple):
    modified_ns: int
    path: Path
    size: int
    inode: int


def _arrival(path: Path) -> Arrival | None:
    with suppress(OSError):
        if stat.S_ISREG((status := path.stat()).st_mode):
            return Arrival(status.st_mtime_ns, path, status.st_size, status.st_ino)
    return None


def _is_being_written(path: Path) -> bool:
    """Linux refuses a read lease on a file that is open for writing. Elsewhere it cannot be told."""
    with suppress(OSError, AttributeError), open(path, "rb") as file:
        fcntl.fcntl(file, fcntl.F_SETSIG, signal.SIGURG)  # the default, if a writer came now, would kill
        try:
            fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_RDLCK)
        except BlockingIOError:
            return True
    return False


class Folder:
    def __init__(self, path: Path) -> None:
        try:
            self._lock = os.open(path, os.O_RDONLY | os.O_DIRECTORY)
            fcntl.flock(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            for name in (SENT, REJECTED):
                (path / name).mkdir(exist_ok=True)
        except OSError as error:
            cause = "another gateway is watching it" if isinstance(error, BlockingIOError) else error.strerror
            raise UserError(f"--watch {path}: {cause}") from None
        self.path = path
        self._due_s: dict[Arrival, float] = {}

    def close(self) -> None:
        os.close(self._lock)

    def ready(self) -> list[Arrival]:
        """Oldest first."""
        now_s, names = time.monotonic(), os.listdir(self.path)
        paths = (self.path / name for name in names if not (name[0] == "." or name.endswith(UNFINISHED)))
        self._due_s = {each: self._due_s.get(each, now_s + QUIET_S) for each in map(_arrival, paths) if each}
        due = (each for each, due_s in self._due_s.items() if due_s <= now_s)
        return sorted(each for each in due if not _is_being_written(each.path))

    def postpone(self, arrival: Arrival, seconds: float) -> None:
        self._due_s[arrival] = time.monotonic() + seconds

    def file_away(self, arrival: Arrival, reason: str | None) -> Path | None:
        """Among the sent, or with a reason among the rejected. One that has changed since stays queued."""
        if _arrival(arrival.path) != arrival:
            return None
        folder = self.path / (SENT if reason is None else REJECTED)
        folder.mkdir(exist_ok=True)
        name = os.fsdecode(os.fsencode(arrival.path.name)[-MAX_NAME_BYTES:])
        places = (folder / (f"{number}-{name}" if number > 1 else name) for number in count(1))
        place = next(place for place in places if not os.path.lexists(place))
        if reason is not None:
            write_atomically(place.with_name(place.name + REASON), f"{reason}\n".encode(errors="replace"))
        os.rename(arrival.path, place)
        return place
