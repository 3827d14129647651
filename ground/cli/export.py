"""Write the manoeuvred orbit as an OEM, the burn as an OPM, or both as an OCM (CCSDS 502.0).

examples:
  backsweep export alert.cdm --thrust 0.015 --mass 40 --isp 1500 --format opm --out burn.opm
  backsweep export alert.cdm --accel 3.75e-4 --format oem --ephemeris precise.oem --out dodge.oem
  backsweep export alert.cdm --accel 3.75e-4 --format ocm --ephemeris precise.oem --out dodge.ocm
  backsweep export alerts/ --accel 3.75e-4 --together --return-to slot --format oem --out week.oem

exit code: 0 safe or planned; 1 a best effort was written, or nothing as it is unsupported; 2 bad input
"""

import argparse
import os
from dataclasses import replace
from itertools import islice
from pathlib import Path

from ground.api.conjunction import Conjunction, Notice, Rejected
from ground.api.errors import UserError
from ground.api.results import EXIT_CODES, Plan
from ground.api.settings import Settings
from ground.cli import console, options, schedule_output
from ground.cli.plan import diagnose
from ground.export import agreement, kvn, ocm, oem, opm, overlay, remarks
from ground.export.ephemeris import layouts
from ground.export.ephemeris.model import Ephemeris
from ground.kernel.files import write_atomically
from ground.outputs import schedules, wording
from ground.planning import planner
from ground.planning.track import Track
from ground.readers import read
from ground.readers.inputs import STANDARD_INPUT, Inputs
from ground.scheduling.together import plan_together
from ground.screening import journal

_STDIN, _STDOUT = 0, 1


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="CDM", help="a file with one message, or - for standard input")
    parser.add_argument(
        "more", nargs="*", default=[], metavar="PATH", help="with --together: more files or folders"
    )
    parser.add_argument(
        "--format",
        required=True,
        type=str.lower,
        choices=("oem", "opm", "ocm"),
        help="the orbit, the burn, or both",
    )
    parser.add_argument("--out", required=True, metavar="FILE", help="the file to write")
    parser.add_argument(
        "--ephemeris",
        metavar="FILE",
        help="your own orbit without the burn, to add the burn to: an OEM in KVN or XML, or a modified ITC "
        "file. --format oem keeps its layout",
    )
    parser.add_argument(
        "--keyword",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="for an OCM: OPERATOR, OWNER, TRAJ_BASIS and the like; repeatable",
    )
    options.add_together(parser)
    options.add_settings(parser)


def run(arguments: argparse.Namespace) -> int:
    settings = options.settings_from(arguments)
    _check_files(arguments)
    return (_run_together if arguments.together else _run_alone)(arguments, settings)


def _run_alone(arguments: argparse.Namespace, settings: Settings) -> int:
    plan = planner.plan(_only_message(arguments.path), settings)
    diagnose(plan)
    if plan.status == "unsupported":
        console.warn(f"{plan.id}: {wording.verdict(plan)}: {plan.reason}; nothing was written")
    if plan.status in ("rejected", "unsupported"):
        return EXIT_CODES[plan.status]

    track, precise = Track(plan, settings), _precise(arguments)
    notices = agreement.check(precise, plan, track) if precise else ()
    if arguments.format == "opm":
        notices = opm.notices(settings, track)
    about = remarks.about(settings, track, plan.warnings + notices)
    diagnose(replace(plan, warnings=notices))
    if EXIT_CODES[plan.status]:
        console.warn(f"warning: {plan.id}: {plan.reason} [{plan.status}]")
    content = _content(arguments, about, settings, track, [track], precise)
    _write(arguments.out, content, _summary(plan, settings, track), track)
    return EXIT_CODES[plan.status]


