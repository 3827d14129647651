"""The backward sweep of Pavanello, de Veld and Armellin: stack thrust from TCA until it is enough."""

from enum import IntEnum
from math import sqrt

from flight.dynamics.burn import Burn, Segment, Windows, cut, empty, prepend
from flight.dynamics.flow import Expansion, begin_step, copy_expansion, end_step, pull_back
from flight.dynamics.orbit import MAX_STEPS
from flight.language import Record, Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.numerics.roots import enclose, guess, narrow
from flight.numerics.vectors import ZERO, Vec2, Vec3, dot, dot2, per_norm
from flight.risk.conjunction import Outcome
from flight.risk.encounter import describe
from flight.risk.region import Region, clearances2, contour_normal
from flight.status import Status
from flight.sweep.expansion import MAJOR, METRIC, MINOR, SHIFT
from flight.sweep.problem import Problem, interval_before

ZERO_MISS_M = 1e-6
"""Below this the position is rounding noise, and gives no direction to leave by."""
MAX_TRIMS = 40
TRIM_TOLERANCE = 1e-6
"""Of the clearance that the burn must gain."""
SHARE_STEPS = 400
TRANSVERSE = Vec3(0.0, 1.0, 0.0)


class Rule(IntEnum):
    GREEDY = 0  # along Zᵀg, with g the metric's gradient at the position reached so far
    NORMAL = 1  # along Zᵀn, with one n for the whole burn
    HELD = 2  # along one direction


class Steering(Value):
    rule: Rule
    normal: Vec2
    direction_rtn: Vec3


GREEDY = Steering(Rule.GREEDY, Vec2(0.0, 0.0), TRANSVERSE)


class Frontier(Record):
    """How far back the sweep has come."""

    expansion: Expansion
    time_s: float
    intervals: int
    clearance: float
    best_clearance: float
    best_time_s: float


class Sweep(Record):
    steps: int  # taken, for whoever rations the time
    origin: Expansion  # at TCA
    now: Frontier
    # Checkpoints at the ends of the two intervals swept last, by how many had been swept before.
    even: Frontier
    odd: Frontier
    marked: int  # that count, for the later of them


@inlined
def _copy(target: Frontier, source: Frontier) -> None:
    copy_expansion(target.expansion, source.expansion)
    target.time_s, target.intervals, target.clearance = source.time_s, source.intervals, source.clearance
    target.best_clearance, target.best_time_s = source.best_clearance, source.best_time_s


@outlined
def _mark_even(work: Sweep) -> None:
    """Apart from its twin, or the compiler merges them into a copy that does not vectorise."""
    _copy(work.even, work.now)


@outlined
def _mark_odd(work: Sweep) -> None:
    _copy(work.odd, work.now)


@inlined
def _mark(work: Sweep) -> None:
    work.marked = work.now.intervals
    if work.marked & 1:
        _mark_odd(work)
    else:
        _mark_even(work)


@outlined
def _go_back(work: Sweep) -> None:
    if work.marked & 1:
        _copy(work.now, work.odd)
    else:
        _copy(work.now, work.even)


@inlined
def _checkpoint(work: Sweep) -> Frontier:
    return work.odd if work.marked & 1 else work.even


@inlined
def position_m(work: Sweep) -> Vec2:
    polynomials = work.now.expansion.polynomials
    return Vec2(polynomials[MINOR].c, polynomials[MAJOR].c)


@inlined
def tilt_offset_m(work: Sweep, region: Region) -> float:
    """How far the B-plane's tilt has in effect moved the position against the contour."""
    polynomials = work.now.expansion.polynomials
    return region.covariance_share * (polynomials[METRIC].c - polynomials[MINOR].c)


@inlined
def _primer(work: Sweep, region: Region, aim: Vec2, by_pc: bool) -> Vec3:
    """Zᵀ aim, for the step under way, with the minor coordinate as either metric sees it."""
    gains = work.now.expansion.gains
    minor = gains[MINOR] + region.covariance_share * (gains[METRIC] - gains[MINOR]) if by_pc else gains[MINOR]
    return aim.x * minor + aim.y * gains[MAJOR]


