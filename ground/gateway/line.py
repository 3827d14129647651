"""A link that connects again by itself. To its user, an outage is only frames that get lost."""

import threading
from collections.abc import Callable
from contextlib import closing, suppress

from ground.api.errors import LinkError
from ground.link.transports import Transport

READ_SLICE_S = 0.1
FIRST_PAUSE_S, LONGEST_PAUSE_S = 0.05, 1.0


class Interrupted(Exception):
    """A wait was cut short for something more urgent."""


class Line:
    """A thread of its own connects and reads. A wait ends with `Interrupted` once `interrupts` holds."""

    def __init__(
        self, connect: Callable[[], Transport], timeout_s: float, tell: Callable[[str], None]
    ) -> None:
        self._connect, self._timeout_s, self._tell = connect, timeout_s, tell
        self.changed = threading.Condition()
        """Notify this when `interrupts` may have come to hold."""
        self.interrupts: Callable[[], bool] = lambda: False
        self.connections = 0
        self._link: Transport | None = None
        self._received, self._writing = b"", threading.Lock()
        self._drop, self._stop = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._keep_up, name="line", daemon=True)

    @property
    def is_up(self) -> bool:
        return self._link is not None

    def start(self) -> None:
        self._thread.start()

    def _keep_up(self) -> None:
        pause_s, told = FIRST_PAUSE_S, ""
        while not self._stop.is_set():
            try:
                with closing(self._connect()) as link:
                    self._set_link(link)
                    try:
                        while not (self._stop.is_set() or self._drop.is_set()):
                            if self._pump(link):
                                pause_s, told = FIRST_PAUSE_S, ""
                    finally:
                        self._set_link(None)
            except (LinkError, OSError) as error:
                if str(error) != told:
                    self._tell(f"the link is down, and is tried until it is back: {(told := str(error))}")
            self._stop.wait(pause_s)
            pause_s = min(2 * pause_s, LONGEST_PAUSE_S)

    def _set_link(self, link: Transport | None) -> None:
        with self._writing, self.changed:
            self._link, self.connections = link, self.connections + (link is not None)
            self._drop.clear()
            self.changed.notify_all()

    def _pump(self, link: Transport) -> bool:
        if data := link.read(READ_SLICE_S):
            with self.changed:
                self._received += data
                self.changed.notify_all()
        return bool(data)

    def _wait(self, until: Callable[[], object], timeout_s: float) -> None:
        self.changed.wait_for(lambda: self.interrupts() or until(), timeout_s)
        if self.interrupts() and not until():
            raise Interrupted

    def write(self, data: bytes) -> None:
        with self.changed:
            self._wait(lambda: self._link, self._timeout_s)
        with self._writing, suppress(LinkError):
            if self._link:
                self._link.write(data)

    def read(self, timeout_s: float) -> bytes:
        """A new connection ends the wait, so that what was lost is sent again at once."""
        with self.changed:
            before = self.connections
            if self.interrupts():
                raise Interrupted
            self._wait(lambda: self._received or self.connections != before, timeout_s)
            data, self._received = self._received, b""
        return data

    def reconnect(self) -> None:
        """For a connection that has died without a sign."""
        self._drop.set()

    def close(self) -> None:
        self._stop.set()
        if self._thread.is_alive():
            self._thread.join()
