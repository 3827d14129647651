"""Flies a burn on the nonlinear dynamics, and measures it against the targets by the integral itself."""

from math import sqrt

from flight.guidance.encounter import Encounter, Sighting, sight
from flight.guidance.probability import probability
from flight.guidance.problem import Problem
from flight.guidance.propagation import fly
from flight.guidance.records import Burn, Conjunction, Outcome, Request, Settings
from flight.guidance.region import UNCONSTRAINED, nearest_share, riskiest_share
from flight.language import Value, onboard, outlined
from flight.numerics.elementary import log
from flight.numerics.vectors import Vec2, dot2

FAR_CLEARANCE = 10.0
"""Where the probability is so low that its slope says nothing of how far the contour is."""


class Verdict(Value):
    outcome: Outcome  # at nominal thrust
    clearance: float  # the least over the thrust margin


@onboard
def pc_clearance(sighting: Sighting, settings: Settings, pc: float) -> float:
    """At least 1 exactly when the probability is at most `pc`; near 1, the region's clearance."""
    risk = probability(settings.pc_model, sighting.position_m, sighting.disc)
    excess, fall = risk.log_pc - log(pc), -dot2(risk.gradient, sighting.position_m)
    if not fall > 0.0:
        return 0.0 if excess > 0.0 else FAR_CLEARANCE
    edge2 = 1.0 + 2.0 * excess / fall
    return 1.0 / sqrt(edge2) if edge2 * FAR_CLEARANCE * FAR_CLEARANCE > 1.0 else FAR_CLEARANCE


@outlined
def clearance(sighting: Sighting, settings: Settings) -> float:
    """At least 1 exactly when every target is met."""
    if not sighting.found:
        return 0.0
    by_miss = sighting.outcome.miss_m / settings.miss_m if settings.miss_m > 0.0 else UNCONSTRAINED
    return min(by_miss, pc_clearance(sighting, settings, settings.pc)) if settings.pc > 0.0 else by_miss


@outlined
def flown(encounter: Encounter, conjunction: Conjunction, burn: Burn, accel_m_s2: float) -> Sighting:
    primary = fly(conjunction.primary, burn, accel_m_s2, encounter.oblateness_m2)
    return sight(encounter, primary, conjunction.secondary)


@outlined
def verify(problem: Problem, request: Request, burn: Burn) -> Verdict:
    """With a thrust margin, also fly both its ends, and any thrust between that passes nearer."""
    encounter, conjunction, settings = problem.encounter, request.conjunction, request.settings
    nominal = flown(encounter, conjunction, burn, settings.accel_m_s2)
    least = clearance(nominal, settings)
    if settings.thrust_margin > 0.0:
        span_m_s2 = 2.0 * settings.thrust_margin * settings.accel_m_s2
        weak = flown(encounter, conjunction, burn, problem.accel_m_s2)
        strong = flown(encounter, conjunction, burn, problem.accel_m_s2 + span_m_s2)
        least = min(least, clearance(weak, settings), clearance(strong, settings))
        start_m = Vec2(weak.outcome.minor_m, weak.outcome.major_m)
        chord_m = Vec2(strong.outcome.minor_m, strong.outcome.major_m) - start_m
        by_miss = nearest_share(start_m, chord_m) if settings.miss_m > 0.0 else 0.0
        by_pc = riskiest_share(problem.region, start_m, chord_m) if problem.region.has_contour else 0.0
        for target in range(2):
            share = by_pc if target else by_miss
            if 0.0 < share < 1.0:
                between = flown(encounter, conjunction, burn, problem.accel_m_s2 + share * span_m_s2)
                least = min(least, clearance(between, settings))
    return Verdict(nominal.outcome, least)
