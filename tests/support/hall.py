"""The expected number of collisions on curved orbits, after Hall (2021). It imports nothing of ours.

A case has `states` (2×6, inertial, at the stated TCA), `covariances` (2×6×6, each in its object's RTN
axes) and `hbr`. A burn is (start_s, end_s, direction_rtn) segments in order, as `orbits.fly` takes them.

Each object is a Gaussian in equinoctial elements, measured from its RTN axes at TCA, where its covariance
stays after a burn. At each time both orbits are linearised at their likeliest meeting, and the flux into
the hard-body sphere is integrated. J2, if asked for, acts on the flight to TCA; within the window the
motion is two-body, with any thrust.
"""

from itertools import pairwise
from math import ceil, pi, sqrt
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.special import ndtr

from tests.support import orbits

SLOW_M_S = 100.0  # below it the window is half a period either side of TCA; above, a quarter
NUDGE = 1e-5  # of a central difference: rounding and truncation are then both near 1e-11
SETTLED = 1e-6  # the relative change of distance at which a linearisation is final
NEGLIGIBLE_SIGMAS = 6.0  # this much further out than the nearest time, the density is 1e-8 of it
UNDERFLOW_SIGMAS = 38.0
PANEL_SIGMAS = 2.0  # four Gauss points integrate this much of a Gaussian to 1e-5
SAG_M = 1e-3  # what interpolating the elements under thrust may cost


def states_of(elements, times=0.0):
    """From (n, e cos ϖ, e sin ϖ, tan(i/2) cos Ω, tan(i/2) sin Ω, mean longitude at time zero)."""
    motion, ex, ey, ix, iy, longitude = np.moveaxis(elements, -1, 0)
    e, apse = np.hypot(ex, ey), np.arctan2(ey, ex)
    mean = (longitude + motion * times - apse + pi) % (2 * pi) - pi
    anomaly = mean + 0.85 * e * np.sign(mean)
    for _ in range(30):
        step = (anomaly - e * np.sin(anomaly) - mean) / (1 - e * np.cos(anomaly))
        anomaly = anomaly - step
        if np.all(abs(step) < 1e-9):
            break
    cos, sin, squash = np.cos(anomaly), np.sin(anomaly), np.sqrt(1 - e * e)
    axis = np.cbrt(orbits.MU / motion**2) * np.exp(1j * apse)
    parts = []
    for planar in (cos - e + 1j * squash * sin, motion * (1j * squash * cos - sin) / (1 - e * cos)):
        x, y = (axis * planar).real, (axis * planar).imag
        z = 2 * (ix * y - iy * x) / (1 + ix * ix + iy * iy)  # Rodrigues' rotation by (ix, iy, 0)
        parts += [x + iy * z, y - ix * z, z]
    return np.stack(parts, axis=-1)


def elements_of(states, times=0.0):
    """The inverse of `states_of`."""
    position, velocity = states[..., :3], states[..., 3:]
    radius, momentum = np.linalg.norm(position, axis=-1), np.cross(position, velocity)
    size = np.linalg.norm(momentum, axis=-1)
    ix, iy = -momentum[..., 1] / (size + momentum[..., 2]), momentum[..., 0] / (size + momentum[..., 2])
    x, y, z = np.moveaxis(position, -1, 0)
    true_longitude = np.arctan2(y + ix * z, x - iy * z)
    e_cos = size**2 / (orbits.MU * radius) - 1
    e_sin = size * np.sum(position * velocity, axis=-1) / (orbits.MU * radius)
    vector, squash = (e_cos - 1j * e_sin) * np.exp(1j * true_longitude), np.sqrt(1 - e_cos**2 - e_sin**2)
    motion = orbits.MU**2 * (squash / size) ** 3
    centre = 2 * np.arctan2(e_sin, 1 + squash + e_cos) + squash * e_sin / (1 + e_cos)
    longitude = (true_longitude - centre - motion * times + pi) % (2 * pi) - pi
    return np.stack([motion, vector.real, vector.imag, ix, iy, longitude], axis=-1)


def expansion(elements, times):
    """For a row of elements a time: the states, and their derivatives by the elements."""
    steps = np.full_like(elements, NUDGE)
    steps[:, 0] /= np.maximum(1 / elements[:, 0], abs(times))
    offsets = np.vstack([np.zeros(6), np.eye(6), -np.eye(6)]) * steps[:, None]
    states = states_of(elements[:, None] + offsets, times[:, None])
    return states[:, 0], (states[:, 1:7] - states[:, 7:]).mT / (2 * steps[:, None])


def rotation(state):
    """The 6×6 matrix that takes a state from inertial axes to this one's RTN axes."""
    return np.kron(np.eye(2), orbits.rtn(state))