def _run_together(arguments: argparse.Namespace, settings: Settings) -> int:
    schedule = plan_together([arguments.path, *arguments.more], settings)
    schedule_output.diagnose(schedule)
    if schedule.status == "rejected":
        return EXIT_CODES[schedule.status]
    ahead = [event for event in schedule.events if not event.passed] or schedule.events
    if unjudged := [event.plan for event in ahead if event.status == "unsupported"]:
        for plan in unjudged:
            console.warn(f"{plan.id}: {wording.verdict(plan)}: {plan.reason}; nothing was written")
        return EXIT_CODES["unsupported"]

    events, precise = [Track(event.plan, settings) for event in ahead], _precise(arguments)
    track = next(event for event in events if event.plan is schedules.leading_plan(schedule))
    if precise:
        notices = tuple(
            Notice(notice.code, f"{event.plan.id}: {notice.message}")
            for event in events
            for notice in agreement.check(precise, event.plan, event)
        )
    elif arguments.format == "opm":
        notices = opm.notices(settings, track)
    else:
        notices = tuple(agreement.among_messages(track, events))
    about = remarks.about_schedule(schedule, settings, track, events, schedule.warnings + notices)
    schedule_output.diagnose(replace(schedule, warnings=notices))
    if EXIT_CODES[schedule.status]:
        console.warn(f"warning: {schedule.reason} [{schedule.status}]")
    summary = remarks.schedule_verdict(schedule, settings)
    if schedule.start:
        summary += f"; {wording.speed(schedule.delta_v_m_s)} in all from {wording.utc(schedule.start)}"
        summary += f"; drift left: {wording.drift(schedule.drift_m_per_day)}"
    _write(arguments.out, _content(arguments, about, settings, track, events, precise), summary, track)
    return EXIT_CODES[schedule.status]


def _precise(arguments: argparse.Namespace) -> Ephemeris | None:
    return None if arguments.ephemeris is None else layouts.read(arguments.ephemeris)


def _content(
    arguments: argparse.Namespace,
    about: list[str],
    settings: Settings,
    track: Track,
    events: list[Track],
    precise: Ephemeris | None,
) -> bytes:
    if arguments.format == "opm":
        return kvn.encode(opm.write(about, settings, track))
    if arguments.format == "ocm":
        return kvn.encode(
            ocm.write(about, settings, track, events, precise, ocm.keywords_from(arguments.keyword))
        )
    if precise:
        return precise.rewrite(overlay.changes(track, precise), [*about, overlay.origin(settings, track)])
    return kvn.encode(oem.write(about, settings, track, events))


def _write(out: str, content: bytes, summary: str, track: Track) -> None:
    tell = console.warn if console.same_file(out, _STDOUT) else console.say
    write_atomically(Path(out), content)
    tell(f"{out}: {summary}")
    try:
        if track.arcs:
            journal.record(track)
    except OSError as error:
        console.warn(
            f"warning: `uplink` may not know this burn in a screened message, as no record is kept: {error}"
        )


def _check_files(arguments: argparse.Namespace) -> None:
    if arguments.ephemeris is not None and arguments.format == "opm":
        raise UserError("--ephemeris is for --format oem or ocm; an OPM starts from the message's state")
    if ocm.keywords_from(arguments.keyword) and arguments.format != "ocm":
        raise UserError("--keyword is for --format ocm; drop it, or change the format")
    if not arguments.together and os.path.isdir(arguments.path):
        raise UserError(f"{arguments.path}: this is a folder; name one message's file, or pass --together")
    if not arguments.together and arguments.more:
        raise UserError("export takes one message; pass --together for one schedule from several")
    if arguments.out in ("", "-") or os.path.isdir(arguments.out):
        raise UserError(f"--out {arguments.out!r} is not a file; name one, or /dev/stdout")
    files = Inputs([arguments.path, *arguments.more]).files()
    messages = [
        ("message", _STDIN if file == STANDARD_INPUT else file) for file in files if isinstance(file, str)
    ]
    for role, path in (*messages, ("ephemeris", arguments.ephemeris), ("settings file", arguments.config)):
        if path is not None and os.path.isfile(arguments.out) and console.same_file(arguments.out, path):
            raise UserError(f"--out {arguments.out} would overwrite the {role}; choose another name")


def _only_message(path: str) -> Conjunction | Rejected:
    found = list(islice(read([path]), 2))
    if any(isinstance(one, Conjunction) and one.tca is None for one in found):
        raise UserError(f"{path}: a table has no dates, which an orbit file needs; give one CDM")
    if len(found) != 1:
        held = "several messages" if found else "no message"
        raise UserError(f"{path}: it holds {held}; export takes one, or several with --together")
    return found[0]


def _summary(plan: Plan, settings: Settings, track: Track) -> str:
    miss = f"miss {wording.distance(track.outcome.miss_m)}, {remarks.probability(track.outcome, settings)}"
    if plan.start is None:
        return f"{remarks.verdict(plan)}; {miss}"
    burn = f"{wording.speed(plan.delta_v_m_s or 0.0)} from {wording.utc(plan.start)}"
    back = f"; return {wording.speed(plan.return_delta_v_m_s or 0.0)}" if plan.return_segments else ""
    drift = wording.drift(plan.drift_m_per_day or 0.0)
    return f"{remarks.verdict(plan)}; {burn}; planned {miss}{back}; drift left: {drift}"
