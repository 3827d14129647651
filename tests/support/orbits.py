"""An independent flight oracle on SciPy. It imports nothing from `flight` or `ground`.

A state is six numbers, position then velocity, in SI units and inertial axes. Times are seconds
from the epoch of a conjunction's states.
"""

from dataclasses import dataclass
from math import acos, asin, cos, exp, expm1, inf, log, pi, radians, sin, sqrt

import numpy as np
from scipy.integrate import ode, quad
from scipy.optimize import brentq, minimize_scalar
from scipy.spatial.transform import Rotation
from scipy.special import log_ndtr

MU = 3.986004418e14
EARTH_RADIUS = 6378137.0
J2 = 1.08262668e-3
COAST = (0.0, 0.0, 0.0)


def from_elements(axis_m, eccentricity=0.0, inclination=0.0, node=0.0, perigee=0.0, anomaly=0.0):
    """The state of Keplerian elements. Angles are in degrees, and the anomaly is the true one."""
    p, c, s = axis_m * (1 - eccentricity**2), cos(radians(anomaly)), sin(radians(anomaly))
    position = p / (1 + eccentricity * c) * np.array([c, s, 0])
    velocity = sqrt(MU / p) * np.array([-s, eccentricity + c, 0])
    rotation = Rotation.from_euler("ZXZ", [node, inclination, perigee], degrees=True)
    return rotation.apply([position, velocity]).ravel()


ORBITS = {
    "low": from_elements(7.1e6, 0.001, 98, 40, 30, 20),
    "equatorial": from_elements(6.9e6, anomaly=25),
    "eccentric": from_elements(2.3e7, 0.7, 28, 70, 50, 0),  # at perigee
    "geostationary": from_elements(42164170.0, anomaly=110),
}


def period(state):
    axis = 1 / (2 / np.linalg.norm(state[:3]) - state[3:] @ state[3:] / MU)
    return 2 * pi * sqrt(axis**3 / MU)


def rtn(state):
    """The radial, transverse and normal unit vectors, as rows."""
    radial, normal = _unit(state[:3]), _unit(np.cross(state[:3], state[3:]))
    return np.array([radial, np.cross(normal, radial), normal])


def _unit(vector):
    return vector / np.linalg.norm(vector)


@dataclass(frozen=True)
class Conjunction:
    primary: np.ndarray
    secondary: np.ndarray
    covariance: np.ndarray  # 3×3, of position, combined, in inertial axes
    hbr: float


def crossing(primary, angle=70.0, miss=(60.0, 90.0), sigmas=(40.0, 400.0, 70.0), hbr=10.0, climb=0.0):
    """A conjunction at its closest approach.

    The secondary's velocity is the primary's, turned by `angle` degrees about the local vertical
    (180 is head-on), plus `climb` m/s upward. `miss` is the primary's offset in the B-plane: upward,
    then sideways. `sigmas` are along the primary's RTN axes.
    """
    axes = rtn(primary)
    velocity = Rotation.from_rotvec(radians(angle) * axes[0]).apply(primary[3:]) + climb * axes[0]
    along = _unit(primary[3:] - velocity)
    upward = _unit(axes[0] - (axes[0] @ along) * along)
    position = primary[:3] - miss[0] * upward - miss[1] * np.cross(along, upward)
    covariance = axes.T @ np.diag(np.square(sigmas, dtype=float)) @ axes
    return Conjunction(primary, np.concatenate([position, velocity]), covariance, hbr)


def derivative(state, thrust_rtn, j2):
    """The equations of motion, in plain arithmetic so that they take floats or DACE polynomials."""
    x, y, z, vx, vy, vz = state
    r2 = x * x + y * y + z * z
    per_r = r2**-0.5
    pull = -MU * per_r / r2
    ax, ay, az = pull * x, pull * y, pull * z
    if j2:
        bulge, latitude = 1.5 * J2 * EARTH_RADIUS**2 * pull / r2, 5 * z * z / r2
        planar = bulge * (1 - latitude)
        ax, ay, az = ax + planar * x, ay + planar * y, az + bulge * (3 - latitude) * z
    if thrust_rtn is not COAST:
        hx, hy, hz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
        per_h = (hx * hx + hy * hy + hz * hz) ** -0.5
        r, t, n = thrust_rtn[0] * per_r, thrust_rtn[1] * per_r * per_h, thrust_rtn[2] * per_h
        ax = ax + r * x + t * (hy * z - hz * y) + n * hx
        ay = ay + r * y + t * (hz * x - hx * z) + n * hy
        az = az + r * z + t * (hx * y - hy * x) + n * hz
    return vx, vy, vz, ax, ay, az


