"""A schedule as a person reads it, the same in the terminal, on a page and in an orbit file."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ground.api.results import Plan
from ground.api.schedule import Burn, Purpose, Schedule, ScheduledEvent
from ground.api.settings import Settings
from ground.coordinates.times import Instant
from ground.outputs import wording

SEARCHES = {
    "proved": "the search proved that no schedule is safe for every event; this has the lowest total risk",
    "exhausted": "the search ran out before it found a schedule that is safe for every event; one may exist",
}


class Stretch(NamedTuple):
    """Thrust without a break, though it may turn."""

    start: Instant
    end: Instant
    purpose: Purpose


def stretches(burns: Sequence[Burn]) -> list[Stretch]:
    found: list[Stretch] = []
    for start, end, _, purpose in burns:
        if found and (found[-1].end, found[-1].purpose) == (start, purpose):
            start = found.pop().start
        found.append(Stretch(start, end, purpose))
    return found


def leading_plan(schedule: Schedule) -> Plan:
    """That of the first event that needs thrust, or else the first ahead. Its state stands for the orbit."""
    return min(schedule.events, key=lambda event: (event.passed, event.status == "safe", event.tca)).plan


def is_doubtfully_safe(schedule: Schedule) -> bool:
    return schedule.status == "safe" and any(
        wording.is_doubtfully_safe(each.plan) for each in schedule.events
    )


def headline(schedule: Schedule, settings: Settings) -> tuple[str, str]:
    """The verdict, and the one fact that goes with it."""
    verdict, count = wording.VERDICTS[schedule.status], len(schedule.events)
    events = f"{count:,} events" if count != 1 else "one event"
    if is_doubtfully_safe(schedule):
        return wording.DOUBTFUL_VERDICT, "read the warning"
    if schedule.status == "planned" and schedule.start:
        when = "at" if settings.method == "fuel" else "by"
        return verdict, f"start {when} {wording.utc(schedule.start)}, for {events}"
    return verdict, schedule.reason or f"for {events}"


def facts(schedule: Schedule, settings: Settings) -> Iterator[tuple[str, str]]:
    """Labelled lines about the thrust."""
    if schedule.start and schedule.now and schedule.wait_s is not None:
        if schedule.status != "planned":
            yield "Best effort", f"start at {wording.utc(schedule.start)}"
        wait = wording.duration(schedule.wait_s) if schedule.wait_s >= 1 else "none"
        warm_up = f", then {wording.duration(settings.warm_up)} of warm-up" if settings.warm_up else ""
        yield "Time to wait", f"{wait} from {wording.utc(schedule.now)}{warm_up}"
        dodge_m_s = schedule.dodge_delta_v_m_s
        yield (
            "Dodge",
            f"{wording.speed(dodge_m_s)} in {wording.duration(dodge_m_s / settings.accel_m_s2)} of thrust",
        )
        if schedule.return_deadline:
            goal = f"to the {settings.return_to} by {wording.utc(schedule.return_deadline)}"
            yield "Return", f"{wording.speed(schedule.return_delta_v_m_s)} {goal}"
        elif schedule.return_status:
            yield "Return", wording.RETURNS[schedule.return_status]
        yield "Drift left", wording.drift(schedule.drift_m_per_day)
    if schedule.search:
        yield "Search", SEARCHES[schedule.search]


def notes(event: ScheduledEvent, settings: Settings) -> Iterator[str]:
    """What an event's row in a table has no column for."""
    if len(event.ids) > 1:
        yield f"replaces {wording.some(event.ids[:-1])}"
    if len(both := wording.probabilities(event.plan, settings)) > 1:
        yield "Pc " + "; ".join(map(" ".join, both))
    if event.plan.reason or event.passed:
        yield event.plan.reason or "it has passed"
