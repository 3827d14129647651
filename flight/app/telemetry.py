"""What the application tells the ground."""

from flight.app.arcs import extent
from flight.app.saved import MAX_EVENTS, Event
from flight.app.state import Application, is_solving
from flight.app.times import NEVER_US
from flight.language import inlined, onboard, outlined
from flight.link.dictionary import Report
from flight.link.frames import send
from flight.link.packets import Happening, released

RECENT_BURNS = 16


@inlined
def report(app: Application, which: int) -> None:
    """Send the record of one `Report`."""
    app.runtime.sender.time_us = app.saved.time_us
    send(app.runtime.sender, app.output.stream, which)


@outlined
def announce(app: Application, happening: Happening, event: int, value: float) -> None:
    reports = app.runtime.sender.reports
    expected = happening == Happening.EVENT_PASSED or happening == Happening.FIRST_START
    notice = reports.information if expected else reports.anomaly
    notice.happening, notice.event, notice.value = happening, event, value
    report(app, Report.INFORMATION.value if expected else Report.ANOMALY.value)


@outlined
def report_housekeeping(app: Application) -> None:
    saved, runtime = app.saved, app.runtime
    out = runtime.sender.reports.housekeeping
    out.mode, out.on_bench, out.configured = saved.mode, saved.on_bench, saved.configured
    out.planning, out.clock_behind = is_solving(app), runtime.clock_behind
    out.thrusting = saved.commanded.count > 0 and saved.commanded.arcs[0].start_us <= saved.time_us
    out.events = 0
    for slot in range(MAX_EVENTS):
        out.events += saved.events[slot].number != 0
    out.counter, out.last_burn, out.delta_v_m_s = (
        saved.receipt.counter,
        saved.ledger.last_burn,
        saved.ledger.delta_v_m_s,
    )
    out.refused_commands, out.damaged_frames = runtime.refused_commands, runtime.damaged_frames
    out.forged_frames, out.repeated_frames = runtime.forged_frames, runtime.repeated_frames
    out.lost_reports = runtime.sender.lost
    report(app, Report.HOUSEKEEPING.value)


@outlined
def report_event(app: Application, event: Event) -> None:
    out = app.runtime.sender.reports.event
    out.event, out.message_id, out.tca_us = event.number, event.alert.message_id, event.alert.tca_us
    out.standing, out.planner_status, out.pc_doubtful = (
        event.standing,
        released(event.status),
        event.alert.pc_doubtful,
    )
    out.miss_m, out.pc, out.planned_miss_m, out.planned_pc = (
        event.miss_m,
        event.pc,
        event.planned_miss_m,
        event.planned_pc,
    )
    out.start_us, out.delta_v_m_s = event.start_us, event.delta_v_m_s
    report(app, Report.EVENT.value)


@outlined
def report_plan(app: Application) -> None:
    schedule, out = app.saved.schedule, app.runtime.sender.reports.plan
    out.arcs = schedule.count
    out.start_us, out.end_us, out.delta_v_m_s = extent(schedule.arcs, schedule.count, 0, app.saved.time_us)
    report(app, Report.PLAN.value)


@onboard
def report_everything(app: Application) -> None:
    for slot in range(MAX_EVENTS):
        if app.saved.events[slot].number != 0:
            report_event(app, app.saved.events[slot])
    report_plan(app)
    ledger, out = app.saved.ledger, app.runtime.sender.reports.burn
    for age in range(RECENT_BURNS):
        burn = ledger.last_burn - (RECENT_BURNS - 1 - age)
        if burn > ledger.forgotten_burn:
            out.burn = burn
            out.start_us, out.end_us, out.delta_v_m_s = extent(ledger.arcs, ledger.count, burn, -NEVER_US)
            report(app, Report.BURN.value)


@onboard
def report_identity(app: Application) -> None:
    out, bench = app.runtime.sender.reports.identity, app.bench
    out.build, out.board = app.boot.build, app.boot.board
    out.last_step_ns, out.longest_step_ns, bench.longest_step_ns = (
        bench.last_step_ns,
        bench.longest_step_ns,
        0,
    )
    report(app, Report.IDENTITY.value)
