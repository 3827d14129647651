"""The convex problem for one choice of sides: the latest start, and then the least fuel from it."""

from flight.language import Record, Value, inlined, onboard, outlined
from flight.limits import UNLIMITED_S
from flight.numerics.elementary import exp
from flight.planning.joint.effects import displace, hold
from flight.planning.joint.grid import Focus, refocus
from flight.planning.joint.newton import Newton, Result, begin_newton, common_excess, solve_on
from flight.planning.joint.obstacles import riskiest_m, total_excess
from flight.planning.joint.steering import EQUALITY, Pointing, Steering, switch_to
from flight.planning.joint.survey import Survey
from flight.planning.joint.tangents import regroup, touch
from flight.planning.sensitivity import SensitivityTable

TOLERANCE = 5e-4
"""On each excess."""
SLACK = 1e-3
"""The start is this share of its lead earlier than the latest, so that least fuel from it is well posed."""
FIRST_PRICE = 20.0
"""About the primer's peak, for least fuel that near the latest start."""
LEAST_ROWS, FINE_ROWS, FINEST_S = 5.0, 10.0, 1e-3
"""A burn of fewer rows than the first is solved again with the second."""
DUTY_STEP, LEAST_DUTY = 0.25, 1e-6
"""Pulses far shorter than a row give the dual corners. Spread over more rows, they make it smooth again."""


class Aim(Value):
    accel_m_s2: float
    least_fuel: bool
    pointing: Pointing
    tangential: bool
    max_slew_rad_s: float  # zero for no limit


class Cost(Value):
    risk: float  # zero if every limit is kept
    lead_s: float  # before the first obstacle that binds
    start_s: float
    burn_s: float


NO_COST = Cost(0.0, 0.0, UNLIMITED_S, 0.0)


class Relaxation(Record):
    aim: Aim
    least_risk: bool  # no burn keeps every limit, so find the least total risk
    fresh: bool  # a constraint is new
    timed: bool  # least time has been solved in this round
    fuel_failed: bool
    useless_before_s: float  # a start earlier than this is no match for the best so far
    cost: Cost
    gain: float  # about the share of the cost that moving the tangents would save
    steering: Steering
    newton: Newton


@inlined
def has_equalities(steering: Steering) -> bool:
    return steering.count > 0 and steering.constraints[0].obstacle == EQUALITY


@onboard
def _begin_least_time(work: Relaxation) -> None:
    steering, needed = work.steering, 0.0
    switch_to(steering, False)
    for index in range(steering.count):
        needed += steering.constraints[index].multiplier * steering.constraints[index].bound
    for index in range(0 if needed > 0.0 else steering.count):
        steering.constraints[index].multiplier = max(steering.constraints[index].bound, 0.0)
    begin_newton(work.newton, TOLERANCE)


@onboard
def _begin_least_fuel(work: Relaxation, start_s: float) -> None:
    steering, priced = work.steering, False
    switch_to(steering, True)
    for index in range(steering.count):
        priced = priced or steering.constraints[index].multiplier != 0.0
    for index in range(steering.count if work.timed and (work.fresh or not priced) else 0):
        steering.constraints[index].multiplier = FIRST_PRICE * steering.constraints[index].other_multiplier
    steering.start_s = start_s
    begin_newton(work.newton, TOLERANCE)


@outlined
def begin_round(work: Relaxation, survey: Survey) -> None:
    """Lay the tangents along their rays, and start to solve. A held direction starts as the free mean."""
    steering = work.steering
    for index in range(steering.count):
        if steering.constraints[index].obstacle != EQUALITY:
            touch(
                survey.obstacles, steering, steering.constraints[index], work.aim.accel_m_s2, work.least_risk
            )
    regroup(steering, work.least_risk)
    work.timed = work.fuel_failed = False
    steering.pointing = (
        Pointing.FREE if work.fresh and work.aim.pointing == Pointing.HELD else work.aim.pointing
    )
    if work.aim.least_fuel and not work.least_risk:
        _begin_least_fuel(work, survey.grid.earliest_s)
    else:
        _begin_least_time(work)


