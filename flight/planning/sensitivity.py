"""The linear part of a sweep without thrust: what each interval can do to the B-plane position."""

from typing import Annotated

from flight.dynamics.flow import Slopes, pull_back_slopes
from flight.dynamics.orbit import State
from flight.language import F32, Array, Record, Value, inlined, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.vectors import ZERO, Vec2, Vec3, dot
from flight.planning.records import Attitude, Request
from flight.risk.region import Region, clearances2, is_well_inside
from flight.sweep.backward import Sweep
from flight.sweep.expansion import MAJOR, METRIC, MINOR
from flight.sweep.problem import Problem, interval_before

BEYOND_ENOUGH = 1.1
"""The table goes on this far past a burn that is known to suffice, so that close rivals finish too."""


class Sensitivity(Value):
    """Z∫a dt: the metres moved along each B-plane axis by full thrust along R, T and N."""

    minor: Vec3
    major: Vec3


NO_SENSITIVITY = Sensitivity(ZERO, ZERO)


class Row(Record):
    start_s: float
    end_s: float
    gain: Annotated[Array[F32], 6]  # it only guides a search, so half the memory serves


class SensitivityTable(Record):
    count: int
    sufficed: bool  # it stopped early, at a burn that is known to suffice
    overflowed: bool  # thrust is allowed earlier than the rows reach
    rows_walked: int  # by the search, for whoever rations the time
    effort: int  # of the joint planner, likewise
    slopes: Slopes
    rows: Annotated[Array[Row], MAX_SEGMENTS]  # latest first


@inlined
def sensitivity_of(row: Row) -> Sensitivity:
    z = row.gain
    return Sensitivity(Vec3(z[0], z[1], z[2]), Vec3(z[3], z[4], z[5]))


@inlined
def moved_m(gain: Sensitivity, direction_rtn: Vec3) -> Vec2:
    return Vec2(dot(gain.minor, direction_rtn), dot(gain.major, direction_rtn))


@inlined
def primer(gain: Sensitivity, normal: Vec2) -> Vec3:
    """Zᵀn."""
    return normal.x * gain.minor + normal.y * gain.major


@outlined
def _clears(region: Region, position_m: Vec2) -> bool:
    by_miss, by_pc = clearances2(region, position_m, 0.0)
    return bool(min(by_miss, by_pc) > 1.0)


@inlined
def _either_way_clears(region: Region, move_m: Vec2) -> bool:
    ahead, behind = region.origin_m + move_m, region.origin_m - move_m
    return (not is_well_inside(region, ahead, 0.0, 1.0) and _clears(region, ahead)) or (
        not is_well_inside(region, behind, 0.0, 1.0) and _clears(region, behind)
    )


@outlined
def tabulate(table: SensitivityTable, work: Sweep, problem: Problem, request: Request, whole: bool) -> None:
    """Fill the rows back to the earliest start; unless `whole`, only as far as the best burn can need.

    Thrust along one axis is open to every attitude mode, so the optimum starts no earlier than it.
    """
    slopes, region, origin = table.slopes, problem.region, work.origin
    plain, long = origin.polynomials[MINOR], origin.polynomials[MAJOR]
    # With a probability target alone, the position that counts is the one against the contour.
    thin = plain + (region.covariance_share if region.miss_m == 0.0 else 0.0) * (
        origin.polynomials[METRIC] - plain
    )
    slopes.by_state[0], slopes.by_state[1] = State(thin.r, thin.v), State(long.r, long.v)
    slopes.nominal, slopes.last_step_s, time_s = origin.nominal, origin.last_step_s, 0.0
    table.count, table.sufficed, table.overflowed = 0, False, False
    total, enough_s = NO_SENSITIVITY, 0.0
    for index in range(MAX_SEGMENTS + 1):
        interval = interval_before(problem, request.windows, time_s)
        if not interval.start_s < interval.end_s or interval.end_s < enough_s < 0.0:
            return
        if index == MAX_SEGMENTS:
            table.overflowed = True
            return
        steps = pull_back_slopes(slopes, time_s - interval.end_s, problem.encounter.oblateness_m2)
        steps += pull_back_slopes(slopes, interval.end_s - interval.start_s, problem.encounter.oblateness_m2)
        work.steps, time_s = work.steps + (steps + index % 2) // 2, interval.start_s  # they cost under half
        minor, major = problem.accel_m_s2 * slopes.by_thrust[0], problem.accel_m_s2 * slopes.by_thrust[1]
        if request.settings.attitude == Attitude.TANGENTIAL:
            minor, major = Vec3(0.0, minor.y, 0.0), Vec3(0.0, major.y, 0.0)
        row = table.rows[index]
        row.start_s, row.end_s = interval
        row.gain[0], row.gain[1], row.gain[2] = minor
        row.gain[3], row.gain[4], row.gain[5] = major
        table.count = index + 1

        total += Sensitivity(minor, major)
        if whole or table.sufficed:
            continue
        if (
            _either_way_clears(region, Vec2(total.minor.y, total.major.y))
            or _either_way_clears(region, Vec2(total.minor.x, total.major.x))
            or _either_way_clears(region, Vec2(total.minor.z, total.major.z))
        ):
            table.sufficed, enough_s = True, BEYOND_ENOUGH * interval.start_s
