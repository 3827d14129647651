"""The flags that reach a target, and the session that they open."""

import argparse
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple, TypeVar

from ground.api.conjunction import Conjunction
from ground.api.errors import UserError
from ground.api.settings import Settings, convert
from ground.api.slips import radius_slips, setting_slips
from ground.cli import console
from ground.coordinates.times import Instant
from ground.kernel.codec import Command, Report
from ground.kernel.limits import UNLIMITED_S
from ground.kernel.packets import HAPPENING_TEXT, Alert2, Refusal
from ground.link.contacts import Contact
from ground.link.folder import state_folder
from ground.link.keys import is_exposed, read_key
from ground.link.log import LinkLog
from ground.link.session import Refused, Session
from ground.link.transports import FORMS, Sim, connect, scheme
from ground.outputs import wording

Number = TypeVar("Number", int, float)

MIN_TIMEOUT_S, MAX_TIMEOUT_S = 0.001, 86_400.0
SETTLE_POLL_S = 0.25
SETTLE_POLLS = 120
CURES = {
    Refusal.BAD_TAG: "check --key; a target that was started without one only takes `backsweep replay`",
    Refusal.NOT_CONFIGURED: "set them first, as in `backsweep uplink --thrust N --mass KG`",
}


def between(kind: type[Number], low: Number, high: Number) -> Callable[[str], Number]:
    """A flag's type: a number in a closed range."""

    def parse(text: str) -> Number:
        with suppress(ValueError):
            if low <= kind(text) <= high:
                return kind(text)
        what = "a whole number" if kind is int else "a number"
        raise argparse.ArgumentTypeError(f"{text!r} is not {what} from {low:.10g} to {high:.10g}")

    return parse


def add_link(parser: argparse.ArgumentParser, log_help: str, timeout_s: float) -> argparse._ArgumentGroup:
    group = parser.add_argument_group("the link")
    group.add_argument("--link", default="sim", metavar="URL", help=f"{FORMS} (sim)")
    group.add_argument("--log", type=Path, metavar="FILE", help=f"the link log to append to ({log_help})")
    group.add_argument(
        "--timeout",
        type=between(float, MIN_TIMEOUT_S, MAX_TIMEOUT_S),
        default=timeout_s,
        metavar="S",
        help=f"for each of three tries ({timeout_s:g})",
    )
    return group


def add_delta_v_limit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--delta-v-limit",
        type=between(float, 0.0, UNLIMITED_S / 10),
        metavar="M_S",
        help="on all thrust ever flown; 0 for none",
    )


def add_event(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "event", metavar="EVENT", help="its number in `backsweep status`, or its newest MESSAGE_ID"
    )


def add_includes_plan(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--includes-plan",
        type=str.lower,
        choices=("yes", "no"),
        help="whether the messages' orbit already has the burn that is still to fly (found from the state)",
    )


def includes_plan(arguments: argparse.Namespace) -> bool | None:
    return None if arguments.includes_plan is None else bool(arguments.includes_plan == "yes")


def add_operator_link(parser: argparse.ArgumentParser, with_now: bool = True) -> None:
    group = add_link(parser, "one for each kind of link, in ~/.local/state/backsweep", 5.0)
    group.add_argument(
        "--key",
        type=Path,
        metavar="FILE",
        help="from `backsweep keygen`; a real link needs it (or BACKSWEEP_KEY_FILE)",
    )
    group.add_argument(
        "--accept-unauthenticated",
        action="store_true",
        help="believe answers without a seal, from a target that used to seal them",
    )
    if with_now:
        group.add_argument("--now", metavar="TIME", help="sim only: first run its clock to this UTC time")


def open_session(url: str, timeout_s: float, log: Path | None) -> Session:
    transport = connect(url, timeout_s)
    try:
        session = Session(transport, timeout_s, LinkLog(log, scheme(url), console.warn) if log else None)
    except BaseException:
        transport.close()
        raise
    session.warn = console.warn
    return session


def tell_of_anomalies(packet: Command | Report) -> None:
    if isinstance(packet, Report) and packet.name == "anomaly":
        notice = packet.payload
        about = f"event {notice.event}: " if notice.event else ""
        text = HAPPENING_TEXT[notice.happening].format(value=notice.value)
        with suppress(OSError):  # a console that has gone must not cut a command short
            console.warn(f"{wording.utc(packet.time)}: {about}{text}")


