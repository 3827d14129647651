"""Version 1 of the saved state, which `storage` migrates. It never changes."""

from typing import Annotated

from flight.app.ports import ThrustCommand
from flight.app.saved import Ledger, Receipt, Schedule
from flight.dynamics.orbit import State
from flight.language import I64, U32, Array, Record
from flight.link.payloads import Alert, Arc, Mode, Parameters, Standing
from flight.status import Status

MAX_EVENTS, LEVELS = 24, 3


class Event(Record):
    number: U32
    vetoed: bool
    engaged: bool
    stale: bool
    report_due: bool
    standing: Standing
    status: Status
    included_us: I64
    applied_us: I64
    flown: Annotated[Array[State], LEVELS]
    miss_m: float
    pc: float
    forecast_us: I64
    forecast_m_s: float
    start_us: I64
    delta_v_m_s: float
    planned_miss_m: float
    planned_pc: float
    alert: Alert


class Saved(Record):
    magic: U32
    version: U32
    size: U32
    crc: U32
    sequence: I64
    on_bench: bool
    configured: bool
    mode: Mode
    time_us: I64
    clock_offset_us: I64
    receipt: Receipt
    parameters: Parameters
    last_event: U32
    events: Annotated[Array[Event], MAX_EVENTS]
    odometer_known: bool
    odometer_us: I64
    unexplained_us: I64
    ready_us: I64
    unreported: Arc
    commanded: ThrustCommand
    ledger: Ledger
    schedule: Schedule
