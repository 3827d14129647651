"""Say, for each conjunction, whether to burn, how late the burn can start, and what it costs.

examples:
  backsweep plan alert.cdm --thrust 0.015 --mass 40
  backsweep plan table.csv --accel 3.75e-4 --miss 2000 --method greedy --csv
  backsweep plan alerts/ --thrust 0.015 --mass 40 --together --return-to slot

exit code: 0 safe or planned; 1 too late, unreachable, in conflict or unsupported; 2 bad input
"""

import argparse
import json
import sys
from collections.abc import Hashable, Iterable, Iterator
from functools import partial
from typing import Any

from ground.api.results import EXIT_CODES, Plan
from ground.api.settings import Settings
from ground.cli import console, options, plan_formats, plan_text, schedule_output
from ground.cli.plan_formats import Printed
from ground.kernel.rows import RowBlock
from ground.planning.blocks import BlockPlanner
from ground.planning.jobs import Press, plan_inputs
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
    if text := plan_formats.diagnosis(plan):
        print(text, end="", file=sys.stderr)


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


def _as_plans(planner: BlockPlanner) -> Press[Printed]:
    return planner.plans


def _as_json(merged: bool, planner: BlockPlanner) -> Press[Printed]:
    return lambda block: [plan_formats.printed(list(planner.plans(block)), plan_formats.json_line, merged)]


def _as_csv(merged: bool, planner: BlockPlanner) -> Press[Printed]:
    known: dict[Hashable, Any] = {}

    def press(block: RowBlock) -> list[Printed]:
        from ground.cli.plan_blocks import printed_block  # it needs NumPy, which a few rows do not

        return [printed_block(planner, block, known, merged)]

    return press


def _show(inputs: Inputs, settings: Settings) -> int:
    already_shown, exit_code = console.streams_are_one(), 0

    def watched(plans: Iterable[Plan | Printed]) -> Iterator[Plan]:
        nonlocal exit_code
        for plan in plans:
            assert isinstance(plan, Plan)
            exit_code = max(exit_code, EXIT_CODES[plan.status])
            if not already_shown:
                diagnose(plan)
            yield plan

    with plan_inputs(inputs, settings, _as_plans) as plans:
        plan_text.show(watched(console.with_progress(plans, lambda: inputs.fraction, "planning")), settings)
    return exit_code


def _write(inputs: Inputs, settings: Settings, as_json: bool) -> int:
    line, press = (plan_formats.json_line, _as_json) if as_json else (plan_formats.csv_row, _as_csv)
    if not as_json:
        sys.stdout.write(plan_formats.csv_line(plan_formats.COLUMNS))
    merged, exit_code = console.streams_are_one(), 0
    with plan_inputs(inputs, settings, partial(press, merged)) as results:
        for result in console.with_progress(results, lambda: inputs.fraction, "planning"):
            printed = plan_formats.printed([result], line, merged) if isinstance(result, Plan) else result
            if printed.err:
                print(printed.err, end="", file=sys.stderr)
            sys.stdout.write(printed.out)
            exit_code = max(exit_code, printed.exit_code)
    return exit_code


def run(arguments: argparse.Namespace) -> int:
    if arguments.together:
        return _run_together(arguments)
    settings, inputs = options.settings_from(arguments), Inputs(arguments.paths)
    if arguments.json or arguments.csv:
        return _write(inputs, settings, arguments.json)
    return _show(inputs, settings)
