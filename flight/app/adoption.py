"""Decides whether a finished draft replaces the schedule, and tells the ground how each event stands."""

from flight.app.arcs import copy_span, extent, first_after, thrust_time_us
from flight.app.choice import NOTICE_US, WORTHWHILE, is_acceptable, is_live, troubles
from flight.app.proposal import ready_us
from flight.app.saved import MAX_EVENTS
from flight.app.state import Application, Assessment
from flight.app.telemetry import announce, report_event, report_plan
from flight.app.times import NEVER_US, SECOND_US
from flight.language import inlined, onboard, outlined
from flight.link.packets import Happening, Mode, Standing
from flight.status import Status

WORTH_INTERRUPTING = 0.9
"""A safe burn that is under way goes on, unless a new plan needs less than this share of its thrust."""


@onboard
def is_overtaken(app: Application) -> bool:
    """Whether solving took so long that the draft can no longer be flown as it was verified."""
    solver, schedule, now_us = app.runtime.solver, app.saved.schedule, app.saved.time_us
    if app.saved.mode != Mode.ACTIVE:
        return False
    if thrust_time_us(schedule.arcs, schedule.count, solver.frozen_us, now_us) > 0:
        return True
    return thrust_time_us(solver.draft.arcs, solver.draft.count, solver.frozen_us, ready_us(app, now_us)) > 0


@onboard
def is_imminent(app: Application) -> bool:
    schedule, now_us = app.saved.schedule, app.saved.time_us
    return thrust_time_us(schedule.arcs, schedule.count, now_us, ready_us(app, now_us) + NOTICE_US) > 0


@onboard
def challenges_incumbent(app: Application) -> bool:
    """Whether the standing schedule might be the better one, and so must be judged too."""
    solver, schedule = app.runtime.solver, app.saved.schedule
    if first_after(schedule.arcs, schedule.count, solver.began_us) == schedule.count:
        return solver.opening > 0
    return (
        app.saved.commanded.count > 0
        or solver.opening > 0
        or troubles(app, solver.base)[0] > 0
        or is_overtaken(app)
    )


@onboard
def prefers_incumbent(app: Application) -> bool:
    """`solver.trial` holds the assessments under the standing schedule."""
    solver, schedule = app.runtime.solver, app.saved.schedule
    drafts_unsafe, drafts_risk = troubles(app, solver.base)
    incumbents_unsafe, incumbents_risk = troubles(app, solver.trial)
    if incumbents_unsafe > 0:
        return drafts_unsafe > 0 and drafts_risk > WORTHWHILE * incumbents_risk and _is_still_wanted(app)
    drafted_us = thrust_time_us(solver.draft.arcs, solver.draft.count, solver.began_us, NEVER_US)
    standing_us = thrust_time_us(schedule.arcs, schedule.count, solver.began_us, NEVER_US)
    return drafts_unsafe > 0 or drafted_us > WORTH_INTERRUPTING * standing_us


@onboard
def _is_still_wanted(app: Application) -> bool:
    """False if some of the standing thrust is for an event that has since cleared, or gone."""
    schedule, began_us, wanted_m_s = app.saved.schedule, app.runtime.solver.began_us, 0.0
    for slot in range(MAX_EVENTS):
        event = app.saved.events[slot]
        if event.number != 0 and event.forecast_us != 0:
            wanted_m_s += extent(schedule.arcs, schedule.count, event.number, began_us)[2]
    return wanted_m_s >= WORTHWHILE * extent(schedule.arcs, schedule.count, 0, began_us)[2]


@inlined
def _standing(app: Application, slot: int, assessment: Assessment, has_burn: bool) -> Standing:
    event, tried = app.saved.events[slot], app.runtime.solver.efforts[slot]
    if not assessment.judged:
        return Standing.UNSUPPORTED
    if event.vetoed:
        return Standing.VETOED
    if event.forecast_us != 0 and not is_live(app, slot):
        if 0.0 < app.saved.parameters.delta_v_limit_m_s < app.saved.ledger.delta_v_m_s + event.forecast_m_s:
            return Standing.OVER_LIMIT
        return Standing.BURN_PLANNED if event.status == Status.PLANNED else Standing.UNREACHABLE
    if is_acceptable(app, slot, assessment):
        if has_burn or event.forecast_us != 0:
            return Standing.BURN_PLANNED
        return Standing.AVOIDED if event.engaged else Standing.CLEAR
    if tried.shortfall == Standing.OVER_LIMIT or tried.shortfall == Standing.CONFLICT:
        return tried.shortfall
    if event.status == Status.PLANNED or event.status == Status.SAFE:  # it could be safe, were it alone
        return Standing.CONFLICT
    return Standing.TOO_LATE if event.status == Status.TOO_LATE else Standing.UNREACHABLE


@outlined
def _update_event(app: Application, slot: int, assessment: Assessment) -> None:
    event, schedule = app.saved.events[slot], app.saved.schedule
    start_us, _, delta_v_m_s = extent(schedule.arcs, schedule.count, event.number, app.saved.time_us)
    if event.forecast_us != 0 and not is_live(app, slot):
        start_us, delta_v_m_s = event.forecast_us if event.forecast_m_s > 0.0 else 0, event.forecast_m_s
    else:
        event.planned_miss_m, event.planned_pc = assessment.miss_m, assessment.pc
    standing = _standing(app, slot, assessment, delta_v_m_s > 0.0)
    changed = standing != event.standing
    news = changed or event.report_due or abs(start_us - event.start_us) >= SECOND_US
    event.standing, event.start_us, event.delta_v_m_s, event.report_due = (
        standing,
        start_us,
        delta_v_m_s,
        False,
    )
    if news:
        report_event(app, event)
    if changed and standing == Standing.CONFLICT:
        announce(app, Happening.CONFLICT, event.number, assessment.pc)
    elif changed and Standing.TOO_LATE.value <= standing.value <= Standing.OVER_LIMIT.value:
        announce(app, Happening.TARGET_MISSED, event.number, assessment.pc)


@outlined
def adopt(app: Application, keep_incumbent: bool) -> int:
    """Settle on a schedule, and return how many events it leaves unsafe."""
    solver, schedule = app.runtime.solver, app.saved.schedule
    assessments, had_arcs = solver.trial if keep_incumbent else solver.base, schedule.count > 0
    if not keep_incumbent:
        copy_span(schedule, solver.draft, app.saved.time_us, NEVER_US)
    for slot in range(MAX_EVENTS):
        if app.saved.events[slot].number != 0:
            _update_event(app, slot, assessments.of[slot])
    if not keep_incumbent and (had_arcs or schedule.count > 0):
        report_plan(app)
    app.runtime.must_save = True
    return troubles(app, assessments)[0]
