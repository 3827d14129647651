"""`--ephemeris`, against a propagation that has drag, which ours lacks."""

import re

import numpy as np
import pytest

from tests.support import orbits
from tests.support.ephemerides import COVARIANCE, TIMES, add, arcs_of, in_frame, oem, plain, segment, truth


def errors(made, expected):
    """The largest in position, velocity and acceleration."""
    return np.linalg.norm((made.rows()[1] - expected).reshape(-1, 3, 3), axis=2).max(axis=0)


@pytest.mark.parametrize(
    ("frame", "system"),
    [
        ("EME2000", "UTC"),
        ("GCRF", "TT"),
        ("ITRF2014", "GPS"),
        ("EME2000", "TAI"),
        *((frame, "UTC") for frame in ("ICRF", "TEME", "TOD", "MOD")),
    ],
)
def test_the_burn_is_added_in_the_files_own_frame_and_time_system(case, frame, system):
    made = case()
    ran = add(made, oem(segment(TIMES, truth(TIMES), frame, system)))
    assert (ran.code, ran.err) == (0, "")
    burnt, tca = truth(TIMES, arcs_of(made.plan)), TIMES.index(0)
    worst = errors(made, in_frame(frame, TIMES, burnt))
    assert (worst < [0.1, 1e-4, 1e-7]).all()
    other = in_frame(frame, [0], np.r_[made.conjunction.secondary, 0, 0, 0][None])[0]
    apart = np.linalg.norm(made.rows()[1][tca, :3] - other[:3])
    along = np.linalg.norm(burnt[tca, 3:6] - made.conjunction.secondary[3:])
    miss = np.sqrt(apart**2 - (along * made.plan["verified"]["tca_shift_s"]) ** 2)
    assert miss == pytest.approx(made.plan["verified"]["miss_m"], abs=0.1)


@pytest.mark.parametrize("orbit", ["low", "eccentric"])
def test_the_displacement_stays_right_as_the_precise_orbit_drifts_from_ours(case, orbit):
    made, times = (
        case("--accel 3.75e-4 --miss 1000 --attitude fixed", orbit),
        tuple(range(-3600, 172_801, 900)),
    )
    assert add(made, oem(segment(times, truth(times, (), orbit)))).code == 0
    unburnt, burnt = truth(times, (), orbit), truth(times, arcs_of(made.plan), orbit)
    drift = np.linalg.norm(orbits.propagate(orbits.ORBITS[orbit], times[-1], j2=True)[:3] - unburnt[-1, :3])
    displacement = np.linalg.norm((burnt - unburnt).reshape(-1, 3, 3), axis=2).max(axis=0)
    assert drift > 100e3 and (errors(made, burnt) < 2e-3 * displacement).all()


def test_everything_but_the_rows_after_ignition_is_kept(case):
    made, rows = case(), truth(TIMES)[:, :6]
    given = oem(
        segment(TIMES[:26], rows[:26]), COVARIANCE, segment(TIMES[25:], rows[25:], "GCRF"), COVARIANCE
    )
    assert add(made, given).code == 0
    ignition, written = made.plan["start"], made.out.read_text().splitlines()
    kept = written[:1] + written[-len(given.splitlines()) + 1 :]
    for old, new in zip(given.splitlines(), kept, strict=True):
        changes = old.startswith("CREATION_DATE") or (old.startswith("2027") and old > ignition)
        assert (old != new) == changes and old.split()[0] == new.split()[0]
    assert [len(part.data.covariance_matrix) for part in made.read().body.segment] == [1, 1]


def test_a_frame_of_date_is_held_at_its_stated_epoch(case):
    # Half a year of precession is 25 arcseconds, which is 850 m in low orbit.
    made, earlier = case(), [-183 * 86400] * len(TIMES)
    text = oem(segment(TIMES, in_frame("MOD", earlier, truth(TIMES))))
    ran = add(made, text.replace("EME2000", "MOD\nREF_FRAME_EPOCH = 2026-07-06T12:00:00"))
    assert (ran.code, ran.err) == (0, "")
    assert errors(made, in_frame("MOD", earlier, truth(TIMES, arcs_of(made.plan))))[0] < 0.1


def test_a_safe_plan_changes_no_value(case):
    made = case("--accel 1e-3 --miss 50")
    assert add(made, plain()).code == 0 and made.out.read_text().endswith(plain().partition("ORIGINATOR")[2])


