"""The operator's commands, over every kind of link."""

import io
from contextlib import nullcontext
from itertools import count

import pytest
from cobs import cobs

from ground.api.settings import DECLARED
from ground.examples import EXAMPLES
from ground.link.keys import read_key, write_key
from ground.link.log import read_log
from tests.support.messages import kvn_message, table, table_row
from tests.support.target import exec_link, on_pty, on_tcp

THRUST, DODGE = ("--accel", 3.75e-4), EXAMPLES / "dodge-2.cdm"
EVERY_SETTING = {
    "reserve": 30.0,
    "max_slew": 0.3,
    "return_to": "orbit",
    "return_within": 5.0,
    "accel": 2e-4,
    "pc": 1e-5,
    "miss": 500.0,
    "trigger_pc": 1e-4,
    "pc_model": "chan",
    "method": "greedy",
    "lead": 9000.0,
    "horizon": 3.5,
    "nodes_per_orbit": 90,
    "no_refine": True,
    "dynamics": "two-body",
    "attitude": "fixed",
    "no_thrust": ["900/0.5", "2027-01-05T10:00:00.000Z/2027-01-05T10:20:00.000Z"],
    "no_eclipse_thrust": True,
    "thrust_margin": 0.05,
    "warm_up": 60.0,
    "hbr": 12.5,
    "satellite": "Señal 1",
    "delta_v_limit": 4.0,
    "housekeeping": 30,
}


pytestmark = pytest.mark.usefixtures("private_state")


def status(run):
    return run("status", "--json").objects[0]


def flags(settings):
    for name, value in settings.items():
        for one in value if isinstance(value, list) else [value]:
            yield "--" + name.replace("_", "-") + ("" if one is True else f"={one}")


@pytest.mark.parametrize("kind", ["sim", "tcp", "serial", pytest.param("exec", marks=pytest.mark.heavy)])
def test_an_alert_is_planned_vetoed_allowed_and_aborted(cli, target, key, tmp_path, kind):
    links = {
        "sim": nullcontext("sim"),
        "exec": nullcontext(exec_link("--key", key, "--state", tmp_path)),
        "tcp": on_tcp(target),
        "serial": on_pty(target),
    }
    with links[kind] as url:

        def run(*words):
            ran = cli(*words, "--link", url, "--timeout", 60, *(("--key", key) * (kind != "sim")))
            assert ran.code == 0, ran.err
            return ran

        assert "DODGE-2: held on board" in run("uplink", DODGE, *THRUST).out
        assert "wait until 2027-01-05 11:48" in run("mode", "ACTIVE").out
        assert "; vetoed" in run("veto", "DODGE-2").out
        assert "wait until" in run("veto", 1, "--lift").out
        assert run("abort").out.startswith("Aborted")
        seen = status(run)
    assert (seen["mode"], seen["on_bench"]) == ("passive", kind == "sim")
    assert [(e["message_id"], e["standing"]) for e in seen["events"]] == [("DODGE-2", "burn_planned")]
    assert len(list(read_log(tmp_path / "backsweep" / f"{kind}.log", []))) == 6


@pytest.mark.parametrize(
    "words", [["status"], ["mode", "active"], ["veto", "1"], ["abort"], ["clock"], ["uplink"]]
)
def test_a_real_link_has_no_default_key(cli, url, target, words):
    ran = cli(*words, "--link", url)
    assert ran.code == 2 and "no default key" in ran.err and not target.simulator.app.runtime.started


def test_the_key_may_be_named_by_the_environment_and_an_open_one_draws_a_warning(cli, url, key, monkeypatch):
    monkeypatch.setenv("BACKSWEEP_KEY_FILE", str(key))
    assert cli("status", "--link", url)[::2] == (0, "")
    key.chmod(0o644)
    ran = cli("status", "--link", url)
    assert ran.code == 0 and f"chmod 600 {key}" in ran.err


def test_forgetting_the_link_does_not_pass_for_an_abort(cli, key):
    ran = cli("abort", "--key", key)
    assert "in the simulator" in ran.out and "pass --link" in ran.err


