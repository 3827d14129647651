"""Run a timing campaign on the flight software, and compare every answer with this computer's.

Without settings it plans greedy and optimal burns at 3.75e-4 m/s², to a 2 km miss and to Pc 1e-6.
A target behind a link must be on the bench: started without a key. Its state is wiped.

examples:
  backsweep-hil --target cortex-m7
  backsweep-hil conjunctions.csv --ssh pi@raspberrypi.local --plot latency.png
  backsweep-hil --link serial:/dev/ttyUSB0?baud=115200 --cases 20 --junit hil.xml

exit code: 1 for a broken budget, a mismatch, or a target that fails; 2 for bad input
"""

import argparse
import json
import sys
from collections.abc import Sequence
from dataclasses import replace
from operator import length_hint
from pathlib import Path

from flight.aot import targets as builds
from flight.aot.files import write_atomically
from ground.api.errors import UserError
from ground.api.settings import Settings
from ground.cli import console, linking, options
from ground.link.transports import PROGRAM_FORMS
from ground.outputs import charts
from ground.planning.planner import plan_all
from ground.readers import read
from ground.study import paper
from hil import budgets, campaign, cases, reporting
from hil.deploy import deploy
from hil.plot import latency_plot
from hil.targets import Emulated, Linked, Target

COUNTED_SAMPLE = 100


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="backsweep-hil",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument(
        "table", nargs="?", metavar="TABLE", help="conjunctions, as for `backsweep plan` (bundled ones)"
    )
    where = parser.add_mutually_exclusive_group(required=True)
    where.add_argument(
        "--target", choices=builds.NAMES, help="build for it, and count instructions under unicorn"
    )
    where.add_argument("--link", metavar="URL", help=f"time a running program: {PROGRAM_FORMS}")
    where.add_argument(
        "--ssh", metavar="USER@HOST", help="build for that Linux board, copy the program to it, and time it"
    )
    parser.add_argument("--budgets", metavar="FILE", help="TOML, with one `name = limit` a line")
    parser.add_argument(
        "--cases",
        type=linking.between(int, 1, 10**6),
        metavar="N",
        help=f"conjunctions to sample, the longest burns among them (all; {COUNTED_SAMPLE} with --target)",
    )
    parser.add_argument(
        "--plans-only", action="store_true", help="leave out the worst cases, steps and faults"
    )
    parser.add_argument(
        "--timeout",
        type=linking.between(float, linking.MIN_TIMEOUT_S, linking.MAX_TIMEOUT_S),
        default=15.0,
        metavar="S",
        help="for each of three tries (15)",
    )
    parser.add_argument("--json", action="store_true", help="print one object in place of the table")
    parser.add_argument("--junit", type=Path, metavar="FILE", help="also write JUnit XML")
    parser.add_argument(
        "--plot", type=Path, metavar="FILE", help="also draw the latencies: .png, .svg or .pdf"
    )
    options.add_settings(parser)
    return parser


def _variants(arguments: argparse.Namespace) -> list[Settings]:
    given = options.given_settings(arguments)
    thrust = {} if given.keys() & {"accel", "thrust", "mass"} else {"accel": paper.ACCEL_M_S2}
    aims: list[dict[str, float]] = (
        [{}] if given.keys() & {"miss", "pc", "pc_model"} else [{"miss": paper.MISS_M}, {"pc": paper.PC}]
    )
    methods = ["greedy"] if given.get("no_refine") else ["greedy", "optimal"]
    variants = [
        Settings(**{"method": method, **thrust, **aim, **given})
        for method in ([given["method"]] if "method" in given else methods)
        for aim in aims
    ]
    return variants + [replace(variants[-1], pc_model="both")] * (len(aims) > 1)


def _case_groups(arguments: argparse.Namespace) -> list[list[cases.Case]]:
    variants = _variants(arguments)
    inputs = (
        read([arguments.table]) if arguments.table else cases.bundled(arguments.cases or cases.BUNDLED_CASES)
    )
    groups = []
    for plan in plan_all(inputs, replace(variants[-1], return_to=None)):
        if plan.status == "rejected" or plan.conjunction is None:
            console.warn(f"left out: {plan.reason}")
        else:
            groups.append(cases.cases_of(plan.conjunction, variants))
    if not groups:
        raise UserError("there is no conjunction to run")
    return cases.sample(groups, arguments.cases or (COUNTED_SAMPLE if arguments.target else len(groups)))


def _check_outputs(arguments: argparse.Namespace) -> None:
    """Before a long campaign, rather than after it."""
    for path in filter(None, (arguments.junit, arguments.plot)):
        options.check_output(path, [arguments.table, arguments.budgets, arguments.config])
    if arguments.plot:
        charts.require()
        if arguments.plot.suffix[1:].lower() not in charts.FORMATS:
            raise UserError(f"--plot: the name must end in one of .{', .'.join(charts.FORMATS)}")


def _run(arguments: argparse.Namespace) -> int:
    limits, groups = budgets.load(arguments.budgets), _case_groups(arguments)
    _check_outputs(arguments)
    target: Target = (
        Emulated(arguments.target, arguments.timeout)
        if arguments.target
        else Linked(arguments.link or deploy(arguments.ssh), arguments.timeout)
    )
    results = campaign.Results(target, len(groups), limits)
    work = campaign.jobs(
        results, [case for group in groups for case in group], not arguments.plans_only, console.warn
    )
    left = iter(work)
    with target.session:
        campaign.run(
            results, console.with_progress(left, lambda: 1 - length_hint(left) / len(work), target.name)
        )

    if arguments.json:
        print(json.dumps(reporting.as_dict(results)))
    else:
        for line in reporting.as_lines(results):
            console.say(line)
    if results.failure and not (console.streams_are_one() and not arguments.json):
        console.warn(f"backsweep-hil: {results.failure}")
    if arguments.junit:
        write_atomically(arguments.junit, reporting.as_junit(results))
    if arguments.plot:
        write_atomically(arguments.plot, latency_plot(results, arguments.plot.suffix[1:].lower()))
    return 0 if results.ok else 1


def main(words: Sequence[str] | None = None) -> int:
    return console.guarded(
        "backsweep-hil", lambda: _run(_parser().parse_args(sys.argv[1:] if words is None else words))
    )
