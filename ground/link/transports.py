"""Byte streams to a target: `sim`, `exec:COMMAND`, `tcp://HOST:PORT` and `serial:DEVICE?baud=N`."""

import errno
import os
import select
import shlex
import signal
import socket
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Protocol
from urllib.parse import urlsplit

from ground.api.errors import LinkError, UserError, optional
from ground.kernel.files import write_atomically
from ground.kernel.simulator import Simulator

PROGRAM_FORMS = "exec:COMMAND, tcp://HOST:PORT or serial:DEVICE?baud=N"
FORMS = f"sim, {PROGRAM_FORMS}"
DEFAULT_BAUD = 115_200
BUSY = "another program holds the port; if that is a gateway, give its address as --link"
READ_BYTES = 1 << 16
EXIT_WAIT_S = 0.5
QUOTED_ERROR_BYTES = 400


class Transport(Protocol):
    def write(self, data: bytes) -> None: ...

    def read(self, timeout_s: float) -> bytes:
        """Whatever has arrived, or nothing after the time-out. Raises `LinkError` if the link is gone."""

    def close(self) -> None: ...


class Sim:
    """The application in this process, on the bench. With a file, it keeps its state between commands."""

    def __init__(self, state: Path | None = None) -> None:
        self._state, self._unsaved, self._answers = state, b"", b""
        images = [state.read_bytes()] if state and state.exists() else []
        self._simulator = Simulator(images=images, store=self._remember if state else None)
        if self._simulator.found_damage:
            raise UserError(f"{state} is not a sound saved state; move it away to start afresh")

    def _remember(self, _slot: int, image: bytes) -> None:
        self._unsaved = image

    def write(self, data: bytes) -> None:
        self._answers += self._simulator.exchange(data)
        if self._state and self._unsaved:
            self._state.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self._state, self._unsaved)
            self._unsaved = b""

    def read(self, timeout_s: float) -> bytes:
        answers, self._answers = self._answers, b""
        return answers

    def close(self) -> None:
        """There is nothing to release."""


class Exec:
    """A program's standard input and output. The command is split as a shell would, but no shell runs it."""

    def __init__(self, command: str, timeout_s: float) -> None:
        self._errors, self._timeout_s = tempfile.TemporaryFile(), timeout_s  # noqa: SIM115
        try:
            words = shlex.split(command)
            self.process = subprocess.Popen(
                words or [""],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                bufsize=0,
                process_group=0,
            )
        except (OSError, ValueError) as error:
            self._errors.close()
            raise LinkError(f"cannot run the exec: link's command: {error}") from None
        assert self.process.stdin and self.process.stdout
        self._in, self._out = self.process.stdin, self.process.stdout
        os.set_blocking(self._in.fileno(), False)

    def _ended(self) -> LinkError:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(EXIT_WAIT_S)
        self._errors.seek(max(self._errors.seek(0, os.SEEK_END) - QUOTED_ERROR_BYTES, 0))
        said = " ".join(self._errors.read().decode(errors="replace").split())
        return LinkError(
            f"the target's program ended (status {self.process.returncode}){': ' * bool(said)}{said}"
        )

    def write(self, data: bytes) -> None:
        while data:
            if not select.select([], [self._in], [], self._timeout_s)[1]:
                raise LinkError("the target has stopped reading")
            try:
                data = data[self._in.write(data) or 0 :]
            except BrokenPipeError:
                raise self._ended() from None

    def read(self, timeout_s: float) -> bytes:
        if not select.select([self._out], [], [], timeout_s)[0]:
            return b""
        if data := self._out.read(READ_BYTES):
            return data
        raise self._ended()

    def kill(self) -> None:
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    def close(self) -> None:
        self._in.close()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(EXIT_WAIT_S)
        self.kill()  # an emulator does not stop when its input does
        self._out.close()
        self._errors.close()


def _tcp_address(url: str) -> tuple[str, int]:
    with suppress(ValueError):
        if (address := urlsplit(url)).hostname and address.port:
            return address.hostname, address.port
    raise LinkError(f"cannot connect to {url}: write it as tcp://HOST:PORT")


