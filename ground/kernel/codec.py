"""Frames to and from the dictionary's records, on `spacepackets` and `cobs`."""

import hmac
from enum import IntEnum
from functools import cache
from operator import itemgetter
from typing import Any, NamedTuple

from cobs import cobs
from spacepackets.ecss import PusTc, PusTm

from flight.language import Record, is_a, size_of
from flight.link.authentication import TAG_BYTES
from flight.link.dictionary import COMMANDS, REPORTS, Layout, wire_order
from flight.link.frames import COMMAND_ID, COUNTER_BYTES, CRC_BYTES, SEQUENCE_MASK, TIME_BYTES, UNSEGMENTED
from flight.link.packets import APID
from ground.coordinates.times import Instant

ACCEPTANCE_AND_COMPLETION = 0b1001
MAX_FRAME_BYTES = 1 << 16
_COMMANDS = {layout.name: layout for layout in COMMANDS}
_COMMAND_CODES = {layout.packet[:2]: layout for layout in COMMANDS}
_REPORT_CODES = {layout.packet[:2]: layout for layout in REPORTS}
_EXTENSIONS = {layout.name for layout in REPORTS if layout.packet.apid != APID}
_ENUMERATED = {
    layout.name: [field for field in layout.fields if is_a(field.kind, IntEnum)] for layout in REPORTS
}


class Command(NamedTuple):
    name: str
    payload: Any = None  # its record from the dictionary; None for an empty one
    counter: int = 0
    sequence: int = 0

    @property
    def request_id(self) -> int:
        """How the answers refer to it."""
        return COMMAND_ID << 16 | UNSEGMENTED | self.sequence & SEQUENCE_MASK


class Report(NamedTuple):
    name: str
    payload: Any
    time: Instant
    sequence: int

    @property
    def is_extension(self) -> bool:
        """Whether it came after the first release, and so counts in a sequence of its own."""
        return self.name in _EXTENSIONS


@cache
def _shuffles(name: str, is_command: bool) -> tuple[Any, Any]:
    """Functions that pick a record's bytes in the wire's order, and the reverse, with padding last."""
    layout = next(layout for layout in (COMMANDS if is_command else REPORTS) if layout.name == name)
    order = wire_order(layout)
    places = {place: index for index, place in enumerate(order)}
    return itemgetter(*order), itemgetter(
        *(places.get(at, len(order)) for at in range(size_of(layout.payload)))
    )


def _record(layout: Layout, wire: bytes, is_command: bool) -> Record:
    if len(wire) != layout.size:
        raise ValueError("the payload has the wrong length")
    return layout.payload.from_buffer_copy(
        bytes(_shuffles(layout.name, is_command)[1](wire + b"\0")) if wire else b""
    )


def encode(command: Command, key: bytes) -> bytes:
    """A signed frame, without the zeros that delimit it."""
    layout = _COMMANDS[command.name]
    payload = bytes(_shuffles(command.name, True)[0](bytes(command.payload))) if layout.size else b""
    signed = command.counter.to_bytes(COUNTER_BYTES) + payload

    def pack(tag: bytes) -> bytes:
        service, subtype = layout.packet[:2]
        sequence = command.sequence & SEQUENCE_MASK
        return bytes(
            PusTc(
                service,
                subtype,
                apid=APID,
                app_data=signed + tag,
                seq_count=sequence,
                ack_flags=ACCEPTANCE_AND_COMPLETION,
            ).pack()
        )

    tag = hmac.digest(key, pack(bytes(TAG_BYTES))[: -TAG_BYTES - CRC_BYTES], "sha256")[:TAG_BYTES]
    return bytes(cobs.encode(pack(tag)))


def decode_command(frame: bytes) -> Command | None:
    """None if the frame is damaged or unknown. The tag is not checked."""
    try:
        packet = PusTc.unpack(cobs.decode(frame))
        layout, data = _COMMAND_CODES[packet.service, packet.message_subtype], bytes(packet.app_data)
        payload = _record(layout, data[COUNTER_BYTES:-TAG_BYTES], True)
    except Exception:  # the libraries have no common base for what bad bytes make them raise
        return None
    return Command(layout.name, payload, int.from_bytes(data[:COUNTER_BYTES]), packet.seq_count)


def decode_report(frame: bytes) -> Report | None:
    """None if the frame is damaged or unknown."""
    try:
        packet = PusTm.unpack(cobs.decode(frame), TIME_BYTES)
        layout = _REPORT_CODES[packet.service, packet.message_subtype]
        payload = _record(layout, bytes(packet.source_data), False)
        for field in _ENUMERATED[layout.name]:  # an unknown value raises here, not where it is used
            field.kind(int.from_bytes(bytes(payload)[field.offset : field.offset + field.size], "little"))
    except Exception:
        return None
    time = Instant(int.from_bytes(packet.timestamp, signed=True))
    return Report(layout.name, payload, time, packet.seq_count) if packet.apid == layout.packet.apid else None


class Deframer:
    """Splits a stream at its zeros."""

    def __init__(self) -> None:
        self._partial = b""

    def feed(self, data: bytes) -> list[bytes]:
        *frames, rest = (self._partial + data).split(b"\0")
        self._partial = rest[:MAX_FRAME_BYTES]
        return [frame for frame in frames if frame]


def text_of(field: Any) -> str:
    return bytes(field).rstrip(b"\0").decode(errors="replace")


def set_text(field: Any, text: str) -> None:
    """Fill a text field, cutting the text at a whole character if it is too long."""
    data = text.encode(errors="replace")[: len(field)].decode(errors="ignore").encode()
    field[:] = data.ljust(len(field), b"\0")
