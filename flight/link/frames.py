"""PUS-C telecommands and telemetry in CCSDS space packets, between records and the byte stream.

command   primary header 6 | PUS header 5 | counter 4 | payload | tag 16 | CRC 2
report    primary header 6 | PUS header 7 | time 8 | payload | CRC 2
"""

from typing import Annotated

from flight.language import I64, U8, U16, U32, Array, Record, bytes_of, clear, inlined, onboard, outlined
from flight.link.authentication import TAG_BYTES, Hash
from flight.link.checksums import crc16
from flight.link.cobs import stuff, stuffed_size, unstuff
from flight.link.dictionary import (
    COMMAND_CODES,
    COMMAND_FIELDS,
    COMMAND_FIRSTS,
    COMMAND_SIZES,
    REPORT_APIDS,
    REPORT_CODES,
    REPORT_FIELDS,
    REPORT_FIRSTS,
    REPORT_SIZES,
    REPORTS,
    Report,
)
from flight.link.extensions import MAX_MARKS
from flight.link.packets import APID, SEAL_APID, Commands, Reports

PRIMARY_BYTES, CRC_BYTES, TIME_BYTES, COUNTER_BYTES = 6, 2, 8, 4
COUNTER_AT = PRIMARY_BYTES + 5
COMMAND_PAYLOAD_AT = COUNTER_AT + COUNTER_BYTES
COMMAND_OVERHEAD = COMMAND_PAYLOAD_AT + TAG_BYTES + CRC_BYTES
TIME_AT = PRIMARY_BYTES + 7
REPORT_PAYLOAD_AT = TIME_AT + TIME_BYTES
COMMAND_ID, REPORT_TYPE = 0x1800 | APID, 0x0800  # version 0, the type, a secondary header
UNSEGMENTED, SEQUENCE_MASK = 0xC000, 0x3FFF
PUS_C = 2

MAX_FRAME_BYTES = stuffed_size(COMMAND_OVERHEAD + max(COMMAND_SIZES.items))
MAX_REPORT_BYTES = REPORT_PAYLOAD_AT + max(REPORT_SIZES.items) + CRC_BYTES
SEAL_FRAME_BYTES = stuffed_size(REPORT_PAYLOAD_AT + REPORTS[Report.SEAL].size + CRC_BYTES)
STREAM_BYTES = 8192
"""What one step may send: a report of every event, with room to spare."""


class Receiver(Record):
    size: int  # beyond the buffer's if the frame is too long to be a command
    frame: Annotated[Array[U8], MAX_FRAME_BYTES]
    hash: Hash
    commands: Commands


class Counters(Record):
    refused_commands: U32
    damaged_frames: U32
    forged_frames: U32
    repeated_frames: U32


class Stream(Record):
    count: int
    bytes: Annotated[Array[U8], STREAM_BYTES]


class Sender(Record):
    time_us: I64
    sequences: Annotated[Array[U16], SEAL_APID - APID + 1]
    lost: U32
    frames: int  # in the stream
    type_counts: Annotated[Array[U16], len(REPORT_CODES)]
    packet: Annotated[Array[U8], MAX_REPORT_BYTES]
    reports: Reports


@onboard
def read_number(data: Array[U8], at: int, size: int) -> int:
    number = 0
    for index in range(size):
        number = (number << 8) | data[at + index]
    return number


@outlined
def _write_number(data: Array[U8], at: int, size: int, number: int) -> None:
    for index in range(size):
        data[at + index] = number >> (8 * (size - 1 - index))


@inlined
def _place(field: int, index: int) -> int:
    """Where in its record a field's byte lies, by its turn on the wire. Only numbers are reversed."""
    return (field >> 16) + (index if field & 1 else ((field >> 8) & 0xFF) - 1 - index)


@inlined
def gather(receiver: Receiver, byte: int) -> bool:
    """Take a byte from the stream. True if it ends a frame."""
    if byte == 0:
        return receiver.size > 0
    if receiver.size < MAX_FRAME_BYTES:
        receiver.frame[receiver.size] = byte
    receiver.size = min(receiver.size, MAX_FRAME_BYTES) + 1
    return False


