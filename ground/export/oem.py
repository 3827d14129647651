"""The manoeuvred orbit as an OEM, by our own dynamics."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from ground.api.settings import Settings
from ground.coordinates.times import Instant
from ground.export import kvn, remarks
from ground.kernel.orbits import MU_M3_S2, ZERO, shape, state_of
from ground.planning.track import Track

VERSION = "2.0"  # Version 3 adds nothing that is used here, and fewer tools read it.
DEGREE = 7
STEPS_S = (60, 30, 20, 10)
MAX_STEP_RAD = 0.036  # At perigee. In low orbit even a cubic through such rows is within 0.3 m.
# Across a jump J in acceleration, a polynomial through rows h apart errs by a few hundredths of J h².
MAX_JUMP_M = 0.5
STEP_GROWTH = 0.2  # Of the distance from a jump: spacing that changes faster upsets a polynomial.
# Closer rows would magnify rounding between the others. The objects move at most 16 cm in this time.
MIN_SPACING_S = 1e-5


def write(about: list[str], settings: Settings, track: Track, events: Sequence[Track]) -> list[str]:
    """The orbit is `track`'s, and covers each of the events."""
    states = rows(track, events)
    return [
        *kvn.header("OEM", VERSION, [*about, origin(settings)]),
        "",
        "META_START",
        *kvn.metadata(track.conjunction.primary),
        kvn.pair("START_TIME", kvn.epoch(states[0][0])),
        kvn.pair("STOP_TIME", kvn.epoch(states[-1][0])),
        kvn.pair("INTERPOLATION", "LAGRANGE"),
        kvn.pair("INTERPOLATION_DEGREE", str(DEGREE)),
        "META_STOP",
        "",
        *(kvn.state_line(time, values) for time, values in states),
    ]


def rows(track: Track, events: Sequence[Track]) -> list[tuple[Instant, tuple[float, ...]]]:
    """Each time, with the burnt position and velocity in EME2000."""
    states = ((time_s, track.at(time_s)[1]) for time_s in _times_s(track, events))
    return [(track.tca + time_s, (*state.position_m, *state.velocity_m_s)) for time_s, state in states]


def origin(settings: Settings) -> str:
    return (
        f"Propagated from the message's state at TCA by {remarks.model(settings)}. This is not a precise "
        "ephemeris: it drifts from the real orbit away from TCA. For screening, use --ephemeris."
    )


def _times_s(track: Track, events: Sequence[Track]) -> list[float]:
    """From before the thrust, or an orbit before TCA without any, to an orbit after the last of either.

    Each stated and each shifted TCA is a row.
    """
    eccentricity, perigee_m, period_s = shape(state_of(track.conjunction.primary))
    fastest_rad_s = math.sqrt(MU_M3_S2 * (1 + eccentricity) / perigee_m**3)
    coast_s = next((step_s for step_s in STEPS_S if step_s * fastest_rad_s <= MAX_STEP_RAD), STEPS_S[-1])
    step_s = _spacing(track, coast_s)
    first_s = track.start_s - DEGREE * coast_s if track.arcs else -period_s
    marks_s = [0.0]
    for event in events:
        stated_s = event.tca - track.tca
        for time_s in (stated_s, round(stated_s + event.outcome.tca_shift_s, 6)):
            if all(abs(time_s - mark_s) >= MIN_SPACING_S for mark_s in marks_s):
                marks_s.append(time_s)
        if event.slow:  # all of the encounter, though the burn may start within it
            first_s = min(first_s, stated_s - period_s / 2 - DEGREE * coast_s)
        elif stated_s < track.start_s:
            first_s = min(first_s, stated_s - DEGREE * coast_s)
    last_s = period_s + max(track.end_s, *marks_s)
    grid_s = np.array([*_march(step_s, min(first_s, *marks_s)), *_march(step_s, last_s)])
    for mark_s in marks_s[1:]:
        grid_s = grid_s[np.abs(grid_s - mark_s) >= step_s(mark_s) / 2]
    return sorted([*marks_s, *grid_s.tolist()])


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
