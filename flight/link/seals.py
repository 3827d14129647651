"""Authenticates telemetry without changing it: seals follow a step's reports, and vouch for each.

A seal lists the marks of up to eight frames, names the command that the step took, has a serial number
that never repeats, and ends in a tag of its own. So a report cannot be forged, or replayed as an answer.
"""

from flight.language import I64, U8, Array, Record, clear, onboard, outlined
from flight.link.authentication import TAG_BYTES, Hash, sign
from flight.link.dictionary import Report
from flight.link.extensions import MARK_BYTES, MAX_MARKS, Mark
from flight.link.frames import STREAM_BYTES, Sender, Stream, frame_up, lay_out

SERIALS_PER_SAVE = 1 << 32


class Sealer(Record):
    serial: I64
    sealed: int  # bytes of the stream
    request: Mark  # the start of the tag of the command that is being answered, or zeros
    hash: Hash


@onboard
def begin_sealing(sealer: Sealer, saves: int, answering: bool) -> None:
    """At the start of a step. Every start is saved, so serials that count from the saves never repeat."""
    sealer.sealed, sealer.serial = 0, sealer.serial if sealer.serial != 0 else (saves + 1) * SERIALS_PER_SAVE
    for index in range(0 if answering else MARK_BYTES):
        sealer.request[index] = 0


@onboard
def answer_to(sealer: Sealer, command: Array[U8], tag_at: int) -> None:
    for index in range(MARK_BYTES):
        sealer.request[index] = command[tag_at + index]


@outlined
def _send_seal(sealer: Sealer, sender: Sender, stream: Stream, key: Array[U8]) -> None:
    seal = sender.reports.seal
    seal.serial, seal.request, sealer.serial = sealer.serial, sealer.request, sealer.serial + 1
    tag_at = lay_out(sender, Report.SEAL.value) - TAG_BYTES
    sign(sealer.hash, key, sender.packet, 0, tag_at)
    for index in range(TAG_BYTES):
        sender.packet[tag_at + index] = sealer.hash.digest[index]
    frame_up(sender, stream, Report.SEAL.value)
    clear(seal)


@outlined
def seal_stream(sealer: Sealer, sender: Sender, stream: Stream, key: Array[U8]) -> None:
    """Seal the frames that have not been. `send` has kept room for that."""
    seal, start, end = sender.reports.seal, sealer.sealed, min(stream.count, STREAM_BYTES)
    for at in range(sealer.sealed, end):
        if stream.bytes[at] != 0:
            continue
        if at > start:
            sign(sealer.hash, key, stream.bytes, start, at)
            for index in range(MARK_BYTES):
                seal.marks[MARK_BYTES * seal.count + index] = sealer.hash.digest[index]
            seal.count += 1
        if seal.count == MAX_MARKS or (seal.count > 0 and at == end - 1):
            _send_seal(sealer, sender, stream, key)
        start = at + 1
    sealer.sealed = stream.count
