"""Hold the one link to a satellite, for any number of commands at once. It runs until it is interrupted.

Other commands reach it as --link tcp://127.0.0.1:PORT, with the same key. With --watch, each file
that lands in a folder is uplinked, and then moved to sent/ or, with its reason, to rejected/.

example:
  backsweep gateway --link serial:/dev/ttyUSB0?baud=9600 --key satellite.key --listen 7701 --watch inbox
"""

import argparse
import signal
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ground.api.errors import UserError
from ground.cli import console, linking
from ground.coordinates.times import Instant
from ground.gateway.callers import Switchboard
from ground.gateway.folder import Folder
from ground.gateway.hub import Hub
from ground.gateway.line import Line
from ground.gateway.watch import Watch
from ground.link.session import Session
from ground.link.transports import PROGRAM_FORMS, check_form, connect, scheme
from ground.outputs import wording
from ground.uplinking.batch import EVERY_BURN, Choices

LOOPBACK = "127.0.0.1"
WATCH_S = 0.5


class Gateway(NamedTuple):
    hub: Hub
    url: str
    watch: Watch | None

    @property
    def is_alive(self) -> bool:
        return self.hub.is_alive and (self.watch is None or self.watch.is_alive)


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
    group.add_argument("--watch", type=Path, metavar="DIR", help="uplink each message that lands here")
    group.add_argument(
        "--includes-burns",
        action="store_true",
        help="a watched message includes the burns that ended before it was created (it is set aside)",
    )
    linking.add_includes_plan(group)


def tell(text: str) -> None:
    """A console that has gone away must not take the gateway with it."""
    with suppress(OSError):
        console.warn(f"{wording.utc(Instant.now())}: {text}")


def _cannot_ask(question: str, _latest: int) -> int:
    raise UserError(
        f"{question}; send it with `backsweep uplink --includes-burn N`, or start the gateway with "
        "--includes-burns"
    )


@contextmanager
def running(arguments: argparse.Namespace) -> Iterator[Gateway]:
    if scheme(arguments.link) == "sim":
        raise UserError(f"a gateway needs a real link: pass --link {PROGRAM_FORMS}")
    check_form(arguments.link)
    route = linking.route_of(arguments, "gateway")
    line = Line(partial(connect, arguments.link, arguments.timeout), arguments.timeout, tell)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with ExitStack() as stack:
        folder = arguments.watch and stack.enter_context(closing(Folder(arguments.watch)))
        log = linking.open_log(route.log, arguments.link, stops_thrust=False)
        session = route.prepare(stack.enter_context(Session(line, arguments.timeout, log)))
        hub, watch = Hub(line, session, arguments.poll, tell), None
        hub.subscribe(lambda report: route.remember(session) if report.name == "housekeeping" else None)
        hub.subscribe(linking.tell_of_anomalies)
        url = stack.enter_context(Switchboard(hub, *arguments.listen)).url
        print(f"listening on {url}", flush=True)
        stack.enter_context(hub)
        if folder:
            burns = EVERY_BURN if arguments.includes_burns else None
            watch = Watch(folder, hub, Choices(burns, linking.includes_plan(arguments), _cannot_ask), tell)
            stack.enter_context(closing(watch.start(url, arguments.timeout, route.log)))
        yield Gateway(hub, url, watch)


def run(arguments: argparse.Namespace) -> int:
    with suppress(KeyboardInterrupt), running(arguments) as gateway:
        while gateway.is_alive:
            time.sleep(WATCH_S)
        raise UserError("the gateway has stopped on the error above")
    return 0