def test_a_wrong_key_changes_nothing_and_neither_key_is_shown_or_logged(cli, operate, url, key, tmp_path):
    write_key(wrong := tmp_path / "wrong.key")
    runs = [cli("uplink", *THRUST, "--link", url, "--key", wrong), operate("status", "--json")]
    assert runs[0].code == 2 and "the keys differ; check --key" in runs[0].err
    assert (runs[1].objects[0]["parameters"], runs[1].objects[0]["forged_frames"]) == (None, 1)
    runs += [
        operate("uplink", key, *THRUST),
        operate("uplink", "--config", key),
        operate("status", "--log", key),
    ]
    assert [ran.code for ran in runs[2:]] == [2, 2, 2]
    log = tmp_path / "backsweep/tcp.log"
    frames = b"".join(cobs.decode(entry.frame) for session in read_log(log, []) for entry in session.entries)
    for secret in map(read_key, (key, wrong)):
        assert secret[:8] not in frames and secret[:8].hex() not in str(runs) + log.read_text()


def test_commands_get_through_a_link_that_loses_some(operate, target):
    seen = count()
    target.uplink = lambda frame: frame if next(seen) % 4 else b""
    assert operate("uplink", DODGE, *THRUST, "--timeout", 0.2).code == 0
    assert target.saved.last_event == 1


def test_a_silent_target_is_an_error(operate, target):
    target.uplink = lambda _frame: b""
    ran = operate("abort", "--timeout", 0.02)
    assert (ran.code, ran.out) == (2, "") and "did not answer" in ran.err


def test_every_setting_is_set_read_back_merged_and_replaced(operate):
    assert set(DECLARED) - set(EVERY_SETTING) == {"thrust", "mass", "isp", "now"}
    assert operate("uplink", *flags(EVERY_SETTING)).code == 0
    assert status(operate)["parameters"] == EVERY_SETTING
    assert "parameters are set" not in operate("uplink").out

    operate("uplink", "--thrust", 0.5, "--mass", 1000, "--no-thrust", "60/0")
    assert status(operate)["parameters"] == EVERY_SETTING | {"accel": 5e-4, "no_thrust": ["60/0"]}
    assert "--mass alone would change nothing" in operate("uplink", "--mass", 900).err
    assert "parameters are set" not in operate("uplink", "--accel", 5e-4, "--mass", 9, "--isp", 300).out
    assert "unless --replace" in operate("uplink", "--method", "optimal").err

    operate("uplink", "--replace", *THRUST)
    shown = "--pc 1e-06 --pc-model both --satellite Señal 1 --delta-v-limit 4 --housekeeping 600\n"
    assert f": --accel 0.000375 {shown}" in operate("status").out
    operate("uplink", "--delta-v-limit", 0)
    assert status(operate)["parameters"]["delta_v_limit"] is None


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["absent.cdm"], "absent.cdm"),
        (["table.csv"], "CREATION_DATE"),
        (["empty"], "nothing on board was changed"),
        ([DODGE, "other.cdm"], "2 satellites"),
        ([DODGE, "--satellite", "nobody"], "neither object"),
        ([DODGE, "--includes-burn", 1], "none has been flown"),
        (["--now", "2027-01-05T08:00:00"], "backsweep clock"),
        (["--pc", 2], "--pc"),
        (["--warm-up", 1e6], "--warm-up"),
        (["--housekeeping", 1e6], "whole number from 0 to 65535"),
        (["--delta-v-limit", "nan"], "not a number from 0"),
    ],
)
def test_a_bad_uplink_leaves_the_parameters_alone(operate, target, tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "empty").mkdir()
    (tmp_path / "table.csv").write_text(table([table_row()]))
    (tmp_path / "other.cdm").write_text(kvn_message(designators=("777", "888")))
    operate("uplink", *THRUST)
    ran = operate("uplink", "--accel", 1e-3, *words)
    assert ran.code == 2 and cause in ran.err
    assert target.saved.parameters.settings.accel_m_s2 == 3.75e-4


def test_exit_codes_tell_bad_repeated_and_refused_messages_apart(operate, tmp_path):
    ran = operate("uplink", DODGE, tmp_path / "absent.cdm", *THRUST)
    assert ran.code == 2 and "DODGE-2: held on board" in ran.out
    ran = operate("uplink", EXAMPLES / "dodge-1.cdm")
    assert ran.code == 0 and "not needed" in ran.out
    assert "time: 2027-01-05 10:00:00" in operate("clock", "2027-01-05T10:00:00").out
    ran = operate("uplink", EXAMPLES / "clears-2.cdm")
    assert ran.code == 1 and "REFUSED: its time of closest approach has passed" in ran.out


