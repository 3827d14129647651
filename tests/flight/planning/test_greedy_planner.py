"""The compiled planner's greedy burns, flown by the independent oracle."""

import ctypes
from itertools import pairwise

import numpy as np
import pytest
from scipy.stats import ncx2

from flight.dynamics.orbit import Dynamics
from flight.limits import MAX_NODES
from flight.planning.planner import make_plan
from flight.planning.workspace import Planner
from flight.risk.conjunction import PcModel
from flight.status import Status
from tests.support import orbits
from tests.support.kernel import ACCEL_M_S2, loaded, plan, segments, solve
from tests.support.orbits import ORBITS, crossing

LOW = crossing(ORBITS["low"])
CONJUNCTIONS = {
    "crossing": LOW,
    "head-on": crossing(ORBITS["low"], angle=180),
    "zero miss": crossing(ORBITS["low"], miss=(0, 0)),
    "head-on, zero miss, equatorial": crossing(ORBITS["equatorial"], angle=180, miss=(0, 0)),
    "equatorial": crossing(ORBITS["equatorial"]),
    "eccentric, at perigee": crossing(ORBITS["eccentric"]),
    "eccentric, after perigee": crossing(orbits.from_elements(2.3e7, 0.7, 28, 70, 50, 100)),
    "eccentric, at apogee": crossing(orbits.from_elements(2.3e7, 0.7, 28, 70, 50, 180)),
    "geostationary": crossing(ORBITS["geostationary"], angle=10),
}
each_conjunction = pytest.mark.parametrize("conjunction", CONJUNCTIONS.values(), ids=CONJUNCTIONS)
each_dynamics = pytest.mark.parametrize("dynamics", Dynamics, ids=lambda dynamics: dynamics.name)
EXCESS = 2e-4
"""How far past a miss target the planner may land."""


def flown(conjunction, answer, accel=ACCEL_M_S2, dynamics=Dynamics.J2):
    """The oracle's encounter, once the plan is seen to be a well-formed burn that describes it truly."""
    summary, burn = answer.summary, segments(answer)
    assert summary.status == Status.PLANNED
    assert (burn[0].start_s, burn[-1].end_s) == (-summary.lead_time_s, 0.0)
    assert all(a.start_s < a.end_s == b.start_s for a, b in pairwise(burn))
    assert np.linalg.norm([segment.direction_rtn for segment in burn], axis=1) == pytest.approx(1, rel=1e-14)
    assert summary.delta_v_m_s == pytest.approx(accel * summary.lead_time_s, rel=1e-12)
    truth = orbits.encounter(conjunction, burn, accel, dynamics == Dynamics.J2)
    assert summary.verified.miss_m == pytest.approx(truth.miss, abs=2e-3)  # two integrators, two ways each
    assert summary.verified.smd == pytest.approx(truth.smd, rel=1e-5)
    assert summary.verified.tca_shift_s == pytest.approx(truth.shift, abs=1e-5)
    return truth


@each_conjunction
@each_dynamics
def test_a_miss_target_is_met_and_predicted(conjunction, dynamics):
    answer = plan(conjunction, miss_m=2000, dynamics=dynamics)
    truth, predicted = flown(conjunction, answer, dynamics=dynamics), answer.summary.predicted
    assert 2000 <= truth.miss <= 2000 * (1 + EXCESS)
    assert predicted.miss_m == pytest.approx(truth.miss, rel=4e-4)  # the paper's accuracy
    assert predicted.tca_shift_s == pytest.approx(truth.shift, abs=1e-3)


@each_conjunction
@pytest.mark.parametrize("model", PcModel, ids=lambda model: model.name)
def test_a_probability_target_is_met_and_predicted(conjunction, model):
    answer = plan(conjunction, pc=1e-6, pc_model=model)
    truth = flown(conjunction, answer)
    pc = ncx2.cdf(truth.hbr**2 / truth.sigmas.prod(), 2, truth.smd) if model == PcModel.CHAN else truth.pc
    assert 0.99e-6 < pc <= 1e-6  # the excess, times a squared Mahalanobis distance of about 20
    assert answer.summary.verified.pc == pytest.approx(truth.pc, rel=1e-4)
    assert answer.summary.predicted.smd == pytest.approx(truth.smd, rel=1.5e-3)  # the paper's accuracy


@each_conjunction
def test_the_encounter_before_the_burn_is_the_oracles(conjunction):
    summary, truth = plan(conjunction, miss_m=2000).summary, orbits.encounter(conjunction)
    assert tuple(summary.before[:4]) == pytest.approx(
        (truth.miss, truth.smd, truth.pc, 0), rel=1e-6, abs=1e-9
    )
    assert (summary.sigma_minor_m, summary.sigma_major_m) == pytest.approx(truth.sigmas, rel=1e-9)


