"""The nonlinear propagation that verifies plans. It shares no integrator with the sweep.

Four-stage Gauss-Legendre collocation is of order eight and does not drift in energy, so flying back
to the start of a burn and forward again costs well under a millimetre.
"""

from math import pi, prod, sqrt

from flight.dynamics.burn import Burn
from flight.dynamics.orbit import (
    MAX_STEPS,
    MU_M3_S2,
    State,
    eccentricity_of,
    gravity,
    next_step_s,
    rtn_axes,
    shape,
)
from flight.language import Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.vectors import ZERO, Vec3, combine, dot, norm

MAX_STEP_RAD = 0.2
ECCENTRIC_CAUTION = 7.0
"""Perigee puts a singularity near the real time axis, so steps shrink by 1 + this × eccentricity."""
SHORT_STEP_RAD = 0.075
"""Each pass over the stages gains four digits on a step this short, and three on the longest."""
SHORT_STEP_PASSES = 3
LONG_STEP_PASSES = 5
STEP_EFFORT = 0.35


class Weights(Value):
    a: float
    b: float
    c: float
    d: float


class Stages(Value):
    """The acceleration at the four collocation points."""

    a: Vec3
    b: Vec3
    c: Vec3
    d: Vec3


class Point(Value):
    """A fraction of the step, and the weights that integrate the stages to it once and twice."""

    at: float
    once: Weights
    twice: Weights


_INNER, _OUTER = sqrt(3 / 7 - 2 / 7 * sqrt(1.2)), sqrt(3 / 7 + 2 / 7 * sqrt(1.2))
_NODES = ((1 - _OUTER) / 2, (1 - _INNER) / 2, (1 + _INNER) / 2, (1 + _OUTER) / 2)


def _point(at: float) -> Point:
    """Integrate each node's Lagrange cubic from 0 to `at`."""
    once, twice = [], []
    for node in _NODES:
        p, q, r = others = [other for other in _NODES if other != node]
        scale = at / prod(node - other for other in others)
        c0, c1, c2 = -p * q * r, p * q + q * r + r * p, -(p + q + r)
        once.append(scale * (c0 + at * (c1 / 2 + at * (c2 / 3 + at / 4))))
        twice.append(scale * at * (c0 / 2 + at * (c1 / 6 + at * (c2 / 12 + at / 20))))
    return Point(at, Weights(*once), Weights(*twice))


POINT_A, POINT_B, POINT_C, POINT_D, END = (_point(at) for at in (*_NODES, 1.0))


@inlined
def _weigh(weights: Weights, stages: Stages) -> Vec3:
    return (weights.a * stages.a + weights.b * stages.b) + (weights.c * stages.c + weights.d * stages.d)


@inlined
def _state_at(point: Point, start: State, stages: Stages, step_s: float) -> State:
    moved = step_s * (point.at * start.velocity_m_s + step_s * _weigh(point.twice, stages))
    return State(start.position_m + moved, start.velocity_m_s + step_s * _weigh(point.once, stages))


@inlined
def _pull_at(point: Point, start: State, stages: Stages, step_s: float, oblateness_m2: float) -> Vec3:
    return gravity(_state_at(point, start, stages, step_s).position_m, oblateness_m2)


@inlined
def _push_at(point: Point, start: State, stages: Stages, step_s: float, thrust_rtn: Vec3) -> Vec3:
    return combine(thrust_rtn, rtn_axes(_state_at(point, start, stages, step_s)))


@inlined
def _step(start: State, step_s: float, thrust_rtn: Vec3, oblateness_m2: float) -> State:
    position, velocity = start.position_m, start.velocity_m_s
    inverse2 = 1.0 / dot(position, position)
    rate2 = MU_M3_S2 * inverse2 * sqrt(inverse2)
    burning = dot(thrust_rtn, thrust_rtn) > 0.0
    push = combine(thrust_rtn, rtn_axes(start)) if burning else ZERO
    first = gravity(position, oblateness_m2) + push
    change = (rate2 * step_s) * ((3.0 * dot(position, velocity) * inverse2) * position - velocity)
    stages = Stages(
        first + POINT_A.at * change,
        first + POINT_B.at * change,
        first + POINT_C.at * change,
        first + POINT_D.at * change,
    )
    short = rate2 * step_s * step_s < SHORT_STEP_RAD * SHORT_STEP_RAD
    pushes = Stages(push, push, push, push)
    for done in range(SHORT_STEP_PASSES if short else LONG_STEP_PASSES):
        if burning and done & 1:  # the axes settle far sooner than gravity does
            pushes = Stages(
                _push_at(POINT_A, start, stages, step_s, thrust_rtn),
                _push_at(POINT_B, start, stages, step_s, thrust_rtn),
                _push_at(POINT_C, start, stages, step_s, thrust_rtn),
                _push_at(POINT_D, start, stages, step_s, thrust_rtn),
            )
        stages = pushes + Stages(
            _pull_at(POINT_A, start, stages, step_s, oblateness_m2),
            _pull_at(POINT_B, start, stages, step_s, oblateness_m2),
            _pull_at(POINT_C, start, stages, step_s, oblateness_m2),
            _pull_at(POINT_D, start, stages, step_s, oblateness_m2),
        )
    return _state_at(END, start, stages, step_s)


@outlined
def propagate(state: State, duration_s: float, thrust_rtn: Vec3, oblateness_m2: float) -> State:
    """Forward or backward, under a thrust acceleration held in the moving RTN axes."""
    left_s = duration_s
    max_angle_rad = MAX_STEP_RAD / (1.0 + ECCENTRIC_CAUTION * min(eccentricity_of(state), 1.0))
    for _ in range(MAX_STEPS):
        if left_s == 0.0:
            break
        step_s = next_step_s(1.0 / norm(state.position_m), left_s, max_angle_rad)
        state = _step(state, step_s, thrust_rtn, oblateness_m2)
        left_s -= step_s
    return state


@onboard
def flight_effort(state: State, duration_s: float, legs: int) -> int:
    """About what a flight costs, in steps of the sweep."""
    eccentricity, _, period_s = shape(state)
    steps = 2.0 * pi / MAX_STEP_RAD * (1.0 + ECCENTRIC_CAUTION * eccentricity) * abs(duration_s) / period_s
    return 1 + int((steps + legs) * STEP_EFFORT)


@onboard
def coast(state: State, duration_s: float, oblateness_m2: float) -> State:
    return propagate(state, duration_s, ZERO, oblateness_m2)


@outlined
def fly(unburnt: State, burn: Burn, accel_m_s2: float, oblateness_m2: float) -> State:
    """The state at time zero after a burn, given the state at time zero without it."""
    state, now_s = unburnt, 0.0
    for index in range(burn.first, MAX_SEGMENTS):
        segment = burn.segments[index]
        if segment.start_s != now_s:
            state = coast(state, segment.start_s - now_s, oblateness_m2)
        now_s = segment.end_s
        state = propagate(state, now_s - segment.start_s, accel_m_s2 * segment.direction_rtn, oblateness_m2)
    return coast(state, -now_s, oblateness_m2)
