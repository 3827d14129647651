"""What a key, tag, heading or comment stands for, in every syntax. Providers' spellings go in the tables."""

import re
from functools import lru_cache
from typing import NamedTuple

from ground.readers import keywords

ALIASES = {
    "COMMENTS": keywords.COMMENT,
    "REFERENCE_FRAME": "REF_FRAME",
    **dict.fromkeys(("TIME_SCALE", "TCA_TIME_SCALE", "TCA_TIME_SYSTEM", "TCA_SCALE"), "TIME_SYSTEM"),
    **dict.fromkeys(("TZ", "UTC_OFFSET", "TCA_TZ", "TCA_TIME_ZONE", "TCA_UTC_OFFSET"), "TIME_ZONE"),
    **{
        f"{date}_{other}": f"{date}_{part}"
        for date in ("TCA", "CREATION_DATE")
        for part, others in (
            ("FRACTION", "FRAC MS MSEC MILLIS MILLISECOND MILLISECONDS"),
            ("ISO", "ISO8601 UTC"),
        )
        for other in others.split()
    },
    "STATE_EPOCH": "EPOCH",
    **dict.fromkeys(("CENTER_NAME", "CENTRAL_BODY", "ORBIT_CENTRE"), "ORBIT_CENTER"),
    **dict.fromkeys(("COV_FRAME", "COVARIANCE_FRAME", "COVARIANCE_REF_FRAME"), "COV_REF_FRAME"),
    **dict.fromkeys(("COV_REFERENCE_FRAME", "COVARIANCE_REFERENCE_FRAME"), "COV_REF_FRAME"),
    **dict.fromkeys(("UNIT", "STATE_UNIT", "STATE_UNITS"), "UNITS"),
    **dict.fromkeys(("POSITION_UNIT", "DISTANCE_UNIT", "DISTANCE_UNITS"), "POSITION_UNITS"),
    "VELOCITY_UNIT": "VELOCITY_UNITS",
    **dict.fromkeys(("COV_UNIT", "COVARIANCE_UNIT", "COVARIANCE_UNITS"), "COV_UNITS"),
}
"""Other names of a keyword. Case and separators never count: `missDistance` is `MISS_DISTANCE`."""

_RADIUS = "(?:HBR|HARD BODY RADIUS|OBJECT RADIUS)"
LABELS = {
    keywords.EXCLUSION_COMMENT: "EXCLUSION VOLUME RADIUS",
    keywords.OPERATOR_COMMENT: "OPERATOR (?:HBR|HARD BODY RADIUS)",
    keywords.EFFECTIVE_COMMENT: "EFFECTIVE HBR",
    keywords.HBR_COMMENT: "(?:COMBINED )?(?:HBR|HARD BODY RADIUS)",
    keywords.RADIUS_COMMENT: "OBJECT (?:RADIUS|HBR|HARD BODY RADIUS)",
    keywords.FIRST_RADIUS_COMMENT: f"(?:PRIMARY|(?:SAT|OBJECT|OBJ) 1) {_RADIUS}",
    keywords.SECOND_RADIUS_COMMENT: f"(?:SECONDARY|(?:SAT|OBJECT|OBJ) 2) {_RADIUS}",
    keywords.NORAD_COMMENT: "NORAD (?:CAT )?ID",
}
"""How a value that has no keyword is labelled, in a comment or as a key. A space is any separator."""

OBJECTS = {"PRIMARY": 1, "SECONDARY": 2, "SEGMENT1": 1, "SEGMENT2": 2}
"""Names of a branch that holds one object, besides the prefixes of keys."""
_PREFIX = r"(?:SAT|OBJECT|OBJ)[-_ ]?([12])"

CDM_TAG = re.compile(r"<(?:[\w.-]++:)?cdm[\s>]", re.IGNORECASE)
"""How a message opens in XML."""
FLAT_TAG = re.compile(rf"<(?:[\w.-]++:)?{_PREFIX}[-_]?X[\s>]", re.IGNORECASE)
"""A state in XML with flat keys."""
STATE_MENTION = re.compile(r"(?<!DOT_)(?<!C)X[-_ ]?DOT\b", re.IGNORECASE)
"""A name that a message has once for each object, whatever its layout."""

