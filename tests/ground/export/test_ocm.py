"""The OCM, read by another library and flown by other code."""

import numpy as np
import pytest

from tests.ground.export.conftest import read_ocm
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
    data, planned = read_ocm(made.out), made.plan["verified"]["miss_m"]
    (path,), (burn,) = data.paths, data.burns
    assert (path["TRAJ_REF_FRAME"], path["TRAJ_TYPE"], burn["MAN_REF_FRAME"]) == (
        "EME2000",
        "CARTPV",
        "RSW_ROTATING",
    )
    assert burn["MAN_COMPOSITION"] == "TIME_ABSOLUTE, MAN_DURA, ACC_X, ACC_Y, ACC_Z"
    times, states = table(made, path["lines"])
    assert made.miss(1e3 * states[times == 0][0]) == pytest.approx(planned, abs=0.01)
    assert [made.seconds(path["USEABLE_START_TIME"]), made.seconds(path["USEABLE_STOP_TIME"])] == [
        times[5],
        times[-6],
    ]

    now, state = times[0], 1e3 * states[0]
    for ignition, (duration, *accel) in zip(*table(made, burn["lines"]), strict=True):
        assert ignition > now - 1e-9
        state = orbits.propagate(state, ignition - now, j2=True)
        state, now = orbits.propagate(state, duration, 1e3 * np.array(accel), j2=True), ignition + duration
    assert made.miss(orbits.propagate(state, -now, j2=True)) == pytest.approx(planned, abs=0.01)


def test_a_mass_and_an_isp_give_the_propellant(case):
    made = case("--accel 3.75e-4 --mass 40 --isp 60 --miss 1000")
    assert made.export("ocm").err == ""
    data = read_ocm(made.out)
    (burn,) = data.burns
    assert (
        burn["MAN_COMPOSITION"].split(", ")[2] == "DELTA_MASS"
        and data.header.physical.get("WET_MASS").value == 40
    )
    left = 40 + table(made, burn["lines"])[1][:, 1].sum()
    assert 60 * 9.80665 * np.log(40 / left) == pytest.approx(made.plan["delta_v_m_s"], rel=1e-9)
    assert data.metadata["OCM_DATA_ELEMENTS"] == "ORB, PHYS, MAN, PERT"


def test_a_safe_plan_has_no_manoeuvre_and_another_identifier(case):
    identifiers = set()
    for miss, burns in (1000, 1), (50, 0):
        made = case(f"--accel 1e-3 --miss {miss}")
        assert made.export("ocm").code == 0 and len(read_ocm(made.out).burns) == burns
        identifiers.add(read_ocm(made.out).header.message_id)
    assert len(identifiers) == 2


def test_a_best_effort_is_marked_and_names_stay_text(case):
    made = case("--accel 3.75e-4 --miss 2000 --lead 300", names=("Ørsted [km] = " + "x" * 400, "MAN_START"))
    assert made.export("ocm").code == 1
    data = read_ocm(made.out)
    assert "DOES NOT REACH THE TARGET" in " ".join(data.header.comments[:2])
    assert data.metadata["OBJECT_NAME"].startswith("?rsted (km) - xx")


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
    data = read_ocm(made.out)
    (path,), (covariance,) = data.paths, data.covariances
    times, states = table(made, path["lines"])
    burnt = in_frame(frame, TIMES, truth(TIMES, arcs_of(made.plan)))
    assert path["TRAJ_REF_FRAME"] == frame and times.tolist() == list(TIMES)
    assert abs(1e3 * states[:, :6] - burnt[:, :6]).max() < 0.1
    assert path["TRAJ_TYPE"] == {6: "CARTPV", 9: "CARTPVA"}[states.shape[1]]
    times, terms = table(made, covariance["lines"])
    assert (covariance["COV_REF_FRAME"], covariance["COV_ORDERING"]) == ("RSW_INERTIAL", "LTM")
    assert times.tolist() == epochs and (terms == TERMS).all()


def test_each_segment_and_each_set_of_axes_has_its_own_block(case):
    made, rows = case(), truth(TIMES)[:, :6]
    own_axes = COVARIANCE.replace("COV_REF_FRAME = RTN\n", "")
    parts = segment(TIMES[:26], rows[:26], "GCRF"), segment(TIMES[25:], rows[25:], "GCRF")
    assert add(made, oem(*parts, own_axes, COVARIANCE.replace("RTN", "TNW")), "ocm").code == 0
    data = read_ocm(made.out)
    assert [path["TRAJ_REF_FRAME"] for path in data.paths] == ["GCRF", "GCRF"]
    assert data.paths[0]["USEABLE_STOP_TIME"] == data.paths[1]["USEABLE_START_TIME"]
    assert [block["COV_REF_FRAME"] for block in data.covariances] == ["GCRF", "TNW_INERTIAL"]


def test_padding_never_cuts_off_the_encounter(case):
    made = case()
    assert add(made, plain(TIMES[:32]), "ocm").code == 0
    assert made.seconds(read_ocm(made.out).paths[0]["USEABLE_STOP_TIME"]) == TIMES[31]


def test_two_covariances_for_one_time_are_refused(case):
    ran = add(case(), with_covariance() + COVARIANCE.replace("2.5e-12", "1e-12"), "ocm")
    assert ran.code == 2 and "precise.oem, line 86: there are two covariances" in ran.err


def test_the_operators_details_are_written_in_the_standards_order(case):
    made = case()
    words = [
        f"--keyword={text}" for text in ("owner=Ours Ltd", "ORIGINATOR_PHONE = +1 555", "ORIGINATOR=OURS")
    ]
    assert made.export("ocm", *words, "--keyword=TRAJ_BASIS=SIMULATED").code == 0
    message, text = read_ocm(made.out), made.out.read_text()
    assert (message.header.originator, message.metadata["OWNER"]) == ("OURS", "Ours Ltd")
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
