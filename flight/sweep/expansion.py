"""The encounter as polynomials in the satellite's state at TCA: where the sweep starts."""

from math import sqrt

from flight.dynamics.flow import Expansion, begin_at, pull_back
from flight.dynamics.orbit import MU_M3_S2, gravity
from flight.language import Record, Value, inlined, outlined
from flight.numerics.polynomial import Poly, inverse_root, linear, plus, reciprocal, times
from flight.numerics.vectors import ZERO, ZERO_SYM, Mat3, Vec3, dot
from flight.risk.encounter import Encounter

# The lanes that the sweep carries: the B-plane position, the TCA shift and the metric. The squared
# Mahalanobis distance is (METRIC/σ_minor)² + (MAJOR/σ_major)². A polynomial of that sum itself would
# have no order left for the covariance's change, which is what limits the paper's accuracy.
MINOR, MAJOR, SHIFT, METRIC = 0, 1, 2, 3


class Motion(Value):
    """The relative motion at the true closest approach, in inertial axes."""

    position: Vec3
    velocity: Vec3
    acceleration: Vec3
    jerk: Vec3
    satellite_m: Vec3


class Tilt(Record):
    """The slopes x/z and y/z of the relative velocity in the nominal axes, and the covariance that
    the tilted B-plane sees. They are kept here because they would not fit on a small stack."""

    x: Poly
    y: Poly
    xx: Poly
    xy: Poly
    yy: Poly
    minor_variance: Poly
    covariance: Poly
    major_variance: Poly
    first: Poly
    second: Poly


@inlined
def _tide(position_m: Vec3, offset: Vec3) -> Vec3:
    """The gravity gradient times an offset. J2 would change these small terms by a thousandth."""
    inverse2 = 1.0 / dot(position_m, position_m)
    return (MU_M3_S2 * inverse2 * sqrt(inverse2)) * (
        3.0 * dot(position_m, offset) * inverse2 * position_m - offset
    )


@outlined
def _expand_shift(expansion: Expansion, motion: Motion) -> None:
    """Invert r·v = f₀ + f₁τ + f₂τ² = 0 for the shift τ. Two fixed-point steps reach second order."""
    r, v, a, jerk, satellite_m = motion
    identity = Mat3(Vec3(1.0, 0.0, 0.0), Vec3(0.0, 1.0, 0.0), Vec3(0.0, 0.0, 1.0))
    f0 = Poly(0.0, v, r, ZERO_SYM, identity, ZERO_SYM)
    f1 = linear(dot(v, v) + dot(r, a), a + _tide(satellite_m, r), 2.0 * v)
    f2 = 1.5 * dot(v, a) + 0.5 * dot(r, jerk)
    first = f0 * (-1.0 / f1.c)
    expansion.polynomials[SHIFT] = first - (f0 + times(f1 + f2 * first, first)) * (1.0 / f1.c)


@outlined
def _expand_axis(expansion: Expansion, motion: Motion, axis: Vec3, out: Tilt) -> None:
    """Relative position and velocity along a fixed axis at the shifted TCA, into `first` and `second`."""
    shift = expansion.polynomials[SHIFT]
    r, v, a = dot(axis, motion.position), dot(axis, motion.velocity), dot(axis, motion.acceleration)
    velocity = linear(v, ZERO, axis)
    acceleration = linear(a, _tide(motion.satellite_m, axis), ZERO)
    out.first = linear(r, axis, ZERO) + times(velocity + (0.5 * a) * shift, shift)
    out.second = velocity + times(acceleration + (0.5 * dot(axis, motion.jerk)) * shift, shift)


@outlined
def _expand_position(expansion: Expansion, tilt: Tilt, encounter: Encounter, motion: Motion) -> None:
    """The B-plane's axes, tilted by (x, y), are (1 − xx/2, −xy/2, −x) and (−xy/2, 1 − yy/2, −y)."""
    polynomials = expansion.polynomials
    _expand_axis(expansion, motion, encounter.axes.x, tilt)
    polynomials[MINOR], tilt.x = tilt.first, tilt.second
    _expand_axis(expansion, motion, encounter.axes.y, tilt)
    polynomials[MAJOR], tilt.y = tilt.first, tilt.second
    _expand_axis(expansion, motion, encounter.axes.z, tilt)
    tilt.second = reciprocal(tilt.second)
    tilt.x = times(tilt.x, tilt.second)
    tilt.y = times(tilt.y, tilt.second)
    tilt.xx = times(tilt.x, tilt.x)
    tilt.xy = times(tilt.x, tilt.y)
    tilt.yy = times(tilt.y, tilt.y)
    x, y = 0.5 * encounter.position_m
    polynomials[MINOR] -= x * tilt.xx + y * tilt.xy + times(tilt.first, tilt.x)
    polynomials[MAJOR] -= x * tilt.xy + y * tilt.yy + times(tilt.first, tilt.y)


@outlined
def _expand_metric(expansion: Expansion, tilt: Tilt, encounter: Encounter) -> None:
    """The minor coordinate given the major one, rescaled from its tilted sigma to the nominal one."""
    c, polynomials = encounter.covariance_m2, expansion.polynomials
    tilt.minor_variance = plus((c.zz - c.xx) * tilt.xx - (2.0 * c.xz) * tilt.x, c.xx)
    tilt.major_variance = plus((c.zz - c.yy) * tilt.yy - (2.0 * c.yz) * tilt.y, c.yy)
    tilt.covariance = (c.zz - 0.5 * (c.xx + c.yy)) * tilt.xy - c.yz * tilt.x - c.xz * tilt.y

    tilt.first = reciprocal(tilt.major_variance)
    tilt.first = times(tilt.covariance, tilt.first)
    tilt.second = polynomials[MINOR] - times(tilt.first, polynomials[MAJOR])
    tilt.first = tilt.minor_variance - times(tilt.first, tilt.covariance)
    tilt.first = inverse_root(tilt.first) * encounter.disc.sigma_minor_m
    polynomials[METRIC] = times(tilt.second, tilt.first)


@outlined
def expand_encounter(expansion: Expansion, tilt: Tilt, encounter: Encounter) -> None:
    """The four lanes in the state deviation at the stated TCA, with the TCA shift eliminated."""
    _, shift_s, primary, secondary = encounter.approach
    r, v = primary - secondary
    oblateness_m2 = encounter.oblateness_m2
    acceleration = gravity(primary.position_m, oblateness_m2) - gravity(secondary.position_m, oblateness_m2)
    jerk = _tide(primary.position_m, primary.velocity_m_s) - _tide(
        secondary.position_m, secondary.velocity_m_s
    )
    motion = Motion(r, v, acceleration, jerk, primary.position_m)
    _expand_shift(expansion, motion)
    _expand_position(expansion, tilt, encounter, motion)
    _expand_metric(expansion, tilt, encounter)
    expansion.polynomials[SHIFT] = plus(expansion.polynomials[SHIFT], shift_s)
    begin_at(expansion, primary)
    pull_back(expansion, shift_s, ZERO, oblateness_m2)
