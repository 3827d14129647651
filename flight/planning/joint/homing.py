"""The way back: how far a burn ends from the slot or the unburnt orbit, as equalities for the optimiser."""

from math import pi

from flight.dynamics.burn import Burn, is_empty
from flight.dynamics.drift import DAY_S, drift_m_per_day, mean_offset_m, samples_for
from flight.dynamics.elements import (
    NO_CHANGE,
    Elements,
    elements_of,
    place_of,
    position_partials,
    state_at,
    weights_of,
)
from flight.dynamics.orbit import State, eccentricity_of, oblateness, rtn_axes, shape
from flight.dynamics.propagation import coast, flight_effort
from flight.dynamics.track import LEG_ORBITS, Track, fly_leg
from flight.language import Record, Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.elementary import turn
from flight.numerics.vectors import Vec2, norm
from flight.planning.joint.grid import OWN_AXES, Grid, begin_grid
from flight.planning.joint.optimiser import Equality, Optimiser, begin_optimiser, note_equality, step_for
from flight.planning.joint.relaxation import Aim
from flight.planning.joint.steering import Pointing, Span
from flight.planning.records import Attitude, ReturnTo, Settings
from flight.planning.sensitivity import SensitivityTable
from flight.sweep.backward import TRANSVERSE

OFFSET_UNIT_M, DRIFT_UNIT_M_PER_DAY, SHAPE_UNIT_M = 3.0, 2.0, 3.0
"""What a return is planned to. A hundredth of what it must keep, so that many returns do not add up."""
HOME_UNITS = 10.0
"""A schedule that ends within this many of them needs no new return."""
GRID_SHARE = 0.5
"""Of the nodes that an orbit has for a dodge. A return is short pulses, which the grid only places."""
MEASURING_EFFORT = 30


class Offset(Value):
    """From the slot. The four others are zero on the unburnt orbit."""

    along_m: float
    drift_m_per_day: float
    eccentricity_m: Vec2  # the vector, times the semi-major axis, along R and T
    tilt_m: Vec2


class Homing(Record):
    home: State  # where the satellite would have been
    home_s: float
    away: Track  # its time zero is when the two are compared
    applied_s: float  # it has the thrust before this
    going_back: bool
    effort: int  # spent, for whoever rations the time
    offset: Offset  # once it has been measured


@onboard
def begin_homing(
    work: Homing, settings: Settings, pair: tuple[State, State], times_s: tuple[float, float, float]
) -> None:
    """From home and away at one time, with the thrust before a second; to be compared at a third."""
    time_s, work.applied_s, until_s = times_s
    away, work.going_back = work.away, True
    work.home, away.state = pair
    work.home_s = away.time_s = time_s - until_s
    away.epoch_s, away.accel_m_s2, away.oblateness_m2 = (
        until_s,
        settings.accel_m_s2,
        oblateness(settings.dynamics),
    )


@outlined
def homing_on(work: Homing, burn: Burn) -> bool:
    """Fly a leg of each. False once both are there."""
    away, longest_s, then_s = work.away, LEG_ORBITS * shape(work.home).period_s, work.away.time_s
    leg_s = max(-longest_s, min(-work.home_s, longest_s)) if longest_s > 0.0 else -work.home_s
    work.home, work.home_s = coast(work.home, leg_s, away.oblateness_m2), work.home_s + leg_s
    away.legs, work.going_back = 0, fly_leg(away, burn, work.applied_s, work.going_back)
    work.effort += flight_effort(work.home, abs(leg_s) + abs(away.time_s - then_s), away.legs)
    return work.going_back or away.time_s != 0.0 or work.home_s != 0.0


@inlined
def drift_of(work: Homing) -> float:
    return drift_m_per_day(work.home, work.away.state, work.away.oblateness_m2)


@outlined
def measure(work: Homing, carried_m: float, carried_m_per_day: float) -> None:
    """Fill `offset`. What is carried is the offset and drift that the pair started with."""
    home, away, axes = work.home, work.away.state, rtn_axes(work.home)
    change, size_m = elements_of(away, axes, 0.0) - elements_of(home, axes, 0.0), norm(home.position_m)
    work.offset = Offset(
        carried_m + mean_offset_m(home, away, work.away.oblateness_m2),
        carried_m_per_day + drift_of(work),
        size_m * Vec2(change.k, change.h),
        (2.0 * size_m) * Vec2(change.p, change.q),
    )
    work.effort += MEASURING_EFFORT


@inlined
def _equality_count(settings: Settings) -> int:
    """Thrust along the track neither tilts an orbit nor can tilt it back."""
    if settings.return_to == ReturnTo.SLOT:
        return 2
    return 4 if settings.attitude == Attitude.TANGENTIAL else 6


