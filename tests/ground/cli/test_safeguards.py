"""Ordinary slips of an operator's, and what the satellite remembers."""

import pytest

import ground
from ground.examples import EXAMPLE_SETTINGS, EXAMPLES
from ground.kernel.codec import decode_report
from ground.link.keys import read_key
from tests.ground.cli.test_operating import DODGE, THRUST, status
from tests.support.messages import kvn_message
from tests.support.target import Target, on_tcp

pytestmark = pytest.mark.usefixtures("private_state")


def held(run):
    return [event["message_id"] for event in status(run)["events"]]


def test_a_forgotten_event_is_not_flown_and_takes_an_older_message(cli, tmp_path):
    cli("uplink", DODGE, *THRUST)
    cli("mode", "active")
    assert "those held are: 1 (DODGE-2)" in cli("forget", 7).err
    ran = cli("forget", "DODGE-2")
    assert ran.code == 0 and "needed a burn" in ran.err and held(cli) == []
    seen = cli("status", "--json", "--now", "2027-01-05T11:58:00").objects[0]
    assert (seen["delta_v_m_s"], [entry["episode"] for entry in seen["history"]]) == (0, ["forgotten"])
    (story,) = cli("replay", tmp_path / "backsweep/sim.log", "--json").objects
    assert (story["first_difference"], story["events"][0]["outcome"]) == (None, "forgotten")
    assert "DODGE-1: held on board" in cli("uplink", EXAMPLES / "dodge-1.cdm").out


@pytest.mark.parametrize(
    ("created", "cause"),
    [("16:00", "after its own TCA"), ("09:00", "ahead of the satellite's clock"), ("07:03", None)],
)
def test_an_impossible_date_is_refused_by_name(operate, tmp_path, created, cause):
    (tmp_path / "a.cdm").write_text(kvn_message(created=f"2027-01-05T{created}:00"))
    ran = operate("uplink", tmp_path / "a.cdm", *THRUST)
    assert (ran.code, held(operate)) == ((2, []) if cause else (0, ["TEST-1"]))
    assert not cause or (cause in ran.err and "a.cdm: its CREATION_DATE" in ran.err)


@pytest.mark.parametrize("command", ["uplink", "replay"])
def test_a_message_from_after_its_tca_does_not_run_the_bench_past_the_event(cli, tmp_path, command):
    (tmp_path / "a.cdm").write_text(DODGE.read_text().replace("2027-01-05T06:00", "2027-01-05T21:00"))
    ran = cli(command, DODGE, tmp_path / "a.cdm", *THRUST)
    assert ran.code == 2 and "after its own TCA" in ran.err
    assert "1 avoided" in ran.out if command == "replay" else held(cli) == ["DODGE-2"]


@pytest.mark.parametrize(
    ("time", "effect"),
    [
        ("2028-01-05T07:00", "drops"),
        ("2027-01-05T11:57", "skips the start"),
        ("2026-01-05T07:00", "goes back"),
    ],
)
def test_a_clock_that_would_lose_an_event_takes_force(operate, time, effect):
    operate("uplink", DODGE, *THRUST)
    operate("mode", "active")
    ran = operate("clock", f"{time}:00")
    assert ran.code == 2 and all(words in ran.err for words in (effect, "DODGE-2", "--force"))
    assert held(operate) == ["DODGE-2"] and status(operate)["time"].startswith("2027-01-05T07:00")
    assert operate("clock", "2027-01-05T06:30:00").code == 0
    assert operate("clock", f"{time}:00", "--force").code == 0 and status(operate)["time"].startswith(time)


@pytest.mark.parametrize(
    ("now", "time", "code", "words"),
    [
        ("05T11:55", "05T11:58", 2, "cuts into the burn"),
        ("05T11:55", "05T10:55", 2, "cuts into the burn"),
        ("05T12:10", "09T12:10", 2, "deadline of the return"),
        ("05T08:00", "05T07:00", 0, "1 h 00 min later"),
    ],
)
def test_a_clock_that_would_cut_or_move_thrust_says_so(cli, now, time, code, words):
    cli("uplink", DODGE, *THRUST, "--return-to", "slot")
    cli("mode", "active")
    cli("status", "--now", f"2027-01-{now}:00")
    ran = cli("clock", f"2027-01-{time}:00")
    assert ran.code == code and words in ran.err


def test_arming_repeats_a_slip_of_unit(cli):
    cli("uplink", DODGE, *THRUST, "--hbr", 0.02)
    assert "hbr_far_below" in cli("mode", "active").err


