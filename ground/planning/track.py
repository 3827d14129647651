"""The satellite's orbit with and without a plan's thrust, return included, at any time."""

from bisect import bisect_right
from itertools import pairwise

from ground.api.results import Plan
from ground.api.settings import Settings
from ground.coordinates.times import Instant
from ground.kernel.motion import propagate
from ground.kernel.orbits import ZERO, State, Vec3, dynamics_of, state_of


class Track:
    """Times are seconds from the message's TCA. Asking for them in order is quickest."""

    def __init__(self, plan: Plan, settings: Settings) -> None:
        outcome = plan.verified or plan.before
        if plan.conjunction is None or outcome is None:
            raise ValueError("only a plan with an encounter has a track")
        self.plan, self.conjunction, self.outcome = plan, plan.conjunction, outcome
        self.accel_m_s2, self.dynamics = settings.accel_m_s2, dynamics_of(settings)
        self.slow = plan.slow
        self.arcs = sorted([*plan.segments, *plan.return_segments])
        self.start_s = self.arcs[0].start_s if self.arcs else 0.0
        self.end_s = self.arcs[-1].end_s if self.arcs else 0.0
        self.edges_s = sorted({edge_s for arc in self.arcs for edge_s in (arc.start_s, arc.end_s)})
        self._starts_s = [arc.start_s for arc in self.arcs]
        self._at_start = propagate(state_of(self.conjunction.primary), self.start_s, self.dynamics)
        self._now = self.start_s, self._at_start, self._at_start

    @property
    def tca(self) -> Instant:
        """Not for a table's row."""
        assert self.conjunction.tca
        return self.conjunction.tca

    def thrust_rtn_m_s2(self, time_s: float) -> Vec3:
        """At an edge, the thrust that follows it."""
        index = bisect_right(self._starts_s, time_s) - 1
        if index < 0 or time_s >= self.arcs[index].end_s:
            return ZERO
        return self.accel_m_s2 * Vec3(*self.arcs[index].direction_rtn)

    def at(self, time_s: float) -> tuple[State, State]:
        """Unburnt, then burnt. Both take the same steps, so the integrator's error cancels between them."""
        if time_s < self._now[0]:
            self._now = self.start_s, self._at_start, self._at_start
        now_s, unburnt, burnt = self._now
        edges_s = self.edges_s[bisect_right(self.edges_s, now_s) : bisect_right(self.edges_s, time_s)]
        for from_s, to_s in pairwise([now_s, *edges_s, time_s]):
            thrust = self.thrust_rtn_m_s2(min(from_s, to_s))
            unburnt = propagate(unburnt, to_s - from_s, self.dynamics)
            burnt = propagate(burnt, to_s - from_s, self.dynamics, thrust)
        self._now = time_s, unburnt, burnt
        return unburnt, burnt
