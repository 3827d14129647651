from itertools import count

import pytest
from cobs import cobs

from flight.link.payloads import Refusal
from ground import Settings, read
from ground.api.errors import LinkError
from ground.cli.status import picture
from ground.examples import EXAMPLES
from ground.kernel.codec import decode_report
from ground.link.log import LinkLog, read_log
from ground.link.payloads import alert_of, parameters_of
from ground.link.session import Refused, Session
from tests.support.target import START, Target, Wire

KEY, SETTINGS = bytes(range(32)), Settings(accel=3.75e-4)


def alert(name):
    return alert_of(next(read([EXAMPLES / f"{name}.cdm"])), SETTINGS)


def losing(times, name=None):
    """Loses the first frames, or the first reports of one name."""
    seen = count()
    return lambda frame: (
        b"" if (not name or decode_report(frame).name == name) and next(seen) < times else frame
    )


@pytest.fixture
def target():
    return Target(KEY)


@pytest.fixture
def session(target):
    session = Session(Wire(target), 60)
    session.sign_in(KEY)
    session.command("set_parameters_2", parameters_of(SETTINGS))
    return session


@pytest.mark.parametrize(("way", "name", "repeats"), [("uplink", None, 0), ("downlink", "completed", 2)])
def test_two_losses_are_retried_and_the_command_is_carried_out_once(target, session, way, name, repeats):
    setattr(target, way, losing(2, name))
    session.command("alert", alert("dodge-2"))  # a second time, it would be refused as not newer
    housekeeping = session.housekeeping()
    assert (housekeeping.events, housekeeping.counter, housekeeping.repeated_frames) == (1, 2, repeats)


def test_a_lost_refusal_is_still_a_refusal(target, session):
    session.command("alert", alert("dodge-2"))
    target.downlink = losing(1, "failed")
    with pytest.raises(Refused) as raised:
        session.command("alert", alert("dodge-1"))
    assert raised.value.refusal == Refusal.NOT_NEWER


def test_a_query_is_repeated_until_its_answer_comes(target, session):
    target.downlink = losing(2, "parameters")
    assert session.ask("report_parameters").settings.accel_m_s2 == 3.75e-4


def test_three_losses_are_an_error_and_the_session_goes_on(target, session):
    target.uplink = losing(3)
    with pytest.raises(LinkError, match=r"'abort' in 3 tries.*safe to repeat"):
        session.command("abort")
    assert session.command("abort")[-1].name == "completed"


@pytest.mark.parametrize("name", ["accepted", "event", "plan", "completed"])
def test_a_status_with_a_part_lost_is_asked_for_again(target, session, name):
    session.command("alert", alert("dodge-2"))
    session.command("alert", alert("clears-2"))
    target.downlink = losing(1, name)
    assert [event.event for event in picture(session).events] == [2, 1]


def test_a_status_that_never_comes_whole_is_an_error(target, session):
    session.command("alert", alert("dodge-2"))
    target.downlink = losing(99, "event")
    with pytest.raises(LinkError, match="parts of the status were lost"):
        picture(session)


def test_the_lent_key_stays_out_of_the_log_even_if_the_line_echoes(tmp_path):
    class Echoing(Wire):
        def write(self, data):
            self.waiting += data
            super().write(data)

    with Session(Echoing(Target()), 60, LinkLog(tmp_path / "log", "serial")) as session:
        session.provision(START)
    (logged,) = read_log(tmp_path / "log", [])
    assert [entry.direction for entry in logged.entries] == ["up"] + 6 * ["down"]
    assert not any(session.key in cobs.decode(entry.frame) for entry in logged.entries)
