"""Telemetry in words."""

from typing import Any

from ground.coordinates.times import Instant
from ground.kernel.codec import text_of
from ground.kernel.packets import (
    EPISODE_TEXT,
    HOMECOMING_TEXT,
    REFUSAL_TEXT,
    STANDING_TEXT,
    STATUS_TEXT,
    Curvature,
    Entry,
    Episode,
    EventDetail,
    EventReport,
    Health,
    Mode,
    Outlook,
    Standing,
    Status,
)
from ground.outputs import wording
from ground.planning.models import NEGLIGIBLE_PC, TOLERATED_RATIO

DOUBT = "the straight-line Pc does not hold for this message, and the true risk may be higher"
MODES = {
    Mode.DISABLED: "DISABLED: it holds messages, but neither plans nor thrusts (see `backsweep mode`)",
    Mode.PASSIVE: "PASSIVE: it plans and reports, but will not thrust",
    Mode.ACTIVE: "ACTIVE: it will thrust by itself",
}

GRAVE = (
    Episode.MISSED,
    Episode.LET_GO,
    Episode.UNJUDGED,
    Episode.UNCERTAIN,
    Episode.DROPPED,
    Episode.STATE_LOST,
    Episode.STORAGE_FAILED,
    Episode.CLOCK_UNSURE,
)


def refusal_text(failure: Any) -> str:
    status = Status(failure.planner_status)
    return REFUSAL_TEXT[failure.refusal] + ("" if status == Status.WORKING else f": {STATUS_TEXT[status]}")


def risk(miss_m: float, pc: float, curved: float = -1.0, curvature: Curvature = Curvature.IGNORED) -> str:
    """Negative figures are unknown. Both probabilities are given where they differ, the decider first."""
    figures = [f"Pc {wording.probability(pc)}"] * (pc >= 0)
    if min(pc, curved) >= 0 and max(pc, curved) > max(NEGLIGIBLE_PC, TOLERATED_RATIO * min(pc, curved)):
        both = [(curved, wording.CURVED), (pc, wording.STRAIGHT)]
        by_curves = curvature == Curvature.ALONE or (curvature == Curvature.BOTH and curved > pc)
        (first, model), (second, other) = both if by_curves else both[::-1]
        figures = [f"Pc {wording.probability(first)} {model} ({wording.probability(second)} {other})"]
    return (
        ", ".join(figures + [f"miss {wording.distance(miss_m)}"] * (miss_m >= 0))
        or "the objects no longer meet"
    )


def episode(entry: Entry) -> str:
    text = EPISODE_TEXT[entry.episode].format(value=entry.value)
    if entry.event:
        pc = f" (Pc {wording.probability(entry.value)})" if entry.value >= 0 else ""
        text = f"event {entry.event}, {text_of(entry.message_id)}: {text}{pc}"
    return text + f" ({entry.repeats + 1:,} times)" * bool(entry.repeats)


def feedback(health: Health) -> str:
    if not health.feedback:
        return "none, so commanded thrust is taken as delivered"
    if not health.measured:
        return "live, with firing time but no measured Δv"
    return f"live, with measured Δv; plans go by {health.thrust_level:.1%} of the nominal thrust"


def homecoming(outlook: Outlook) -> str:
    text = HOMECOMING_TEXT[outlook.homecoming]
    if not outlook.return_start_us:
        return text
    start, deadline = (wording.utc(Instant(us)) for us in (outlook.return_start_us, outlook.deadline_us))
    left = f"{wording.speed(outlook.return_delta_v_m_s)} from {start}"
    return (
        f"{text}: {left}, home by {deadline}"
        if outlook.deadline_us
        else f"{text}; the earlier one still flies {left}"
    )


def decision(
    report: EventReport, detail: EventDetail | None, at: Instant | None = None, active: bool = True
) -> str:
    """What the application makes of an event, and why; `at` is the on-board time, if it has moved on."""
    standing = report.standing
    detail = detail or EventDetail(
        status=Status(report.planner_status), pc_curved=-1.0, planned_pc_curved=-1.0
    )
    if standing == Standing.UNSUPPORTED:
        text = f"{STANDING_TEXT[standing]}: {STATUS_TEXT[detail.status]}"
        if report.start_us:
            text += f"; by the straight line, it burns from {wording.utc(Instant(report.start_us))}"
        return text
    if standing == Standing.UNASSESSED or (standing == Standing.VETOED and report.miss_m < 0):
        return STANDING_TEXT[standing]
    now = risk(report.miss_m, report.pc, detail.pc_curved, detail.curvature)
    then = risk(report.planned_miss_m, report.planned_pc, detail.planned_pc_curved, detail.curvature)
    if not report.start_us:
        covered = standing == Standing.BURN_PLANNED
        return f"{now}; " + (
            f"another event's burn brings it to {then}" if covered else STANDING_TEXT[standing]
        )
    start, speed = wording.utc(Instant(report.start_us)), wording.speed(report.delta_v_m_s)
    begun = at is not None and report.start_us <= at.tai_us
    if begun and not active:
        return f"{now}; the burn that was due at {start} IS NOT BEING FLOWN, as the mode is not active"
    burn = f"from {start}, burning" if begun else f"wait until {start}, then burn"
    burn += f" {speed} for {then}"
    return (
        f"{now}; {burn}" if standing == Standing.BURN_PLANNED else f"{now}; {STANDING_TEXT[standing]}: {burn}"
    )
