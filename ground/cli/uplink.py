"""Send CDMs, settings or both to the satellite, and show what it decides.

Settings that are given change those on board, and the rest stay; --replace starts from the defaults.

examples:
  backsweep uplink alerts/ --thrust 0.015 --mass 40
  backsweep uplink alert.cdm --includes-burn 2 --link tcp://127.0.0.1:7700 --key satellite.key

exit code: 0 held on board; 1 refused; 2 bad input, or no answer
"""

import argparse
import sys
from dataclasses import replace

from flight.link.packets import BurnReport, Parameters, Refusal
from ground import wording
from ground.cli import console, linking, options
from ground.cli.plan import diagnose
from ground.cli.status import picture, show_events
from ground.config import overlay
from ground.conjunction import Conjunction
from ground.errors import LinkError, UserError
from ground.link.payloads import alert_of, identity, parameters_of, settings_in
from ground.link.session import Refused, Session
from ground.planning.planner import plan_all
from ground.readers import read
from ground.settings import Settings
from ground.times import Instant

DEFAULT_HOUSEKEEPING_S = 600
MAX_HOUSEKEEPING_S = 65_535


def period(text: str) -> int:
    if not 0 <= int(text) <= MAX_HOUSEKEEPING_S:
        raise ValueError(text)
    return int(text)


def burn_number(text: str) -> int:
    if not 0 <= int(text) < 1 << 32:
        raise ValueError(text)
    return int(text)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="*", metavar="PATH", help="a CDM, a folder of them, or - for standard input"
    )
    parser.add_argument(
        "--includes-burn",
        type=burn_number,
        metavar="N",
        help="messages created after burn N ended include it and all before it; 0 if they include none",
    )
    parser.add_argument(
        "--replace", action="store_true", help="settings that are not given go back to their defaults"
    )
    linking.add_delta_v_limit(parser)
    parser.add_argument(
        "--housekeeping", type=period, metavar="S", help="seconds between unasked reports; 0 for none"
    )
    linking.add_operator_link(parser, with_now=False)
    options.add_settings(parser)


def _configure_target(session: Session, arguments: argparse.Namespace) -> Settings:
    held: Parameters = session.ask("report_parameters")
    kept = held.settings.accel_m_s2 > 0 and not arguments.replace
    settings = Settings(
        **overlay(settings_in(held) if kept else {}, options.given_settings(arguments)) | {"now": None}
    )
    limit_m_s, housekeeping_s = arguments.delta_v_limit, arguments.housekeeping
    if housekeeping_s is None:
        housekeeping_s = held.housekeeping_s if kept else 0 if session.on_bench else DEFAULT_HOUSEKEEPING_S
    # The limit outlasts --replace: lifting it should take saying so.
    wanted = parameters_of(
        settings, held.delta_v_limit_m_s if limit_m_s is None else limit_m_s, housekeeping_s
    )
    if bytes(wanted) != bytes(held):
        session.command("set_parameters", wanted)
        console.say("The parameters are set.")
    return settings


def _included_burn(message: Conjunction, burns: list[BurnReport], told: int | None, on_bench: bool) -> int:
    """A burn counted twice, or not at all, moves the satellite by kilometres; so this never guesses."""
    ended = [burn for burn in burns if message.created and burn.end_us <= message.created.tai_us]
    latest = ended[-1].burn if ended else burns[0].burn - 1 if burns else 0
    if told is not None and told > (burns[-1].burn if burns else 0):
        raise UserError(f"--includes-burn {told}: there has been no such burn")
    if told is not None or on_bench or not latest:
        return min(told or 0, latest)
    when = f" at {wording.utc(Instant(ended[-1].end_us))}" if ended else ""
    question = f"{message.id} was created after burn {latest} ended{when}"
    if not sys.stdin.isatty():
        raise UserError(
            f"{question}; say with --includes-burn N which is the last burn that its orbit includes, or 0"
        )
    print(
        wording.printable(f"{question}. The last burn that its orbit includes (0 for none): "),
        end="",
        file=sys.stderr,
        flush=True,
    )
    answer = sys.stdin.readline().strip()
    if not (answer.isdecimal() and int(answer) <= latest):
        raise UserError(f"{message.id} was not sent: the answer must be a number from 0 to {latest}")
    return int(answer)


def _send(session: Session, message: Conjunction, settings: Settings, told: int | None) -> int:
    if not (message.tca and message.created):
        raise UserError(f"{message.source}: only a message with a TCA and a CREATION_DATE can be uplinked")
    if session.on_bench and message.created > session.time:
        session.run_until(message.created)
    included = _included_burn(message, picture(session).burns, told, session.on_bench)
    try:
        session.command("alert", alert_of(message, settings, included))
    except Refused as refused:
        console.say(
            f"{message.id}: {'not needed' if refused.refusal == Refusal.NOT_NEWER else 'REFUSED'}: {refused}"
        )
        return refused.refusal != Refusal.NOT_NEWER
    console.say(f"{message.id}: held on board")
    return 0


def run(arguments: argparse.Namespace) -> int:
    exit_code = 0
    with linking.operator_session(arguments) as session:
        settings, messages = _configure_target(session, arguments), []
        inputs = list(read(arguments.paths))
        for given, plan in zip(inputs, plan_all(inputs, settings), strict=True):
            diagnose(plan)
            if plan.status != "rejected" and plan.conjunction and isinstance(given, Conjunction):
                messages.append(replace(plan.conjunction, hbr_m=given.hbr_m))  # --hbr is applied on board
            else:
                exit_code = console.BAD_INPUT
        if len(satellites := {identity(message.primary) for message in messages}) > 1:
            raise UserError(
                f"no message was sent: they are about {len(satellites)} satellites; pick one with --satellite"
            )
        for message in sorted(messages, key=lambda message: message.created or Instant(0)):
            try:
                exit_code = max(exit_code, _send(session, message, settings, arguments.includes_burn))
            except LinkError:
                raise
            except UserError as error:
                console.warn(f"not sent: {error}")
                exit_code = console.BAD_INPUT
        show_events(session)
    return exit_code
