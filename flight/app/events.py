"""The event table: a newer message replaces the older, and the most urgent events are kept."""

from flight.app.arcs import remove_owner
from flight.app.assessment import examine, judge
from flight.app.choice import live_from_us
from flight.app.ledger import end_of_burn_us
from flight.app.saved import LEVELS, MAX_EVENTS, Event, Message
from flight.app.solver import solve_afresh
from flight.app.state import Application, Assessment, Task
from flight.app.telemetry import announce
from flight.app.times import MAX_TIME_US, NEVER_US
from flight.app.windows import enforce_windows
from flight.language import clear, inlined, onboard, outlined
from flight.limits import UNLIMITED_S
from flight.link.packets import MAX_ECLIPSES, Happening, Mode, Refusal, Standing
from flight.risk.conjunction import UNKNOWN
from flight.risk.precedence import SAME_EVENT_US, UNJUDGED_RISK, is_same_event, supersedes
from flight.status import Status

ENGAGED, NEEDS_BURN, QUIET = range(3)


@outlined
def forget_flown(event: Event) -> None:
    """Go back to the message's own states, so that the ledger is applied afresh."""
    event.applied_us, event.stale = event.included_us, True
    for level in range(LEVELS):
        event.flown[level] = event.alert.conjunction.primary


@inlined
def _urgency(rank: int, tca_us: int) -> int:
    """Lower is more urgent."""
    return rank * 4 * MAX_TIME_US + tca_us


@inlined
def _rank(event: Event) -> int:
    if event.vetoed:
        return QUIET
    if event.engaged:
        return ENGAGED
    return NEEDS_BURN if event.forecast_us != 0 else QUIET


@outlined
def _remove(app: Application, event: Event, happening: Happening) -> None:
    announce(app, happening, event.number, event.planned_pc)
    if happening == Happening.EVENT_DROPPED:
        remove_owner(app.saved.schedule, event.number)
    clear(event)
    solve_afresh(app)
    app.runtime.must_save = True


@onboard
def _is_in_range(alert: Message) -> bool:
    for index in range(MAX_ECLIPSES):
        if not -UNLIMITED_S <= alert.eclipses[index].start_s <= alert.eclipses[index].end_s <= UNLIMITED_S:
            return False
    return -MAX_TIME_US < alert.tca_us < MAX_TIME_US and -MAX_TIME_US < alert.created_us < MAX_TIME_US


@onboard
def _same_event(app: Application, alert: Message) -> int:
    """The slot of the held event that a message is about, or −1."""
    chosen, nearest_us = -1, SAME_EVENT_US
    for slot in range(MAX_EVENTS):
        event = app.saved.events[slot]
        same_object = event.number != 0 and event.alert.other_object == alert.other_object
        if same_object and is_same_event(alert.tca_us, event.alert.tca_us, nearest_us):
            chosen, nearest_us = slot, abs(event.alert.tca_us - alert.tca_us)
    return chosen


@onboard
def _least_urgent(app: Application) -> tuple[int, int]:
    """A free slot, or else the least urgent event's; and its urgency."""
    chosen, least = 0, -NEVER_US
    for slot in range(MAX_EVENTS):
        event = app.saved.events[slot]
        urgency = _urgency(_rank(event), event.alert.tca_us) if event.number != 0 else NEVER_US
        if urgency > least:
            chosen, least = slot, urgency
    return chosen, least


@outlined
def _as_stated(app: Application, alert: Message) -> Assessment:
    """A message on its own states, with no thrust added."""
    states = app.runtime.solver.arrival
    for level in range(LEVELS):
        states[level] = alert.conjunction.primary
    return judge(app, alert, states)


@inlined
def _score(assessment: Assessment) -> float:
    return assessment.risk if assessment.judged else UNJUDGED_RISK


@onboard
def _supersedes(app: Application, alert: Message, held: Message) -> bool:
    risk = held_risk = 0.0
    if alert.created_us == held.created_us:  # the risks take two integrals, and matter only then
        risk, held_risk = _score(_as_stated(app, alert)), _score(_as_stated(app, held))
    return supersedes(alert.created_us, risk, held.created_us, held_risk)


@outlined
def take_alert(app: Application, alert: Message) -> Refusal:
    saved, ledger = app.saved, app.saved.ledger
    if not _is_in_range(alert):
        return Refusal.OUT_OF_RANGE
    if not saved.configured:
        return Refusal.NOT_CONFIGURED
    status = examine(app, alert)
    if not (
        status == Status.WORKING
        or status == Status.TOO_SLOW
        or status == Status.TOO_LONG
        or status == Status.NO_ENCOUNTER
    ):
        saved.receipt.planner_status = status
        return Refusal.CANNOT_PLAN
    slot = _same_event(app, alert)
    if slot >= 0 and not _supersedes(app, alert, saved.events[slot].alert):
        return Refusal.NOT_NEWER
    if slot < 0 and alert.tca_us <= saved.time_us:
        return Refusal.TCA_PASSED
    if not ledger.forgotten_burn <= alert.includes_burn <= ledger.last_burn:
        return Refusal.UNKNOWN_BURN

    needs_burn = not _as_stated(app, alert).calm
    if slot < 0:
        slot, urgency = _least_urgent(app)
        if urgency <= _urgency(NEEDS_BURN if needs_burn else QUIET, alert.tca_us):
            return Refusal.TABLE_FULL
        if saved.events[slot].number != 0:
            _remove(app, saved.events[slot], Happening.EVENT_DROPPED)
        saved.last_event += 1
        saved.events[slot].number = saved.last_event

    event = saved.events[slot]
    event.alert, event.included_us = alert, end_of_burn_us(ledger, alert.includes_burn)
    event.standing, event.status, event.report_due = Standing.UNASSESSED, Status.WORKING, True
    event.miss_m = event.pc = event.planned_miss_m = event.planned_pc = UNKNOWN
    event.forecast_us = alert.tca_us if needs_burn else 0  # until it is solved, this ranks it
    event.start_us, event.delta_v_m_s = 0, 0.0
    forget_flown(event)
    enforce_windows(app)
    solve_afresh(app)
    return Refusal.NONE


@onboard
def veto(app: Application, number: int, vetoed: bool) -> Refusal:
    for slot in range(MAX_EVENTS):
        event = app.saved.events[slot]
        if number != 0 and event.number == number:
            if event.vetoed != vetoed:
                event.vetoed, event.stale = vetoed, True
                event.standing, event.report_due = Standing.VETOED if vetoed else Standing.UNASSESSED, True
                remove_owner(app.saved.schedule, number)
                solve_afresh(app)
            return Refusal.NONE
    return Refusal.UNKNOWN_EVENT


@outlined
def tend(app: Application) -> int:
    """Let past events go, solve when one needs scheduling, and return when either is next due."""
    saved, solver, due_us = app.saved, app.runtime.solver, NEVER_US
    for slot in range(MAX_EVENTS):
        event = saved.events[slot]
        if event.number == 0:
            continue
        if event.alert.tca_us <= saved.time_us:
            _remove(app, event, Happening.EVENT_PASSED)
            continue
        due_us = min(due_us, event.alert.tca_us)
        if event.forecast_us != 0 and saved.mode != Mode.DISABLED:
            live_us = live_from_us(event, app.settings)
            if live_us > saved.time_us:
                due_us = min(due_us, live_us)
            elif live_us > solver.began_us and solver.task == Task.IDLE:
                solver.wanted = True
    return due_us
