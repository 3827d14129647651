"""Stop all thrust now. The satellite drops to passive mode until `backsweep mode active`.

example:
  backsweep abort --link tcp://127.0.0.1:7700 --key satellite.key
"""

import argparse

from ground.cli import linking
from ground.cli.status import show_events


def configure(parser: argparse.ArgumentParser) -> None:
    linking.add_operator_link(parser)


def run(arguments: argparse.Namespace) -> int:
    with linking.operator_session(arguments) as session:
        session.command("abort")
        print(f"Aborted: no thrust is commanded{' in the simulator' * session.on_bench}.", flush=True)
        show_events(session)
    return 0
