"""Finds the thrust that keeps every event safe, and decides whether it replaces the standing schedule."""

from flight.app.arcs import extent, first_after, seconds, thrust_time_us
from flight.app.core import Core, Task
from flight.app.events import NOTICE_US
from flight.app.saved import Saved
from flight.app.scheduling.cases import (
    UNOWNED,
    Role,
    assign_owners,
    dodged_until_us,
    put_off_the_rest,
    select,
)
from flight.app.scheduling.dodges import (
    Ask,
    begin_joint,
    begin_lone,
    guard_the_rest,
    note_binding,
    pin_direction,
)
from flight.app.scheduling.drafts import (
    Frame,
    commit,
    cut_to,
    first_new,
    new_thrust,
    prepend_fixed,
)
from flight.app.scheduling.returns import begin_outlook
from flight.app.scheduling.rounds import Progress, begin_round, round_on
from flight.app.scheduling.slot import anchor
from flight.app.scheduling.work import (
    Keeping,
    Solver,
    allowance_m_s,
    begin_solving,
    fly_schedule,
    is_overtaken,
    load,
    solve_from_later,
)
from flight.app.times import NEVER_US, SECOND_US
from flight.app.trigger import ready_us
from flight.dynamics.burn import Burn
from flight.dynamics.slew import keeps_to
from flight.language import onboard, outlined
from flight.limits import MAX_EVENTS, MAX_SEGMENTS
from flight.link.extensions import RETURN_OWNER, Search
from flight.planning.joint.optimiser import Want, note, optimise_on
from flight.planning.joint.reserve import (
    Pass,
    after_failing,
    after_measuring,
    begin_reserve,
    find_spans,
    is_short,
)
from flight.planning.planner import advance_plan
from flight.planning.records import Method
from flight.planning.workspace import Planner, optimiser_of, table_of
from flight.status import Status

WORTHWHILE = 1.0 - 1e-3
"""A risk must fall to this share, at least, for the change to count."""
WORTH_INTERRUPTING = 0.9
"""A safe dodge that has begun goes on, unless a new one needs less than this share of its thrust."""
LONGEST_PAUSE_US = 2 * SECOND_US


@onboard
def _dodge_m_s(saved: Saved, from_us: int) -> float:
    arcs, count = saved.schedule.arcs, saved.schedule.count
    return extent(arcs, count, 0, from_us)[2] - extent(arcs, count, RETURN_OWNER, from_us)[2]


@onboard
def _is_still_wanted(saved: Saved, from_us: int) -> bool:
    """False if some of the standing thrust is for an event that has since cleared, or gone."""
    schedule, wanted_m_s = saved.schedule, 0.0
    for index in range(MAX_EVENTS):
        event = saved.events[index]
        if event.number != 0 and event.forecast_us != 0:
            wanted_m_s += extent(schedule.arcs, schedule.count, event.number, from_us)[2]
    return wanted_m_s >= WORTHWHILE * _dodge_m_s(saved, from_us) and wanted_m_s > 0.0


@onboard
def _pauses(solver: Solver, saved: Saved, burn: Burn) -> bool:
    """Whether the draft holds up thrust that is commanded, and still needed."""
    schedule, start_us = saved.schedule, new_thrust(burn, solver.frame)[0]
    held_up_us = thrust_time_us(schedule.arcs, schedule.count, solver.frame.fixed_us, start_us)
    return saved.commanded.count > 0 and solver.cases.needing > 0 and held_up_us > LONGEST_PAUSE_US


