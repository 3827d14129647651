"""How far along its track thrust takes the satellite from its slot, over time, for drawing."""

import math
from itertools import accumulate
from typing import NamedTuple

from ground.kernel.orbits import dot, norm, rtn_axes, shape, state_of
from ground.planning.track import Track

FINEST, COARSEST = 48, 8
"""Samples in an orbit."""
SAMPLES = 3000
"""In all, where the coarsest spacing allows."""


class Offset(NamedTuple):
    """Positive ahead."""

    time_s: float
    along_m: float
    mean_m: float
    """Over the orbit that is centred on this time."""


def offsets(track: Track, first_s: float, last_s: float) -> list[Offset]:
    period_s = shape(state_of(track.conjunction.primary)).period_s
    half = max(COARSEST, min(FINEST, int(SAMPLES * period_s / (last_s - first_s)))) // 2
    step_s = period_s / (2 * half)
    count = math.ceil((last_s - first_s) / step_s) + 1
    times_s = [first_s + step_s * index for index in range(-half, count + half)]
    along_m, angle_rad = [], 0.0
    for time_s in times_s:
        if time_s > track.start_s:
            unburnt, burnt = track.at(time_s)
            radial, transverse, _ = rtn_axes(unburnt)
            seen_rad = math.atan2(dot(transverse, burnt.position_m), dot(radial, burnt.position_m))
            angle_rad += math.remainder(seen_rad - angle_rad, math.tau)
            along_m.append(angle_rad * norm(unburnt.position_m))
        else:
            along_m.append(0.0)
    sums_m = [0.0, *accumulate(along_m)]

    def mean_m(at: int) -> float:
        ends_m = (along_m[at - half] + along_m[at + half]) / 2
        return (sums_m[at + half] - sums_m[at - half + 1] + ends_m) / (2 * half)

    return [Offset(times_s[at], along_m[at], mean_m(at)) for at in range(half, half + count)]
