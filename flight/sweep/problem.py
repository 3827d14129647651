"""What a sweep is asked: the encounter, the target and where thrust is allowed."""

from flight.dynamics.burn import Window, Windows
from flight.language import Record, inlined, onboard
from flight.limits import MAX_WINDOWS
from flight.numerics.elementary import ROUNDER
from flight.risk.encounter import Encounter
from flight.risk.region import Region

GRID_SLACK = 1e-9
"""A time within this fraction of a step of a node is on it, which leaves no sliver of an interval."""


class Problem(Record):
    encounter: Encounter
    region: Region
    accel_m_s2: float  # the weakest thrust that the margin allows
    pc: float  # that a flown burn must reach: the target, or a little under it
    step_s: float
    earliest_s: float
    shortfall: float  # the clearance that a burn must gain
    whole_intervals: bool  # the last interval is not shortened


@onboard
def allowed_before(windows: Windows, step_s: float, earliest_s: float, time_s: float) -> Window:
    """The latest span before a time in which thrust is allowed, cut at the multiples of a step.

    Its start is not before its end once there is none.
    """
    end_s = time_s
    for _ in range(MAX_WINDOWS + 1):
        back = GRID_SLACK + 1.0 - end_s / step_s
        nearest = (back + ROUNDER) - ROUNDER
        start_s = max(-step_s * (nearest - 1.0 if back < nearest else nearest), earliest_s)
        free_s = end_s
        for index in range(min(windows.count, MAX_WINDOWS)):
            window = windows.spans[index]
            if window.start_s < end_s <= window.end_s:
                free_s = min(free_s, max(window.start_s, earliest_s))
            elif window.start_s < window.end_s < end_s:
                start_s = max(start_s, window.end_s)
        if free_s == end_s:
            return Window(start_s, end_s)
        end_s = free_s
    return Window(end_s, end_s)


@inlined
def interval_before(problem: Problem, windows: Windows, time_s: float) -> Window:
    return allowed_before(windows, problem.step_s, problem.earliest_s, time_s)
