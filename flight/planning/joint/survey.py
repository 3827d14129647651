"""Turns what an assessment found into obstacles, linearised about the burn that it flew."""

from math import sqrt

from flight.dynamics.burn import Burn
from flight.dynamics.elements import displacement, elements_of, is_ellipse, place_of, position_partials
from flight.dynamics.orbit import rtn_axes
from flight.language import Record, Value, inlined, onboard, outlined
from flight.numerics.elementary import clamp, log
from flight.numerics.vectors import Vec2, dot
from flight.planning.joint.assessment import (
    NOMINAL,
    STRONG,
    WEAK,
    Assessment,
    Assessor,
    Limits,
    decides,
    follows_distance,
)
from flight.planning.joint.grid import Grid, weights_along
from flight.planning.joint.obstacles import MAX_CALIBRATION, MISS_SLOPE, Kind, Obstacle, Obstacles, keep
from flight.planning.joint.steering import EQUALITY, Steering
from flight.planning.records import Settings
from flight.risk.conjunction import PcModel
from flight.risk.curved import CUT_WIDTHS, peak_here, sample_at
from flight.risk.encounter import passing_of
from flight.risk.overlap import FAR_SIGMAS
from flight.risk.peaks import Peak
from flight.risk.probability import Disc, disc_integral
from flight.status import Status

ALIKE = 0.05
"""Where the two models' logarithms agree to this, one obstacle stands for both."""
SAME_PEAK_WIDTHS = 0.5
MAX_WATCHES = 3
MINOR_MASS = 1e-3
ONSET_EXCESS = 3.0
"""The factor by which the risk at the onset must be brought down."""
LATE_S = 60.0
"""Thrust so soon before TCA moves the satellite too little to tell an obstacle's time from TCA."""
NO_RISK = 1e-300


class Survey(Record):
    grid: Grid
    obstacles: Obstacles
    scratch: Obstacle


class Danger(Value):
    event: int
    kind: Kind
    limit: float
    worst: float  # as it was flown


@onboard
def _spread_m(work: Assessor, peak: Peak) -> Vec2:
    """Half the way from the weakest thrust's position to the strongest's."""
    axes = rtn_axes(work.states[NOMINAL])
    orbit = elements_of(work.states[NOMINAL], axes, 0.0)
    if not is_ellipse(orbit):
        return Vec2(0.0, 0.0)
    change = elements_of(work.states[STRONG], axes, 0.0) - elements_of(work.states[WEAK], axes, 0.0)
    moved_m = displacement(position_partials(orbit, place_of(orbit, axes, peak.time_s), peak.time_s), change)
    return 0.5 * Vec2(dot(peak.passing.minor, moved_m), dot(peak.passing.major, moved_m))


@outlined
def _add(survey: Survey, work: Assessor, danger: Danger, peak: Peak, mass: float) -> None:
    """`mass` is the probability that the peak stands for; zero for its own disc integral."""
    obstacle, passing = survey.scratch, peak.passing
    obstacle.event, obstacle.kind, obstacle.time_s = (
        danger.event,
        danger.kind,
        work.threat.tca_s + peak.time_s,
    )
    obstacle.minor = weights_along(survey.grid, obstacle.time_s, peak.satellite, passing.minor)
    obstacle.major = weights_along(survey.grid, obstacle.time_s, peak.satellite, passing.major)
    obstacle.position_m = obstacle.flown_m = passing.position_m
    obstacle.origin_m = obstacle.spread_m = Vec2(0.0, 0.0)
    obstacle.spread_is_flown = survey.obstacles.margin > 0.0 and peak.time_s > -LATE_S
    if obstacle.spread_is_flown:
        obstacle.spread_m = _spread_m(work, peak)
    if danger.kind == Kind.MISS:
        obstacle.disc, obstacle.log_limit = Disc(danger.limit, 1.0, 1.0), 0.0
        obstacle.flown_excess = MISS_SLOPE * (1.0 - danger.worst / danger.limit)
    else:
        obstacle.disc, obstacle.log_limit = passing.disc, log(danger.limit)
        obstacle.flown_excess = log(max(danger.worst, NO_RISK)) - obstacle.log_limit
    if mass > 0.0:
        own = disc_integral(passing.position_m, passing.disc).log_pc
        obstacle.log_limit += clamp(own - log(mass), -MAX_CALIBRATION, MAX_CALIBRATION)
    keep(survey.obstacles, obstacle)


@inlined
def _is_new_time(work: Assessor, time_s: float) -> bool:
    peaks = work.curved.peaks
    for index in range(peaks.count):
        if abs(peaks.items[index].time_s - time_s) < SAME_PEAK_WIDTHS * peaks.items[index].width_s:
            return False
    return True


@onboard
def _resample(work: Assessor, burn: Burn, time_s: float) -> bool:
    return sample_at(work.curved, burn, time_s) == Status.WORKING and work.curved.overlap.gap < FAR_SIGMAS


