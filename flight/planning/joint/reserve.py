"""Thrust kept in hand: a span before each danger that the plan leaves unused, and a recovery may use.

The span is worth as much, toward that danger, as the most valuable stretch of thrust that may be lost. So
the burn starts earlier, and without a fault it also ends earlier.

    plain ─┬─ reserved ⟲ ─┬─
           └──────────────┴─ partial ─ hurried ─ again
"""

from enum import IntEnum
from typing import Annotated

from flight.dynamics.burn import Burn, Window, Windows, forbid
from flight.dynamics.track import first_after
from flight.language import Array, Record, Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS, UNLIMITED_S
from flight.numerics.vectors import ZERO, Vec3, dot, norm
from flight.planning.joint.grid import Focus, Grid, gauss_of, has_row, primer_of, refocus
from flight.planning.joint.obstacles import Obstacles, excess_at
from flight.planning.joint.steering import EQUALITY, MAX_CONSTRAINTS, Constraint, Steering
from flight.planning.records import Attitude, Settings
from flight.planning.sensitivity import Row, SensitivityTable

MAX_SPANS = 12
MAX_TRIES = 4
ROWS = 128
NOTICING_S = 3.0
"""A loss is followed by this much more while it is noticed and planned for, and by any warm-up."""
OVERHANG_S = 3.0
"""A span goes on past its danger, which a burn moves: or a sliver of thrust would be left behind it."""
SPARE = 1.03
"""Moving the burn turns its best direction a little, so the next plan is asked for this much more."""
PARTIAL_SHARE = 0.9
"""Of the thrust that there is time for beyond a burn's own."""


class Pass(IntEnum):
    PLAIN = 0
    RESERVED = 1
    PARTIAL = 2  # there is no time for the whole reserve: the least fuel that leaves what there is time for
    HURRIED = 3  # the least fuel from the first chance
    AGAIN = 4  # the plain one


class Reserve(Record):
    attempt: Pass
    tries: int
    start_s: float  # about when a burn with the whole reserve starts
    count: int
    spans: Annotated[Array[Window], MAX_SPANS]
    partial_starts_s: Annotated[Array[float], MAX_SPANS]


class Danger(Value):
    constraint: Constraint
    held_rtn: Vec3  # zero if the attitude is free


@inlined
def begin_reserve(reserve: Reserve) -> None:
    reserve.attempt, reserve.tries, reserve.count = Pass.PLAIN, 0, 0


@inlined
def is_short(reserve: Reserve) -> bool:
    return reserve.attempt.value >= Pass.PARTIAL.value


@inlined
def hurries(reserve: Reserve) -> bool:
    return reserve.attempt == Pass.PARTIAL or reserve.attempt == Pass.HURRIED


@outlined
def forbid_spans(windows: Windows, reserve: Reserve) -> None:
    for index in range(reserve.count):
        start_s, end_s = reserve.spans[index]
        partial = reserve.attempt == Pass.PARTIAL
        forbid(windows, Window(reserve.partial_starts_s[index] if partial else start_s, end_s))


@outlined
def guard(steering: Steering, obstacles: Obstacles, index: int, spare: float) -> None:
    """Have spans found for an obstacle too. `spare` is its excess in hand, for each m/s² of thrust."""
    if steering.count == MAX_CONSTRAINTS:
        return
    obstacle, constraint = obstacles.items[index], steering.constraints[steering.count]
    gradient, steering.count = excess_at(obstacles, obstacle, obstacle.flown_m).gradient, steering.count + 1
    constraint.obstacle, constraint.time_s, constraint.multiplier = index, obstacle.time_s, 1.0
    constraint.weights, constraint.relief = (
        -(gradient.x * obstacle.minor + gradient.y * obstacle.major),
        spare,
    )


@outlined
def _gain(grid: Grid, row: Row, danger: Danger) -> float:
    primer = primer_of(gauss_of(grid, row), danger.constraint.weights)
    return (
        max(dot(primer, danger.held_rtn), 0.0)
        if dot(danger.held_rtn, danger.held_rtn) > 0.0
        else norm(primer)
    )


@onboard
def _worst_loss(
    grid: Grid, table: SensitivityTable, danger: Danger, times_s: tuple[float, float], extends: bool
) -> tuple[float, float]:
    """For a burn's start and the time lost: the most that may be lost, and the start that makes up for it."""
    start_s, lost_s = times_s
    total_s = total = tail_s = tail = worst = extra = 0.0
    behind, reached_s = 0, start_s
    for index in range(MAX_SEGMENTS):
        if not has_row(grid, table, index) or (
            table.rows[index].end_s <= start_s and not (extends and extra < worst)
        ):
            break
        row = table.rows[index]
        gain, span_s, reached_s = _gain(grid, row, danger), row.end_s - row.start_s, row.start_s
        total_s, total = total_s + span_s, total + gain * span_s
        extra += gain * max(min(row.end_s, start_s) - row.start_s, 0.0)
        for _ in range(index + 1 - behind):
            row = table.rows[behind]
            gain, span_s = _gain(grid, row, danger), row.end_s - row.start_s
            if tail_s + span_s > total_s - lost_s:
                break
            tail_s, tail, behind = tail_s + span_s, tail + gain * span_s, behind + 1
        worst = max(worst, total - tail - gain * max(total_s - lost_s - tail_s, 0.0))
    return worst, reached_s


@onboard
def _span_worth(grid: Grid, table: SensitivityTable, danger: Danger, worth: float) -> float:
    """The start of the latest span that is worth this much."""
    start_s = grid.latest_s
    for index in range(MAX_SEGMENTS):
        if not (worth > 0.0 and has_row(grid, table, index)):
            break
        row = table.rows[index]
        gain = _gain(grid, row, danger)
        start_s = max(row.start_s, row.end_s - worth / gain) if gain > 0.0 else row.start_s
        worth -= gain * (row.end_s - row.start_s)
    return start_s


