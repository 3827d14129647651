"""Instants on a continuous time scale, read and written as UTC."""

import re
import time
from bisect import bisect_right
from dataclasses import dataclass
from datetime import date, datetime
from functools import cache
from typing import NamedTuple, overload

SECOND_US = 1_000_000
DAY_S = 86_400
DAY_US = DAY_S * SECOND_US
TT_MINUS_TAI_US = 32_184_000  # By the definition of TT.

_EPOCH = datetime(2000, 1, 1)
_EPOCH_ORDINAL = _EPOCH.toordinal()
_EPOCH_JULIAN_DATE = 2_451_544.5
_EPOCH_UNIX_DAY = _EPOCH_ORDINAL - date(1970, 1, 1).toordinal()
# Before 1972 UTC drifted against TAI by fractions of a second. No conjunction is that old, so the
# offset of 1972 stands for all earlier dates.
_FIRST_LEAP_YEAR = 1972
_QUOTED_CHARACTERS = 60  # Twice the longest real time stamp.

_USUAL = re.compile(r"\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):\d\d:\d\d(?:\.\d{1,6})?", re.ASCII)
_ISO_8601 = re.compile(
    r"(\d{4})[-/](?:(\d\d)[-/](\d\d)|(\d{3}))"
    r"(?:T| +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d*))?)?"
    r" *(?:Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?",
    re.ASCII | re.IGNORECASE,
)


class _LeapTable(NamedTuple):
    """Each value of TAI − UTC, and when it came into force."""

    days: list[int]
    starts_tai_us: list[int]
    offsets_s: list[int]

    def offset_s(self, day: int) -> int:
        return self.offsets_s[max(bisect_right(self.days, day) - 1, 0)]

    def day_length_s(self, day: int) -> int:
        return DAY_S + self.offset_s(day + 1) - self.offset_s(day)


@cache
def _leap_table() -> _LeapTable:
    # The table is read directly because ERFA's own conversions warn about every future year.
    import erfa

    rows = [row for row in erfa.leap_seconds.get().tolist() if row[0] >= _FIRST_LEAP_YEAR]
    days = [date(year, month, 1).toordinal() - _EPOCH_ORDINAL for year, month, _ in rows]
    offsets_s = [round(offset_s) for _, _, offset_s in rows]
    starts = [day * DAY_US + offset_s * SECOND_US for day, offset_s in zip(days, offsets_s, strict=True)]
    return _LeapTable(days, starts, offsets_s)


