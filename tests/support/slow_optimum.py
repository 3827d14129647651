"""The least lead time of a slow encounter, by multi-start search. It imports nothing of the product.

The burn is piecewise constant in RTN, from its start until TCA. A direction shorter than one stands for
that share of the time spent thrusting, so coasts are allowed. The search runs on a surrogate, in which
the relative mean is linear in the thrust and moves on chords. The surrogate is built again about each
answer, and `hall` has the last word: the lead is that of a burn which it finds safe, so an upper bound.
"""

from math import erfc, exp, inf, log, pi, sqrt
from typing import NamedTuple

import numpy as np
from numba import njit
from scipy.interpolate import CubicSpline
from scipy.optimize import minimize

from tests.support import hall, orbits

HORIZON_ORBITS = 8.0
THINNEST = 1 / 12  # of the radius: the surrogate blurs a thinner cloud, which its points would not resolve
FAINT = 14.0  # the surrogate drops densities this many e-folds below the greatest
AMPLE = 4.0  # e-folds below the target at which a descent has shown enough
GROWTH = 1.5  # of the lead, until some burn is safe
PRECISION = 1e-3  # of the lead


class Optimum(NamedTuple):
    lead: float  # zero if safe already; infinite if no burn was found within the horizon
    segments: list
    collisions: float  # by `hall`


@njit(error_model="numpy")
def _moments(start, length):
    """∫ sᵏ exp(−(start + s·length)²/2) ds over 0..1, for k = 0, 1, 2."""
    if length < 0.02:
        height = exp(-0.5 * (start + length / 2) ** 2)
        return height, height / 2, height / 4
    end = start + length
    low, high = (start, end) if start + end > 0 else (-end, -start)
    area = sqrt(pi / 2) * (erfc(low / sqrt(2)) - erfc(high / sqrt(2)))
    first, last = exp(-0.5 * start * start), exp(-0.5 * end * end)
    second = area * (1 + start * start) - start * first + (start - length) * last
    return area / length, (first - last - start * area) / length**2, second / length**3


@njit(error_model="numpy", fastmath=True)
def _gap(x, y, z, dx, dy, dz, length):
    """From the origin to a chord: where it starts along its line, and the squares of two distances."""
    start = (x * dx + y * dy + z * dz) / length
    across = max(x * x + y * y + z * z - start * start, 0.0)
    return start, across, across + max(start, -start - length, 0.0) ** 2


@njit(error_model="numpy", fastmath=True)
def _chords(nodes, firsts, spheres, sheared, blurs, scales, reaches, normals):
    """The expected collisions, and their gradient. A node is a whitened position, then a velocity."""
    total, gradient, gaps = 0.0, np.zeros_like(nodes), np.empty(len(firsts))
    for c in range(len(firsts)):
        k = firsts[c]
        x, y, z = nodes[k, 0], nodes[k, 1], nodes[k, 2]
        dx, dy, dz = nodes[k + 1, 0] - x, nodes[k + 1, 1] - y, nodes[k + 1, 2] - z
        gaps[c] = sqrt(_gap(x, y, z, dx, dy, dz, sqrt(dx * dx + dy * dy + dz * dz) + 1e-12)[2])
    least = inf
    for c in np.argsort(gaps - reaches):
        if max(gaps[c] - reaches[c], 0.0) ** 2 > min(least + 2 * FAINT, 1200.0):
            break
        k = firsts[c]
        dx, dy, dz = (
            nodes[k + 1, 0] - nodes[k, 0],
            nodes[k + 1, 1] - nodes[k, 1],
            nodes[k + 1, 2] - nodes[k, 2],
        )
        length = sqrt(dx * dx + dy * dy + dz * dz) + 1e-12
        for p in range(len(normals)):
            x, y, z = (
                nodes[k, 0] - spheres[c, p, 0],
                nodes[k, 1] - spheres[c, p, 1],
                nodes[k, 2] - spheres[c, p, 2],
            )
            start, across, square = _gap(x, y, z, dx, dy, dz, length)
            if square > least + 2 * FAINT:
                continue
            inward = sheared[c, p]
            for i in range(3):
                inward -= normals[p, i] * (nodes[k, 3 + i] + nodes[k + 1, 3 + i]) / 2
            # A smooth stand-in for the expected inward speed, exact at zero and far to either side.
            root = sqrt(inward * inward + blurs[c, p])
            speed, least = (inward + root) / 2, min(least, square) if inward > 0 else least
            weight, (m0, m1, m2) = scales[c] * exp(-across / 2), _moments(start, length)
            total += weight * speed * m0
            for i, (a, b) in enumerate(((x, dx), (y, dy), (z, dz))):
                late = -weight * speed * (a * m1 + b * m2)
                gradient[k, i] += -weight * speed * (a * m0 + b * m1) - late
                gradient[k + 1, i] += late
                turn = -weight * m0 * speed / root * normals[p, i] / 2
                gradient[k, 3 + i] += turn
                gradient[k + 1, 3 + i] += turn
    return total, gradient