def half_window(case, primary=None):
    """In seconds. `primary` is the satellite's state at TCA after a burn."""
    is_slow = np.linalg.norm(case.states[0][3:] - case.states[1][3:]) < SLOW_M_S
    states = case.states[0] if primary is None else primary, case.states[1]
    return min(map(orbits.period, states)) / (2 if is_slow else 4)


def _arc(state, start, end, thrust, j2):
    """A function from times to columns of states."""

    def rates(_time, y):
        return orbits.derivative(y.tolist(), thrust, j2)

    first = min(abs(end - start), 60.0)
    path = solve_ivp(
        rates, (start, end), state, "DOP853", dense_output=True, rtol=3e-14, atol=1e-9, first_step=first
    )
    return path.sol


def _pieces(segments, accel, first, last):
    """(start, end, thrust) that cover `first` to `last`, coasts included."""
    edges = np.unique(np.clip([first, last, *(t for segment in segments for t in segment[:2])], first, last))
    for start, end in pairwise(edges.tolist()):
        under_way = (direction for begin, stop, direction in segments if begin <= start and end <= stop)
        direction = next(under_way, None)
        yield start, end, orbits.COAST if direction is None else [accel * float(part) for part in direction]


class Relative(NamedTuple):
    """The primary's state less the secondary's, as a Gaussian in inertial axes, a row a time."""

    distance: np.ndarray  # of the sphere's centre, in sigmas; infinite where no meeting was found
    mean: np.ndarray
    covariance: np.ndarray
    sensitivity: np.ndarray  # of the mean, to the primary's elements


class Clouds:
    """Both objects' distributions after a burn."""

    def __init__(self, case, segments=(), accel=0.0, j2=False):
        states = np.array([orbits.fly(np.array(case.states[0]), segments, accel, j2), case.states[1]])
        self.hbr, self.span = case.hbr, half_window(case, states[0])
        self.axes = np.array([rotation(state) for state in states])
        self.means = elements_of(np.einsum("kij,kj->ki", self.axes, states))
        lifts = np.linalg.inv(expansion(self.means, np.zeros(2))[1])
        self.spreads = lifts @ np.asarray(case.covariances) @ lifts.mT
        self.knots, self.history = self._unburn(states[0], segments, accel)
        # The speed turns sharply where the thrust changes, so no interval of the quadrature may hold one.
        self.switches = [time for segment in segments for time in segment[:2] if abs(time) < self.span]

    def _unburn(self, state, segments, accel):
        """The primary's osculating elements through the part of the burn that lies in the window."""
        if not len(segments) or not accel or segments[-1][1] <= -self.span:
            return np.zeros(1), self.means[:1]
        first, last = max(segments[0][0], -self.span), segments[-1][1]
        state, knots, states = orbits.propagate(state, last), [], []
        for start, end, thrust in reversed(list(_pieces(segments, accel, first, last))):
            knots.append(np.linspace(end, start, 1 + ceil((end - start) / sqrt(8 * SAG_M / accel))))
            states.append(_arc(state, end, start, thrust, False)(knots[-1]).T)
            state = states[-1][-1]
        knots, chosen = np.unique(np.concatenate(knots), return_index=True)
        history = elements_of(np.vstack(states)[chosen] @ self.axes[0].T, knots)
        history[:, 5] = np.unwrap(history[:, 5])
        return knots, history

    def at(self, times):
        """Gauss-Newton, for each time, on the likeliest pair of orbits that meet then."""
        count = len(times)
        means = np.tile(self.means[:, None], (1, count, 1))
        means[0] = np.column_stack([np.interp(times, self.knots, column) for column in self.history.T])
        unit = np.tile(np.eye(6), (count, 1, 1))
        found = Relative(np.full(count, np.inf), np.zeros((count, 6)), unit, 0 * unit)
        rows, shifts, last = np.arange(count), np.zeros_like(means), np.full(count, -1.0)
        signed = (self.axes.mT * np.array([1, -1])[:, None, None])[:, None]
        for _ in range(40):
            states, slopes = expansion((means[:, rows] + shifts).reshape(-1, 6), np.tile(times[rows], 2))
            slopes = signed @ slopes.reshape(2, -1, 6, 6)
            mean = (signed @ states.reshape(2, -1, 6, 1) - slopes @ shifts[..., None]).sum(axis=0)
            gains = self.spreads[:, None] @ slopes.mT
            covariance = (slopes @ gains).sum(axis=0)
            pull = np.linalg.solve(covariance[:, :3, :3], mean[:, :3])
            distance = np.sqrt(abs(np.sum(pull * mean[:, :3], axis=(1, 2))))
            done = abs(distance - last) < SETTLED * np.maximum(distance, 10)
            for field, value in zip(found, (distance, mean[..., 0], covariance, slopes[0]), strict=True):
                field[rows[done]] = value[done]
            shifts = -(gains[..., :3] @ pull)[..., 0]
            centres = means[:, rows] + shifts
            is_ellipse = (centres[..., 0] > 0) & (np.hypot(centres[..., 1], centres[..., 2]) < 0.99)
            going = ~done & is_ellipse.all(axis=0)
            rows, shifts, last = rows[going], shifts[:, going], distance[going]
            if not len(rows):
                break
        return found


