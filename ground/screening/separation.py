"""How far apart two orbits are, in units of what ordinary tracking changes.

A burn changes an orbit's size, shape and plane, which tracking knows well. Position along the track is
what tracking knows worst, so it is measured apart, and counts for little.
"""

import math
from typing import NamedTuple

from ground.kernel.motion import propagate
from ground.kernel.orbits import MU_M3_S2, Dynamics, State, Vec3, cross, dot, norm, shape, unit

DAY_S = 86_400.0
SAME_ORBIT_RAD = 0.3
"""States that are further apart than this have nothing to say about each other."""
SLIDES = 3

AXIS_M, SHAPE_M, ALONG_M = 10.0, 15.0, 2000.0
"""What an update changes at one epoch, beyond its own radial sigma."""
PERIODIC_AXIS_M, PERIODIC_SHAPE_M = 40.0, 100.0
"""What the forces that are not modelled add within an orbit."""
SHAPE_M_PER_DAY, ALONG_M_PER_DAY = 300.0, 2000.0


class Tolerances(NamedTuple):
    axis_m: float
    shape_m: float
    along_m: float


class Separation(NamedTuple):
    elements: float
    """Of the semi-major axis, the eccentricity vector and the plane."""
    along: float

    @property
    def total(self) -> float:
        return math.hypot(self.elements, self.along)


def tolerances(state: State, radial_sigma_m: float, carried_s: float) -> Tolerances:
    """For a state that is compared with one carried over this long from another epoch."""
    orbits, days = min(abs(carried_s) / shape(state).period_s, 1.0), abs(carried_s) / DAY_S
    return Tolerances(
        AXIS_M + radial_sigma_m + PERIODIC_AXIS_M * orbits,
        SHAPE_M + radial_sigma_m + PERIODIC_SHAPE_M * orbits + SHAPE_M_PER_DAY * days,
        ALONG_M + ALONG_M_PER_DAY * days,
    )


def are_near(one: State, other: State) -> bool:
    return all(norm(a - b) < SAME_ORBIT_RAD * norm(a) for a, b in zip(one, other, strict=True))


def _elements(state: State) -> tuple[float, Vec3, Vec3]:
    """The semi-major axis, the eccentricity vector and the pole."""
    position, velocity = state.position_m, state.velocity_m_s
    momentum = cross(position, velocity)
    axis_m = 1.0 / (2.0 / norm(position) - dot(velocity, velocity) / MU_M3_S2)
    return axis_m, cross(velocity, momentum) * (1.0 / MU_M3_S2) - unit(position), unit(momentum)


def separation(state: State, reference: State, scale: Tolerances, dynamics: Dynamics) -> Separation:
    """The reference is first slid along its orbit to the state, so that J2's periodic terms cancel."""
    along_m = 0.0
    for _ in range(SLIDES):
        speed_m_s = norm(reference.velocity_m_s)
        ahead_m = dot(state.position_m - reference.position_m, reference.velocity_m_s) / speed_m_s
        reference, along_m = propagate(reference, ahead_m / speed_m_s, dynamics), along_m + ahead_m
    (axis_m, apse, pole), (other_axis_m, other_apse, other_pole) = _elements(state), _elements(reference)
    shape_m = other_axis_m * math.hypot(norm(apse - other_apse), norm(pole - other_pole))
    elements = math.hypot((axis_m - other_axis_m) / scale.axis_m, shape_m / scale.shape_m)
    return Separation(elements, abs(along_m) / scale.along_m)
