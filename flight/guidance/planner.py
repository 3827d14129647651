"""From a request to a verified plan, in stages that each do a bounded amount of work.

assess ─┬───────────────────────────────────┬─ design ⇄ verify ─ finish
        └─ survey ─ search ─ ─ challenge ─ ─┘
                      ↑↓ recentre
"""

from enum import IntEnum

from flight.guidance.burn import burn_time_s, empty, is_empty, lead_time_s, max_slew_rad_s
from flight.guidance.checks import check_request, check_targets
from flight.guidance.correction import MAX_FLIGHTS, Correction, begin_correction, correct, is_safe, is_tight
from flight.guidance.encounter import Sighting, describe, meet
from flight.guidance.expansion import Tilt, expand_encounter
from flight.guidance.extremal import extremal, schedule, succeeded, walk
from flight.guidance.orbit import oblateness
from flight.guidance.problem import Problem
from flight.guidance.propagation import flight_effort
from flight.guidance.records import (
    MAX_SEGMENTS,
    UNKNOWN,
    Attitude,
    Method,
    Outcome,
    PcModel,
    Plan,
    Request,
    Status,
)
from flight.guidance.region import UNCONSTRAINED, fit_contour
from flight.guidance.search import Dip, Search, begin_search, has_corners, normal_at, refine_again, search_on
from flight.guidance.survey import take_survey
from flight.guidance.sweep import (
    GREEDY,
    Rule,
    Steering,
    Sweep,
    follow,
    lean_m,
    position_m,
    prediction,
    restart,
    rewind,
    sweep,
)
from flight.guidance.verification import Verification, clearance, pc_clearance, verify_on
from flight.language import Record, clear, inlined, onboard, outlined
from flight.numerics.vectors import norm

MAX_ADVANCES = 4096
"""Several times what the longest path through the stages takes."""
SEARCH_ROWS = 16_384
"""Rows that one advance may walk, over however many angles."""
RIVAL_RATIO = 1.01
"""Dips this close in the linear model may swap places once the second-order terms count."""
RECENTRINGS = 2
MIN_FUEL_NODES = 120
"""Early thrust is worth more, so a short lead needs a finer grid to keep the burn at its start."""
MIN_SURVEY_ROWS = 4
FINER = 8.0
"""A burn that fits in fewer rows is surveyed again this much finer: a row's mean gain would mislead."""
STAGE_EFFORT, ROWS_PER_EFFORT = 10, 24
"""Effort is counted in steps of the sweep: these are a stage's own, and the search's rate."""
NEAR_TARGET = 0.99
MAX_REFIT_PC = 0.5


class Stage(IntEnum):
    DONE = 0
    ASSESS = 1
    SURVEY = 2
    SEARCH = 3
    RECENTRE = 4
    CHALLENGE = 5
    DESIGN = 6
    VERIFY = 7
    FINISH = 8


class Attempt(Record):
    """One try at a burn, by one rule and within one earliest start."""

    greedy: bool
    best_effort: bool  # the target is out of reach, and the region is a contour of what is not
    recentrings: int
    challengers: int  # weighed so far
    challenger: Steering  # the best of them
    challenger_lead_s: float
    steering: Steering
    designed: Status
    designed_clearance: float
    correction: Correction
    verification: Verification


class Planner(Record):
    """Fill `request`, call `plan`, read `plan`. The rest is working memory."""

    request: Request
    plan: Plan
    stage: Stage
    effort: int  # of the last stage, so that a caller can ration its time
    reached: bool
    failure: Status  # what to say if the target is not reached
    flown_clearance: float  # without a burn
    attempt: Attempt
    problem: Problem
    tilt: Tilt
    sweep: Sweep
    search: Search


@inlined
def _stop(planner: Planner, status: Status) -> Stage:
    planner.plan.summary.status = status
    return Stage.DONE


