"""Ordinary commands and mishaps that must neither lose a needed burn nor fly a forbidden one."""

from dataclasses import replace

import pytest

from flight.limits import MAX_EVENTS
from flight.link.extensions import Episode, EventNumber
from flight.link.payloads import Happening, Mode, ModeChange, Moment, Refusal, Standing, Veto
from ground.link.payloads import parameters_of
from tests.support.satellite import EPOCH, Approach, Satellite, delta_v, overlaps

DANGER, PC, WARM_UP_S = Approach("A", 3000), 1e-6, 120
QUIET = [Approach(f"Q{index}", 1500 + 50 * index, (3000, 0)) for index in range(MAX_EVENTS)]
LATER = [Approach(f"L{index}", 5000 + 900 * index, (9000, 0)) for index in range(2)]


def armed(**settings):
    satellite = Satellite(**{"warm_up": WARM_UP_S} | settings)
    for event in (DANGER, *LATER):
        assert satellite.uplink(event) == Refusal.NONE
    return satellite


@pytest.fixture(scope="module")
def undisturbed():
    return armed().run_to(3001).delivered


def pause_s(arcs):
    return arcs[-1][1] - arcs[0][0] - sum(end - start for start, end, _ in arcs)


def set_parameters(satellite, /, housekeeping_s=0, limit=0.0, **changes):
    satellite.settings = replace(satellite.settings, **changes)
    parameters = parameters_of(satellite.settings, limit)
    parameters.parameters.housekeeping_s = housekeeping_s
    return satellite.send("set_parameters_2", parameters)


HARMLESS = {
    "housekeeping": lambda s: set_parameters(s, 300),
    "a wide limit": lambda s: set_parameters(s, limit=5.0),
    "a later window": lambda s: set_parameters(s, no_thrust=[f"{EPOCH + 4000}/{EPOCH + 4100}"]),
    "a name": lambda s: set_parameters(s, satellite="SAT"),
    "another method": lambda s: set_parameters(s, method="greedy"),
    "another grid": lambda s: set_parameters(s, nodes_per_orbit=60),
    "a longer warm-up": lambda s: set_parameters(s, warm_up=300),
    "a return": lambda s: set_parameters(s, return_to="slot"),
    "the same mode": lambda s: s.send("set_mode", ModeChange(Mode.ACTIVE)),
    "the same time": lambda s: s.send("set_time", Moment((EPOCH + s.now).tai_us)),
    "another's veto": lambda s: s.send("veto", Veto(2, False)),
    "forgetting another": lambda s: s.send("forget", EventNumber(3)),
    "a harmless message": lambda s: s.uplink(Approach("N", 9000, (20000, 0))),
    "the same orbits": lambda s: s.uplink(DANGER),
}


@pytest.mark.parametrize("action", HARMLESS)
@pytest.mark.parametrize("after_s", [-60, 100], ids=["warming", "firing"])
def test_no_command_interrupts_thrust_that_it_leaves_safe_and_allowed(undisturbed, action, after_s):
    satellite = armed().run_to(undisturbed[0][0] + after_s)
    assert HARMLESS[action](satellite) == Refusal.NONE
    assert satellite.run_to(3000).delivered == undisturbed
    assert DANGER.after(satellite.delivered).pc <= PC


@pytest.mark.parametrize("after_s", [-60, 100], ids=["warming", "firing"])
@pytest.mark.parametrize("tca_s", [5500, 12_000, 70_000])
def test_an_object_on_the_burnt_orbit_is_dodged_later_and_the_burn_goes_on(undisturbed, tca_s, after_s):
    found = Approach("N", tca_s, flown=undisturbed)
    found.conjunction = replace(found.conjunction, primary=found.unburnt)
    satellite = armed().run_to(undisturbed[0][0] + after_s)
    assert satellite.uplink(found) == Refusal.NONE
    assert satellite.run_to(3000).delivered == undisturbed
    assert found.after(undisturbed).pc > 1e-4 and satellite.events()["N"].standing == Standing.BURN_PLANNED
    assert found.after(satellite.run_to(tca_s).delivered).pc <= PC
    assert Happening.CONFLICT not in satellite.happenings()


def test_a_cheaper_plan_for_a_later_event_does_not_pause_the_burn():
    settings = {"reserve": 60, "thrust_margin": 0.03}
    planned = armed(**settings).run_to(3001).delivered
    found = Approach("N", 12_000, (20, 30), 90, flown=planned)
    found.conjunction = replace(found.conjunction, primary=found.unburnt)
    satellite = armed(**settings).run_to(planned[0][0] + 150)
    satellite.uplink(found)
    satellite.run_to(satellite.now + 20).reset()
    arcs = satellite.run_to(3000).delivered
    assert pause_s(arcs) < 2 and DANGER.after(arcs).pc <= PC


