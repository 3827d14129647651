"""The solver's memory, and how each of its tasks is begun."""

from enum import IntEnum
from math import pi

from flight.app.arcs import extent, first_after, microseconds, thrust_time_us
from flight.app.core import Core, Task
from flight.app.gauge import level_of
from flight.app.saved import Saved
from flight.app.scheduling.cases import Cases, Role
from flight.app.scheduling.drafts import Frame, prepend_fixed
from flight.app.scheduling.rounds import Round, begin_round
from flight.app.scheduling.slot import begin_following
from flight.app.threats import curvature_for
from flight.app.times import NEVER_US, SECOND_US
from flight.app.trigger import ready_us
from flight.dynamics.burn import Burn, empty
from flight.dynamics.orbit import State
from flight.language import I64, Record, copy_shared, onboard, outlined
from flight.limits import MAX_EVENTS, UNLIMITED_S
from flight.link.payloads import Mode
from flight.planning.joint.homing import Offset
from flight.planning.joint.reserve import Reserve
from flight.planning.records import Attitude, Settings
from flight.planning.workspace import Planner
from flight.status import Status

LIMIT_SPARE = 1e-6
CHORE_EFFORT = 10


class Keeping(IntEnum):
    """Of a safe dodge under way, when a later event turns out unsafe."""

    UNTRIED = 0
    TRYING = 1  # it is fixed, and new thrust can only follow it
    FAILED = 2  # that left an event unsafe


class Tally(Record):
    unsafe: int
    risk: float


class Solver(Record):
    settings: Settings  # the saved ones, as the planner takes them
    frozen_us: I64  # the schedule stands until this time, which is how long the answer may take
    past_us: I64  # flown thrust matters from here on: a slow encounter may already be under way
    frame: Frame  # of the planner's burn
    cases: Cases
    round: Round
    # The dodge.
    has_incumbent: bool
    incumbent: Tally
    keeping: Keeping
    recovering: bool  # from a fault, so forecasts wait for the next solution
    least_fuel: bool  # because the latest start would break the Δv limit, or pause safe thrust
    over_limit: bool
    reserve: Reserve
    must_turn: bool  # a held attitude cannot reach the target in the direction that it has
    settled: bool  # the draft is only being verified, and will not be planned again
    proved: bool  # that it is the best there is
    # The return.
    tries: int
    deadline_us: I64
    offset: Offset  # that the schedule leaves without a new return
    endangers: bool  # a return that was tried ran into an event
    satellite: State  # at the frame's epoch
    new_plan: bool  # the ground has not been told


@outlined
def load(solver: Solver, saved: Saved, burn: Burn, frame: Frame) -> None:
    """Make the burn the thrust that is fixed in a frame."""
    solver.frame = frame
    empty(burn)
    prepend_fixed(burn, saved, frame)


@outlined
def fly_schedule(solver: Solver, core: Core, burn: Burn, task: Task, until_us: int) -> None:
    """Begin a round under the schedule as it stands until a time."""
    began_us, core.agenda.task = core.agenda.began_us, task
    load(solver, core.saved, burn, Frame(began_us, solver.past_us, until_us))
    begin_round(solver.round, began_us, task == Task.REPORT)
    core.agenda.effort += CHORE_EFFORT


@onboard
def _allow_for_turns(solver: Solver, saved: Saved) -> None:
    """New thrust must follow on from the last. A recovery lets the arc under way end, as its turn needs."""
    schedule, settings = saved.schedule, solver.settings
    solver.past_us -= microseconds(min(pi / settings.max_slew_rad_s, UNLIMITED_S * 0.1))
    index = first_after(schedule.arcs, schedule.count, solver.frozen_us)
    recovers = saved.doubted_us != 0 and settings.attitude == Attitude.FREE
    if recovers and index < schedule.count and schedule.arcs[index].start_us < solver.frozen_us:
        solver.frozen_us = schedule.arcs[index].end_us


@outlined
def begin_solving(solver: Solver, core: Core, planner: Planner, latency_us: int) -> None:
    """Solve for thrust from `latency_us` ahead."""
    saved, agenda, now_us = core.saved, core.agenda, core.saved.time_us
    agenda.task, agenda.wanted, agenda.began_us = Task.CATCH_UP, False, now_us
    solver.frozen_us, solver.past_us, solver.tries = now_us + latency_us, now_us, 0
    solver.keeping = Keeping.FAILED if solver.keeping == Keeping.FAILED else Keeping.UNTRIED
    solver.recovering = saved.doubted_us != 0 and saved.schedule.count > 0
    copy_shared(solver.settings, saved.parameters.settings)
    saved.gauge.planned_excess = saved.gauge.excess
    solver.settings.accel_m_s2 *= level_of(saved.gauge)
    if saved.mode != Mode.ACTIVE:
        saved.schedule.count = 0
    if solver.settings.max_slew_rad_s > 0.0:
        _allow_for_turns(solver, saved)
    for index in range(MAX_EVENTS):
        case, event = solver.cases.of[index], saved.events[index]
        case.role, case.failure = Role.ABSENT, Status.WORKING
        event.curvature = curvature_for(event.alert, saved.parameters)
    load(solver, saved, planner.plan.burn, Frame(now_us, -NEVER_US, now_us))
    begin_round(solver.round, now_us, True)
    ledger, slot = saved.ledger, saved.slot
    if slot.paired and first_after(ledger.arcs, ledger.count, slot.applied_us) < ledger.count:
        agenda.task = Task.FOLLOW
        begin_following(planner.homing, slot, solver.settings, now_us, now_us)


@onboard
def solve_from_later(solver: Solver, core: Core, planner: Planner) -> None:
    """The answer came too late to be flown as it was verified."""
    begin_solving(solver, core, planner, 2 * (core.saved.time_us - core.agenda.began_us) + SECOND_US)


@outlined
def is_overtaken(saved: Saved, fixed_us: int, start_us: int) -> bool:
    """Whether thrust has been flown that a draft does not have, or its own can no longer start in time."""
    schedule, now_us = saved.schedule, saved.time_us
    flown = thrust_time_us(schedule.arcs, schedule.count, fixed_us, now_us) > 0
    return saved.mode == Mode.ACTIVE and (flown or start_us < ready_us(saved, now_us))


@outlined
def allowance_m_s(saved: Saved, fixed_us: int) -> float:
    """The Δv that new thrust may use, after what is flown or stands until a time."""
    schedule, limit_m_s = saved.schedule, saved.parameters.delta_v_limit_m_s
    if limit_m_s == 0.0:
        return UNLIMITED_S
    standing_m_s = extent(schedule.arcs, schedule.count, 0, saved.time_us)[2]
    standing_m_s -= extent(schedule.arcs, schedule.count, 0, max(fixed_us, saved.time_us))[2]
    return max(
        limit_m_s * (1.0 - LIMIT_SPARE) - saved.ledger.delta_v_m_s - level_of(saved.gauge) * standing_m_s, 0.0
    )
