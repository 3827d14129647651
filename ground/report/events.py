"""Plans gathered into events, and put in order of urgency."""

from collections.abc import Iterable
from typing import NamedTuple

from ground.api.results import Plan
from ground.api.settings import Settings
from ground.outputs.wording import is_doubtfully_safe
from ground.planning.events import histories, stated_pc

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


def _urgency(event: Event, settings: Settings) -> tuple[int, bool, float]:
    plan = event.plan
    when = plan.start or plan.tca
    if event.standing == "safe":
        return RANKS.index("safe"), False, -stated_pc(plan, settings)
    return RANKS.index(event.standing), when is None, when.tai_us if when else -(plan.lead_time_s or 0.0)


def gather(plans: Iterable[Plan], settings: Settings) -> list[Event]:
    """Most urgent first."""
    return sorted(map(Event, histories(plans, settings)), key=lambda event: _urgency(event, settings))
