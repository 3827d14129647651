"""Commands the schedule as its time comes, and accounts for what the thruster really delivered."""

from flight.app.arcs import (
    NO_ARC,
    clipped,
    continues,
    copy_span,
    first_after,
    is_same,
    length_us,
    microseconds,
    seconds,
    thrust_time_us,
    vector,
)
from flight.app.core import Core, Task
from flight.app.gauge import NO_READING, Arrears, Reading, weigh_firing
from flight.app.history import raise_anomaly, remember
from flight.app.ledger import record
from flight.app.ports import MAX_COMMANDED, ThrustCommand, Thruster
from flight.app.saved import MAX_FLOWN, Saved
from flight.app.telemetry import report
from flight.app.times import MAX_TIME_US, NEVER_US, SECOND_US
from flight.language import I64, Record, onboard, outlined
from flight.limits import MAX_EVENTS
from flight.link.dictionary import Report
from flight.link.extensions import RETURN_OWNER, Episode
from flight.link.payloads import Arc, Happening, Mode, Thrust

LOOKAHEAD_US = 2 * SECOND_US
"""An arc is commanded this long before its warm-up must begin, so that a 1 Hz step is never late."""
FIRING_SLACK_US, IDLE_SLACK_US = 10_000, 1000
"""The odometer and the clock are not read at the same instant. Once firing stops, only rounding is left."""
ODOMETER_LAG_US = 3 * SECOND_US
"""An excess up to this is a stale odometer catching up. It stays as credit, or each lag would count anew."""
BLIND_SAVE_US = 10 * SECOND_US
"""Without an odometer, the saved time is all that tells how much was flown before a reset lost the clock."""
OUTAGE_REPLAN_US = 30 * SECOND_US
"""While the thruster stays off, plan again only this often."""
UNAPPLIED_ARCS = MAX_FLOWN // 2
"""The events take in flown thrust at least this often, so that they get it before it is averaged."""


class Trigger(Record):
    shortfall_us: I64  # of thrust, not yet planned for
    shortfall_since_us: I64
    withdrawn: bool  # the last step's command did not reach the thruster
    stuck: bool  # and the history knows
    firing: bool  # by the thruster's last report
    reading: Reading  # for the next step
    arrears: Arrears
    handed: ThrustCommand  # what the thruster had before this step


@onboard
def ready_us(saved: Saved, time_us: int) -> int:
    """The earliest that thrust can start if it is commanded at a time."""
    if saved.commanded.count > 0:
        return max(time_us, saved.ready_us)
    return time_us + microseconds(saved.parameters.settings.warm_up_s)


@onboard
def close_report(core: Core) -> None:
    if length_us(core.saved.unreported) > 0:
        core.sender.reports.thrust.arc = core.saved.unreported
        report(core, Report.THRUST.value)
        core.saved.unreported, core.saved.unsaved = NO_ARC, True


@onboard
def _note_commanded(core: Core, piece: Arc) -> None:
    saved = core.saved
    if not continues(saved.unreported, piece):
        close_report(core)
    start_us = saved.unreported.start_us if length_us(saved.unreported) > 0 else piece.start_us
    saved.unreported = Arc(start_us, piece.end_us, piece.thrust, piece.owner)
    saved.begun = saved.begun or piece.owner != RETURN_OWNER
    for index in range(MAX_EVENTS):
        if saved.events[index].number == piece.owner:
            saved.events[index].engaged = True


