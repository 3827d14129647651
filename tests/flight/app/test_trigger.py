"""One event, flown at 1 Hz and judged by the independent oracle."""

from dataclasses import replace

import pytest

from flight.link.payloads import Happening, Mode, ModeChange, Refusal, Standing, Veto
from tests.support.satellite import ACCEL, EPOCH, Approach, Satellite, delta_v, overlaps

TCA_S = 4000
RISKY, FAR = Approach("A", TCA_S), Approach("A", TCA_S, miss=(900, 60))


def holding(approach=RISKY, **options):
    satellite = Satellite(**options)
    assert satellite.uplink(approach) == Refusal.NONE
    return satellite


def start_s(**settings):
    return TCA_S - Satellite().lone_plan(RISKY, **settings).lead_time_s


def test_it_is_disabled_at_first_and_cannot_be_enabled_without_parameters():
    satellite = Satellite(mode=None)
    assert satellite.housekeeping().mode == Mode.DISABLED
    assert satellite.send("set_mode", ModeChange(Mode.ACTIVE)) == Refusal.NOT_CONFIGURED


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"method": "greedy"},
        {"method": "fuel", "lead": 3500},
        {"attitude": "tangential"},
        {"miss": 700},
        {"no_thrust": ["400/200"]},
    ],
    ids=str,
)
def test_it_waits_until_the_last_moment_and_then_just_reaches_the_target(settings):
    satellite = holding(**settings).run_to(TCA_S + 1)
    plan, flown = satellite.lone_plan(RISKY), RISKY.after(satellite.delivered)
    assert satellite.commanded[0][0] == pytest.approx(TCA_S - plan.lead_time_s, abs=0.1)
    assert delta_v(satellite.commanded) == pytest.approx(plan.delta_v_m_s, rel=2e-4)
    assert 700 <= flown.miss < 700.2 if "miss" in settings else 0.99e-6 < flown.pc <= 1e-6
    assert satellite.housekeeping().delta_v_m_s == pytest.approx(delta_v(satellite.delivered))
    assert satellite.events() == {}


@pytest.mark.parametrize(
    ("mode", "standing"), [(Mode.DISABLED, Standing.UNASSESSED), (Mode.PASSIVE, Standing.BURN_PLANNED)]
)
def test_only_active_mode_thrusts(mode, standing):
    satellite = holding(mode=mode).run_to(5)
    assert satellite.events()["A"].standing == standing
    assert satellite.run_to(TCA_S + 1).commanded == []


def test_thrust_is_commanded_early_enough_for_the_warm_up():
    satellite = holding(warm_up=300).run_to(TCA_S)
    assert 300 <= satellite.commanded[0][0] - satellite.first_listed_s <= 302


def test_newer_data_clears_the_alert_and_older_or_repeated_data_changes_nothing():
    satellite = holding().run_to(1000)
    assert satellite.uplink(FAR, id="A2") == Refusal.NONE
    assert satellite.uplink(RISKY, created_s=999) == satellite.uplink(FAR, id="A2") == Refusal.NOT_NEWER
    assert satellite.events()["A2"].standing == Standing.CLEAR
    assert satellite.run_to(TCA_S).commanded == []


def test_newer_data_stops_a_burn_under_way():
    satellite = holding().run_to(start_s() + 100)
    satellite.uplink(FAR)
    assert satellite.run_to(TCA_S).commanded[-1][1] == pytest.approx(start_s() + 100, abs=2)


def test_the_same_orbits_mid_burn_neither_forget_nor_double_the_thrust():
    undisturbed, satellite = holding().run_to(TCA_S), holding().run_to(start_s() + 300)
    assert satellite.uplink(RISKY) == Refusal.NONE
    assert satellite.run_to(TCA_S).commanded == undisturbed.commanded


def test_a_worse_message_mid_burn_is_planned_from_the_thrust_already_flown():
    satellite = holding(method="fuel", lead=3900).run_to(TCA_S - 3000)
    assert satellite.delivered
    worse = Approach("A", TCA_S, sigmas=(60.0, 600.0, 90.0))
    satellite.uplink(worse)
    assert worse.after(satellite.delivered).pc > 1e-6
    assert 0.99e-6 < worse.after(satellite.run_to(TCA_S).delivered).pc <= 1e-6


