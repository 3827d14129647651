"""A plan's geometry in the B-plane, for drawing: the burn's path, and the contours around it."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

from ground.api.results import Outcome, Plan, Segment
from ground.api.settings import Settings
from ground.kernel.motion import disc_probability
from ground.kernel.planner import trace
from ground.planning.course import curved_encounter

MIN_PIECES = 24
"""A burn of fewer segments than this, held in one direction, is cut up so that its path shows its curve."""
QUADRANT_RAYS = 32
BISECTIONS = 30
FAR_SIGMAS = 13.0
"""Beyond the disc by this much, the probability is below any target."""

Point = tuple[float, float]


class PathPoint(NamedTuple):
    """The encounter, had the burn started this long before TCA."""

    lead_s: float
    predicted: Outcome
    flown: Outcome


def _pieces(plan: Plan) -> Iterator[Segment]:
    held = len(plan.segments) < MIN_PIECES and len({segment.direction_rtn for segment in plan.segments}) == 1
    count = MIN_PIECES // len(plan.segments) if held else 1
    for start_s, end_s, direction_rtn in plan.segments:
        edges_s = [*(start_s + (end_s - start_s) * index / count for index in range(count)), end_s]
        yield from (Segment(a, b, direction_rtn) for a, b in pairwise(edges_s))


def burn_path(plan: Plan, settings: Settings) -> list[PathPoint]:
    """From no burn, backward to the whole of it. Empty if the plan has no encounter to show."""
    if not (plan.before and plan.verified and plan.conjunction):
        return []
    path, pieces = [PathPoint(0.0, plan.before, plan.before)], list(_pieces(plan)) if plan.segments else []
    if pieces:
        outcomes = trace(plan.conjunction, settings, pieces)
        path += reversed(
            [PathPoint(-piece.start_s, *ends) for piece, ends in zip(pieces, outcomes, strict=True)]
        )
    return path


def curved_path(plan: Plan, settings: Settings) -> list[float | None]:
    """The curved-orbit Pc at each point of `burn_path`."""
    pieces = list(_pieces(plan)) if plan.segments else []
    return [curved_encounter(plan, settings, pieces[first:]).pc for first in range(len(pieces), -1, -1)]


def contour(plan: Plan, pc: float, model: Literal["exact", "chan"] = "exact") -> list[Point]:
    """The closed curve, in the minor and major axes, where the probability is `pc`; empty if none."""
    if not (plan.sigmas_m and plan.hbr_m):
        return []
    (minor_m, major_m), radius_m = plan.sigmas_m, plan.hbr_m
    equal_area = radius_m / math.sqrt(minor_m * major_m)

    def probability(x: float, y: float) -> float:
        if model == "chan":
            return disc_probability((x / minor_m, y / major_m), (1.0, 1.0), equal_area)
        return disc_probability((x, y), (minor_m, major_m), radius_m)

    def edge(x: float, y: float) -> Point:
        """On the way to a point that is outside."""
        share, step = 0.5, 0.25
        for _ in range(BISECTIONS):
            share, step = share + (step if probability(share * x, share * y) > pc else -step), step / 2
        return share * x, share * y

    if probability(0.0, 0.0) <= pc:
        return []
    sigmas = FAR_SIGMAS + (equal_area if model == "chan" else 0.0)
    width_m, height_m = edge(radius_m + sigmas * minor_m, 0.0)[0], edge(0.0, radius_m + sigmas * major_m)[1]
    angles = (index * math.pi / 2 / QUADRANT_RAYS for index in range(QUADRANT_RAYS + 1))
    quadrant = [edge(1.5 * width_m * math.cos(angle), 1.5 * height_m * math.sin(angle)) for angle in angles]
    half = quadrant + [(-x, y) for x, y in reversed(quadrant)]
    return half + [(x, -y) for x, y in reversed(half)]
