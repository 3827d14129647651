"""An obstacle as constraints: the half-plane beyond a tangent is safe, and the side to pass is a choice."""

from math import pi, sqrt

from flight.language import Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.elementary import exp, log, rotation, turn
from flight.numerics.vectors import Vec2, Vec3, dot, dot2
from flight.planning.joint.grid import Grid, gauss_of, has_row, middle_s, primer_of
from flight.planning.joint.obstacles import (
    Kind,
    Obstacle,
    Obstacles,
    edge_toward,
    excess_at,
    is_together,
    swing_m,
)
from flight.planning.joint.steering import EQUALITY, Constraint, Steering
from flight.planning.sensitivity import SensitivityTable

ANGLES = 24
MOST_SPARED = 0.5
"""Of a shared limit, for the peaks that have no constraint of their own."""


class Rays(Value):
    """Rays toward the two places where an obstacle is cheapest to leave, the cheaper first."""

    near_m: Vec2
    far_m: Vec2


@onboard
def constraint_on(steering: Steering, obstacle: int) -> int:
    """The index of the first, or −1."""
    for index in range(steering.count):
        if steering.constraints[index].obstacle == obstacle:
            return index
    return -1


@onboard
def _spared(obstacles: Obstacles, steering: Steering, obstacle: Obstacle, level: float) -> float:
    total = 0.0
    for index in range(obstacles.count if obstacle.kind == Kind.CURVED else 0):
        other = obstacles.items[index]
        if is_together(obstacle, other) and constraint_on(steering, index) < 0:
            total += exp(
                excess_at(obstacles, other, other.position_m + level * swing_m(obstacles, other)).value
            )
    return -log(1.0 - min(total, MOST_SPARED))


@outlined
def touch(
    obstacles: Obstacles, steering: Steering, constraint: Constraint, accel_m_s2: float, inside: bool
) -> None:
    """Lay a constraint on the tangent where its ray leaves the obstacle; or `inside` it, at the ray's end.

    The logarithm of a risk is concave, so its tangent lies above it, and the half-plane is safe.
    """
    obstacle, level = obstacles.items[constraint.obstacle], constraint.level
    point_m = constraint.ray_m
    if not (inside and excess_at(obstacles, obstacle, point_m).value > constraint.relief):
        point_m = edge_toward(obstacles, obstacle, point_m, constraint.relief)
    excess, gradient = excess_at(obstacles, obstacle, point_m)
    excess += dot2(gradient, obstacle.origin_m + level * obstacle.spread_m - point_m)
    constraint.bound = excess - constraint.relief + _spared(obstacles, steering, obstacle, level)
    strength = -accel_m_s2 * (1.0 + level * obstacles.margin)
    constraint.weights = strength * (gradient.x * obstacle.minor + gradient.y * obstacle.major)
    constraint.event, constraint.kind, constraint.time_s = obstacle.event, obstacle.kind, obstacle.time_s


@outlined
def regroup(steering: Steering, all_as_one: bool) -> None:
    """The peaks of one event share its limit, at each level of thrust."""
    constraints = steering.constraints
    for index in range(steering.count):
        constraint = constraints[index]
        constraint.group = index
        for earlier in range(0 if constraint.obstacle == EQUALITY else index):
            other = constraints[earlier]
            alike = other.event == constraint.event and other.kind == constraint.kind == Kind.CURVED
            if other.obstacle != EQUALITY and (all_as_one or (alike and other.level == constraint.level)):
                constraint.group = other.group


@inlined
def _projected(primer: Vec3, tangential: bool) -> Vec3:
    return Vec3(0.0, primer.y, 0.0) if tangential else primer


@onboard
def _reach(
    grid: Grid, table: SensitivityTable, obstacle: Obstacle, per_width: Vec2, start_s: float, tangential: bool
) -> Vec3:
    """The terms xx, xy and yy of ∫ Z Zᵀ dt, back to the start, and on until it might get clear."""
    minor, major, total, elapsed_s = (
        per_width.x * obstacle.minor,
        per_width.y * obstacle.major,
        Vec3(0.0, 0.0, 0.0),
        0.0,
    )
    for index in range(MAX_SEGMENTS):
        if not has_row(grid, table, index):
            break
        row = table.rows[index]
        if row.end_s < start_s and (total.x + total.z) * elapsed_s > 1.0:
            break
        if middle_s(row) < obstacle.time_s:
            gauss, span_s = gauss_of(grid, row), row.end_s - row.start_s
            x, y = (
                _projected(primer_of(gauss, minor), tangential),
                _projected(primer_of(gauss, major), tangential),
            )
            total, elapsed_s = total + span_s * Vec3(dot(x, x), dot(x, y), dot(y, y)), elapsed_s + span_s
    return total


@outlined
def sides_of(
    obstacles: Obstacles,
    obstacle: Obstacle,
    grid: Grid,
    table: SensitivityTable,
    thrust: tuple[float, float, bool],
) -> Rays:
    """With the obstacle and the reachable set as ellipses. `thrust` is its size, start, and if tangential."""
    accel_m_s2, start_s, tangential = thrust
    width = edge_toward(obstacles, obstacle, Vec2(1.0, 0.0), 0.0).x
    height = edge_toward(obstacles, obstacle, Vec2(0.0, 1.0), 0.0).y
    xx, xy, yy = _reach(
        grid, table, obstacle, accel_m_s2 * Vec2(1.0 / width, 1.0 / height), start_s, tangential
    )
    inside = Vec2(obstacle.position_m.x / width, obstacle.position_m.y / height)
    normal, step = Vec2(1.0, 0.0), rotation(2.0 * pi / ANGLES)
    best = second = last = normal
    best_ease = second_ease = last_ease = before_ease = -1.0
    for index in range(ANGLES + 2):
        reach2 = xx * normal.x * normal.x + 2.0 * xy * normal.x * normal.y + yy * normal.y * normal.y
        ease = (sqrt(max(reach2, 0.0)) + 1e-30) / max(1.0 - dot2(normal, inside), 0.01)
        if index >= 2 and before_ease < last_ease >= ease:
            if last_ease > best_ease:
                best, best_ease, second, second_ease = last, last_ease, best, best_ease
            elif last_ease > second_ease:
                second, second_ease = last, last_ease
        before_ease, last_ease, last, normal = last_ease, ease, normal, turn(normal, step)
    second = second if second_ease > 0.0 else -best
    return Rays(Vec2(width * best.x, height * best.y), Vec2(width * second.x, height * second.y))
