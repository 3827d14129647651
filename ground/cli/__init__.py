"""The `backsweep` command. Each subcommand is a module with `configure(parser)` and `run(arguments)`."""

import argparse
import importlib
import sys
from collections.abc import Sequence

from ground.cli.console import guarded

COMMANDS = {
    "demo": "try it on the bundled messages",
    "plan": "say whether to burn, and how late the burn can start",
    "report": "write a page that someone on call can act on",
    "export": "write the manoeuvred orbit as an OEM, the burn as an OPM, or both as an OCM",
    "study": "reproduce the paper's tables and figures on a table",
    "replay": "fly messages through the flight software, or run a link log again",
    "keygen": "make the key that signs telecommands",
    "uplink": "send messages and settings to the satellite",
    "status": "show its mode, events and plan",
    "mode": "make it disabled, passive or active",
    "veto": "forbid a burn for one event",
    "forget": "drop a held event",
    "abort": "stop all thrust now",
    "clock": "set the on-board time",
    "gateway": "hold the link for several commands at once, and uplink a folder's new messages",
    "yamcs": "fly it from Yamcs, in a browser",
    "build": "compile the flight software for a board",
    "dictionary": "print the packet dictionary as XTCE",
}


def _dispatch(words: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="backsweep",
        description="Collision avoidance for low-thrust satellites: wait as long as is safe, then dodge.",
        epilog="Start with `backsweep demo`. `backsweep COMMAND --help` gives units and an example.",
    )
    parser.add_argument("--version", action="store_true", help="print the version and exit")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    chosen = {name: COMMANDS[name] for name in words[:1] if name in COMMANDS}
    for name, summary in (chosen or COMMANDS).items():
        command = commands.add_parser(
            name, help=summary, formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False
        )
        if chosen:  # only the chosen command pays for its imports
            module = importlib.import_module(f"ground.cli.{name}")
            command.description = module.__doc__
            command.set_defaults(run=module.run)
            module.configure(command)
    arguments = parser.parse_args(words)
    if arguments.version:
        from importlib.metadata import version

        print("backsweep", version("backsweep"))
        return 0
    if arguments.command is None:
        parser.print_help(sys.stderr)
        return 2
    return int(arguments.run(arguments))


def main(words: Sequence[str] | None = None) -> int:
    return guarded("backsweep", lambda: _dispatch(sys.argv[1:] if words is None else words))
