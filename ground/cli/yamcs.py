"""Run a gateway, and a Yamcs on loopback that flies the satellite through it, until interrupted.

It prints the address to open, and the file that has the login. It needs Java 17 or later, and the
'yamcs' extra. Other commands reach the gateway as --link tcp://127.0.0.1:PORT, with the same key.

example:
  backsweep yamcs --link serial:/dev/ttyUSB0?baud=9600 --key satellite.key --listen 7701
"""

import argparse
import time
from contextlib import ExitStack, suppress
from pathlib import Path

from ground.api.errors import UserError
from ground.cli import gateway, linking
from ground.gateway.hub import PATIENCE
from ground.link.folder import state_folder
from ground.link.xtce.document import VERDICT_WAIT_S
from ground.yamcs import folder, java
from ground.yamcs.bridge import Bridge
from ground.yamcs.port import Port
from ground.yamcs.web import Web, reserved

LOOK_S, GREET_AGAIN_S, JOIN_S = 0.1, 5.0, 60.0


def configure(parser: argparse.ArgumentParser) -> None:
    gateway.configure(parser)
    group = parser.add_argument_group("Yamcs")
    group.add_argument(
        "--port",
        type=linking.between(int, 0, 65_535),
        default=8090,
        help="of its web page, on loopback; 0 for any that is free (8090)",
    )
    group.add_argument(
        "--data",
        type=Path,
        metavar="DIR",
        help="for its archive and login, one for each satellite (yamcs, in ~/.local/state/backsweep)",
    )


def _join(port: Port, web: Web, server: java.Server, within_s: float) -> bool:
    """Have Yamcs show which connection is its own."""
    deadline, greet_s = time.monotonic() + within_s, 0.0
    while not port.is_joined and time.monotonic() < deadline:
        server.check()
        if port.awaits_greeting and time.monotonic() >= greet_s:
            web.greet(port.nonce)
            greet_s = time.monotonic() + GREET_AGAIN_S
        time.sleep(LOOK_S)
    return port.is_joined


def _serve(arguments: argparse.Namespace, stack: ExitStack) -> None:
    tools, web_port = java.find(), stack.enter_context(reserved(arguments.port))
    data = (arguments.data or state_folder() / "yamcs").absolute()
    stack.enter_context(folder.claimed(data))
    login = folder.login_in(data)
    running = stack.enter_context(gateway.running(arguments))
    port = stack.enter_context(Port())
    bridge = Bridge(running.hub, running.url, arguments.timeout, port)
    folder.configure(data, login, web_port, port.number, VERDICT_WAIT_S + 2 * PATIENCE * arguments.timeout)
    java.forestall_default_login(tools, data)
    server, web = stack.enter_context(java.serving(tools, data)), Web(web_port, login)
    server.await_start()
    web.check_locked()
    page = web.make_pages()
    if not _join(port, web, server, JOIN_S):
        raise UserError(f"Yamcs did not connect to the gateway; see {server.log}")
    stack.enter_context(bridge.watcher)
    print(f"log in as {login.username}, with the password in {data / folder.LOGIN}")
    print(f"in a browser, open {page}\nfor yamcs-client, Yamcs is at {web.url}", flush=True)
    while running.is_alive:
        server.check()
        try:
            _join(port, web, server, GREET_AGAIN_S)
        except UserError as error:  # the gateway still serves its other callers
            server.check()
            gateway.tell(str(error))
            time.sleep(GREET_AGAIN_S)
        time.sleep(LOOK_S)
    raise UserError("the gateway has stopped on the error above")


def run(arguments: argparse.Namespace) -> int:
    with suppress(KeyboardInterrupt), ExitStack() as stack:
        _serve(arguments, stack)
    return 0
