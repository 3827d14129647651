"""Tells the ground how each event stands under the schedule."""

from flight.app.arcs import extent
from flight.app.core import Core
from flight.app.events import is_committed
from flight.app.history import announce
from flight.app.saved import Event
from flight.app.scheduling.cases import Case, Role, is_acceptable
from flight.app.telemetry import report_event
from flight.app.times import SECOND_US
from flight.language import onboard, outlined
from flight.link.payloads import Happening, Standing
from flight.planning.joint.assessment import Assessment, is_judged
from flight.planning.records import Settings
from flight.risk.conjunction import UNKNOWN
from flight.status import Status


@onboard
def _standing(event: Event, case: Case, core: Core, safe: bool, over_limit: bool) -> Standing:
    saved = core.saved
    if case.role == Role.ABSENT or case.failure != Status.WORKING:
        return Standing.UNSUPPORTED
    if event.vetoed:
        return Standing.VETOED
    if case.role == Role.LATER:
        if 0.0 < saved.parameters.delta_v_limit_m_s < saved.ledger.delta_v_m_s + event.forecast_m_s:
            return Standing.OVER_LIMIT
        return Standing.BURN_PLANNED if event.status == Status.PLANNED else Standing.UNREACHABLE
    if safe:
        if event.delta_v_m_s > 0.0 or event.forecast_us != 0:
            return Standing.BURN_PLANNED
        return Standing.AVOIDED if is_committed(event, saved) else Standing.CLEAR
    if over_limit:
        return Standing.OVER_LIMIT
    if event.status == Status.PLANNED or event.status == Status.SAFE:  # it could be safe, were it alone
        # A fault has outdated this solution or the forecast, so it is about to be solved again.
        outdated = saved.doubted_us > core.agenda.began_us or (event.stale and event.forecast_us != 0)
        return Standing.UNASSESSED if outdated else Standing.CONFLICT
    return Standing.TOO_LATE if event.status == Status.TOO_LATE else Standing.UNREACHABLE


@outlined
def update_event(
    core: Core, event: Event, case: Case, settings: Settings, verdict: tuple[Assessment, bool]
) -> None:
    """`verdict` is the event under the schedule, and whether the Δv limit has cut that short."""
    saved, schedule, (found, over_limit) = core.saved, core.saved.schedule, verdict
    start_us, _, event.delta_v_m_s = extent(schedule.arcs, schedule.count, event.number, saved.time_us)
    if case.role == Role.LATER:
        start_us, event.delta_v_m_s = event.forecast_us if event.forecast_m_s > 0.0 else 0, event.forecast_m_s
    elif case.role == Role.ABSENT:
        event.planned_miss_m = event.planned_pc = event.planned_pc_curved = UNKNOWN
    else:
        event.planned_miss_m, event.planned_pc = found.outcome.miss_m, found.outcome.pc
        event.planned_pc_curved = found.pc_curved
    committed = case.role == Role.NEEDING or is_committed(event, saved)
    safe = is_judged(found) and is_acceptable(found, settings, committed)
    standing = _standing(event, case, core, safe, over_limit)
    changed = standing != event.standing
    news = changed or event.report_due or abs(start_us - event.start_us) >= SECOND_US
    event.standing, event.start_us, event.report_due = standing, start_us, False
    if news:
        report_event(core, event)
    if changed and standing == Standing.CONFLICT:
        announce(core, Happening.CONFLICT, event.number, event.planned_pc)
    elif changed and Standing.TOO_LATE.value <= standing.value <= Standing.OVER_LIMIT.value:
        announce(core, Happening.TARGET_MISSED, event.number, event.planned_pc)
