"""Chooses the next burn to add to the draft, and which of its candidates is best for all events."""

from flight.app.arcs import extent, microseconds
from flight.app.proposal import horizon_us
from flight.app.saved import MAX_EVENTS, Event
from flight.app.state import Application, Assessment, Assessments
from flight.app.times import NEVER_US, SECOND_US
from flight.language import inlined, onboard, outlined
from flight.planning.records import Method, Settings

MAX_BURNS_EACH = 3
"""A later event's earlier thrust can undo an event's burn, which then gets another."""
NOTICE_US = 900 * SECOND_US
"""An event joins the schedule this long before its burn could need commanding: time enough to solve."""
WORTHWHILE = 1.0 - 1e-3
"""A risk must fall to this share, at least, for the change to count."""


@onboard
def live_from_us(event: Event, settings: Settings) -> int:
    return event.alert.tca_us - horizon_us(event, settings) - microseconds(settings.warm_up_s) - NOTICE_US


@outlined
def is_acceptable(app: Application, slot: int, assessment: Assessment) -> bool:
    """Once there is thrust for an event, it must reach the target; until then, the trigger decides."""
    committed = app.saved.events[slot].engaged or app.runtime.solver.efforts[slot].committed
    return assessment.safe if committed else assessment.calm


@onboard
def is_live(app: Application, slot: int) -> bool:
    event = app.saved.events[slot]
    return event.number != 0 and live_from_us(event, app.settings) <= app.runtime.solver.began_us


@outlined
def is_pending(app: Application, slot: int) -> bool:
    """Whether an event is unsafe under the draft, and will still get a burn of its own."""
    event, solver = app.saved.events[slot], app.runtime.solver
    if event.number == 0 or event.vetoed or solver.efforts[slot].burns >= MAX_BURNS_EACH:
        return False
    return not is_acceptable(app, slot, solver.base.of[slot])


@onboard
def most_urgent(app: Application) -> int:
    """The slot of the live, pending event with the earliest TCA, or −1."""
    chosen, earliest_us = -1, NEVER_US
    for slot in range(MAX_EVENTS):
        tca_us = app.saved.events[slot].alert.tca_us
        if tca_us < earliest_us and is_pending(app, slot) and is_live(app, slot):
            chosen, earliest_us = slot, tca_us
    return chosen


@outlined
def risk_for_choice(app: Application, assessments: Assessments) -> float:
    """The total risk, less that of events whose own burns are yet to be chosen."""
    total = 0.0
    for slot in range(MAX_EVENTS):
        if slot == app.runtime.solver.choice.slot or not is_pending(app, slot):
            total += assessments.of[slot].risk
    return total


@onboard
def endangers_any(app: Application) -> bool:
    """Whether the trial makes unsafe an event that the draft leaves safe, or worsens one past help."""
    solver = app.runtime.solver
    for slot in range(MAX_EVENTS):
        before, after = solver.base.of[slot], solver.trial.of[slot]
        if slot == solver.choice.slot or is_acceptable(app, slot, after) or is_pending(app, slot):
            continue
        if is_acceptable(app, slot, before) or WORTHWHILE * after.risk > before.risk:
            return True
    return False


@inlined
def _cost(app: Application) -> float:
    summary = app.planner.plan.summary
    return summary.delta_v_m_s if app.planner.request.settings.method == Method.FUEL else summary.lead_time_s


@onboard
def weigh(app: Application, endangers: bool) -> None:
    """Rank the trial. A clean one, safe for all, ranks by its cost; any other, after those, by total risk."""
    solver = app.runtime.solver
    choice = solver.choice
    clean = solver.trial.of[choice.slot].safe and not endangers
    score = _cost(app) if clean else risk_for_choice(app, solver.trial)
    if (clean and not choice.best_is_clean) or (clean == choice.best_is_clean and score < choice.best_score):
        choice.best, choice.best_is_clean, choice.best_score = choice.candidate, clean, score


@onboard
def troubles(app: Application, assessments: Assessments) -> tuple[int, float]:
    """How many events are left unsafe that should not be, and the total risk.

    An event that is not live will get its burn later, and a vetoed one is unsafe by the operator's will.
    """
    count, total = 0, 0.0
    for slot in range(MAX_EVENTS):
        event, assessment = app.saved.events[slot], assessments.of[slot]
        if event.number != 0 and (is_live(app, slot) or event.forecast_us == 0):
            total += assessment.risk
            count += not (event.vetoed or is_acceptable(app, slot, assessment))
    return count, total


@inlined
def drafted_for(app: Application, event: Event) -> bool:
    draft = app.runtime.solver.draft
    return extent(draft.arcs, draft.count, event.number, -NEVER_US)[2] > 0.0
