"""Each setting's effect, alone and combined."""

from dataclasses import replace
from itertools import pairwise

import erfa
import numpy as np
import pytest

import ground
from tests.support import optimum, orbits, scenes
from tests.support.scenes import TCA

ACCEL = 3.75e-4
LOW = orbits.crossing(orbits.ORBITS["low"], miss=(20, 90))


def plan(conjunction=LOW, **settings):
    message = scenes.as_product(conjunction, TCA, created=TCA - 86_400)
    return ground.plan(message, ground.Settings(**{"accel": ACCEL, "dynamics": "two-body"} | settings))


def codes(result):
    return [notice.code for notice in result.warnings]


def test_thrust_stops_exactly_at_each_of_32_windows():
    windows = [(40.0 * k + 31.7, 40.0 * k + 20.3) for k in range(32)]
    result = plan(miss=2000, no_thrust=[f"{early}/{late}" for early, late in windows])
    gaps = [(-a.end_s, -b.start_s) for a, b in pairwise(result.segments) if a.end_s != b.start_s]
    assert gaps == windows[::-1]
    assert orbits.encounter(LOW, result.segments, ACCEL).miss == pytest.approx(2000.2, abs=0.2)


def test_windows_may_overlap_and_may_be_dates():
    dated = plan(no_thrust=["2027-03-18T11:45:00/2027-03-18T11:55:00", "400/0", "99000/98000"])
    assert dated.segments == plan(no_thrust=["900/0"]).segments
    assert dated.segments[-1].end_s == -900


def test_too_many_windows_are_refused():
    result = plan(no_thrust=[f"{10 * k + 5}/{10 * k}" for k in range(65)])
    assert result.status == "rejected"
    assert "65 windows" in result.reason


@pytest.mark.parametrize(
    "setting",
    [{"no_eclipse_thrust": True}, {"now": TCA}, {"no_thrust": ["2027-03-18T11:45:00/2027-03-18T11:55:00"]}],
)
def test_a_setting_that_needs_a_date_is_refused_for_a_table_row(setting):
    result = ground.plan(scenes.as_product(LOW), ground.Settings(accel=ACCEL, **setting))
    assert result.status == "rejected"
    assert "--" + next(iter(setting)).replace("_", "-") in result.reason


@pytest.mark.parametrize(
    ("state", "accel"),
    [
        (orbits.from_elements(6.9e6, 0.001, 30, 0, 0, 280), 5e-5),
        (orbits.from_elements(42164170.0, anomaly=215), 1e-5),
        (orbits.from_elements(2.3e7, 0.7, 10, 0, 170, 150), 1e-5),
    ],
    ids=["low", "geostationary", "eccentric"],
)
def test_thrust_keeps_out_of_the_shadow_and_little_more(state, accel):
    result = plan(orbits.crossing(state), accel=accel, miss=2000, no_eclipse_thrust=True, now=TCA - 1e6)
    sun = -erfa.epv00(*TCA.julian_tt())[0]["p"]
    sun /= np.linalg.norm(sun)

    def depth_m(time_s):
        """Into the cylinder behind the Earth."""
        position = orbits.propagate(state, time_s)[:3]
        return orbits.EARTH_RADIUS - np.linalg.norm(position - min(position @ sun, 0) * sun)

    gaps = [(a.end_s, b.start_s) for a, b in pairwise(result.segments) if a.end_s != b.start_s]
    assert result.status == "planned"
    assert gaps
    assert all(depth_m(time_s) < 0 for segment in result.segments for time_s in segment[:2])
    for start_s, end_s in gaps:
        penumbra_s = 0.05 * (end_s - start_s)
        assert min(depth_m(start_s + penumbra_s), depth_m(end_s - penumbra_s)) > 0


def test_the_trigger_decides_whether_and_the_target_how_far():
    pc = plan().before.pc
    quiet, loud = plan(trigger_pc=pc * 1.01), plan(trigger_pc=pc * 0.99)
    assert (quiet.status, codes(quiet)) == ("safe", ["below_trigger"])
    assert loud.segments == plan().segments
    assert plan(miss=2000, trigger_pc=pc * 1.01).status == "safe"
    assert plan(miss=2000, trigger_pc=pc * 0.99).status == "planned"


def test_warm_up_comes_out_of_the_time_to_wait():
    lead_s = plan().lead_time_s
    assert plan(warm_up=300).wait_s == pytest.approx(86_400 - lead_s - 300)
    assert plan(now=TCA - lead_s - 301, warm_up=300).status == "planned"
    late = plan(now=TCA - lead_s - 290, warm_up=300)
    assert (late.status, late.wait_s) == ("too_late", 0)
    assert late.lead_time_s == pytest.approx(lead_s - 10, abs=1e-5)


