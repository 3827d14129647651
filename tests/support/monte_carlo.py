"""Collisions counted among sampled pairs of orbits. It shares no code with `hall` or with the product.

Cases and burns are as `hall` takes them. Each object is drawn from a Gaussian in equinoctial elements,
and every pair is integrated through the window by Runge-Kutta, the primary with its thrust. Nothing is
linearised about a meeting, and no flux is integrated.
"""

from itertools import pairwise
from math import ceil, pi, sqrt
from typing import NamedTuple

import numpy as np
from numba import njit

MU = 3.986004418e14
OBLATENESS = 1.5 * 1.08262668e-3 * 6378137.0**2
SLOW_M_S = 100.0
FLIGHT_STEP_RAD = 0.002  # of the mean's flight to TCA, which must be right to a millimetre
SAMPLE_STEP_RAD = 0.06  # a pair that collides has nearly the same error twice, or collides near TCA
CHORDS = 16  # a step's path is this many straight lines where it could touch the sphere
BATCH = 512  # pairs integrated side by side, so that they stay in the cache


class Count(NamedTuple):
    samples: int
    pairs: int  # that enter the sphere at least once
    entries: int  # a slow pair can enter again, and the flux integral counts each time
    squares: int  # the sum over pairs of their entries squared

    @property
    def probability(self):
        return self.pairs / self.samples

    @property
    def collisions(self):
        return self.entries / self.samples

    @property
    def error(self):
        """The standard error of `collisions`, and a bound on that of `probability`."""
        return sqrt((max(self.squares, 1) / self.samples - self.collisions**2) / self.samples)


@njit(fastmath=True, error_model="numpy")
def _step(states, step, thrust, oblateness):
    """One classical Runge-Kutta step for each column."""
    trial, total, pull = states.copy(), states.copy(), np.empty((3, states.shape[1]))
    radial, transverse, normal = thrust[0], thrust[1], thrust[2]
    for weight, reach in ((1 / 6, 0.5), (1 / 3, 0.5), (1 / 3, 1.0), (1 / 6, 0.0)):
        for k in range(states.shape[1]):
            x, y, z = trial[0, k], trial[1, k], trial[2, k]
            inverse = 1 / sqrt(x * x + y * y + z * z)
            central, bulge = -MU * inverse * inverse * inverse, oblateness * inverse * inverse
            scale = central * (1 + bulge * (1 - 5 * z * z * inverse * inverse))
            pull[0, k], pull[1, k], pull[2, k] = scale * x, scale * y, (scale + 2 * central * bulge) * z
        if radial or transverse or normal:
            for k in range(states.shape[1]):
                x, y, z, u, v, w = (
                    trial[0, k],
                    trial[1, k],
                    trial[2, k],
                    trial[3, k],
                    trial[4, k],
                    trial[5, k],
                )
                inverse = 1 / sqrt(x * x + y * y + z * z)
                x, y, z = x * inverse, y * inverse, z * inverse
                climb = x * u + y * v + z * w
                u, v, w = u - climb * x, v - climb * y, w - climb * z
                inverse = 1 / sqrt(u * u + v * v + w * w)
                pull[0, k] += radial * x + inverse * (transverse * u + normal * (y * w - z * v))
                pull[1, k] += radial * y + inverse * (transverse * v + normal * (z * u - x * w))
                pull[2, k] += radial * z + inverse * (transverse * w + normal * (x * v - y * u))
        for i in range(6):
            rate, origin, summed, tried = (
                trial[i + 3] if i < 3 else pull[i - 3],
                states[i],
                total[i],
                trial[i],
            )
            for k in range(states.shape[1]):
                summed[k] += weight * step * rate[k]
                tried[k] = origin[k] + reach * step * rate[k]
    return total


