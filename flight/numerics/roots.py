"""Bracketed root finding, as a value that the caller's own bounded loop carries."""

from flight.language import Value, inlined


class Bracket(Value):
    """A sign change: the function is negative at `low`, and not negative at `high`."""

    low: float
    low_gap: float
    high: float
    high_gap: float
    last_side: float


@inlined
def enclose(low: float, low_gap: float, high: float, high_gap: float) -> Bracket:
    return Bracket(low, low_gap, high, high_gap, 0.0)


@inlined
def guess(bracket: Bracket) -> float:
    """Where the chord crosses zero."""
    share = bracket.low_gap / (bracket.low_gap - bracket.high_gap)
    return bracket.low + share * (bracket.high - bracket.low)


@inlined
def narrow(bracket: Bracket, point: float, gap: float) -> Bracket:
    """Move one end to `point`. If it moved last time too, discount the other (Anderson and Björck)."""
    side = -1.0 if gap < 0.0 else 1.0
    discount = 1.0
    if side == bracket.last_side:
        discount = 1.0 - gap / (bracket.low_gap if gap < 0.0 else bracket.high_gap)
        if not discount > 0.0:
            discount = 0.5
    if gap < 0.0:
        return Bracket(point, gap, bracket.high, bracket.high_gap * discount, side)
    return Bracket(bracket.low, bracket.low_gap * discount, point, gap, side)