@inlined
def _clearances2(work: Sweep, problem: Problem) -> Vec2:
    return clearances2(problem.region, position_m(work), tilt_offset_m(work, problem.region))


@outlined
def restart(work: Sweep, problem: Problem) -> None:
    """Go back to TCA."""
    now = work.now
    copy_expansion(now.expansion, work.origin)
    now.time_s, now.intervals = 0.0, 0
    by_miss, by_pc = _clearances2(work, problem)
    now.clearance = now.best_clearance = sqrt(min(by_miss, by_pc))
    now.best_time_s = 0.0


@inlined
def _step_back(work: Sweep, problem: Problem, time_s: float, thrust_rtn: Vec3) -> bool:
    """Move the frontier toward an earlier time. True once it is there."""
    now = work.now
    if time_s < now.time_s:
        steps, left_s = pull_back(
            now.expansion, now.time_s - time_s, thrust_rtn, problem.encounter.oblateness_m2
        )
        now.time_s, work.steps = time_s + left_s, work.steps + steps
    return now.time_s <= time_s


@inlined
def uphill(region: Region, position: Vec2, tilt_m: float) -> tuple[Vec2, bool]:
    """The gradient of whichever metric is further from its target, and whether that is the probability."""
    if dot2(position, position) < ZERO_MISS_M * ZERO_MISS_M:
        return Vec2(1.0, 0.0), False
    if not region.has_contour:
        return position, False
    if region.miss_m > 0.0:
        by_miss, by_pc = clearances2(region, position, tilt_m)
        if by_miss < by_pc:
            return position, False
    return contour_normal(region, Vec2(position.x + tilt_m, position.y)), True


@inlined
def along(gain_rtn: Vec3) -> Vec3:
    """The unit vector of a gain. Where no direction gains anything, any will do."""
    return per_norm(gain_rtn) * gain_rtn if dot(gain_rtn, gain_rtn) > 1e-200 else TRANSVERSE


@inlined
def _steer(work: Sweep, problem: Problem, start_s: float, steering: Steering) -> Vec3:
    """Thrust along the primer vector. An interval of several steps is gone through once just to find it."""
    now, region, oblateness_m2 = work.now, problem.region, problem.encounter.oblateness_m2
    aim, by_pc = steering.normal, region.miss_m == 0.0
    if steering.rule == Rule.GREEDY:
        aim, by_pc = uphill(region, position_m(work), tilt_offset_m(work, region))
    left_s = begin_step(now.expansion, now.time_s - start_s, oblateness_m2)
    primer = _primer(work, region, aim, by_pc)
    if left_s == 0.0:
        direction_rtn = along(primer)
        end_step(now.expansion, problem.accel_m_s2 * direction_rtn)
        now.time_s, work.steps = start_s, work.steps + 1
        return direction_rtn
    for step in range(MAX_STEPS):
        left_s = begin_step(now.expansion, left_s, oblateness_m2)
        primer += _primer(work, region, aim, by_pc)
        work.steps += step & 1
        if left_s == 0.0:
            break
    _go_back(work)
    return along(primer)


@outlined
def _thrust_from(work: Sweep, problem: Problem, start_s: float, steering: Steering) -> Vec3:
    """Thrust from a time up to the frontier, which is the checkpoint, and return the direction."""
    held = steering.rule == Rule.HELD
    direction_rtn = steering.direction_rtn if held else _steer(work, problem, start_s, steering)
    _step_back(work, problem, start_s, problem.accel_m_s2 * direction_rtn)
    by_miss, by_pc = _clearances2(work, problem)
    work.now.clearance = sqrt(min(by_miss, by_pc))
    return direction_rtn


