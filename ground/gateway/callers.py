"""Serves the satellite's own protocol over TCP, to callers that hold its key.

A caller's command is checked, and then sent on with the hub's counter. Its answer comes back under the
caller's request ID, and is sealed again if the satellite had sealed it.
"""

import copy
import select
import socket
import threading
import time
from concurrent.futures import Future
from contextlib import suppress
from typing import Self

from ground.api.errors import LinkError, UserError
from ground.coordinates.times import Instant
from ground.gateway.hub import Hub, Job, arms
from ground.kernel.codec import (
    NO_REQUEST,
    Command,
    Deframer,
    Report,
    decode_command,
    encode_report,
    encode_seals,
    is_signed_by,
    request_mark,
)
from ground.kernel.packets import COUNTER_WINDOW, Failure, Refusal, Verdict
from ground.link.session import ANSWERS, Refused
from ground.link.sockets import connections, hang_up

MAX_CALLERS, MAX_PENDING = 64, 16
STRANGER_S = 10.0
"""A caller that has not shown the key by then is hung up on."""
NEWS = ("anomaly", "information", "thrust")
"""What every caller hears, whoever asked."""
UNACCEPTED = (Refusal.BAD_TAG, Refusal.BAD_COUNTER, Refusal.NOT_ON_BENCH, Refusal.UNKNOWN_COMMAND)
READ_BYTES, SEND_BUFFER_BYTES = 1 << 16, 1 << 18


class _Caller:
    def __init__(
        self, connection: socket.socket, hub: Hub, taken: dict[bytes, Job], lock: threading.Lock
    ) -> None:
        self._connection, self._hub, self._taken, self._lock = connection, hub, taken, lock
        self._serial, self._sending = time.time_ns(), threading.Lock()
        self._floor: int | None = None
        """A counter must be above this, the satellite's when the caller came. Older frames are replays."""
        self._aborts, self._parameter_changes = hub.aborts, -1
        """The hub's, when the caller came, and when it last read the parameters."""
        self.jobs: dict[bytes, Job] = {}
        self.known = False

    def serve(self) -> None:
        deframer, deadline = Deframer(), time.monotonic() + STRANGER_S
        with suppress(OSError), self._connection:
            while self.known or (left_s := deadline - time.monotonic()) > 0:
                if not (self.known or select.select([self._connection], [], [], left_s)[0]):
                    break
                if not (data := self._connection.recv(READ_BYTES)):
                    break
                for frame in deframer.feed(data):
                    if command := decode_command(frame):
                        self._take(command, frame)
        for job in list(self.jobs.values()):
            if job.name != "abort":
                job.answer.cancel()

    def hang_up(self) -> None:
        hang_up(self._connection)

    def send(self, reports: list[Report], request: bytes | None) -> None:
        """Unsealed without a request. A caller that does not keep up is hung up on, not waited for."""
        with self._sending:
            frames = [encode_report(report) for report in reports]
            if request is not None and self._hub.authenticated:
                frames += encode_seals(frames, request, self._serial, reports[-1].time, self._hub.key)
                self._serial += len(frames)
            data, sent = b"\0" + b"\0".join(frames) + b"\0", 0
            with suppress(OSError):
                sent = self._connection.send(data, socket.MSG_DONTWAIT)
            if sent < len(data):
                self.hang_up()

    def _refuse(self, command: Command, failure: Failure, request: bytes | None) -> None:
        failure = Failure(command.request_id, failure.refusal, failure.planner_status)
        now, accepted = Instant.now(), Verdict(command.request_id)
        if failure.refusal in UNACCEPTED:
            self.send([Report("not_accepted", failure, now, 0)], request)
        else:
            self.send([Report("accepted", accepted, now, 0), Report("failed", failure, now, 1)], request)

    def _is_timely(self, command: Command) -> bool:
        assert self._floor is not None
        hub = self._hub
        if arms(command.name, command.payload) and hub.aborts != self._aborts:
            return False
        if command.name.startswith("set_parameters") and self._parameter_changes not in (
            -1,
            hub.parameter_changes,
        ):
            return False
        floor = max(self._floor, hub.counter - COUNTER_WINDOW)
        return (
            command.name == "report_housekeeping" or floor < command.counter <= hub.counter + COUNTER_WINDOW
        )

    def _came_to_nothing(self, job: Job, command: Command) -> bool:
        """A ground program of the first release repeats a command with the very same frame."""
        if not job.answer.done() or job.answer.cancelled():
            return job.answer.cancelled()
        unknown = isinstance(job.answer.exception(), LinkError)
        return unknown and (command.name == "abort" or self._hub.counter < command.counter)

    def _take(self, command: Command, frame: bytes) -> None:
        if not is_signed_by(frame, self._hub.key):
            refusal = Refusal.NOT_ON_BENCH if command.name == "provision" else Refusal.BAD_TAG
            self._refuse(command, Failure(0, refusal), None)
            return
        self.known, mark = True, request_mark(frame)
        if mark in self.jobs or len(self.jobs) >= MAX_PENDING or not self._hub.has_counter.wait(STRANGER_S):
            return
        self._floor = self._hub.counter if self._floor is None else self._floor
        with self._lock:
            job = self._taken.get(mark)
            if job is None or self._came_to_nothing(job, command):
                job = self._submit(command, mark) if self._is_timely(command) else None
        if job is None:
            self._refuse(command, Failure(0, Refusal.BAD_COUNTER), mark)
            return
        self.jobs[mark] = job
        job.answer.add_done_callback(lambda answer: self._answer(command, mark, answer))

    def _submit(self, command: Command, mark: bytes) -> Job:
        """The satellite's counter passes the caller's, so the caller's frame is stale there too."""
        counted = command.name != "report_housekeeping"
        job = self._hub.submit(command.name, command.payload, command.counter if counted else 0)
        if command.name == "report_parameters" or command.name.startswith("set_parameters"):
            self._parameter_changes = self._hub.parameter_changes
        if command.name not in ANSWERS:
            self._taken[mark] = job
        if len(self._taken) > COUNTER_WINDOW:  # by then, the oldest is out of the window
            del self._taken[next(iter(self._taken))]
        return job

    def _answer(self, command: Command, mark: bytes, answer: Future[list[Report]]) -> None:
        """Where the fate is unknown, silence is the true answer."""
        del self.jobs[mark]
        if answer.cancelled():
            return
        if isinstance(error := answer.exception(), Refused):
            self._refuse(command, error.failure, mark)
        elif error is None:
            for report in answer.result():
                if report.name == "housekeeping" and self._floor is not None:
                    self._floor = min(self._floor, report.payload.counter)
            self.send([_readdressed(report, command) for report in answer.result()], mark)


