"""Which side to pass each obstacle: a depth-first search, in which each convex problem bounds those below it.

An obstacle joins only when a solution runs into it. If no choice keeps every limit, a second search finds
the least total risk, and then the least that the obstacles which could not be cleared leave for the rest.
"""

from typing import Annotated

from flight.language import F32, Array, Record, Value, inlined, onboard, outlined
from flight.limits import UNLIMITED_S
from flight.numerics.vectors import Vec2, dot2
from flight.planning.joint.effects import displace
from flight.planning.joint.grid import refocus
from flight.planning.joint.obstacles import Kind, edge_toward, excess_at, riskiest_m, total_excess
from flight.planning.joint.relaxation import NO_COST, Cost, Relaxation, begin_round, has_equalities, relax_on
from flight.planning.joint.steering import EQUALITY, MAX_CONSTRAINTS, Pointing, Steering
from flight.planning.joint.survey import Survey
from flight.planning.joint.tangents import constraint_on, sides_of
from flight.planning.sensitivity import SensitivityTable

MAX_DEPTH = 12
MAX_ROUNDS, MAX_RISK_ROUNDS, MAX_NODE_ROUNDS = 1200, 160, 12
MAX_RELIEFS = 3
ANY_SIDE = -1
SAME_START = 2e-3
"""Of the lead. Starts that are this close are told apart by their fuel."""
SETTLED = 3e-4
"""Tangents are moved until that would save under this share of the cost."""
TURNING_GAIN = 0.02
"""What another round may save where that cannot be estimated."""
OPTIMISM = 4.0
"""Moving them again and again may save this many times what one move does."""
SHALLOW = 0.6
"""A position this far out toward an obstacle's edge has chosen its side."""
MINOR_PEAK, NEAR_LIMIT = -2.0, -0.02
"""The excesses at which a peak matters to a shared limit, and at which that limit matters."""
RELIEF_SHARE, RELIEF_SPARE = 0.01, 0.02
WORST = Cost(1e300, UNLIMITED_S, -UNLIMITED_S, UNLIMITED_S)


class Memory(Value):
    """Of a constraint, enough to start its problem again."""

    ray_x_m: F32
    ray_y_m: F32
    time_multiplier: F32
    fuel_multiplier: F32


class Choice(Record):
    """A side that is still to be tried."""

    obstacle: int
    count: int
    ray_m: Vec2
    memories: Annotated[Array[Memory], MAX_CONSTRAINTS]


class Sides(Record):
    first_side: int  # that the first obstacle must be passed by, or ANY_SIDE
    local: bool  # the constraints came from a burn that was flown, which has chosen the near obstacles' sides
    complete: bool  # no choice has been left out
    proved: bool  # that no choice keeps every limit
    reliefs: int
    rounds: int
    node_rounds: int
    depth: int
    last_cost: Cost
    best_cost: Cost
    root: Choice
    choices: Annotated[Array[Choice], MAX_DEPTH]
    best: Steering
    relaxation: Relaxation


@onboard
def is_better(cost: Cost, other: Cost, least_fuel: bool, share: float) -> bool:
    """Whether a cost is below another, less a share of it."""
    if cost.risk > 0.0 or other.risk > 0.0:
        return cost.risk < (1.0 - share) * other.risk
    later_s = cost.start_s - other.start_s - share * cost.lead_s
    if least_fuel or abs(later_s) <= SAME_START * min(cost.lead_s, other.lead_s):
        return cost.burn_s < (1.0 - share) * other.burn_s
    return later_s > 0.0


@onboard
def _remember(choice: Choice, steering: Steering) -> None:
    choice.count = steering.count
    for index in range(steering.count):
        each = steering.constraints[index]
        ours, other = each.multiplier, each.other_multiplier
        choice.memories[index] = Memory(
            each.ray_m.x,
            each.ray_m.y,
            other if steering.least_fuel else ours,
            ours if steering.least_fuel else other,
        )


@onboard
def _recall(choice: Choice, steering: Steering) -> None:
    steering.count, steering.least_fuel = choice.count, False
    for index in range(choice.count):
        each, memory = steering.constraints[index], choice.memories[index]
        each.ray_m = Vec2(memory.ray_x_m, memory.ray_y_m)
        each.multiplier, each.other_multiplier = memory.time_multiplier, memory.fuel_multiplier


