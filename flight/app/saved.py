"""What survives a reset. These records are the stored format, so any change here is a new version."""

from typing import Annotated

from flight.app.ports import ThrustCommand
from flight.dynamics.orbit import Dynamics, State
from flight.language import I64, U8, U16, U32, Array, Record
from flight.limits import MAX_SEGMENTS
from flight.link.authentication import TAG_BYTES
from flight.link.packets import (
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
from flight.planning.records import Attitude, Method
from flight.risk.conjunction import PcModel
from flight.status import Status

MAX_EVENTS = 24
MAX_ARCS = MAX_SEGMENTS
MAX_FLOWN = 256
"""Arcs on record. Beyond this, neighbours within a burn are averaged."""
NOMINAL, WEAK, STRONG = range(3)
"""Flown thrust is known only to within the margin, so each event is followed at three levels."""
LEVELS = 3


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


class Event(Record):
    number: U32  # zero for a free slot
    vetoed: bool
    engaged: bool  # thrust has been flown for it, so the target applies rather than the trigger
    stale: bool  # its forecast is out of date
    report_due: bool
    standing: Standing
    status: Status  # of the planner, for this event alone
    included_us: I64  # the message's states include the thrust flown before this
    applied_us: I64  # and `flown` the thrust before this
    flown: Annotated[Array[State], LEVELS]  # the satellite at TCA
    miss_m: float
    pc: float
    forecast_us: I64  # when its burn would start if it were the only event; zero if it needs none
    forecast_m_s: float
    start_us: I64
    delta_v_m_s: float
    planned_miss_m: float
    planned_pc: float
    alert: Message


class Ledger(Record):
    """The thrust that was really delivered, in time order."""

    count: int
    last_burn: U32
    forgotten_burn: U32  # burns up to this one have left the record
    delta_v_m_s: float
    arcs: Annotated[Array[Arc], MAX_FLOWN]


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
    schedule: Schedule
