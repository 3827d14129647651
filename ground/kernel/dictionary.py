"""The packet dictionary: each packet's fields, how they are stored, and a payload's values by name."""

import ctypes
from enum import IntEnum
from typing import Any, Literal

from flight.language import I64, Record, ctype, is_a
from flight.link.authentication import TAG_BYTES
from flight.link.dictionary import COMMANDS, REPORTS, Field, Layout, flatten
from flight.link.frames import COMMAND_ID, COMMAND_OVERHEAD, PRIMARY_BYTES, PUS_C, TIME_BYTES
from flight.link.packets import APID, BENCH, EXTENSION_APID, Packet
from ground.kernel.codec import text_of

__all__ = [
    "APID",
    "BENCH",
    "COMMANDS",
    "COMMAND_ID",
    "COMMAND_OVERHEAD",
    "EXTENSION_APID",
    "PRIMARY_BYTES",
    "PUS_C",
    "REPORTS",
    "TAG_BYTES",
    "TIME_FIELD",
    "Field",
    "Layout",
    "Packet",
    "field_values",
    "is_enumeration",
    "number_kind",
]

TIME_FIELD = Field("", I64, 0, TIME_BYTES)
"""The time in every report's header."""


def is_enumeration(field: Field) -> bool:
    return is_a(field.kind, IntEnum)


def number_kind(field: Field) -> Literal["float", "signed", "unsigned"]:
    """How a field that is not text or bytes is stored."""
    storage = ctype(field.kind)
    if storage in (ctypes.c_float, ctypes.c_double):
        return "float"
    return "signed" if storage(-1).value < 0 else "unsigned"


def _value(field: Field, memory: bytes) -> Any:
    data = memory[field.offset : field.offset + field.size]
    if isinstance(field.kind, str):
        return text_of(data) if field.kind == "text" else data.hex()
    value = ctype(field.kind).from_buffer_copy(data).value
    names = {member.value: member.name.lower() for member in field.kind} if is_enumeration(field) else {}
    return names.get(value, value)


def field_values(payload: Record) -> dict[str, Any]:
    memory = bytes(payload)
    return {field.name: _value(field, memory) for field in flatten("", type(payload), 0)}
