"""The settings flags, which `plan`, `report`, `export` and `replay` share."""

import argparse
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ground.api.config import merged
from ground.api.errors import UserError
from ground.api.settings import DECLARED, Settings, flag
from ground.cli.console import same_file

PATHS_HELP = "a CDM, a conjunction table, a folder of them, or - for standard input"


def add_settings(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("settings (SI units; defaults in brackets)")
    group.add_argument("--config", metavar="FILE", help="TOML with a key for any flag below; flags win")
    for name, setting in DECLARED.items():
        metavar, text = setting.metadata["metavar"], setting.metadata["help"]
        if metavar is None:
            group.add_argument(flag(name), action="store_true", default=None, help=text)
        elif name == "no_thrust":
            group.add_argument(flag(name), action="append", metavar=metavar, help=text)
        else:
            default = setting.default
            shown = (
                ""
                if default is None
                else f" ({default if isinstance(default, str) else format(default, 'g')})"
            )
            group.add_argument(flag(name), metavar=metavar, help=text + shown)


def add_together(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--together",
        action="store_true",
        help="the inputs are one satellite's messages: give the one schedule that it would fly",
    )


def given_settings(arguments: argparse.Namespace) -> dict[str, Any]:
    """What the flags and the settings file say, without defaults."""
    flags = {name: value for name in DECLARED if (value := getattr(arguments, name)) is not None}
    return merged(arguments.config, flags)


def settings_from(arguments: argparse.Namespace) -> Settings:
    return Settings(**given_settings(arguments))


def check_output(path: Path, inputs: Iterable[str | os.PathLike[str] | None]) -> None:
    """Before any work: the file can be written, and is not one that is being read."""
    if path.is_dir():
        raise UserError(f"{path} is a folder; name a file to write")
    if not path.parent.is_dir():
        raise UserError(f"{path}: there is no such folder")
    if any(given and same_file(path, given) for given in inputs):
        raise UserError(f"{path} is also an input, and is left as it is; choose another name")
