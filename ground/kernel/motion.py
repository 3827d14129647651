"""The flight code's propagator and probability integrals, for the ground's own use."""

import math
import struct
from collections.abc import Sequence
from typing import Self

from flight.aot import exports
from flight.aot.host import compiled
from flight.app.arcs import seconds
from flight.dynamics.orbit import Dynamics, State
from flight.language import offset
from flight.link.payloads import Arc, Thrust
from flight.numerics.vectors import ZERO, Vec3
from flight.risk.curved import span_of
from ground.api.conjunction import Conjunction
from ground.api.results import Segment
from ground.kernel.conjunction import flight_conjunction, flight_covariances
from ground.kernel.orbits import shape, state_of
from ground.kernel.segments import flight_burn

LONGEST_LEG_S = 86_400.0
"""A day of any orbit fits in the flight propagator's bounded loop."""
_STATE, _VECTOR = struct.Struct("6d"), struct.Struct("3d")
_STATE_AT, _THRUST_AT = offset(exports.Leg, "state"), offset(exports.Leg, "thrust_rtn_m_s2")


class Satellite:
    """A state that stays in the flight code's memory while it is moved, which spares converting it."""

    def __init__(self, state: State, dynamics: Dynamics) -> None:
        self._leg, self._move = exports.Leg(dynamics=dynamics), compiled(exports.propagate)
        _STATE.pack_into(self._leg, _STATE_AT, *state.position_m, *state.velocity_m_s)

    def move(self, duration_s: float, thrust_rtn_m_s2: Vec3 | Thrust = ZERO) -> Self:
        """Forward or backward, under a thrust acceleration held in the moving RTN axes."""
        _VECTOR.pack_into(self._leg, _THRUST_AT, *thrust_rtn_m_s2)
        while duration_s:
            self._leg.duration_s = leg_s = max(-LONGEST_LEG_S, min(duration_s, LONGEST_LEG_S))
            self._move(self._leg)
            duration_s -= leg_s
        return self

    @property
    def position_m(self) -> tuple[float, ...]:
        return _VECTOR.unpack_from(self._leg, _STATE_AT)

    @property
    def state(self) -> State:
        x, y, z, vx, vy, vz = _STATE.unpack_from(self._leg, _STATE_AT)
        return State(Vec3(x, y, z), Vec3(vx, vy, vz))


def propagate(state: State, duration_s: float, dynamics: Dynamics, thrust_rtn_m_s2: Vec3 = ZERO) -> State:
    return Satellite(state, dynamics).move(duration_s, thrust_rtn_m_s2).state


def fly(unburnt: State, segments: Sequence[Segment], accel_m_s2: float, dynamics: Dynamics) -> State:
    """The state at time zero after a plan's segments, given the state at time zero without them."""
    flight = exports.Flight(unburnt, accel_m_s2, dynamics, flight_burn(segments))
    compiled(exports.fly)(flight)
    return flight.state


def fly_arcs(unburnt: State, epoch_us: int, arcs: Sequence[Arc], dynamics: Dynamics) -> State:
    """The state at an epoch after the application's thrust arcs, given the state then without them."""
    satellite, time_us = Satellite(unburnt, dynamics), epoch_us
    for start_us, end_us, thrust, _ in arcs:
        if start_us != time_us:
            satellite.move(seconds(start_us - time_us))
        satellite.move(seconds(end_us - start_us), thrust)
        time_us = end_us
    return satellite.move(seconds(epoch_us - time_us)).state


def unfly_arcs(burnt: State, epoch_us: int, arcs: Sequence[Arc], dynamics: Dynamics) -> State:
    """The inverse of `fly_arcs`: back through the thrust, then forward without it."""
    satellite, time_us = Satellite(burnt, dynamics), epoch_us
    for start_us, end_us, thrust, _ in reversed(arcs):
        satellite.move(seconds(end_us - time_us)).move(seconds(start_us - end_us), thrust)
        time_us = start_us
    return satellite.move(seconds(epoch_us - time_us)).state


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
