"""The steering law: thrust along the primer vector, whose costate jumps at the time of each constraint.

p(t) = Bᵀ(t) Σ λₖ wₖ   over the constraints with tₖ > t;   for least fuel, on where ‖p‖ > 1
"""

from enum import IntEnum
from typing import Annotated

from flight.dynamics.elements import NO_CHANGE, Elements
from flight.language import Array, Record, Value, inlined, outlined
from flight.limits import MAX_EVENTS, UNLIMITED_S
from flight.numerics.elementary import clamp
from flight.numerics.vectors import Vec2, Vec3, dot, norm
from flight.planning.joint.grid import Focus, Gauss, middle_s, primer_of
from flight.planning.joint.obstacles import Kind
from flight.planning.sensitivity import Row
from flight.sweep.backward import TRANSVERSE

MAX_CONSTRAINTS = 32
"""With a thrust margin each obstacle takes two, for the weakest thrust and the strongest."""
EQUALITY = -1
TIME_BAND = 0.01
"""For least time the primer peaks at 1, and thrust fades below this, which makes the problem smooth."""
FUEL_BAND, WIDEST_BAND = 0.04, 1.9
"""For least fuel, the switch is spread over at least this much of the primer. It costs under 1%."""


class Pointing(IntEnum):
    FREE = 0
    HELD = 1  # along each span's direction
    EITHER_WAY = 2  # along or against it
    BY_PULSE = 3  # solved as if it were free, and then held through each pulse


class Constraint(Record):
    """w·δe ≥ bound, for the change δe that thrust of 1 m/s² makes before a time. Its unit is an excess."""

    obstacle: int  # or EQUALITY
    event: int
    kind: Kind
    group: int  # the first of those that share a limit
    time_s: float
    level: float  # of thrust: −1 for the weakest, 1 for the strongest, 0 without a margin
    ray_m: Vec2  # toward where it touches the obstacle
    relief: float  # the excess that is allowed, where none can be avoided
    weights: Elements
    bound: float
    multiplier: float
    other_multiplier: float  # for whichever of least time and least fuel is not being solved


class Span(Value):
    """The direction that a held attitude has until a time."""

    end_s: float
    direction_rtn: Vec3


class Steering(Record):
    least_fuel: bool
    pointing: Pointing
    start_s: float
    focus: Focus
    weighted: bool  # a burn is written with each direction times its gain, to be smoothed
    pulse_rad: float  # part-throttle over more of the orbit than this is flown as several pulses
    duty: float  # the most of an interval that thrust is on for
    count: int
    constraints: Annotated[Array[Constraint], MAX_CONSTRAINTS]
    pinned: bool  # the first span keeps its direction, which thrust already has
    span_count: int
    spans: Annotated[Array[Span], MAX_EVENTS]  # in time order; the last has no end


class Costate(Value):
    """What a walk back over the rows carries from one to the next."""

    weights: Elements
    span: int
    until_s: float  # both hold back to this time
    gain: float  # of the last row; negative at first


FIRST_COSTATE = Costate(NO_CHANGE, 0, UNLIMITED_S, -1.0)


class Thrust(Value):
    throttle: float  # the share of the interval in which it is on
    direction_rtn: Vec3
    primer: Vec3
    gain: float  # the primer along the direction
    band: float


@inlined
def is_free(steering: Steering) -> bool:
    return steering.pointing == Pointing.FREE or steering.pointing == Pointing.BY_PULSE


@outlined
def _costate_at(steering: Steering, time_s: float, gain: float) -> Costate:
    weights, span, until_s = NO_CHANGE, steering.span_count - 1, -UNLIMITED_S
    for index in range(steering.count):
        constraint = steering.constraints[index]
        if constraint.time_s > time_s:
            weights += constraint.multiplier * constraint.weights
        else:
            until_s = max(until_s, constraint.time_s)
    for index in range(steering.span_count - 2, -1, -1):
        if steering.spans[index].end_s > time_s:
            span = index
        else:
            until_s = max(until_s, steering.spans[index].end_s)
    return Costate(weights, span, until_s, gain)


@inlined
def steer(steering: Steering, row: Row, gauss: Gauss, costate: Costate) -> tuple[Thrust, Costate]:
    """The thrust in a row. The switch is as wide as the primer's change across it, so it moves smoothly."""
    if middle_s(row) < costate.until_s:
        costate = _costate_at(steering, middle_s(row), costate.gain)
    primer = primer_of(gauss, costate.weights)
    if is_free(steering):
        gain = norm(primer)
        direction_rtn = primer * (1.0 / gain) if gain > 0.0 else TRANSVERSE
    else:
        direction_rtn = steering.spans[costate.span].direction_rtn
        gain = dot(primer, direction_rtn)
        if gain < 0.0 and steering.pointing == Pointing.EITHER_WAY:
            direction_rtn, gain = -direction_rtn, -gain
        gain = max(gain, 0.0)
    band, throttle = TIME_BAND, min(gain * (1.0 / TIME_BAND), 1.0)
    if steering.least_fuel:
        band = clamp(abs(gain - max(costate.gain, 0.0)), FUEL_BAND, WIDEST_BAND)
        band = band if costate.gain >= 0.0 else 0.5 * WIDEST_BAND
        throttle = clamp(0.5 + (gain - 1.0) / band, 0.0, 1.0)
    thrust = Thrust(throttle, direction_rtn, primer, gain, band)
    return thrust, Costate(costate.weights, costate.span, costate.until_s, gain)


@outlined
def switch_to(steering: Steering, least_fuel: bool) -> None:
    """Each of the two problems keeps its own multipliers, to start from next time."""
    for index in range(steering.count if steering.least_fuel != least_fuel else 0):
        each = steering.constraints[index]
        each.multiplier, each.other_multiplier = each.other_multiplier, each.multiplier
    steering.least_fuel = least_fuel


@inlined
def duration_s(steering: Steering, row: Row) -> float:
    """How much of a row lies after the start."""
    return row.end_s - max(row.start_s, steering.start_s)
