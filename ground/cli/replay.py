"""Fly CDMs through the flight application on a simulated clock, or run a link log again.

Each message is uplinked at its creation date, in active mode, and the clock runs past the last TCA.
A target behind --link must be on the bench: started without a key. It is wiped first.

examples:
  backsweep replay alerts/ --thrust 0.015 --mass 40 --log week.log
  backsweep replay alerts/ --thrust 0.015 --mass 40 --reserve 60 --dropout 400/350 --thrust-error -0.03
  backsweep replay week.log

exit code: 1 if an event is missed, or a log does not repeat; 2 for bad input
"""

import argparse
import json
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from ground.api.conjunction import Rejected
from ground.api.errors import UserError
from ground.api.settings import NoThrust, window_of
from ground.cli import console, linking, options
from ground.cli.console import say
from ground.cli.plan import diagnose
from ground.kernel.files import write_atomically
from ground.link import older
from ground.link.log import is_log
from ground.link.payloads import parameters_of
from ground.outputs import wording
from ground.readers import read
from ground.replay.faults import Thruster
from ground.replay.flying import IDEAL, Scenario, fly_all, sort_out
from ground.replay.outcome import Replay, as_dict, summary
from ground.replay.rerun import rerun
from ground.screening.screen import Screen

TIMEOUT_S = 30.0
MAX_THRUST_ERROR = 0.99


def _dropout(text: str) -> NoThrust:
    try:
        return window_of(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _add_scenario(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the thruster and the messages")
    group.add_argument(
        "--dropout",
        action="append",
        type=_dropout,
        metavar="FROM/TO",
        help="the thruster delivers nothing between these seconds before each TCA, or UTC times; repeatable",
    )
    group.add_argument(
        "--thrust-error",
        type=linking.between(float, -MAX_THRUST_ERROR, MAX_THRUST_ERROR),
        metavar="F",
        help="it delivers 1 + F times the nominal thrust, and reports its measured Δv (0)",
    )
    group.add_argument(
        "--includes-burns",
        action="store_true",
        help="each message includes the burns that ended before it was created",
    )
    linking.add_includes_plan(group)


def _scenario(arguments: argparse.Namespace) -> Scenario:
    return Scenario(Thruster(arguments.dropout or (), arguments.thrust_error), arguments.includes_burns)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help=f"{options.PATHS_HELP}; or one link log")
    parser.add_argument(
        "--json", action="store_true", help="one object: the Δv, the thrust and each event's outcome"
    )
    parser.add_argument("--out", type=Path, metavar="FILE.html", help="also write the timeline as a page")
    _add_scenario(parser)
    linking.add_delta_v_limit(parser)
    linking.add_link(parser, "none", TIMEOUT_S)
    options.add_settings(parser)


def show(replays: list[Replay]) -> None:
    for replay in replays:
        for day, lines in groupby(replay.timeline(), lambda line: wording.utc(line.time).split()[0]):
            say(f"{day} UTC" + (f", {replay.satellite}" if replay.satellite else ""))
            for time, kind, text in lines:
                lead = f"  {wording.utc(time).split()[1]}  {kind.upper() if kind == 'warning' else kind:<8} "
                for clause in text.split("; "):
                    say(lead + clause)
                    lead = " " * len(lead)
        say()
    say(summary(replays))


class _Result(NamedTuple):
    replays: list[Replay]
    fields: dict[str, Any]
    """More for `--json`."""
    remarks: list[str]
    """More for the page."""
    closing: str | None
    exit_code: int


def _from_log(arguments: argparse.Namespace) -> _Result:
    if (
        len(arguments.paths) > 1
        or arguments.link != "sim"
        or arguments.log
        or arguments.includes_plan
        or _scenario(arguments) != IDEAL
        or options.given_settings(arguments)
    ):
        raise UserError(
            "a link log holds its own commands and settings; replay it alone, without --link or --log"
        )
    replays, frames, difference, damaged, older_release = rerun(Path(arguments.paths[0]))
    remarks = [f"{len(damaged)} lines of the log are unreadable, from line {damaged[0]}"] if damaged else []
    for remark in remarks:
        console.warn(f"warning: {remark}")
    closing = f"The log replays to the same bytes: {frames:,} frames."
    if older_release:
        closing = f"The log is of the first release, and replays to the same answers: {frames:,} frames."
    if difference:
        cause = "; it is of the first release, which planned in another way" * older_release
        remarks.append(closing := f"The log DIFFERS after {frames:,} frames, at {difference}{cause}")
    fields = {"identical_frames": frames, "first_difference": difference}
    return _Result(replays, fields, remarks, closing, int(difference is not None and not older_release))


def _from_messages(arguments: argparse.Namespace) -> _Result:
    settings = options.settings_from(arguments)
    parameters = parameters_of(settings, arguments.delta_v_limit or 0.0)
    fleet = sort_out(read(arguments.paths), settings)
    shown = not arguments.json and console.streams_are_one()
    for plan in fleet.rejected + ([] if shown else [plan for plans in fleet.satellites for plan in plans]):
        diagnose(plan)
    replays, told = list[Replay](), linking.includes_plan(arguments)
    with linking.open_session(arguments.link, arguments.timeout, arguments.log) as session:
        if arguments.link != "sim":
            session.provision()
            session.parameters()
        session.extended = session.extended or arguments.link == "sim"
        if not session.extended:
            older.fit(parameters, console.warn)
        scenario = _scenario(arguments)._replace(new_screen=lambda: Screen(settings, told).read)
        if scenario.thruster != IDEAL.thruster:
            older.require(session, "--dropout" if arguments.dropout else "--thrust-error")
        flights = fly_all(session, fleet, settings, parameters, scenario)
        replays += console.with_progress(flights, lambda: len(replays) / len(fleet.satellites), "flying")
    unsent = [each for replay in replays for each in replay.unsent]
    for each in unsent:
        console.warn(f"not sent: {each.reason}")
    for name, notice in () if shown else (each for replay in replays for each in replay.screened):
        console.warn(f"warning: {name}: {notice.message} [{notice.code}]")
    left_out = [Rejected(plan.id, plan.reason or "") for plan in fleet.rejected] + unsent
    rejected = [{"id": each.id, "reason": each.reason} for each in left_out]
    remarks = [f"rejected: {each.reason}" for each in left_out]
    return _Result(replays, {"rejected": rejected}, remarks, None, console.BAD_INPUT if rejected else 0)


def run(arguments: argparse.Namespace) -> int:
    if arguments.out:
        options.check_output(arguments.out, [*arguments.paths, arguments.config, arguments.log])
    source = _from_log if any(map(is_log, arguments.paths)) else _from_messages
    replays, fields, remarks, closing, exit_code = source(arguments)
    if lost := sum(replay.story.lost_reports for replay in replays):
        remarks.append(f"{lost} reports were lost on the link, so the thrust shown may be incomplete")
        console.warn(f"warning: {remarks[-1]}")
    if arguments.out:
        from ground.report.pages import timeline_page

        write_atomically(arguments.out, timeline_page(replays, remarks))
    if arguments.json:
        print(json.dumps(as_dict(replays) | fields))
    else:
        show(replays)
        if closing:
            say(closing)
    return max(
        exit_code, int(any(ended.outcome == "missed" for replay in replays for ended in replay.endings))
    )
