"""Thrust kept in hand: a span before each danger that the plan leaves unused, and a recovery may use.

The span is worth as much, toward that danger, as the most valuable stretch of thrust that may be lost. So
the burn starts earlier, and without a fault it also ends earlier.

    plain ─┬─ reserved ⟲ ─┬──────────────┬─
           └──────────────┴─ hurried ─ again
"""

from enum import IntEnum
from typing import Annotated

from flight.dynamics.burn import Burn, Window
from flight.dynamics.track import first_after
from flight.language import Array, Record, Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.vectors import Vec3, dot, norm
from flight.planning.joint.grid import Focus, Grid, gauss_of, has_row, primer_of, refocus
from flight.planning.joint.steering import EQUALITY, Constraint, Steering
from flight.planning.records import Attitude, Settings
from flight.planning.sensitivity import Row, SensitivityTable

MAX_SPANS = 12
MAX_TRIES = 3
ROWS = 128
NOTICING_S = 3.0
"""A loss is followed by this much more while it is noticed and planned for, and by any warm-up."""
OVERHANG_S = 3.0
"""A span goes on past its danger, which a burn moves: or a sliver of thrust would be left behind it."""
SPARE = 1.03
"""Moving the burn turns its best direction a little, so the next plan is asked for this much more."""


class Pass(IntEnum):
    PLAIN = 0
    RESERVED = 1
    HURRIED = 2  # there is no time for the whole reserve: the least fuel from the first chance
    AGAIN = 3  # the plain one


class Reserve(Record):
    attempt: Pass
    tries: int
    start_s: float  # about when a burn with the whole reserve starts
    count: int
    spans: Annotated[Array[Window], MAX_SPANS]


class Danger(Value):
    constraint: Constraint
    held_rtn: Vec3  # zero if the attitude is free


@inlined
def begin_reserve(reserve: Reserve) -> None:
    reserve.attempt, reserve.tries, reserve.count = Pass.PLAIN, 0, 0


@inlined
def is_short(reserve: Reserve) -> bool:
    return reserve.attempt == Pass.HURRIED or reserve.attempt == Pass.AGAIN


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
    start_s, reserve.count = burn.segments[first].start_s, 0
    reserve.start_s = start_s
    for index in range(steering.count):
        constraint = steering.constraints[index]
        binds = (
            constraint.obstacle != EQUALITY and constraint.multiplier > 0.0 and constraint.time_s > start_s
        )
        if not binds or reserve.count == MAX_SPANS:
            continue
        grid.latest_s = end_s = min(constraint.time_s, latest_s)
        last = burn.segments[max(first_after(burn, end_s) - 1, first)]
        danger = Danger(constraint, (0.0 if settings.attitude == Attitude.FREE else 1.0) * last.direction_rtn)
        grid.step_s = (end_s - start_s + 2.0 * lost_s) / ROWS
        refocus(grid, table, Focus(0.0, 0.0))
        worth, reached_s = _worst_loss(grid, table, danger, (start_s, lost_s), reserve.attempt == Pass.PLAIN)
        grid.step_s = min(grid.step_s, 0.25 * lost_s)
        refocus(grid, table, Focus(0.0, 0.0))
        following = first_after(burn, _span_worth(grid, table, danger, worth))
        used = used or (following < MAX_SEGMENTS and burn.segments[following].start_s < end_s)
        reserve.spans[reserve.count] = Window(
            _span_worth(grid, table, danger, SPARE * worth), end_s + OVERHANG_S
        )
        table.effort += ROWS
        reserve.count, reserve.start_s = reserve.count + 1, min(reserve.start_s, reached_s)
    return used


@onboard
def after_measuring(reserve: Reserve, used: bool, earliest_s: float, least_fuel: bool) -> bool:
    """True to plan again, as `attempt` now says. No thrust can be earlier than `earliest_s`."""
    if not used or reserve.tries == MAX_TRIES:
        return False
    late = reserve.attempt == Pass.PLAIN and reserve.start_s <= earliest_s and not least_fuel
    reserve.attempt, reserve.tries = Pass.HURRIED if late else Pass.RESERVED, reserve.tries + 1
    reserve.count = 0 if late else reserve.count
    return True


@onboard
def after_failing(reserve: Reserve, least_fuel: bool) -> bool:
    """True to plan again, as `attempt` now says."""
    if reserve.attempt == Pass.PLAIN or reserve.attempt == Pass.AGAIN:
        return False
    hurries = reserve.attempt == Pass.RESERVED and not least_fuel
    reserve.attempt, reserve.count = Pass.HURRIED if hurries else Pass.AGAIN, 0
    return True
