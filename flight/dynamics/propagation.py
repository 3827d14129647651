"""The nonlinear propagation that verifies plans. It shares no integrator with the sweep.

Four-stage Gauss-Legendre collocation is of order eight and does not drift in energy, so flying back
to the start of a burn and forward again costs well under a millimetre.
"""

from math import perm, pi, prod, sqrt

from flight.dynamics.burn import Burn
from flight.dynamics.orbit import (
    MAX_STEPS,
    MU_M3_S2,
    State,
    eccentricity_of,
    gravity,
    next_step_s,
    shape,
)
from flight.language import Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.vectors import ZERO, Vec3, cross, dot, per_norm

MAX_STEP_RAD = 0.2
ECCENTRIC_CAUTION = 7.0
"""Perigee puts a singularity near the real time axis, so steps shrink by 1 + this × eccentricity."""
SHORT_STEP_RAD = 0.075
"""Each pass over the stages gains four digits on a step this short, and three on the longest."""
SHORT_STEP_PASSES = 3
LONG_STEP_PASSES = 5
SAME_STEP = 1e-7
"""After a step of the same length, to this share, its stages foretell the next so well as to spare a pass."""
STEP_EFFORT = 0.5


class Four(Value):
    """A number at each collocation point, which the compiler keeps in one vector register."""

    a: float
    b: float
    c: float
    d: float


class Stages(Value):
    """A vector at each collocation point."""

    x: Four
    y: Four
    z: Four


class Weights(Value):
    """From the value at each point, to a result at all four."""

    a: Four
    b: Four
    c: Four
    d: Four


class Flight(Value):
    """A state, and the step that led to it."""

    state: State
    step_s: float
    thrust_rtn: Vec3
    stages: Stages  # of the acceleration


_INNER, _OUTER = sqrt(3 / 7 - 2 / 7 * sqrt(1.2)), sqrt(3 / 7 + 2 / 7 * sqrt(1.2))
_NODES = ((1 - _OUTER) / 2, (1 - _INNER) / 2, (1 + _INNER) / 2, (1 + _OUTER) / 2)


def _lagrange(at: float, integrals: int) -> list[float]:
    """Each node's cubic at a fraction of the step, or its first or second integral from zero."""
    values = []
    for node in _NODES:
        p, q, r = others = [other for other in _NODES if other != node]
        coefficients = -p * q * r, p * q + q * r + r * p, -(p + q + r), 1.0
        terms = (
            c * at ** (n + integrals) / perm(n + integrals, integrals) for n, c in enumerate(coefficients)
        )
        values.append(sum(terms) / prod(node - other for other in others))
    return values


def _weights(offset: float, integrals: int) -> Weights:
    rows = (_lagrange(offset + node, integrals) for node in _NODES)
    return Weights(*(Four(*column) for column in zip(*rows, strict=True)))


NODES = Four(*_NODES)
ONCE, TWICE, NEXT = _weights(0.0, 1), _weights(0.0, 2), _weights(1.0, 0)
END_ONCE, END_TWICE = Four(*_lagrange(1.0, 1)), Four(*_lagrange(1.0, 2))
NO_STAGES = Stages(*[Four(0.0, 0.0, 0.0, 0.0)] * 3)


@inlined
def _everywhere(vector: Vec3) -> Stages:
    x, y, z = vector
    return Stages(Four(x, x, x, x), Four(y, y, y, y), Four(z, z, z, z))


@inlined
def _growing(vector: Vec3) -> Stages:
    """A vector times each point's fraction of the step."""
    return Stages(vector.x * NODES, vector.y * NODES, vector.z * NODES)


@inlined
def _mix(weights: Weights, values: Four) -> Four:
    return (values.a * weights.a + values.b * weights.b) + (values.c * weights.c + values.d * weights.d)


@inlined
def _weigh(weights: Weights, stages: Stages) -> Stages:
    return Stages(_mix(weights, stages.x), _mix(weights, stages.y), _mix(weights, stages.z))


@inlined
def _total(weights: Four, stages: Stages) -> Vec3:
    a, b, c, d = _each(stages)
    return (weights.a * a + weights.b * b) + (weights.c * c + weights.d * d)


@inlined
def _each(stages: Stages) -> tuple[Vec3, Vec3, Vec3, Vec3]:
    x, y, z = stages
    return Vec3(x.a, y.a, z.a), Vec3(x.b, y.b, z.b), Vec3(x.c, y.c, z.c), Vec3(x.d, y.d, z.d)


@inlined
def _together(a: Vec3, b: Vec3, c: Vec3, d: Vec3) -> Stages:
    return Stages(Four(a.x, b.x, c.x, d.x), Four(a.y, b.y, c.y, d.y), Four(a.z, b.z, c.z, d.z))


@inlined
def _pulls(positions: Stages, oblateness_m2: float) -> Stages:
    a, b, c, d = _each(positions)
    return _together(
        gravity(a, oblateness_m2),
        gravity(b, oblateness_m2),
        gravity(c, oblateness_m2),
        gravity(d, oblateness_m2),
    )


