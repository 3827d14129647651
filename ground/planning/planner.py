"""Plans conjunctions by calling the flight code."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ground.api.arguments import check_settings
from ground.api.conjunction import Conjunction, Rejected
from ground.api.results import Plan
from ground.api.settings import Settings
from ground.kernel.conjunction import is_plannable
from ground.kernel.limits import UNLIMITED_S
from ground.kernel.orbits import dynamics_of, shape, state_of
from ground.kernel.planner import Span, Workspace
from ground.planning import answer, eclipse
from ground.planning.doubts import doubts
from ground.planning.request import Refusal, alert_time, merge, with_choices
from ground.planning.sources import Source, all_conjunctions, only_conjunction


def forbidden_spans(conjunction: Conjunction, settings: Settings) -> list[Span]:
    """The operator's windows and the eclipses within the horizon, in seconds from TCA."""
    if not settings.no_thrust and not settings.no_eclipse_thrust:
        return []
    try:
        spans = [window.from_tca_s(conjunction.tca) for window in settings.windows]
    except ValueError as error:
        raise Refusal(str(error)) from None
    if not is_plannable(conjunction):
        return []  # the planner will say why
    state = state_of(conjunction.primary)
    earliest_s = -min(settings.horizon * shape(state).period_s, settings.lead or UNLIMITED_S)
    if settings.no_eclipse_thrust:
        if conjunction.tca is None:
            raise Refusal("--no-eclipse-thrust needs a date to place the Sun by, and a table has none")
        spans += eclipse.shadows(state, conjunction.tca, earliest_s, dynamics_of(settings))
    return merge(spans, earliest_s)


class _Planner:
    """One workspace, used for one conjunction after another."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.workspace = settings, Workspace(settings)

    def plan(self, given: Conjunction | Rejected) -> Plan:
        if isinstance(given, Rejected):
            return Plan(given.id, "rejected", given.reason)
        settings = self.settings
        try:
            conjunction = with_choices(given, settings)
            spans = forbidden_spans(conjunction, settings)
        except Refusal as error:
            return Plan(given.id, "rejected", f"{given.source or given.id}: {error}")
        now = alert_time(conjunction, settings)
        time_left_s = conjunction.tca - now if conjunction.tca and now else None
        answered = self.workspace.plan(conjunction, spans, time_left_s)
        result = answer.interpret(answered, conjunction, settings, time_left_s)
        notices = doubts(result, settings)
        return replace(result, warnings=notices + result.warnings) if notices else result


def plan_all(conjunctions: Source | Iterable[Source], settings: Settings) -> Iterator[Plan]:
    """A plan for each conjunction, and for each one in each path, in order and lazily.

    Bad input gives a `rejected` plan, not an exception.
    """
    check_settings(settings)
    return map(_Planner(settings).plan, all_conjunctions(conjunctions))


def plan(conjunction: Source, settings: Settings) -> Plan:
    """The plan for one conjunction, or for the one in a file. Raises ValueError if it has more or none."""
    check_settings(settings)
    return _Planner(settings).plan(only_conjunction(conjunction))
