"""What each telecommand does."""

from flight.app.clock import set_time
from flight.app.events import forget_flown, take_alert, veto
from flight.app.ports import Input
from flight.app.saved import MAX_EVENTS, Parameters
from flight.app.solver import solve_afresh
from flight.app.state import Application
from flight.app.telemetry import announce, report, report_everything, report_identity
from flight.app.times import MAX_TIME_US
from flight.language import bytes_of, clear, copy_shared, onboard, outlined, size_of
from flight.limits import MAX_NODES, MAX_RADIUS_M, UNLIMITED_S
from flight.link.dictionary import Command, Report
from flight.link.packets import MAX_FORBIDDEN, Happening, Mode, Refusal
from flight.planning.checks import check_settings
from flight.planning.records import Settings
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


@onboard
def _set_parameters(app: Application, parameters: Parameters) -> Refusal:
    saved, settings = app.saved, app.incoming.settings
    copy_shared(settings, parameters.settings)
    saved.receipt.planner_status = _check_parameters(parameters, settings)
    if saved.receipt.planner_status != Status.WORKING:
        return Refusal.OUT_OF_RANGE
    old, new, difference = bytes_of(saved.parameters), bytes_of(parameters), 0
    for index in range(PARAMETER_BYTES):
        difference |= old[index] ^ new[index]
    if difference != 0:  # the schedule was verified under the old ones
        saved.parameters, saved.configured, saved.schedule.count = parameters, True, 0
        app.settings, app.runtime.housekeeping_due_us = settings, 0
        for slot in range(MAX_EVENTS):
            forget_flown(saved.events[slot])
        solve_afresh(app)
    return Refusal.NONE


@outlined
def _set_mode(app: Application, mode: Mode) -> Refusal:
    saved = app.saved
    if not Mode.DISABLED.value <= mode.value <= Mode.ACTIVE.value:
        return Refusal.OUT_OF_RANGE
    if mode != Mode.DISABLED and not saved.configured:
        return Refusal.NOT_CONFIGURED
    if mode != saved.mode:
        saved.mode, saved.schedule.count = mode, 0
        for slot in range(MAX_EVENTS):
            saved.events[slot].stale = True
        solve_afresh(app)
    return Refusal.NONE


@outlined
def answer_query(app: Application, command: int) -> None:
    """Send what a command asks for, if anything. This changes nothing, so a retry does it again."""
    if command == Command.PING:
        report(app, Report.PONG.value)
    elif command == Command.REPORT_PARAMETERS:
        copy_shared(app.runtime.sender.reports.parameters, app.saved.parameters)
        report(app, Report.PARAMETERS.value)
    elif command == Command.REPORT_EVENTS:
        report_everything(app)
    elif command == Command.REPORT_IDENTITY:
        report_identity(app)
    elif command == Command.PLAN:
        report(app, Report.PLAN_RESULT.value)


@outlined
def carry_out(app: Application, given: Input, command: int) -> Refusal:
    payloads, incoming = app.receiver.commands, app.incoming
    if command == Command.SET_PARAMETERS:
        incoming.parameters = app.saved.parameters
        copy_shared(incoming.parameters, payloads.set_parameters)
        return _set_parameters(app, incoming.parameters)
    if command == Command.ALERT:
        clear(incoming.message)
        copy_shared(incoming.message, payloads.alert)
        return take_alert(app, incoming.message)
    if command == Command.SET_MODE:
        return _set_mode(app, payloads.set_mode.mode)
    if command == Command.VETO:
        return veto(app, payloads.veto.event, not payloads.veto.lifted)
    if command == Command.ABORT and app.saved.mode == Mode.ACTIVE:
        announce(app, Happening.ABORTED, 0, 0.0)
        return _set_mode(app, Mode.PASSIVE)
    if command == Command.SET_TIME:
        if not -MAX_TIME_US < payloads.set_time.time_us < MAX_TIME_US:
            return Refusal.OUT_OF_RANGE
        set_time(app, given, payloads.set_time.time_us)
    return Refusal.NONE
