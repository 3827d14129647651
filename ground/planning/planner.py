"""Plans conjunctions by calling the flight code."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from flight.aot import exports
from flight.aot.host import compiled
from flight.dynamics.burn import Window
from flight.dynamics.orbit import shape
from flight.limits import UNLIMITED_S
from flight.planning.checks import check_conjunction
from flight.planning.workspace import Planner as Workspace
from flight.status import Status as FlightStatus
from ground.conjunction import Conjunction, Rejected
from ground.planning import answer, eclipse
from ground.planning.doubts import doubts
from ground.planning.motion import state_of
from ground.planning.request import (
    Refusal,
    Span,
    alert_time,
    flight_conjunction,
    flight_settings,
    merge,
    with_choices,
)
from ground.results import Plan
from ground.settings import Settings


def forbidden_spans(conjunction: Conjunction, settings: Settings) -> list[Span]:
    """The operator's windows and the eclipses within the horizon, in seconds from TCA."""
    if not settings.no_thrust and not settings.no_eclipse_thrust:
        return []
    try:
        spans = [window.from_tca_s(conjunction.tca) for window in settings.windows]
    except ValueError as error:
        raise Refusal(str(error)) from None
    if check_conjunction(flight_conjunction(conjunction)) != FlightStatus.WORKING:
        return []  # the planner will say why
    state = state_of(conjunction.primary)
    earliest_s = -min(settings.horizon * shape(state).period_s, settings.lead or UNLIMITED_S)
    if settings.no_eclipse_thrust:
        if conjunction.tca is None:
            raise Refusal("--no-eclipse-thrust needs a date to place the Sun by, and a table has none")
        spans += eclipse.shadows(state, conjunction.tca, earliest_s, flight_settings(settings).dynamics)
    return merge(spans, earliest_s)


class _Planner:
    """One workspace, used for one conjunction after another."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.workspace = settings, Workspace()
        self.request, self.answer = self.workspace.request, self.workspace.plan
        self.request.settings = flight_settings(settings)
        self.dynamics = self.request.settings.dynamics

    def plan(self, given: Conjunction | Rejected) -> Plan:
        if isinstance(given, Rejected):
            return Plan(given.id, "rejected", given.reason)
        settings, request = self.settings, self.request
        try:
            conjunction = with_choices(given, settings)
            spans = forbidden_spans(conjunction, settings)
        except Refusal as error:
            return Plan(given.id, "rejected", f"{given.source or given.id}: {error}")
        now = alert_time(conjunction, settings)
        time_left_s = conjunction.tca - now if conjunction.tca and now else None

        request.conjunction = flight_conjunction(conjunction)
        request.time_left_s = UNLIMITED_S if time_left_s is None else time_left_s
        request.windows.count = len(spans)
        for index, span in enumerate(spans):
            request.windows.spans[index] = Window(*span)
        compiled(exports.plan)(self.workspace)
        result = answer.interpret(self.answer, conjunction, settings, time_left_s)
        notices = doubts(result, settings, self.dynamics)
        return replace(result, warnings=notices + result.warnings) if notices else result


def plan_all(conjunctions: Iterable[Conjunction | Rejected], settings: Settings) -> Iterator[Plan]:
    """A plan for each input, in order and lazily. Bad input gives a `rejected` plan, not an exception."""
    return map(_Planner(settings).plan, conjunctions)


def plan(conjunction: Conjunction | Rejected, settings: Settings) -> Plan:
    """The plan for one conjunction."""
    return next(plan_all([conjunction], settings))
