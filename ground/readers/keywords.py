"""The keywords of CCSDS 508.0 that are used, with their default units. A syntax may drop all others."""

VERSION = "CCSDS_CDM_VERS"
COMMENT = "COMMENT"
OBJECT = "OBJECT"
HBR = "HBR"
HBR_COMMENT = "COMMENT HBR"
EXCLUSION_COMMENT = "COMMENT EXCLUSION_VOLUME_RADIUS"
OPERATOR_COMMENT = "COMMENT OPERATOR_HARD_BODY_RADIUS"
EFFECTIVE_COMMENT = "COMMENT EFFECTIVE_HBR"
RADIUS_COMMENT = "COMMENT OBJECT_RADIUS"
FIRST_RADIUS_COMMENT, SECOND_RADIUS_COMMENT = "COMMENT OBJECT1_HBR", "COMMENT OBJECT2_HBR"
NORAD_COMMENT = "COMMENT NORAD_ID"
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
DATES = frozenset(date + part for date in ("TCA", "CREATION_DATE") for part in ("", "_FRACTION", "_ISO"))
OF_HEADER = DATES | {VERSION, "ORIGINATOR", "MESSAGE_ID", "MISS_DISTANCE", "COLLISION_PROBABILITY"}
QUALIFIERS = frozenset(
    ("ORBIT_CENTER", "TIME_SYSTEM", "TIME_ZONE", "EPOCH", "REF_FRAME_EPOCH", "COV_REF_FRAME", "CSCALE_FACTOR")
) | {"UNITS", "POSITION_UNITS", "VELOCITY_UNITS", "COV_UNITS"}
"""These give no value that is used, but can change what one means."""
OF_EITHER = QUALIFIERS | {HBR, "REF_FRAME"}
"""These describe an object or, in the header, both."""
USED = OF_HEADER | OF_OBJECT | OF_EITHER | {OBJECT, COMMENT}
