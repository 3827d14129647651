"""Plans on the obstacles, flies the burn, linearises again about what it did, and repeats.

The caller owns the events. Whenever it is asked to, it assesses each under the burn, and notes the result.
"""

from enum import IntEnum
from typing import Annotated

from flight.dynamics.burn import Burn, empty
from flight.dynamics.elements import Elements, dot6
from flight.dynamics.slew import coast_through_turns, turn_smoothly
from flight.language import Array, Record, Value, inlined, onboard, outlined
from flight.limits import MAX_EVENTS, MAX_SEGMENTS, MAX_WINDOWS, UNLIMITED_S
from flight.numerics.elementary import clamp, log
from flight.planning.joint.assessment import Assessment, Assessor, Limits, meets, risk_of, worst_pc_of
from flight.planning.joint.effects import displace, write_burn
from flight.planning.joint.grid import Focus, refocus
from flight.planning.joint.obstacles import MISS_SLOPE, Kind, Obstacles, calibrate, riskiest_m
from flight.planning.joint.relaxation import NO_COST, Aim, Cost
from flight.planning.joint.sides import ANY_SIDE, WORST, Sides, begin_sides, is_better, restore, search_on
from flight.planning.joint.steering import EQUALITY, Constraint, Pointing, Steering
from flight.planning.joint.survey import Survey, add_obstacles
from flight.planning.joint.tangents import constraint_on
from flight.planning.records import Settings
from flight.planning.sensitivity import SensitivityTable
from flight.status import Status

MAX_FLIGHTS, PATIENT_FLIGHTS, HOPELESS_FLIGHTS = 16, 4, 3
"""After the second, each unsafe flight aims further. The third is for when no burn keeps every limit."""
SPARE, SLOW_SPARE = 3e-3, 0.04
"""The excess that a burn aims below its limits by: 0.02% and 0.2% of the distance to a contour."""
TIGHT = 2e-3
"""A safe burn will do unless the next would save this share of its cost."""
LONGEST_PULSE_RAD, SHORTEST_PULSE_RAD = 1.0, 0.05
"""Pulses that keep a return from settling are split ever finer, and so come ever nearer the model."""
FAINT_EXCESS = -6.0
RIVAL, SLOW_RIVAL = 0.2, 0.7
"""Another side is given up once the model has it this share dearer than the best that was flown."""
MIN_FUEL_ROWS = 120
SPARE_ROWS = MAX_WINDOWS + 48
"""For the intervals that windows and the focus split."""
MAX_EQUALITIES = 6
UNJUDGED_RISK = 1e30
SMOOTHING_EFFORT = 2
PASS_ROWS_PER_EFFORT, INTEGRALS_PER_EFFORT, BUILT_ROWS_PER_EFFORT = 32, 2, 4


class Want(IntEnum):
    NOTHING = 0  # it is done, and the last assessments were of the answer
    ASSESSMENTS = 1
    TIME = 2


class Equality(Value):
    """w·δe must grow by `error`, in units of what will do."""

    weights: Elements
    error: float


class Optimiser(Record):
    want: Want
    reached: bool
    hopeless: bool  # by the model too, no burn keeps every limit
    proved: bool  # and the search for one left no choice of sides out
    fixed: int  # segments at the start of the burn that are not the optimiser's
    slow: bool
    first_side: int
    flights: int
    spare: float
    first_spare: float
    room: Annotated[Array[float], MAX_EVENTS]  # for the spare, of an event that starts within its limits
    last: bool  # the burn being assessed is the answer
    is_best: bool
    safe: bool  # by the assessments so far
    risk: float
    cost: Cost  # of the burn being assessed
    best_cost: Cost
    equality_count: int
    equalities: Annotated[Array[Equality], MAX_EQUALITIES]
    best: Steering
    survey: Survey
    sides: Sides