@onboard
def open_frame(receiver: Receiver) -> int:
    """Decode the gathered frame in place. The size of its payload, or −1 if it is no sound command."""
    packet, gathered, receiver.size = receiver.frame, receiver.size, 0
    size = unstuff(packet, gathered) if gathered <= MAX_FRAME_BYTES else -1
    sound = (
        size >= COMMAND_OVERHEAD
        and crc16(packet, size) == 0
        and read_number(packet, 0, 2) == COMMAND_ID
        and read_number(packet, 2, 2) & UNSEGMENTED == UNSEGMENTED
        and read_number(packet, 4, 2) == size - PRIMARY_BYTES - 1
        and packet[PRIMARY_BYTES] >> 4 == PUS_C
    )
    return size - COMMAND_OVERHEAD if sound else -1


@onboard
def command_of(receiver: Receiver) -> int:
    """The opened command's index in the dictionary, or −1."""
    code = read_number(receiver.frame, PRIMARY_BYTES + 1, 2)
    for command in range(len(COMMAND_CODES)):
        if COMMAND_CODES[command] == code:
            return command
    return -1


@outlined
def unpack(receiver: Receiver, command: int) -> None:
    """Move the opened command's payload into its record."""
    clear(receiver.commands)  # the last one's bytes would stay in the padding
    record, at = bytes_of(receiver.commands), COMMAND_PAYLOAD_AT
    for number in range(COMMAND_FIRSTS[command], COMMAND_FIRSTS[command + 1]):
        field = COMMAND_FIELDS[number]
        for index in range((field >> 8) & 0xFF):
            record[_place(field, index)] = receiver.frame[at]
            at += 1


@outlined
def lay_out(sender: Sender, report: int) -> int:
    """Make a report's packet from its record, up to the CRC. Returns that much's size."""
    packet, record, at = sender.packet, bytes_of(sender.reports), REPORT_PAYLOAD_AT
    apid = REPORT_APIDS[report]
    _write_number(packet, 0, 2, REPORT_TYPE | apid)
    _write_number(packet, 2, 2, UNSEGMENTED | (sender.sequences[apid - APID] & SEQUENCE_MASK))
    _write_number(packet, 4, 2, at + REPORT_SIZES[report] + CRC_BYTES - PRIMARY_BYTES - 1)
    _write_number(packet, 6, 3, PUS_C << 20 | REPORT_CODES[report])
    _write_number(packet, 9, 4, sender.type_counts[report] << 16)  # and destination zero
    _write_number(packet, TIME_AT, TIME_BYTES, sender.time_us)
    for number in range(REPORT_FIRSTS[report], REPORT_FIRSTS[report + 1]):
        field = REPORT_FIELDS[number]
        for index in range((field >> 8) & 0xFF):
            packet[at] = record[_place(field, index)]
            at += 1
    return at


@outlined
def frame_up(sender: Sender, stream: Stream, report: int) -> None:
    """Add the packet to the stream. A step's output starts with a zero, to end any noise before it."""
    packet, size = sender.packet, REPORT_PAYLOAD_AT + REPORT_SIZES[report]
    _write_number(packet, size, CRC_BYTES, crc16(packet, size))
    if stream.count == 0:
        stream.bytes[0], stream.count, sender.frames = 0, 1, 0
    stream.count, sender.frames = (
        stuff(packet, size + CRC_BYTES, stream.bytes, stream.count),
        sender.frames + 1,
    )
    sender.sequences[REPORT_APIDS[report] - APID] += 1
    sender.type_counts[report] += 1


@inlined
def room_left(sender: Sender, stream: Stream) -> int:
    """For another frame, beside the seals that will follow."""
    seals = 1 + (sender.frames // MAX_MARKS if stream.count > 0 else 0)
    return STREAM_BYTES - 1 - stream.count - seals * SEAL_FRAME_BYTES


@outlined
def send(sender: Sender, stream: Stream, report: int) -> None:
    """Frame a report from its record, or count it as lost."""
    if stuffed_size(REPORT_PAYLOAD_AT + REPORT_SIZES[report] + CRC_BYTES) > room_left(sender, stream):
        sender.lost += 1
    else:
        lay_out(sender, report)
        frame_up(sender, stream, report)
