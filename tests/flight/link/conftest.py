import pytest

from flight.link.extensions import EventNumber, Trial2
from flight.link.payloads import Mode, ModeChange
from ground import Instant, Settings, read
from ground.examples import EXAMPLES
from ground.link.payloads import alert_of, parameters_of
from ground.link.session import Refused, Session
from tests.support.target import START, Target, Wire


@pytest.fixture(scope="session")
def downlink():
    """The frames of a bench session that draws every kind of report from the compiled application."""
    target, frames = Target(), []
    target.downlink = lambda frame: frames.append(frame) or frame
    session = Session(Wire(target), 60)
    settings = Settings(accel=3.75e-4, no_thrust=["9000/8000"], satellite="Señal")
    session.provision(START)
    with pytest.raises(Refused):
        session.command("set_mode", ModeChange(Mode.ACTIVE))
    session.command("set_parameters_2", parameters_of(settings, 5.0))
    session.command("set_mode", ModeChange(Mode.ACTIVE))
    session.command("alert_2", alert_of(next(read([EXAMPLES / "dodge-2.cdm"])), settings))
    session.command("report_message", EventNumber(1))
    session.run_until(Instant.parse("2027-01-05T12:01:00"))
    for name in ("ping", "report_parameters", "report_events", "report_identity", "report_history", "abort"):
        session.command(name)
    session.command("plan_2", Trial2())
    session.counter = 0
    session.command("ping")  # which is stale at first
    return frames