@outlined
def _ask_for_flight(work: Optimiser, table: SensitivityTable, burn: Burn) -> None:
    """Make the burn its fixed segments, and then the steering's."""
    for index in range(work.fixed):
        burn.segments[index] = burn.segments[burn.first + index]
    empty(burn)
    steering, rate_rad_s = work.sides.relaxation.steering, work.sides.relaxation.aim.max_slew_rad_s
    steering.weighted = rate_rad_s > 0.0 and steering.pointing == Pointing.FREE
    write_burn(burn, steering, work.survey.grid, table)
    burn.first -= work.fixed
    for index in range(work.fixed - 1, -1, -1):
        burn.segments[burn.first + index] = burn.segments[index]
    if steering.weighted:
        turn_smoothly(burn, burn.first + work.fixed, rate_rad_s)
        table.effort += SMOOTHING_EFFORT * (MAX_SEGMENTS - burn.first)
    elif rate_rad_s > 0.0:
        coast_through_turns(burn, burn.first + work.fixed, rate_rad_s)
    work.want, work.safe, work.risk, work.survey.obstacles.count = Want.ASSESSMENTS, True, 0.0, 0


@outlined
def abandon(work: Optimiser, table: SensitivityTable, burn: Burn) -> None:
    """Go back to the fixed segments alone."""
    steering = work.sides.relaxation.steering
    steering.count, steering.start_s, steering.focus = 0, UNLIMITED_S, Focus(0.0, 0.0)
    steering.duty, steering.pulse_rad = 1.0, LONGEST_PULSE_RAD
    refocus(work.survey.grid, table, steering.focus)
    work.flights, work.cost = 0, NO_COST
    _ask_for_flight(work, table, burn)


@outlined
def begin_optimiser(work: Optimiser, table: SensitivityTable, burn: Burn, aim: Aim, each_side: bool) -> None:
    """Add thrust after what the burn has. The caller has set up the grid, the margin and the held spans.

    With `each_side`, both sides of the first obstacle are flown to the end, rather than chosen by the model.
    """
    grid, work.fixed = work.survey.grid, MAX_SEGMENTS - burn.first
    grid.capacity, span_s = burn.first, grid.latest_s - grid.earliest_s
    if aim.least_fuel and span_s > 0.0:
        grid.step_s = min(grid.step_s, span_s / MIN_FUEL_ROWS)
    work.sides.relaxation.aim, work.first_side = aim, 0 if each_side else ANY_SIDE
    work.best_cost, work.equality_count, work.sides.relaxation.steering.pointing = WORST, 0, aim.pointing
    work.reached = work.hopeless = work.proved = work.last = work.slow = False
    work.sides.relaxation.steering.pinned = False
    abandon(work, table, burn)


@inlined
def step_for(span_s: float, step_s: float, fixed: int) -> float:
    """The grid's step, made longer if a span would not fit in the room that the fixed segments leave."""
    return max(step_s, span_s / max(MAX_SEGMENTS - SPARE_ROWS - fixed, 1))


@onboard
def _room(assessment: Assessment, limits: Limits) -> float:
    """Half of the excess that is left. The whole spare would take thrust for an event that needs none."""
    by_pc = log(limits.pc / max(worst_pc_of(assessment), 1e-300)) if limits.pc > 0.0 else UNLIMITED_S
    by_miss = MISS_SLOPE * (assessment.worst_miss_m / limits.miss_m - 1.0) if limits.miss_m > 0.0 else by_pc
    return 0.5 * min(by_pc, by_miss) if meets(assessment, limits) else UNLIMITED_S


@outlined
def note(
    work: Optimiser,
    assessor: Assessor,
    settings: Settings,
    judged: tuple[int, Assessment, Limits],
    burn: Burn,
) -> None:
    """Take an event's number, the assessment that was just made of it, and its limits."""
    event, assessment, limits = judged
    if work.flights == 0:
        work.room[event] = _room(assessment, limits)
    known = assessment.status == Status.WORKING
    work.safe, work.slow = work.safe and known and meets(assessment, limits), work.slow or assessment.slow
    work.risk += risk_of(assessment, limits) if known else UNJUDGED_RISK
    if not work.last or settings.reserve_s > 0.0:
        add_obstacles(work.survey, assessor, settings, judged, (work.sides.relaxation.steering, burn))
        assessor.effort += 2 + assessor.curved.peaks.count


