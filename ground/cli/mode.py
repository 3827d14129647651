"""Set the satellite's mode: disabled, passive (plans and reports) or active (thrusts by itself).

example:
  backsweep mode active --link serial:/dev/ttyUSB0?baud=115200 --key satellite.key
"""

import argparse

from ground.cli import linking
from ground.cli.status import show_events
from ground.kernel.packets import Mode, ModeChange


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("mode", type=str.lower, choices=[mode.name.lower() for mode in Mode])
    linking.add_operator_link(parser)


def run(arguments: argparse.Namespace) -> int:
    with linking.operator_session(arguments, stops_thrust=arguments.mode != "active") as session:
        session.command("set_mode", ModeChange(Mode[arguments.mode.upper()]))
        show_events(session)
    return 0
