"""Descriptions of the public interfaces as plain data, taken alike from the release and from today's code."""

import argparse
import ctypes
import dataclasses
import inspect
from contextlib import suppress
from enum import IntEnum
from unittest import mock

import ground
from flight.language import ctype
from flight.link.dictionary import COMMANDS, REPORTS

OPERATORS = ("__add__", "__sub__", "__lt__", "__le__", "__hash__", "__iter__")


def plain(value):
    """What a program can read from one of the API's objects."""
    if isinstance(value, ground.Instant):
        return value.iso(6)
    if dataclasses.is_dataclass(value):
        return {field.name: plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if value is None or isinstance(value, str | int | float):
        return value
    return [plain(item) for item in value]


def _parameters(function):
    """By name and in order: the kind, and the default if there is one."""
    return {
        name: given.kind.name.lower() + ("" if given.default is given.empty else f"={given.default!r}")
        for name, given in inspect.signature(function).parameters.items()
    }


def python_name(name):
    thing = getattr(ground, name)
    if not inspect.isclass(thing):
        return {"calls": {name: _parameters(thing)}}
    built_in = [base for base in thing.__mro__ if base.__module__ == "builtins"]
    own = [each for each in dir(thing) if each[0] != "_" and not any(hasattr(b, each) for b in built_in)]
    calls = {each: getattr(thing, each) for each in own if inspect.isroutine(getattr(thing, each))}
    if not issubclass(thing, Exception):
        calls[name] = thing
    fields = [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
    operators = [
        each for each in OPERATORS if getattr(thing, each, None) not in (None, vars(object).get(each))
    ]
    return {
        "calls": {each: _parameters(call) for each, call in calls.items()},
        "attributes": sorted({*own, *fields, *operators}),
        "bases": [base.__name__ for base in built_in],
        "unpacks_to": list(getattr(thing, "_fields", ())),
    }


def arguments(run, *command):
    """Of the parser that `--help` reaches: each flag by its name, and each other argument by its place."""
    with (
        mock.patch.object(argparse.ArgumentParser, "print_help", autospec=True) as shown,
        suppress(SystemExit),
    ):
        run(*command, "--help")
    assert shown.called, f"there is no command {command}"
    found, places = {}, iter(range(100))
    for action in shown.call_args.args[0]._actions:
        listed = action.metavar.split("|") if "|" in str(action.metavar) else ()
        for name in action.option_strings or [f"argument {next(places)}"]:
            found[name] = {
                "values": 1 if action.nargs is None else action.nargs,
                "required": action.required and action.nargs != "*",
                "choices": list(action.choices or listed),
            }
    return found


def _wire_type(field, enums):
    """A `struct` code, `text` and a size, or the name of an enumeration and its code."""
    if isinstance(field.kind, str):
        return f"text {field.size}s" if field.kind == "text" else f"{field.size}s"
    if field.kind is bool:
        return "?"
    scalar = ctype(field.kind)
    if scalar in (ctypes.c_float, ctypes.c_double):
        return {4: "f", 8: "d"}[field.size]
    code = {1: "b", 2: "h", 4: "i", 8: "q"}[field.size]
    code = code if scalar(-1).value < 0 else code.upper()
    if inspect.isclass(field.kind) and issubclass(field.kind, IntEnum):
        enums[field.kind.__name__] = {member.name.lower(): member.value for member in field.kind}
        return f"{field.kind.__name__} {code}"
    return code


def packets():
    enums = {}
    return {"enums": enums} | {
        side: {
            layout.name: {
                "type": [layout.packet.service, layout.packet.subtype],
                "fields": {field.name: _wire_type(field, enums) for field in layout.fields},
            }
            for layout in layouts
        }
        for side, layouts in (("commands", COMMANDS), ("reports", REPORTS))
    }
