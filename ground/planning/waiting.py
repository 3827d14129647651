"""The cost of waiting: the least Δv against the time at which thrust may start."""

from dataclasses import replace
from typing import NamedTuple, SupportsIndex

from ground.api.arguments import check_settings, wrong_type
from ground.api.settings import Settings
from ground.planning.planner import plan
from ground.planning.sources import Source, only_conjunction


class WaitingCost(NamedTuple):
    lead_s: float
    """Thrust may start this long before TCA."""
    delta_v_m_s: float


def cost_of_waiting(conjunction: Source, settings: Settings, points: int = 60) -> list[WaitingCost]:
    """Verified plans from the horizon (or `lead`, or now, if later) to the last moment, earliest first.

    The list is empty if no burn is needed or none reaches the target. Raises ValueError for a
    conjunction that cannot be planned, or a path that does not hold exactly one.
    """
    check_settings(settings)
    if isinstance(points, bool) or not isinstance(points, SupportsIndex):
        raise wrong_type("points", "an int", points)
    if points < 2:
        raise ValueError(f"a curve needs at least 2 points, not {points}")
    conjunction, settings = only_conjunction(conjunction), replace(settings, return_to=None)
    latest = plan(conjunction, replace(settings, method="optimal", no_refine=False))
    if latest.status in ("rejected", "unsupported"):
        raise ValueError(latest.reason)
    if latest.status != "planned" or not (latest.lead_time_s and latest.delta_v_m_s and latest.period_s):
        return []
    last_s, first_s = latest.lead_time_s, settings.horizon * latest.period_s
    first_s = min(
        first_s, settings.lead or first_s, first_s if latest.wait_s is None else last_s + latest.wait_s
    )

    curve = [WaitingCost(last_s, latest.delta_v_m_s)]
    for index in range(1, points if first_s > last_s else 0):
        # The cost climbs like a square root at the last moment, so the points crowd toward it.
        lead_s = last_s + (first_s - last_s) * (index / (points - 1)) ** 2
        least_fuel = plan(conjunction, replace(settings, method="fuel", lead=lead_s, no_refine=False))
        if least_fuel.status == "rejected":
            raise ValueError(least_fuel.reason)
        cost_m_s = curve[-1].delta_v_m_s  # a burn that starts later is always still open
        if least_fuel.status == "planned" and least_fuel.delta_v_m_s:
            cost_m_s = min(cost_m_s, least_fuel.delta_v_m_s)
        curve.append(WaitingCost(lead_s, cost_m_s))
    return curve[::-1]
