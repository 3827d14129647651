"""The flight code's propagator and probability integrals, for the ground's own use."""

import math
from collections.abc import Sequence

from flight.aot import exports
from flight.aot.host import compiled
from flight.app.arcs import length_us, seconds, vector
from flight.dynamics.orbit import Dynamics, State
from flight.language import offset, size_of
from flight.link.payloads import Arc
from flight.numerics.vectors import ZERO, Vec3
from flight.risk.curved import span_of
from ground.api.conjunction import Conjunction
from ground.api.results import Segment
from ground.kernel.conjunction import flight_conjunction, flight_covariances
from ground.kernel.orbits import shape, state_of
from ground.kernel.segments import flight_burn

LONGEST_LEG_S = 86_400.0
"""A day of any orbit fits in the flight propagator's bounded loop."""


def propagate(state: State, duration_s: float, dynamics: Dynamics, thrust_rtn_m_s2: Vec3 = ZERO) -> State:
    """Forward or backward, under a thrust acceleration held in the moving RTN axes."""
    leg, left_s = exports.Leg(state, 0.0, thrust_rtn_m_s2, dynamics), duration_s
    while left_s:
        leg.duration_s = max(-LONGEST_LEG_S, min(left_s, LONGEST_LEG_S))
        compiled(exports.propagate)(leg)
        left_s -= leg.duration_s
    return leg.state


class Coast:
    """A state that is moved in many short steps, and stays in the flight code's memory between them."""

    def __init__(self, state: State, dynamics: Dynamics) -> None:
        self._leg, self._move = exports.Leg(state, 0.0, ZERO, dynamics), compiled(exports.propagate)
        self._position = (
            memoryview(self._leg).cast("B")[offset(exports.Leg, "state") :][: size_of(Vec3)].cast("d")
        )

    def position_after(self, step_s: float) -> list[float]:
        for _ in range(legs := math.ceil(abs(step_s) / LONGEST_LEG_S)):
            self._leg.duration_s = step_s / legs
            self._move(self._leg)
        return self._position.tolist()  # type: ignore[return-value]


def fly(unburnt: State, segments: Sequence[Segment], accel_m_s2: float, dynamics: Dynamics) -> State:
    """The state at time zero after a plan's segments, given the state at time zero without them."""
    flight = exports.Flight(unburnt, accel_m_s2, dynamics, flight_burn(segments))
    compiled(exports.fly)(flight)
    return flight.state


def fly_arcs(unburnt: State, epoch_us: int, arcs: Sequence[Arc], dynamics: Dynamics) -> State:
    """The state at an epoch after the application's thrust arcs, given the state then without them."""
    state, time_us = unburnt, epoch_us
    for arc in arcs:
        if arc.start_us != time_us:
            state = propagate(state, seconds(arc.start_us - time_us), dynamics)
        state, time_us = propagate(state, seconds(length_us(arc)), dynamics, vector(arc.thrust)), arc.end_us
    return propagate(state, seconds(epoch_us - time_us), dynamics)


def unfly_arcs(burnt: State, epoch_us: int, arcs: Sequence[Arc], dynamics: Dynamics) -> State:
    """The inverse of `fly_arcs`: back through the thrust, then forward without it."""
    state, time_us = burnt, epoch_us
    for arc in reversed(arcs):
        state = propagate(state, seconds(arc.end_us - time_us), dynamics)
        state, time_us = (
            propagate(state, -seconds(length_us(arc)), dynamics, vector(arc.thrust)),
            arc.start_us,
        )
    return propagate(state, seconds(epoch_us - time_us), dynamics)


def disc_probability(position_m: tuple[float, float], sigmas_m: tuple[float, float], hbr_m: float) -> float:
    """For a position along the covariance's minor and major axes."""
    return compiled(exports.probability)(*position_m, *sigmas_m, hbr_m)


def encounter_span_s(conjunction: Conjunction) -> float:
    """How far either side of TCA an encounter is followed."""
    ours, theirs = state_of(conjunction.primary), state_of(conjunction.secondary)
    period_s = min(period_s for state in (ours, theirs) if (period_s := shape(state).period_s) > 0)
    return span_of(ours.velocity_m_s - theirs.velocity_m_s, period_s)


class CurvedEncounter:
    """A conjunction on curved orbits, after a burn. It has rates and peaks only if it has a `pc`."""

    def __init__(
        self,
        conjunction: Conjunction,
        segments: Sequence[Segment],
        accel_m_s2: float,
        dynamics: Dynamics,
        slow: bool,
    ) -> None:
        flight = exports.Flight(state_of(conjunction.primary), accel_m_s2, dynamics, flight_burn(segments))
        self._job = exports.CurvedFlight(
            flight_conjunction(conjunction), flight_covariances(conjunction), flight, slow
        )
        pc, curved = compiled(exports.curved_probability)(self._job), self._job.curved
        self.pc: float | None = pc if pc >= 0 else None
        self.span_s: float = curved.span_s
        self.crossing_s: float = curved.crossing_s
        """How long before a peak the objects can first touch."""
        peaks = (curved.peaks.items[index] for index in range(curved.peaks.count))
        self.peaks_s = [(peak.time_s, peak.width_s) for peak in peaks]
        """The time and the width of each."""

    def rate(self, time_s: float) -> float:
        """Collisions a second; NaN where that cannot be found."""
        rate = compiled(exports.collision_rate)(self._job, time_s)
        return rate if rate >= 0 else math.nan
