"""The stages that find a burn, shape it, and fly it."""

from flight.guidance.attempts import conclude, fall_short, overflow
from flight.guidance.burn import lead_time_s
from flight.guidance.correction import MAX_FLIGHTS, correct, is_safe, is_tight
from flight.guidance.extremal import extremal, schedule, succeeded, walk
from flight.guidance.propagation import flight_effort
from flight.guidance.records import (
    MAX_SEGMENTS,
    Attitude,
    Method,
    Status,
)
from flight.guidance.region import UNCONSTRAINED
from flight.guidance.search import Dip, begin_search, has_corners, normal_at, refine_again, search_on
from flight.guidance.survey import take_survey
from flight.guidance.sweep import (
    GREEDY,
    Rule,
    Steering,
    follow,
    lean_m,
    position_m,
    restart,
    rewind,
    sweep,
)
from flight.guidance.verification import verify_on
from flight.guidance.workspace import Planner, Stage
from flight.language import inlined, onboard, outlined

SEARCH_ROWS = 16_384
"""Rows that one advance may walk, over however many angles."""
RIVAL_RATIO = 1.01
"""Dips this close in the linear model may swap places once the second-order terms count."""
RECENTRINGS = 2
MIN_SURVEY_ROWS = 4
FINER = 8.0
"""A burn that fits in fewer rows is surveyed again this much finer: a row's mean gain would mislead."""


@onboard
def survey_stage(planner: Planner) -> Stage:
    request, search, model = planner.request, planner.search, planner.search.model
    model.attitude, model.least_fuel = request.settings.attitude, request.settings.method == Method.FUEL
    take_survey(model.survey, planner.sweep, planner.problem, request, model.least_fuel or request.sector > 0)
    if model.least_fuel and model.survey.overflowed:
        return overflow(planner)
    if (
        model.survey.sufficed
        and model.survey.count < MIN_SURVEY_ROWS
        and not request.settings.whole_intervals
    ):
        planner.problem.step_s /= FINER
        take_survey(model.survey, planner.sweep, planner.problem, request, False)
    begin_search(
        search,
        planner.problem.region,
        planner.attempt.correction.goal,
        planner.problem.shortfall,
        request.sector,
    )
    return Stage.SEARCH


@outlined
def _steering(planner: Planner, dip: Dip) -> Steering:
    region, model = planner.problem.region, planner.search.model
    normal = normal_at(region, dip.angle_rad)
    direction_rtn = extremal(model, region, normal, planner.search.goal).direction_rtn
    return Steering(Rule.NORMAL if model.attitude == Attitude.FREE else Rule.HELD, normal, direction_rtn)


@onboard
def search_stage(planner: Planner) -> Stage:
    search, region = planner.search, planner.problem.region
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
            return Stage.DESIGN if search.model.least_fuel or planner.attempt.best_effort else Stage.CHALLENGE
        if search.model.rows_walked >= SEARCH_ROWS:
            break
    return Stage.SEARCH


@outlined
def recentre(planner: Planner) -> Stage:
    """A corner moves the optimum to first order, so give the linear model the polynomials' offset."""
    problem, search, work, burn = planner.problem, planner.search, planner.sweep, planner.plan.burn
    model, steering = search.model, planner.attempt.steering
    trial = walk(model, problem.region, steering.normal, steering.direction_rtn, search.goal)
    if model.least_fuel:
        schedule(model, steering.normal, trial, burn)
        follow(work, problem, burn, problem.accel_m_s2)
    else:
        earliest_s, problem.earliest_s = problem.earliest_s, -trial.cost_s
        sweep(work, problem, planner.request, steering, UNCONSTRAINED, burn)
        problem.earliest_s = earliest_s
    model.origin_m += position_m(work) - trial.position_m
    model.lean_m = lean_m(work, problem.region)
    planner.attempt.recentrings += 1
    refine_again(search, problem.region)
    return Stage.SEARCH


