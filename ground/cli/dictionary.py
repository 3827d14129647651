"""Print the packet dictionary, as XTCE or as the manual's page.

example:
  backsweep dictionary --format xtce > backsweep.xtce.xml
"""

import argparse
import sys

from ground.link.page import page
from ground.link.xtce.document import xtce


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=["xtce", "markdown"], default="xtce")


def run(arguments: argparse.Namespace) -> int:
    sys.stdout.write(xtce() if arguments.format == "xtce" else page())
    return 0