@onboard
def _prefers_incumbent(solver: Solver, saved: Saved, burn: Burn, overtaken: bool) -> bool:
    incumbent, draft, from_us = solver.incumbent, solver.round, solver.frozen_us
    if incumbent.unsafe > 0:
        return (
            draft.unsafe > 0 and draft.risk > WORTHWHILE * incumbent.risk and _is_still_wanted(saved, from_us)
        )
    if draft.unsafe > 0:
        return True
    drafted_m_s = saved.parameters.settings.accel_m_s2 * seconds(new_thrust(burn, solver.frame)[1])
    under_way = saved.begun or saved.commanded.count > 0 or overtaken or solver.cases.needing == 0
    return under_way and drafted_m_s >= WORTH_INTERRUPTING * _dodge_m_s(saved, from_us) - 1e-12


@outlined
def _adopt(solver: Solver, core: Core, planner: Planner) -> None:
    """The round is the draft's."""
    saved, schedule, burn, cases = core.saved, core.saved.schedule, planner.plan.burn, solver.cases
    start_us, total_us = new_thrust(burn, solver.frame)
    overtaken = is_overtaken(saved, solver.frozen_us, start_us)
    keep = solver.has_incumbent and _prefers_incumbent(solver, saved, burn, overtaken)
    if solver.has_incumbent and solver.incumbent.unsafe == 0 and not keep and _pauses(solver, saved, burn):
        keep = solver.least_fuel
        if not keep:  # that may end sooner instead
            solver.least_fuel = True
            _begin_planning(solver, core, planner)
            return
    if overtaken and not keep:
        solve_from_later(solver, core, planner)
        return
    if not keep:
        solver.new_plan = solver.new_plan or saved.schedule.count > 0 or total_us > 0
        commit(saved, burn, solver.frame, UNOWNED)
        assign_owners(saved.schedule, cases, saved)
    thrusts = _dodge_m_s(saved, saved.time_us) > 0.0
    for index in range(MAX_EVENTS):
        event, role = saved.events[index], cases.of[index].role
        owns = (
            event.number != 0 and extent(schedule.arcs, schedule.count, event.number, saved.time_us)[2] > 0.0
        )
        needs = owns or (event.forecast_us != 0 and role != Role.LATER)
        event.served = (needs and thrusts) or (event.served and saved.begun and (keep or not thrusts))
    saved.begun = saved.begun and (keep or not thrusts)
    unsafe = solver.incumbent.unsafe if keep else solver.round.unsafe
    if unsafe > 0 and solver.keeping == Keeping.TRYING:
        solver.keeping = Keeping.FAILED
        solve_from_later(solver, core, planner)
        return
    saved.outlook.search = (
        Search.SAFE if unsafe == 0 else Search.PROVED if solver.proved else Search.EXHAUSTED
    )
    begin_outlook(solver, core, planner)


@onboard
def _verify(solver: Solver, core: Core) -> None:
    core.agenda.task = Task.VERIFY
    begin_round(solver.round, solver.frame.epoch_us, False)


@outlined
def _begin_joint(solver: Solver, core: Core, planner: Planner) -> None:
    core.agenda.task, at = Task.JOINT, (solver.frame, solver.reserve, solver.least_fuel)
    begin_joint(planner, core.saved, solver.settings, solver.cases, at)
    if not solver.must_turn:
        pin_direction(planner, solver.settings)
    begin_round(solver.round, solver.frame.epoch_us, False)


@outlined
def _begin_planning(solver: Solver, core: Core, planner: Planner) -> None:
    saved, cases = core.saved, solver.cases
    first, solver.settled, solver.must_turn = saved.events[cases.first], False, False
    begin_reserve(solver.reserve)
    solver.frame = Frame(first.alert.tca_us, solver.past_us, solver.frozen_us)
    if cases.needing > 1 or first.slow:
        _begin_joint(solver, core, planner)
        return
    ask, core.agenda.task = Ask(ready_us(saved, solver.frozen_us), solver.least_fuel, False), Task.LONE
    begin_lone(planner, saved, solver.settings, first, (cases.of[cases.first].worst, ask))


