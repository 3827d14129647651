import pytest

from ground.export.ephemeris import itc
from ground.readers.fields import InputError

ROWS = "UVW\n2027005114000.000 7000 0 0 0 7.5 0\n2027005114100.000 6985 450 0 -0.5 7.5 0\n"


@pytest.mark.parametrize(
    ("text", "frame"),
    [
        ("ephemeris_source:GPS frame:TEME", "TEME"),
        ("Reference frame = MEME", "EME2000"),
        ("covariance frame: TOD", "EME2000"),
    ],
)
def test_a_frame_in_the_header_is_the_states(text, frame):
    ephemeris = itc.read("a.txt", f"\n\n{text}\n{ROWS}")
    assert (ephemeris.stretches[0].frame, ephemeris.notices) == (frame, ())


@pytest.mark.parametrize(
    ("file", "text", "cause"),
    [
        ("a.txt", "ephemeris_start:2027-01-05 11:40:00 GPS", "times in GPS"),
        ("a.txt", "Time system: TAI", "times in TAI"),
        ("MEME_90001_OURSAT_0051140_a.txt", "frame:TEME", "the name's is EME2000"),
    ],
)
def test_a_header_that_contradicts_the_format_is_refused(file, text, cause):
    with pytest.raises(InputError, match=cause):
        itc.read(file, f"\n\n{text}\n{ROWS}")
