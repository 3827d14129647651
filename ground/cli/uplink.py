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
from contextlib import suppress
from typing import Any

from ground.api.config import overlay
from ground.api.conjunction import Conjunction, Rejected
from ground.api.errors import UserError
from ground.api.settings import Settings, SettingsError
from ground.cli import console, linking, options
from ground.cli.status import show_events
from ground.kernel.codec import text_of
from ground.kernel.packets import Parameters2, Refusal
from ground.link import older
from ground.link.payloads import parameters_of, settings_in
from ground.link.session import Overtaken, Refused
from ground.outputs import wording
from ground.readers import read
from ground.uplinking.batch import EVERY_BURN, Batch, Choices, Item

DEFAULT_HOUSEKEEPING_S = 600
MAX_MERGES = 8
MAX_HOUSEKEEPING_S = (1 << 16) - 1


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="*", metavar="PATH", help="a CDM, a folder of them, or - for standard input"
    )
    parser.add_argument(
        "--includes-burn",
        type=linking.between(int, 0, EVERY_BURN),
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
    if "mass" in given and not given.keys() & {"accel", "thrust"}:
        raise SettingsError(
            "--mass alone would change nothing, as only the acceleration is on board; add --thrust"
        )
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


def _ask(question: str, latest: int) -> int:
    if not sys.stdin.isatty():
        raise UserError(
            f"{question}; pass --includes-burn N, the last burn that its orbit includes, or 0 for none"
        )
    prompt = f"{question}. The last burn that its orbit includes (0 for none): "
    print(wording.printable(prompt), end="", file=sys.stderr, flush=True)
    answer = sys.stdin.readline().strip()
    if not (answer.isdecimal() and int(answer) <= latest):
        raise UserError(f"{question}; the answer must be a number from 0 to {latest}")
    return int(answer)


def _send(batch: Batch, item: Item) -> int:
    message = item.message
    try:
        batch.send(item)
    except Refused as refused:
        repeated = refused.refusal == Refusal.NOT_NEWER
        console.say(f"{message.id}: {'not needed' if repeated else 'REFUSED'}: {refused}")
        return 0 if repeated else 1
    console.say(f"{message.id}: held on board")
    return 0


def run(arguments: argparse.Namespace) -> int:
    """If someone else changes the parameters meanwhile, the merge is made again."""
    given, inputs = options.given_settings(arguments), list(read(arguments.paths))
    for _ in range(MAX_MERGES - 1):
        with suppress(Overtaken):
            return _uplink(arguments, given, inputs)
    return _uplink(arguments, given, inputs)


def _uplink(
    arguments: argparse.Namespace, given: dict[str, Any], inputs: list[Conjunction | Rejected]
) -> int:
    """Everything is checked, and every question asked, before anything on board is changed."""
    with linking.operator_session(arguments) as session:
        held = session.parameters()
        settings, wanted = _merge(held, given, arguments, session.on_bench)
        if not session.extended:
            older.fit(wanted, console.warn)
        batch = Batch(session, older.settings_for(session, settings), console.warn)
        batch.check(inputs)
        linking.warn_of_slips(settings, batch.held, [item.message for item in batch.items])
        choices = Choices(arguments.includes_burn, linking.includes_plan(arguments), _ask)
        batch.account_for_burns(choices, session.log_path)
        if arguments.paths and not batch.items:
            raise UserError("there is no message to send, so nothing on board was changed")
        batch.name_satellite(wanted.parameters)
        if bytes(wanted) != bytes(held):
            session.set_parameters(wanted)
            console.say("The parameters are set.")
        codes = [_send(batch, item) for item in batch.items]
        show_events(session)
    return console.BAD_INPUT if batch.causes else max(codes, default=0)