def test_an_object_too_soon_after_the_burn_to_dodge_then_is_planned_with_it():
    planned = armed(reserve=200).run_to(3001).delivered
    found = Approach("N", 3020, flown=planned)
    found.conjunction = replace(found.conjunction, primary=found.unburnt)
    satellite = armed(reserve=200).run_to(planned[0][0] + 20)
    assert satellite.uplink(found) == Refusal.NONE
    arcs = satellite.run_to(3021).delivered
    assert max(DANGER.after(arcs).pc, found.after(arcs).pc) <= PC


def test_a_veto_outlasts_a_clock_that_was_set_past_its_tca():
    satellite = armed().run_to(10)
    for number in 1, 2:
        satellite.send("veto", Veto(number, False))
    for time_s in 4e7, 10:
        satellite.send("set_time", Moment((EPOCH + time_s).tai_us))
    assert satellite.uplink(DANGER) == satellite.uplink(LATER[0]) == Refusal.NONE
    assert {event.standing for event in satellite.run_to(20).events().values()} == {Standing.VETOED}
    assert not satellite.run_to(3001).delivered


@pytest.mark.parametrize("change", [{"max_slew": 0.05}, {"attitude": "fixed"}], ids=str)
def test_a_pointing_limit_mid_burn_never_lets_the_thruster_go_cold(change):
    start_s = armed(reserve=60).run_to(3001).delivered[0][0]
    satellite = armed(reserve=60).run_to(start_s + 100)
    assert set_parameters(satellite, **change) == Refusal.NONE
    arcs = satellite.run_to(3000).delivered
    assert pause_s(arcs) < WARM_UP_S / 2
    assert DANGER.after(arcs).pc <= PC


@pytest.mark.parametrize("after_s", [-60, 100], ids=["warming", "firing"])
def test_a_looser_target_ends_the_burn_sooner_without_a_pause(undisturbed, after_s):
    satellite = armed().run_to(undisturbed[0][0] + after_s)
    assert set_parameters(satellite, pc=1e-4) == Refusal.NONE
    arcs = satellite.run_to(3000).delivered
    assert pause_s(arcs) < 2 and arcs[0][0] < undisturbed[0][0] + 2
    assert delta_v(arcs) < 0.7 * delta_v(undisturbed) and DANGER.after(arcs).pc <= 1e-4


def test_a_stricter_target_mid_burn_never_lets_the_thruster_go_cold():
    satellite = armed(reserve=60)
    satellite.run_to(satellite.run_to(10).events()["A"].start_us / 1e6 - EPOCH.tai_us / 1e6 + 50)
    assert set_parameters(satellite, pc=1e-7) == Refusal.NONE
    arcs = satellite.run_to(3000).delivered
    assert pause_s(arcs) < 5
    assert DANGER.after(arcs).pc <= 1e-7


def test_thrust_that_a_command_forbids_stops_at_once(undisturbed):
    satellite = armed().run_to(int(undisturbed[0][0]) + 100)
    now_s = satellite.now
    set_parameters(satellite, no_thrust=[f"{EPOCH + now_s}/{EPOCH + now_s + 200}"])
    assert not overlaps(satellite.run_to(3000).commanded, now_s, now_s + 200)


@pytest.mark.parametrize("leaves", ["crowded out", "forgotten"])
def test_a_veto_lasts_until_its_tca_whatever_the_table_holds(leaves):
    satellite = Satellite()
    satellite.uplink(DANGER)
    assert satellite.send("veto", Veto(1, False)) == Refusal.NONE
    if leaves == "forgotten":
        assert satellite.send("forget", EventNumber(1)) == Refusal.NONE
    else:
        assert {satellite.uplink(event) for event in QUIET} == {Refusal.NONE}
    assert "A" not in satellite.events()
    satellite.run_to(1600).reset()
    assert satellite.uplink(DANGER) == Refusal.NONE
    assert satellite.run_to(1610).events()["A"].standing == Standing.VETOED
    assert satellite.run_to(3001).commanded == []
    assert satellite.history()[-1] == (Episode.VETOED, "A")