def test_each_interval_thrusts_where_it_widens_the_miss_most():
    burn = segments(plan(LOW, miss_m=2000, whole_intervals=True))
    for index in (0, len(burn) // 2, -2):
        (start, end, direction), later = burn[index], burn[index:][1:]
        gains = [
            orbits.encounter(LOW, [(start, end, axis), *later], ACCEL_M_S2, j2=True).miss
            - orbits.encounter(LOW, [(start, end, -axis), *later], ACCEL_M_S2, j2=True).miss
            for axis in np.eye(3)
        ]
        # The sweep's gradient is that of the unburnt orbit, which a burn changes by miss/radius.
        assert tuple(direction) == pytest.approx(gains / np.linalg.norm(gains), abs=1e-3)


@pytest.mark.parametrize("gap_m", [1.0, 8.0])
def test_a_burn_shorter_than_one_interval_lands_on_the_target(gap_m):
    conjunction = crossing(ORBITS["low"], miss=(2000 - gap_m, 0))
    answer = plan(conjunction, miss_m=2000, accel_m_s2=0.01)
    assert len(segments(answer)) == 1
    assert answer.summary.lead_time_s == pytest.approx(np.sqrt(2 * gap_m / 0.01), rel=1e-3)  # ½at² = gap
    assert 2000 <= flown(conjunction, answer, 0.01).miss < 2000 + EXCESS * max(gap_m, 2)


def test_a_burn_over_several_eccentric_orbits_is_truly_safe():
    conjunction = CONJUNCTIONS["eccentric, at perigee"]
    assert flown(conjunction, plan(conjunction, miss_m=2000, accel_m_s2=1e-7), 1e-7).miss >= 2000


def test_without_refinement_the_burn_is_rounded_up_to_whole_intervals():
    refined, whole = (plan(LOW, miss_m=2000, whole_intervals=flag).summary for flag in (False, True))
    step = orbits.period(LOW.primary) / 120
    assert whole.lead_time_s == pytest.approx(np.ceil(refined.lead_time_s / step) * step, rel=1e-12)


def test_a_safe_encounter_gets_no_burn():
    answer = plan(LOW, miss_m=100)
    assert (answer.summary.status, segments(answer), answer.summary.delta_v_m_s) == (Status.SAFE, [], 0.0)


WEAK_M_S2 = 1e-6


@pytest.fixture(scope="module")
def sixteen_orbit_miss():
    """A miss that needs the very last interval of sixteen orbits of weak thrust, at 64 nodes each."""
    most = plan(LOW, miss_m=1e6, accel_m_s2=WEAK_M_S2, horizon_orbits=16, nodes_per_orbit=64)
    assert most.summary.status == Status.UNREACHABLE
    low, high = 0.5 * most.summary.verified.miss_m, most.summary.verified.miss_m
    for _ in range(16):  # the greedy rule reaches a little less than the best effort does
        middle = 0.5 * (low + high)
        summary = plan(
            LOW, miss_m=middle, accel_m_s2=WEAK_M_S2, horizon_orbits=16, nodes_per_orbit=64
        ).summary
        low, high = (low, middle) if summary.fell_back else (middle, high)
    return low


def test_1024_nodes_over_16_orbits_fit(sixteen_orbit_miss):
    answer = plan(LOW, miss_m=sixteen_orbit_miss, accel_m_s2=WEAK_M_S2, horizon_orbits=16, nodes_per_orbit=64)
    assert len(segments(answer)) == MAX_NODES == 1024
    assert flown(LOW, answer, WEAK_M_S2).miss >= sixteen_orbit_miss


def test_a_burn_that_needs_more_nodes_does_not_fit(sixteen_orbit_miss):
    answer = plan(LOW, miss_m=sixteen_orbit_miss, accel_m_s2=WEAK_M_S2, horizon_orbits=16, nodes_per_orbit=72)
    assert (answer.summary.status, segments(answer)) == (Status.DOES_NOT_FIT, [])


def answer_bytes(answer):
    """The summary and the burn. Segments before `first` are no part of the answer."""
    return bytes(answer.summary), np.array(
        [(s.start_s, s.end_s, *s.direction_rtn) for s in segments(answer)]
    ).tobytes()


REQUESTS = [
    (LOW, {"pc": 1e-6, "thrust_margin": 0.1}),
    (LOW, {"miss_m": 2000}),
    (LOW, {"miss_m": 1e6, "horizon_orbits": 1}),
    (CONJUNCTIONS["zero miss"], {"pc": 1e-6, "pc_model": PcModel.CHAN}),
    (LOW, {"miss_m": 2000, "accel_m_s2": 0}),
    (CONJUNCTIONS["geostationary"], {"miss_m": 500, "pc": 1e-9}),
    (LOW, {"pc": 1e-30, "horizon_orbits": 0.1}),
    (LOW, {"miss_m": 10}),
]


def test_a_reused_planner_answers_as_a_fresh_one():
    reused = Planner()
    for conjunction, settings in REQUESTS + REQUESTS[::-1]:
        again = solve(loaded(conjunction, reused, **settings))
        assert answer_bytes(again) == answer_bytes(plan(conjunction, **settings)), settings


@pytest.mark.parametrize(("conjunction", "settings"), REQUESTS)
def test_working_memory_need_not_start_as_zeros(conjunction, settings):
    dirty = Planner.from_buffer_copy(b"\xff" * ctypes.sizeof(Planner))  # every float is a NaN
    dirty.request = loaded(conjunction, **settings).request
    assert answer_bytes(solve(dirty)) == answer_bytes(plan(conjunction, **settings))


def test_the_interpreted_planner_gives_the_same_bits():
    settings = {"pc": 1e-6, "accel_m_s2": 2e-3}
    planner = loaded(LOW, **settings)
    assert make_plan(planner) == Status.PLANNED
    assert answer_bytes(planner.plan) == answer_bytes(plan(LOW, **settings))
