"""From a request to a verified plan, in stages that each do a bounded amount of work.

assess ─ weigh ─┬──────────── greedy ─────────────┬─ design ⇄ verify ⇄ confirm ─┬─ finish
                ├─ tabulate ─ search ─── compare ─┘                        │    │
                │               ⇅                                          ▼    │
                │            recentre                                 optimise ─┘
                └──────────────────────────────────────────────────────────▲

Weigh, confirm and optimise are for the curved-orbit probability and the slew limit. For a reserve, all of
it is done again before the finish. A return follows the finish.
"""

from flight.dynamics.burn import burn_time_s, empty, is_empty, lead_time_s, max_slew_rad_s
from flight.dynamics.drift import drift_m_per_day
from flight.dynamics.orbit import oblateness
from flight.language import clear, inlined, onboard, outlined
from flight.numerics.vectors import norm
from flight.planning.attempts import begin_attempt
from flight.planning.checks import check_request, check_targets
from flight.planning.curvature import (
    begin_confirming,
    confirm,
    keep_assessing,
    load_threat,
    optimise,
    take_over,
)
from flight.planning.joint.assessment import decides, is_calm, meets, result_of, targets_of
from flight.planning.joint.reserve import begin_reserve, is_short
from flight.planning.records import Method, ReturnTo
from flight.planning.reserving import begin_reserving, reserve_on, restore_request
from flight.planning.returning import begin_returning, return_on
from flight.planning.stages import compare, design, recentre, search_stage, tabulate_stage, verify
from flight.planning.verification import clearance, is_below_trigger
from flight.planning.workspace import Planner, Stage, stop, table_of
from flight.risk.conjunction import UNKNOWN, Curvature, Outcome
from flight.risk.encounter import Geometry, describe, meet
from flight.status import Status
from flight.sweep.backward import (
    follow_on,
    prediction,
    restart,
)
from flight.sweep.expansion import expand_encounter

MAX_ADVANCES = 1 << 16
"""Several times what the longest path through the stages takes."""
STAGE_EFFORT, ROWS_PER_EFFORT = 4, 24
"""Effort is counted in steps of the sweep: these are a stage's own, and the search's rate."""


@outlined
def observe(planner: Planner) -> Status:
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


@onboard
def _horizon_s(planner: Planner) -> float:
    settings = planner.request.settings
    earliest_s = -settings.horizon_orbits * planner.plan.summary.period_s
    return max(earliest_s, -settings.lead_s) if settings.lead_s > 0.0 else earliest_s


@outlined
def set_problem(planner: Planner) -> None:
    """Make the sweep ready, for an encounter that has been observed."""
    problem, settings = planner.problem, planner.request.settings
    encounter, region = problem.encounter, problem.region
    region.miss_m, region.origin_m, region.has_contour = settings.miss_m, encounter.position_m, False
    region.covariance_share = 0.0
    region.overshoot = 2.0 * settings.thrust_margin / (1.0 - settings.thrust_margin)
    problem.accel_m_s2, problem.pc = settings.accel_m_s2 * (1.0 - settings.thrust_margin), settings.pc
    problem.whole_intervals, problem.earliest_s = settings.whole_intervals, _horizon_s(planner)
    expand_encounter(planner.sweep.origin, planner.tilt, encounter)


@inlined
def _unburnt(planner: Planner) -> Geometry:
    encounter = planner.problem.encounter
    return Geometry(True, planner.plan.summary.before, encounter.position_m, encounter.disc)


@onboard
def _begin_sweep(planner: Planner) -> Stage:
    set_problem(planner)
    planner.failure, planner.swept, planner.tightenings = Status.UNREACHABLE, True, 0
    return begin_attempt(planner, planner.request.settings.method == Method.GREEDY)


@onboard
def _go_by_straight_line(planner: Planner) -> Stage:
    settings, summary = planner.request.settings, planner.plan.summary
    if planner.flown_clearance >= 1.0:
        return stop(planner, Status.SAFE)
    summary.below_trigger = is_below_trigger(_unburnt(planner), settings)
    return stop(planner, Status.SAFE) if summary.below_trigger else _begin_sweep(planner)


@outlined
def _assess(planner: Planner) -> Stage:
    settings, summary, status = planner.request.settings, planner.plan.summary, check_request(planner.request)
    clear(summary)
    empty(planner.plan.burn)
    summary.before_curved, summary.verified_curved, planner.reached = UNKNOWN, UNKNOWN, False
    if status != Status.WORKING:
        return stop(planner, status)
    status = observe(planner)
    planner.horizon_s = _horizon_s(planner)
    if status == Status.WORKING:
        planner.flown_clearance = clearance(_unburnt(planner), settings, settings.pc)
    if settings.curvature == Curvature.IGNORED:
        return _go_by_straight_line(planner) if status == Status.WORKING else stop(planner, status)
    load_threat(planner)
    return (
        Stage.WEIGH if planner.assessor.status == Status.WORKING else stop(planner, planner.assessor.status)
    )


