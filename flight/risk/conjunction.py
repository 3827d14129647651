"""A conjunction as a message states it, and how it turns out."""

from enum import IntEnum
from typing import Annotated

from flight.dynamics.orbit import State
from flight.language import Array, Record, Value
from flight.numerics.vectors import Sym3

UNKNOWN = -1.0
"""Stands for a distance or probability that the input cannot give. A NaN's bits vary by CPU."""
POSITION_TERMS, TERMS = 6, 21


class PcModel(IntEnum):
    EXACT = 0
    CHAN = 1


class Curvature(IntEnum):
    """What the curved-orbit probability is used for."""

    IGNORED = 0
    BOTH = 1  # a target must hold by it, and by the straight-line model where that applies
    ALONE = 2
    REPORTED = 3  # it is computed, and decides nothing


class Conjunction(Record):
    primary: State  # the object that burns
    secondary: State
    covariance_m2: Sym3  # of position, combined, in inertial axes; all zero if there is none
    hbr_m: float  # combined hard-body radius; zero if there is none


class Covariance(Record):
    """The lower triangle by rows, of position and then velocity in the object's own RTN axes."""

    terms: Annotated[Array[float], TERMS]


class Covariances(Record):
    """What the curved-orbit probability needs beyond a `Conjunction`. Terms that are not known are zero."""

    primary: Covariance
    secondary: Covariance


class Outcome(Value):
    """An encounter at its closest approach. `smd` and `pc` may be `UNKNOWN`."""

    miss_m: float
    smd: float
    pc: float
    tca_shift_s: float
    minor_m: float  # the B-plane position along the nominal covariance's thin axis
    major_m: float  # and along its long one
