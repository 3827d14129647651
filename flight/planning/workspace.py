"""All of the planner's memory, and the stage that it has reached."""

from enum import IntEnum

from flight.dynamics.burn import Windows
from flight.dynamics.orbit import State
from flight.language import Record, inlined
from flight.planning.correction import Correction
from flight.planning.joint.assessment import Assessor
from flight.planning.joint.homing import Homing
from flight.planning.joint.optimiser import Optimiser
from flight.planning.joint.reserve import Reserve
from flight.planning.records import Plan, Request, Settings
from flight.planning.search import Search
from flight.planning.sensitivity import SensitivityTable
from flight.planning.verification import Verification
from flight.status import Status
from flight.sweep.backward import (
    Steering,
    Sweep,
)
from flight.sweep.expansion import Tilt
from flight.sweep.problem import Problem


class Stage(IntEnum):
    DONE = 0
    ASSESS = 1
    TABULATE = 2
    SEARCH = 3
    RECENTRE = 4
    COMPARE = 5
    DESIGN = 6
    VERIFY = 7
    SWEPT = 8
    WEIGH = 9
    CONFIRM = 10
    OPTIMISE = 11
    FINISH = 12
    RETURN = 13
    RESERVE = 14
    PLANNED = 15
    PREDICT = 16


class Attempt(Record):
    """One try at a burn, by one rule and within one earliest start."""

    greedy: bool
    best_effort: bool  # the target is out of reach, and the region is a contour of what is not
    recentrings: int
    candidates: int  # weighed so far
    candidate: Steering  # the best of them
    candidate_lead_s: float
    steering: Steering
    designed: Status
    designed_clearance: float
    correction: Correction
    verification: Verification


class Joint(Record):
    table: SensitivityTable
    optimiser: Optimiser


class Tools(Record):
    """Only one is in use at a time. Both begin with the table, which they share."""

    overlaid = True
    search: Search
    joint: Joint


class Given(Record):
    """What planning with a reserve changes in the request, and puts back."""

    settings: Settings
    windows: Windows


class Planner(Record):
    """Fill `request`, call `plan`, read `plan`. The rest is working memory."""

    request: Request
    plan: Plan
    stage: Stage
    effort: int  # of the last stage, so that a caller can ration its time
    reached: bool
    failure: Status  # what to say if the target is not reached
    flown_clearance: float  # without a burn
    horizon_s: float  # the earliest start, whatever the clock says
    swept: bool  # the burn is the sweep's
    tightenings: int
    flown: State  # the satellite at TCA, after the burn
    attempt: Attempt
    problem: Problem
    tilt: Tilt
    sweep: Sweep
    tools: Tools
    assessor: Assessor
    given: Given
    reserve: Reserve
    homing: Homing


@inlined
def optimiser_of(planner: Planner) -> Optimiser:
    return planner.tools.joint.optimiser


@inlined
def table_of(planner: Planner) -> SensitivityTable:
    return planner.tools.joint.table


@inlined
def stop(planner: Planner, status: Status) -> Stage:
    planner.plan.summary.status = status
    return Stage.DONE
