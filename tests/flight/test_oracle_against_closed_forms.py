"""The oracle that the other tests trust, against results known in closed form."""

from math import erf, expm1, sqrt

import numpy as np
import pytest
from scipy.stats import ncx2

from tests.support import orbits


@pytest.mark.parametrize("state", orbits.ORBITS.values(), ids=orbits.ORBITS)
def test_a_keplerian_orbit_closes_after_one_period(state):
    assert orbits.propagate(state, orbits.period(state)) == pytest.approx(state, abs=1e-4)


def test_transverse_thrust_drifts_as_hill_predicts():
    state = orbits.ORBITS["equatorial"]
    period, accel = orbits.period(state), 1e-6
    moved = orbits.rtn(state) @ (orbits.fly(state, [(-period, 0, (0, 1, 0))], accel) - state)[:3]
    assert moved == pytest.approx(accel * period**2 * np.array([1 / np.pi, -1.5, 0]), abs=1e-3)


@pytest.mark.parametrize("angle", [5, 70, 180])
def test_a_built_conjunction_is_at_its_closest_approach(angle):
    found = orbits.encounter(orbits.crossing(orbits.ORBITS["low"], angle, miss=(30, 40)))
    assert (found.shift, found.miss) == pytest.approx((0, 50), abs=1e-8)


@pytest.mark.parametrize(
    ("position", "sigmas", "expected"),
    [
        ((0, 0), (7, 7), -expm1(-100 / 98)),
        ((15, 20), (2, 2), ncx2.cdf(25, 2, 156.25)),
        ((6, 0), (1e-5, 20), erf(8 / 20 / sqrt(2))),
    ],
)
def test_the_probability_matches_round_and_flat_gaussians(position, sigmas, expected):
    assert orbits.disc_probability(position, sigmas, 10) == pytest.approx(expected, rel=1e-9, abs=0)
