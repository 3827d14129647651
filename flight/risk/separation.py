"""The least distance between the two objects over the whole of a slow encounter, one sample a call."""

from flight.dynamics.burn import Burn
from flight.dynamics.orbit import State
from flight.dynamics.propagation import coast
from flight.dynamics.track import Track, fly_to
from flight.language import Record, onboard, outlined
from flight.numerics.vectors import Sym3, dot, norm
from flight.risk.encounter import passing
from flight.risk.minima import STEPS_PER_SPAN, Sample, Scan, begin_scan, scan_on, width_s
from flight.risk.peaks import Peak, Peaks, add_peak, tangent_to

RESOLUTION_M = 2.0
"""The scan's unit of distance. It finds a minimum to a twentieth of that along the path."""
ROUND = Sym3(1.0, 0.0, 0.0, 1.0, 0.0, 1.0)
MAX_SAMPLES = 512


class Separation(Record):
    miss_m: float
    time_s: float  # of that
    limit_m: float  # the caller's
    onset: Peak  # the earliest sample that is within the limit; at the end of the span if there is none
    samples: int
    secondary: State
    scan: Scan
    peaks: Peaks
    track: Track


@onboard
def begin_separation(work: Separation, primary: State, secondary: State, span_s: float) -> None:
    """From their states at TCA. The caller sets the track's epoch, thrust and gravity."""
    work.track.state, work.secondary = primary, secondary
    work.miss_m, work.peaks.count, work.samples = norm(primary.position_m - secondary.position_m), 0, 0
    work.time_s = work.track.time_s = 0.0
    begin_scan(work.scan, span_s)


@outlined
def separation_on(work: Separation, burn: Burn) -> bool:
    """False once `miss_m` is the least."""
    track, scan, time_s = work.track, work.scan, work.scan.time_s
    work.secondary = coast(work.secondary, time_s - track.time_s, track.oblateness_m2)
    fly_to(track, burn, time_s)
    r, v = track.state - work.secondary
    per_m2, distance_m = 1.0 / (RESOLUTION_M * RESOLUTION_M), norm(r)
    sample = Sample(time_s, -dot(r, v) * per_m2, dot(v, v) * per_m2, scan.span_s / STEPS_PER_SPAN, False)
    is_peak = scan_on(scan, sample) or (scan.done and work.peaks.count == 0)
    is_onset = work.samples == 0 or (distance_m < work.limit_m and time_s < work.onset.time_s)
    if is_peak or is_onset:
        level = is_peak and not scan.at_edge and distance_m < RESOLUTION_M
        disc = passing(r, v if level else tangent_to(r, v), ROUND, 0.0)
        peak = Peak(time_s, width_s(sample), distance_m, track.state, disc)
        if is_peak:
            add_peak(work.peaks, peak)
        if is_onset:
            work.onset = peak if distance_m < work.limit_m else Peak(scan.span_s, 0.0, 0.0, track.state, disc)
    if distance_m < work.miss_m:
        work.miss_m, work.time_s = distance_m, time_s
    work.samples += 1
    return not scan.done and work.samples < MAX_SAMPLES
