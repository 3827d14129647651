"""Plans gathered into events, and put in order of urgency."""

from collections.abc import Iterable
from typing import NamedTuple

from ground.api.results import Plan
from ground.api.settings import Settings
from ground.kernel.precedence import UNJUDGED_RISK, risk_score, same_event, supersedes
from ground.outputs.wording import is_doubtfully_safe
from ground.planning.models import deciding_pc
from ground.planning.request import identity

RANKS = ("too_late", "unreachable", "planned", "doubtful", "unsupported", "rejected", "passed", "safe")


def standing_of(plan: Plan) -> str:
    """One of `RANKS`."""
    if plan.missed_tca:
        return "passed"
    return "doubtful" if is_doubtfully_safe(plan) else plan.status


class Event(NamedTuple):
    """The plans for each message about one close approach, oldest first; the last stands."""

    history: list[Plan]

    @property
    def plan(self) -> Plan:
        return self.history[-1]

    @property
    def standing(self) -> str:
        return standing_of(self.plan)


def _pc(plan: Plan, settings: Settings) -> float:
    return (plan.before and deciding_pc(plan.before, plan, settings)) or 0.0


def _urgency(event: Event, settings: Settings) -> tuple[int, bool, float]:
    plan = event.plan
    when = plan.start or plan.tca
    if event.standing == "safe":
        return RANKS.index("safe"), False, -_pc(plan, settings)
    return RANKS.index(event.standing), when is None, when.tai_us if when else -(plan.lead_time_s or 0.0)


def _created_us(plan: Plan) -> int:
    return plan.conjunction.created.tai_us if plan.conjunction and plan.conjunction.created else 0


def _tca_us(event: Event) -> int:
    return event.plan.tca.tai_us if event.plan.tca else 0


def _risk(plan: Plan, settings: Settings) -> float:
    """As the satellite scores a message."""
    if plan.before is None or plan.status == "unsupported":
        return UNJUDGED_RISK
    return risk_score(
        _pc(plan, settings), plan.before.miss_m, settings.target_pc or 0.0, settings.miss or 0.0
    )


def _fingerprint(plan: Plan) -> tuple[object, ...]:
    return plan.id, _created_us(plan), plan.before, plan.before and plan.before.pc_curved


def _add(event: Event, plan: Plan, settings: Settings) -> None:
    """Put a plan after those that it supersedes, unless it is one of them over again."""
    if _fingerprint(plan) in map(_fingerprint, event.history):
        return
    rank = _created_us(plan), _risk(plan, settings)
    place = sum(supersedes(*rank, _created_us(held), _risk(held, settings)) for held in event.history)
    event.history.insert(place, plan)


def gather(plans: Iterable[Plan], settings: Settings) -> list[Event]:
    """Most urgent first. Messages are taken in order of date, and matched and ranked as on board."""
    events: list[Event] = []
    by_pair: dict[tuple[str, str], list[Event]] = {}
    for plan in sorted(plans, key=_created_us):
        conjunction, tca = plan.conjunction, plan.tca
        known: list[Event] = []
        # An undated message could be the newest, so it neither replaces another nor is replaced.
        if conjunction and tca and conjunction.created and identity(conjunction.secondary):
            known = by_pair.setdefault((identity(conjunction.primary), identity(conjunction.secondary)), [])
        if tca and (event := same_event(tca.tai_us, known, _tca_us)):
            _add(event, plan, settings)
        else:
            events.append(Event([plan]))
            known.append(events[-1])
    return sorted(events, key=lambda event: _urgency(event, settings))
