"""States between EME2000, in which the planner works, and the frames that messages use.

No Earth-orientation data is read: UT1 is taken as UTC and polar motion as zero. That turns both
objects of an ITRF message alike, by at most 14 arcseconds about the pole (470 m in low orbit), so
their miss distance and collision probability do not change.

MOD, TOD and TEME are those of the state's own date, by the IAU 1976 precession and 1980 nutation that
define them. Their axes turn by under 1e-11 rad/s, or 0.1 mm/s in low orbit, which is left out as usual.
"""

import math
import re
from functools import cache, lru_cache

from ground.coordinates.times import Instant

Vector = tuple[float, float, float]
Matrix = tuple[Vector, Vector, Vector]

EME2000 = "EME2000"
GCRF = "GCRF"
ITRF = "ITRF"
TEME = "TEME"
TOD = "TOD"
MOD = "MOD"
SUPPORTED = "EME2000, GCRF, ICRF, ITRF, TEME, TOD or MOD"
EARTH_ROTATION_RAD_S = 7.292115146706979e-5  # The rate of the Earth rotation angle (IAU 2000).

_IDENTITY: Matrix = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
_J2000_JULIAN_DATE = 2_451_545.0
# A bare MEME is left out: it means EME2000 to some providers and MOD to others.
_SPELLINGS = {
    EME2000: ("J2000", "J2000.0", "J2K", "EMEJ2000", "MEME2000", "MEMEJ2000", "MJ2000EQ", "EARTHMJ2000EQ"),
    GCRF: ("GCRS", "ICRF", "ICRS"),  # About the Earth, which the caller checks, ICRF has GCRF's axes.
    ITRF: ("ITRS",),
    TEME: ("TEMEOFDATE",),
    TOD: ("TODEARTH", "TRUEOFDATE", "TETE", "TODEQ"),
    MOD: ("MODEARTH", "MEANOFDATE", "MODEQ"),
}
_NAMES = {name: frame for frame, others in _SPELLINGS.items() for name in (frame, *others)}
# The realisations of ITRF (ITRF-97, ITRF2014, ...) differ by centimetres, and those of ICRF by less.
_REALISATION = re.compile(r"(ITRF)(?:\d\d){1,2}|([IG]CRF)[123]")


def frame_named(name: str) -> str:
    """One of this module's frames, from any usual spelling. Raises ValueError for another frame."""
    if name in _NAMES:
        return _NAMES[name]
    spelling = re.sub(r"[-_\s]", "", name.upper())
    if spelling in _NAMES:
        return _NAMES[spelling]
    if realisation := _REALISATION.fullmatch(spelling):
        return _NAMES[realisation[1] or realisation[2]]
    raise ValueError(f"the frame {name!r:.40} is not supported; give the states in {SUPPORTED}")


def rotation_to_eme2000(frame: str, at: Instant) -> Matrix:
    """The matrix, by rows, that takes a vector's components in `frame` to those in EME2000."""
    frame = frame_named(frame)
    if frame == EME2000:
        return _IDENTITY
    if frame == GCRF:
        return _frame_bias()
    return _itrf_to_eme2000(at) if frame == ITRF else _of_date_to_eme2000(frame, at)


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


@lru_cache(maxsize=64)
def _of_date_to_eme2000(frame: str, at: Instant) -> Matrix:
    import erfa

    date = at.julian_tt()
    from_eme2000 = erfa.pmat76(*date) if frame == MOD else erfa.pnm80(*date)
    if frame == TEME:  # Its x axis lies Δψ cos ε east of the true equinox (Vallado et al., AIAA 2006-6753).
        from_eme2000 = erfa.rz(erfa.nut80(*date)[0] * math.cos(erfa.obl80(*date)), from_eme2000)
    x, y, z = map(tuple, from_eme2000.T.tolist())
    return x, y, z
