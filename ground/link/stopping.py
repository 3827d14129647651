"""Gets an abort through, whatever else goes wrong, and finds out what became of it."""

import time
from collections.abc import Callable
from contextlib import suppress
from enum import Enum
from typing import NamedTuple

from ground.api.errors import LinkError
from ground.kernel.packets import COUNTER_WINDOW, Housekeeping, Mode
from ground.link.session import TRIES, Refused, Session, Unanswered

LEAP = 4096
"""Of the counter: an abort overtakes every command that is on its way, and leaves each one stale."""
STRIDE = COUNTER_WINDOW - LEAP
"""While nothing is heard, each blind abort tries this much higher, in case others have been commanding."""
MAX_COUNTER = (1 << 32) - 1
MAX_ATTEMPTS, MAX_SILENCES = 16, 2
PAUSE_SHARE, MAX_PAUSE_S = 0.02, 2.0
"""Of the time-out, before the first new attempt. The pauses then grow."""
STOP_S, STOP_POLLS = 3.0, 6
"""A thruster is given this long to stop."""


class Fate(Enum):
    DONE = "done"
    NOT_DONE = "NOT DONE"
    UNKNOWN = "UNKNOWN"


class Verdict(NamedTuple):
    fate: Fate
    detail: str = ""
    """Why it is not done; or, if it is, what the operator must still know."""


def _judge(session: Session, seen: Housekeeping) -> Verdict:
    """By the state that the target reports after the abort."""
    health = session.health
    if seen.mode == Mode.ACTIVE:
        return Verdict(Fate.NOT_DONE, "the satellite was still in active mode when it was last heard")
    if seen.thrusting or (health and health.commanded):
        return Verdict(
            Fate.NOT_DONE,
            "the mode is no longer active, but the thruster does not take the command to stop, and still "
            "holds its last arcs; it is offered again every second",
        )
    if health and health.firing:
        return Verdict(Fate.UNKNOWN, "no thrust is commanded, but the thruster reports that it is firing")
    if health and health.storage_fails:
        return Verdict(Fate.DONE, "its storage has failed, so a reset could return it to active mode")
    return Verdict(Fate.DONE)


class Abort:
    """For a session that has the key. `connect` opens its link, unless that is open."""

    def __init__(self, session: Session, connect: Callable[[], None], last_counter: int | None) -> None:
        self._session, self._connect, self._sent, self._completed = session, connect, False, False
        self._last_counter, self._blind = last_counter, list[int]()

    def see_through(self) -> Verdict:
        timeout_s = self._session.timeout_s
        deadline, silences, cause = time.monotonic() + TRIES * timeout_s, 0, ""
        for attempt in range(1, MAX_ATTEMPTS + 1):
            try:
                self._connect()
                return self._attempt(self._session)
            except Refused as refused:
                cause, silences = f"the target refused: {refused}", silences + 1
            except LinkError as error:
                cause, silences = str(error), silences + isinstance(error, Unanswered)
            if silences == MAX_SILENCES or (
                time.monotonic() > deadline and attempt >= TRIES and not silences
            ):
                break
            time.sleep(min(PAUSE_SHARE * timeout_s * attempt, MAX_PAUSE_S))
        if self._completed:
            return Verdict(Fate.DONE, f"the thruster's state could not be read afterwards: {cause}")
        return Verdict(Fate.UNKNOWN if self._sent else Fate.NOT_DONE, cause)

    def _send_blind(self) -> None:
        """So that a slow or dead downlink does not hold it up. Each counter is tried twice."""
        if self._last_counter is not None:
            self._blind.append(min(self._last_counter + LEAP + STRIDE * (len(self._blind) // 2), MAX_COUNTER))
            self._sent = True
            self._session.send_blind("abort", self._blind[-1])

    def _attempt(self, session: Session) -> Verdict:
        self._send_blind()
        session.before_retry = self._send_blind
        try:
            seen = session.housekeeping()
        finally:
            session.before_retry = lambda: None
        obeyed, self._last_counter = bool(self._blind) and seen.counter >= self._blind[0], None
        if seen.mode == Mode.ACTIVE or not (self._completed or obeyed):
            self._send(session)
            seen = session.housekeeping()
        verdict = _judge(session, seen)
        for _ in range(STOP_POLLS):
            if verdict.fate == Fate.DONE or seen.mode == Mode.ACTIVE:
                break
            time.sleep(min(session.timeout_s, STOP_S) / STOP_POLLS)
            verdict = _judge(session, seen := session.housekeeping())
        if seen.mode == Mode.ACTIVE:
            self._completed = False
            raise LinkError(verdict.detail)
        return verdict

    def _send(self, session: Session) -> None:
        """A target that cannot save the abort obeys it without an answer, so silence is looked into."""
        self._sent, self._completed = True, False
        with suppress(Unanswered):
            session.command("abort", leap=max(min(LEAP, MAX_COUNTER - session.counter), 1))
            self._completed = True
