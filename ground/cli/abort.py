"""Stop all thrust now. The satellite drops to passive mode until `backsweep mode active`.

It tries again by itself, and ends with one of three answers: done, NOT DONE or UNKNOWN.

example:
  backsweep abort --link tcp://127.0.0.1:7700 --key satellite.key
"""

import argparse
from contextlib import ExitStack, suppress

from ground.api.errors import LinkError, UserError
from ground.cli import console, linking
from ground.cli.status import show_events
from ground.kernel.packets import Mode
from ground.link.session import Session
from ground.link.stopping import Abort, Fate, Verdict
from ground.link.transports import Reopening, scheme

HEADINGS = {
    Fate.NOT_DONE: "ABORT NOT DONE",
    Fate.UNKNOWN: "ABORT UNKNOWN, it may or may not have taken effect",
}


def configure(parser: argparse.ArgumentParser) -> None:
    linking.add_operator_link(parser)


def _tell(verdict: Verdict, session: Session) -> None:
    if verdict.fate != Fate.DONE:
        raise LinkError(f"{HEADINGS[verdict.fate]}: {verdict.detail}")
    doubt = "" if session.authenticated else " This answer is not authenticated."
    print(f"Aborted: no thrust is commanded{' in the simulator' * session.on_bench}.{doubt}", flush=True)
    if verdict.detail:
        console.warn(f"warning: {verdict.detail}")
        return
    mode = None
    with suppress(UserError):  # what follows is a courtesy, and must not cast doubt on the abort
        mode = show_events(session).housekeeping.mode
    if mode == Mode.ACTIVE:
        raise LinkError("THE ABORT HAS BEEN UNDONE: someone has set active mode since")


def run(arguments: argparse.Namespace) -> int:
    if scheme(arguments.link) == "sim":
        with linking.operator_session(arguments, stops_thrust=True) as session:
            session.command("abort")
            _tell(Verdict(Fate.DONE), session)
        return 0
    route, link = linking.route_of(arguments), Reopening(arguments.link, arguments.timeout, barges=True)
    with ExitStack() as stack:
        log = linking.open_log(route.log, arguments.link, stops_thrust=True)
        session = route.prepare(stack.enter_context(Session(link, arguments.timeout, log)))
        stack.callback(route.remember, session)
        _tell(Abort(session, link.open, route.contact.counter).see_through(), session)
    return 0
