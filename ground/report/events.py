"""Plans gathered into events, and put in order of urgency."""

from collections.abc import Iterable
from typing import NamedTuple

from flight.app.events import SAME_EVENT_US
from ground.planning.answer import PASSED
from ground.planning.request import identity
from ground.results import Plan
from ground.wording import is_doubtfully_safe

RANKS = ("too_late", "unreachable", "planned", "doubtful", "unsupported", "rejected", "passed", "safe")


def standing_of(plan: Plan) -> str:
    """One of `RANKS`."""
    if plan.reason == PASSED:
        return "passed"
    return "doubtful" if is_doubtfully_safe(plan) else plan.status


class Event(NamedTuple):
    """The plans for each message about one close approach, oldest first."""

    history: list[Plan]

    @property
    def plan(self) -> Plan:
        return self.history[-1]

    @property
    def standing(self) -> str:
        return standing_of(self.plan)


def _urgency(event: Event) -> tuple[int, bool, float]:
    plan = event.plan
    when = plan.start or plan.tca
    if event.standing == "safe":
        return RANKS.index("safe"), False, -((plan.before and plan.before.pc) or 0.0)
    return RANKS.index(event.standing), when is None, when.tai_us if when else -(plan.lead_time_s or 0.0)


def _precedence(plan: Plan) -> tuple[int, bool, float, float]:
    """The greatest decides: the newest, and of two with one date the riskier."""
    created, before = plan.conjunction and plan.conjunction.created, plan.before
    risk = (before.pc or 0.0, -before.miss_m) if before else (0.0, 0.0)
    return created.tai_us if created else 0, plan.status != "safe", *risk


def gather(plans: Iterable[Plan]) -> list[Event]:
    """Most urgent first. As on board, one pair of objects with TCAs close together is one event."""
    events: list[Event] = []
    by_pair: dict[tuple[str, str], list[Event]] = {}
    for plan in sorted(plans, key=_precedence):
        conjunction, tca = plan.conjunction, plan.tca
        known: list[Event] = []
        # An undated message could be the newest, so it neither replaces another nor is replaced.
        if conjunction and tca and conjunction.created and identity(conjunction.secondary):
            known = by_pair.setdefault((identity(conjunction.primary), identity(conjunction.secondary)), [])
        same = [
            e for e in known if tca and e.plan.tca and abs(e.plan.tca.tai_us - tca.tai_us) <= SAME_EVENT_US
        ]
        if not same:
            events.append(Event([plan]))
            known.append(events[-1])
        elif (plan.id, _precedence(plan)) != (same[0].plan.id, _precedence(same[0].plan)):
            same[0].history.append(plan)
    return sorted(events, key=_urgency)
