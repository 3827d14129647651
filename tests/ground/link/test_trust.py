"""An answer belongs to its command, on a link that loses, delays, repeats, reorders and forges frames."""

import hashlib
import hmac
import random

import pytest
from cobs import cobs

from flight.link.payloads import Mode, ModeChange, Verdict
from ground import Settings
from ground.api.errors import LinkError
from ground.kernel.codec import Deframer, Report, decode_command, decode_report, encode_report, is_seal
from ground.link.keys import read_key, write_key
from ground.link.payloads import parameters_of
from ground.link.session import Refused, Session
from ground.link.stopping import Abort, Fate
from tests.support.flying import free_port
from tests.support.target import START, Target, Wire, on_tcp

KEY, SETTINGS, ACTIVE = bytes(range(32)), Settings(accel=3.75e-4), ModeChange(Mode.ACTIVE)


def armed(key=KEY):
    session = Session(Wire(target := Target(key)), 60)
    session.sign_in(key)
    session.command("set_parameters_2", parameters_of(SETTINGS))
    session.command("set_mode", ACTIVE)
    return target


class Storm:
    """Each frame, either way, may be lost, repeated, or held back for up to several runs of a command."""

    def __init__(self, target, seed):
        self.target, self.random, self.tick = target, random.Random(seed), 0
        self.flying, self.carried_out, self.loss = {"up": [], "down": []}, [], 0.12

    def _launch(self, way, data):
        for frame in Deframer().feed(data):
            for _ in range(0 if self.random.random() < self.loss else self.random.choice([1, 1, 1, 2, 3])):
                delay = self.random.choice([0] * 12 + [1, 2, 5, 40])
                self.flying[way].append((self.tick + delay, self.random.random(), frame))

    def _land(self, way):
        landed = sorted(each for each in self.flying[way] if each[0] <= self.tick)
        self.flying[way] = [each for each in self.flying[way] if each[0] > self.tick]
        return [frame for *_, frame in landed]

    def write(self, data):
        self._launch("up", data)

    def read(self, timeout_s):
        self.tick += 1
        for frame in self._land("up"):
            before = self.target.saved.receipt.counter
            self._launch("down", self.target.answer(frame + b"\0"))
            if self.target.saved.receipt.counter != before:
                self.carried_out.append(decode_command(frame))
        return b"".join(frame + b"\0" for frame in self._land("down"))


@pytest.mark.parametrize("seed", range(6))
def test_no_command_is_reported_done_that_was_not_and_none_is_carried_out_twice(seed, monkeypatch):
    """Every run has the same sequence counts, as the first release's did, so only the seals tell."""
    monkeypatch.setattr("ground.link.stopping.time.sleep", lambda _seconds: None)
    storm, fates, aborts = Storm(target := armed(), seed), {}, []
    for number in range(1, 151):
        session = Session(storm, 60)
        session.needs_seals = True
        session.use_key(KEY, 0)
        if number % 10 == 0:
            aborts.append(Abort(session, lambda: None, None).see_through().fate)
            assert aborts[-1] != Fate.DONE or target.saved.mode != Mode.ACTIVE
            continue
        try:
            session.housekeeping()
            if number % 10 == 9:
                session.command("set_mode", ACTIVE)
                continue
            session.command("set_parameters_2", parameters_of(SETTINGS, 0.0, 1000 + number))
            fates[number] = "done"
        except Refused:
            fates[number] = "refused"
        except LinkError:
            fates[number] = "unknown"
    for _ in range(50):
        storm.read(0)
    done = [
        c.payload.parameters.housekeeping_s - 1000 for c in storm.carried_out if c.name == "set_parameters_2"
    ]
    assert len(done) == len(set(done))
    assert all((number in done) == (fate == "done") for number, fate in fates.items() if fate != "unknown")
    assert list(fates.values()).count("done") > 50 and "unknown" in fates.values()
    assert aborts.count(Fate.DONE) >= 12 and Fate.NOT_DONE not in aborts


def test_seals_are_what_the_manual_says_by_independent_code():
    target, frames = armed(), []
    target.uplink = target.downlink = lambda frame: frames.append(frame) or frame
    Session(Wire(target), 60).sign_in(KEY)
    command, *reports, seal = frames[0], *frames[1:-1], cobs.decode(frames[-1])
    marks = b"".join(hmac.digest(KEY, frame, hashlib.sha256)[:8] for frame in reports)
    assert seal[29:102] == cobs.decode(command)[-18:-10] + bytes([len(reports)]) + marks.ljust(64, b"\0")
    assert seal[102:-2] == hmac.digest(KEY, seal[:102], hashlib.sha256)[:16]


def test_serials_never_repeat_through_a_reset(tmp_path):
    serials = []
    for _ in range(3):
        target = Target(KEY, tmp_path)
        target.downlink = lambda frame: (
            (is_seal(frame) and serials.append(decode_report(frame).payload.serial)) or frame
        )
        Session(Wire(target), 60).sign_in(KEY)
    assert len(serials) >= 3 and serials == sorted(set(serials))


