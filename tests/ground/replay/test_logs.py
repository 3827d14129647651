"""Link logs: how they are kept, and that they replay."""

import binascii
import json
from itertools import count
from pathlib import Path

import pytest
from cobs import cobs

from ground.examples import EXAMPLE_SETTINGS, EXAMPLES
from ground.kernel.codec import decode_report
from ground.link.keys import read_key, write_key
from tests.support.target import Target, exec_link, on_tcp

SETTINGS, DODGE = ("--config", EXAMPLE_SETTINGS), EXAMPLES / "dodge-2.cdm"
SAME = "The log replays to the same bytes"


@pytest.fixture(autouse=True)
def _private_state(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    monkeypatch.delenv("BACKSWEEP_KEY_FILE", raising=False)


@pytest.fixture
def log(cli, tmp_path):
    assert cli("replay", EXAMPLES, *SETTINGS, "--log", tmp_path / "week.log").code == 0
    return tmp_path / "week.log"


@pytest.fixture
def key(tmp_path):
    write_key(tmp_path / "key")
    return tmp_path / "key"


def outcomes(result):
    return [(event["ids"], event["outcome"]) for event in result["events"]]


def rewrite(log, pick, change):
    """Change the frame of one line, picked from a list of (index, direction, frame). Gives its number."""
    lines = [json.loads(line) for line in log.read_text().splitlines()]
    frames = [
        (i, way, bytes.fromhex(one[way]))
        for i, one in enumerate(lines)
        for way in ("up", "down")
        if way in one
    ]
    index, way, frame = pick(frames)
    lines[index][way] = change(frame).hex()
    log.write_text("".join(json.dumps(line) + "\n" for line in lines))
    return index + 1


@pytest.mark.parametrize("link", ["sim", pytest.param(exec_link(), id="exec")])
def test_the_log_of_a_replay_repeats_every_frame_and_tells_the_same(cli, tmp_path, link):
    log = tmp_path / "log"
    (flown,) = cli("replay", EXAMPLES, *SETTINGS, "--link", link, "--log", log, "--json").objects
    (again,) = cli("replay", log, "--json").objects
    frames = [json.loads(line).get("down") for line in log.read_text().splitlines()]
    reports = [frame for frame in frames if frame and decode_report(bytes.fromhex(frame)).name != "seal"]
    assert (again["first_difference"], again["identical_frames"]) == (None, len(reports))
    assert (outcomes(again), again["delta_v_m_s"]) == (outcomes(flown), flown["delta_v_m_s"])
    assert "tests.support" not in log.read_text()


def test_commands_to_the_simulator_replay_even_across_a_fresh_start(cli, tmp_path):
    for _ in range(2):
        cli("mode", "active")
        cli("uplink", EXAMPLES, *SETTINGS)
        for words in ("mode active", "veto 2", "veto 2 --lift", "status --now 2027-01-05T11:52:00"):
            assert cli(*words.split()).code == 0
        cli("status", "--now", "2027-01-05T12:30:00")
        (tmp_path / "backsweep/sim.state").unlink()
    ran = cli("replay", tmp_path / "backsweep/sim.log")
    assert ran.code == 0 and SAME in ran.out and "2 avoided, 2 cleared" in ran.out
    assert "veto lifted" in ran.out and "restarted" not in ran.out


@pytest.mark.parametrize("heard_starting", [True, False])
def test_a_keyed_target_replays_from_power_on(cli, tmp_path, key, heard_starting):
    target, seen = Target(read_key(key)), count(1)
    write_key(tmp_path / "wrong")
    if not heard_starting:
        target.advance("2027-01-05T07:01:00")
    with on_tcp(target) as url:
        link = "--link", url, "--key", key
        assert cli("status", *link[:3], tmp_path / "wrong").code == 2
        for words in (["uplink", DODGE, *SETTINGS], ["clock", "2027-01-05T11:30:00"], ["mode", "active"]):
            assert cli(*words, *link).code == 0
        target.advance("2027-01-05T12:10:00")
        target.uplink = lambda frame: frame if next(seen) != 1 else b""
        assert "Burn 1" in cli("status", *link, "--timeout", 0.5).out
    ran = cli("replay", tmp_path / "backsweep/tcp.log")
    assert SAME in ran.out and "DODGE-2: AVOIDED" in ran.out and ran.code == 0, ran.out


def test_a_keyed_target_replays_across_restarts(cli, tmp_path, key):
    link = "--link", exec_link("--key", key, "--state", tmp_path), "--key", key, "--timeout", 60
    for words in (["uplink", DODGE, *SETTINGS], ["mode", "active"], ["abort"]):
        assert cli(*words, *link).code == 0
    ran = cli("replay", tmp_path / "backsweep/exec.log")
    assert SAME in ran.out and ran.out.count("restarted") == 2


def test_a_changed_value_is_shown_with_its_line_and_field(cli, log):
    def another_event(frame):
        data = cobs.decode(frame)[:21] + (77).to_bytes(4) + cobs.decode(frame)[25:-2]
        return cobs.encode(data + binascii.crc_hqx(data, 0xFFFF).to_bytes(2))

    def first_event(frames):
        return next(one for one in frames if one[1] == "down" and decode_report(one[2]).name == "event")

    line = rewrite(log, first_event, another_event)
    ran = cli("replay", log)
    assert ran.code == 1 and f"line {line}: the log has 'event'" in ran.out
    assert "its event is 77, but 1 in the replay" in ran.out


@pytest.mark.parametrize("which", [0, 1, 4, 30, -1])
def test_a_flipped_bit_is_shown_at_its_line(cli, log, which):
    line = rewrite(log, lambda frames: frames[which], lambda frame: frame[:-1] + bytes([frame[-1] ^ 1]))
    ran = cli("replay", log)
    assert ran.code == 1 and "DIFFERS" in ran.out and f"line {line}: the log has a damaged frame" in ran.out


def test_a_missing_report_is_a_difference(cli, log):
    lines = log.read_text().splitlines(keepends=True)
    log.write_text("".join(lines[:3] + lines[4:]))
    ran = cli("replay", log)
    assert ran.code == 1 and "line 4: the log has 'housekeeping'" in ran.out


def test_a_torn_last_line_is_kept_and_the_log_goes_on(cli, log):
    log.write_bytes(torn := log.read_bytes()[:-20])
    last = torn.count(b"\n") + 1
    first = cli("replay", log)
    assert first.code == 0 and SAME in first.out and f"line {last}" in first.err
    cli("replay", DODGE, *SETTINGS, "--log", log)
    assert log.read_bytes().startswith(torn + b'\n{"backsweep_link_log": 1,')
    second = cli("replay", log)
    assert second.code == 0 and "2 avoided, 1 cleared" in second.out


def test_another_file_is_not_appended_to(cli, tmp_path):
    (notes := tmp_path / "notes").write_text("mine")
    ran = cli("status", "--log", notes)
    assert (ran.code, notes.read_text()) == (2, "mine") and "not a link log" in ran.err


def test_a_later_version_is_refused(cli, log):
    log.write_text(log.read_text().replace('_log": 1', '_log": 2'))
    ran = cli("replay", log)
    assert ran.code == 2 and "line 1" in ran.err and "version 1 only" in ran.err


def test_a_log_of_version_1_still_tells_its_story(cli):
    """Its bytes need not repeat: the planner may have changed since."""
    ran = cli("replay", Path(__file__).parents[1] / "link/version-1.log", "--json")
    assert ran.err == "" and outcomes(ran.objects[0]) == [(["DODGE-2"], "avoided")]
    assert ran.objects[0]["delta_v_m_s"] == pytest.approx(0.251, abs=1e-3)
