"""Forbid a burn for one event. The veto outlasts newer messages about it.

examples:
  backsweep veto 3
  backsweep veto DODGE-2 --lift
"""

import argparse

from ground.api.errors import UserError
from ground.cli import linking
from ground.cli.status import show_events
from ground.kernel.codec import set_text, text_of
from ground.kernel.packets import Alert, Veto
from ground.link.picture import picture


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "event", metavar="EVENT", help="its number in `backsweep status`, or its newest MESSAGE_ID"
    )
    parser.add_argument("--lift", action="store_true", help="allow the burn again")
    linking.add_operator_link(parser)


def run(arguments: argparse.Namespace) -> int:
    as_sent = Alert().message_id
    set_text(as_sent, arguments.event)
    with linking.operator_session(arguments) as session:
        events = picture(session).events
        found = [event for event in events if str(event.event) == arguments.event]
        found = found or [event for event in events if text_of(event.message_id) == text_of(as_sent)]
        if len(found) != 1:
            held = ", ".join(f"{event.event} ({text_of(event.message_id)})" for event in events) or "none"
            raise UserError(f"{arguments.event!r} does not name one event; those held are: {held}")
        session.command("veto", Veto(found[0].event, arguments.lift))
        show_events(session)
    return 0
