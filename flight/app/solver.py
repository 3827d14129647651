"""Builds the schedule: one verified list of thrust for all held events, over as many steps as it takes.

    catch up ⇄ forecast ─ base ─ choose ─┬─ (reassess or weigh the incumbent) ─ adopt
                                   ↑     └─ plan ⇄ trial ─┐
                                   └──────────────────────┘

Each event first takes in the thrust flown so far. Then, while any is unsafe under the draft, the most
urgent gets a burn in the time that the draft leaves free, so overlapping burns start earlier. Every
candidate is flown on every event's orbit. Meanwhile the old schedule stands.
"""

from flight.app.adoption import adopt, challenges_incumbent, is_imminent, is_overtaken, prefers_incumbent
from flight.app.arcs import copy_span, microseconds, remove_owner
from flight.app.assessment import JUDGING_EFFORT, UNJUDGED, examine, judge, propagate_on
from flight.app.choice import (
    MAX_BURNS_EACH,
    WORTHWHILE,
    drafted_for,
    endangers_any,
    is_acceptable,
    most_urgent,
    risk_for_choice,
    troubles,
    weigh,
)
from flight.app.proposal import (
    CANDIDATES,
    SIDES,
    TRIAL_OWNER,
    allowance_m_s,
    enter_trial,
    keep_trial,
    propose,
)
from flight.app.saved import MAX_EVENTS, Schedule
from flight.app.state import Application, Assessments, Task
from flight.app.times import NEVER_US, SECOND_US
from flight.app.windows import enforce_windows
from flight.language import clear, onboard, outlined
from flight.link.packets import Mode, Standing
from flight.planning.planner import advance_plan
from flight.planning.records import Method
from flight.risk.region import UNCONSTRAINED
from flight.status import Status

STEP_EFFORT = 1500
"""Work in one step, in steps of the sweep; the task under way when it runs out is finished."""
CHORE_EFFORT = 5
THOROUGH_CONTESTS = 2
"""After this many burns have met a conflict, the rest try each side only at the target, to save time."""


@outlined
def _begin(app: Application, latency_us: int) -> None:
    """Solve for thrust from `latency_us` ahead, which is how long the answer may take."""
    solver, saved = app.runtime.solver, app.saved
    solver.task, solver.slot, solver.wanted, solver.choices = Task.CATCH_UP, 0, False, 0
    solver.began_us, solver.frozen_us = saved.time_us, saved.time_us + latency_us
    solver.spent_m_s, solver.propagation.begun, solver.draft.count = saved.ledger.delta_v_m_s, False, 0
    solver.reassessed, solver.contests = solver.opening > 0, 0
    if saved.mode != Mode.ACTIVE:
        saved.schedule.count = 0
    for slot in range(MAX_EVENTS):
        clear(solver.efforts[slot])


@outlined
def solve_afresh(app: Application) -> None:
    """Abandon any solution under way, because what it was solving has changed."""
    solver = app.runtime.solver
    solver.task, solver.wanted = Task.IDLE, app.saved.mode != Mode.DISABLED


@outlined
def _catch_up(app: Application) -> int:
    solver, saved = app.runtime.solver, app.saved
    if solver.slot == MAX_EVENTS:
        enforce_windows(app)
        copy_span(solver.draft, saved.schedule, solver.began_us, solver.frozen_us)
        for slot in range(MAX_EVENTS):
            solver.efforts[slot].committed = saved.events[slot].number != 0 and drafted_for(
                app, saved.events[slot]
            )
        solver.task, solver.slot = Task.BASE if solver.draft.count > 0 else Task.CHOOSE, 0
        return CHORE_EFFORT
    event, assessment, ledger = saved.events[solver.slot], UNJUDGED, saved.ledger
    if event.number != 0:
        spent = propagate_on(
            solver.propagation, event, app.settings, ledger.arcs, ledger.count, solver.began_us
        )
        if spent > 0:
            event.stale = event.stale or spent > 1 or solver.propagation.time_us != event.alert.tca_us
            return spent
        event.flown, event.applied_us = solver.propagation.states, max(event.applied_us, solver.began_us)
        assessment = judge(app, event.alert, event.flown)
        event.miss_m, event.pc = assessment.miss_m, assessment.pc
    solver.base.of[solver.slot] = assessment
    if event.number == 0:
        solver.slot += 1
        return 0
    if is_acceptable(app, solver.slot, assessment) or event.vetoed:
        event.status, event.forecast_us = Status.SAFE if assessment.judged else examine(app, event.alert), 0
    elif event.stale or event.forecast_us <= solver.began_us:
        propose(app, event, assessment.worst, 0, False)
        solver.task = Task.FORECAST
        return JUDGING_EFFORT
    solver.slot += 1
    return JUDGING_EFFORT


