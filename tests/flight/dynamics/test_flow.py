"""The second-order flow map of an interval, in six states and three thrusts, against DACE."""

from functools import cache
from itertools import combinations, combinations_with_replacement

import numpy as np
import pytest

from flight.dynamics.flow import Expansion, begin_at, pull_back
from flight.dynamics.orbit import Dynamics, State, oblateness
from flight.numerics.polynomial import linear
from tests.support import dace, orbits
from tests.support.kernel import flat, nested, vec3

NODE_RAD, ARC_RAD = 2 * np.pi / 120, 1.0
"""Intervals, as the angle that a circular orbit at that height turns by."""
NODE_TOLERANCE, NODE_SECOND_TOLERANCE = 3e-6, 4e-4
"""In the orbit's own units, one step errs by a few times 0.052⁵ = 4e-7. The second derivatives come from
the leapfrog, and err by about twice 0.052³, or 3e-4."""
BLOCK_TOLERANCE, BLOCK_SECOND_TOLERANCE = 1e-5, 6e-3
"""Over an arc, steps of 0.07 rad err by about 0.07⁴ of a block, or 0.07² for the second derivatives."""
NUDGE = 1e-3
"""Of gravity. The outcome's derivatives by thrust are central differences, good to its square."""
PARTS = (slice(0, 3), slice(3, 6), slice(6, 9))

pytestmark = [
    pytest.mark.parametrize("orbit", orbits.ORBITS),
    pytest.mark.parametrize("dynamics", Dynamics, ids=lambda dynamics: dynamics.name),
]


def flown(end, duration, thrust, bulge):
    """The start state, and each end coordinate's value, gradient and Hessian by it, under a thrust."""
    parts = []
    for coordinates in np.split(np.eye(6), 2):
        begin_at(expansion := Expansion(), nested(State, end))
        for lane, row in enumerate(coordinates):
            expansion.polynomials[lane] = linear(0.0, vec3(row[:3]), vec3(row[3:]))
        pull_back(expansion, duration, vec3(thrust), bulge)
        pull_back(expansion, 0.0, vec3(thrust), bulge)
        parts += [dace.taylor(expansion.polynomials[lane]) for lane in range(3)]
    return flat(expansion.nominal.state), *map(np.array, zip(*parts, strict=True))


def flight_map(end, duration, bulge):
    """The start state, and each end coordinate's gradient and Hessian."""
    nudge = NUDGE * orbits.MU / (end[:3] @ end[:3])
    start, _, gradients, hessians = flown(end, duration, np.zeros(3), bulge)

    def either_way(axis):
        ahead, behind = (flown(end, duration, sign * nudge * axis, bulge) for sign in (1, -1))
        slopes = [(ahead[part] - behind[part]) / (2 * nudge) for part in (1, 2)]
        return *slopes, (ahead[1] + behind[1]) / nudge**2

    axes = np.eye(3)
    for index, axis in enumerate(axes, 6):
        gradients[:, index], mixed, hessians[:, index, index] = either_way(axis)
        hessians[:, index, :6] = hessians[:, :6, index] = mixed[:, :6]
    for one, other in combinations(range(6, 9), 2):
        both = (
            either_way(axes[one - 6] + axes[other - 6])[2] - hessians[:, one, one] - hessians[:, other, other]
        )
        hessians[:, one, other] = hessians[:, other, one] = both / 2
    return start, gradients, hessians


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
    tolerances = (NODE_TOLERANCE, NODE_TOLERANCE, NODE_SECOND_TOLERANCE)
    return max(np.max(abs(a - b) / allowed) for a, b, allowed in zip(ours, theirs, tolerances, strict=True))


def test_the_map_of_one_node_agrees_with_dace(orbit, dynamics):
    assert share_of_tolerance(*both_maps(orbit, dynamics, NODE_RAD)) < 1


def test_a_map_without_its_second_order_terms_fails_that_comparison(orbit, dynamics):
    (start, gradients, hessians), theirs = both_maps(orbit, dynamics, NODE_RAD)
    assert share_of_tolerance((start, gradients, 0 * hessians), theirs) > 200


def test_every_block_of_a_long_interval_agrees_with_dace(orbit, dynamics):
    """Some blocks are too small to judge over one node; over a radian, each is judged by its own size."""
    (_, *ours), (_, *theirs) = both_maps(orbit, dynamics, ARC_RAD)
    for order, (got, expected) in enumerate(zip(ours, theirs, strict=True), start=1):
        for output in PARTS[:2]:
            for inputs in combinations_with_replacement(PARTS, order):
                block = (output, *inputs)
                tolerance = BLOCK_SECOND_TOLERANCE if order == 2 else BLOCK_TOLERANCE
                assert abs(got - expected)[block].max() < tolerance * abs(expected[block]).max(), block
