"""The application's whole interface: `start`, `restore` for each slot, then `step` at least once a second."""

from flight.app.bench import fire_until
from flight.app.clock import keep_time, read_clock_us
from flight.app.core import is_solving, solve_afresh
from flight.app.dispatch import complete, dispatch
from flight.app.events import tend
from flight.app.gauge import Reading
from flight.app.health import report_state
from flight.app.history import announce, remember
from flight.app.ports import INPUT_BYTES, Boot, Input
from flight.app.scheduling.solver import solve_on
from flight.app.state import Application, core_of
from flight.app.storage import Restored, pack, take_image, was_written
from flight.app.times import NEVER_US, SECOND_US
from flight.app.trigger import account, begin_step, command, stand_down, take_back
from flight.language import U8, Array, clear, onboard, outlined
from flight.link.extensions import Episode
from flight.link.frames import gather
from flight.link.payloads import Happening, Refusal
from flight.link.seals import begin_sealing, seal_stream
from flight.status import Status

BUSY_STEP_US = SECOND_US
"""On the bench, a step of planning takes as long as it would in the slowest loop allowed."""


@onboard
def start(app: Application, boot: Boot) -> None:
    """Power on: disabled, with no events. The memory need not be zero."""
    clear(app)
    app.boot, app.saved.on_bench = boot, not boot.keyed


@onboard
def restore(app: Application, image: Array[U8], size: int) -> int:
    """Offer the contents of a slot, between `start` and the first `step`. Returns a `Restored`."""
    result = take_image(app.saved, image, size)
    app.restored = app.restored or result == Restored.TAKEN
    app.damaged = app.damaged or (result == Restored.DAMAGED and was_written(image, size))
    return result.value


@onboard
def measure(app: Application, delta_v_m_s: float) -> None:
    """Before a step, if the thruster measures it: all the Δv that it has given, from any origin."""
    app.runtime.trigger.reading = Reading(True, delta_v_m_s)


@outlined
def _seal(app: Application) -> None:
    if app.boot.keyed or app.bench.provisioned:
        seal_stream(app.sealer, app.runtime.sender, app.output.stream, app.boot.key)


@onboard
def withdraw(app: Application) -> None:
    """After a step whose command did not reach the thruster. Store the state again, as `app.output` asks."""
    take_back(app.runtime.trigger, core_of(app))
    _seal(app)
    pack(app.saved, app.output)


@onboard
def unstored(app: Application) -> None:
    """After a save that failed. `app.output` then stops the thrust, and promises the ground nothing.

    Each later step asks for the save again, in the same slot, and all goes on once it succeeds.
    """
    storage, core, stream = app.runtime.storage, core_of(app), app.output.stream
    stand_down(app.runtime.trigger, core)
    if storage.promised:
        core.sender.lost += core.sender.frames
        stream.count, app.sealer.sealed, storage.promised = 0, 0, False
    if not (storage.failing or storage.failed):
        remember(core, Episode.STORAGE_FAILED, 0.0)
    _seal(app)
    storage.failed, app.saved.unsaved, app.saved.sequence = True, True, app.saved.sequence - 1


@onboard
def dropped(app: Application, frames: int) -> None:
    """Count frames of the stream that could not be sent."""
    app.runtime.sender.lost += max(frames, 0)


@onboard
def _housekeep(app: Application) -> int:
    agenda, now_us = app.runtime.agenda, app.saved.time_us
    period_us = app.saved.parameters.housekeeping_s * SECOND_US
    if period_us == 0:
        return NEVER_US
    if now_us >= agenda.housekeeping_us:
        if agenda.housekeeping_us != 0:
            report_state(app)
        agenda.housekeeping_us = now_us + period_us
    return agenda.housekeeping_us


@outlined
def _act(app: Application) -> int:
    """Everything that is not the link. Returns when there is next something to do."""
    core = core_of(app)
    if app.runtime.clock.lost:
        return min(command(core, True), _housekeep(app))
    tend(core)
    solve_on(app.runtime.solver, core, app.planner)
    return min(command(core, False), tend(core), _housekeep(app))


@onboard
def _wake_up(app: Application) -> None:
    app.runtime.started, app.output.thrust_changed = True, not app.saved.on_bench
    announce(core_of(app), Happening.RESTARTED if app.restored else Happening.FIRST_START, 0, 0.0)
    if app.restored and not app.saved.on_bench:  # a bench is opened again for every command
        remember(core_of(app), Episode.RESTARTED, 0.0)
    if app.damaged:
        remember(core_of(app), Episode.STATE_DAMAGED if app.restored else Episode.STATE_LOST, 0.0)
    app.damaged, app.saved.unsaved = False, True
    solve_afresh(core_of(app))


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
    runtime = app.runtime
    if not (runtime.started or app.restored):
        app.saved.time_us = read_clock_us(app.saved, given)
    keep_time(runtime.clock, runtime.trigger, core_of(app), given, not runtime.started)
    if not runtime.started:
        _wake_up(app)
    app.bench.step_was_work = _receive(app, given) or is_solving(runtime.agenda)
    due_us = _act(app)
    # A thruster that takes no command has every step plan again, so those steps are not hurried.
    busy = is_solving(runtime.agenda) and not (runtime.clock.lost or runtime.trigger.stuck)
    return 0 if busy else min(due_us - app.saved.time_us, SECOND_US)


@onboard
def _step_on_bench(app: Application, given: Input) -> int:
    """Time passes, and work is done, only while the clock is being run; so a session repeats exactly."""
    bench = app.bench
    if not bench.running:
        bench.step_was_work = _receive(app, given)
        return 0 if bench.running else NEVER_US
    app.runtime.trigger.reading = fire_until(bench.thruster, app.saved, bench.due_us)
    account(app.runtime.trigger, core_of(app), bench.thruster.status, bench.due_us)
    if not app.runtime.started:
        _wake_up(app)
    due_us, now_us = _act(app), app.saved.time_us
    busy = is_solving(app.runtime.agenda) or (bench.thruster.faulty and app.saved.commanded.count > 0)
    busy = busy or app.runtime.trigger.shortfall_us > 0
    bench.due_us = min(due_us, now_us + BUSY_STEP_US if busy else NEVER_US, bench.until_us)
    bench.step_was_work, bench.running = True, now_us < bench.until_us
    if bench.running:
        return 0
    complete(core_of(app), bench.request_id, Refusal.NONE, Status.WORKING)
    app.saved.unsaved = True
    return NEVER_US


@onboard
def step(app: Application, given: Input) -> None:
    """Take the time, the thruster's status and some bytes; leave the result in `app.output`."""
    output, bench, storage = app.output, app.bench, app.runtime.storage
    storage.failing, storage.failed, storage.promised = storage.failed, False, False
    begin_sealing(app.sealer, app.saved.sequence, bench.running)
    output.consumed = output.save_bytes = output.stream.count = app.runtime.agenda.effort = 0
    output.thrust_changed = begin_step(app.runtime.trigger, app.saved)
    if bench.step_was_work:
        bench.last_step_ns, bench.longest_step_ns = (
            given.last_step_ns,
            max(bench.longest_step_ns, given.last_step_ns),
        )
    output.wake_in_us = _step_on_bench(app, given) if app.saved.on_bench else _step_in_flight(app, given)
    output.time_us = app.saved.time_us
    _seal(app)
    if app.saved.unsaved:
        pack(app.saved, output)
