"""The burn that gets furthest along one direction n of the B-plane, by the tabulated sensitivities.

It thrusts along Zᵀn. For least time it takes the intervals from TCA backward; for least fuel, in the
order of ‖Zᵀn‖. Either way it stops as soon as the position is clear.
"""

from math import sqrt
from typing import Annotated

from flight.dynamics.burn import Burn, Segment, empty, prepend
from flight.language import F32, U16, Array, Record, Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.roots import enclose, guess, narrow
from flight.numerics.vectors import ZERO, Vec2, Vec3, dot, norm, per_norm
from flight.planning.records import Attitude
from flight.planning.sensitivity import (
    NO_SENSITIVITY,
    Sensitivity,
    SensitivityTable,
    moved_m,
    primer,
    sensitivity_of,
)
from flight.risk.region import UNCONSTRAINED, Region, clearances2, is_well_inside
from flight.sweep.backward import TRANSVERSE, along, uphill

FAILED_S = 1e9
"""A burn that never gets clear costs between this and twice this: the nearer it comes, the less."""
EXIT_STEPS = 12
EXIT_TOLERANCE = 1e-9
HEAP_DEPTH = MAX_SEGMENTS.bit_length()
WALK_ROWS, HEAP_ROWS, MARGIN_ROWS = 12, 3, 3
"""In plain rows: finding a walk's exit, a row taken from the heap, and what a thrust margin adds to one."""
HOLD_PASSES = 3
"""Rounds of choosing intervals for a held direction, and the direction for those intervals."""


class Trial(Value):
    cost_s: float  # the lead time, or for least fuel the burn time
    clearance: float
    position_m: Vec2
    direction_rtn: Vec3  # if the attitude is held
    total: Sensitivity  # of the intervals taken, if the attitude is held
    last_row: int
    last_share: float


class Model(Record):
    table: SensitivityTable
    origin_m: Vec2
    tilt_offset_m: float  # by the B-plane's tilt, where the rows do not include it
    attitude: Attitude
    least_fuel: bool
    merits: Annotated[Array[F32], MAX_SEGMENTS]  # each row's gain a second, negated once it is taken
    heap: Annotated[Array[U16], MAX_SEGMENTS]


@inlined
def succeeded(cost_s: float) -> bool:
    return cost_s < FAILED_S


@inlined
def _clearance2(model: Model, region: Region, position_m: Vec2) -> float:
    both = clearances2(region, position_m, model.tilt_offset_m)
    return min(both.x, both.y)


@inlined
def _direction(model: Model, primer_rtn: Vec3) -> Vec3:
    if model.attitude == Attitude.TANGENTIAL:
        return Vec3(0.0, -1.0 if primer_rtn.y < 0.0 else 1.0, 0.0)
    return along(primer_rtn)


@onboard
def _sift(model: Model, slot: int, size: int) -> None:
    heap, merits = model.heap, model.merits
    row = heap[slot]
    for _ in range(HEAP_DEPTH):
        child = 2 * slot + 1
        if child + 1 < size and merits[heap[child + 1]] > merits[heap[child]]:
            child += 1
        if child >= size or merits[heap[child]] <= merits[row]:
            break
        heap[slot], slot = heap[child], child
    heap[slot] = row


@outlined
def _rank(model: Model, normal: Vec2, held_rtn: Vec3) -> int:
    """Put the rows that gain anything in a heap, and count them."""
    size = 0
    for index in range(model.table.count):
        row = model.table.rows[index]
        primer_rtn = primer(sensitivity_of(row), normal)
        gain = norm(primer_rtn) if model.attitude == Attitude.FREE else dot(primer_rtn, held_rtn)
        model.merits[index] = max(gain, 0.0) / (row.end_s - row.start_s)
        if model.merits[index] > 0.0:
            model.heap[size] = index
            size += 1
    for slot in range((size >> 1) - 1, -1, -1):
        _sift(model, slot, size)
    return size


