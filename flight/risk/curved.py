"""The probability of collision on curved orbits: the collision rate, integrated over the encounter.

    scan ─ weigh ─┬─ probe ─┬──────────────────────┬─ the next peak
                  └─────────┴─ centre ─ integrate ─┘

A scan finds the rate's peaks. Where the motion is straight and two probes find the linearisation to hold
across a peak, its share is the disc integral there. Otherwise the rate is integrated outward from it.
Each call takes one sample, so a slow encounter is as many bounded steps as it needs.
"""

from enum import IntEnum
from math import pi, sqrt

from flight.dynamics.burn import Burn, is_empty
from flight.dynamics.elements import elements_of
from flight.dynamics.orbit import State
from flight.dynamics.track import Track, first_after, from_thrust_s, pass_thrust
from flight.language import Record, clear, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS, UNLIMITED_S
from flight.numerics.elementary import clamp, log
from flight.numerics.factors import solve, trace_of_inverse
from flight.numerics.vectors import Vec3, dot, full, norm, trace
from flight.risk.cloud import Quality, Scratch, form, quality_of
from flight.risk.conjunction import Conjunction, Covariances
from flight.risk.encounter import passing
from flight.risk.minima import STEPS_PER_SPAN, Sample, Scan, begin_scan, scan_on, steady_s, width_s
from flight.risk.overlap import (
    FAR_SIGMAS,
    NEGLIGIBLE_SIGMAS,
    Overlap,
    condition_velocity,
    find_overlap,
    level_gap,
)
from flight.risk.peaks import Peak, Peaks, add_peak, credit, tangent_to
from flight.risk.probability import disc_integral
from flight.risk.quadrature import Quadrature, integrate_on, set_out, whole
from flight.risk.rate import crossing_rate, flux, is_straight, passing_at
from flight.status import Status

FAST_M_S = 100.0
"""Above this the encounter is a quarter of a period either side of TCA, and below it half."""
MAX_SAMPLES = 2048
"""Enough to cross a sphere of 500 sigmas."""
MINOR_PEAK = 1e-6
"""A peak with under this share of the largest one's disc integral is taken at that."""
PROBE_WIDTHS, ISOLATION = 2.0, 2.5
"""Probes lie this many widths beyond the sphere's own crossing; the peak ends this many times as far out."""
LINEAR_TOLERANCE = 4e-3
TAIL = 1e-4
"""An integral ends where a step adds under this share, and the objects are parting."""
THRUST_WIDTHS = 0.35
"""Of the time in which thrust from rest changes the density by √e."""
CUT_WIDTHS = 10.0
CLEAR_SIGMAS = 2.0
ENCLOSED_SIGMAS = 3.0


class Phase(IntEnum):
    DONE = 0
    SCAN = 1
    PROBE_BEFORE = 2
    PROBE_AFTER = 3
    CENTRE = 4
    INTEGRATE = 5


class Curved(Record):
    phase: Phase
    status: Status  # WORKING unless it has failed
    pc: float
    notable: float  # the caller's: a probability that matters, however large the whole is
    onset_s: float  # about when that much has first accrued; the end of the span if it never does
    time_s: float  # of the next sample
    longest_s: float  # of the last sample: the time in which its velocity can be taken as steady
    samples: int
    span_s: float
    fast: bool
    straight: bool  # at every peak that matters
    enclosed: bool  # the objects are surely touching, which no flux would count
    largest: float  # of the peaks' disc integrals
    crossing_s: float  # the longest time between a peak and its mass on the sphere
    index: int  # of the peak in hand
    covered_s: float  # all before this is counted
    reached_s: float
    before_log: float  # of the disc integral at the first probe
    last_rate: float
    centre_rate: float
    centre_width_s: float
    scan: Scan
    quadrature: Quadrature
    peaks: Peaks
    track: Track
    overlap: Overlap
    scratch: Scratch


@inlined
def span_of(relative_m_s: Vec3, period_s: float) -> float:
    """How far either side of TCA an encounter is followed, for the shorter of the two periods."""
    return (0.5 if norm(relative_m_s) < FAST_M_S else 0.25) * period_s


@inlined
def _fail(work: Curved, status: Status) -> None:
    work.phase, work.status = Phase.DONE, status


