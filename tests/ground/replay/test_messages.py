"""`backsweep replay` on messages, and the demo."""

import numpy as np
import pytest

import ground
from ground.examples import EXAMPLE_SETTINGS, EXAMPLES
from tests.support import orbits
from tests.support.messages import kvn_message
from tests.support.public import public_data

ACCEL = 3.75e-4
FLAGS = ("--accel", ACCEL, "--json")


def oracle_conjunction(message):
    states = [np.array(body.position_m + body.velocity_m_s) for body in (message.primary, message.secondary)]
    covariance = 0
    for state, body in zip(states, (message.primary, message.secondary), strict=True):
        rtn = np.array(body.covariance_rtn)[[[0, 1, 3], [1, 2, 4], [3, 4, 5]]]
        covariance = covariance + orbits.rtn(state).T @ rtn @ orbits.rtn(state)
    return orbits.Conjunction(*states, covariance, message.hbr_m)


def segments(burns, tca):
    return [
        (ground.Instant.parse(b["start"]) - tca, ground.Instant.parse(b["end"]) - tca, b["direction_rtn"])
        for b in burns
    ]


def test_the_bundled_story_clears_one_alert_and_dodges_the_other(cli):
    ran = cli("replay", EXAMPLES, "--config", EXAMPLE_SETTINGS, "--json")
    (result,) = ran.objects
    assert ran.code == 0
    assert [(event["ids"], event["outcome"]) for event in result["events"]] == [
        (["CLEARS-1", "CLEARS-2"], "cleared"),
        (["DODGE-1", "DODGE-2"], "avoided"),
    ]
    (message,) = ground.read([EXAMPLES / "dodge-2.cdm"])
    burn = segments(result["burns"], message.tca)
    flown = orbits.encounter(oracle_conjunction(message), burn, ACCEL, j2=True)
    assert result["events"][1]["flown"] == pytest.approx(
        {"miss_m": flown.miss, "pc": flown.pc, "pc_curved": flown.pc}, rel=1e-3
    )
    assert flown.pc <= 1e-6
    assert result["delta_v_m_s"] == pytest.approx(ACCEL * sum(end - start for start, end, _ in burn))
    for level in (0.97, 1.03):  # the example's margin
        assert orbits.encounter(oracle_conjunction(message), burn, level * ACCEL, j2=True).pc <= 1e-6


def test_the_demo_tells_what_arrived_was_decided_and_was_flown(cli):
    ran = cli("demo")
    kinds = [
        line.split()[1] for line in ran.out.splitlines() if line[:4].strip().isdigit() and line[4] == ":"
    ]
    assert kinds == ["command", *["arrived", "decided"] * 4, "outcome", "thrust", "outcome"]
    assert (ran.code, "1 avoided, 1 cleared" in ran.out) == (0, True)
    assert cli("replay", EXAMPLES, "--config", EXAMPLE_SETTINGS).out in ran.out  # with every setting


def test_a_late_alert_is_missed_and_sets_the_exit_code(cli, tmp_path):
    (tmp_path / "a.cdm").write_text(kvn_message(created="2027-01-05T11:58:00"))
    ran = cli("replay", tmp_path, *FLAGS)
    assert (ran.code, ran.objects[0]["events"][0]["outcome"]) == (1, "missed")
    assert ran.objects[0]["delta_v_m_s"] == pytest.approx(120 * ACCEL, rel=0.02)


def test_bad_input_stops_no_other_and_two_satellites_fly_apart(cli, tmp_path):
    (tmp_path / "a.cdm").write_text(kvn_message(message_id="L" * 100))
    (tmp_path / "b.cdm").write_text(kvn_message(message_id="B", designators=("90007", "90002")))
    (tmp_path / "c.cdm").write_text("CCSDS_CDM_VERS = 1.0\n")
    ran = cli("replay", tmp_path, *FLAGS)
    assert [(event["ids"], event["outcome"]) for event in ran.objects[0]["events"]] == [
        (["L" * 100], "avoided"),
        (["B"], "avoided"),
    ]
    assert (ran.code, len(ran.objects[0]["rejected"])) == (2, 1)


def test_a_slow_encounter_is_unsupported_by_the_straight_line(cli, tmp_path):
    drift = orbits.crossing(orbits.ORBITS["low"], 0.05)
    (tmp_path / "a.cdm").write_text(kvn_message(drift.primary, drift.secondary))
    (result,) = cli("replay", tmp_path, *FLAGS, "--pc-model", "exact").objects
    assert (result["events"][0]["outcome"], result["burns"]) == ("unsupported", [])


def test_the_two_space_track_messages_are_one_event_that_needs_no_burn(cli):
    (result,) = cli("replay", public_data() / "cdm" / "space-track", *FLAGS).objects
    assert [(len(event["ids"]), event["outcome"]) for event in result["events"]] == [(2, "cleared")]
    assert result["burns"] == []


@pytest.mark.heavy
def test_every_public_row_is_flown_to_safety_from_its_last_moment(cli, public_rows):
    (table, indexes), reference = public_rows(8), public_data() / "esa" / "reference.csv"
    optimum_s = np.genfromtxt(reference, delimiter=",", names=True)["optimal_pc_s"][indexes]
    (result,) = cli("replay", table, *FLAGS, "--dynamics", "two-body").objects
    burns = {}
    for burn in result["burns"]:
        burns.setdefault(burn["satellite"], []).append(burn)
    for message, event, best_s in zip(ground.read([table]), result["events"], optimum_s, strict=True):
        burn = segments(burns[event["satellite"]], ground.Instant.parse(event["tca"]))
        assert event["outcome"] == "avoided"
        assert -burn[0][0] <= 1.01 * best_s + 10, message.id
        assert orbits.encounter(oracle_conjunction(message), burn, ACCEL).pc <= 1e-6, message.id
