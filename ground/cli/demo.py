"""Plan the bundled example."""

import argparse

from ground.cli import plan_text
from ground.config import load_settings
from ground.examples import EXAMPLE_SETTINGS, EXAMPLES
from ground.planning.planner import plan_all
from ground.readers import read


def configure(parser: argparse.ArgumentParser) -> None:
    """The demo takes no arguments."""


def run(_arguments: argparse.Namespace) -> int:
    settings = load_settings(EXAMPLE_SETTINGS)
    plan_text.show(plan_all(read([EXAMPLES / "dodge-2.cdm"]), settings), settings)
    return 0
