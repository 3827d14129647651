"""The Earth's gravity, and the size and axes of an orbit."""

from enum import IntEnum
from math import pi, sqrt

from flight.language import Value, inlined, onboard, small_int
from flight.numerics.vectors import Mat3, Vec3, cross, dot, norm, unit

MU_M3_S2 = 3.986004418e14
EARTH_RADIUS_M = 6378137.0
J2 = 1.08262668e-3
MAX_STEPS = 8192
"""Integrator steps in one call: 16 orbits of the highest eccentricity take two thirds of this."""


class Dynamics(IntEnum):
    J2 = 0
    TWO_BODY = 1


class State(Value):
    """Position and velocity in inertial axes whose z is the Earth's pole."""

    position_m: Vec3
    velocity_m_s: Vec3


class Shape(Value):
    eccentricity: float
    perigee_m: float
    period_s: float  # zero if the orbit is open


@inlined
def oblateness(dynamics: Dynamics) -> float:
    """J2 R², in m², or zero for a point mass."""
    return J2 * EARTH_RADIUS_M * EARTH_RADIUS_M if dynamics == Dynamics.J2 else 0.0


@inlined
def gravity(position_m: Vec3, oblateness_m2: float) -> Vec3:
    inverse2 = 1.0 / dot(position_m, position_m)
    central = -MU_M3_S2 * inverse2 * sqrt(inverse2)
    bulge = 1.5 * oblateness_m2 * inverse2
    planar = central * (1.0 + bulge * (1.0 - 5.0 * position_m.z * position_m.z * inverse2))
    return Vec3(planar * position_m.x, planar * position_m.y, (planar + 2.0 * central * bulge) * position_m.z)


@inlined
def rtn_axes(state: State) -> Mat3:
    """The radial, transverse and normal unit vectors, as rows."""
    radial = unit(state.position_m)
    normal = unit(cross(state.position_m, state.velocity_m_s))
    return Mat3(radial, cross(normal, radial), normal)


@inlined
def next_step_s(per_radius: float, left_s: float, max_angle_rad: float) -> float:
    """An equal share of the time left, in which a circular orbit here turns by at most this angle."""
    steps2 = (
        left_s
        * left_s
        * (MU_M3_S2 / (max_angle_rad * max_angle_rad))
        * (per_radius * per_radius * per_radius)
    )
    if not 1.0 < steps2 < 1e12:
        return left_s
    return left_s / small_int(sqrt(steps2) + 1.0)


@inlined
def eccentricity_of(state: State) -> float:
    position, velocity = state
    excess = dot(velocity, velocity) - MU_M3_S2 / norm(position)
    return norm(excess * position - dot(position, velocity) * velocity) * (1.0 / MU_M3_S2)


@onboard
def shape(state: State) -> Shape:
    """Of the osculating conic."""
    momentum = cross(state.position_m, state.velocity_m_s)
    eccentricity = eccentricity_of(state)
    perigee_m = dot(momentum, momentum) / (MU_M3_S2 * (1.0 + eccentricity))
    if not eccentricity < 1.0:
        return Shape(eccentricity, perigee_m, 0.0)
    axis_m = perigee_m / (1.0 - eccentricity)
    return Shape(eccentricity, perigee_m, 2.0 * pi * axis_m * sqrt(axis_m / MU_M3_S2))