def test_refusals_name_their_cure(operate):
    assert "backsweep uplink --thrust" in operate("mode", "active").err
    operate("uplink", DODGE, *THRUST)
    assert "those held are: 1 (DODGE-2)" in operate("veto", "DODGE-1").err
    assert "is not a UTC time" in operate("clock", "noon").err


def test_eclipses_may_be_forbidden_after_the_message_was_sent(cli, tmp_path):
    def events(name, *uplinks):
        link = "--link", f"sim:{tmp_path / name}"
        for words in uplinks:
            cli("uplink", *words, *THRUST, *link)
        cli("mode", "passive", *link)
        return cli("status", "--json", *link).objects[0]["events"]

    at_once = events("a", [DODGE, "--no-eclipse-thrust"])
    assert events("b", [DODGE], ["--no-eclipse-thrust"]) == at_once and at_once[0]["start"]


def test_the_simulated_clock_runs_forward_into_a_burn_that_abort_stops(cli):
    assert "Simulated time: not set" in cli("status").out
    cli("uplink", DODGE, *THRUST)
    cli("mode", "active")
    shown = cli("status", "--now", "2027-01-05T11:52:00").out
    assert "THRUSTING" in shown and "under way" in shown and "wait until" not in shown
    assert "--now has passed" in cli("abort", "--now", "2027-01-05T11:00:00").err
    flown_m_s = status(cli)["delta_v_m_s"]
    later = cli("status", "--json", "--now", "2027-01-05T11:58:00").objects[0]
    assert later["delta_v_m_s"] == flown_m_s > 0 and not later["thrusting"]


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("created", "words", "typed", "included"),
    [
        ("12:05", [], None, None),
        ("12:05", ["--includes-burn", 1], None, 1),
        ("12:05", ["--includes-burn", 0], None, 0),
        ("12:05", [], "1\n", 1),
        ("12:05", [], "0\n", 0),
        ("12:05", [], "\n", None),
        ("12:05", [], "2\n", None),
        ("11:55", [], None, 0),
        ("11:55", ["--includes-burn", 1], None, 0),
    ],
)
def test_whether_a_message_includes_a_burn_is_never_guessed(
    operate, target, tmp_path, monkeypatch, created, words, typed, included
):
    operate("clock", "2027-01-05T11:40:00")
    operate("uplink", DODGE, *THRUST)
    operate("mode", "active")
    target.advance("2027-01-05T12:10:00")
    later = kvn_message(
        tca="2027-01-06T12:00:00", created=f"2027-01-05T{created}:00", designators=("99001", "7")
    )
    (tmp_path / "later.cdm").write_text(later)
    monkeypatch.setattr("sys.stdin", io.StringIO("1\n") if typed is None else Terminal(typed))

    ran = operate("uplink", tmp_path / "later.cdm", "--warm-up", 5, *words)
    held = [event.alert.includes_burn for event in target.saved.events if event.number]
    outcome = ran.code, held, target.saved.parameters.settings.warm_up_s
    assert outcome == ((2, [], 0) if included is None else (0, [included], 5))
    assert ("after burn 1 ended" in ran.err) == (created == "12:05" and not words)


def test_it_does_not_dodge_for_another_satellite(cli, tmp_path):
    other, turned = tmp_path / "other.cdm", tmp_path / "turned.cdm"
    other.write_text(DODGE.read_text().replace("99001", "55555").replace("DODGE-2", "OTHER"))
    turned.write_text(kvn_message(designators=("12345", "99001"), message_id="TURNED"))
    assert cli("uplink", EXAMPLES / "clears-2.cdm", *THRUST).code == 0
    for more in ((), ("--replace", *THRUST)):
        ran = cli("uplink", other, *more)
        assert ran.code == 2 and "'99001' is neither object" in ran.err
    assert cli("uplink", turned).code == 0
    assert [event["message_id"] for event in status(cli)["events"]] == ["CLEARS-2", "TURNED"]
    assert cli("uplink", other, "--satellite", 55555).code == 0


def test_a_burn_that_passive_mode_lets_go_by_is_not_shown_as_flown(cli):
    cli("uplink", DODGE, *THRUST)
    cli("mode", "passive")
    shown = cli("status", "--now", "2027-01-05T11:58:00").out
    assert "IS NOT BEING FLOWN" in shown and "burning" not in shown
