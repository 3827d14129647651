"""Send CDMs, settings or both to the satellite, and show what it decides.

Settings that are given change those on board, and the rest stay; --replace starts from the defaults.

A message that was screened on the exported orbit has the planned burn taken back out of its state.

examples:
  backsweep uplink alerts/ --thrust 0.015 --mass 40
  backsweep uplink alert.cdm --includes-burn 2 --link tcp://127.0.0.1:7700 --key satellite.key

exit code: 0 held on board; 1 refused; 2 bad input, or no answer
"""

import argparse
import sys
from dataclasses import replace
from typing import Any

from ground.api.config import overlay
from ground.api.conjunction import Conjunction, Rejected
from ground.api.errors import UserError
from ground.api.settings import Settings, SettingsError
from ground.api.slips import radius_slips, setting_slips
from ground.cli import console, linking, options
from ground.cli.plan import diagnose
from ground.cli.status import show_events
from ground.coordinates.times import Instant
from ground.kernel.codec import set_text, text_of
from ground.kernel.packets import NEVER_US, Alert2, BurnReport, Parameters, Parameters2, Refusal
from ground.link import older
from ground.link.dates import impossible_date
from ground.link.held import held_messages, logged_messages
from ground.link.payloads import alert_of, conjunction_in, parameters_of, settings_in
from ground.link.picture import Picture, picture
from ground.link.session import Refused, Session
from ground.outputs import wording
from ground.planning.planner import plan_dodges
from ground.planning.request import identity
from ground.readers import read
from ground.screening.screen import Doubt, Screen

DEFAULT_HOUSEKEEPING_S = 600
MAX_HOUSEKEEPING_S = (1 << 16) - 1
MAX_BURN = (1 << 32) - 1


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="*", metavar="PATH", help="a CDM, a folder of them, or - for standard input"
    )
    parser.add_argument(
        "--includes-burn",
        type=linking.between(int, 0, MAX_BURN),
        metavar="N",
        help="messages created after burn N ended include it and all before it; 0 if they include none",
    )
    linking.add_includes_plan(parser)
    parser.add_argument(
        "--replace", action="store_true", help="settings that are not given go back to their defaults"
    )
    linking.add_delta_v_limit(parser)
    parser.add_argument(
        "--housekeeping",
        type=linking.between(int, 0, MAX_HOUSEKEEPING_S),
        metavar="S",
        help="seconds between unasked reports; 0 for none",
    )
    linking.add_operator_link(parser, with_now=False)
    options.add_settings(parser)


def _merge(
    whole: Parameters2, given: dict[str, Any], arguments: argparse.Namespace, on_bench: bool
) -> tuple[Settings, Parameters2]:
    held = whole.parameters
    kept = held.settings.accel_m_s2 > 0 and not arguments.replace
    values = overlay(settings_in(whole) if kept else {}, given)
    values.pop("now", None)
    if not values.get("satellite"):  # it is the same spacecraft after --replace
        values["satellite"] = text_of(held.satellite) or None
    try:
        settings = Settings(**values)
    except SettingsError as error:
        raise SettingsError(
            f"{error}{' (the settings on board count too, unless --replace)' * kept}"
        ) from None
    limit_m_s, housekeeping_s = arguments.delta_v_limit, arguments.housekeeping
    if housekeeping_s is None:
        housekeeping_s = held.housekeeping_s if kept else 0 if on_bench else DEFAULT_HOUSEKEEPING_S
    # The limit outlasts --replace: lifting it should take saying so.
    limit_m_s = held.delta_v_limit_m_s if limit_m_s is None else limit_m_s
    wanted = parameters_of(settings, limit_m_s, housekeeping_s)
    if kept and not given.keys() & {"pc_model", "return_to", "return_within", "reserve", "max_slew"}:
        wanted.options = whole.options  # a state of version 1 has none, and sending them is no change
    return settings, wanted


def _sendable(
    inputs: list[Conjunction | Rejected], settings: Settings, clock: Instant | None
) -> list[Conjunction]:
    """Oldest first. What is wrong with the others goes to standard error."""
    messages = []
    for given, plan in zip(inputs, plan_dodges(inputs, settings), strict=True):
        diagnose(plan)
        if plan.status == "rejected" or not plan.conjunction or isinstance(given, Rejected):
            continue
        if cause := impossible_date(given, clock):
            console.warn(f"rejected: {cause}")
        elif given.tca and given.created:
            # --hbr is applied on board.
            messages.append(replace(plan.conjunction, hbr_m=given.hbr_m, warnings=plan.warnings))
        else:
            console.warn(
                f"rejected: {given.source}: only a CDM with a TCA and a CREATION_DATE can be uplinked"
            )
    if len(satellites := {identity(message.primary) for message in messages}) > 1:
        raise UserError(
            f"nothing was sent: they are about {len(satellites)} satellites; pick one with --satellite"
        )
    return sorted(messages, key=lambda message: message.created or Instant(0))


def _remember_satellite(parameters: Parameters, message: Conjunction) -> None:
    """From now on a message about another satellite is rejected, rather than dodged by this one."""
    name = identity(message.primary)
    set_text(parameters.satellite, name)
    if text_of(parameters.satellite) != name or name == identity(message.secondary):
        set_text(parameters.satellite, "")  # it would not pick the satellite out


