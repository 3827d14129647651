"""Each danger as a convex region in a plane of its own, in which thrust moves the satellite linearly.

A position's *excess* is the logarithm of its risk over what is allowed: above zero it is unsafe.
"""

from enum import IntEnum
from math import sqrt
from typing import Annotated

from flight.dynamics.elements import Elements
from flight.language import Array, Record, Value, inlined, onboard, outlined
from flight.numerics.elementary import MIN_EXPONENT, clamp, exp, log
from flight.numerics.vectors import Vec2, dot2
from flight.risk.conjunction import PcModel
from flight.risk.probability import Disc, probability
from flight.risk.region import edge_along, nearest_share

MAX_OBSTACLES = 40
"""The nearest are kept. One that is left out comes back when a burn is flown close to it."""
MISS_SLOPE = 10.0
"""The excess of a direct hit on a miss target: about that of a probability whose contour is at 4.5σ."""
CONTOUR_SIGMAS = 5.0
FAR_SIGMAS = 14.0
MAX_CALIBRATION = 12.0
"""In the logarithm. Beyond it the model and the flight are too far apart for one to correct the other."""


class Kind(IntEnum):
    STRAIGHT = 0
    CURVED = 1  # the peaks of one event add up
    MISS = 2
    WATCH = 3  # a time at which the last burn had to clear the curved-orbit cloud
    CHAN = 4


class Obstacle(Record):
    event: int
    kind: Kind
    time_s: float
    minor: Elements  # the weights of its two coordinates
    major: Elements
    disc: Disc  # for a miss distance, only the radius
    log_limit: float
    origin_m: Vec2  # without the thrust that is being planned
    spread_m: Vec2  # how far the strongest thrust goes beyond that, for the thrust that is not
    position_m: Vec2  # with it
    flown_m: Vec2  # with the burn that was flown last
    flown_excess: float  # of all of its event and kind, at the worst level of that burn
    spread_is_flown: bool  # so `spread_m` has that burn's part in it, until it is taken out


class Obstacles(Record):
    count: int
    margin: float
    integrals: int  # taken, for whoever rations the time
    items: Annotated[Array[Obstacle], MAX_OBSTACLES]


class Excess(Value):
    value: float
    gradient: Vec2


@inlined
def is_together(a: Obstacle, b: Obstacle) -> bool:
    """Whether their risks add up against one limit."""
    return a.event == b.event and a.kind == b.kind == Kind.CURVED


@inlined
def _model(obstacle: Obstacle) -> PcModel:
    return PcModel.CHAN if obstacle.kind == Kind.CHAN else PcModel.EXACT


@inlined
def rough_widths_m(obstacle: Obstacle) -> Vec2:
    """About how far the region reaches along each axis."""
    radius, sigma_x, sigma_y = obstacle.disc
    sigmas = 0.0 if obstacle.kind == Kind.MISS else CONTOUR_SIGMAS
    x, y = sigmas * sigma_x, sigmas * sigma_y
    return Vec2(sqrt(radius * radius + x * x), sqrt(radius * radius + y * y))


@onboard
def rough_clearance(obstacle: Obstacle, position_m: Vec2) -> float:
    width = rough_widths_m(obstacle)
    scaled = Vec2(position_m.x / width.x, position_m.y / width.y)
    return sqrt(dot2(scaled, scaled))


@outlined
def excess_at(obstacles: Obstacles, obstacle: Obstacle, position_m: Vec2) -> Excess:
    radius, sigma_x, sigma_y = obstacle.disc
    if obstacle.kind == Kind.MISS:
        distance = sqrt(dot2(position_m, position_m))
        outward = position_m * (1.0 / distance) if distance > 0.0 else Vec2(1.0, 0.0)
        return Excess(
            MISS_SLOPE * (1.0 - distance / radius) - obstacle.log_limit, (-MISS_SLOPE / radius) * outward
        )
    beyond = max((abs(position_m.x) - radius) / sigma_x, (abs(position_m.y) - radius) / sigma_y)
    if beyond > FAR_SIGMAS and obstacle.kind != Kind.CHAN:
        return Excess(MIN_EXPONENT, Vec2(0.0, 0.0))
    obstacles.integrals += 1
    risk = probability(_model(obstacle), position_m, obstacle.disc)
    return Excess(risk.log_pc - obstacle.log_limit, risk.gradient)


