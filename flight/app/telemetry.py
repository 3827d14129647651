"""What the application tells the ground."""

from flight.app.arcs import extent
from flight.app.core import Core
from flight.app.saved import Event
from flight.app.times import NEVER_US
from flight.language import copy_shared, onboard, outlined
from flight.limits import MAX_EVENTS
from flight.link.dictionary import Report
from flight.link.extensions import RETURN_OWNER
from flight.link.frames import send
from flight.link.payloads import released

RECENT_BURNS = 16
REPORT_EFFORT = 12
"""Mostly of sealing it."""


@outlined
def report(core: Core, which: int) -> None:
    """Send the record of one `Report`."""
    core.sender.time_us, core.agenda.effort = core.saved.time_us, core.agenda.effort + REPORT_EFFORT
    send(core.sender, core.output.stream, which)


@outlined
def report_event(core: Core, event: Event) -> None:
    out, detail = core.sender.reports.event, core.sender.reports.event_detail
    copy_shared(detail, event)
    copy_shared(out, event)
    copy_shared(out, event.alert)
    out.event = detail.event = event.number
    out.planner_status = released(event.status)
    report(core, Report.EVENT_DETAIL.value)
    report(core, Report.EVENT.value)


@outlined
def report_outlook(core: Core) -> None:
    saved, out = core.saved, core.sender.reports.outlook
    copy_shared(out, saved.outlook)
    out.return_start_us, _, out.return_delta_v_m_s = extent(
        saved.schedule.arcs, saved.schedule.count, RETURN_OWNER, saved.time_us
    )
    report(core, Report.OUTLOOK.value)


@outlined
def report_plan(core: Core) -> None:
    schedule, out = core.saved.schedule, core.sender.reports.plan
    out.arcs = schedule.count
    out.start_us, out.end_us, out.delta_v_m_s = extent(schedule.arcs, schedule.count, 0, core.saved.time_us)
    report(core, Report.PLAN.value)


@onboard
def report_everything(core: Core) -> None:
    saved = core.saved
    for index in range(MAX_EVENTS):
        if saved.events[index].number != 0:
            report_event(core, saved.events[index])
    report_outlook(core)
    report_plan(core)
    ledger, out = saved.ledger, core.sender.reports.burn
    for age in range(RECENT_BURNS):
        burn = ledger.last_burn - (RECENT_BURNS - 1 - age)
        if burn > ledger.forgotten_burn:
            out.burn = burn
            out.start_us, out.end_us, out.delta_v_m_s = extent(ledger.arcs, ledger.count, burn, -NEVER_US)
            report(core, Report.BURN.value)


@onboard
def report_parameters(core: Core) -> None:
    copy_shared(core.sender.reports.options, core.saved.parameters.settings)
    copy_shared(core.sender.reports.parameters, core.saved.parameters)
    report(core, Report.OPTIONS.value)
    report(core, Report.PARAMETERS.value)


@onboard
def report_message(core: Core, event: Event) -> None:
    out = core.sender.reports.message
    out.event = event.number
    copy_shared(out.message, event.alert)
    copy_shared(out.message.alert, event.alert)
    report(core, Report.MESSAGE.value)