@onboard
def _missing_us(core: Core, thruster: Thruster, commanded_us: int) -> int:
    """How much of the thrust commanded since the last step was not delivered."""
    saved = core.saved
    known = thruster.known and 0 <= thruster.odometer_us < MAX_TIME_US
    delivered_us = thruster.odometer_us - saved.odometer_us if known and saved.odometer_known else -1
    saved.unsaved = saved.unsaved or known != saved.odometer_known
    saved.odometer_known, saved.odometer_us = known, thruster.odometer_us if known else 0
    if delivered_us < 0:  # there is no feedback, or the thruster's own count has restarted
        return 0
    saved.unexplained_us += commanded_us - delivered_us
    if saved.unexplained_us < -ODOMETER_LAG_US:
        raise_anomaly(
            core, Happening.THRUST_UNCOMMANDED, Episode.THRUST_UNCOMMANDED, seconds(-saved.unexplained_us)
        )
        saved.unexplained_us, saved.unsaved = 0, True
    slack_us = FIRING_SLACK_US if thruster.firing else IDLE_SLACK_US
    if saved.unexplained_us <= (0 if delivered_us == 0 < commanded_us and not thruster.firing else slack_us):
        return 0
    missing_us, saved.unexplained_us, saved.unsaved = saved.unexplained_us, 0, True
    return min(missing_us, commanded_us)


@outlined
def account(trigger: Trigger, core: Core, thruster: Thruster, now_us: int) -> None:
    """Move the time on, and record the thrust of the span that this passes over."""
    saved, agenda = core.saved, core.agenda
    commanded, then_us, saved.time_us = saved.commanded, saved.time_us, now_us
    commanded_us = thrust_time_us(commanded.arcs, commanded.count, then_us, now_us)
    missing_us, trigger.firing = _missing_us(core, thruster, commanded_us), thruster.known and thruster.firing

    stops = missing_us > 0 or thrust_time_us(commanded.arcs, commanded.count, now_us, now_us + 1) == 0
    fired_s = seconds(commanded_us - missing_us)
    level, surprised = weigh_firing(core, trigger.arrears, trigger.reading, fired_s, stops)
    trigger.reading, agenda.wanted = NO_READING, agenda.wanted or (surprised and saved.mode != Mode.DISABLED)

    # If the thruster is firing now, it started late; if not, it stopped early.
    skip_us, left_us = missing_us if thruster.firing else 0, commanded_us - missing_us
    for index in range(commanded.count):
        piece = clipped(commanded.arcs[index], then_us, now_us)
        if length_us(piece) == 0:
            continue
        _note_commanded(core, piece)
        delivered = clipped(piece, piece.start_us + skip_us, piece.start_us + skip_us + left_us)
        skip_us, left_us = max(skip_us - length_us(piece), 0), left_us - length_us(delivered)
        if length_us(delivered) > 0:
            r, t, n = level * vector(piece.thrust)
            record(
                saved.ledger, Arc(delivered.start_us, delivered.end_us, Thrust(r, t, n), 0), agenda.began_us
            )

    if saved.mode == Mode.ACTIVE:  # thrust that a stall or a reset kept from being commanded is missing too
        missing_us += max(
            thrust_time_us(saved.schedule.arcs, saved.schedule.count, then_us, now_us) - commanded_us, 0
        )
    if trigger.shortfall_us == 0:
        trigger.shortfall_since_us = now_us
    trigger.shortfall_us += missing_us
    saved.doubted_us = now_us if surprised or missing_us > 0 else saved.doubted_us
    recovered = thruster.firing or missing_us == 0
    if trigger.shortfall_us > 0 and (recovered or now_us - trigger.shortfall_since_us >= OUTAGE_REPLAN_US):
        raise_anomaly(core, Happening.THRUST_SHORT, Episode.THRUST_SHORT, seconds(trigger.shortfall_us))
        trigger.shortfall_us, agenda.wanted = 0, saved.mode != Mode.DISABLED
    ledger = saved.ledger
    unapplied = ledger.count - first_after(ledger.arcs, ledger.count, agenda.began_us)
    schedule = saved.schedule
    returned = schedule.count > 0 and schedule.arcs[schedule.count - 1].owner == RETURN_OWNER
    if returned and then_us < schedule.arcs[schedule.count - 1].end_us <= now_us:  # see where it really ended
        agenda.wanted = True
    if unapplied >= UNAPPLIED_ARCS and saved.mode == Mode.ACTIVE and agenda.task == Task.IDLE:
        agenda.wanted = True


