"""Set the satellite's mode: disabled, passive (plans and reports) or active (thrusts by itself).

example:
  backsweep mode active --link serial:/dev/ttyUSB0?baud=115200 --key satellite.key
"""

import argparse

from ground.api.settings import Settings
from ground.cli import console, linking
from ground.cli.status import show_events
from ground.kernel.packets import Mode, ModeChange
from ground.link.held import held_messages
from ground.link.payloads import settings_in
from ground.link.picture import picture

NOTHING_IN_HAND = (
    "there is neither a reserve nor a thrust margin, "
    "so a thruster that is 1% weak or 2 s late misses the target"
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("mode", type=str.lower, choices=[mode.name.lower() for mode in Mode])
    linking.add_operator_link(parser)


def run(arguments: argparse.Namespace) -> int:
    with linking.operator_session(arguments, stops_thrust=arguments.mode != "active") as session:
        session.command("set_mode", ModeChange(Mode[arguments.mode.upper()]))
        if arguments.mode == "active":
            held = session.parameters()
            if not (held.options.reserve_s or held.parameters.settings.thrust_margin):
                cure = "--reserve 60 " * session.extended + "--thrust-margin 0.03"
                console.warn(f"warning: {NOTHING_IN_HAND}; set some, as in `backsweep uplink {cure}`")
            linking.warn_of_slips(
                Settings(**settings_in(held)), held_messages(session, picture(session).events)
            )
        show_events(session)
    return 0
