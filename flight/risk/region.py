"""The unsafe part of the B-plane: a circle for a miss distance, a contour for a probability, or both.

A position's *clearance* is its distance from the origin over that of the region's edge on the same
ray: below 1 it is unsafe. The contour is fitted once, so that a clearance costs no integral. The fit
only guides the search; whether a plan is safe is decided by the integral itself.
"""

from math import sqrt
from typing import Annotated

from flight.language import Array, Record, Value, inlined, onboard, outlined, small_int
from flight.numerics.elementary import log
from flight.numerics.vectors import Vec2, dot2
from flight.risk.conjunction import PcModel
from flight.risk.probability import Disc, probability

ARC_LEVELS = 6
ARCS = 1 << ARC_LEVELS
"""Cubic pieces in a quadrant. Only where the contour has a sharp corner does each cost an integral."""
FIT_TOLERANCE = 1e-4
"""A piece that predicts its own middle this well has halves that are some sixteen times better."""
MAX_RAY_STEPS = 60
"""Enough to bisect down to a sigma that is 1e-9 of the radius, then finish by Newton's method."""
RAY_TOLERANCE = 1e-3
"""In ln Pc. The step that follows so small a residual leaves about its square."""
CHORD_BISECTIONS = 16
ELLIPSE_SPARE = 1.02
"""Covers what the contour does between the knots that were measured."""
UNCONSTRAINED = 1e30
"""The clearance from a target that is not set, or that no position violates."""


class Knot(Value):
    """The squared clearance of the scaled position (1 − t, t), and its derivative by t."""

    value: float
    slope: float


class Region(Record):
    miss_m: float  # zero for no circle
    has_contour: bool
    per_axis: Vec2  # the reciprocals of the contour's semi-axes
    ellipse: Vec2  # the weights of x² and y² in one that the contour encloses
    knots: Annotated[Array[Knot], ARCS + 1]
    covariance_share: float  # the share of the contour's width that moves with the covariance, not the disc
    origin_m: Vec2  # the position without a burn
    overshoot: float  # how much further the strongest thrust moves than the weakest, as a fraction


@outlined
def edge_along(
    model: PcModel, disc: Disc, log_pc: float, ray: Vec2, start: float, limit: float
) -> tuple[float, Vec2]:
    """The multiple of `ray` where ln Pc falls to `log_pc`, and the gradient there.

    ln Pc is concave, and nearly linear in the squared distance, so Newton's method works on that.
    """
    low, high, scale = 0.0, limit, start
    gradient = Vec2(0.0, 0.0)
    for _ in range(MAX_RAY_STEPS):
        risk = probability(model, scale * ray, disc)
        excess, gradient = risk.log_pc - log_pc, risk.gradient
        low, high = (scale, high) if excess > 0.0 else (low, scale)
        slope = dot2(gradient, ray)
        square = scale * (scale - 2.0 * excess / slope) if slope < 0.0 else -1.0
        if abs(excess) < RAY_TOLERANCE and square > 0.0:
            return sqrt(square), gradient
        scale = sqrt(square) if low * low < square < high * high else 0.5 * (low + high)
    return scale, gradient


@inlined
def _between(first: Knot, second: Knot, width: float, s: float) -> Knot:
    """Hermite's cubic, a share `s` of the way between two knots."""
    rise, lead, trail = second.value - first.value, first.slope * width, second.slope * width
    square, cube = 3.0 * rise - 2.0 * lead - trail, lead + trail - 2.0 * rise
    value = first.value + s * (lead + s * (square + s * cube))
    return Knot(value, (lead + s * (2.0 * square + 3.0 * s * cube)) / width)


@onboard
def _measure(region: Region, model: PcModel, disc: Disc, log_pc: float, t: float, expected: float) -> Knot:
    minor, major = 1.0 / region.per_axis.x, 1.0 / region.per_axis.y
    ray = Vec2(minor * (1.0 - t), major * t)
    limit = 1.001 / max(t, 1.0 - t)  # a convex contour lies within its bounding box
    scale, gradient = edge_along(model, disc, log_pc, ray, min(1.0 / sqrt(max(expected, 0.25)), limit), limit)
    value, outward = 1.0 / (scale * scale), dot2(gradient, ray)
    return Knot(value, 2.0 * value * dot2(gradient, Vec2(-minor, major)) / outward if outward < 0.0 else 0.0)


