"""The OCM, read by another library and flown by other code."""

import numpy as np
import pytest

from tests.support import orbits
from tests.support.ephemerides import (
    COVARIANCE,
    TERMS,
    TIMES,
    add,
    arcs_of,
    as_xml,
    in_frame,
    itc,
    oem,
    plain,
    segment,
    truth,
)


def table(made, lines):
    """Times from TCA, and the numbers as written."""
    words = [line.split() for line in lines]
    return np.array([made.seconds(row[0]) for row in words]), np.array([row[1:] for row in words], float)


@pytest.mark.parametrize(
    ("flags", "orbit"),
    [
        ("--accel 3.75e-4 --miss 2000", "low"),
        ("--accel 1 --miss 300", "low"),
        ("--accel 1e-3 --miss 2000 --attitude tangential --no-thrust 1500/900", "low"),
        ("--accel 1e-3 --miss 2000", "eccentric"),
        ("--accel 0.05 --miss 2000", "geostationary"),
    ],
)
def test_the_trajectory_and_the_flown_manoeuvre_each_give_the_planned_miss(case, flags, orbit):
    made = case(flags, orbit)
    assert made.export("ocm").code == 0
    data, planned = made.read().body.segment.data, made.plan["verified"]["miss_m"]
    (path,), (burn,) = data.traj, data.man
    assert (path.traj_ref_frame, path.traj_type, burn.man_ref_frame) == ("EME2000", "CARTPV", "RSW_ROTATING")
    assert burn.man_composition == "TIME_ABSOLUTE, MAN_DURA, ACC_X, ACC_Y, ACC_Z"
    times, states = table(made, path.traj_line)
    assert made.miss(1e3 * states[times == 0][0]) == pytest.approx(planned, abs=0.01)
    assert [made.seconds(path.useable_start_time), made.seconds(path.useable_stop_time)] == [
        times[5],
        times[-6],
    ]

    now, state = times[0], 1e3 * states[0]
    for ignition, (duration, *accel) in zip(*table(made, burn.man_line), strict=True):
        assert ignition > now - 1e-9
        state = orbits.propagate(state, ignition - now, j2=True)
        state, now = orbits.propagate(state, duration, 1e3 * np.array(accel), j2=True), ignition + duration
    assert made.miss(orbits.propagate(state, -now, j2=True)) == pytest.approx(planned, abs=0.01)


def test_a_mass_and_an_isp_give_the_propellant(case):
    made = case("--accel 3.75e-4 --mass 40 --isp 60 --miss 1000")
    assert made.export("ocm").err == ""
    message = made.read().body.segment
    (burn,) = message.data.man
    assert burn.man_composition.split(", ")[2] == "DELTA_MASS" and message.data.phys.wet_mass.value == 40
    left = 40 + table(made, burn.man_line)[1][:, 1].sum()
    assert 60 * 9.80665 * np.log(40 / left) == pytest.approx(made.plan["delta_v_m_s"], rel=1e-9)
    assert message.metadata.ocm_data_elements == "ORB, PHYS, MAN, PERT"


def test_a_safe_plan_has_no_manoeuvre_and_another_identifier(case):
    identifiers = set()
    for miss, burns in (1000, 1), (50, 0):
        made = case(f"--accel 1e-3 --miss {miss}")
        assert made.export("ocm").code == 0 and len(made.read().body.segment.data.man) == burns
        identifiers.add(made.read().header.message_id)
    assert len(identifiers) == 2


def with_covariance(frame="EME2000", system="UTC"):
    return oem(segment(TIMES, truth(TIMES), frame, system), COVARIANCE)


@pytest.mark.parametrize(
    ("content", "frame", "epochs"),
    [
        (with_covariance, "EME2000", [0]),
        (lambda: as_xml(with_covariance("TEME", "GPS")), "TEME", [-18]),
        (lambda: itc(TIMES, truth(TIMES)), "EME2000", list(TIMES)),
    ],
    ids=["KVN", "XML", "ITC"],
)
def test_the_operators_orbit_and_covariance_are_carried_over_in_utc(case, content, frame, epochs):
    made = case()
    assert add(made, content(), "ocm").code == 0
    data = made.read().body.segment.data
    (path,), (covariance,) = data.traj, data.cov
    times, states = table(made, path.traj_line)
    burnt = in_frame(frame, TIMES, truth(TIMES, arcs_of(made.plan)))
    assert path.traj_ref_frame == frame and times.tolist() == list(TIMES)
    assert abs(1e3 * states[:, :6] - burnt[:, :6]).max() < 0.1
    assert path.traj_type == {6: "CARTPV", 9: "CARTPVA"}[states.shape[1]]
    times, terms = table(made, covariance.cov_line)
    assert (covariance.cov_ref_frame, covariance.cov_ordering.value) == ("RSW_INERTIAL", "LTM")
    assert times.tolist() == epochs and (terms == TERMS).all()


def test_each_segment_and_each_set_of_axes_has_its_own_block(case):
    made, rows = case(), truth(TIMES)[:, :6]
    own_axes = COVARIANCE.replace("COV_REF_FRAME = RTN\n", "")
    parts = segment(TIMES[:26], rows[:26]), segment(TIMES[25:], rows[25:], "GCRF")
    assert add(made, oem(*parts, own_axes, COVARIANCE.replace("RTN", "TNW")), "ocm").code == 0
    data = made.read().body.segment.data
    assert [path.traj_ref_frame for path in data.traj] == ["EME2000", "GCRF"]
    assert data.traj[0].useable_stop_time == data.traj[1].useable_start_time
    assert [block.cov_ref_frame for block in data.cov] == ["GCRF", "TNW_INERTIAL"]


def test_padding_never_cuts_off_the_encounter(case):
    made = case()
    assert add(made, plain(TIMES[:32]), "ocm").code == 0
    assert made.seconds(made.read().body.segment.data.traj[0].useable_stop_time) == TIMES[31]


def test_two_covariances_for_one_time_are_refused(case):
    ran = add(case(), with_covariance() + COVARIANCE.replace("1.5e-12", "1e-12"), "ocm")
    assert ran.code == 2 and "precise.oem, line 85: there are two covariances" in ran.err


def test_the_operators_details_are_written_in_the_standards_order(case):
    made = case()
    words = [
        f"--keyword={text}" for text in ("owner=Ours Ltd", "ORIGINATOR_PHONE = +1 555", "ORIGINATOR=OURS")
    ]
    assert made.export("ocm", *words, "--keyword=TRAJ_BASIS=SIMULATED").code == 0
    message, text = made.read(), made.out.read_text()
    assert (message.header.originator, message.body.segment.metadata.owner) == ("OURS", "Ours Ltd")
    assert text.index("PHONE = +1 555") < text.index("OWNER") < text.index("TRAJ_BASIS = SIMULATED")


@pytest.mark.parametrize(
    ("kind", "keywords", "cause"),
    [
        ("ocm", ["TIME_SYSTEM=TAI"], "one of ORIGINATOR,"),
        ("ocm", ["OWNER"], "KEY=VALUE"),
        ("ocm", ["OWNER=a", "owner=b"], "twice"),
        ("ocm", ["OWNER=" + "a" * 250], "one line"),
        ("oem", ["OWNER=a"], "is for --format ocm"),
    ],
)
def test_a_wrong_keyword_is_refused(case, kind, keywords, cause):
    made = case()
    ran = made.export(kind, *(f"--keyword={text}" for text in keywords))
    assert ran.code == 2 and cause in ran.err and not made.out.exists()
