"""Turns of the thrust that are too wide to be flown as a steady rotation."""

import math
from collections.abc import Sequence

from ground.api.conjunction import Notice
from ground.api.results import Segment
from ground.api.settings import Settings
from ground.kernel.planner import Thrust
from ground.kernel.segments import wide_turns

ABRUPT_TURN = "abrupt_turn"
AT_ONCE_S = 1.0
"""A turn with no coast has no finite rate. It is given the application's step."""
BRISK_DEG_S = 1.0
"""A wide turn during a coast is abrupt if it is faster than this."""


def fastest_turn(segments: Sequence[Segment], steady_deg_s: float = 0.0) -> tuple[float, tuple[Notice, ...]]:
    """The rate that the thrust really needs, and a warning if that is for an abrupt turn.

    `steady_deg_s` spreads each turn between two segments' middles, which holds only for narrow ones.
    """
    turns = wide_turns(segments)
    if not turns:
        return steady_deg_s, ()
    angle_deg, coast_s = max(turns, key=lambda turn: turn[0] / max(turn[1], AT_ONCE_S))
    rate_deg_s = angle_deg / max(coast_s, AT_ONCE_S)
    how = "at once" if coast_s < AT_ONCE_S else f"in a coast of {coast_s:.0f} s"
    text = (
        f"the thrust turns by {angle_deg:.0f}° {how}; give --max-slew, the fastest that the satellite turns"
    )
    return max(rate_deg_s, steady_deg_s), (Notice(ABRUPT_TURN, text),) if rate_deg_s > BRISK_DEG_S else ()


def turning(thrust: Thrust, steady_rad_s: float, settings: Settings) -> tuple[float, tuple[Notice, ...]]:
    """A plan's rate, which is the dodge's, and its warning, which is the return's too."""
    dodge, way_back = thrust
    rate_deg_s, abrupt = fastest_turn(dodge, math.degrees(steady_rad_s))
    if way_back:
        _, abrupt = fastest_turn((*dodge, *way_back))
    return rate_deg_s, () if settings.max_slew else abrupt