@outlined
def begin_curved(
    work: Curved, conjunction: Conjunction, given: Covariances, primary: State, slow: bool
) -> None:
    """With the satellite at `primary` at TCA. The caller sets the track's epoch and thrust."""
    overlap, track = work.overlap, work.track
    first, second = quality_of(work.scratch, given.primary), quality_of(work.scratch, given.secondary)
    work.peaks.count = work.samples = 0
    if min(first.value, second.value) < (Quality.FULL if slow else Quality.POSITION).value:
        _fail(work, Status.BAD_COVARIANCE)
        return
    if not (
        form(overlap.primary, work.scratch, primary, given.primary, first)
        and form(overlap.secondary, work.scratch, conjunction.secondary, given.secondary, second)
    ):
        _fail(work, Status.OPEN_ORBIT)
        return
    relative_m_s = conjunction.primary.velocity_m_s - conjunction.secondary.velocity_m_s
    work.span_s = span_of(
        relative_m_s, 2.0 * pi / max(overlap.primary.mean.rate, overlap.secondary.mean.rate)
    )
    work.fast, overlap.radius_m = norm(relative_m_s) >= FAST_M_S, conjunction.hbr_m
    work.phase, work.status, work.straight, work.enclosed = Phase.SCAN, Status.WORKING, True, False
    work.time_s = work.largest = work.crossing_s = track.time_s = track.oblateness_m2 = 0.0
    track.state, overlap.steps = primary, overlap.steps + 4
    work.onset_s = work.span_s
    begin_scan(work.scan, work.span_s)
    clear(work.quadrature)


@outlined
def sample_at(work: Curved, burn: Burn, time_s: float) -> Status:
    """Find the overlap at a time. Near TCA the motion is two-body, with any thrust."""
    track, cloud, then_s = work.track, work.overlap.primary, work.track.time_s
    pass_thrust(track, burn, time_s)
    if track.time_s != then_s:
        cloud.mean = elements_of(track.state, cloud.axes, track.time_s)
    overlap, status = work.overlap, find_overlap(work.overlap, time_s)
    factor, work.longest_s = overlap.factor, work.span_s / STEPS_PER_SPAN
    if overlap.gap < FAR_SIGMAS and not is_empty(burn):
        per_m = sqrt(trace_of_inverse(factor))  # at least that of the thinnest sigma
        pull = track.accel_m_s2 * per_m * (clamp(overlap.gap, 0.0, NEGLIGIBLE_SIGMAS) + 1.0)
        work.longest_s = steady_s(work.span_s, from_thrust_s(track, burn, time_s), THRUST_WIDTHS / sqrt(pull))
    return status


@inlined
def _sample(work: Curved) -> Sample:
    overlap = work.overlap
    if overlap.gap == FAR_SIGMAS:
        return Sample(overlap.time_s, 0.0, 0.0, work.longest_s, work.fast)
    parting = work.fast and overlap.gap > NEGLIGIBLE_SIGMAS and level_gap(overlap) > NEGLIGIBLE_SIGMAS
    return Sample(
        overlap.time_s, -dot(overlap.weights, overlap.velocity_m_s), overlap.speed2, work.longest_s, parting
    )


@outlined
def peak_here(work: Curved, level: bool) -> Peak:
    """The last sample as a B-plane problem. Unless the distance is `level`, the plane holds its gradient."""
    overlap = work.overlap
    along = overlap.velocity_m_s if level else tangent_to(overlap.weights, overlap.velocity_m_s)
    disc = passing(overlap.offset_m, along, overlap.covariance_m2, overlap.radius_m)
    width = width_s(_sample(work))
    return Peak(overlap.time_s, width, overlap.gap, overlap.primary.state, disc)


@onboard
def _note_peak(work: Curved) -> None:
    overlap, quick = work.overlap, work.overlap.speed2 * work.longest_s * work.longest_s > 4.0
    peak = peak_here(work, not work.scan.at_edge and (quick or overlap.gap < CLEAR_SIGMAS))
    add_peak(work.peaks, peak)
    if overlap.gap > NEGLIGIBLE_SIGMAS:
        return
    pc = disc_integral(peak.passing.position_m, peak.passing.disc).pc
    if pc > MINOR_PEAK * work.largest:
        condition_velocity(overlap)
        crossing_s = overlap.radius_m * norm(solve(overlap.factor, overlap.velocity_m_s)) / overlap.speed2
        whole_pass = abs(peak.time_s) + ISOLATION * (PROBE_WIDTHS * peak.width_s + crossing_s) < work.span_s
        work.straight = work.straight and quick and whole_pass and is_straight(overlap)
        work.crossing_s, work.largest = max(work.crossing_s, crossing_s), max(work.largest, pc)
    depth_m = overlap.radius_m - norm(overlap.offset_m)
    work.enclosed = work.enclosed or depth_m > ENCLOSED_SIGMAS * sqrt(trace(overlap.covariance_m2))


