"""The built Linux program never blocks, and stops the thruster before all else."""

import fcntl
import json
import os
import resource
import subprocess
import termios
from dataclasses import replace

import pytest

import ground
from flight.limits import MAX_EVENTS
from flight.link.extensions import Episode
from flight.link.payloads import Mode
from ground.kernel.codec import Command, Deframer, decode_report, encode
from ground.link.payloads import alert_of, parameters_of
from ground.link.picture import history
from tests.support import orbits, scenes
from tests.support.flying import SETTINGS, Cable, start_burn, wait_for

pytestmark = pytest.mark.heavy
KINDS = ((False, False), (False, True), (True, True))
"""Whether a report is a seal, and an extension: each pair has an APID, and a sequence count."""


def fill_table(session):
    session.command("set_parameters_2", parameters_of(SETTINGS))
    now, far = ground.Instant.now(), orbits.crossing(orbits.ORBITS["low"], miss=(9000, 0))
    for index in range(MAX_EVENTS):
        message = scenes.as_product(far, now + 9000 + index, created=now, id=f"M-{index}".ljust(60, "x"))
        message = replace(message, secondary=replace(message.secondary, designator=str(index)))
        session.command("alert_2", alert_of(message, SETTINGS))


def test_a_full_status_comes_through_at_9600_baud(cli, flying):
    with Cable() as cable:
        flying.start("--serial", cable.device, "--baud", 9600)
        with flying.session(cable.url, 1) as session:
            fill_table(session)
        cable.bytes_per_s = 960
        (status,) = cli("status", *flying.link(cable.url), "--json").objects
    assert (len(status["events"]), status["lost_reports"], status["repeated_frames"] < 3) == (24, 0, True)


def test_a_stalled_link_delays_no_step_and_every_dropped_frame_is_counted(flying):
    """Standard output is a pipe that nobody reads until the end."""
    process = flying.start("--tai-utc", 37, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
    commands = [Command("ping", None, counter, counter) for counter in range(1, 601)]
    commands += [Command("set_parameters_2", parameters_of(SETTINGS), 601, 601)]
    state = (flying.folder / "state").read_bytes
    process.stdin.write(b"".join(encode(command, flying.key) + b"\0" for command in commands))
    wait_for(
        lambda: os.path.exists(flying.folder / "state") and bytes(parameters_of(SETTINGS))[:8] in state()
    )
    out, _ = process.communicate(encode(Command("report_housekeeping"), flying.key) + b"\0")
    reports = [decode_report(frame) for frame in Deframer().feed(out)]
    assert all(reports)
    apids = [[r for r in reports if (r.name == "seal", r.is_extension) == kind] for kind in KINDS]
    missing = sum(each[-1].sequence + 1 - len(each) for each in apids)
    lost = [report.payload.lost_reports for report in reports if report.name == "housekeeping"][-1]
    assert 500 < lost <= missing <= lost + 8  # the last answer may have pushed out a few more


def test_a_serial_device_is_set_up_afresh_and_opened_again_when_it_is_back(flying):
    name = flying.folder / "uart"
    for plugged in range(2):
        with Cable() as cable:
            mode = termios.tcgetattr(cable.board_end)
            mode[0], mode[2] = mode[0] | termios.IXOFF, mode[2] | termios.CRTSCTS | termios.CSTOPB
            termios.tcsetattr(cable.board_end, termios.TCSANOW, mode)
            name.symlink_to(cable.device)
            if not plugged:
                flying.start("--serial", name)
            wait_for(lambda: not termios.tcgetattr(cable.board_end)[2] & (termios.CRTSCTS | termios.CSTOPB))
            assert not termios.tcgetattr(cable.board_end)[0] & termios.IXOFF
            with flying.session(cable.url) as session:
                assert session.counter == plugged
                session.command("ping")
            name.unlink()


def test_a_fifo_may_have_no_reader_at_first_and_gets_the_command_when_it_has(flying):
    os.mkfifo(fifo := flying.folder / "thrust.pipe")
    flying.start(thrust=fifo)
    with flying.session() as session:
        start_burn(session)
        assert not wait_for(lambda: (seen := session.housekeeping()).events and seen).thrusting
        assert (session.health.hand_over_fails, session.health.commanded) == (True, False)
        with open(fifo) as reader:
            while not json.loads(reader.readline())["arcs"]:
                pass
            wait_for(lambda: session.housekeeping().thrusting)
        wait_for(lambda: "FIFO" in flying.errors().rpartition("works again")[2])
        with open(fifo) as reader:
            assert json.loads(reader.readline())["arcs"]
        assert Episode.HAND_OVER_FAILED in [entry.episode for entry in history(session).entries]


@pytest.mark.parametrize("words", [("abort",), ("veto", 1), ("forget", 1), ("mode", "passive")])
def test_a_stop_that_a_stalled_reader_does_not_take_is_no_success(cli, flying, words):
    os.mkfifo(fifo := flying.folder / "thrust.pipe")
    pipe = os.open(fifo, os.O_RDWR | os.O_NONBLOCK)
    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 4096)
    flying.start(thrust=fifo)
    with flying.session() as session:
        os.read(pipe, 4096)
        start_burn(session)
        wait_for(lambda: session.housekeeping().thrusting)  # its line has filled the pipe's one page
    ran = cli(*words, *flying.link(), "--timeout", 1)
    assert (ran.code, "thruster does not take" in ran.err) == (2, True)
    assert ("NOT DONE" in ran.err) == (words == ("abort",))
    assert b"start_us" in os.read(pipe, 4096)
    assert cli("abort", *flying.link()).code == 0
    assert json.loads(os.read(pipe, 4096))["arcs"] == []
    os.close(pipe)


