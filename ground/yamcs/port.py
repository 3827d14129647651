"""The port that Yamcs's data link connects to. Anyone on this computer can connect, so it trusts nobody yet.

Yamcs's stock link cannot show a secret by itself. So it is asked, through its web interface and with the
login, to send a command that bears a nonce. The connection that the nonce comes out of is Yamcs's. No other
gets telemetry, and none of another's packets is acted on.
"""

import hmac
import queue
import secrets
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Self

from ground.kernel.dictionary import COMMAND_OVERHEAD, PRIMARY_BYTES, TAG_BYTES
from ground.link.sockets import connections, hang_up
from ground.yamcs.packets import NONCE_BYTES

LOOPBACK = "127.0.0.1"
MAX_STRANGERS, MAX_EARLY, MAX_QUEUED = 16, 16, 4096
STRANGER_S = 20.0
NONCE_AT = COMMAND_OVERHEAD - TAG_BYTES - 2
"""A command's payload is followed by its tag and its CRC."""


def _read(connection: socket.socket, size: int, deadline: float | None) -> bytes:
    data = b""
    while len(data) < size:
        connection.settimeout(deadline and max(deadline - time.monotonic(), 1e-3))
        if not (more := connection.recv(size - len(data))):
            raise ConnectionError
        data += more
    return data


class Port:
    """Listens from the start. `take` gets each of Yamcs's packets, and `greeted` each that bore the nonce."""

    def __init__(self) -> None:
        self._server = socket.create_server((LOOPBACK, 0))
        self.number: int = self._server.getsockname()[1]
        self.take: Callable[[bytes], None] = lambda _packet: None
        self.greeted: Callable[[bytes], None] = lambda _packet: None
        self._lock, self._nonce = threading.Lock(), secrets.token_bytes(NONCE_BYTES)
        self._strangers: list[socket.socket] = []
        self._trusted: socket.socket | None = None
        self._outgoing: queue.Queue[bytes | None] = queue.Queue(MAX_QUEUED)

    def __enter__(self) -> Self:
        for work in (self._accept, self._deliver):
            threading.Thread(target=work, name="yamcs port", daemon=True).start()
        return self

    def __exit__(self, *_error: object) -> None:
        for each in filter(None, (self._server, self._trusted, *self._strangers)):
            hang_up(each)
        self._server.close()
        self._outgoing.put(None)

    @property
    def is_joined(self) -> bool:
        return self._trusted is not None

    @property
    def awaits_greeting(self) -> bool:
        return self._trusted is None and bool(self._strangers)

    @property
    def nonce(self) -> bytes:
        """It works once, so Yamcs's command history may keep it."""
        return self._nonce

    def send(self, packet: bytes) -> None:
        """It never waits. A Yamcs that does not keep up is hung up on, and connects again."""
        if trusted := self._trusted:
            try:
                self._outgoing.put_nowait(packet)
            except queue.Full:
                hang_up(trusted)

    def _deliver(self) -> None:
        while (packet := self._outgoing.get()) is not None:
            if trusted := self._trusted:
                with suppress(OSError):
                    trusted.sendall(packet)

    def _accept(self) -> None:
        for connection in connections(self._server):
            with self._lock:
                if len(self._strangers) >= MAX_STRANGERS:
                    hang_up(self._strangers.pop(0))
                self._strangers.append(connection)
            threading.Thread(target=self._serve, args=(connection,), name="yamcs link", daemon=True).start()

    def _packet(self, connection: socket.socket, deadline: float | None) -> bytes:
        header = _read(connection, PRIMARY_BYTES, deadline)
        return header + _read(connection, int.from_bytes(header[-2:]) + 1, deadline)

    def _proves(self, connection: socket.socket, packet: bytes) -> bool:
        with self._lock:
            if not hmac.compare_digest(packet[NONCE_AT:][:NONCE_BYTES], self._nonce):
                return False
            connection.settimeout(None)
            self._nonce, self._trusted = secrets.token_bytes(NONCE_BYTES), connection
            self._strangers = [each for each in self._strangers if each is not connection]
        return True

    def _serve(self, connection: socket.socket) -> None:
        """What came before the proof was Yamcs's too, and may be an abort."""
        early, deadline = list[bytes](), time.monotonic() + STRANGER_S
        try:
            with suppress(OSError), connection:
                while not self._proves(connection, packet := self._packet(connection, deadline)):
                    early.append(packet)
                    if len(early) > MAX_EARLY:
                        return
                self.greeted(packet)
                while True:
                    self.take(early.pop(0) if early else self._packet(connection, None))
        finally:
            with self._lock:
                self._strangers = [each for each in self._strangers if each is not connection]
                self._trusted = None if self._trusted is connection else self._trusted