@outlined
def fit_contour(region: Region, model: PcModel, disc: Disc, pc: float) -> None:
    """Make the region include every position whose probability is above `pc`."""
    log_pc = log(pc)
    peak = probability(model, Vec2(0.0, 0.0), disc)
    region.has_contour = peak.log_pc > log_pc
    if not region.has_contour:
        return

    # A small disc has its contour `sigmas` out; none lies further than `most` beyond the disc.
    sigmas, most = sqrt(2.0 * (peak.log_pc - log_pc)), sqrt(-2.0 * log_pc)
    radius, sigma_x, sigma_y = disc
    elliptic = model == PcModel.CHAN
    reach_x = radius * sqrt(sigma_x / sigma_y) if elliptic else radius
    start_x = sigmas * sigma_x + reach_x * reach_x / (reach_x + sigma_x)
    minor, _ = edge_along(model, disc, log_pc, Vec2(1.0, 0.0), start_x, reach_x + most * sigma_x)
    major = minor * sigma_y / sigma_x
    if not elliptic:
        start_y = sigmas * sigma_y + radius * radius / (radius + sigma_y)
        major, _ = edge_along(model, disc, log_pc, Vec2(0.0, 1.0), start_y, radius + most * sigma_y)
    region.per_axis = Vec2(1.0 / minor, 1.0 / major)
    region.covariance_share = 1.0 if elliptic else min(most * sigma_x / minor, 1.0)

    region.knots[0], region.knots[ARCS] = Knot(1.0, -2.0), Knot(1.0, 2.0)
    bulge = 1.0  # of the clearance over that of the ellipse on the same axes
    settled = int(elliptic)  # a bit for each piece, by its first knot, that need not be measured again
    for level in range(ARC_LEVELS):
        half = ARCS >> (level + 1)
        for piece in range(1 << level):
            first = 2 * half * piece
            knot = _between(region.knots[first], region.knots[first + 2 * half], 2.0 * half / ARCS, 0.5)
            if not (settled >> first) & 1:
                expected, knot = (
                    knot,
                    _measure(region, model, disc, log_pc, (first + half) / ARCS, knot.value),
                )
                error = abs(knot.value - expected.value) + abs(knot.slope - expected.slope) * half / ARCS
                settled |= int(error < FIT_TOLERANCE * knot.value) << first
                t = (first + half) / ARCS
                bulge = max(bulge, knot.value / (t * t + (1.0 - t) * (1.0 - t)))
            settled |= ((settled >> first) & 1) << (first + half)
            region.knots[first + half] = knot
    region.ellipse = (ELLIPSE_SPARE * bulge) * Vec2(1.0 / (minor * minor), 1.0 / (major * major))


@inlined
def _contour_shape(region: Region, position_m: Vec2) -> tuple[float, float, Knot]:
    """The position as a multiple of (1 − t, t) in scaled axes; t; and the fit there."""
    x, y = abs(position_m.x) * region.per_axis.x, abs(position_m.y) * region.per_axis.y
    size = x + y
    t = y / size if 0.0 < size < UNCONSTRAINED else 0.0
    arc = small_int(min(t * ARCS, ARCS - 0.5))
    return size, t, _between(region.knots[arc], region.knots[arc + 1], 1.0 / ARCS, t * ARCS - arc)


@inlined
def contour_clearance2(region: Region, position_m: Vec2) -> float:
    size, _, fit = _contour_shape(region, position_m)
    return size * size * fit.value


@onboard
def contour_normal(region: Region, position_m: Vec2) -> Vec2:
    """The direction in which the contour's clearance grows fastest."""
    _, t, fit = _contour_shape(region, position_m)
    x = (2.0 * fit.value - t * fit.slope) * region.per_axis.x
    y = (2.0 * fit.value + (1.0 - t) * fit.slope) * region.per_axis.y
    return Vec2(-x if position_m.x < 0.0 else x, -y if position_m.y < 0.0 else y)


@inlined
def nearest_share(start_m: Vec2, chord_m: Vec2) -> float:
    """How far along a chord it comes nearest the origin, from 0 to 1."""
    closing = -dot2(start_m, chord_m)
    return min(closing / dot2(chord_m, chord_m), 1.0) if closing > 0.0 else 0.0


@outlined
def riskiest_share(region: Region, start_m: Vec2, chord_m: Vec2) -> float:
    """How far along a chord the contour's clearance is least, from 0 to 1."""
    if dot2(contour_normal(region, start_m), chord_m) >= 0.0:
        return 0.0
    if dot2(contour_normal(region, start_m + chord_m), chord_m) <= 0.0:
        return 1.0
    share, step = 0.5, 0.25
    for _ in range(CHORD_BISECTIONS):
        share += step if dot2(contour_normal(region, start_m + share * chord_m), chord_m) < 0.0 else -step
        step *= 0.5
    return share


@inlined
def clearances2(region: Region, position_m: Vec2, tilt_offset_m: float) -> Vec2:
    """The squared clearances from the circle and from the contour, where the weakest thrust leads.

    `tilt_offset_m` is how far the B-plane's tilt has in effect moved the position against the contour.
    Stronger thrust goes further, and so may leave one of the two shapes only to enter the other.
    """
    by_miss, by_pc = position_m, Vec2(position_m.x + tilt_offset_m, position_m.y)
    if region.overshoot > 0.0:
        chord_m = region.overshoot * (position_m - region.origin_m)
        by_miss = position_m + nearest_share(position_m, chord_m) * chord_m
        if region.has_contour:
            by_pc += riskiest_share(region, by_pc, chord_m) * chord_m
    return Vec2(
        dot2(by_miss, by_miss) / (region.miss_m * region.miss_m) if region.miss_m > 0.0 else UNCONSTRAINED,
        contour_clearance2(region, by_pc) if region.has_contour else UNCONSTRAINED,
    )


@inlined
def is_well_inside(region: Region, position_m: Vec2, tilt_offset_m: float, goal: float) -> bool:
    """True only if the clearance is below a goal. It costs far less than finding the clearance."""
    x, y = position_m.x + tilt_offset_m, position_m.y
    if region.has_contour and region.ellipse.x * x * x + region.ellipse.y * y * y < goal * goal:
        return True
    return dot2(position_m, position_m) < (goal * region.miss_m) * (goal * region.miss_m)


@onboard
def half_widths_m(region: Region) -> Vec2:
    """How far the region reaches along each axis."""
    if not region.has_contour:
        return Vec2(region.miss_m, region.miss_m)
    return Vec2(max(region.miss_m, 1.0 / region.per_axis.x), max(region.miss_m, 1.0 / region.per_axis.y))
