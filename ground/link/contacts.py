"""What this computer remembers of a target between runs. No failure here stops a command."""

import hmac
import json
from contextlib import suppress
from pathlib import Path

from ground.kernel.files import write_atomically

VERSION_KEY, FORMAT_VERSION = "backsweep_contact", 1


def _read(path: Path, name: str) -> int | None:
    with suppress(OSError, ValueError, KeyError, TypeError, OverflowError):
        fields = json.loads(path.read_bytes())
        if fields[VERSION_KEY] == FORMAT_VERSION and 0 <= int(fields[name]) < 1 << 32:
            return int(fields[name])
    return None


def _write(path: Path, name: str, value: int) -> None:
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, json.dumps({VERSION_KEY: FORMAT_VERSION, name: value}).encode(), durable=False)


class Contact:
    """The files' names give away neither the key nor the link."""

    def __init__(self, folder: Path, key: bytes, url: str) -> None:
        self._of_key, self._of_link = (
            folder
            / "contacts"
            / f"{hmac.digest(key, label.encode(errors='replace'), 'sha256').hex()[:32]}.json"
            for label in ("contact", f"contact {url}")
        )
        self.authenticates = bool(_read(self._of_link, "authenticates"))
        """Answers on this link have been sealed, so any that are not are refused."""
        self.counter = _read(self._of_key, "counter")
        """The last one seen on any link, by which an abort can go before anything has been heard."""

    def note(self, authenticates: bool, counter: int) -> None:
        if authenticates != self.authenticates:
            _write(self._of_link, "authenticates", authenticates)
        if counter != self.counter:
            _write(self._of_key, "counter", counter)
        self.authenticates, self.counter = authenticates, counter
