"""The intervals in which thrust is allowed, and what thrust in each does to the orbit's elements.

The orbit is a two-body one. That only steers: every burn is then flown, and corrected by what it did.
"""

from math import sqrt

from flight.dynamics.burn import Windows
from flight.dynamics.elements import (
    Elements,
    element_change,
    elements_of,
    place_of,
    position_partials,
    state_at,
    weights_of,
)
from flight.dynamics.orbit import MU_M3_S2, State, rtn_axes
from flight.language import Record, Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.elementary import turn
from flight.numerics.vectors import ZERO, Mat3, Vec2, Vec3, apply, combine, cross, dot2, norm, unit
from flight.planning.sensitivity import Row, SensitivityTable
from flight.sweep.problem import allowed_before

OWN_AXES = Mat3(Vec3(1.0, 0.0, 0.0), Vec3(0.0, 1.0, 0.0), Vec3(0.0, 0.0, 1.0))
WIDENING = 0.25
"""Before the anchor, an interval is this share of its distance from it, within the two steps."""


class Focus(Value):
    """Where the grid is finer, for a burn that is short beside its step."""

    anchor_s: float
    step_s: float  # zero for nowhere


class Grid(Record):
    orbit: Elements
    rate_gain: float  # of the mean motion, for each m/s along a velocity of 1 m/s
    momentum: float  # the angular momentum over μ
    earliest_s: float
    latest_s: float
    step_s: float
    focus: Focus
    capacity: int
    windows: Windows
    rows_built: int  # for whoever rations the time


class Gauss(Value):
    """Gauss's equations at an interval's middle: the elements' rates for thrust along R, T and N."""

    radial: Vec2  # the unit vector, in the orbit's plane
    rate: Vec2  # for R and T
    longitude: Vec2
    outward: float  # of the eccentricity vector, for T
    forward: Vec2
    tilt: float  # for N


@outlined
def begin_grid(grid: Grid, satellite: State) -> None:
    """For a satellite with this state at time zero. The caller sets the times and windows."""
    grid.orbit = elements_of(satellite, rtn_axes(satellite), 0.0)
    grid.rate_gain = -3.0 * grid.orbit.rate * place_of(grid.orbit, OWN_AXES, 0.0).axis_m / MU_M3_S2
    grid.momentum = norm(cross(satellite.position_m, satellite.velocity_m_s)) / MU_M3_S2


@onboard
def refocus(grid: Grid, table: SensitivityTable, focus: Focus) -> None:
    grid.focus, table.count, table.sufficed = focus, 0, False


@outlined
def _extend(grid: Grid, table: SensitivityTable) -> None:
    time_s = table.rows[table.count - 1].start_s if table.count > 0 else grid.latest_s
    start_s, end_s = allowed_before(grid.windows, grid.step_s, grid.earliest_s, time_s)
    if not start_s < end_s or table.count >= min(grid.capacity, MAX_SEGMENTS):
        table.sufficed = True
        return
    anchor_s, fine_s = grid.focus
    if fine_s > 0.0 and start_s < anchor_s:
        step_s = max(fine_s, WIDENING * (anchor_s - end_s))
        if end_s > anchor_s:
            start_s = anchor_s
        elif end_s - start_s > 1.5 * step_s:
            start_s = end_s - step_s
    place = place_of(grid.orbit, OWN_AXES, 0.5 * (start_s + end_s))
    radial = place.position_m * (1.0 / sqrt(dot2(place.position_m, place.position_m)))
    row = table.rows[table.count]
    row.start_s, row.end_s, row.gain[0], row.gain[1] = start_s, end_s, radial.x, radial.y
    row.gain[2], row.gain[3] = turn(grid.orbit.rate * place.slide_m, Vec2(radial.x, -radial.y))
    row.gain[4] = element_change(grid.orbit, place, 0.0, State(ZERO, Vec3(1.0, 0.0, 0.0))).longitude
    row.gain[5] = element_change(grid.orbit, place, 0.0, State(ZERO, Vec3(0.0, 1.0, 0.0))).longitude
    table.count, grid.rows_built = table.count + 1, grid.rows_built + 1


@inlined
def has_row(grid: Grid, table: SensitivityTable, index: int) -> bool:
    """Rows run from the latest back, and are made as they are first asked for, in order."""
    if index == table.count and not table.sufficed:
        _extend(grid, table)
    return index < table.count


@inlined
def middle_s(row: Row) -> float:
    return 0.5 * (row.start_s + row.end_s)


@inlined
def gauss_of(grid: Grid, row: Row) -> Gauss:
    z = row.gain
    rate, slowness = grid.rate_gain * Vec2(z[2], z[3]), 1.0 / z[3]
    forward = -grid.momentum * Vec2(1.0, z[2] * slowness)
    longitude = Vec2(z[4], z[5]) - middle_s(row) * rate
    return Gauss(Vec2(z[0], z[1]), rate, longitude, 2.0 * grid.momentum, forward, 0.5 * slowness)


@inlined
def primer_of(gauss: Gauss, costate: Elements) -> Vec3:
    """Bᵀw: how fast the quantity with these weights grows, for thrust along R, T and N."""
    cos, sin = gauss.radial
    outward, forward = costate.k * cos + costate.h * sin, costate.h * cos - costate.k * sin
    r, t = costate.rate * gauss.rate + costate.longitude * gauss.longitude + forward * gauss.forward
    return Vec3(r, t + outward * gauss.outward, gauss.tilt * (costate.p * sin + costate.q * cos))


@inlined
def change_by(gauss: Gauss, delta_v_rtn: Vec3) -> Elements:
    """B Δv."""
    planar, tilt = Vec2(delta_v_rtn.x, delta_v_rtn.y), gauss.tilt * delta_v_rtn.z
    k, h = turn(Vec2(gauss.outward * planar.y, dot2(gauss.forward, planar)), gauss.radial)
    cos, sin = gauss.radial
    return Elements(dot2(gauss.rate, planar), k, h, tilt * sin, tilt * cos, dot2(gauss.longitude, planar))


@onboard
def _path_axes(state: State) -> Mat3:
    along, normal = unit(state.velocity_m_s), unit(cross(state.position_m, state.velocity_m_s))
    return Mat3(along, cross(normal, along), normal)


@outlined
def weights_along(grid: Grid, time_s: float, satellite: State, direction: Vec3) -> Elements:
    """Of the satellite's displacement along a direction, at a time when its real state is `satellite`.

    The direction is carried over in axes along the velocity, so that drift along the real path stays so.
    """
    place = place_of(grid.orbit, OWN_AXES, time_s)
    carried = combine(apply(_path_axes(satellite), direction), _path_axes(state_at(grid.orbit, place)))
    return weights_of(position_partials(grid.orbit, place, time_s), carried)
