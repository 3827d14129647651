"""Makes a `Schedule` of what the flight application flew, and of each event's verdict."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ground.api.conjunction import Conjunction, Notice, Rejected
from ground.api.results import Segment, Status
from ground.api.schedule import Burn, Purpose, ReturnStatus, Schedule, ScheduledEvent, SearchVerdict
from ground.api.settings import Settings
from ground.api.slips import setting_slips
from ground.coordinates.times import Instant
from ground.kernel.inspection import drift_after
from ground.kernel.limits import MAX_EVENTS
from ground.kernel.orbits import unit
from ground.kernel.packets import RETURN_OWNER, Arc, Homecoming, Search, delta_v_m_s, vector
from ground.link.payloads import parameters_of
from ground.outputs import wording
from ground.planning.answer import NO_RETURN, RESERVE_SHORT, RETURN_CURE
from ground.planning.request import Refusal
from ground.planning.turns import fastest_turn
from ground.scheduling.admission import admit
from ground.scheduling.bench import Flight, fly_at_once, time_in_hand
from ground.scheduling.verdicts import judge

PLANNING_S = 15.0
"""A schedule that starts within this of its messages started as soon as it was found."""
GRAVEST_FIRST: tuple[Status, ...] = ("conflict", "too_late", "unreachable", "unsupported", "planned", "safe")
VERDICTS: dict[Search, SearchVerdict] = {Search.PROVED: "proved", Search.EXHAUSTED: "exhausted"}
STRANDED: dict[Homecoming, ReturnStatus] = {
    Homecoming.BLOCKED: "blocked",
    Homecoming.OUT_OF_REACH: "out_of_reach",
}


def _burn(arc: Arc) -> Burn:
    r, t, n = unit(vector(arc.thrust))
    purpose: Purpose = "return" if arc.owner == RETURN_OWNER else "dodge"
    return Burn(Instant(arc.start_us), Instant(arc.end_us), (r, t, n), purpose)


def _thrust(flight: Flight, settings: Settings) -> Schedule:
    """A schedule that has yet to be judged."""
    arcs = flight.story.arcs
    if not arcs:
        return Schedule("safe", now=flight.now)
    burns = tuple(map(_burn, arcs))
    nearest = min(flight.messages, key=lambda message: abs(message.alert.tca_us - arcs[0].start_us))
    return Schedule(
        "planned",
        burns=burns,
        now=flight.now,
        wait_s=max(burns[0].start - flight.now - settings.warm_up, 0.0),
        delta_v_m_s=sum(map(delta_v_m_s, arcs)),
        return_delta_v_m_s=sum((delta_v_m_s(arc) for arc in arcs if arc.owner == RETURN_OWNER), 0.0),
        drift_m_per_day=drift_after(nearest, flight.parameters, arcs),
    )


def _way_back(flight: Flight) -> tuple[ReturnStatus, Instant | None]:
    """Of the last return, where events are so far apart that there are several."""
    if flight.outlooks and (stranded := STRANDED.get(flight.outlooks[-1].homecoming)):
        return stranded, None
    planned = [outlook for outlook in flight.outlooks if outlook.deadline_us]
    if not (planned and any(arc.owner == RETURN_OWNER for arc in flight.story.arcs)):
        return "not_needed", None
    return "late" if planned[-1].homecoming == Homecoming.LATE else "planned", Instant(
        planned[-1].deadline_us
    )


def _lacks_reserve(schedule: Schedule, settings: Settings) -> bool:
    """The application starts as late as its reserve allows, so it starts at once only if it is behind."""
    hurried = schedule.wait_s is not None and schedule.wait_s <= PLANNING_S and settings.method != "fuel"
    said = any(RESERVE_SHORT in event.plan.warnings for event in schedule.events)
    return bool(settings.reserve) and schedule.status == "planned" and hurried and not said


def _warnings(schedule: Schedule, flight: Flight, settings: Settings) -> Iterator[Notice]:
    slips = setting_slips(settings)
    yield from slips
    if schedule.start and not settings.max_slew:
        thrust = [Segment(a - schedule.start, b - schedule.start, way) for a, b, way, _ in schedule.burns]
        yield from fastest_turn(thrust)[1]
    if _lacks_reserve(schedule, settings):
        yield RESERVE_SHORT
    if flight.crowded:
        text = (
            f"the satellite holds {MAX_EVENTS} events, so the later ones were taken up as others passed; "
            "every one was checked against the final thrust"
        )
        yield Notice("over_capacity", text)
    if schedule.return_status and schedule.return_status in STRANDED.values():
        yield Notice(
            NO_RETURN, f"{wording.RETURNS[schedule.return_status]}, so a drift remains; {RETURN_CURE}"
        )
    elif schedule.return_status == "late":
        yield Notice("late_return", "the return was held up, and ends after --return-within")
    for event in schedule.events:
        for notice in (notice for notice in event.plan.warnings if notice not in slips):
            yield Notice(notice.code, f"{event.ids[-1]}: {notice.message}")


def _verdict(events: Iterable[ScheduledEvent], rejected: tuple[Rejected, ...]) -> tuple[Status, str | None]:
    """The gravest, with its first cause."""
    if rejected:
        more = f" (and {len(rejected) - 1} more)" if len(rejected) > 1 else ""
        return "rejected", rejected[0].reason + more
    gravest = min(events, key=lambda event: (GRAVEST_FIRST.index(event.status), event.passed))
    return gravest.status, gravest.plan.reason and f"{gravest.ids[-1]}: {gravest.plan.reason}"


def schedule_of(inputs: Iterable[Conjunction | Rejected], settings: Settings) -> Schedule:
    parameters = parameters_of(settings)
    try:
        histories, rejected, warnings = admit(inputs, settings)
    except Refusal as refusal:
        return Schedule("rejected", str(refusal))
    if not histories:
        return Schedule(*_verdict((), rejected), warnings, rejected=rejected)

    newest = [history[-1] for history in histories]
    flight = fly_at_once(newest, time_in_hand(newest, settings), settings, parameters)
    schedule = _thrust(flight, settings)
    judged = (judge(history, index, flight, schedule, settings) for index, history in enumerate(histories))
    events = tuple(sorted(judged, key=lambda event: event.tca))
    status, reason = _verdict(events, rejected)
    schedule = replace(schedule, status=status, reason=reason, events=events, rejected=rejected)
    if any(event.status in ("conflict", "too_late", "unreachable") and not event.passed for event in events):
        # The first is the search that had every choice still open.
        verdicts = (VERDICTS[outlook.search] for outlook in flight.outlooks if outlook.search in VERDICTS)
        schedule = replace(schedule, search=next(verdicts, None))
    if settings.return_to:
        return_status, deadline = _way_back(flight)
        schedule = replace(schedule, return_status=return_status, return_deadline=deadline)
    return replace(schedule, warnings=(*warnings, *_warnings(schedule, flight, settings)))
