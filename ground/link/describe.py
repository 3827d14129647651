"""Telemetry in words."""

from typing import Any

from ground.coordinates.times import Instant
from ground.kernel.packets import REFUSAL_TEXT, STANDING_TEXT, STATUS_TEXT, EventReport, Standing, Status
from ground.outputs import wording

DOUBT = "the straight-line Pc does not hold for this message, and the true risk may be higher"


def refusal_text(failure: Any) -> str:
    status = Status(failure.planner_status)
    return REFUSAL_TEXT[failure.refusal] + ("" if status == Status.WORKING else f": {STATUS_TEXT[status]}")


def risk(miss_m: float, pc: float) -> str:
    figures = [f"Pc {wording.probability(pc)}"] * (pc >= 0) + [f"miss {wording.distance(miss_m)}"] * (
        miss_m >= 0
    )
    return ", ".join(figures) or "the objects no longer meet"


def decision(report: EventReport, at: Instant | None = None, active: bool = True) -> str:
    """What the application makes of an event, and why; `at` is the on-board time, if it has moved on."""
    standing = report.standing
    if standing == Standing.UNSUPPORTED:
        return f"{STANDING_TEXT[standing]}: {STATUS_TEXT[Status(report.planner_status)]}"
    if standing == Standing.UNASSESSED or (standing == Standing.VETOED and report.miss_m < 0):
        return STANDING_TEXT[standing]
    now, then = risk(report.miss_m, report.pc), risk(report.planned_miss_m, report.planned_pc)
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
