"""Follows the satellite beside where it would have been, and asks the joint planner for the way back.

Both are flown by the same dynamics from one message's state, so what those leave out cancels.
"""

from flight.app.arcs import microseconds, seconds
from flight.app.events import end_us, is_committed, period_s
from flight.app.saved import Event, Saved, Slot
from flight.app.saved import Settings as SavedSettings
from flight.app.scheduling.windows import Reach, forbid_later_eclipses, forbid_operators
from flight.app.times import MAX_TIME_US, NEVER_US
from flight.dynamics.drift import DAY_S
from flight.dynamics.orbit import State, shape
from flight.language import I64, Value, onboard, outlined
from flight.limits import MAX_EVENTS
from flight.numerics.vectors import Vec2
from flight.planning.joint.assessment import NOMINAL
from flight.planning.joint.homing import Homing, Offset, begin_homing, begin_return, is_home, measure
from flight.planning.records import ReturnTo, Settings
from flight.planning.workspace import Planner, optimiser_of, table_of

NO_OFFSET = Offset(0.0, 0.0, Vec2(0.0, 0.0), Vec2(0.0, 0.0))


class Need(Value):
    """The last event that needed thrust."""

    index: int  # −1 if it has left the table
    tca_us: I64
    over_us: I64  # when it and every other such encounter is over


@outlined
def last_need(saved: Saved) -> Need:
    chosen, tca_us, over_us = -1, saved.slot.needed_us, -NEVER_US
    for index in range(MAX_EVENTS):
        event = saved.events[index]
        if event.number != 0 and (event.engaged or event.served):
            over_us = max(over_us, end_us(event))
            if event.alert.tca_us > tca_us:
                chosen, tca_us = index, event.alert.tca_us
    return Need(chosen, tca_us, over_us)


@outlined
def within_us(saved: Saved, orbits: float) -> int:
    """By the period in the message of the last event that needed thrust."""
    index = last_need(saved).index
    needs_s = period_s(saved.events[index]) if index >= 0 else saved.slot.period_s
    return microseconds(orbits * (needs_s if needs_s > 0.0 else shape(saved.slot.home).period_s))


@onboard
def _give_up(slot: Slot) -> None:
    """Where the satellite is becomes its slot."""
    slot.settled_m_per_day += slot.offset.drift_m_per_day
    slot.paired, slot.offset = False, NO_OFFSET


@onboard
def reconsider(saved: Saved, new: SavedSettings) -> None:
    """A return that is first asked for after its deadline would be a large surprise, so it is not owed."""
    if saved.slot.paired and new.return_to != saved.parameters.settings.return_to:
        overdue = last_need(saved).tca_us + within_us(saved, new.return_orbits) < saved.time_us
        if overdue and new.return_to != ReturnTo.NOWHERE:
            _give_up(saved.slot)


@outlined
def anchor(saved: Saved, event: Event, settings: Settings) -> None:
    """Before a dodge, start the pair again from its message, unless the way back depends on the old one."""
    slot, returns = saved.slot, settings.return_to != ReturnTo.NOWHERE
    if slot.paired and (not is_home(slot.offset, settings) if returns else is_committed(event, saved)):
        return
    if not returns:
        _give_up(slot)
    along_m, drift_m_per_day, shape_m, tilt_m = slot.offset
    slot.carried_us, slot.carried_m, slot.carried_m_per_day = slot.measured_us, along_m, drift_m_per_day
    slot.offset = Offset(along_m, drift_m_per_day, 0.0 * shape_m, 0.0 * tilt_m)
    slot.paired, slot.epoch_us, slot.applied_us = True, event.alert.tca_us, event.applied_us
    slot.home = slot.away = event.flown[NOMINAL]


@outlined
def begin_following(homing: Homing, slot: Slot, settings: Settings, epoch_us: int, until_us: int) -> None:
    """Through a burn with this epoch."""
    applied_s = seconds(max(slot.applied_us, -MAX_TIME_US) - epoch_us)
    times_s = seconds(slot.epoch_us - epoch_us), applied_s, seconds(until_us - epoch_us)
    begin_homing(homing, settings, (slot.home, slot.away), times_s)


@outlined
def measure_at(homing: Homing, slot: Slot, time_us: int) -> None:
    carried_m = slot.carried_m + slot.carried_m_per_day * seconds(time_us - slot.carried_us) / DAY_S
    measure(homing, carried_m, slot.carried_m_per_day)


@onboard
def take_flown(slot: Slot, homing: Homing, time_us: int) -> None:
    """The pair has been followed through all the thrust flown until a time."""
    measure_at(homing, slot, time_us)
    slot.home, slot.away, slot.offset = homing.home, homing.away.state, homing.offset
    slot.epoch_us = slot.applied_us = slot.measured_us = time_us


@outlined
def begin_way_back(
    planner: Planner, saved: Saved, settings: Settings, reach: Reach, satellite: State
) -> None:
    """After the thrust that the burn has, for a satellite with this state at the epoch."""
    grid, need = optimiser_of(planner).survey.grid, last_need(saved)
    grid.earliest_s, grid.latest_s = reach.earliest_s, reach.latest_s
    forbid_operators(grid.windows, reach, saved)
    if saved.parameters.no_eclipse_thrust:
        later = saved.events[need.index].alert.later if need.index >= 0 else saved.slot.eclipses
        forbid_later_eclipses(
            grid.windows, reach, later, need.tca_us if need.index >= 0 else saved.slot.eclipses_us
        )
    begin_return(optimiser_of(planner), table_of(planner), planner.plan.burn, settings, satellite)
