"""The spans in which a conjunction may have no thrust."""

from ground.api.conjunction import Conjunction
from ground.api.settings import Settings
from ground.coordinates.times import Instant
from ground.kernel.conjunction import is_plannable
from ground.kernel.limits import UNLIMITED_S
from ground.kernel.orbits import dynamics_of, shape, state_of
from ground.kernel.planner import Span
from ground.planning import eclipse
from ground.planning.request import Refusal, merge, with_later

_NO_DATE = "--no-eclipse-thrust needs a date to place the Sun by, and a table has none"


def _given(tca: Instant | None, settings: Settings) -> list[Span]:
    try:
        return [window.from_tca_s(tca) for window in settings.windows]
    except ValueError as error:
        raise Refusal(str(error)) from None


def _reach_s(period_s: float, settings: Settings) -> Span:
    """From the horizon to a return's deadline."""
    return -min(settings.horizon * period_s, settings.lead or UNLIMITED_S), settings.return_within * period_s


def _within(reach_s: Span, spans: list[Span], later: list[Span], settings: Settings) -> list[Span]:
    before = merge(spans, reach_s[0])
    return with_later(before, later, reach_s[1]) if settings.return_to else before


def undated_spans(period_s: float, settings: Settings) -> list[Span]:
    """`forbidden_spans` for a table's row with this period."""
    spans = _given(None, settings)
    if settings.no_eclipse_thrust:
        raise Refusal(_NO_DATE)
    return _within(_reach_s(period_s, settings), spans, spans, settings)


def forbidden_spans(conjunction: Conjunction, settings: Settings) -> list[Span]:
    """The operator's windows and the eclipses from the horizon to any return's deadline, from TCA."""
    if not settings.no_thrust and not settings.no_eclipse_thrust:
        return []
    spans, tca = _given(conjunction.tca, settings), conjunction.tca
    if not is_plannable(conjunction):
        return []  # the planner will say why
    state = state_of(conjunction.primary)
    period_s, later = shape(state).period_s, list(spans)
    if tca is None:
        return undated_spans(period_s, settings)
    earliest_s, latest_s = reach_s = _reach_s(period_s, settings)
    if settings.no_eclipse_thrust:
        spans += eclipse.shadows(state, tca, earliest_s, dynamics_of(settings))
        if settings.return_to:
            later += eclipse.later_shadows(state, tca, latest_s, dynamics_of(settings))
    return _within(reach_s, spans, later, settings)
