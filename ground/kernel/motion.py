"""The flight code's propagator and probability integral, for the ground's own use."""

from collections.abc import Sequence

from flight.aot import exports
from flight.aot.host import compiled
from flight.app.arcs import length_us, seconds, vector
from flight.dynamics.orbit import Dynamics, State
from flight.link.packets import Arc
from flight.numerics.vectors import ZERO, Vec3
from ground.api.results import Segment
from ground.kernel.segments import flight_burn

LONGEST_LEG_S = 86_400.0
"""A day of any orbit fits in the flight propagator's bounded loop."""


def propagate(state: State, duration_s: float, dynamics: Dynamics, thrust_rtn_m_s2: Vec3 = ZERO) -> State:
    """Forward or backward, under a thrust acceleration held in the moving RTN axes."""
    leg, left_s = exports.Leg(state, 0.0, thrust_rtn_m_s2, dynamics), duration_s
    while left_s:
        leg.duration_s = max(-LONGEST_LEG_S, min(left_s, LONGEST_LEG_S))
        compiled(exports.propagate)(leg)
        left_s -= leg.duration_s
    return leg.state


def fly(unburnt: State, segments: Sequence[Segment], accel_m_s2: float, dynamics: Dynamics) -> State:
    """The state at time zero after a plan's segments, given the state at time zero without them."""
    flight = exports.Flight(unburnt, accel_m_s2, dynamics, flight_burn(segments))
    compiled(exports.fly)(flight)
    return flight.state


def fly_arcs(unburnt: State, epoch_us: int, arcs: Sequence[Arc], dynamics: Dynamics) -> State:
    """The state at an epoch after the application's thrust arcs, given the state then without them."""
    state, time_us = unburnt, epoch_us
    for arc in arcs:
        if arc.start_us != time_us:
            state = propagate(state, seconds(arc.start_us - time_us), dynamics)
        state, time_us = propagate(state, seconds(length_us(arc)), dynamics, vector(arc.thrust)), arc.end_us
    return propagate(state, seconds(epoch_us - time_us), dynamics)


def disc_probability(position_m: tuple[float, float], sigmas_m: tuple[float, float], hbr_m: float) -> float:
    """For a position along the covariance's minor and major axes."""
    return compiled(exports.probability)(*position_m, *sigmas_m, hbr_m)
