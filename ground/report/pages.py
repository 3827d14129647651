"""Fills the templates. Jinja escapes every value, so a name in a message can only ever be text."""

from collections import Counter
from typing import Any

import jinja2

from ground.api.settings import Settings
from ground.link.describe import risk
from ground.outputs import wording
from ground.planning.request import alert_time
from ground.replay.outcome import Replay, summary
from ground.report.events import RANKS, Event, standing_of

DETAILED_EVENTS = 12
"""The most urgent, which get charts. The table has them all."""
STANDINGS = {
    "too_late": "too late",
    "unreachable": "out of reach",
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

    counts = Counter(event.standing for event in events)
    return _render(
        "decision.html",
        events=events,
        charts=[charts_of(event, settings) for event in events[:DETAILED_EVENTS]],
        counts=[(standing, counts[standing]) for standing in RANKS if counts[standing]],
        standings=STANDINGS,
        standing_of=standing_of,
        settings=settings,
        as_of=lambda plan: plan.conjunction and alert_time(plan.conjunction, settings),
    )


def timeline_page(replays: list[Replay], remarks: list[str]) -> bytes:
    """`remarks` are warnings about the whole replay."""
    return _render("timeline.html", replays=replays, remarks=remarks, summary=summary(replays), risk=risk)
