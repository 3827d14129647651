"""What survives a reset. These records are the stored format, so any change here is a new version."""

from typing import Annotated

from flight.app.ports import ThrustCommand
from flight.dynamics.orbit import Dynamics, State
from flight.language import I64, U8, U16, U32, Array, Record, Value
from flight.limits import MAX_EVENTS, MAX_SEGMENTS
from flight.link.authentication import TAG_BYTES
from flight.link.extensions import Covariances, Entry, LaterEclipses, Outlook
from flight.link.payloads import (
    MAX_ECLIPSES,
    MAX_FORBIDDEN,
    Arc,
    Eclipse,
    Forbidden,
    Mode,
    Refusal,
    Standing,
    Text,
)
from flight.numerics.vectors import Sym3
from flight.planning.joint.assessment import LEVELS
from flight.planning.joint.homing import Offset
from flight.planning.records import Attitude, Method, ReturnTo
from flight.risk.conjunction import Curvature, PcModel
from flight.status import Status

MAX_ARCS = MAX_SEGMENTS
MAX_ENTRIES, MAX_VETOES = 32, 32
MAX_FLOWN = 256
"""Arcs on record. Beyond this, neighbours within a burn are averaged."""


class Settings(Record):
    accel_m_s2: float
    miss_m: float
    pc: float
    trigger_pc: float
    thrust_margin: float
    lead_s: float
    warm_up_s: float
    horizon_orbits: float
    nodes_per_orbit: int
    method: Method
    pc_model: PcModel
    dynamics: Dynamics
    attitude: Attitude
    whole_intervals: bool
    curvature: Curvature
    return_to: ReturnTo
    return_orbits: float
    reserve_s: float
    max_slew_rad_s: float


class Parameters(Record):
    settings: Settings
    hbr_m: float
    delta_v_limit_m_s: float
    no_eclipse_thrust: bool
    housekeeping_s: U16
    satellite: Text
    forbidden_count: U8
    forbidden: Annotated[Array[Forbidden], MAX_FORBIDDEN]


class Conjunction(Record):
    primary: State
    secondary: State
    covariance_m2: Sym3
    hbr_m: float


class Message(Record):
    message_id: Text
    other_object: I64
    created_us: I64
    tca_us: I64
    includes_burn: U32
    conjunction: Conjunction
    pc_doubtful: bool
    eclipses_known: bool
    eclipses: Annotated[Array[Eclipse], MAX_ECLIPSES]
    curved: bool
    covariances: Covariances
    later: LaterEclipses


class Event(Record):
    number: U32  # zero for a free slot
    vetoed: bool
    engaged: bool  # thrust has been flown for it, so the target applies rather than the trigger
    served: bool  # the schedule was made for it
    windowed: bool  # the windows that count from a TCA apply before its own
    let_go: bool  # its burn fell due outside active mode
    slow: bool
    curvature: Curvature  # as it is used for this event
    lingers_us: I64  # the encounter lasts this long after its TCA
    stale: bool  # its forecast is out of date
    report_due: bool
    standing: Standing
    status: Status  # of the planner, for this event alone
    included_us: I64  # the message's states include the thrust flown before this
    applied_us: I64  # and `flown` the thrust before this
    flown: Annotated[Array[State], LEVELS]  # the satellite at TCA
    miss_m: float
    pc: float
    pc_curved: float
    forecast_us: I64  # when its burn would start if it were the only event; zero if it needs none
    forecast_m_s: float
    start_us: I64
    delta_v_m_s: float
    planned_miss_m: float
    planned_pc: float
    planned_pc_curved: float
    alert: Message


class Ledger(Record):
    """The thrust that was really delivered, in time order."""

    count: int
    last_burn: U32
    forgotten_burn: U32  # burns up to this one have left the record
    delta_v_m_s: float
    arcs: Annotated[Array[Arc], MAX_FLOWN]


class Slot(Record):
    """Where the satellite would have been without its thrust, beside where it is."""

    paired: bool  # the two states are known
    epoch_us: I64
    applied_us: I64  # `away` has the thrust flown before this
    home: State
    away: State
    measured_us: I64
    offset: Offset  # by the thrust flown
    # What earlier returns left undone, which the next one takes on.
    carried_us: I64
    carried_m: float
    carried_m_per_day: float
    settled_m_per_day: float  # of drift that no return will undo
    needed_us: I64  # the last TCA that needed thrust, of the events that have left
    period_s: float  # by its message
    eclipses_us: I64
    eclipses: LaterEclipses  # from that time: those of the last event that left with any


class Gauge(Record):
    """Thrust as it is measured. Amounts are in seconds of the nominal thrust."""

    known: bool  # the thruster reports its Δv
    last_m_s: float
    excess: float  # of the real thrust over the nominal, as a share of it
    planned_excess: float  # that the last solution went by
    told_excess: float
    # Since readings were last judged.
    fired_s: float
    measured_s: float
    recorded_s: float
    unrecorded_s: float  # from before then
    # Of all that were accepted, fading.
    all_fired_s: float
    all_measured_s: float


class KeptVeto(Value):
    other_object: I64
    until_us: I64


class History(Record):
    count: int
    entries: Annotated[Array[Entry], MAX_ENTRIES]  # oldest first


class Schedule(Record):
    """Thrust in time order."""

    count: int
    arcs: Annotated[Array[Arc], MAX_ARCS]


class Receipt(Record):
    """The last command accepted, so that a retry gets the same answer without being carried out twice."""

    counter: U32
    refusal: Refusal
    planner_status: Status
    tag: Annotated[Array[U8], TAG_BYTES]


class Saved(Record):
    """What survives a reset. It is stored up to the schedule's last arc."""

    magic: U32
    version: U32
    size: U32
    crc: U32  # of the bytes that follow
    sequence: I64
    on_bench: bool
    configured: bool
    mode: Mode
    unsaved: bool  # something has changed that must be stored; false in what is stored
    clock_error_s: int  # of a clock that is being ignored, rounded down; zero if it is not, or that varies
    sealed_us: I64
    time_us: I64  # thrust is accounted for up to this
    clock_offset_us: I64
    receipt: Receipt
    parameters: Parameters
    last_event: U32
    events: Annotated[Array[Event], MAX_EVENTS]
    odometer_known: bool
    odometer_us: I64
    unexplained_us: I64  # commanded less delivered, while that is too little to act on
    ready_us: I64  # when the thruster has warmed up, while any arc is commanded
    unreported: Arc  # commanded and under way
    commanded: ThrustCommand
    ledger: Ledger
    slot: Slot
    gauge: Gauge
    vetoes: Annotated[Array[KeptVeto], MAX_VETOES]
    history: History
    doubted_us: I64  # when thrust last differed from the schedule; zero once the standings allow for it
    outlook: Outlook
    begun: bool  # some of the schedule's dodge has been flown
    schedule: Schedule
