"""One pass over the grid: how far a steering law is from its constraints, and how that moves with λ.

For least fuel, the dual function λ·b − ∫ max(‖p‖ − 1, 0) dt is a lower bound on the burn time. For least
time, no burn can start later than where ∫ ‖p‖ dt reaches λ·b. Both are greatest at the solution.
"""

from typing import Annotated

from flight.language import Array, Record, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.elementary import log
from flight.numerics.vectors import ZERO, Vec3, dot
from flight.planning.joint.grid import Gauss, Grid, gauss_of, has_row, middle_s, primer_of
from flight.planning.joint.steering import (
    FIRST_COSTATE,
    MAX_CONSTRAINTS,
    Steering,
    Thrust,
    duration_s,
    is_free,
    steer,
)
from flight.planning.sensitivity import SensitivityTable

PAIRS = MAX_CONSTRAINTS * (MAX_CONSTRAINTS + 1) // 2
LEAST_SHARE = 2e-3
"""Of a limit that several constraints share, each gets at least this."""


class Dual(Record):
    value: float  # the dual function; for least time, what is lacking once all thrust is used
    burn_s: float
    allowed_s: float  # all the time in which thrust is allowed
    peak_gain: float
    start_gain: float
    work: int  # for whoever rations the time, in rows
    residuals: Annotated[Array[float], MAX_CONSTRAINTS]  # the gradient: each constraint's excess
    hessian: Annotated[Array[float], PAIRS]  # negated; the lower triangle by rows
    primers: Annotated[Array[Vec3], MAX_CONSTRAINTS]  # of each constraint, in the row in hand
    gains: Annotated[Array[float], MAX_CONSTRAINTS]


@inlined
def pair(row: int, column: int) -> int:
    return (row * (row + 1) >> 1) + column


@onboard
def _share_limits(dual: Dual, steering: Steering) -> float:
    """Start the residuals and the Hessian, and return λ·b.

    Risks that add up must keep Σ exp(excess) ≤ 1. The dual of that gives each a share of the limit in
    proportion to its multiplier.
    """
    constraints, needed = steering.constraints, 0.0
    for row in range(steering.count):
        constraint, members, total = constraints[row], 0, 0.0
        for other in range(steering.count):
            if constraints[other].group == constraint.group:
                members, total = members + 1, total + constraints[other].multiplier
        share, stiffness = 1.0, 0.0
        if members > 1 and total > 0.0:
            share = (constraint.multiplier / total + LEAST_SHARE) / (1.0 + members * LEAST_SHARE)
            stiffness = 1.0 / total
        dual.residuals[row] = constraint.bound - (log(share) if share < 1.0 else 0.0)
        needed += constraint.multiplier * dual.residuals[row]
        for column in range(row):
            dual.hessian[pair(row, column)] = (
                -stiffness if constraints[column].group == constraint.group else 0.0
            )
        dual.hessian[pair(row, row)] = stiffness * (1.0 / share - 1.0)
    return needed


@inlined
def _take_row(
    dual: Dual, steering: Steering, gauss: Gauss, thrust: Thrust, time_s: float, span_s: float
) -> None:
    on_s = thrust.throttle * span_s
    turning = on_s / thrust.gain if is_free(steering) else 0.0
    switching = (span_s / thrust.band if thrust.throttle < 1.0 else 0.0) - turning
    for row in range(steering.count):
        constraint = steering.constraints[row]
        dual.primers[row] = primer = (
            primer_of(gauss, constraint.weights) if constraint.time_s > time_s else ZERO
        )
        dual.gains[row] = gain = dot(primer, thrust.direction_rtn)
        if constraint.time_s > time_s:
            dual.residuals[row] -= on_s * gain
            turned, switched = turning * primer, switching * gain
            for column in range(row + 1):
                dual.hessian[pair(row, column)] += (
                    dot(turned, dual.primers[column]) + switched * dual.gains[column]
                )
    dual.burn_s, dual.work = dual.burn_s + on_s, dual.work + steering.count * (steering.count + 7) // 8


@outlined
def evaluate(dual: Dual, steering: Steering, grid: Grid, table: SensitivityTable) -> None:
    """At the steering's multipliers. For least time, this also sets its start."""
    dual.value, costate = _share_limits(dual, steering), FIRST_COSTATE
    dual.burn_s = dual.allowed_s = dual.peak_gain = dual.start_gain = 0.0
    if not steering.least_fuel:
        steering.start_s = grid.earliest_s if dual.value > 0.0 else grid.latest_s
    for index in range(MAX_SEGMENTS):
        if not (has_row(grid, table, index) and table.rows[index].end_s > steering.start_s):
            break
        row = table.rows[index]
        gauss, span_s = gauss_of(grid, row), steering.duty * duration_s(steering, row)
        thrust, costate = steer(steering, row, gauss, costate)
        dual.allowed_s, dual.work = dual.allowed_s + span_s, dual.work + 1
        dual.peak_gain, dual.start_gain = max(dual.peak_gain, thrust.gain), thrust.gain
        if thrust.throttle == 0.0:
            continue
        price = 1.0 - 0.5 * (1.0 - thrust.throttle) * thrust.band if steering.least_fuel else 0.0
        worth = thrust.throttle * (thrust.gain - price)
        if not steering.least_fuel and worth * span_s >= dual.value:
            span_s = dual.value / worth
            steering.start_s, dual.value = row.end_s - span_s, 0.0
            _take_row(dual, steering, gauss, thrust, middle_s(row), span_s)
            break
        dual.value -= worth * span_s
        _take_row(dual, steering, gauss, thrust, middle_s(row), span_s)