def _serial_address(address: str) -> tuple[str, int]:
    device, _, query = address.partition("?")
    name, _, baud = (query or f"baud={DEFAULT_BAUD}").partition("=")
    if name != "baud" or not baud.isdecimal() or not int(baud):
        raise LinkError(f"serial:{address} is not of the form serial:DEVICE?baud=N")
    return device, int(baud)


class Tcp:
    def __init__(self, url: str, timeout_s: float) -> None:
        self._timeout_s = timeout_s
        try:
            self._socket = socket.create_connection(_tcp_address(url), timeout_s)
        except (OSError, ValueError) as error:
            raise LinkError(f"cannot connect to {url}: {getattr(error, 'strerror', None) or error}") from None
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def write(self, data: bytes) -> None:
        try:
            self._socket.sendall(data)
        except OSError as error:
            raise LinkError(f"the connection broke: {error}") from None

    def read(self, timeout_s: float) -> bytes:
        if not select.select([self._socket], [], [], timeout_s)[0]:
            return b""
        with suppress(OSError):
            if data := self._socket.recv(READ_BYTES):
                return data
        raise LinkError("the target closed the connection")

    def close(self) -> None:
        self._socket.close()


class Serial:
    def __init__(self, address: str, timeout_s: float, barges: bool = False) -> None:
        serial = optional("serial", "serial", "a serial link")
        device, baud = _serial_address(address)
        try:
            self._port = serial.Serial(
                device, baud, write_timeout=timeout_s, exclusive=None if barges else True
            )
        except (OSError, ValueError, OverflowError) as error:
            cause = (
                BUSY if getattr(error, "errno", None) == errno.EAGAIN else getattr(error, "strerror", None)
            )
            raise LinkError(f"serial:{device}: {cause or error}") from None

    def write(self, data: bytes) -> None:
        try:
            self._port.write(data)
        except OSError as error:
            raise LinkError(f"the serial link broke: {error}") from None

    def read(self, timeout_s: float) -> bytes:
        try:
            self._port.timeout = timeout_s
            return bytes(self._port.read(max(self._port.in_waiting, 1)))
        except OSError as error:
            raise LinkError(f"the serial link broke, or another program reads it too: {error}") from None

    def close(self) -> None:
        self._port.close()


def scheme(url: str) -> str:
    name = url.partition(":")[0].lower()
    if name not in ("sim", "exec", "tcp", "serial"):
        raise LinkError(f"--link must be {FORMS}")
    return name


def check_form(url: str) -> None:
    """Raise for a link that no amount of trying would open."""
    if scheme(url) == "tcp":
        _tcp_address(url)
    elif scheme(url) == "serial":
        optional("serial", "serial", "a serial link")
        _serial_address(url.partition(":")[2])


def connect(url: str, timeout_s: float, barges: bool = False) -> Transport:
    """`sim` forgets everything when it is closed; `sim:FILE` keeps its state there.

    One that `barges` takes a serial port that another program has locked.
    """
    kind, rest = scheme(url), url.partition(":")[2]
    if kind == "sim":
        return Sim(Path(rest) if rest else None)
    if kind == "exec":
        return Exec(rest, timeout_s)
    return Tcp(url, timeout_s) if kind == "tcp" else Serial(rest, timeout_s, barges)


class Reopening:
    """A link that `open` connects, and connects again once it has broken."""

    def __init__(self, url: str, timeout_s: float, barges: bool = False) -> None:
        check_form(url)
        self._connect = partial(connect, url, timeout_s, barges)
        self._link: Transport | None = None

    def open(self) -> None:
        self._link = self._link or self._connect()

    @contextmanager
    def _using(self) -> Iterator[Transport]:
        if self._link is None:
            raise LinkError("the link is down")
        try:
            yield self._link
        except LinkError:
            self.close()
            raise

    def write(self, data: bytes) -> None:
        with self._using() as link:
            link.write(data)

    def read(self, timeout_s: float) -> bytes:
        with self._using() as link:
            return link.read(timeout_s)

    def close(self) -> None:
        link, self._link = self._link, None
        if link:
            with suppress(OSError):
                link.close()
