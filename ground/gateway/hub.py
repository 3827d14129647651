"""Holds the session, and sends everyone's commands one at a time. An abort goes first."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Self

from ground.api.errors import LinkError, UserError
from ground.gateway.line import Interrupted, Line
from ground.kernel.codec import Command, Report
from ground.kernel.packets import Failure, Mode, Refusal
from ground.link.session import ANSWERS, TRIES, Refused, Session, Unanswered
from ground.link.stopping import LEAP

RANKS = {"abort": 0, "report_housekeeping": 1}
"""Housekeeping comes next, since that is how an abort begins."""
IDLE_SLICE_S = 0.25
PATIENCE = 2 * TRIES
"""In time-outs. A command that could not be sent by then is dropped, rather than take effect unexpected."""


@dataclass(eq=False)
class Job:
    name: str
    payload: Any
    least_counter: int
    expires_s: float
    answer: Future[list[Report]] = field(default_factory=Future)
    """Or `Refused`; or `LinkError`, if its fate is unknown. It is cancelled only if it was never sent."""


class Hub:
    """`session` is over `line`, and has the key. `tell` gets what an operator should know."""

    def __init__(self, line: Line, session: Session, poll_s: float, tell: Callable[[str], None]) -> None:
        self._line, self._session, self._poll_s, self._tell = line, session, poll_s, tell
        self._jobs: list[Job] = []
        self._listeners: list[Callable[[Report], None]] = []
        self._stopping, self._greeted, self._poll_due_s, self._fault = False, 0, 0.0, "no contact yet"
        self._thread = threading.Thread(target=self._work, name="hub", daemon=True)
        self.running: Job | None = None
        self.has_counter = threading.Event()
        """From the satellite, or as it was last remembered, so that an abort needs no downlink."""
        self.aborts = self.parameter_changes = 0
        """Asked for so far. A caller that began before one must not undo it unawares."""
        session.observe = self._spread

    def __enter__(self) -> Self:
        self._line.start()
        self._thread.start()
        return self

    def __exit__(self, *_error: object) -> None:
        with self._line.changed:
            self._stopping = True
            self._line.changed.notify_all()
        self._thread.join()
        for job in self._jobs:
            job.answer.cancel()

    @property
    def key(self) -> bytes:
        return self._session.key

    @property
    def counter(self) -> int:
        return self._session.counter

    @property
    def authenticated(self) -> bool:
        return self._session.authenticated

    @property
    def in_contact(self) -> bool:
        return self._line.is_up and not self._fault

    @property
    def is_alive(self) -> bool:
        return self._thread.is_alive()

    def presume_counter(self, counter: int) -> None:
        self._session.counter = counter
        self.has_counter.set()

    def subscribe(self, listener: Callable[[Report], None]) -> None:
        """It sees every report that can be trusted, in the hub's thread, and must not block."""
        self._listeners = [*self._listeners, listener]

    def submit(self, name: str, payload: Any = None, least_counter: int = 0) -> Job:
        """From any thread. The counter that it goes with is at least `least_counter`."""
        job = Job(name, payload, least_counter, time.monotonic() + PATIENCE * self._session.timeout_s)
        with self._line.changed:
            self.parameter_changes += name.startswith("set_parameters")
            if name == "abort":
                self.aborts += 1
                for overtaken in [each for each in self._jobs if arms(each.name, each.payload)]:
                    self._jobs.remove(overtaken)
                    if overtaken.answer.set_running_or_notify_cancel():
                        overtaken.answer.set_exception(Refused(Failure(0, Refusal.BAD_COUNTER)))
            self._jobs.append(job)
            self._line.changed.notify_all()
        return job

    def _spread(self, packet: Command | Report) -> None:
        if isinstance(packet, Report):
            for listener in self._listeners:
                listener(packet)

    def _is_abort_waiting(self) -> bool:
        return any(job.name == "abort" and not job.answer.cancelled() for job in self._jobs)

    def _next(self) -> Job | None:
        with self._line.changed:
            for job in self._jobs:
                if job.expires_s < time.monotonic():
                    job.answer.cancel()
            self._jobs = [job for job in self._jobs if not job.answer.cancelled()]
            if not (self._jobs and self._line.is_up and self.has_counter.is_set()):
                return None
            job = min(self._jobs, key=lambda job: RANKS.get(job.name, len(RANKS)))
            self._jobs.remove(job)
            return job

    def _work(self) -> None:
        while not self._stopping:
            with suppress(Interrupted):
                if job := self._next():
                    self._run(job)
                elif self._line.is_up and (
                    self._greeted != self._line.connections or time.monotonic() >= self._poll_due_s
                ):
                    self._poll()
                else:
                    self._line.interrupts = self._has_work
                    self._session.listen(IDLE_SLICE_S)

    def _has_work(self) -> bool:
        return self._stopping or (bool(self._jobs) and self._line.is_up and self.has_counter.is_set())

    def _yields(self) -> bool:
        return self._stopping or (self.has_counter.is_set() and self._is_abort_waiting())

    def _is_doubted(self, patient_until_s: float) -> bool:
        """An abort that has had no answer makes way for the next, and for finding out what became of it."""
        return self._stopping or (
            time.monotonic() > patient_until_s and any(j.name in RANKS for j in self._jobs)
        )

    def _poll(self) -> None:
        """Housekeeping gives the counter, and shows that the link is alive."""
        self._greeted, self._line.interrupts = self._line.connections, self._yields
        try:
            self._session.housekeeping()
        except UserError as error:
            self._note(str(error))
            self._line.reconnect()
            self._poll_due_s = time.monotonic() + self._session.timeout_s
        else:
            self._note("")
            self.has_counter.set()
            self._poll_due_s = time.monotonic() + self._poll_s

    def _note(self, fault: str) -> None:
        if fault != self._fault:
            self._tell(f"no contact: {fault}" if fault else "in contact")
        self._fault = fault

    def _exchange(self, job: Job) -> list[Report]:
        if job.name == "report_housekeeping":
            return self._session.ask_housekeeping()
        leap = max(LEAP if job.name == "abort" else 1, job.least_counter - self.counter)
        counter = self.counter
        try:
            return self._session.command(job.name, job.payload, leap)
        except (Unanswered, Interrupted):
            if job.name == "abort":  # leaps that never arrive must not add up to more than the window
                self._session.counter = counter
            raise

    def _run(self, job: Job) -> None:
        if not (job.answer.running() or job.answer.set_running_or_notify_cancel()):
            return
        self.running = job
        patient_until_s = time.monotonic() + 0.9 * self._session.timeout_s
        self._line.interrupts = (
            partial(self._is_doubted, patient_until_s) if job.name == "abort" else self._yields
        )
        try:
            job.answer.set_result(self._exchange(job))
        except Interrupted:
            if job.name in ANSWERS and not self._stopping:
                with self._line.changed:
                    self._jobs.insert(0, job)
            else:
                job.answer.set_exception(Unanswered(f"'{job.name}' gave way before its answer came"))
        except (Refused, LinkError) as error:
            job.answer.set_exception(error)
            self._poll_due_s = 0.0 if isinstance(error, LinkError) else self._poll_due_s
        finally:
            self.running = None


def arms(name: str, payload: Any) -> bool:
    return name == "set_mode" and payload.mode == Mode.ACTIVE
