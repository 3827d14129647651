from datetime import UTC, datetime

import pytest

from ground import Instant, Settings, SettingsError, load_settings
from tests.support.messages import kvn_message


@pytest.mark.parametrize(
    ("given", "named"),
    [
        ({"accel": None}, "--accel"),
        ({"accel": 0}, "--accel: must be above 0"),
        ({"accel": float("nan")}, "--accel"),
        ({"accel": True}, "--accel"),
        ({"thrust": 0.01, "mass": 4}, "not both"),
        ({"accel": None, "thrust": 0.01}, "--mass"),
        ({"accel": None, "thrust": 100, "mass": 4}, "the limit is 1"),
        ({"accel": None, "mass": 4}, "the thrust is not known"),
        ({"isp": 0}, "--isp: must be at least 1"),
        ({"pc": 1}, "--pc: must be below 1"),
        ({"miss": -5}, "--miss"),
        ({"method": "fuel"}, "needs --lead"),
        ({"method": "fastest"}, "optimal, greedy or fuel"),
        ({"no_refine": True}, "--no-refine is for --method greedy"),
        ({"trigger_pc": 1e-7}, "--trigger-pc 1e-07 is below"),
        ({"miss": 500, "pc_model": "chan"}, "--pc-model"),
        ({"thrust_margin": 1}, "--thrust-margin"),
        ({"nodes_per_orbit": 60.5}, "whole number"),
        ({"no_thrust": ["0/900"]}, "FROM must be the larger"),
        ({"no_thrust": ["-300/-900"]}, "after TCA"),
        ({"no_thrust": ["900"]}, "FROM/TO"),
        ({"no_thrust": ["2027-01-05T11:00:00/0"]}, "--no-thrust"),
        ({"no_thrust": ["2027-01-05T11:00:00/2027-01-05T10:00:00"]}, "must end after"),
        ({"now": "2027-02-30T00:00:00"}, "--now"),
    ],
)
def test_nonsense_is_refused_by_name(given, named):
    with pytest.raises(SettingsError, match=named):
        Settings(**{"accel": 1e-4} | given)


@pytest.mark.parametrize(
    ("line", "given", "accel_m_s2", "mass"),
    [
        ("accel = 1e-4", {}, 1e-4, 40),
        ("accel = 1e-4", {"mass": 50}, 1e-4, 50),
        ("accel = 1e-4", {"thrust": 0.02}, 5e-4, 40),
        ("thrust = 0.02", {"mass": 50}, 4e-4, 50),
        ("thrust = 0.02", {"accel": 1e-4}, 1e-4, 40),
    ],
)
def test_the_mass_goes_with_either_way_to_give_the_thrust(tmp_path, line, given, accel_m_s2, mass):
    (tmp_path / "s.toml").write_text(f"{line}\nmass = 40\nisp = 1500\n")
    settings = load_settings(tmp_path / "s.toml", **given)
    assert (settings.accel_m_s2, settings.mass, settings.isp) == (pytest.approx(accel_m_s2), mass, 1500)


def test_the_default_target_gives_way_to_a_miss_target():
    assert Settings(accel=1e-4).target_pc == 1e-6
    assert Settings(accel=1e-4, miss=500).target_pc is None


def test_times_may_be_text_or_datetimes():
    noon = Instant.parse("2027-01-05T12:00:00Z")
    for now in ("2027-005T12:00:00", datetime(2027, 1, 5, 12), datetime(2027, 1, 5, 12, tzinfo=UTC), noon):
        assert Settings(accel=1e-4, now=now).now == noon


CLEAN = 'version = 1\naccel = 3e-4\nmethod = "greedy"\nno-refine = true\nno-thrust = ["900/0"]\n'


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r\n").encode(),
        ("# Schub für Tag 3\n" + CLEAN).encode("cp1252"),
        CLEAN.upper().encode(),
        CLEAN.replace("no-", "no_").replace("version = 1\n", "").encode(),
        CLEAN.replace("3e-4", "3e−4").replace('"greedy"', "“Greedy”").replace(" = ", "\xa0= ").encode(),
        CLEAN.replace('["900/0"]', '"900/0"').replace("3e-4", '"3e-4"').encode(),
    ],
)
def test_an_ordinary_file_reads_as_a_clean_one(tmp_path, content):
    (tmp_path / "s.toml").write_bytes(content)
    expected = Settings(accel=3e-4, method="greedy", no_refine=True, no_thrust=["900/0"])
    assert load_settings(tmp_path / "s.toml") == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("acel = 1e-4", "unknown key 'acel'; did you mean accel"),
        ("accel = 1,5e-4", "line 1"),
        ("accel = 1e-4\nACCEL = 2e-4", "twice"),
        ("version = 2", "version 2 is not known"),
        ("accel = [1]", "--accel"),
    ],
)
def test_a_bad_file_is_named_with_the_cause(tmp_path, text, cause):
    (tmp_path / "s.toml").write_text(text)
    with pytest.raises(SettingsError, match=rf"s\.toml: .*{cause}"):
        load_settings(tmp_path / "s.toml")


def test_a_flag_wins_over_the_file(cli, tmp_path):
    (tmp_path / "s.toml").write_text("thrust = 0.015\nmass = 40\nmiss = 500\nnow = 2027-01-05T00:00:00Z")
    (tmp_path / "a.cdm").write_text(kvn_message())
    flags = ("--config", tmp_path / "s.toml", "--miss", 900, "--accel", 1e-3, "--json")
    (plan,) = cli("plan", tmp_path / "a.cdm", *flags).objects
    assert plan["verified"]["miss_m"] == pytest.approx(900, abs=0.5)
    assert plan["delta_v_m_s"] / plan["lead_time_s"] == pytest.approx(1e-3)
    assert plan["wait_s"] + plan["lead_time_s"] == pytest.approx(43_200)