@outlined
def constrain(steering: Steering, survey: Survey, obstacle: int, ray_m: Vec2) -> None:
    """The caller sees that there is room."""
    paired = survey.obstacles.margin > 0.0
    for index in range(1 + paired):
        each = steering.constraints[steering.count]
        each.obstacle, each.level, each.ray_m = obstacle, 2.0 * index - 1.0 if paired else 0.0, ray_m
        each.relief = each.multiplier = each.other_multiplier = 0.0
        steering.count += 1


@outlined
def _worst_obstacle(sides: Sides, survey: Survey) -> int:
    """Of those that the solution runs into, and that have no constraint; or −1."""
    obstacles, chosen, worst = survey.obstacles, -1, MINOR_PEAK
    for index in range(obstacles.count):
        obstacle = obstacles.items[index]
        if constraint_on(sides.relaxation.steering, index) < 0:
            excess = excess_at(obstacles, obstacle, riskiest_m(obstacles, obstacle)).value
            shared = obstacle.kind == Kind.CURVED and excess > worst
            if excess > worst and (excess > 0.0 or (shared and total_excess(obstacles, index) > NEAR_LIMIT)):
                chosen, worst = index, excess
    return chosen


@onboard
def _has_side(sides: Sides, survey: Survey, index: int) -> bool:
    steering, obstacle, chosen = sides.relaxation.steering, survey.obstacles.items[index], sides.local
    for each in range(steering.count):
        constraint = steering.constraints[each]
        chosen = chosen or (
            constraint.obstacle != EQUALITY
            and survey.obstacles.items[constraint.obstacle].event == obstacle.event
        )
    if not chosen:
        return False
    position_m = riskiest_m(survey.obstacles, obstacle)
    edge_m = edge_toward(survey.obstacles, obstacle, position_m, 0.0)
    return dot2(position_m, position_m) > SHALLOW * SHALLOW * dot2(edge_m, edge_m)


@inlined
def _enter(sides: Sides, survey: Survey, obstacle: int, ray_m: Vec2) -> None:
    constrain(sides.relaxation.steering, survey, obstacle, ray_m)
    sides.node_rounds, sides.last_cost, sides.relaxation.fresh = 0, WORST, True


@outlined
def _branch(sides: Sides, survey: Survey, table: SensitivityTable, index: int) -> None:
    steering, obstacle, aim = sides.relaxation.steering, survey.obstacles.items[index], sides.relaxation.aim
    if _has_side(sides, survey, index):
        _enter(sides, survey, index, riskiest_m(survey.obstacles, obstacle))
        return
    start_s = survey.grid.earliest_s if aim.least_fuel else min(steering.start_s, obstacle.time_s)
    near_m, far_m = sides_of(
        survey.obstacles, obstacle, survey.grid, table, (aim.accel_m_s2, start_s, aim.tangential)
    )
    if steering.count == 0 and sides.first_side != ANY_SIDE:
        near_m = far_m if sides.first_side else near_m
    elif sides.depth < MAX_DEPTH:
        choice, sides.depth = sides.choices[sides.depth], sides.depth + 1
        choice.obstacle, choice.ray_m = index, far_m
        _remember(choice, steering)
    else:
        sides.complete = False
    _enter(sides, survey, index, near_m)


@outlined
def _start(sides: Sides, survey: Survey, table: SensitivityTable) -> bool:
    """From the steering's constraints. False if there are none, and no obstacle is in the way."""
    relaxation, steering = sides.relaxation, sides.relaxation.steering
    sides.depth = sides.rounds = sides.node_rounds = 0
    sides.best_cost = sides.last_cost = WORST
    relaxation.useless_before_s, relaxation.fresh = -UNLIMITED_S, not sides.local
    _remember(sides.root, steering)
    if steering.count == 0:
        steering.start_s = survey.grid.latest_s
        displace(survey.obstacles, steering, survey.grid, table, relaxation.aim.accel_m_s2)
        index = _worst_obstacle(sides, survey)
        if index < 0:
            sides.best_cost = NO_COST
            return False
        _branch(sides, survey, table, index)
    begin_round(relaxation, survey)
    return True


@onboard
def begin_sides(sides: Sides, survey: Survey, table: SensitivityTable, first_side: int, local: bool) -> bool:
    """False if there is nothing to search for."""
    sides.first_side, sides.local, sides.complete, sides.proved = first_side, local, True, False
    sides.reliefs, sides.relaxation.least_risk = 0, False
    return _start(sides, survey, table)


@onboard
def restore(steering: Steering, survey: Survey, table: SensitivityTable) -> None:
    """Make the grid the one that a steering law was solved on."""
    ours, theirs = survey.grid.focus, steering.focus
    if ours.anchor_s != theirs.anchor_s or ours.step_s != theirs.step_s:
        refocus(survey.grid, table, theirs)


