"""The bridge between the built flight program and a socket that stands where Yamcs would."""

import socket
import time
from contextlib import ExitStack, closing
from functools import partial
from types import SimpleNamespace

import pytest
from cobs import cobs

import ground
from flight.link.payloads import Mode, ModeChange, Moment
from ground.gateway.callers import Switchboard
from ground.gateway.hub import Hub
from ground.gateway.line import Line
from ground.kernel.codec import Command, decode_report, encode
from ground.link.payloads import alert_of, parameters_of
from ground.link.session import Session
from ground.link.transports import connect
from ground.yamcs.bridge import Bridge
from ground.yamcs.port import LOOPBACK, Port
from tests.ground.yamcs.test_port import packet
from tests.support import orbits, scenes, tools
from tests.support.flying import Flying

pytestmark = pytest.mark.heavy


@pytest.fixture
def joined(programs, tmp_path):
    with ExitStack() as stack:
        flying = stack.enter_context(closing(Flying(tools.program("host", programs), tmp_path)))
        flying.start()
        line = Line(partial(connect, flying.url, 5), 5, print)
        session = stack.enter_context(Session(line, 5))
        session.use_key(flying.key)
        hub, port = Hub(line, session, 600, print), stack.enter_context(Port())
        url = stack.enter_context(Switchboard(hub, LOOPBACK, 0)).url
        stack.enter_context(Bridge(hub, url, 5, port).watcher)
        stack.enter_context(hub)
        link = stack.enter_context(socket.create_connection((LOOPBACK, port.number), 20))
        link.sendall(packet(port.nonce))
        stream = stack.enter_context(link.makefile("rb"))

        def until(wanted):
            """The packets up to the first that is wanted."""
            packets, deadline = [], time.monotonic() + 30
            while not (packets and wanted(packets[-1])):
                assert time.monotonic() < deadline
                header = stream.read(6)
                packets.append(header + stream.read(int.from_bytes(header[4:]) + 1))
            return packets

        def send(command):
            link.sendall(cobs.decode(encode(command, bytes(32))))

        until(lambda data: b"no events are held" in data)
        yield SimpleNamespace(flying=flying, hub=hub, url=url, until=until, send=send)


def report(data):
    return decode_report(cobs.encode(data)) or SimpleNamespace(name=None, payload=None)


def test_yamcs_gets_only_the_verdicts_on_its_own_commands(joined):
    with joined.flying.session(joined.url) as other:
        other.command("ping")
    joined.send(ours := Command("report_identity", sequence=77))
    reports = list(map(report, joined.until(lambda data: report(data).name == "completed")))
    assert {"pong", "identity"} <= {each.name for each in reports}
    verdicts = [
        (each.name, each.payload.request_id) for each in reports if hasattr(each.payload, "request_id")
    ]
    assert verdicts == [("completed", ours.request_id)]


def test_a_bench_command_is_not_signed(joined):
    joined.send(Command("run_until", Moment(0)))
    joined.until(lambda data: b"NOT DONE: it is not a command" in data)
    with joined.flying.session(joined.url) as other:
        assert other.housekeeping().refused_commands == 0


def test_it_follows_another_callers_burn_and_then_asks_nothing_while_nothing_changes(joined):
    joined.flying.burn(joined.url)
    joined.until(lambda data: b"THRUSTING" in data and b"best effort" in data)
    time.sleep(3)
    counter = joined.hub.counter
    time.sleep(3)
    assert joined.hub.counter == counter


def test_a_short_burn_between_two_polls_is_seen_to_start_and_end(joined):
    settings = ground.Settings(accel=0.9, miss=500)
    with joined.flying.session(joined.url) as other:
        other.command("set_parameters_2", parameters_of(settings))
        other.command("set_mode", ModeChange(Mode.ACTIVE))
        now, near_miss = ground.Instant.now(), orbits.crossing(orbits.ORBITS["low"], miss=(495, 0))
        other.command("alert_2", alert_of(scenes.as_product(near_miss, now + 9, created=now), settings))
    joined.until(lambda data: b"THRUSTING" in data)
    joined.until(lambda data: b"thrust is off" in data)
