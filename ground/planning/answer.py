"""The flight planner's answer, in words and Python objects."""

import math

from ground.api.conjunction import COVARIANCE_CODES, RADIUS_CODES, Conjunction, Notice
from ground.api.results import Plan, Status
from ground.api.settings import Settings
from ground.kernel.packets import STATUS_TEXT
from ground.kernel.packets import Status as FlightStatus
from ground.kernel.planner import Answer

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

PC_TOLERANCE = 1.01
"""Times the target: an exact Pc within this is not held against Chan's formula."""

_CURES = {
    FlightStatus.DOES_NOT_FIT: "lower --nodes-per-orbit, --horizon or --lead",
    FlightStatus.NO_COVARIANCE: "use a --miss target alone",
    FlightStatus.NO_RADIUS: "pass --hbr, or use a --miss target alone",
}
_CAUSE_CODES = {FlightStatus.NO_COVARIANCE: COVARIANCE_CODES, FlightStatus.NO_RADIUS: RADIUS_CODES}


def refusal(status: FlightStatus, conjunction: Conjunction) -> str:
    """Why the flight code would not plan a conjunction: the file, the cause and the cure."""
    codes = _CAUSE_CODES.get(status, ())
    causes = [notice.cause or notice.message for notice in conjunction.warnings if notice.code in codes]
    if status == FlightStatus.NO_RADIUS and not causes:
        causes = ["the message gives none"]
    cause = STATUS_TEXT[status] + "".join(f" ({cause})" for cause in causes[:1])
    return f"{conjunction.source or conjunction.id}: {cause}" + (
        f"; {_CURES[status]}" if status in _CURES else ""
    )


def _notices(answer: Answer, status: Status, settings: Settings) -> tuple[Notice, ...]:
    notices: tuple[Notice, ...] = ()
    if answer.covariance_clipped:
        text = "the covariance is not positive definite in the B-plane, so its eigenvalues were clipped"
        notices += (Notice("covariance_clipped", text),)
    if answer.below_trigger:
        notices += (Notice("below_trigger", "the target is not met, but Pc is below --trigger-pc"),)
    if answer.fell_back and status == "planned":
        text = "the greedy rule cannot reach the target in time, so this is the optimal burn"
        notices += (Notice("greedy_fell_back", text),)
    if (
        settings.method == "fuel"
        and status != "safe"
        and (settings.lead or 0) > settings.horizon * answer.period_s
    ):
        text = f"--lead is beyond --horizon, so thrust starts within {settings.horizon:g} orbits"
        notices += (Notice("lead_beyond_horizon", text),)
    if settings.pc_model == "chan" and status in ("safe", "planned"):
        limit = max(settings.target_pc or 1, (settings.trigger_pc or 0) if status == "safe" else 0)
        if (answer.verified.pc or 0.0) > PC_TOLERANCE * limit:
            text = f"Chan's formula meets the target, but the exact Pc is {answer.verified.pc:.2g}"
            notices += (Notice("chan_optimistic", text),)
    return notices


def interpret(
    answer: Answer, conjunction: Conjunction, settings: Settings, time_left_s: float | None
) -> Plan:
    flight_status = answer.status
    status = STATUSES.get(flight_status)
    if status is None:
        return Plan(
            conjunction.id, "rejected", refusal(flight_status, conjunction), conjunction.warnings, conjunction
        )
    if status == "unsupported":
        advice = f"{STATUS_TEXT[flight_status]}; assess it with a 3-D or Monte Carlo method"
        return Plan(
            conjunction.id, status, advice, conjunction.warnings, conjunction, 0.0, 0.0, answer.before
        )

    reason = None if status in ("safe", "planned") else STATUS_TEXT[flight_status]
    missed_tca = status in ("too_late", "unreachable") and time_left_s is not None and time_left_s <= 0
    if missed_tca:
        reason = "the time of closest approach has passed"
    elif status == "too_late":
        reason = "the last moment to command the burn has passed" if settings.warm_up else reason
        reason = f"{reason}; the burn needed to start {answer.needed_lead_s:.0f} s before TCA"
    lead_time_s, wait_s = answer.lead_time_s, None
    if time_left_s is not None and lead_time_s:
        wait_s = max(time_left_s - lead_time_s - settings.warm_up, 0.0)
    return Plan(
        conjunction.id,
        status,
        reason,
        conjunction.warnings + _notices(answer, status, settings),
        conjunction,
        lead_time_s,
        answer.delta_v_m_s,
        answer.before,
        answer.predicted,
        answer.verified,
        answer.segments,
        wait_s,
        math.degrees(answer.max_slew_rad_s),
        answer.period_s,
        answer.sigmas_m,
        missed_tca,
    )
