"""Puts the events that need thrust to the planner: one alone to the sweep, several to the joint planner."""

from flight.app.arcs import seconds
from flight.app.events import horizon_us, period_s
from flight.app.saved import Event, Saved
from flight.app.scheduling.cases import Cases, Role, is_scheduled
from flight.app.scheduling.drafts import Frame, prepend_fixed
from flight.app.scheduling.rounds import load_threat
from flight.app.scheduling.windows import Reach, forbid_eclipses, forbid_operators
from flight.app.times import NEVER_US
from flight.app.trigger import ready_us
from flight.dynamics.burn import empty, is_empty
from flight.dynamics.orbit import State
from flight.language import I64, Value, onboard, outlined
from flight.limits import MAX_EVENTS, MAX_NODES, MAX_SEGMENTS, MIN_PC, UNLIMITED_S
from flight.numerics.vectors import unit
from flight.planning.curvature import aim_of
from flight.planning.joint.assessment import NOMINAL
from flight.planning.joint.grid import begin_grid
from flight.planning.joint.obstacles import Kind
from flight.planning.joint.optimiser import begin_optimiser, step_for
from flight.planning.joint.reserve import Reserve, forbid_spans, guard, hurries
from flight.planning.joint.steering import EQUALITY, Pointing, Span, Steering
from flight.planning.planner import begin_plan
from flight.planning.records import Attitude, Method, ReturnTo, Settings
from flight.planning.workspace import Planner, optimiser_of, table_of
from flight.sweep.backward import TRANSVERSE

SPARE = 1e-4
"""Burns aim this share beyond the target, which covers their rounding to microseconds and 7 digits."""
MISS_SPARE = 1e-6
PINNED_RAD = 1.0
"""More than the best direction of a recovery differs from its burn's."""


class Ask(Value):
    ready_us: I64  # no thrust before this
    least_fuel: bool  # whatever the method
    forecast: bool  # only a forecast need tell too late from unreachable


@outlined
def begin_lone(
    planner: Planner, saved: Saved, settings: Settings, event: Event, at: tuple[State, Ask]
) -> None:
    """`at` has the satellite at TCA without the burn."""
    request, threat, (primary, ask) = planner.request, planner.assessor.threat, at
    load_threat(threat, event, saved, event.alert.tca_us)
    request.conjunction, request.covariances, request.settings = (
        threat.conjunction,
        threat.covariances,
        settings,
    )
    request.conjunction.primary, request.sector, own = primary, 0, request.settings
    own.pc, own.miss_m = max(own.pc * (1.0 - SPARE), min(own.pc, MIN_PC)), own.miss_m * (1.0 + MISS_SPARE)
    own.reserve_s += own.warm_up_s if own.reserve_s > 0.0 else 0.0
    own.trigger_pc, own.warm_up_s, own.curvature, own.return_to = 0.0, 0.0, event.curvature, ReturnTo.NOWHERE
    request.time_left_s = min(max(seconds(event.alert.tca_us - ask.ready_us), -1.0), UNLIMITED_S)
    if ask.least_fuel:
        own.method, own.whole_intervals = Method.FUEL, False
    horizon_s = seconds(horizon_us(event, saved.parameters.settings))
    if ask.least_fuel or not ask.forecast:
        own.lead_s = min(horizon_s, request.time_left_s) if request.time_left_s > 0.0 else horizon_s
    own.horizon_orbits = min(own.horizon_orbits, (MAX_NODES - 1) / own.nodes_per_orbit)
    reach = Reach(event.alert.tca_us, -horizon_s, 0.0)
    forbid_operators(request.windows, reach, saved)
    if saved.parameters.no_eclipse_thrust:
        forbid_eclipses(request.windows, reach, event)
    begin_plan(planner)


@onboard
def _latest_s(cases: Cases, saved: Saved, settings: Settings, epoch_us: int) -> float:
    """An event that is safe, but near, may be best kept so by thrust after the others."""
    latest_s = 0.0
    for index in range(MAX_EVENTS):
        event = saved.events[index]
        tca_s, known = seconds(event.alert.tca_us - epoch_us), event.alert.eclipses_known
        if (
            is_scheduled(cases.of[index])
            and not event.vetoed
            and (known or not saved.parameters.no_eclipse_thrust)
        ):
            near = cases.of[index].role == Role.NEEDING or tca_s <= settings.horizon_orbits * period_s(event)
            latest_s = max(latest_s, tca_s) if near else latest_s
    return latest_s


@onboard
def _hold_spans(steering: Steering, cases: Cases, saved: Saved, epoch_us: int) -> None:
    """A held attitude may turn once after each event that needs thrust."""
    last_us, steering.span_count = -NEVER_US, min(cases.needing + 1, MAX_EVENTS)
    for span in range(steering.span_count):
        next_us = NEVER_US
        for index in range(MAX_EVENTS):
            tca_us = saved.events[index].alert.tca_us
            if cases.of[index].role == Role.NEEDING and last_us < tca_us < next_us:
                next_us = tca_us
        steering.spans[span], last_us = Span(seconds(next_us - epoch_us), TRANSVERSE), next_us


