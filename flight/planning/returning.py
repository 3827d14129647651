"""The stage that adds a return to one event's dodge."""

from flight.dynamics.burn import burn_time_s
from flight.language import onboard, outlined
from flight.limits import MAX_SEGMENTS, UNLIMITED_S
from flight.planning.curvature import STAGE_SHARE
from flight.planning.joint.assessment import decides, over_s
from flight.planning.joint.homing import begin_homing, begin_return, homing_on, is_home, measure, note_offset
from flight.planning.joint.optimiser import Want, abandon, optimise_on
from flight.planning.workspace import Planner, Stage, optimiser_of, table_of


@onboard
def _begin_flight(planner: Planner) -> None:
    request = planner.request
    unburnt, deadline_s = request.conjunction.primary, optimiser_of(planner).survey.grid.latest_s
    begin_homing(planner.homing, request.settings, (unburnt, unburnt), (0.0, -UNLIMITED_S, deadline_s))


@outlined
def begin_returning(planner: Planner) -> Stage:
    """The return starts once the encounter is over, so that it cannot undo the dodge."""
    request, grid, summary = planner.request, optimiser_of(planner).survey.grid, planner.plan.summary
    grid.earliest_s = over_s(planner.assessor) if decides(request.settings.curvature) else 0.0
    grid.latest_s = request.settings.return_orbits * summary.period_s
    grid.windows = request.windows
    table = table_of(planner)
    begin_return(
        optimiser_of(planner), table, planner.plan.burn, request.settings, request.conjunction.primary
    )
    _begin_flight(planner)
    return Stage.RETURN


@onboard
def _conclude(planner: Planner) -> None:
    optimiser, summary, burn = optimiser_of(planner), planner.plan.summary, planner.plan.burn
    summary.stranded = not is_home(planner.homing.offset, planner.request.settings)
    if summary.stranded:
        abandon(optimiser, table_of(planner), burn)
        return
    summary.return_segments = MAX_SEGMENTS - burn.first - optimiser.fixed
    summary.return_delta_v_m_s = planner.request.settings.accel_m_s2 * burn_time_s(burn) - summary.delta_v_m_s
    summary.drift_m_per_day = planner.homing.offset.drift_m_per_day


@outlined
def return_on(planner: Planner) -> bool:
    """False once the return is in the burn, or is known to be out of reach."""
    optimiser, homing, settings, burn = (
        optimiser_of(planner),
        planner.homing,
        planner.request.settings,
        planner.plan.burn,
    )
    for _ in range(STAGE_SHARE):
        if optimiser.want == Want.ASSESSMENTS:
            if homing_on(homing, burn):
                break
            measure(homing, 0.0, 0.0)
            note_offset(optimiser, homing, settings)
        want = optimise_on(optimiser, table_of(planner), burn)
        if want == Want.NOTHING:
            _conclude(planner)
            return False
        if want == Want.ASSESSMENTS:
            _begin_flight(planner)
        if table_of(planner).effort >= STAGE_SHARE:
            break
    return True
