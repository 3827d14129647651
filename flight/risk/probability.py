"""The probability of collision: a Gaussian's mass on the hard-body disc."""

from math import pi, sqrt

from flight.language import Value, inlined, onboard, outlined
from flight.numerics.elementary import MIN_EXPONENT, erfcx, exp, heading, log, turn
from flight.numerics.vectors import Vec2, dot2
from flight.risk.conjunction import PcModel

TAIL_SMD = 46.0
"""Density this much further out than the disc's nearest point is below 1e-10 of that point's."""
UNDERFLOW_SMD = -2.0 * MIN_EXPONENT
MAX_POINTS = 2048
"""Points across the part of the disc that matters, for any major sigma above 1e-4 of the radius."""
BASE_POINTS = 5
SMALLEST_PC = 1e-300


class Disc(Value):
    """The hard body, and the sigmas along the covariance's principal axes."""

    radius_m: float
    sigma_minor_m: float
    sigma_major_m: float


class Risk(Value):
    pc: float
    log_pc: float
    gradient: Vec2  # of log_pc, by the B-plane position


NO_RISK = Risk(0.0, MIN_EXPONENT, Vec2(0.0, 0.0))


@inlined
def squared_mahalanobis(position_m: Vec2, disc: Disc) -> float:
    scaled = Vec2(position_m.x / disc.sigma_minor_m, position_m.y / disc.sigma_major_m)
    return dot2(scaled, scaled)


@inlined
def _nearest_smd(mean: Vec2, disc: Disc) -> float:
    """An upper bound on the squared Mahalanobis distance from the mean to the disc."""
    radius, distance = disc.radius_m, sqrt(dot2(mean, mean))
    if distance <= radius:
        return 0.0
    x = min(mean.x, radius)
    level = Vec2(mean.x - x, max(mean.y - sqrt(radius * radius - x * x), 0.0))
    radial = mean * (1.0 - radius / distance)
    return min(squared_mahalanobis(level, disc), squared_mahalanobis(radial, disc), UNDERFLOW_SMD)


@inlined
def _points_per_half_turn(left: float, right: float, depth: float, disc: Disc) -> int:
    """Enough to put a point in each standard width of the integrand, which aliases below 1e-8."""
    cosine = max(-left, right)
    sine = 1.0 if left < 0.0 else sqrt(1.0 - left * left)
    along, across = disc.radius_m / disc.sigma_minor_m, disc.radius_m / disc.sigma_major_m
    speed2 = along * along * sine * sine + across * across * cosine * cosine
    return int(pi * sqrt(speed2 + depth * (along * cosine + across * sine))) + BASE_POINTS


@outlined
def disc_integral(position_m: Vec2, disc: Disc) -> Risk:
    """The exact probability, for a position in the covariance's principal axes.

    Across the major axis the integral is a difference of error functions. Along the minor one,
    x = R cos θ makes the integrand smooth and periodic, so the midpoint rule converges geometrically.
    Only the angles that matter are visited, which keeps a thin covariance as cheap as a round one.
    """
    radius, sigma_x, sigma_y = disc
    mean = Vec2(abs(position_m.x), abs(position_m.y))
    nearest = _nearest_smd(mean, disc)
    gap_y = max(mean.y - radius, 0.0) / sigma_y
    reach = sigma_x * sqrt(max(nearest + TAIL_SMD - gap_y * gap_y, 0.0))
    left, right = max((mean.x - reach) / radius, -1.0), min((mean.x + reach) / radius, 1.0)
    if not left < right:
        return NO_RISK

    step = pi / _points_per_half_turn(left, right, sqrt(nearest) + 2.0, disc)
    half_step = heading(0.5 * step)
    whole_step = turn(half_step, half_step)
    point = half_step if right == 1.0 else Vec2(right, sqrt(1.0 - right * right))
    per_x, per_y = 1.0 / sigma_x, sqrt(0.5) / sigma_y
    mass = pull_x = pull_y = 0.0
    for _ in range(MAX_POINTS):
        if point.x < left or point.y <= 0.0:
            break
        offset, chord = (radius * point.x - mean.x) * per_x, radius * point.y
        near, far = (mean.y - chord) * per_y, (mean.y + chord) * per_y
        near_density, far_density = exp(-near * near), exp(-far * far)
        near_tail = near_density * erfcx(abs(near))
        across = (near_tail if near > 0.0 else 2.0 - near_tail) - far_density * erfcx(far)
        weight = chord * exp(-0.5 * offset * offset)
        mass += weight * across
        pull_x += weight * across * offset
        pull_y += weight * (far_density - near_density)
        point = turn(point, whole_step)

    pc = min(mass * step * per_x / sqrt(8.0 * pi), 1.0)
    if not pc > SMALLEST_PC:
        return NO_RISK
    slope_x, slope_y = pull_x * per_x / mass, pull_y * per_y * (2.0 / sqrt(pi)) / mass
    gradient = Vec2(-slope_x if position_m.x < 0.0 else slope_x, -slope_y if position_m.y < 0.0 else slope_y)
    return Risk(pc, log(pc), gradient)


@onboard
def chan(position_m: Vec2, disc: Disc) -> Risk:
    """Chan's series summed to its limit: the whitened hard body replaced by a disc of equal area."""
    _, sigma_x, sigma_y = disc
    distance = sqrt(squared_mahalanobis(position_m, disc))
    risk = disc_integral(Vec2(0.0, distance), Disc(disc.radius_m / sqrt(sigma_x * sigma_y), 1.0, 1.0))
    slope = risk.gradient.y / distance if distance > 0.0 else 0.0
    gradient = Vec2(position_m.x / (sigma_x * sigma_x), position_m.y / (sigma_y * sigma_y)) * slope
    return Risk(risk.pc, risk.log_pc, gradient)


@onboard
def probability(model: PcModel, position_m: Vec2, disc: Disc) -> Risk:
    return chan(position_m, disc) if model == PcModel.CHAN else disc_integral(position_m, disc)
