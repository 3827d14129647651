"""Which plans are about one event, and which of their messages stands, by the satellite's rule."""

from collections.abc import Iterable

from ground.api.results import Plan
from ground.api.settings import Settings
from ground.kernel.precedence import UNJUDGED_RISK, risk_score, same_event, supersedes
from ground.planning.models import deciding_pc
from ground.planning.request import identity

History = list[Plan]
"""The plans for each message about one close approach, oldest first; the last stands."""
Pair = tuple[str, str]


def stated_pc(plan: Plan, settings: Settings) -> float:
    """Without a burn, by the models that count."""
    return (plan.before and deciding_pc(plan.before, plan, settings)) or 0.0


def _created_us(plan: Plan) -> int:
    return plan.conjunction.created.tai_us if plan.conjunction and plan.conjunction.created else 0


def tca_us(plan: Plan) -> int:
    return plan.tca.tai_us if plan.tca else 0


def _risk(plan: Plan, settings: Settings) -> float:
    """As the satellite scores a message."""
    if plan.before is None or plan.status == "unsupported":
        return UNJUDGED_RISK
    pc = stated_pc(plan, settings)
    return risk_score(pc, plan.before.miss_m, settings.target_pc or 0.0, settings.miss or 0.0)


def replaces(plan: Plan, held: Plan, settings: Settings) -> bool:
    """For two messages about one event."""
    return supersedes(_created_us(plan), _risk(plan, settings), _created_us(held), _risk(held, settings))


def pair_of(plan: Plan) -> Pair | None:
    """The two objects. None for a message that stands alone.

    One without a date does: it could be the newest, so it neither replaces another nor is replaced.
    """
    message = plan.conjunction
    if not (message and message.tca and message.created and identity(message.secondary)):
        return None
    return identity(message.primary), identity(message.secondary)


def _fingerprint(plan: Plan) -> tuple[object, ...]:
    return plan.id, _created_us(plan), plan.before, plan.before and plan.before.pc_curved


def histories(plans: Iterable[Plan], settings: Settings) -> list[History]:
    """In the order of each event's first message. A message that is given twice counts once."""
    events: list[History] = []
    by_pair: dict[Pair, list[History]] = {}
    for plan in sorted(plans, key=_created_us):
        known = by_pair.setdefault(pair, []) if (pair := pair_of(plan)) else []
        history = same_event(tca_us(plan), known, lambda each: tca_us(each[-1]))
        if history is None:
            events.append([plan])
            known.append(events[-1])
        elif _fingerprint(plan) not in map(_fingerprint, history):
            history.insert(sum(replaces(plan, held, settings) for held in history), plan)
    return events
