"""From a request to a verified plan, in stages that each do a bounded amount of work.

assess ─┬──────────── greedy ─────────────┬─ design ⇄ verify ─ finish
        └─ tabulate ─ search ─── compare ─┘
                        ⇅
                     recentre
"""

from flight.dynamics.burn import burn_time_s, empty, is_empty, lead_time_s, max_slew_rad_s
from flight.dynamics.orbit import oblateness
from flight.language import clear, onboard, outlined
from flight.numerics.vectors import norm
from flight.planning.attempts import begin_attempt
from flight.planning.checks import check_request, check_targets
from flight.planning.records import Method
from flight.planning.stages import compare, design, recentre, search_stage, tabulate_stage, verify
from flight.planning.verification import clearance, is_below_trigger
from flight.planning.workspace import Planner, Stage, stop
from flight.risk.conjunction import UNKNOWN, Outcome
from flight.risk.encounter import Geometry, describe, meet
from flight.status import Status
from flight.sweep.backward import (
    follow,
    prediction,
)
from flight.sweep.expansion import expand_encounter

MAX_ADVANCES = 4096
"""Several times what the longest path through the stages takes."""
STAGE_EFFORT, ROWS_PER_EFFORT = 10, 24
"""Effort is counted in steps of the sweep: these are a stage's own, and the search's rate."""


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
        return stop(planner, status)

    unburnt = Geometry(True, summary.before, encounter.position_m, encounter.disc)
    planner.flown_clearance = clearance(unburnt, settings)
    if planner.flown_clearance >= 1.0:
        return stop(planner, Status.SAFE)
    if is_below_trigger(unburnt, settings):
        summary.below_trigger = True
        return stop(planner, Status.SAFE)

    region.miss_m, region.origin_m, region.has_contour = settings.miss_m, encounter.position_m, False
    region.covariance_share = 0.0
    region.overshoot = 2.0 * settings.thrust_margin / (1.0 - settings.thrust_margin)
    problem.accel_m_s2 = settings.accel_m_s2 * (1.0 - settings.thrust_margin)
    problem.whole_intervals = settings.whole_intervals
    problem.earliest_s = -settings.horizon_orbits * encounter.period_s
    if settings.lead_s > 0.0:
        problem.earliest_s = max(problem.earliest_s, -settings.lead_s)
    expand_encounter(planner.sweep.origin, planner.tilt, encounter)
    planner.failure = Status.UNREACHABLE
    return begin_attempt(planner, settings.method == Method.GREEDY)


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
    return stop(planner, Status.PLANNED if planner.reached else planner.failure)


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
    elif stage == Stage.TABULATE:
        planner.stage = tabulate_stage(planner)
    elif stage == Stage.SEARCH:
        planner.stage = search_stage(planner)
    elif stage == Stage.RECENTRE:
        planner.stage = recentre(planner)
    elif stage == Stage.COMPARE:
        planner.stage = compare(planner)
    elif stage == Stage.DESIGN:
        planner.stage = design(planner)
    elif stage == Stage.VERIFY:
        planner.stage = verify(planner)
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
