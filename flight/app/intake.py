"""Takes a message into the event table: a newer one replaces the older, and the most urgent events stay."""

from flight.app.core import Core, Task, solve_afresh
from flight.app.events import NEEDS_BURN, QUIET, drop, forget_flown, least_urgent, urgency
from flight.app.history import announce
from flight.app.ledger import end_of_burn_us
from flight.app.saved import Event, KeptVeto, Message, Parameters, Saved
from flight.app.scheduling.windows import enforce_windows
from flight.app.threats import curvature_for, state_threat
from flight.app.times import MAX_TIME_US, SECOND_US
from flight.app.vetoes import kept_veto
from flight.dynamics.burn import empty
from flight.language import Array, Record, Value, bytes_of, copy_shared, onboard, outlined, size_of
from flight.limits import MAX_EVENTS, UNLIMITED_S
from flight.link.extensions import Episode
from flight.link.payloads import MAX_ECLIPSES, Eclipse, Happening, Refusal, Standing
from flight.planning.joint.assessment import (
    assess_on,
    begin_assessment,
    examine,
    is_calm,
    is_judged,
    meets,
    result_of,
    risk_of,
    targets_of,
)
from flight.planning.records import Settings
from flight.planning.workspace import Planner
from flight.risk.conjunction import UNKNOWN
from flight.risk.precedence import SAME_EVENT_US, UNJUDGED_RISK, is_same_event, supersedes
from flight.status import Status

GLANCE_EFFORT = 700
"""A command is answered within its step, so a message gets this much. The solver then takes its time."""
DATE_SLACK_US = 600 * SECOND_US
MESSAGE_BYTES = size_of(Message)


class Intake(Record):
    """A command's payload in the saved form, while it is checked."""

    parameters: Parameters
    settings: Settings
    message: Message


class Glance(Value):
    complete: bool
    needs_burn: bool
    risk: float


@outlined
def _glance(core: Core, settings: Settings, message: Message, planner: Planner) -> Glance:
    """A message on its own states."""
    assessor, burn, parameters = planner.assessor, planner.plan.burn, core.saved.parameters
    state_threat(assessor.threat, message, parameters)
    assessor.effort, complete = 0, False
    empty(burn)
    begin_assessment(assessor, settings)
    for _ in range(2 * GLANCE_EFFORT):
        complete = not assess_on(assessor, settings, burn)
        if complete or assessor.effort >= GLANCE_EFFORT:
            break
    core.agenda.effort += assessor.effort
    found, targets = result_of(assessor), targets_of(settings)
    risk = risk_of(found, targets)
    safe = meets(found, targets) or is_calm(found, settings)
    return Glance(
        complete, not (complete and safe), risk if complete and is_judged(found) else max(risk, UNJUDGED_RISK)
    )


@onboard
def _are_in_range(eclipses: Array[Eclipse]) -> bool:
    sound = True
    for index in range(MAX_ECLIPSES):
        sound = sound and -UNLIMITED_S <= eclipses[index].start_s <= eclipses[index].end_s <= UNLIMITED_S
    return sound


@onboard
def _is_in_range(message: Message) -> bool:
    return (
        _are_in_range(message.eclipses)
        and _are_in_range(message.later.eclipses)
        and 0.0 <= message.later.known_s <= UNLIMITED_S
        and -MAX_TIME_US < message.tca_us < MAX_TIME_US
        and -MAX_TIME_US < message.created_us < MAX_TIME_US
    )


@onboard
def _same_event(saved: Saved, message: Message) -> int:
    """The index of the held event that a message is about, or −1."""
    chosen, nearest_us = -1, SAME_EVENT_US
    for index in range(MAX_EVENTS):
        event = saved.events[index]
        same_object = event.number != 0 and event.alert.other_object == message.other_object
        if same_object and is_same_event(message.tca_us, event.alert.tca_us, nearest_us):
            chosen, nearest_us = index, abs(event.alert.tca_us - message.tca_us)
    return chosen


@onboard
def _is_repeat(message: Message, held: Message) -> bool:
    ours, theirs, difference = bytes_of(message), bytes_of(held), 0
    for index in range(MESSAGE_BYTES):
        difference |= ours[index] ^ theirs[index]
    return difference == 0


@onboard
def _is_misdated(message: Message, saved: Saved) -> bool:
    """The clock may be what is wrong, so such a message is held; but it never outranks one that is not."""
    return message.created_us > min(saved.time_us + DATE_SLACK_US, message.tca_us)


