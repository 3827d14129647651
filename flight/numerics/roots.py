"""Bracketed root finding, as a value that the caller's own bounded loop carries."""

from flight.language import Value, inlined


class Bracket(Value):
    """A sign change: the function is negative at `low`, and not negative at `high`."""

    low: float
    low_gap: float
    high: float
    high_gap: float


@inlined
def guess(bracket: Bracket) -> float:
    """Where the chord crosses zero."""
    share = bracket.low_gap / (bracket.low_gap - bracket.high_gap)
    return bracket.low + share * (bracket.high - bracket.low)


@inlined
def narrow(bracket: Bracket, point: float, gap: float) -> Bracket:
    """Move one end to `point`. Discounting the other, as Anderson and Björck do, stops it stalling."""
    discount = 1.0 - gap / (bracket.low_gap if gap < 0.0 else bracket.high_gap)
    if not discount > 0.1:
        discount = 0.1
    if gap < 0.0:
        return Bracket(point, gap, bracket.high, bracket.high_gap * discount)
    return Bracket(bracket.low, bracket.low_gap * discount, point, gap)
