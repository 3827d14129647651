"""How far along its track thrust has taken the satellite from where it would have been, and how fast."""

from math import sqrt

from flight.dynamics.orbit import MU_M3_S2, State, eccentricity_of, rtn_axes, shape
from flight.dynamics.propagation import coast
from flight.language import Value, inlined, outlined, small_int
from flight.numerics.elementary import angle_of
from flight.numerics.vectors import Vec2, cross, dot, norm

DAY_S = 86_400.0
SAMPLES, ECCENTRIC_SAMPLES = 8, 64
"""Of an orbit: the first, and the second times the eccentricity more."""


class Rates(Value):
    """The secular ones of Brouwer's theory, to first order in J2, in rad/s."""

    anomaly: float
    perigee: float
    node: float
    axis_m: float
    root: float  # √(1 − e²)
    cos_inclination: float


@inlined
def _rates(state: State, oblateness_m2: float) -> Rates:
    """From the energy and the polar angular momentum, which J2 conserves, so no averaging is needed."""
    position, velocity = state
    inverse = 1.0 / norm(position)
    sine = position.z * inverse
    bulge = 0.5 * oblateness_m2 * inverse * inverse * (3.0 * sine * sine - 1.0)
    axis_m = 1.0 / max(2.0 * inverse * (1.0 - bulge) - dot(velocity, velocity) / MU_M3_S2, 1e-12)
    root = sqrt(max(1.0 - eccentricity_of(state) * eccentricity_of(state), 1e-4))
    cos = cross(position, velocity).z / (sqrt(MU_M3_S2 * axis_m) * root)
    scale = 0.75 * oblateness_m2 / (axis_m * axis_m * root * root * root * root)
    axis_m *= 1.0 + (2.0 / 3.0) * scale * root * (3.0 * cos * cos - 1.0)
    rate = sqrt(MU_M3_S2 / axis_m) / axis_m
    anomaly = rate * (1.0 + scale * root * (3.0 * cos * cos - 1.0))
    return Rates(
        anomaly, rate * scale * (5.0 * cos * cos - 1.0), -2.0 * rate * scale * cos, axis_m, root, cos
    )


@outlined
def drift_m_per_day(unburnt: State, burnt: State, oblateness_m2: float) -> float:
    """Positive ahead. The states need not be of one time."""
    before = _rates(unburnt, oblateness_m2)
    change = _rates(burnt, oblateness_m2) - before
    turning = before.root * change.anomaly + change.perigee + before.cos_inclination * change.node
    return DAY_S * before.axis_m * turning


@inlined
def samples_for(eccentricity: float) -> int:
    return SAMPLES + small_int(ECCENTRIC_SAMPLES * min(eccentricity, 1.0))


@outlined
def mean_offset_m(unburnt: State, burnt: State, oblateness_m2: float) -> float:
    """Along the track, over the orbit that follows. Positive ahead."""
    eccentricity, _, period_s = shape(unburnt)
    count, total_m = samples_for(eccentricity), 0.0
    for index in range(count):
        step_s = period_s / count * (1.0 if index else 0.5)
        unburnt, burnt = coast(unburnt, step_s, oblateness_m2), coast(burnt, step_s, oblateness_m2)
        axes = rtn_axes(unburnt)
        angle = angle_of(Vec2(dot(axes.x, burnt.position_m), dot(axes.y, burnt.position_m)))
        total_m += norm(unburnt.position_m) * angle
    return total_m / count
