"""Hands Yamcs's commands to the hub, and gives Yamcs the telemetry and a verdict on each command.

The satellite's verdicts bear the hub's sequence counts, which could be mistaken for Yamcs's. So Yamcs gets
only those on its own commands, under its own request IDs.
"""

import binascii
import itertools
import threading
from concurrent.futures import Future
from functools import partial
from typing import Any

from cobs import cobs

from ground.api.errors import UserError
from ground.coordinates.times import Instant
from ground.gateway.callers import UNACCEPTED
from ground.gateway.hub import Hub
from ground.kernel.codec import Command, Report, decode_command, report_packet
from ground.kernel.packets import SEQUENCE_MASK, Failure, Refusal, Verdict
from ground.link.session import VERDICTS, Refused, Session
from ground.link.stopping import Abort, Fate
from ground.link.transports import Reopening
from ground.yamcs.packets import GREETING, OFFERED, OUTCOME, Level, Shape
from ground.yamcs.port import Port
from ground.yamcs.watcher import Watcher

REQUEST_ID_BYTES, CODE_AT, CRC_BYTES = 4, 7, 2
QUEUE_TIMEOUTS = 3
"""The watcher's queries wait behind other people's, and nothing comes from the gateway meanwhile."""


def _command(packet: bytes) -> Command | None:
    """Yamcs leaves the counter, the tag and the CRC blank."""
    body = packet[:-CRC_BYTES]
    return decode_command(cobs.encode(body + binascii.crc_hqx(body, 0xFFFF).to_bytes(CRC_BYTES)))


def _failure(error: BaseException | None) -> tuple[Fate, str]:
    """Of a job that raised an error, or that was cancelled."""
    if error is None:
        return Fate.NOT_DONE, "it was never sent, for want of contact"
    if not isinstance(error, Refused):
        return Fate.UNKNOWN, str(error)
    overtaken = error.refusal == Refusal.BAD_COUNTER
    return Fate.NOT_DONE, "an abort or another station's command overtook it" if overtaken else str(error)


class Bridge:
    """`url` is the gateway's own. The watcher and each abort call it there, as any other program would."""

    def __init__(self, hub: Hub, url: str, timeout_s: float, port: Port) -> None:
        self._hub, self._url, self._timeout_s, self._port = hub, url, timeout_s, port
        self._sequence = itertools.count()
        self.watcher = Watcher(hub, self._call, self._publish)
        port.take, port.greeted = self._take, self._greeted
        hub.subscribe(self._forward)

    def _session(self, link: Reopening, timeout_s: float) -> Session:
        session = Session(link, timeout_s)
        session.use_key(self._hub.key)
        session.needs_seals = self._hub.authenticated
        return session

    def _call(self) -> Session:
        link = Reopening(self._url, self._timeout_s)
        link.open()
        return self._session(link, QUEUE_TIMEOUTS * self._timeout_s)

    def _publish(self, shape: Shape, values: dict[str, Any]) -> None:
        self._port.send(shape.pack(values, next(self._sequence) & SEQUENCE_MASK))

    def _forward(self, report: Report) -> None:
        if report.name not in (*VERDICTS, "accepted"):
            self._port.send(report_packet(report))

    def _verdict(self, name: str, payload: Verdict | Failure) -> None:
        self._port.send(report_packet(Report(name, payload, Instant.now(), next(self._sequence))))

    def _outcome(self, request_id: int, fate: Fate, detail: str) -> None:
        text = f"{fate.value}: {detail}" if detail else fate.value
        done = fate == Fate.DONE
        self._publish(OUTCOME, {"outcome_request_id": request_id, "outcome_done": done, "outcome_text": text})

    def _greeted(self, packet: bytes) -> None:
        self._outcome(int.from_bytes(packet[:REQUEST_ID_BYTES]), Fate.DONE, "Yamcs is joined to the gateway")
        self.watcher.start_afresh()

    def _take(self, packet: bytes) -> None:
        request_id, command = int.from_bytes(packet[:REQUEST_ID_BYTES]), _command(packet)
        if tuple(packet[CODE_AT:][:2]) == GREETING.packet[:2]:
            self._outcome(request_id, Fate.DONE, "Yamcs was joined to the gateway already")
        elif command is None or command.name not in (layout.name for layout in OFFERED):
            self._outcome(request_id, Fate.NOT_DONE, "it is not a command that a satellite in flight takes")
        elif command.name == "abort":
            threading.Thread(target=self._abort, args=(request_id,), name="abort", daemon=True).start()
        else:
            job = self._hub.submit(command.name, command.payload)
            job.answer.add_done_callback(partial(self._answer, command.name, request_id))

    def _abort(self, request_id: int) -> None:
        """As `backsweep abort` does it: done only once the satellite reports that thrust has stopped."""
        link = Reopening(self._url, self._timeout_s)
        try:
            with self._session(link, self._timeout_s) as session:
                fate, detail = Abort(session, link.open, self._hub.counter).see_through()
        except UserError as error:
            fate, detail = Fate.UNKNOWN, str(error)
        self._outcome(request_id, fate, detail or "no thrust is commanded")
        if fate != Fate.DONE or detail:
            self.watcher.tell(f"abort: {fate.value}: {detail}", "COMMAND", Level.WARNING)

    def _answer(self, name: str, request_id: int, answer: Future[list[Report]]) -> None:
        error = None if answer.cancelled() else answer.exception()
        if not (error or answer.cancelled()):
            self._verdict("completed", Verdict(request_id))
            return
        fate, detail = _failure(error)
        if isinstance(error, Refused) and error.refusal != Refusal.BAD_COUNTER:
            failure = Failure(request_id, error.refusal, error.failure.planner_status)
            self._verdict("not_accepted" if error.refusal in UNACCEPTED else "failed", failure)
        else:
            self._outcome(request_id, fate, detail)
        self.watcher.tell(f"{name}: {fate.value}: {detail}", "COMMAND", Level.WARNING)
