"""The probability of collision: a Gaussian's mass on the hard-body disc."""

from math import pi, sqrt

from flight.language import Table, Value, inlined, onboard, outlined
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
SERIES_SIGMAS, SERIES_SMD = 8.0, 400.0
"""The series serves a radius of up to this many minor sigmas, this near: it then needs under 160 terms."""
SERIES_TOLERANCE = 1e-12
RECIPROCALS = Table(1.0 / n for n in range(1, 193))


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
def _by_series(scaled: Vec2, radius: float, ratio: float) -> Risk:
    """Ruben's mixture of chi-squared laws (Ann. Math. Statist. 33, 1962), whose terms are all positive.

    The position is in sigmas, as is the gradient; the radius and 1/`ratio`, the major sigma, are in minor
    ones. With w = R²/2 and γ = 1 − ratio², Pc = e⁻ʷ Σ wʲ/j! (c₀ + … + cⱼ₋₁), where the weights have the
    generating function ratio (1 − γz)^(−½) exp(½ x² (z − 1) + ½ y² (z − 1)/(1 − γz)).
    """
    w, gamma = 0.5 * radius * radius, 1.0 - ratio * ratio
    x2, y2 = 0.5 * scaled.x * scaled.x, 0.5 * scaled.y * scaled.y
    weight = once = twice = weights = power = 1.0  # `once` and `twice` are the weights over 1 − γz
    mass = pull_x = pull_y = 0.0
    for index in range(len(RECIPROCALS)):
        power *= w * RECIPROCALS[index]
        term = power * weights
        mass, pull_x, pull_y = mass + term, pull_x + power * weight, pull_y + power * once
        if term <= SERIES_TOLERANCE * mass:
            break
        weight = (x2 * weight + (0.5 * gamma) * once + (y2 * ratio * ratio) * twice) * RECIPROCALS[index]
        once = weight + gamma * once
        twice, weights = once + gamma * twice, weights + weight
    pc = min(ratio * mass * exp(-w - x2 - y2), 1.0)
    if not pc > SMALLEST_PC:
        return NO_RISK
    return Risk(pc, log(pc), Vec2(scaled.x * pull_x, scaled.y * pull_y) * (-1.0 / mass))


@outlined
def _by_quadrature(position_m: Vec2, disc: Disc) -> Risk:
    """For a disc of any size.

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


@outlined
def disc_integral(position_m: Vec2, disc: Disc) -> Risk:
    """The exact probability, for a position in the covariance's principal axes."""
    per_x, per_y = 1.0 / disc.sigma_minor_m, 1.0 / disc.sigma_major_m
    scaled, radius = Vec2(position_m.x * per_x, position_m.y * per_y), disc.radius_m * per_x
    if not (radius <= SERIES_SIGMAS and dot2(scaled, scaled) <= SERIES_SMD and per_y <= per_x):
        return _by_quadrature(position_m, disc)
    pc, log_pc, slope = _by_series(scaled, radius, disc.sigma_minor_m * per_y)
    return Risk(pc, log_pc, Vec2(slope.x * per_x, slope.y * per_y))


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
