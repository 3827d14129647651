"""The application's working memory, and the one record that holds all of its memory."""

from enum import IntEnum
from typing import Annotated

from flight.app.ports import Boot, Output, Thruster
from flight.app.saved import LEVELS, MAX_EVENTS, Message, Parameters, Saved, Schedule
from flight.dynamics.orbit import State
from flight.language import I64, U32, Array, Record, Value, inlined
from flight.link.frames import Receiver, Sender
from flight.link.packets import Standing, Windows
from flight.planning.records import Settings
from flight.planning.workspace import Planner
from flight.risk.conjunction import Conjunction
from flight.risk.encounter import Encounter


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


class Incoming(Record):
    """A command's payload in the saved form, while it is checked."""

    parameters: Parameters
    settings: Settings
    message: Message


class Application(Record):
    saved: Saved  # first, so that the bytes to store start where the application does
    output: Output
    boot: Boot
    restored: bool
    settings: Settings  # the saved ones, as the planner takes them
    incoming: Incoming
    bench: Bench
    receiver: Receiver
    runtime: Runtime
    planner: Planner


@inlined
def is_solving(app: Application) -> bool:
    return app.runtime.solver.task != Task.IDLE or app.runtime.solver.wanted
