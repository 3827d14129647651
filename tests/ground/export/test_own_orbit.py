"""The OEM by our own dynamics, and the OPM, read by another library and flown by other code."""

from itertools import pairwise

import numpy as np
import pytest
from scipy.interpolate import BarycentricInterpolator

from tests.support import messages, orbits

BURNS = {
    "low": ("--accel 3.75e-4 --miss 2000", "low"),
    "short and strong": ("--accel 1 --miss 300", "low"),
    "with coasts": ("--accel 1e-3 --miss 2000 --attitude tangential --no-thrust 1500/900", "low"),
    "eccentric": ("--accel 1e-3 --miss 2000", "eccentric"),
    "geostationary": ("--accel 0.05 --miss 2000", "geostationary"),
}


@pytest.mark.parametrize("name", BURNS)
def test_an_oem_gives_the_planned_miss_by_row_and_the_flown_orbit_between_rows(case, name):
    made = case(*BURNS[name])
    plan, accel = made.plan, float(made.flags[1])
    assert made.export("oem").code == 0
    times, states = made.rows()
    assert times[0] < -plan["lead_time_s"] and times[-1] >= orbits.period(made.conjunction.primary)
    assert made.miss(states[times == 0][0]) == pytest.approx(plan["verified"]["miss_m"], abs=0.01)

    closest = np.argmin(abs(times - plan["verified"]["tca_shift_s"]))
    other = orbits.propagate(made.conjunction.secondary, times[closest], j2=True)
    picked = np.linalg.norm(states[closest, :3] - other[:3])
    assert picked == pytest.approx(plan["verified"]["miss_m"], abs=0.01)

    middles = (times[3:-4] + times[4:-3]) / 2
    marks = sorted({*middles, *(part[edge] for part in plan["segments"] for edge in ("start_s", "end_s"))})
    state, errors = orbits.propagate(made.conjunction.primary, marks[0], j2=True), []
    for start, end in pairwise(mark for mark in marks if mark < 600):
        active = [part for part in plan["segments"] if part["start_s"] <= start < part["end_s"]]
        thrust = accel * np.array(active[0]["direction_rtn"]) if active else orbits.COAST
        state = orbits.propagate(state, end - start, thrust, j2=True)
        near = slice(np.searchsorted(times, end) - 4, np.searchsorted(times, end) + 4)
        errors.append(np.linalg.norm(BarycentricInterpolator(times[near], states[near, :3])(end) - state[:3]))
    assert max(errors) < 0.1


@pytest.mark.parametrize("name", BURNS)
def test_flying_an_opms_blocks_gives_the_planned_miss(case, name):
    made = case(*BURNS[name])
    assert made.export("opm").code == 0
    data = made.read().body.segment.data
    now, state = made.seconds(data.state_vector.epoch), made.values(data.state_vector)
    for block in data.maneuver_parameters:
        ignition, duration = made.seconds(block.man_epoch_ignition), block.man_duration.value
        assert ignition > now - 1e-9 and block.man_ref_frame == "RTN" and block.man_delta_mass.value == 0
        parts = block.man_dv_1, block.man_dv_2, block.man_dv_3
        assert {part.units.value for part in parts} == {"km/s"}
        state = orbits.propagate(state, ignition - now, j2=True)
        state = orbits.propagate(state, duration, [1e3 * part.value / duration for part in parts], j2=True)
        now = ignition + duration
    miss = made.miss(orbits.propagate(state, -now, j2=True))
    assert miss == pytest.approx(made.plan["verified"]["miss_m"], abs=0.01)


@pytest.mark.parametrize("thrust", ["--thrust 0.015", "--accel 3.75e-4"])
def test_with_a_mass_and_an_isp_an_opms_losses_follow_the_rocket_equation(case, thrust):
    made = case(f"{thrust} --mass 40 --isp 60 --miss 1000")
    assert made.export("opm").err == ""
    data = made.read().body.segment.data
    losses = [block.man_delta_mass.value for block in data.maneuver_parameters]
    assert data.spacecraft_parameters.mass.value == 40 and len(losses) > 1 and max(losses) < 0
    assert 60 * 9.80665 * np.log(40 / (40 + sum(losses))) == pytest.approx(made.plan["delta_v_m_s"], rel=1e-9)


@pytest.mark.parametrize(
    ("flags", "warning"),
    [
        ("", "give --mass in kg and --isp in seconds [opm_without_mass]"),
        ("--isp 1500", "give --mass in kg [opm_without_mass]"),
        ("--mass 40", "give --isp in seconds [opm_without_isp]"),
    ],
)
def test_without_both_an_opm_has_no_loss_and_the_cure_is_named(case, flags, warning):
    made = case(f"--accel 3.75e-4 {flags}")
    assert warning in made.export("opm").err
    text = made.out.read_text()
    assert ("\nMASS" in text) == ("--mass" in flags) and "MAN_DELTA_MASS = 0.0 [kg]" in text
    assert "WARNING (opm_without_" in text


def test_a_safe_plan_exports_the_unchanged_orbit_and_says_so(case):
    made = case("--accel 1e-3 --miss 50")
    ran = made.export("oem")
    times, states = made.rows()
    assert ran.code == 0 and "unchanged" in ran.out and "unchanged" in made.read().header.comment[0]
    assert states[times == 0][0] == pytest.approx(made.conjunction.primary, abs=1e-3)
    assert made.export("opm").code == 0
    data = made.read().body.segment.data
    assert not data.maneuver_parameters
    assert made.values(data.state_vector) == pytest.approx(made.conjunction.primary, abs=1e-6)


def test_the_second_object_is_exported_when_it_burns(case):
    made = case("--accel 1e-3 --miss 50 --satellite 90002")
    made.export("opm")
    segment = made.read().body.segment
    assert (segment.metadata.object_name, segment.metadata.object_id) == ("DEBRIS", "90002")
    assert made.values(segment.data.state_vector) == pytest.approx(made.conjunction.secondary, abs=1e-6)


@pytest.mark.parametrize("kind", ["oem", "opm"])
def test_names_stay_within_the_standards_characters_and_lines(case, kind):
    made = case(names=("Ørsted é [km] = 衛\u2028" + "x" * 400, "META_START"), message_id="y" * 400)
    assert made.export(kind).code == 0
    lines = made.out.read_bytes().decode("ascii").splitlines()
    assert all(line.isprintable() and len(line) <= 254 for line in lines)
    segment = made.read().body.segment
    assert (segment[0] if kind == "oem" else segment).metadata.object_name.startswith("?rsted e (km) - ? xx")


def test_the_international_designator_comes_before_the_catalogue_number(case):
    made = case()
    line = "INTERNATIONAL_DESIGNATOR = 1998-067A"
    made.cdm.write_text(messages.with_line(made.cdm.read_text(), "INTERNATIONAL_DESIGNATOR", line))
    made.export("opm")
    assert made.read().body.segment.metadata.object_id == "1998-067A"
