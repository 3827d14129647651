"""The closest approach of two orbits, its B-plane, and whether the short-encounter model holds."""

from math import sqrt

from flight.dynamics.orbit import State, gravity, rtn_axes, shape
from flight.dynamics.propagation import coast
from flight.language import Record, Value, inlined, onboard, outlined
from flight.numerics.vectors import (
    Mat3,
    Sym3,
    Vec2,
    Vec3,
    apply,
    combine,
    cross,
    dot,
    full,
    norm,
    project,
    unit,
)
from flight.risk.conjunction import UNKNOWN, Conjunction, Outcome
from flight.risk.probability import Disc, disc_integral, squared_mahalanobis
from flight.status import Status

MIN_SPEED_M_S = 20.0
SPAN_SIGMAS = 8.3
"""Half the encounter's duration, in sigmas along the relative velocity: the rest is below 1e-16."""
MAX_REACH_ORBITS = 0.01
"""How far from TCA the encounter may extend. This also holds its whole span within 2% of an orbit."""
MAX_SHIFT_ORBITS = 0.05
"""A closest approach further than this from the stated TCA is another encounter."""
MAX_NEWTON_STEPS = 12
TCA_TOLERANCE_S = 1e-7
"""The B-plane projection removes the error left, to first order."""
CLIP_RADII = 1e-4
"""NASA CARA's floor for the sigmas of a covariance that is not positive definite."""
MIN_VARIANCE_RATIO = 1e-14
"""A minor variance this far below the major one is rounding noise."""


class Approach(Value):
    found: bool
    shift_s: float
    primary: State
    secondary: State


class Plane(Value):
    axes: Mat3  # rows: the covariance's minor and major axes, then the relative velocity's direction
    sigma_minor_m: float
    sigma_major_m: float
    clipped: bool


class Passing(Value):
    """A straight pass through a Gaussian: all that a disc integral needs, and the axes that it is in."""

    minor: Vec3
    major: Vec3
    position_m: Vec2
    disc: Disc


class Encounter(Record):
    """A conjunction without a burn, at its true closest approach."""

    approach: Approach
    axes: Mat3
    covariance_m2: Sym3  # in those axes, positive definite in the B-plane
    disc: Disc
    position_m: Vec2
    has_covariance: bool
    clipped: bool
    period_s: float
    oblateness_m2: float


class Geometry(Value):
    """An encounter after a burn, with what a probability needs in its own, slightly tilted, B-plane."""

    found: bool
    outcome: Outcome
    position_m: Vec2
    disc: Disc


@outlined
def closest_approach(primary: State, secondary: State, encounter: Encounter) -> Approach:
    """Solve r·v = 0 by Newton's method, moving both objects along their orbits."""
    shift_s, oblateness_m2 = 0.0, encounter.oblateness_m2
    for _ in range(MAX_NEWTON_STEPS):
        r, v = primary - secondary
        tidal = gravity(primary.position_m, oblateness_m2) - gravity(secondary.position_m, oblateness_m2)
        slope = dot(v, v) + dot(r, tidal)
        if not slope > 0.0:
            break
        step_s = -dot(r, v) / slope
        if abs(step_s) < TCA_TOLERANCE_S:
            return Approach(True, shift_s + step_s, primary, secondary)
        shift_s += step_s
        if not abs(shift_s) < MAX_SHIFT_ORBITS * encounter.period_s:
            break
        primary, secondary = coast(primary, step_s, oblateness_m2), coast(secondary, step_s, oblateness_m2)
    return Approach(False, 0.0, primary, secondary)


@outlined
def b_plane(along: Vec3, seed: Vec3, covariance_m2: Sym3, radius_m: float) -> Plane:
    """The plane across the unit vector `along`. A round covariance takes its first axis from `seed`."""
    first = unit(seed - dot(seed, along) * along)
    second = cross(along, first)
    image = apply(full(covariance_m2), first)
    a, b, c = dot(first, image), dot(second, image), dot(second, apply(full(covariance_m2), second))
    half = 0.5 * (c - a)
    spread = sqrt(half * half + b * b)
    if spread > 0.0:
        first = unit(
            (spread + half) * first - b * second if half > 0.0 else (spread - half) * second - b * first
        )
    major, minor = 0.5 * (a + c) + spread, 0.5 * (a + c) - spread
    floor_m = CLIP_RADII * (radius_m if radius_m > 0.0 else 1.0)
    clipped = not (major >= floor_m * floor_m and minor > MIN_VARIANCE_RATIO * major)
    if clipped:
        major, minor = max(major, floor_m * floor_m), floor_m * floor_m
    return Plane(Mat3(first, cross(along, first), along), sqrt(minor), sqrt(major), clipped)


@outlined
def passing(offset_m: Vec3, velocity: Vec3, covariance_m2: Sym3, radius_m: float) -> Passing:
    """Objects at rest are taken to pass across their offset."""
    if not dot(velocity, velocity) > 0.0:
        velocity = cross(offset_m, Vec3(0.6, 0.48, 0.64)) + Vec3(1e-30, 0.0, 0.0)
    along = unit(velocity)
    seed = Vec3(1.0, 0.0, 0.0) if abs(along.x) < 0.7 else Vec3(0.0, 1.0, 0.0)
    (minor, major, _), sigma_minor_m, sigma_major_m, _ = b_plane(along, seed, covariance_m2, radius_m)
    position_m = Vec2(dot(minor, offset_m), dot(major, offset_m))
    return Passing(minor, major, position_m, Disc(radius_m, sigma_minor_m, sigma_major_m))


