"""No fault of the clock, with a reset or without, loses an event or moves its burn."""

import pytest

from flight.link.extensions import Episode
from flight.link.payloads import Happening, Moment
from tests.flight.app.test_trigger import RISKY, TCA_S, holding, start_s
from tests.support.satellite import ACCEL, EPOCH, Satellite, delta_v

YEAR_S = 365 * 86_400


@pytest.mark.parametrize("lasts_s", [5, 100])
@pytest.mark.parametrize("glitch_s", [3e7, -3e7, 500, -1500])
@pytest.mark.parametrize("after_s", [-2000, 50])
def test_a_clock_glitch_changes_nothing_while_an_event_is_held(after_s, glitch_s, lasts_s):
    undisturbed, satellite = holding().run_to(TCA_S), holding().run_to(start_s() + after_s)
    satellite.clock_error_s = glitch_s
    satellite.run_to(satellite.now + lasts_s).clock_error_s = 0
    assert satellite.run_to(TCA_S).commanded == undisturbed.commanded
    assert satellite.happenings().count(Happening.CLOCK_IGNORED) == (lasts_s > 10)


@pytest.mark.parametrize(("error_s", "by_command"), [(-900, False), (-900, True), (900, True)])
def test_a_clock_set_by_the_ground_or_soon_after_the_start_is_followed(error_s, by_command):
    satellite = Satellite(mode=None)
    satellite.clock_error_s, satellite.slots = error_s, {}
    satellite.reset()
    satellite.configure()
    satellite.uplink(RISKY)
    satellite.run_to(100)
    if by_command:
        satellite.send("set_time", Moment((EPOCH + 100).tai_us))
    else:
        satellite.clock_error_s = 0
    satellite.run_to(TCA_S)
    assert Happening.CLOCK_JUMPED in satellite.happenings()
    assert satellite.commanded[0][0] == pytest.approx(start_s(), abs=0.1)


@pytest.mark.parametrize(("feedback", "lost_s"), [(True, 1e-3), (False, 10)])
def test_a_reset_that_loses_the_clock_keeps_the_thrust_of_a_long_arc(feedback, lost_s):
    satellite = holding(attitude="tangential", feedback=feedback).run_to(start_s(attitude="tangential") + 405)
    satellite.clock_error_s = -5e8
    satellite.reset()
    assert satellite.housekeeping().delta_v_m_s == pytest.approx(
        delta_v(satellite.delivered), abs=ACCEL * lost_s
    )


def test_a_clock_lost_in_a_reset_stops_thrust_until_it_is_set():
    satellite = holding().run_to(100)
    satellite.clock_error_s = -5e8
    satellite.reset()
    assert Happening.CLOCK_BEHIND in satellite.happenings()
    assert satellite.run_to(200).housekeeping().clock_behind
    satellite.send("set_time", Moment((EPOCH + 200).tai_us))
    assert RISKY.after(satellite.run_to(TCA_S).delivered).pc <= 1e-6


@pytest.mark.parametrize("by_command", [True, False])
@pytest.mark.parametrize("wrong_from_s", [0, 5])
@pytest.mark.parametrize("error_s", [YEAR_S, 1024 * 7 * 86_400, 2**62 // 10**6])
def test_a_clock_that_starts_in_the_wrong_year_loses_no_event(error_s, wrong_from_s, by_command):
    satellite = holding().run_to(100)
    satellite.clock_error_s = 0 if wrong_from_s else error_s
    satellite.reset()
    satellite.run_to(100 + wrong_from_s).clock_error_s = error_s
    assert satellite.run_to(200).housekeeping().events == 1
    assert Happening.CLOCK_IGNORED in satellite.happenings()
    if by_command:
        satellite.send("set_time", Moment((EPOCH + 200).tai_us))
    else:
        satellite.clock_error_s = 0
    assert RISKY.after(satellite.run_to(TCA_S).delivered).pc <= 1e-6


def test_a_month_switched_off_is_believed_and_its_event_is_missed():
    satellite = holding().run_to(100)
    satellite.clock_error_s = YEAR_S / 12
    satellite.reset()
    assert not satellite.housekeeping().clock_behind
    assert (Episode.MISSED, "A") in satellite.history()


@pytest.mark.parametrize(("rate", "within_s"), [(0, 0.01), (0.5, 0.3), (1.5, 0.3)])
def test_a_clock_that_stops_or_races_is_ignored(rate, within_s):
    satellite = holding().run_to(1000)
    satellite.clock_rate = rate
    assert satellite.run_to(TCA_S).commanded[0][0] == pytest.approx(start_s(), abs=within_s)
    assert satellite.happenings().count(Happening.CLOCK_IGNORED) == 1


def test_a_clock_that_is_being_steered_is_followed():
    satellite = holding()
    satellite.clock_rate = 1.08
    satellite.run_to(500).clock_rate = 1
    assert satellite.run_to(TCA_S).commanded[0][0] == pytest.approx(start_s() - 0.08 * 500, abs=0.1)
    assert Happening.CLOCK_IGNORED not in satellite.happenings()


@pytest.mark.parametrize("mended", [False, True])
@pytest.mark.parametrize("error_s", [86_400, -86_400, 200, -200, YEAR_S])
def test_a_reset_does_not_make_an_ignored_clock_right(error_s, mended):
    satellite = holding().run_to(1000)
    satellite.clock_error_s = error_s
    satellite.run_to(2000).clock_error_s = 0 if mended else error_s
    satellite.reset(down_s=5)
    satellite.run_to(2100).reset(down_s=5)
    assert RISKY.after(satellite.run_to(TCA_S).delivered).pc <= 1e-6
    assert satellite.commanded[0][0] == pytest.approx(start_s(), abs=0.1)


def test_a_stopped_clock_is_not_gone_by_after_a_reset():
    satellite = holding().run_to(1000)
    satellite.clock_rate = 0
    satellite.run_to(2000).reset(down_s=5)
    assert satellite.housekeeping().clock_behind


@pytest.mark.parametrize(("error_s", "mended"), [(-300, False), (300, True)])
def test_an_outage_that_leaves_two_times_possible_leaves_the_outcome_uncertain(error_s, mended):
    satellite = holding().run_to(1000)
    satellite.clock_error_s = error_s
    satellite.run_to(1500).clock_error_s = 0 if mended else error_s
    satellite.reset(down_s=400)
    history = satellite.run_to(TCA_S + 400).history()
    assert (Episode.CLOCK_UNSURE, "") in history and (Episode.UNCERTAIN, "A") in history