@inlined
def _fit_grid(planner: Planner, steering: Steering) -> None:
    """The greedy rule's burn depends on its grid, so it keeps the one that was asked for."""
    if steering.rule == Rule.GREEDY:
        planner.problem.step_s = planner.problem.encounter.period_s / planner.request.settings.nodes_per_orbit


@outlined
def challenge(planner: Planner) -> Stage:
    """Sweep a burn that second-order terms might make the best: a close second dip, then the greedy one."""
    attempt, search, request, burn = planner.attempt, planner.search, planner.request, planner.plan.burn
    attempt.challengers += 1
    steering, worthy = GREEDY, request.settings.attitude == Attitude.FREE and request.sector == 0
    if attempt.challengers == 1:
        worthy = succeeded(search.rival.cost_s) and search.rival.cost_s < RIVAL_RATIO * search.best.cost_s
        steering = _steering(planner, search.rival) if worthy else steering
    if worthy:
        step_s = planner.problem.step_s
        _fit_grid(planner, steering)
        status = sweep(planner.sweep, planner.problem, request, steering, attempt.correction.goal, burn)
        planner.problem.step_s = step_s
        if status == Status.PLANNED and not 0.0 < attempt.challenger_lead_s <= lead_time_s(burn):
            attempt.challenger, attempt.challenger_lead_s = steering, lead_time_s(burn)
        restart(planner.sweep, planner.problem)
    return Stage.CHALLENGE if attempt.challengers == 1 else Stage.DESIGN


@outlined
def design(planner: Planner) -> Stage:
    attempt, problem, burn, model = planner.attempt, planner.problem, planner.plan.burn, planner.search.model
    steering, goal = attempt.steering, attempt.correction.goal
    if planner.request.settings.method == Method.FUEL:
        trial = walk(model, problem.region, steering.normal, steering.direction_rtn, goal)
        schedule(model, steering.normal, trial, burn)
        attempt.designed = Status.PLANNED if succeeded(trial.cost_s) else Status.UNREACHABLE
        attempt.designed_clearance = trial.clearance
        return Stage.VERIFY

    attempt.designed = sweep(planner.sweep, problem, planner.request, steering, goal, burn)
    planned, now = attempt.designed == Status.PLANNED, planner.sweep.now
    attempt.designed_clearance = now.clearance if planned else now.best_clearance
    challenger_lead_s, attempt.challenger_lead_s = attempt.challenger_lead_s, 0.0
    if challenger_lead_s > 0.0 and (challenger_lead_s < lead_time_s(burn) or not planned):
        attempt.steering = attempt.challenger
        _fit_grid(planner, attempt.steering)
        restart(planner.sweep, problem)
        return Stage.DESIGN
    return overflow(planner) if attempt.designed == Status.DOES_NOT_FIT else Stage.VERIFY


@outlined
def verify(planner: Planner) -> Stage:
    attempt, correction, settings = planner.attempt, planner.attempt.correction, planner.request.settings
    burn = planner.plan.burn
    legs = MAX_SEGMENTS - burn.first
    planner.sweep.steps += flight_effort(planner.request.conjunction.primary, 2.0 * lead_time_s(burn), legs)
    if verify_on(attempt.verification, planner.problem, planner.request, planner.plan.burn):
        return Stage.VERIFY
    planner.plan.summary.verified, flown = attempt.verification.outcome, attempt.verification.clearance
    planner.reached = is_safe(correction, flown)
    if planner.reached and (is_tight(correction, flown) or settings.whole_intervals or attempt.best_effort):
        return conclude(planner)
    if not planner.reached and (attempt.designed != Status.PLANNED or correction.flights == MAX_FLIGHTS):
        return fall_short(planner)
    correct(correction, attempt.designed_clearance, flown)
    if settings.method != Method.FUEL:
        rewind(planner.sweep, planner.problem, correction.goal)
    return Stage.DESIGN