@outlined
def _begin_draft(solver: Solver, core: Core, planner: Planner) -> None:
    if solver.cases.needing > 0:
        _begin_planning(solver, core, planner)
        return
    load(solver, core.saved, planner.plan.burn, Frame(core.agenda.began_us, solver.past_us, solver.frozen_us))
    solver.round.unsafe, solver.round.risk = 0, solver.cases.idle_risk
    _adopt(solver, core, planner)


@outlined
def begin_dodging(solver: Solver, core: Core, planner: Planner) -> None:
    """Every event has been assessed under the thrust that is fixed."""
    saved, schedule, cases = core.saved, core.saved.schedule, solver.cases
    select(cases, saved, solver.settings, core.agenda.began_us, ready_us(saved, solver.frozen_us))
    if cases.needing > 0:
        anchor(saved, saved.events[cases.first], solver.settings)
    solver.least_fuel = solver.over_limit = False
    solver.has_incumbent = first_after(schedule.arcs, schedule.count, solver.frozen_us) < schedule.count
    if solver.has_incumbent:
        fly_schedule(solver, core, planner.plan.burn, Task.INCUMBENT, NEVER_US)
    else:
        _begin_draft(solver, core, planner)


@onboard
def _is_worse_than_idle(solver: Solver) -> bool:
    return solver.round.unsafe > 0 and WORTHWHILE * solver.round.risk > solver.cases.idle_risk


@onboard
def _keep_dodge(solver: Solver, core: Core, planner: Planner) -> bool:
    """Fix what is left of a dodge that is under way and safe. False if there is none."""
    saved, schedule, cases = core.saved, core.saved.schedule, solver.cases
    if not (solver.keeping == Keeping.UNTRIED and (saved.begun or saved.commanded.count > 0)):
        return False
    until_us, end_us = dodged_until_us(cases, saved), -NEVER_US
    for index in range(schedule.count):
        if schedule.arcs[index].start_us < until_us:
            end_us = schedule.arcs[index].end_us
    if end_us <= solver.frozen_us:
        return False
    for index in range(MAX_EVENTS):  # those that wait are flown too
        cases.of[index].role = Role.ABSENT if cases.of[index].role == Role.ABSENT else Role.KEPT
    solver.keeping, solver.frozen_us = Keeping.TRYING, end_us
    fly_schedule(solver, core, planner.plan.burn, Task.BASE, end_us)
    return True


@outlined
def weigh_incumbent(solver: Solver, core: Core, planner: Planner) -> None:
    """Thrust that new data has made worse than none, and that dodges nothing, stops at once."""
    saved, schedule, now_us, work = core.saved, core.saved.schedule, core.saved.time_us, solver.round
    solver.incumbent.unsafe, solver.incumbent.risk = work.unsafe, work.risk
    if work.unsafe > 0 and _keep_dodge(solver, core, planner):
        return
    # After a fault the reserve is running out, and one event is far quicker to plan than several.
    cases, faulted = solver.cases, saved.doubted_us != 0 and solver.keeping == Keeping.UNTRIED
    if faulted and cases.needing > 1 and not cases.of[cases.first].meets and put_off_the_rest(cases, saved):
        core.agenda.wanted = True
    imminent = thrust_time_us(schedule.arcs, schedule.count, now_us, ready_us(saved, now_us) + NOTICE_US) > 0
    if imminent and work.dodged == 0 and solver.keeping != Keeping.TRYING and _is_worse_than_idle(solver):
        schedule.count, solver.new_plan = 0, True
        begin_solving(solver, core, planner, solver.frozen_us - core.agenda.began_us)
    else:
        _begin_draft(solver, core, planner)


