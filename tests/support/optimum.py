"""The best burns of the linearised problem, by brute force and by Clarabel. It imports nothing of ours."""

from dataclasses import dataclass

import clarabel
import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from tests.support import orbits


@dataclass
class Linear:
    """Intervals, latest first, and the metres that full thrust in each moves the B-plane position."""

    position: np.ndarray
    sigmas: np.ndarray
    hbr: float
    leads: np.ndarray  # of each interval's start
    durations: np.ndarray
    gains: np.ndarray  # interval × 2 × 3


def linearise(conjunction, accel, lead, windows=(), j2=False, steps=600):
    """Integrate the adjoint equations backward. `windows` are (from, to) in seconds before TCA."""
    relative = conjunction.primary - conjunction.secondary
    axes, sigmas = orbits.b_plane(relative[3:], conjunction.covariance)

    def rates(_time, y):
        nudged = y[:6, None] + 1e-20j * np.eye(6)
        motion = np.array(orbits.derivative(nudged, orbits.COAST, j2))
        return np.concatenate([motion[:, 0].real, -(y[6:].reshape(2, 6) @ (motion.imag * 1e20)).ravel()])

    edges = np.union1d(np.linspace(0, lead, steps + 1), np.clip(np.ravel(windows), 0, lead))
    middles, durations = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    start = np.concatenate([conjunction.primary, np.hstack([axes, np.zeros((2, 3))]).ravel()])
    path = solve_ivp(rates, (0, -lead), start, "DOP853", -middles, rtol=1e-8, atol=1e-8).y.T
    radial, normal = path[:, :3], np.cross(path[:, :3], path[:, 3:6])
    frames = np.stack([radial, np.cross(normal, radial), normal], axis=2)
    gains = path[:, 6:].reshape(-1, 2, 6)[:, :, 3:] @ (frames / np.linalg.norm(frames, axis=1, keepdims=True))
    gains *= accel * durations[:, None, None]
    for early, late in windows:
        gains[(late < middles) & (middles < early)] = 0
    return Linear(axes @ relative[:3], sigmas, conjunction.hbr, edges[1:], durations, gains)


class Unsafe:
    """The region inside a miss circle or a probability contour."""

    def __init__(self, linear, miss=None, pc=None):
        self.miss, self.contour, self.widths = miss, None, np.full(2, miss or 0.0)
        if pc is None or orbits.disc_probability((0, 0), linear.sigmas, linear.hbr) <= pc:
            return

        def edge(ray, limit):
            def excess(scale):
                return np.log(
                    max(orbits.disc_probability(scale * ray, linear.sigmas, linear.hbr), 1e-300) / pc
                )

            return brentq(excess, 0, limit, rtol=1e-7)

        self.axes = np.array([edge(np.eye(2)[k], linear.hbr + 13 * linear.sigmas[k]) for k in range(2)])
        angles = np.linspace(0, np.pi / 2, 9)
        radii = [edge(self.axes * (np.cos(angle), np.sin(angle)), 1.5) for angle in angles]
        self.contour, self.widths = (
            CubicSpline(angles, radii, bc_type="clamped"),
            np.maximum(self.widths, self.axes),
        )

    def clearance(self, positions):
        """Below 1 inside, and growing in proportion to the position."""
        clearance = np.linalg.norm(positions, axis=-1) / self.miss if self.miss else np.inf
        if self.contour is None:
            return clearance
        x, y = np.moveaxis(abs(positions) / self.axes, -1, 0)
        return np.minimum(clearance, np.hypot(x, y) / self.contour(np.arctan2(y, x)))

    def normals(self, count):
        angles = (np.arange(count) + 0.5) * 2 * np.pi / count
        return np.column_stack([np.cos(angles), np.sin(angles)]) / self.widths

    def support(self, normals):
        rays = self.normals(2880) * self.widths**2
        return (normals @ (rays / self.clearance(rays)[:, None]).T).max(axis=1)


def _unit(vectors):
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def _first_exit(linear, unsafe, moves, costs, durations, overshoot):
    """The least cost at which any of the paths, one for each row of `moves`, is clear."""
    scales = np.linspace(1, 1 + overshoot, 9 if overshoot else 1)
    moves = np.concatenate([np.zeros_like(moves[:, :1]), moves], axis=1)
    clearance = np.min([unsafe.clearance(linear.position + scale * moves) for scale in scales], axis=0)
    before, after = clearance[:, :-1], clearance[:, 1:]
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(
            (before < 1) & (after >= 1), costs - durations * (after - 1) / (after - before), np.inf
        ).min()


def least_time(linear, unsafe, attitude="free", overshoot=0.0):
    """The least lead time, or infinity. `overshoot` is how much further the strongest thrust moves."""
    normals, gains = unsafe.normals(360), linear.gains * ([0, 1, 0] if attitude == "tangential" else 1)
    if attitude != "free":
        gains = gains.cumsum(axis=0)
    moves = np.einsum("kij,nkj->nki", gains, _unit(np.einsum("ni,kij->nkj", normals, gains)))
    if attitude == "free":
        moves = moves.cumsum(axis=1)
    return _first_exit(linear, unsafe, moves, linear.leads, linear.durations, overshoot)


def least_burn_time(linear, unsafe, attitude="free", overshoot=0.0):
    """With coasts. For a fixed attitude this is only an upper bound: that of a tangential one."""
    best = np.inf
    for sign in [None] if attitude == "free" else [1, -1]:
        toward = np.einsum("ni,kij->nkj", unsafe.normals(360), linear.gains)
        directions = _unit(toward) if sign is None else np.broadcast_to([0, sign, 0], toward.shape)
        merits = np.sum(toward * directions, axis=2) / linear.durations
        order = np.argsort(-merits, axis=1)
        steps = np.einsum("kij,nkj->nki", linear.gains, directions) * (merits > 0)[..., None]
        moves, durations = (
            np.take_along_axis(steps, order[..., None], axis=1).cumsum(axis=1),
            linear.durations[order],
        )
        best = min(best, _first_exit(linear, unsafe, moves, durations.cumsum(axis=1), durations, overshoot))
    return best


def convex_burn_time(linear, normal, level):
    """Clarabel's least burn time that brings normal·position up to `level`; infinity if none does."""
    count, scale = len(linear.gains), level - normal @ linear.position
    reach = np.hstack([np.zeros((count, 1)), normal @ linear.gains / scale]).ravel()
    throttles = sparse.kron(sparse.identity(count), [[1, 0, 0, 0]])
    constraints = sparse.vstack(
        [sparse.csr_matrix(-reach), throttles, -sparse.identity(4 * count)], format="csc"
    )
    bounds = np.concatenate([[-1], np.ones(count), np.zeros(4 * count)])
    cones = [clarabel.NonnegativeConeT(count + 1)] + [clarabel.SecondOrderConeT(4)] * count
    options = clarabel.DefaultSettings()
    options.verbose = False
    cost, no_quadratic = np.kron(linear.durations, [1, 0, 0, 0]), sparse.csc_matrix((4 * count, 4 * count))
    solution = clarabel.DefaultSolver(no_quadratic, cost, constraints, bounds, cones, options).solve()
    assert str(solution.status).removeprefix("Almost") in ("Solved", "PrimalInfeasible")
    return solution.obj_val if "Solved" in str(solution.status) else np.inf
