"""The best schedule for several events, and the best return, by Clarabel. It imports nothing of ours.

Times are seconds from a scene's epoch. Arcs are (start, end, RTN acceleration), in order.

The outside of an unsafe region is not convex, so its sides are enumerated as sectors. Within a sector,
"beyond the chord" is convex and admits every safe point, so each solve is a lower bound. The cheapest
sector is halved until its solution is safe, which makes that solution the global optimum.
"""

import heapq
from dataclasses import dataclass, replace
from itertools import count, pairwise, product
from math import ceil, hypot, inf, pi
from types import SimpleNamespace
from typing import NamedTuple

import clarabel
import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp

from tests.support import optimum, orbits

DAY_S = 86_400.0
STEPS_AN_ORBIT = 60
CLEAR = 1 - 2e-4
"""A point this far out of the region's size counts as safe."""
SAMPLES = 48
DRIFT_ORBITS = 2
SYMPLECTIC = np.kron([[0, 1], [-1, 0]], np.eye(3))


def delta_v(arcs):
    return sum((end - start) * hypot(*thrust) for start, end, thrust in arcs)


def states_at(state, times, arcs=(), j2=False, scale=1.0, now=0.0):
    """Fly from a state at `now` to each of these ascending times."""
    pending, states = [arc for arc in reversed(arcs) if arc[1] > now], []
    for time in times:
        while pending and pending[-1][0] < time:
            start, end, thrust = pending[-1]
            start, now, then = max(start, now), min(end, time), now
            state = orbits.propagate(state, start - then, j2=j2)
            state = orbits.propagate(state, now - start, [scale * part for part in thrust], j2)
            if end > time:
                break
            pending.pop()
        state, now = orbits.propagate(state, time - now, j2=j2), time
        states.append(state)
    return np.array(states)


def _frames(states):
    """RTN axes as rows, for each state."""
    radial, normal = states[:, :3], np.cross(states[:, :3], states[:, 3:6])
    frames = np.stack([radial, np.cross(normal, radial), normal], axis=1)
    return frames / np.linalg.norm(frames, axis=2, keepdims=True)


class Offset(NamedTuple):
    """From the unburnt orbit, over the orbits that follow a time."""

    along_m: float  # the mean over the first
    drift_m_per_day: float
    farthest_m: float  # in the first
    state: np.ndarray  # the difference at that time


def _sample_times(time, period):
    first = time + period * (np.arange(SAMPLES) + 0.5) / SAMPLES
    return np.concatenate([first, first + DRIFT_ORBITS * period])


def _mean_and_drift(along, period):
    first, later = along[:SAMPLES].mean(axis=0), along[SAMPLES:].mean(axis=0)
    return first, (later - first) * DAY_S / (DRIFT_ORBITS * period)


def offset(scene, arcs, time):
    """What the thrust before a time leaves."""
    period, arcs = scene.period, [(start, min(end, time), push) for start, end, push in arcs if start < time]
    times = [time, *_sample_times(time, period)]
    home, away = (states_at(scene.state, times, flown, scene.j2) for flown in ((), arcs))
    apart, frames = (away - home)[1:, :3], _frames(home[1:])
    radial, along = (np.sum(frames[:, axis] * away[1:, :3], axis=1) for axis in (0, 1))
    arc_m = np.arctan2(along, radial) * np.linalg.norm(home[1:, :3], axis=1)
    farthest_m = np.linalg.norm(apart[:SAMPLES], axis=1).max()
    return Offset(*_mean_and_drift(arc_m, period), farthest_m, away[0] - home[0])


class Obstacle:
    """An event's B-plane, scaled so that its unsafe region is nearly the unit disc."""

    def __init__(self, event, transition, pc, miss):
        conjunction = event.conjunction
        relative = conjunction.primary - conjunction.secondary
        axes, sigmas = orbits.b_plane(relative[3:], conjunction.covariance)
        self.unsafe = optimum.Unsafe(SimpleNamespace(sigmas=sigmas, hbr=conjunction.hbr), miss, pc)
        self.exists = bool(self.unsafe.widths.all())
        self.event, self.axes = event, axes / (self.unsafe.widths[:, None] if self.exists else 1)
        self.position, self.rows = self.axes @ relative[:3], self.axes @ transition[:3]

    def clearance(self, position):
        return float(self.unsafe.clearance(position * self.unsafe.widths))

    def edge(self, angle):
        ray = np.array([np.cos(angle), np.sin(angle)])
        return ray / self.clearance(ray)

    def sector(self, low, high):
        """(normals, levels) of the three half-planes that hold the safe points between two angles."""
        first, last = self.edge(low), self.edge(high)
        chord = np.array([last[1] - first[1], first[0] - last[0]]) / np.linalg.norm(last - first)
        return np.array([chord, [-first[1], first[0]], [last[1], -last[0]]]), np.array([chord @ first, 0, 0])


