import time
import warnings

import erfa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ground.coordinates.times import Instant

CENTURY_US = 100 * 365 * 86_400 * 10**6


def test_the_scale_starts_32_seconds_before_utc_2000():
    assert Instant.parse("1999-12-31T23:59:28") == Instant(0)


@pytest.mark.parametrize(
    "text",
    [
        "2028-03-01T11:47:00.25",
        "2028-061T11:47:00.250Z",
        " 2028-03-01 11:47:00,250 UTC ",
        "2028-03-01t11:47:00.249999999z",
        "2028-03-01T13:17:00.25+01:30",
        "2028-02-29T23:47:00.25-1200",
    ],
)
def test_spellings_of_one_time_agree(text):
    assert Instant.parse(text).iso(6) == "2028-03-01T11:47:00.250000Z"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2027-04-31T00:00:00", "no day 2027-04-31"),
        ("2027-366T00:00:00", "2027 has no day 366"),
        ("2027-000T00:00:00", "2027 has no day 000"),
        ("2027-01-05T24:00:00", "no time 24:00:00"),
        ("2017-12-31T23:59:60", "no leap second"),
        ("2016-12-31T12:59:60", "no leap second"),
        ("2027-01-05T12:00:00+25:00", "offset"),
        ("05/01/2027 12:00", "write it as"),
        ("2027-01-05", "write it as"),
    ],
)
def test_an_impossible_time_names_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        Instant.parse(text)


def test_a_leap_second_is_counted_read_and_written():
    before = Instant.parse("2016-12-31T23:59:59.5")
    assert Instant.parse("2017-01-01T00:00:00.5") - before == 2.0
    assert (before + 1).iso() == "2016-12-31T23:59:60.500Z"
    assert Instant.parse("2017-01-01T00:59:60.5+01:00") == before + 1
    assert before - 0.5 < before


def test_rounding_carries_into_the_next_day_or_the_leap_second():
    assert Instant.parse("2026-12-31T23:59:59.9996").iso() == "2027-01-01T00:00:00.000Z"
    assert Instant.parse("2016-12-31T23:59:59.6").iso(0) == "2016-12-31T23:59:60Z"


@settings(derandomize=True, deadline=None)
@given(st.integers(-CENTURY_US, CENTURY_US))
def test_writing_then_reading_loses_nothing(tai_us):
    assert Instant.parse(Instant(tai_us).iso(6)) == Instant(tai_us)


@pytest.mark.parametrize("when", [(2004, 4, 6, 7, 51, 28.386009), (2016, 12, 31, 23, 59, 60.5)])
def test_julian_dates_agree_with_erfa(when):
    instant = Instant.parse("{}-{:02}-{:02}T{:02}:{:02}:{}".format(*when))
    utc = erfa.dtf2d("UTC", *when)
    ours, theirs = instant.julian_tt(), erfa.taitt(*erfa.utctai(*utc))
    assert (ours[0] - theirs[0]) + (ours[1] - theirs[1]) == pytest.approx(0, abs=1e-12)


def test_future_dates_give_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert Instant.parse("2080-01-01T00:00:00").julian_ut1() == (2_480_764.5, 0.0)


def test_now_is_the_system_clock(monkeypatch):
    monkeypatch.setattr(time, "time_ns", lambda: 1_700_000_000_250_000_000)
    assert Instant.now().iso() == "2023-11-14T22:13:20.250Z"