@pytest.mark.parametrize("includes", [False, True])
def test_a_later_message_gets_the_first_burn_only_if_it_does_not_include_it(includes):
    satellite = holding().run_to(TCA_S + 700)
    first_burn = list(satellite.delivered)
    later = Approach("B", 9000, flown=first_burn)  # on the path that the burn led to
    if not includes:
        later.conjunction = replace(later.conjunction, primary=later.unburnt)
    assert satellite.uplink(later, includes_burn=2) == Refusal.UNKNOWN_BURN
    assert satellite.uplink(later, includes_burn=int(includes)) == Refusal.NONE
    assert satellite.events()["B"].pc == pytest.approx(later.after(first_burn).pc, rel=1e-3)
    assert 0.98e-6 < later.after(satellite.run_to(9000).delivered).pc <= 1e-6


@pytest.mark.parametrize("outage", [(-5, 20.4), (100.3, 160.7)], ids=["late ignition", "dropout"])
def test_missing_thrust_is_made_up_from_what_was_delivered(outage):
    satellite = holding(method="fuel", lead=1500)
    begins_s = TCA_S - satellite.lone_plan(RISKY).lead_time_s
    satellite.outages = [(begins_s + outage[0], begins_s + outage[1])]
    satellite.run_to(TCA_S)
    assert Happening.THRUST_SHORT in satellite.happenings()
    assert satellite.housekeeping().delta_v_m_s == pytest.approx(delta_v(satellite.delivered), rel=1e-6)
    assert 0.98e-6 < RISKY.after(satellite.delivered).pc <= 1e-6


def test_a_dropout_in_a_last_moment_burn_is_reported_and_the_rest_is_flown():
    satellite = holding()
    satellite.outages = [(start_s() + 50, start_s() + 150)]
    satellite.run_to(TCA_S - 1)
    assert satellite.events()["A"].standing == Standing.TOO_LATE
    assert satellite.events()["A"].planned_pc == pytest.approx(
        RISKY.after(satellite.run_to(TCA_S).delivered).pc, rel=0.01
    )
    assert satellite.commanded[-1][1] == TCA_S


def test_the_margin_holds_for_thrust_already_flown():
    satellite = holding(thrust_margin=0.2).run_to(start_s(thrust_margin=0.2) + 400)
    satellite.uplink(RISKY)
    satellite.run_to(TCA_S)
    assert 0.98e-6 < RISKY.after(satellite.delivered, scale=0.8).pc <= 1e-6


def test_too_late_means_best_effort_and_a_report():
    satellite = Satellite().run_to(TCA_S - 400)
    satellite.uplink(RISKY)
    satellite.run_to(TCA_S)
    assert Happening.TARGET_MISSED in satellite.happenings()
    best = satellite.lone_plan(RISKY, lead=400).verified.pc
    assert RISKY.after(satellite.delivered).pc == pytest.approx(best, rel=0.02)


def test_a_veto_outlasts_updates_until_it_is_lifted():
    satellite = holding()
    assert satellite.send("veto", Veto(7, False)) == Refusal.UNKNOWN_EVENT
    assert satellite.send("veto", Veto(1, False)) == Refusal.NONE
    satellite.run_to(10).uplink(RISKY)
    assert satellite.run_to(start_s() + 50).commanded == []
    satellite.send("veto", Veto(1, True))
    assert satellite.run_to(TCA_S).commanded[0][0] == pytest.approx(start_s() + 50, abs=5)


@pytest.mark.parametrize(
    "order",
    [("abort", None), ("veto", Veto(1, False)), ("set_mode", ModeChange(Mode.DISABLED))],
    ids=lambda o: o[0],
)
def test_thrust_stops_at_once_and_stays_off(order):
    satellite = holding().run_to(start_s() + 100)
    stopped_s = satellite.now
    satellite.send(*order)
    satellite.reset()
    assert satellite.run_to(TCA_S).commanded[-1][1] == stopped_s