@onboard
def _observe(planner: Planner) -> Status:
    """Report the encounter as it stands, and say if a target cannot be judged."""
    conjunction, settings = planner.request.conjunction, planner.request.settings
    encounter, summary = planner.problem.encounter, planner.plan.summary
    status = meet(encounter, conjunction, oblateness(settings.dynamics))
    relative = conjunction.primary - conjunction.secondary
    summary.period_s, summary.relative_speed_m_s = encounter.period_s, norm(relative.velocity_m_s)
    before = Outcome(norm(relative.position_m), UNKNOWN, UNKNOWN, 0.0, 0.0, 0.0)
    if status == Status.WORKING:
        position = encounter.position_m
        before = describe(encounter, position, position, encounter.disc, encounter.approach.shift_s)
        summary.covariance_clipped = encounter.clipped
        if encounter.has_covariance:
            _, summary.sigma_minor_m, summary.sigma_major_m = encounter.disc
        status = check_targets(encounter, settings)
    summary.before = summary.predicted = summary.verified = before
    return status


@outlined
def _assess(planner: Planner) -> Stage:
    request, problem, summary = planner.request, planner.problem, planner.plan.summary
    settings, encounter, region = request.settings, problem.encounter, problem.region
    status = check_request(request)
    if status == Status.WORKING:
        status = _observe(planner)
    if status != Status.WORKING:
        return _stop(planner, status)

    unburnt = Sighting(True, summary.before, encounter.position_m, encounter.disc)
    planner.flown_clearance = clearance(unburnt, settings)
    if planner.flown_clearance >= 1.0:
        return _stop(planner, Status.SAFE)
    if settings.trigger_pc > 0.0 and pc_clearance(unburnt, settings, settings.trigger_pc) >= 1.0:
        summary.below_trigger = True
        return _stop(planner, Status.SAFE)

    region.miss_m, region.origin_m, region.has_contour = settings.miss_m, encounter.position_m, False
    region.pliancy = 0.0
    region.overshoot = 2.0 * settings.thrust_margin / (1.0 - settings.thrust_margin)
    problem.accel_m_s2 = settings.accel_m_s2 * (1.0 - settings.thrust_margin)
    problem.earliest_s = -settings.horizon_orbits * encounter.period_s
    if settings.lead_s > 0.0:
        problem.earliest_s = max(problem.earliest_s, -settings.lead_s)
    expand_encounter(planner.sweep.origin, planner.tilt, encounter)
    planner.failure = Status.UNREACHABLE
    return _begin_attempt(planner, settings.method == Method.GREEDY)


@outlined
def _begin_attempt(planner: Planner, greedy: bool) -> Stage:
    request, problem, attempt = planner.request, planner.problem, planner.attempt
    settings = request.settings
    if settings.pc > 0.0:
        fit_contour(problem.region, settings.pc_model, problem.encounter.disc, settings.pc)
    problem.step_s = problem.encounter.period_s / settings.nodes_per_orbit
    if settings.method == Method.FUEL and problem.earliest_s < 0.0:
        problem.step_s = min(problem.step_s, -problem.earliest_s / MIN_FUEL_NODES)
    clear(attempt)
    restart(planner.sweep, problem)
    start = planner.sweep.now.clearance
    # Near the contour the fit's own error may exceed the shortfall, so the integral gives that.
    shortfall = 1.0 - (
        planner.flown_clearance if max(start, planner.flown_clearance) > NEAR_TARGET else start
    )
    begin_correction(attempt.correction, shortfall, start)
    problem.shortfall = attempt.correction.shortfall
    # A held attitude leaves the greedy rule nothing to choose from one node to the next.
    attempt.greedy = greedy and settings.attitude == Attitude.FREE and request.sector == 0
    attempt.steering = GREEDY
    return Stage.DESIGN if attempt.greedy else Stage.SURVEY


