"""The saved state: versioned, checksummed, and written to two slots in turn."""

from enum import IntEnum

from flight.app import saved_v1
from flight.app.ports import MAX_COMMANDED, Output
from flight.app.saved import MAX_ARCS, MAX_ENTRIES, MAX_FLOWN, Saved, Schedule
from flight.language import (
    U8,
    Array,
    Record,
    Table,
    bytes_of,
    clear,
    inlined,
    offset,
    onboard,
    outlined,
    shared_runs,
    size_of,
)
from flight.link.checksums import crc32
from flight.link.payloads import MAX_FORBIDDEN, Arc

MAGIC = int.from_bytes(b"BSWP", "little")
FORMAT_VERSION = 2
"""A change to `Saved`, or to any record within it, needs a new version and a migration in `take_image`."""
MAGIC_AT, VERSION_AT, SIZE_AT, CRC_AT, SEQUENCE_AT, BENCH_AT = (
    offset(Saved, name) for name in ("magic", "version", "size", "crc", "sequence", "on_bench")
)
FIXED_BYTES = offset(Saved, "schedule") + offset(Schedule, "arcs")
ARC_BYTES = size_of(Arc)
MAX_BYTES = size_of(Saved)
V1_BYTES = size_of(saved_v1.Saved)
V1_TARGETS, V1_SOURCES, V1_SIZES = (
    Table(column) for column in zip(*shared_runs(Saved, saved_v1.Saved), strict=True)
)
"""Where version 1's fields go. Zero in each new field means what that version did."""


class Storage(Record):
    promised: bool  # this step's answer says that a command's effect is saved
    failed: bool  # the last step's save
    failing: bool  # the one before that, while this step runs


class Restored(IntEnum):
    TAKEN = 0
    OLDER = 1  # sound, but the other slot's is newer
    DAMAGED = 2  # or never written, or torn by a reset
    OTHER_VERSION = 3  # sound: do not run and overwrite it
    OTHER_SIDE = 4  # sound, but a flight state offered on the bench, or the reverse: likewise


@inlined
def _little(image: Array[U8], at: int, size: int) -> int:
    number = 0
    for index in range(size):
        number |= image[at + index] << (8 * index)
    return number


@outlined
def pack(saved: Saved, output: Output) -> None:
    """Make the saved state ready to store, and ask the caller to."""
    saved.magic, saved.version, saved.sequence = MAGIC, FORMAT_VERSION, saved.sequence + 1
    saved.unsaved, saved.sealed_us = False, saved.time_us
    saved.size = FIXED_BYTES + ARC_BYTES * saved.schedule.count
    saved.crc = crc32(bytes_of(saved), SEQUENCE_AT, saved.size)
    output.save_bytes, output.save_slot = saved.size, saved.sequence & 1


@onboard
def _migrate(saved: Saved, image: Array[U8], size: int) -> None:
    memory = bytes_of(saved)
    for run in range(len(V1_SIZES)):
        for index in range(min(V1_SIZES[run], size - V1_SOURCES[run])):
            memory[V1_TARGETS[run] + index] = image[V1_SOURCES[run] + index]
    saved.size = size + MAX_BYTES - V1_BYTES


@onboard
def _is_sound(saved: Saved) -> bool:
    return (
        0 <= saved.schedule.count <= MAX_ARCS
        and saved.size == FIXED_BYTES + ARC_BYTES * saved.schedule.count
        and 0 <= saved.ledger.count <= MAX_FLOWN
        and 0 <= saved.history.count <= MAX_ENTRIES
        and saved.parameters.forbidden_count <= MAX_FORBIDDEN
        and 0 <= saved.commanded.count <= MAX_COMMANDED
    )


@onboard
def was_written(image: Array[U8], size: int) -> bool:
    """Storage that is new holds all zeros, or all ones."""
    some, every = 0, 0xFF
    for index in range(size):
        some, every = some | image[index], every & image[index]
    return some != 0 and every != 0xFF


@outlined
def take_image(saved: Saved, image: Array[U8], available: int) -> Restored:
    """Take a slot's contents if they are sound, and newer than what has been taken."""
    if available < BENCH_AT + 1 or _little(image, MAGIC_AT, 4) != MAGIC:
        return Restored.DAMAGED
    size = _little(image, SIZE_AT, 4)
    if not BENCH_AT < size <= available or crc32(image, SEQUENCE_AT, size) != _little(image, CRC_AT, 4):
        return Restored.DAMAGED
    version, on_bench = _little(image, VERSION_AT, 4), saved.on_bench
    grown = size + MAX_BYTES - V1_BYTES if version == 1 else size
    if not (1 <= version <= FORMAT_VERSION and FIXED_BYTES <= grown <= MAX_BYTES):
        return Restored.OTHER_VERSION
    if (image[BENCH_AT] != 0) != saved.on_bench:
        return Restored.OTHER_SIDE
    if _little(image, SEQUENCE_AT, 8) <= saved.sequence:
        return Restored.OLDER
    clear(saved)
    if version == 1:
        _migrate(saved, image, size)
    else:
        memory = bytes_of(saved)
        for index in range(size):
            memory[index] = image[index]
    if _is_sound(saved):
        return Restored.TAKEN
    clear(saved)
    saved.on_bench = on_bench
    return Restored.OTHER_VERSION
