"""Flies a burn on each event's own orbit in turn, a bounded piece at a time."""

from enum import IntEnum

from flight.app.arcs import microseconds, seconds
from flight.app.events import end_us
from flight.app.saved import Event, Saved
from flight.app.scheduling.cases import Cases, Role, is_scheduled
from flight.app.threats import state_threat
from flight.app.times import MAX_TIME_US, NEVER_US
from flight.language import I64, Record, onboard, outlined
from flight.limits import MAX_EVENTS
from flight.planning.joint.assessment import (
    Assessment,
    Threat,
    assess_on,
    begin_assessment,
    is_judged,
    meets,
    over_s,
    result_of,
    risk_of,
    targets_of,
)
from flight.planning.joint.optimiser import UNJUDGED_RISK
from flight.planning.records import Settings
from flight.planning.workspace import Planner


class Progress(IntEnum):
    BUSY = 0
    JUDGED = 1  # the assessor holds the result for `index`
    OVER = 2


class Round(Record):
    epoch_us: I64  # of the burn
    after_us: I64  # events that are over by then are left out
    everyone: bool  # and so, unless this is set, are those that wait for a later schedule
    index: int
    under_way: bool
    found: Assessment
    unsafe: int  # beyond their limits
    harmed: int  # of those, the ones that were within them without the new thrust
    dodged: int  # within their limits only by it
    risk: float  # in all


@outlined
def begin_round(work: Round, epoch_us: int, everyone: bool) -> None:
    work.epoch_us, work.after_us, work.everyone = epoch_us, -NEVER_US, everyone
    work.index, work.under_way, work.risk = -1, False, 0.0
    work.unsafe = work.harmed = work.dodged = 0


@onboard
def load_threat(threat: Threat, event: Event, saved: Saved, epoch_us: int) -> None:
    state_threat(threat, event.alert, saved.parameters)
    threat.curvature, threat.states = event.curvature, event.flown
    threat.tca_s = seconds(event.alert.tca_us - epoch_us)
    threat.applied_s = seconds(max(event.applied_us, -MAX_TIME_US) - epoch_us)


@onboard
def again(work: Round) -> None:
    """Have the event that was just judged come up once more."""
    work.index -= 1


@outlined
def round_on(work: Round, saved: Saved, cases: Cases, settings: Settings, planner: Planner) -> Progress:
    assessor = planner.assessor
    if not work.under_way:
        for index in range(work.index + 1, MAX_EVENTS):
            case, event = cases.of[index], saved.events[index]
            wanted = is_scheduled(case) or (work.everyone and event.number != 0)
            if wanted and end_us(event) > work.after_us:
                work.index, work.under_way = index, True
                load_threat(assessor.threat, event, saved, work.epoch_us)
                begin_assessment(assessor, settings)
                return Progress.BUSY
        return Progress.OVER
    if assess_on(assessor, settings, planner.plan.burn):
        return Progress.BUSY
    case, found = cases.of[work.index], result_of(assessor)
    work.under_way, work.found = False, found
    if is_scheduled(case):
        event = saved.events[work.index]
        event.lingers_us = max(event.lingers_us, microseconds(over_s(assessor)))  # a burn moves the peaks
        unsafe = not (is_judged(found) and meets(found, case.limits))
        case.meets, work.dodged = not unsafe, work.dodged + (not unsafe and case.role == Role.NEEDING)
        work.unsafe, work.harmed = work.unsafe + unsafe, work.harmed + (unsafe and case.role == Role.KEPT)
        work.risk += risk_of(found, targets_of(settings)) if is_judged(found) else UNJUDGED_RISK
    return Progress.JUDGED
