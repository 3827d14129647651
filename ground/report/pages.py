"""Fills the templates. Jinja escapes every value, so a name in a message can only ever be text."""

from collections import Counter
from typing import Any

import jinja2

from ground.api.schedule import Schedule
from ground.api.settings import Settings
from ground.outputs import schedules, wording
from ground.planning.request import alert_time
from ground.replay.outcome import Replay, summary
from ground.report.events import RANKS, Event, standing_of

DETAILED_EVENTS = 12
"""The most urgent, which get charts. The table has them all."""
STANDINGS = {
    "too_late": "too late",
    "unreachable": "out of reach",
    "conflict": "in conflict",
    "planned": "burn",
    "doubtful": "doubtful",
    "unsupported": "cannot judge",
    "rejected": "rejected",
    "passed": "passed",
    "safe": "no burn",
}


def _render(template: str, **values: Any) -> bytes:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("ground.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    page = environment.get_template(template).render(wording=wording, **values)
    return page.encode(errors="replace")


def decision_page(events: list[Event], settings: Settings) -> bytes:
    from ground.report.figures import charts_of
    from ground.report.overview import overview

    counts = Counter(event.standing for event in events)
    return _render(
        "decision.html",
        events=events,
        charts=[charts_of(event, settings) for event in events[:DETAILED_EVENTS]],
        overviews=[
            overview(event.plan, [event.plan], settings) if event.plan.return_segments else None
            for event in events[:DETAILED_EVENTS]
        ],
        counts=[(standing, counts[standing]) for standing in RANKS if counts[standing]],
        standings=STANDINGS,
        standing_of=standing_of,
        settings=settings,
        as_of=lambda plan: plan.conjunction and alert_time(plan.conjunction, settings),
    )


def schedule_page(schedule: Schedule, settings: Settings) -> bytes:
    from ground.report.overview import overview

    plans = [event.plan for event in schedule.events]
    return _render(
        "schedule.html",
        schedule=schedule,
        schedules=schedules,
        chart=overview(schedules.leading_plan(schedule), plans, settings) if schedule.burns else None,
        standings=STANDINGS | {"planned": "dodged", "safe": "safe"},
        standing_of=standing_of,
        settings=settings,
    )


def timeline_page(replays: list[Replay], remarks: list[str]) -> bytes:
    """`remarks` are warnings about the whole replay."""
    return _render("timeline.html", replays=replays, remarks=remarks, summary=summary(replays))
