"""Plan, uplink and fly the bundled messages: one alert that clears, and one that is dodged."""

import argparse

from ground.api.config import load_settings
from ground.cli import plan_text, replay
from ground.cli.console import say
from ground.examples import EXAMPLE_SETTINGS, EXAMPLES
from ground.link.payloads import parameters_of
from ground.link.session import Session
from ground.link.transports import Sim
from ground.outputs import wording
from ground.readers import read
from ground.replay.flying import fly_all, sort_out


def configure(parser: argparse.ArgumentParser) -> None:
    """The demo takes no arguments."""


def run(_arguments: argparse.Namespace) -> int:
    settings = load_settings(EXAMPLE_SETTINGS)
    fleet = sort_out(read([EXAMPLES]), settings)
    craft = f"{settings.mass:g} kg satellite has a {1e3 * (settings.thrust or 0):g} mN thruster"
    say(f"An invented {craft}, and must keep {wording.target(settings)}.")
    margin = (
        f"{settings.reserve:g} s of thrust in reserve, and a thrust margin of {settings.thrust_margin:.0%}"
    )
    say(f"It flies with {margin}.")
    say("It gets two alerts, and an update on each. This is the ground's plan for the first alert:")
    say()
    plan_text.show_one(fleet.satellites[0][0], settings)
    say()
    say("Now all four messages are uplinked as they arrive, and the flight software decides by itself:")
    say()
    with Session(Sim(), replay.TIMEOUT_S) as session:
        session.extended = True
        replay.show(list(fly_all(session, fleet, settings, parameters_of(settings))))
    say()
    say(f"The messages are in {EXAMPLES}. Try your own: backsweep plan alert.cdm --thrust N --mass KG")
    return 0
