"""Say, for each conjunction, whether to burn, how late the burn can start, and what it costs.

examples:
  backsweep plan alert.cdm --thrust 0.015 --mass 40
  backsweep plan table.csv --accel 3.75e-4 --miss 2000 --method greedy --csv
  backsweep plan alerts/ --thrust 0.015 --mass 40 --together --return-to slot

exit code: 0 safe or planned; 1 too late, unreachable, in conflict or unsupported; 2 bad input
"""

import argparse
import json
from collections.abc import Iterable, Iterator

from ground.api.results import EXIT_CODES, Plan
from ground.cli import console, options, plan_formats, plan_text, schedule_output
from ground.planning.planner import plan_all
from ground.readers import Inputs
from ground.scheduling.together import plan_together


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help=options.PATHS_HELP)
    formats = parser.add_mutually_exclusive_group()
    formats.add_argument("--json", action="store_true", help="one object a line, with the thrust segments")
    formats.add_argument("--csv", action="store_true", help="a header and a row a conjunction")
    options.add_together(parser)
    options.add_settings(parser)


def diagnose(plan: Plan) -> None:
    """Put a plan's warnings, and the reason for a rejection, on standard error."""
    if plan.status == "rejected":
        console.warn(f"rejected: {plan.reason}")
    for notice in plan.warnings:
        console.warn(f"warning: {plan.id}: {notice.message} [{notice.code}]")


def _run_together(arguments: argparse.Namespace) -> int:
    settings = options.settings_from(arguments)
    schedule = plan_together(arguments.paths, settings)
    if arguments.json or arguments.csv or not console.streams_are_one():
        schedule_output.diagnose(schedule)
    if arguments.json:
        print(json.dumps(schedule.as_dict(), allow_nan=False))
    else:
        (schedule_output.write_csv if arguments.csv else schedule_output.show)(schedule, settings)
    return EXIT_CODES[schedule.status]


def run(arguments: argparse.Namespace) -> int:
    if arguments.together:
        return _run_together(arguments)
    settings, inputs = options.settings_from(arguments), Inputs(arguments.paths)
    for_a_person = not (arguments.json or arguments.csv)
    already_shown = for_a_person and console.streams_are_one()
    exit_code = 0

    def watched(plans: Iterable[Plan]) -> Iterator[Plan]:
        nonlocal exit_code
        for plan in plans:
            exit_code = max(exit_code, EXIT_CODES[plan.status])
            if not already_shown:
                diagnose(plan)
            yield plan

    plans = watched(console.with_progress(plan_all(inputs, settings), lambda: inputs.fraction, "planning"))
    if for_a_person:
        plan_text.show(plans, settings)
    else:
        (plan_formats.write_json if arguments.json else plan_formats.write_csv)(plans)
    return exit_code
