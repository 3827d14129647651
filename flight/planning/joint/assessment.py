"""How one event turns out under a burn: it is flown at each level of thrust, and judged by every model."""

from enum import IntEnum
from math import sqrt
from typing import Annotated

from flight.dynamics.burn import Burn
from flight.dynamics.orbit import State, oblateness, shape
from flight.dynamics.propagation import flight_effort
from flight.dynamics.track import Track, fly_leg
from flight.language import Array, Record, Value, inlined, onboard, outlined
from flight.limits import UNLIMITED_S
from flight.numerics.vectors import Vec2, norm
from flight.planning.checks import check_encounter
from flight.planning.records import Settings
from flight.risk.conjunction import UNKNOWN, Conjunction, Covariances, Curvature, Outcome, PcModel
from flight.risk.curved import CUT_WIDTHS, FAST_M_S, Curved, begin_curved, curved_on, cut_short, span_of
from flight.risk.encounter import Encounter, Geometry, geometry_of
from flight.risk.overlap import NEGLIGIBLE_SIGMAS
from flight.risk.precedence import risk_score
from flight.risk.probability import chan, disc_integral, squared_mahalanobis
from flight.risk.region import nearest_share
from flight.risk.separation import Separation, begin_separation, separation_on
from flight.status import Status

NOMINAL, WEAK, STRONG = range(3)
LEVELS = 3
"""Thrust is known only to within its margin, so an event is followed at three levels of it."""
NEAREST, RISKIEST = 3, 4
"""And it is judged at two more between them, by interpolation."""
JUDGING_EFFORT = 4
START_ALLOWANCE, END_ALLOWANCE = 0.5, 0.15
"""A peak that is cut short has a steep edge, which integrators disagree on. It counts this much more."""
NO_WORSE = 0.01
"""The share by which a risk that is past help may grow."""
INSTANT_S = 1.0
"""An encounter that is over this soon after TCA is taken to end there."""
NO_OUTCOME = Outcome(UNKNOWN, UNKNOWN, UNKNOWN, 0.0, 0.0, 0.0)


class Threat(Record):
    conjunction: Conjunction  # as its message states it
    covariances: Covariances
    curvature: Curvature
    tca_s: float  # by the burn's clock
    applied_s: float  # `states` has the thrust before this
    states: Annotated[Array[State], LEVELS]  # the satellite at TCA


class Limits(Value):
    """Zero for none."""

    pc: float
    miss_m: float


class Assessment(Value):
    status: Status  # WORKING if every model that decides could be computed
    slow: bool  # the straight-line model does not apply
    straight: bool  # it decides, alone or with the other
    outcome: Outcome  # at nominal thrust
    pc_curved: float  # likewise; UNKNOWN if it was not computed
    # The worst within the margin, by the models that decide.
    worst_pc: float
    worst_curved: float
    worst_miss_m: float


class Phase(IntEnum):
    DONE = 0
    FLY = 1
    STRAIGHT = 2
    CURVED = 3
    SEPARATION = 4


class Assessor(Record):
    threat: Threat
    phase: Phase
    level: int
    effort: int  # spent, for whoever rations the time
    going_back: bool
    states: Annotated[Array[State], LEVELS]  # with the burn
    primary: State  # at the level in hand
    # The result so far. Nominal thrust is judged last, so the records below end as its own.
    status: Status
    slow: bool
    pc_curved: float
    worst_pc: float
    worst_curved: float
    worst_miss_m: float
    worst: State  # the satellite at TCA, at the least favourable level
    worst_score: float
    geometry: Geometry
    track: Track
    encounter: Encounter
    curved: Curved
    separation: Separation


@inlined
def worst_pc_of(assessment: Assessment) -> float:
    return max(assessment.worst_pc if assessment.straight else 0.0, assessment.worst_curved)


@onboard
def meets(assessment: Assessment, limits: Limits) -> bool:
    """By the models that could be computed."""
    return (
        limits.pc == 0.0 or worst_pc_of(assessment) <= limits.pc
    ) and assessment.worst_miss_m >= limits.miss_m