@outlined
def edge_toward(obstacles: Obstacles, obstacle: Obstacle, ray_m: Vec2, excess: float) -> Vec2:
    """Where a ray from the centre leaves the positions with more than this excess; at least a little out."""
    radius, sigma_x, sigma_y = obstacle.disc
    size = rough_clearance(obstacle, ray_m)
    ray_m = ray_m * (1.0 / size) if size > 0.0 else Vec2(rough_widths_m(obstacle).x, 0.0)
    level = obstacle.log_limit + excess
    if obstacle.kind == Kind.MISS:
        return max(1.0 - level / MISS_SLOPE, 0.01) * ray_m
    obstacles.integrals += 4
    if not probability(_model(obstacle), Vec2(0.0, 0.0), obstacle.disc).log_pc > level + 0.01:
        return 0.01 * ray_m
    reach = radius * sqrt(sigma_y / sigma_x) if obstacle.kind == Kind.CHAN else radius
    limit = 2.0 * max(reach / rough_widths_m(obstacle).y, 1.0) + 2.0 * sqrt(-2.0 * level) / CONTOUR_SIGMAS
    return edge_along(_model(obstacle), obstacle.disc, level, ray_m, clamp(size, 0.3, 1.5), limit)[0] * ray_m


@inlined
def swing_m(obstacles: Obstacles, obstacle: Obstacle) -> Vec2:
    """How much further the strongest thrust goes than the nominal."""
    return obstacle.spread_m + obstacles.margin * (obstacle.position_m - obstacle.origin_m)


@outlined
def riskiest_m(obstacles: Obstacles, obstacle: Obstacle) -> Vec2:
    """Of the positions that thrust within the margin leads to."""
    swing, (x, y) = swing_m(obstacles, obstacle), rough_widths_m(obstacle)
    weak = obstacle.position_m - swing
    share = nearest_share(Vec2(weak.x / x, weak.y / y), 2.0 * Vec2(swing.x / x, swing.y / y))
    return weak + (2.0 * share) * swing


@outlined
def total_excess(obstacles: Obstacles, index: int) -> float:
    """Of an obstacle and those that it adds up with, at the worst level of thrust."""
    first, weak, strong, worst = obstacles.items[index], 0.0, 0.0, MIN_EXPONENT
    for other in range(obstacles.count):
        obstacle = obstacles.items[other]
        if other == index or is_together(first, obstacle):
            excess = excess_at(obstacles, obstacle, riskiest_m(obstacles, obstacle)).value
            worst, at_weak, at_strong = max(worst, excess), excess, excess
            if obstacles.margin > 0.0 and first.kind == Kind.CURVED:
                swing = swing_m(obstacles, obstacle)
                at_weak = excess_at(obstacles, obstacle, obstacle.position_m - swing).value
                at_strong = excess_at(obstacles, obstacle, obstacle.position_m + swing).value
            weak, strong = weak + exp(at_weak), strong + exp(at_strong)
    return max(worst, log(max(weak, strong, 1e-300))) if first.kind == Kind.CURVED else worst


@onboard
def calibrate(obstacles: Obstacles, index: int, least: float) -> None:
    """Move the limits of an obstacle and its like, so that the model has the excess that was flown.

    Under `least`, the two are too far out in the tail to be compared.
    """
    first, modelled, items = obstacles.items[index], MIN_EXPONENT, obstacles.items
    for other in range(obstacles.count):
        if items[other].event == first.event and items[other].kind == first.kind:
            if other < index or first.kind == Kind.WATCH:
                return
            modelled = max(modelled, total_excess(obstacles, other))
    shift = clamp(max(first.flown_excess, least) - max(modelled, least), -MAX_CALIBRATION, MAX_CALIBRATION)
    for other in range(obstacles.count):
        kind = Kind.CURVED if items[other].kind == Kind.WATCH else items[other].kind
        if items[other].event == first.event and kind == first.kind:
            items[other].log_limit -= shift


@onboard
def _distance_m(obstacle: Obstacle) -> float:
    position_m, clearance = obstacle.position_m, rough_clearance(obstacle, obstacle.position_m)
    return sqrt(dot2(position_m, position_m)) * (1.0 - 1.0 / clearance) if clearance > 1.0 else 0.0


@outlined
def keep(obstacles: Obstacles, obstacle: Obstacle) -> None:
    """Add an obstacle, in place of the furthest if there is no room."""
    place, furthest_m = obstacles.count, _distance_m(obstacle)
    for index in range(MAX_OBSTACLES if obstacles.count == MAX_OBSTACLES else 0):
        if _distance_m(obstacles.items[index]) > furthest_m:
            place, furthest_m = index, _distance_m(obstacles.items[index])
    if place < MAX_OBSTACLES:
        obstacles.items[place], obstacles.count = obstacle, max(obstacles.count, place + 1)
