"""What a steering law does: where it leaves the satellite at each obstacle, and the burn that flies it."""

from math import sqrt

from flight.dynamics.burn import Burn, Segment, prepend
from flight.dynamics.elements import NO_CHANGE, Elements, dot6
from flight.language import Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS, UNLIMITED_S
from flight.numerics.elementary import clamp
from flight.numerics.vectors import ZERO, Vec2, Vec3, dot
from flight.planning.joint.grid import Grid, change_by, gauss_of, has_row, middle_s
from flight.planning.joint.obstacles import Obstacle, Obstacles
from flight.planning.joint.steering import FIRST_COSTATE, Costate, Pointing, Span, Steering, duration_s, steer
from flight.planning.sensitivity import SensitivityTable
from flight.sweep.backward import along

SHORTEST_S = 1e-5
"""A shorter segment would round to nothing on board."""


class Run(Value):
    """Rows in a row that have thrust, latest first."""

    first: int
    costate: Costate  # before the first
    on_s: float
    moment: float  # of the thrust about time zero
    idle_s: float
    impulse_s: Vec3


@inlined
def _moved_m(obstacle: Obstacle, change: Elements) -> Vec2:
    return Vec2(dot6(obstacle.minor, change), dot6(obstacle.major, change))


@onboard
def _leave_out(obstacles: Obstacles, later: Elements, from_s: float, to_s: float) -> float:
    """Take the thrust that comes after them from the obstacles in a span. Returns the next one's time."""
    next_s = -UNLIMITED_S
    for index in range(obstacles.count):
        obstacle = obstacles.items[index]
        if from_s < obstacle.time_s <= to_s:
            obstacle.position_m -= _moved_m(obstacle, later)
        elif obstacle.time_s <= from_s:
            next_s = max(next_s, obstacle.time_s)
    return next_s


@outlined
def displace(
    obstacles: Obstacles, steering: Steering, grid: Grid, table: SensitivityTable, accel_m_s2: float
) -> Elements:
    """Set each obstacle's position from its origin, and return the whole change of the orbit."""
    for index in range(obstacles.count):
        obstacles.items[index].position_m = obstacles.items[index].origin_m
    change, costate, next_s = NO_CHANGE, FIRST_COSTATE, UNLIMITED_S
    for index in range(MAX_SEGMENTS):
        if not (has_row(grid, table, index) and table.rows[index].end_s > steering.start_s):
            break
        row = table.rows[index]
        if middle_s(row) < next_s:
            next_s = _leave_out(obstacles, change, middle_s(row), next_s)
        gauss = gauss_of(grid, row)
        thrust, costate = steer(steering, row, gauss, costate)
        if thrust.throttle > 0.0:
            on_s = steering.duty * thrust.throttle * duration_s(steering, row)
            change += change_by(gauss, (accel_m_s2 * on_s) * thrust.direction_rtn)
    _leave_out(obstacles, change, -UNLIMITED_S, next_s)
    _leave_out(obstacles, -change, -UNLIMITED_S, UNLIMITED_S)
    return change


@outlined
def hold(steering: Steering, grid: Grid, table: SensitivityTable, tangential: bool) -> None:
    """Turn each span's direction to the mean primer of its thrust; or of all of it, if it has none."""
    costate, total = FIRST_COSTATE, ZERO
    for index in range(MAX_SEGMENTS + 1):
        span, over = (
            costate.span,
            not (has_row(grid, table, index) and table.rows[index].end_s > steering.start_s),
        )
        weighted = ZERO
        if not over:
            row = table.rows[index]
            thrust, costate = steer(steering, row, gauss_of(grid, row), costate)
            weighted = ((thrust.throttle + 1e-6) * duration_s(steering, row)) * thrust.primer
        if (over or costate.span != span) and dot(total, total) > 0.0:
            direction_rtn = Vec3(0.0, -1.0 if total.y < 0.0 else 1.0, 0.0) if tangential else along(total)
            direction_rtn = (
                steering.spans[0].direction_rtn if steering.pinned and span == 0 else direction_rtn
            )
            steering.spans[span], total = Span(steering.spans[span].end_s, direction_rtn), ZERO
        if over:
            return
        total += weighted


@outlined
def _pulse(burn: Burn, steering: Steering, grid: Grid, table: SensitivityTable, run: Run, end: int) -> None:
    """One stretch of full thrust, with the run's duration and centre; or, if it is held, with its impulse."""
    rows, costate = table.rows, run.costate
    held = steering.pointing == Pointing.BY_PULSE or (
        steering.pointing == Pointing.FREE and run.idle_s > run.on_s
    )
    on_s = min(sqrt(dot(run.impulse_s, run.impulse_s)), run.on_s) if held else run.on_s
    earliest_s, latest_s = max(rows[end - 1].start_s, steering.start_s), rows[run.first].end_s
    start_s = clamp(run.moment / run.on_s - 0.5 * on_s, earliest_s, latest_s - on_s)
    end_s = latest_s if latest_s - start_s - on_s < SHORTEST_S else start_s + on_s
    for index in range(run.first, end):
        row = rows[index]
        thrust, costate = steer(steering, row, gauss_of(grid, row), costate)
        direction_rtn = along(run.impulse_s) if held else thrust.direction_rtn
        direction_rtn = (thrust.gain if steering.weighted else 1.0) * direction_rtn
        segment = Segment(max(row.start_s, start_s, earliest_s), min(row.end_s, end_s), direction_rtn)
        if segment.end_s - segment.start_s > SHORTEST_S:
            prepend(burn, segment)


@outlined
def write_burn(burn: Burn, steering: Steering, grid: Grid, table: SensitivityTable) -> None:
    """Put the thrust before that in `burn`. A thruster is on or off, so part-throttle becomes a pulse."""
    costate, last_rtn = FIRST_COSTATE, ZERO
    run, longest_s = Run(0, costate, 0.0, 0.0, 0.0, ZERO), steering.pulse_rad / grid.orbit.rate
    for index in range(MAX_SEGMENTS + 1):
        before, on_s, span_s, time_s, direction_rtn = costate, 0.0, 0.0, 0.0, ZERO
        over = not (has_row(grid, table, index) and table.rows[index].end_s > steering.start_s)
        if not over:
            row = table.rows[index]
            thrust, costate = steer(steering, row, gauss_of(grid, row), costate)
            span_s, direction_rtn = duration_s(steering, row), thrust.direction_rtn
            on_s, time_s = steering.duty * thrust.throttle * span_s, row.end_s - 0.5 * span_s
        if run.on_s > 0.0 and (
            on_s == 0.0
            or table.rows[index].end_s != table.rows[index - 1].start_s
            or run.idle_s > longest_s
            or dot(direction_rtn, last_rtn) < sqrt(0.5)
        ):
            _pulse(burn, steering, grid, table, run, index)
            run = Run(index, before, 0.0, 0.0, 0.0, ZERO)
        if over:
            return
        if run.on_s == 0.0:
            run = Run(index, before, 0.0, 0.0, 0.0, ZERO)
        run = Run(
            run.first,
            run.costate,
            run.on_s + on_s,
            run.moment + on_s * time_s,
            run.idle_s + span_s - on_s,
            run.impulse_s + on_s * direction_rtn,
        )
        last_rtn = direction_rtn
