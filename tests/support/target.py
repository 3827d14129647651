"""A stand-in for a board: the flight application behind standard streams, a loopback port or a terminal.

    python -m tests.support.target [--key FILE] [--state FOLDER] [--on stdio|tcp|pty]

Without a key it is on the bench. Its clock moves by a millisecond for each frame, and otherwise only
when a test calls `advance`.
"""

import argparse
import os
import select
import shlex
import socket
import sys
import threading
import tty
from contextlib import contextmanager, suppress
from pathlib import Path

from ground.coordinates.times import SECOND_US, Instant
from ground.kernel.codec import Deframer
from ground.kernel.simulator import Simulator
from ground.link.keys import read_key

START = Instant.parse("2027-01-05T07:00:00")
"""After the bundled messages were created, and before either of their encounters."""
FRAME_US = 1000
POLL_S = 0.005


class Target:
    """`uplink` and `downlink` may be replaced, to change a frame on its way or lose it by giving b""."""

    def __init__(self, key=None, state=None):
        images = [path.read_bytes() for path in sorted(state.glob("slot-*"))] if state else []
        store = (lambda slot, image: (state / f"slot-{slot}").write_bytes(image)) if state else None
        self.simulator = Simulator(key, images, store)
        self.saved = self.simulator.app.saved
        self.simulator.input.clock_us = max(START.tai_us, self.saved.time_us - self.saved.clock_offset_us)
        self.uplink = self.downlink = lambda frame: frame
        self._deframer = Deframer()

    def _step(self, elapsed_us, data=b""):
        self.simulator.input.clock_us += elapsed_us
        self.simulator.input.uptime_us += elapsed_us
        return self.simulator.exchange(data)

    def advance(self, until):
        """Step once a second up to a UTC time, with nobody listening."""
        while self.saved.time_us < Instant.parse(until).tai_us:
            self._step(SECOND_US)

    def answer(self, data):
        frames = filter(None, map(self.uplink, self._deframer.feed(data)))
        answers = b"".join(self._step(FRAME_US, frame + b"\0") for frame in frames)
        return b"".join(b"\0" + self.downlink(frame) + b"\0" for frame in Deframer().feed(answers))

    def serve(self, source, sink, stop):
        """Between two file descriptors, until the first ends or `stop` is set."""
        with suppress(OSError), open(sink, "wb", closefd=False) as out:
            while _readable(source, stop) and (data := os.read(source, 4096)):
                out.write(self.answer(data))
                out.flush()


class Wire:
    """A `Transport` straight to a target, on which waiting takes no time."""

    def __init__(self, target):
        self.target, self.waiting = target, b""

    def write(self, data):
        self.waiting += self.target.answer(data)

    def read(self, timeout_s):
        data, self.waiting = self.waiting, b""
        return data

    def close(self):
        pass


def _readable(source, stop):
    while not stop.is_set():
        if select.select([source], [], [], POLL_S)[0]:
            return True
    return False


@contextmanager
def _in_background(work):
    stop = threading.Event()
    thread = threading.Thread(target=work, args=(stop,), daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


@contextmanager
def on_tcp(target):
    """Serve one connection after another, and give the link's URL."""

    def work(stop):
        while _readable(server, stop):
            with server.accept()[0] as connection:
                target.serve(connection.fileno(), connection.fileno(), stop)

    with socket.create_server(("127.0.0.1", 0)) as server, _in_background(work):
        yield f"tcp://127.0.0.1:{server.getsockname()[1]}"


@contextmanager
def on_pty(target):
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    try:
        with _in_background(lambda stop: target.serve(ours, ours, stop)):
            yield f"serial:{os.ttyname(theirs)}?baud=115200"
    finally:
        os.close(ours)
        os.close(theirs)


def exec_link(*words):
    """The URL that runs this program, from any folder."""
    path = f"PYTHONPATH={Path(__file__).parents[2]}"
    return "exec:" + shlex.join(["env", path, sys.executable, "-m", "tests.support.target", *map(str, words)])


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--key", type=Path)
    parser.add_argument("--state", type=Path)
    parser.add_argument("--on", choices=["stdio", "tcp", "pty"], default="stdio")
    arguments = parser.parse_args()
    target = Target(arguments.key and read_key(arguments.key), arguments.state)
    if arguments.on == "stdio":
        target.serve(0, 1, threading.Event())
        return
    with (on_tcp if arguments.on == "tcp" else on_pty)(target) as url:
        print(url, flush=True)
        sys.stdin.read()


if __name__ == "__main__":
    main()