def warn_of_slips(settings: Settings, held: list[Alert2], sent: Sequence[Conjunction] = ()) -> None:
    """Settings act on the messages that are held, too. Those that are being sent have had their say."""
    radii_m = [each.alert.conjunction.hbr_m for each in held] or [0.0]
    said = {notice for message in sent for notice in message.warnings}
    for notice in setting_slips(settings) + radius_slips(settings, max(radii_m) or None):
        if notice not in said:
            console.warn(f"warning: {notice.message} [{notice.code}]")


class Route(NamedTuple):
    """The way to a real target."""

    key: bytes
    log: Path
    contact: Contact
    needs_seals: bool

    def prepare(self, session: Session) -> Session:
        session.observe, session.warn, session.needs_seals = tell_of_anomalies, console.warn, self.needs_seals
        session.use_key(self.key)
        return session

    def remember(self, session: Session) -> None:
        if session.time != Instant(0):
            self.contact.note(session.authenticated, session.counter)


def _key_file(arguments: argparse.Namespace) -> Path | None:
    named = os.environ.get("BACKSWEEP_KEY_FILE")
    return arguments.key or (Path(named) if named else None)


def route_of(arguments: argparse.Namespace, log_name: str | None = None) -> Route:
    if (key_file := _key_file(arguments)) is None:
        raise UserError("a real link has no default key: pass --key FILE, which `backsweep keygen` makes")
    if arguments.now is not None:
        raise UserError("--now moves only the clock of --link sim; `backsweep clock` sets a real target's")
    key, log = (
        read_key(key_file),
        arguments.log or state_folder() / f"{log_name or scheme(arguments.link)}.log",
    )
    if is_exposed(key_file):
        console.warn(f"warning: others have access to the key; run chmod 600 {key_file}")
    contact = Contact(state_folder(), key, arguments.link)
    return Route(key, log, contact, contact.authenticates and not arguments.accept_unauthenticated)


def open_log(path: Path, url: str, stops_thrust: bool) -> LinkLog | None:
    """A command that stops thrust goes without one, if it must."""
    try:
        return LinkLog(path, scheme(url), console.warn)
    except (OSError, UserError) as error:
        if not stops_thrust:
            raise
        console.warn(f"warning: this goes unlogged: {error}")
        return None


@contextmanager
def _on_target(arguments: argparse.Namespace, stops_thrust: bool) -> Iterator[Session]:
    route = route_of(arguments)
    with closing(connect(arguments.link, arguments.timeout)) as transport:
        log = open_log(route.log, arguments.link, stops_thrust)
        session = route.prepare(Session(transport, arguments.timeout, log))
        try:
            session.housekeeping()
            yield session
        finally:
            route.remember(session)
            if log:
                log.close()


@contextmanager
def _on_simulator(arguments: argparse.Namespace, stops_thrust: bool) -> Iterator[Session]:
    """It keeps its state from one command to the next."""
    now = None if arguments.now is None else convert("now", arguments.now)
    if _key_file(arguments):
        console.warn(
            "warning: this goes to the simulator, which needs no key; pass --link to reach a satellite"
        )
    named = arguments.link.partition(":")[2]
    state = named or state_folder() / "sim.state"
    log = arguments.log or (Path(named + ".log") if named else state_folder() / "sim.log")
    with Session(Sim(Path(state)), arguments.timeout, open_log(log, "sim", stops_thrust)) as session:
        session.provision()
        session.run_until(session.time)  # unobserved: opening the simulation again is no restart to tell of
        session.observe = tell_of_anomalies
        if now and now < session.time:
            console.warn(f"warning: --now has passed: the simulated clock is at {wording.utc(session.time)}")
        elif now:
            session.run_until(now)
        yield session


@contextmanager
def operator_session(arguments: argparse.Namespace, stops_thrust: bool = False) -> Iterator[Session]:
    """Signed in, and logged."""
    opener = _on_simulator if scheme(arguments.link) == "sim" else _on_target
    try:
        with opener(arguments, stops_thrust) as session:
            yield session
            if stops_thrust and (health := session.health) and health.hand_over_fails and health.commanded:
                raise UserError(
                    "the satellite has obeyed, but the thruster does not take its commands, and may fly on"
                )
    except Refused as refused:
        cure = f"; {CURES[refused.refusal]}" if refused.refusal in CURES else ""
        raise UserError(f"the target refused: {refused}{cure}") from None


def settle(session: Session) -> None:
    """Give the application time to plan."""
    for _ in range(SETTLE_POLLS):
        housekeeping = session.housekeeping()
        stuck = housekeeping.clock_behind or (session.health and session.health.hand_over_fails)
        if stuck or not housekeeping.planning:
            return
        session.wait(SETTLE_POLL_S)
