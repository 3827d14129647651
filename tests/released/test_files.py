"""Link logs, settings files and a key that the release wrote or read."""

import pytest

import ground
from tests.released import recorded, surface
from tests.released.recorded import FIXTURES, MESSAGES, differences
from tests.support.target import Target, on_tcp

LOGS, SETTINGS = recorded.load("logs"), recorded.load("settings")


@pytest.mark.parametrize("name", LOGS)
def test_a_log_opens_whole_and_tells_the_same_events_outcomes_and_thrust(cli, tmp_path, name):
    ran = cli("replay", recorded.copy(name, tmp_path), "--json")
    story = {field: LOGS[name][field] for field in ("events", "burns", "delta_v_m_s")}
    assert differences(story, ran.objects[0]) == []
    assert "unreadable" not in ran.err and "lost" not in ran.err


@pytest.mark.parametrize("name", LOGS)
def test_a_log_repeats_without_a_difference(cli, tmp_path, name):
    ran = cli("replay", recorded.copy(name, tmp_path), "--json")
    assert ran.objects[0]["first_difference"] is None
    assert (ran.code, ran.objects[0]["identical_frames"]) == (0, LOGS[name]["identical_frames"])


def test_a_log_can_be_added_to(cli, tmp_path):
    log = recorded.copy("operator.log", tmp_path)
    assert cli("status", "--link", f"sim:{tmp_path / 'state'}", "--log", log).code == 0
    assert log.read_bytes().startswith(recorded.content("operator.log") + b"{")


@pytest.mark.parametrize("name", SETTINGS)
def test_a_settings_file_gives_the_same_values_and_the_same_plan(cli, name):
    values = surface.plain(ground.load_settings(FIXTURES / name))
    assert differences(SETTINGS[name]["values"], values, rel=0, seconds=0) == []
    (plan,) = cli("plan", MESSAGES / "dodge-2.cdm", "--config", FIXTURES / name, "--json").objects
    assert differences(SETTINGS[name]["plan"], plan) == []


def test_a_key_file_signs_for_a_target_that_holds_its_key(cli, tmp_path):
    key = recorded.copy("test-only.key", tmp_path)
    with on_tcp(Target(recorded.key())) as url:
        ran = cli("status", "--json", "--link", url, "--key", key, "--log", tmp_path / "log")
    assert (ran.code, ran.objects[0]["forged_frames"]) == (0, 0)
