"""The flight code's entry points for the ground, which plans and simulates by calling it."""

from collections.abc import Callable
from typing import Any

from flight.app.step import dropped, measure, restore, start, step, unstored, withdraw
from flight.dynamics import propagation
from flight.dynamics.burn import Burn, Segment
from flight.dynamics.orbit import Dynamics, State, oblateness
from flight.language import Array, Record, onboard
from flight.limits import MAX_SEGMENTS
from flight.numerics.vectors import Vec2, Vec3, dot
from flight.planning.joint.assessment import (
    Assessment,
    Assessor,
    assess_on,
    begin_assessment,
    is_calm,
    meets,
    result_of,
    risk_of,
    targets_of,
)
from flight.planning.planner import MAX_ADVANCES, advance_plan, begin_plan, observe, set_problem
from flight.planning.records import Settings, Summary
from flight.planning.verification import flown
from flight.planning.workspace import Planner
from flight.risk.conjunction import UNKNOWN, Conjunction, Covariances, Outcome
from flight.risk.curved import MAX_SAMPLES, Curved, begin_curved, curved_on, rate_here, sample_at
from flight.risk.probability import Disc, disc_integral
from flight.status import Status
from flight.sweep.backward import follow_on, prediction, restart


class Leg(Record):
    """A state, to be moved over a span under constant RTN thrust."""

    state: State
    duration_s: float
    thrust_rtn_m_s2: Vec3
    dynamics: Dynamics


EFFORT_PER_CALL = 200_000
"""Some tens of milliseconds, after which the caller gets its chance to be interrupted."""


class Answered(Record):
    summary: Summary
    widest_turn: float  # the longest chord from one segment's direction to the next's, squared
    segments_end: int  # in the batch's segments, where the row before's end is its start


class Batch(Record):
    count: int
    done: int
    room: int  # for segments
    kept: int
    least_turn: float  # the segments are kept of the burns whose `widest_turn` is at least this


@onboard
def _widest_turn(burn: Burn) -> float:
    widest = 0.0
    for index in range(burn.first + 1, MAX_SEGMENTS):
        turn = burn.segments[index].direction_rtn - burn.segments[index - 1].direction_rtn
        widest = max(widest, dot(turn, turn))
    return widest


@onboard
def plan_batch(
    planner: Planner,
    batch: Batch,
    conjunctions: Array[Conjunction],
    answers: Array[Answered],
    segments: Array[Segment],
) -> None:
    """Answer `planner.request` for each conjunction in turn, while the effort and the room last.

    The last answer is also in `planner.plan`. A single plan is a batch of one, so that the planner is
    compiled only once.
    """
    burn, effort = planner.plan.burn, 0
    for index in range(batch.done, batch.count):
        if effort > EFFORT_PER_CALL or batch.kept + MAX_SEGMENTS > batch.room:
            return
        planner.request.conjunction = conjunctions[index]
        begin_plan(planner)
        for _ in range(MAX_ADVANCES):
            status = advance_plan(planner)
            effort += planner.effort
            if status != Status.WORKING:
                break
        answer = answers[index]
        answer.summary, answer.widest_turn = planner.plan.summary, _widest_turn(burn)
        if answer.widest_turn >= batch.least_turn:
            for at in range(burn.first, MAX_SEGMENTS):
                segments[batch.kept + at - burn.first] = burn.segments[at]
            batch.kept += MAX_SEGMENTS - burn.first
        answer.segments_end, batch.done = batch.kept, index + 1


@onboard
def propagate(leg: Leg) -> None:
    leg.state = propagation.propagate(
        leg.state, leg.duration_s, leg.thrust_rtn_m_s2, oblateness(leg.dynamics)
    )


class Flight(Record):
    """A state at time zero, to be replaced by the one that a burn before then leads to."""

    state: State
    accel_m_s2: float
    dynamics: Dynamics
    burn: Burn


@onboard
def fly(flight: Flight) -> None:
    flight.state = propagation.fly(flight.state, flight.burn, flight.accel_m_s2, oblateness(flight.dynamics))


@onboard
def probability(
    minor_m: float, major_m: float, sigma_minor_m: float, sigma_major_m: float, hbr_m: float
) -> float:
    return disc_integral(Vec2(minor_m, major_m), Disc(hbr_m, sigma_minor_m, sigma_major_m)).pc


class Inspection(Record):
    """`assessor.threat`, and how it turns out under a burn."""

    settings: Settings
    burn: Burn
    assessor: Assessor
    result: Assessment
    risk: float
    meets_target: bool
    below_trigger: bool


@onboard
def inspect(job: Inspection) -> None:
    begin_assessment(job.assessor, job.settings)
    for _ in range(MAX_ADVANCES):
        if not assess_on(job.assessor, job.settings, job.burn):
            break
    if job.assessor.worst_curved > 0.0:  # the figure itself, without what a plan allows for its error
        job.assessor.worst_curved = job.assessor.pc_curved
    job.result = found = result_of(job.assessor)
    job.meets_target, job.below_trigger = meets(found, targets_of(job.settings)), is_calm(found, job.settings)
    job.risk = risk_of(found, targets_of(job.settings))


@onboard
def trace(planner: Planner, burn: Burn, predicted: Array[Outcome], verified: Array[Outcome]) -> None:
    """For each segment of a burn that answers the request, the outcome had the burn started there."""
    observe(planner)
    set_problem(planner)
    part, problem, request = planner.plan.burn, planner.problem, planner.request
    planner.plan.burn = burn
    for index in range(burn.first, MAX_SEGMENTS):
        part.first = index
        restart(planner.sweep, problem)
        for _ in range(MAX_ADVANCES):
            if not follow_on(planner.sweep, problem, part, request.settings.accel_m_s2):
                break
        predicted[index] = prediction(planner.sweep, problem)
        verified[index] = flown(
            problem.encounter, request.conjunction, part, request.settings.accel_m_s2
        ).outcome


class CurvedFlight(Record):
    """A conjunction on curved orbits, after a burn."""

    conjunction: Conjunction
    covariances: Covariances
    flight: Flight
    slow: bool
    curved: Curved


@onboard
def curved_probability(job: CurvedFlight) -> float:
    """Or `UNKNOWN`. It leaves the encounter's span and peaks in `job.curved`."""
    curved, flight = job.curved, job.flight
    primary = propagation.fly(flight.state, flight.burn, flight.accel_m_s2, oblateness(flight.dynamics))
    curved.track.epoch_s, curved.track.accel_m_s2 = 0.0, flight.accel_m_s2
    begin_curved(curved, job.conjunction, job.covariances, primary, job.slow)
    for _ in range(MAX_SAMPLES + 1):
        if not curved_on(curved, flight.burn):
            break
    return curved.pc if curved.status == Status.WORKING else UNKNOWN


@onboard
def collision_rate(job: CurvedFlight, time_s: float) -> float:
    """A second, or negative if it cannot be found. `curved_probability` must have succeeded."""
    if sample_at(job.curved, job.flight.burn, time_s) != Status.WORKING:
        return UNKNOWN
    rate, _ = rate_here(job.curved)
    return rate


EXPORTS: tuple[Callable[..., Any], ...] = (
    start,
    restore,
    step,
    measure,
    withdraw,
    unstored,
    dropped,
    plan_batch,
    propagate,
    fly,
    probability,
    inspect,
    trace,
    curved_probability,
    collision_rate,
)
"""What a wheel carries machine code for."""
