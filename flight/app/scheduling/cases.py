"""What each held event asks of the schedule: thrust now, thrust later, or only to be left safe."""

from enum import IntEnum
from typing import Annotated

from flight.app.arcs import microseconds
from flight.app.events import is_committed, live_from_us, period_s
from flight.app.saved import Event, Saved, Schedule
from flight.app.times import NEVER_US
from flight.dynamics.orbit import State
from flight.language import Array, Record, inlined, onboard, outlined
from flight.limits import MAX_EVENTS
from flight.link.payloads import Arc
from flight.planning.joint.assessment import (
    Assessment,
    Limits,
    is_calm,
    meets,
    no_worse_than,
    risk_of,
    targets_of,
)
from flight.planning.records import Settings
from flight.status import Status

UNOWNED = 0


class Role(IntEnum):
    ABSENT = 0  # there is no such event, or no model to judge it by
    LATER = 1  # it needs thrust, and waits for its own last moment
    KEPT = 2  # within its limits
    NEEDING = 3


class Case(Record):
    role: Role
    failure: Status  # of the curved-orbit probability, if the straight line is all there is to go by
    binds: bool  # the new thrust is what it is because of this event
    meets: bool  # its limits, under the thrust that was last flown on it
    limits: Limits
    base: Assessment  # under the thrust that is fixed
    worst: State  # the satellite at TCA then, at the least favourable level of thrust


class Cases(Record):
    first: int  # the index of the earliest that needs thrust
    needing: int
    idle_risk: float  # the total without new thrust
    of: Annotated[Array[Case], MAX_EVENTS]


@inlined
def is_scheduled(case: Case) -> bool:
    return case.role == Role.KEPT or case.role == Role.NEEDING


@outlined
def is_acceptable(assessment: Assessment, settings: Settings, committed: bool) -> bool:
    return meets(assessment, targets_of(settings)) or (not committed and is_calm(assessment, settings))


@onboard
def _can_be_helped(event: Event, saved: Saved, ready_us: int) -> bool:
    may_thrust = event.alert.eclipses_known or not saved.parameters.no_eclipse_thrust
    return may_thrust and not event.vetoed and event.alert.tca_us > ready_us


@onboard
def _classify(case: Case, event: Event, saved: Saved, settings: Settings, ready_us: int) -> None:
    case.role, case.limits = Role.KEPT, targets_of(settings)
    if meets(case.base, case.limits):
        return
    if is_acceptable(case.base, settings, event.forecast_us != 0 or is_committed(event, saved)):
        case.limits = Limits(settings.trigger_pc, 0.0)
    elif _can_be_helped(event, saved, ready_us):
        case.role = Role.NEEDING
    else:
        case.limits = no_worse_than(case.base, case.limits)


@outlined
def select(cases: Cases, saved: Saved, settings: Settings, began_us: int, ready_us: int) -> None:
    """The first event that needs thrust takes along all whose horizons reach back to its TCA.

    One that only the fixed thrust endangers has no forecast to wait by, so it never waits.
    """
    cases.first, cases.needing, cases.idle_risk, first_us, endangered = 0, 0, 0.0, NEVER_US, False
    for index in range(MAX_EVENTS):
        case, event = cases.of[index], saved.events[index]
        if case.role != Role.ABSENT:
            _classify(case, event, saved, settings, ready_us)
        endangered = endangered or (case.role == Role.NEEDING and event.forecast_us == 0)
        if case.role == Role.NEEDING and event.alert.tca_us < first_us:
            cases.first, first_us = index, event.alert.tca_us
    first = saved.events[cases.first]
    live = first_us != NEVER_US and (
        live_from_us(first, saved.parameters.settings) <= began_us
        or (first.served and saved.begun)
        or endangered
    )
    for index in range(MAX_EVENTS):
        case, event = cases.of[index], saved.events[index]
        if case.role == Role.NEEDING and event.forecast_us != 0:
            reach_us = microseconds(settings.horizon_orbits * period_s(event))
            case.role = Role.NEEDING if live and event.alert.tca_us - reach_us <= first_us else Role.LATER
        case.binds = case.role == Role.NEEDING
        cases.needing += case.binds
        cases.idle_risk += risk_of(case.base, targets_of(settings)) if is_scheduled(case) else 0.0


@outlined
def dodged_until_us(cases: Cases, saved: Saved) -> int:
    """The last TCA that the thrust deals with before any event that it leaves unsafe, or −NEVER_US.

    It is that too if such an event can be given no thrust of its own.
    """
    unsafe_us, dodged_us = NEVER_US, -NEVER_US
    for index in range(MAX_EVENTS):
        case, event = cases.of[index], saved.events[index]
        if is_scheduled(case) and not case.meets:
            helped = _can_be_helped(event, saved, saved.time_us)
            unsafe_us = min(unsafe_us, event.alert.tca_us if helped else -NEVER_US)
    for index in range(MAX_EVENTS):
        tca_us = saved.events[index].alert.tca_us
        if cases.of[index].role == Role.NEEDING and tca_us < unsafe_us:
            dodged_us = max(dodged_us, tca_us)
    return dodged_us


@outlined
def put_off_the_rest(cases: Cases, saved: Saved) -> bool:
    """Leave the first event to be planned alone, if each other one's own burn would start after its TCA."""
    tca_us = saved.events[cases.first].alert.tca_us
    for index in range(MAX_EVENTS):
        case, event = cases.of[index], saved.events[index]
        in_time = event.forecast_us > tca_us and event.status == Status.PLANNED
        if case.role == Role.NEEDING and index != cases.first and not in_time:
            return False
    for index in range(MAX_EVENTS):
        if cases.of[index].role == Role.NEEDING and index != cases.first:
            cases.of[index].role, cases.of[index].binds = Role.LATER, False
    cases.needing = 1
    return True


@outlined
def assign_owners(schedule: Schedule, cases: Cases, saved: Saved) -> None:
    """Each new arc is for the next event that binds."""
    owner, until_us = saved.events[cases.first].number, -NEVER_US
    for place in range(schedule.count):
        arc = schedule.arcs[place]
        if arc.owner == UNOWNED and arc.start_us >= until_us:
            until_us = NEVER_US
            for index in range(MAX_EVENTS):
                event = saved.events[index]
                if cases.of[index].binds and arc.start_us < event.alert.tca_us < until_us:
                    owner, until_us = event.number, event.alert.tca_us
        if arc.owner == UNOWNED:
            schedule.arcs[place] = Arc(arc.start_us, arc.end_us, arc.thrust, owner)
