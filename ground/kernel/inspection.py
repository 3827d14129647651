"""A message under thrust that may not be its own, judged by the flight code's models."""

from collections.abc import Sequence
from typing import NamedTuple

from flight.aot import exports
from flight.aot.host import compiled
from flight.app.arcs import clipped, length_us, seconds, vector
from flight.app.threats import radius_m
from flight.app.times import NEVER_US
from flight.dynamics.drift import drift_m_per_day
from flight.dynamics.orbit import oblateness
from flight.language import copy_shared
from flight.limits import MAX_SEGMENTS, UNLIMITED_S
from flight.link.extensions import Alert2, Parameters2
from flight.link.payloads import Arc
from flight.planning.joint.assessment import LEVELS, NOMINAL
from flight.risk.conjunction import Curvature
from flight.status import Status
from ground.api.conjunction import Conjunction
from ground.api.results import Outcome, Segment
from ground.api.settings import Settings
from ground.kernel.conjunction import flight_conjunction, flight_covariances
from ground.kernel.motion import fly_arcs
from ground.kernel.planner import curvature_of, flight_settings, outcome_of
from ground.kernel.segments import flight_burn


class Inspection(NamedTuple):
    """At nominal thrust."""

    outcome: Outcome
    """Its miss distance is negative if the objects no longer meet."""
    slow: bool
    meets_target: bool
    below_trigger: bool
    risk: float


def _near(arcs: Sequence[Arc], tca_us: int, accel_m_s2: float) -> list[Segment]:
    """The arcs that a slow encounter's course may depend on, as a burn at this acceleration."""
    nearest = sorted(arcs, key=lambda arc: abs(arc.start_us - tca_us))[:MAX_SEGMENTS]
    nearest.sort(key=lambda arc: arc.start_us)
    return [
        Segment(seconds(arc.start_us - tca_us), seconds(arc.end_us - tca_us), (r, t, n))
        for arc in nearest
        for r, t, n in [vector(arc.thrust) * (1.0 / accel_m_s2)]
    ]


def inspect(
    message: Alert2, held: Parameters2, arcs: Sequence[Arc] = (), included_us: int = -NEVER_US
) -> Inspection | None:
    """None if it cannot be judged. The message's states include the thrust before `included_us`."""
    job, alert = exports.Inspection(), message.alert
    settings, threat = job.settings, job.assessor.threat
    copy_shared(settings, held.parameters.settings)
    copy_shared(threat.conjunction, alert.conjunction)
    copy_shared(threat.covariances, message.covariances)
    threat.conjunction.hbr_m = radius_m(alert.conjunction.hbr_m, held.parameters.hbr_m)
    threat.curvature = held.options.curvature if message.curved else Curvature.IGNORED
    lacking = [part for arc in arcs if length_us(part := clipped(arc, included_us, alert.tca_us))]
    threat.states[NOMINAL] = fly_arcs(alert.conjunction.primary, alert.tca_us, lacking, settings.dynamics)
    threat.applied_s, settings.thrust_margin = UNLIMITED_S, 0.0
    job.burn = flight_burn(_near(arcs, alert.tca_us, settings.accel_m_s2 or 1.0))
    return _judged(job)


def inspect_burn(message: Conjunction, settings: Settings, segments: Sequence[Segment]) -> Inspection | None:
    """The same for a message as it was read, and segments that count from its TCA."""
    job = exports.Inspection(flight_settings(settings), flight_burn(segments))
    threat = job.assessor.threat
    threat.conjunction, threat.covariances = flight_conjunction(message), flight_covariances(message)
    threat.curvature, threat.applied_s = curvature_of(settings, True), -UNLIMITED_S
    job.settings.thrust_margin = 0.0
    for level in range(LEVELS):
        threat.states[level] = threat.conjunction.primary
    return _judged(job)


def _judged(job: exports.Inspection) -> Inspection | None:
    compiled(exports.inspect)(job)
    found = job.result
    if found.status != Status.WORKING:
        return None
    outcome = outcome_of(*found.outcome, curved=found.pc_curved)
    return Inspection(outcome, found.slow, job.meets_target, job.below_trigger, job.risk)


def drift_after(message: Alert2, held: Parameters2, arcs: Sequence[Arc]) -> float:
    """Along the track, in metres a day, that these arcs give the orbit of a message's satellite."""
    alert, dynamics = message.alert, held.parameters.settings.dynamics
    unburnt = alert.conjunction.primary
    return drift_m_per_day(unburnt, fly_arcs(unburnt, alert.tca_us, arcs, dynamics), oblateness(dynamics))
