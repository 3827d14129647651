"""What the planner is asked and what it answers. Units are SI; times are seconds from TCA.

TCA here is the epoch of the conjunction's states, so a burn's times are negative.
"""

from enum import IntEnum
from typing import Annotated

from flight.language import Array, Record, Value
from flight.numerics.vectors import Sym3, Vec3

MAX_NODES = 1024
"""Grid intervals that one plan may use: 8 orbits at 120 nodes, or 16 at 64."""
MAX_ORBITS = 16
MIN_NODES_PER_ORBIT = 4
MAX_NODES_PER_ORBIT = 4096
MAX_WINDOWS = 64
"""32 of the operator's and an eclipse in each of 16 orbits, with room to spare."""
MAX_SEGMENTS = MAX_NODES + MAX_WINDOWS
"""A window inside an interval splits it in two."""
SECTORS = 8
"""The sides of the unsafe region that a burn can be asked to leave by."""
MAX_ECCENTRICITY = 0.9
"""Bounds the number of steps that a perigee pass takes."""
MAX_ACCEL_M_S2 = 1.0
"""A tenth of gravity: beyond it, thrust is no small deviation to expand in."""
MIN_PC = 1e-30
"""The lowest probability at which the integral's accuracy is tested."""
UNKNOWN = -1.0
"""Stands for a distance or probability that the input cannot give. A NaN's bits vary by CPU."""
UNLIMITED_S = 1e12
"""A time limit that never binds."""


class Status(IntEnum):
    WORKING = 0
    SAFE = 1
    PLANNED = 2
    TOO_LATE = 3
    UNREACHABLE = 4
    TOO_SLOW = 5
    TOO_LONG = 6
    NOT_FINITE = 7
    INSIDE_EARTH = 8
    BAD_ORBIT = 9
    NO_ENCOUNTER = 10
    NO_THRUST = 11
    BAD_SETTINGS = 12
    NO_COVARIANCE = 13
    NO_RADIUS = 14
    DOES_NOT_FIT = 15


STATUS_TEXT = {
    Status.WORKING: "the planner has not finished",
    Status.SAFE: "no burn is needed",
    Status.PLANNED: "the burn reaches the target",
    Status.TOO_LATE: "the latest start has passed",
    Status.UNREACHABLE: "no burn within the horizon and constraints reaches the target",
    Status.TOO_SLOW: "the relative speed is below 20 m/s, too slow for the short-encounter model",
    Status.TOO_LONG: "the encounter lasts too long for the short-encounter model",
    Status.NOT_FINITE: "a state, covariance or radius is not a finite number of a physical size",
    Status.INSIDE_EARTH: "an object, or the satellite's perigee, is inside the Earth",
    Status.BAD_ORBIT: f"the satellite's orbit has an eccentricity above {MAX_ECCENTRICITY}",
    Status.NO_ENCOUNTER: "the states have no closest approach near the stated TCA",
    Status.NO_THRUST: "the thrust acceleration is not above zero",
    Status.BAD_SETTINGS: "a setting is out of range, or contradicts another",
    Status.NO_COVARIANCE: "a probability needs a position covariance",
    Status.NO_RADIUS: "a probability needs a hard-body radius",
    Status.DOES_NOT_FIT: f"the plan does not fit in {MAX_NODES} nodes and {MAX_ORBITS} orbits",
}


class Method(IntEnum):
    OPTIMAL = 0
    GREEDY = 1
    FUEL = 2


class PcModel(IntEnum):
    EXACT = 0
    CHAN = 1


class Dynamics(IntEnum):
    J2 = 0
    TWO_BODY = 1


class Attitude(IntEnum):
    FREE = 0
    FIXED = 1
    TANGENTIAL = 2


class State(Value):
    """Position and velocity in inertial axes whose z is the Earth's pole."""

    position_m: Vec3
    velocity_m_s: Vec3


class Window(Value):
    """A span without thrust."""

    start_s: float
    end_s: float


class Segment(Value):
    """Full thrust along a unit vector that is held in the satellite's moving RTN axes."""

    start_s: float
    end_s: float
    direction_rtn: Vec3


class Outcome(Value):
    """An encounter at its closest approach. `smd` and `pc` may be `UNKNOWN`."""

    miss_m: float
    smd: float
    pc: float
    tca_shift_s: float
    minor_m: float  # the B-plane position along the nominal covariance's thin axis
    major_m: float  # and along its long one


class Conjunction(Record):
    primary: State  # the object that burns
    secondary: State
    covariance_m2: Sym3  # of position, combined, in inertial axes; all zero if there is none
    hbr_m: float  # combined hard-body radius; zero if there is none


class Settings(Record):
    accel_m_s2: float
    miss_m: float  # zero for no miss target
    pc: float  # zero for no probability target
    trigger_pc: float  # zero to burn whenever a target is unmet
    thrust_margin: float
    lead_s: float  # no thrust earlier than this before TCA; zero for no such limit
    warm_up_s: float
    horizon_orbits: float
    nodes_per_orbit: int
    method: Method
    pc_model: PcModel
    dynamics: Dynamics
    attitude: Attitude
    whole_intervals: bool  # the paper's rule without its refinement


class Request(Record):
    conjunction: Conjunction
    settings: Settings
    time_left_s: float  # from now to TCA, or UNLIMITED_S
    sector: int  # zero for the best burn; 1 to SECTORS for the best that leaves by that side
    window_count: int
    windows: Annotated[Array[Window], MAX_WINDOWS]  # in any order; they may overlap


class Burn(Record):
    """`segments[first:]`, in time order. The sweep runs backward, so it fills from the end."""

    first: int
    segments: Annotated[Array[Segment], MAX_SEGMENTS]


class Summary(Record):
    status: Status
    covariance_clipped: bool  # it was not positive definite in the B-plane
    below_trigger: bool  # safe because Pc is below the trigger, though a target is unmet
    fell_back: bool  # the greedy rule could not reach the target, so the burn is the optimal one
    lead_time_s: float
    delta_v_m_s: float
    needed_lead_s: float  # when too late: the lead time that the target needed
    max_slew_rad_s: float  # the fastest turn of the thrust direction in RTN axes
    period_s: float
    relative_speed_m_s: float
    sigma_minor_m: float  # zero without a covariance
    sigma_major_m: float
    before: Outcome
    predicted: Outcome
    verified: Outcome


class Plan(Record):
    summary: Summary
    burn: Burn