@onboard
def note_equality(work: Optimiser, index: int, equality: Equality) -> None:
    work.equalities[index], work.equality_count = equality, max(work.equality_count, index + 1)
    work.safe, work.risk = work.safe and abs(equality.error) <= 1.0, work.risk + abs(equality.error)


@onboard
def _nearest(obstacles: Obstacles, steering: Steering, constraint: Constraint) -> int:
    """The obstacle that a constraint of the last linearisation now belongs to, or −1."""
    chosen, least_s = -1, UNLIMITED_S
    for index in range(obstacles.count):
        obstacle = obstacles.items[index]
        apart_s = abs(obstacle.time_s - constraint.time_s) + (obstacle.kind != constraint.kind) * 1e3
        if obstacle.kind == Kind.WATCH and obstacle.time_s == constraint.time_s:
            apart_s = 0.0
        if obstacle.event == constraint.event and (obstacle.kind == Kind.MISS) == (
            constraint.kind == Kind.MISS
        ):
            chosen, least_s = (index, apart_s) if apart_s < least_s else (chosen, least_s)
    return chosen if constraint_on(steering, chosen) < 0 else -1


@outlined
def _carry_constraints(work: Optimiser, change: Elements) -> None:
    """Keep those that bind, on the new obstacles, with rays to where the burn really led."""
    steering, obstacles = work.sides.relaxation.steering, work.survey.obstacles
    old_count, each, accel_m_s2 = (
        steering.count,
        1 + (obstacles.margin > 0.0),
        work.sides.relaxation.aim.accel_m_s2,
    )
    for index in range(work.equality_count):
        constraint, (weights, error) = steering.constraints[index], work.equalities[index]
        constraint.obstacle, constraint.time_s, constraint.weights = (
            EQUALITY,
            UNLIMITED_S,
            accel_m_s2 * weights,
        )
        constraint.bound = error + dot6(weights, change)
        if old_count == 0:
            constraint.multiplier = constraint.other_multiplier = 0.0
    steering.count = work.equality_count
    for first in range(work.equality_count, old_count, each):
        weak, strong = steering.constraints[first], steering.constraints[first + each - 1]
        binding = (
            max(weak.multiplier, weak.other_multiplier, strong.multiplier, strong.other_multiplier) > 0.0
        )
        found = _nearest(obstacles, steering, weak) if binding else -1
        for index in range(first, first + each if found >= 0 else first):
            steering.constraints[steering.count] = steering.constraints[index]
            kept, steering.count = steering.constraints[steering.count], steering.count + 1
            kept.obstacle, kept.relief, kept.ray_m = found, 0.0, riskiest_m(obstacles, obstacles.items[found])


@outlined
def _relinearise(work: Optimiser, table: SensitivityTable) -> None:
    """Make the model give the positions and the risks that were flown."""
    obstacles, relaxation = work.survey.obstacles, work.sides.relaxation
    change = displace(obstacles, relaxation.steering, work.survey.grid, table, relaxation.aim.accel_m_s2)
    for index in range(obstacles.count):
        obstacle = obstacles.items[index]
        moved_m = obstacle.position_m
        obstacle.origin_m, obstacle.position_m = obstacle.flown_m - moved_m, obstacle.flown_m
        if obstacle.spread_is_flown:
            obstacle.spread_m -= obstacles.margin * moved_m
    for index in range(obstacles.count):
        calibrate(obstacles, index, FAINT_EXCESS)
    for index in range(obstacles.count):
        obstacle = obstacles.items[index]
        obstacle.log_limit -= work.spare - max(work.first_spare - work.room[obstacle.event], 0.0)
    _carry_constraints(work, change)


