"""The key that signs telecommands. Its file is one line: a format name and 64 hexadecimal digits."""

import os
import re
import secrets
import stat
from pathlib import Path

from ground.api.errors import UserError
from ground.kernel.files import write_atomically
from ground.kernel.packets import KEY_BYTES
from ground.text.decoding import decode

FORMAT = "backsweep-key-1"
OWNER_ONLY = 0o600
DIGITS = rf"[0-9a-fA-F]{{{2 * KEY_BYTES}}}"


def new_key() -> bytes:
    return secrets.token_bytes(KEY_BYTES)


def write_key(path: Path) -> None:
    if os.path.lexists(path):
        raise UserError(f"{path} exists, and may be the only key to a satellite; choose another name")
    write_atomically(path, f"{FORMAT} {new_key().hex()}\n".encode(), OWNER_ONLY)


def read_key(path: Path) -> bytes:
    if re.search(DIGITS, path.name) and not os.path.exists(path):  # the usual error would quote it
        raise UserError("--key takes the name of the key's file, not the key itself")
    try:
        with open(path, "rb") as file:
            match = re.fullmatch(rf"\s*{FORMAT}\s+({DIGITS})\s*", decode(file.read(1024)))
    except OSError as error:
        raise UserError(f"{path}: cannot read the key: {error.strerror}") from None
    if match is None:
        raise UserError(f"{path} is not a key; pass the file that `backsweep keygen` wrote")
    return bytes.fromhex(match[1])


def is_exposed(path: Path) -> bool:
    """Whether the key is in a file that others may read or write."""
    mode = path.stat().st_mode
    return stat.S_ISREG(mode) and bool(mode & (stat.S_IRWXG | stat.S_IRWXO))
