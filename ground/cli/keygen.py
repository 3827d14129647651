"""Make the secret key that signs telecommands. The ground and the satellite each need a copy.

example:
  backsweep keygen satellite.key
"""

import argparse
from pathlib import Path

from ground.link.keys import write_key


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="where to write it; an existing file is kept")


def run(arguments: argparse.Namespace) -> int:
    write_key(arguments.file)
    print(f"Wrote {arguments.file}, readable only by you. Pass it as --key, here and to backsweep-flight.")
    return 0
