"""Commands, with answers. A retry sends the very same frame, which the application carries out once."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

from ground.api.errors import LinkError, UserError
from ground.coordinates.times import Instant
from ground.kernel.codec import Command, Deframer, Report, decode_report, encode
from ground.kernel.packets import KEY_BYTES, Alert2, Housekeeping, Moment, Parameters2, Provision
from ground.link.describe import refusal_text
from ground.link.keys import new_key
from ground.link.log import Direction, LinkLog
from ground.link.transports import Transport

TRIES = 3
NO_KEY = bytes(KEY_BYTES)
ANSWERS = {
    "report_housekeeping": "housekeeping",
    "provision": "housekeeping",
    "ping": "pong",
    "report_parameters": "parameters",
    "report_events": "plan",
    "report_identity": "identity",
    "report_message": "message",
    "report_history": "health",
    "plan": "plan_result",
    "plan_2": "plan_result",
}
"""A query is not done until this has come too."""


class Refused(UserError):
    """The application answered a command with a refusal."""

    def __init__(self, failure: Any) -> None:
        super().__init__(refusal_text(failure))
        self.refusal = failure.refusal


class Session:
    """`observe` sees each command once and each report as it comes, whether or not it was asked for."""

    def __init__(
        self,
        transport: Transport,
        timeout_s: float,
        log: LinkLog | None = None,
        observe: Callable[[Command | Report], None] = lambda _packet: None,
    ) -> None:
        self.transport, self.timeout_s, self.observe, self._log = transport, timeout_s, observe, log
        self.key, self.counter, self.on_bench, self.time = NO_KEY, 0, False, Instant(0)
        self.extended = False
        """Whether the target knows the packets that came after the first release. `parameters` finds out."""
        self._deframer, self._sequence = Deframer(), 0
        self._stand_ins: dict[bytes, bytes] = {}  # what is logged for each frame that holds a key

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self.transport.close()
        if self._log:
            self._log.close()

    @property
    def log_path(self) -> Path | None:
        return self._log.path if self._log else None

    def sign_in(self, key: bytes) -> Housekeeping:
        """To a target that holds this key."""
        self.key = key
        return self.housekeeping()

    def provision(self, wipe_at: Instant | None = None) -> Housekeeping:
        """Lend a key to a target on the bench. With a time, it also forgets everything and starts then."""
        self.key, self.on_bench = new_key(), True
        payload = Provision(tuple(self.key), wipe_at is not None, wipe_at.tai_us if wipe_at else 0)
        return self._synchronise(self._exchange(Command("provision", payload)))

    def housekeeping(self) -> Housekeeping:
        return self._synchronise(self._exchange(Command("report_housekeeping")))

    def _synchronise(self, reports: list[Report]) -> Housekeeping:
        housekeeping: Housekeeping = [r.payload for r in reports if r.name == "housekeeping"][-1]
        self.counter = housekeeping.counter
        return housekeeping

    def command(self, name: str, payload: Any = None) -> list[Report]:
        """Every report up to the command's completion. Raises `Refused` or `LinkError`."""
        self.counter += 1
        return self._exchange(Command(name, payload, self.counter))

    def ask(self, name: str, payload: Any = None) -> Any:
        """The payload that answers a query."""
        reports = self.command(name, payload)
        return [report.payload for report in reports if report.name == ANSWERS[name]][-1]

    def parameters(self) -> Parameters2:
        """Those of a first-release target have no options. One that has them sends them just before."""
        for _ in range(TRIES):
            reports = self.command("report_parameters")
            latest = {report.name: report.payload for report in reports}
            if "options" in latest:
                return Parameters2(latest["parameters"], latest["options"])
        if self.extended:
            raise LinkError("part of the parameters was lost on the link; try again")
        return Parameters2(latest["parameters"])

    def set_parameters(self, wanted: Parameters2) -> None:
        if self.extended:
            self.command("set_parameters_2", wanted)
        else:
            self.command("set_parameters", wanted.parameters)

    def alert(self, message: Alert2) -> None:
        if self.extended:
            self.command("alert_2", message)
        else:
            self.command("alert", message.alert)

    def run_until(self, when: Instant) -> None:
        """Run a bench's clock."""
        self.command("run_until", Moment(when.tai_us))

    def wait(self, seconds: float) -> None:
        if self.on_bench:
            self.run_until(self.time + seconds)
        else:
            time.sleep(seconds)

    def _exchange(self, command: Command) -> list[Report]:
        self._sequence += 1
        command = command._replace(sequence=self._sequence)
        frame = encode(command, self.key)
        if command.name == "provision":
            command = command._replace(
                payload=Provision(tuple(NO_KEY), command.payload.wipe, command.payload.time_us)
            )
            self._stand_ins[frame] = encode(command, NO_KEY)
        self.observe(command)
        reports: list[Report] = []
        for _ in range(TRIES):
            self._record("up", frame)
            self.transport.write(b"\0" + frame + b"\0")
            if self._await(command, reports):
                return reports
        cure = (
            "check the link and that the target is running, or raise --timeout"
            if command.name in ANSWERS
            else "it may or may not have been carried out, and is safe to repeat"
        )
        raise LinkError(
            f"the target did not answer '{command.name}' in {TRIES} tries of {self.timeout_s:g} s; {cure}"
        )

    def _record(self, direction: Direction, frame: bytes) -> None:
        """A line that echoes can bring a key back, so both directions are screened."""
        if self._log:
            self._log.add(direction, self._stand_ins.get(frame, frame))

    def _await(self, command: Command, reports: list[Report]) -> bool:
        """Listen until the command is answered, or time runs out. A bench that is running buys more time."""
        deadline = time.monotonic() + self.timeout_s
        while (left_s := deadline - time.monotonic()) > 0:
            data, before = self.transport.read(left_s), self.time
            if not data:
                break
            fresh = self._take(data)
            reports += fresh
            for report in fresh:
                if (
                    getattr(report.payload, "request_id", None) != command.request_id
                    or report.name == "accepted"
                ):
                    continue
                if report.name != "completed":
                    raise Refused(report.payload)
                return command.name not in ANSWERS or any(r.name == ANSWERS[command.name] for r in reports)
            if command.name == "run_until" and self.time > before:
                deadline = time.monotonic() + self.timeout_s
        return False

    def _take(self, data: bytes) -> list[Report]:
        reports = []
        for frame in self._deframer.feed(data):
            self._record("down", frame)
            if report := decode_report(frame):
                self.time, self.extended = report.time, self.extended or report.is_extension
                self.observe(report)
                reports.append(report)
        return reports
