"""Hold the one link to a satellite, for any number of commands at once. It runs until it is interrupted.

Other commands reach it as --link tcp://127.0.0.1:PORT, with the same key.

example:
  backsweep gateway --link serial:/dev/ttyUSB0?baud=9600 --key satellite.key --listen 7701
"""

import argparse
import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import NamedTuple

from ground.api.errors import UserError
from ground.cli import console, linking
from ground.coordinates.times import Instant
from ground.gateway.callers import Switchboard
from ground.gateway.hub import Hub
from ground.gateway.line import Line
from ground.link.session import Session
from ground.link.transports import PROGRAM_FORMS, check_form, connect, scheme
from ground.outputs import wording

LOOPBACK = "127.0.0.1"
WATCH_S = 0.5


class Gateway(NamedTuple):
    hub: Hub
    url: str


def address(text: str) -> tuple[str, int]:
    host, _, port = text.rpartition(":")
    if not (port.isdecimal() and int(port) < 1 << 16):
        raise argparse.ArgumentTypeError(f"{text!r} is not PORT or ADDRESS:PORT")
    return host or LOOPBACK, int(port)


def configure(parser: argparse.ArgumentParser) -> None:
    linking.add_operator_link(parser, with_now=False)
    parser.set_defaults(now=None)
    group = parser.add_argument_group("the gateway")
    group.add_argument(
        "--listen",
        type=address,
        default=(LOOPBACK, 0),
        metavar="[ADDRESS:]PORT",
        help=f"on {LOOPBACK} unless an address is given (any free port)",
    )
    group.add_argument(
        "--poll",
        type=linking.between(float, 0.1, linking.MAX_TIMEOUT_S),
        default=10.0,
        metavar="S",
        help="how often to ask for housekeeping (10)",
    )


def tell(text: str) -> None:
    """A console that has gone away must not take the gateway with it."""
    with suppress(OSError):
        console.warn(f"{wording.utc(Instant.now())}: {text}")


@contextmanager
def running(arguments: argparse.Namespace) -> Iterator[Gateway]:
    if scheme(arguments.link) == "sim":
        raise UserError(f"a gateway needs a real link: pass --link {PROGRAM_FORMS}")
    check_form(arguments.link)
    route = linking.route_of(arguments, "gateway")
    line = Line(partial(connect, arguments.link, arguments.timeout), arguments.timeout, tell)
    log = linking.open_log(route.log, arguments.link, stops_thrust=False)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with route.prepare(Session(line, arguments.timeout, log)) as session:
        hub = Hub(line, session, arguments.poll, tell)
        hub.subscribe(lambda report: route.remember(session) if report.name == "housekeeping" else None)
        hub.subscribe(partial(linking.tell_of_anomalies, warn=tell))
        with Switchboard(hub, *arguments.listen) as switchboard, hub:
            print(f"listening on {switchboard.url}", flush=True)
            yield Gateway(hub, switchboard.url)


def run(arguments: argparse.Namespace) -> int:
    with suppress(KeyboardInterrupt), running(arguments) as gateway:
        while gateway.hub.is_alive:
            time.sleep(WATCH_S)
        raise UserError("the gateway has stopped on the error above")
    return 0
