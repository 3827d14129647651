"""Which messages are about one event, and which of them stands. The ground's pages follow the same rule."""

from flight.language import inlined

SAME_EVENT_US = 900_000_000
"""Messages about one object are one event if their TCAs are this close, as NASA CARA has it."""
UNJUDGED_RISK = 1.0
"""A message that cannot be judged scores as one on the target, so that no safe one hides it."""


@inlined
def is_same_event(tca_us: int, held_tca_us: int, nearest_us: int) -> bool:
    """Whether a held event is at least as near as the best so far, which starts at `SAME_EVENT_US`."""
    return abs(held_tca_us - tca_us) <= nearest_us


@inlined
def risk_score(pc: float, miss_m: float, target_pc: float, target_miss_m: float) -> float:
    """Pc over its target, plus the share of the miss target that is lacking. A target of zero is not set."""
    by_pc = pc / target_pc if target_pc > 0.0 else 0.0
    return by_pc + (max(1.0 - miss_m / target_miss_m, 0.0) if target_miss_m > 0.0 else 0.0)


@inlined
def supersedes(created_us: int, risk: float, held_created_us: int, held_risk: float) -> bool:
    """The newer message stands; of two with one date, the riskier; and of two equals, the one held."""
    if created_us != held_created_us:
        return created_us > held_created_us
    return risk > held_risk
