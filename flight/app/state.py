"""All of the application's memory. Times are microseconds of TAI since 2000-01-01T00:00:00 TAI."""

from enum import IntEnum
from typing import Annotated

from flight.dynamics.orbit import State
from flight.language import I64, U8, U32, Array, Record, Value, inlined
from flight.limits import MAX_SEGMENTS
from flight.link.authentication import KEY_BYTES, TAG_BYTES
from flight.link.frames import Receiver, Sender, Stream
from flight.link.packets import Alert, Arc, Mode, Parameters, Refusal, Standing, Text, Windows
from flight.planning.workspace import Planner
from flight.risk.conjunction import Conjunction
from flight.risk.encounter import Encounter
from flight.status import Status

MAX_EVENTS = 24
MAX_ARCS = MAX_SEGMENTS
MAX_FLOWN = 256
"""Arcs on record. Beyond this, neighbours within a burn are averaged."""
MAX_COMMANDED = 16
INPUT_BYTES = 256
SECOND_US = 1_000_000
NEVER_US = 1 << 62
MAX_TIME_US = 1 << 58
"""Some 9,000 years: sums and differences of times within it cannot overflow."""
NOMINAL, WEAK, STRONG = range(3)
"""Flown thrust is known only to within the margin, so each event is followed at three levels."""
LEVELS = 3


class Thruster(Record):
    known: bool  # false if there is no feedback: commanded thrust is then taken as delivered
    firing: bool
    odometer_us: I64  # total firing time, counted by the thruster through any reset of the computer


class Input(Record):
    clock_us: I64
    uptime_us: I64  # from any origin, and never stepped
    last_step_ns: I64  # how long the previous step took; only reported
    thruster: Thruster
    count: int
    bytes: Annotated[Array[U8], INPUT_BYTES]


class ThrustCommand(Record):
    """The thrust to fly until a later step replaces it. Outside these arcs the thruster is off."""

    count: int
    arcs: Annotated[Array[Arc], MAX_COMMANDED]


class Output(Record):
    """Store the state first, if `save_bytes` asks; only then send the stream and command the thrust."""

    consumed: int  # of the input's bytes; offer the rest again
    save_bytes: int  # from the start of the application's memory
    save_slot: int
    time_us: I64  # on board, which is what the arcs' times count by
    wake_in_us: I64  # nothing is due sooner, unless bytes arrive
    thrust_changed: bool
    thrust: ThrustCommand
    stream: Stream


class Boot(Record):
    keyed: bool  # without a key the application is on the bench, and commands no thrust
    key: Annotated[Array[U8], KEY_BYTES]
    build: Text
    board: Text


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
    alert: Alert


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


class Assessment(Value):
    """An event under some thrust."""

    worst: State  # the satellite at TCA, at the least favourable level of thrust
    miss_m: float
    pc: float
    risk: float  # grows with the danger, and adds up across events
    judged: bool  # false for a free slot, or an encounter that the planner cannot judge
    safe: bool  # by the target
    calm: bool  # by the target or the trigger


class Assessments(Record):
    of: Annotated[Array[Assessment], MAX_EVENTS]


class Propagation(Record):
    """One event's orbit being flown through a list of arcs, a leg at a time."""

    begun: bool
    level: int
    time_us: I64
    thrust_done_us: I64
    states: Annotated[Array[State], LEVELS]


class Task(IntEnum):
    IDLE = 0
    CATCH_UP = 1
    FORECAST = 2
    BASE = 3
    CHOOSE = 4
    PLAN = 5
    TRIAL = 6
    INCUMBENT = 7
    REASSESS = 8


class Choice(Record):
    """The search for one more burn, for one event."""

    slot: int
    candidate: int
    least_fuel: bool  # planning for least fuel, because the latest start would break the Δv limit
    final: bool  # this candidate has won, and is being planned again
    best: int  # negative while none beats doing nothing
    best_is_clean: bool
    best_score: float


class Effort(Record):
    """What the solver has tried for one event."""

    burns: int
    committed: bool  # the draft has thrust for it
    shortfall: Standing  # the limit or a conflict, if either has hindered it


class Solver(Record):
    task: Task
    slot: int
    wanted: bool  # solve again when this solution is done
    opening: int  # the side that the first burn must leave by; zero for its best
    began_us: I64
    frozen_us: I64  # the schedule stands until this time
    spent_m_s: float  # by the time it began
    choices: int
    contests: int  # choices whose first candidate endangered another event
    reassessed: bool
    idle_risk: float  # the total without any new thrust
    rivals: bool  # more than one event has needed a burn
    choice: Choice
    efforts: Annotated[Array[Effort], MAX_EVENTS]
    propagation: Propagation
    arrival: Annotated[Array[State], LEVELS]  # of a new message, before any thrust
    conjunction: Conjunction
    encounter: Encounter
    base: Assessments  # under the draft
    trial: Assessments
    draft: Schedule


class Runtime(Record):
    """What a reset forgets, apart from the planner's working memory."""

    started: bool
    must_save: bool
    clock_behind: bool
    uptime_us: I64
    clock_disagrees_us: I64  # for this long
    saved_at_us: I64
    age_us: I64  # since the start
    shortfall_us: I64  # of thrust, not yet planned for
    shortfall_since_us: I64
    housekeeping_due_us: I64
    refused_commands: U32
    damaged_frames: U32
    forged_frames: U32
    repeated_frames: U32
    sender: Sender
    solver: Solver


class Bench(Record):
    provisioned: bool
    running: bool
    until_us: I64
    due_us: I64  # the simulated time of the next step
    request_id: U32  # of the command that is running
    no_feedback: Thruster
    windows: Windows
    step_was_work: bool
    last_step_ns: I64
    longest_step_ns: I64


class Application(Record):
    saved: Saved  # first, so that the bytes to store start where the application does
    output: Output
    boot: Boot
    restored: bool
    bench: Bench
    receiver: Receiver
    runtime: Runtime
    planner: Planner


@inlined
def is_solving(app: Application) -> bool:
    return app.runtime.solver.task != Task.IDLE or app.runtime.solver.wanted
