"""The bench: an application without a key runs on a simulated clock, and commands no real thrust.

The ground lends it a key for the session. That is how the same program that flies is replayed and
timed, on a board or an emulator, while one that holds a flight key refuses all of this.
"""

from flight.app.solver import solve_afresh
from flight.app.state import Application, Task
from flight.app.times import MAX_TIME_US
from flight.dynamics.burn import Burn, Segment
from flight.language import bytes_of, clear, copy_shared, offset, onboard, outlined, size_of
from flight.limits import MAX_SEGMENTS
from flight.link.checksums import crc32
from flight.link.dictionary import Command
from flight.link.packets import Provision, Refusal
from flight.planning.planner import make_plan

SEGMENTS_AT, SEGMENT_BYTES, BURN_BYTES = offset(Burn, "segments"), size_of(Segment), size_of(Burn)


@outlined
def provision(app: Application, given: Provision) -> None:
    app.boot.key, app.bench.provisioned, app.bench.running = given.key, True, False
    if given.wipe:
        sequence = app.saved.sequence  # so that the next save still supersedes both slots
        clear(app.saved)
        clear(app.settings)
        clear(app.bench.windows)
        clear(app.runtime)
        app.saved.sequence, app.saved.on_bench = sequence, True
        app.saved.time_us = max(-MAX_TIME_US, min(given.time_us, MAX_TIME_US))
        app.runtime.started = app.runtime.must_save = True


@onboard
def _plan(app: Application) -> None:
    planner, out = app.planner, app.runtime.sender.reports.plan_result
    request, trial, windows = planner.request, app.receiver.commands.plan, app.bench.windows
    clear(request)
    copy_shared(request, trial)
    request.windows.count, request.windows.spans = windows.count, windows.spans
    make_plan(planner)
    burn = planner.plan.burn
    copy_shared(out.summary, planner.plan.summary)
    out.segments = MAX_SEGMENTS - burn.first
    out.segments_crc = crc32(bytes_of(burn), SEGMENTS_AT + SEGMENT_BYTES * burn.first, BURN_BYTES)
    if app.runtime.solver.task != Task.IDLE:
        solve_afresh(app)


@outlined
def carry_out_on_bench(app: Application, command: int) -> Refusal:
    if command == Command.RUN_UNTIL:
        until_us = app.receiver.commands.run_until.time_us
        if not -MAX_TIME_US < until_us < MAX_TIME_US:
            return Refusal.OUT_OF_RANGE
        app.bench.running, app.bench.until_us, app.bench.due_us = True, until_us, app.saved.time_us
    elif command == Command.RESTART:
        clear(app.runtime)
        app.bench.running, app.restored = False, True
    elif command == Command.PLAN:
        _plan(app)
    elif command == Command.PLAN_WINDOWS:
        app.bench.windows = app.receiver.commands.plan_windows
    return Refusal.NONE
