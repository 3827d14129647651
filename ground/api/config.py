"""The settings file: TOML, with a key for each flag."""

import difflib
import os
import re
import tomllib
from typing import Any

from ground.api.arguments import is_path, wrong_type
from ground.api.settings import DECLARED, Settings, SettingsError, convert
from ground.text.decoding import decode
from ground.text.signs import plain_signs

FORMAT_VERSION = 1
MAX_BYTES = 1 << 20  # a file with every setting and 64 windows has 5 kB

# What word processors and spreadsheets put in place of TOML's own characters.
_PLAIN = str.maketrans(
    {"“": '"', "”": '"', "„": '"', "‘": "'", "’": "'", "\xa0": " ", "\u202f": " ", "\u200b": ""}
)
_CASED_SWITCH = re.compile(r"^([^=#\n]*=\s*)(true|false)\b", re.IGNORECASE | re.MULTILINE)


def _parse(path: str | os.PathLike[str]) -> dict[str, Any]:
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise SettingsError(f"cannot read it: {error.strerror}") from None
    if len(data) > MAX_BYTES:
        raise SettingsError(f"it is larger than the limit of {MAX_BYTES:,} bytes")
    text = decode(data)
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            tidied = plain_signs(text).translate(_PLAIN)
            return tomllib.loads(_CASED_SWITCH.sub(lambda match: match[1] + match[2].lower(), tidied))
    except (ValueError, RecursionError) as error:
        raise SettingsError(
            f'not valid TOML: {error}; write lines such as miss = 2000.0 or method = "fuel"'
        ) from None


def read_toml(path: str | os.PathLike[str]) -> dict[str, Any]:
    """Any small TOML file, however it was saved. Errors name it."""
    try:
        return _parse(path)
    except SettingsError as error:
        raise SettingsError(f"{os.fspath(path)}: {error}") from None


def _values(table: dict[str, Any]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, value in table.items():
        name = key.strip().lower().lstrip("-").replace("-", "_")
        if name == "version":
            if value not in (FORMAT_VERSION, str(FORMAT_VERSION)):
                raise SettingsError(
                    f"version {value!r} is not known; this release reads version {FORMAT_VERSION}"
                )
        elif name not in DECLARED:
            guess = "".join(
                f"; did you mean {match}?" for match in difflib.get_close_matches(name, DECLARED, 1)
            )
            raise SettingsError(f"unknown key {key!r}{guess}")
        elif name in values:
            raise SettingsError(f"{name} is given twice")
        else:
            values[name] = convert(name, value)
    return values


def overlay(values: dict[str, Any], overrides: dict[str, Any]) -> dict[str, Any]:
    """An override of `accel` or `thrust` also wins over the other. The mass goes with either."""
    beaten = "thrust" if "accel" in overrides else "accel" if "thrust" in overrides else None
    return {name: value for name, value in values.items() if name != beaten} | overrides


def merged(path: str | os.PathLike[str] | None, overrides: dict[str, Any]) -> dict[str, Any]:
    """The file's values, if there is a file, under those given beside it."""
    if path is None:
        return overrides
    table = read_toml(path)
    try:
        values = _values(table)
    except SettingsError as error:
        raise SettingsError(f"{os.fspath(path)}: {error}") from None
    return overlay(values, overrides)


def load_settings(path: str | os.PathLike[str], **overrides: Any) -> Settings:
    """The settings in a TOML file. Keyword arguments win over it. Raises `SettingsError`."""
    if not is_path(path):
        raise wrong_type("path", "a str or os.PathLike", path)
    return Settings(**merged(path, overrides))