@inlined
def _take_best(model: Model, size: int) -> int:
    best, model.heap[0] = model.heap[0], model.heap[size - 1]
    _sift(model, 0, size - 1)
    model.merits[best] = -model.merits[best]
    return best


@outlined
def _exit_share(model: Model, region: Region, inside_m: Vec2, outside_m: Vec2, goal: float) -> float:
    inside, outside = _clearance2(model, region, inside_m), _clearance2(model, region, outside_m)
    if inside >= goal * goal:
        return 0.0
    bracket, share = enclose(0.0, sqrt(inside) - goal, 1.0, max(sqrt(outside) - goal, 0.0)), 1.0
    for _ in range(EXIT_STEPS):
        share = guess(bracket)
        gap = sqrt(_clearance2(model, region, inside_m + share * (outside_m - inside_m))) - goal
        if abs(gap) < EXIT_TOLERANCE:
            break
        bracket = narrow(bracket, share, gap)
    return share


@inlined
def _skim(model: Model, region: Region, normal: Vec2, goal: float) -> tuple[int, Vec2]:
    """The rows that a free walk for least time takes while it is well inside, and where they lead."""
    position_m, last = model.origin_m, model.table.count - 1
    for index in range(last):
        gain = sensitivity_of(model.table.rows[index])
        primer_rtn = primer(gain, normal)
        next_m = position_m + moved_m(gain, primer_rtn) * per_norm(primer_rtn)  # a NaN is not inside
        if not is_well_inside(region, next_m, model.tilt_offset_m, goal):
            return index, position_m
        position_m = next_m
    return max(last, 0), position_m


@outlined
def greedy_cost_s(model: Model, region: Region, goal: float) -> float:
    """The lead time of the greedy rule, by the same rows."""
    position_m = model.origin_m
    model.table.rows_walked += model.table.count
    for index in range(model.table.count):
        row, inside_m = model.table.rows[index], position_m
        gain = sensitivity_of(row)
        position_m += moved_m(gain, along(primer(gain, uphill(region, position_m, model.tilt_offset_m)[0])))
        if _clearance2(model, region, position_m) >= goal * goal:
            return (
                _exit_share(model, region, inside_m, position_m, goal) * (row.end_s - row.start_s) - row.end_s
            )
    return FAILED_S


@outlined
def walk(model: Model, region: Region, normal: Vec2, held_rtn: Vec3, goal: float) -> Trial:
    """Take intervals until the clearance reaches `goal`. `held_rtn` serves least fuel, held."""
    count = _rank(model, normal, held_rtn) if model.least_fuel else model.table.count
    row_cost = (HEAP_ROWS if model.least_fuel else 1) + (MARGIN_ROWS if region.overshoot > 0.0 else 0)
    model.table.rows_walked += WALK_ROWS + row_cost * model.table.count
    position_m, direction_rtn, total = model.origin_m, held_rtn, NO_SENSITIVITY
    first, burnt_s, best2, best_rtn = 0, 0.0, 0.0, TRANSVERSE
    if model.table.sufficed and model.attitude == Attitude.FREE and goal < UNCONSTRAINED:
        first, position_m = _skim(model, region, normal, goal)
    for step in range(first, count):
        index = _take_best(model, count - step) if model.least_fuel else step
        row, inside_m = model.table.rows[index], position_m
        gain, duration_s = sensitivity_of(row), row.end_s - row.start_s
        total += gain
        if model.attitude == Attitude.FREE:
            position_m += moved_m(gain, along(primer(gain, normal)))
        else:
            direction_rtn = held_rtn if model.least_fuel else _direction(model, primer(total, normal))
            position_m = model.origin_m + moved_m(total, direction_rtn)
        skips = (
            model.least_fuel
            and step < count - 1
            and is_well_inside(region, position_m, model.tilt_offset_m, goal)
        )
        clearance2 = 0.0 if skips else _clearance2(model, region, position_m)
        if clearance2 >= goal * goal:
            if model.attitude != Attitude.FREE:
                inside_m = position_m - moved_m(gain, direction_rtn)
            share = _exit_share(model, region, inside_m, position_m, goal)
            cost_s = (burnt_s if model.least_fuel else -row.end_s) + share * duration_s
            exit_m = inside_m + share * (position_m - inside_m)
            return Trial(cost_s, goal, exit_m, direction_rtn, total - (1.0 - share) * gain, index, share)
        burnt_s += duration_s
        if clearance2 > best2 or model.least_fuel:
            best2, best_rtn = clearance2, direction_rtn
    best = sqrt(best2)
    return Trial(FAILED_S * (1.0 + 1.0 / (1.0 + best)), best, position_m, best_rtn, total, -1, 1.0)


