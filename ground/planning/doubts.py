"""Warnings that the covariances, or the straight-line probability built on them, cannot be trusted."""

from collections.abc import Iterator
from typing import Any

from ground.api.conjunction import Body, Notice, is_message
from ground.api.results import Outcome, Plan
from ground.api.settings import Settings
from ground.planning.models import goes_by_curves, models_differ

DOUBTFUL = "pc_2d_doubtful"
DOUBTFUL_AFTER_BURN = "pc_2d_doubtful_after_burn"
TOLERATED_AFTER_BURN = 1.25
"""A burn ends far out in the tail, where a few metres make a few per cent."""


def principal_minors(rr: Any, tr: Any, tt: Any, nr: Any, nt: Any, nn: Any) -> tuple[Any, ...]:
    """Of one position covariance, or of arrays of them. It is indefinite if any is negative."""
    determinant = rr * (tt * nn - nt * nt) - tr * (tr * nn - nt * nr) + nr * (tr * nt - tt * nr)
    return rr, tt, nn, rr * tt - tr * tr, rr * nn - nr * nr, tt * nn - nt * nt, determinant


def _is_indefinite(body: Body) -> bool:
    return body.covariance_rtn is not None and min(principal_minors(*body.covariance_rtn[:6])) < 0


def _error(straight: float, curved: float) -> str:
    direction = "too low" if straight < curved else "too high"
    low, high = sorted((straight, curved))
    if low < high * 1e-6:
        return f"over a million times {direction}"
    if high > 2 * low:
        return f"{high / low:,.{0 if high > 10 * low else 1}f} times {direction}"
    return f"{abs(straight / curved - 1):.0%} {direction}"


def _curvature_notices(plan: Plan, before: Outcome, settings: Settings) -> Iterator[Notice]:
    target, pc, curved = settings.target_pc, before.pc or 0.0, before.pc_curved
    if curved is None:
        text = (
            "the straight-line Pc could not be confirmed on curved orbits, and may be far too low or too high"
        )
        yield Notice(DOUBTFUL, text)
        return
    if goes_by_curves(plan, settings):
        return  # the plan went by the curved-orbit figure, and shows it
    if models_differ(before, settings):
        text = (
            f"the straight-line Pc of {pc:.2g} is {_error(pc, curved)}: curved orbits give about {curved:.2g}"
        )
        if plan.status == "safe" and target and curved > (settings.trigger_pc or target):
            text += ", WHICH IS NOT SAFE"
        yield Notice(DOUBTFUL, text)
    if plan.status == "planned" and plan.verified and target:
        after = plan.verified.pc_curved
        if after is None or after > TOLERATED_AFTER_BURN * target:
            figure = "could not be found" if after is None else f"is about {after:.2g}, above the target"
            yield Notice(DOUBTFUL_AFTER_BURN, f"after the burn, the Pc on curved orbits {figure}")


def doubts(plan: Plan, settings: Settings) -> tuple[Notice, ...]:
    conjunction = plan.conjunction
    if conjunction is None or plan.before is None or plan.before.smd is None:
        return ()
    if any(notice.code == "covariance_clipped" for notice in plan.warnings):
        return ()
    notices = []
    if _is_indefinite(conjunction.primary) or _is_indefinite(conjunction.secondary):
        text = "one covariance is not positive definite, though the sum needs no clipping in the B-plane"
        notices.append(Notice("covariance_indefinite", text))
    if plan.before.pc is not None and is_message(conjunction):
        notices += _curvature_notices(plan, plan.before, settings)
    return tuple(notices)
