"""The keywords of CCSDS 508.0 that are used, with their default units. A syntax may drop all others."""

import re

VERSION = "CCSDS_CDM_VERS"
COMMENT = "COMMENT"
OBJECT = "OBJECT"
HBR = "HBR"
HBR_COMMENT = "COMMENT HBR"
EXCLUSION_COMMENT = "COMMENT EXCLUSION_VOLUME_RADIUS"
OPERATOR_COMMENT = "COMMENT OPERATOR_HARD_BODY_RADIUS"
EFFECTIVE_COMMENT = "COMMENT EFFECTIVE_HBR"
EIGENVECTOR_COVARIANCE = "CSIG3EIGVEC3"
XYZ_FRAME = "ALT_COV_REF_FRAME"

STATE = {"X": "km", "Y": "km", "Z": "km", "X_DOT": "km/s", "Y_DOT": "km/s", "Z_DOT": "km/s"}


def _lower_triangle(*axes: str) -> list[tuple[str, str]]:
    return [
        (f"C{row}_{column}", ("m**2", "m**2/s", "m**2/s**2")[(row + column).count("DOT")])
        for index, row in enumerate(axes)
        for column in axes[: index + 1]
    ]


_RTN = _lower_triangle("R", "T", "N", "RDOT", "TDOT", "NDOT")
_XYZ = _lower_triangle("X", "Y", "Z", "XDOT", "YDOT", "ZDOT")
POSITION_COVARIANCE, VELOCITY_COVARIANCE = dict(_RTN[:6]), dict(_RTN[6:])
XYZ_POSITION_COVARIANCE, XYZ_VELOCITY_COVARIANCE = dict(_XYZ[:6]), dict(_XYZ[6:])

NUMBERS_OF_OBJECT = frozenset((*STATE, *dict(_RTN), *dict(_XYZ)))
OF_OBJECT = NUMBERS_OF_OBJECT | {
    "OBJECT_DESIGNATOR",
    "INTERNATIONAL_DESIGNATOR",
    "OBJECT_NAME",
    XYZ_FRAME,
    EIGENVECTOR_COVARIANCE,
}
OF_HEADER = frozenset(
    (VERSION, "CREATION_DATE", "ORIGINATOR", "MESSAGE_ID", "TCA", "MISS_DISTANCE", "COLLISION_PROBABILITY")
)
OF_EITHER = frozenset((HBR, "REF_FRAME", "ORBIT_CENTER", "TIME_SYSTEM"))
"""These describe an object or, in the header, both."""
USED = OF_HEADER | OF_OBJECT | OF_EITHER | {OBJECT}

CDM_TAG = re.compile(r"<(?:[\w.-]++:)?cdm[\s>]", re.IGNORECASE)
"""How a message opens in XML."""

# Without `=` or `:` a number must follow, so that prose about the radius is not taken for a value.
_RADIUS_COMMENT = re.compile(
    r"[\s=:]*+(?:(?P<exclusion>EXCLUSION[ _]+VOLUME[ _]+RADIUS)"
    r"|(?P<operator>OPERATOR[ _]+(?:HBR|HARD[-_ ]*BODY[_ ]+RADIUS))|(?P<effective>EFFECTIVE[ _]+HBR)"
    r"|(?:COMBINED[ _]+)?(?:HBR|HARD[-_ ]*BODY[_ ]+RADIUS))"
    r"\s*(?:[\[(](?P<unit>[^\])]*)[\])]\s*)?(?:[=:]|(?<=\s)(?=[-+\u2212]?\.?\d))(?P<value>.*)",
    re.IGNORECASE,
)
_KINDS = {"exclusion": EXCLUSION_COMMENT, "operator": OPERATOR_COMMENT, "effective": EFFECTIVE_COMMENT}


def value_in_comment(comment: str) -> tuple[str, str, str] | None:
    """The keyword, text and unit of a radius that a producer put in a comment; else None."""
    match = _RADIUS_COMMENT.match(comment)
    if match is None:
        return None
    keyword = next((keyword for kind, keyword in _KINDS.items() if match[kind]), HBR_COMMENT)
    return keyword, match["value"].strip(), (match["unit"] or "").strip()


def names_radius(label: str) -> bool:
    """Whether a comment with this label would give a radius."""
    return _RADIUS_COMMENT.fullmatch(f"{label}=") is not None