@onboard
def _relieve(sides: Sides, survey: Survey, table: SensitivityTable) -> None:
    """Allow the obstacles that carry the least total risk their share of it."""
    steering, obstacles, total = sides.relaxation.steering, survey.obstacles, 0.0
    displace(obstacles, steering, survey.grid, table, sides.relaxation.aim.accel_m_s2)
    for index in range(steering.count):
        total += steering.constraints[index].multiplier
    for index in range(steering.count):
        each, share = steering.constraints[index], 0.0
        for other in range(steering.count):
            peer = steering.constraints[other]
            alike = peer.event == each.event and peer.kind == each.kind == Kind.CURVED
            share += peer.multiplier if alike or peer.obstacle == each.obstacle else 0.0
        if share > RELIEF_SHARE * total:
            each.relief = max(each.relief, total_excess(obstacles, each.obstacle) + RELIEF_SPARE)


@outlined
def _next_search(sides: Sides, survey: Survey, table: SensitivityTable) -> bool:
    """After one search has ended. False if the steering is now the answer."""
    relaxation, found = sides.relaxation, sides.best_cost.risk < WORST.risk
    if found:
        relaxation.steering = sides.best
        restore(relaxation.steering, survey, table)
    if not (found or relaxation.least_risk or has_equalities(relaxation.steering)):
        sides.proved = sides.proved or (sides.complete and sides.reliefs == 0)
        relaxation.least_risk = True
        _recall(sides.root, relaxation.steering)
        return _start(sides, survey, table)
    if not (found and relaxation.least_risk and sides.reliefs < MAX_RELIEFS):
        return False
    _relieve(sides, survey, table)
    sides.reliefs, sides.local, relaxation.least_risk = sides.reliefs + 1, True, False
    return _start(sides, survey, table)


@inlined
def _is_in_the_running(sides: Sides, share: float) -> bool:
    """Whether the last cost, less a share, beats the best so far."""
    relaxation = sides.relaxation
    if relaxation.cost.risk > 0.0 and not relaxation.least_risk:
        return share > 1.0
    return not is_better(sides.best_cost, relaxation.cost, relaxation.aim.least_fuel, share)


@outlined
def _settle_round(sides: Sides, survey: Survey, table: SensitivityTable) -> bool:
    """Go deeper, or move the tangents. False if nothing more is to be had of this choice."""
    relaxation, steering, cost = sides.relaxation, sides.relaxation.steering, sides.relaxation.cost
    falling = is_better(cost, sides.last_cost, relaxation.aim.least_fuel, SETTLED)
    sides.node_rounds, sides.last_cost = sides.node_rounds + 1, cost
    turning = relaxation.aim.pointing == Pointing.HELD and not relaxation.aim.tangential
    gain = max(relaxation.gain, TURNING_GAIN if turning or relaxation.least_risk else 0.0)
    movable = falling and gain > SETTLED and sides.node_rounds < MAX_NODE_ROUNDS
    if not _is_in_the_running(sides, 0.0):
        return movable and _is_in_the_running(sides, OPTIMISM * gain)
    index = _worst_obstacle(sides, survey)
    if index >= 0 and steering.count + 1 + (survey.obstacles.margin > 0.0) <= MAX_CONSTRAINTS:
        _branch(sides, survey, table, index)
        return True
    sides.complete = sides.complete and index < 0
    if movable:
        return True
    sides.best, sides.best_cost = steering, cost
    if cost.risk == 0.0:
        relaxation.useless_before_s = cost.start_s - 2.0 * SAME_START * cost.lead_s
    return False


@outlined
def search_on(sides: Sides, survey: Survey, table: SensitivityTable) -> bool:
    """One pass. False once `relaxation.steering` is the answer, at `best_cost`."""
    relaxation = sides.relaxation
    if relax_on(relaxation, survey, table):
        return True
    sides.rounds += 1
    if not _settle_round(sides, survey, table):
        spent = sides.rounds > (MAX_RISK_ROUNDS if relaxation.least_risk else MAX_ROUNDS)
        if sides.depth == 0 or spent:
            sides.complete = sides.complete and sides.depth == 0
            return _next_search(sides, survey, table)
        sides.depth -= 1
        choice = sides.choices[sides.depth]
        _recall(choice, relaxation.steering)
        _enter(sides, survey, choice.obstacle, choice.ray_m)
    begin_round(relaxation, survey)
    return True
