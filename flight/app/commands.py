"""What each telecommand does."""

from flight.app.bench import set_faults, try_plan
from flight.app.clock import set_time
from flight.app.core import Core, Task, solve_afresh
from flight.app.events import forget, forget_flown, index_of, veto
from flight.app.health import report_health
from flight.app.history import raise_anomaly, report_history
from flight.app.intake import Intake, take_alert
from flight.app.ports import Input
from flight.app.saved import Parameters
from flight.app.scheduling.obedience import take_parameters
from flight.app.scheduling.slot import reconsider
from flight.app.state import Application, core_of
from flight.app.telemetry import report, report_everything, report_message, report_parameters
from flight.app.times import MAX_TIME_US
from flight.language import bytes_of, clear, copy_shared, onboard, outlined, size_of
from flight.limits import MAX_EVENTS, MAX_NODES, MAX_RADIUS_M, UNLIMITED_S
from flight.link.dictionary import Command, Report
from flight.link.extensions import Episode
from flight.link.packets import Commands
from flight.link.payloads import MAX_FORBIDDEN, Happening, Mode, Provision, Refusal
from flight.planning.checks import check_settings
from flight.planning.records import Settings
from flight.risk.conjunction import Curvature, PcModel
from flight.status import Status

MAX_WARM_UP_S = 86_400.0
PARAMETER_BYTES = size_of(Parameters)


@onboard
def _check_parameters(parameters: Parameters, settings: Settings) -> Status:
    status = check_settings(settings)
    if status != Status.WORKING:
        return status
    if (
        parameters.forbidden_count > MAX_FORBIDDEN
        or settings.horizon_orbits * settings.nodes_per_orbit > MAX_NODES
    ):
        return Status.DOES_NOT_FIT
    for index in range(parameters.forbidden_count):
        if (
            not -MAX_TIME_US
            < parameters.forbidden[index].start_us
            < parameters.forbidden[index].end_us
            < MAX_TIME_US
        ):
            return Status.BAD_SETTINGS
    in_range = 0.0 <= parameters.hbr_m < MAX_RADIUS_M and 0.0 <= parameters.delta_v_limit_m_s < UNLIMITED_S
    return Status.WORKING if in_range and settings.warm_up_s <= MAX_WARM_UP_S else Status.BAD_SETTINGS


@outlined
def _set_parameters(intake: Intake, core: Core, payloads: Commands, extended: bool) -> Refusal:
    """The first release's command leaves the options as they are, but Chan's formula is a straight line's."""
    saved, parameters = core.saved, intake.parameters
    copy_shared(parameters, saved.parameters)
    copy_shared(parameters, payloads.set_parameters_2.parameters if extended else payloads.set_parameters)
    if extended:
        copy_shared(parameters.settings, payloads.set_parameters_2.options)
    elif parameters.settings.pc_model == PcModel.CHAN:
        parameters.settings.curvature = Curvature.IGNORED
    copy_shared(intake.settings, parameters.settings)
    saved.receipt.planner_status = _check_parameters(parameters, intake.settings)
    if saved.receipt.planner_status != Status.WORKING:
        return Refusal.OUT_OF_RANGE
    old, new, difference = bytes_of(saved.parameters), bytes_of(parameters), 0
    for index in range(PARAMETER_BYTES):
        difference |= old[index] ^ new[index]
    if difference != 0:
        reconsider(saved, parameters.settings)
        take_parameters(saved, parameters)
        core.agenda.housekeeping_us = 0
        for index in range(MAX_EVENTS):
            forget_flown(saved.events[index])
        solve_afresh(core)
    return Refusal.NONE


@outlined
def _set_mode(core: Core, mode: Mode) -> Refusal:
    saved = core.saved
    if not Mode.DISABLED.value <= mode.value <= Mode.ACTIVE.value:
        return Refusal.OUT_OF_RANGE
    if mode != Mode.DISABLED and not saved.configured:
        return Refusal.NOT_CONFIGURED
    if mode != saved.mode:
        saved.mode, saved.schedule.count = mode, 0
        for index in range(MAX_EVENTS):
            saved.events[index].stale = True
        solve_afresh(core)
    return Refusal.NONE


@onboard
def _report_identity(app: Application) -> None:
    out, bench = app.runtime.sender.reports.identity, app.bench
    copy_shared(out, app.boot)
    copy_shared(out, bench)
    bench.longest_step_ns = 0
    report(core_of(app), Report.IDENTITY.value)