@onboard
def _close_side(work: Optimiser, table: SensitivityTable, burn: Burn) -> None:
    if work.first_side == 0:
        work.first_side = 1
        abandon(work, table, burn)
        return
    work.reached, work.want = work.best_cost.risk == 0.0, Want.NOTHING
    if not work.is_best:
        work.sides.relaxation.steering, work.last = work.best, True
        restore(work.best, work.survey, table)
        _ask_for_flight(work, table, burn)


@onboard
def _after_search(work: Optimiser, table: SensitivityTable, burn: Burn) -> None:
    sides, least_fuel = work.sides, work.sides.relaxation.aim.least_fuel
    cost, infeasible = sides.best_cost, sides.best_cost.risk > 0.0 or sides.reliefs > 0
    if work.flights == 0:
        work.proved = sides.proved and (work.proved or work.first_side != 1)
    work.hopeless = infeasible or (work.hopeless and work.first_side == 1)
    rival = (SLOW_RIVAL if work.slow else RIVAL) / (1 + work.flights)
    beaten = work.best_cost.risk == 0.0 and (infeasible or is_better(work.best_cost, cost, least_fuel, rival))
    tight = work.safe and not is_better(
        cost, work.cost, least_fuel, TIGHT * (1 + work.flights // PATIENT_FLIGHTS)
    )
    spent = work.flights >= (HOPELESS_FLIGHTS + 2 * work.slow if infeasible else MAX_FLIGHTS)
    lost = cost.risk == WORST.risk or (work.flights > 0 and sides.relaxation.steering.count == 0)
    if beaten or tight or spent or lost:
        _close_side(work, table, burn)
    else:
        work.flights, work.cost = work.flights + 1, cost
        _ask_for_flight(work, table, burn)


@onboard
def _review(work: Optimiser, table: SensitivityTable, burn: Burn) -> None:
    """Every event has been assessed under the burn."""
    sides = work.sides
    if work.last or (work.safe and work.flights == 0):
        work.reached, work.want = work.safe, Want.NOTHING
        return
    flown = Cost(0.0 if work.safe else work.risk, work.cost.lead_s, work.cost.start_s, work.cost.burn_s)
    work.is_best = is_better(flown, work.best_cost, sides.relaxation.aim.least_fuel, 0.0)
    if work.is_best:
        work.best, work.best_cost = sides.relaxation.steering, flown
    if work.flights == 0:  # an event that is all but safe would pay too dearly for the whole spare
        work.spare = clamp(SLOW_SPARE * log(max(work.risk, 1.0)), SPARE, SLOW_SPARE if work.slow else SPARE)
        work.first_spare = work.spare
    elif not work.safe and work.flights >= PATIENT_FLIGHTS:
        work.spare *= 2.0
        steering = sides.relaxation.steering
        steering.pulse_rad = max(
            steering.pulse_rad * (0.5 if work.equality_count else 1.0), SHORTEST_PULSE_RAD
        )
    _relinearise(work, table)
    work.want = Want.TIME
    if not begin_sides(
        sides, work.survey, table, work.first_side if work.flights == 0 else ANY_SIDE, work.flights > 0
    ):
        _after_search(work, table, burn)


@outlined
def optimise_on(work: Optimiser, table: SensitivityTable, burn: Burn) -> Want:
    """Do a bounded piece of it. Call it once the assessments that it wanted are all noted."""
    dual, obstacles, grid = work.sides.relaxation.newton.dual, work.survey.obstacles, work.survey.grid
    dual.work = obstacles.integrals = grid.rows_built = 0
    if work.want == Want.ASSESSMENTS:
        _review(work, table, burn)
    elif work.want == Want.TIME and not search_on(work.sides, work.survey, table):
        _after_search(work, table, burn)
    table.effort += 1 + dual.work // PASS_ROWS_PER_EFFORT + obstacles.integrals // INTEGRALS_PER_EFFORT
    table.effort += grid.rows_built // BUILT_ROWS_PER_EFFORT
    return work.want
