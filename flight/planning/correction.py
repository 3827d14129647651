"""Moves the goal that a burn is designed to, until the flown clearance lands just above 1."""

from flight.language import Record, onboard
from flight.numerics.elementary import clamp

# All as fractions of the clearance that the burn must gain. The least is well above the verifying
# integrator's error; the most adds under 0.02% to a burn.
LEAST_EXCESS, AIMED_EXCESS, MOST_EXCESS = 1e-5, 5e-5, 2e-4
MIN_SHORTFALL = 1e-3
"""Keeps those fractions above rounding when a conjunction is all but safe."""
PATIENT_FLIGHTS = 6
"""After these, any safe burn will do, and each further correction overshoots twice as far."""
MAX_FLIGHTS = 16
MIN_SLOPE, MAX_SLOPE = 0.1, 10.0


class Correction(Record):
    shortfall: float
    goal: float
    flights: int
    last_designed: float
    last_flown: float


@onboard
def begin_correction(correction: Correction, shortfall: float, start: float) -> None:
    """`start` is the model's clearance without a burn, which the goal must exceed."""
    correction.shortfall, correction.flights = max(shortfall, MIN_SHORTFALL), 0
    correction.goal = start + shortfall + AIMED_EXCESS * correction.shortfall


@onboard
def is_safe(correction: Correction, flown: float) -> bool:
    return flown >= 1.0 + LEAST_EXCESS * correction.shortfall


@onboard
def is_tight(correction: Correction, flown: float) -> bool:
    return flown <= 1.0 + MOST_EXCESS * correction.shortfall or correction.flights >= PATIENT_FLIGHTS


@onboard
def correct(correction: Correction, designed: float, flown: float) -> None:
    """A secant step from the last two burns' designed and flown clearances."""
    slope = 1.0
    if correction.flights > 0 and designed != correction.last_designed:
        slope = clamp(
            (flown - correction.last_flown) / (designed - correction.last_designed), MIN_SLOPE, MAX_SLOPE
        )
    step = (1.0 + AIMED_EXCESS * correction.shortfall - flown) / slope
    correction.goal = designed + step * (1 << max(correction.flights + 1 - PATIENT_FLIGHTS, 0))
    correction.last_designed, correction.last_flown = designed, flown
    correction.flights += 1