SAVED = {
    "mark and CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "lower case": str.lower,
    "tabs and blank lines": lambda text: text.replace(" ", "\t").replace("\n", " \n\n"),
    "day of the year": lambda text: text.replace("2027-01-05", "2027-005"),
    "space for T": lambda text: text.replace("05T", "05 "),
    "no last line end": str.rstrip,
    "Fortran": lambda text: re.sub(r"(\.\d{12})", r"\1D+00", text),
}


@pytest.mark.parametrize("way", SAVED)
def test_it_is_read_as_people_save_it(case, way):
    made, results = case(), []
    for content in plain(), SAVED[way](plain()):
        assert add(made, content).code == 0
        results.append([made.values(row) for row in made.read().body.segment[0].data.state_vector])
    assert np.array_equal(*results)


REFUSED = {
    "line 8: the frame 'MCI'": lambda text: text.replace("EME2000", "MCI"),
    "line 9: TIME_SYSTEM 'TDB'": lambda text: text.replace("UTC", "TDB"),
    "line 7: CENTER_NAME 'MOON'": lambda text: text.replace("EARTH", "MOON"),
    "line 4: this segment lacks REF_FRAME": lambda text: text.replace("REF_FRAME = EME2000\n", ""),
    "line 4: this block has no META_STOP": lambda text: text[:150],
    "line 73: the rows end 120 s before STOP_TIME": lambda text: text[: text.rindex("2027-01-05T13:00")],
    "line 74: the last row stops early": lambda text: text[:-8],
    "line 74: expected an epoch and 6 or 9": lambda text: text[:-40],
    "line 74: column 7": lambda text: text[:-1] + "..\n",
    "line 75: this block has no COVARIANCE_STOP": lambda text: text + COVARIANCE[:-30],
    "line 79: this covariance row has 1": lambda text: text + COVARIANCE.replace("2.5e-12 ", "", 1),
    "line 15: 2027-01-05T11:00:00.000 is not after": lambda text: text.replace("T11:02", "T11:00"),
    "one object": lambda text: text + text[text.index("META_START") :].replace("001A", "002B"),
    "must be km": lambda _: oem(segment(TIMES, 1e3 * truth(TIMES))),
    "not an OEM": lambda _: "",
    "not the orbit of OURSAT": lambda text: text.replace("UTC", "GPS"),
    "does not cover TCA": lambda _: plain(TIMES[:25]),
    "does not cover the burn": lambda _: plain(TIMES[28:]),
    "only 2027-01-05T11:58": lambda text: text.replace(
        "STOP_TIME", "USEABLE_START_TIME = 2027-01-05T11:58:00\nSTOP_TIME"
    ),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_wrong_ephemeris_is_refused_by_name(case, cause):
    made = case()
    ran = add(made, REFUSED[cause](plain()))
    assert ran.code == 2 and "precise.oem" in ran.err and cause in ran.err and not made.out.exists()


def test_the_other_objects_ephemeris_is_refused(case):
    assert "check --satellite" in add(case("--accel 1e-3 --satellite 90002"), plain()).err


def test_a_burn_is_not_added_twice(case):
    made = case()
    add(made, plain())
    ran = add(made, made.out.read_text())
    assert ran.code == 2 and "already includes a burn" in ran.err


def test_another_messages_burn_is_pointed_out(case):
    first = case(message_id="EARLIER")
    assert "ephemeris_has_burn" not in add(first, plain()).err
    assert "ephemeris_has_burn" in add(case(), first.out.read_text()).err


def test_a_disagreement_is_given_with_the_miss_that_the_file_really_has(case):
    made = case()
    ran = add(made, plain(offset=np.r_[200 * orbits.rtn(made.conjunction.primary)[0], 0, 0, 0]))
    stated = float(re.search(r"misses by about ([\d,.]+) m", ran.err)[1].replace(",", ""))
    assert ran.code == 0 and "WARNING (ephemeris_disagrees)" in made.out.read_text()
    assert stated == pytest.approx(made.miss(made.rows()[1][TIMES.index(0)]), abs=0.2)


def test_rows_that_straddle_tca_are_too_sparse_only_for_a_strong_burn(case):
    content = plain(tuple(time + 50 for time in TIMES))
    assert add(case(), content).err == ""
    assert "[ephemeris_sparse]" in add(case("--accel 0.5 --miss 1000"), content).err
