"""A conjunction as a message states it, and how it turns out."""

from enum import IntEnum

from flight.dynamics.orbit import State
from flight.language import Record, Value
from flight.numerics.vectors import Sym3

UNKNOWN = -1.0
"""Stands for a distance or probability that the input cannot give. A NaN's bits vary by CPU."""


class PcModel(IntEnum):
    EXACT = 0
    CHAN = 1


class Conjunction(Record):
    primary: State  # the object that burns
    secondary: State
    covariance_m2: Sym3  # of position, combined, in inertial axes; all zero if there is none
    hbr_m: float  # combined hard-body radius; zero if there is none


class Outcome(Value):
    """An encounter at its closest approach. `smd` and `pc` may be `UNKNOWN`."""

    miss_m: float
    smd: float
    pc: float
    tca_shift_s: float
    minor_m: float  # the B-plane position along the nominal covariance's thin axis
    major_m: float  # and along its long one
