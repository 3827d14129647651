"""The stages that hold a plan to the curved-orbit probability.

The sweep's burn is the best by the straight-line model, so it is also the best by both if it passes. If it
fails narrowly, the sweep aims a little further. Otherwise the joint planner takes over.
"""

from flight.dynamics.burn import empty, is_empty, lead_time_s
from flight.dynamics.slew import keeps_to
from flight.language import inlined, onboard, outlined
from flight.limits import UNLIMITED_S
from flight.numerics.elementary import exp, log
from flight.planning.attempts import first_chance_s
from flight.planning.joint.assessment import (
    LEVELS,
    NOMINAL,
    assess_on,
    begin_assessment,
    decides,
    meets,
    result_of,
    targets_of,
)
from flight.planning.joint.grid import begin_grid
from flight.planning.joint.optimiser import Want, begin_optimiser, note, optimise_on, step_for
from flight.planning.joint.relaxation import Aim
from flight.planning.joint.steering import Pointing, Span
from flight.planning.records import Attitude, Method, Settings
from flight.planning.workspace import Planner, Stage, optimiser_of, table_of
from flight.risk.conjunction import Curvature
from flight.status import Status
from flight.sweep.backward import TRANSVERSE

STAGE_SHARE = 200
"""The effort after which a stage lets its caller go on."""
NARROW_EXCESS = 0.08
"""In ln Pc. Aiming this much further starts a burn under 0.5% earlier."""
TIGHTENING_SPARE = 2e-3
MAX_TIGHTENINGS = 4
NEAR_ENOUGH = 1.1
"""A best effort stands if its curved-orbit Pc is within this factor of its straight-line one."""


@onboard
def load_threat(planner: Planner) -> None:
    request, threat = planner.request, planner.assessor.threat
    threat.conjunction, threat.covariances = request.conjunction, request.covariances
    threat.curvature, threat.tca_s, threat.applied_s = request.settings.curvature, 0.0, -UNLIMITED_S
    for level in range(LEVELS):
        threat.states[level] = request.conjunction.primary
    begin_assessment(planner.assessor, request.settings)


@outlined
def keep_assessing(planner: Planner) -> bool:
    """A stage's share of an assessment. False once it is complete."""
    for _ in range(STAGE_SHARE):
        if not assess_on(planner.assessor, planner.request.settings, planner.plan.burn):
            return False
        if planner.assessor.effort >= STAGE_SHARE:
            break
    return True


@inlined
def aim_of(settings: Settings, least_fuel: bool, pointing: Pointing) -> Aim:
    """`pointing` is for an attitude that is not free."""
    free = settings.attitude == Attitude.FREE
    tangential = settings.attitude == Attitude.TANGENTIAL
    return Aim(
        settings.accel_m_s2,
        least_fuel,
        Pointing.FREE if free else pointing,
        tangential,
        settings.max_slew_rad_s,
    )


@outlined
def begin_joint(planner: Planner, earliest_s: float) -> Stage:
    request, optimiser, settings = planner.request, optimiser_of(planner), planner.request.settings
    grid, steering = optimiser.survey.grid, optimiser.sides.relaxation.steering
    begin_grid(grid, request.conjunction.primary)
    grid.earliest_s, grid.latest_s, grid.windows = earliest_s, 0.0, request.windows
    grid.step_s = step_for(-earliest_s, planner.plan.summary.period_s / settings.nodes_per_orbit, 0)
    optimiser.survey.obstacles.margin = settings.thrust_margin
    steering.span_count, steering.spans[0] = 1, Span(0.0, TRANSVERSE)
    empty(planner.plan.burn)
    aim = aim_of(settings, settings.method == Method.FUEL, Pointing.HELD)
    begin_optimiser(optimiser, table_of(planner), planner.plan.burn, aim, True)
    begin_assessment(planner.assessor, settings)
    planner.plan.summary.fell_back = settings.method == Method.GREEDY and settings.attitude == Attitude.FREE
    planner.swept = False
    return Stage.OPTIMISE


