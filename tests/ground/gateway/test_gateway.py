"""Several callers share one link, and an abort goes first."""

import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from typing import NamedTuple

import pytest

from flight.link.payloads import Mode, ModeChange, Refusal, Veto
from ground import Settings
from ground.gateway.callers import Switchboard
from ground.gateway.hub import Hub
from ground.gateway.line import Line
from ground.kernel.codec import Command, Deframer, decode_command, decode_report, encode, is_seal
from ground.link.payloads import parameters_of
from ground.link.picture import picture
from ground.link.session import Overtaken, Refused, Session
from ground.link.transports import connect
from tests.ground.link.test_trust import armed
from tests.support.flying import wait_for
from tests.support.target import Target, on_tcp

KEY, SETTINGS, ACTIVE = bytes(range(32)), Settings(accel=3.75e-4), ModeChange(Mode.ACTIVE)


class Station(NamedTuple):
    target: Target
    hub: Hub
    url: str
    sent: list

    def caller(self, timeout_s=20):
        session = Session(connect(self.url, timeout_s), timeout_s)
        session.sign_in(KEY)
        return session

    def raw(self, frame):
        """The first report that a new connection gets for a frame."""
        with socket.create_connection(("127.0.0.1", int(self.url.rpartition(":")[2])), 20) as connection:
            connection.sendall(frame + b"\0")
            return decode_report(Deframer().feed(connection.recv(9999))[0])


@pytest.fixture
def station():
    target, sent = Target(KEY), []
    target.uplink = lambda frame: sent.append(decode_command(frame)) or frame
    with ExitStack() as stack:
        line = Line(partial(connect, stack.enter_context(on_tcp(target)), 20), 20, print)
        session = stack.enter_context(Session(line, 20))
        session.use_key(KEY)
        hub = Hub(line, session, 3600, print)
        url = stack.enter_context(Switchboard(hub, "127.0.0.1", 0)).url
        stack.enter_context(hub).submit("set_parameters_2", parameters_of(SETTINGS)).answer.result(60)
        hub.submit("set_mode", ACTIVE).answer.result(60)
        sent.clear()
        yield Station(target, hub, url, sent)


def test_callers_that_chose_the_same_counter_each_get_their_own_answer(station):
    together = threading.Barrier(6)

    def operate(number):
        with station.caller() as session:
            together.wait()
            session.command("set_parameters_2", parameters_of(SETTINGS, 0.0, 1000 + number))
            with pytest.raises(Refused) as raised:
                session.command("veto", Veto(99, False))
            return raised.value.refusal, picture(session).housekeeping.mode, session.authenticated

    with ThreadPoolExecutor(6) as pool:
        assert set(pool.map(operate, range(6))) == {(Refusal.UNKNOWN_EVENT, Mode.ACTIVE, True)}
    periods = [c.payload.parameters.housekeeping_s for c in station.sent if c.name == "set_parameters_2"]
    assert sorted(periods) == list(range(1000, 1006))


def test_an_abort_overtakes_the_queue_and_what_is_under_way_and_nothing_queued_arms_again(station):
    station.target.downlink = lambda _frame: b""
    under_way = station.hub.submit("report_events")
    wait_for(lambda: station.sent)
    queued = [station.hub.submit("ping"), station.hub.submit("set_mode", ACTIVE)]
    time.sleep(0.05)
    station.target.downlink = lambda frame: frame
    station.hub.submit("abort").answer.result(10)  # well within the time-out of what was under way
    assert under_way.answer.result(10) and queued[0].answer.result(10)
    assert isinstance(queued[1].answer.exception(0), Refused)
    assert [command.name for command in station.sent] == ["report_events", "abort", "report_events", "ping"]
    assert station.target.saved.mode == Mode.PASSIVE


