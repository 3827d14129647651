"""Drop a held event, with any burn that is planned for it. A veto on it stays until its TCA.

Any message about it can then be uplinked, however old.

examples:
  backsweep forget 3
  backsweep forget DODGE-2
"""

import argparse

from ground.cli import console, linking
from ground.cli.status import show_events
from ground.kernel.codec import text_of
from ground.kernel.packets import EventNumber
from ground.link import older
from ground.link.picture import named_event, picture
from ground.outputs import wording


def configure(parser: argparse.ArgumentParser) -> None:
    linking.add_event(parser)
    linking.add_operator_link(parser)


def run(arguments: argparse.Namespace) -> int:
    with linking.operator_session(arguments, stops_thrust=True) as session:
        seen = picture(session)
        older.require(session, "forget")
        event = named_event(seen, arguments.event)
        session.command("forget", EventNumber(event.event))
        console.say(f"Event {event.event} ({text_of(event.message_id)}) is forgotten.")
        if event.start_us:
            console.warn(
                f"warning: it needed a burn of {wording.speed(event.delta_v_m_s)}, which is dropped too"
            )
        show_events(session)
    return 0