@onboard
def _anchor_s(work: Relaxation, survey: Survey) -> float:
    """The time of the first constraint that binds."""
    steering, anchor_s = work.steering, survey.grid.latest_s
    for index in range(steering.count):
        constraint = steering.constraints[index]
        if constraint.multiplier > 0.0 and constraint.time_s > steering.start_s:
            anchor_s = min(anchor_s, constraint.time_s)
    return anchor_s


@onboard
def _conclude(work: Relaxation, survey: Survey, table: SensitivityTable, feasible: bool) -> None:
    """Find where the solution leads, and what it costs; turn the rays and held directions after it."""
    steering, obstacles, dual = work.steering, survey.obstacles, work.newton.dual
    displace(obstacles, steering, survey.grid, table, work.aim.accel_m_s2)
    common, spare, weight, risk = common_excess(work.newton, steering), 0.0, 0.0, 0.0
    for index in range(steering.count):
        constraint = steering.constraints[index]
        if constraint.obstacle != EQUALITY:
            constraint.ray_m = riskiest_m(obstacles, obstacles.items[constraint.obstacle])
            if constraint.multiplier > 0.0:
                excess = total_excess(obstacles, constraint.obstacle) - constraint.relief
                spare += constraint.multiplier * max(common - excess, 0.0)
                weight, risk = weight + constraint.multiplier, risk + exp(min(excess, 600.0))
    lead_s = max(_anchor_s(work, survey) - steering.start_s, FINEST_S)
    work.cost = Cost(0.0 if feasible else 1.0 + risk, lead_s, steering.start_s, dual.burn_s)
    if not feasible:
        work.gain = spare / (weight * max(common, TOLERANCE)) if weight > 0.0 else 0.0
    else:
        work.gain = spare / max(dual.burn_s if steering.least_fuel else dual.start_gain * lead_s, 1e-30)
    if work.aim.pointing == Pointing.HELD:
        hold(steering, survey.grid, table, work.aim.tangential)
    work.fresh = False


@inlined
def _is_too_coarse(survey: Survey, lead_s: float) -> bool:
    grid = survey.grid
    return (
        FINE_ROWS * FINEST_S
        < lead_s
        < LEAST_ROWS * (grid.focus.step_s if grid.focus.step_s > 0.0 else grid.step_s)
    )


@outlined
def relax_on(work: Relaxation, survey: Survey, table: SensitivityTable) -> bool:
    """One pass. False once the round is over, with its `cost`."""
    steering, grid = work.steering, survey.grid
    result = solve_on(work.newton, steering, grid, table)
    if result == Result.WORKING:
        return True
    solved = result == Result.SOLVED
    if steering.pointing != work.aim.pointing and (solved or not steering.least_fuel):
        hold(steering, grid, table, work.aim.tangential)
        steering.pointing = work.aim.pointing
        begin_newton(work.newton, TOLERANCE)
        return True
    if result == Result.STALLED and has_equalities(steering) and steering.duty > LEAST_DUTY:
        steering.duty *= DUTY_STEP
        begin_newton(work.newton, TOLERANCE)
        return True
    if steering.least_fuel and not (solved or has_equalities(steering)):
        work.fuel_failed = work.timed
        for index in range(steering.count):
            steering.constraints[index].multiplier = 0.0
        _begin_least_time(work)
        return True
    if not steering.least_fuel and solved and not (work.fuel_failed or work.least_risk):
        anchor_s, work.timed = _anchor_s(work, survey), True
        lead_s = anchor_s - steering.start_s
        if _is_too_coarse(survey, lead_s) and not work.aim.least_fuel:
            refocus(grid, table, Focus(anchor_s, lead_s / FINE_ROWS))
            begin_newton(work.newton, TOLERANCE)
            return True
        if work.aim.least_fuel or steering.start_s >= work.useless_before_s:
            start_s = max(steering.start_s - SLACK * lead_s, grid.earliest_s)
            _begin_least_fuel(work, grid.earliest_s if work.aim.least_fuel else start_s)
            return True
    steering.focus = grid.focus
    _conclude(work, survey, table, solved)
    return False