@onboard
def _needs_least_fuel(app: Application) -> bool:
    """Whether the planner's burn breaks the Δv limit, and an earlier start might not."""
    planner = app.planner
    return (
        planner.request.settings.method != Method.FUEL
        and planner.plan.summary.delta_v_m_s > allowance_m_s(app)
    )


@onboard
def _forecast(app: Application) -> int:
    """The burn that an event would need on its own, which tells the operator how long there is to wait."""
    solver, summary = app.runtime.solver, app.planner.plan.summary
    if advance_plan(app.planner) == Status.WORKING:
        return app.planner.effort
    event = app.saved.events[solver.slot]
    if summary.status == Status.PLANNED and _needs_least_fuel(app):
        propose(app, event, solver.base.of[solver.slot].worst, 0, True)
        return app.planner.effort
    event.status, event.stale, event.forecast_m_s = summary.status, False, summary.delta_v_m_s
    event.forecast_us = event.alert.tca_us - microseconds(summary.lead_time_s)
    event.planned_miss_m, event.planned_pc = summary.verified.miss_m, summary.verified.pc
    solver.task, solver.slot = Task.CATCH_UP, solver.slot + 1
    return app.planner.effort


@outlined
def _look_ahead(app: Application, thrust: Schedule, assessments: Assessments) -> int:
    """Judge one more event under a schedule, or fly one more leg toward that. Negative when all are done."""
    solver, settings = app.runtime.solver, app.settings
    if solver.slot == MAX_EVENTS:
        solver.slot = 0
        return -1
    event, assessment, spent = app.saved.events[solver.slot], UNJUDGED, 0
    if event.number != 0:
        spent = propagate_on(solver.propagation, event, settings, thrust.arcs, thrust.count, NEVER_US)
        if spent > 0:
            return spent
        assessment, spent = judge(app, event.alert, solver.propagation.states), JUDGING_EFFORT
    assessments.of[solver.slot] = assessment
    solver.slot += 1
    return spent


@outlined
def _try_candidate(app: Application, candidate: int, least_fuel: bool) -> None:
    solver = app.runtime.solver
    choice = solver.choice
    choice.candidate, choice.least_fuel, solver.task = candidate, least_fuel, Task.PLAN
    propose(app, app.saved.events[choice.slot], solver.base.of[choice.slot].worst, candidate, least_fuel)


@onboard
def _is_worse_than_idle(app: Application, assessments: Assessments) -> bool:
    unsafe, risk = troubles(app, assessments)
    return unsafe > 0 and WORTHWHILE * risk > app.runtime.solver.idle_risk


@onboard
def _reassess(app: Application) -> None:
    """Thrust that new data has made worse than none stops now, however long finding better takes."""
    solver = app.runtime.solver
    solver.reassessed, solver.task = True, Task.CHOOSE
    if _is_worse_than_idle(app, solver.trial):
        app.saved.schedule.count = 0
        _begin(app, solver.frozen_us - solver.began_us)


@onboard
def _choose(app: Application) -> None:
    solver, slot = app.runtime.solver, most_urgent(app)
    choice, previous = solver.choice, solver.choice.slot
    if solver.choices == 0:
        solver.idle_risk = troubles(app, solver.base)[1]
        if not solver.reassessed and slot >= 0 and is_imminent(app):
            solver.task = Task.REASSESS
            return
    if slot < 0 and _is_worse_than_idle(app, solver.base):
        # Burns that each looked like an improvement add up to none.
        copy_span(solver.draft, solver.draft, solver.began_us, solver.frozen_us)
        for each in range(MAX_EVENTS):
            solver.efforts[each].burns, solver.efforts[each].shortfall = MAX_BURNS_EACH, Standing.CONFLICT
        solver.task, solver.idle_risk = Task.BASE, UNCONSTRAINED
        return
    if slot < 0:
        solver.task = Task.INCUMBENT
        if not challenges_incumbent(app):
            _finish(app, False)
        return
    clear(choice)
    choice.slot, choice.best = slot, -1
    choice.best_score = risk_for_choice(app, solver.base) - (1.0 - WORTHWHILE) * solver.base.of[slot].risk
    choice.final = solver.choices == 0 and solver.opening > 0
    solver.rivals = solver.rivals or (solver.choices > 0 and slot != previous)
    solver.choices += 1
    _try_candidate(app, solver.opening if choice.final else 0, False)


