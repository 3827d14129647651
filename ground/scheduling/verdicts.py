"""Each event under a schedule, judged by flying the final thrust on its newest message."""

from collections.abc import Sequence
from dataclasses import replace

from ground.api.conjunction import Notice
from ground.api.results import Plan, Segment, Status
from ground.api.schedule import Burn, Purpose, Schedule, ScheduledEvent
from ground.api.settings import Settings
from ground.coordinates.times import Instant
from ground.kernel.inspection import Inspection, inspect
from ground.kernel.packets import Standing
from ground.planning import answer
from ground.planning.doubts import DOUBTFUL_AFTER_BURN, doubts
from ground.planning.events import History
from ground.planning.turns import ABRUPT_TURN
from ground.scheduling.bench import Flight

FAILED = (Standing.TOO_LATE, Standing.UNREACHABLE, Standing.OVER_LIMIT, Standing.CONFLICT)
ABOUT_THE_LONE_BURN = (DOUBTFUL_AFTER_BURN, "chan_optimistic", "below_trigger", ABRUPT_TURN)
"""These warnings are raised again, by the schedule's thrust."""


def _segments(burns: Sequence[Burn], purpose: Purpose, tca: Instant) -> tuple[Segment, ...]:
    return tuple(Segment(start - tca, end - tca, way) for start, end, way, why in burns if why == purpose)


def _verdict(alone: Plan, flown: Inspection, flight: Flight, index: int) -> tuple[Status, str | None]:
    """The application's word counts too, since only that covers a thrust margin."""
    number = flight.number_of(index)
    dodged = any(arc.owner == number for arc in flight.story.arcs)
    acceptable = flown.meets_target or (flown.below_trigger and not dodged)
    if acceptable and flight.standing_of(index) not in FAILED:
        return "planned" if dodged or alone.status != "safe" else "safe", None
    if alone.status in ("too_late", "unreachable"):
        return alone.status, alone.reason
    if index in flight.refusals:
        return "conflict", f"the satellite could not take it: {flight.refusals[index]}"
    if len(flight.messages) == 1:
        return "too_late", "too little time is left for the satellite to plan the burn and fly it"
    return "conflict", "it could be made safe alone, but not along with the others"


def _warnings(plan: Plan, flown: Inspection, settings: Settings) -> tuple[Notice, ...]:
    notices = tuple(notice for notice in plan.warnings if notice.code not in ABOUT_THE_LONE_BURN)
    notices += tuple(notice for notice in doubts(plan, settings) if notice.code == DOUBTFUL_AFTER_BURN)
    if plan.status in ("safe", "planned") and not flown.meets_target:
        notices += (answer.BELOW_TRIGGER,)
    if settings.pc_model == "chan":
        notices += answer.chan_notices(flown.outcome, plan.status, settings)
    return notices


def judge(
    history: History, index: int, flight: Flight, whole: Schedule, settings: Settings
) -> ScheduledEvent:
    """`whole` has the thrust and its figures."""
    alone, ids = history[-1], tuple(plan.id or "" for plan in history)
    assert alone.conjunction and alone.tca
    plan = replace(
        alone,
        lead_time_s=alone.tca - whole.start if whole.start else 0.0,
        delta_v_m_s=whole.dodge_delta_v_m_s,
        predicted=None,
        segments=_segments(whole.burns, "dodge", alone.tca),
        wait_s=whole.wait_s,
        max_slew_deg_s=None,
        drift_m_per_day=whole.drift_m_per_day,
        return_segments=_segments(whole.burns, "return", alone.tca),
        return_delta_v_m_s=whole.return_delta_v_m_s,
    )
    if alone.status == "unsupported":
        return ScheduledEvent(ids, plan, alone.tca <= flight.now)
    if flown := inspect(flight.messages[index], flight.parameters, flight.story.arcs):
        status, reason = _verdict(alone, flown, flight, index)
        met = flown.outcome.miss_m >= 0
        decided_by = answer.decider(flown.outcome, flown.slow, alone.conjunction, settings)
        verified = flown.outcome if met else None
        plan = replace(plan, status=status, reason=reason, verified=verified, decided_by=decided_by)
        plan = replace(plan, warnings=_warnings(plan, flown, settings))
    else:
        reason = "no model that counts can judge it after the thrust; have the exported orbit screened"
        plan = replace(plan, status="unsupported", reason=reason, verified=None)
    return ScheduledEvent(ids, plan, alone.tca <= flight.now)