@njit(error_model="numpy")
def _count_entries(early, late, step, hbr, entries):
    """Add the entries on the cubic that joins two relative states `step` seconds apart."""
    for k in range(len(entries)):
        distance = early[0, k] ** 2 + early[1, k] ** 2 + early[2, k] ** 2
        speeds = 0.0
        for i in range(3, 6):
            speeds += early[i, k] ** 2 + late[i, k] ** 2
        if distance > 2 * (hbr * hbr + speeds * step * step):
            continue
        x, y, z = early[0, k], early[1, k], early[2, k]
        for chord in range(1, CHORDS + 1):
            s = chord / CHORDS
            blend, leave, arrive = s * s * (3 - 2 * s), step * s * (1 - s) ** 2, step * s * s * (s - 1)
            dx = (
                (1 - blend) * early[0, k] + blend * late[0, k] + leave * early[3, k] + arrive * late[3, k] - x
            )
            dy = (
                (1 - blend) * early[1, k] + blend * late[1, k] + leave * early[4, k] + arrive * late[4, k] - y
            )
            dz = (
                (1 - blend) * early[2, k] + blend * late[2, k] + leave * early[5, k] + arrive * late[5, k] - z
            )
            share = min(max(-(x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz), 0.0), 1.0)
            nearest = (x + share * dx) ** 2 + (y + share * dy) ** 2 + (z + share * dz) ** 2
            entries[k] += nearest < hbr * hbr <= x * x + y * y + z * z
            x, y, z = x + dx, y + dy, z + dz


def _plane(p, q):
    """The equinoctial frame's first two axes, a column an orbit."""
    scale = 1 + p * p + q * q
    return (
        np.array([1 - p * p + q * q, 2 * p * q, -2 * p]) / scale,
        np.array([2 * p * q, 1 + p * p - q * q, 2 * q]) / scale,
    )


def _elements(states):
    """Broucke and Cefola's (n, h, k, p, q, λ), a column an orbit."""
    r, v = states[:3], states[3:]
    radius, climb, pole = np.linalg.norm(r, axis=0), np.sum(r * v, axis=0), np.cross(r, v, axis=0)
    p, q = np.array([pole[0], -pole[1]]) / (np.linalg.norm(pole, axis=0) + pole[2])
    axis = 1 / (2 / radius - np.sum(v * v, axis=0) / MU)
    first, second = _plane(p, q)
    apse = (1 / radius - 1 / axis) * r - climb * v / MU
    h, k = np.sum(apse * second, axis=0), np.sum(apse * first, axis=0)
    e_sin = climb / np.sqrt(MU * axis)
    true = np.arctan2(np.sum(r * second, axis=0), np.sum(r * first, axis=0))
    eccentric = true - 2 * np.arctan(e_sin / (np.sqrt(1 - h * h - k * k) + radius / axis))
    return np.array([np.sqrt(MU / axis**3), h, k, p, q, eccentric - e_sin])


def _states(elements, time):
    n, h, k, p, q, longitude = elements
    mean, root = longitude + n * time, np.sqrt(1 - h * h - k * k)
    eccentric, change = mean, 1.0
    while np.max(abs(change)) > 1e-13:
        e_sin = k * np.sin(eccentric) - h * np.cos(eccentric)
        shrink = 1 - k * np.cos(eccentric) - h * np.sin(eccentric)
        change = np.clip((mean - eccentric + e_sin) / shrink, -0.5, 0.5)
        eccentric = eccentric + change
    true, axis = eccentric + 2 * np.arctan(e_sin / (root + shrink)), (MU / n**2) ** (1 / 3)
    (first, second), cos, sin = _plane(p, q), np.cos(true), np.sin(true)
    position = axis * shrink * (cos * first + sin * second)
    return np.vstack([position, n * axis / root * ((k + cos) * second - (h + sin) * first)])


