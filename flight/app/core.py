"""What every part of the application works on: the saved state, what is due, and the way out."""

from enum import IntEnum

from flight.app.ports import Output
from flight.app.saved import Saved
from flight.language import I64, Record, Value, inlined, outlined
from flight.link.frames import Sender
from flight.link.payloads import Mode


class Task(IntEnum):
    IDLE = 0
    FOLLOW = 1
    CATCH_UP = 2
    FORECAST = 3
    BASE = 4
    INCUMBENT = 5
    LONE = 6
    VERIFY = 7
    JOINT = 8
    OUTLOOK = 9
    RETURN = 10
    REPORT = 11


class Agenda(Record):
    task: Task  # of the solver
    wanted: bool  # solve again when this solution is done
    began_us: I64  # when the last solution began
    effort: int  # spent in this step
    housekeeping_us: I64  # when it is next due


class Core(Value):
    saved: Saved
    agenda: Agenda
    sender: Sender
    output: Output


@inlined
def is_solving(agenda: Agenda) -> bool:
    return agenda.task != Task.IDLE or agenda.wanted


@outlined
def solve_afresh(core: Core) -> None:
    """Abandon any solution under way, because what it was solving has changed."""
    core.agenda.task, core.agenda.wanted = Task.IDLE, core.saved.mode != Mode.DISABLED
