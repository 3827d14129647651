"""When the Earth hides any part of the Sun from the satellite."""

import math
from functools import lru_cache

from ground.coordinates.times import SECOND_US, Instant
from ground.kernel.motion import Satellite, propagate
from ground.kernel.orbits import EARTH_RADIUS_M, MU_M3_S2, Dynamics, State, Vec3, shape
from ground.kernel.planner import Span

SUN_RADIUS_M = 6.957e8
SUN_KNOT_S = 21_600
"""Between knots this far apart, a straight line follows the Sun's direction to 1e-8 rad."""
MIN_STEP_S = 1.0
"""No shadow that lasts longer than this is missed."""
PAD_S = 1.0
"""Shadows are found on the orbit without the burn. This covers 7 km of drift along it."""
RETURN_PAD_S = 20.0
"""A return starts with the dodge's drift still growing. This covers 150 km more."""


@lru_cache(maxsize=256)
def _sun_at_knot(knot: int) -> Vec3:
    import erfa

    earth, _, _ = erfa.ufunc.epv00(*Instant(knot * SUN_KNOT_S * SECOND_US).julian_tt())
    return Vec3(*(-erfa.DAU * earth["p"]).tolist())


def _daylight_rad(position_m: tuple[float, ...], time_us: float) -> float:
    """The angle between the limbs of the Earth and the Sun: negative in shadow, penumbra included."""
    knot, share = divmod(time_us / (SUN_KNOT_S * SECOND_US), 1)
    # Written out, as vector arithmetic in Python would take most of a search's time.
    (x, y, z), (ax, ay, az), (bx, by, bz) = position_m, _sun_at_knot(int(knot)), _sun_at_knot(int(knot) + 1)
    rest = 1 - share
    sx, sy, sz = ax * rest + bx * share - x, ay * rest + by * share - y, az * rest + bz * share - z
    radius_m, distance_m = math.sqrt(x * x + y * y + z * z), math.sqrt(sx * sx + sy * sy + sz * sz)
    apart = math.acos(max(-1.0, min(1.0, -(x * sx + y * sy + z * sz) / (radius_m * distance_m))))
    return apart - math.asin(min(EARTH_RADIUS_M / radius_m, 1.0)) - SUN_RADIUS_M / distance_m


def shadows(state: State, tca: Instant, earliest_s: float, dynamics: Dynamics) -> list[Span]:
    """The eclipses between an earliest time and TCA, in seconds from TCA.

    Each step is as long as the limbs could not possibly meet in, so that a graze is not stepped over.
    """
    eccentricity, perigee_m, _ = shape(state)
    limb_growth = EARTH_RADIUS_M / math.sqrt(max(perigee_m**2 - EARTH_RADIUS_M**2, 1e10))
    perigee_rate = math.sqrt(MU_M3_S2 * (1 + eccentricity) / perigee_m**3)
    fastest_rad_s = 1.05 * perigee_rate * (1 + (eccentricity + 0.002) * limb_growth)

    edges_s = []
    satellite, time_s, tca_us = Satellite(state, dynamics), PAD_S, tca.tai_us
    daylight = _daylight_rad(satellite.move(PAD_S).position_m, tca_us + SECOND_US * time_s)
    if daylight < 0:
        edges_s.append(time_s)
    while time_s > earliest_s - PAD_S:
        step_s = max(abs(daylight) / fastest_rad_s, MIN_STEP_S)
        time_s -= step_s
        later, daylight = (
            daylight,
            _daylight_rad(satellite.move(-step_s).position_m, tca_us + SECOND_US * time_s),
        )
        if (later < 0) != (daylight < 0):
            edges_s.append(time_s + step_s * daylight / (daylight - later))
    if daylight < 0:
        edges_s.append(time_s)
    return [
        (start_s - PAD_S, end_s + PAD_S) for end_s, start_s in zip(edges_s[::2], edges_s[1::2], strict=True)
    ]


def later_shadows(state: State, tca: Instant, latest_s: float, dynamics: Dynamics) -> list[Span]:
    """The eclipses between TCA and a later time, in seconds from TCA, for a return to keep out of."""
    spans = shadows(propagate(state, latest_s, dynamics), tca + latest_s, -latest_s, dynamics)
    return [(start_s + latest_s - RETURN_PAD_S, end_s + latest_s + RETURN_PAD_S) for start_s, end_s in spans]