@inlined
def _push(position: Vec3, velocity: Vec3, thrust_rtn: Vec3) -> Vec3:
    momentum = cross(position, velocity)
    per_radius, per_momentum = per_norm(position), per_norm(momentum)
    forward = (thrust_rtn.y * per_radius * per_momentum) * cross(momentum, position)
    return (thrust_rtn.x * per_radius) * position + (thrust_rtn.z * per_momentum) * momentum + forward


@inlined
def _pushes(positions: Stages, velocities: Stages, thrust_rtn: Vec3) -> Stages:
    (a, b, c, d), (p, q, r, s) = _each(positions), _each(velocities)
    return _together(
        _push(a, p, thrust_rtn), _push(b, q, thrust_rtn), _push(c, r, thrust_rtn), _push(d, s, thrust_rtn)
    )


@inlined
def _step(last: Flight, step_s: float, per_radius: float, thrust_rtn: Vec3, oblateness_m2: float) -> Flight:
    position, velocity = last.state
    rate2, change_rtn = MU_M3_S2 * per_radius * per_radius * per_radius, thrust_rtn - last.thrust_rtn
    warm = abs(step_s - last.step_s) < SAME_STEP * abs(step_s)
    burning = dot(thrust_rtn, thrust_rtn) > 0.0
    push = _push(position, velocity, change_rtn if warm else thrust_rtn) if burning or warm else ZERO
    if warm:
        stages = _weigh(NEXT, last.stages) + _everywhere(push)
    else:
        outward = 3.0 * dot(position, velocity) * per_radius * per_radius
        stages = _everywhere(gravity(position, oblateness_m2) + push)
        stages += _growing((rate2 * step_s) * (outward * position - velocity))
    passes = (
        SHORT_STEP_PASSES if rate2 * step_s * step_s < SHORT_STEP_RAD * SHORT_STEP_RAD else LONG_STEP_PASSES
    )
    start, drifted, pushes = (
        _everywhere(position),
        _growing(step_s * velocity),
        _everywhere(push if burning else ZERO),
    )
    for done in range(int(warm), passes):
        positions = start + (drifted + (step_s * step_s) * _weigh(TWICE, stages))
        if burning and done & 1:  # the axes settle far sooner than gravity does
            pushes = _pushes(positions, _everywhere(velocity) + step_s * _weigh(ONCE, stages), thrust_rtn)
        stages = pushes + _pulls(positions, oblateness_m2)
    moved = step_s * (velocity + step_s * _total(END_TWICE, stages))
    return Flight(
        State(position + moved, velocity + step_s * _total(END_ONCE, stages)), step_s, thrust_rtn, stages
    )


@inlined
def flight_from(state: State) -> Flight:
    return Flight(state, 0.0, ZERO, NO_STAGES)


@inlined
def fly_on(
    flight: Flight, duration_s: float, thrust_rtn: Vec3, oblateness_m2: float, step_rad: float
) -> Flight:
    left_s = duration_s
    for _ in range(MAX_STEPS):
        if left_s == 0.0:
            break
        per_radius = per_norm(flight.state.position_m)
        flight = _step(
            flight, next_step_s(per_radius, left_s, step_rad), per_radius, thrust_rtn, oblateness_m2
        )
        left_s -= flight.step_s
    return flight


@onboard
def longest_step_rad(state: State) -> float:
    return MAX_STEP_RAD / (1.0 + ECCENTRIC_CAUTION * min(eccentricity_of(state), 1.0))


@outlined
def propagate(state: State, duration_s: float, thrust_rtn: Vec3, oblateness_m2: float) -> State:
    """Forward or backward, under a thrust acceleration held in the moving RTN axes."""
    return fly_on(flight_from(state), duration_s, thrust_rtn, oblateness_m2, longest_step_rad(state)).state


@onboard
def flight_effort(state: State, duration_s: float, legs: int) -> int:
    """About what a flight costs, in steps of the sweep."""
    eccentricity, _, period_s = shape(state)
    steps = 2.0 * pi / MAX_STEP_RAD * (1.0 + ECCENTRIC_CAUTION * eccentricity) * abs(duration_s) / period_s
    return 1 + int((steps + legs) * STEP_EFFORT)


@onboard
def coast(state: State, duration_s: float, oblateness_m2: float) -> State:
    return propagate(state, duration_s, ZERO, oblateness_m2) if duration_s != 0.0 else state


@outlined
def fly(unburnt: State, burn: Burn, accel_m_s2: float, oblateness_m2: float) -> State:
    """The state at time zero after a burn, given the state at time zero without it."""
    state, now_s = unburnt, 0.0
    for index in range(burn.first, MAX_SEGMENTS):
        start_s, end_s, direction_rtn = burn.segments[index]
        state = coast(state, start_s - now_s, oblateness_m2)
        state, now_s = propagate(state, end_s - start_s, accel_m_s2 * direction_rtn, oblateness_m2), end_s
    return coast(state, -now_s, oblateness_m2)
