"""The application's whole interface: `start`, `restore` for each slot, then `step` at least once a second."""

from flight.app.clock import keep_time
from flight.app.dispatch import complete, dispatch
from flight.app.events import tend
from flight.app.ports import INPUT_BYTES, Boot, Input
from flight.app.solver import solve_afresh, solve_on
from flight.app.state import Application, is_solving
from flight.app.storage import Restored, seal, take_image
from flight.app.telemetry import announce, report_housekeeping
from flight.app.times import NEVER_US, SECOND_US
from flight.app.trigger import account, command
from flight.language import U8, Array, clear, copy_shared, onboard, outlined
from flight.link.frames import STREAM_BYTES, gather
from flight.link.packets import Happening, Refusal
from flight.status import Status

BUSY_STEP_US = SECOND_US
"""On the bench, a step of planning takes as long as it would in the slowest loop allowed."""
SOLVER_STREAM_BYTES = 6000
"""The most that adopting a schedule sends. A step that has less room left does not solve."""


@onboard
def start(app: Application, boot: Boot) -> None:
    """Power on: disabled, with no events. The memory need not be zero."""
    clear(app)
    app.boot, app.saved.on_bench = boot, not boot.keyed


@onboard
def restore(app: Application, image: Array[U8], size: int) -> int:
    """Offer the contents of a slot, between `start` and the first `step`. Returns a `Restored`."""
    result = take_image(app, image, size)
    app.restored = app.restored or result == Restored.TAKEN
    copy_shared(app.settings, app.saved.parameters.settings)
    return result.value


@onboard
def _housekeep(app: Application) -> int:
    runtime, now_us, period_us = (
        app.runtime,
        app.saved.time_us,
        app.saved.parameters.housekeeping_s * SECOND_US,
    )
    if period_us == 0:
        return NEVER_US
    if now_us >= runtime.housekeeping_due_us:
        if runtime.housekeeping_due_us != 0:
            report_housekeeping(app)
        runtime.housekeeping_due_us = now_us + period_us
    return runtime.housekeeping_due_us


@outlined
def _act(app: Application) -> int:
    """Everything that is not the link. Returns when there is next something to do."""
    if app.runtime.clock_behind:
        return min(command(app), _housekeep(app))
    tend(app)
    if STREAM_BYTES - app.output.stream.count >= SOLVER_STREAM_BYTES:
        solve_on(app)
    return min(command(app), tend(app), _housekeep(app))


@onboard
def _wake_up(app: Application) -> None:
    app.runtime.started, app.output.thrust_changed = True, not app.saved.on_bench
    announce(app, Happening.RESTARTED if app.restored else Happening.FIRST_START, 0, 0.0)
    solve_afresh(app)


@onboard
def _receive(app: Application, given: Input) -> bool:
    """Take bytes up to the end of one frame, and handle it. True if there was one."""
    count = max(0, min(given.count, INPUT_BYTES))
    for index in range(count):
        if gather(app.receiver, given.bytes[index]):
            app.output.consumed = index + 1
            dispatch(app, given)
            return True
    app.output.consumed = count
    return False


@onboard
def _step_in_flight(app: Application, given: Input) -> int:
    keep_time(app, given, not app.runtime.started)
    if not app.runtime.started:
        _wake_up(app)
    app.bench.step_was_work = _receive(app, given) or is_solving(app)
    due_us = _act(app)
    return (
        0 if is_solving(app) and not app.runtime.clock_behind else min(due_us - app.saved.time_us, SECOND_US)
    )


@onboard
def _step_on_bench(app: Application, given: Input) -> int:
    """Time passes, and work is done, only while the clock is being run; so a session repeats exactly."""
    bench = app.bench
    if not bench.running:
        bench.step_was_work = _receive(app, given)
        return 0 if bench.running else NEVER_US
    account(app, app.bench.no_feedback, bench.due_us)
    if not app.runtime.started:
        _wake_up(app)
    due_us, now_us = _act(app), app.saved.time_us
    bench.due_us = min(due_us, now_us + BUSY_STEP_US if is_solving(app) else NEVER_US, bench.until_us)
    bench.step_was_work, bench.running = True, now_us < bench.until_us
    if bench.running:
        return 0
    complete(app, bench.request_id, Refusal.NONE, Status.WORKING)
    app.runtime.must_save = True
    return NEVER_US


@onboard
def step(app: Application, given: Input) -> None:
    """Take the time, the thruster's status and some bytes; leave the result in `app.output`."""
    output, bench = app.output, app.bench
    output.consumed = output.save_bytes = output.stream.count = 0
    output.thrust_changed = False
    if bench.step_was_work:
        bench.last_step_ns, bench.longest_step_ns = (
            given.last_step_ns,
            max(bench.longest_step_ns, given.last_step_ns),
        )
    output.wake_in_us = _step_on_bench(app, given) if app.saved.on_bench else _step_in_flight(app, given)
    output.time_us = app.saved.time_us
    if app.runtime.must_save:
        app.runtime.must_save = False
        seal(app)