@inlined
def _probe_s(work: Curved) -> float:
    return PROBE_WIDTHS * work.peaks.items[work.index].width_s + work.crossing_s


@outlined
def _next_peak(work: Curved) -> None:
    """Start on the first peak that is not yet counted, or finish."""
    for index in range(work.index + 1, work.peaks.count):
        peak, work.index = work.peaks.items[index], index
        if peak.time_s <= work.covered_s and work.covered_s > -work.span_s:
            continue
        pc, probe_s = disc_integral(peak.passing.position_m, peak.passing.disc).pc, _probe_s(work)
        if peak.distance > NEGLIGIBLE_SIGMAS or pc <= MINOR_PEAK * work.largest:
            work.quadrature.total += pc
            continue
        isolated = (
            work.covered_s < peak.time_s - ISOLATION * probe_s < work.span_s - 2.0 * ISOLATION * probe_s
        )
        work.phase = Phase.PROBE_BEFORE if work.straight and isolated else Phase.CENTRE
        work.time_s = peak.time_s - (probe_s if work.phase == Phase.PROBE_BEFORE else 0.0)
        return
    work.phase, work.pc = Phase.DONE, 1.0 if work.enclosed else min(work.quadrature.total, 1.0)


@onboard
def _scan(work: Curved) -> None:
    found = scan_on(work.scan, _sample(work))
    if found or (work.scan.done and work.peaks.count == 0 and work.overlap.gap <= NEGLIGIBLE_SIGMAS):
        _note_peak(work)
    work.time_s = work.scan.time_s
    if work.scan.done:
        work.index, work.covered_s, work.quadrature.expected = -1, -work.span_s, 0.1 * work.largest
        _next_peak(work)


@onboard
def _probe(work: Curved) -> None:
    """On a straight encounter every linearisation gives one disc integral, so their spread is the error."""
    peak, probe_s, disc = work.peaks.items[work.index], _probe_s(work), passing_at(work.overlap)
    log_pc = disc_integral(disc.position_m, disc.disc).log_pc if work.overlap.gap < FAR_SIGMAS else FAR_SIGMAS
    if work.phase == Phase.PROBE_BEFORE:
        work.phase, work.time_s, work.before_log = Phase.PROBE_AFTER, peak.time_s + probe_s, log_pc
        return
    risk = disc_integral(peak.passing.position_m, peak.passing.disc)
    even, odd = abs(0.5 * (log_pc + work.before_log) - risk.log_pc), abs(0.5 * (log_pc - work.before_log))
    width, crossing = peak.width_s / probe_s, work.crossing_s / probe_s
    if (
        even * (width * width + crossing * crossing) + odd * (crossing + odd * width * width)
        < LINEAR_TOLERANCE
    ):
        work.quadrature.total, work.covered_s = (
            work.quadrature.total + risk.pc,
            peak.time_s + ISOLATION * probe_s,
        )
        _next_peak(work)
    else:
        work.phase, work.time_s = Phase.CENTRE, peak.time_s


@outlined
def rate_here(work: Curved) -> tuple[float, float]:
    """The collision rate at the last sample, which is negative if it cannot be found; and its time scale."""
    overlap = work.overlap
    speed2 = overlap.speed2 if overlap.gap < FAR_SIGMAS else 0.0
    rate = 0.0
    if overlap.gap <= NEGLIGIBLE_SIGMAS and work.straight:
        rate = crossing_rate(overlap)
    elif overlap.gap <= NEGLIGIBLE_SIGMAS:
        condition_velocity(overlap)
        blur, factor = full(overlap.blur_m2_s2), overlap.factor
        speed2 += abs(solve(factor, blur.x).x + solve(factor, blur.y).y + solve(factor, blur.z).z)
        rate = flux(overlap)
    return rate, width_s(Sample(0.0, 0.0, speed2, work.longest_s, False))