@onboard
def _trim(work: Sweep, problem: Problem, steering: Steering, whole: Segment, goal: Vec2) -> Segment:
    """Shorten the last interval until the clearance lands on `goal.x`, to within `goal.y`."""
    if steering.rule == Rule.GREEDY:  # the paper keeps the direction of the whole interval
        steering = Steering(Rule.HELD, steering.normal, whole.direction_rtn)
    bracket = enclose(
        whole.end_s, _checkpoint(work).clearance - goal.x, whole.start_s, work.now.clearance - goal.x
    )
    trimmed = whole
    for _ in range(MAX_TRIMS):
        start_s = guess(bracket)
        if abs(work.now.clearance - goal.x) <= goal.y or not whole.start_s < start_s < whole.end_s:
            break
        _go_back(work)
        trimmed = Segment(start_s, whole.end_s, _thrust_from(work, problem, start_s, steering))
        bracket = narrow(bracket, start_s, work.now.clearance - goal.x)
    return trimmed


@outlined
def sweep(
    work: Sweep, problem: Problem, windows: Windows, steering: Steering, goal: float, burn: Burn
) -> Status:
    """Stack thrust backward from the frontier until the predicted clearance reaches `goal`.

    If it never does, the burn starts where the clearance was greatest. After a share of the work it
    returns `WORKING`, and goes on when it is called again.
    """
    now, enough = work.now, work.steps + SHARE_STEPS
    cut(burn, now.time_s)
    for _ in range(MAX_SEGMENTS + 1):
        interval = interval_before(problem, windows, now.time_s)
        if not interval.start_s < interval.end_s:
            cut(burn, now.best_time_s)
            return Status.UNREACHABLE
        if now.intervals == MAX_SEGMENTS:
            break
        if work.steps >= enough or not _step_back(work, problem, interval.end_s, ZERO):
            return Status.WORKING
        _mark(work)
        segment = Segment(
            interval.start_s, interval.end_s, _thrust_from(work, problem, interval.start_s, steering)
        )
        now.intervals += 1
        if now.clearance >= goal:
            if not problem.whole_intervals:
                segment = _trim(
                    work, problem, steering, segment, Vec2(goal, TRIM_TOLERANCE * problem.shortfall)
                )
            prepend(burn, segment)
            return Status.PLANNED
        prepend(burn, segment)
        if now.clearance > now.best_clearance:
            now.best_clearance, now.best_time_s = now.clearance, now.time_s
    empty(burn)
    return Status.DOES_NOT_FIT


@onboard
def rewind(work: Sweep, problem: Problem, goal: float) -> None:
    """Prepare to sweep again to a slightly different goal, keeping all the intervals that still hold."""
    if _checkpoint(work).best_clearance >= goal and work.marked > 0:
        work.marked -= 1
    if _checkpoint(work).best_clearance < goal and _checkpoint(work).intervals == work.marked:
        _go_back(work)
    else:
        restart(work, problem)


@outlined
def follow_on(work: Sweep, problem: Problem, burn: Burn, accel_m_s2: float) -> bool:
    """From a restart, sweep along a burn that is already decided. False once it has reached the start."""
    enough = work.steps + SHARE_STEPS
    for index in range(MAX_SEGMENTS - 1 - work.now.intervals, burn.first - 1, -1):
        start_s, end_s, direction_rtn = burn.segments[index]
        if work.steps >= enough or not (
            _step_back(work, problem, end_s, ZERO)
            and _step_back(work, problem, start_s, accel_m_s2 * direction_rtn)
        ):
            return True
        work.now.intervals += 1
    return False


@outlined
def prediction(work: Sweep, problem: Problem) -> Outcome:
    """The outcome that the polynomials' constant parts give."""
    position, polynomials, encounter = position_m(work), work.now.expansion.polynomials, problem.encounter
    tilted = Vec2(polynomials[METRIC].c, position.y)
    return describe(encounter, position, tilted, encounter.disc, polynomials[SHIFT].c)
