"""Write one self-contained HTML page: the decision first, then the charts behind it.

Several messages about one event show how it moved, and the newest decides. Several events get a table.
With --together, the page is that of the one schedule that the satellite would fly.

example:
  backsweep report alerts/ --thrust 0.015 --mass 40 --out today.html

exit code: as for `backsweep plan`, over each event's newest message
"""

import argparse
from pathlib import Path

from ground.api.results import EXIT_CODES
from ground.cli import console, options, schedule_output
from ground.cli.plan import diagnose
from ground.kernel.files import write_atomically
from ground.outputs import charts, schedules, wording
from ground.planning.planner import plan_all
from ground.readers import Inputs
from ground.report.events import gather
from ground.report.pages import decision_page, schedule_page
from ground.scheduling.together import plan_together


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help=options.PATHS_HELP)
    parser.add_argument("--out", required=True, type=Path, metavar="FILE.html", help="the page to write")
    options.add_together(parser)
    options.add_settings(parser)


def run(arguments: argparse.Namespace) -> int:
    settings, inputs = options.settings_from(arguments), Inputs(arguments.paths)
    options.check_output(arguments.out, [*arguments.paths, arguments.config])
    charts.require()
    if arguments.together:
        schedule = plan_together(inputs, settings)
        schedule_output.diagnose(schedule)
        write_atomically(arguments.out, schedule_page(schedule, settings))
        console.say(": ".join(schedules.headline(schedule, settings)))
        console.say(f"Wrote {arguments.out}")
        return EXIT_CODES[schedule.status]
    plans = list(console.with_progress(plan_all(inputs, settings), lambda: inputs.fraction, "planning"))
    for plan in plans:
        diagnose(plan)
    events = gather(plans, settings)
    write_atomically(arguments.out, decision_page(events, settings))
    console.say(": ".join(wording.headline(events[0].plan, settings)))
    console.say(f"Wrote {arguments.out}" + (f", with {len(events):,} events" if len(events) > 1 else ""))
    rejections = (plan for plan in plans if plan.status == "rejected")
    return max(EXIT_CODES[plan.status] for plan in (*rejections, *(event.plan for event in events)))
