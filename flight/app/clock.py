"""On-board time: the clock plus the ground's correction, steadied against the uptime."""

from flight.app.arcs import copy_span, seconds, shift
from flight.app.core import Core, solve_afresh
from flight.app.events import forget_flown
from flight.app.history import raise_anomaly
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
"""The clock may differ from the uptime by this much in a step, which is slew and jitter."""
PERSISTS_US = 10 * SECOND_US
"""A clock that disagrees for this long is no passing glitch. Until then, time goes on by the uptime."""
SMALL_JUMP_US = 600 * SECOND_US
FIRST_SETTING_US = 900 * SECOND_US


class Clock(Record):
    behind: bool  # the saved time, since a reset
    uptime_us: I64
    disagrees_us: I64  # for this long
    age_us: I64  # since the start


@onboard
def _carry_thrust(core: Core, clock_behind: bool, jump_us: int) -> None:
    """A thruster that is warm or firing stays so. When time goes back, the burn goes back with it."""
    saved, schedule, commanded = core.saved, core.saved.schedule, core.saved.commanded
    copy_span(schedule, schedule, saved.time_us, NEVER_US)
    if abs(jump_us) > SMALL_JUMP_US:
        schedule.count = 0
    command(core, clock_behind)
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
        _carry_thrust(core, clock.behind, jump_us)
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
    clock.behind, saved.unsaved = False, True
    enforce_windows(saved)
    if abs(jump_us) > JUMP_US:
        raise_anomaly(core, Happening.CLOCK_JUMPED, Episode.CLOCK_JUMPED, seconds(jump_us))


@inlined
def read_clock_us(saved: Saved, given: Input) -> int:
    clock_us = max(-MAX_TIME_US, min(given.clock_us, MAX_TIME_US))
    return max(-MAX_TIME_US, min(clock_us + saved.clock_offset_us, MAX_TIME_US))


@onboard
def set_time(clock: Clock, core: Core, given: Input, time_us: int) -> None:
    core.saved.clock_offset_us += time_us - read_clock_us(core.saved, given)
    clock.disagrees_us = 0
    if abs(time_us - core.saved.time_us) > JUMP_US or clock.behind:
        _jump_to(clock, core, time_us)


@onboard
def _may_follow_clock(clock: Clock, saved: Saved, jump_us: int) -> bool:
    """A held event could be lost, or dodged at the wrong time, by following a clock that has gone wrong.

    Soon after a start, though, a step forward is the clock being set for the first time.
    """
    if jump_us > 0 and clock.age_us < FIRST_SETTING_US:
        return True
    held = 0
    for index in range(MAX_EVENTS):
        held |= saved.events[index].number
    return held == 0 and end_us(saved.ledger) <= saved.time_us + jump_us


@onboard
def _resume(clock: Clock, trigger: Trigger, core: Core, given: Input, first: bool) -> None:
    """After a reset, the saved time is all there is to check the clock by."""
    saved, reading_us = core.saved, read_clock_us(core.saved, given)
    clock.behind = reading_us < saved.time_us - JUMP_US
    if not clock.behind:
        account(trigger, core, given.thruster, max(reading_us, saved.time_us))
    elif first:
        account_by_odometer(trigger, core, given.thruster)
        raise_anomaly(core, Happening.CLOCK_BEHIND, Episode.CLOCK_BEHIND, seconds(saved.time_us - reading_us))


@outlined
def keep_time(clock: Clock, trigger: Trigger, core: Core, given: Input, first: bool) -> None:
    """Bring the time up to the input's."""
    saved, reading_us = core.saved, read_clock_us(core.saved, given)
    elapsed_us = 0 if first else max(0, min(given.uptime_us - clock.uptime_us, MAX_TIME_US))
    clock.uptime_us, clock.age_us = given.uptime_us, min(clock.age_us + elapsed_us, MAX_TIME_US)
    if first or clock.behind:
        _resume(clock, trigger, core, given, first)
        return

    expected_us = min(saved.time_us + elapsed_us, MAX_TIME_US)
    agrees, known = abs(reading_us - expected_us) <= JUMP_US, clock.disagrees_us >= PERSISTS_US
    account(trigger, core, given.thruster, max(reading_us, saved.time_us) if agrees else expected_us)
    clock.disagrees_us = 0 if agrees else clock.disagrees_us + min(elapsed_us, SECOND_US)
    if clock.disagrees_us < PERSISTS_US:
        return
    if _may_follow_clock(clock, saved, reading_us - saved.time_us):
        clock.disagrees_us = 0
        _jump_to(clock, core, reading_us)
    elif not known:
        raise_anomaly(
            core, Happening.CLOCK_IGNORED, Episode.CLOCK_IGNORED, seconds(reading_us - saved.time_us)
        )
