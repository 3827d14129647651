"""What the ground's TCP servers share."""

import socket
import time
from collections.abc import Iterator
from contextlib import suppress

RETRY_S = 0.01


def connections(server: socket.socket) -> Iterator[socket.socket]:
    """Each one that comes, set to send without delay, until the server is closed."""
    while server.fileno() >= 0:
        try:
            connection, _ = server.accept()
        except OSError:
            time.sleep(RETRY_S)
            continue
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        yield connection


def hang_up(connection: socket.socket) -> None:
    """This also wakes any thread that waits on it."""
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
