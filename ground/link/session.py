"""Commands, with answers. A retry sends the very same frame, which the application carries out once."""

import secrets
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

from ground.api.errors import LinkError, UserError
from ground.coordinates.times import Instant
from ground.kernel.codec import Command, Deframer, Report, encode, request_mark
from ground.kernel.packets import (
    KEY_BYTES,
    SEQUENCE_MASK,
    Alert2,
    Health,
    Housekeeping,
    Moment,
    Parameters2,
    Provision,
    Refusal,
)
from ground.link.describe import refusal_text
from ground.link.keys import new_key
from ground.link.log import Direction, LinkLog
from ground.link.seals import Heard, SealChecker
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
VERDICTS = ("completed", "failed", "not_accepted")
KEY_REFUSALS = (Refusal.BAD_TAG, Refusal.NOT_ON_BENCH)
SEAL_WAIT_S = 0.4
"""A seal follows its reports at once, so a line that stays quiet this long has none to bring."""
BYTE_S, MAX_BACKLOG_S = 1.2 * 10 / 9600, 45.0
"""An answer may be behind other telemetry, so each report buys the time it takes on the slowest line."""
NOT_AUTHENTICATED = "the target's answers are NOT AUTHENTICATED"


class Refused(UserError):
    """The application answered a command with a refusal, so it was not carried out."""

    def __init__(self, failure: Any) -> None:
        super().__init__(refusal_text(failure))
        self.failure, self.refusal = failure, failure.refusal


class Unanswered(LinkError):
    """A command went out, and nothing that can be trusted says what became of it."""


class Overtaken(LinkError):
    """Someone else's command came between this one and what it was based on."""


