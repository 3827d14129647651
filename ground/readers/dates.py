"""A message's dates: as spreadsheets save them, and with the fraction that some providers keep apart."""

import re
from datetime import UTC, datetime

from ground.coordinates.times import SECOND_US, Instant
from ground.readers.fields import Field, InputError, Section, quoted, stated
from ground.text.signs import plain_signs

_CURE = "write it as 2027-01-05T11:47:00.250"
_ROUNDING_US = 1000  # Two statements of one time may differ by a millisecond's rounding.
_FRACTION_UNITS_US = {"ms": 1e3, "s": 1e6, "us": 1.0}
_UNIX_MS = 1e11, 1e13  # From 1973 to 2286.
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905

_FLAGS = re.ASCII | re.IGNORECASE
_DATE_AND_CLOCK = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+,? )?(?P<date>[^:]{6,30}?)(?:T|,? )"
    r"(?P<hour>\d\d?):(?P<minute>\d\d)(?P<second>:\d\d(?:[.,]\d*)?)? ?(?P<half>[AP]M)?"
    r" ?(?:UTC|GMT|(?P<zone>Z|[-+][\d:]{2,5}))?",
    _FLAGS,
)
_DATE_PARTS = re.compile(r"(\d{1,4}|[a-z]+)[-/., ]+(\d{1,3}|[a-z]+)(?:[-/., ]+(\d{1,4})\.?)?", _FLAGS)
# Other tools' spellings, and how to turn each into one that is read.
_RESPELLINGS = {
    r"^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)": r"\1-\2-\3T\4:\5:\6",  # ISO 8601's basic form
    r"^(\d\d)([a-z]{3})(\d{4})[: ]": r"\1 \2 \3 ",  # SAS and Stata
    r"^((?:[a-z]{3} ){1,2}\d\d?) ([\d:.]+)(?: UTC| GMT)? (\d{4})$": r"\1 \3 \2",  # C's asctime
    r"([AP])\.M\.": r"\1M",
    r"(?:Z\[UTC\]| \+0000 UTC)$": "Z",  # Java and Go
}
_DAMAGE = {
    r"\d\d?:\d\d(?::\d\d)?(?:[.,]\d*)?": "has lost its date, as when a spreadsheet shows only the clock",
    r"\d{5}(?:[.,]\d*)?": "is a spreadsheet's count of days, whose origin is not stated",
}


def date_of(header: Section, keyword: str, *, needs_seconds: bool) -> Instant | None:
    """The date, with what `_ISO` and `_FRACTION` add to it. Raises InputError if they disagree."""
    iso, fraction = f"{keyword}_ISO", f"{keyword}_FRACTION"
    source = iso if iso in header and stated(header, iso) else keyword
    if not stated(header, source):
        return None
    instant, has_seconds = _instant(source, header[source])
    if needs_seconds and not has_seconds:
        cause = f"{source}: {quoted(header[source][0])} has lost its seconds, as in a spreadsheet"
        raise InputError(
            f"{cause}; use the original file, or format the cell to show them", header[source][2]
        )
    if source == iso and stated(header, keyword):
        _check_coarse(header, keyword, instant)
    if fraction in header and stated(header, fraction):
        return _with_fraction(instant, fraction, header[fraction])
    return instant


def _instant(name: str, value: Field) -> tuple[Instant, bool]:
    """A field's time, and whether it states its seconds."""
    text, unit, line = value
    try:
        if unit and unit.upper() != "UTC":
            raise ValueError(f"its unit is {quoted(unit)}; only UTC is supported")
        if text[4:17:3] == "--T::" and text[-1].isdigit():  # Nearly every date.
            return Instant.parse(text), True
        iso, has_seconds = _as_iso(" ".join(plain_signs(text).split()))
        return Instant.parse(iso), has_seconds
    except ValueError as error:
        raise InputError(f"{name}: {error}", line) from None


