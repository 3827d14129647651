"""The units that conjunction data is written in, and their factors to SI."""

import re
import unicodedata
from functools import lru_cache

_LENGTHS_M = {
    **dict.fromkeys(("m", "meter", "meters", "metre", "metres"), 1.0),
    **dict.fromkeys(("km", "kilometer", "kilometers", "kilometre", "kilometres"), 1000.0),
    "cm": 0.01,
    "ft": 0.3048,
}
_TIMES_S = {**dict.fromkeys(("s", "sec", "second", "seconds"), 1.0), "min": 60.0, "h": 3600.0}

# A length to a power, then perhaps a time to a power: km, m2, m2/s2, or m2 s-2.
_UNIT = re.compile(r"([a-z]+)([12])?(?: ?/ ?([a-z]+)([12])?|[ *.·]([a-z]+)-([12]))?")
_POWER_SIGN = re.compile(r" ?(\*\*|\^) ?")


@lru_cache(maxsize=256)
def factor_to_si(stated: str, default: str) -> float:
    """What to multiply a value by, given its stated unit (perhaps none) and its format's default.

    Raises ValueError if the stated unit is unknown, or measures something other than the default.
    """
    expected = _parse(default)
    found = _parse(stated) if stated else expected
    if found is None or expected is None or found[1:] != expected[1:]:
        raise ValueError(f"the unit {stated!r:.40} cannot be converted to {default}; give it in {default}")
    return found[0]


def is_same_unit(unit: str, standard: str) -> bool:
    """Whether the text is a spelling of that unit."""
    return _parse(unit) == _parse(standard)


def is_unit(text: str) -> bool:
    """Whether the text is a unit that can be converted."""
    return _parse(text) is not None


def _parse(unit: str) -> tuple[float, int, int] | None:
    """The factor to SI, and the powers of length and of inverse time."""
    plain = unicodedata.normalize("NFKC", unit).lower().replace("\N{MINUS SIGN}", "-")
    match = _UNIT.fullmatch(_POWER_SIGN.sub("", " ".join(plain.split())))
    if match is None:
        return None
    length, time = match[1], match[3] or match[5]
    if length not in _LENGTHS_M or (time and time not in _TIMES_S):
        return None
    length_power = int(match[2] or 1)
    time_power = int(match[4] or match[6] or 1) if time else 0
    factor = _LENGTHS_M[length] ** length_power / _TIMES_S[time or "s"] ** time_power
    return factor, length_power, time_power