@onboard
def is_home(offset: Offset, settings: Settings) -> bool:
    along_m, drift, (k, h), (p, q) = offset
    count = _equality_count(settings)
    shape_m = max(abs(k), abs(h), max(abs(p), abs(q)) if count > 4 else 0.0) if count > 2 else 0.0
    units = max(abs(along_m) / OFFSET_UNIT_M, abs(drift) / DRIFT_UNIT_M_PER_DAY, shape_m / SHAPE_UNIT_M)
    return units <= HOME_UNITS


@onboard
def _mean_along(grid: Grid, time_s: float, eccentricity: float) -> Elements:
    """The weights of `mean_offset_m`."""
    total, count = NO_CHANGE, samples_for(eccentricity)
    for index in range(count):
        sample_s = time_s + (index + 0.5) * 2.0 * pi / (grid.orbit.rate * count)
        place = place_of(grid.orbit, OWN_AXES, sample_s)
        total += weights_of(
            position_partials(grid.orbit, place, sample_s), rtn_axes(state_at(grid.orbit, place)).y
        )
    return total * (1.0 / count)


@outlined
def note_offset(optimiser: Optimiser, work: Homing, settings: Settings) -> None:
    """Tell the optimiser what must change for the offset to vanish."""
    grid, offset, time_s = optimiser.survey.grid, work.offset, work.away.epoch_s
    place = place_of(grid.orbit, OWN_AXES, time_s)
    by_drift = Elements(DAY_S * place.axis_m * place.root / DRIFT_UNIT_M_PER_DAY, 0.0, 0.0, 0.0, 0.0, 0.0)
    note_equality(optimiser, 0, Equality(by_drift, -offset.drift_m_per_day / DRIFT_UNIT_M_PER_DAY))
    by_offset = _mean_along(grid, time_s, eccentricity_of(work.home)) * (1.0 / OFFSET_UNIT_M)
    note_equality(optimiser, 1, Equality(by_offset, -offset.along_m / OFFSET_UNIT_M))
    cos, sin, _ = rtn_axes(state_at(grid.orbit, place)).x
    k, h = turn(offset.eccentricity_m, Vec2(cos, sin)) * (-1.0 / SHAPE_UNIT_M)
    p, q = turn(offset.tilt_m, Vec2(cos, -sin)) * (-1.0 / SHAPE_UNIT_M)
    size = norm(work.home.position_m) / SHAPE_UNIT_M
    if _equality_count(settings) > 2:
        note_equality(optimiser, 2, Equality(Elements(0.0, size, 0.0, 0.0, 0.0, 0.0), k))
        note_equality(optimiser, 3, Equality(Elements(0.0, 0.0, size, 0.0, 0.0, 0.0), h))
    if _equality_count(settings) > 4:
        note_equality(optimiser, 4, Equality(Elements(0.0, 0.0, 0.0, 2.0 * size, 0.0, 0.0), p))
        note_equality(optimiser, 5, Equality(Elements(0.0, 0.0, 0.0, 0.0, 2.0 * size, 0.0), q))


@outlined
def begin_return(
    optimiser: Optimiser, table: SensitivityTable, burn: Burn, settings: Settings, satellite: State
) -> None:
    """Add the least fuel to a burn, for a satellite with this state at time zero.

    The caller has set the grid's two times and its windows.
    """
    grid, steering = optimiser.survey.grid, optimiser.sides.relaxation.steering
    begin_grid(grid, satellite)
    step_s = shape(satellite).period_s / (GRID_SHARE * settings.nodes_per_orbit)
    grid.step_s = step_for(grid.latest_s - grid.earliest_s, step_s, MAX_SEGMENTS - burn.first)
    optimiser.survey.obstacles.margin = settings.thrust_margin
    steering.span_count, steering.spans[0] = 1, Span(0.0, TRANSVERSE)
    tangential = settings.attitude == Attitude.TANGENTIAL
    pointing = (
        Pointing.EITHER_WAY
        if tangential
        else Pointing.BY_PULSE
        if settings.attitude == Attitude.FIXED
        else Pointing.FREE
    )
    if settings.max_slew_rad_s > 0.0 and not is_empty(burn):  # time for any turn from the dodge
        grid.earliest_s = max(
            grid.earliest_s, burn.segments[MAX_SEGMENTS - 1].end_s + 1.01 * pi / settings.max_slew_rad_s
        )
    aim = Aim(settings.accel_m_s2, True, pointing, tangential, settings.max_slew_rad_s)
    begin_optimiser(optimiser, table, burn, aim, False)
