"""The relative state at a time, linearised about the likeliest pair of orbits that collide then.

This is the peak overlap position of Hall (2021), *Expected Collision Rates for Tracked Satellites*.
"""

from math import sqrt

from flight.dynamics.elements import is_ellipse, product, velocity_partials, weights_of
from flight.language import Record, inlined, onboard, outlined
from flight.numerics.factors import Cholesky, cholesky, solve, whiten
from flight.numerics.vectors import (
    ZERO_MAT,
    Mat3,
    Sym3,
    Vec3,
    dot,
    matmul,
    norm,
    trace,
    transpose,
    unit,
    upper,
)
from flight.risk.cloud import Cloud, covariance_with, linearise
from flight.risk.encounter import CLIP_RADII, MIN_VARIANCE_RATIO
from flight.status import Status

MAX_STEPS, UNDAMPED_STEPS = 40, 8
SMD_TOLERANCE = 1e-3
"""Which is 0.05% in the density."""
NEGLIGIBLE_SIGMAS = 13.0
"""This far from the hard body, a probability is below any target."""
HOPELESS_SIGMAS, HOPELESS_TOLERANCE = 40.0, 0.05
"""And this far, the distance need only be known to this share."""
FAR_SIGMAS = 1e9
CREEP_M_S = Vec3(6e-13, 4.8e-13, 6.4e-13)
"""Stands for no relative motion at all, which would have no direction and no time scale."""


class Overlap(Record):
    primary: Cloud
    secondary: Cloud
    radius_m: float
    steps: int  # taken, for whoever rations the time
    time_s: float
    offset_m: Vec3  # the mean relative position
    covariance_m2: Sym3
    factor: Cholesky
    weights: Vec3  # the inverse covariance times the offset
    velocity_m_s: Vec3  # of the orbits that collide
    speed2: float  # of that velocity, in sigmas a second
    gap: float  # the sphere is at least this many sigmas away; FAR_SIGMAS if no such orbits were found
    # The relative velocity at a position r has mean `velocity_m_s + shear r`, and covariance `blur`.
    shear: Mat3
    blur_m2_s2: Sym3


@inlined
def _gap(offset_m: Vec3, weights: Vec3, radius_m: float) -> float:
    """By the tangent plane across `weights`."""
    smd = dot(offset_m, weights)
    return (smd - radius_m * norm(weights)) / sqrt(smd) if smd > 0.0 else 0.0


@onboard
def _combine(overlap: Overlap) -> bool:
    """False if the covariance is not positive definite, even with NASA CARA's floor."""
    first, second = overlap.primary, overlap.secondary
    covariance = first.covariance_m2 + second.covariance_m2
    factor = cholesky(covariance)
    floor_m = CLIP_RADII * overlap.radius_m
    if not 0.0 < factor.z * floor_m < 1.0:
        floor_m2 = max(floor_m * floor_m, 10.0 * MIN_VARIANCE_RATIO * trace(covariance))
        covariance += Sym3(floor_m2, 0.0, 0.0, floor_m2, 0.0, floor_m2)
        factor = cholesky(covariance)
    overlap.offset_m = offset_m = first.position_m - second.position_m
    overlap.covariance_m2, overlap.factor, overlap.weights = covariance, factor, solve(factor, offset_m)
    overlap.velocity_m_s = first.state.velocity_m_s - second.state.velocity_m_s
    if dot(overlap.velocity_m_s, overlap.velocity_m_s) < dot(CREEP_M_S, CREEP_M_S):
        overlap.velocity_m_s = CREEP_M_S
    pace = whiten(factor, overlap.velocity_m_s)
    overlap.speed2, overlap.gap = dot(pace, pace), _gap(offset_m, overlap.weights, overlap.radius_m)
    return factor.z > 0.0


@outlined
def find_overlap(overlap: Overlap, time_s: float) -> Status:
    """Gauss-Newton steps from the two means. `WORKING` unless a collision may be likely, and is not found."""
    first, second = overlap.primary, overlap.secondary
    first.centre, second.centre, overlap.time_s = first.mean, second.mean, time_s
    last_smd, gap = -1.0, 0.0
    for step in range(MAX_STEPS):
        if not (is_ellipse(first.centre) and is_ellipse(second.centre)):
            break
        linearise(first, time_s)
        linearise(second, time_s)
        overlap.steps += 1
        if not _combine(overlap):
            if step > 0:
                break
            overlap.gap = FAR_SIGMAS
            return Status.BAD_COVARIANCE
        smd, gap = dot(overlap.offset_m, overlap.weights), overlap.gap
        allowed = HOPELESS_TOLERANCE * smd if gap > HOPELESS_SIGMAS else SMD_TOLERANCE * max(1.0, 0.01 * smd)
        if abs(smd - last_smd) < allowed:
            return Status.WORKING
        share, last_smd = 1.0 if step < UNDAMPED_STEPS else 0.5, smd
        first.centre += share * (first.mean - weights_of(first.response, overlap.weights) - first.centre)
        second.centre += share * (second.mean + weights_of(second.response, overlap.weights) - second.centre)
    overlap.gap = FAR_SIGMAS
    return Status.WORKING if gap > NEGLIGIBLE_SIGMAS else Status.UNSETTLED


@onboard
def level_gap(overlap: Overlap) -> float:
    """`gap`, if height were no obstacle. An orbit bends only downward, so bending cannot undo this one."""
    up = unit(overlap.primary.state.position_m)
    pull = solve(overlap.factor, up)
    level = overlap.weights - (dot(overlap.weights, up) / dot(pull, up)) * pull
    return _gap(overlap.offset_m, level, overlap.radius_m)


@outlined
def condition_velocity(overlap: Overlap) -> None:
    """Fill `shear` and `blur_m2_s2`."""
    with_position = with_itself = ZERO_MAT
    for index in range(2):
        cloud = overlap.secondary if index else overlap.primary
        partials = velocity_partials(cloud.centre, cloud.place, overlap.time_s)
        with_position += product(partials, cloud.response)
        with_itself += product(partials, covariance_with(cloud, partials))
    factor = overlap.factor
    overlap.shear = shear = Mat3(
        solve(factor, with_position.x), solve(factor, with_position.y), solve(factor, with_position.z)
    )
    overlap.blur_m2_s2 = upper(with_itself - matmul(shear, transpose(with_position)))
    overlap.steps += 1