_SIGNATURE = re.compile(rf"\b{_PREFIX}[-_ .](?=[A-Z])", re.IGNORECASE)
_MIN_KNOWN_KEYS = 4  # A title may mention a key or two.
_KEY = re.compile(rf"(?:{_PREFIX}_)?(.*)", re.DOTALL)
_WORD_BREAK = re.compile(r"(?<=[a-z0-9])(?=[A-Z][a-z]|[A-Z]$)|(?<=[a-z])(?=[A-Z])")
_SEPARATORS = re.compile(r"[-\s_.@]+")
_KEYWORDS = {name.replace("_", ""): ALIASES.get(name, name) for name in (*keywords.USED, *ALIASES)}
_LABEL = "|".join(f"({label})" for label in LABELS.values()).replace(" ", "[-_ ]*+")
ANY_LABEL = "|".join(LABELS.values()).replace(" ", "[-_ ]*+")
_KINDS = tuple(LABELS)
# Without `=` or `:` a number must follow, so that prose about the radius is not taken for a value.
_COMMENT = re.compile(
    rf"[\s=:]*+(?:{_LABEL})(?:_(?P<suffix>K?M))?"
    r"(?:\s*\(HBR\))?\s*(?:[\[(](?P<unit>[^\])]*)[\])]\s*)?(?:[=:]|(?<=\s)(?=[-+\u2212]?\.?\d))(?P<value>.*)",
    re.IGNORECASE,
)
_COMMENT_START = re.compile(rf"[\s=:]*+(?:{_LABEL}|\Z)", re.IGNORECASE)


class Key(NamedTuple):
    """What a name stands for."""

    number: int | None
    """The object that it names, 0 for the header, or None if its place must tell."""
    keyword: str
    is_unit: bool = False
    label: str = ""
    """What the key calls a comment, or a value that is a comment elsewhere."""
    is_comment: bool = False
    """Whether the key itself says so."""


def mentions_keys(text: str) -> bool:
    """Whether the text names enough flat keys, such as `SAT1_X`, to hold a message or a header."""
    return len(_SIGNATURE.findall(text)) >= _MIN_KNOWN_KEYS


@lru_cache(maxsize=2048)  # Every message of a producer has the same 250 or so.
def key_named(name: str) -> Key | None:
    """The meaning of a name, or None if it is not used."""
    prefix, rest = _KEY.findall(spelling(name))[0]
    number = int(prefix) if prefix else None
    key = _key(number, rest, is_unit=False) if not rest.startswith("COMMENT_") else None
    if key is None:
        stem = rest.removesuffix("_UNITS").removesuffix("_UNIT").removesuffix("_UOM")
        key = _key(number, stem, is_unit=stem != rest)
    return None if key is None or (number and key.keyword in keywords.OF_HEADER) else key


def _key(number: int | None, name: str, *, is_unit: bool) -> Key | None:
    if keyword := _KEYWORDS.get(name.replace("_", "")):
        return Key(number, keyword, is_unit, "", keyword == keywords.COMMENT)
    if name.startswith(keywords.COMMENT):
        return Key(number, keywords.COMMENT, is_unit, name.removeprefix(keywords.COMMENT).lstrip("_"), True)
    label = name.removeprefix("USER_DEFINED_")
    if not is_label(label):
        return None
    # User-defined values close a message, and are about all of it.
    return Key(number if label == name else number or 0, keywords.COMMENT, is_unit, label)


@lru_cache(maxsize=2048)
def spelling(name: str) -> str:
    """A name in capitals, with one underscore between its words."""
    words = name if name.isupper() else _WORD_BREAK.sub("_", name)
    return _SEPARATORS.sub("_", words.upper()).strip("_")


@lru_cache(maxsize=2048)
def name_within(branch: str, name: str) -> str:
    """A key's full name, where its branch completes it: `frame` in `covariance`, or `x` in `units`."""
    words = spelling(branch).split("_")
    if words in (["UNIT"], ["UNITS"]):
        return f"{spelling(name)}_UNITS"
    if {"COV", "COVARIANCE"}.intersection(words) and key_named(full := f"COV_{spelling(name)}"):
        return full
    return name


def object_named(name: str) -> int | None:
    """1 or 2, if a branch of this name holds that object."""
    match = re.fullmatch(rf"{_PREFIX}(?:_[A-Z_]*)?", spelling(name))
    return int(match[1]) if match else OBJECTS.get(spelling(name).removesuffix("_OBJECT"))


def value_in_comment(comment: str) -> tuple[str, str, str] | None:
    """The keyword, text and unit of a value that a producer put in a comment; else None."""
    match = _COMMENT.match(comment)
    if match is None:
        return None
    *labels, suffix, unit, text = match.groups()
    keyword = _KINDS[labels.index(next(filter(None, labels)))]
    return keyword, text.strip(), (unit or suffix or "").strip()


def is_label(label: str) -> bool:
    """Whether a comment with this label would give a value."""
    match = _COMMENT.fullmatch(f"{label}=")
    return match is not None and not match["value"]


def may_give_value(start: str) -> bool:
    """Whether a comment that starts so, up to its first `=`, could give a value."""
    return _COMMENT_START.match(start) is not None
