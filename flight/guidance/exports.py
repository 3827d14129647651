"""The planner's entry points for the ground, which plans by calling the flight code."""

from flight.guidance import propagation
from flight.guidance.orbit import oblateness
from flight.guidance.planner import Planner, make_plan
from flight.guidance.probability import Disc, disc_integral
from flight.guidance.records import Burn, Dynamics, State
from flight.language import Record, onboard
from flight.numerics.vectors import Vec2, Vec3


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


class Flight(Record):
    """A state at time zero, to be replaced by the one that a burn before then leads to."""

    state: State
    accel_m_s2: float
    dynamics: Dynamics
    burn: Burn


@onboard
def fly(flight: Flight) -> None:
    flight.state = propagation.fly(flight.state, flight.burn, flight.accel_m_s2, oblateness(flight.dynamics))


@onboard
def probability(
    minor_m: float, major_m: float, sigma_minor_m: float, sigma_major_m: float, hbr_m: float
) -> float:
    return disc_integral(Vec2(minor_m, major_m), Disc(hbr_m, sigma_minor_m, sigma_major_m)).pc


EXPORTS = (plan, propagate, fly, probability)