@onboard
def _plan(app: Application) -> int:
    solver, planner = app.runtime.solver, app.planner
    choice, status = solver.choice, advance_plan(planner)
    spent = planner.effort
    if status == Status.WORKING:
        return spent
    if _needs_least_fuel(app):
        _try_candidate(app, choice.candidate, True)
        return spent
    if choice.least_fuel or planner.plan.summary.delta_v_m_s > allowance_m_s(app):
        solver.efforts[choice.slot].shortfall = Standing.OVER_LIMIT
    enter_trial(app, app.saved.events[choice.slot])
    solver.task = Task.TRIAL
    return spent + CHORE_EFFORT


@onboard
def _settle_trial(app: Application) -> None:
    """Keep the trial, or take it out and go on to the next candidate, or back to the best."""
    solver = app.runtime.solver
    choice, tried = solver.choice, solver.efforts[solver.choice.slot]
    if not choice.final:
        endangers = endangers_any(app)
        weigh(app, endangers)
        if choice.candidate == 0 and endangers:
            tried.shortfall, solver.contests = Standing.CONFLICT, solver.contests + 1
        # The first candidate is the event's own best, so only harm to another calls for more.
        candidates = CANDIDATES if solver.contests <= THOROUGH_CONTESTS else SIDES
        searched = choice.candidate + 1 == candidates or (choice.candidate == 0 and not endangers)
        if not (searched or (choice.best_is_clean and (choice.candidate + 1) % SIDES == 0)):
            remove_owner(solver.draft, TRIAL_OWNER)
            _try_candidate(app, choice.candidate + 1, False)
            return
        if choice.best != choice.candidate:
            remove_owner(solver.draft, TRIAL_OWNER)
            if choice.best < 0:
                tried.burns, solver.task = MAX_BURNS_EACH, Task.CHOOSE
            else:
                choice.final = True
                _try_candidate(app, choice.best, False)
            return
    keep_trial(solver.draft, app.saved.events[choice.slot].number)
    solver.base, solver.task = solver.trial, Task.CHOOSE
    reached = solver.base.of[choice.slot].safe or app.planner.plan.summary.status == Status.PLANNED
    tried.burns, tried.committed = tried.burns + 1 if reached else MAX_BURNS_EACH, True


@outlined
def _finish(app: Application, keep_incumbent: bool) -> None:
    solver = app.runtime.solver
    if not keep_incumbent and is_overtaken(app):
        _begin(app, 2 * (app.saved.time_us - solver.began_us) + SECOND_US)
        return
    unsafe = adopt(app, keep_incumbent)
    # Each burn was chosen before the next was known. If that ended badly, try the first on each side.
    if unsafe > 0 and solver.rivals and solver.opening + 1 < SIDES and not solver.wanted:
        solver.opening += 1
        _begin(app, 0)
    else:
        solver.task = Task.IDLE


@onboard
def _work(app: Application) -> int:
    solver = app.runtime.solver
    task = solver.task
    if task == Task.CATCH_UP:
        return _catch_up(app)
    if task == Task.FORECAST:
        return _forecast(app)
    if task == Task.PLAN:
        return _plan(app)
    if task == Task.CHOOSE:
        _choose(app)
        return CHORE_EFFORT
    thrust = app.saved.schedule if task == Task.INCUMBENT or task == Task.REASSESS else solver.draft
    spent = _look_ahead(app, thrust, solver.base if task == Task.BASE else solver.trial)
    if spent >= 0:
        return spent
    if task == Task.BASE:
        solver.task = Task.CHOOSE
    elif task == Task.REASSESS:
        _reassess(app)
    elif task == Task.TRIAL:
        _settle_trial(app)
    else:
        _finish(app, prefers_incumbent(app))
    return CHORE_EFFORT


@outlined
def solve_on(app: Application) -> None:
    """Do one step's share of the work."""
    solver, spent = app.runtime.solver, 0
    if solver.task == Task.IDLE and solver.wanted:
        solver.opening, solver.rivals = 0, False
        _begin(app, 0)
    for _ in range(2 * STEP_EFFORT):
        if solver.task == Task.IDLE or spent >= STEP_EFFORT:
            break
        spent += _work(app)
