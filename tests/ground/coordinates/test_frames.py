"""Against example 3-15 of Vallado's Fundamentals of Astrodynamics and Applications."""

import erfa
import numpy as np
import pytest

from ground.coordinates import frames
from ground.coordinates.times import Instant

# The example's UT1 stands in for UTC and its pseudo-Earth-fixed state for ITRF, since UT1 − UTC and
# polar motion are taken as zero.
AT = Instant.parse("2004-04-06T07:51:28.386009") - 0.4399619
EARTH_FIXED = (-1033475.0313, 7901305.5856, 6380344.5327), (-3225.632747, -2872.442511, 5531.931288)
GCRF = (5102508.9579, 6123011.4007, 6378136.9282), (-4743.220157, 790.536497, 5533.755727)
J2000 = (5102509.6, 6123011.52, 6378136.3), (-4743.2196, 790.5366, 5533.75619)
# Without corrections to the nutation. The TEME state is from appendix C of AIAA 2006-6753.
OF_DATE = {
    "MOD": ((5094029.0167, 6127870.9363, 6380247.8885), (-4746.262495, 786.014149, 5531.791025)),
    "TOD": ((5094514.7804, 6127366.4612, 6380344.5328), (-4746.088567, 786.077222, 5531.931288)),
    "TEME": ((5094180.1621, 6127644.6595, 6380344.5327), (-4746.131487, 785.818041, 5531.931288)),
}


def test_an_earth_fixed_state_becomes_the_published_inertial_one():
    position_m, velocity_m_s = frames.from_eme2000("GCRF", AT, *frames.to_eme2000("ITRF", AT, *EARTH_FIXED))
    assert position_m == pytest.approx(GCRF[0], abs=0.05)
    assert velocity_m_s == pytest.approx(GCRF[1], abs=1e-4)


def test_eme2000_is_within_a_metre_of_the_fk5_reduction():
    assert frames.to_eme2000("ITRF", AT, *EARTH_FIXED)[0] == pytest.approx(J2000[0], abs=1.0)


@pytest.mark.parametrize(("frame", "within_m"), [("MOD", 0.001), ("TOD", 0.001), ("TEME", 0.1)])
def test_a_state_of_date_becomes_the_published_one_of_j2000(frame, within_m):
    position_m, velocity_m_s = frames.to_eme2000(frame, AT, *OF_DATE[frame])
    assert position_m == pytest.approx(J2000[0], abs=within_m)
    assert velocity_m_s == pytest.approx(J2000[1], abs=1e-4)


def test_gcrf_differs_from_eme2000_by_the_iers_frame_bias():
    rotation_mas = np.degrees(frames.rotation_to_eme2000("GCRF", AT)) * 3.6e6
    offsets_mas = rotation_mas[0, 1], rotation_mas[2, 0], rotation_mas[2, 1]
    assert offsets_mas == pytest.approx((-14.6, -16.617, -6.819), abs=0.01)


def test_the_short_nutation_model_is_within_centimetres_of_the_full_one():
    at = Instant.parse("2027-01-05T12:00:00")
    full = erfa.c2t06a(*at.julian_tt(), *at.julian_ut1(), 0, 0) @ erfa.bp06(*at.julian_tt())[0].T
    assert 7e6 * np.abs(frames.rotation_from_eme2000("ITRF", at) - full).max() < 0.05


@pytest.mark.parametrize("frame", ["EME2000", "GCRF", "ITRF", *OF_DATE])
def test_the_two_directions_are_inverses(frame):
    back = frames.to_eme2000(frame, AT, *frames.from_eme2000(frame, AT, *J2000))
    np.testing.assert_allclose(back, J2000, rtol=1e-13)


def test_frames_are_known_by_their_usual_spellings_and_others_refused_by_name():
    spellings = ["itrf-97", "ITRF2014", "j2000", "Gcrf"]
    assert list(map(frames.frame_named, spellings)) == ["ITRF", "ITRF", "EME2000", "GCRF"]
    spellings = ["ICRF", "icrf3", "TEMEOfDate", "True of Date", "TOD_EARTH", "mean-of-date"]
    assert list(map(frames.frame_named, spellings)) == ["GCRF", "GCRF", "TEME", "TOD", "TOD", "MOD"]
    for other in ("MEME", "TEMEOFEPOCH", "MOD_MOON", "B1950"):
        with pytest.raises(ValueError, match=other):
            frames.frame_named(other)
