"""The collision rate at a time: Hall's flux into the hard-body sphere, and its form for straight paths."""

from math import pi, sqrt

from flight.language import Value, inlined, onboard, outlined
from flight.numerics.elementary import clamp, erfcx, exp, rotation, turn
from flight.numerics.factors import eigen
from flight.numerics.vectors import (
    Mat3,
    Sym3,
    Vec2,
    Vec3,
    apply,
    dot,
    full,
    matmul,
    norm,
    outer,
    plus_transpose,
    project,
    quadratic,
    trace,
    transpose,
    unit,
    upper,
)
from flight.risk.encounter import Passing, passing
from flight.risk.overlap import NEGLIGIBLE_SIGMAS, Overlap
from flight.risk.probability import disc_integral

STRAIGHT_SPREAD = 0.01
"""Paths are straight if their velocities differ across the sphere by under this share. The error is less."""
TAIL_SMD = 22.0
"""Density this much further out than the sphere's nearest point is below 2e-5 of that point's."""
POINTS_PER_WIDTH = 1.2
BASE_RINGS, BASE_POINTS = 7, 13
"""For the kink where paths graze the sphere, which costs under 0.5%."""
MAX_RINGS, MAX_POINTS = 128, 512
"""They resolve two sigmas down to a fiftieth of the radius, and a third of any size."""
CERTAIN_SIGMAS = 4.5
UNRESOLVED = -1.0
POINTS_PER_STEP = 32
"""They cost as much as one step of the overlap."""


class Sphere(Value):
    """In the covariance's principal axes, thinnest first, with lengths in radii."""

    mean: Vec3
    reach: Vec3  # the radius, in each sigma
    velocity_m_s: Vec3
    shear_m_s: Sym3
    blur_m2_s2: Sym3


@onboard
def is_straight(overlap: Overlap) -> bool:
    shear, velocity = overlap.radius_m * overlap.shear, overlap.velocity_m_s
    spread2 = (
        trace(overlap.blur_m2_s2) + dot(shear.x, shear.x) + dot(shear.y, shear.y) + dot(shear.z, shear.z)
    )
    return spread2 < STRAIGHT_SPREAD * STRAIGHT_SPREAD * dot(velocity, velocity)


@outlined
def passing_at(overlap: Overlap) -> Passing:
    """The ordinary B-plane problem of this linearisation."""
    return passing(overlap.offset_m, overlap.velocity_m_s, overlap.covariance_m2, overlap.radius_m)


@outlined
def crossing_rate(overlap: Overlap) -> float:
    """How often straight paths cross the disc through the sphere's centre: once for each that enters."""
    along = unit(overlap.velocity_m_s)
    image = apply(full(overlap.covariance_m2), along)
    variance_m2, ahead_m = dot(along, image), dot(along, overlap.offset_m)
    given = overlap.covariance_m2 - upper(outer(image, image * (1.0 / variance_m2)))
    disc = passing(overlap.offset_m - (ahead_m / variance_m2) * image, along, given, overlap.radius_m)
    density = exp(-0.5 * ahead_m * ahead_m / variance_m2) / sqrt(2.0 * pi * variance_m2)
    overlap.steps += 1
    return norm(overlap.velocity_m_s) * density * disc_integral(disc.position_m, disc.disc).pc


@inlined
def _smd(sphere: Sphere, point: Vec3) -> float:
    x, y, z = point - sphere.mean
    scaled = Vec3(x * sphere.reach.x, y * sphere.reach.y, z * sphere.reach.z)
    return dot(scaled, scaled)


@onboard
def _nearest_smd(sphere: Sphere) -> float:
    """An upper bound, from three points that are each nearest in some case."""
    mean, reach = sphere.mean, sphere.reach
    x = clamp(mean.x, -1.0, 1.0)
    y = clamp(mean.y, -sqrt(1.0 - x * x), sqrt(1.0 - x * x))
    z = sqrt(max(1.0 - x * x - y * y, 0.0))
    least = _smd(sphere, Vec3(x, y, -z if mean.z < 0.0 else z))
    if dot(mean, mean) > 0.0:
        steepest = Vec3(mean.x * reach.x * reach.x, mean.y * reach.y * reach.y, mean.z * reach.z * reach.z)
        least = min(least, _smd(sphere, unit(mean)), _smd(sphere, unit(steepest)))
    return least


