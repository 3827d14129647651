"""The stages that find a burn, shape it, and fly it."""

from flight.dynamics.burn import lead_time_s
from flight.language import inlined, onboard, outlined
from flight.planning.attempts import conclude, fall_short, overflow
from flight.planning.correction import MAX_FLIGHTS, correct, is_safe, is_tight
from flight.planning.extremal import extremal, greedy_cost_s, schedule, succeeded, walk
from flight.planning.records import Attitude, Method
from flight.planning.search import Minimum, begin_search, has_corners, normal_at, refine_again, search_on
from flight.planning.sensitivity import tabulate
from flight.planning.verification import verify_on
from flight.planning.workspace import Planner, Stage
from flight.risk.region import UNCONSTRAINED
from flight.status import Status
from flight.sweep.backward import (
    GREEDY,
    Rule,
    Steering,
    follow_on,
    position_m,
    restart,
    rewind,
    sweep,
    tilt_offset_m,
)

SEARCH_ROWS = 8192
"""Rows that one advance may walk, over however many angles."""
RUNNER_UP_RATIO = 1.01
"""Minima this close in the linear model may swap places once the second-order terms count."""
RECENTRINGS = 2
MIN_ROWS = 4
FINER = 8.0
"""A burn that fits in fewer rows is tabulated again this much finer: a row's mean gain would mislead."""


@onboard
def tabulate_stage(planner: Planner) -> Stage:
    request, search, model = planner.request, planner.tools.search, planner.tools.search.model
    model.attitude, model.least_fuel = request.settings.attitude, request.settings.method == Method.FUEL
    tabulate(model.table, planner.sweep, planner.problem, request, model.least_fuel or request.sector > 0)
    if model.least_fuel and model.table.overflowed:
        return overflow(planner)
    if model.table.sufficed and model.table.count < MIN_ROWS and not request.settings.whole_intervals:
        planner.problem.step_s /= FINER
        tabulate(model.table, planner.sweep, planner.problem, request, False)
    begin_search(
        search,
        planner.problem.region,
        planner.attempt.correction.goal,
        planner.problem.shortfall,
        request.sector,
    )
    return Stage.SEARCH


@outlined
def _steering(planner: Planner, minimum: Minimum) -> Steering:
    region, model = planner.problem.region, planner.tools.search.model
    normal = normal_at(region, minimum.angle_rad)
    direction_rtn = extremal(model, region, normal, planner.tools.search.goal).direction_rtn
    return Steering(Rule.NORMAL if model.attitude == Attitude.FREE else Rule.HELD, normal, direction_rtn)


@onboard
def search_stage(planner: Planner) -> Stage:
    search, region = planner.tools.search, planner.problem.region
    for _ in range(SEARCH_ROWS):
        if not search_on(search, region):
            planner.attempt.steering = _steering(planner, search.best)
            restart(planner.sweep, planner.problem)
            if (
                succeeded(search.best.cost_s)
                and has_corners(region)
                and planner.attempt.recentrings < RECENTRINGS
            ):
                return Stage.RECENTRE
            return Stage.DESIGN if search.model.least_fuel or planner.attempt.best_effort else Stage.COMPARE
        if search.model.table.rows_walked >= SEARCH_ROWS:
            break
    return Stage.SEARCH


@outlined
def recentre(planner: Planner) -> Stage:
    """A corner moves the optimum to first order, so give the linear model the polynomials' offset."""
    problem, search, work, burn = planner.problem, planner.tools.search, planner.sweep, planner.plan.burn
    model, steering = search.model, planner.attempt.steering
    trial = walk(model, problem.region, steering.normal, steering.direction_rtn, search.goal)
    if model.least_fuel:
        schedule(model, steering.normal, trial, burn)
        if follow_on(work, problem, burn, problem.accel_m_s2):
            return Stage.RECENTRE
    else:
        earliest_s, problem.earliest_s = problem.earliest_s, -trial.cost_s
        status = sweep(work, problem, planner.request.windows, steering, UNCONSTRAINED, burn)
        problem.earliest_s = earliest_s
        if status == Status.WORKING:
            return Stage.RECENTRE
    model.origin_m += position_m(work) - trial.position_m
    model.tilt_offset_m = tilt_offset_m(work, problem.region)
    planner.attempt.recentrings += 1
    refine_again(search, problem.region)
    return Stage.SEARCH


