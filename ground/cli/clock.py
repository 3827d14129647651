"""Set the on-board time. Thrust stops until the satellite has planned again by the new time.

example:
  backsweep clock --link tcp://127.0.0.1:7700 --key satellite.key
"""

import argparse

from ground.api.errors import UserError
from ground.cli import linking
from ground.cli.status import show_events
from ground.coordinates.times import Instant
from ground.kernel.packets import Moment


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("time", nargs="?", metavar="TIME", help="UTC (this computer's clock)")
    linking.add_operator_link(parser)


def run(arguments: argparse.Namespace) -> int:
    try:
        time = Instant.parse(arguments.time) if arguments.time else None
    except ValueError as error:
        raise UserError(str(error)) from None
    with linking.operator_session(arguments) as session:
        session.command("set_time", Moment((time or Instant.now()).tai_us))
        show_events(session)
    return 0
