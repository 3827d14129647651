"""A burn, built from its end, and the windows that it must keep out of. Times are seconds from TCA."""

from typing import Annotated

from flight.language import Array, Record, Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS, MAX_WINDOWS, UNLIMITED_S
from flight.numerics.elementary import arctangent
from flight.numerics.vectors import Vec3, dot, norm


class Segment(Value):
    """Full thrust along a unit vector that is held in the satellite's moving RTN axes."""

    start_s: float
    end_s: float
    direction_rtn: Vec3


class Burn(Record):
    """`segments[first:]`, in time order. The sweep runs backward, so it fills from the end."""

    first: int
    segments: Annotated[Array[Segment], MAX_SEGMENTS]


class Window(Value):
    """A span without thrust."""

    start_s: float
    end_s: float


class Windows(Record):
    count: int
    spans: Annotated[Array[Window], MAX_WINDOWS]  # in any order; they may overlap


@inlined
def is_empty(burn: Burn) -> bool:
    return burn.first == MAX_SEGMENTS


@inlined
def empty(burn: Burn) -> None:
    burn.first = MAX_SEGMENTS


@onboard
def prepend(burn: Burn, segment: Segment) -> None:
    """Add an earlier segment; the caller sees that there is room. A held direction stays one segment."""
    if not is_empty(burn):
        following = burn.segments[burn.first]
        turn = following.direction_rtn - segment.direction_rtn
        if following.start_s == segment.end_s and dot(turn, turn) == 0.0:
            burn.segments[burn.first] = Segment(segment.start_s, following.end_s, segment.direction_rtn)
            return
    burn.first -= 1
    burn.segments[burn.first] = segment


@onboard
def cut(burn: Burn, time_s: float) -> None:
    """Drop all thrust before a time."""
    for index in range(burn.first, MAX_SEGMENTS):
        segment = burn.segments[index]
        if segment.end_s > time_s:
            burn.segments[index] = Segment(max(segment.start_s, time_s), segment.end_s, segment.direction_rtn)
            return
        burn.first = index + 1


@onboard
def end_at(burn: Burn, end: int) -> None:
    """Drop the segments from an index on."""
    for index in range(end - 1 if end < MAX_SEGMENTS else -1, burn.first - 1, -1):
        burn.segments[index + MAX_SEGMENTS - end] = burn.segments[index]
    burn.first += MAX_SEGMENTS - end


@outlined
def forbid(windows: Windows, window: Window) -> None:
    """Add a window. If it meets another, or there is no room, the nearest grows to take it in."""
    nearest, gap_s = 0, UNLIMITED_S
    for index in range(windows.count):
        apart_s = max(
            windows.spans[index].start_s - window.end_s, window.start_s - windows.spans[index].end_s
        )
        if apart_s < gap_s:
            nearest, gap_s = index, apart_s
    if gap_s > 0.0 and windows.count < MAX_WINDOWS:
        windows.spans[windows.count] = window
        windows.count += 1
    else:
        other = windows.spans[nearest]
        windows.spans[nearest] = Window(min(other.start_s, window.start_s), max(other.end_s, window.end_s))


@onboard
def lead_time_s(burn: Burn) -> float:
    return 0.0 if is_empty(burn) else -burn.segments[burn.first].start_s


@onboard
def burn_time_s(burn: Burn) -> float:
    total_s = 0.0
    for index in range(burn.first, MAX_SEGMENTS):
        total_s += burn.segments[index].end_s - burn.segments[index].start_s
    return total_s


@onboard
def max_slew_rad_s(burn: Burn) -> float:
    """The fastest turn from one segment's direction to the next's, over the time between their middles."""
    fastest = 0.0
    for index in range(burn.first + 1, MAX_SEGMENTS):
        a, b = burn.segments[index - 1], burn.segments[index]
        apart_s = 0.5 * (b.start_s + b.end_s - a.start_s - a.end_s)
        chord, middle = norm(a.direction_rtn - b.direction_rtn), norm(a.direction_rtn + b.direction_rtn)
        if 2.0 * chord > fastest * apart_s * middle:  # the tangent bounds the angle, and is cheaper
            fastest = max(fastest, 2.0 * arctangent(chord, middle) / apart_s)
    return fastest
