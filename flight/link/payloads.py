"""The records and enumerations of the first release's packets. They are frozen."""

from enum import IntEnum
from typing import Annotated

from flight import status
from flight.dynamics.burn import Window
from flight.dynamics.orbit import Dynamics, State
from flight.language import F32, I64, U8, U16, U32, Array, Record, Value, member, onboard
from flight.limits import MAX_WINDOWS
from flight.link.authentication import KEY_BYTES
from flight.numerics.vectors import Sym3
from flight.planning.records import Attitude, Method
from flight.risk.conjunction import PcModel

MAX_FORBIDDEN = 32
MAX_ECLIPSES = 18
"""One in each of 16 orbits, and a part of one at each end."""

Text = Annotated[Array[U8], 64, "text"]
"""UTF-8, padded with zeros."""


class Status(IntEnum):
    """The planner's statuses, as far as the first release had them."""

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


@onboard
def released(given: status.Status) -> Status:
    """A later status goes out as the nearest of these."""
    if given == status.Status.BAD_COVARIANCE:
        return Status.NO_COVARIANCE
    if given == status.Status.OPEN_ORBIT:
        return Status.BAD_ORBIT
    return Status.TOO_LONG if given == status.Status.UNSETTLED else member(Status, given.value)


class Mode(IntEnum):
    DISABLED = 0
    PASSIVE = 1
    ACTIVE = 2


class Refusal(IntEnum):
    NONE = 0
    BAD_TAG = 1
    BAD_COUNTER = 2
    UNKNOWN_COMMAND = 3
    BAD_LENGTH = 4
    NOT_ON_BENCH = 5
    OUT_OF_RANGE = 6
    NOT_CONFIGURED = 7
    CANNOT_PLAN = 8
    TCA_PASSED = 9
    NOT_NEWER = 10
    TABLE_FULL = 11
    UNKNOWN_BURN = 12
    UNKNOWN_EVENT = 13


REFUSAL_TEXT = {
    Refusal.NONE: "not refused",
    Refusal.BAD_TAG: "the authentication tag is wrong: the keys differ",
    Refusal.BAD_COUNTER: "the counter is not just above the last one accepted",
    Refusal.UNKNOWN_COMMAND: "there is no such command",
    Refusal.BAD_LENGTH: "the payload has the wrong length",
    Refusal.NOT_ON_BENCH: "this target holds a flight key, so it takes no bench commands",
    Refusal.OUT_OF_RANGE: "a value is out of range, or contradicts another",
    Refusal.NOT_CONFIGURED: "the parameters have not been set",
    Refusal.CANNOT_PLAN: "the planner cannot take this conjunction",
    Refusal.TCA_PASSED: "its time of closest approach has passed",
    Refusal.NOT_NEWER: "a message of this event that is at least as new is already held",
    Refusal.TABLE_FULL: "the event table is full of more urgent events",
    Refusal.UNKNOWN_BURN: "it includes a burn that was never flown, or lacks one that is no longer on record",
    Refusal.UNKNOWN_EVENT: "no event of that number is held",
}


class Standing(IntEnum):
    UNASSESSED = 0
    CLEAR = 1
    BURN_PLANNED = 2
    AVOIDED = 3
    TOO_LATE = 4
    UNREACHABLE = 5
    OVER_LIMIT = 6
    CONFLICT = 7
    VETOED = 8
    UNSUPPORTED = 9


STANDING_TEXT = {
    Standing.UNASSESSED: "not assessed yet",
    Standing.CLEAR: "no burn is needed",
    Standing.BURN_PLANNED: "a burn is planned",
    Standing.AVOIDED: "the thrust already flown makes it safe",
    Standing.TOO_LATE: "too late to reach the target; best effort",
    Standing.UNREACHABLE: "the target is out of reach; best effort",
    Standing.OVER_LIMIT: "the Δv limit stops short of the target; best effort",
    Standing.CONFLICT: "no burn is safe for all events; lowest total risk",
    Standing.VETOED: "vetoed",
    Standing.UNSUPPORTED: "the planner cannot judge it",
}


class Happening(IntEnum):
    FIRST_START = 0
    RESTARTED = 1
    EVENT_PASSED = 2
    EVENT_DROPPED = 3
    TARGET_MISSED = 4
    CONFLICT = 5
    THRUST_SHORT = 6
    THRUST_UNCOMMANDED = 7
    CLOCK_JUMPED = 8
    CLOCK_BEHIND = 9
    ABORTED = 10
    CLOCK_IGNORED = 11