@outlined
def _settle(solver: Solver, core: Core, planner: Planner) -> None:
    """The draft has been flown on every event. Hold it to the Δv limit, and to doing better than nothing."""
    burn, accel_m_s2 = planner.plan.burn, solver.settings.accel_m_s2
    allowed_s = allowance_m_s(core.saved, solver.frozen_us) / accel_m_s2
    total_us = new_thrust(burn, solver.frame)[1]
    if seconds(total_us) > allowed_s and not solver.settled:
        solver.over_limit = True
        if not (solver.least_fuel or solver.settings.method == Method.FUEL):
            solver.least_fuel = True
            _begin_planning(solver, core, planner)
            return
        cut_to(burn, solver.frame, allowed_s)
    elif total_us > 0 and _is_worse_than_idle(solver):
        cut_to(burn, solver.frame, 0.0)
    else:
        _adopt(solver, core, planner)
        return
    solver.settled = True
    _verify(solver, core)


@outlined
def lone_on(solver: Solver, core: Core, planner: Planner) -> None:
    status = advance_plan(planner)
    if status == Status.WORKING:
        return
    solver.proved = status == Status.PLANNED or status == Status.TOO_LATE or status == Status.UNREACHABLE
    burn = planner.plan.burn
    fits = prepend_fixed(burn, core.saved, solver.frame)
    if (
        fits
        and solver.proved
        and keeps_to(burn, first_new(burn, solver.frame), solver.settings.max_slew_rad_s)
    ):
        _verify(solver, core)
    else:
        _begin_joint(solver, core, planner)


@outlined
def after_verifying(solver: Solver, core: Core, planner: Planner) -> None:
    """One event's own best burn stands if it harms no other, and does what its planner said."""
    work = solver.round
    failed = work.harmed > 0 or (work.unsafe > 0 and planner.plan.summary.status == Status.PLANNED)
    if failed and not solver.settled:
        _begin_joint(solver, core, planner)
    else:
        _settle(solver, core, planner)


@onboard
def _reserves(solver: Solver, planner: Planner) -> bool:
    """Whether to plan again for the sake of the reserve."""
    optimiser, reserve, settings, burn = (
        optimiser_of(planner),
        solver.reserve,
        solver.settings,
        planner.plan.burn,
    )
    grid, first = optimiser.survey.grid, first_new(burn, solver.frame)
    least_fuel = solver.least_fuel or settings.method == Method.FUEL
    if settings.reserve_s == 0.0 or not optimiser.reached:
        unsure = settings.reserve_s > 0.0 and not optimiser.hopeless
        return after_failing(reserve, least_fuel, unsure)
    if is_short(reserve) or first == MAX_SEGMENTS:
        return False
    guard_the_rest(planner, solver.cases, settings.accel_m_s2)
    grid.windows, flown = planner.given.windows, (optimiser.sides.relaxation.steering, burn, first)
    used = find_spans(reserve, grid, table_of(planner), flown, settings)
    return after_measuring(reserve, used, grid.earliest_s, least_fuel)


@outlined
def joint_on(solver: Solver, core: Core, planner: Planner) -> None:
    optimiser, work, burn = optimiser_of(planner), solver.round, planner.plan.burn
    if optimiser.want == Want.ASSESSMENTS:
        progress = round_on(work, core.saved, solver.cases, solver.settings, planner)
        if progress == Progress.JUDGED:
            judged = work.index, work.found, solver.cases.of[work.index].limits
            note(optimiser, planner.assessor, solver.settings, judged, burn)
        if progress != Progress.OVER:
            return
    want = optimise_on(optimiser, table_of(planner), burn)
    if want == Want.ASSESSMENTS:
        begin_round(work, solver.frame.epoch_us, False)
    elif want == Want.NOTHING:
        solver.proved = optimiser.reached or (optimiser.hopeless and optimiser.proved)
        steering = optimiser.sides.relaxation.steering
        turns = steering.pinned and not optimiser.reached and solver.reserve.attempt == Pass.PLAIN
        solver.must_turn = solver.must_turn or turns
        if note_binding(solver.cases, steering, core.saved) or turns or _reserves(solver, planner):
            _begin_joint(solver, core, planner)
        else:
            _settle(solver, core, planner)