@outlined
def _weigh(planner: Planner) -> Stage:
    """The encounter on curved orbits, without a burn."""
    if keep_assessing(planner):
        return Stage.WEIGH
    settings, summary, found = planner.request.settings, planner.plan.summary, result_of(planner.assessor)
    summary.before_curved = summary.verified_curved = found.pc_curved
    summary.slow = found.slow
    if found.slow:
        summary.before = summary.predicted = summary.verified = found.outcome
    if not decides(settings.curvature):
        return _go_by_straight_line(planner)
    if found.status != Status.WORKING:
        return stop(planner, found.status)
    safe = meets(found, targets_of(settings))
    summary.below_trigger = not safe and is_calm(found, settings)
    if safe or summary.below_trigger:
        return stop(planner, Status.SAFE)
    swept = not found.slow and (found.straight or settings.pc == 0.0 or settings.method == Method.GREEDY)
    return _begin_sweep(planner) if swept and planner.flown_clearance < 1.0 else take_over(planner)


@onboard
def _is_worth_flying(planner: Planner) -> bool:
    """The joint planner has already compared its best effort with no thrust."""
    settings, before, after = (
        planner.request.settings,
        planner.plan.summary.before,
        planner.plan.summary.verified,
    )
    helps = after.miss_m > before.miss_m < settings.miss_m or after.pc < before.pc > settings.pc > 0.0
    return planner.reached or helps or not planner.swept


@inlined
def _stop_planned(planner: Planner) -> Stage:
    return stop(planner, Status.PLANNED if planner.reached else planner.failure)


@outlined
def _sum_up(planner: Planner) -> Stage:
    settings, summary, burn = planner.request.settings, planner.plan.summary, planner.plan.burn
    summary.lead_time_s, summary.delta_v_m_s = lead_time_s(burn), settings.accel_m_s2 * burn_time_s(burn)
    summary.max_slew_rad_s = max_slew_rad_s(burn)
    if settings.reserve_s > 0.0:
        summary.reserve_short = planner.reached and is_short(planner.reserve)
        restore_request(planner)
    if is_empty(burn):
        return _stop_planned(planner)
    unburnt = planner.request.conjunction.primary
    summary.drift_m_per_day = drift_m_per_day(unburnt, planner.flown, oblateness(settings.dynamics))
    return _stop_planned(planner) if settings.return_to == ReturnTo.NOWHERE else begin_returning(planner)


@outlined
def _finish(planner: Planner) -> Stage:
    settings, summary, burn = planner.request.settings, planner.plan.summary, planner.plan.burn
    if not _is_worth_flying(planner):
        empty(burn)
        summary.verified, summary.verified_curved = summary.before, summary.before_curved
    if summary.slow:
        summary.predicted = summary.verified
    elif not is_empty(burn):
        if not planner.swept:
            set_problem(planner)
        at_start = (
            planner.swept and planner.attempt.designed == Status.PLANNED and settings.method != Method.FUEL
        )
        if settings.thrust_margin > 0.0 or not at_start:
            restart(planner.sweep, planner.problem)
            return Stage.PREDICT
        summary.predicted = prediction(planner.sweep, planner.problem)
    return _sum_up(planner)


@outlined
def _predict(planner: Planner) -> Stage:
    if follow_on(planner.sweep, planner.problem, planner.plan.burn, planner.request.settings.accel_m_s2):
        return Stage.PREDICT
    planner.plan.summary.predicted = prediction(planner.sweep, planner.problem)
    return _sum_up(planner)


@onboard
def begin_plan(planner: Planner) -> None:
    """Start on `planner.request`, which must not change until the plan is done."""
    planner.stage, planner.plan.summary.status = Stage.ASSESS, Status.WORKING
    begin_reserve(planner.reserve)
    if planner.request.settings.reserve_s > 0.0:
        planner.given.settings, planner.given.windows = planner.request.settings, planner.request.windows


@outlined
def advance_plan(planner: Planner) -> Status:
    """Do one stage: a slice of a sweep, of a flight or of the search."""
    stage, table = planner.stage, table_of(planner)
    planner.sweep.steps = table.rows_walked = planner.assessor.effort = table.effort = 0
    planner.homing.effort = 0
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
    elif stage == Stage.SWEPT:
        planner.stage = begin_confirming(planner)
    elif stage == Stage.WEIGH:
        planner.stage = _weigh(planner)
    elif stage == Stage.CONFIRM:
        planner.stage = confirm(planner)
    elif stage == Stage.OPTIMISE:
        planner.stage = optimise(planner)
    elif stage == Stage.RESERVE:
        planner.stage = reserve_on(planner)
    elif stage == Stage.PLANNED and planner.request.settings.reserve_s > 0.0:
        planner.stage = begin_reserving(planner)
    elif stage == Stage.PLANNED or stage == Stage.FINISH:
        planner.stage = _finish(planner)
    elif stage == Stage.PREDICT:
        planner.stage = _predict(planner)
    elif stage == Stage.RETURN and not return_on(planner):
        planner.stage = _stop_planned(planner)
    planner.effort = STAGE_EFFORT + planner.sweep.steps + table.rows_walked // ROWS_PER_EFFORT
    planner.effort += planner.assessor.effort + table.effort + planner.homing.effort
    return planner.plan.summary.status


@outlined
def make_plan(planner: Planner) -> Status:
    """Answer `planner.request` in `planner.plan`."""
    begin_plan(planner)
    for _ in range(MAX_ADVANCES):
        if advance_plan(planner) != Status.WORKING:
            break
    return planner.plan.summary.status
