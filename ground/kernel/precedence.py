"""The satellite's rule for which message of an event stands, applied to the ground's own lists."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from flight.risk.precedence import SAME_EVENT_US, UNJUDGED_RISK, is_same_event, risk_score, supersedes

__all__ = ["UNJUDGED_RISK", "risk_score", "same_event", "supersedes"]

T = TypeVar("T")


def same_event(tca_us: int, events: Iterable[T], tca_us_of: Callable[[T], int]) -> T | None:
    """Of the events with the same objects, the one that a message with this TCA is about."""
    chosen, nearest_us = None, SAME_EVENT_US
    for event in events:
        if is_same_event(tca_us, held_us := tca_us_of(event), nearest_us):
            chosen, nearest_us = event, abs(held_us - tca_us)
    return chosen
