"""The flags that reach a target, and the session that they open."""

import argparse
import math
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from flight.link.packets import HAPPENING_TEXT
from ground import wording
from ground.cli import console
from ground.errors import UserError
from ground.link.codec import Command, Report
from ground.link.keys import read_key
from ground.link.log import LinkLog
from ground.link.session import Session
from ground.link.transports import FORMS, connect, scheme
from ground.settings import convert

MAX_TIMEOUT_S = 86_400.0
SETTLE_POLL_S = 0.25
SETTLE_POLLS = 120


def _state_folder() -> Path:
    return Path(os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")) / "backsweep"


def seconds(text: str) -> float:
    if not 0 < float(text) <= MAX_TIMEOUT_S:
        raise ValueError(text)
    return float(text)


def limit(text: str) -> float:
    if not (math.isfinite(float(text)) and float(text) >= 0):
        raise ValueError(text)
    return float(text)


def add_link(parser: argparse.ArgumentParser, log_help: str, timeout_s: float) -> argparse._ArgumentGroup:
    group = parser.add_argument_group("the link")
    group.add_argument("--link", default="sim", metavar="URL", help=f"{FORMS} (sim)")
    group.add_argument("--log", type=Path, metavar="FILE", help=f"the link log to append to ({log_help})")
    group.add_argument(
        "--timeout",
        type=seconds,
        default=timeout_s,
        metavar="S",
        help=f"for each of three tries ({timeout_s:g})",
    )
    return group


def add_delta_v_limit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--delta-v-limit", type=limit, metavar="M_S", help="on all thrust ever flown; 0 for none"
    )


def add_operator_link(parser: argparse.ArgumentParser, with_now: bool = True) -> None:
    group = add_link(parser, "one for each kind of link, in ~/.local/state/backsweep", 5.0)
    group.add_argument(
        "--key",
        type=Path,
        default=os.environ.get("BACKSWEEP_KEY_FILE"),
        metavar="FILE",
        help="from `backsweep keygen`; a real link needs it (or BACKSWEEP_KEY_FILE)",
    )
    if with_now:
        group.add_argument("--now", metavar="TIME", help="sim only: first run its clock to this UTC time")


def open_session(url: str, timeout_s: float, log: Path | None) -> Session:
    transport = connect(url, timeout_s)
    try:
        return Session(transport, timeout_s, LinkLog(log, scheme(url)) if log else None)
    except BaseException:
        transport.close()
        raise


def _tell_of_anomalies(packet: Command | Report) -> None:
    if isinstance(packet, Report) and packet.name == "anomaly":
        notice = packet.payload
        about = f"event {notice.event}: " if notice.event else ""
        console.warn(
            f"{wording.utc(packet.time)}: {about}{HAPPENING_TEXT[notice.happening].format(value=notice.value)}"
        )


@contextmanager
def operator_session(arguments: argparse.Namespace) -> Iterator[Session]:
    """Signed in, and logged. The simulated satellite keeps its state from one command to the next."""
    url, kind, key = arguments.link, scheme(arguments.link), None
    now = None if arguments.now is None else convert("now", arguments.now)
    default_log = _state_folder() / f"{kind}.log"
    if kind != "sim":
        if arguments.key is None:
            raise UserError("a real link has no default key: pass --key FILE, which `backsweep keygen` makes")
        if now:
            raise UserError(
                "--now moves only the clock of --link sim; `backsweep clock` sets a real target's"
            )
        key = read_key(arguments.key)
    elif state := url.partition(":")[2]:
        default_log = Path(state + ".log")
    else:
        url = f"sim:{_state_folder() / 'sim.state'}"
    with open_session(url, arguments.timeout, arguments.log or default_log) as session:
        session.observe = _tell_of_anomalies
        if key:
            session.sign_in(key)
        else:
            session.provision()
            session.observe = lambda _packet: None  # opening the simulation again is no restart to tell of
            session.run_until(session.time)
            session.observe = _tell_of_anomalies
            if now:
                session.run_until(now)
        yield session


def settle(session: Session) -> None:
    """Give the application time to plan."""
    for _ in range(SETTLE_POLLS):
        if not session.housekeeping().planning:
            return
        session.wait(SETTLE_POLL_S)