@dataclass
class Grid:
    starts: np.ndarray
    ends: np.ndarray
    kicks: np.ndarray  # interval × 6 × 3: what full thrust does, carried back to the state at the epoch
    accel: float

    def gains(self, obstacle):
        return (obstacle.rows @ self.kicks) * (self.starts < obstacle.event.tca_s)[:, None, None]

    def arcs(self, throttles):
        pushes = zip(self.starts, self.ends, self.accel * throttles, strict=True)
        return [(start, end, tuple(push)) for start, end, push in pushes if hypot(*push) > 1e-7 * self.accel]


def problem_of(grid, beyond, equal=()):
    """The arguments of Clarabel's least Δv. Each constraint is (interval × 3 gains, level)."""
    size, pairs = len(grid.starts), [*equal, *beyond]
    rows = np.array([np.pad(gains, ((0, 0), (1, 0))).ravel() for gains, _ in pairs])
    throttles = sparse.csr_matrix((np.ones(size), (np.arange(size), 4 * np.arange(size))), (size, 4 * size))
    matrix = sparse.vstack([sparse.csr_matrix(-rows), throttles, -sparse.identity(4 * size)], format="csc")
    bounds = np.concatenate([[-level for _, level in pairs], np.ones(size), np.zeros(4 * size)])
    cones = [clarabel.ZeroConeT(len(equal)), clarabel.NonnegativeConeT(len(beyond) + size)]
    options = clarabel.DefaultSettings()
    options.verbose = False
    cost = np.kron((grid.ends - grid.starts) / np.mean(grid.ends - grid.starts), [1, 0, 0, 0])
    no_quadratic = sparse.csc_matrix((4 * size, 4 * size))
    return no_quadratic, cost, matrix, bounds, cones + [clarabel.SecondOrderConeT(4)] * size, options


def _elastic(problem, equalities, inequalities):
    """Clarabel can stall at the edge of feasibility. Here the half-planes may give, at a great cost."""
    _, cost, matrix, bounds, cones, options = problem
    give = np.zeros((len(bounds), 1))
    give[equalities : equalities + inequalities] = -1
    matrix = sparse.bmat([[matrix, sparse.csc_matrix(give)], [None, -sparse.identity(1)]], format="csc")
    no_quadratic, cones = sparse.csc_matrix((len(cost) + 1,) * 2), [*cones, clarabel.NonnegativeConeT(1)]
    return no_quadratic, np.append(cost, 1e5), matrix, np.append(bounds, 0), cones, options


def _solve(grid, beyond, equal):
    """(Δv, throttles), with infinity if there are none."""
    if not (beyond or equal):
        return 0.0, np.zeros((len(grid.starts), 3))
    if any(np.linalg.norm(gains, axis=1).sum() < level for gains, level in beyond):
        return inf, None
    problem, size = problem_of(grid, beyond, equal), 4 * len(grid.starts)
    solution = clarabel.DefaultSolver(*problem).solve()
    if str(solution.status) not in ("Solved", "PrimalInfeasible"):
        solution = clarabel.DefaultSolver(*_elastic(problem, len(equal), len(beyond))).solve()
    status = str(solution.status).removeprefix("Almost")
    if status not in ("Solved", "PrimalInfeasible"):
        raise ArithmeticError(f"Clarabel ended with {status}")
    if status == "PrimalInfeasible" or sum(solution.x[size:]) > (1 - CLEAR) / 4:
        return inf, None
    throttles = np.reshape(solution.x[:size], (-1, 4))[:, 1:]
    return grid.accel * np.linalg.norm(throttles, axis=1) @ (grid.ends - grid.starts), throttles


