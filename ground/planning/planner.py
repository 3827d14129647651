"""Plans conjunctions by calling the flight code."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ground.api.arguments import check_settings
from ground.api.conjunction import Conjunction, Notice, Rejected
from ground.api.results import Plan
from ground.api.settings import Settings
from ground.api.slips import radius_slips, setting_slips
from ground.kernel.conjunction import is_plannable
from ground.kernel.limits import UNLIMITED_S
from ground.kernel.orbits import dynamics_of, shape, state_of
from ground.kernel.planner import Span, Workspace
from ground.planning import answer, eclipse
from ground.planning.doubts import doubts
from ground.planning.neighbours import with_warnings
from ground.planning.request import NoRoomToReturn, Refusal, alert_time, merge, with_choices, with_later
from ground.planning.sources import Source, all_conjunctions, is_at_hand, only_conjunction


def forbidden_spans(conjunction: Conjunction, settings: Settings) -> list[Span]:
    """The operator's windows and the eclipses from the horizon to any return's deadline, from TCA."""
    if not settings.no_thrust and not settings.no_eclipse_thrust:
        return []
    try:
        spans = [window.from_tca_s(conjunction.tca) for window in settings.windows]
    except ValueError as error:
        raise Refusal(str(error)) from None
    if not is_plannable(conjunction):
        return []  # the planner will say why
    state = state_of(conjunction.primary)
    period_s, later = shape(state).period_s, list(spans)
    earliest_s = -min(settings.horizon * period_s, settings.lead or UNLIMITED_S)
    latest_s = settings.return_within * period_s
    if settings.no_eclipse_thrust:
        if conjunction.tca is None:
            raise Refusal("--no-eclipse-thrust needs a date to place the Sun by, and a table has none")
        spans += eclipse.shadows(state, conjunction.tca, earliest_s, dynamics_of(settings))
        if settings.return_to:
            later += eclipse.later_shadows(state, conjunction.tca, latest_s, dynamics_of(settings))
    before = merge(spans, earliest_s)
    return with_later(before, later, latest_s) if settings.return_to else before


class _Planner:
    """One workspace, used for one conjunction after another."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.workspace = settings, Workspace(settings)
        self.slips = setting_slips(settings)

    def plan(self, given: Conjunction | Rejected) -> Plan:
        if isinstance(given, Rejected):
            return Plan(given.id, "rejected", given.reason)
        settings = self.settings
        try:
            conjunction = with_choices(given, settings)
            spans = forbidden_spans(conjunction, settings)
        except NoRoomToReturn as error:
            dodge = _Planner(replace(settings, return_to=None)).plan(given)
            notices = (Notice(answer.NO_RETURN, f"{error}; join some"),) if dodge.segments else ()
            return replace(dodge, warnings=dodge.warnings + notices)
        except Refusal as error:
            return Plan(given.id, "rejected", f"{given.source or given.id}: {error}")
        now = alert_time(conjunction, settings)
        time_left_s = conjunction.tca - now if conjunction.tca and now else None
        answered = self.workspace.plan(conjunction, spans, time_left_s)
        result = answer.interpret(answered, conjunction, settings, time_left_s)
        found = self.slips + radius_slips(settings, given.hbr_m) + doubts(result, settings)
        return replace(result, warnings=found + result.warnings) if found else result


def plan_all(conjunctions: Source | Iterable[Source], settings: Settings) -> Iterator[Plan]:
    """A plan for each conjunction, and for each one in each path, in order and lazily.

    Bad input gives a `rejected` plan, not an exception. A burn that endangers another of the events
    gets a warning, for which a message's burn waits on the inputs after it; but an iterator of the
    caller's own is never read ahead, so there a burn is held only against the messages before it.
    """
    check_settings(settings)
    plans = map(_Planner(settings).plan, all_conjunctions(conjunctions))
    return with_warnings(plans, settings, is_at_hand(conjunctions))


def plan_dodges(conjunctions: Iterable[Conjunction | Rejected], settings: Settings) -> Iterator[Plan]:
    """Each alone and without a return, for a caller that leaves the rest to the flight application."""
    return map(_Planner(replace(settings, return_to=None)).plan, conjunctions)


def plan(conjunction: Source, settings: Settings) -> Plan:
    """The plan for one conjunction, or for the one in a file. Raises ValueError if it has more or none."""
    check_settings(settings)
    return _Planner(settings).plan(only_conjunction(conjunction))
