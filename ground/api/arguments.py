"""Checks on the public functions' arguments, so that a wrong type fails at the call, by name."""

import io
import os
from collections.abc import Iterable, Mapping
from typing import TypeGuard

from ground.api.settings import Settings

PathLike = str | os.PathLike[str]


def wrong_type(name: str, wanted: str, value: object, cure: str = "") -> TypeError:
    given = "None" if value is None else type(value).__name__
    return TypeError(f"{name} must be {wanted}, not {given}" + (f"; {cure}" if cure else ""))


def is_path(value: object) -> TypeGuard[PathLike]:
    return isinstance(value, str | os.PathLike) and isinstance(os.fspath(value), str)


def is_several(value: object) -> bool:
    """Text, bytes, mappings and open files can be iterated too, but not for what a caller means."""
    return isinstance(value, Iterable) and not isinstance(
        value, str | bytes | bytearray | Mapping | io.IOBase
    )


def check_settings(settings: object) -> None:
    if not isinstance(settings, Settings):
        cure = (
            "read a file with load_settings(path)"
            if is_path(settings)
            else "make one with Settings(accel=...)"
        )
        raise wrong_type("settings", "a Settings", settings, cure)
