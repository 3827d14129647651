"""A burn's segments, to and from the flight code's memory."""

import math
import struct
from collections.abc import Iterator, Sequence
from typing import overload

from flight.dynamics.burn import Burn
from flight.dynamics.slew import LARGEST_STEP_RAD
from flight.language import offset, size_of
from flight.limits import MAX_SEGMENTS
from ground.api.results import Segment

_SEGMENTS_AT = offset(Burn, "segments")
_DIRECTION = struct.Struct("16x3d")
_TIMES = struct.Struct("2d24x")
_NARROW_CHORD = 2 * math.sin(LARGEST_STEP_RAD / 2)
SURELY_NARROW = 0.999_999 * _NARROW_CHORD**2
"""A burn has no `wide_turns` if the squares of its chords are under this, however they were rounded."""


class PackedSegments(Sequence[Segment]):
    """Segments as the flight code left them, unpacked on demand: a CSV row never needs them."""

    LAYOUT = struct.Struct("5d")

    def __init__(self, packed: bytes) -> None:
        self._packed = packed

    @classmethod
    def pack(cls, segments: Sequence[Segment]) -> bytes:
        if isinstance(segments, cls):
            return segments._packed
        return b"".join(cls.LAYOUT.pack(start, end, *direction) for start, end, direction in segments)

    def __len__(self) -> int:
        return len(self._packed) // self.LAYOUT.size

    def __iter__(self) -> Iterator[Segment]:
        return (
            Segment(start, end, (r, t, n)) for start, end, r, t, n in self.LAYOUT.iter_unpack(self._packed)
        )

    @overload
    def __getitem__(self, index: int) -> Segment: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Segment]: ...
    def __getitem__(self, index: int | slice) -> Segment | Sequence[Segment]:
        if isinstance(index, slice):
            return tuple(self)[index]
        start, end, r, t, n = self.LAYOUT.unpack_from(
            self._packed, range(len(self))[index] * self.LAYOUT.size
        )
        return Segment(start, end, (r, t, n))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return repr(tuple(self))


def flight_burn(segments: Sequence[Segment]) -> Burn:
    burn, packed = Burn(MAX_SEGMENTS - len(segments)), PackedSegments.pack(segments)
    memoryview(burn).cast("B")[size_of(Burn) - len(packed) :] = packed
    return burn


def segments_of(burn: Burn) -> PackedSegments:
    """A copy, so it outlives the workspace."""
    start = _SEGMENTS_AT + burn.first * PackedSegments.LAYOUT.size
    return PackedSegments(memoryview(burn).cast("B")[start:].tobytes())


def wide_turns(segments: Sequence[Segment]) -> list[tuple[float, float]]:
    """Each turn that is wider than touching segments may differ by: its degrees, and the coast before it."""
    packed = PackedSegments.pack(segments)
    ways = list(_DIRECTION.iter_unpack(packed))
    chords = list(map(math.dist, ways, ways[1:]))
    if not chords or max(chords) <= _NARROW_CHORD:  # nearly every row of a table
        return []
    times = list(_TIMES.iter_unpack(packed))
    return [
        (math.degrees(2 * math.asin(min(chord / 2, 1.0))), times[index + 1][0] - times[index][1])
        for index, chord in enumerate(chords)
        if chord > _NARROW_CHORD
    ]
