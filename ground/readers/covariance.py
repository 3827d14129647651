"""Covariances: turning one into RTN axes, and telling a real one from one that only fills the place."""

from collections.abc import Sequence

from ground.api.conjunction import Notice
from ground.coordinates import frames
from ground.coordinates.frames import Vector
from ground.coordinates.times import Instant
from ground.kernel.orbits import EARTH_RADIUS_M
from ground.readers.fields import InputError

# CSpOC writes σ = ten Earth radii where it has no covariance. Nine leaves room for rounding, and is
# still 25 times the largest real σ in the public data.
PLACEHOLDER_VARIANCE_M2 = (9 * EARTH_RADIUS_M) ** 2


def rtn_from_xyz(
    terms: Sequence[float], frame: str, at: Instant, position_m: Vector, velocity_m_s: Vector
) -> tuple[float, ...]:
    """A lower triangle (6 or 21 terms) in `frame`, in the RTN axes of a state that is in EME2000.

    As in a CDM's own RTN covariance, velocities are inertial ones resolved along those axes.
    """
    import numpy as np

    normal = np.cross(position_m, velocity_m_s)
    axes = np.array([position_m, np.cross(normal, position_m), normal])
    lengths = np.linalg.norm(axes, axis=1, keepdims=True)
    if not lengths.all():
        raise InputError("a position and its velocity are parallel or zero, which is no orbit; check them")
    # The change of frame is linear in the state, so its matrix is its effect on the unit vectors.
    columns = [frames.to_eme2000(frame, at, (x, y, z), (u, v, w)) for x, y, z, u, v, w in np.eye(6).tolist()]
    size = 3 if len(terms) == 6 else 6
    jacobian = (np.kron(np.eye(2), axes / lengths) @ np.reshape(columns, (6, 6)).T)[:size, :size]
    lower = np.tril_indices(size)
    covariance = np.zeros((size, size))
    covariance[lower] = covariance.T[lower] = terms
    return tuple((jacobian @ covariance @ jacobian.T)[lower].tolist())


def unusable_covariance(covariance_rtn: tuple[float, ...], number: int) -> Notice | None:
    """Why the covariance of object `number` can give no Pc, or None if it can.

    One that is not positive definite passes: the planner clips it in the encounter plane.
    """
    rr, tr, tt, nr, nt, nn = covariance_rtn[:6]
    if rr >= PLACEHOLDER_VARIANCE_M2 or tt >= PLACEHOLDER_VARIANCE_M2 or nn >= PLACEHOLDER_VARIANCE_M2:
        cause = f"a placeholder (sigma {max(rr, tt, nn) ** 0.5 / 1000:,.0f} km)"
    elif not (rr or tr or tt or nr or nt or nn):
        cause = "all zero"
    else:
        return None
    text = f"the position covariance of object {number} is {cause}, so there is no Pc; plan with --miss"
    return Notice("covariance_placeholder", text)
