"""States that the release saved in the middle of a burn."""

from itertools import pairwise

import numpy as np
import pytest

from tests.released import recorded, wire
from tests.released.recorded import differences
from tests.support import orbits
from tests.support.satellite import KEY, Satellite, delta_v

FLIGHT, BENCH = recorded.load("flight"), recorded.load("bench")
SLOT_BYTES = 128 * 1024
(PARAMETERS,) = FLIGHT["held"]["parameters"]


def arcs_of(listed):
    return [(start, end, tuple(thrust)) for start, end, thrust in listed]


def upgraded(down_s=0):
    """Today's application, started on the released slots while the thruster flies the released command."""
    satellite, state = Satellite(mode=None), recorded.content("flight.state")
    vars(satellite).update(FLIGHT["surroundings"])
    satellite.listed, satellite.delivered = arcs_of(satellite.listed), arcs_of(FLIGHT["flown"])
    satellite.slots = {0: state[:SLOT_BYTES], 1: state[SLOT_BYTES:]}
    satellite.reset(down_s)
    return satellite


def pc_after(name, arcs, scale=1.0):
    """By the independent oracle. The message's orbit includes the two earlier burns."""
    given = FLIGHT["encounters"][name]
    states = (np.array(given[part]) for part in ("primary", "secondary", "covariance"))
    segments = [(start - given["tca_s"], end - given["tca_s"], thrust) for start, end, thrust in arcs]
    return orbits.encounter(orbits.Conjunction(*states, given["hbr"]), segments, scale).pc


def test_a_flight_state_keeps_its_events_veto_parameters_counter_and_burns():
    simulator = upgraded().simulator
    held = wire.holdings(lambda frame: simulator.exchange(frame + b"\0"), KEY)
    assert differences(FLIGHT["held"], held, rel=1e-9, seconds=0) == []
    assert [event["vetoed"] for event in held["events"]] == [False, True, False, False]
    assert len(held["burns"]) == 3


@pytest.mark.parametrize("down_s", [0, 5])
def test_a_flight_state_goes_on_burning_to_the_target(down_s):
    satellite = upgraded(down_s)
    target, margin = PARAMETERS["settings_pc"], PARAMETERS["settings_thrust_margin"]
    assert pc_after("DODGED", satellite.delivered) > target
    arcs = satellite.run_to(FLIGHT["encounters"]["QUIET"]["tca_s"]).delivered

    for scale in (1 - margin, 1, 1 + margin):
        assert all(pc_after(name, arcs, scale) <= target for name in ("DODGED", "QUIET", "DISTANT"))
    assert pc_after("VETOED", arcs) > PARAMETERS["settings_trigger_pc"]
    assert delta_v(arcs) == pytest.approx(FLIGHT["delta_v_m_s"], rel=0.1)
    pauses = [(before[1], after[0]) for before, after in pairwise(arcs) if after[0] - before[1] > 1e-3]
    assert np.array(pauses) == pytest.approx(np.array([(14_700, 14_760)]), abs=1)  # the dated window
    assert arcs[-1][1] <= FLIGHT["encounters"]["DODGED"]["tca_s"] - 45 + 1e-3  # the one before TCA


@pytest.mark.heavy
def test_the_flight_program_opens_a_released_state_file_and_then_its_own(flight_program, tmp_path):
    files = [recorded.copy(name, tmp_path) for name in ("test-only.key", "flight.state")]
    released = FLIGHT["held_by_program"]
    for asked in (0, 2):  # each look at what it holds takes two commands, and so saves both slots
        with wire.running(flight_program, *files) as exchange:
            held = wire.holdings(exchange, recorded.key())
        assert differences(released | {"counter": released["counter"] + asked}, held, 1e-9, 0) == []


def test_a_bench_state_gives_the_released_status_and_finishes_its_burn(cli, tmp_path):
    status = ("status", "--json", "--link", f"sim:{recorded.copy('bench.state', tmp_path)}")
    for released, words in ((BENCH["opened"], ()), (BENCH["later"], ("--now", BENCH["later"]["time"]))):
        (today,) = cli(*status, *words).objects
        # How many commands a status takes is not promised.
        assert today["counter"] == pytest.approx(released["counter"], abs=10)
        assert differences(released | {"counter": today["counter"]}, today, rel=1e-3, seconds=0.1) == []


def test_a_migrated_state_keeps_the_straight_line_and_status_says_how_to_change_that(cli, tmp_path):
    link = "--link", f"sim:{recorded.copy('bench.state', tmp_path)}"
    cure = "run `backsweep uplink --pc-model both`"
    assert cure in cli("status", *link).out
    assert "parameters are set" not in cli("uplink", *link).out
    assert cli("status", "--json", *link).objects[0]["parameters"]["pc_model"] == "exact"
    cli("uplink", "--pc-model", "both", *link)
    shown = cli("status", *link).out
    assert cure not in shown and "Uplink its message again" in shown