@dataclass(frozen=True, order=True, slots=True)
class Instant:
    """A moment, to the microsecond. Differences are elapsed seconds, leap seconds included."""

    tai_us: int
    """Microseconds of TAI since 2000-01-01T00:00:00 TAI."""

    @classmethod
    def parse(cls, text: str) -> "Instant":
        """Read ISO 8601, with a calendar date or a day of the year; UTC unless it gives an offset.

        Raises ValueError, naming the cause, for anything else.
        """
        try:
            return cls(_parse_tai_us(text.strip()))
        except ValueError as error:
            raise ValueError(f"{text[:_QUOTED_CHARACTERS]!r} is not a UTC time: {error}") from None

    @classmethod
    def now(cls) -> "Instant":
        """The system clock's time."""
        utc_us = time.time_ns() // 1000 - _EPOCH_UNIX_DAY * DAY_US
        return cls(utc_us + _leap_table().offset_s(utc_us // DAY_US) * SECOND_US)

    def __add__(self, seconds: float) -> "Instant":
        return Instant(self.tai_us + round(seconds * SECOND_US))

    @overload
    def __sub__(self, other: "Instant") -> float: ...

    @overload
    def __sub__(self, other: float) -> "Instant": ...

    def __sub__(self, other: "Instant | float") -> "float | Instant":
        if isinstance(other, Instant):
            return (self.tai_us - other.tai_us) / SECOND_US
        return self + -other

    def __str__(self) -> str:
        return self.iso()

    def iso(self, digits: int = 3) -> str:
        """UTC as `2027-01-05T11:47:00.250Z`, rounded to 0 to 6 decimals of a second."""
        if not 0 <= digits <= 6:
            raise ValueError(f"a time has 0 to 6 decimals, not {digits}")
        step_us: int = 10 ** (6 - digits)
        day, of_day_us = _utc_day((self.tai_us + step_us // 2) // step_us * step_us)
        of_day_s, fraction_us = divmod(of_day_us, SECOND_US)
        minutes = min(of_day_s, DAY_S - 1) // 60  # A leap second belongs to the day's last minute.
        clock = f"{minutes // 60:02}:{minutes % 60:02}:{of_day_s - 60 * minutes:02}"
        fraction = f".{fraction_us:06}"[: digits + 1] if digits else ""
        return f"{date.fromordinal(_EPOCH_ORDINAL + day).isoformat()}T{clock}{fraction}Z"

    def julian_tt(self) -> tuple[float, float]:
        """Terrestrial Time as ERFA's two-part Julian date: midnight, and the fraction of the day."""
        day, of_day_us = divmod(self.tai_us + TT_MINUS_TAI_US, DAY_US)
        return _EPOCH_JULIAN_DATE + day, of_day_us / DAY_US

    def julian_ut1(self) -> tuple[float, float]:
        """UT1 as a two-part Julian date, taking UT1 − UTC, which stays below 0.9 s, as zero."""
        day, of_day_us = _utc_day(self.tai_us)
        return _EPOCH_JULIAN_DATE + day, of_day_us / DAY_US


def _utc_day(tai_us: int) -> tuple[int, int]:
    """The UTC day since 2000-01-01, and the microseconds into it: over 86,400 s in a leap second."""
    table = _leap_table()
    era = max(bisect_right(table.starts_tai_us, tai_us) - 1, 0)
    day, of_day_us = divmod(tai_us - table.offsets_s[era] * SECOND_US, DAY_US)
    if era + 1 < len(table.days) and day == table.days[era + 1]:
        return day - 1, of_day_us + DAY_US
    return day, of_day_us


def _parse_tai_us(text: str) -> int:
    if _USUAL.fullmatch(text):
        try:
            utc = datetime.fromisoformat(text) - _EPOCH
        except ValueError:
            pass  # A leap second, or a fault that is named below.
        else:
            seconds = utc.days * DAY_S + utc.seconds + _leap_table().offset_s(utc.days)
            return seconds * SECOND_US + utc.microseconds
    match = _ISO_8601.fullmatch(text)
    if match is None:
        raise ValueError("write it as 2027-01-05T11:47:00.250 or 2027-005T11:47:00.250")
    year, month, day_of_month, day_of_year, hh, mm, ss, decimals, sign, zone_hh, zone_mm = match.groups()
    day = _day_since_epoch(year, month, day_of_month, day_of_year)
    hour, minute, second = int(hh), int(mm), int(ss or 0)
    if hour > 23 or minute > 59 or second > 60:
        raise ValueError(f"a day has no time {hour:02}:{minute:02}:{second:02}")
    minutes = 60 * hour + minute
    if sign:
        if int(zone_hh) > 23 or int(zone_mm or 0) > 59:
            raise ValueError("its offset from UTC is out of range")
        zone_minutes = 60 * int(zone_hh) + int(zone_mm or 0)
        days, minutes = divmod(minutes + (zone_minutes if sign == "-" else -zone_minutes), DAY_S // 60)
        day += days
    table = _leap_table()
    of_day_s = 60 * minutes + second
    if second == 60 and not DAY_S <= of_day_s < table.day_length_s(day):
        raise ValueError("there is no leap second then")
    fraction_us = (int(decimals[:7].ljust(7, "0")) + 5) // 10 if decimals else 0
    return day * DAY_US + (of_day_s + table.offset_s(day)) * SECOND_US + fraction_us


def _day_since_epoch(year: str, month: str | None, day: str, day_of_year: str) -> int:
    if month is not None:
        try:
            return date(int(year), int(month), int(day)).toordinal() - _EPOCH_ORDINAL
        except ValueError:
            raise ValueError(f"the calendar has no day {year}-{month}-{day}") from None
    ordinal = date(int(year), 1, 1).toordinal() + int(day_of_year) - 1
    if int(day_of_year) < 1 or ordinal > date(int(year), 12, 31).toordinal():
        raise ValueError(f"{year} has no day {day_of_year}")
    return ordinal - _EPOCH_ORDINAL