def test_a_caller_that_signed_in_before_an_abort_cannot_arm_by_accident(station):
    with station.caller() as session:
        station.hub.submit("abort").answer.result(10)
        session.housekeeping()  # as if its first had been slow
        with pytest.raises(Overtaken):
            session.command("set_mode", ACTIVE)
        assert station.target.saved.mode == Mode.PASSIVE
    with station.caller() as session:
        session.command("set_mode", ACTIVE)
    assert station.target.saved.mode == Mode.ACTIVE


def test_it_signs_nothing_for_a_stranger_nor_for_a_frame_that_is_played_again(station):
    counter = station.hub.counter + 1
    assert station.raw(encode(Command("abort", None, counter), b"guess")).payload.refusal == Refusal.BAD_TAG
    assert station.raw(encode(Command("abort", None, 1), KEY)).payload.refusal == Refusal.BAD_COUNTER
    assert station.sent == []
    frame = encode(Command("set_mode", ModeChange(Mode.PASSIVE), counter + 50), KEY)
    assert [station.raw(frame).name for _ in range(3)] == ["accepted"] * 3
    assert [(command.name, command.counter) for command in station.sent] == [("set_mode", counter + 50)]


def test_a_command_survives_a_dropped_connection_and_is_carried_out_once(station):
    cuts = [OSError]

    def cut(frame):
        if cuts and decode_report(frame).name == "completed":
            raise cuts.pop()
        return frame

    with station.caller() as session:
        station.target.downlink = cut
        session.command("set_mode", ModeChange(Mode.PASSIVE))
        seen = session.housekeeping()
    assert (cuts, seen.mode, seen.repeated_frames) == ([], Mode.PASSIVE, 1)


def test_parameters_that_were_read_before_another_caller_set_them_are_not_written_back(station):
    with station.caller() as one, station.caller() as other:
        ours, theirs = one.parameters(), other.parameters()
        ours.options.reserve_s, theirs.parameters.housekeeping_s = 60.0, 100
        one.set_parameters(ours)
        with pytest.raises(Overtaken):
            other.set_parameters(theirs)
        assert other.parameters().options.reserve_s == 60
        other.set_parameters(theirs)


def test_an_abort_needs_no_downlink_and_the_same_frame_may_be_sent_again_if_it_was_lost():
    target = armed()
    target.downlink, target.uplink = (lambda _frame: b""), (lambda _frame: b"")
    with on_tcp(target) as url, Session(line := Line(partial(connect, url, 9), 0.05, print), 0.05) as session:
        session.use_key(KEY)
        (hub := Hub(line, session, 3600, print)).presume_counter(2)
        with Switchboard(hub, "127.0.0.1", 0) as board, hub:
            frame, caller = encode(Command("abort", None, 3, 1), KEY) + b"\0", connect(board.url, 9)
            caller.write(frame)
            time.sleep(0.5)
            assert target.saved.mode == Mode.ACTIVE
            target.uplink = lambda frame: frame
            wait_for(lambda: caller.write(frame) or target.saved.mode == Mode.PASSIVE, 10)
            caller.close()


def test_it_does_not_seal_what_the_satellite_did_not():
    (target := Target(KEY)).downlink = lambda frame: b"" if is_seal(frame) else frame
    with on_tcp(target) as url, Session(line := Line(partial(connect, url, 9), 9, print), 9) as session:
        session.use_key(KEY)
        hub = Hub(line, session, 3600, print)
        with (
            Switchboard(hub, "127.0.0.1", 0) as board,
            hub,
            Station(target, hub, board.url, []).caller() as caller,
        ):
            assert not caller.authenticated


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ((), "needs a real link"),
        (("--link", "tcp://nowhere"), "tcp://HOST:PORT"),
        (("--link", "tcp://127.0.0.1:1", "--watch", "missing"), "--watch missing: No such file"),
        (("--link", "tcp://127.0.0.1:1", "--listen", "x"), "ADDRESS:PORT"),
    ],
)
def test_bad_arguments_are_named(cli, tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    cli("keygen", "key")
    ran = cli("gateway", "--key", "key", *words)
    assert (ran.code, cause in ran.err) == (2, True)