class _Principal(NamedTuple):
    """A relative Gaussian in the principal axes of its position, thinnest first."""

    sigmas: np.ndarray
    position: np.ndarray
    velocity: np.ndarray  # expected, of a pair that meets at the centre
    shear: np.ndarray  # how that changes with where they meet
    scatter: np.ndarray  # its covariance


def _principal(mean, covariance):
    variances, axes = np.linalg.eigh(covariance[:, :3, :3])
    variances = np.maximum(variances, 1e-12)
    position, velocity = (mean.reshape(-1, 2, 3) @ axes).transpose(1, 0, 2)
    cross = axes.mT @ covariance[:, 3:, :3] @ axes
    shear = cross / variances[:, None]
    scatter = axes.mT @ covariance[:, 3:, 3:] @ axes - shear @ cross.mT
    velocity = velocity - np.einsum("kij,kj->ki", shear, position)
    return _Principal(np.sqrt(variances), position, velocity, shear, scatter)


def flux(mean, covariance, hbr):
    """Entries a second into the sphere, for each row: ∮ density × E[max(inward speed, 0)] dA.

    The pole is on the thinnest axis, so that Gauss's points can be spent on the band that holds the mass.
    """
    cloud, rates = _principal(mean, covariance), np.zeros(len(mean))
    abscissae, weights = leggauss(36)
    for first in range(0, len(mean), 16):
        rows = slice(first, first + 16)
        sigmas, position, velocity, shear, scatter = (field[rows] for field in cloud)
        half = np.hypot(np.maximum(abs(position[:, :1]) - hbr, 0), 7 * sigmas[:, :1])
        low, high = (np.arccos(np.clip((position[:, :1] + side) / hbr, -1, 1)) for side in (half, -half))
        polar = (low + (high - low) * (abscissae + 1) / 2)[..., None]
        count = min(64 + int(5 * hbr / sigmas[:, 1].min()), 2048)
        turn = (np.arange(count) + 0.3) * 2 * pi / count
        parts = np.cos(polar), np.sin(polar) * np.cos(turn), np.sin(polar) * np.sin(turn)
        normals = np.stack(np.broadcast_arrays(*parts), axis=1).reshape(len(sigmas), 3, -1)
        squares = np.sum(((hbr * normals - position[..., None]) / sigmas[..., None]) ** 2, axis=1)
        inward = -np.sum(normals * (velocity[..., None] + hbr * shear @ normals), axis=1)
        spread = np.sqrt(np.maximum(np.sum(normals * (scatter @ normals), axis=1), 1e-30))
        ratio = np.clip(inward / spread, -9, 9)
        speed = np.maximum(inward * ndtr(ratio) + spread * np.exp(-(ratio**2) / 2) / sqrt(2 * pi), 0)
        rings = (np.exp(-squares / 2) * speed).reshape(len(sigmas), -1, count).mean(axis=2)
        areas = pi * hbr**2 * (high - low) * weights * np.sin(polar[..., 0])
        rates[rows] = np.sum(rings * areas, axis=1) / ((2 * pi) ** 1.5 * sigmas.prod(axis=1))
    return rates


def _survey(clouds, times):
    """Rows of time, distance, the cloud's speed and the sphere's radius, the last three in sigmas."""
    relative = clouds.at(times)
    cloud = _principal(relative.mean, relative.covariance)
    squares = (cloud.velocity**2 + abs(np.einsum("kii->ki", cloud.scatter))) / cloud.sigmas**2
    is_found = np.isfinite(relative.distance)
    speed, reach = np.sqrt(squares.sum(axis=1)), clouds.hbr / cloud.sigmas[:, 0]
    return np.array([times, relative.distance, speed * is_found, reach * is_found])


