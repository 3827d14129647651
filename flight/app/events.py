"""The event table: how urgent each event is, when it joins the schedule, and when it leaves."""

from flight.app.arcs import microseconds, remove_owner
from flight.app.core import Core, Task, solve_afresh
from flight.app.history import announce, casts_doubt, remember_event
from flight.app.ledger import end_us as ledger_end_us
from flight.app.saved import Event, Saved, Settings
from flight.app.times import MAX_TIME_US, NEVER_US, SECOND_US
from flight.app.vetoes import free_place, keep_veto
from flight.dynamics.orbit import shape
from flight.language import clear, inlined, onboard, outlined
from flight.limits import MAX_EVENTS
from flight.link.extensions import Episode
from flight.link.payloads import Happening, Mode, Refusal, Standing
from flight.planning.joint.assessment import LEVELS
from flight.risk.conjunction import UNKNOWN

KEPT, ENGAGED, NEEDS_BURN, QUIET = range(4)
NOTICE_US = 900 * SECOND_US
"""An event joins the schedule this long before its burn could need commanding: time enough to solve."""


@outlined
def forget_flown(event: Event) -> None:
    """Go back to the message's own states, so that the ledger is applied afresh."""
    event.applied_us, event.stale = event.included_us, True
    for level in range(LEVELS):
        event.flown[level] = event.alert.conjunction.primary


@outlined
def period_s(event: Event) -> float:
    return shape(event.alert.conjunction.primary).period_s


@outlined
def horizon_us(event: Event, settings: Settings) -> int:
    """How long before its TCA an event's burn may start."""
    horizon_s = settings.horizon_orbits * period_s(event)
    return microseconds(min(horizon_s, settings.lead_s) if settings.lead_s > 0.0 else horizon_s)


@onboard
def live_from_us(event: Event, settings: Settings) -> int:
    return event.alert.tca_us - horizon_us(event, settings) - microseconds(settings.warm_up_s) - NOTICE_US


@inlined
def end_us(event: Event) -> int:
    return event.alert.tca_us + event.lingers_us


@inlined
def is_committed(event: Event, saved: Saved) -> bool:
    """Once thrust has been flown for an event, it must reach the target; until then, the trigger decides."""
    return event.engaged or (event.served and saved.begun)


@inlined
def urgency(rank: int, tca_us: int) -> int:
    """Lower is more urgent."""
    return rank * 4 * MAX_TIME_US + tca_us


@inlined
def _rank(event: Event, saved: Saved) -> int:
    if event.vetoed:
        return QUIET if free_place(saved) >= 0 else KEPT
    if is_committed(event, saved):
        return ENGAGED
    return NEEDS_BURN if event.forecast_us != 0 else QUIET


@onboard
def least_urgent(saved: Saved) -> tuple[int, int]:
    """The index of a free place, or else of the least urgent event; and its urgency."""
    chosen, least = 0, -NEVER_US
    for index in range(MAX_EVENTS):
        event = saved.events[index]
        each = urgency(_rank(event, saved), event.alert.tca_us) if event.number != 0 else NEVER_US
        if each > least:
            chosen, least = index, each
    return chosen, least


@outlined
def drop(core: Core, event: Event, episode: Episode) -> None:
    """Before its time. The caller sees that there is a place for any veto."""
    saved = core.saved
    remember_event(core, episode, event, event.pc)
    remove_owner(saved.schedule, event.number)
    if event.vetoed:
        keep_veto(saved, event)
    if event.engaged:
        saved.slot.needed_us, saved.slot.period_s = max(saved.slot.needed_us, saved.time_us), period_s(event)
    clear(event)
    solve_afresh(core)


@inlined
def _is_up_to_date(event: Event, saved: Saved) -> bool:
    """Its own Pc has all the thrust that was flown."""
    return ledger_end_us(saved.ledger) <= event.applied_us and not event.stale


