"""A schedule for a person, and as CSV."""

import csv
import sys
from typing import Any

from ground.api.results import stamp
from ground.api.schedule import Schedule, ScheduledEvent
from ground.api.settings import Settings
from ground.cli.console import say, warn
from ground.cli.plan_formats import text_cell
from ground.outputs import schedules, wording

COLUMNS = (
    *("kind", "id", "status", "start", "end", "tca", "delta_v_m_s", "drift_m_per_day"),
    *("direction_r", "direction_t", "direction_n", "before_miss_m", "before_pc", "before_pc_curved"),
    *("verified_miss_m", "verified_pc", "verified_pc_curved", "warnings", "reason"),
)


def diagnose(schedule: Schedule) -> None:
    """Put the warnings, and the reasons for a rejection, on standard error."""
    if schedule.status == "rejected":
        for reason in [each.reason for each in schedule.rejected] or [schedule.reason or ""]:
            warn(f"rejected: {reason}")
    for notice in schedule.warnings:
        warn(f"warning: {notice.message} [{notice.code}]")


def write_csv(schedule: Schedule, settings: Settings) -> None:
    """A row for the whole, then one for each event, rejected input and burn."""
    writer = csv.DictWriter(sys.stdout, COLUMNS, extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    whole = schedule.as_dict()
    rows: list[dict[str, Any]] = [
        whole | {"kind": "schedule", "end": stamp(schedule.burns[-1].end) if schedule.burns else None},
        *(event | {"kind": "event", "id": event["ids"][-1]} for event in whole["events"]),
        *(each | {"kind": "input", "status": "rejected"} for each in whole["rejected"]),
    ]
    for row in rows:
        for name in ("before", "verified"):
            row |= {f"{name}_{figure}": value for figure, value in (row.get(name) or {}).items()}
        codes = " ".join(dict.fromkeys(notice["code"] for notice in row.get("warnings", ())))
        writer.writerow(
            row | {"id": text_cell(row.get("id")), "reason": text_cell(row["reason"]), "warnings": codes}
        )
    for start, end, (r, t, n), purpose in schedule.burns:
        burn = {"start": stamp(start), "end": stamp(end), "delta_v_m_s": settings.accel_m_s2 * (end - start)}
        writer.writerow(burn | {"kind": purpose, "direction_r": r, "direction_t": t, "direction_n": n})


def _cells(event: ScheduledEvent, settings: Settings) -> list[str]:
    plan = event.plan
    status = "safe? DOUBTFUL" if wording.is_doubtfully_safe(plan) else plan.status
    cells = [event.ids[-1], status + "!" * bool(plan.warnings), wording.utc(event.tca)]
    for outcome in (plan.before, plan.verified if plan.segments else None):
        cells += (
            [f"{outcome.miss_m:,.0f}", wording.deciding_probability(outcome, plan, settings)]
            if outcome
            else ["", ""]
        )
    return cells


def _show_events(schedule: Schedule, settings: Settings) -> None:
    headings = ["event", "status", "closest at", "miss m", "Pc", "miss after", "Pc after"]
    rows = [headings, *(_cells(event, settings) for event in schedule.events)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for cells, event in zip(rows, (None, *schedule.events), strict=True):
        padded = (
            c.rjust(w) if i > 2 else c.ljust(w) for i, (c, w) in enumerate(zip(cells, widths, strict=True))
        )
        say("  " + "  ".join(padded))
        for note in schedules.notes(event, settings) if event else ():
            say(f"      {note}")


def show(schedule: Schedule, settings: Settings) -> None:
    say(": ".join(schedules.headline(schedule, settings)))
    for rejected in schedule.rejected[1:]:
        say(f"REJECTED: {rejected.reason}")
    for notice in schedule.warnings:
        say(f"WARNING: {notice.message}")
    if not schedule.events:
        return
    say()
    for label, text in (*schedules.facts(schedule, settings), ("Target", wording.target(settings))):
        say(f"  {label:<14}{text}")
    say()
    _show_events(schedule, settings)
    if schedule.burns:
        say()
    for start, end, purpose in schedules.stretches(schedule.burns):
        cost = wording.speed(settings.accel_m_s2 * (end - start))
        say(f"  {purpose:<8}{wording.utc(start)}  {wording.duration(end - start):>12}  {cost:>10}")