def _lattice(count):
    """Unit vectors spread evenly, on a golden spiral."""
    heights = np.linspace(-1, 1, 2 * count + 1)[1::2]
    ring = np.sqrt(1 - heights**2) * np.exp(2j * pi * np.arange(count) * (sqrt(5) - 1) / 2)
    return np.column_stack([heights, ring.real, ring.imag])


def _segments(edges, directions):
    return [(float(edges[k]), float(edges[k + 1]), tuple(each.tolist())) for k, each in enumerate(directions)]


class _Surrogate:
    """The encounter, linearised about the orbit that a burn leaves."""

    def __init__(self, case, accel, j2, edges=(), directions=()):
        clouds = hall.Clouds(case, _segments(edges, directions), accel, j2)
        # A chord sags from the path in proportion to the size of the relative orbit.
        count = int(np.clip(40 * sqrt(case.speed * clouds.span / case.hbr), 200, 1500))
        self.times = np.linspace(-clouds.span, clouds.span, count + 1)
        relative = clouds.at(self.times)
        self.is_found = np.isfinite(relative.distance)

        past = np.linspace(-HORIZON_ORBITS * orbits.period(case.states[0]), 0, 1000)
        states, slopes = hall.expansion(np.tile(clouds.means[0], (len(past), 1)), past)
        pushes = accel * np.linalg.inv(slopes)[..., 3:] @ _frames(states).mT
        self.impulse = CubicSpline(past, pushes).antiderivative()  # on the elements, of full thrust

        # In the turning RTN axes, the whitening changes slowly from one time to the next.
        turn = np.zeros((count + 1, 6, 6))
        frames = _frames(hall.states_of(clouds.means[0], self.times))
        turn[:, :3, :3] = turn[:, 3:, 3:] = frames @ clouds.axes[0, :3, :3]
        covariance = turn @ relative.covariance @ turn.mT
        variances, axes = np.linalg.eigh(covariance[:, :3, :3])
        variances = np.maximum(variances, (THINNEST * case.hbr) ** 2)
        whiten = axes / np.sqrt(variances)[:, None] @ axes.mT
        shear = covariance[:, 3:, :3] @ whiten @ whiten
        scatter = covariance[:, 3:, 3:] - shear @ covariance[:, :3, 3:]
        to_node = np.block([[whiten, 0 * whiten], [-shear, 0 * shear + np.eye(3)]]) @ turn
        self.sensitivity = to_node @ relative.sensitivity
        self.nodes = (to_node @ relative.mean[..., None])[..., 0]
        if len(edges):
            self.nodes -= self.gains(edges) @ np.ravel(directions)

        def middle(values):
            return (values[1:] + values[:-1]) / 2

        self.reaches = middle(case.hbr / np.sqrt(variances[:, 0]))
        self.normals = normals = _lattice(int(np.clip(10 * np.median(self.reaches) ** 2, 60, 600)))
        self.spheres = case.hbr * normals @ middle(whiten)
        self.sheared = -case.hbr * np.sum(normals @ middle(shear) * normals, axis=2)
        self.blurs = 2 / pi * np.maximum(np.sum(normals @ middle(scatter) * normals, axis=2), 1e-20)
        area = 4 * pi * case.hbr**2 / len(normals)
        self.scales = area * np.diff(self.times) * middle(variances.prod(axis=1) ** -0.5) / (2 * pi) ** 1.5

    def gains(self, edges):
        """time × node × the directions' parts."""
        is_before = (self.times[:, None] < edges)[..., None, None]
        so_far = np.where(is_before, self.impulse(np.minimum(self.times, 0))[:, None], self.impulse(edges))
        changes = np.diff(so_far, axis=1).transpose(0, 2, 1, 3).reshape(len(self.times), 6, -1)
        return self.sensitivity @ changes