@outlined
def begin_joint(
    planner: Planner, saved: Saved, settings: Settings, cases: Cases, at: tuple[Frame, Reserve, bool]
) -> None:
    """`at` has the frame, from the first TCA that needs thrust; the reserve; and whether to save fuel."""
    optimiser, burn, first, (frame, reserve, least_fuel) = (
        optimiser_of(planner),
        planner.plan.burn,
        saved.events[cases.first],
        at,
    )
    grid, slow = optimiser.survey.grid, False
    empty(burn)
    prepend_fixed(burn, saved, frame)
    begin_grid(grid, first.flown[NOMINAL])
    earliest_us = max(
        ready_us(saved, frame.fixed_us) - frame.epoch_us, -horizon_us(first, saved.parameters.settings)
    )
    grid.earliest_s, grid.latest_s = seconds(earliest_us), _latest_s(cases, saved, settings, frame.epoch_us)
    if hurries(reserve):
        grid.earliest_s, least_fuel = max(grid.earliest_s, reserve.start_s), True
    step_s = period_s(first) / settings.nodes_per_orbit
    grid.step_s = step_for(grid.latest_s - grid.earliest_s, step_s, MAX_SEGMENTS - burn.first)
    reach = Reach(frame.epoch_us, grid.earliest_s, grid.latest_s)
    forbid_operators(grid.windows, reach, saved)
    for index in range(MAX_EVENTS):
        event = saved.events[index]
        slow = slow or (event.slow and cases.of[index].role == Role.NEEDING)
        if saved.parameters.no_eclipse_thrust and event.number != 0 and event.alert.eclipses_known:
            forbid_eclipses(grid.windows, reach, event)
    planner.given.windows = grid.windows
    forbid_spans(grid.windows, reserve)
    optimiser.survey.obstacles.margin = settings.thrust_margin
    _hold_spans(optimiser.sides.relaxation.steering, cases, saved, frame.epoch_us)
    either_way = settings.attitude == Attitude.TANGENTIAL and cases.needing > 1
    pointing = Pointing.EITHER_WAY if either_way else Pointing.HELD
    aim = aim_of(settings, least_fuel or settings.method == Method.FUEL, pointing)
    begin_optimiser(optimiser, table_of(planner), burn, aim, slow or cases.needing == 1)


@onboard
def pin_direction(planner: Planner, settings: Settings) -> None:
    """A held attitude that has no time to turn from the fixed thrust goes on in that direction."""
    optimiser, burn = optimiser_of(planner), planner.plan.burn
    steering, rate_rad_s = optimiser.sides.relaxation.steering, settings.max_slew_rad_s
    if rate_rad_s > 0.0 and steering.pointing == Pointing.HELD and not is_empty(burn):
        _, end_s, direction_rtn = burn.segments[MAX_SEGMENTS - 1]
        if (optimiser.survey.grid.earliest_s - end_s) * rate_rad_s < PINNED_RAD:
            steering.spans[0], steering.pinned = Span(steering.spans[0].end_s, unit(direction_rtn)), True


@onboard
def guard_the_rest(planner: Planner, cases: Cases, accel_m_s2: float) -> None:
    """An event that needs thrust, and gets more than enough from the others' burn, needs a reserve too."""
    optimiser = optimiser_of(planner)
    obstacles, steering = optimiser.survey.obstacles, optimiser.sides.relaxation.steering
    for index in range(obstacles.count):
        obstacle = obstacles.items[index]
        case = cases.of[obstacle.event]
        if case.role == Role.NEEDING and not case.binds and obstacle.kind != Kind.WATCH:
            guard(steering, obstacles, index, max(-obstacle.flown_excess, 0.0) / accel_m_s2)


@onboard
def note_binding(cases: Cases, steering: Steering, saved: Saved) -> bool:
    """By the joint planner's multipliers. True if that gives an event windows that the plan did not know.

    No thrust is for a vetoed event, even if it steers clear of it.
    """
    for index in range(MAX_EVENTS):
        cases.of[index].binds = False
    for index in range(steering.count):
        constraint = steering.constraints[index]
        if constraint.obstacle != EQUALITY and constraint.multiplier > 0.0:
            cases.of[constraint.event].binds = not saved.events[constraint.event].vetoed
    news, relative = False, False
    for index in range(MAX_EVENTS):
        event = saved.events[index]
        news = news or (cases.of[index].binds and not (event.windowed or event.engaged))
        event.windowed = event.windowed or cases.of[index].binds
    for index in range(saved.parameters.forbidden_count):
        relative = relative or saved.parameters.forbidden[index].from_tca
    return news and relative