@onboard
def is_query(command: int) -> bool:
    return bool(
        command == Command.PING
        or command == Command.REPORT_PARAMETERS
        or command == Command.REPORT_EVENTS
        or command == Command.REPORT_IDENTITY
        or command == Command.REPORT_HISTORY
        or command == Command.REPORT_MESSAGE
    )


@outlined
def answer_query(app: Application, command: int) -> None:
    """Send what a command asks for, if anything. This changes nothing, so a retry does it again."""
    core = core_of(app)
    if command == Command.PING:
        report(core, Report.PONG.value)
    elif command == Command.REPORT_PARAMETERS:
        report_parameters(core)
    elif command == Command.REPORT_EVENTS:
        report_everything(core)
    elif command == Command.REPORT_IDENTITY:
        _report_identity(app)
    elif command == Command.REPORT_HISTORY:
        report_history(core)
        report_health(app)
    elif command == Command.REPORT_MESSAGE:
        index = index_of(app.saved, app.receiver.commands.report_message.event)
        if index >= 0:
            report_message(core, app.saved.events[index])
    elif command == Command.PLAN_2:
        report(core, Report.PLAN_DETAIL.value)
    if command == Command.PLAN or command == Command.PLAN_2:
        report(core, Report.PLAN_RESULT.value)


@outlined
def carry_out(app: Application, given: Input, command: int) -> Refusal:
    core, payloads, message = core_of(app), app.receiver.commands, app.intake.message
    if command == Command.SET_PARAMETERS or command == Command.SET_PARAMETERS_2:
        return _set_parameters(app.intake, core, payloads, bool(command == Command.SET_PARAMETERS_2))
    if command == Command.ALERT or command == Command.ALERT_2:
        clear(message)
        copy_shared(message, payloads.alert if command == Command.ALERT else payloads.alert_2.alert)
        if command == Command.ALERT_2:
            copy_shared(message, payloads.alert_2)
        return take_alert(app.intake, core, app.planner)
    if command == Command.SET_MODE:
        return _set_mode(core, payloads.set_mode.mode)
    if command == Command.VETO:
        return veto(core, payloads.veto.event, not payloads.veto.lifted)
    if command == Command.FORGET:
        return forget(core, payloads.forget.event)
    if command == Command.REPORT_MESSAGE and index_of(app.saved, payloads.report_message.event) < 0:
        return Refusal.UNKNOWN_EVENT
    if command == Command.ABORT and app.saved.mode == Mode.ACTIVE:
        raise_anomaly(core, Happening.ABORTED, Episode.ABORTED, 0.0)
        return _set_mode(core, Mode.PASSIVE)
    if command == Command.SET_TIME:
        if not -MAX_TIME_US < payloads.set_time.time_us < MAX_TIME_US:
            return Refusal.OUT_OF_RANGE
        set_time(app.runtime.clock, core, given, payloads.set_time.time_us)
    return Refusal.NONE


@outlined
def provision(app: Application, given: Provision) -> None:
    app.boot.key, app.bench.provisioned, app.bench.running = given.key, True, False
    if given.wipe:
        sequence = app.saved.sequence  # so that the next save still supersedes both slots
        clear(app.saved)
        clear(app.bench.windows)
        clear(app.bench.thruster)
        clear(app.runtime)
        app.saved.sequence, app.saved.on_bench = sequence, True
        app.saved.time_us = max(-MAX_TIME_US, min(given.time_us, MAX_TIME_US))
        app.runtime.started = app.saved.unsaved = True


@outlined
def carry_out_on_bench(app: Application, command: int) -> Refusal:
    payloads, bench = app.receiver.commands, app.bench
    if command == Command.RUN_UNTIL:
        until_us = payloads.run_until.time_us
        if not -MAX_TIME_US < until_us < MAX_TIME_US:
            return Refusal.OUT_OF_RANGE
        bench.running, bench.until_us, bench.due_us = True, until_us, app.saved.time_us
    elif command == Command.RESTART:
        clear(app.runtime)
        bench.running, app.restored = False, True
    elif command == Command.PLAN or command == Command.PLAN_2:
        extended = bool(command == Command.PLAN_2)
        try_plan(app.planner, payloads, extended, bench.windows, app.runtime.sender.reports)
        if app.runtime.agenda.task != Task.IDLE:
            solve_afresh(core_of(app))
    elif command == Command.PLAN_WINDOWS:
        bench.windows = payloads.plan_windows
    elif command == Command.SET_FAULTS:
        return set_faults(bench.thruster, payloads.set_faults)
    return Refusal.NONE