@pytest.mark.parametrize(
    "method", [{"method": "optimal"}, {"method": "greedy"}, {"method": "fuel", "lead": 9000}]
)
@pytest.mark.parametrize("hbr", [5, 150])
def test_too_late_gives_the_burn_that_lowers_the_risk_most(method, hbr):
    conjunction = replace(LOW, hbr=hbr)
    result = plan(conjunction, now=TCA - 700, **method)
    assert (result.status, result.lead_time_s) == ("too_late", 700)
    linear = optimum.linearise(conjunction, ACCEL, 700, steps=100)
    toward = np.einsum("ni,kij->nkj", optimum.Unsafe(linear, miss=1).normals(360), linear.gains)
    ends = linear.position + np.einsum(
        "kij,nkj->ni", linear.gains, toward / np.linalg.norm(toward, axis=2)[..., None]
    )
    least = min(orbits.disc_probability(end, linear.sigmas, hbr) for end in ends)
    assert orbits.encounter(conjunction, result.segments, ACCEL).pc == pytest.approx(least, rel=0.01)


def test_out_of_reach_is_told_from_too_late():
    assert (
        plan(lead=300).status
        == plan(horizon=0.05).status
        == plan(lead=300, now=TCA - 200).status
        == "unreachable"
    )
    for nothing in (plan(now=TCA + 5), plan(no_thrust=["1e6/0"])):
        assert (len(nothing.segments), nothing.delta_v_m_s, nothing.verified) == (0, 0, nothing.before)
    assert plan(now=TCA + 5).status == "too_late"


def test_greedy_falls_back_on_the_optimum_rather_than_fail():
    best_s, greedy_s = plan(miss=2000).lead_time_s, plan(miss=2000, method="greedy").lead_time_s
    assert greedy_s > best_s + 5
    result = plan(miss=2000, method="greedy", lead=best_s + 5)
    assert (result.status, codes(result)) == ("planned", ["greedy_fell_back"])


def test_chan_is_held_to_its_own_measure_and_says_when_that_is_optimistic():
    result = plan(orbits.crossing(orbits.ORBITS["low"], 170, (5, 20), (4, 900, 60), hbr=25), pc_model="chan")
    assert (result.status, "chan_optimistic" in codes(result)) == ("planned", True)
    assert result.verified.pc > 2e-6


def test_the_fastest_slew_is_reported():
    result = plan(miss=2000)
    rates = [
        np.degrees(np.arccos(np.dot(a.direction_rtn, b.direction_rtn))) / ((b.end_s - a.start_s) / 2)
        for a, b in pairwise(result.segments)
    ]
    assert result.max_slew_deg_s == pytest.approx(max(rates), rel=1e-9)
    assert plan(attitude="fixed").max_slew_deg_s == 0


def test_the_cost_of_waiting_climbs_from_the_horizon_to_the_last_moment():
    message = scenes.as_product(LOW)
    curve = ground.cost_of_waiting(message, ground.Settings(accel=ACCEL, dynamics="two-body"), points=12)
    latest = plan()
    assert curve[0].lead_s == pytest.approx(8 * orbits.period(LOW.primary))
    assert curve[-1] == (latest.lead_time_s, latest.delta_v_m_s)
    assert all(a.lead_s > b.lead_s and a.delta_v_m_s <= b.delta_v_m_s for a, b in pairwise(curve))
    for lead_s, delta_v_m_s in curve[:-1:5]:
        linear = optimum.linearise(LOW, ACCEL, lead_s, steps=1500)
        best_s = optimum.least_burn_time(linear, optimum.Unsafe(linear, pc=1e-6))
        assert delta_v_m_s == pytest.approx(ACCEL * best_s, rel=0.01)
    assert ground.cost_of_waiting(message, ground.Settings(accel=ACCEL, miss=10)) == []


@pytest.mark.parametrize("target", [{"miss": 2000}, {"pc": 1e-6}], ids=["miss", "pc"])
@pytest.mark.parametrize("name", orbits.ORBITS)
def test_clarabel_finds_no_later_start_and_no_cheaper_burn(name, target):
    """A position is outside a convex region if it is beyond some tangent: one convex problem for each."""
    conjunction = orbits.crossing(orbits.ORBITS[name], angle=120, miss=(20, 90))

    def burn_time_s(lead_s):
        linear = optimum.linearise(conjunction, ACCEL, lead_s, steps=150)
        unsafe = optimum.Unsafe(linear, **target)
        normals = unsafe.normals(48)
        return min(map(optimum.convex_burn_time, [linear] * 48, normals, unsafe.support(normals)))

    lead_s = plan(conjunction, **target).lead_time_s
    assert burn_time_s(0.997 * lead_s) == np.inf
    assert burn_time_s(1.005 * lead_s) < np.inf
    frugal = plan(conjunction, method="fuel", lead=2 * lead_s, **target)
    assert frugal.delta_v_m_s == pytest.approx(ACCEL * burn_time_s(2 * lead_s), rel=0.01)


def test_the_other_object_can_be_the_one_that_burns():
    other = orbits.Conjunction(LOW.secondary, LOW.primary, LOW.covariance, LOW.hbr)
    assert plan(satellite="object2").lead_time_s == pytest.approx(plan(other).lead_time_s, rel=1e-9)
