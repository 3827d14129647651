"""What this computer remembers of a target between runs. No failure here stops a command."""

import hmac
import json
from contextlib import suppress
from pathlib import Path

from ground.kernel.files import write_atomically

VERSION_KEY, FORMAT_VERSION = "backsweep_contact", 1


class Contact:
    """For one key on one link. The file's name gives away neither."""

    def __init__(self, folder: Path, key: bytes, url: str) -> None:
        name = hmac.digest(key, b"contact " + url.encode(errors="replace"), "sha256").hex()[:32]
        self._path = folder / "contacts" / f"{name}.json"
        self.authenticates = False
        """Its answers have been sealed, so any that are not are refused."""
        self.counter: int | None = None
        """The last one seen, by which an abort can go before anything has been heard."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            fields = json.loads(self._path.read_bytes())
            if fields[VERSION_KEY] == FORMAT_VERSION and 0 <= int(fields["counter"]) < 1 << 32:
                self.authenticates, self.counter = bool(fields["authenticates"]), int(fields["counter"])

    def note(self, authenticates: bool, counter: int) -> None:
        if (authenticates, counter) == (self.authenticates, self.counter):
            return
        self.authenticates, self.counter = authenticates, counter
        fields = {VERSION_KEY: FORMAT_VERSION, "authenticates": authenticates, "counter": counter}
        with suppress(OSError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self._path, json.dumps(fields).encode(), durable=False)