def _as_iso(text: str) -> tuple[str, bool]:
    """Text that is no known form of date is left for `Instant.parse` to refuse."""
    usual = text
    for pattern, replacement in _RESPELLINGS.items():
        usual = re.sub(pattern, replacement, usual, flags=_FLAGS)
    match = _DATE_AND_CLOCK.fullmatch(usual)
    parts = match and _DATE_PARTS.fullmatch(match["date"])
    if not match or not parts:
        for pattern, damage in _DAMAGE.items():
            if re.fullmatch(pattern, text):
                raise ValueError(f"{quoted(text)} {damage}; {_CURE}")
        return text, True
    hour = int(match["hour"])
    try:
        if match["half"]:
            if not 1 <= hour <= 12:
                raise ValueError("has an hour that does not go with AM or PM")
            hour = hour % 12 + 12 * (match["half"].upper() == "PM")
        date = _iso_date(*parts.groups())
    except ValueError as error:
        raise ValueError(f"{quoted(text)} {error}; {_CURE}") from None
    return f"{date}T{hour:02}:{match['minute']}{match['second'] or ''}{match['zone'] or ''}", bool(
        match["second"]
    )


def _iso_date(first: str, second: str, third: str | None) -> str:
    if third is None:
        return f"{first}-{second}"  # A year and a day of it.
    if len(first) == 4 and first.isdigit():
        year, month, day = first, second, third
    elif len(third) != 4:
        raise ValueError("is ambiguous: its year, which needs four digits, could be its day")
    elif first.isalpha() or (second.isdigit() and int(second) > 12):
        month, day, year = first, second, third
    elif second.isalpha() or int(first) > 12 or int(first) == int(second):
        day, month, year = first, second, third
    else:
        raise ValueError("is ambiguous: its day and month could be either way round")
    if month.isalpha():
        numbers = [
            n for n, name in enumerate(_MONTHS, 1) if len(month) > 2 and name.startswith(month.lower())
        ]
        if not numbers:
            raise ValueError("has no English month")
        month = str(numbers[0])
    return f"{year}-{month:0>2}-{day:0>2}"


def _check_coarse(header: Section, keyword: str, precise: Instant) -> None:
    try:
        coarse, has_seconds = _instant(keyword, header[keyword])
    except InputError:
        return  # A spreadsheet mangles this one, and takes the other for text.
    if abs(coarse - precise) >= (1 if has_seconds else 60):
        raise InputError(
            f"{keyword} says {coarse}, but {keyword}_ISO {precise}; keep one", header[keyword][2]
        )


def _with_fraction(instant: Instant, name: str, value: Field) -> Instant:
    text, unit, line = value
    count = float(text) if re.fullmatch(r"\d+(?:\.\d*)?(?:e[-+]?\d\d?)?", text, _FLAGS) else -1.0
    if _UNIX_MS[0] < count < _UNIX_MS[1] and f"{datetime.fromtimestamp(count // 1000, UTC):%FT%T}" in str(
        instant
    ):
        count %= 1000  # The whole date again, in milliseconds since 1970.
    elif not unit and re.fullmatch(r"0\d{3,}", text) and count:
        count = -1.0  # Padded to more places than milliseconds have.
    own_us = instant.tai_us % SECOND_US
    # Where the date has its own fraction, this one only has to repeat it.
    if count == 0 or (
        own_us and any(abs(count * us - own_us) <= _ROUNDING_US for us in _FRACTION_UNITS_US.values())
    ):
        return instant
    fraction_us = count * _FRACTION_UNITS_US.get(unit.lower() or "ms", 0)
    if own_us:
        raise InputError(f"{name} is {quoted(text)}, but the date is {instant}; keep one", line)
    if not (0 < fraction_us < SECOND_US and (unit or count >= 1)):
        raise InputError(f"{name} is {quoted(text)}; it must be milliseconds, from 0 to 999", line)
    return instant + fraction_us / SECOND_US
