"""Asks the planner for one event's burn, and puts the answer into the draft schedule."""

from flight.app.arcs import clipped, extent, length_us, microseconds, seconds
from flight.app.assessment import with_radius
from flight.app.saved import MAX_ARCS, Event, Schedule
from flight.app.state import Application, Task
from flight.app.times import NEVER_US
from flight.app.windows import forbid_all
from flight.dynamics.burn import Burn
from flight.dynamics.orbit import State, shape
from flight.language import Table, inlined, onboard, outlined
from flight.limits import MAX_NODES, MAX_SEGMENTS, MIN_PC, SECTORS, UNLIMITED_S
from flight.link.packets import Arc, Thrust
from flight.planning.planner import begin_plan
from flight.planning.records import Method, Settings

TRIAL_OWNER = 0xFFFFFFFF
SPARE = 1e-4
"""Burns aim this share beyond the target, which covers their rounding to microseconds and 7 digits."""
MISS_SPARE = 1e-6
SIDES = SECTORS + 1
# Candidates go through every side at each of these ambitions: the target; far beyond it, which may
# clear another event too; and short of it, which may share the risk better.
PC_AMBITIONS = Table((1.0, 1e-8, 10.0, 100.0))
MISS_AMBITIONS = Table((1.0, 1.5, 0.75, 0.5))
CANDIDATES = SIDES * len(PC_AMBITIONS)
MAX_AIMED_PC = 0.5
LIMIT_SPARE = 1e-6


@inlined
def horizon_us(event: Event, settings: Settings) -> int:
    """How long before its TCA an event's burn may start."""
    horizon_s = settings.horizon_orbits * shape(event.alert.conjunction.primary).period_s
    return microseconds(min(horizon_s, settings.lead_s) if settings.lead_s > 0.0 else horizon_s)


@onboard
def ready_us(app: Application, time_us: int) -> int:
    """The earliest that thrust can start if it is commanded at a time."""
    if app.saved.commanded.count > 0:
        return max(time_us, app.saved.ready_us)
    return time_us + microseconds(app.settings.warm_up_s)


@outlined
def propose(app: Application, event: Event, primary: State, candidate: int, least_fuel: bool) -> None:
    """Start the planner on one candidate burn. Candidate zero is the best for the event alone."""
    request = app.planner.request
    with_radius(request.conjunction, event.alert, app.saved.parameters)
    request.conjunction.primary = primary
    request.settings = app.settings
    settings, ambition = request.settings, candidate // SIDES
    if settings.pc > 0.0:
        settings.pc = max(
            min(settings.pc * PC_AMBITIONS[ambition], max(settings.pc, MAX_AIMED_PC)) * (1.0 - SPARE), MIN_PC
        )
    settings.miss_m *= MISS_AMBITIONS[ambition] * (1.0 + MISS_SPARE)
    settings.trigger_pc = settings.warm_up_s = 0.0
    request.sector = candidate % SIDES
    request.time_left_s = min(
        max(seconds(event.alert.tca_us - ready_us(app, app.runtime.solver.frozen_us)), -1.0), UNLIMITED_S
    )
    if least_fuel:
        settings.method, settings.whole_intervals = Method.FUEL, False
    horizon_s = seconds(horizon_us(event, settings))
    if (
        least_fuel or app.runtime.solver.task == Task.PLAN
    ):  # only a forecast need tell too late from unreachable
        settings.lead_s = min(horizon_s, request.time_left_s) if request.time_left_s > 0.0 else horizon_s
    settings.horizon_orbits = min(settings.horizon_orbits, (MAX_NODES - 1) / settings.nodes_per_orbit)
    forbid_all(app, event, request, -horizon_s)
    begin_plan(app.planner)


@onboard
def allowance_m_s(app: Application) -> float:
    """The Δv that a new burn may use."""
    solver, limit_m_s = app.runtime.solver, app.saved.parameters.delta_v_limit_m_s
    if limit_m_s == 0.0:
        return UNLIMITED_S
    drafted_m_s = extent(solver.draft.arcs, solver.draft.count, 0, -NEVER_US)[2]
    return max(limit_m_s * (1.0 - LIMIT_SPARE) - solver.spent_m_s - drafted_m_s, 0.0)


@inlined
def _arc(burn: Burn, index: int, tca_us: int, accel_m_s2: float) -> Arc:
    start_s, end_s, direction_rtn = burn.segments[index]
    r, t, n = accel_m_s2 * direction_rtn
    return Arc(tca_us + microseconds(start_s), tca_us + microseconds(end_s), Thrust(r, t, n), TRIAL_OWNER)


@outlined
def _merge(draft: Schedule, burn: Burn, tca_us: int, accel_m_s2: float, allowed_us: int) -> None:
    """Merge in as much of the burn's beginning as the allowed time and the room admit."""
    count, until_us, last = 0, -NEVER_US, burn.first
    for index in range(burn.first, MAX_SEGMENTS):
        arc = _arc(burn, index, tca_us, accel_m_s2)
        taken_us = min(length_us(arc), allowed_us)
        if taken_us > 0 and draft.count + count < MAX_ARCS:
            count, until_us, last, allowed_us = (
                count + 1,
                arc.start_us + taken_us,
                index,
                allowed_us - taken_us,
            )
    old, draft.count = draft.count - 1, draft.count + count
    for place in range(draft.count - 1, -1, -1):
        if place == old:
            break
        for _ in range(MAX_SEGMENTS):  # past any segment that rounds to nothing
            if length_us(_arc(burn, last, tca_us, accel_m_s2)) > 0:
                break
            last -= 1
        arc = clipped(_arc(burn, last, tca_us, accel_m_s2), -NEVER_US, until_us)
        if old >= 0 and draft.arcs[old].start_us > arc.start_us:
            draft.arcs[place], old = draft.arcs[old], old - 1
        else:
            draft.arcs[place], last = arc, last - 1


@onboard
def enter_trial(app: Application, event: Event) -> None:
    """Put the planner's burn into the draft, as `TRIAL_OWNER`'s, within the Δv limit."""
    accel_m_s2 = app.settings.accel_m_s2
    allowed_us = int(min(allowance_m_s(app) / accel_m_s2, UNLIMITED_S) * 1e6)
    _merge(app.runtime.solver.draft, app.planner.plan.burn, event.alert.tca_us, accel_m_s2, allowed_us)


@onboard
def keep_trial(draft: Schedule, owner: int) -> None:
    for index in range(draft.count):
        arc = draft.arcs[index]
        if arc.owner == TRIAL_OWNER:
            draft.arcs[index] = Arc(arc.start_us, arc.end_us, arc.thrust, owner)
