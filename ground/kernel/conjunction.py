"""A conjunction as the flight code takes it: two states, one covariance and a radius."""

import struct
from math import sqrt

from flight.dynamics.orbit import State, rtn_axes
from flight.language import copy_shared
from flight.link.extensions import Alert2
from flight.link.payloads import Alert
from flight.numerics.vectors import ZERO_SYM, Sym3, Vec3, dot
from flight.planning.checks import check_conjunction
from flight.risk.conjunction import TERMS, Covariances
from flight.risk.conjunction import Conjunction as FlightConjunction
from flight.status import Status
from ground.api.conjunction import Body, Conjunction

_CONJUNCTION = struct.Struct("19d")  # several times quicker than setting the record field by field
_COVARIANCES = struct.Struct(f"{2 * TERMS}d")


def _inertial_covariance(body: Body) -> tuple[float, ...] | None:
    """A C Aᵀ for the object's own RTN axes A, written out because every table row comes through here."""
    x, y, z = body.position_m
    vx, vy, vz = body.velocity_m_s
    nx, ny, nz = y * vz - z * vy, z * vx - x * vz, x * vy - y * vx
    radius, momentum = sqrt(x * x + y * y + z * z), sqrt(nx * nx + ny * ny + nz * nz)
    if body.covariance_rtn is None or radius == 0 or momentum == 0:
        return None
    x, y, z, nx, ny, nz = x / radius, y / radius, z / radius, nx / momentum, ny / momentum, nz / momentum
    tx, ty, tz = ny * z - nz * y, nz * x - nx * z, nx * y - ny * x
    rr, tr, tt, nr, nt, nn = body.covariance_rtn[:6]
    xr, xt, xn = x * rr + tx * tr + nx * nr, x * tr + tx * tt + nx * nt, x * nr + tx * nt + nx * nn
    yr, yt, yn = y * rr + ty * tr + ny * nr, y * tr + ty * tt + ny * nt, y * nr + ty * nt + ny * nn
    zr, zt, zn = z * rr + tz * tr + nz * nr, z * tr + tz * tt + nz * nt, z * nr + tz * nt + nz * nn
    return (
        xr * x + xt * tx + xn * nx,
        xr * y + xt * ty + xn * ny,
        xr * z + xt * tz + xn * nz,
        yr * y + yt * ty + yn * ny,
        yr * z + yt * tz + yn * nz,
        zr * z + zt * tz + zn * nz,
    )


def combined_covariance(conjunction: Conjunction) -> Sym3:
    """Of position, in inertial axes. Zero unless both objects have one: half could hide the risk."""
    first, second = _inertial_covariance(conjunction.primary), _inertial_covariance(conjunction.secondary)
    return Sym3(*map(float.__add__, first, second)) if first and second else ZERO_SYM


def flight_conjunction(conjunction: Conjunction) -> FlightConjunction:
    primary, secondary = conjunction.primary, conjunction.secondary
    return FlightConjunction.from_buffer_copy(
        _CONJUNCTION.pack(
            *primary.position_m,
            *primary.velocity_m_s,
            *secondary.position_m,
            *secondary.velocity_m_s,
            *combined_covariance(conjunction),
            conjunction.hbr_m or 0.0,
        )
    )


def _all_terms(body: Body) -> tuple[float, ...]:
    return (*(body.covariance_rtn or ()), *(0.0,) * TERMS)[:TERMS]


def flight_covariances(conjunction: Conjunction) -> Covariances:
    """Each object's own, in its RTN axes. Terms that the input does not give are zero."""
    return Covariances.from_buffer_copy(
        _COVARIANCES.pack(*_all_terms(conjunction.primary), *_all_terms(conjunction.secondary))
    )


def set_conjunction(alert: Alert, conjunction: Conjunction) -> None:
    copy_shared(alert.conjunction, flight_conjunction(conjunction))


def set_covariances(message: Alert2, conjunction: Conjunction) -> None:
    copy_shared(message.covariances, flight_covariances(conjunction))


def _half_in_rtn(state: State, covariance: Sym3) -> tuple[float, ...]:
    axes: tuple[Vec3, ...] = tuple(rtn_axes(state))
    xx, xy, xz, yy, yz, zz = covariance
    rows = Vec3(xx, xy, xz), Vec3(xy, yy, yz), Vec3(xz, yz, zz)
    images = [Vec3(*(dot(row, axis) for row in rows)) for axis in axes]
    return tuple(0.5 * dot(axes[row], images[column]) for row in range(3) for column in range(row + 1))


def bodies_of(message: Alert2) -> tuple[Body, Body]:
    """The older packet has only the sum of the covariances, so each object gets half."""
    held, bodies = message.alert.conjunction, []
    for state, own in (
        (held.primary, message.covariances.primary),
        (held.secondary, message.covariances.secondary),
    ):
        terms = tuple(own.terms[index] for index in range(TERMS))
        terms = terms if any(terms) else _half_in_rtn(state, held.covariance_m2)
        (x, y, z), (vx, vy, vz) = state.position_m, state.velocity_m_s
        bodies.append(Body((x, y, z), (vx, vy, vz), terms if any(terms) else None))
    return bodies[0], bodies[1]


def is_plannable(conjunction: Conjunction) -> bool:
    """Whether its states and covariance pass the planner's checks, so that its orbit can be followed."""
    return check_conjunction(flight_conjunction(conjunction)) == Status.WORKING
