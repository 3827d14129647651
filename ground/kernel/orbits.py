"""The flight code's vectors and orbit geometry. They run as plain Python, so nothing is compiled."""

from flight.dynamics.orbit import (
    EARTH_RADIUS_M,
    MU_M3_S2,
    Dynamics,
    State,
    gravity,
    oblateness,
    rtn_axes,
    shape,
)
from flight.numerics.vectors import ZERO, Vec3, apply, combine, cross, dot, norm, unit
from ground.api.conjunction import Body
from ground.api.settings import Settings

__all__ = [
    "EARTH_RADIUS_M",
    "MU_M3_S2",
    "ZERO",
    "Dynamics",
    "State",
    "Vec3",
    "apply",
    "combine",
    "cross",
    "dot",
    "dynamics_of",
    "gravity",
    "norm",
    "oblateness",
    "rtn_axes",
    "shape",
    "state_of",
    "unit",
]


def state_of(body: Body) -> State:
    return State(Vec3(*body.position_m), Vec3(*body.velocity_m_s))


def dynamics_of(settings: Settings) -> Dynamics:
    return Dynamics[settings.dynamics.upper().replace("-", "_")]
