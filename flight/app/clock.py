"""On-board time: the clock plus the ground's correction, steadied against the uptime."""

from flight.app.arcs import copy_span, seconds, shift
from flight.app.core import Core, solve_afresh
from flight.app.events import forget_flown
from flight.app.history import raise_anomaly, remember
from flight.app.ledger import end_us
from flight.app.ports import Input
from flight.app.saved import Saved
from flight.app.scheduling.windows import enforce_windows
from flight.app.times import MAX_TIME_US, NEVER_US, SECOND_US
from flight.app.trigger import Trigger, account, account_by_odometer, close_report, command
from flight.language import I64, Record, inlined, onboard, outlined
from flight.limits import MAX_EVENTS
from flight.link.extensions import Episode
from flight.link.payloads import Happening

JUMP_US = SECOND_US
"""The clock may stray this far from the uptime, which is jitter."""
SLEW_SHARE = 10
"""It may also gain or lose one part in this many, as a time daemon steers it."""
PERSISTS_US = 10 * SECOND_US
"""A clock that disagrees for this long is no passing glitch. Until then, time goes on by the uptime."""
SMALL_JUMP_US = 600 * SECOND_US
FIRST_SETTING_US = 900 * SECOND_US
LONGEST_OUTAGE_US = 90 * 86_400 * SECOND_US
"""A clock this far past every held TCA more likely has the wrong year than a computer that was off."""
MAX_ERROR_S = (1 << 31) - 1
IGNORING_SAVE_US = 15 * SECOND_US
"""A fresh saved time tells, after a reset, whether an ignored clock is still wrong."""


class Clock(Record):
    lost: bool  # since a reset it has not fitted the saved state, so time stands still
    uptime_us: I64
    lag_us: I64  # of the on-board time behind the uptime's, while it keeps to the clock
    disagrees_us: I64  # for this long
    error_us: I64  # when it began to
    age_us: I64  # since the start


@onboard
def _carry_thrust(core: Core, clock_lost: bool, jump_us: int) -> None:
    """A thruster that is warm or firing stays so. When time goes back, the burn goes back with it."""
    saved, schedule, commanded = core.saved, core.saved.schedule, core.saved.commanded
    copy_span(schedule, schedule, saved.time_us, NEVER_US)
    if abs(jump_us) > SMALL_JUMP_US:
        schedule.count = 0
    command(core, clock_lost)
    close_report(core)
    if commanded.count > 0:
        shift(commanded.arcs, commanded.count, jump_us)
        shift(schedule.arcs, schedule.count, min(jump_us, 0))
        saved.ready_us, saved.doubted_us = saved.ready_us + jump_us, saved.time_us + jump_us
        core.output.thrust_changed = not saved.on_bench


@outlined
def _jump_to(clock: Clock, core: Core, time_us: int) -> None:
    """Change the time without any passing. After a large jump, thrust stops until it is planned again."""
    saved, jump_us = core.saved, time_us - core.saved.time_us
    if jump_us != 0:
        _carry_thrust(core, clock.lost, jump_us)
        if end_us(saved.ledger) > time_us:  # it was recorded by the wrong time, and cannot lie ahead
            shift(saved.ledger.arcs, saved.ledger.count, jump_us)
            saved.slot.applied_us += jump_us
            for index in range(MAX_EVENTS):
                event = saved.events[index]
                event.included_us += jump_us if event.included_us != -NEVER_US else 0
        for index in range(MAX_EVENTS):
            forget_flown(saved.events[index])
        solve_afresh(core)
    saved.time_us, core.agenda.housekeeping_us = time_us, 0
    clock.lost, saved.unsaved = False, True
    enforce_windows(saved)
    if abs(jump_us) > JUMP_US:
        raise_anomaly(core, Happening.CLOCK_JUMPED, Episode.CLOCK_JUMPED, seconds(jump_us))


@inlined
def _in_range_us(time_us: int) -> int:
    return max(-MAX_TIME_US, min(time_us, MAX_TIME_US))


@inlined
def read_clock_us(saved: Saved, given: Input) -> int:
    return _in_range_us(_in_range_us(given.clock_us) + saved.clock_offset_us)


@onboard
def set_time(clock: Clock, core: Core, given: Input, time_us: int) -> None:
    core.saved.clock_offset_us = time_us - _in_range_us(given.clock_us)
    core.saved.clock_error_s = clock.disagrees_us = clock.lag_us = 0
    if abs(time_us - core.saved.time_us) > JUMP_US or clock.lost:
        _jump_to(clock, core, time_us)


@outlined
def _last_tca_us(saved: Saved) -> int:
    """Of the held events, or −NEVER_US."""
    last_us = -NEVER_US
    for index in range(MAX_EVENTS):
        if saved.events[index].number != 0:
            last_us = max(last_us, saved.events[index].alert.tca_us)
    return last_us


@inlined
def _is_far_ahead(last_tca_us: int, reading_us: int) -> bool:
    return -NEVER_US < last_tca_us < reading_us - LONGEST_OUTAGE_US