def _search(grid, obstacles, positions, equal=()):
    """The global (Δv, throttles), cheapest sector first."""
    gains, order, queue = [grid.gains(obstacle) for obstacle in obstacles], count(), []

    def consider(sectors):
        beyond = [
            (normal @ gains[index], level - normal @ positions[index])
            for index, sector in sectors.items()
            for normal, level in zip(*obstacles[index].sector(*sector), strict=True)
        ]
        cost, throttles = _solve(grid, beyond, equal)
        if cost < inf:
            heapq.heappush(queue, (cost, next(order), sectors, throttles))

    consider({})
    while queue:
        cost, _, sectors, throttles = heapq.heappop(queue)
        clearances = [
            obstacle.clearance(position + np.einsum("kij,kj->i", gain, throttles))
            for obstacle, position, gain in zip(obstacles, positions, gains, strict=True)
        ]
        if min(clearances, default=inf) >= CLEAR:
            return cost, throttles
        worst = int(np.argmin(clearances))
        angles = np.linspace(*sectors[worst], 3) if worst in sectors else pi * np.arange(0.25, 2.3, 0.5)
        for sector in pairwise(angles):
            consider(sectors | {worst: sector})
    return inf, None


def choices_of_side(grid, obstacles, rounds=4):
    """A problem for each way of passing the objects, with its tangents moved to where its solution ends."""
    gains, angles = [grid.gains(obstacle) for obstacle in obstacles], np.linspace(0, 2 * pi, 720)
    edges = [np.array([obstacle.edge(angle) for angle in angles]) for obstacle in obstacles]
    easiest = [np.linalg.svd(np.hstack(gain), full_matrices=False)[0][:, 0] for gain in gains]
    for signs in product((1, -1), repeat=len(obstacles)):
        normals = [sign * normal for sign, normal in zip(signs, easiest, strict=True)]
        for _ in range(rounds):
            beyond = [
                (normal @ gain, ((edge - obstacle.position) @ normal).max())
                for normal, gain, edge, obstacle in zip(normals, gains, edges, obstacles, strict=True)
            ]
            if (throttles := _solve(grid, beyond, ())[1]) is None:
                break
            ends = [
                obstacle.position + np.einsum("kij,kj->i", gain, throttles)
                for obstacle, gain in zip(obstacles, gains, strict=True)
            ]
            normals = [end / np.linalg.norm(end) for end in ends]
        yield problem_of(grid, beyond)


