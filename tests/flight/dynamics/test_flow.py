"""The second-order flow map of an interval, in six states and three thrusts, against DACE."""

from functools import cache
from itertools import combinations_with_replacement

import numpy as np
import pytest

from flight.dynamics.flow import LANES, Expansion, apply_thrust, pull_back
from flight.dynamics.orbit import Dynamics, State, oblateness
from flight.numerics.polynomial import linear
from tests.support import dace, orbits
from tests.support.kernel import flat, nested, vec3

NODE_RAD, ARC_RAD = 2 * np.pi / 120, 1.0
"""Intervals, as the angle that a circular orbit at that height turns by."""
NODE_TOLERANCE, NODE_THRUST_TOLERANCE = 3e-6, 6e-5
"""In the orbit's own units, one step errs by a few times 0.052⁵ = 4e-7. The second derivatives that
involve thrust come from the midpoint rule, and err by about 0.052³/3 = 4.8e-5."""
BLOCK_TOLERANCE, BLOCK_THRUST_TOLERANCE = 5e-5, 3.5e-3
"""Over an arc, steps of 0.07 rad err by about 0.07⁴ of a block, or under 0.07² for those same terms."""
PARTS = (slice(0, 3), slice(3, 6), slice(6, 9))

pytestmark = [
    pytest.mark.parametrize("orbit", orbits.ORBITS),
    pytest.mark.parametrize("dynamics", Dynamics, ids=lambda dynamics: dynamics.name),
]


def settled(expansion, thrust, bulge):
    """The lanes in the true state at the interval's start, once its thrust has a value."""
    expansion = Expansion.from_buffer_copy(expansion)
    apply_thrust(expansion, vec3(thrust))
    pull_back(expansion, 0.0, bulge)
    return flat(expansion.nominal), [dace.taylor(expansion.polynomials[lane]) for lane in range(LANES)]


def flight_map(end, duration, bulge):
    """The start state, and each end coordinate's gradient and Hessian."""
    gradients, hessians = [], []
    for coordinates in np.split(np.eye(6), 2):
        expansion = Expansion(nominal=nested(State, end))
        for lane, row in enumerate(coordinates):
            expansion.polynomials[lane] = linear(0.0, vec3(row[:3]), vec3(row[3:]))
        pull_back(expansion, duration, bulge)
        start, coasting = settled(expansion, np.zeros(3), bulge)
        thrusting = [settled(expansion, thrust, bulge)[1] for thrust in np.eye(3)]
        for lane in range(3):
            _, gradient, hessian = dace.taylor(expansion.polynomials[lane], expansion.thrust[lane])
            gradient[:6], hessian[:6, :6] = coasting[lane][1][:6], coasting[lane][2][:6, :6]
            # The mixed terms are what a unit of thrust adds to the gradient by the state.
            hessian[6:, :6] = [lanes[lane][1][:6] - gradient[:6] for lanes in thrusting]
            hessian[:6, 6:] = hessian[6:, :6].T
            gradients.append(gradient)
            hessians.append(hessian)
    return start, np.array(gradients), np.array(hessians)


@cache
def both_maps(orbit, dynamics, angle):
    """Ours and DACE's (start, gradients, Hessians), in units where the radius and gravity are one."""
    end, j2 = orbits.ORBITS[orbit], dynamics == Dynamics.J2
    radius = np.linalg.norm(end[:3])
    time = np.sqrt(radius**3 / orbits.MU)
    start = orbits.propagate(end, -angle * time, j2=j2)
    flowed = dace.flow(
        start + dace.VARIABLES[:6], float(angle * time), dace.DU, j2, steps=int(angle / 0.2) + 1
    )
    _, gradients, hessians = map(np.array, zip(*map(dace.derivatives, flowed), strict=True))
    units = np.repeat([radius, radius / time, radius / time**2], 3)
    first = units / units[:6, None]
    return [
        (state / units[:6], gradient * first, hessian * first[:, :, None] * units)
        for state, gradient, hessian in (
            flight_map(end, float(angle * time), oblateness(dynamics)),
            (start, gradients, hessians),
        )
    ]


def share_of_tolerance(ours, theirs):
    curvature = np.full((9, 9), NODE_THRUST_TOLERANCE)
    curvature[:6, :6] = NODE_TOLERANCE
    tolerances = (NODE_TOLERANCE, NODE_TOLERANCE, curvature)
    return max(np.max(abs(a - b) / allowed) for a, b, allowed in zip(ours, theirs, tolerances, strict=True))


def test_the_map_of_one_node_agrees_with_dace(orbit, dynamics):
    assert share_of_tolerance(*both_maps(orbit, dynamics, NODE_RAD)) < 1


def test_a_map_without_its_second_order_terms_fails_that_comparison(orbit, dynamics):
    (start, gradients, hessians), theirs = both_maps(orbit, dynamics, NODE_RAD)
    assert share_of_tolerance((start, gradients, 0 * hessians), theirs) > 1e4


def test_every_block_of_a_long_interval_agrees_with_dace(orbit, dynamics):
    """Some blocks are too small to judge over one node; over a radian, each is judged by its own size."""
    (_, *ours), (_, *theirs) = both_maps(orbit, dynamics, ARC_RAD)
    for order, (got, expected) in enumerate(zip(ours, theirs, strict=True), start=1):
        for output in PARTS[:2]:
            for inputs in combinations_with_replacement(PARTS, order):
                block = (output, *inputs)
                tolerance = BLOCK_THRUST_TOLERANCE if order == 2 and PARTS[2] in inputs else BLOCK_TOLERANCE
                assert abs(got - expected)[block].max() < tolerance * abs(expected[block]).max(), block
