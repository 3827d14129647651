"""The built Linux program in flight, on this machine's clock, and the links between it and the ground."""

import json
import os
import select
import socket
import subprocess
import sys
import threading
import time
import tty
from contextlib import suppress

import ground
from flight.link.payloads import Mode, ModeChange
from ground.link.keys import read_key, write_key
from ground.link.payloads import alert_of, parameters_of
from ground.link.session import Session
from ground.link.transports import connect
from tests.support import orbits, scenes

SETTINGS = ground.Settings(accel=3.75e-4, dynamics="two-body")


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "it did not happen"
        time.sleep(0.02)
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def start_burn(session):
    """An alert that is already too late, so that thrust starts at once and lasts for minutes."""
    session.command("set_parameters_2", parameters_of(SETTINGS))
    session.command("set_mode", ModeChange(Mode.ACTIVE))
    now, danger = ground.Instant.now(), orbits.crossing(orbits.ORBITS["low"], miss=(10, 60))
    session.command("alert_2", alert_of(scenes.as_product(danger, now + 400, created=now), SETTINGS))


class Flying:
    """Starts programs in a folder, and kills them all at the end."""

    def __init__(self, program, folder):
        self.program, self.folder, self.processes, self.port = program, folder, [], free_port()
        write_key(folder / "key")
        self.key, self.url = read_key(folder / "key"), f"tcp://127.0.0.1:{self.port}"

    def spawn(self, *words, **options):
        with open(self.folder / "errors", "ab") as errors:
            self.processes.append(
                subprocess.Popen(map(str, words), cwd=self.folder, stderr=errors, **options)
            )
        return self.processes[-1]

    def start(self, *words, thrust="thrust", **options):
        """On TCP unless other words are given."""
        listened, link = self.errors().count("listening"), words or ("--tcp", self.port)
        common = ("--key", "key", "--state", "state", "--thrust", thrust)
        process = self.spawn(self.program, *common, *link, **options)
        wait_for(lambda: self.errors().count("listening") > listened or "--tcp" not in link)
        return process

    def ground(self, *words, url=None, **options):
        words = (*words, "--link", url or self.url, "--key", "key")
        return self.spawn(
            sys.executable, "-m", "ground", *words, stdout=subprocess.PIPE, text=True, **options
        )

    def gateway(self, *words, url=None):
        process = self.ground("gateway", "--log", "gateway.log", *words, url=url)
        return process, process.stdout.readline().split()[-1]

    def session(self, url=None, timeout_s=20):
        session = Session(connect(url or self.url, timeout_s), timeout_s)
        session.sign_in(self.key)
        return session

    def link(self, url=None):
        return "--link", url or self.url, "--key", self.folder / "key"

    def errors(self):
        return (self.folder / "errors").read_text() if (self.folder / "errors").exists() else ""

    def arcs(self):
        """That the thruster holds."""
        return json.loads((self.folder / "thrust").read_text().splitlines()[-1])["arcs"]

    def burn(self, url=None):
        with self.session(url) as session:
            start_burn(session)
        wait_for(self.arcs)

    def close(self):
        for process in self.processes:
            process.kill()
            process.communicate()


class Cable:
    """Two pseudo-terminals, joined. Toward the ground it carries only so many bytes a second."""

    def __init__(self, bytes_per_s=None):
        (self.near, self.ground_end), (self.far, self.board_end) = os.openpty(), os.openpty()
        self.url, self.device = f"serial:{os.ttyname(self.ground_end)}", os.ttyname(self.board_end)
        self.bytes_per_s, self.stalled, self._done = bytes_per_s, False, threading.Event()
        for end in (self.ground_end, self.board_end):
            tty.setraw(end)
        self._thread = threading.Thread(target=self._carry, daemon=True)
        self._thread.start()

    def _carry(self):
        while not self._done.is_set():
            for side in select.select([self.near, *[self.far] * (not self.stalled)], [], [], 0.02)[0]:
                with suppress(OSError):
                    data = os.read(side, 96 if self.bytes_per_s and side == self.far else 4096)
                    os.write(self.far if side == self.near else self.near, data)
                    time.sleep(len(data) / self.bytes_per_s if self.bytes_per_s and side == self.far else 0)

    def __enter__(self):
        return self

    def __exit__(self, *_error):
        self._done.set()
        self._thread.join()
        for end in (self.near, self.far, self.ground_end, self.board_end):
            os.close(end)
