"""Errors that a person can put right."""

import importlib
from typing import Any


class UserError(Exception):
    """Its message names the cause and the cure; a command prints it without a traceback."""


class LinkError(UserError):
    """The target could not be reached, or stopped answering."""


def optional(module: str, extra: str, purpose: str) -> Any:
    """Import an optional dependency, or name the extra that brings it."""
    try:
        return importlib.import_module(module)
    except ImportError:
        raise UserError(
            f"{purpose} needs the '{extra}' extra: install backsweep[{extra}] or backsweep[all]"
        ) from None
