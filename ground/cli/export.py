"""Write one conjunction's manoeuvred orbit as an OEM, or its burn as an OPM (CCSDS 502.0, KVN).

examples:
  backsweep export alert.cdm --thrust 0.015 --mass 40 --format opm --out burn.opm
  backsweep export alert.cdm --accel 3.75e-4 --format oem --ephemeris precise.oem --out dodge.oem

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
from ground.cli import console, options
from ground.cli.plan import diagnose
from ground.export import agreement, ephemeris, kvn, oem, opm, overlay, remarks
from ground.export.track import Track
from ground.kernel.files import write_atomically
from ground.outputs import wording
from ground.planning import planner
from ground.readers import read
from ground.readers.inputs import STANDARD_INPUT

_STDIN, _STDOUT = 0, 1


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="CDM", help="a file with one message, or - for standard input")
    parser.add_argument(
        "--format", required=True, type=str.lower, choices=("oem", "opm"), help="the orbit, or the burn"
    )
    parser.add_argument("--out", required=True, metavar="FILE", help="the file to write")
    parser.add_argument(
        "--ephemeris", metavar="FILE.oem", help="your own orbit without the burn, to add the burn to"
    )
    options.add_settings(parser)


def run(arguments: argparse.Namespace) -> int:
    settings = options.settings_from(arguments)
    _check_files(arguments)
    plan = planner.plan(_only_message(arguments.path), settings)
    diagnose(plan)
    if plan.status == "unsupported":
        console.warn(f"{plan.id}: {wording.verdict(plan)}: {plan.reason}; nothing was written")
    if plan.status in ("rejected", "unsupported"):
        return EXIT_CODES[plan.status]

    track = Track(plan, settings)
    notices: tuple[Notice, ...] = ()
    if arguments.format == "opm":
        notices, lines = opm.notices(settings, track), opm.write(plan, settings, track)
    elif arguments.ephemeris is None:
        lines = oem.write(plan, settings, track)
    else:
        precise = ephemeris.read(arguments.ephemeris)
        notices = agreement.check(precise, plan, track)
        lines = overlay.write(plan, settings, track, precise, plan.warnings + notices)
    diagnose(replace(plan, warnings=notices))
    if EXIT_CODES[plan.status]:
        console.warn(f"warning: {plan.id}: {plan.reason} [{plan.status}]")
    tell = console.warn if console.same_file(arguments.out, _STDOUT) else console.say
    write_atomically(Path(arguments.out), kvn.encode(lines))
    tell(f"{arguments.out}: {_summary(plan, settings, track)}")
    return EXIT_CODES[plan.status]


def _check_files(arguments: argparse.Namespace) -> None:
    if arguments.ephemeris is not None and arguments.format != "oem":
        raise UserError("--ephemeris is for --format oem; an OPM starts from the message's state")
    if os.path.isdir(arguments.path):
        raise UserError(f"{arguments.path}: this is a folder; export takes one message, so name its file")
    if arguments.out in ("", "-") or os.path.isdir(arguments.out):
        raise UserError(f"--out {arguments.out!r} is not a file; name one, or /dev/stdout")
    message = _STDIN if arguments.path == STANDARD_INPUT else arguments.path
    inputs = {"message": message, "ephemeris": arguments.ephemeris, "settings file": arguments.config}
    for role, path in inputs.items():
        if path is not None and os.path.isfile(arguments.out) and console.same_file(arguments.out, path):
            raise UserError(f"--out {arguments.out} would overwrite the {role}; choose another name")


def _only_message(path: str) -> Conjunction | Rejected:
    found = list(islice(read([path]), 2))
    if any(isinstance(one, Conjunction) and one.tca is None for one in found):
        raise UserError(f"{path}: a table has no dates, which an orbit file needs; give one CDM")
    if len(found) != 1:
        held = "several messages" if found else "no message"
        raise UserError(f"{path}: it holds {held}; export takes one, in a file of its own")
    return found[0]


def _summary(plan: Plan, settings: Settings, track: Track) -> str:
    miss = f"miss {wording.distance(track.outcome.miss_m)}, {remarks.probability(track.outcome, settings)}"
    if plan.start is None:
        return f"{remarks.verdict(plan)}; {miss}"
    burn = f"{wording.speed(plan.delta_v_m_s or 0.0)} from {wording.utc(plan.start)}"
    return f"{remarks.verdict(plan)}; {burn}; planned {miss}"
