"""Forbid a burn for one event. The veto outlasts newer messages about it.

examples:
  backsweep veto 3
  backsweep veto DODGE-2 --lift
"""

import argparse

from ground.cli import linking
from ground.cli.status import show_events
from ground.kernel.packets import Veto
from ground.link.picture import named_event, picture


def configure(parser: argparse.ArgumentParser) -> None:
    linking.add_event(parser)
    parser.add_argument("--lift", action="store_true", help="allow the burn again")
    linking.add_operator_link(parser)


def run(arguments: argparse.Namespace) -> int:
    with linking.operator_session(arguments, stops_thrust=not arguments.lift) as session:
        event = named_event(picture(session), arguments.event)
        session.command("veto", Veto(event.event, arguments.lift))
        show_events(session)
    return 0
