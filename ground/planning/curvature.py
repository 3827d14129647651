"""The probability of collision on curved orbits, after Hall, Baars and Casali (2023).

A long covariance bends with its orbit: the errors are Gaussian in equinoctial elements, not in
position. This finds the likeliest pair of orbits that collide, by Gauss-Newton steps on the elements
and the time, and takes the usual integral with the motion linearised there. At the first step, that is
the straight-line probability.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ground.kernel.motion import disc_probability
from ground.kernel.orbits import MU_M3_S2, State, rtn_axes

Matrix = NDArray[np.float64]

MAX_STEPS = 40
SMD_TOLERANCE = 1e-3
"""Which is 0.05% in the probability."""
MAX_KEPLER_STEPS = 30
MAX_ECCENTRICITY = 0.99
_SYMMETRIC = np.array([[max(i, j) * (max(i, j) + 1) // 2 + min(i, j) for j in range(6)] for i in range(6)])


class Unsettled(ArithmeticError):
    """No likeliest collision was found. `smd` is that of the last try."""

    def __init__(self, smd: float) -> None:
        super().__init__(smd)
        self.smd = smd


def _motion(elements: Sequence[float], time_s: float) -> Matrix:
    """Rows: position, velocity, and the position's derivative by each element, in the orbit's own axes.

    The elements are the mean motion, the eccentricity vector (k, h), the mean longitude at time zero,
    and two small tilts of the plane. The partials are Broucke and Cefola's (1972).
    """
    rate, k, h, longitude, roll, pitch = elements
    if not (rate > 0 and h * h + k * k < MAX_ECCENTRICITY**2):
        raise ArithmeticError("not an ellipse")
    anomaly = longitude = longitude + rate * time_s
    for _ in range(MAX_KEPLER_STEPS):
        cos, sin = math.cos(anomaly), math.sin(anomaly)
        step = (anomaly + h * cos - k * sin - longitude) / (1 - h * sin - k * cos)
        if abs(step) < 1e-14:
            break
        anomaly -= max(-1.0, min(step, 1.0))
    axis, root = (MU_M3_S2 / (rate * rate)) ** (1 / 3), math.sqrt(1 - h * h - k * k)
    b = 1 / (1 + root)
    x = axis * ((1 - h * h * b) * cos + h * k * b * sin - k)
    y = axis * ((1 - k * k * b) * sin + h * k * b * cos - h)
    scale = axis / (1 - h * sin - k * cos)
    dx = scale * (h * k * b * cos - (1 - h * h * b) * sin)  # by the mean longitude
    dy = scale * ((1 - k * k * b) * cos - h * k * b * sin)
    lever, shrink = axis * axis * root, -2 / (3 * rate)
    in_plane = (
        (x, y),
        (rate * dx, rate * dy),
        (shrink * x + time_s * dx, shrink * y + time_s * dy),
        (h * b * dx + axis * (y * dx - lever) / lever, h * b * dy - axis * x * dx / lever),
        (-k * b * dx + axis * y * dy / lever, -k * b * dy - axis * (x * dy + lever) / lever),
        (dx, dy),
    )
    return np.array([*((a, b, roll * b - pitch * a) for a, b in in_plane), (0, 0, y), (0, 0, -x)])


def _elements(state: Sequence[complex]) -> list[complex]:
    """Of (x, y, vx, vy) in the orbit's plane. It takes complex numbers, for derivatives free of rounding."""
    x, y, vx, vy = state
    radius, momentum = (x * x + y * y) ** 0.5, x * vy - y * vx
    axis = 1 / (2 / radius - (vx * vx + vy * vy) / MU_M3_S2)
    k, h = vy * momentum / MU_M3_S2 - x / radius, -vx * momentum / MU_M3_S2 - y / radius
    root = (1 - h * h - k * k) ** 0.5
    b = 1 / (1 + root)
    sin = h + ((1 - h * h * b) * y - h * k * b * x) / (axis * root)
    cos = k + ((1 - k * k * b) * x - h * k * b * y) / (axis * root)
    anomaly = complex(math.atan2(sin.real, cos.real), cos.real * sin.imag - sin.real * cos.imag)
    return [(MU_M3_S2 / axis**3) ** 0.5, k, h, anomaly + h * cos - k * sin]


class _Cloud(NamedTuple):
    """An object's Gaussian in elements."""

    axes: Matrix
    mean: Matrix
    covariance: Matrix


