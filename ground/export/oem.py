"""The manoeuvred orbit as an OEM, by our own dynamics."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from ground.api.results import Plan
from ground.api.settings import Settings
from ground.export import kvn, remarks
from ground.export.track import Track
from ground.kernel.orbits import MU_M3_S2, ZERO, shape, state_of

VERSION = "2.0"  # Version 3 adds nothing that is used here, and fewer tools read it.
DEGREE = 7
STEPS_S = (60, 30, 20, 10)
MAX_STEP_RAD = 0.036  # At perigee. In low orbit even a cubic through such rows is within 0.3 m.
# Across a jump J in acceleration, a polynomial through rows h apart errs by a few hundredths of J h².
MAX_JUMP_M = 0.5
STEP_GROWTH = 0.2  # Of the distance from a jump: spacing that changes faster upsets a polynomial.
# Closer rows would magnify rounding between the others. The objects move at most 16 cm in this time.
MIN_SPACING_S = 1e-5


def write(plan: Plan, settings: Settings, track: Track) -> list[str]:
    times_s = _times_s(track)
    epochs = [kvn.epoch(track.tca + time_s) for time_s in times_s]
    origin = (
        f"Propagated from the message's state at TCA by {remarks.model(settings)}. This is not a precise "
        "ephemeris: it drifts from the real orbit away from TCA. For screening, use --ephemeris."
    )
    lines = [
        *kvn.header("OEM", VERSION, [*remarks.about(plan, settings, track, plan.warnings), origin]),
        "META_START",
        *kvn.metadata(track.conjunction.primary),
        kvn.pair("START_TIME", epochs[0]),
        kvn.pair("STOP_TIME", epochs[-1]),
        kvn.pair("INTERPOLATION", "LAGRANGE"),
        kvn.pair("INTERPOLATION_DEGREE", str(DEGREE)),
        "META_STOP",
        "",
    ]
    for epoch, time_s in zip(epochs, times_s, strict=True):
        position_m, velocity_m_s = track.at(time_s)[1]
        lines.append(" ".join([epoch, *map(kvn.kilo, (*position_m, *velocity_m_s))]))
    return lines


def _times_s(track: Track) -> list[float]:
    """From before the burn, or an orbit before TCA without one, to an orbit after; both TCAs are rows."""
    eccentricity, perigee_m, period_s = shape(state_of(track.conjunction.primary))
    fastest_rad_s = math.sqrt(MU_M3_S2 * (1 + eccentricity) / perigee_m**3)
    coast_s = next((step_s for step_s in STEPS_S if step_s * fastest_rad_s <= MAX_STEP_RAD), STEPS_S[-1])
    step_s = _spacing(track, coast_s)
    shift_s = round(track.outcome.tca_shift_s, 6)
    first_s = track.start_s - DEGREE * coast_s if track.arcs else -period_s
    if track.slow:  # all of the encounter, though the burn may start within it
        first_s = min(first_s, -period_s / 2 - DEGREE * coast_s)
    grid_s = [*_march(step_s, min(first_s, shift_s)), *_march(step_s, period_s + max(shift_s, 0))]
    if abs(shift_s) < MIN_SPACING_S:
        return sorted([0.0, *grid_s])
    room_s = step_s(shift_s) / 2
    return sorted([0.0, shift_s, *(time_s for time_s in grid_s if abs(time_s - shift_s) >= room_s)])


def _spacing(track: Track, coast_s: float) -> Callable[[float], float]:
    """The step to take at each time: `coast_s`, or less near a jump in thrust."""
    edges_s, finest_s, before = [], [], ZERO
    for edge_s in track.edges_s:
        after = track.thrust_rtn_m_s2(edge_s)
        if (jump_m_s2 := math.dist(before, after)) * coast_s**2 > MAX_JUMP_M:
            edges_s.append(edge_s)
            finest_s.append(math.sqrt(MAX_JUMP_M / jump_m_s2))
        before = after
    edges, finest = np.array(edges_s), np.array(finest_s)
    return lambda time_s: float(np.min(finest + STEP_GROWTH * np.abs(edges - time_s), initial=coast_s))


def _march(step_s: Callable[[float], float], end_s: float) -> Iterator[float]:
    """Whole milliseconds from TCA, until `end_s` is passed."""
    time_s = 0.0
    while abs(time_s) < abs(end_s):
        time_s = round(time_s + math.copysign(step_s(time_s), end_s), 3)
        yield time_s