class Session:
    """`observe` sees each command once and each report as it comes, whether or not it was asked for.

    Only sealed reports count, and only those sealed as its answer can complete a command. A target that
    sends no seal at all, as the first release did not, is believed only if `needs_seals` is false; `warn`
    is then told.
    """

    def __init__(
        self,
        transport: Transport,
        timeout_s: float,
        log: LinkLog | None = None,
        observe: Callable[[Command | Report], None] = lambda _packet: None,
    ) -> None:
        self.transport, self.timeout_s, self.observe, self._log = transport, timeout_s, observe, log
        self.counter, self.on_bench, self.time = 0, False, Instant(0)
        self.extended = False
        """Whether the target knows the packets that came after the first release. `parameters` finds out."""
        self.health: Health | None = None
        """As of the last housekeeping, if the target sent it."""
        self.needs_seals = False
        self.warn: Callable[[str], None] = lambda _text: None
        self.before_retry: Callable[[], None] = lambda: None
        self._deframer, self._sequence = Deframer(), 0
        self._stand_ins: dict[bytes, bytes] = {}  # what is logged for each frame that holds a key
        self.use_key(NO_KEY, 0)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self.transport.close()
        if self._log:
            self._log.close()

    @property
    def key(self) -> bytes:
        return self._checker.key

    @property
    def authenticated(self) -> bool:
        return self._checker.has_seen_a_seal

    def use_key(self, key: bytes, sequence: int | None = None) -> None:
        """The sequence count starts at random, so that an earlier run's answer does not fit this one's."""
        self._checker, self._believes, self._first_serial = SealChecker(key), False, 0
        self._sequence = secrets.randbelow(SEQUENCE_MASK) if sequence is None else sequence

    @property
    def log_path(self) -> Path | None:
        return self._log.path if self._log else None

    def sign_in(self, key: bytes) -> Housekeeping:
        """To a target that holds this key."""
        self.use_key(key)
        return self.housekeeping()

    def provision(self, wipe_at: Instant | None = None) -> Housekeeping:
        """Lend a key to a target on the bench. With a time, it also forgets everything and starts then."""
        self.use_key(new_key(), self._sequence)
        self.on_bench = True
        payload = Provision(tuple(self.key), wipe_at is not None, wipe_at.tai_us if wipe_at else 0)
        return self._synchronise(self._exchange(Command("provision", payload)))

    def housekeeping(self) -> Housekeeping:
        return _latest(self.ask_housekeeping())["housekeeping"]  # type: ignore[no-any-return]

    def ask_housekeeping(self) -> list[Report]:
        """It needs no counter, so a random one makes the request unlike any before."""
        self._synchronise(
            reports := self._exchange(Command("report_housekeeping", None, secrets.randbits(32)))
        )
        return reports

    def _synchronise(self, reports: list[Report]) -> Housekeeping:
        latest = _latest(reports)
        housekeeping: Housekeeping = latest["housekeeping"]
        self.counter, self.health = housekeeping.counter, latest.get("health")
        return housekeeping

    def command(self, name: str, payload: Any = None, leap: int = 1) -> list[Report]:
        """The reports that answer it. Raises `Refused`, or `LinkError` if its fate is not known.

        If someone else has taken the counter, it is sent again with a new one, provided that it is a query,
        or cannot have been carried out.
        """
        for _ in range(TRIES):
            self.counter = counter = self.counter + leap
            try:
                return self._exchange(Command(name, payload, counter))
            except Refused as refused:
                if refused.refusal != Refusal.BAD_COUNTER:
                    raise
            if self.housekeeping().counter > counter and name not in ANSWERS:
                break
        fate = (
            "may or may not have been carried out first" if self.counter > counter else "was not carried out"
        )
        raise Overtaken(
            f"another command, perhaps an abort, overtook '{name}', which {fate}; look at the status before "
            "you repeat it, and use `backsweep gateway` for several commands at once"
        )

    def send_blind(self, name: str, counter: int) -> None:
        """A command without a payload, and without waiting to hear of it."""
        self._send(self._signed(Command(name, None, counter))[1])

    def ask(self, name: str, payload: Any = None) -> Any:
        """The payload that answers a query."""
        reports = self.command(name, payload)
        return [report.payload for report in reports if report.name == ANSWERS[name]][-1]

    def parameters(self) -> Parameters2:
        """Those of a first-release target have no options. One that has them sends them just before."""
        for _ in range(TRIES):
            latest = _latest(self.command("report_parameters"))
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

    def listen(self, seconds: float) -> None:
        """Let `observe` see what arrives unasked, if anything does within a time."""
        self._hear(self._take(self.transport.read(seconds)), None)

    def _signed(self, command: Command) -> tuple[Command, bytes]:
        self._sequence += 1
        command = command._replace(sequence=self._sequence)
        frame = encode(command, self.key)
        if command.name == "provision":
            command = command._replace(
                payload=Provision(tuple(NO_KEY), command.payload.wipe, command.payload.time_us)
            )
            self._stand_ins[frame] = encode(command, NO_KEY)
        self.observe(command)
        return command, frame

    def _send(self, frame: bytes) -> None:
        try:
            self.transport.write(b"\0" + frame + b"\0")
        finally:
            self._record("up", frame)

    def _record(self, direction: Direction, frame: bytes) -> None:
        """A line that echoes can bring a key back, so both directions are screened."""
        if self._log:
            self._log.add(direction, self._stand_ins.get(frame, frame))

    def _exchange(self, command: Command) -> list[Report]:
        (command, frame), answer = self._signed(command), list[Heard]()
        try:
            for tried in range(TRIES):
                if tried:
                    self.before_retry()
                self._send(frame)
                if self._await(command, request_mark(frame), answer):
                    return [heard.report for heard in sorted(answer, key=lambda heard: heard.place)]
                if not self.needs_seals:
                    self._heed_refusal_of_key(command)
        except LinkError as error:
            if command.name in ANSWERS:
                raise
            raise LinkError(f"{error}; '{command.name}' may or may not have been carried out") from None
        if self._believe(command):
            answer = self._hear(self._checker.release(), None)
            if _is_done(command, answer):
                return [heard.report for heard in answer]
        raise self._silence(command)

    def _claim(self, command: Command) -> Report | None:
        """A verdict that has no seal."""
        return _verdict(command, self._checker.unsealed())

    def _heed_refusal_of_key(self, command: Command) -> None:
        """A target cannot seal that with a key that it does not have."""
        claim = None if self.authenticated else self._claim(command)
        if claim and claim.name == "not_accepted" and claim.payload.refusal in KEY_REFUSALS:
            raise Refused(claim.payload)

    def _believe(self, command: Command) -> bool:
        """Whether to go on without seals from now on."""
        self._heed_refusal_of_key(command)
        if self._claim(command) is None or self.authenticated or self._believes:
            return False
        if not self.needs_seals:
            self._believes = True
            self.warn(
                f"warning: {NOT_AUTHENTICATED}, so anyone on the link could forge them. That is expected "
                "only of a flight program of the first release; install this release on it"
            )
        return self._believes

    def _silence(self, command: Command) -> Unanswered:
        fate = (
            ""
            if command.name in ANSWERS
            else "it may or may not have been carried out, and is safe to repeat"
        )
        if self._claim(command) and not self.authenticated:
            cure = "if it has gone back to the first release, pass --accept-unauthenticated"
            return Unanswered(
                f"{NOT_AUTHENTICATED}, though they used to be, and may be forged; {fate or cure}"
            )
        cure = "check the link and that the target is running, or raise --timeout"
        seen = ", other than with an answer that is not authenticated" * bool(self._claim(command))
        return Unanswered(
            f"the target did not answer '{command.name}' in {TRIES} tries of {self.timeout_s:g} s{seen}; "
            f"{fate or cure}"
        )

    def _await(self, command: Command, mark: bytes, answer: list[Heard]) -> bool:
        """Listen until the command is answered, or time runs out. A bench that is running buys more time."""
        deadline, bought_s, may_lack_seals = time.monotonic() + self.timeout_s, 0.0, False
        sound_bytes = self._checker.sound_bytes
        while (left_s := deadline + bought_s - time.monotonic()) > 0:
            data, before = (
                self.transport.read(min(left_s, SEAL_WAIT_S) if may_lack_seals else left_s),
                self.time,
            )
            if not data:
                break
            fresh = self._hear(self._take(data), mark)
            answer += fresh
            if fresh and _is_done(command, answer if command.name in ANSWERS else fresh):
                return True
            bought_s = min(BYTE_S * (self._checker.sound_bytes - sound_bytes), MAX_BACKLOG_S)
            if command.name == "run_until" and self.time > before:
                deadline = time.monotonic() + self.timeout_s
            may_lack_seals = not (self.authenticated or self.needs_seals) and bool(self._claim(command))
        return False

    def _take(self, data: bytes) -> list[Heard]:
        heard = []
        for frame in self._deframer.feed(data):
            self._record("down", frame)
            heard += self._checker.take(frame)
        return heard + (self._checker.release() if self._believes and not self.authenticated else [])

    def _hear(self, heard: list[Heard], mark: bytes | None) -> list[Heard]:
        """Those that answer the command with a mark. What was sealed before the first answer is old news."""
        ours = [each for each in heard if each.request in (mark, None)]
        if ours and not self._first_serial:
            self._first_serial = ours[0].place[0]
        for each in heard:
            if each.request is None or 0 < self._first_serial <= each.place[0]:
                self.time, self.extended = each.report.time, self.extended or each.report.is_extension
                self.observe(each.report)
            elif each.report.name == "anomaly":  # it bears its own date
                self.observe(each.report)
        return ours


def _latest(reports: list[Report]) -> dict[str, Any]:
    return {report.name: report.payload for report in reports}


def _verdict(command: Command, reports: list[Report]) -> Report | None:
    ours = (r for r in reports if r.name in VERDICTS and r.payload.request_id == command.request_id)
    return next(ours, None)


def _is_done(command: Command, answer: list[Heard]) -> bool:
    """Raises `Refused` if it was."""
    verdict = _verdict(command, [heard.report for heard in answer])
    if verdict and verdict.name != "completed":
        raise Refused(verdict.payload)
    return bool(verdict) and (
        command.name not in ANSWERS or any(heard.report.name == ANSWERS[command.name] for heard in answer)
    )