@onboard
def risk_of(assessment: Assessment, limits: Limits) -> float:
    return risk_score(worst_pc_of(assessment), assessment.worst_miss_m, limits.pc, limits.miss_m)


@onboard
def no_worse_than(assessment: Assessment, targets: Limits) -> Limits:
    """Each target that is met, and for each other about what there is."""
    pc, miss_m = worst_pc_of(assessment), assessment.worst_miss_m
    return Limits(
        (1.0 + NO_WORSE) * pc if 0.0 < targets.pc < pc else targets.pc,
        (1.0 - 0.1 * NO_WORSE) * miss_m if miss_m < targets.miss_m else targets.miss_m,
    )


@inlined
def targets_of(settings: Settings) -> Limits:
    return Limits(settings.pc, settings.miss_m)


@onboard
def is_calm(assessment: Assessment, settings: Settings) -> bool:
    """Whether there is a trigger, and the probability is below it by every model that decides."""
    return settings.trigger_pc > 0.0 and meets(assessment, Limits(settings.trigger_pc, 0.0))


@inlined
def decides(curvature: Curvature) -> bool:
    return curvature == Curvature.BOTH or curvature == Curvature.ALONE


@inlined
def has_pc_limit(settings: Settings) -> bool:
    return settings.pc > 0.0 or settings.trigger_pc > 0.0


@inlined
def _relative_speed_m_s(conjunction: Conjunction) -> float:
    return norm(conjunction.primary.velocity_m_s - conjunction.secondary.velocity_m_s)


@onboard
def span_s(conjunction: Conjunction) -> float:
    """How far either side of TCA the encounter is followed."""
    ours_s, theirs_s = shape(conjunction.primary).period_s, shape(conjunction.secondary).period_s
    relative_m_s = conjunction.primary.velocity_m_s - conjunction.secondary.velocity_m_s
    return span_of(relative_m_s, min(ours_s, theirs_s) if theirs_s > 0.0 else ours_s)


@outlined
def over_s(work: Assessor) -> float:
    """How long after TCA thrust can still change the encounter that was just assessed."""
    if work.slow:
        return 1.01 * span_s(work.threat.conjunction)  # a dodge may have lengthened the period
    curved, last_s = work.curved, 0.0
    for index in range(curved.peaks.count if decides(work.threat.curvature) else 0):
        peak = curved.peaks.items[index]
        if peak.distance <= NEGLIGIBLE_SIGMAS:
            last_s = max(last_s, peak.time_s + curved.crossing_s + CUT_WIDTHS * peak.width_s)
    return last_s if last_s > INSTANT_S else 0.0


@inlined
def follows_distance(work: Assessor, settings: Settings) -> bool:
    """Whether the least distance may be other than that of the closest approach near TCA."""
    lingers = settings.miss_m > 0.0 and _relative_speed_m_s(work.threat.conjunction) < FAST_M_S
    return work.slow or (lingers and decides(work.threat.curvature))


@inlined
def is_judged(assessment: Assessment) -> bool:
    return assessment.status == Status.WORKING


@outlined
def examine(work: Assessor, settings: Settings) -> Status:
    """`WORKING` if there is a model to judge the threat by."""
    threat = work.threat
    status = check_encounter(work.encounter, threat.conjunction, settings)
    drifting = status == Status.NO_ENCOUNTER and _relative_speed_m_s(threat.conjunction) < FAST_M_S
    work.slow = decides(threat.curvature) and (
        status == Status.TOO_SLOW or status == Status.TOO_LONG or drifting
    )
    if not work.slow:
        return status
    return Status.NO_RADIUS if has_pc_limit(settings) and threat.conjunction.hbr_m == 0.0 else Status.WORKING


@inlined
def _error_at(level: int) -> float:
    return 0.0 if level == NOMINAL else -1.0 if level == WEAK else 1.0


@onboard
def _begin_flight(work: Assessor, settings: Settings, level: int) -> None:
    track = work.track
    work.phase, work.level, work.going_back = Phase.FLY, level, True
    track.state, track.time_s, track.epoch_s = work.threat.states[level], 0.0, work.threat.tca_s
    track.accel_m_s2 = settings.accel_m_s2 * (1.0 + _error_at(level) * settings.thrust_margin)
    track.oblateness_m2 = oblateness(settings.dynamics)


