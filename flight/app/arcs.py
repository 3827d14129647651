"""Lists of thrust arcs in time order."""

from flight.app.saved import MAX_ARCS, Schedule
from flight.app.times import SECOND_US
from flight.language import Array, inlined, onboard, outlined
from flight.link.payloads import Arc, Thrust
from flight.numerics.vectors import Vec3, norm

SEARCH_DEPTH = MAX_ARCS.bit_length()
NO_ARC = Arc(0, 0, Thrust(0.0, 0.0, 0.0), 0)


@inlined
def seconds(microseconds: int) -> float:
    return microseconds / SECOND_US


@inlined
def microseconds(time_s: float) -> int:
    """The nearest; for up to 1e12 s."""
    return int(time_s * SECOND_US + (0.5 if time_s > 0.0 else -0.5))


@inlined
def vector(thrust: Thrust) -> Vec3:
    return Vec3(thrust.r_m_s2, thrust.t_m_s2, thrust.n_m_s2)


@inlined
def clipped(arc: Arc, start_us: int, end_us: int) -> Arc:
    """The part within a span. It is empty, not reversed, if there is none."""
    start_us = max(arc.start_us, start_us)
    return Arc(start_us, max(min(arc.end_us, end_us), start_us), arc.thrust, arc.owner)


@inlined
def length_us(arc: Arc) -> int:
    return arc.end_us - arc.start_us


@outlined
def delta_v_m_s(arc: Arc) -> float:
    return norm(vector(arc.thrust)) * seconds(length_us(arc))


@inlined
def _is_alike(a: Arc, b: Arc) -> bool:
    x, y = a.thrust, b.thrust
    return x.r_m_s2 == y.r_m_s2 and x.t_m_s2 == y.t_m_s2 and x.n_m_s2 == y.n_m_s2 and a.owner == b.owner


@inlined
def is_same(a: Arc, b: Arc) -> bool:
    return _is_alike(a, b) and a.start_us == b.start_us and a.end_us == b.end_us


@inlined
def continues(arc: Arc, following: Arc) -> bool:
    """Whether the two are one arc, cut in two."""
    return _is_alike(arc, following) and arc.end_us == following.start_us


@outlined
def first_after(arcs: Array[Arc], count: int, time_us: int) -> int:
    """The index of the first arc that ends after a time, or `count`."""
    low, high = 0, count
    for _ in range(SEARCH_DEPTH):
        if low < high:
            middle = (low + high) >> 1
            low, high = (low, middle) if arcs[middle].end_us > time_us else (middle + 1, high)
    return low


@outlined
def thrust_time_us(arcs: Array[Arc], count: int, start_us: int, end_us: int) -> int:
    total_us = 0
    for index in range(first_after(arcs, count, start_us), count):
        if arcs[index].start_us >= end_us:
            break
        total_us += length_us(clipped(arcs[index], start_us, end_us))
    return total_us


@outlined
def copy_span(target: Schedule, source: Schedule, start_us: int, end_us: int) -> None:
    """Make `target` the thrust of `source` within a span. They may be the same schedule."""
    count = 0
    for index in range(source.count):
        arc = clipped(source.arcs[index], start_us, end_us)
        if length_us(arc) > 0:
            target.arcs[count] = arc
            count += 1
    target.count = count


@onboard
def remove_owner(schedule: Schedule, owner: int) -> None:
    count = 0
    for index in range(schedule.count):
        if schedule.arcs[index].owner != owner:
            schedule.arcs[count] = schedule.arcs[index]
            count += 1
    schedule.count = count


@outlined
def extent(arcs: Array[Arc], count: int, owner: int, from_us: int) -> tuple[int, int, float]:
    """The start, end and Δv of one owner's thrust from a time on, or everyone's for owner zero."""
    start_us, end_us, total_m_s = 0, 0, 0.0
    for index in range(first_after(arcs, count, from_us), count):
        arc = clipped(arcs[index], from_us, arcs[index].end_us)
        if owner == 0 or arc.owner == owner:
            start_us, end_us = start_us if total_m_s > 0.0 else arc.start_us, arc.end_us
            total_m_s += delta_v_m_s(arc)
    return start_us, end_us, total_m_s


@outlined
def shift(arcs: Array[Arc], count: int, by_us: int) -> None:
    for index in range(count):
        arc = arcs[index]
        arcs[index] = Arc(arc.start_us + by_us, arc.end_us + by_us, arc.thrust, arc.owner)
