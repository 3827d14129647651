"""The application decides and flies by the curved-orbit probability, slow encounters included."""

from dataclasses import replace

import pytest

import ground
from flight.link.extensions import RETURN_OWNER, Homecoming
from flight.link.payloads import Refusal, Standing
from flight.risk.conjunction import Curvature
from flight.status import Status
from ground.link.payloads import alert_of, parameters_of
from ground.link.session import Session
from ground.link.transports import Sim
from ground.replay.flying import fly, sort_out
from tests.support import families, hall
from tests.support.curved import ACCEL, conjunction_of, planned
from tests.support.satellite import EPOCH, Satellite

TARGET = families.TARGET_PC
TCA_S = 5000
HIDDEN = families.case("bent", 2)
"""Safe by the straight line, and not on curved orbits."""
SLOW = families.case("formation", 1)


def message_of(case, settings, **changes):
    dated = replace(conjunction_of(case), tca=EPOCH + TCA_S, created=EPOCH, **changes)
    return alert_of(dated, settings)


def risk_after(case, satellite):
    burn = [(start - TCA_S, end - TCA_S, thrust) for start, end, thrust in satellite.delivered]
    return hall.collisions(case, [(a, b, tuple(x / ACCEL for x in u)) for a, b, u in burn], ACCEL, True)


def detail_of(satellite):
    (detail,) = satellite.ask("report_events", "event_detail")
    return detail


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("family", "seed"),
    [("bent", 1), ("head_on", 0), ("overtaking", 0), ("formation", 2), ("creeping", 0), ("geostationary", 0)],
)
def test_the_commanded_thrust_is_safe_by_halls_integral_and_so_is_the_return(family, seed):
    case, settings = families.case(family, seed), ground.Settings(accel=ACCEL, return_to="slot")
    (plans,) = sort_out([conjunction_of(case)], settings).satellites
    with Session(Sim(), 60) as session:
        session.extended = True
        story = fly(session, plans, settings, parameters_of(settings)).story
    tca_us = plans[0].tca.tai_us
    burn = [
        ((arc.start_us - tca_us) / 1e6, (arc.end_us - tca_us) / 1e6, tuple(x / ACCEL for x in arc.thrust))
        for arc in story.arcs
        if arc.owner != RETURN_OWNER
    ]
    assert hall.collisions(case) > TARGET
    assert hall.collisions(case, burn, ACCEL, True) <= 1.02 * TARGET
    assert -burn[0][0] == pytest.approx(planned(case).lead_time_s, rel=0.01)
    assert (story.arcs[-1].owner, story.outlook.homecoming) == (RETURN_OWNER, Homecoming.HOME)


@pytest.mark.parametrize("case", [HIDDEN, SLOW], ids=["short", "slow"])
def test_an_event_keeps_its_covariances_through_resets_before_and_during_its_burn(case):
    satellite = Satellite(dynamics="j2")
    assert satellite.send("alert_2", message_of(case, satellite.settings)) == Refusal.NONE
    satellite.run_to(100).reset()
    assert detail_of(satellite.run_to(200)).pc_curved == pytest.approx(hall.collisions(case), rel=0.02)
    satellite.run_to(TCA_S - 0.5 * planned(case).lead_time_s).reset(down_s=3)
    assert risk_after(case, satellite.run_to(TCA_S)) <= 1.02 * TARGET < hall.collisions(case)


def test_the_first_releases_alert_goes_by_the_straight_line_until_it_is_sent_in_full():
    satellite = Satellite(dynamics="j2")
    message = message_of(HIDDEN, satellite.settings)
    assert satellite.send("alert", message.alert) == Refusal.NONE
    assert [event.standing for event in satellite.run_to(20).events().values()] == [Standing.CLEAR]
    assert detail_of(satellite).curvature == Curvature.IGNORED

    assert satellite.send("alert_2", message) == Refusal.NONE
    assert satellite.send("alert", message.alert) == satellite.send("alert_2", message) == Refusal.NOT_NEWER
    assert [event.standing for event in satellite.run_to(40).events().values()] == [Standing.BURN_PLANNED]


def test_the_first_releases_parameters_leave_the_model_as_it_is():
    satellite = Satellite(dynamics="j2", return_to="slot")
    older = parameters_of(replace(satellite.settings, pc=1e-7)).parameters
    assert satellite.send("set_parameters", older) == Refusal.NONE
    (options,) = satellite.ask("report_parameters", "options")
    assert (options.curvature, options.return_to.name) == (Curvature.BOTH, "SLOT")


def test_a_slow_event_without_velocity_terms_is_unsupported_and_says_why():
    satellite, other = Satellite(dynamics="j2"), conjunction_of(SLOW).secondary
    lacking = replace(other, covariance_rtn=other.covariance_rtn[:6])
    assert satellite.send("alert_2", message_of(SLOW, satellite.settings, secondary=lacking)) == Refusal.NONE
    assert [event.standing for event in satellite.run_to(20).events().values()] == [Standing.UNSUPPORTED]
    assert detail_of(satellite).status == Status.BAD_COVARIANCE


def test_a_short_event_whose_curved_figure_fails_is_dodged_by_the_straight_line_but_never_called_safe():
    satellite, case = Satellite(dynamics="j2"), families.case("head_on", 0)
    message = message_of(case, satellite.settings)
    message.covariances.secondary.terms[0] = float("nan")
    assert satellite.send("alert_2", message) == Refusal.NONE
    (event,) = satellite.run_to(20).events().values()
    assert (event.standing, event.planned_pc <= TARGET < event.pc) == (Standing.UNSUPPORTED, True)
    assert satellite.run_to(TCA_S).delivered


def test_a_slow_event_is_solved_over_several_steps_and_held_until_it_is_over():
    satellite = Satellite(dynamics="j2")
    satellite.send("alert_2", message_of(SLOW, satellite.settings))
    assert satellite.housekeeping().planning
    assert not satellite.run_to(120).housekeeping().planning
    assert satellite.run_to(TCA_S + 2000).housekeeping().events == 1
    assert satellite.run_to(TCA_S + 4000).housekeeping().events == 0