class Linear:
    """A scene's motion to first order about its unburnt orbit, until a time."""

    def __init__(self, scene, until_s=0.0, pc=1e-6, miss=None, windows=(), tangential=False):
        """`windows` are (from, to) without thrust."""
        self.scene, self.windows, self.tangential = scene, windows, tangential

        def rates(_time, y):
            nudged = y[:6, None] + 1e-20j * y[6:].reshape(6, 6)
            motion = np.array(orbits.derivative(nudged, orbits.COAST, scene.j2))
            return np.concatenate([motion[:, 0].real, 1e20 * motion.imag.ravel()])

        span = 0.0, max(until_s + (DRIFT_ORBITS + 1) * scene.period, scene.events[-1].tca_s)
        start = np.concatenate([scene.state, np.eye(6).ravel()])
        self._path = solve_ivp(rates, span, start, "DOP853", dense_output=True, rtol=1e-11, atol=1e-12).sol
        every = (Obstacle(event, self._at([event.tca_s])[1][0], pc, miss) for event in scene.events)
        self.obstacles = [obstacle for obstacle in every if obstacle.exists]

    def _at(self, times):
        rows = self._path(times).T
        return rows[:, :6], rows[:, 6:].reshape(-1, 6, 6)

    def grid(self, start_s, end_s, steps=STEPS_AN_ORBIT, first_steps=0):
        """Every TCA and window is an edge. At least `first_steps` come before the first TCA."""
        tcas = [event.tca_s for event in self.scene.events]
        marks = np.unique(np.clip([start_s, end_s, *tcas, *np.ravel(self.windows)], start_s, end_s))
        edges = [start_s]
        for low, high in pairwise(marks):
            parts = max(ceil((high - low) * steps / self.scene.period), first_steps * (high <= tcas[0]))
            edges += list(np.linspace(low, high, parts + 1)[1:])
        spans = [(a, b) for a, b in pairwise(edges) if not any(x < (a + b) / 2 < y for x, y in self.windows)]
        starts, ends = np.array(spans).T
        kicks = 0.0
        for share in (0.5 - 12**-0.5, 0.5 + 12**-0.5):
            states, transitions = self._at(starts + share * (ends - starts))
            kicks += (-SYMPLECTIC @ transitions.mT @ SYMPLECTIC)[:, :, 3:] @ _frames(states).mT / 2
        kicks *= self.scene.accel * (ends - starts)[:, None, None] * ([0, 1, 0] if self.tangential else 1)
        return Grid(starts, ends, kicks, self.scene.accel)

    def dodge(self, start_s):
        """The arcs of least Δv from a start that leave every event safe, or None if there are none."""
        grid = self.grid(start_s, self.scene.events[-1].tca_s, first_steps=30)
        throttles = _search(grid, self.obstacles, [obstacle.position for obstacle in self.obstacles])[1]
        return None if throttles is None else grid.arcs(throttles)

    def latest_start(self, feasible_s, tolerance_s=1.0):
        """By bisection from a start that is early enough."""
        late_s = min(each.event.tca_s for each in self.obstacles if each.clearance(each.position) < 1)
        while late_s - feasible_s > tolerance_s:
            middle_s = (feasible_s + late_s) / 2
            feasible_s, late_s = (middle_s, late_s) if self.dodge(middle_s) else (feasible_s, middle_s)
        return feasible_s

    def obvious_burn(self):
        """The latest for the first event, as though it were alone."""
        first = self.obstacles[0]
        grid = self.grid(0.0, first.event.tca_s, 2 * STEPS_AN_ORBIT)
        edge = np.array([first.edge(angle) for angle in np.linspace(0, 2 * pi, 360)])
        normals = first.unsafe.normals(72) * first.unsafe.widths
        toward = np.einsum("ni,kij->nkj", normals, grid.gains(first))
        sizes = np.linalg.norm(toward, axis=2)
        needed = (normals @ (edge - first.position).T).max(axis=1)
        enough = sizes[:, ::-1].cumsum(axis=1)[:, ::-1] >= needed[:, None]
        best = enough.sum(axis=1).argmax()
        burning = np.arange(len(grid.starts)) >= enough[best].sum() - 1
        return grid.arcs(toward[best] * (burning / sizes[best])[:, None])

    def way_back(self, dodge, start_s, deadline_s, goal):
        """The arcs of least Δv that end in the slot or on the orbit, and keep later events safe, or None.

        Each solution is flown, and solved again for what the first order left out.
        """
        scene, grid = self.scene, self.grid(start_s, deadline_s)
        if goal == "slot":
            states, transitions = self._at(_sample_times(deadline_s, scene.period))
            along = np.einsum("ki,kij->kj", _frames(states)[:, 1], transitions[:, :3])
            rows, units = np.array(_mean_and_drift(along, scene.period)), np.array([1e3, 1e3])
        else:
            rows, units = self._at([deadline_s])[1][0], np.repeat([1e3, 2e3 * pi / scene.period], 3)
        gains = (rows / units[:, None]) @ grid.kicks
        later = [obstacle for obstacle in self.obstacles if obstacle.event.tca_s > start_s]
        throttles = np.zeros((len(grid.starts), 3))
        for _ in range(3):
            arcs = [*dodge, *grid.arcs(throttles)]
            left = offset(scene, arcs, deadline_s)
            levels = np.einsum("kij,kj->i", gains, throttles)
            levels -= (np.array(left[:2]) if goal == "slot" else left.state) / units
            flown = states_at(scene.state, [each.event.tca_s for each in later], arcs, scene.j2)
            positions = []
            for each, state in zip(later, flown, strict=True):
                relative = orbits.encounter(
                    replace(each.event.conjunction, primary=state), j2=scene.j2
                ).relative
                positions.append(
                    each.axes @ relative[:3] - np.einsum("kij,kj->i", grid.gains(each), throttles)
                )
            equal = list(zip(gains.transpose(1, 0, 2), levels, strict=True))
            if (throttles := _search(grid, later, positions, equal)[1]) is None:
                return None
        return grid.arcs(throttles)
