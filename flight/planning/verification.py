"""Flies a burn on the nonlinear dynamics, and measures it against the targets by the integral itself."""

from math import sqrt

from flight.dynamics.burn import Burn, lead_time_s
from flight.dynamics.orbit import State
from flight.dynamics.propagation import flight_effort, fly
from flight.dynamics.track import Track, fly_leg
from flight.language import Record, onboard, outlined
from flight.limits import UNLIMITED_S
from flight.numerics.elementary import log
from flight.numerics.vectors import Vec2, dot2
from flight.planning.records import Request, Settings
from flight.risk.conjunction import Conjunction, Outcome
from flight.risk.encounter import Encounter, Geometry, geometry_of
from flight.risk.probability import probability
from flight.risk.region import UNCONSTRAINED, nearest_share, riskiest_share
from flight.sweep.problem import Problem

NOMINAL, WEAK, STRONG, NEAREST, RISKIEST = range(5)
FAR_CLEARANCE = 10.0
"""Where the probability is so low that its slope says nothing of how far the contour is."""


class Verification(Record):
    """One burn's flights: at nominal thrust, then at both ends of the margin, then between them."""

    flights: int
    outcome: Outcome  # at nominal thrust
    primary: State  # likewise
    clearance: float  # the least so far
    track: Track
    flying: bool
    going_back: bool
    effort: int  # of the last call
    start_s: float  # of the last burn flown, or zero
    start: State  # the satellite then, so that the next flight need not go all the way back
    weak_m: Vec2
    strong_m: Vec2


@onboard
def pc_clearance(geometry: Geometry, settings: Settings, pc: float) -> float:
    """At least 1 exactly when the probability is at most `pc`; near 1, the region's clearance."""
    risk = probability(settings.pc_model, geometry.position_m, geometry.disc)
    excess, fall = risk.log_pc - log(pc), -dot2(risk.gradient, geometry.position_m)
    if not fall > 0.0:
        return 0.0 if excess > 0.0 else FAR_CLEARANCE
    edge2 = 1.0 + 2.0 * excess / fall
    return 1.0 / sqrt(edge2) if edge2 * FAR_CLEARANCE * FAR_CLEARANCE > 1.0 else FAR_CLEARANCE


@onboard
def is_below_trigger(geometry: Geometry, settings: Settings) -> bool:
    return settings.trigger_pc > 0.0 and pc_clearance(geometry, settings, settings.trigger_pc) >= 1.0


@outlined
def clearance(geometry: Geometry, settings: Settings, pc: float) -> float:
    """At least 1 exactly when the miss target is met, and a probability of `pc` unless that is zero."""
    if not (geometry.found and geometry.outcome.miss_m >= 0.0):  # which a NaN is not
        return 0.0
    by_miss = geometry.outcome.miss_m / settings.miss_m if settings.miss_m > 0.0 else UNCONSTRAINED
    return min(by_miss, pc_clearance(geometry, settings, pc)) if pc > 0.0 else by_miss


@outlined
def flown(encounter: Encounter, conjunction: Conjunction, burn: Burn, accel_m_s2: float) -> Geometry:
    primary = fly(conjunction.primary, burn, accel_m_s2, encounter.oblateness_m2)
    return geometry_of(encounter, primary, conjunction.secondary)


@onboard
def _share_of_margin(check: Verification, problem: Problem) -> float:
    """Where in the margin the next flight lies, from 0 to 1; negative if it is not needed."""
    if check.flights <= STRONG:
        return 0.5 if check.flights == NOMINAL else 0.0 if check.flights == WEAK else 1.0
    region, chord_m, share = problem.region, check.strong_m - check.weak_m, 0.0
    if check.flights == NEAREST and region.miss_m > 0.0:
        share = nearest_share(check.weak_m, chord_m)
    elif check.flights == RISKIEST and region.has_contour:
        share = riskiest_share(region, check.weak_m, chord_m)
    return share if 0.0 < share < 1.0 else -1.0


@onboard
def _fly(check: Verification, problem: Problem, request: Request, burn: Burn, share: float) -> bool:
    """One more leg of a flight. False once it has reached time zero."""
    track, settings = check.track, request.settings
    if not check.flying:
        near = abs(lead_time_s(burn) + check.start_s) < lead_time_s(burn)
        track.state, track.time_s = (
            (check.start, check.start_s) if near else (request.conjunction.primary, 0.0)
        )
        track.accel_m_s2 = settings.accel_m_s2 * (1.0 + (2.0 * share - 1.0) * settings.thrust_margin)
        track.oblateness_m2, check.going_back = problem.encounter.oblateness_m2, True
    then_s, went_back, track.legs = track.time_s, check.going_back, 0
    check.going_back = fly_leg(track, burn, -UNLIMITED_S, went_back)
    if went_back:
        check.start, check.start_s = track.state, track.time_s
    check.effort = flight_effort(request.conjunction.primary, track.time_s - then_s, track.legs)
    check.flying = check.going_back or track.time_s != 0.0
    return check.flying


@outlined
def verify_on(check: Verification, problem: Problem, request: Request, burn: Burn) -> bool:
    """Fly one more leg. False once `check` is complete, and ready for another burn."""
    settings, share, check.effort = request.settings, _share_of_margin(check, problem), 0
    if share >= 0.0:
        if _fly(check, problem, request, burn, share):
            return True
        primary = check.track.state
        geometry = geometry_of(problem.encounter, primary, request.conjunction.secondary)
        if check.flights == NOMINAL:
            check.outcome, check.primary, check.clearance = geometry.outcome, primary, UNCONSTRAINED
        elif check.flights == WEAK:
            check.weak_m = Vec2(geometry.outcome.minor_m, geometry.outcome.major_m)
        elif check.flights == STRONG:
            check.strong_m = Vec2(geometry.outcome.minor_m, geometry.outcome.major_m)
        check.clearance = min(check.clearance, clearance(geometry, settings, problem.pc))
    more = settings.thrust_margin > 0.0 and check.flights < RISKIEST
    check.flights = check.flights + 1 if more else NOMINAL
    return more
