"""All of the planner's memory, and the stage that it has reached."""

from enum import IntEnum

from flight.guidance.correction import Correction
from flight.guidance.expansion import Tilt
from flight.guidance.problem import Problem
from flight.guidance.records import (
    Plan,
    Request,
    Status,
)
from flight.guidance.search import Search
from flight.guidance.sweep import (
    Steering,
    Sweep,
)
from flight.guidance.verification import Verification
from flight.language import Record, inlined


class Stage(IntEnum):
    DONE = 0
    ASSESS = 1
    SURVEY = 2
    SEARCH = 3
    RECENTRE = 4
    CHALLENGE = 5
    DESIGN = 6
    VERIFY = 7
    FINISH = 8


class Attempt(Record):
    """One try at a burn, by one rule and within one earliest start."""

    greedy: bool
    best_effort: bool  # the target is out of reach, and the region is a contour of what is not
    recentrings: int
    challengers: int  # weighed so far
    challenger: Steering  # the best of them
    challenger_lead_s: float
    steering: Steering
    designed: Status
    designed_clearance: float
    correction: Correction
    verification: Verification


class Planner(Record):
    """Fill `request`, call `plan`, read `plan`. The rest is working memory."""

    request: Request
    plan: Plan
    stage: Stage
    effort: int  # of the last stage, so that a caller can ration its time
    reached: bool
    failure: Status  # what to say if the target is not reached
    flown_clearance: float  # without a burn
    attempt: Attempt
    problem: Problem
    tilt: Tilt
    sweep: Sweep
    search: Search


@inlined
def stop(planner: Planner, status: Status) -> Stage:
    planner.plan.summary.status = status
    return Stage.DONE