def test_old_telemetry_that_is_played_again_is_not_heard():
    target, recorded, heard = armed(), [], []
    target.downlink = lambda frame: recorded.append(frame) or frame
    Session(Wire(target), 60).sign_in(KEY)
    session = Session(wire := Wire(target), 60, observe=heard.append)
    session.sign_in(KEY)
    heard.clear()
    wire.waiting = b"\0".join(recorded) + b"\0"
    session.listen(0)
    assert recorded and heard == []


@pytest.fixture
def operated(tmp_path):
    """An armed target on TCP, and the words that reach it."""
    write_key(tmp_path / "key")
    target = armed(read_key(tmp_path / "key"))
    with on_tcp(target) as url:
        yield target, ("--link", url, "--key", tmp_path / "key", "--timeout", 0.2)


def forge(target):
    """Swallow each abort, and acknowledge it."""
    answer = target.answer

    def forging(data):
        commands = [decode_command(frame) for frame in Deframer().feed(data)]
        verdicts = [
            Report("completed", Verdict(c.request_id), START, 0) for c in commands if c.name == "abort"
        ]
        return answer(data) + b"".join(encode_report(verdict) + b"\0" for verdict in verdicts)

    target.uplink = lambda frame: b"" if decode_command(frame).name == "abort" else frame
    target.answer = forging


def test_a_forged_acknowledgement_is_not_believed(cli, operated):
    target, link = operated
    forge(target)
    ran = cli("abort", *link)
    assert (ran.code, "Aborted" in ran.out, target.saved.mode) == (2, False, Mode.ACTIVE)
    assert "UNKNOWN" in ran.err


def test_a_target_without_seals_is_said_to_be_so_and_refused_if_it_had_them(cli, operated):
    target, link = operated
    strip, keep = (lambda frame: b"" if is_seal(frame) else frame), target.downlink
    target.downlink = strip
    ran = cli("status", *link)
    assert (ran.code, "NOT AUTHENTICATED" in ran.err) == (0, True)
    target.downlink = keep
    assert "AUTHENTICATED" not in cli("status", *link).err
    target.downlink = strip
    ran = cli("status", *link)
    assert (ran.code, ran.out, "--accept-unauthenticated" in ran.err) == (2, "", True)
    ran = cli("abort", *link, "--accept-unauthenticated")
    assert (ran.code, "not authenticated" in ran.out) == (0, True)


@pytest.mark.parametrize("moved", [0, 5000, 100_000])
def test_an_abort_gets_through_a_dead_downlink_and_is_called_unknown(cli, operated, moved):
    """Someone else may have moved the counter since it was last seen."""
    target, link = operated
    assert cli("status", *link).code == 0
    target.saved.receipt.counter += moved
    target.downlink = lambda _frame: b""
    ran = cli("abort", *link)
    assert (ran.code, "UNKNOWN" in ran.err, target.saved.mode) == (2, True, Mode.PASSIVE)


@pytest.mark.parametrize("name", ["completed", "abort"], ids=["after", "before"])
def test_an_abort_finds_out_what_a_dropped_link_left_open(cli, operated, name):
    target, link = operated
    sent, way = [], "uplink" if name == "abort" else "downlink"

    def cut_once(frame):
        packet = decode_command(frame) or decode_report(frame)
        if packet.name == name and not sent and (name == "abort" or target.saved.mode != Mode.ACTIVE):
            sent.append(frame)
            raise OSError
        return frame

    setattr(target, way, cut_once)
    assert (cli("abort", *link).code, len(sent), target.saved.mode) == (0, 1, Mode.PASSIVE)


def test_an_abort_that_never_left_is_not_done(cli, tmp_path):
    write_key(tmp_path / "key")
    ran = cli(
        "abort", "--link", f"tcp://127.0.0.1:{free_port()}", "--key", tmp_path / "key", "--timeout", 0.1
    )
    assert (ran.code, "NOT DONE" in ran.err, "cannot connect" in ran.err) == (2, True, True)


@pytest.mark.parametrize("log", ["/dev/full", "key", "key/log", "."])
@pytest.mark.parametrize("words", [("abort",), ("mode", "passive")])
def test_thrust_is_stopped_even_if_the_log_cannot_be_written(cli, operated, tmp_path, log, words):
    target, link = operated
    ran = cli(*words, *link, "--log", tmp_path / log)
    assert (ran.code, "unlogged" in ran.err, target.saved.mode) == (0, True, Mode.PASSIVE)


def test_a_command_that_was_on_its_way_cannot_undo_an_abort():
    target, late = armed(), []
    session = Session(Wire(target), 60)
    session.sign_in(KEY)
    target.uplink = lambda frame: late.append(frame) or b""
    for _ in range(3):
        with pytest.raises(LinkError):
            session.command("set_mode", ACTIVE)
    target.uplink, session = lambda frame: frame, Session(Wire(target), 60)
    session.use_key(KEY)
    assert Abort(session, lambda: None, None).see_through().fate == Fate.DONE
    target.answer(b"\0".join(late) + b"\0")
    assert target.saved.mode == Mode.PASSIVE
