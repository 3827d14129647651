"""Checks each frame, carries out an authentic and new command once, and answers it."""

from flight.app.commands import answer_query, carry_out, carry_out_on_bench, is_query, provision
from flight.app.core import Core
from flight.app.health import report_state
from flight.app.ports import Input
from flight.app.state import Application, core_of
from flight.app.telemetry import report
from flight.language import inlined, onboard, outlined
from flight.link.authentication import TAG_BYTES, is_authentic
from flight.link.dictionary import COMMAND_CODES, COMMAND_SIZES, Command, Report
from flight.link.frames import (
    COMMAND_PAYLOAD_AT,
    COUNTER_AT,
    COUNTER_BYTES,
    command_of,
    open_frame,
    read_number,
    unpack,
)
from flight.link.packets import BENCH
from flight.link.payloads import Refusal, released
from flight.link.seals import answer_to
from flight.status import Status

COUNTER_WINDOW = 1 << 16
"""How far a counter may leap. One slip on the ground then cannot use up the counters that are left."""


@outlined
def complete(core: Core, request_id: int, refusal: Refusal, status: Status) -> None:
    reports = core.sender.reports
    reports.completed.request_id = reports.failed.request_id = request_id
    reports.failed.refusal, reports.failed.planner_status = refusal, released(status)
    report(core, Report.COMPLETED.value if refusal == Refusal.NONE else Report.FAILED.value)


@onboard
def _acknowledge(core: Core, request_id: int, refusal: Refusal) -> None:
    reports = core.sender.reports
    reports.accepted.request_id = reports.not_accepted.request_id = request_id
    reports.not_accepted.refusal = refusal
    report(core, Report.ACCEPTED.value if refusal == Refusal.NONE else Report.NOT_ACCEPTED.value)


@inlined
def _is_bench(command: int) -> bool:
    return COMMAND_CODES[command] >> 8 == BENCH


@onboard
def _authenticate(app: Application, command: int, size: int) -> Refusal:
    receiver, key, has_key = app.receiver, app.boot.key, app.boot.keyed or app.bench.provisioned
    if command == Command.PROVISION and size == COMMAND_SIZES[command]:
        if app.boot.keyed:
            app.runtime.counters.refused_commands += 1
            return Refusal.NOT_ON_BENCH
        unpack(receiver, command)
        key, has_key = receiver.commands.provision.key, True
    if has_key and is_authentic(receiver.hash, key, receiver.frame, COMMAND_PAYLOAD_AT + size):
        return Refusal.NONE
    app.runtime.counters.forged_frames += 1
    return Refusal.BAD_TAG


@onboard
def _is_retry(app: Application, counter: int, tag_at: int) -> bool:
    difference = counter ^ app.saved.receipt.counter
    for index in range(TAG_BYTES):
        difference |= app.saved.receipt.tag[index] ^ app.receiver.frame[tag_at + index]
    return difference == 0


@onboard
def _admit(app: Application, command: int, size: int, counter: int) -> Refusal:
    """Why an authentic command cannot be accepted, if it cannot."""
    refusal = Refusal.NONE
    if command < 0:
        refusal = Refusal.UNKNOWN_COMMAND
    elif size != COMMAND_SIZES[command]:
        refusal = Refusal.BAD_LENGTH
    elif _is_bench(command) and app.boot.keyed:
        refusal = Refusal.NOT_ON_BENCH
    elif not (_needs_no_counter(command) or 0 < counter - app.saved.receipt.counter <= COUNTER_WINDOW):
        app.runtime.counters.repeated_frames += 1
        return Refusal.BAD_COUNTER
    app.runtime.counters.refused_commands += refusal != Refusal.NONE
    return refusal


@inlined
def _needs_no_counter(command: int) -> bool:
    """These are how the ground learns the counter."""
    return bool(command == Command.REPORT_HOUSEKEEPING or command == Command.PROVISION)


@outlined
def dispatch(app: Application, given: Input) -> None:
    """Handle the frame that the receiver has gathered."""
    core, receiver, receipt = core_of(app), app.receiver, app.saved.receipt
    size = open_frame(receiver)
    if size < 0:
        app.runtime.counters.damaged_frames += 1
        return
    request_id, counter = (
        read_number(receiver.frame, 0, 4),
        read_number(receiver.frame, COUNTER_AT, COUNTER_BYTES),
    )
    command, tag_at = command_of(receiver), COMMAND_PAYLOAD_AT + size
    refusal = _authenticate(app, command, size)
    if refusal == Refusal.NONE:
        answer_to(app.sealer, receiver.frame, tag_at)
    retry = refusal == Refusal.NONE and _is_retry(app, counter, tag_at)
    if refusal == Refusal.NONE and not retry:
        refusal = _admit(app, command, size, counter)
    if refusal == Refusal.NONE and command == Command.PROVISION:
        provision(app, receiver.commands.provision)
    _acknowledge(core, request_id, refusal)
    if refusal != Refusal.NONE:
        return
    if _needs_no_counter(command):
        report_state(app)
        complete(core, request_id, Refusal.NONE, Status.WORKING)
        return

    unpack(receiver, command)
    app.runtime.storage.promised = not is_query(command)
    if retry:
        app.runtime.counters.repeated_frames += 1
    else:
        receipt.counter, receipt.planner_status = counter, Status.WORKING
        for index in range(TAG_BYTES):
            receipt.tag[index] = receiver.frame[tag_at + index]
        receipt.refusal = (
            carry_out_on_bench(app, command) if _is_bench(command) else carry_out(app, given, command)
        )
        app.runtime.counters.refused_commands += receipt.refusal != Refusal.NONE
        if command != Command.PLAN and command != Command.PLAN_2:  # these change nothing, and are timed
            app.saved.unsaved = True
    answer_query(app, command)
    if command == Command.RUN_UNTIL and app.bench.running:
        app.bench.request_id = request_id  # it is complete when the clock gets there
    else:
        complete(core, request_id, receipt.refusal, receipt.planner_status)