@pytest.mark.parametrize("words", [("--thrust", "thrust.pipe"), ("--thrust-fifo", "t"), ("--thruster", "t")])
def test_a_missing_fifo_or_status_is_named_and_not_made(flying, words):
    assert flying.spawn(flying.program, *words, stdin=subprocess.DEVNULL).wait() == 2
    assert words[1] in flying.errors() and not (flying.folder / words[1]).exists()


def test_a_folder_is_no_thruster_status(flying):
    assert flying.spawn(flying.program, "--thruster", ".", stdin=subprocess.DEVNULL).wait() == 2
    assert "folder" in flying.errors()


@pytest.mark.parametrize("byte", [b"\0", b"\xff"])
def test_a_state_file_that_was_wiped_is_no_first_start(cli, flying, byte):
    (flying.folder / "state").write_bytes(byte * 2 * 131072)
    flying.start()
    assert cli("status", *flying.link(), "--json").objects[0]["state_lost"]


def test_storage_that_fails_stops_the_thrust_and_the_burn_resumes_when_it_works(cli, flying):
    process = flying.start()
    flying.burn()
    resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (20_000, resource.RLIM_INFINITY))
    assert "could not be stored" in cli("status", *flying.link()).out
    assert flying.arcs() == []
    resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    wait_for(flying.arcs)


def test_an_abort_that_cannot_be_saved_stops_the_thrust_and_says_so(cli, flying):
    process = flying.start()
    flying.burn()
    resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (20_000, resource.RLIM_INFINITY))
    ran = cli("abort", *flying.link(), "--timeout", 0.5)
    assert (ran.code, flying.arcs()) == (0, [])
    assert "a reset could return it to active mode" in ran.err
    process.kill()
    process.wait()
    flying.start()
    with flying.session() as session:  # the slot that was good has not been written over
        assert (session.housekeeping().events, session.housekeeping().mode) == (1, Mode.ACTIVE)


def test_an_abort_beats_the_statuses_that_are_started_beside_it(flying):
    flying.start()
    flying.burn()
    commands = [flying.ground(name) for name in ("status", "abort", "status", "status")]
    assert (commands[1].wait(), flying.arcs()) == (0, [])
