"""The key that signs telecommands. Its file is one line: a format name and 64 hexadecimal digits."""

import os
import re
import secrets
from pathlib import Path

from flight.aot.files import write_atomically
from flight.link.authentication import KEY_BYTES
from ground.errors import UserError
from ground.readers.text import decode

FORMAT = "backsweep-key-1"
OWNER_ONLY = 0o600


def new_key() -> bytes:
    return secrets.token_bytes(KEY_BYTES)


def write_key(path: Path) -> None:
    if os.path.lexists(path):
        raise UserError(f"{path} exists, and may be the only key to a satellite; choose another name")
    write_atomically(path, f"{FORMAT} {new_key().hex()}\n".encode(), OWNER_ONLY)


def read_key(path: Path) -> bytes:
    with open(path, "rb") as file:
        match = re.fullmatch(rf"\s*{FORMAT}\s+([0-9a-fA-F]{{{2 * KEY_BYTES}}})\s*", decode(file.read(1024)))
    if match is None:
        raise UserError(f"{path} is not a key; make one with `backsweep keygen`")
    return bytes.fromhex(match[1])
