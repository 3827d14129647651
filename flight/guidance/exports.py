"""The planner's entry points for the ground, which plans by calling the flight code."""

from flight.guidance import propagation
from flight.guidance.orbit import oblateness
from flight.guidance.planner import Planner, make_plan
from flight.guidance.records import Dynamics, State
from flight.language import Record, onboard
from flight.numerics.vectors import Vec3


class Leg(Record):
    """A state, to be moved over a span under constant RTN thrust."""

    state: State
    duration_s: float
    thrust_rtn_m_s2: Vec3
    dynamics: Dynamics


@onboard
def plan(planner: Planner) -> int:
    return make_plan(planner).value


@onboard
def propagate(leg: Leg) -> None:
    leg.state = propagation.propagate(
        leg.state, leg.duration_s, leg.thrust_rtn_m_s2, oblateness(leg.dynamics)
    )


EXPORTS = (plan, propagate)
