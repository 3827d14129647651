import os
import socket
import sys
from contextlib import closing

import pytest

from ground.api.errors import LinkError, UserError
from ground.link.session import Session
from ground.link.transports import connect


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("pigeon:coop", "--link must be sim, exec:"),
        ("exec:", "cannot run"),
        ("exec:'unclosed", "cannot run"),
        ("exec:{folder}/absent", "No such file"),
        ("tcp://127.0.0.1", "tcp://HOST:PORT"),
        ("serial:{folder}/absent", "No such file"),
        ("serial:{folder}/absent?baud=fast", "of the form"),
        ("serial:{folder}/absent?baud=0", "of the form"),
    ],
)
def test_a_bad_link_is_an_error_with_its_cause(tmp_path, url, cause):
    with pytest.raises(LinkError, match=cause):
        connect(url.format(folder=tmp_path), 1)


def test_a_serial_link_without_pyserial_names_the_extra(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "serial", None)
    with pytest.raises(UserError, match=r"backsweep\[serial\]"):
        connect(f"serial:{tmp_path}/absent", 1)


def test_a_program_that_dies_is_quoted():
    link = connect("exec:sh -c 'echo no such board >&2; exit 3'", 60)
    with Session(link, 60) as session, pytest.raises(LinkError, match=r"status 3\): no such board"):
        session.housekeeping()


@pytest.mark.parametrize("program", ["sleep 600", "sh -c 'while :; do echo noise; done'"])
def test_a_silent_or_babbling_program_is_given_up_and_stopped(program):
    link = connect(f"exec:{program}", 0.02)
    with Session(link, 0.02) as session, pytest.raises(LinkError, match=r"did not answer.*check the link"):
        session.housekeeping()
    assert link.process.returncode < 0


def test_a_port_that_refuses_or_hangs_up():
    with socket.socket() as server:
        server.bind(("127.0.0.1", 0))
        url = f"tcp://127.0.0.1:{server.getsockname()[1]}"
        with pytest.raises(LinkError, match=f"cannot connect to {url}: Connection refused"):
            connect(url, 60)
        server.listen()
        with closing(connect(url, 60)) as link:
            server.accept()[0].close()
            with pytest.raises(LinkError, match="closed the connection"):
                link.read(60)


def test_a_serial_line_that_is_silent_and_then_unplugged():
    ours, theirs = os.openpty()
    with Session(connect(f"serial:{os.ttyname(theirs)}", 60), 0.02) as session:
        with pytest.raises(LinkError, match="did not answer"):
            session.housekeeping()
        os.close(ours)
        with pytest.raises(LinkError, match="the serial link broke"):
            session.housekeeping()
    os.close(theirs)


def test_a_damaged_simulator_state_is_kept(tmp_path):
    (tmp_path / "state").write_text("notes")
    with pytest.raises(UserError, match="move it away"):
        connect(f"sim:{tmp_path}/state", 1)
    assert (tmp_path / "state").read_text() == "notes"
