"""The flight planner's answer, in words and Python objects."""

from typing import Any

from ground.api.conjunction import COVARIANCE_CODES, RADIUS_CODES, Conjunction, Notice, is_message
from ground.api.results import Decider, Outcome, Plan, Status
from ground.api.settings import Settings
from ground.kernel.packets import STATUS_TEXT
from ground.kernel.packets import Status as FlightStatus
from ground.kernel.planner import Answer
from ground.planning.turns import turning

STATUSES: dict[FlightStatus, Status] = {
    FlightStatus.SAFE: "safe",
    FlightStatus.PLANNED: "planned",
    FlightStatus.TOO_LATE: "too_late",
    FlightStatus.UNREACHABLE: "unreachable",
    FlightStatus.TOO_SLOW: "unsupported",
    FlightStatus.TOO_LONG: "unsupported",
    FlightStatus.NO_ENCOUNTER: "unsupported",
    FlightStatus.BAD_COVARIANCE: "unsupported",
    FlightStatus.OPEN_ORBIT: "unsupported",
    FlightStatus.UNSETTLED: "unsupported",
}
"""Any other status rejects the input."""

SLOW = "slow_encounter"
BELOW_TRIGGER = Notice("below_trigger", "the target is not met, but Pc is below --trigger-pc")
RESERVE_SHORT = Notice(
    "reserve_short",
    "the target is reached, but there is no time for the whole of --reserve; a loss of thrust may miss it",
)
CHAN_OPTIMISTIC = "chan_optimistic"
NO_RETURN = "no_return"
RETURN_CURE = "raise --return-within, or allow more thrust"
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


def _lacking_covariance(conjunction: Conjunction) -> str:
    """What is wrong with a slow encounter's 6×6 covariances."""
    for name, body in (("the satellite", conjunction.primary), ("the other object", conjunction.secondary)):
        if body.covariance_rtn is None:
            return f"{name} has no usable covariance"
        if not any(body.covariance_rtn[6:]):
            return f"{name}'s has no velocity terms"
    return "one is not positive definite"


def _advice(answer: Answer, conjunction: Conjunction) -> str:
    """Why an encounter is unsupported, and what to do about it."""
    cause = STATUS_TEXT[answer.status]
    if answer.status == FlightStatus.BAD_COVARIANCE and answer.slow:
        return (
            f"a slow or long encounter needs both 6×6 covariances, but {_lacking_covariance(conjunction)}; "
            "ask for a message with both in full, or use a --miss target alone"
        )
    if answer.status == FlightStatus.BAD_COVARIANCE:
        return (
            "a position covariance is missing or too large, and curved orbits need both; "
            "ask for a corrected message, or go by the straight line alone with --pc-model exact"
        )
    if answer.status == FlightStatus.OPEN_ORBIT:
        cure = (
            "use a --miss target alone"
            if answer.slow
            else "go by the straight line alone with --pc-model exact"
        )
        return f"{cause}; check the states, or {cure}"
    if answer.status == FlightStatus.UNSETTLED:
        return f"{cause}; assess it with a Monte Carlo method"
    return f"{cause}; assess it with a 3-D or Monte Carlo method"


def decider(after: Outcome, slow: bool, conjunction: Conjunction, settings: Settings) -> Decider | None:
    if settings.miss is not None and settings.pc is None and settings.trigger_pc is None:
        return None
    model = settings.pc_model_for(is_message(conjunction))
    if model != "both":
        return model
    return "curved" if slow or (after.pc_curved or 0.0) > (after.pc or 0.0) else "exact"


def _fall_back_cause(answer: Answer, conjunction: Conjunction, settings: Settings) -> str:
    if answer.slow:
        return "the greedy rule does not apply to a slow encounter"
    if settings.pc_model_for(is_message(conjunction)) in ("exact", "chan") or not settings.target_pc:
        return "the greedy rule cannot reach the target in time"
    if (answer.before.pc or 0.0) <= settings.target_pc and answer.before.miss_m >= (settings.miss or 0.0):
        return "the greedy rule goes by the straight line, which needs no burn here"
    return "the greedy rule cannot reach the target in time, or not on curved orbits"


def chan_limit(safe: bool, settings: Settings) -> float:
    """The exact Pc above which Chan's formula was optimistic."""
    return PC_TOLERANCE * max(settings.target_pc or 1, (settings.trigger_pc or 0) if safe else 0)


def is_beyond_horizon(period_s: Any, settings: Settings) -> Any:
    """Whether `--lead` is, for one period or an array of them."""
    return (settings.lead or 0) > settings.horizon * period_s


def chan_message(pc: float) -> str:
    return f"Chan's formula meets the target, but the exact Pc is {pc:.2g}"


def chan_notices(after: Outcome, status: Status, settings: Settings) -> tuple[Notice, ...]:
    """For an outcome that was judged by Chan's formula."""
    if status not in ("safe", "planned") or (after.pc or 0.0) <= chan_limit(status == "safe", settings):
        return ()
    return (Notice(CHAN_OPTIMISTIC, chan_message(after.pc or 0.0)),)


def _notices(
    answer: Answer, status: Status, conjunction: Conjunction, settings: Settings
) -> tuple[Notice, ...]:
    notices: tuple[Notice, ...] = ()
    if answer.slow:
        text = "the encounter is slow or long, so its figures are for curved orbits, over the whole of it"
        notices += (Notice(SLOW, text),)
    if answer.covariance_clipped:
        text = "the covariance is not positive definite in the B-plane, so its eigenvalues were clipped"
        notices += (Notice("covariance_clipped", text),)
    if answer.below_trigger:
        notices += (BELOW_TRIGGER,)
    if answer.reserve_short:
        notices += (RESERVE_SHORT,)
    if answer.fell_back and status == "planned":
        text = f"{_fall_back_cause(answer, conjunction, settings)}, so this is the optimal burn"
        notices += (Notice("greedy_fell_back", text),)
    if settings.method == "fuel" and status != "safe" and is_beyond_horizon(answer.period_s, settings):
        text = f"--lead is beyond --horizon, so thrust starts within {settings.horizon:g} orbits"
        notices += (Notice("lead_beyond_horizon", text),)
    if settings.pc_model == "chan":
        notices += chan_notices(answer.verified, status, settings)
    if answer.stranded:
        text = (
            f"no return to the {settings.return_to} was found within {settings.return_within:g} orbits, "
            f"so the dodge's drift remains; {RETURN_CURE}"
        )
        notices += (Notice(NO_RETURN, text),)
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
        advice = _advice(answer, conjunction)
        return Plan(
            conjunction.id,
            status,
            advice,
            conjunction.warnings,
            conjunction,
            0.0,
            0.0,
            answer.before,
            slow=answer.slow,
            drift_m_per_day=0.0,
            return_delta_v_m_s=0.0,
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
    slew_deg_s, abrupt = turning((answer.segments, answer.return_segments), answer.max_slew_rad_s, settings)
    return Plan(
        conjunction.id,
        status,
        reason,
        conjunction.warnings + _notices(answer, status, conjunction, settings) + abrupt,
        conjunction,
        lead_time_s,
        answer.delta_v_m_s,
        answer.before,
        answer.predicted,
        answer.verified,
        answer.segments,
        wait_s,
        slew_deg_s,
        answer.period_s,
        answer.sigmas_m,
        missed_tca,
        decider(answer.verified, answer.slow, conjunction, settings),
        answer.slow,
        answer.drift_m_per_day,
        answer.return_segments,
        answer.return_delta_v_m_s,
    )
