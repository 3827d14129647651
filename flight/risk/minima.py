"""Finds the local minima of a distance over a span of time, from samples that the caller takes.

It marches out from time zero, forward and then backward. Downhill it takes Gauss-Newton steps, and
uphill it doubles its distance from the last minimum, which cannot jump the second well of a quartic.
"""

from math import sqrt

from flight.language import Record, Value, inlined, onboard, outlined
from flight.numerics.roots import Bracket, enclose, guess, narrow

STEPS_PER_SPAN = 24
"""At the least. Relative motion has a few minima an orbit, and a span is half of one."""
THRUST_APPROACH = 0.7
"""A step goes this share of the way to the nearest thrust, so that it cannot jump a burn."""
TOLERANCE = 0.05
"""In time, of the width of a minimum."""
MAX_REFINEMENTS = 12
BOOST = 1.5
"""Each further step downhill goes this much past Gauss and Newton's, so that a flat bottom is bracketed."""


class Sample(Value):
    """For a relative position r and velocity v, in some metric."""

    time_s: float
    closing: float  # −r·v
    speed2: float  # v·v; zero if nothing is known here but that the objects are far apart
    longest_s: float  # in which the velocity can be taken as steady
    parting: bool  # if the distance is growing, it will not come down again


class Scan(Record):
    span_s: float
    time_s: float  # of the sample that it wants
    done: bool
    at_edge: bool  # the last minimum is one only because the span ends
    direction: float
    origin: Sample
    last: Sample  # the furthest
    downhill: int  # steps in a row
    reference_s: float
    refinements: int  # left for the bracket
    bracket: Bracket


@onboard
def begin_scan(scan: Scan, span_s: float) -> None:
    scan.span_s, scan.time_s, scan.direction, scan.done, scan.refinements = span_s, 0.0, 0.0, False, 0


@inlined
def steady_s(span_s: float, from_thrust_s: float, thrust_s: float) -> float:
    """A sample's `longest_s`, this far from thrust that takes `thrust_s` to matter."""
    return min(span_s / STEPS_PER_SPAN, max(thrust_s, THRUST_APPROACH * from_thrust_s))


@inlined
def width_s(sample: Sample) -> float:
    """The time in which the distance can change by one."""
    longest_s = sample.longest_s
    return 1.0 / sqrt(sample.speed2) if sample.speed2 * longest_s * longest_s > 1.0 else longest_s


@inlined
def _is_level(sample: Sample) -> bool:
    return abs(sample.closing) < TOLERANCE * width_s(sample) * sample.speed2


@inlined
def _is_downhill(scan: Scan, sample: Sample) -> bool:
    return scan.direction * sample.closing > 0.0 and not _is_level(sample)


@inlined
def _is_over(scan: Scan) -> bool:
    last = scan.last
    return abs(last.time_s) >= scan.span_s or (last.parting and not _is_downhill(scan, last))


@inlined
def _set_out(scan: Scan, direction: float) -> None:
    scan.direction, scan.last, scan.downhill, scan.reference_s = direction, scan.origin, 0, 0.0


@onboard
def _march(scan: Scan) -> None:
    if scan.direction > 0.0 and _is_over(scan):
        _set_out(scan, -1.0)
    scan.done, last = _is_over(scan), scan.last
    step_s = max(2.0 * width_s(last), abs(last.time_s - scan.reference_s))
    if _is_downhill(scan, last):
        step_s = abs(last.closing) / last.speed2 * (BOOST if scan.downhill > 1 else 1.0)
        step_s *= 2.0 if scan.downhill > 4 else 1.0
    scan.downhill = scan.downhill + 1 if _is_downhill(scan, last) else 0
    step_s = min(step_s, scan.span_s / STEPS_PER_SPAN)
    scan.time_s = scan.direction * min(abs(last.time_s) + step_s, scan.span_s)


@onboard
def _refine(scan: Scan, sample: Sample) -> bool:
    scan.bracket = narrow(scan.bracket, sample.time_s, -scan.direction * sample.closing)
    scan.time_s, scan.refinements = guess(scan.bracket), scan.refinements - 1
    settled = abs(scan.time_s - sample.time_s) < TOLERANCE * width_s(sample)
    if settled or scan.refinements == 0 or sample.speed2 == 0.0:
        scan.refinements = 0
        return sample.speed2 > 0.0
    return False


@outlined
def scan_on(scan: Scan, sample: Sample) -> bool:
    """Take the sample at `scan.time_s`, and choose the next. True if this one is a minimum."""
    found, scan.at_edge = _is_level(sample), False
    if scan.direction == 0.0:
        scan.origin = sample
        _set_out(scan, 1.0)
    elif scan.refinements > 0:
        found = _refine(scan, sample)
    else:
        last, scan.last = scan.last, sample
        if not found and _is_downhill(scan, last) and scan.direction * sample.closing < 0.0:
            scan.bracket = enclose(last.time_s, -abs(last.closing), sample.time_s, abs(sample.closing))
            scan.time_s, scan.refinements = guess(scan.bracket), MAX_REFINEMENTS
        scan.at_edge = abs(sample.time_s) >= scan.span_s and _is_downhill(scan, sample)
    if found:
        scan.reference_s = sample.time_s
    if scan.refinements == 0:
        _march(scan)
    return found or scan.at_edge