@outlined
def begin_assessment(work: Assessor, settings: Settings) -> None:
    """Of `work.threat`."""
    work.status, work.phase, work.pc_curved = examine(work, settings), Phase.DONE, UNKNOWN
    work.worst_pc, work.worst_curved, work.worst_miss_m = 0.0, 0.0, UNLIMITED_S
    work.geometry = Geometry(False, NO_OUTCOME, Vec2(0.0, 0.0), work.encounter.disc)
    work.curved.peaks.count = work.separation.peaks.count = 0
    work.worst, work.worst_score = work.threat.states[NOMINAL], -1.0
    work.effort += JUDGING_EFFORT
    if work.status == Status.WORKING:
        _begin_flight(work, settings, NOMINAL)


@onboard
def _fly(work: Assessor, settings: Settings, burn: Burn) -> None:
    track, then_s = work.track, work.track.time_s
    track.legs, work.going_back = 0, fly_leg(track, burn, work.threat.applied_s, work.going_back)
    work.effort += flight_effort(work.threat.conjunction.primary, track.time_s - then_s, track.legs)
    if work.going_back or track.time_s != 0.0:
        return
    work.states[work.level] = track.state
    if settings.thrust_margin > 0.0 and work.level < STRONG:
        _begin_flight(work, settings, work.level + 1)
    else:
        spread = (
            settings.thrust_margin > 0.0
            and norm(work.states[STRONG].position_m - work.states[WEAK].position_m) > 0.0
        )
        work.phase, work.level = Phase.STRAIGHT, RISKIEST if spread else NOMINAL


@onboard
def _error_between(work: Assessor) -> float:
    """The thrust within the margin that passes nearest the disc, or the contour, from −1 to 1."""
    if work.slow:
        return -0.5 if work.level == NEAREST else 0.5
    encounter, secondary = work.encounter, work.threat.conjunction.secondary
    radius, sigma_x, sigma_y = encounter.disc
    by_pc = work.level == RISKIEST
    per_x = 1.0 / sqrt(radius * radius + 25.0 * sigma_x * sigma_x) if by_pc else 1.0  # a contour is near 5σ
    per_y = 1.0 / sqrt(radius * radius + 25.0 * sigma_y * sigma_y) if by_pc else 1.0
    weak = geometry_of(encounter, work.states[WEAK], secondary).outcome
    strong = geometry_of(encounter, work.states[STRONG], secondary).outcome
    start = Vec2(weak.minor_m * per_x, weak.major_m * per_y)
    return 2.0 * nearest_share(start, Vec2(strong.minor_m * per_x, strong.major_m * per_y) - start) - 1.0


@outlined
def _next_level(work: Assessor, settings: Settings) -> None:
    score = settings.miss_m / max(work.worst_miss_m, 1e-9)
    score += max(work.worst_pc, work.worst_curved) / settings.pc if settings.pc > 0.0 else 0.0
    if score > work.worst_score:
        work.worst, work.worst_score = work.primary, score
    work.phase, work.level = Phase.STRAIGHT if work.level > NOMINAL else Phase.DONE, work.level - 1


@onboard
def _after_curved(work: Assessor, settings: Settings) -> None:
    if follows_distance(work, settings) and (settings.miss_m > 0.0 or work.level == NOMINAL):
        conjunction, work.phase = work.threat.conjunction, Phase.SEPARATION
        work.separation.track, work.separation.limit_m = work.track, settings.miss_m
        begin_separation(work.separation, work.primary, conjunction.secondary, span_s(conjunction))
    else:
        _next_level(work, settings)


