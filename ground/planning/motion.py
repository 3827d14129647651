"""The flight code's propagator and probability integral, for the ground's own use."""

from collections.abc import Sequence

from flight.aot import exports
from flight.aot.host import compiled
from flight.dynamics.burn import Burn
from flight.dynamics.orbit import Dynamics, State
from flight.language import size_of
from flight.limits import MAX_SEGMENTS
from flight.numerics.vectors import ZERO, Vec3
from ground.conjunction import Body
from ground.results import PackedSegments, Segment

LONGEST_LEG_S = 86_400.0
"""A day of any orbit fits in the flight propagator's bounded loop."""


def state_of(body: Body) -> State:
    return State(Vec3(*body.position_m), Vec3(*body.velocity_m_s))


def propagate(state: State, duration_s: float, dynamics: Dynamics, thrust_rtn_m_s2: Vec3 = ZERO) -> State:
    """Forward or backward, under a thrust acceleration held in the moving RTN axes."""
    leg, left_s = exports.Leg(state, 0.0, thrust_rtn_m_s2, dynamics), duration_s
    while left_s:
        leg.duration_s = max(-LONGEST_LEG_S, min(left_s, LONGEST_LEG_S))
        compiled(exports.propagate)(leg)
        left_s -= leg.duration_s
    return leg.state


def flight_burn(segments: Sequence[Segment]) -> Burn:
    burn, packed = Burn(MAX_SEGMENTS - len(segments)), PackedSegments.pack(segments)
    memoryview(burn).cast("B")[size_of(Burn) - len(packed) :] = packed
    return burn


def fly(unburnt: State, segments: Sequence[Segment], accel_m_s2: float, dynamics: Dynamics) -> State:
    """The state at time zero after a plan's segments, given the state at time zero without them."""
    flight = exports.Flight(unburnt, accel_m_s2, dynamics, flight_burn(segments))
    compiled(exports.fly)(flight)
    return flight.state


def disc_probability(position_m: tuple[float, float], sigmas_m: tuple[float, float], hbr_m: float) -> float:
    """For a position along the covariance's minor and major axes."""
    return compiled(exports.probability)(*position_m, *sigmas_m, hbr_m)
