"""What the report draws of an encounter over time, against the oracle."""

import numpy as np
import pytest

import ground
from ground.planning.course import collision_rates, distances
from ground.planning.path import burn_path, curved_path
from tests.support import families, hall
from tests.support.curved import ACCEL, planned

SETTINGS = ground.Settings(accel=ACCEL)
each_slow_case = pytest.mark.parametrize(
    ("family", "seed"),
    [("formation", 0), ("formation", 1), ("formation", 2), ("creeping", 0), ("geostationary", 0)],
)


@each_slow_case
def test_the_rate_is_halls_and_no_peak_falls_between_its_points(family, seed):
    case = families.case(family, seed)
    plan = planned(case)
    for outcome, burn in ((plan.before, ()), (plan.verified, plan.segments)):
        times, rates = np.transpose(collision_rates(plan, SETTINGS, burn))
        assert np.trapezoid(rates, times) == pytest.approx(outcome.pc_curved, rel=0.03)
        top = rates.argmax()
        assert rates[top] == pytest.approx(hall.rates(case, [times[top]], burn, ACCEL, True)[0], rel=0.05)


@each_slow_case
def test_the_distance_is_least_at_the_planned_miss(family, seed):
    plan = planned(families.case(family, seed), miss=1000)
    for outcome, burn in ((plan.before, ()), (plan.verified, plan.segments)):
        assert min(metres for _, metres in distances(plan, SETTINGS, burn)) == pytest.approx(
            outcome.miss_m, abs=0.05
        )


def test_the_curved_probability_along_a_burn_runs_from_before_to_verified():
    plan = planned(families.case("bent", 3))
    pcs = curved_path(plan, SETTINGS)
    assert len(pcs) == len(burn_path(plan, SETTINGS))
    assert (pcs[0], pcs[-1]) == pytest.approx((plan.before.pc_curved, plan.verified.pc_curved), rel=1e-3)