def _panels(clouds):
    """The starts and widths of intervals that hold all the mass, each short enough for Gauss's rule.

    The distance changes no faster than the cloud moves, which bounds it between two times. That finds a
    peak a millisecond wide in a window of an hour.
    """
    near = np.geomspace(1e-2, clouds.span / 40, 10)[:-1]
    even = np.linspace(-1, 1, 81) * clouds.span
    nodes = _survey(clouds, np.unique(np.r_[-near, near, even, clouds.switches]))
    for _ in range(40):
        times, distance = nodes[:2]
        widths = np.diff(times)
        speed, reach = np.maximum(nodes[2:, 1:], nodes[2:, :-1])
        travel, nearer = speed * widths, np.minimum(distance[1:], distance[:-1])
        limit = min(distance.min() + NEGLIGIBLE_SIGMAS, UNDERFLOW_SIGMAS)
        matters = nearer - 0.6 * travel - reach < limit
        # Thrust can multiply a creeping speed, and with it the rate, while the cloud has hardly moved.
        is_hastening = (abs(np.diff(nodes[2])) > speed / 5) & (travel > PANEL_SIGMAS / 100)
        coarse = matters & (is_hastening | (travel > np.maximum(PANEL_SIGMAS, reach / 50)))
        if not coarse.any():
            return times[:-1][matters], widths[matters]
        added = _survey(clouds, (times[:-1][coarse] + np.outer([1 / 3, 2 / 3], widths[coarse])).ravel())
        nodes = np.hstack([nodes, added])
        nodes = nodes[:, np.argsort(nodes[0])]
    raise ArithmeticError("the collision rate could not be resolved in time")


def _rates(clouds, times):
    relative, rates = clouds.at(times), np.zeros(len(times))
    found = np.isfinite(relative.distance)
    rates[found] = flux(relative.mean[found], relative.covariance[found], clouds.hbr)
    return rates


class History(NamedTuple):
    """The collision rate wherever it matters. Times are in order, and not evenly spaced."""

    times: np.ndarray
    rates: np.ndarray
    weights: np.ndarray  # of the quadrature, in seconds

    @property
    def total(self):
        return float(self.rates @ self.weights)

    def peaks(self, least_share=0.02):
        """(time, expected collisions) of each hump. The rate falls at least by half between two."""
        before, after = np.maximum.accumulate(self.rates), np.maximum.accumulate(self.rates[::-1])[::-1]
        depths = np.minimum(before, after) / np.maximum(self.rates, 1e-300)
        if not self.total:
            return []
        if depths.max() < 2:
            return [(float(self.times[self.rates.argmax()]), self.total)]
        cut = depths.argmax()
        halves = [History(*(field[part] for field in self)) for part in (slice(cut), slice(cut, None))]
        least = least_share * self.total
        return [peak for half in halves if half.total > least for peak in half.peaks(least / half.total)]


def history(case, segments=(), accel=0.0, j2=False):
    clouds = Clouds(case, segments, accel, j2)
    (starts, widths), (abscissae, weights) = _panels(clouds), leggauss(4)
    times = (starts[:, None] + np.outer(widths, abscissae + 1) / 2).ravel()
    return History(
        times, _rates(clouds, times) if len(times) else times, np.outer(widths, weights / 2).ravel()
    )


def collisions(case, segments=(), accel=0.0, j2=False):
    """The expected number of entries into the hard-body sphere within the window."""
    return history(case, segments, accel, j2).total


def rates(case, times, segments=(), accel=0.0, j2=False):
    """Collisions a second at each of these times."""
    return _rates(Clouds(case, segments, accel, j2), np.array(times, float))


def least_distance(case, segments=(), accel=0.0, j2=False):
    """(metres, time) of the means' closest approach in the window. With `j2`, it acts throughout."""
    span = half_window(case, orbits.fly(np.array(case.states[0]), segments, accel, j2))
    first = min([-span, *(segment[0] for segment in segments)])
    primary = orbits.propagate(case.states[0], first, j2=j2)
    secondary = _arc(orbits.propagate(case.states[1], -span, j2=j2), -span, span, orbits.COAST, j2)
    for start, end, thrust in _pieces(segments, accel, first, -span):
        primary = orbits.propagate(primary, end - start, thrust, j2)
    candidates = []
    for start, end, thrust in _pieces(segments, accel, -span, span):
        arc = _arc(primary, start, end, thrust, j2)

        def opening(time, arc=arc):
            relative = arc(time) - secondary(time)
            return np.sum(relative[:3] * relative[3:], axis=0)

        grid = np.linspace(start, end, 2 + int(500 * (end - start) / span))
        turns = np.flatnonzero(np.diff(np.sign(opening(grid))) > 0)
        for time in [start, end, *(brentq(opening, grid[k], grid[k + 1], xtol=1e-10) for k in turns)]:
            candidates.append((float(np.linalg.norm((arc(time) - secondary(time))[:3])), time))
        primary = arc(end)
    return min(candidates)