def _frames(states):
    radial, normal = states[:, :3], np.cross(states[:, :3], states[:, 3:])
    frames = np.stack([radial, np.cross(normal, radial), normal], axis=1)
    return frames / np.linalg.norm(frames, axis=2, keepdims=True)


class _Problem:
    """The surrogate at one lead, kept to the times that the burn could make dangerous."""

    def __init__(self, surrogate, edges):
        gains, positions = surrogate.gains(edges), surrogate.nodes[:, :3]
        sizes = np.maximum(np.linalg.norm(positions, axis=1), 1e-12)
        toward = np.einsum("ki,kij->kj", positions / sizes[:, None], gains[:, :3])
        floor = sizes - np.linalg.norm(toward.reshape(len(sizes), -1, 3), axis=2).sum(axis=1)
        floor = np.minimum(floor[1:], floor[:-1]) - np.linalg.norm(np.diff(positions, axis=0), axis=1)
        is_near = floor - surrogate.reaches < 10
        chords = np.flatnonzero(is_near & surrogate.is_found[1:] & surrogate.is_found[:-1])
        kept = np.union1d(chords, chords + 1)
        self.nodes, self.gains = surrogate.nodes[kept], gains[kept].reshape(6 * len(kept), -1)
        tables = surrogate.spheres, surrogate.sheared, surrogate.blurs, surrogate.scales, surrogate.reaches
        self.tables = np.searchsorted(kept, chords), *(table[chords] for table in tables), surrogate.normals

    def log_collisions(self, directions):
        total, gradient = _chords(self.nodes + (self.gains @ directions.ravel()).reshape(-1, 6), *self.tables)
        total += 1e-250
        return log(total), (gradient.ravel() @ self.gains).reshape(-1, 3) / total

    def starts(self, random, count):
        """Each axis either way, then pushes in random directions at times that are dangerous."""
        yield from (
            np.tile(axis, (self.gains.shape[1] // 3, 1)) for axis in np.vstack([np.eye(3), -np.eye(3)])
        )
        gains = self.gains.reshape(len(self.nodes), 6, -1, 3)[:, :3]
        danger = abs(_chords(self.nodes, *self.tables)[1][:, :3]).sum(axis=1) ** 0.3 + 1e-100
        for _ in range(count):
            nodes = random.choice(len(danger), 2, p=danger / danger.sum())
            primer = np.einsum("ki,kijl->jl", random.normal(size=(2, 3)), gains[nodes])
            yield primer / np.maximum(np.linalg.norm(primer, axis=1, keepdims=True), 1e-300)

    def descend(self, directions, goal, steps):
        """A local minimum, and its directions. With direction = sin‖v‖ v/‖v‖ there is no constraint."""

        def unfold(flat):
            vectors = flat.reshape(-1, 3)
            angles = np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-12)
            return vectors / angles, angles

        def objective(flat):
            units, angles = unfold(flat)
            value, slope = self.log_collisions(np.sin(angles) * units)
            along = np.sum(slope * units, axis=1, keepdims=True) * units
            return value, (np.cos(angles) * along + np.sin(angles) / angles * (slope - along)).ravel()

        def stop_if_ample(intermediate_result):
            if intermediate_result.fun < goal - AMPLE:
                raise StopIteration

        units, throttles = unfold(directions)
        start = (units * np.arcsin(np.minimum(throttles, 0.999))).ravel()  # at full thrust the slope is zero
        options = {"maxiter": steps, "maxfun": 2 * steps, "ftol": 1e-6}
        found = minimize(
            objective, start, jac=True, method="L-BFGS-B", callback=stop_if_ample, options=options
        )
        units, angles = unfold(found.x)
        return found.fun, np.sin(angles) * units


def _least_safe(attempt, lead, directions, longest):
    """The least lead near this one at which `attempt(lead, directions)` gives an excess of zero or less."""
    unsafe, safe, stride = None, None, 1.01
    for _ in range(30):
        excess, found = attempt(lead, directions)
        if excess <= 0:
            safe, directions = (lead, excess), found
        else:
            unsafe, directions = (lead, excess), directions if safe else found
        if safe and unsafe:
            if safe[0] - unsafe[0] < PRECISION * safe[0]:
                break
            share = np.clip(unsafe[1] / (unsafe[1] - safe[1]), 0.15, 0.85)
            lead = unsafe[0] + share * (safe[0] - unsafe[0])
        elif unsafe and lead >= longest:
            break
        else:
            lead, stride = min(lead / stride if safe else lead * stride, longest), min(stride**2, GROWTH)
    return safe[0] if safe else inf, directions


def least_lead(case, accel, pc=1e-6, j2=False, *, pieces=40, starts=20, seed=0):
    """The latest burn found that brings the expected collisions down to `pc`."""
    before = hall.history(case)
    if before.total <= pc:
        return Optimum(0.0, [], before.total)
    period, random = orbits.period(case.states[0]), np.random.default_rng(seed)
    longest = HORIZON_ORBITS * period
    # Nothing helps a danger that precedes the burn. When that sets the lead, the first pieces matter most.
    exposed = before.times[np.argmax(np.cumsum(before.rates * before.weights) > pc)]
    shares = np.linspace(0, 1, pieces + 1) ** (2 if exposed < -period / 50 else 1) - 1

    def search(surrogate, lead, goal, known):
        """The best few local minima, the least first."""
        problem = _Problem(surrogate, lead * shares)
        tried = [problem.descend(start, goal, 15) for start in [*known, *problem.starts(random, starts)]]
        tried.sort(key=lambda minimum: minimum[0])
        distinct = [
            directions
            for k, (_, directions) in enumerate(tried)
            if all(abs(directions - other).mean() > 0.15 for _, other in tried[:k])
        ]
        return sorted(
            (problem.descend(each, goal, 60) for each in distinct[:3]), key=lambda minimum: minimum[0]
        )

    def shorten(surrogate, goal, lead, directions):
        def attempt(lead, directions):
            value, directions = _Problem(surrogate, lead * shares).descend(directions, goal, 60)
            return value - goal, directions

        return _least_safe(attempt, lead, directions, longest)

    def fly(lead, directions):
        return log(hall.collisions(case, _segments(lead * shares, directions), accel, j2) / pc + 1e-250)

    def confirm(lead, directions):
        """Build the surrogate about the answer, and move its goal by its error there, until `hall` agrees."""
        best = inf, directions
        for _ in range(6):
            excess, flown = fly(lead, directions), (lead, directions)
            if excess <= 0 and lead < best[0]:
                best = lead, directions
            if -0.03 < excess <= 0:
                return best
            local = _Surrogate(case, accel, j2, lead * shares, directions)
            error = _Problem(local, lead * shares).log_collisions(directions)[0] - log(pc) - excess
            lead, directions = shorten(local, log(pc) + np.clip(error, -2, 2) - 0.01, lead, directions)
            if lead == inf or best[0] < lead * (1 + 2 * PRECISION):
                break
        # The surrogate has not settled, as after a burn of hours. Keep the steering, and ask `hall` alone.
        last = best if best[0] < inf else flown
        return _least_safe(lambda lead, same: (fly(lead, same), same), *last, longest)

    nominal, goal, known = _Surrogate(case, accel, j2), log(pc), []
    extra, earliest = sqrt(2 * case.hbr / accel), max(-exposed, 0.0)
    while True:
        lead = min(earliest + extra, longest)
        minima = search(nominal, lead, goal, known)
        if minima[0][0] <= goal:
            break
        if lead == longest:
            return Optimum(inf, [], before.total)
        extra, known = extra * GROWTH, [directions for _, directions in minima]

    # The side that is best at a generous lead need not be best at the least, so look again just below it.
    answers = []
    for _ in range(4):
        answers += [shorten(nominal, goal, lead, each) for value, each in minima if value < goal + 0.5]
        answers.sort(key=lambda answer: answer[0])
        lead = answers[0][0] * (1 - 5 * PRECISION)
        minima = search(nominal, lead, goal, [])
        if minima[0][0] > goal:
            break
    lead, directions = confirm(*answers[0])
    for answer in answers[1:3]:
        if answer[0] < lead * (1 - 5 * PRECISION):
            lead, directions = min((lead, directions), confirm(*answer), key=lambda answer: answer[0])
    if lead == inf:
        return Optimum(inf, [], before.total)
    # A long burn leaves the reach of the first linearisation, so other minima may appear about its orbit.
    for _ in range(2):
        local, shorter = _Surrogate(case, accel, j2, lead * shares, directions), lead * (1 - 10 * PRECISION)
        value, other = search(local, shorter, goal, [directions])[0]
        if value > goal:
            break
        answer = confirm(*shorten(local, goal, shorter, other))
        lead, directions = min((lead, directions), answer, key=lambda answer: answer[0])
    return Optimum(float(lead), _segments(lead * shares, directions), pc * exp(fly(lead, directions)))
