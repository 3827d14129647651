"""An encounter over time, for drawing: the collision rate and the distance, with a burn or without."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ground.api.results import Plan, Segment
from ground.api.settings import Settings
from ground.kernel.motion import CurvedEncounter, encounter_span_s, propagate
from ground.kernel.orbits import ZERO, Vec3, dynamics_of, state_of

EVEN_STEPS = 240
PEAK_WIDTHS, MAX_PEAK_STEPS = 6.0, 400
"""Each peak is sampled this far either side, twice a width if that many steps allow."""
MAX_HALVINGS = 8
SMOOTH_RATIO, FAINT_SHARE = 1.5, 1e-4
"""A step is halved if the rate changes by more than this over it, unless it is this far below its top."""

Series = list[tuple[float, float]]
"""Values against seconds from TCA, in order of time."""


def _steps(start_s: float, end_s: float, count: int) -> list[float]:
    return [start_s + (end_s - start_s) * index / count for index in range(count + 1)]


def curved_encounter(plan: Plan, settings: Settings, segments: Sequence[Segment]) -> CurvedEncounter:
    """The plan's conjunction after these segments."""
    assert plan.conjunction
    return CurvedEncounter(plan.conjunction, segments, settings.accel_m_s2, dynamics_of(settings), plan.slow)


def collision_rates(plan: Plan, settings: Settings, segments: Sequence[Segment]) -> Series:
    """Collisions a second, closely enough spaced to show every peak. Empty if there is no curved-orbit Pc."""
    if not plan.hbr_m or (encounter := curved_encounter(plan, settings, segments)).pc is None:
        return []
    span_s = encounter.span_s
    times_s = set(_steps(-span_s, span_s, EVEN_STEPS))
    for peak_s, width_s in encounter.peaks_s:
        reach_s = PEAK_WIDTHS * width_s + encounter.crossing_s
        count = min(2 * math.ceil(2 * reach_s / width_s), MAX_PEAK_STEPS)
        times_s.update(_steps(max(peak_s - reach_s, -span_s), min(peak_s + reach_s, span_s), count))
    rates = [(time_s, encounter.rate(time_s)) for time_s in sorted(times_s)]
    for _ in range(MAX_HALVINGS):
        faint = FAINT_SHARE * max((rate for _, rate in rates if rate > 0), default=0.0)
        middles_s = [
            (early_s + late_s) / 2
            for (early_s, early), (late_s, late) in pairwise(rates)
            if max(early, late) > max(faint, SMOOTH_RATIO * min(early, late))
        ]
        rates = sorted(rates + [(time_s, encounter.rate(time_s)) for time_s in middles_s])
    return rates


def distances(plan: Plan, settings: Settings, segments: Sequence[Segment]) -> Series:
    """Between the two stated orbits, in metres, with a point at the plan's closest approach."""
    assert plan.conjunction and plan.before and plan.verified
    span_s, dynamics = encounter_span_s(plan.conjunction), dynamics_of(settings)
    closest_s = (plan.verified if segments else plan.before).tca_shift_s
    edges_s = (edge_s for start_s, end_s, _ in segments for edge_s in (start_s, end_s))
    times_s = sorted({*_steps(-span_s, span_s, 2 * EVEN_STEPS), closest_s, *edges_s})
    ours, theirs = (
        propagate(state_of(body), times_s[0], dynamics)
        for body in (plan.conjunction.primary, plan.conjunction.secondary)
    )
    thrusts = [(start_s, end_s, settings.accel_m_s2 * Vec3(*along)) for start_s, end_s, along in segments]
    series = [(times_s[0], math.dist(ours.position_m, theirs.position_m))]
    for from_s, to_s in pairwise(times_s):
        thrust = next((thrust for start_s, end_s, thrust in thrusts if start_s <= from_s < end_s), ZERO)
        ours, theirs = (
            propagate(ours, to_s - from_s, dynamics, thrust),
            propagate(theirs, to_s - from_s, dynamics),
        )
        series.append((to_s, math.dist(ours.position_m, theirs.position_m)))
    return [point for point in series if point[0] >= min(-span_s, closest_s)]
