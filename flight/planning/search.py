"""The search over one angle that makes a burn globally best.

The positions that thrust can reach form a convex set, and the best burn ends on one of its extreme
points. Angles are measured with the unsafe region scaled to a circle. There, a scan of 32 comes
within 0.5% of any extreme, and parabolas or golden sections finish the deepest minima.
"""

from math import pi
from typing import Annotated

from flight.language import U32, Array, Record, Value, inlined, onboard, outlined
from flight.limits import SECTORS
from flight.numerics.elementary import heading
from flight.numerics.vectors import Vec2
from flight.planning.extremal import FAILED_S, Model, extremal, succeeded
from flight.risk.region import Region, half_widths_m

ANGLES = 32
SPACING_RAD = 2.0 * pi / ANGLES
GOLDEN_SHARE = 0.3819660112501051
# One convex shape has two minima, with round bottoms: 12 sections leave 1e-6 of the cost. Two shapes
# add a sharp minimum at each of their four corners.
SMOOTH_MINIMA, SMOOTH_SECTIONS = 2, 12
CORNER_MINIMA, CORNER_SECTIONS = 4, 24
SETTLED_RAD, SETTLED_SHARE = 0.06, 1e-6
"""A round bottom is found once a parabola over a bracket this narrow promises no more of the cost."""
LEAST_STEP = 0.1
"""Of the bracket's longer side, so that both sides shrink."""
RIVAL_RATIO = 1.15
"""A round minimum that the scan puts this far above the best cannot be refined to match it."""
CORNER_SPARE = 5e-4
"""Of the shortfall. Aiming just outside a corner keeps the model's errors from catching the burn on it."""
UNVISITED_S = 3.0 * FAILED_S


class Minimum(Value):
    angle_rad: float
    cost_s: float


class Search(Record):
    model: Model
    costs_s: Annotated[Array[float], ANGLES]
    scanned: int
    refined: U32  # a bit for each scanned angle whose minimum has been taken
    minima_left: int
    goal: float
    sector: int
    best: Minimum
    runner_up: Minimum
    # The bracket under way.
    low: Minimum
    high: Minimum
    middle: Minimum
    sections_left: int


NO_MINIMUM = Minimum(0.0, UNVISITED_S)


@inlined
def has_corners(region: Region) -> bool:
    return region.has_contour and region.miss_m > 0.0


@onboard
def normal_at(region: Region, angle_rad: float) -> Vec2:
    width, direction = half_widths_m(region), heading(angle_rad)
    return Vec2(direction.x / width.x, direction.y / width.y)


@inlined
def _cost_s(search: Search, region: Region, angle_rad: float) -> float:
    return extremal(search.model, region, normal_at(region, angle_rad), search.goal).cost_s


@onboard
def begin_search(search: Search, region: Region, goal: float, shortfall: float, sector: int) -> None:
    search.model.origin_m, search.model.tilt_offset_m = region.origin_m, 0.0
    search.scanned = search.refined = search.sections_left = 0
    search.minima_left = CORNER_MINIMA if has_corners(region) else SMOOTH_MINIMA
    search.goal = goal + CORNER_SPARE * shortfall if has_corners(region) else goal
    search.sector = sector
    search.best = search.runner_up = NO_MINIMUM


@onboard
def _begin_section(search: Search, region: Region, middle: Minimum, sides_s: Vec2) -> None:
    search.low = Minimum(middle.angle_rad - SPACING_RAD, sides_s.x)
    search.high = Minimum(middle.angle_rad + SPACING_RAD, sides_s.y)
    search.middle = middle
    search.sections_left = CORNER_SECTIONS if has_corners(region) else SMOOTH_SECTIONS


@onboard
def refine_again(search: Search, region: Region) -> None:
    """Search round the best minimum once more, after the model has changed."""
    angle_rad = search.best.angle_rad
    search.best = NO_MINIMUM
    _begin_section(
        search, region, Minimum(angle_rad, _cost_s(search, region, angle_rad)), Vec2(UNVISITED_S, UNVISITED_S)
    )


@onboard
def _scan(search: Search, region: Region) -> None:
    index = search.scanned
    wanted = search.sector == 0 or index * SECTORS // ANGLES == search.sector - 1
    search.costs_s[index] = _cost_s(search, region, (index + 0.5) * SPACING_RAD) if wanted else UNVISITED_S
    search.scanned += 1


@onboard
def _take_minimum(search: Search, region: Region) -> None:
    costs_s, deepest, chosen = search.costs_s, UNVISITED_S, -1
    for index in range(ANGLES):
        cost_s = costs_s[index]
        is_minimum = costs_s[(index - 1) & (ANGLES - 1)] >= cost_s <= costs_s[(index + 1) & (ANGLES - 1)]
        if is_minimum and cost_s < deepest and not (search.refined >> index) & 1:
            deepest, chosen = cost_s, index
    if succeeded(deepest) and deepest > RIVAL_RATIO * search.best.cost_s and not has_corners(region):
        chosen = -1
    search.minima_left = search.minima_left - 1 if chosen >= 0 else 0
    if chosen < 0:
        return
    for index in range(ANGLES):  # a held attitude makes a minimum's bottom flat, and all of it is one minimum
        if costs_s[index] == deepest:
            search.refined |= 1 << index
    sides_s = Vec2(costs_s[(chosen - 1) & (ANGLES - 1)], costs_s[(chosen + 1) & (ANGLES - 1)])
    _begin_section(search, region, Minimum((chosen + 0.5) * SPACING_RAD, deepest), sides_s)


@inlined
def _next_step_rad(search: Search, region: Region) -> float:
    """From the middle of the bracket; zero if the minimum has been found."""
    below, above = search.low - search.middle, search.high - search.middle
    longer_rad = above.angle_rad if above.angle_rad > -below.angle_rad else below.angle_rad
    width_rad, rise = above.angle_rad - below.angle_rad, above.cost_s / above.angle_rad
    bend = (rise - below.cost_s / below.angle_rad) / width_rad
    smooth = succeeded(max(search.low.cost_s, search.high.cost_s)) and not search.model.least_fuel
    if has_corners(region) or not (smooth and bend > 0.0):
        return GOLDEN_SHARE * longer_rad
    step_rad = 0.5 * (above.angle_rad - rise / bend)
    if width_rad < SETTLED_RAD and bend * step_rad * step_rad < SETTLED_SHARE * search.middle.cost_s:
        return 0.0
    return step_rad if abs(step_rad) > LEAST_STEP * abs(longer_rad) else LEAST_STEP * longer_rad


@onboard
def _section(search: Search, region: Region) -> None:
    better, step_rad = search.middle, _next_step_rad(search, region)
    search.sections_left = search.sections_left - 1 if step_rad != 0.0 else 0
    if step_rad != 0.0:
        probe = Minimum(better.angle_rad + step_rad, _cost_s(search, region, better.angle_rad + step_rad))
        better, worse = (probe, better) if probe.cost_s < better.cost_s else (better, probe)
        if worse.angle_rad < better.angle_rad:
            search.low = worse
        else:
            search.high = worse
        search.middle = better
    if search.sections_left == 0:
        if better.cost_s < search.best.cost_s:
            search.best, search.runner_up = better, search.best
        elif better.cost_s < search.runner_up.cost_s:
            search.runner_up = better


@outlined
def search_on(search: Search, region: Region) -> bool:
    """Try one more angle. False once the search is over."""
    if search.scanned < ANGLES:
        _scan(search, region)
    elif search.sections_left > 0:
        _section(search, region)
    elif search.minima_left > 0:
        _take_minimum(search, region)
    else:
        return False
    return True