def _cloud(state: State, covariance_rtn: Sequence[float]) -> _Cloud:
    axes = np.array(rtn_axes(state))
    (radius, _, _), (climb, speed, _) = (np.array(state) @ axes.T).tolist()
    if speed * speed + climb * climb >= 2 * MU_M3_S2 / radius:
        raise ArithmeticError("not an ellipse")
    if any(covariance_rtn[6:]):
        covariance = np.array(covariance_rtn)[_SYMMETRIC]
    else:  # without velocity terms, an along-track error is taken to lie along the orbit
        lift = np.eye(6, 3)
        lift[3, 1] = -MU_M3_S2 / (radius * radius * speed)
        covariance = lift @ np.array(covariance_rtn)[_SYMMETRIC[:3, :3]] @ lift.T

    in_plane = (radius, 0.0, climb, speed)
    nudged = np.array([_elements([c + 1e-20j * (i == j) for j, c in enumerate(in_plane)]) for i in range(4)])
    jacobian = np.zeros((6, 6))
    jacobian[:4, (0, 1, 3, 4)] = nudged.imag.T * 1e20
    jacobian[4, 2], jacobian[4, 5], jacobian[5, 2] = -climb / (radius * speed), 1 / speed, -1 / radius
    return _Cloud(axes, np.array([*nudged[0].real, 0, 0]), jacobian @ covariance @ jacobian.T)


class _Linearised(NamedTuple):
    position_m: Matrix  # the cloud's mean, as the linearisation sees it
    velocity_m_s: Matrix
    covariance_m2: Matrix
    response: Matrix  # the likeliest change of elements for a weighted offset in position


def _linearise(cloud: _Cloud, change: Matrix, time_s: float) -> _Linearised:
    rows = _motion((cloud.mean + change).tolist(), time_s) @ cloud.axes
    response = cloud.covariance @ rows[2:]
    return _Linearised(rows[0] - change @ rows[2:], rows[1], rows[2:].T @ response, response)


def _across(velocity: Matrix) -> Matrix:
    """Two unit vectors across a velocity."""
    x, y, z = velocity.tolist()
    a, b, c = (0.0, -z, y) if abs(x) < abs(z) else (-y, x, 0.0)
    first, speed = math.hypot(a, b, c), math.hypot(x, y, z)
    second = first * speed
    return np.array(
        [
            (a / first, b / first, c / first),
            ((y * c - z * b) / second, (z * a - x * c) / second, (x * b - y * a) / second),
        ]
    )


def curved_pc(states: tuple[State, State], covariances_rtn: Sequence[Sequence[float]], hbr_m: float) -> float:
    """Raises `Unsettled`, or another ArithmeticError where the elements or the covariance make no sense."""
    first, second = map(_cloud, states, covariances_rtn)
    first_change = second_change = np.zeros(6)
    time_s, smd, last_smd = 0.0, math.inf, math.inf
    for _ in range(MAX_STEPS):
        try:
            one, other = _linearise(first, first_change, time_s), _linearise(second, second_change, time_s)
        except ArithmeticError:
            if smd == math.inf:
                raise
            break
        offset, velocity = one.position_m - other.position_m, one.velocity_m_s - other.velocity_m_s
        covariance, plane = one.covariance_m2 + other.covariance_m2, _across(velocity)
        (xx, xy), (_, yy) = (plane @ covariance @ plane.T).tolist()
        x, y = (plane @ offset).tolist()
        determinant = xx * yy - xy * xy
        if not (determinant > 0 and xx > 0):
            raise ArithmeticError("the covariance is not positive definite")
        wx, wy = (yy * x - xy * y) / determinant, (xx * y - xy * x) / determinant
        smd, last_smd = wx * x + wy * y, smd
        if abs(smd - last_smd) < SMD_TOLERANCE * max(1.0, smd / 100):
            angle, major = 0.5 * math.atan2(2 * xy, xx - yy), (xx + yy) / 2 + math.hypot((xx - yy) / 2, xy)
            cos, sin = math.cos(angle), math.sin(angle)
            sigmas_m = math.sqrt(determinant / major), math.sqrt(major)
            return disc_probability((cos * y - sin * x, cos * x + sin * y), sigmas_m, hbr_m)
        weights = np.dot((wx, wy), plane)
        first_change, second_change = -(one.response @ weights), other.response @ weights
        time_s += float((covariance @ weights - offset) @ velocity) / float(velocity @ velocity)
    raise Unsettled(smd)
