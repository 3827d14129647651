"""A conjunction as the flight code takes it: two states, one covariance and a radius."""

import struct
from typing import cast

from flight.dynamics.orbit import State, rtn_axes
from flight.language import copy_shared
from flight.link.extensions import Alert2
from flight.link.payloads import Alert
from flight.numerics.vectors import ZERO_SYM, Sym3, Vec3, dot
from flight.offboard.rows import Six, summed_covariance
from flight.planning.checks import check_conjunction
from flight.risk.conjunction import TERMS, Covariances
from flight.risk.conjunction import Conjunction as FlightConjunction
from flight.status import Status
from ground.api.conjunction import Body, Conjunction

_CONJUNCTION = struct.Struct("19d")  # several times quicker than setting the record field by field
_COVARIANCES = struct.Struct(f"{2 * TERMS}d")


def combined_covariance(conjunction: Conjunction) -> Sym3:
    """Of position, in inertial axes. Zero unless both objects have one: half could hide the risk."""
    first, second = conjunction.primary, conjunction.secondary
    if first.covariance_rtn is None or second.covariance_rtn is None:
        return ZERO_SYM
    first_rtn, second_rtn = cast(Six, first.covariance_rtn[:6]), cast(Six, second.covariance_rtn[:6])
    return summed_covariance(
        (*first.position_m, *first.velocity_m_s),
        first_rtn,
        (*second.position_m, *second.velocity_m_s),
        second_rtn,
    )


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
