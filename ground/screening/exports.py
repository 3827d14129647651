"""An orbit that may have been screened: a message's satellite, and the thrust that was planned for it."""

from typing import NamedTuple

from ground.api.conjunction import Conjunction
from ground.api.results import Plan
from ground.coordinates.frames import Vector
from ground.coordinates.times import Instant
from ground.kernel.orbits import State, state_of
from ground.kernel.packets import RETURN_OWNER, Arc, Thrust


class Base(NamedTuple):
    """What matters of the message that thrust was planned from, as the satellite would hold it."""

    id: str
    other_object: str
    tca: Instant
    state: State
    included_us: int
    """The state has the thrust before this."""


class Export(NamedTuple):
    base: Base
    arcs: list[Arc]
    name: str
    stands: bool
    """No later message has replaced those that it was planned from."""
    unburnt: bool = True
    """False if the base never went up as it is, and so may itself have come from a screening."""


def base_of(held: Conjunction, included_us: int) -> Base:
    assert held.tca
    return Base(held.id, held.secondary.designator or "", held.tca, state_of(held.primary), included_us)


def arc_of(start: Instant, end: Instant, way: Vector, accel_m_s2: float, returns: bool) -> Arc:
    return Arc(start.tai_us, end.tai_us, Thrust(*(accel_m_s2 * part for part in way)), RETURN_OWNER * returns)


def arcs_of(plan: Plan, accel_m_s2: float) -> list[Arc]:
    assert plan.tca
    return sorted(
        (
            arc_of(plan.tca + start_s, plan.tca + end_s, way, accel_m_s2, returns)
            for segments, returns in ((plan.segments, False), (plan.return_segments, True))
            for start_s, end_s, way in segments
        ),
        key=lambda arc: arc.start_us,
    )