@outlined
def _judge_straight(work: Assessor, settings: Settings) -> None:
    threat, states, level = work.threat, work.states, work.level
    error = _error_at(level) if level < LEVELS else _error_between(work)
    work.effort += JUDGING_EFFORT
    if level >= LEVELS and abs(error) == 1.0:
        _next_level(work, settings)
        return
    work.primary = states[min(level, STRONG)]
    if level >= LEVELS:  # on a parabola through the levels
        up, down = states[STRONG] - states[NOMINAL], states[WEAK] - states[NOMINAL]
        work.primary = states[NOMINAL] + (0.5 * error) * (up - down) + (0.5 * error * error) * (up + down)
    work.track.accel_m_s2 = settings.accel_m_s2 * (1.0 + error * settings.thrust_margin)
    if not work.slow:
        work.geometry = geometry = geometry_of(work.encounter, work.primary, threat.conjunction.secondary)
        if geometry.found:  # otherwise thrust has moved the satellite so far that the objects no longer meet
            by_chan = settings.pc_model == PcModel.CHAN and geometry.outcome.pc >= 0.0
            pc = chan(geometry.position_m, geometry.disc).pc if by_chan else geometry.outcome.pc
            work.worst_pc, work.worst_miss_m = (
                max(work.worst_pc, pc),
                min(work.worst_miss_m, geometry.outcome.miss_m),
            )
    needed = decides(threat.curvature) and has_pc_limit(settings)
    if needed or (
        threat.curvature != Curvature.IGNORED and level == NOMINAL and threat.conjunction.hbr_m > 0.0
    ):
        work.phase, work.curved.track, work.curved.notable = Phase.CURVED, work.track, settings.pc
        begin_curved(work.curved, threat.conjunction, threat.covariances, work.primary, work.slow)
    else:
        _after_curved(work, settings)


@onboard
def _judge_curved(work: Assessor, settings: Settings, burn: Burn) -> None:
    curved = work.curved
    curved.overlap.steps = curved.track.legs = 0
    more = curved_on(curved, burn)
    work.effort += (2 + curved.overlap.steps + curved.track.legs) >> 1
    if more:
        return
    found = curved.status == Status.WORKING
    work.pc_curved = curved.pc if found else UNKNOWN
    if decides(work.threat.curvature) and has_pc_limit(settings):
        by_start, by_end = cut_short(curved, burn)
        counted = work.pc_curved + START_ALLOWANCE * by_start + END_ALLOWANCE * by_end
        work.worst_curved = max(work.worst_curved, counted)
        work.status = work.status if found else curved.status
    _after_curved(work, settings)


@outlined
def assess_on(work: Assessor, settings: Settings, burn: Burn) -> bool:
    """Do a bounded piece of it. False once it is complete."""
    phase = work.phase
    if phase == Phase.FLY:
        _fly(work, settings, burn)
    elif phase == Phase.STRAIGHT:
        _judge_straight(work, settings)
    elif phase == Phase.CURVED:
        _judge_curved(work, settings, burn)
    elif phase == Phase.SEPARATION:
        work.separation.track.legs = 0
        if not separation_on(work.separation, burn):
            work.worst_miss_m = min(work.worst_miss_m, work.separation.miss_m)
            _next_level(work, settings)
        work.effort += 1 + (work.separation.track.legs >> 1)
    return work.phase != Phase.DONE


@onboard
def _slow_outcome(work: Assessor) -> Outcome:
    """The least distance and its time, with the B-plane of the largest peak."""
    peaks, largest, smd, position_m = work.curved.peaks, -1.0, UNKNOWN, Vec2(0.0, 0.0)
    for index in range(peaks.count):
        passing = peaks.items[index].passing
        pc = disc_integral(passing.position_m, passing.disc).pc
        if pc > largest:
            largest, smd, position_m = (
                pc,
                squared_mahalanobis(passing.position_m, passing.disc),
                passing.position_m,
            )
    return Outcome(
        work.separation.miss_m, smd, work.pc_curved, work.separation.time_s, position_m.x, position_m.y
    )


@outlined
def result_of(work: Assessor) -> Assessment:
    """Where the curved-orbit probability cannot be found, the straight-line one is all there is to go by."""
    alone = work.threat.curvature == Curvature.ALONE and work.status == Status.WORKING
    flown = work.slow and work.separation.peaks.count > 0
    return Assessment(
        work.status,
        work.slow,
        not (work.slow or alone),
        _slow_outcome(work) if flown else work.geometry.outcome,
        work.pc_curved,
        work.worst_pc,
        work.worst_curved,
        work.worst_miss_m,
    )
