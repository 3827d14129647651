"""Builds the schedule: one verified list of thrust for all held events, over as many steps as it takes.

    follow ─ catch up ⇄ forecast ─ base ─ incumbent ─┬─ lone ─ verify ─┬─ outlook ─┬──────────┬─ report
                                                     └────────────┴─ joint ─┘      └─ return ─┘

The slot and each event first take in the thrust flown so far. One event that needs a burn gets its own
best; several, or one whose burn would harm another, get a joint one. Meanwhile the old schedule stands.
"""

from flight.app.arcs import thrust_time_us
from flight.app.core import Core, Task
from flight.app.scheduling.catching_up import catch_up, forecast_on
from flight.app.scheduling.dodging import after_verifying, begin_dodging, joint_on, lone_on, weigh_incumbent
from flight.app.scheduling.returns import outlook_on, return_on
from flight.app.scheduling.rounds import Progress, round_on
from flight.app.scheduling.slot import take_flown
from flight.app.scheduling.standings import update_event
from flight.app.scheduling.windows import enforce_windows
from flight.app.scheduling.work import Keeping, Solver, begin_solving, fly_schedule
from flight.app.telemetry import report_outlook, report_plan
from flight.language import onboard, outlined
from flight.link.frames import room_left
from flight.planning.joint.homing import homing_on
from flight.planning.workspace import Planner, table_of
from flight.status import Status

STEP_EFFORT = 1100
"""Work in one step, in steps of the sweep; the piece under way when it runs out is finished."""
RESERVED_BYTES = 2048
"""Of the stream: the solver waits for the next step rather than leave less for the rest of this one."""


@onboard
def _after_catching_up(solver: Solver, core: Core, planner: Planner) -> None:
    schedule = core.saved.schedule
    enforce_windows(core.saved)
    if thrust_time_us(schedule.arcs, schedule.count, core.agenda.began_us, solver.frozen_us) > 0:
        fly_schedule(solver, core, planner.plan.burn, Task.BASE, solver.frozen_us)
    else:
        begin_dodging(solver, core, planner)


@onboard
def _finish(solver: Solver, core: Core) -> None:
    if core.saved.doubted_us <= core.agenda.began_us:
        core.saved.doubted_us = 0
    report_outlook(core)
    if solver.new_plan:
        report_plan(core)
    core.agenda.task, solver.new_plan, core.saved.unsaved = Task.IDLE, False, True


@outlined
def _fly_round(solver: Solver, core: Core, planner: Planner) -> None:
    task, work = core.agenda.task, solver.round
    progress = round_on(work, core.saved, solver.cases, solver.settings, planner)
    if progress == Progress.JUDGED:
        event, case = core.saved.events[work.index], solver.cases.of[work.index]
        if task == Task.BASE:
            case.base, case.worst = work.found, planner.assessor.worst
        elif task == Task.REPORT:
            event.status = event.status if case.failure == Status.WORKING else case.failure
            update_event(core, event, case, solver.settings, (work.found, solver.over_limit))
    elif progress == Progress.OVER:
        if task == Task.BASE:
            begin_dodging(solver, core, planner)
        elif task == Task.INCUMBENT:
            weigh_incumbent(solver, core, planner)
        elif task == Task.VERIFY:
            after_verifying(solver, core, planner)
        else:
            _finish(solver, core)


@onboard
def _work(solver: Solver, core: Core, planner: Planner) -> None:
    task = core.agenda.task
    if task == Task.FOLLOW:
        if not homing_on(planner.homing, planner.plan.burn):
            take_flown(core.saved.slot, planner.homing, core.agenda.began_us)
            core.agenda.task = Task.CATCH_UP
    elif task == Task.CATCH_UP:
        if not catch_up(solver, core, planner):
            _after_catching_up(solver, core, planner)
    elif task == Task.FORECAST:
        forecast_on(solver, core, planner)
    elif task == Task.LONE:
        lone_on(solver, core, planner)
    elif task == Task.JOINT:
        joint_on(solver, core, planner)
    elif task == Task.OUTLOOK:
        outlook_on(solver, core, planner)
    elif task == Task.RETURN:
        return_on(solver, core, planner)
    else:
        _fly_round(solver, core, planner)


@outlined
def solve_on(solver: Solver, core: Core, planner: Planner) -> None:
    """Do one step's share of the work."""
    agenda = core.agenda
    urgent = solver.recovering and solver.keeping != Keeping.TRYING
    outdated = core.saved.doubted_us > agenda.began_us and not urgent
    if agenda.wanted and (agenda.task == Task.IDLE or outdated):
        solver.keeping = Keeping.UNTRIED
        begin_solving(solver, core, planner, 0)
    for _ in range(2 * STEP_EFFORT):
        crowded = room_left(core.sender, core.output.stream) < RESERVED_BYTES
        if agenda.task == Task.IDLE or agenda.effort >= STEP_EFFORT or crowded:
            break
        planner.effort = planner.assessor.effort = table_of(planner).effort = planner.homing.effort = 0
        _work(solver, core, planner)
        parts = planner.assessor.effort + table_of(planner).effort + planner.homing.effort
        agenda.effort += max(planner.effort, parts)