def _sampler(state, covariance, time):
    """A function from columns of standard normal numbers to inertial states at `time`."""
    radial, normal = state[:3], np.cross(state[:3], state[3:])
    axes = np.column_stack([a / np.linalg.norm(a) for a in (radial, np.cross(normal, radial), normal)])
    local = (state.reshape(2, 3) @ axes).reshape(6, 1)
    sigmas = np.sqrt(np.diag(covariance))
    shares, vectors = np.linalg.eigh(covariance / np.outer(sigmas, sigmas))
    root = sigmas[:, None] * vectors * np.sqrt(np.maximum(shares, 0))
    nudge = 10 / sigmas[:3].max()  # ten metres: linear, and well above the rounding
    mean = _elements(local)
    root = (_elements(local + nudge * root) - _elements(local - nudge * root)) / (2 * nudge)
    return lambda normals: (axes @ _states(mean + root @ normals, time).reshape(2, 3, -1)).reshape(6, -1)


def _steps(start, end, marks, segments, accel, longest):
    """(middle, step, thrust) from `start` to `end`, either way, stopping at each mark and burn's edge."""
    edges = [*marks, *(time for segment in segments for time in segment[:2])]
    inner = {time for time in edges if min(start, end) < time < max(start, end)}
    for here, there in pairwise(sorted({start, end, *inner}, reverse=bool(end < start))):
        thrust, count = np.zeros(3), ceil(abs(there - here) / longest)
        for begin, stop, direction in segments:
            if begin < (here + there) / 2 < stop:
                thrust = accel * np.array(direction, float)
        step = (there - here) / count
        yield from ((here + (k + 0.5) * step, step, thrust) for k in range(count))


def _perigee_rate(state):
    momentum = np.cross(state[:3], state[3:])
    e = np.linalg.norm(np.cross(state[3:], momentum) / MU - state[:3] / np.linalg.norm(state[:3]))
    return (MU * (1 + e)) ** 2 / np.linalg.norm(momentum) ** 3


def _flown(state, segments, accel, j2):
    if not len(segments):
        return state
    first, last, longest = segments[0][0], segments[-1][1], FLIGHT_STEP_RAD / _perigee_rate(state)
    state = state.reshape(6, 1).copy()
    for start, end, burn in ((0.0, first, ()), (first, last, segments), (last, 0.0, ())):
        for _, step, thrust in _steps(start, end, (), burn, accel, longest):
            state = _step(state, step, thrust, OBLATENESS * j2)
    return state[:, 0]


def count(case, segments=(), accel=0.0, j2=False, *, samples=100_000, seed=0):
    """The collisions in the window. A pair that is inside the sphere when it opens has not entered."""
    means = np.array(case.states, float)
    is_slow = np.linalg.norm(means[0, 3:] - means[1, 3:]) < SLOW_M_S
    means[0] = _flown(means[0], segments, accel, j2)
    motion = max(sqrt((2 * MU / np.linalg.norm(s[:3]) - s[3:] @ s[3:]) ** 3) / MU for s in means)
    span, longest = (pi if is_slow else pi / 2) / motion, SAMPLE_STEP_RAD / max(map(_perigee_rate, means))
    # The covariance describes the orbit that the burn leaves, so pairs start where the thrust has ended.
    epoch = max([0.0, *(segment[1] for segment in segments)])
    samplers = [_sampler(*each, epoch) for each in zip(means, case.covariances, strict=True)]
    legs = [list(_steps(epoch, end, [span], segments, accel, longest)) for end in (-span, max(span, epoch))]

    random, entries, coast = np.random.default_rng(seed), np.zeros(samples, np.int64), np.zeros(3)
    for first in range(0, samples, BATCH):
        batch = entries[first : first + BATCH]
        drawn = [sampler(random.standard_normal((6, len(batch)))) for sampler in samplers]
        for leg in legs:
            primary, secondary = drawn
            before = primary - secondary
            for middle, step, thrust in leg:
                primary, secondary = _step(primary, step, thrust, 0.0), _step(secondary, step, coast, 0.0)
                after = primary - secondary
                if middle < span:
                    ends = (before, after) if step > 0 else (after, before)
                    _count_entries(*ends, abs(step), float(case.hbr), batch)
                before = after
    return Count(samples, int(np.count_nonzero(entries)), int(entries.sum()), int(entries @ entries))