@onboard
def _may_follow_clock(clock: Clock, saved: Saved, reading_us: int) -> bool:
    """A held event could be lost, or dodged at the wrong time, by following a clock that has gone wrong.

    Soon after a start, though, a step forward is the clock being set for the first time.
    """
    last_tca_us = _last_tca_us(saved)
    if reading_us > saved.time_us and clock.age_us < FIRST_SETTING_US and saved.clock_error_s == 0:
        return not _is_far_ahead(last_tca_us, reading_us)
    return last_tca_us == -NEVER_US and end_us(saved.ledger) <= reading_us


@onboard
def _resume(clock: Clock, trigger: Trigger, core: Core, given: Input, first: bool) -> None:
    """After a reset, the saved state is all there is to check the clock by.

    The reset may or may not have mended an ignored clock. Of the two times, the earlier one that fits holds:
    the other takes a longer outage, and could lose an event. If both fit, that doubt is recorded.
    """
    saved, reading_us = core.saved, read_clock_us(core.saved, given)
    corrected_us, earliest_us = reading_us - saved.clock_error_s * SECOND_US, saved.time_us - JUMP_US
    earlier_us = min(reading_us, corrected_us)
    now_us = earlier_us if earlier_us >= earliest_us else max(reading_us, corrected_us)
    clock.lost = now_us < earliest_us or _is_far_ahead(_last_tca_us(saved), now_us)
    if not clock.lost:
        account(trigger, core, given.thruster, _in_range_us(max(now_us, saved.time_us)))
        clock.error_us, clock.disagrees_us = reading_us - now_us, PERSISTS_US if now_us != reading_us else 0
        if now_us == earlier_us and saved.clock_error_s != 0:
            remember(core, Episode.CLOCK_UNSURE, seconds(abs(reading_us - corrected_us)))
    elif first:
        account_by_odometer(trigger, core, given.thruster)
        ahead_s = seconds(reading_us - saved.time_us)
        if now_us < earliest_us:
            raise_anomaly(core, Happening.CLOCK_BEHIND, Episode.CLOCK_BEHIND, -ahead_s)
        else:
            raise_anomaly(core, Happening.CLOCK_IGNORED, Episode.CLOCK_IGNORED, ahead_s)


@onboard
def _steady_time_us(clock: Clock, time_us: int, reading_us: int, elapsed_us: int) -> int:
    """The clock's reading while that keeps pace with the uptime, and otherwise the uptime's."""
    expected_us = min(time_us + clock.lag_us + elapsed_us, MAX_TIME_US)
    error_us, slew_us = reading_us - expected_us, elapsed_us // SLEW_SHARE if reading_us > time_us else 0
    agrees = abs(error_us) <= JUMP_US
    now_us = max(reading_us if agrees else expected_us, time_us)
    clock.lag_us = expected_us - now_us + (max(-slew_us, min(error_us, slew_us)) if agrees else 0)
    clock.error_us = error_us if clock.disagrees_us == 0 else clock.error_us
    clock.disagrees_us = 0 if agrees else clock.disagrees_us + max(1, min(elapsed_us, SECOND_US))
    return now_us


@onboard
def _save_error(clock: Clock, saved: Saved, reading_us: int) -> None:
    ignored, error_s = clock.disagrees_us >= PERSISTS_US, clock.error_us // SECOND_US
    steady = abs(reading_us - saved.time_us - clock.error_us) <= JUMP_US and abs(error_s) <= MAX_ERROR_S
    error_s = error_s if ignored and steady else 0
    overdue = error_s != 0 and saved.time_us - saved.sealed_us >= IGNORING_SAVE_US
    saved.unsaved, saved.clock_error_s = saved.unsaved or overdue or error_s != saved.clock_error_s, error_s


@outlined
def keep_time(clock: Clock, trigger: Trigger, core: Core, given: Input, first: bool) -> None:
    """Bring the time up to the input's."""
    saved, reading_us = core.saved, read_clock_us(core.saved, given)
    elapsed_us = 0 if first else max(0, min(given.uptime_us - clock.uptime_us, MAX_TIME_US))
    clock.uptime_us, clock.age_us = given.uptime_us, min(clock.age_us + elapsed_us, MAX_TIME_US)
    if first or clock.lost:
        _resume(clock, trigger, core, given, first)
        return

    known = clock.disagrees_us >= PERSISTS_US
    account(trigger, core, given.thruster, _steady_time_us(clock, saved.time_us, reading_us, elapsed_us))
    if clock.disagrees_us >= PERSISTS_US and _may_follow_clock(clock, saved, reading_us):
        clock.disagrees_us = clock.lag_us = 0
        _jump_to(clock, core, reading_us)
    elif clock.disagrees_us >= PERSISTS_US and not known:
        error_s = seconds(reading_us - saved.time_us)
        raise_anomaly(core, Happening.CLOCK_IGNORED, Episode.CLOCK_IGNORED, error_s)
    _save_error(clock, saved, reading_us)