@onboard
def account_by_odometer(trigger: Trigger, core: Core, thruster: Thruster) -> None:
    """After a reset that lost the clock: the commanded arcs were flown for as long as the odometer says."""
    saved, until_us = core.saved, core.saved.time_us
    if not (thruster.known and saved.odometer_known and 0 <= thruster.odometer_us < MAX_TIME_US):
        return
    left_us = thruster.odometer_us - saved.odometer_us
    for index in range(saved.commanded.count):
        piece = clipped(saved.commanded.arcs[index], saved.time_us, NEVER_US)
        if left_us > 0 and length_us(piece) > 0:
            until_us, left_us = piece.start_us + min(left_us, length_us(piece)), left_us - length_us(piece)
    account(trigger, core, thruster, until_us)


@outlined
def command(core: Core, clock_lost: bool) -> int:
    """Bring the commanded thrust up to date, and return when it next needs to be."""
    saved, now_us = core.saved, core.saved.time_us
    schedule, commanded = saved.schedule, saved.commanded
    warm_up_us = microseconds(saved.parameters.settings.warm_up_s)
    allowed = saved.mode == Mode.ACTIVE and not clock_lost
    cold = first_after(commanded.arcs, commanded.count, now_us - 1) == commanded.count
    if cold:
        saved.ready_us = now_us + warm_up_us
    if allowed and thrust_time_us(schedule.arcs, schedule.count, now_us, saved.ready_us) > 0:
        copy_span(schedule, schedule, saved.ready_us, NEVER_US)
        core.agenda.wanted = True

    count, changed, due_us = 0, False, NEVER_US
    for index in range(first_after(schedule.arcs, schedule.count, now_us), schedule.count if allowed else 0):
        arc = schedule.arcs[index]
        announce_us = arc.start_us - warm_up_us - LOOKAHEAD_US
        if announce_us > now_us:
            due_us = min(due_us, announce_us)
        if announce_us > now_us or count == MAX_COMMANDED:
            break
        changed = changed or not is_same(commanded.arcs[count], arc)
        commanded.arcs[count], count, due_us = arc, count + 1, min(due_us, arc.end_us)
    changed, commanded.count = changed or count != commanded.count, count
    if count == 0 or not continues(saved.unreported, clipped(commanded.arcs[0], now_us, NEVER_US)):
        close_report(core)
    blind = length_us(saved.unreported) > 0 and not (saved.odometer_known or saved.on_bench)
    overdue = blind and now_us - saved.sealed_us >= BLIND_SAVE_US
    core.saved.unsaved = core.saved.unsaved or changed or overdue
    if not saved.on_bench:
        core.output.thrust, core.output.thrust_changed = commanded, core.output.thrust_changed or changed
    return due_us


@onboard
def take_back(trigger: Trigger, core: Core) -> None:
    """The thruster never got the last step's command, so it goes on with the one before."""
    core.saved.commanded, core.saved.unsaved = trigger.handed, True
    if not trigger.stuck:
        remember(core, Episode.HAND_OVER_FAILED, 0.0)
    trigger.stuck = trigger.withdrawn = True


@onboard
def stand_down(trigger: Trigger, core: Core) -> None:
    """In place of the last step's command, turn the thruster off."""
    output = core.output
    if trigger.withdrawn:
        return
    output.thrust_changed = trigger.handed.count > 0 or (output.thrust_changed and output.thrust.count == 0)
    core.saved.commanded.count = output.thrust.count = 0


@onboard
def begin_step(trigger: Trigger, saved: Saved) -> bool:
    """True if the thruster must be commanded again, whether or not anything changes."""
    again = trigger.stuck = trigger.withdrawn
    trigger.withdrawn, trigger.handed = False, saved.commanded
    return again