def propagate(state, duration, thrust_rtn=COAST, j2=False):
    """DOP853, forward or backward, under an acceleration held in the moving RTN axes."""
    if duration == 0:
        return np.array(state)
    duration = float(duration)
    thrust = thrust_rtn if thrust_rtn is COAST else [float(part) for part in thrust_rtn]
    solver = ode(lambda _share, y: [duration * rate for rate in derivative(y.tolist(), thrust, j2)])
    solver.set_integrator(
        "dop853", rtol=2e-15, atol=1e-11, nsteps=10**6, first_step=min(1, 60 / abs(duration))
    )
    end = solver.set_initial_value(state).integrate(1.0)
    assert solver.successful()
    return end


def fly(state, segments, accel, j2=False):
    """The state at time zero after (start_s, end_s, direction_rtn) segments, given the one without them."""
    now = 0.0
    for start, end, direction in segments:
        state = propagate(state, start - now, j2=j2)
        state, now = propagate(state, end - start, [accel * part for part in direction], j2), end
    return propagate(state, -now, j2=j2)


def closest_approach(primary, secondary, j2=False):
    """(shift, primary, secondary) where the range rate is zero."""
    shift = 0.0
    for _ in range(50):
        relative = primary - secondary
        step = -(relative[:3] @ relative[3:]) / (relative[3:] @ relative[3:])
        primary, secondary = propagate(primary, step, j2=j2), propagate(secondary, step, j2=j2)
        shift += step
        if abs(step) < 1e-9:
            return shift, primary, secondary
    raise ArithmeticError("no closest approach")


def b_plane(velocity, covariance):
    """(axes, sigmas): the covariance's thin and long axes across a relative velocity, as rows."""
    across = np.linalg.svd([velocity])[2][1:]
    variances, vectors = np.linalg.eigh(across @ covariance @ across.T)
    return vectors.T @ across, np.sqrt(variances)


def disc_probability(position, sigmas, radius):
    """A Gaussian's mass on a disc, to 1e-9 of itself however small, given in its principal axes.

    The integrand has one peak, since it is log-concave. Adaptive quadrature is told where that is,
    where it has faded, and where each of its two factors changes quickly.
    """
    (x, y), (sigma_x, sigma_y) = map(abs, position), sigmas

    def log_strip(angle):
        chord = radius * sin(angle)
        near, far = log_ndtr((chord - y) / sigma_y), log_ndtr((-chord - y) / sigma_y)
        if not (far < near and angle < pi):
            return -inf
        return near + log(-expm1(far - near)) - 0.5 * ((radius * cos(angle) - x) / sigma_x) ** 2

    peak = minimize_scalar(lambda a: -log_strip(a), bounds=(0, pi), options={"xatol": 1e-12}).x
    top = log_strip(peak)
    if top < -740:
        return 0.0
    low, high = (brentq(lambda a: max(log_strip(a) - top + 40, -1), peak, end) for end in (0, pi))
    marks = [peak]
    for k in (-6, -2, 0, 2, 6):
        rise = asin(min(max((y + k * sigma_y) / radius, 0), 1))
        marks += [acos(min(max((x + k * sigma_x) / radius, -1), 1)), rise, pi - rise]
    marks = [mark for mark in marks if low < mark < high]
    mass, _ = quad(
        lambda a: exp(log_strip(a) - top) * sin(a), low, high, points=marks, epsabs=0, epsrel=1e-9, limit=200
    )
    return exp(top) * mass * radius / (sigma_x * sqrt(2 * pi))


@dataclass(frozen=True)
class Encounter:
    """A closest approach, in the principal axes of its own B-plane. The axes' signs are arbitrary."""

    shift: float
    relative: np.ndarray  # the primary's state less the secondary's
    position: np.ndarray
    sigmas: np.ndarray
    hbr: float

    @property
    def miss(self):
        return float(np.linalg.norm(self.relative[:3]))

    @property
    def smd(self):
        return float(np.sum((self.position / self.sigmas) ** 2))

    @property
    def pc(self):
        return disc_probability(self.position, self.sigmas, self.hbr)


def encounter(conjunction, segments=(), accel=0.0, j2=False):
    """The encounter after a burn, if any. The covariance stays fixed in inertial axes."""
    burnt = fly(conjunction.primary, segments, accel, j2)
    shift, primary, secondary = closest_approach(burnt, conjunction.secondary, j2)
    relative = primary - secondary
    axes, sigmas = b_plane(relative[3:], conjunction.covariance)
    return Encounter(shift, relative, axes @ relative[:3], sigmas, conjunction.hbr)