def _included_burn(message: Conjunction, burns: list[BurnReport], told: int | None, on_bench: bool) -> int:
    """A burn counted twice, or not at all, moves the satellite by kilometres; so this never guesses."""
    ended = [burn for burn in burns if message.created and burn.end_us <= message.created.tai_us]
    latest = ended[-1].burn if ended else burns[0].burn - 1 if burns else 0
    if told is not None or on_bench or not latest:
        return min(told or 0, latest)
    when = f" at {wording.utc(Instant(ended[-1].end_us))}" if ended else ""
    question = f"{message.id} was created after burn {latest} ended{when}"
    if not sys.stdin.isatty():
        raise UserError(
            f"{question}; pass --includes-burn N, the last burn that its orbit includes, or 0 for none"
        )
    print(
        wording.printable(f"{question}. The last burn that its orbit includes (0 for none): "),
        end="",
        file=sys.stderr,
        flush=True,
    )
    answer = sys.stdin.readline().strip()
    if not (answer.isdecimal() and int(answer) <= latest):
        raise UserError(f"{message.id}: the answer must be a number from 0 to {latest}")
    return int(answer)


def _answers(
    session: Session, seen: Picture, messages: list[Conjunction], told: int | None
) -> list[tuple[Conjunction, int]]:
    """Each message with the last burn that it includes, less those for which that is not known."""
    answers = []
    if told and told > (last := seen.housekeeping.last_burn):
        flown = f"the last one flown is {last}" if last else "none has been flown"
        raise UserError(f"--includes-burn {told}: there is no such burn; {flown}")
    for message in messages:
        try:
            answers.append((message, _included_burn(message, seen.burns, told, session.on_bench)))
        except UserError as error:
            console.warn(f"not sent: {error}")
    return answers


def _screened(
    answers: list[tuple[Conjunction, int]], earlier: list[Alert2], seen: Picture, screen: Screen
) -> list[tuple[Conjunction, int]]:
    """Each without any burn that is still to fly, less those for which that is in doubt."""
    ends_us, screened = {burn.burn: burn.end_us for burn in seen.burns}, []
    for each in earlier:
        screen.remember(conjunction_in(each), ends_us.get(each.alert.includes_burn, -NEVER_US))
    for message, included in answers:
        try:
            screened.append((screen.read(message, ends_us.get(included, -NEVER_US)), included))
        except Doubt as doubt:
            console.warn(f"not sent: {doubt}")
            continue
        for notice in screened[-1][0].warnings[len(message.warnings) :]:
            console.warn(f"warning: {message.id}: {notice.message} [{notice.code}]")
    return screened


def _warn_of_slips(settings: Settings, held: list[Alert2], sent: list[Conjunction]) -> None:
    """Settings act on the messages that are held, too. Those that are being sent have had their say."""
    radii_m = [each.alert.conjunction.hbr_m for each in held] or [0.0]
    said = {notice for message in sent for notice in message.warnings}
    for notice in setting_slips(settings) + radius_slips(settings, max(radii_m) or None):
        if notice not in said:
            console.warn(f"warning: {notice.message} [{notice.code}]")


def _send(session: Session, message: Conjunction, settings: Settings, included: int) -> int:
    if session.on_bench and message.created and message.created > session.time:
        session.run_until(message.created)
    try:
        # Always with its eclipses: a held message cannot be sent again if --no-eclipse-thrust is set later.
        session.alert(alert_of(message, replace(settings, no_eclipse_thrust=True), included))
    except Refused as refused:
        repeated = refused.refusal == Refusal.NOT_NEWER
        console.say(f"{message.id}: {'not needed' if repeated else 'REFUSED'}: {refused}")
        return 0 if repeated else 1
    console.say(f"{message.id}: held on board")
    return 0


def run(arguments: argparse.Namespace) -> int:
    """Everything is checked, and every question asked, before anything on board is changed."""
    given, inputs = options.given_settings(arguments), list(read(arguments.paths))
    with linking.operator_session(arguments) as session:
        held = session.parameters()
        settings, wanted = _merge(held, given, arguments, session.on_bench)
        if not session.extended:
            older.fit(wanted, console.warn)
            settings = replace(settings, pc_model="chan" if settings.pc_model == "chan" else "exact")
        seen = picture(session)
        messages = _sendable(inputs, settings, None if session.on_bench else session.time)
        on_board = held_messages(session, seen.events)
        _warn_of_slips(settings, on_board, messages)
        if answers := _answers(session, seen, messages, arguments.includes_burn):
            # A log may be shared, or outlast a wiped state; then it is not about what is held.
            earlier = logged_messages(session.log_path) if seen.events or seen.burns else []
            answers = _screened(
                answers, earlier + on_board, seen, Screen(settings, linking.includes_plan(arguments))
            )
        if arguments.paths and not answers:
            raise UserError("there is no message to send, so nothing on board was changed")
        if answers and settings.satellite is None:
            _remember_satellite(wanted.parameters, answers[0][0])
        if bytes(wanted) != bytes(held):
            session.set_parameters(wanted)
            console.say("The parameters are set.")
        codes = [_send(session, message, settings, included) for message, included in answers]
        show_events(session)
    return console.BAD_INPUT if len(answers) < len(inputs) else max(codes, default=0)
