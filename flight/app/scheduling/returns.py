"""Finds the drift that the schedule leaves, and adds the way back to it. The dodge is committed by then."""

from flight.app.arcs import extent, seconds
from flight.app.core import Core, Task
from flight.app.saved import Saved
from flight.app.scheduling.cases import Role
from flight.app.scheduling.drafts import Frame, commit, new_thrust
from flight.app.scheduling.rounds import Progress, begin_round, round_on
from flight.app.scheduling.slot import begin_following, begin_way_back, last_need, measure_at, within_us
from flight.app.scheduling.windows import Reach
from flight.app.scheduling.work import (
    Solver,
    allowance_m_s,
    fly_schedule,
    is_overtaken,
    load,
    solve_from_later,
)
from flight.app.times import NEVER_US, SECOND_US
from flight.app.trigger import ready_us
from flight.language import inlined, onboard, outlined
from flight.limits import MAX_EVENTS
from flight.link.extensions import RETURN_OWNER, Homecoming
from flight.planning.joint.homing import Offset, homing_on, is_home, note_offset
from flight.planning.joint.optimiser import Want, note, optimise_on
from flight.planning.records import ReturnTo
from flight.planning.workspace import Planner, optimiser_of, table_of

NOTICE_US = 60 * SECOND_US
"""A return starts no sooner than this from now, which is time to plan it. The schedule stands until then."""
LATE_SHARE = 1.02
"""A return that has lost this share of its time may take it back after the deadline."""


@inlined
def _returns(solver: Solver) -> bool:
    return solver.settings.return_to != ReturnTo.NOWHERE


@onboard
def _due_us(solver: Solver, saved: Saved) -> int:
    return last_need(saved).tca_us + within_us(saved, solver.settings.return_orbits)


@outlined
def _conclude(solver: Solver, core: Core, planner: Planner, offset: Offset, homecoming: Homecoming) -> None:
    outlook = core.saved.outlook
    outlook.drift_m_per_day = core.saved.slot.settled_m_per_day + offset.drift_m_per_day
    outlook.homecoming = homecoming if _returns(solver) else Homecoming.NOT_ASKED
    if not (outlook.homecoming == Homecoming.PLANNED or outlook.homecoming == Homecoming.LATE):
        outlook.deadline_us = 0
    fly_schedule(solver, core, planner.plan.burn, Task.REPORT, NEVER_US)


@outlined
def begin_outlook(solver: Solver, core: Core, planner: Planner) -> None:
    saved, slot, schedule = core.saved, core.saved.slot, core.saved.schedule
    end_us = extent(schedule.arcs, schedule.count, 0, core.agenda.began_us)[1]
    flown = saved.ledger.count > 0 and saved.ledger.arcs[saved.ledger.count - 1].end_us > slot.applied_us
    owed = _returns(solver) and not is_home(slot.offset, solver.settings)
    if not (slot.paired and (end_us != 0 or flown or owed)):
        _conclude(solver, core, planner, slot.offset, Homecoming.HOME)
        return
    solver.deadline_us = max(end_us, saved.time_us)
    if _returns(solver):
        solver.deadline_us = max(solver.deadline_us, _due_us(solver, saved))
        if saved.outlook.homecoming == Homecoming.LATE:
            solver.deadline_us = max(solver.deadline_us, saved.outlook.deadline_us)
    load(solver, saved, planner.plan.burn, Frame(solver.deadline_us, solver.past_us, NEVER_US))
    begin_following(planner.homing, slot, solver.settings, solver.deadline_us, solver.deadline_us)
    core.agenda.task = Task.OUTLOOK


@onboard
def _begin_flight(solver: Solver, saved: Saved, planner: Planner) -> None:
    epoch_us = solver.frame.epoch_us
    begin_round(solver.round, epoch_us, False)
    solver.round.after_us = solver.frame.fixed_us
    begin_following(planner.homing, saved.slot, solver.settings, epoch_us, solver.deadline_us)


@onboard
def _start_us(solver: Solver, core: Core) -> int:
    saved, schedule = core.saved, core.saved.schedule
    start_us = ready_us(saved, saved.time_us + solver.frozen_us - core.agenda.began_us) + NOTICE_US
    for index in range(schedule.count):
        if schedule.arcs[index].owner != RETURN_OWNER:
            start_us = max(start_us, schedule.arcs[index].end_us)
    return max(start_us, last_need(saved).over_us)


