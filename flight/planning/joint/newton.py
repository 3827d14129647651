"""Newton's method on the dual problem, with λ ≥ 0 and a line search. Each call is one pass over the grid."""

from enum import IntEnum
from math import sqrt
from typing import Annotated

from flight.language import Array, Record, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.elementary import clamp
from flight.numerics.vectors import dot
from flight.planning.joint.dual import PAIRS, Dual, evaluate, pair
from flight.planning.joint.grid import Grid, gauss_of, has_row, middle_s, primer_of
from flight.planning.joint.steering import EQUALITY, MAX_CONSTRAINTS, Steering
from flight.planning.sensitivity import SensitivityTable

MAX_PASSES, MAX_TRIALS = 80, 10
STEEP, PAST = 0.6, 0.4
"""A step is taken once the slope along it has fallen to between this share and minus this share."""
GROWTH = 4.0
DAMPING = 1e-7
"""Of the Hessian's diagonal."""
IDLE_SHARE = 1e-3
"""Every constraint is damped as if this share of one row were at the switch: the Hessian can be singular."""
ROUGHLY = 0.2
"""A solution that runs out of passes still serves if no excess is above this."""
SCALE_ROWS, LEAST_SCALE = 8, 1e-4
UNBOUNDED = 1e30


class Result(IntEnum):
    WORKING = 0
    SOLVED = 1
    INFEASIBLE = 2  # proved, for these constraints
    STALLED = 3


class Newton(Record):
    dual: Dual
    tolerance: float  # on each excess
    passes: int
    measured: bool  # `scales` is filled
    trials: int  # of the line search under way; zero if there is none
    first_slope: float
    length: float
    longest: float  # that keeps λ ≥ 0
    short: float
    short_slope: float
    long: float  # zero until the slope has turned
    long_slope: float
    base: Annotated[Array[float], MAX_CONSTRAINTS]
    step: Annotated[Array[float], MAX_CONSTRAINTS]
    scales: Annotated[Array[float], MAX_CONSTRAINTS]  # the size of each constraint's primer
    balance: Annotated[Array[float], MAX_CONSTRAINTS]
    free: Annotated[Array[bool], MAX_CONSTRAINTS]
    factor: Annotated[Array[float], PAIRS]


@onboard
def begin_newton(newton: Newton, tolerance: float) -> None:
    """From the steering's multipliers."""
    newton.tolerance, newton.passes, newton.trials, newton.measured = tolerance, 0, 0, False


@inlined
def _is_signed(steering: Steering, index: int) -> bool:
    return steering.constraints[index].obstacle != EQUALITY


