"""When thrust is forbidden: as windows for the planner, and as a check on the standing schedule."""

from flight.app.arcs import copy_span, first_after, microseconds, seconds
from flight.app.saved import Event, Saved, Schedule
from flight.app.times import NEVER_US
from flight.dynamics.burn import Window, Windows, forbid
from flight.language import I64, Array, Value, inlined, onboard, outlined
from flight.limits import MAX_EVENTS
from flight.link.extensions import LaterEclipses
from flight.link.payloads import MAX_ECLIPSES, Eclipse

ECLIPSE_SLACK_US = 500_000
"""Half of what the ground pads an eclipse by. A newer orbit moves its edges by less, and that is harmless."""


class Reach(Value):
    """The span in which thrust is being planned, in seconds from an epoch."""

    epoch_us: I64
    earliest_s: float
    latest_s: float


@inlined
def _has_windows(event: Event) -> bool:
    return event.number != 0 and (event.engaged or event.windowed)


@outlined
def _forbid(windows: Windows, reach: Reach, start_s: float, end_s: float) -> None:
    if start_s < end_s and end_s > reach.earliest_s and start_s < reach.latest_s:
        forbid(windows, Window(max(start_s, reach.earliest_s - 1.0), min(end_s, reach.latest_s + 1.0)))


@outlined
def forbid_operators(windows: Windows, reach: Reach, saved: Saved) -> None:
    """Start the windows with the operator's."""
    parameters, windows.count = saved.parameters, 0
    for number in range(parameters.forbidden_count):
        start_us, end_us, from_tca = parameters.forbidden[number]
        for index in range(MAX_EVENTS if from_tca else 1):
            event = saved.events[index]
            if not from_tca or _has_windows(event):
                origin_us = (event.alert.tca_us if from_tca else 0) - reach.epoch_us
                _forbid(windows, reach, seconds(origin_us + start_us), seconds(origin_us + end_us))


@outlined
def _forbid_each(windows: Windows, reach: Reach, eclipses: Array[Eclipse], tca_s: float) -> None:
    for index in range(MAX_ECLIPSES):
        _forbid(windows, reach, tca_s + eclipses[index].start_s, tca_s + eclipses[index].end_s)


@onboard
def forbid_eclipses(windows: Windows, reach: Reach, event: Event) -> None:
    """Those before an event's TCA. If its message came without them, any time may be one."""
    tca_s = seconds(event.alert.tca_us - reach.epoch_us)
    _forbid_each(windows, reach, event.alert.eclipses, tca_s)
    if not event.alert.eclipses_known:
        _forbid(windows, reach, reach.earliest_s, tca_s)


@onboard
def forbid_later_eclipses(windows: Windows, reach: Reach, later: LaterEclipses, tca_us: int) -> None:
    tca_s = seconds(tca_us - reach.epoch_us)
    _forbid_each(windows, reach, later.eclipses, tca_s)
    _forbid(windows, reach, tca_s + later.known_s, reach.latest_s)


@outlined
def _first_thrust_us(schedule: Schedule, start_us: int, end_us: int, owner: int) -> int:
    """When one owner's thrust, or anyone's for owner zero, first falls within a span."""
    for index in range(first_after(schedule.arcs, schedule.count, start_us), schedule.count):
        arc = schedule.arcs[index]
        if max(arc.start_us, start_us) >= end_us:
            break
        if owner == 0 or arc.owner == owner:
            return max(arc.start_us, start_us)
    return NEVER_US


@onboard
def _first_breach_us(saved: Saved, event: Event) -> int:
    parameters, schedule, alert, now_us = saved.parameters, saved.schedule, event.alert, saved.time_us
    breach_us = NEVER_US
    for index in range(parameters.forbidden_count if _has_windows(event) else 0):
        start_us, end_us, from_tca = parameters.forbidden[index]
        if from_tca:
            start_us, end_us = max(alert.tca_us + start_us, now_us), alert.tca_us + end_us
            breach_us = min(breach_us, _first_thrust_us(schedule, start_us, end_us, 0))
    if not parameters.no_eclipse_thrust:
        return breach_us
    if not alert.eclipses_known:
        return min(breach_us, _first_thrust_us(schedule, now_us, NEVER_US, event.number))
    for index in range(MAX_ECLIPSES):
        start_us = max(alert.tca_us + microseconds(alert.eclipses[index].start_s) + ECLIPSE_SLACK_US, now_us)
        end_us = alert.tca_us + microseconds(alert.eclipses[index].end_s) - ECLIPSE_SLACK_US
        breach_us = min(breach_us, _first_thrust_us(schedule, start_us, end_us, event.number))
    return breach_us


@outlined
def enforce_windows(saved: Saved) -> None:
    """Messages and parameters move windows. End the standing schedule where it would now first enter one."""
    breach_us = NEVER_US
    for index in range(saved.parameters.forbidden_count):
        start_us, end_us, from_tca = saved.parameters.forbidden[index]
        if not from_tca:
            breach_us = min(
                breach_us, _first_thrust_us(saved.schedule, max(start_us, saved.time_us), end_us, 0)
            )
    for index in range(MAX_EVENTS):
        if saved.events[index].number != 0:
            breach_us = min(breach_us, _first_breach_us(saved, saved.events[index]))
    if breach_us != NEVER_US:
        copy_span(saved.schedule, saved.schedule, -NEVER_US, breach_us)
        saved.unsaved = True