@pytest.mark.parametrize(("created_s", "refusal"), [(9 * 3600, Refusal.OUT_OF_RANGE), (2500, Refusal.NONE)])
def test_a_safe_message_from_the_future_blocks_no_update(created_s, refusal):
    satellite = Satellite()
    assert satellite.uplink(Approach("A", 3000, (3000, 0)), created_s) == refusal
    assert satellite.run_to(10).uplink(DANGER) == Refusal.NONE
    assert satellite.uplink(Approach("A", 3000, (3000, 0)), created_s) == Refusal.OUT_OF_RANGE
    assert DANGER.after(satellite.run_to(3000).delivered).pc <= PC


def test_a_forgotten_event_is_not_flown_and_stays_in_the_history():
    satellite = armed().run_to(100)
    assert satellite.send("forget", EventNumber(1)) == Refusal.NONE
    assert satellite.send("forget", EventNumber(1)) == Refusal.UNKNOWN_EVENT
    assert satellite.run_to(3000).commanded == []
    assert satellite.history() == [(Episode.FORGOTTEN, "A")]


@pytest.mark.parametrize("resets", [False, True])
def test_thrust_that_was_never_handed_over_is_not_counted_as_flown(resets):
    satellite = Satellite(feedback=False, reserve=60)
    satellite.uplink(DANGER)
    start_s = satellite.run_to(10).events()["A"].start_us / 1e6 - EPOCH.tai_us / 1e6
    satellite.run_to(start_s - 10).deaf = True
    satellite.run_to(start_s + 5).reset(30) if resets else satellite.run_to(start_s + 35)
    assert (satellite.delivered, satellite.simulator.app.saved.ledger.delta_v_m_s) == ([], 0.0)
    satellite.deaf = False
    satellite.run_to(3001)
    assert satellite.simulator.app.saved.ledger.delta_v_m_s == pytest.approx(delta_v(satellite.delivered))
    assert DANGER.after(satellite.delivered).pc <= PC
    assert (Episode.HAND_OVER_FAILED, "") in satellite.history()


def test_a_burn_that_passive_mode_let_go_by_is_in_the_history_after_a_reset():
    satellite = Satellite(Mode.PASSIVE)
    satellite.uplink(DANGER)
    satellite.uplink(QUIET[0])
    assert satellite.run_to(2990).history() == [(Episode.CLEARED, "Q0"), (Episode.LET_GO, "A")]
    satellite.run_to(3100).reset()
    assert satellite.history()[2:] == [(Episode.MISSED, "A"), (Episode.RESTARTED, "")]


def test_routine_never_pushes_a_miss_out_of_the_history():
    satellite = Satellite(Mode.PASSIVE)
    satellite.uplink(DANGER)
    satellite.run_to(3001)
    for index in range(40):
        assert satellite.uplink(Approach(f"N{index}", 3003 + 2 * index, (3000, 0))) == Refusal.NONE
        satellite.run_to(satellite.now + 2)
    history = satellite.run_to(3100).history()
    assert (Episode.MISSED, "A") in history
    assert history[-1] == (Episode.CLEARED, "N39")


@pytest.mark.parametrize(("damaged", "episode"), [([0], Episode.STATE_DAMAGED), ([0, 1], Episode.STATE_LOST)])
def test_damaged_slots_do_not_look_like_a_first_start(damaged, episode):
    assert Satellite().history() == []
    satellite = armed()
    for slot in damaged:
        satellite.slots[slot] = satellite.slots[slot][:100] + b"rot" + satellite.slots[slot][103:]
    satellite.reset()
    satellite.reset()
    assert (episode, "") in satellite.history()


@pytest.mark.parametrize("feedback", [True, False])
@pytest.mark.parametrize("tca_s", [4000, 30_000])
def test_an_event_that_passes_while_the_computer_is_off_is_missed_at_its_real_risk(tca_s, feedback):
    approach, satellite = Approach("A", tca_s), Satellite(feedback=feedback)
    satellite.uplink(approach)
    satellite.run_to(30).reset(down_s=tca_s)
    (entry,) = [entry for entry in satellite.ask("report_history", "entry") if entry.event]
    assert (entry.episode, entry.value) == (Episode.MISSED, pytest.approx(approach.after([]).pc, rel=0.01))


def test_an_event_whose_burn_the_computer_left_half_way_is_given_no_risk_that_it_did_not_reach():
    satellite = Satellite()
    satellite.uplink(Approach("A", 4000))
    satellite.run_to(3400).reset(down_s=700)
    (entry,) = [entry for entry in satellite.ask("report_history", "entry") if entry.event]
    assert entry.episode == Episode.UNCERTAIN and entry.value < 0