HAPPENING_TEXT = {
    Happening.FIRST_START: "started without saved state",
    Happening.RESTARTED: "restarted from saved state",
    Happening.EVENT_PASSED: "closest approach has passed, and the event leaves the table",
    Happening.EVENT_DROPPED: "dropped from a full table",
    Happening.TARGET_MISSED: "the target cannot be reached, so the plan is a best effort",
    Happening.CONFLICT: "no burn is safe for every event, so the plan has the lowest total risk",
    Happening.THRUST_SHORT: "the thruster delivered {value:.2f} s less than was commanded",
    Happening.THRUST_UNCOMMANDED: "the thruster reports {value:.2f} s that were not commanded",
    Happening.CLOCK_JUMPED: "the clock moved by {value:.1f} s",
    Happening.CLOCK_BEHIND: "the clock is {value:.0f} s behind the saved state; no thrust until it is set",
    Happening.CLOCK_IGNORED: "the clock is {value:+.1f} s off, and is ignored; set the time if it is right",
    Happening.ABORTED: "thrust was aborted",
}


class Empty(Record):
    pass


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


class Outcome(Value):
    """An encounter at its closest approach. `smd` and `pc` may be `UNKNOWN`."""

    miss_m: float
    smd: float
    pc: float
    tca_shift_s: float
    minor_m: float  # the B-plane position along the nominal covariance's thin axis
    major_m: float  # and along its long one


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


class Forbidden(Value):
    start_us: I64
    end_us: I64
    from_tca: bool  # the times count from an event's TCA, and are negative


class Parameters(Record):
    settings: Settings
    hbr_m: float  # zero to use each message's
    delta_v_limit_m_s: float  # on all thrust ever flown; zero for no limit
    no_eclipse_thrust: bool
    housekeeping_s: U16  # zero for only on request
    satellite: Text  # kept for the ground, which picks the object that burns
    forbidden_count: U8
    forbidden: Annotated[Array[Forbidden], MAX_FORBIDDEN]


class Eclipse(Value):
    start_s: F32
    end_s: F32


class Alert(Record):
    message_id: Text
    other_object: I64  # the same for every message about one object
    created_us: I64
    tca_us: I64
    includes_burn: U32  # the states include the burns numbered up to this
    conjunction: Conjunction
    pc_doubtful: bool  # the ground found that the straight-line Pc does not hold
    eclipses_known: bool
    eclipses: Annotated[Array[Eclipse], MAX_ECLIPSES]  # from TCA; empty ones are unused


class Moment(Record):
    time_us: I64


class ModeChange(Record):
    mode: Mode


class Veto(Record):
    event: U32
    lifted: bool


class Provision(Record):
    key: Annotated[Array[U8], KEY_BYTES, "bytes"]
    wipe: bool
    time_us: I64  # where the simulated clock starts, after a wipe


class Trial(Record):
    conjunction: Conjunction
    settings: Settings
    time_left_s: float


class Windows(Record):
    count: U8
    spans: Annotated[Array[Window], MAX_WINDOWS]


class Verdict(Record):
    request_id: U32  # the first four bytes of the command


class Failure(Record):
    request_id: U32
    refusal: Refusal
    planner_status: Status


class Housekeeping(Record):
    mode: Mode
    on_bench: bool
    configured: bool
    planning: bool
    thrusting: bool
    clock_behind: bool
    events: U8
    counter: U32  # of the last command accepted
    last_burn: U32
    delta_v_m_s: float
    refused_commands: U32
    damaged_frames: U32
    forged_frames: U32
    repeated_frames: U32
    lost_reports: U32


class Notice(Record):
    happening: Happening
    event: U32  # zero if it is about none
    value: float


class EventReport(Record):
    event: U32
    message_id: Text
    tca_us: I64
    standing: Standing
    planner_status: Status
    pc_doubtful: bool
    miss_m: float  # with the thrust flown so far
    pc: float
    start_us: I64  # of the burn for it; zero without one
    delta_v_m_s: float
    planned_miss_m: float  # with the planned thrust too
    planned_pc: float


class PlanReport(Record):
    arcs: U16
    start_us: I64
    end_us: I64
    delta_v_m_s: float


class Thrust(Value):
    """An acceleration in RTN axes. Seven digits are a thousand times what a plan's own margin needs."""

    r_m_s2: F32
    t_m_s2: F32
    n_m_s2: F32


class Arc(Value):
    """Constant thrust, held in the satellite's moving RTN axes."""

    start_us: I64
    end_us: I64
    thrust: Thrust
    owner: U32  # the event that it is for; once it is flown, the burn that it was part of


class ThrustReport(Record):
    arc: Arc


class BurnReport(Record):
    burn: U32
    start_us: I64
    end_us: I64
    delta_v_m_s: float


class PlanResult(Record):
    summary: Summary
    segments: U16
    segments_crc: U32


class Identity(Record):
    build: Text
    board: Text
    last_step_ns: I64  # of the last step that did more than gather bytes, by the board's clock
    longest_step_ns: I64  # since this was last sent