@onboard
def _survey(planner: Planner) -> Stage:
    request, search, model = planner.request, planner.search, planner.search.model
    model.attitude, model.least_fuel = request.settings.attitude, request.settings.method == Method.FUEL
    take_survey(model.survey, planner.sweep, planner.problem, request, model.least_fuel or request.sector > 0)
    if model.least_fuel and model.survey.overflowed:
        return _overflow(planner)
    if (
        model.survey.sufficed
        and model.survey.count < MIN_SURVEY_ROWS
        and not request.settings.whole_intervals
    ):
        planner.problem.step_s /= FINER
        take_survey(model.survey, planner.sweep, planner.problem, request, False)
    begin_search(search, planner.problem.region, planner.attempt.correction.goal, request.sector)
    return Stage.SEARCH


@outlined
def _steering(planner: Planner, dip: Dip) -> Steering:
    region, model = planner.problem.region, planner.search.model
    normal = normal_at(region, dip.angle_rad)
    direction_rtn = extremal(model, region, normal, planner.search.goal).direction_rtn
    return Steering(Rule.NORMAL if model.attitude == Attitude.FREE else Rule.HELD, normal, direction_rtn)


@onboard
def _search(planner: Planner) -> Stage:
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
def _recentre(planner: Planner) -> Stage:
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


@outlined
def _challenge(planner: Planner) -> Stage:
    """Sweep a burn that second-order terms might make the best: a close second dip, then the greedy one."""
    attempt, search, request, burn = planner.attempt, planner.search, planner.request, planner.plan.burn
    attempt.challengers += 1
    steering, worthy = GREEDY, request.settings.attitude == Attitude.FREE and request.sector == 0
    if attempt.challengers == 1:
        worthy = succeeded(search.rival.cost_s) and search.rival.cost_s < RIVAL_RATIO * search.best.cost_s
        steering = _steering(planner, search.rival) if worthy else steering
    if worthy:
        status = sweep(planner.sweep, planner.problem, request, steering, attempt.correction.goal, burn)
        if status == Status.PLANNED and not 0.0 < attempt.challenger_lead_s <= lead_time_s(burn):
            attempt.challenger, attempt.challenger_lead_s = steering, lead_time_s(burn)
        restart(planner.sweep, planner.problem)
    return Stage.CHALLENGE if attempt.challengers == 1 else Stage.DESIGN


@outlined
def _design(planner: Planner) -> Stage:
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
        restart(planner.sweep, problem)
        return Stage.DESIGN
    return _overflow(planner) if attempt.designed == Status.DOES_NOT_FIT else Stage.VERIFY


@outlined
def _verify(planner: Planner) -> Stage:
    attempt, correction, settings = planner.attempt, planner.attempt.correction, planner.request.settings
    burn = planner.plan.burn
    legs = MAX_SEGMENTS - burn.first
    planner.sweep.steps += flight_effort(planner.request.conjunction.primary, 2.0 * lead_time_s(burn), legs)
    if verify_on(attempt.verification, planner.problem, planner.request, planner.plan.burn):
        return Stage.VERIFY
    planner.plan.summary.verified, flown = attempt.verification.outcome, attempt.verification.clearance
    planner.reached = is_safe(correction, flown)
    if planner.reached and (is_tight(correction, flown) or settings.whole_intervals or attempt.best_effort):
        return _conclude(planner)
    if not planner.reached and (attempt.designed != Status.PLANNED or correction.flights == MAX_FLIGHTS):
        return _fall_short(planner)
    correct(correction, attempt.designed_clearance, flown)
    if settings.method != Method.FUEL:
        rewind(planner.sweep, planner.problem, correction.goal)
    return Stage.DESIGN


@onboard
def _fall_short(planner: Planner) -> Stage:
    """The target is not reached: find the burn that lowers the risk most."""
    attempt, problem, summary = planner.attempt, planner.problem, planner.plan.summary
    if attempt.greedy:
        summary.fell_back = True
        return _begin_attempt(planner, False)
    # Contours change shape with their level, so search again on the one that is within reach.
    pc, settings = summary.verified.pc, planner.request.settings
    if not attempt.best_effort and settings.miss_m == 0.0 and settings.pc < pc < summary.before.pc:
        fit_contour(problem.region, PcModel.EXACT, problem.encounter.disc, min(pc, MAX_REFIT_PC))
        attempt.best_effort, attempt.correction.goal = True, UNCONSTRAINED
        begin_search(planner.search, problem.region, UNCONSTRAINED, planner.request.sector)
        return Stage.SEARCH
    return _conclude(planner)


