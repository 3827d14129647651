"""When thrust is forbidden: as windows for the planner, and as a check on the standing schedule."""

from flight.app.arcs import copy_span, first_after, microseconds, seconds
from flight.app.saved import MAX_EVENTS, Event, Schedule
from flight.app.state import Application
from flight.app.times import NEVER_US
from flight.dynamics.burn import Window
from flight.language import inlined, onboard, outlined
from flight.limits import MAX_WINDOWS, UNLIMITED_S
from flight.link.packets import MAX_ECLIPSES
from flight.planning.records import Request

ECLIPSE_SLACK_US = 500_000
"""Half of what the ground pads an eclipse by. A newer orbit moves its edges by less, and that is harmless."""


@inlined
def _has_windows(event: Event) -> bool:
    """A window that counts from TCA applies before that of every event that needs a burn, or has had one."""
    return event.number != 0 and (event.engaged or event.forecast_us != 0)


@outlined
def _forbid(request: Request, start_s: float, end_s: float, earliest_s: float) -> None:
    """Add a window. If it meets another, or there is no room, the nearest grows to take it in."""
    if not (start_s < end_s and end_s > earliest_s and start_s < 0.0):
        return
    start_s, end_s = max(start_s, earliest_s - 1.0), min(end_s, 1.0)
    nearest, gap_s = 0, UNLIMITED_S
    for index in range(request.windows.count):
        apart_s = max(
            request.windows.spans[index].start_s - end_s, start_s - request.windows.spans[index].end_s
        )
        if apart_s < gap_s:
            nearest, gap_s = index, apart_s
    if gap_s > 0.0 and request.windows.count < MAX_WINDOWS:
        request.windows.spans[request.windows.count] = Window(start_s, end_s)
        request.windows.count += 1
    else:
        window = request.windows.spans[nearest]
        request.windows.spans[nearest] = Window(min(window.start_s, start_s), max(window.end_s, end_s))


@outlined
def forbid_all(app: Application, event: Event, request: Request, earliest_s: float) -> None:
    """The operator's windows, this event's eclipses, and the time that the draft already uses."""
    parameters, alert, draft = app.saved.parameters, event.alert, app.runtime.solver.draft
    request.windows.count = 0
    for index in range(parameters.forbidden_count):
        start_us, end_us, from_tca = parameters.forbidden[index]
        for slot in range(MAX_EVENTS if from_tca else 1):
            other = app.saved.events[slot]
            if not from_tca or other.number == event.number or _has_windows(other):
                origin_us = (other.alert.tca_us if from_tca else 0) - alert.tca_us
                _forbid(request, seconds(origin_us + start_us), seconds(origin_us + end_us), earliest_s)
    if parameters.no_eclipse_thrust:
        if not alert.eclipses_known:
            _forbid(request, earliest_s, 0.0, earliest_s)
        for index in range(MAX_ECLIPSES):
            _forbid(request, alert.eclipses[index].start_s, alert.eclipses[index].end_s, earliest_s)
    start_us = 0
    for index in range(draft.count):
        arc = draft.arcs[index]
        if index == 0 or draft.arcs[index - 1].end_us != arc.start_us:
            start_us = arc.start_us
        if index + 1 == draft.count or draft.arcs[index + 1].start_us != arc.end_us:
            _forbid(request, seconds(start_us - alert.tca_us), seconds(arc.end_us - alert.tca_us), earliest_s)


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
def _first_breach_us(app: Application, event: Event) -> int:
    parameters, schedule, alert, now_us = (
        app.saved.parameters,
        app.saved.schedule,
        event.alert,
        app.saved.time_us,
    )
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
def enforce_windows(app: Application) -> None:
    """Messages move windows. End the standing schedule where it would now first enter one."""
    breach_us = NEVER_US
    for slot in range(MAX_EVENTS):
        if app.saved.events[slot].number != 0:
            breach_us = min(breach_us, _first_breach_us(app, app.saved.events[slot]))
    if breach_us != NEVER_US:
        copy_span(app.saved.schedule, app.saved.schedule, -NEVER_US, breach_us)
        app.runtime.must_save = True
