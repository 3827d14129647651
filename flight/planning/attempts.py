"""Starting a try at a burn, and deciding what to try when it falls short or comes too late."""

from flight.dynamics.burn import empty, is_empty, lead_time_s
from flight.language import clear, inlined, onboard, outlined
from flight.planning.correction import begin_correction
from flight.planning.records import Attitude, Method, Request
from flight.planning.search import begin_search
from flight.planning.workspace import Planner, Stage, stop
from flight.risk.conjunction import PcModel
from flight.risk.region import UNCONSTRAINED, fit_contour
from flight.status import Status
from flight.sweep.backward import (
    GREEDY,
    restart,
)

MIN_FUEL_NODES = 120
"""Early thrust is worth more, so a short lead needs a finer grid to keep the burn at its start."""
NEAR_TARGET = 0.99
MAX_REFIT_PC = 0.5
"""Nearer certainty, a contour is too flat to steer by."""


@outlined
def begin_attempt(planner: Planner, greedy: bool) -> Stage:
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
    return Stage.DESIGN if attempt.greedy else Stage.TABULATE


@onboard
def fall_short(planner: Planner) -> Stage:
    """The target is not reached: find the burn that lowers the risk most."""
    attempt, problem, summary = planner.attempt, planner.problem, planner.plan.summary
    if attempt.greedy:
        summary.fell_back = True
        return begin_attempt(planner, False)
    # Contours change shape with their level, so search again on the one that is within reach.
    pc, settings = summary.verified.pc, planner.request.settings
    if not attempt.best_effort and settings.miss_m == 0.0 and settings.pc < pc < summary.before.pc:
        fit_contour(problem.region, PcModel.EXACT, problem.encounter.disc, min(pc, MAX_REFIT_PC))
        attempt.best_effort, attempt.correction.goal = True, UNCONSTRAINED
        begin_search(planner.tools.search, problem.region, UNCONSTRAINED, 0.0, planner.request.sector)
        return Stage.SEARCH
    return conclude(planner)


@inlined
def first_chance_s(request: Request) -> float:
    return request.settings.warm_up_s - request.time_left_s


@onboard
def _hurry(planner: Planner) -> Stage:
    """Plan again within the time that is left."""
    planner.problem.earliest_s = first_chance_s(planner.request)
    planner.plan.summary.fell_back = False
    return begin_attempt(planner, planner.request.settings.method == Method.GREEDY)


@onboard
def overflow(planner: Planner) -> Stage:
    if planner.problem.earliest_s < first_chance_s(planner.request):
        return _hurry(planner)
    empty(planner.plan.burn)
    planner.plan.summary.verified = planner.plan.summary.before
    return stop(planner, Status.DOES_NOT_FIT)


@onboard
def conclude(planner: Planner) -> Stage:
    """The first attempt ignores the clock, which is what tells too late from unreachable."""
    lead_s = lead_time_s(planner.plan.burn)
    if is_empty(planner.plan.burn) or -lead_s >= first_chance_s(planner.request):
        return Stage.SWEPT
    if planner.reached:
        planner.failure, planner.plan.summary.needed_lead_s = Status.TOO_LATE, lead_s
    return _hurry(planner)