@outlined
def _try(solver: Solver, core: Core, planner: Planner, failure: Homecoming) -> None:
    """First by the deadline; then, if it has been held up, with all of its time."""
    saved, start_us = core.saved, _start_us(solver, core)
    if solver.tries > 0 or solver.deadline_us <= start_us:
        all_us = within_us(saved, solver.settings.return_orbits)
        held_up = start_us > max(last_need(saved).over_us, solver.deadline_us - int(all_us / LATE_SHARE))
        if solver.tries > 1 or not held_up:
            _conclude(solver, core, planner, solver.offset, failure)
            return
        solver.tries, solver.deadline_us = 1, start_us + all_us
    epoch_us, solver.tries, core.agenda.task = solver.frame.epoch_us, solver.tries + 1, Task.RETURN
    load(solver, saved, planner.plan.burn, Frame(epoch_us, solver.past_us, start_us))
    reach = Reach(epoch_us, seconds(start_us - epoch_us), seconds(solver.deadline_us - epoch_us))
    begin_way_back(planner, saved, solver.settings, reach, solver.satellite)
    _begin_flight(solver, saved, planner)
    solver.endangers = False


@onboard
def _arrive(solver: Solver, core: Core, planner: Planner) -> None:
    saved = core.saved
    flies = extent(saved.schedule.arcs, saved.schedule.count, RETURN_OWNER, saved.time_us)[2] > 0.0
    homecoming = Homecoming.LATE if solver.deadline_us > _due_us(solver, saved) else Homecoming.PLANNED
    saved.outlook.deadline_us = solver.deadline_us
    _conclude(solver, core, planner, planner.homing.offset, homecoming if flies else Homecoming.HOME)


@outlined
def outlook_on(solver: Solver, core: Core, planner: Planner) -> None:
    homing = planner.homing
    if homing_on(homing, planner.plan.burn):
        return
    measure_at(homing, core.saved.slot, solver.deadline_us)
    solver.offset, solver.satellite = homing.offset, homing.away.state
    if _returns(solver) and not is_home(homing.offset, solver.settings):
        _try(solver, core, planner, Homecoming.OUT_OF_REACH)
    else:
        _arrive(solver, core, planner)


@onboard
def _spare_m_s(solver: Solver, saved: Saved) -> float:
    """The Δv that is left once the dodges that wait have had theirs."""
    spare_m_s = allowance_m_s(saved, solver.frame.fixed_us)
    for index in range(MAX_EVENTS):
        spare_m_s -= saved.events[index].forecast_m_s if solver.cases.of[index].role == Role.LATER else 0.0
    return spare_m_s


@onboard
def _settle(solver: Solver, core: Core, planner: Planner) -> None:
    saved, burn = core.saved, planner.plan.burn
    start_us, total_us = new_thrust(burn, solver.frame)
    if solver.round.unsafe > 0 or not is_home(planner.homing.offset, solver.settings):
        _try(solver, core, planner, Homecoming.BLOCKED if solver.endangers else Homecoming.OUT_OF_REACH)
    elif solver.settings.accel_m_s2 * seconds(total_us) > _spare_m_s(solver, saved):
        _try(solver, core, planner, Homecoming.OVER_LIMIT)
    elif is_overtaken(saved, solver.frame.fixed_us, start_us):
        solve_from_later(solver, core, planner)
    else:
        commit(saved, burn, solver.frame, RETURN_OWNER)
        solver.new_plan = True
        _arrive(solver, core, planner)


@outlined
def return_on(solver: Solver, core: Core, planner: Planner) -> None:
    optimiser, work, burn, saved = optimiser_of(planner), solver.round, planner.plan.burn, core.saved
    if optimiser.want == Want.ASSESSMENTS:
        progress = round_on(work, saved, solver.cases, solver.settings, planner)
        if progress == Progress.JUDGED:
            judged = work.index, work.found, solver.cases.of[work.index].limits
            note(optimiser, planner.assessor, solver.settings, judged, burn)
        if progress != Progress.OVER or homing_on(planner.homing, burn):
            return
        solver.endangers = solver.endangers or work.unsafe > 0
        measure_at(planner.homing, saved.slot, solver.deadline_us)
        note_offset(optimiser, planner.homing, solver.settings)
    want = optimise_on(optimiser, table_of(planner), burn)
    steering = optimiser.sides.relaxation.steering
    solver.endangers = solver.endangers or steering.count > optimiser.equality_count
    if want == Want.ASSESSMENTS:
        _begin_flight(solver, saved, planner)
    elif want == Want.NOTHING:
        _settle(solver, core, planner)