@onboard
def _is_old_news(message: Message, held: Message) -> bool:
    return message.created_us < held.created_us or _is_repeat(message, held)


@onboard
def _supersedes(intake: Intake, core: Core, glance: Glance, held: Message, planner: Planner) -> bool:
    """A message that is sent again with its covariances is the fuller one."""
    message, held_risk = intake.message, 0.0
    if _is_misdated(held, core.saved) and not _is_misdated(message, core.saved):
        return True
    if message.created_us == held.created_us:
        held_risk = _glance(core, intake.settings, held, planner).risk
        if not glance.complete or (message.curved and not held.curved and glance.risk >= held_risk):
            return True
    return supersedes(message.created_us, glance.risk, held.created_us, held_risk)


@onboard
def _hold(event: Event, message: Message, saved: Saved, needs_burn: bool) -> None:
    event.alert, event.included_us = message, end_of_burn_us(saved.ledger, message.includes_burn)
    event.standing, event.status, event.report_due = Standing.UNASSESSED, Status.WORKING, True
    event.miss_m = event.pc = event.planned_miss_m = event.planned_pc = UNKNOWN
    event.pc_curved = event.planned_pc_curved = UNKNOWN
    event.curvature = curvature_for(message, saved.parameters)
    event.forecast_us = message.tca_us if needs_burn else 0  # until it is solved, this ranks it
    event.start_us, event.delta_v_m_s, event.windowed, event.let_go = 0, 0.0, needs_burn, False
    forget_flown(event)


@onboard
def _plain_refusal(saved: Saved, message: Message, index: int) -> Refusal:
    if not saved.configured:
        return Refusal.NOT_CONFIGURED
    if index >= 0:
        held = saved.events[index].alert
        if _is_misdated(message, saved) and not _is_misdated(held, saved):
            return Refusal.OUT_OF_RANGE
        if _is_misdated(message, saved) == _is_misdated(held, saved) and _is_old_news(message, held):
            return Refusal.NOT_NEWER
    if index < 0 and message.tca_us <= saved.time_us:
        return Refusal.TCA_PASSED
    if message.created_us > message.tca_us:
        return Refusal.OUT_OF_RANGE
    known = saved.ledger.forgotten_burn <= message.includes_burn <= saved.ledger.last_burn
    return Refusal.NONE if known else Refusal.UNKNOWN_BURN


@outlined
def take_alert(intake: Intake, core: Core, planner: Planner) -> Refusal:
    """Of `intake.message`. Judging it takes the planner's memory, so any solution under way starts again."""
    saved, message = core.saved, intake.message
    if not _is_in_range(message):
        return Refusal.OUT_OF_RANGE
    index = _same_event(saved, message)
    refusal = _plain_refusal(saved, message, index)
    if refusal != Refusal.NONE:
        return refusal
    if core.agenda.task != Task.IDLE:
        solve_afresh(core)
    copy_shared(intake.settings, saved.parameters.settings)
    state_threat(planner.assessor.threat, message, saved.parameters)
    status = examine(planner.assessor, intake.settings)
    unsupported = status == Status.TOO_SLOW or status == Status.TOO_LONG or status == Status.NO_ENCOUNTER
    if not (status == Status.WORKING or unsupported):
        saved.receipt.planner_status = status
        return Refusal.CANNOT_PLAN
    glance = _glance(core, intake.settings, message, planner)
    if index >= 0 and not _supersedes(intake, core, glance, saved.events[index].alert, planner):
        return Refusal.NOT_NEWER

    if index < 0:
        (index, least), vetoed = least_urgent(saved), kept_veto(saved, message)
        if least <= urgency(NEEDS_BURN if glance.needs_burn and vetoed < 0 else QUIET, message.tca_us):
            return Refusal.TABLE_FULL
        if saved.events[index].number != 0:
            announce(
                core, Happening.EVENT_DROPPED, saved.events[index].number, saved.events[index].planned_pc
            )
            drop(core, saved.events[index], Episode.DROPPED)
        saved.last_event += 1
        saved.events[index].number, saved.events[index].vetoed = saved.last_event, vetoed >= 0
        if vetoed >= 0:
            saved.vetoes[vetoed] = KeptVeto(0, 0)
    _hold(saved.events[index], message, saved, glance.needs_burn)
    enforce_windows(saved)
    solve_afresh(core)
    return Refusal.NONE