@inlined
def _is_short(encounter: Encounter, speed_m_s: float) -> bool:
    """Whether all the probability accrues near TCA, by the covariance along the relative velocity."""
    c = encounter.covariance_m2
    regression = Vec2(c.xz / c.xx, c.yz / c.yy)
    sigma_m = sqrt(max(c.zz - regression.x * c.xz - regression.y * c.yz, 0.0))
    peak_m = regression.x * encounter.position_m.x + regression.y * encounter.position_m.y
    return abs(peak_m) + SPAN_SIGMAS * sigma_m <= MAX_REACH_ORBITS * encounter.period_s * speed_m_s


@outlined
def meet(encounter: Encounter, conjunction: Conjunction, oblateness_m2: float) -> Status:
    """Fill `encounter`. The status is `WORKING` if the short-encounter model holds."""
    encounter.oblateness_m2, encounter.period_s = oblateness_m2, shape(conjunction.primary).period_s
    if norm(conjunction.primary.velocity_m_s - conjunction.secondary.velocity_m_s) < MIN_SPEED_M_S:
        return Status.TOO_SLOW
    approach = closest_approach(conjunction.primary, conjunction.secondary, encounter)
    if not approach.found:
        return Status.NO_ENCOUNTER
    r, v = approach.primary - approach.secondary

    # Axes tied to the satellite's own exist for a head-on pass, and turn with the whole scene.
    along, rtn, given = unit(v), rtn_axes(approach.primary), conjunction.covariance_m2
    seed = rtn.x if abs(dot(along, rtn.x)) < 0.9 else rtn.z
    plane = b_plane(along, seed, given, conjunction.hbr_m)
    c = project(given, plane.axes)
    xx, yy = plane.sigma_minor_m * plane.sigma_minor_m, plane.sigma_major_m * plane.sigma_major_m
    yz = c.yz if c.yy >= 0.5 * yy else 0.0
    encounter.covariance_m2 = Sym3(xx, 0.0, 0.0 if plane.clipped else c.xz, yy, yz, max(c.zz, yz * yz / yy))
    encounter.has_covariance = given.xx != 0.0 or given.yy != 0.0 or given.zz != 0.0
    encounter.clipped = plane.clipped and encounter.has_covariance
    encounter.approach, encounter.axes = approach, plane.axes
    encounter.disc = Disc(conjunction.hbr_m, plane.sigma_minor_m, plane.sigma_major_m)
    encounter.position_m = Vec2(dot(plane.axes.x, r), dot(plane.axes.y, r))
    return Status.WORKING if _is_short(encounter, norm(v)) else Status.TOO_LONG


@onboard
def describe(encounter: Encounter, nominal_m: Vec2, position_m: Vec2, disc: Disc, shift_s: float) -> Outcome:
    """The figures that the input can give, for a position in the principal axes of `disc`."""
    smd = pc = UNKNOWN
    if encounter.has_covariance:
        smd = squared_mahalanobis(position_m, disc)
        if disc.radius_m > 0.0:
            pc = disc_integral(position_m, disc).pc
    miss_m = sqrt(nominal_m.x * nominal_m.x + nominal_m.y * nominal_m.y)
    return Outcome(miss_m, smd, pc, shift_s, nominal_m.x, nominal_m.y)


@outlined
def geometry_of(encounter: Encounter, primary: State, secondary: State) -> Geometry:
    """The encounter of displaced orbits. The covariance stays fixed in inertial axes."""
    approach = closest_approach(primary, secondary, encounter)
    if not approach.found:
        apart_m = norm(approach.primary.position_m - approach.secondary.position_m)
        return Geometry(
            False, Outcome(apart_m, UNKNOWN, UNKNOWN, 0.0, 0.0, 0.0), Vec2(0.0, 0.0), encounter.disc
        )
    relative = approach.primary - approach.secondary
    r, v = apply(encounter.axes, relative.position_m), apply(encounter.axes, relative.velocity_m_s)
    along, minor = unit(v), Vec3(1.0, 0.0, 0.0)
    plane = b_plane(along, minor, encounter.covariance_m2, encounter.disc.radius_m)
    position_m = Vec2(dot(plane.axes.x, r), dot(plane.axes.y, r))
    disc = Disc(encounter.disc.radius_m, plane.sigma_minor_m, plane.sigma_major_m)
    first = unit(minor - along.x * along)
    nominal_m = Vec2(dot(first, r), dot(cross(along, first), r))
    outcome = describe(encounter, nominal_m, position_m, disc, approach.shift_s)
    return Geometry(v.z > 0.0, outcome, position_m, disc)


@outlined
def passing_of(encounter: Encounter, primary: State, secondary: State) -> Passing:
    """The B-plane of displaced orbits that do have a closest approach, in inertial axes."""
    approach = closest_approach(primary, secondary, encounter)
    r, v = approach.primary - approach.secondary
    axes = encounter.axes
    minor, major, position_m, disc = passing(
        apply(axes, r), apply(axes, v), encounter.covariance_m2, encounter.disc.radius_m
    )
    return Passing(combine(minor, axes), combine(major, axes), position_m, disc)
