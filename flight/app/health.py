"""Housekeeping: how the whole application stands, with its thruster and its storage."""

from flight.app.core import is_solving
from flight.app.saved import MAX_VETOES
from flight.app.state import Application, core_of
from flight.app.telemetry import report
from flight.language import copy_shared, outlined
from flight.limits import MAX_EVENTS
from flight.link.dictionary import Report
from flight.risk.precedence import SAME_EVENT_US


@outlined
def report_health(app: Application) -> None:
    saved, runtime, out = app.saved, app.runtime, app.runtime.sender.reports.health
    out.feedback, out.measured, out.entries = saved.odometer_known, saved.gauge.known, saved.history.count
    out.thrust_level, out.vetoes = 1.0 + saved.gauge.excess, 0
    for index in range(MAX_VETOES):
        out.vetoes += saved.vetoes[index].until_us - SAME_EVENT_US > saved.time_us
    out.commanded, out.firing = saved.commanded.count > 0, runtime.trigger.firing
    out.hand_over_fails, out.storage_fails = runtime.trigger.stuck, runtime.storage.failing
    report(core_of(app), Report.HEALTH.value)


@outlined
def report_state(app: Application) -> None:
    saved, runtime, out = app.saved, app.runtime, app.runtime.sender.reports.housekeeping
    report_health(app)
    out.mode, out.on_bench, out.configured = saved.mode, saved.on_bench, saved.configured
    out.planning, out.clock_behind = is_solving(runtime.agenda), runtime.clock.lost
    out.thrusting = saved.commanded.count > 0 and saved.commanded.arcs[0].start_us <= saved.time_us
    out.events = 0
    for index in range(MAX_EVENTS):
        out.events += saved.events[index].number != 0
    out.counter, out.lost_reports = saved.receipt.counter, runtime.sender.lost
    out.last_burn, out.delta_v_m_s = saved.ledger.last_burn, saved.ledger.delta_v_m_s
    copy_shared(out, runtime.counters)
    report(core_of(app), Report.HOUSEKEEPING.value)
