"""The warnings about what a real thruster cannot do: turn at once, or make up thrust without time."""

from itertools import pairwise

import numpy as np
import pytest

import ground
from ground.examples import EXAMPLES
from ground.planning.turns import fastest_turn
from tests.support.public import public_data

DODGE = EXAMPLES / "dodge-2.cdm"


def codes(answer):
    return [notice.code for notice in answer.warnings]


@pytest.mark.parametrize(("coast_s", "rate", "warned"), [(0, 90, True), (30, 3, True), (900, 0.1, False)])
def test_a_wide_turn_has_only_its_coast(coast_s, rate, warned):
    thrust = [ground.Segment(-100, 0, (1, 0, 0)), ground.Segment(coast_s, coast_s + 100, (0, 1, 0))]
    found, notices = fastest_turn(thrust)
    assert (found, bool(notices)) == (pytest.approx(rate), warned)


def test_the_public_row_that_reverses_says_so_unless_its_turns_are_limited():
    row = next(row for row in ground.read([public_data() / "esa/conjunctions.csv"]) if row.id == "1343")
    plan = ground.plan(row, ground.Settings(accel=1e-4))
    cosine = min(np.dot(a.direction_rtn, b.direction_rtn) for a, b in pairwise(plan.segments))
    assert plan.max_slew_deg_s == pytest.approx(np.degrees(np.arccos(cosine))) and plan.max_slew_deg_s > 170
    assert codes(plan) == ["abrupt_turn"]
    limited = ground.plan(row, ground.Settings(accel=1e-4, max_slew=0.1))
    assert codes(limited) == [] and limited.max_slew_deg_s <= 0.1


@pytest.mark.parametrize("planner", [ground.plan, ground.plan_together])
@pytest.mark.parametrize(("spare_s", "short"), [(40, True), (1000, False)])
def test_a_reserve_that_there_is_no_time_for_is_told(planner, spare_s, short):
    latest = ground.plan(DODGE, ground.Settings(accel=3.75e-4)).start
    answer = planner(DODGE, ground.Settings(accel=3.75e-4, reserve=120, now=latest - spare_s))
    assert (answer.status, codes(answer)) == ("planned", ["reserve_short"] * short)
