"""What the planner is asked and what it answers. Units are SI; times are seconds from TCA.

TCA here is the epoch of the conjunction's states, so a burn's times are negative.
"""

from enum import IntEnum

from flight.dynamics.burn import Burn, Windows
from flight.dynamics.orbit import Dynamics
from flight.language import Record
from flight.risk.conjunction import Conjunction, Covariances, Curvature, Outcome, PcModel
from flight.status import Status


class Method(IntEnum):
    OPTIMAL = 0
    GREEDY = 1
    FUEL = 2


class Attitude(IntEnum):
    FREE = 0
    FIXED = 1
    TANGENTIAL = 2


class ReturnTo(IntEnum):
    NOWHERE = 0
    SLOT = 1
    ORBIT = 2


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
    curvature: Curvature
    return_to: ReturnTo
    return_orbits: float  # from the last TCA that needed thrust
    reserve_s: float  # of thrust that may be lost, at any moment, and be made up
    max_slew_rad_s: float  # zero for no limit


class Request(Record):
    conjunction: Conjunction
    settings: Settings
    time_left_s: float  # from now to TCA, or UNLIMITED_S
    sector: int  # zero for the best burn; 1 to SECTORS for the best that leaves by that side
    windows: Windows
    covariances: Covariances  # read only if `settings.curvature` asks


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
    before_curved: float  # the curved-orbit probability, or UNKNOWN
    verified_curved: float
    slow: bool  # the straight-line model does not apply, so each `pc` is the curved-orbit one
    stranded: bool  # a return was asked for, and none can be made
    reserve_short: bool  # the target is reached, but with less in hand than was asked for
    return_segments: int  # the last of the burn's. The figures above are those of the others
    return_delta_v_m_s: float
    drift_m_per_day: float  # along the track, that all the thrust leaves; positive ahead


class Plan(Record):
    summary: Summary
    burn: Burn