@onboard
def _unused_worth(grid: Grid, table: SensitivityTable, danger: Danger, burn: Burn, most: float) -> float:
    """Of the time in which thrust is allowed and the burn has none, up to a limit."""
    worth = 0.0
    for index in range(MAX_SEGMENTS):
        if not (worth < most and has_row(grid, table, index)):
            break
        row = table.rows[index]
        idle_s = row.end_s - row.start_s
        for place in range(first_after(burn, row.start_s), MAX_SEGMENTS):
            start_s, end_s, _ = burn.segments[place]
            if start_s >= row.end_s:
                break
            idle_s -= min(end_s, row.end_s) - max(start_s, row.start_s)
        worth += _gain(grid, row, danger) * idle_s
    return min(worth, most)


@onboard
def _main_direction(burn: Burn, first: int, until_s: float) -> Vec3:
    """Of the longest segment before a time."""
    direction_rtn, longest_s = burn.segments[first].direction_rtn, 0.0
    for index in range(first, MAX_SEGMENTS):
        start_s, end_s, its_rtn = burn.segments[index]
        if min(end_s, until_s) - start_s > longest_s:
            direction_rtn, longest_s = its_rtn, min(end_s, until_s) - start_s
    return direction_rtn


@onboard
def _keep_span(reserve: Reserve, span: Window, partial_start_s: float) -> None:
    """Spans only grow from one try to the next, or two dangers could take turns to lose theirs."""
    place = reserve.count
    for index in range(reserve.count):
        place = index if abs(reserve.spans[index].end_s - span.end_s) < OVERHANG_S else place
    if place < MAX_SPANS:
        start_s = min(span.start_s, reserve.spans[place].start_s) if place < reserve.count else span.start_s
        reserve.spans[place], reserve.partial_starts_s[place] = Window(start_s, span.end_s), partial_start_s
        reserve.count = max(reserve.count, place + 1)


@outlined
def find_spans(
    reserve: Reserve,
    grid: Grid,
    table: SensitivityTable,
    flown: tuple[Steering, Burn, int],
    settings: Settings,
) -> bool:
    """For the constraints that bind a burn whose own segments start at an index. True if it uses any span.

    The grid has the operator's windows, and loses its rows.
    """
    steering, burn, first = flown
    lost_s, latest_s, used = settings.reserve_s + settings.warm_up_s + NOTICING_S, grid.latest_s, False
    reserve.start_s = start_s = burn.segments[first].start_s
    for index in range(steering.count):
        constraint = steering.constraints[index]
        binds = (
            constraint.obstacle != EQUALITY and constraint.multiplier > 0.0 and constraint.time_s > start_s
        )
        if not binds:
            continue
        grid.latest_s = end_s = min(constraint.time_s, latest_s)
        held_rtn = ZERO if settings.attitude == Attitude.FREE else _main_direction(burn, first, end_s)
        danger = Danger(constraint, held_rtn)
        grid.step_s = (end_s - start_s + 2.0 * lost_s) / ROWS
        refocus(grid, table, Focus(0.0, 0.0))
        worth, reached_s = _worst_loss(grid, table, danger, (start_s, lost_s), reserve.attempt == Pass.PLAIN)
        worth, table.effort = worth - constraint.relief, table.effort + ROWS
        if worth <= 0.0:
            continue
        unused = _unused_worth(grid, table, danger, burn, worth / PARTIAL_SHARE)
        grid.step_s = min(grid.step_s, 0.25 * lost_s)
        refocus(grid, table, Focus(0.0, 0.0))
        following = first_after(burn, _span_worth(grid, table, danger, worth))
        used = used or (following < MAX_SEGMENTS and burn.segments[following].start_s < end_s)
        span = Window(_span_worth(grid, table, danger, SPARE * worth), end_s + OVERHANG_S)
        _keep_span(reserve, span, _span_worth(grid, table, danger, PARTIAL_SHARE * unused))
        reserve.start_s = min(reserve.start_s, reached_s)
    return used


@onboard
def after_measuring(reserve: Reserve, used: bool, earliest_s: float, least_fuel: bool) -> bool:
    """True to plan again, as `attempt` now says. No thrust can be earlier than `earliest_s`."""
    if not used or reserve.tries == MAX_TRIES:
        return False
    late = reserve.attempt == Pass.PLAIN and reserve.start_s <= earliest_s and not least_fuel
    reserve.attempt, reserve.tries = Pass.PARTIAL if late else Pass.RESERVED, reserve.tries + 1
    reserve.start_s = -UNLIMITED_S if least_fuel else reserve.start_s
    return True


@onboard
def after_failing(reserve: Reserve, least_fuel: bool, unsure: bool) -> bool:
    """True to plan again, as `attempt` now says. If `unsure`, least fuel may succeed where it failed."""
    if reserve.attempt == Pass.PLAIN and unsure and not least_fuel:
        reserve.attempt, reserve.start_s = Pass.HURRIED, -UNLIMITED_S
        return True
    if reserve.attempt == Pass.PLAIN or reserve.attempt == Pass.AGAIN:
        return False
    if reserve.attempt == Pass.RESERVED:
        reserve.attempt = Pass.PARTIAL
    else:
        hurry = reserve.attempt == Pass.PARTIAL and not least_fuel
        reserve.attempt, reserve.count = Pass.HURRIED if hurry else Pass.AGAIN, 0
    return True