def test_a_tight_delta_v_limit_starts_earlier_and_a_hopeless_one_is_still_kept():
    needed_m_s = Satellite().lone_plan(RISKY).delta_v_m_s
    frugal = holding(delta_v_limit=needed_m_s / 2).run_to(TCA_S)
    assert delta_v(frugal.commanded) <= needed_m_s / 2
    assert RISKY.after(frugal.delivered).pc <= 1e-6
    starved = holding(delta_v_limit=0.01).run_to(TCA_S - 1)
    assert delta_v(starved.commanded) == pytest.approx(0.01, rel=1e-5)
    assert delta_v(starved.commanded) <= 0.01
    assert starved.events()["A"].standing == Standing.OVER_LIMIT


def test_a_dated_window_is_kept():
    window = f"{EPOCH + (TCA_S - 600)}/{EPOCH + (TCA_S - 100)}"
    satellite = holding(no_thrust=[window]).run_to(TCA_S)
    assert not overlaps(satellite.commanded, TCA_S - 600, TCA_S - 100)
    assert RISKY.after(satellite.delivered).pc <= 1e-6


def test_eclipses_travel_with_the_message():
    approach = Approach("A", 9500)
    satellite = holding(approach, miss=2000, no_eclipse_thrust=True).run_to(9500)
    plan = satellite.lone_plan(approach)
    assert plan.delta_v_m_s < ACCEL * plan.lead_time_s - 0.1  # it does coast through one
    assert satellite.commanded[0][0] == pytest.approx(9500 - plan.lead_time_s, abs=0.5)
    assert delta_v(satellite.commanded) == pytest.approx(plan.delta_v_m_s, rel=1e-3)


@pytest.mark.parametrize("feedback", [True, False])
@pytest.mark.parametrize("after_s", [-200, -1, 30, 333])
def test_a_reset_at_any_moment_goes_on_with_the_same_burn(after_s, feedback):
    undisturbed, satellite = (
        holding(feedback=feedback).run_to(TCA_S),
        holding(feedback=feedback).run_to(start_s() + after_s),
    )
    counter = satellite.housekeeping().counter
    satellite.reset(down_s=1)
    assert (satellite.housekeeping().mode, satellite.housekeeping().counter) == (Mode.ACTIVE, counter)
    satellite.run_to(TCA_S)
    assert RISKY.after(satellite.delivered).pc <= 1e-6
    assert delta_v(satellite.commanded) == pytest.approx(delta_v(undisturbed.commanded), rel=1e-4)
    assert satellite.housekeeping().delta_v_m_s == pytest.approx(delta_v(satellite.delivered), rel=1e-6)


def test_a_burn_longer_than_the_record_is_still_accounted_for():
    approach = Approach("A", 24_000)
    satellite = holding(approach, accel=4e-6, miss=2000, lead=23_900).run_to(22_000)
    assert len(satellite.delivered) > 256
    satellite.uplink(approach)
    assert satellite.events()["A"].miss_m == pytest.approx(approach.after(satellite.delivered).miss, abs=0.05)
    assert approach.after(satellite.run_to(24_000).delivered).miss >= 2000


def test_a_coarse_odometer_does_not_eat_into_the_record():
    satellite = holding(method="fuel", lead=1200)
    satellite.odometer_tick_us = 2_000_000
    satellite.run_to(TCA_S)
    assert satellite.housekeeping().delta_v_m_s == pytest.approx(delta_v(satellite.delivered), abs=2 * ACCEL)
    assert RISKY.after(satellite.delivered).pc <= 1e-6


@pytest.mark.parametrize("earlier_s", [5, 200])
def test_a_window_that_a_newer_tca_moves_is_kept_mid_burn(earlier_s):
    satellite = holding(no_thrust=["600/0"]).run_to(start_s(no_thrust=["600/0"]) + 50)
    satellite.uplink(Approach("A", TCA_S - earlier_s))
    assert not overlaps(satellite.run_to(TCA_S).commanded, TCA_S - earlier_s - 600, TCA_S - earlier_s)


def test_a_forecast_heeds_the_delta_v_limit():
    distant = Approach("A", 90_000)
    assert holding(distant, delta_v_limit=1e-4).run_to(20).events()["A"].standing == Standing.OVER_LIMIT
    forecast = holding(distant, delta_v_limit=0.1).run_to(20).events()["A"]
    assert (forecast.standing, forecast.delta_v_m_s <= 0.1) == (Standing.BURN_PLANNED, True)