@inlined
def _first_chance_s(request: Request) -> float:
    return request.settings.warm_up_s - request.time_left_s


@onboard
def _hurry(planner: Planner) -> Stage:
    """Plan again within the time that is left."""
    planner.problem.earliest_s = _first_chance_s(planner.request)
    planner.plan.summary.fell_back = False
    return _begin_attempt(planner, planner.request.settings.method == Method.GREEDY)


@onboard
def _overflow(planner: Planner) -> Stage:
    if planner.problem.earliest_s < _first_chance_s(planner.request):
        return _hurry(planner)
    empty(planner.plan.burn)
    planner.plan.summary.verified = planner.plan.summary.before
    return _stop(planner, Status.DOES_NOT_FIT)


@onboard
def _conclude(planner: Planner) -> Stage:
    """The first attempt ignores the clock, which is what tells too late from unreachable."""
    lead_s = lead_time_s(planner.plan.burn)
    if is_empty(planner.plan.burn) or -lead_s >= _first_chance_s(planner.request):
        return Stage.FINISH
    if planner.reached:
        planner.failure, planner.plan.summary.needed_lead_s = Status.TOO_LATE, lead_s
    return _hurry(planner)


@outlined
def _finish(planner: Planner) -> Stage:
    settings, summary, burn = planner.request.settings, planner.plan.summary, planner.plan.burn
    before, after = summary.before, summary.verified
    if not (
        planner.reached
        or after.miss_m > before.miss_m < settings.miss_m
        or after.pc < before.pc > settings.pc > 0.0
    ):
        empty(burn)
        summary.verified = before
    if not is_empty(burn):
        swept = planner.attempt.designed == Status.PLANNED and settings.method != Method.FUEL
        if settings.thrust_margin > 0.0 or not swept:
            follow(planner.sweep, planner.problem, burn, settings.accel_m_s2)
        summary.predicted = prediction(planner.sweep, planner.problem)
    summary.lead_time_s, summary.delta_v_m_s = lead_time_s(burn), settings.accel_m_s2 * burn_time_s(burn)
    summary.max_slew_rad_s = max_slew_rad_s(burn)
    return _stop(planner, Status.PLANNED if planner.reached else planner.failure)


@onboard
def begin_plan(planner: Planner) -> None:
    """Start on `planner.request`, which must not change until the plan is done."""
    clear(planner.plan.summary)
    empty(planner.plan.burn)
    planner.stage, planner.reached = Stage.ASSESS, False


@outlined
def advance_plan(planner: Planner) -> Status:
    """Do one stage: at most one sweep, one flight or a slice of the search."""
    stage, model = planner.stage, planner.search.model
    planner.sweep.steps = model.rows_walked = 0
    if stage == Stage.ASSESS:
        planner.stage = _assess(planner)
    elif stage == Stage.SURVEY:
        planner.stage = _survey(planner)
    elif stage == Stage.SEARCH:
        planner.stage = _search(planner)
    elif stage == Stage.RECENTRE:
        planner.stage = _recentre(planner)
    elif stage == Stage.CHALLENGE:
        planner.stage = _challenge(planner)
    elif stage == Stage.DESIGN:
        planner.stage = _design(planner)
    elif stage == Stage.VERIFY:
        planner.stage = _verify(planner)
    elif stage == Stage.FINISH:
        planner.stage = _finish(planner)
    planner.effort = STAGE_EFFORT + planner.sweep.steps + model.rows_walked // ROWS_PER_EFFORT
    return planner.plan.summary.status


@outlined
def make_plan(planner: Planner) -> Status:
    """Answer `planner.request` in `planner.plan`."""
    begin_plan(planner)
    for _ in range(MAX_ADVANCES):
        if advance_plan(planner) != Status.WORKING:
            break
    return planner.plan.summary.status