@onboard
def _outcome(event: Event, saved: Saved) -> Episode:
    standing, needs = event.standing, event.forecast_us != 0
    if event.vetoed:
        return Episode.VETOED
    if standing == Standing.UNSUPPORTED or (standing == Standing.UNASSESSED and not needs):
        return Episode.UNJUDGED
    if needs and (saved.mode != Mode.ACTIVE or standing != Standing.BURN_PLANNED):
        return Episode.MISSED
    if Standing.TOO_LATE.value <= standing.value <= Standing.CONFLICT.value:
        return Episode.MISSED
    if needs and _is_up_to_date(event, saved):  # the computer or the thruster was off throughout
        return Episode.MISSED
    unflown = needs and event.delta_v_m_s > 0.0 and not is_committed(event, saved)
    since_us = min(event.alert.created_us, event.alert.tca_us - horizon_us(event, saved.parameters.settings))
    doubtful = is_committed(event, saved) and casts_doubt(saved.history, since_us)
    if saved.doubted_us != 0 or unflown or doubtful:
        return Episode.UNCERTAIN
    return Episode.CLEARED if standing == Standing.CLEAR else Episode.AVOIDED


@outlined
def _let_pass(core: Core, event: Event) -> None:
    saved, outcome = core.saved, _outcome(event, core.saved)
    announce(core, Happening.EVENT_PASSED, event.number, event.planned_pc)
    pc = max(event.planned_pc, event.planned_pc_curved)
    if saved.mode != Mode.ACTIVE or _is_up_to_date(event, saved):
        pc = max(event.pc, event.pc_curved)
    remember_event(core, outcome, event, UNKNOWN if outcome == Episode.UNCERTAIN else pc)
    if is_committed(event, saved):
        saved.slot.needed_us, saved.slot.period_s = event.alert.tca_us, period_s(event)
    if event.vetoed and free_place(saved) >= 0:  # the clock may be wrong, and the TCA still to come
        keep_veto(saved, event)
    if event.alert.later.known_s > 0.0:
        saved.slot.eclipses_us, saved.slot.eclipses = event.alert.tca_us, event.alert.later
    clear(event)
    solve_afresh(core)


@onboard
def index_of(saved: Saved, number: int) -> int:
    """Or −1."""
    for index in range(MAX_EVENTS if number != 0 else 0):
        if saved.events[index].number == number:
            return index
    return -1


@onboard
def veto(core: Core, number: int, vetoed: bool) -> Refusal:
    index = index_of(core.saved, number)
    if index < 0:
        return Refusal.UNKNOWN_EVENT
    event = core.saved.events[index]
    if event.vetoed != vetoed:
        event.vetoed, event.stale, event.served = vetoed, True, False
        event.standing, event.report_due = Standing.VETOED if vetoed else Standing.UNASSESSED, True
        remove_owner(core.saved.schedule, number)
        solve_afresh(core)
    return Refusal.NONE


@onboard
def forget(core: Core, number: int) -> Refusal:
    index = index_of(core.saved, number)
    if index < 0:
        return Refusal.UNKNOWN_EVENT
    if core.saved.events[index].vetoed and free_place(core.saved) < 0:
        return Refusal.TABLE_FULL
    drop(core, core.saved.events[index], Episode.FORGOTTEN)
    return Refusal.NONE


@outlined
def tend(core: Core) -> int:
    """Let past events go, solve when one needs scheduling, and return when either is next due."""
    saved, agenda, due_us = core.saved, core.agenda, NEVER_US
    for index in range(MAX_EVENTS):
        event = saved.events[index]
        if event.number == 0:
            continue
        if end_us(event) <= saved.time_us:
            _let_pass(core, event)
            continue
        due_us = min(due_us, end_us(event))
        if saved.mode != Mode.ACTIVE and event.start_us != 0 and not (event.let_go or event.vetoed):
            event.let_go = event.start_us <= saved.time_us
            if event.let_go:
                remember_event(core, Episode.LET_GO, event, max(event.pc, event.pc_curved))
            else:
                due_us = min(due_us, event.start_us)
        if event.forecast_us != 0 and saved.mode != Mode.DISABLED:
            live_us = live_from_us(event, saved.parameters.settings)
            if live_us > saved.time_us:
                due_us = min(due_us, live_us)
            elif live_us > agenda.began_us and agenda.task == Task.IDLE:
                agenda.wanted = True
    return due_us
