"""The planner's records as C programs see them. They are frozen: what is new goes in new records."""

from typing import Annotated

from flight.dynamics.burn import Burn, Window
from flight.dynamics.orbit import Dynamics, State
from flight.language import Array, Record, Value
from flight.limits import MAX_WINDOWS
from flight.link.extensions import Covariances, Options, PlanDetail
from flight.numerics.vectors import Sym3
from flight.planning import workspace
from flight.planning.records import Attitude, Method
from flight.risk.conjunction import PcModel
from flight.status import Status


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


class Planner(Record):
    """Fill `request`, call `plan`, read `plan`. The rest is working memory."""

    request: Request
    plan: Plan
    working: workspace.Planner


class Planner2(Record):
    """A planner with what came after the first release. Zero in `options` asks for what that did."""

    options: Options
    covariances: Covariances  # read only if `options.curvature` asks
    detail: PlanDetail  # the rest of the answer
    planner: Planner
