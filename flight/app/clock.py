"""On-board time: the clock plus the ground's correction, steadied against the uptime."""

from flight.app.arcs import NO_ARC, seconds
from flight.app.events import forget_flown
from flight.app.ledger import end_us, shift
from flight.app.ports import Input
from flight.app.saved import MAX_EVENTS
from flight.app.solver import solve_afresh
from flight.app.state import Application
from flight.app.telemetry import announce
from flight.app.times import MAX_TIME_US, NEVER_US, SECOND_US
from flight.app.trigger import account, account_by_odometer, command
from flight.language import inlined, onboard, outlined
from flight.link.packets import Happening

JUMP_US = SECOND_US
"""The clock may differ from the uptime by this much in a step, which is slew and jitter."""
PERSISTS_US = 10 * SECOND_US
"""A clock that disagrees for this long is no passing glitch. Until then, time goes on by the uptime."""
FIRST_SETTING_US = 900 * SECOND_US


@outlined
def jump_to(app: Application, time_us: int) -> None:
    """Change the time without any passing. Thrust stops until it is planned by the new time."""
    saved, jump_us = app.saved, time_us - app.saved.time_us
    if jump_us != 0:
        saved.schedule.count = 0
        command(app)
        saved.unreported = NO_ARC
        if end_us(saved.ledger) > time_us:  # it was recorded by the wrong time, and cannot lie ahead
            shift(saved.ledger, jump_us)
            for slot in range(MAX_EVENTS):
                event = saved.events[slot]
                event.included_us += jump_us if event.included_us != -NEVER_US else 0
        for slot in range(MAX_EVENTS):
            forget_flown(saved.events[slot])
        solve_afresh(app)
    saved.time_us, app.runtime.housekeeping_due_us = time_us, 0
    app.runtime.clock_behind, app.runtime.must_save = False, True
    if abs(jump_us) > JUMP_US:
        announce(app, Happening.CLOCK_JUMPED, 0, seconds(jump_us))


@inlined
def _reading_us(app: Application, given: Input) -> int:
    clock_us = max(-MAX_TIME_US, min(given.clock_us, MAX_TIME_US))
    return max(-MAX_TIME_US, min(clock_us + app.saved.clock_offset_us, MAX_TIME_US))


@onboard
def set_time(app: Application, given: Input, time_us: int) -> None:
    app.saved.clock_offset_us += time_us - _reading_us(app, given)
    app.runtime.clock_disagrees_us = 0
    if abs(time_us - app.saved.time_us) > JUMP_US or app.runtime.clock_behind:
        jump_to(app, time_us)


@onboard
def _may_follow_clock(app: Application, jump_us: int) -> bool:
    """A held event could be lost, or dodged at the wrong time, by following a clock that has gone wrong.

    Soon after a start, though, a step forward is the clock being set for the first time.
    """
    if jump_us > 0 and app.runtime.age_us < FIRST_SETTING_US:
        return True
    held = 0
    for slot in range(MAX_EVENTS):
        held |= app.saved.events[slot].number
    return held == 0 and end_us(app.saved.ledger) <= app.saved.time_us + jump_us


@onboard
def _resume(app: Application, given: Input, reading_us: int, first: bool) -> None:
    """After a reset, the saved time is all there is to check the clock by."""
    saved, runtime = app.saved, app.runtime
    if first and not app.restored:
        saved.time_us = reading_us
    runtime.clock_behind = reading_us < saved.time_us - JUMP_US
    if not runtime.clock_behind:
        account(app, given.thruster, max(reading_us, saved.time_us))
    elif first:
        account_by_odometer(app, given.thruster)
        announce(app, Happening.CLOCK_BEHIND, 0, seconds(saved.time_us - reading_us))


@outlined
def keep_time(app: Application, given: Input, first: bool) -> None:
    """Bring the time up to the input's."""
    saved, runtime, reading_us = app.saved, app.runtime, _reading_us(app, given)
    elapsed_us = 0 if first else max(0, min(given.uptime_us - runtime.uptime_us, MAX_TIME_US))
    runtime.uptime_us, runtime.age_us = given.uptime_us, min(runtime.age_us + elapsed_us, MAX_TIME_US)
    if first or runtime.clock_behind:
        _resume(app, given, reading_us, first)
        return

    expected_us = min(saved.time_us + elapsed_us, MAX_TIME_US)
    agrees, known = abs(reading_us - expected_us) <= JUMP_US, runtime.clock_disagrees_us >= PERSISTS_US
    account(app, given.thruster, max(reading_us, saved.time_us) if agrees else expected_us)
    runtime.clock_disagrees_us = 0 if agrees else runtime.clock_disagrees_us + min(elapsed_us, SECOND_US)
    if runtime.clock_disagrees_us < PERSISTS_US:
        return
    if _may_follow_clock(app, reading_us - saved.time_us):
        runtime.clock_disagrees_us = 0
        jump_to(app, reading_us)
    elif not known:
        announce(app, Happening.CLOCK_IGNORED, 0, seconds(reading_us - saved.time_us))
