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
from flight.link.extensions import MARK_BYTES, MAX_MARKS, Seal
from flight.link.frames import (
    COMMAND_ID,
    COUNTER_BYTES,
    CRC_BYTES,
    REPORT_TYPE,
    SEQUENCE_MASK,
    TIME_BYTES,
    UNSEGMENTED,
)
from flight.link.packets import APID, SEAL_APID
from ground.coordinates.times import Instant

ACCEPTANCE_AND_COMPLETION = 0b1001
MAX_FRAME_BYTES = 1 << 16
NO_REQUEST = bytes(MARK_BYTES)
_TAG_AT = -TAG_BYTES - CRC_BYTES
_COMMANDS = {layout.name: layout for layout in COMMANDS}
_COMMAND_CODES = {layout.packet[:2]: layout for layout in COMMANDS}
_REPORTS = {layout.name: layout for layout in REPORTS}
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

    return bytes(cobs.encode(pack(_tag_of(pack(bytes(TAG_BYTES)), key))))


def _tag_of(packet: bytes, key: bytes) -> bytes:
    return hmac.digest(key, packet[:_TAG_AT], "sha256")[:TAG_BYTES]


def is_signed_by(frame: bytes, key: bytes) -> bool:
    """Of a sound command or seal."""
    packet = cobs.decode(frame)
    return hmac.compare_digest(packet[_TAG_AT:-CRC_BYTES], _tag_of(packet, key))


def request_mark(frame: bytes) -> bytes:
    """How a seal names a command."""
    return bytes(cobs.decode(frame)[_TAG_AT:][:MARK_BYTES])


def mark_of(frame: bytes, key: bytes) -> bytes:
    """How a seal names a report."""
    return hmac.digest(key, frame, "sha256")[:MARK_BYTES]


def marks_in(seal: Seal) -> list[bytes]:
    marks = bytes(seal.marks)  # type: ignore[call-overload]
    return [
        marks[at : at + MARK_BYTES] for at in range(0, MARK_BYTES * min(seal.count, MAX_MARKS), MARK_BYTES)
    ]


def report_packet(report: Report) -> bytes:
    """The space packet, before it is framed."""
    layout = _REPORTS[report.name]
    payload = bytes(_shuffles(report.name, False)[0](bytes(report.payload))) if layout.size else b""
    service, subtype, _, apid = layout.packet
    time, sequence = report.time.tai_us.to_bytes(TIME_BYTES, signed=True), report.sequence & SEQUENCE_MASK
    return bytes(
        PusTm(service, subtype, apid=apid, timestamp=time, source_data=payload, seq_count=sequence).pack()
    )


def encode_report(report: Report) -> bytes:
    return bytes(cobs.encode(report_packet(report)))


def encode_seals(frames: list[bytes], request: bytes, serial: int, time: Instant, key: bytes) -> list[bytes]:
    """As the application seals a step's frames. They take the serials from one on."""
    seals = []
    for number, first in enumerate(range(0, len(frames), MAX_MARKS), serial):
        marks = [mark_of(frame, key) for frame in frames[first : first + MAX_MARKS]]
        seal = Seal(number, tuple(request), len(marks), tuple(b"".join(marks)))
        report = Report("seal", seal, time, number)
        seal.tag = tuple(_tag_of(report_packet(report), key))  # type: ignore[assignment]
        seals.append(encode_report(report))
    return seals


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


def is_seal(frame: bytes) -> bool:
    """By its APID, which follows the first byte of stuffing."""
    return frame[1:3] == (REPORT_TYPE | SEAL_APID).to_bytes(2)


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