@onboard
def _watch(survey: Survey, work: Assessor, danger: Danger, burn: Burn, time_s: float, mass: float) -> None:
    if abs(time_s) <= work.curved.span_s and _resample(work, burn, time_s):
        watch = Danger(danger.event, Kind.WATCH, danger.limit, 0.0)
        _add(survey, work, watch, peak_here(work.curved, False), mass)


@outlined
def _add_peaks(survey: Survey, work: Assessor, danger: Danger, start_s: float, burn: Burn) -> None:
    """A peak that the burn's start or the span's end cuts short goes where its mass is.

    A risk that only the burn stopped from growing is watched a little later too. If it passes the limit
    before the burn has even begun, it must be made to fall from then on.
    """
    curved, peaks = work.curved, work.curved.peaks
    for index in range(peaks.count):
        peak, mass = peaks.items[index], peaks.masses[index]
        mass = mass if mass > MINOR_MASS * danger.limit else 0.0
        stopped = abs(peak.time_s - start_s) < CUT_WIDTHS * peak.width_s and not curved.straight
        cut = stopped or (abs(peak.time_s) >= curved.span_s and not curved.straight)
        if mass > 0.0 and cut and _resample(work, burn, peaks.moments_s[index] / mass):
            peak = peak_here(curved, False)
        _add(survey, work, danger, peak, mass)
        sigma_s = sqrt(2.0 * peak.passing.disc.sigma_minor_m / work.track.accel_m_s2)
        for count in range(2 if stopped and start_s < curved.onset_s + sigma_s else 0):
            _watch(survey, work, danger, burn, start_s + (1 + 2 * count) * sigma_s, 0.0)
    if curved.onset_s < start_s < curved.span_s:
        _watch(survey, work, danger, burn, curved.onset_s, ONSET_EXCESS * danger.limit)


@onboard
def _add_watches(survey: Survey, work: Assessor, danger: Danger, steering: Steering, burn: Burn) -> None:
    """A slow encounter's peaks come and go with the burn. Watching where they were stops a cycle."""
    count = 0
    for index in range(steering.count):
        each = steering.constraints[index]
        time_s = each.time_s - work.threat.tca_s
        binding = each.obstacle != EQUALITY and each.event == danger.event and each.multiplier > 0.0
        if binding and each.kind != Kind.MISS and count < MAX_WATCHES and _is_new_time(work, time_s):
            count += 1
            _watch(survey, work, danger, burn, time_s, 0.0)


@inlined
def _agree(assessment: Assessment, work: Assessor) -> bool:
    ratio = max(assessment.worst_curved, NO_RISK) / max(assessment.worst_pc, NO_RISK)
    return work.curved.peaks.count <= 1 and abs(log(ratio)) < ALIKE


@outlined
def add_obstacles(
    survey: Survey,
    work: Assessor,
    settings: Settings,
    judged: tuple[int, Assessment, Limits],
    flown: tuple[Steering, Burn],
) -> None:
    """For an event's number, assessment and limits; under a steering law, and the burn that it gave."""
    event, assessment, limits = judged
    curved = limits.pc > 0.0 and decides(work.threat.curvature)
    miss = Danger(event, Kind.MISS, limits.miss_m, assessment.worst_miss_m)
    if work.geometry.found:
        passing = passing_of(work.encounter, work.primary, work.threat.conjunction.secondary)
        peak = Peak(work.geometry.outcome.tca_shift_s, 0.0, 0.0, work.primary, passing)
        if limits.pc > 0.0 and assessment.straight:
            worst, kind = (
                assessment.worst_pc,
                Kind.CHAN if settings.pc_model == PcModel.CHAN else Kind.STRAIGHT,
            )
            if curved and _agree(assessment, work):
                curved, worst = False, max(worst, assessment.worst_curved)
            _add(survey, work, Danger(event, kind, limits.pc, worst), peak, 0.0)
        if limits.miss_m > 0.0 and not follows_distance(work, settings):
            _add(survey, work, miss, peak, 0.0)
    for index in range(work.separation.peaks.count if limits.miss_m > 0.0 else 0):
        _add(survey, work, miss, work.separation.peaks.items[index], 0.0)
    start_s, separation = flown[0].start_s - work.threat.tca_s, work.separation
    if (
        limits.miss_m > 0.0
        and separation.peaks.count > 0
        and separation.onset.time_s < start_s < separation.scan.span_s
    ):
        _add(survey, work, miss, separation.onset, 0.0)  # it was too near before the burn began
    danger = Danger(event, Kind.CURVED, limits.pc, assessment.worst_curved)
    if curved:
        _add_peaks(survey, work, danger, start_s, flown[1])
    if curved and work.slow and assessment.status == Status.WORKING:
        _add_watches(survey, work, danger, flown[0], flown[1])