@onboard
def _first_holds(model: Model, normal: Vec2) -> tuple[Vec3, Vec3]:
    """Two directions to start from: the best for one interval, and the best for all of them."""
    if model.attitude == Attitude.TANGENTIAL:
        return TRANSVERSE, Vec3(0.0, -1.0, 0.0)
    strongest, total = ZERO, ZERO
    for index in range(model.table.count):
        primer_rtn = primer(sensitivity_of(model.table.rows[index]), normal)
        total += primer_rtn
        if dot(primer_rtn, primer_rtn) > dot(strongest, strongest):
            strongest = primer_rtn
    return along(strongest), along(total)


@outlined
def _best_hold(model: Model, region: Region, normal: Vec2, held_rtn: Vec3, goal: float) -> Trial:
    best = trial = walk(model, region, normal, held_rtn, goal)
    for _ in range(HOLD_PASSES - 1 if model.attitude == Attitude.FIXED else 0):
        trial = walk(model, region, normal, along(primer(trial.total, normal)), goal)
        if trial.cost_s < best.cost_s:
            best = trial
    return best


@outlined
def extremal(model: Model, region: Region, normal: Vec2, goal: float) -> Trial:
    """The best burn along `normal` in the model's attitude mode."""
    if model.attitude == Attitude.FREE or not model.least_fuel:
        return walk(model, region, normal, TRANSVERSE, goal)
    one, other = _first_holds(model, normal)
    first, second = (
        _best_hold(model, region, normal, one, goal),
        _best_hold(model, region, normal, other, goal),
    )
    return first if first.cost_s <= second.cost_s else second


@inlined
def _appeal(model: Model, index: int, neighbour: int) -> float:
    """The merit of a neighbouring row, or the row's own if there is none. Adjoining thrust ranks highest."""
    rows = model.table.rows
    if not 0 <= neighbour < model.table.count:
        return abs(model.merits[index])
    adjoins = rows[max(index, neighbour)].end_s == rows[min(index, neighbour)].start_s
    return FAILED_S if adjoins and model.merits[neighbour] < 0.0 else abs(model.merits[neighbour])


@outlined
def schedule(model: Model, normal: Vec2, trial: Trial, burn: Burn) -> None:
    """The segments of the least-fuel walk made last. Its partial interval leans to its better side."""
    empty(burn)
    for index in range(model.table.count):
        if model.merits[index] >= 0.0:
            continue
        row = model.table.rows[index]
        start_s, end_s, primer_rtn = row.start_s, row.end_s, primer(sensitivity_of(row), normal)
        direction_rtn = along(primer_rtn) if model.attitude == Attitude.FREE else trial.direction_rtn
        if index == trial.last_row:
            unused_s = (1.0 - trial.last_share) * (end_s - start_s)
            if _appeal(model, index, index + 1) >= _appeal(model, index, index - 1):
                end_s -= unused_s
            else:
                start_s += unused_s
        if start_s < end_s:
            prepend(burn, Segment(start_s, end_s, direction_rtn))