def _readdressed(report: Report, command: Command) -> Report:
    if not hasattr(report.payload, "request_id"):
        return report
    payload = copy.copy(report.payload)
    payload.request_id = command.request_id
    return report._replace(payload=payload)


class Switchboard:
    """Listens from the start, and takes callers while it is entered."""

    def __init__(self, hub: Hub, host: str, port: int) -> None:
        try:
            self._server = socket.create_server((host, port), backlog=MAX_CALLERS)
        except OSError as error:
            raise UserError(f"cannot listen on {host}:{port}: {error.strerror or error}") from None
        self.url = "tcp://{}:{}".format(*self._server.getsockname())
        self._hub, self._lock = hub, threading.Lock()
        self._callers: list[_Caller] = []
        self._taken: dict[bytes, Job] = {}  # so that a repeat, from any caller, is not carried out again
        self._thread = threading.Thread(target=self._accept, name="switchboard", daemon=True)
        hub.subscribe(self._spread)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_error: object) -> None:
        hang_up(self._server)
        self._server.close()
        for caller in self._callers:
            caller.hang_up()

    def _spread(self, report: Report) -> None:
        for caller in list(self._callers) if report.name in NEWS else []:
            if caller.known and self._hub.running not in list(caller.jobs.values()):
                caller.send([report], NO_REQUEST)

    def _accept(self) -> None:
        for connection in connections(self._server):
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, SEND_BUFFER_BYTES)
            if len(self._callers) >= MAX_CALLERS:  # the newest may be an abort, so another makes room
                min(self._callers, key=lambda caller: caller.known).hang_up()
            self._callers.append(caller := _Caller(connection, self._hub, self._taken, self._lock))
            threading.Thread(target=self._serve, args=(caller,), name="caller", daemon=True).start()

    def _serve(self, caller: _Caller) -> None:
        try:
            caller.serve()
        finally:
            self._callers.remove(caller)
