"""Covariances: turning one into RTN axes, and telling a real one from one that only fills the place."""

from collections.abc import Sequence
from operator import mul

from ground.api.conjunction import Notice
from ground.coordinates import frames
from ground.coordinates.frames import Vector
from ground.coordinates.times import Instant
from ground.kernel.orbits import EARTH_RADIUS_M
from ground.readers.fields import Field, InputError, quantity

# CSpOC writes σ = ten Earth radii where it has no covariance. Nine leaves room for rounding, and is
# still 25 times the largest real σ in the public data.
PLACEHOLDER_VARIANCE_M2 = (9 * EARTH_RADIUS_M) ** 2
# Eigenvectors given to three decimals are this far from unit length and from right angles.
EIGENVECTOR_TOLERANCE = 2e-3


def from_eigenvectors(name: str, value: Field) -> list[float]:
    """The lower triangle that three sigmas and then their three unit vectors describe, in those axes."""
    text, _, own_unit = value[0].partition("[")
    words, unit, line = text.replace(", ", " ").split(), own_unit.rstrip("] ") or value[1], value[2]
    if len(words) == 1:  # Without spaces, a comma can only be a separator.
        words = words[0].split(",")
    if len(words) != 12:
        raise InputError(f"{name} has {len(words)} values; it needs 3 sigmas and their 3 eigenvectors", line)
    sigmas_m = [quantity(name, (word, unit, line), "m") for word in words[:3]]
    vectors = [[quantity(name, (word, "", line), "m") for word in words[i : i + 3]] for i in (3, 6, 9)]
    pairs = [(row, column) for row in range(3) for column in range(row + 1)]
    skew = max(abs(sum(map(mul, vectors[i], vectors[j])) - (i == j)) for i, j in pairs)
    if min(sigmas_m) < 0 or skew > EIGENVECTOR_TOLERANCE:
        raise InputError(f"{name} is not 3 sigmas and then 3 unit vectors at right angles; check it", line)
    return [sum(s * s * v[i] * v[j] for s, v in zip(sigmas_m, vectors, strict=True)) for i, j in pairs]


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