@inlined
def _fit_grid(planner: Planner, steering: Steering) -> None:
    """The greedy rule's burn depends on its grid, so it keeps the one that was asked for."""
    if steering.rule == Rule.GREEDY:
        planner.problem.step_s = planner.problem.encounter.period_s / planner.request.settings.nodes_per_orbit


@outlined
def compare(planner: Planner) -> Stage:
    """Sweep a burn that second-order terms might make the best: a close runner-up, then the greedy one."""
    attempt, search, request, burn = planner.attempt, planner.tools.search, planner.request, planner.plan.burn
    attempt.candidates += 1
    steering, worthy = GREEDY, request.settings.attitude == Attitude.FREE and request.sector == 0
    if attempt.candidates == 1:
        worthy = (
            succeeded(search.runner_up.cost_s)
            and search.runner_up.cost_s < RUNNER_UP_RATIO * search.best.cost_s
        )
        steering = _steering(planner, search.runner_up) if worthy else steering
    elif worthy and succeeded(search.best.cost_s) and not has_corners(planner.problem.region):
        greedy_s = greedy_cost_s(search.model, planner.problem.region, search.goal)
        worthy = greedy_s < RUNNER_UP_RATIO * search.best.cost_s
    if worthy:
        step_s = planner.problem.step_s
        _fit_grid(planner, steering)
        status = sweep(
            planner.sweep, planner.problem, request.windows, steering, attempt.correction.goal, burn
        )
        planner.problem.step_s = step_s
        if status == Status.WORKING:
            attempt.candidates -= 1
            return Stage.COMPARE
        if status == Status.PLANNED and not 0.0 < attempt.candidate_lead_s <= lead_time_s(burn):
            attempt.candidate, attempt.candidate_lead_s = steering, lead_time_s(burn)
        restart(planner.sweep, planner.problem)
    return Stage.COMPARE if attempt.candidates == 1 else Stage.DESIGN


@outlined
def design(planner: Planner) -> Stage:
    attempt, problem, burn, model = (
        planner.attempt,
        planner.problem,
        planner.plan.burn,
        planner.tools.search.model,
    )
    steering, goal = attempt.steering, attempt.correction.goal
    if planner.request.settings.method == Method.FUEL:
        trial = walk(model, problem.region, steering.normal, steering.direction_rtn, goal)
        schedule(model, steering.normal, trial, burn)
        attempt.designed = Status.PLANNED if succeeded(trial.cost_s) else Status.UNREACHABLE
        attempt.designed_clearance = trial.clearance
        return Stage.VERIFY

    attempt.designed = sweep(planner.sweep, problem, planner.request.windows, steering, goal, burn)
    if attempt.designed == Status.WORKING:
        return Stage.DESIGN
    planned, now = attempt.designed == Status.PLANNED, planner.sweep.now
    attempt.designed_clearance = now.clearance if planned else now.best_clearance
    candidate_lead_s, attempt.candidate_lead_s = attempt.candidate_lead_s, 0.0
    if candidate_lead_s > 0.0 and (candidate_lead_s < lead_time_s(burn) or not planned):
        attempt.steering = attempt.candidate
        _fit_grid(planner, attempt.steering)
        restart(planner.sweep, problem)
        return Stage.DESIGN
    return overflow(planner) if attempt.designed == Status.DOES_NOT_FIT else Stage.VERIFY


@outlined
def verify(planner: Planner) -> Stage:
    attempt, correction, settings = planner.attempt, planner.attempt.correction, planner.request.settings
    more = verify_on(attempt.verification, planner.problem, planner.request, planner.plan.burn)
    planner.sweep.steps += attempt.verification.effort
    if more:
        return Stage.VERIFY
    planner.plan.summary.verified, flown = attempt.verification.outcome, attempt.verification.clearance
    planner.reached, planner.flown = is_safe(correction, flown), attempt.verification.primary
    if planner.reached and (is_tight(correction, flown) or settings.whole_intervals or attempt.best_effort):
        return conclude(planner)
    if not planner.reached and (attempt.designed != Status.PLANNED or correction.flights == MAX_FLIGHTS):
        return fall_short(planner)
    correct(correction, attempt.designed_clearance, flown)
    if settings.method != Method.FUEL:
        rewind(planner.sweep, planner.problem, correction.goal)
    return Stage.DESIGN
