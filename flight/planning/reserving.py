"""The stage that plans one event again, until its burn leaves the reserve unused."""

from flight.dynamics.burn import is_empty
from flight.language import onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.planning.attempts import first_chance_s
from flight.planning.curvature import keep_assessing, load_threat
from flight.planning.joint.assessment import result_of, targets_of
from flight.planning.joint.grid import begin_grid
from flight.planning.joint.obstacles import Obstacles, excess_at
from flight.planning.joint.reserve import (
    after_failing,
    after_measuring,
    find_spans,
    forbid_spans,
    guard,
    hurries,
    is_short,
)
from flight.planning.joint.steering import Steering
from flight.planning.joint.survey import add_obstacles
from flight.planning.records import Attitude, Method
from flight.planning.workspace import Planner, Stage, optimiser_of, table_of

NEAR_EXCESS = 1.5
"""An obstacle binds if its excess is within this of the greatest."""


@onboard
def restore_request(planner: Planner) -> None:
    request, given = planner.request, planner.given
    request.windows, request.settings = given.windows, given.settings


@outlined
def _plan_again(planner: Planner) -> Stage:
    request, reserve = planner.request, planner.reserve
    restore_request(planner)
    forbid_spans(request.windows, reserve)
    if hurries(reserve):
        settings = request.settings
        settings.lead_s = -max(reserve.start_s, first_chance_s(request), planner.horizon_s)
        settings.method, settings.whole_intervals = Method.FUEL, False
    return Stage.ASSESS


@outlined
def begin_reserving(planner: Planner) -> Stage:
    """A burn has been planned, whether or not it reaches the target."""
    reserve = planner.reserve
    if not planner.reached or is_empty(planner.plan.burn):
        settings = planner.given.settings
        # The sweep's held burn goes on to TCA even where that does harm, which the least fuel does not.
        again = after_failing(reserve, settings.method == Method.FUEL, settings.attitude != Attitude.FREE)
        return _plan_again(planner) if again else Stage.FINISH
    if is_short(reserve):
        return Stage.FINISH
    load_threat(planner)
    return Stage.RESERVE


@onboard
def _bind(steering: Steering, obstacles: Obstacles) -> None:
    """The obstacles that the burn only just clears, as constraints."""
    greatest = -1e300
    for index in range(obstacles.count):
        greatest = max(
            greatest, excess_at(obstacles, obstacles.items[index], obstacles.items[index].flown_m).value
        )
    for index in range(obstacles.count):
        obstacle = obstacles.items[index]
        if excess_at(obstacles, obstacle, obstacle.flown_m).value >= greatest - NEAR_EXCESS:
            guard(steering, obstacles, index, 0.0)


@outlined
def reserve_on(planner: Planner) -> Stage:
    if keep_assessing(planner):
        return Stage.RESERVE
    optimiser, settings, burn = optimiser_of(planner), planner.given.settings, planner.plan.burn
    survey, steering, reserve = optimiser.survey, optimiser.sides.relaxation.steering, planner.reserve
    grid, survey.obstacles.count, survey.obstacles.margin = survey.grid, 0, 0.0
    begin_grid(grid, planner.request.conjunction.primary)
    earliest_s = max(first_chance_s(planner.request), planner.horizon_s)
    grid.earliest_s, grid.latest_s, grid.windows = earliest_s, 0.0, planner.given.windows
    grid.capacity, steering.count, steering.start_s = MAX_SEGMENTS, 0, burn.segments[burn.first].start_s
    judged = 0, result_of(planner.assessor), targets_of(settings)
    add_obstacles(survey, planner.assessor, settings, judged, (steering, burn))
    _bind(steering, survey.obstacles)
    used = find_spans(reserve, grid, table_of(planner), (steering, burn, burn.first), settings)
    again = after_measuring(reserve, used, earliest_s, settings.method == Method.FUEL)
    return _plan_again(planner) if again else Stage.FINISH
