"""Integrates a rate outward from one of its peaks, from samples that the caller takes.

Between samples its logarithm is a parabola, so a Gaussian peak is exact at any spacing.
"""

from math import sqrt

from flight.language import Record, inlined, onboard, outlined
from flight.numerics.elementary import clamp, exp, log

GAUSS_OFFSET = 0.5 * sqrt(0.6)
MAX_BULGE = 1.0
"""In the logarithm, at the middle of a panel."""
MAX_FIRST_FALL = 3.0
TOLERANCE = 2e-3
"""A panel's estimated error, as a share of the whole."""
FAINT = 1e-7
"""A rate that adds less than this share of the whole is raised to it, so that it has a logarithm."""
FIRST_WIDTHS, STEP_WIDTHS, LEAST_WIDTHS = 0.7, 1.3, 0.1
"""Steps, in the time in which the mean moves by a sigma."""


class Quadrature(Record):
    total: float
    expected: float  # roughly the whole, to judge errors by
    direction: float
    end_s: float
    time_s: float  # of the sample that it wants
    panels: int
    last_s: float
    last_log: float
    last_step_s: float
    last_slope: float
    last_bend: float  # the logarithm's second derivative
    last_panel: float


@inlined
def whole(quadrature: Quadrature) -> float:
    return max(quadrature.total, quadrature.expected)


@inlined
def _log_of(quadrature: Quadrature, rate: float, width_s: float) -> float:
    return log(max(rate, FAINT * whole(quadrature) / width_s, 1e-300))


@inlined
def _step(quadrature: Quadrature, step_s: float) -> None:
    """No panel is left so short that its slope would be noise."""
    left_s = quadrature.direction * (quadrature.end_s - quadrature.last_s)
    ahead_s = quadrature.last_s + quadrature.direction * min(step_s, 0.5 * left_s)
    quadrature.time_s = quadrature.end_s if step_s >= left_s else ahead_s


@outlined
def set_out(quadrature: Quadrature, time_s: float, rate: float, width_s: float, end_s: float) -> None:
    quadrature.direction, quadrature.end_s, quadrature.panels = 1.0 if end_s > time_s else -1.0, end_s, 0
    quadrature.last_s, quadrature.last_log = time_s, _log_of(quadrature, rate, width_s)
    _step(quadrature, FIRST_WIDTHS * width_s)


@onboard
def _panel(first: float, last: float, bulge: float) -> float:
    """The mean of the rate, by Gauss's three points."""
    middle, offset = 0.5 * (first + last), GAUSS_OFFSET * (last - first)
    sides = exp(middle + 0.4 * bulge - offset) + exp(middle + 0.4 * bulge + offset)
    return (5.0 * sides + 8.0 * exp(middle + bulge)) / 18.0


@outlined
def integrate_on(quadrature: Quadrature, rate: float, width_s: float) -> bool:
    """Take the sample at `time_s`, and choose the next. False if the step was too long, and is halved."""
    q = quadrature
    step_s, level = abs(q.time_s - q.last_s), _log_of(q, rate, width_s)
    slope = (level - q.last_log) / step_s
    bend = 2.0 * (slope - q.last_slope) / (step_s + q.last_step_s) if q.panels > 0 else 0.0
    panel = step_s * _panel(q.last_log, level, clamp(-0.125 * bend * step_s * step_s, -MAX_BULGE, MAX_BULGE))
    error = abs(bend - q.last_bend) * step_s * step_s * panel / 24.0 if q.panels > 1 else 0.0
    if q.panels < 2 and abs(level - q.last_log) > MAX_FIRST_FALL:  # too few samples to judge the bend by
        error = panel
    if error > 4.0 * TOLERANCE * whole(q) and step_s > LEAST_WIDTHS * width_s:
        _step(q, 0.5 * step_s)
        return False
    if q.panels > 0:  # the last panel gets the mean of the bends at its two ends; the first had none
        change = (0.5 if q.panels > 1 else 1.0) * (bend - q.last_bend) * q.last_step_s * q.last_step_s / 12.0
        q.total += q.last_panel * (exp(clamp(-change, -MAX_BULGE, MAX_BULGE)) - 1.0)
    q.total, q.panels = q.total + panel, q.panels + 1
    q.last_s, q.last_log, q.last_step_s = q.time_s, level, step_s
    q.last_slope, q.last_bend, q.last_panel = slope, bend, panel
    _step(q, min(STEP_WIDTHS * width_s, step_s if error > TOLERANCE * whole(q) else 2.0 * step_s))
    return True