def test_a_burn_that_was_let_go_and_its_miss_outlast_the_event(cli):
    cli("uplink", DODGE, *THRUST)
    cli("mode", "passive")
    shown = cli("status", "--now", "2027-01-05T13:00:00").out
    assert "WARNING: event 1, DODGE-2: its burn was not flown" in shown and "above its target" in shown
    assert "Thruster feedback: none" in shown
    entries = status(cli)["history"]
    assert [(entry["episode"], entry["message_id"]) for entry in entries] == [
        ("let_go", "DODGE-2"),
        ("missed", "DODGE-2"),
    ]
    assert entries[1]["pc"] == pytest.approx(
        ground.plan(DODGE, ground.Settings(accel=1e-3)).before.pc, rel=0.01
    )


def test_live_feedback_is_shown(operate, target):
    target.simulator.input.thruster.known = True
    assert "Thruster feedback: live" in operate("status").out
    assert (
        status(operate)["thruster"].items()
        >= {"feedback": True, "measured": False, "thrust_level": 1.0}.items()
    )


def test_two_damaged_slots_do_not_look_like_a_first_start(cli, key, tmp_path):
    (state := tmp_path / "state").mkdir()

    def run(*words):
        with on_tcp(Target(read_key(key), state)) as url:
            return cli(*words, "--link", url, "--key", key)

    run("uplink", DODGE, *THRUST)
    assert not status(run)["state_lost"]
    for slot in state.iterdir():
        slot.write_bytes(slot.read_bytes()[:200] + b"damage" + slot.read_bytes()[206:])
    assert "WARNING: the saved state was damaged" in run("status").out and status(run)["state_lost"]


@pytest.mark.parametrize(
    ("words", "warned"),
    [((), True), (("--reserve", 60), False), (("--thrust-margin", 0.03), False)],
)
def test_active_mode_warns_with_nothing_in_hand(cli, words, warned):
    cli("uplink", *THRUST, *words)
    assert cli("mode", "passive").err == ""
    assert ("neither a reserve nor a thrust margin" in cli("mode", "active").err) == warned


SLIPS = {
    "--accel 3.75e-4 --hbr 0.02": "hbr_far_below",
    "--accel 3.75e-4 --miss 2": "miss_inside_body",
    "--thrust 15 --mass 40": "unit_slip",
    "--thrust 1 --mass 40": "unit_slip",
    "--thrust 0.015 --mass 40000": "unit_slip",
    "--accel 0.375": "unit_slip",
    "--accel 3.75e-4 --max-slew 0.0017": "unit_slip",
    "--accel 3.75e-4 --lead 2": "unit_slip",
}


@pytest.mark.parametrize("flags", SLIPS)
def test_a_slip_of_unit_warns_wherever_it_is_entered(cli, tmp_path, flags):
    words, code = flags.split(), SLIPS[flags]
    values = {name[2:].replace("-", "_"): value for name, value in zip(words[::2], words[1::2], strict=True)}
    (tmp_path / "s.toml").write_text("".join(f"{name} = {value}\n" for name, value in values.items()))
    assert code in [notice.code for notice in ground.plan(DODGE, ground.Settings(**values)).warnings]
    cli("uplink", DODGE, *THRUST)
    for command in (
        ["plan", DODGE, "--json", "--config", tmp_path / "s.toml"],
        ["plan", DODGE, "--together", "--json", *words],
        ["export", DODGE, "--format", "opm", "--out", tmp_path / "a.opm", *words],
        ["replay", DODGE, "--json", *words],
        ["uplink", *words],
        ["uplink", DODGE, *words],
    ):
        assert cli(*command).err.count(f"[{code}]") == 1, command


def test_a_radius_in_kilometres_warns_with_no_message_to_hold_it_against(cli):
    assert "--hbr 0.02 is in metres" in cli("uplink", *THRUST, "--hbr", 0.02).err


def test_the_example_has_both_a_reserve_and_a_margin_and_draws_no_warning(cli):
    assert cli("uplink", EXAMPLES, "--config", EXAMPLE_SETTINGS).err + cli("mode", "active").err == ""
    assert all(status(cli)["parameters"][name] > 0 for name in ("reserve", "thrust_margin"))


@pytest.mark.heavy
def test_a_target_of_the_first_release_stays_operable(operate, target):
    target.downlink = lambda frame: b"" if decode_report(frame).is_extension else frame
    assert operate("uplink", DODGE, *THRUST).code == 0
    assert "--reserve" not in operate("mode", "active").err
    ran = operate("forget", 1)
    assert ran.code == 2 and "first release" in ran.err and held(operate) == ["DODGE-2"]
    assert status(operate)["history"] is None and "first release" in operate("status").out
    assert [operate("clock", f"{year}-01-05T07:00:00").code for year in (2026, 2027, 2028)] == [2, 0, 2]