@onboard
def _measure(newton: Newton, steering: Steering, grid: Grid, table: SensitivityTable) -> None:
    """About the most that each constraint's primer is, from a few rows between the start and its time."""
    earliest_s, largest = steering.start_s, 0.0
    for index in range(steering.count):
        earliest_s = min(earliest_s, steering.constraints[index].time_s)
    count = 0
    for row in range(MAX_SEGMENTS):
        if not has_row(grid, table, row):
            break
        count = row + 1
        if table.rows[row].end_s < earliest_s:
            break
    for index in range(steering.count):
        constraint, most2 = steering.constraints[index], 0.0
        for sample in range(min(count, SCALE_ROWS)):
            row = count - 1 - sample * max(count // SCALE_ROWS, 1)
            if middle_s(table.rows[row]) < constraint.time_s:
                primer = primer_of(gauss_of(grid, table.rows[row]), constraint.weights)
                most2 = max(most2, dot(primer, primer))
        newton.scales[index], largest = sqrt(most2), max(largest, sqrt(most2))
    for index in range(steering.count):
        newton.scales[index] = max(newton.scales[index], LEAST_SCALE * largest) if largest > 0.0 else 1.0


@onboard
def _factorise(newton: Newton, steering: Steering, row_s: float) -> None:
    """Cholesky's factor of the free rows. For least time Σλ is held, so adding 11ᵀ changes no step."""
    factor, hessian, gauge = newton.factor, newton.dual.hessian, 0.0 if steering.least_fuel else UNBOUNDED
    for row in range(steering.count):
        newton.balance[row] = (
            DAMPING * hessian[pair(row, row)] + IDLE_SHARE * row_s * newton.scales[row] * newton.scales[row]
        )
        if newton.free[row]:
            gauge = min(gauge, hessian[pair(row, row)] + newton.balance[row])
    for row in range(steering.count):
        for column in range(row + 1):
            rest = hessian[pair(row, column)] + gauge
            for inner in range(column):
                rest -= factor[pair(row, inner)] * factor[pair(column, inner)]
            if row == column:
                pivot = max(rest, 0.0) + newton.balance[row] + 1e-200
                factor[pair(row, row)] = 1.0 / sqrt(pivot) if newton.free[row] else 0.0
            else:
                factor[pair(row, column)] = rest * factor[pair(column, column)] if newton.free[row] else 0.0


@outlined
def _substitute(factor: Array[float], values: Array[float], count: int) -> float:
    """Solve in place, and return the sum of the solution."""
    for row in range(count):
        for inner in range(row):
            values[row] -= factor[pair(row, inner)] * values[inner]
        values[row] *= factor[pair(row, row)]
    total = 0.0
    for row in range(count - 1, -1, -1):
        for inner in range(row + 1, count):
            values[row] -= factor[pair(inner, row)] * values[inner]
        values[row] *= factor[pair(row, row)]
        total += values[row]
    return total


@outlined
def _aim(newton: Newton, steering: Steering, row_s: float) -> None:
    """The Newton step of the free multipliers. One at zero that it would take below is not free."""
    count, step = steering.count, newton.step
    for _ in range(count):
        _factorise(newton, steering, row_s)
        for index in range(count):
            step[index], newton.balance[index] = newton.dual.residuals[index], 1.0
        total, blocked = _substitute(newton.factor, step, count), -1
        shift = 0.0 if steering.least_fuel else total / _substitute(newton.factor, newton.balance, count)
        for index in range(count):
            step[index] -= shift * newton.balance[index]
            if (
                step[index] < 0.0
                and steering.constraints[index].multiplier == 0.0
                and _is_signed(steering, index)
            ):
                blocked = index
        if blocked < 0:
            return
        newton.free[blocked] = False


@onboard
def _move(newton: Newton, steering: Steering, length: float) -> None:
    newton.length = length
    for index in range(steering.count):
        value = newton.base[index] + length * newton.step[index]
        spent = value <= 1e-9 * newton.base[index] and _is_signed(steering, index)
        steering.constraints[index].multiplier = 0.0 if spent else value


@inlined
def _slope(newton: Newton, count: int) -> float:
    slope = 0.0
    for index in range(count):
        slope += newton.step[index] * newton.dual.residuals[index]
    return slope


@onboard
def _set_out(newton: Newton, steering: Steering, row_s: float) -> None:
    """Start a line search. Its first trial changes the primer by at most about its own size."""
    _aim(newton, steering, row_s)
    newton.longest, change, size = UNBOUNDED, 0.0, 1.0
    for index in range(steering.count):
        newton.base[index] = value = steering.constraints[index].multiplier
        change, size = (
            change + abs(newton.step[index]) * newton.scales[index],
            size + abs(value) * newton.scales[index],
        )
        if newton.step[index] < 0.0 and _is_signed(steering, index):
            newton.longest = min(newton.longest, -value / newton.step[index])
    newton.first_slope = newton.short_slope = _slope(newton, steering.count)
    newton.trials, newton.short, newton.long = 1, 0.0, 0.0
    _move(newton, steering, min(1.0, newton.longest, size / change if change > 0.0 else 1.0))


@onboard
def _search_line(newton: Newton, steering: Steering) -> bool:
    """Try another length, unless this one will do."""
    slope, length = _slope(newton, steering.count), newton.length
    if slope < -PAST * newton.first_slope:
        newton.long, newton.long_slope = length, slope
    elif slope > STEEP * newton.first_slope and length < newton.longest:
        newton.short, newton.short_slope = length, slope
    else:
        return False
    if newton.trials == MAX_TRIALS:
        return False
    length = min(GROWTH * length, newton.longest)
    if newton.long > 0.0:
        share = clamp(newton.short_slope / (newton.short_slope - newton.long_slope), 0.1, 0.9)
        length = newton.short + share * (newton.long - newton.short)
    newton.trials += 1
    _move(newton, steering, length)
    return True


@onboard
def common_excess(newton: Newton, steering: Steering) -> float:
    """For least time, the excess of all binding constraints at the solution: zero if it is feasible."""
    total = weighted = 0.0
    for index in range(0 if steering.least_fuel else steering.count):
        multiplier = steering.constraints[index].multiplier
        total, weighted = total + multiplier, weighted + multiplier * newton.dual.residuals[index]
    return weighted / total if total > 0.0 else 0.0


@onboard
def _worst_error(newton: Newton, steering: Steering) -> float:
    """Also marks the multipliers that are free to move."""
    worst, common = 0.0, common_excess(newton, steering)
    for index in range(steering.count):
        error = newton.dual.residuals[index] - common
        binding = steering.constraints[index].multiplier != 0.0 or not _is_signed(steering, index)
        newton.free[index] = binding or error > 0.0
        worst = max(worst, abs(error) if binding else error)
    return worst


@onboard
def _rescale(newton: Newton, steering: Steering) -> bool:
    """Least time fixes only the direction of λ, so keep the primer's peak near 1."""
    peak = newton.dual.peak_gain
    if steering.least_fuel or peak == 0.0 or 0.5 < peak < 2.0:
        return False
    for index in range(steering.count):
        steering.constraints[index].multiplier /= peak
    return True


@outlined
def solve_on(newton: Newton, steering: Steering, grid: Grid, table: SensitivityTable) -> Result:
    dual = newton.dual
    evaluate(dual, steering, grid, table)
    newton.passes += 1
    if steering.least_fuel and dual.value > 1.1 * dual.allowed_s:
        return Result.INFEASIBLE
    last = newton.passes >= MAX_PASSES
    if not last and newton.trials > 0 and _search_line(newton, steering):
        return Result.WORKING
    newton.trials = 0
    if not last and _rescale(newton, steering):
        return Result.WORKING
    error = _worst_error(newton, steering)
    if error > newton.tolerance and not last:
        if not newton.measured:
            newton.measured = True
            _measure(newton, steering, grid, table)
        row_s = grid.focus.step_s if grid.focus.step_s > 0.0 else grid.step_s
        _set_out(newton, steering, steering.duty * row_s)
        if newton.first_slope > 0.0:
            return Result.WORKING
        _move(newton, steering, 0.0)
    if not steering.least_fuel and dual.value > 0.0:
        return Result.INFEASIBLE
    return Result.SOLVED if error < ROUGHLY else Result.STALLED
