"""The limits of the short-encounter model, on messages of our own."""

import numpy as np
import pytest

from tests.support import orbits
from tests.support.messages import PRIMARY, SECONDARY, kvn_message

ACCEL = ("--accel", "3.75e-4")
EXACT = (*ACCEL, "--pc-model", "exact")
RADIUS_M = 7e6
LATE_SIGMA_S = 6.0


def covariance(state, sigma_r, sigma_s):
    """Errors in height and in timing along the orbit, and a little out of its plane, in RTN."""
    axes = orbits.rtn(state)
    timing = (np.reshape(orbits.derivative(state, orbits.COAST, False), (2, 3)) @ axes.T).ravel()
    factor = np.column_stack([sigma_s * timing, sigma_r * np.eye(6)[0], 5 * np.eye(6)[2]])
    return (factor @ factor.T)[np.tril_indices(6)].tolist()


def scene(late_s, height_m):
    """A circular orbit, crossed at a right angle `height_m` higher by the perigee of an eccentric one."""
    first = orbits.from_elements(RADIUS_M)
    second = orbits.propagate(orbits.from_elements((RADIUS_M + height_m) / 0.4, 0.6, 90), -late_s)
    _, first, second = orbits.closest_approach(first, second)
    return first, second, covariance(first, 6, 0.005), covariance(second, 8, LATE_SIGMA_S)


@pytest.mark.parametrize(("late_s", "height_m"), [(10, 0), (14, 30), (0.1, 25)])
def test_the_curved_probability_matches_the_closed_form(cli, tmp_path, late_s, height_m):
    """The orbits can only meet where they cross, so the height there and the lateness are the Gaussians."""
    first, second, *covariances = scene(late_s, height_m)
    (tmp_path / "a.cdm").write_text(kvn_message(first, second, *covariances, hbr_m=10))
    (plan,) = cli("plan", tmp_path, *ACCEL, "--json").objects
    speeds = np.linalg.norm([first[3:], second[3:]], axis=1)
    closing = speeds.prod() / np.hypot(*speeds)
    expected = orbits.disc_probability((height_m, closing * late_s), (10, closing * LATE_SIGMA_S), 10)
    assert plan["before"]["pc_curved"] == pytest.approx(expected, rel=2e-3)


@pytest.fixture
def hidden_risk(tmp_path):
    """The straight line passes well clear of the satellite; the orbit goes through it."""
    (tmp_path / "hidden.cdm").write_text(kvn_message(*scene(10, 0), hbr_m=10))
    return tmp_path / "hidden.cdm"


def test_a_safe_that_curvature_overturns_cannot_be_missed(cli, hidden_risk):
    ran = cli("plan", hidden_risk, *EXACT, "--json")
    (plan,) = ran.objects
    assert (plan["status"], plan["warnings"][0]["code"]) == ("safe", "pc_2d_doubtful")
    assert "too low" in ran.err
    assert "NOT SAFE" in ran.err
    alone, together = cli("plan", hidden_risk, *EXACT).out, cli("plan", hidden_risk, hidden_risk, *EXACT).out
    assert alone.startswith("DOUBTFUL")
    assert "NO BURN NEEDED" not in alone
    assert "safe? DOUBTFUL!" in together and "2 safe (2 of them DOUBTFUL)" in together
    assert "2 with pc_2d_doubtful" in together.splitlines()[-1]
    assert "pc_2d_doubtful" in cli("plan", hidden_risk, *EXACT, "--csv").out


def test_a_burn_that_curvature_undoes_is_flagged(cli, tmp_path):
    (tmp_path / "a.cdm").write_text(kvn_message(*scene(4, 10), hbr_m=10))
    (plan,) = cli("plan", tmp_path, *EXACT, "--json").objects
    assert plan["status"] == "planned"
    assert "pc_2d_doubtful_after_burn" in [warning["code"] for warning in plan["warnings"]]


