"""A request that cannot be planned gets a named status and no burn."""

import math
from dataclasses import replace

import numpy as np
import pytest

from flight.dynamics.burn import Window
from flight.limits import MAX_WINDOWS
from flight.planning.records import Method, Settings
from flight.risk.conjunction import Conjunction
from flight.status import STATUS_TEXT, Status
from tests.support import orbits
from tests.support.kernel import loaded, segments, solve
from tests.support.orbits import ORBITS, crossing

LOW = crossing(ORBITS["low"])
each_non_number = pytest.mark.parametrize("bad", [math.nan, math.inf, -math.inf])


def refusal(planner):
    answer = solve(planner)
    assert (segments(answer), answer.summary.delta_v_m_s) == ([], 0.0)
    assert np.isfinite([*answer.summary.before, *answer.summary.predicted, *answer.summary.verified]).all()
    return answer.summary.status


@pytest.mark.parametrize("bad", [math.nan, math.inf, -math.inf, 1e300])
def test_no_number_of_a_conjunction_may_be_unphysical(bad):
    for index in range(len(np.frombuffer(Conjunction()))):
        planner = loaded(LOW, miss_m=2000)
        np.frombuffer(planner.request.conjunction)[index] = bad
        assert refusal(planner) == Status.NOT_FINITE, index


@each_non_number
@pytest.mark.parametrize("field", [name for name, kind in Settings.__annotations__.items() if kind is float])
def test_no_setting_may_be_infinite_or_nan(field, bad):
    expected = Status.BAD_SETTINGS
    if field == "accel_m_s2" and not bad > 0:
        expected = Status.NO_THRUST
    elif field == "horizon_orbits" and bad > 0:
        expected = Status.DOES_NOT_FIT
    assert refusal(loaded(LOW, **{"miss_m": 2000, field: bad})) == expected


@each_non_number
def test_the_time_left_must_be_finite(bad):
    planner = loaded(LOW, miss_m=2000)
    planner.request.time_left_s = bad
    assert refusal(planner) == Status.BAD_SETTINGS


@each_non_number
def test_both_ends_of_a_window_must_be_finite(bad):
    for window in (Window(bad, -10.0), Window(-20.0, bad)):
        planner = loaded(LOW, miss_m=2000)
        planner.request.windows.spans[0], planner.request.windows.count = window, 1
        assert refusal(planner) == Status.BAD_SETTINGS


@pytest.mark.parametrize("count", [-1, MAX_WINDOWS + 1])
def test_the_window_count_must_fit_its_array(count):
    planner = loaded(LOW, miss_m=2000)
    planner.request.windows.count = count
    assert refusal(planner) == Status.DOES_NOT_FIT


@pytest.mark.parametrize(
    ("settings", "status"),
    [
        ({"accel_m_s2": 0.0}, Status.NO_THRUST),
        ({"accel_m_s2": -1e-4}, Status.NO_THRUST),
        ({"horizon_orbits": 16.01}, Status.DOES_NOT_FIT),
        ({"nodes_per_orbit": 10**6}, Status.DOES_NOT_FIT),
        ({"nodes_per_orbit": 0}, Status.BAD_SETTINGS),
        ({"miss_m": 0.0}, Status.BAD_SETTINGS),
        ({"pc": 1.0}, Status.BAD_SETTINGS),
        ({"pc": 1e-6, "trigger_pc": 1e-7}, Status.BAD_SETTINGS),
        ({"method": Method.FUEL}, Status.BAD_SETTINGS),
        *(({field: 3}, Status.BAD_SETTINGS) for field in ("method", "pc_model", "dynamics", "attitude")),
    ],
    ids=str,
)
def test_impossible_settings_are_named(settings, status):
    assert refusal(loaded(LOW, **{"miss_m": 2000} | settings)) == status


IMPOSSIBLE = {
    "in kilometres": (replace(LOW, primary=LOW.primary / 1e3), Status.INSIDE_EARTH),
    "all zeros": (replace(LOW, primary=np.zeros(6)), Status.INSIDE_EARTH),
    "secondary underground": (replace(LOW, secondary=0.8 * LOW.secondary), Status.INSIDE_EARTH),
    "perigee underground": (crossing(orbits.from_elements(7e6, 0.1, anomaly=180)), Status.INSIDE_EARTH),
    "at rest": (replace(LOW, primary=LOW.primary * [1, 1, 1, 0, 0, 0]), Status.INSIDE_EARTH),
    "too eccentric": (crossing(orbits.from_elements(1e8, 0.91)), Status.BAD_ORBIT),
    "escaping": (crossing(orbits.from_elements(-2e7, 1.5)), Status.BAD_ORBIT),
    "the same object": (replace(LOW, secondary=LOW.primary), Status.TOO_SLOW),
    "slow": (crossing(ORBITS["low"], angle=0.1), Status.TOO_SLOW),
    "long": (crossing(ORBITS["low"], angle=0.5, sigmas=(40, 400, 2000)), Status.TOO_LONG),
    "far from TCA": (replace(LOW, secondary=orbits.propagate(LOW.secondary, 1200)), Status.NO_ENCOUNTER),
    "no covariance": (replace(LOW, covariance=np.zeros((3, 3))), Status.NO_COVARIANCE),
    "no radius": (replace(LOW, hbr=0.0), Status.NO_RADIUS),
}


@pytest.mark.parametrize(("conjunction", "status"), IMPOSSIBLE.values(), ids=IMPOSSIBLE)
def test_impossible_conjunctions_are_named(conjunction, status):
    assert refusal(loaded(conjunction, pc=1e-6)) == status


def test_every_status_has_its_words():
    assert set(STATUS_TEXT) == set(Status)
