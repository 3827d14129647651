"""A packet's payload as plain values, by the names in the dictionary."""

from enum import IntEnum
from typing import Any

from flight.language import Record, ctype, is_a
from flight.link.dictionary import Field, flatten
from ground.link.codec import text_of


def _value(field: Field, memory: bytes) -> Any:
    data = memory[field.offset : field.offset + field.size]
    if isinstance(field.kind, str):
        return text_of(data) if field.kind == "text" else data.hex()
    value = ctype(field.kind).from_buffer_copy(data).value
    names = {member.value: member.name.lower() for member in field.kind} if is_a(field.kind, IntEnum) else {}
    return names.get(value, value)


def field_values(payload: Record) -> dict[str, Any]:
    memory = bytes(payload)
    return {field.name: _value(field, memory) for field in flatten("", type(payload), 0)}