@inlined
def _inward_speed(sphere: Sphere, normal: Vec3) -> float:
    """The mean of the inward speed's positive part."""
    mean = -dot(normal, sphere.velocity_m_s) - quadratic(sphere.shear_m_s, normal)
    variance = quadratic(sphere.blur_m2_s2, normal)
    if not mean * mean < CERTAIN_SIGMAS * CERTAIN_SIGMAS * variance:
        return max(mean, 0.0)
    width = sqrt(2.0 * variance)
    x = abs(mean) / width
    return max(mean, 0.0) + 0.5 * width * exp(-x * x) * (1.0 / sqrt(pi) - x * erfcx(x))


@inlined
def _points_per_half_turn(reach: float, depth: float) -> float:
    return POINTS_PER_WIDTH * pi * sqrt(reach * (reach + depth))


@inlined
def _ring(sphere: Sphere, latitude: Vec2, count: int, most_smd: float, phase: float) -> float:
    """The mean of density times inward speed around a circle across the thinnest axis."""
    step = rotation(2.0 * pi / count)
    point, total = latitude.y * rotation(2.0 * pi * phase / count), 0.0
    for _ in range(count):
        normal = Vec3(latitude.x, point.x, point.y)
        smd, point = _smd(sphere, normal), turn(point, step)
        if smd < most_smd:
            speed = _inward_speed(sphere, normal)
            if speed > 0.0:
                total += exp(-0.5 * smd) * speed
    return total / count


@onboard
def _principal(overlap: Overlap) -> Sphere:
    (x, y, z), axes = eigen(overlap.covariance_m2)
    radius_m = overlap.radius_m
    shear: Mat3 = matmul(matmul(axes, overlap.shear), transpose(axes))
    return Sphere(
        apply(axes, overlap.offset_m) * (1.0 / radius_m),
        Vec3(radius_m / sqrt(abs(x)), radius_m / sqrt(abs(y)), radius_m / sqrt(abs(z))),
        apply(axes, overlap.velocity_m_s),
        (0.5 * radius_m) * plus_transpose(shear),
        project(overlap.blur_m2_s2, axes),
    )


@outlined
def flux(overlap: Overlap) -> float:
    """The density on the sphere times the expected inward speed there, integrated; or `UNRESOLVED`.

    The midpoint rule runs in both angles about the thinnest axis, over the band that carries mass.
    """
    if overlap.gap > NEGLIGIBLE_SIGMAS:
        return 0.0
    sphere = _principal(overlap)
    mean, reach, nearest = sphere.mean, sphere.reach, min(_nearest_smd(sphere), NEGLIGIBLE_SIGMAS**2)
    gap_y, gap_z = max(abs(mean.y) - 1.0, 0.0) * reach.y, max(abs(mean.z) - 1.0, 0.0) * reach.z
    half_band = sqrt(max(nearest + TAIL_SMD - gap_y * gap_y - gap_z * gap_z, 0.0)) / reach.x
    low, high, depth = max(mean.x - half_band, -1.0), min(mean.x + half_band, 1.0), sqrt(nearest) + 1.0
    if not low < high or (1.0 - norm(mean)) * reach.z > NEGLIGIBLE_SIGMAS:
        return 0.0
    widest = 1.0 if low < 0.0 < high else sqrt(1.0 - min(low * low, high * high))
    resolution = POINTS_PER_WIDTH * pi * sqrt(reach.x * (reach.x * widest * widest + depth))
    step = pi / (int(resolution) + BASE_RINGS)
    half_step = rotation(0.5 * step)
    whole_step = turn(half_step, half_step)
    latitude, total = half_step if high == 1.0 else Vec2(high, sqrt(1.0 - high * high)), 0.0
    for ring in range(MAX_RINGS):
        if latitude.x < low or latitude.y <= 0.0:
            return total * step * reach.x * reach.y * reach.z / (overlap.radius_m * sqrt(2.0 * pi))
        count = int(2.0 * _points_per_half_turn(reach.y * latitude.y, depth)) + BASE_POINTS
        if count > MAX_POINTS:
            break
        # The rule is second order at a pole; Euler and Maclaurin's term makes it fourth.
        weight = latitude.y * (11.0 / 12.0 if latitude.y < 1.01 * half_step.y else 1.0)
        total += weight * _ring(sphere, latitude, count, nearest + TAIL_SMD, 0.382 * ring)
        latitude, overlap.steps = turn(latitude, whole_step), overlap.steps + 1 + count // POINTS_PER_STEP
    return UNRESOLVED