@pytest.mark.parametrize(("angle", "sigma_t"), [(0.1, 100), (0.5, 3000)], ids=["slow", "long"])
@pytest.mark.parametrize("target", [(), ("--miss", 50)])
def test_a_slow_or_long_encounter_is_never_safe_by_the_straight_line(cli, tmp_path, angle, sigma_t, target):
    drift = orbits.crossing(orbits.ORBITS["low"], angle, miss=(3000, 0))
    wide = (1e4, 0, sigma_t**2, 0, 0, sigma_t**2)
    (tmp_path / "a.cdm").write_text(kvn_message(drift.primary, drift.secondary, wide, wide))
    ran = cli("plan", tmp_path, *EXACT, *target, "--json")
    assert (ran.code, ran.objects[0]["status"], ran.objects[0]["before"]["pc"]) == (1, "unsupported", None)


def test_a_covariance_that_is_not_positive_definite_is_clipped_as_cara_does(cli, tmp_path):
    negative = (-900.0, 0, 40_000, 0, 0, 225)
    near = (PRIMARY[0] + 5, *SECONDARY[1:])
    (tmp_path / "a.cdm").write_text(kvn_message(PRIMARY, near, negative, negative))
    (plan,) = cli("plan", tmp_path, *ACCEL, "--json").objects
    assert [warning["code"] for warning in plan["warnings"]] == ["covariance_clipped"]
    assert plan["before"]["pc"] == pytest.approx(
        orbits.disc_probability((5, 0), (20e-4, 40_225**0.5), 20), rel=1e-6
    )
    assert plan["status"] == "planned"


def test_one_indefinite_covariance_is_reported_even_if_the_sum_is_sound(cli, tmp_path):
    (tmp_path / "a.cdm").write_text(kvn_message(primary_covariance=(-4.0, 0, 40_000, 0, 0, 225)))
    (plan,) = cli("plan", tmp_path, *ACCEL, "--json").objects
    assert "covariance_indefinite" in [warning["code"] for warning in plan["warnings"]]


def test_a_placeholder_covariance_gives_no_probability(cli, tmp_path):
    (tmp_path / "a.cdm").write_text(kvn_message(secondary_covariance=(4.068e15, 0, 4.068e15, 0, 0, 4.068e15)))
    (refused,) = cli("plan", tmp_path, *ACCEL, "--json").objects
    assert refused["status"] == "rejected"
    assert "placeholder" in refused["reason"]
    (plan,) = cli("plan", tmp_path, *ACCEL, "--miss", 500, "--json").objects
    assert (plan["status"], plan["before"]["pc"]) == ("planned", None)


@pytest.mark.parametrize("name", ["90002", "000090002", "debris", "OBJECT2"])
def test_satellite_picks_an_object_by_number_or_name(cli, tmp_path, name):
    (tmp_path / "a.cdm").write_text(kvn_message())
    assert "Satellite     DEBRIS (90002)" in cli("plan", tmp_path, *ACCEL, "--satellite", name).out
    assert "neither object: they are OURSAT" in cli("plan", tmp_path, *ACCEL, "--satellite", "9000").out


def test_the_doubt_reaches_the_satellites_status_and_its_log(cli, hidden_risk, tmp_path):
    link = ("--link", f"sim:{tmp_path / 'sim'}")
    cli("uplink", hidden_risk, *EXACT, *link)
    assert "WARNING: the straight-line Pc does not hold" in cli("mode", "active", *link).out
    assert cli("status", "--json", *link).objects[0]["events"][0]["pc_doubtful"] is True
    cli("status", "--now", "2027-01-06T00:00:00", *link)
    for source in ((tmp_path / "sim.log",), (hidden_risk, *EXACT)):
        (event,) = cli("replay", *source, "--json").objects[0]["events"]
        assert (event["outcome"], event["warnings"][0]["code"]) == ("cleared", "pc_2d_doubtful")
        assert "1 cleared (1 by a doubtful Pc)" in cli("replay", *source, "--out", tmp_path / "page.html").out
        assert 'class="card safe"' not in (tmp_path / "page.html").read_text()


@pytest.mark.parametrize(("hbr", "codes"), [(0.02, ["hbr_far_below"]), (5, [])])
def test_a_radius_that_looks_like_kilometres_is_questioned(cli, tmp_path, hbr, codes):
    (tmp_path / "a.cdm").write_text(kvn_message(hbr_m=20))
    (plan,) = cli("plan", tmp_path / "a.cdm", *ACCEL, "--hbr", hbr, "--json").objects
    assert [warning["code"] for warning in plan["warnings"] if warning["code"].startswith("hbr")] == codes
