"""Moves a state along its orbit, by the flight code's own propagator."""

from flight.aot.host import compiled
from flight.guidance import exports
from flight.guidance.records import Dynamics, State
from flight.numerics.vectors import ZERO, Vec3
from ground.conjunction import Body


def state_of(body: Body) -> State:
    return State(Vec3(*body.position_m), Vec3(*body.velocity_m_s))


def propagate(state: State, duration_s: float, dynamics: Dynamics, thrust_rtn_m_s2: Vec3 = ZERO) -> State:
    """Forward or backward, under a thrust acceleration held in the moving RTN axes."""
    leg = exports.Leg(state, duration_s, thrust_rtn_m_s2, dynamics)
    compiled(exports.propagate)(leg)
    return leg.state
