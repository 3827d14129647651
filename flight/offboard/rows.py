"""A table's row in memory, and the conjunction that it states."""

from math import sqrt
from typing import Annotated

from flight.dynamics.orbit import State
from flight.language import I64, U8, Array, Record, inlined, onboard
from flight.numerics.vectors import ZERO_SYM, Sym3, Vec3
from flight.risk.conjunction import Conjunction

BODY_VALUES, RADIUS = 12, 24
MAX_ID_BYTES = 64
"""Room for a UUID, or two catalogue numbers and two dates."""
READ_AHEAD = 8
"""Bytes that a text of rows must have beyond its last line."""

Six = tuple[float, float, float, float, float, float]


class Row(Record):
    values: Annotated[Array[float], RADIUS + 1]  # each object's state and RTN covariance; the radius or zero
    line: I64
    id: Annotated[Array[U8], MAX_ID_BYTES]  # printable ASCII that CSV need not quote, ended by a zero


@inlined
def _inertial_covariance(state: Six, covariance_rtn: Six) -> tuple[bool, Sym3]:
    """Whether the object has RTN axes A, and A C Aᵀ. It is written out to be quick as plain Python too."""
    x, y, z, vx, vy, vz = state
    nx, ny, nz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
    radius, momentum = sqrt(x * x + y * y + z * z), sqrt(nx * nx + ny * ny + nz * nz)
    if radius == 0.0 or momentum == 0.0:
        return False, ZERO_SYM
    x, y, z, nx, ny, nz = x / radius, y / radius, z / radius, nx / momentum, ny / momentum, nz / momentum
    tx, ty, tz = ny * z - nz * y, nz * x - nx * z, nx * y - ny * x
    rr, tr, tt, nr, nt, nn = covariance_rtn
    xr, xt, xn = x * rr + tx * tr + nx * nr, x * tr + tx * tt + nx * nt, x * nr + tx * nt + nx * nn
    yr, yt, yn = y * rr + ty * tr + ny * nr, y * tr + ty * tt + ny * nt, y * nr + ty * nt + ny * nn
    zr, zt, zn = z * rr + tz * tr + nz * nr, z * tr + tz * tt + nz * nt, z * nr + tz * nt + nz * nn
    return True, Sym3(
        xr * x + xt * tx + xn * nx,
        xr * y + xt * ty + xn * ny,
        xr * z + xt * tz + xn * nz,
        yr * y + yt * ty + yn * ny,
        yr * z + yt * tz + yn * nz,
        zr * z + zt * tz + zn * nz,
    )


@inlined
def summed_covariance(first: Six, first_rtn: Six, second: Six, second_rtn: Six) -> Sym3:
    """Of two states' positions, in inertial axes. Zero unless both have axes: half could hide the risk."""
    has_first, a = _inertial_covariance(first, first_rtn)
    has_second, b = _inertial_covariance(second, second_rtn)
    if not (has_first and has_second):
        return ZERO_SYM
    return Sym3(a.xx + b.xx, a.xy + b.xy, a.xz + b.xz, a.yy + b.yy, a.yz + b.yz, a.zz + b.zz)


@inlined
def _six(values: Array[float], at: int) -> Six:
    return values[at], values[at + 1], values[at + 2], values[at + 3], values[at + 4], values[at + 5]


@inlined
def _state(six: Six) -> State:
    return State(Vec3(six[0], six[1], six[2]), Vec3(six[3], six[4], six[5]))


@onboard
def state_rows(
    rows: Array[Row], count: int, swapped: int, hbr_m: float, conjunctions: Array[Conjunction]
) -> None:
    """With the second object as the one that burns if `swapped`, and with this radius unless it is zero."""
    ours = BODY_VALUES if swapped else 0
    theirs = BODY_VALUES - ours
    for index in range(count):
        values, conjunction = rows[index].values, conjunctions[index]
        first, second = _six(values, ours), _six(values, theirs)
        conjunction.primary, conjunction.secondary = _state(first), _state(second)
        conjunction.covariance_m2 = summed_covariance(
            first, _six(values, ours + 6), second, _six(values, theirs + 6)
        )
        conjunction.hbr_m = hbr_m if hbr_m > 0.0 else values[RADIUS]
