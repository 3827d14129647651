"""Returns, and `--together`, in each kind of file."""

import numpy as np
import pytest
from ccsds_ndm.ndm_io import NdmIo

from tests.ground.export.conftest import read_ocm
from tests.support import convoys, orbits
from tests.support.convoys import ACCEL, encounter, seconds

FLAGS = ("--accel", ACCEL, "--return-to", "slot", "--return-within", 3)
COLUMNS = ("x", "y", "z", "x_dot", "y_dot", "z_dot")


@pytest.fixture(params=["alone", "together"])
def scene(request, cli, tmp_path):
    """The words that name the input, its events, and the thrust that `plan` gives."""
    events = [encounter("A", 0.0)]
    if request.param == "together":
        events += [encounter("B", 2900.0, (-20, 10), 120), encounter("C", -4000.0, (9000, 0))]
    words = [event.write(tmp_path) for event in events] + [*FLAGS] + ["--together"] * (len(events) > 1)
    (plan,) = cli("plan", *words, "--json").objects
    return words, events, convoys.segments_of(plan["burns"]) if "burns" in plan else convoys.thrust_of(plan)


def rows_of(path):
    vectors = NdmIo().from_path(path).body.segment[0].data.state_vector
    return {seconds(v.epoch): 1e3 * np.array([getattr(v, name).value for name in COLUMNS]) for v in vectors}


def unburnt_oem(path, last_s):
    times_s, lines, state = range(-5000, last_s, 60), [], convoys.state_at(-5000)
    for time_s in times_s:
        lines.append(" ".join([convoys.date(time_s), *(f"{value / 1e3:.12f}" for value in state)]))
        state = orbits.propagate(state, 60, j2=True)
    head = (
        "CCSDS_OEM_VERS = 2.0\nCREATION_DATE = 2027-01-01T00:00:00\nORIGINATOR = US\nMETA_START\n"
        "OBJECT_NAME = OURSAT\nOBJECT_ID = 2026-001A\nCENTER_NAME = EARTH\nREF_FRAME = EME2000\n"
        f"TIME_SYSTEM = UTC\nSTART_TIME = {convoys.date(times_s[0])}\n"
        f"STOP_TIME = {convoys.date(times_s[-1])}\n"
    )
    path.write_text(head + "META_STOP\n" + "\n".join(lines) + "\n")
    return path


@pytest.mark.parametrize("own", [True, False], ids=["our orbit", "the operator's"])
def test_an_oem_follows_all_the_thrust_and_covers_every_event(cli, scene, tmp_path, own):
    (words, events, thrust), out = scene, tmp_path / "out.oem"
    more = [] if own else ["--ephemeris", unburnt_oem(tmp_path / "in.oem", 24_000)]
    ran = cli("export", *words, "--format", "oem", "--out", out, *more)
    rows = rows_of(out)
    assert (
        ran.code == 0
        and all(line.endswith("[abrupt_turn]") for line in ran.err.splitlines())
        and max(rows) > thrust[-1][1]
        and "Return to the slot" in out.read_text()
    )
    assert not own or all(event.time_s in rows for event in events)
    for time_s in [*list(rows)[:: len(rows) // 5], max(rows)]:
        assert np.linalg.norm(rows[time_s][:3] - convoys.state_at(time_s, thrust)[:3]) < 0.5


def test_an_ephemeris_that_ends_before_the_return_is_refused(cli, scene, tmp_path):
    short = unburnt_oem(tmp_path / "in.oem", 4000)
    ran = cli("export", *scene[0], "--format", "oem", "--out", tmp_path / "out.oem", "--ephemeris", short)
    assert ran.code == 2 and "does not cover all of the thrust" in ran.err


def test_an_opm_has_a_block_for_each_burn_and_says_its_purpose(cli, scene, tmp_path):
    (words, _, thrust), out = scene, tmp_path / "out.opm"
    assert cli("export", *words, "--format", "opm", "--out", out).code == 0
    blocks = NdmIo().from_path(out).body.segment.data.maneuver_parameters
    assert [seconds(block.man_epoch_ignition) for block in blocks] == pytest.approx(
        [start for start, *_ in thrust], abs=1e-5
    )
    assert (blocks[0].comment, blocks[-1].comment) == (["Dodge."], ["Return."])


def test_an_ocm_has_the_dodge_and_the_return_and_they_fly_its_trajectory(cli, scene, tmp_path):
    (words, events, thrust), out = scene, tmp_path / "out.ocm"
    assert cli("export", *words, "--format", "ocm", "--out", out).code == 0
    ocm = read_ocm(out)
    assert [(block["MAN_ID"], block["MAN_PURPOSE"]) for block in ocm.burns] == [
        ("DODGE_1", "COLA"),
        ("RETURN_2", "ORBIT"),
    ]
    lines = [line.split() for block in ocm.burns for line in block["lines"]]
    read = [
        (seconds(epoch), seconds(epoch) + float(duration), 1e3 * np.array(accel, float) / ACCEL)
        for epoch, duration, *accel in lines
    ]
    assert np.array([np.hstack(arc) for arc in read]) == pytest.approx(
        np.array([np.hstack(arc) for arc in thrust]), abs=1e-5
    )
    rows = {
        seconds(epoch): 1e3 * np.array(values, float)
        for epoch, *values in map(str.split, ocm.paths[0]["lines"])
    }
    for time_s in [*(event.time_s for event in events), max(rows)]:
        assert np.linalg.norm(rows[time_s][:3] - convoys.state_at(time_s, read)[:3]) < 0.5


def test_a_message_off_the_propagated_orbit_is_warned_of(cli, tmp_path):
    encounter("A", 0.0).write(tmp_path)
    moved = orbits.crossing(convoys.state_at(2900.1), 70.0, (9.0, 9.0), convoys.SIGMAS_M)
    convoys.Encounter("B", 2900.0, moved).write(tmp_path)
    ran = cli(
        "export", tmp_path, "--accel", ACCEL, "--together", "--format", "oem", "--out", tmp_path / ".out"
    )
    assert ran.code == 0 and "B: the orbit of A" in ran.err and "[messages_disagree]" in ran.err


def test_nothing_is_written_over_an_input_or_for_a_bad_set(cli, tmp_path):
    first, slow = encounter("A", 0.0).write(tmp_path), encounter("S", 9000.0, angle=0.001).write(tmp_path)
    words, out = ("--accel", ACCEL, "--format", "oem", "--pc-model", "exact"), tmp_path / "out.oem"
    assert "would overwrite" in cli("export", tmp_path, *words, "--together", "--out", first).err
    assert "--together" in cli("export", first, slow, *words, "--out", out).err
    assert cli("export", tmp_path, *words, "--together", "--out", out).code == 1
    assert cli("export", first, tmp_path / "none", *words, "--together", "--out", out).code == 2
    assert not out.exists()
