"""States between EME2000, in which the planner works, and the frames that messages use.

No Earth-orientation data is read: UT1 is taken as UTC and polar motion as zero. That turns both
objects of an ITRF message alike, by at most 14 arcseconds about the pole (470 m in low orbit), so
their miss distance and collision probability do not change.
"""

import re
from functools import cache, lru_cache

from ground.coordinates.times import Instant

Vector = tuple[float, float, float]
Matrix = tuple[Vector, Vector, Vector]

EME2000 = "EME2000"
GCRF = "GCRF"
ITRF = "ITRF"
EARTH_ROTATION_RAD_S = 7.292115146706979e-5  # The rate of the Earth rotation angle (IAU 2000).

_IDENTITY: Matrix = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
_J2000_JULIAN_DATE = 2_451_545.0
_NAMES = {"EME2000": EME2000, "J2000": EME2000, "GCRF": GCRF, "ITRF": ITRF}
# The realisations of ITRF (ITRF-97, ITRF2014, ...) differ by centimetres.
_ITRF_REALISATION = re.compile(r"ITRF(\d\d){1,2}")


def frame_named(name: str) -> str:
    """`EME2000`, `GCRF` or `ITRF` from any usual spelling. Raises ValueError for another frame."""
    if name in _NAMES:
        return _NAMES[name]
    spelling = re.sub(r"[-_\s]", "", name.upper())
    if spelling in _NAMES:
        return _NAMES[spelling]
    if _ITRF_REALISATION.fullmatch(spelling):
        return ITRF
    raise ValueError(f"the frame {name!r:.40} is not supported; give the states in EME2000, GCRF or ITRF")


def rotation_to_eme2000(frame: str, at: Instant) -> Matrix:
    """The matrix, by rows, that takes a vector's components in `frame` to those in EME2000."""
    frame = frame_named(frame)
    if frame == EME2000:
        return _IDENTITY
    return _frame_bias() if frame == GCRF else _itrf_to_eme2000(at)


def rotation_from_eme2000(frame: str, at: Instant) -> Matrix:
    """The matrix, by rows, that takes a vector's components in EME2000 to those in `frame`."""
    x, y, z = rotation_to_eme2000(frame, at)
    return (x[0], y[0], z[0]), (x[1], y[1], z[1]), (x[2], y[2], z[2])


def to_eme2000(frame: str, at: Instant, position_m: Vector, velocity_m_s: Vector) -> tuple[Vector, Vector]:
    """A state given in `frame`, in EME2000. An ITRF velocity gains the Earth's ω × r."""
    frame = frame_named(frame)
    if frame == EME2000:
        return position_m, velocity_m_s
    if frame == ITRF:
        velocity_m_s = _add_spin(EARTH_ROTATION_RAD_S, position_m, velocity_m_s)
    rotation = rotation_to_eme2000(frame, at)
    return rotate(rotation, position_m), rotate(rotation, velocity_m_s)


def from_eme2000(frame: str, at: Instant, position_m: Vector, velocity_m_s: Vector) -> tuple[Vector, Vector]:
    """A state given in EME2000, in `frame`: the inverse of `to_eme2000`."""
    rotation = rotation_from_eme2000(frame, at)
    position_m, velocity_m_s = rotate(rotation, position_m), rotate(rotation, velocity_m_s)
    if frame_named(frame) == ITRF:
        velocity_m_s = _add_spin(-EARTH_ROTATION_RAD_S, position_m, velocity_m_s)
    return position_m, velocity_m_s


def rotate(rotation: Matrix, vector: Vector) -> Vector:
    """The product of a matrix and a vector."""
    (a, b, c), (d, e, f), (g, h, i) = rotation
    x, y, z = vector
    return a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z


def _add_spin(rate_rad_s: float, position_m: Vector, velocity_m_s: Vector) -> Vector:
    vx, vy, vz = velocity_m_s
    return vx - rate_rad_s * position_m[1], vy + rate_rad_s * position_m[0], vz


@cache
def _frame_bias() -> Matrix:
    import erfa

    x, y, z = map(tuple, erfa.bp00(_J2000_JULIAN_DATE, 0.0)[0].tolist())
    return x, y, z


@lru_cache(maxsize=64)  # Both objects of a message, and often an event's messages, share one instant.
def _itrf_to_eme2000(at: Instant) -> Matrix:
    import erfa

    # IAU 2000B is within a milliarcsecond (3 cm in low orbit) of the full precession-nutation model,
    # and so much cheaper that interpolating in a table of it would gain little.
    gcrf_to_itrf = erfa.ufunc.c2t00b(*at.julian_tt(), *at.julian_ut1(), 0.0, 0.0).tolist()
    x, y, z = _frame_bias()
    return rotate(gcrf_to_itrf, x), rotate(gcrf_to_itrf, y), rotate(gcrf_to_itrf, z)
