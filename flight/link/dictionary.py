"""The packet dictionary, flattened into the scalar fields that travel and the tables that move them."""

from collections.abc import Iterator
from enum import IntEnum
from typing import Any, NamedTuple, get_args

from flight.language import Record, Table, Value, array_of, fields_of, is_a, offset, size_of
from flight.link.packets import Commands, Packet, Reports


class Field(NamedTuple):
    name: str
    kind: Any  # a scalar's annotation, or "text" or "bytes"
    offset: int  # in the payload's record
    size: int


class Layout(NamedTuple):
    name: str
    packet: Packet
    payload: type[Record]
    fields: tuple[Field, ...]

    @property
    def size(self) -> int:
        """On the wire."""
        return sum(field.size for field in self.fields)


def flatten(name: str, kind: Any, at: int) -> Iterator[Field]:
    array = array_of(kind)
    if array and get_args(kind)[2:]:
        yield Field(name, get_args(kind)[2], at, array[2])
    elif array:
        for index in range(array[2]):
            yield from flatten(f"{name}_{index}", array[1], at + index * size_of(array[1]))
    elif is_a(kind, Record) or is_a(kind, Value):
        for part, part_kind in fields_of(kind).items():
            yield from flatten(f"{name}_{part}".lstrip("_"), part_kind, at + offset(kind, part))
    else:
        yield Field(name, kind, at, size_of(kind))


def _layouts(packets: type[Record]) -> tuple[Layout, ...]:
    layouts = []
    for name, annotation in packets.__annotations__.items():
        payload, packet = get_args(annotation)
        layouts.append(Layout(name, packet, payload, tuple(flatten("", payload, 0))))
    return tuple(layouts)


def wire_order(layout: Layout) -> list[int]:
    """For each byte of a payload on the wire, its place in the record. Every target is little-endian."""
    order: list[int] = []
    for field in layout.fields:
        places = range(field.offset, field.offset + field.size)
        order += places if isinstance(field.kind, str) else reversed(places)
    return order


COMMANDS, REPORTS = _layouts(Commands), _layouts(Reports)


def _indexes(name: str, layouts: tuple[Layout, ...]) -> Any:
    """On board, a packet is its index in the dictionary."""
    return IntEnum(name, [layout.name.upper() for layout in layouts], start=0)


Command, Report = _indexes("Command", COMMANDS), _indexes("Report", REPORTS)


def _tables(packets: type[Record], layouts: tuple[Layout, ...]) -> tuple[Table[int], ...]:
    """Each packet's service and subtype, its size and its first field; and every field, packed in a word."""
    fields, firsts = [], [0]
    for layout in layouts:
        base = offset(packets, layout.name)
        fields += [(base + f.offset) << 16 | f.size << 8 | isinstance(f.kind, str) for f in layout.fields]
        firsts.append(len(fields))
    codes = [layout.packet.service << 8 | layout.packet.subtype for layout in layouts]
    return Table(codes), Table(layout.size for layout in layouts), Table(firsts), Table(fields)


COMMAND_CODES, COMMAND_SIZES, COMMAND_FIRSTS, COMMAND_FIELDS = _tables(Commands, COMMANDS)
REPORT_CODES, REPORT_SIZES, REPORT_FIRSTS, REPORT_FIELDS = _tables(Reports, REPORTS)
REPORT_APIDS = Table(layout.packet.apid for layout in REPORTS)
