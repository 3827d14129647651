"""The flight planner's answer, in words and Python objects."""

import math
import struct

from flight.dynamics.burn import Burn
from flight.language import offset
from flight.limits import MAX_SEGMENTS
from flight.planning import records
from flight.status import STATUS_TEXT
from flight.status import Status as FlightStatus
from ground.conjunction import Conjunction, Notice
from ground.results import Outcome, PackedSegments, Plan, Status
from ground.settings import Settings

STATUSES: dict[FlightStatus, Status] = {
    FlightStatus.SAFE: "safe",
    FlightStatus.PLANNED: "planned",
    FlightStatus.TOO_LATE: "too_late",
    FlightStatus.UNREACHABLE: "unreachable",
    FlightStatus.TOO_SLOW: "unsupported",
    FlightStatus.TOO_LONG: "unsupported",
    FlightStatus.NO_ENCOUNTER: "unsupported",
}
"""Any other status rejects the input."""

PASSED = "the time of closest approach has passed"
PC_TOLERANCE = 1.01
"""Times the target: an exact Pc within this is not held against Chan's formula."""

_CURES = {
    FlightStatus.DOES_NOT_FIT: "lower --nodes-per-orbit, --horizon or --lead",
    FlightStatus.NO_COVARIANCE: "use a --miss target alone",
    FlightStatus.NO_RADIUS: "pass --hbr, or use a --miss target alone",
}
_CAUSE_CODES = {FlightStatus.NO_COVARIANCE: "covariance_", FlightStatus.NO_RADIUS: "hbr_"}
_OUTCOMES = struct.Struct("18d")
_OUTCOMES_AT = offset(records.Summary, "before")
_SEGMENTS_AT = offset(records.Plan, "burn") + offset(Burn, "segments")


def refusal(status: FlightStatus, conjunction: Conjunction) -> str:
    """Why the flight code would not plan a conjunction: the file, the cause and the cure."""
    prefix = _CAUSE_CODES.get(status)
    causes = [
        notice.message.removesuffix("; pass --hbr")
        for notice in conjunction.warnings
        if prefix and notice.code.startswith(prefix)
    ]
    if status == FlightStatus.NO_RADIUS and not causes:
        causes = ["the message gives none"]
    cause = STATUS_TEXT[status] + "".join(f" ({cause})" for cause in causes[:1])
    return f"{conjunction.source or conjunction.id}: {cause}" + (
        f"; {_CURES[status]}" if status in _CURES else ""
    )


def outcome(miss_m: float, smd: float, pc: float, shift_s: float, minor_m: float, major_m: float) -> Outcome:
    return Outcome(miss_m, smd if smd >= 0 else None, pc if pc >= 0 else None, shift_s, (minor_m, major_m))


def _notices(summary: records.Summary, status: Status, settings: Settings) -> tuple[Notice, ...]:
    notices: tuple[Notice, ...] = ()
    if summary.covariance_clipped:
        text = "the covariance is not positive definite in the B-plane, so its eigenvalues were clipped"
        notices += (Notice("covariance_clipped", text),)
    if summary.below_trigger:
        notices += (Notice("below_trigger", "the target is not met, but Pc is below --trigger-pc"),)
    if summary.fell_back and status == "planned":
        text = "the greedy rule cannot reach the target in time, so this is the optimal burn"
        notices += (Notice("greedy_fell_back", text),)
    if (
        settings.method == "fuel"
        and status != "safe"
        and (settings.lead or 0) > settings.horizon * summary.period_s
    ):
        text = f"--lead is beyond --horizon, so thrust starts within {settings.horizon:g} orbits"
        notices += (Notice("lead_beyond_horizon", text),)
    if settings.pc_model == "chan" and status in ("safe", "planned"):
        limit = max(settings.target_pc or 1, (settings.trigger_pc or 0) if status == "safe" else 0)
        if summary.verified.pc > PC_TOLERANCE * limit:
            text = f"Chan's formula meets the target, but the exact Pc is {summary.verified.pc:.2g}"
            notices += (Notice("chan_optimistic", text),)
    return notices


def interpret(
    answer: records.Plan, conjunction: Conjunction, settings: Settings, time_left_s: float | None
) -> Plan:
    summary = answer.summary
    flight_status = summary.status
    status = STATUSES.get(flight_status)
    if status is None:
        return Plan(
            conjunction.id, "rejected", refusal(flight_status, conjunction), conjunction.warnings, conjunction
        )
    figures = _OUTCOMES.unpack_from(summary, _OUTCOMES_AT)
    before = outcome(*figures[:6])
    if status == "unsupported":
        advice = f"{STATUS_TEXT[flight_status]}; assess it with a 3-D or Monte Carlo method"
        return Plan(conjunction.id, status, advice, conjunction.warnings, conjunction, 0.0, 0.0, before)

    reason = None if status in ("safe", "planned") else STATUS_TEXT[flight_status]
    if status in ("too_late", "unreachable") and time_left_s is not None and time_left_s <= 0:
        reason = PASSED
    elif status == "too_late":
        reason = "the last moment to command the burn has passed" if settings.warm_up else reason
        reason = f"{reason}; the burn needed to start {summary.needed_lead_s:.0f} s before TCA"
    lead_time_s, size = summary.lead_time_s, PackedSegments.LAYOUT.size
    wait_s = None
    if time_left_s is not None and lead_time_s:
        wait_s = max(time_left_s - lead_time_s - settings.warm_up, 0.0)
    packed = memoryview(answer).cast("B")[
        _SEGMENTS_AT + answer.burn.first * size : _SEGMENTS_AT + MAX_SEGMENTS * size
    ]
    return Plan(
        conjunction.id,
        status,
        reason,
        conjunction.warnings + _notices(summary, status, settings),
        conjunction,
        lead_time_s,
        summary.delta_v_m_s,
        before,
        outcome(*figures[6:12]),
        outcome(*figures[12:]),
        PackedSegments(packed.tobytes()),
        wait_s,
        math.degrees(summary.max_slew_rad_s),
        summary.period_s,
        (summary.sigma_minor_m, summary.sigma_major_m) if summary.sigma_major_m else None,
    )
