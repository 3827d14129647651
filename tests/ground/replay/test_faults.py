"""`backsweep replay` with a thruster that fails, judged by flying what it delivered with other code."""

import pytest

import ground
from ground.examples import EXAMPLES
from tests.ground.replay.test_messages import ACCEL, FLAGS, oracle_conjunction, segments
from tests.support import orbits
from tests.support.messages import PRIMARY, SECONDARY, kvn_message

DODGE = EXAMPLES / "dodge-2.cdm"


def flown(result):
    (message,) = ground.read([DODGE])
    burn = [
        (start, end, [arc["accel_m_s2"] * part for part in way])
        for (start, end, way), arc in zip(
            segments(result["delivered"], message.tca), result["delivered"], strict=True
        )
    ]
    return burn, orbits.encounter(oracle_conjunction(message), burn, 1.0, j2=True)


@pytest.mark.parametrize(("reserve", "outcome"), [(0, "missed"), (60, "avoided")])
@pytest.mark.parametrize(
    "dropouts", [["500/450"], ["500/470", "2027-01-05T11:52:00/2027-01-05T11:52:30"]], ids=["one", "joined"]
)
def test_a_dropout_is_survived_only_with_a_reserve(cli, reserve, outcome, dropouts):
    ran = cli("replay", DODGE, *FLAGS, "--reserve", reserve, *(f"--dropout={each}" for each in dropouts))
    (result,) = ran.objects
    burn, truth = flown(result)
    assert not any(start < -450.001 and end > -499.999 for start, end, _ in burn)
    commanded = segments(result["burns"], ground.Instant.parse(result["events"][0]["tca"]))
    lost_s = sum(max(min(end, -450) - max(start, -500), 0) for start, end, _ in commanded)
    fired_s = sum(end - start for start, end, _ in commanded) - lost_s
    assert result["delta_v_m_s"] == pytest.approx(ACCEL * fired_s, rel=1e-5) and lost_s > 10
    assert result["events"][0]["flown"]["pc"] == pytest.approx(truth.pc, rel=1e-3)
    assert (result["events"][0]["outcome"], truth.pc <= 1e-6) == (outcome, outcome == "avoided")
    assert ran.code == (outcome == "missed")


@pytest.mark.parametrize(("reserve", "outcome"), [(0, "missed"), (60, "avoided")])
def test_a_weak_thruster_is_judged_by_what_it_gave(cli, reserve, outcome):
    (result,) = cli("replay", DODGE, *FLAGS, "--reserve", reserve, "--thrust-error", -0.03).objects
    assert all(arc["accel_m_s2"] == pytest.approx(0.97 * ACCEL) for arc in result["delivered"])
    assert (result["events"][0]["outcome"], flown(result)[1].pc <= 1e-6) == (outcome, outcome == "avoided")


def test_a_log_of_faults_repeats_with_the_same_delivery(cli, tmp_path):
    faults = "--dropout", "500/450", "--thrust-error", 0.02
    (first,) = cli("replay", DODGE, *FLAGS, *faults, "--log", tmp_path / "a.log").objects
    (again,) = cli("replay", tmp_path / "a.log", "--json").objects
    assert again["first_difference"] is None and flown(again)[0] == flown(first)[0]
    assert "replay it alone" in cli("replay", tmp_path / "a.log", *faults).err


@pytest.mark.parametrize("words", [("--dropout", "0/50"), ("--thrust-error", -3)])
def test_a_fault_that_makes_no_sense_is_refused_by_its_flag(cli, words):
    ran = cli("replay", DODGE, *FLAGS, *words)
    assert ran.code == 2 and f"argument {words[0]}" in ran.err


def test_a_message_that_includes_an_earlier_burn_is_met_as_it_was_issued(cli, tmp_path):
    (tmp_path / "a.cdm").write_text(kvn_message())
    later = {"tca": "2027-01-06T12:00:00", "created": "2027-01-05T18:00:00", "designators": ("90001", "7")}
    (tmp_path / "b.cdm").write_text(kvn_message(PRIMARY, SECONDARY, message_id="B", **later))
    (moved,), (issued,) = (
        cli("replay", tmp_path, *FLAGS, *more).objects for more in ([], ["--includes-burns"])
    )
    assert moved["events"][1]["flown"]["miss_m"] > 1000
    assert issued["delta_v_m_s"] == pytest.approx(2 * moved["delta_v_m_s"], rel=0.01)  # the same dodge twice
    assert [event["outcome"] for event in issued["events"]] == ["avoided"] * 2
