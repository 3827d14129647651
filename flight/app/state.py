"""The one record that holds all of the application's memory. Each part is declared by its own module."""

from flight.app.bench import Bench
from flight.app.clock import Clock
from flight.app.core import Agenda, Core
from flight.app.intake import Intake
from flight.app.ports import Boot, Output
from flight.app.saved import Saved
from flight.app.scheduling.work import Solver
from flight.app.storage import Storage
from flight.app.trigger import Trigger
from flight.language import Record, inlined
from flight.link.frames import Counters, Receiver, Sender
from flight.link.seals import Sealer
from flight.planning.workspace import Planner


class Runtime(Record):
    """What a reset forgets, apart from working memory."""

    started: bool
    storage: Storage
    agenda: Agenda
    clock: Clock
    trigger: Trigger
    counters: Counters
    sender: Sender
    solver: Solver


class Application(Record):
    saved: Saved  # first, so that the bytes to store start where the application does
    output: Output
    boot: Boot
    restored: bool
    damaged: bool  # a slot had been written, and could not be read
    bench: Bench
    receiver: Receiver
    sealer: Sealer
    intake: Intake
    runtime: Runtime
    planner: Planner


@inlined
def core_of(app: Application) -> Core:
    return Core(app.saved, app.runtime.agenda, app.runtime.sender, app.output)
