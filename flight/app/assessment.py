"""How each held event turns out under a list of thrust arcs, by flying its own orbit through them."""

from math import sqrt

from flight.app.arcs import clipped, first_after, length_us, microseconds, seconds, vector
from flight.app.saved import LEVELS, NOMINAL, STRONG, WEAK, Event, Message, Parameters
from flight.app.state import Application, Assessment, Propagation
from flight.dynamics.orbit import State, oblateness, shape
from flight.dynamics.propagation import flight_effort, propagate
from flight.language import Array, copy_shared, inlined, onboard, outlined
from flight.link.packets import Arc
from flight.numerics.vectors import ZERO, Vec2
from flight.planning.checks import check_encounter
from flight.planning.records import Settings
from flight.planning.verification import clearance, is_below_trigger
from flight.risk.conjunction import UNKNOWN, Conjunction
from flight.risk.encounter import Encounter, Geometry, geometry_of
from flight.risk.precedence import risk_score
from flight.risk.region import UNCONSTRAINED, nearest_share
from flight.status import Status

LEG_ORBITS = 4.0
JUDGING_EFFORT = 5
UNJUDGED = Assessment(State(ZERO, ZERO), UNKNOWN, UNKNOWN, 0.0, False, True, True)


@inlined
def level_count(settings: Settings) -> int:
    return LEVELS if settings.thrust_margin > 0.0 else 1


@outlined
def propagate_on(
    propagation: Propagation, event: Event, settings: Settings, arcs: Array[Arc], count: int, until_us: int
) -> int:
    """Fly one more leg of the arcs between `event.applied_us` and `until_us`, and return its effort.

    Zero means that `propagation.states` is complete: the satellite at TCA, at each level of thrust.
    """
    tca_us = event.alert.tca_us
    if not propagation.begun:
        propagation.begun, propagation.level, propagation.states = True, 0, event.flown
        propagation.time_us, propagation.thrust_done_us = tca_us, event.applied_us
    if propagation.level == level_count(settings):
        propagation.begun = False
        return 0

    index = first_after(arcs, count, propagation.thrust_done_us)
    goal_us, thrust_rtn, burning = tca_us, ZERO, False
    if index < count:
        arc = clipped(arcs[index], propagation.thrust_done_us, min(until_us, tca_us))
        if length_us(arc) > 0:
            burning = arc.start_us == propagation.time_us
            goal_us = arc.end_us if burning else arc.start_us
            error = 0.0 if propagation.level == NOMINAL else -1.0 if propagation.level == WEAK else 1.0
            thrust_rtn = (1.0 + error * settings.thrust_margin) * vector(arc.thrust) if burning else ZERO
    if goal_us == propagation.time_us:
        propagation.level, propagation.thrust_done_us = propagation.level + 1, event.applied_us
        return 1

    longest_us = microseconds(LEG_ORBITS * shape(event.alert.conjunction.primary).period_s)
    leg_us = max(-longest_us, min(goal_us - propagation.time_us, longest_us))
    state = propagation.states[propagation.level]
    propagation.states[propagation.level] = propagate(
        state, seconds(leg_us), thrust_rtn, oblateness(settings.dynamics)
    )
    propagation.time_us += leg_us
    if burning:
        propagation.thrust_done_us = propagation.time_us
    return flight_effort(event.alert.conjunction.primary, seconds(leg_us), 1)


@inlined
def radius_m(stated_m: float, operators_m: float) -> float:
    """The operator's hard-body radius if there is one, or else the message's."""
    return operators_m if operators_m > 0.0 else stated_m


@onboard
def with_radius(conjunction: Conjunction, alert: Message, parameters: Parameters) -> None:
    copy_shared(conjunction, alert.conjunction)
    conjunction.hbr_m = radius_m(alert.conjunction.hbr_m, parameters.hbr_m)


@outlined
def examine(app: Application, alert: Message) -> Status:
    """Fill the solver's encounter from a message. `WORKING` if the targets can be judged on it."""
    solver, parameters = app.runtime.solver, app.saved.parameters
    with_radius(solver.conjunction, alert, parameters)
    return check_encounter(solver.encounter, solver.conjunction, app.settings)


@inlined
def _plane_position(geometry: Geometry, per_minor: float, per_major: float) -> Vec2:
    return Vec2(geometry.outcome.minor_m * per_minor, geometry.outcome.major_m * per_major)


@onboard
def _between(states: Array[State], encounter: Encounter, secondary: State, by_pc: bool) -> State:
    """The state for the thrust within the margin that passes nearest, on a parabola through the levels."""
    radius, sigma_x, sigma_y = encounter.disc
    per_x = 1.0 / sqrt(radius * radius + 25.0 * sigma_x * sigma_x) if by_pc else 1.0  # a contour is near 5σ
    per_y = 1.0 / sqrt(radius * radius + 25.0 * sigma_y * sigma_y) if by_pc else 1.0
    weak = _plane_position(geometry_of(encounter, states[WEAK], secondary), per_x, per_y)
    strong = _plane_position(geometry_of(encounter, states[STRONG], secondary), per_x, per_y)
    error = 2.0 * nearest_share(weak, strong - weak) - 1.0
    up, down = states[STRONG] - states[NOMINAL], states[WEAK] - states[NOMINAL]
    return states[NOMINAL] + (0.5 * error) * (up - down) + (0.5 * error * error) * (up + down)


@outlined
def judge(app: Application, alert: Message, states: Array[State]) -> Assessment:
    """An event with the satellite at these states, one for each level of thrust."""
    if examine(app, alert) != Status.WORKING:
        return UNJUDGED
    encounter, settings, secondary = (
        app.runtime.solver.encounter,
        app.settings,
        alert.conjunction.secondary,
    )
    worst, least, risk, below_trigger = states[NOMINAL], UNCONSTRAINED, 0.0, settings.trigger_pc > 0.0
    miss_m = pc = UNKNOWN
    for level in range(LEVELS + 2 if settings.thrust_margin > 0.0 else 1):
        state = states[level] if level < LEVELS else _between(states, encounter, secondary, level == LEVELS)
        geometry = geometry_of(encounter, state, secondary)
        if not geometry.found:
            continue  # thrust has moved the satellite so far that the objects no longer meet
        if level == NOMINAL:
            miss_m, pc = geometry.outcome.miss_m, geometry.outcome.pc
        margin = clearance(geometry, settings, settings.pc)
        if margin < least:
            worst, least = state, margin
        risk = max(
            risk, risk_score(geometry.outcome.pc, geometry.outcome.miss_m, settings.pc, settings.miss_m)
        )
        below_trigger = below_trigger and is_below_trigger(geometry, settings)
    return Assessment(worst, miss_m, pc, risk, True, least >= 1.0, least >= 1.0 or below_trigger)
