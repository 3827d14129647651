"""The way back to the slot or the orbit, measured by independent propagation and against Clarabel."""

from functools import cache

import pytest

from flight.link.extensions import Homecoming
from flight.link.payloads import Refusal
from ground.link.payloads import alert_of
from tests.support import joint_scenes, orbits
from tests.support.joint_flights import Flight, last_need_s, message_of, seconds, worst_risk
from tests.support.joint_optimum import Linear, delta_v, offset
from tests.support.joint_scenes import PC, TIGHT, Scene
from tests.support.satellite import ACCEL, EPOCH, Satellite, overlaps

TCA_S = 3000
EMPTY = Scene(orbits.ORBITS["low"], False, ACCEL)
LONE = EMPTY.plus(EMPTY.meeting("A", TCA_S, miss=(10, 60)))
DEADLINE_S = TCA_S + 8 * LONE.period
J2_BLUR = 8e-3
"""In orbits, over eight: under J2 the period depends on where it is measured."""
SOLVED_BY_S = 1000
goals = pytest.mark.parametrize("goal", ["slot", "orbit"])


def assert_home(scene, arcs, goal, deadline_s):
    left = offset(scene, arcs, deadline_s)
    assert arcs[-1][1] <= deadline_s + (J2_BLUR * scene.period if scene.j2 else 1e-3)
    assert abs(left.along_m) <= 100
    assert abs(left.drift_m_per_day) <= 200
    assert goal == "slot" or left.farthest_m <= 100
    assert worst_risk(scene, arcs) <= 1


@cache
def undisturbed(goal, within=8):
    return Flight(LONE, return_to=goal, return_within=within).finish()


@pytest.mark.heavy
@goals
@pytest.mark.parametrize("seed", [0, 1, 3, 7])
def test_it_ends_at_home_by_the_deadline_for_the_least_fuel(seed, goal):
    scene = joint_scenes.scene(seed)
    flight = Flight(scene, return_to=goal, pc_model="exact").finish()
    start_s = last_need_s(scene, flight.dodge)
    deadline_s = start_s + 8 * scene.period
    assert_home(scene, flight.arcs, goal, deadline_s)
    assert flight.outlook.homecoming == Homecoming.HOME
    best = Linear(scene, deadline_s).way_back(flight.dodge, start_s, deadline_s, goal)
    assert_home(scene, flight.dodge + best, goal, deadline_s)
    assert delta_v(flight.way_back) <= 1.05 * delta_v(best)


def test_without_a_return_the_drift_is_reported():
    flight = Flight(LONE).finish()
    left = offset(LONE, flight.arcs, TCA_S)
    assert abs(left.drift_m_per_day) > 1000
    assert flight.outlook.drift_m_per_day == pytest.approx(left.drift_m_per_day, rel=0.01)


@goals
@pytest.mark.parametrize("attitude", ["fixed", "tangential"])
def test_with_each_attitude(goal, attitude):
    flight = Flight(LONE, return_to=goal, attitude=attitude).finish()
    assert_home(LONE, flight.arcs, goal, DEADLINE_S)
    assert attitude == "fixed" or all(r == n == 0 for *_, (r, _, n) in flight.arcs)


@goals
def test_it_keeps_out_of_windows_and_eclipses(goal):
    window = TCA_S, TCA_S + LONE.period
    flight = Flight(
        LONE, return_to=goal, no_thrust=[[EPOCH + edge for edge in window]], no_eclipse_thrust=True
    )
    arcs = flight.finish().arcs
    assert_home(LONE, arcs, goal, DEADLINE_S)
    assert not overlaps(arcs, *window)
    assert LONE.shadow_depth_m(arcs, EPOCH.julian_tt()) < 0


@pytest.mark.heavy
@pytest.mark.parametrize(("goal", "orbits_later"), [("slot", 2.3), ("orbit", 5.6)])
def test_it_keeps_a_held_event_safe_that_lies_in_its_way(goal, orbits_later):
    plain = undisturbed(goal)
    tca_s = round(TCA_S + orbits_later * LONE.period)
    scene = LONE.plus(LONE.meeting("B", tca_s, plain.arcs, miss=(0, 0), sigmas=TIGHT))
    assert max(scene.risks()["B"], scene.risks(plain.dodge)["B"]) < PC < scene.risks(plain.arcs)["B"]
    flight = Flight(scene, return_to=goal).finish()
    assert_home(scene, flight.arcs, goal, DEADLINE_S)
    best = Linear(scene, DEADLINE_S).way_back(flight.dodge, TCA_S, DEADLINE_S, goal)
    assert delta_v(flight.way_back) <= 1.05 * delta_v(best)


