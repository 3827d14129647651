"""A satellite that is moved forward and backward through a burn."""

from flight.dynamics.burn import Burn
from flight.dynamics.orbit import State, shape
from flight.dynamics.propagation import coast, flight_from, fly_on, longest_step_rad
from flight.language import Record, onboard, outlined
from flight.limits import MAX_SEGMENTS, UNLIMITED_S
from flight.numerics.elementary import clamp

LEG_ORBITS, LEG_SEGMENTS = 2.0, 256
SEARCH_DEPTH = MAX_SEGMENTS.bit_length()


class Track(Record):
    state: State
    time_s: float  # from `epoch_s`
    epoch_s: float  # by the burn's clock
    accel_m_s2: float
    oblateness_m2: float
    legs: int  # flown, for whoever rations the time


@outlined
def first_after(burn: Burn, time_s: float) -> int:
    """The index of the first segment that ends after a time."""
    low, high = burn.first, MAX_SEGMENTS
    for _ in range(SEARCH_DEPTH):
        if low < high:
            middle = (low + high) >> 1
            low, high = (low, middle) if burn.segments[middle].end_s > time_s else (middle + 1, high)
    return low


@onboard
def from_thrust_s(track: Track, burn: Burn, time_s: float) -> float:
    """How far a time is from the nearest thrust."""
    index, nearest_s = first_after(burn, track.epoch_s + time_s), UNLIMITED_S
    if index < MAX_SEGMENTS:
        nearest_s = max(burn.segments[index].start_s - track.epoch_s - time_s, 0.0)
    if index > burn.first:
        nearest_s = min(nearest_s, track.epoch_s + time_s - burn.segments[index - 1].end_s)
    return nearest_s


@outlined
def pass_thrust(track: Track, burn: Burn, time_s: float) -> None:
    """Fly toward a time only as far as there is thrust. Two-body elements do not change after that."""
    low_s, high_s, forward = min(track.time_s, time_s), max(track.time_s, time_s), time_s > track.time_s
    first = first_after(burn, track.epoch_s + low_s)
    last = min(first_after(burn, track.epoch_s + high_s), MAX_SEGMENTS - 1)
    if first > last:
        return
    flight, step_rad = flight_from(track.state), longest_step_rad(track.state)
    for count in range(last + 1 - first):
        start_s, end_s, direction_rtn = burn.segments[first + count if forward else last - count]
        start_s, end_s = (
            clamp(start_s - track.epoch_s, low_s, high_s),
            clamp(end_s - track.epoch_s, low_s, high_s),
        )
        if start_s < end_s:
            from_s, to_s = (start_s, end_s) if forward else (end_s, start_s)
            if from_s != track.time_s:
                flight = flight_from(coast(flight.state, from_s - track.time_s, track.oblateness_m2))
                step_rad = longest_step_rad(flight.state)
            flight = fly_on(
                flight, to_s - from_s, track.accel_m_s2 * direction_rtn, track.oblateness_m2, step_rad
            )
            track.time_s, track.legs = to_s, track.legs + 1
    track.state = flight.state


@onboard
def fly_to(track: Track, burn: Burn, time_s: float) -> None:
    pass_thrust(track, burn, time_s)
    track.state, track.time_s = coast(track.state, time_s - track.time_s, track.oblateness_m2), time_s


@outlined
def fly_leg(track: Track, burn: Burn, from_s: float, going_back: bool) -> bool:
    """A bounded piece of this: coast back to the first thrust after a time, then fly on to time zero.

    Returns whether it is still going back.
    """
    period_s = shape(track.state).period_s
    longest_s = LEG_ORBITS * period_s if period_s > 0.0 else UNLIMITED_S
    if going_back:
        first, goal_s = first_after(burn, from_s), min(track.time_s, 0.0)
        if first < MAX_SEGMENTS:
            goal_s = min(max(burn.segments[first].start_s, from_s) - track.epoch_s, goal_s)
        time_s = max(goal_s, track.time_s - longest_s)
        track.state, track.time_s = coast(track.state, time_s - track.time_s, track.oblateness_m2), time_s
        return time_s > goal_s
    first, time_s = (
        first_after(burn, max(track.epoch_s + track.time_s, from_s)),
        min(track.time_s + longest_s, 0.0),
    )
    if first + LEG_SEGMENTS < MAX_SEGMENTS:
        time_s = min(time_s, burn.segments[first + LEG_SEGMENTS].end_s - track.epoch_s)
    if track.time_s < from_s - track.epoch_s:  # the state has the thrust until then already
        time_s = min(time_s, from_s - track.epoch_s)
        track.state, track.time_s = coast(track.state, time_s - track.time_s, track.oblateness_m2), time_s
    else:
        fly_to(track, burn, time_s)
    return False
