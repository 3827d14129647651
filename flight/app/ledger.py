"""The record of delivered thrust, which is applied to every message that does not include it."""

from flight.app.arcs import continues, delta_v_m_s, first_after, length_us, seconds, vector
from flight.app.saved import MAX_FLOWN, Ledger
from flight.app.times import NEVER_US, SECOND_US
from flight.language import inlined, onboard, outlined
from flight.link.payloads import Arc, Thrust
from flight.numerics.vectors import norm

BURN_GAP_US = 600 * SECOND_US
"""Thrust that resumes within this is the same burn."""
KEEP_US = 30 * 86_400 * SECOND_US
"""A full record lets a burn this old go before it averages newer ones."""
UNAPPLIED_PENALTY = 1e12
"""Arcs that the held events have not taken in yet are averaged only if no others can be."""


@inlined
def end_us(ledger: Ledger) -> int:
    return ledger.arcs[ledger.count - 1].end_us if ledger.count > 0 else -NEVER_US


@onboard
def _remove(ledger: Ledger, first: int, count: int) -> None:
    ledger.count -= count
    for index in range(first, ledger.count):
        ledger.arcs[index] = ledger.arcs[index + count]


@inlined
def _averaged(a: Arc, b: Arc) -> tuple[Arc, float]:
    """One arc with the same impulse as two, and how far that moves the satellite by their end, in metres."""
    first_s, second_s, span_s = seconds(length_us(a)), seconds(length_us(b)), seconds(b.end_us - a.start_us)
    first, second = first_s * vector(a.thrust), second_s * vector(b.thrust)
    mean = (first + second) * (1.0 / span_s)
    error_m = 0.5 * norm((span_s - first_s) * first - (span_s - second_s) * second)
    return Arc(a.start_us, b.end_us, Thrust(mean.x, mean.y, mean.z), a.owner), error_m


@outlined
def _make_room(ledger: Ledger, applied_us: int) -> None:
    chosen, least = -1, 0.0
    for index in range(MAX_FLOWN - 1):
        a, b = ledger.arcs[index], ledger.arcs[index + 1]
        if a.owner == b.owner:
            cost = _averaged(a, b)[1] + (UNAPPLIED_PENALTY if b.end_us > applied_us else 0.0)
            if chosen < 0 or cost < least:
                chosen, least = index, cost
    oldest = ledger.arcs[0].owner
    oldest_end_us = end_of_burn_us(ledger, oldest)
    if chosen >= 0 and end_us(ledger) - oldest_end_us < KEEP_US:
        ledger.arcs[chosen] = _averaged(ledger.arcs[chosen], ledger.arcs[chosen + 1])[0]
        _remove(ledger, chosen + 1, 1)
    else:
        ledger.forgotten_burn = oldest
        _remove(ledger, 0, first_after(ledger.arcs, ledger.count, oldest_end_us))


@outlined
def record(ledger: Ledger, delivered: Arc, applied_us: int) -> None:
    """Add thrust that follows all on record. The held events have taken in what precedes `applied_us`."""
    if delivered.start_us - BURN_GAP_US > end_us(ledger):
        ledger.last_burn += 1
    arc = Arc(delivered.start_us, delivered.end_us, delivered.thrust, ledger.last_burn)
    ledger.delta_v_m_s += delta_v_m_s(arc)
    last = ledger.count - 1
    if last >= 0 and continues(ledger.arcs[last], arc):
        ledger.arcs[last] = Arc(ledger.arcs[last].start_us, arc.end_us, arc.thrust, arc.owner)
        return
    if ledger.count == MAX_FLOWN:
        _make_room(ledger, applied_us)
    ledger.arcs[ledger.count] = arc
    ledger.count += 1


@outlined
def end_of_burn_us(ledger: Ledger, burn: int) -> int:
    """When the last thrust of the burns up to this one ended."""
    ended_us = -NEVER_US
    for index in range(ledger.count):
        if ledger.arcs[index].owner <= burn:
            ended_us = ledger.arcs[index].end_us
    return ended_us