@onboard
def take_over(planner: Planner) -> Stage:
    """Start the joint planner. Its first attempt ignores the clock, as the sweep's does."""
    planner.failure, planner.plan.summary.needed_lead_s = Status.UNREACHABLE, 0.0
    return begin_joint(planner, planner.horizon_s)


@onboard
def _conclude(planner: Planner) -> Stage:
    optimiser, summary, burn = optimiser_of(planner), planner.plan.summary, planner.plan.burn
    assessment, chance_s = result_of(planner.assessor), first_chance_s(planner.request)
    planner.reached, summary.verified, summary.verified_curved = (
        optimiser.reached,
        assessment.outcome,
        assessment.pc_curved,
    )
    planner.flown = planner.assessor.states[NOMINAL]
    if not (is_empty(burn) or -lead_time_s(burn) >= chance_s):
        if planner.reached:
            planner.failure, summary.needed_lead_s = Status.TOO_LATE, lead_time_s(burn)
        return begin_joint(planner, chance_s)
    if not (planner.reached or optimiser.hopeless or planner.failure == Status.TOO_LATE):
        planner.failure, summary.verified, summary.verified_curved = (
            Status.UNSETTLED,
            summary.before,
            summary.before_curved,
        )
        empty(burn)
    return Stage.PLANNED


@outlined
def optimise(planner: Planner) -> Stage:
    optimiser, assessor, settings, burn = (
        optimiser_of(planner),
        planner.assessor,
        planner.request.settings,
        planner.plan.burn,
    )
    for _ in range(STAGE_SHARE):
        if optimiser.want == Want.ASSESSMENTS:
            if keep_assessing(planner):
                break
            note(optimiser, assessor, settings, (0, result_of(assessor), targets_of(settings)), burn)
        want = optimise_on(optimiser, table_of(planner), burn)
        if want == Want.NOTHING:
            return _conclude(planner)
        if want == Want.ASSESSMENTS:
            begin_assessment(assessor, settings)
        if table_of(planner).effort >= STAGE_SHARE:
            break
    return Stage.OPTIMISE


@onboard
def begin_confirming(planner: Planner) -> Stage:
    """The sweep has given its burn."""
    if not keeps_to(planner.plan.burn, 0, planner.request.settings.max_slew_rad_s):
        load_threat(planner)
        return take_over(planner)
    if planner.request.settings.curvature == Curvature.IGNORED:
        return Stage.PLANNED
    begin_assessment(planner.assessor, planner.request.settings)
    return Stage.CONFIRM


@outlined
def confirm(planner: Planner) -> Stage:
    if keep_assessing(planner):
        return Stage.CONFIRM
    settings, assessment = planner.request.settings, result_of(planner.assessor)
    planner.plan.summary.verified_curved = assessment.pc_curved
    judged = assessment.status == Status.WORKING
    if not decides(settings.curvature) or (
        planner.reached and judged and meets(assessment, targets_of(settings))
    ):
        return Stage.PLANNED
    if not planner.reached:
        alike = assessment.worst_curved <= NEAR_ENOUGH * max(assessment.worst_pc, settings.pc)
        stands = judged and alike and assessment.straight and planner.tightenings == 0
        return Stage.PLANNED if stands else take_over(planner)
    if not (judged and 0.0 < settings.pc < assessment.worst_curved) or planner.tightenings == MAX_TIGHTENINGS:
        return take_over(planner)
    excess = log(assessment.worst_curved / settings.pc)
    if excess > NARROW_EXCESS and not planner.attempt.greedy:
        return take_over(planner)
    planner.problem.pc = max(
        min(planner.problem.pc, assessment.worst_pc) * exp(-excess - TIGHTENING_SPARE), 1e-300
    )
    planner.tightenings += 1
    return Stage.VERIFY
