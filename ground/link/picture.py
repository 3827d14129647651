"""Asks the satellite for all that it holds. An answer is asked for again if any part is lost on the way."""

from typing import NamedTuple

from ground.api.errors import LinkError, UserError
from ground.kernel.codec import Report, text_of
from ground.kernel.packets import (
    BURN_GAP_US,
    SEQUENCE_MASK,
    BurnReport,
    Entry,
    EventDetail,
    EventReport,
    Health,
    Housekeeping,
    Outlook,
    PlanReport,
)
from ground.link.payloads import as_sent
from ground.link.session import TRIES, Session


class Picture(NamedTuple):
    housekeeping: Housekeeping
    events: list[EventReport]
    plan: PlanReport
    burns: list[BurnReport]
    details: dict[int, EventDetail]
    """By event. A target of the first release sends none, and no outlook."""
    outlook: Outlook | None


def _whole_answer(reports: list[Report]) -> list[Report]:
    """The reports from the last acceptance to its completion, or none if one of them was lost."""
    counted = [(index, report) for index, report in enumerate(reports) if not report.is_extension]
    end = max(place for place, (_, report) in enumerate(counted) if report.name == "completed")
    for start in reversed(range(end)):
        index, report = counted[start]
        if (counted[start + 1][1].sequence - report.sequence) & SEQUENCE_MASK != 1:
            break
        if report.name == "accepted":
            return reports[index : counted[end][0]]
    return []


def picture(session: Session) -> Picture:
    """Asked for again if any part is lost on the way."""
    for _ in range(TRIES):
        answer = _whole_answer(session.command("report_events"))
        events, plans, burns, details, outlooks = (
            [r.payload for r in answer if r.name == name]
            for name in ("event", "plan", "burn", "event_detail", "outlook")
        )
        if plans and (not session.extended or (outlooks and len(details) == len(events))):
            events.sort(key=lambda event: event.tca_us)
            by_event, outlook = (
                {detail.event: detail for detail in details},
                outlooks[-1] if outlooks else None,
            )
            return Picture(session.housekeeping(), events, plans[-1], burns, by_event, outlook)
    raise LinkError("parts of the status were lost on the link; try again")


def named_event(seen: Picture, name: str) -> EventReport:
    """By its number, or its newest message's identifier."""
    found = [event for event in seen.events if str(event.event) == name]
    found = found or [event for event in seen.events if text_of(event.message_id) == as_sent(name)]
    if len(found) != 1:
        held = ", ".join(f"{event.event} ({text_of(event.message_id)})" for event in seen.events) or "none"
        raise UserError(f"{name!r} does not name one event; those held are: {held}")
    return found[0]


def ended_burns(seen: Picture) -> list[BurnReport]:
    """Less the last one if it is under way, or about to resume."""
    resumes = (
        seen.burns and seen.plan.delta_v_m_s and seen.plan.start_us <= seen.burns[-1].end_us + BURN_GAP_US
    )
    return seen.burns[:-1] if resumes else seen.burns


class History(NamedTuple):
    entries: list[Entry]
    """Oldest first."""
    health: Health


def history(session: Session) -> History | None:
    """None for a target of the first release, which keeps none."""
    if not session.extended:
        return None
    for _ in range(TRIES):
        answer = _whole_answer(session.command("report_history"))
        entries, healths = ([r.payload for r in answer if r.name == name] for name in ("entry", "health"))
        if healths and len(entries) == healths[-1].entries:
            return History(entries, healths[-1])
    raise LinkError("parts of the history were lost on the link; try again")
