"""The keywords of CCSDS 508.0 that are used, with their default units. A syntax may drop all others."""

import re

VERSION = "CCSDS_CDM_VERS"
HBR = "HBR"
HBR_COMMENT = "COMMENT HBR"
EXCLUSION_COMMENT = "COMMENT EXCLUSION_VOLUME_RADIUS"

STATE = {"X": "km", "Y": "km", "Z": "km", "X_DOT": "km/s", "Y_DOT": "km/s", "Z_DOT": "km/s"}

_AXES = ("R", "T", "N", "RDOT", "TDOT", "NDOT")
_COVARIANCE = [
    (f"C{row}_{column}", ("m**2", "m**2/s", "m**2/s**2")[(row + column).count("DOT")])
    for index, row in enumerate(_AXES)
    for column in _AXES[: index + 1]
]
POSITION_COVARIANCE = dict(_COVARIANCE[:6])
VELOCITY_COVARIANCE = dict(_COVARIANCE[6:])

NUMBERS_OF_OBJECT = frozenset((*STATE, *POSITION_COVARIANCE, *VELOCITY_COVARIANCE))
OF_OBJECT = NUMBERS_OF_OBJECT | {"OBJECT_DESIGNATOR", "OBJECT_NAME"}
OF_HEADER = frozenset(
    (VERSION, "CREATION_DATE", "ORIGINATOR", "MESSAGE_ID", "TCA", "MISS_DISTANCE", "COLLISION_PROBABILITY")
)
OF_EITHER = frozenset((HBR, "REF_FRAME", "ORBIT_CENTER", "TIME_SYSTEM"))
"""These describe an object or, in the header, both."""

# Without `=` or `:` a number must follow, so that prose about the radius is not taken for a value.
_RADIUS_COMMENT = re.compile(
    r"[\s=:]*(?:(?P<exclusion>EXCLUSION[ _]+VOLUME[ _]+RADIUS)"
    r"|(?:COMBINED[ _]+)?(?:HBR|HARD[-_ ]*BODY[_ ]+RADIUS))"
    r"\s*(?:[\[(](?P<unit>[^\])]*)[\])]\s*)?(?:[=:]|(?<=\s)(?=[-+\u2212]?\.?\d))(?P<value>.*)",
    re.IGNORECASE,
)


def value_in_comment(comment: str) -> tuple[str, str, str] | None:
    """The keyword, text and unit of a radius that a producer put in a comment; else None."""
    match = _RADIUS_COMMENT.match(comment)
    if match is None:
        return None
    keyword = EXCLUSION_COMMENT if match["exclusion"] else HBR_COMMENT
    return keyword, match["value"].strip(), (match["unit"] or "").strip()
