"""An object's uncertainty as a Gaussian in equinoctial elements, which bends with its orbit."""

from enum import IntEnum
from math import sqrt
from typing import Annotated

from flight.dynamics.elements import (
    NO_CHANGE,
    Elements,
    Partials,
    Place,
    displacement,
    element_change,
    elements_of,
    is_ellipse,
    place_of,
    position_partials,
    product,
    state_at,
)
from flight.dynamics.orbit import MU_M3_S2, State, rtn_axes
from flight.language import Array, Record, inlined, onboard, outlined
from flight.limits import MAX_VARIANCE_M2
from flight.numerics.factors import eigen
from flight.numerics.vectors import Mat3, Sym3, Vec3, dot, project, transpose, upper
from flight.risk.conjunction import POSITION_TERMS, TERMS, Covariance

ROUNDING, SLOPPY = 1e-6, 1e-2
"""How far below zero an eigenvalue of the correlation matrix may lie, for each `Quality`."""


class Quality(IntEnum):
    """What a 6×6 covariance can be used for."""

    NONE = 0  # it is all zero, or not finite
    POSITION = 1  # its velocity terms are missing or make no sense
    BRIEF = 2  # it is not quite positive definite, which matters only far from TCA
    FULL = 3


class Cloud(Record):
    axes: Mat3  # RTN at TCA
    mean: Elements
    covariance: Annotated[Array[Elements], 6]
    # The linearisation: the orbit about which it is taken, and what that makes of the cloud.
    centre: Elements
    place: Place
    state: State  # of the centre
    position_m: Vec3  # of the mean
    covariance_m2: Sym3
    response: Partials  # the covariance of the elements with the position


class Scratch(Record):
    terms: Annotated[Array[float], TERMS]
    columns: Annotated[Array[Elements], 6]


@inlined
def _at(row: int, column: int) -> int:
    return (row * (row + 1) >> 1) + column


@outlined
def _is_definite(scratch: Scratch, given: Covariance, size: int, slack: float) -> bool:
    """Whether Cholesky's method gets through the first rows, with the diagonal raised by a share."""
    factor = scratch.terms
    for row in range(size):
        for column in range(row + 1):
            rest = given.terms[_at(row, column)] * (1.0 + slack if row == column else 1.0)
            for inner in range(column):
                rest -= factor[_at(row, inner)] * factor[_at(column, inner)]
            pivot = factor[_at(column, column)]
            if rest < 0.0 if row == column else pivot == 0.0 and rest != 0.0:
                return False
            factor[_at(row, column)] = sqrt(rest) if row == column else rest / pivot if rest != 0.0 else 0.0
    return True


@outlined
def quality_of(scratch: Scratch, given: Covariance) -> Quality:
    position = velocity = 0.0
    for index in range(TERMS):
        position += abs(given.terms[index]) if index < POSITION_TERMS else 0.0
        velocity += abs(given.terms[index]) if index >= POSITION_TERMS else 0.0
    if not 0.0 < position < MAX_VARIANCE_M2:
        return Quality.NONE
    if not (0.0 < velocity < MAX_VARIANCE_M2 and _is_definite(scratch, given, 3, ROUNDING)):
        return Quality.POSITION
    if _is_definite(scratch, given, 6, ROUNDING):
        return Quality.FULL
    return Quality.BRIEF if _is_definite(scratch, given, 6, SLOPPY) else Quality.POSITION


@onboard
def _keep_position(terms: Array[float]) -> None:
    """Drop the velocity terms, and any negative eigenvalue of the rest."""
    values, axes = eigen(Sym3(terms[0], terms[1], terms[3], terms[2], terms[4], terms[5]))
    if values.x < 0.0:
        c = project(Sym3(0.0, 0.0, 0.0, max(values.y, 0.0), 0.0, max(values.z, 0.0)), transpose(axes))
        terms[0], terms[1], terms[3], terms[2], terms[4], terms[5] = c
    for index in range(POSITION_TERMS, TERMS):
        terms[index] = 0.0


@inlined
def _unit(index: int, first: int) -> Vec3:
    return Vec3(
        1.0 if index == first else 0.0, 1.0 if index == first + 1 else 0.0, 1.0 if index == first + 2 else 0.0
    )


@outlined
def form(cloud: Cloud, scratch: Scratch, state: State, given: Covariance, quality: Quality) -> bool:
    """From a covariance in the RTN axes of `state`. False if the orbit is no ellipse.

    Without velocity terms, an along-track error is taken to lie along the orbit.
    """
    cloud.axes = axes = rtn_axes(state)
    cloud.mean = mean = elements_of(state, axes, 0.0)
    if not is_ellipse(mean):
        return False
    place, terms, columns, rows = place_of(mean, axes, 0.0), scratch.terms, scratch.columns, cloud.covariance
    scratch.terms = given.terms
    for index in range(6):
        columns[index] = element_change(mean, place, 0.0, State(_unit(index, 0), _unit(index, 3)))
        rows[index] = NO_CHANGE
    if quality == Quality.POSITION:
        _keep_position(terms)
        gravity_m_s2 = MU_M3_S2 / dot(state.position_m, state.position_m)
        columns[1] -= (gravity_m_s2 / dot(axes.y, state.velocity_m_s)) * columns[3]
    for row in range(6):
        mixed, by = NO_CHANGE, columns[row]
        for column in range(6):
            mixed += terms[_at(max(row, column), min(row, column))] * columns[column]
        rows[0], rows[1], rows[2] = rows[0] + by.rate * mixed, rows[1] + by.k * mixed, rows[2] + by.h * mixed
        rows[3], rows[4], rows[5] = (
            rows[3] + by.p * mixed,
            rows[4] + by.q * mixed,
            rows[5] + by.longitude * mixed,
        )
    return True


@outlined
def covariance_with(cloud: Cloud, j: Partials) -> Partials:
    """C Jᵀ: of each element with the vector whose partials are J."""
    rows = cloud.covariance
    return Partials(
        displacement(j, rows[0]),
        displacement(j, rows[1]),
        displacement(j, rows[2]),
        displacement(j, rows[3]),
        displacement(j, rows[4]),
        displacement(j, rows[5]),
    )


@outlined
def linearise(cloud: Cloud, time_s: float) -> None:
    """The position at a time, as a Gaussian, by the motion of the orbits near `cloud.centre`."""
    centre = cloud.centre
    cloud.place = place = place_of(centre, cloud.axes, time_s)
    partials = position_partials(centre, place, time_s)
    cloud.state = state = state_at(centre, place)
    cloud.position_m = state.position_m + displacement(partials, cloud.mean - centre)
    cloud.response = response = covariance_with(cloud, partials)
    cloud.covariance_m2 = upper(product(partials, response))