@goals
def test_it_gives_way_to_a_new_alert_and_resumes(goal):
    arrives_s, tca_s = round(TCA_S + 3 * LONE.period), round(TCA_S + 4.4 * LONE.period)
    flight = Flight(LONE, return_to=goal).run_to(arrives_s)
    assert flight.way_back
    newcomer = LONE.meeting("B", tca_s, flight.arcs, miss=(10, 60))
    flight.uplink(newcomer)
    flight.run_to(tca_s + 9 * LONE.period)
    assert overlaps(flight.dodge, arrives_s, tca_s)
    assert_home(LONE.plus(newcomer), flight.arcs, goal, newcomer.tca_s + 8 * LONE.period)


def in_flight(goal):
    """(satellite, the middle of its return's longest early arc), at 1 Hz and with three orbits to return."""
    satellite = Satellite(return_to=goal, return_within=3)
    assert satellite.send("alert_2", alert_of(message_of(LONE.events[0]), satellite.settings)) == Refusal.NONE
    early = [arc for arc in undisturbed(goal, 3).way_back if arc[1] < TCA_S + 1.5 * LONE.period]
    start, end, _ = max(early, key=lambda arc: arc[1] - arc[0])
    return satellite, round((start + end) / 2)


@goals
@pytest.mark.parametrize("down_s", [0, 300])
def test_it_survives_a_reset_in_mid_return(goal, down_s):
    satellite, firing_s = in_flight(goal)
    assert satellite.run_to(firing_s).firing
    satellite.reset(down_s)
    deadline_s = TCA_S + 3 * LONE.period
    assert_home(LONE, satellite.run_to(deadline_s + 600).delivered, goal, deadline_s)


@goals
def test_it_makes_up_for_a_thruster_outage(goal):
    satellite, firing_s = in_flight(goal)
    satellite.outages.append((firing_s, firing_s + 600))
    deadline_s = TCA_S + 3 * LONE.period
    satellite.run_to(deadline_s + 600)
    assert delta_v(satellite.commanded) > delta_v(satellite.delivered)
    assert_home(LONE, satellite.delivered, goal, deadline_s)


@goals
@pytest.mark.parametrize("cause", ["windows", "limit", "deadline"])
def test_one_that_cannot_be_made_is_reported_and_leaves_the_dodge(goal, cause):
    dodge = Flight(LONE).finish().arcs
    settings, said = {
        "windows": ({"no_thrust": [(EPOCH + TCA_S, EPOCH + 1e6)]}, Homecoming.OUT_OF_REACH),
        "limit": ({"delta_v_limit": 1.1 * delta_v(dodge)}, Homecoming.OVER_LIMIT),
        "deadline": ({"return_within": 0.02}, Homecoming.OUT_OF_REACH),
    }[cause]
    flight = Flight(LONE, return_to=goal, **settings).run_to(SOLVED_BY_S)
    assert flight.outlook.homecoming == said
    assert flight.run_to(DEADLINE_S + 10 * LONE.period).arcs == dodge
    assert flight.outlook.homecoming == said
    assert flight.outlook.drift_m_per_day == pytest.approx(
        offset(LONE, dodge, TCA_S).drift_m_per_day, rel=0.01
    )


@goals
def test_the_deadline_is_reported_and_kept(goal):
    outlook = Flight(LONE, return_to=goal).run_to(SOLVED_BY_S).outlook
    assert outlook.homecoming == Homecoming.PLANNED
    assert seconds(outlook.deadline_us) == pytest.approx(DEADLINE_S, abs=1)
    assert undisturbed(goal).arcs[-1][1] <= seconds(outlook.deadline_us)
    assert outlook.return_delta_v_m_s == pytest.approx(delta_v(undisturbed(goal).way_back), rel=0.01)


def test_a_hurried_return_to_the_orbit_spends_the_least():
    scene = joint_scenes.scene(90, 2)
    start_s = scene.events[0].tca_s
    deadline_s = start_s + 0.7 * scene.period
    flight = Flight(scene, return_to="orbit", return_within=0.7, pc_model="exact").finish()
    assert_home(scene, flight.arcs, "orbit", deadline_s)
    best = Linear(scene, deadline_s).way_back(flight.dodge, start_s, deadline_s, "orbit")
    assert delta_v(flight.way_back) <= 1.05 * delta_v(best)


@pytest.mark.parametrize("rate_deg_s", [0.1, 5])
def test_a_slew_limit_leaves_a_return_to_the_orbit_its_coasts_to_turn_in(rate_deg_s):
    flight = Flight(LONE, return_to="orbit", max_slew=rate_deg_s).finish()
    assert_home(LONE, flight.arcs, "orbit", DEADLINE_S)