@onboard
def _turn_back(work: Curved) -> None:
    """One side of a peak is done."""
    quadrature, peak_s = work.quadrature, work.peaks.items[work.index].time_s
    if quadrature.direction > 0.0:
        work.reached_s = quadrature.last_s
    if quadrature.direction > 0.0 and peak_s > work.covered_s:
        set_out(quadrature, peak_s, work.centre_rate, work.centre_width_s, work.covered_s)
        work.time_s, work.last_rate = quadrature.time_s, work.centre_rate
    else:
        work.covered_s = work.reached_s
        _next_peak(work)


@onboard
def _take_panel(work: Curved, rate: float, width: float) -> bool:
    """Also notes where its mass lies. On a rising rate, what has accrued is the rate over its log slope."""
    quadrature, now_s, then_s = work.quadrature, work.time_s, work.quadrature.last_s
    if not integrate_on(quadrature, rate, width):
        return False
    credit(
        work.peaks,
        now_s + (then_s - now_s) * work.last_rate / (work.last_rate + rate + 1e-300),
        quadrature.last_panel,
    )
    early, late = (rate, work.last_rate) if now_s < then_s else (work.last_rate, rate)
    step_s, work.last_rate = abs(now_s - then_s), rate
    if quadrature.last_panel > 0.5 * work.notable > 0.0:
        growth = max(log(max(late, 1e-300) / max(early, 1e-9 * late, 1e-300)), 1.0)
        share = 1.0 - log(quadrature.last_panel / work.notable) / growth
        work.onset_s = min(work.onset_s, min(now_s, then_s) + step_s * clamp(share, 0.0, 1.0))
    return True


@onboard
def _integrate(work: Curved) -> None:
    overlap, quadrature, (rate, width) = work.overlap, work.quadrature, rate_here(work)
    if not rate >= 0.0:
        _fail(work, Status.UNSETTLED)
        return
    if work.phase == Phase.CENTRE:
        work.phase, work.centre_rate, work.centre_width_s = Phase.INTEGRATE, rate, width
        work.last_rate = rate
        set_out(quadrature, work.time_s, rate, width, work.span_s)
        quadrature.direction, over = 1.0, False
    else:
        parting = (
            overlap.gap == FAR_SIGMAS
            or quadrature.direction * dot(overlap.weights, overlap.velocity_m_s) > 0.0
        )
        faint = TAIL * whole(quadrature)
        faded = rate * width < (
            min(faint, 0.1 * work.notable) if quadrature.direction < 0.0 < work.notable else faint
        )
        over = _take_panel(work, rate, width) and faded and overlap.gap > CLEAR_SIGMAS and parting
    work.time_s = quadrature.time_s
    if over or quadrature.last_s == quadrature.end_s:
        _turn_back(work)


@outlined
def curved_on(work: Curved, burn: Burn) -> bool:
    """Take one more sample. False once there is a `pc`, or a `status` that says why not."""
    phase = work.phase
    if phase == Phase.DONE:
        return False
    status = sample_at(work, burn, work.time_s)
    work.samples += 1
    if status != Status.WORKING or work.samples > MAX_SAMPLES:
        _fail(work, Status.UNSETTLED if status == Status.WORKING else status)
    elif phase == Phase.SCAN:
        _scan(work)
    elif phase == Phase.PROBE_BEFORE or phase == Phase.PROBE_AFTER:
        _probe(work)
    else:
        _integrate(work)
    return work.phase != Phase.DONE


@onboard
def cut_short(work: Curved, burn: Burn) -> tuple[float, float]:
    """The parts of `pc` in peaks that only the burn's start has kept small, and only the span's end."""
    by_start, by_end, peaks, epoch_s = 0.0, 0.0, work.peaks, work.track.epoch_s
    first, last = first_after(burn, epoch_s - work.span_s), first_after(burn, epoch_s)
    last -= last == MAX_SEGMENTS or burn.segments[last].start_s >= epoch_s  # thrust after TCA is another's
    start_s, end_s = UNLIMITED_S, -UNLIMITED_S
    if first <= last:
        start_s, end_s = burn.segments[first].start_s - epoch_s, burn.segments[last].end_s - epoch_s
    for index in range(0 if work.straight or last < burn.first else peaks.count):
        time_s, reach_s = peaks.items[index].time_s, CUT_WIDTHS * peaks.items[index].width_s
        if abs(time_s - start_s) < reach_s and time_s <= end_s:
            by_start += peaks.masses[index]
        elif work.span_s - abs(time_s) < reach_s:
            by_end += peaks.masses[index]
    return by_start, by_end
