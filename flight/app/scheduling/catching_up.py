"""The first tasks: each event takes in the thrust flown so far, and one that needs a burn gets a forecast."""

from flight.app.arcs import first_after, microseconds
from flight.app.core import Core, Task
from flight.app.events import is_committed
from flight.app.saved import Event, Saved
from flight.app.scheduling.cases import Case, Role, is_acceptable
from flight.app.scheduling.dodges import Ask, begin_lone
from flight.app.scheduling.rounds import Progress, again, round_on
from flight.app.scheduling.work import Solver, allowance_m_s, load
from flight.app.trigger import ready_us
from flight.language import inlined, onboard, outlined
from flight.link.payloads import Standing
from flight.planning.joint.assessment import LEVELS, NOMINAL, Assessor, decides, is_judged, over_s
from flight.planning.planner import advance_plan
from flight.planning.records import Method
from flight.planning.workspace import Planner
from flight.risk.conjunction import UNKNOWN, Curvature
from flight.status import Status


@onboard
def _take_in(solver: Solver, event: Event, case: Case, assessor: Assessor, began_us: int) -> None:
    found, before = solver.round.found, event.flown[NOMINAL].position_m
    case.role, case.base, case.worst = Role.KEPT if is_judged(found) else Role.ABSENT, found, assessor.worst
    event.slow, event.lingers_us = found.slow, microseconds(over_s(assessor))
    solver.past_us = min(solver.past_us, event.alert.tca_us - event.lingers_us)
    event.miss_m = event.pc = event.pc_curved = UNKNOWN
    if is_judged(found):
        for level in range(LEVELS):
            event.flown[level] = assessor.states[level if solver.settings.thrust_margin > 0.0 else NOMINAL]
        event.miss_m, event.pc, event.pc_curved = found.outcome.miss_m, found.outcome.pc, found.pc_curved
        event.applied_us = max(event.applied_us, began_us)
        event.stale = event.stale or event.flown[NOMINAL].position_m.x != before.x


@inlined
def _forecast(solver: Solver, saved: Saved, planner: Planner, least_fuel: bool) -> None:
    index, ask = solver.round.index, Ask(ready_us(saved, solver.frozen_us), least_fuel, True)
    begin_lone(planner, saved, solver.settings, saved.events[index], (solver.cases.of[index].worst, ask))


@outlined
def catch_up(solver: Solver, core: Core, planner: Planner) -> bool:
    """False once every event has."""
    saved, work = core.saved, solver.round
    progress = round_on(work, saved, solver.cases, solver.settings, planner)
    if progress != Progress.JUDGED:
        return progress == Progress.BUSY
    event, case, found = saved.events[work.index], solver.cases.of[work.index], work.found
    if decides(event.curvature) and not (is_judged(found) or found.slow):  # the straight line may still serve
        event.curvature, case.failure = Curvature.IGNORED, found.status
        again(work)
        return True
    _take_in(solver, event, case, planner.assessor, core.agenda.began_us)
    safe = event.vetoed or is_acceptable(found, solver.settings, is_committed(event, saved))
    needs, schedule = is_judged(found) and not safe, saved.schedule
    # A dodge may pass through a bystander's danger on its way. That must not bring a window down on it.
    dodging = saved.begun and first_after(schedule.arcs, schedule.count, saved.time_us) < schedule.count
    event.windowed = event.windowed if dodging and event.standing != Standing.UNASSESSED else needs
    if not needs:
        event.status, event.forecast_us = Status.SAFE if is_judged(found) else found.status, 0
    elif solver.recovering and event.forecast_us != 0:
        event.stale = core.agenda.wanted = True
    elif event.stale or event.forecast_us <= core.agenda.began_us:
        event.forecast_us, core.agenda.task = event.alert.tca_us, Task.FORECAST
        _forecast(solver, saved, planner, False)
    return True


@outlined
def forecast_on(solver: Solver, core: Core, planner: Planner) -> None:
    """The burn that an event would need on its own, which tells the operator how long there is to wait."""
    saved, summary = core.saved, planner.plan.summary
    if advance_plan(planner) == Status.WORKING:
        return
    too_dear = summary.status == Status.PLANNED and summary.delta_v_m_s > allowance_m_s(saved, 0)
    if too_dear and planner.request.settings.method != Method.FUEL:
        _forecast(solver, saved, planner, True)
        return
    event = saved.events[solver.round.index]
    event.status, event.stale, event.forecast_m_s = summary.status, False, summary.delta_v_m_s
    event.forecast_us = event.alert.tca_us - microseconds(summary.lead_time_s)
    event.planned_miss_m, event.planned_pc = summary.verified.miss_m, summary.verified.pc
    event.planned_pc_curved, core.agenda.task = summary.verified_curved, Task.CATCH_UP
    load(solver, saved, planner.plan.burn, solver.frame)
