"""How fast the thrust may turn in RTN axes, and a burn made to keep to that.

Touching segments differ by at most 10°, and by at most the rate times the time between their middles.
A larger turn takes a coast of at least its angle over the rate.
"""

from math import pi

from flight.dynamics.burn import Burn, Segment, end_at
from flight.language import inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.elementary import arctangent, rotation
from flight.numerics.vectors import Vec3, cross, dot, norm, unit

LARGEST_STEP_RAD = pi / 18.0
SPARE = 0.999
"""Of each limit, which covers a burn's rounding on board."""
LOOKS = 20
"""Segments ahead that are looked at for a turn that is coming, however many it spans."""
MAX_STRIDE = 24
MAX_HEAD_START = 64


@outlined
def angle_between(a: Vec3, b: Vec3) -> float:
    """Of vectors of any length."""
    a, b = norm(b) * a, norm(a) * b
    return 2.0 * arctangent(norm(a - b), norm(a + b)) if dot(a, a) > 0.0 else 0.0


@inlined
def _allowed_rad(last: Segment, segment: Segment, rate_rad_s: float) -> float:
    between_s = 0.5 * (segment.start_s + segment.end_s - last.start_s - last.end_s)
    return max(min(rate_rad_s * between_s, LARGEST_STEP_RAD), rate_rad_s * (segment.start_s - last.end_s))


@onboard
def may_follow(last: Segment, segment: Segment, rate_rad_s: float) -> bool:
    """A rate of zero is no limit."""
    if rate_rad_s == 0.0:
        return True
    return angle_between(last.direction_rtn, segment.direction_rtn) <= SPARE * _allowed_rad(
        last, segment, rate_rad_s
    )


@outlined
def keeps_to(burn: Burn, first: int, rate_rad_s: float) -> bool:
    """Whether the segments from an index on do."""
    for index in range(max(first, burn.first + 1), MAX_SEGMENTS if rate_rad_s > 0.0 else 0):
        if not may_follow(burn.segments[index - 1], burn.segments[index], rate_rad_s):
            return False
    return True


@onboard
def _across(start: Vec3, goal: Vec3) -> Vec3:
    """The unit vector at right angles to a unit vector that leads toward a goal."""
    part = goal - dot(goal, start) * start
    return unit(part if dot(part, part) > 1e-18 * dot(goal, goal) else cross(start, Vec3(0.6, 0.48, 0.64)))


@outlined
def _toward(start: Vec3, goal: Vec3, most_rad: float) -> Vec3:
    if angle_between(start, goal) <= most_rad:
        return unit(goal) if dot(goal, goal) > 0.0 else start
    cos, sin = rotation(most_rad)
    return unit(cos * start + sin * _across(start, goal))


@outlined
def _reach_rad(burn: Burn, index: int, ahead: int, rate_rad_s: float) -> float:
    """How far the thrust can turn between two segments."""
    reach_rad = 0.0
    for place in range(index, min(ahead, MAX_SEGMENTS - 1)):
        reach_rad += _allowed_rad(burn.segments[place], burn.segments[place + 1], rate_rad_s)
    return reach_rad


@outlined
def _coming_turn(burn: Burn, index: int, heading: Vec3, rate_rad_s: float) -> Vec3:
    """The way to turn from a heading at a segment, if a turn that is coming should begin already; or zero.

    That is so if a turn at the full rate from here would lag the wanted directions more than it leads them,
    each weighed by its gain.
    """
    segments, stride, goal, worst_rad, reach_rad = burn.segments, 1, -1, 0.0, 0.0
    for _ in range(MAX_STRIDE):
        last = index + stride * LOOKS
        reach_rad += _reach_rad(burn, last - LOOKS, last, rate_rad_s)
        if last >= MAX_SEGMENTS - 1 or reach_rad > pi:
            break
        stride += 1
    reach_rad = 0.0
    for look in range(1, LOOKS + 1):
        ahead = min(index + stride * look, MAX_SEGMENTS - 1)
        reach_rad += _reach_rad(burn, index + stride * (look - 1), ahead, rate_rad_s)
        beyond_rad = angle_between(heading, segments[ahead].direction_rtn) - reach_rad
        goal, worst_rad = (ahead, beyond_rad) if beyond_rad > worst_rad else (goal, worst_rad)
        if ahead == MAX_SEGMENTS - 1 or reach_rad > pi:
            break
    if goal <= index:
        return 0.0 * heading
    across, torque, reach_rad = _across(heading, segments[goal].direction_rtn), 0.0, 0.0
    for look in range(LOOKS + 1):
        ahead = index + stride * look
        start_s, end_s, wanted = segments[min(ahead, MAX_SEGMENTS - 1)]
        cos, sin = rotation(min(reach_rad, pi))
        lag = (end_s - start_s) * (cos * dot(wanted, across) - sin * dot(wanted, heading))
        if ahead >= MAX_SEGMENTS or (ahead > goal and lag <= 0.0):
            break
        torque, reach_rad = torque + lag, reach_rad + _reach_rad(burn, ahead, ahead + stride, rate_rad_s)
    return across if torque > 0.0 else 0.0 * across


@onboard
def _first_heading(burn: Burn, index: int, rate_rad_s: float) -> Vec3:
    """With no thrust before it, a burn may start part of the way into a turn."""
    heading = _toward(Vec3(0.0, 1.0, 0.0), burn.segments[index].direction_rtn, 2.0 * pi)
    for _ in range(MAX_HEAD_START):
        across = _coming_turn(burn, index, heading, rate_rad_s)
        if dot(across, across) == 0.0:
            break
        heading = _toward(heading, across, pi / MAX_HEAD_START)
    return heading


@outlined
def turn_smoothly(burn: Burn, first: int, rate_rad_s: float) -> None:
    """From an index on, each direction is the wanted one times its gain. Make it one that can be reached."""
    segments = burn.segments
    for index in range(first, MAX_SEGMENTS):
        start_s, end_s, wanted = segments[index]
        if (
            index == burn.first
            or dot(segments[index - 1].direction_rtn, segments[index - 1].direction_rtn) == 0.0
        ):
            segments[index] = Segment(start_s, end_s, _first_heading(burn, index, rate_rad_s))
            continue
        last = unit(segments[index - 1].direction_rtn)
        most_rad = SPARE * SPARE * _allowed_rad(segments[index - 1], segments[index], rate_rad_s)
        heading = _toward(last, wanted, most_rad)
        across = _coming_turn(burn, index, heading, rate_rad_s)
        if dot(across, across) > 0.0:
            heading = _toward(last, _toward(heading, across, min(2.0 * most_rad, 0.5 * pi)), most_rad)
        segments[index] = Segment(start_s, end_s, heading)


@outlined
def coast_through_turns(burn: Burn, first: int, rate_rad_s: float) -> None:
    """From an index on, hold thrust back until each turn can have been made."""
    segments, kept = burn.segments, first
    for index in range(first, MAX_SEGMENTS):
        segment = segments[index]
        if kept > burn.first and not may_follow(segments[kept - 1], segment, rate_rad_s):
            last = segments[kept - 1]
            turn_s = angle_between(last.direction_rtn, segment.direction_rtn) / (SPARE * SPARE * rate_rad_s)
            segment = Segment(last.end_s + turn_s, segment.end_s, segment.direction_rtn)
        if segment.start_s < segment.end_s:
            segments[kept], kept = segment, kept + 1
    end_at(burn, kept)
