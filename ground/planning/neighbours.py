"""Warns where a burn that was planned for one message alone endangers another event in the same input."""

from collections import deque
from collections.abc import Iterator, Sequence, Sized
from dataclasses import replace
from itertools import pairwise
from typing import Any, TypeVar

from ground.api.conjunction import Notice
from ground.api.results import Plan, Segment
from ground.api.settings import Settings
from ground.kernel.inspection import inspect_burn
from ground.kernel.limits import MAX_SEGMENTS
from ground.kernel.motion import encounter_span_s
from ground.kernel.precedence import same_event
from ground.planning.events import Pair, pair_of, replaces, tca_us
from ground.planning.models import deciding_pc
from ground.planning.request import identity

Result = TypeVar("Result", bound=Plan | Sized)

ENDANGERS = "endangers_another"
LOOK_AHEAD = 2_000
"""Inputs that a burn waits for. Twice as many events are remembered, so memory stays flat."""
REACH_S = 10 * 86_400.0
"""After the start of a burn. Screenings look no further ahead, so later messages were made after it."""
WORSE = 1.01
"""A risk that is too high already must grow by this to count."""


class _Events:
    """The message that stands for each of the latest events."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._by_satellite: dict[str, dict[int, Plan]] = {}
        self._by_pair: dict[Pair | None, list[int]] = {}
        self._order: deque[tuple[str, Pair | None, int]] = deque()
        self._count = 0

    def note(self, plan: Plan) -> None:
        if plan.conjunction is None or plan.tca is None or plan.status == "rejected":
            return
        satellite, pair = identity(plan.conjunction.primary), pair_of(plan)
        standing, known = self._by_satellite.setdefault(satellite, {}), self._by_pair.setdefault(pair, [])
        number = same_event(tca_us(plan), known if pair else (), lambda each: tca_us(standing[each]))
        if number is None:
            self._count += 1
            standing[self._count] = plan
            known.append(self._count)
            self._order.append((satellite, pair, self._count))
        elif replaces(plan, standing[number], self._settings):
            standing[number] = plan
        if len(self._order) > 2 * LOOK_AHEAD:
            self._forget(*self._order.popleft())

    def _forget(self, satellite: str, pair: Pair | None, number: int) -> None:
        del self._by_satellite[satellite][number]
        self._by_pair[pair].remove(number)
        if not self._by_satellite[satellite]:
            del self._by_satellite[satellite]
        if not self._by_pair[pair]:
            del self._by_pair[pair]

    def after(self, plan: Plan) -> Iterator[Plan]:
        """The satellite's other events that are not over when the plan's burn starts."""
        assert plan.conjunction
        start, other_object = plan.start, identity(plan.conjunction.secondary)
        for other in self._by_satellite.get(identity(plan.conjunction.primary), {}).values():
            assert other.conjunction and other.tca and start
            lingers_s = encounter_span_s(other.conjunction) if other.slow else 0.0
            if -lingers_s < other.tca - start < REACH_S:
                same_object = identity(other.conjunction.secondary) == other_object
                named = bool(other_object) or other.id == plan.id
                if not (same_object and named) or same_event(tca_us(plan), [other], tca_us) is None:
                    yield other


def _can_be_flown(segments: Sequence[Segment]) -> bool:
    return len(segments) <= MAX_SEGMENTS and all(a.end_s <= b.start_s for a, b in pairwise(segments))


def _harm(plan: Plan, other: Plan, settings: Settings) -> str | None:
    """What the plan's thrust does to the other event, if that is harm."""
    assert plan.tca and other.tca and other.conjunction
    shift_s, message = plan.tca - other.tca, other.conjunction
    thrust = [Segment(a + shift_s, b + shift_s, way) for a, b, way in (*plan.segments, *plan.return_segments)]
    flown = inspect_burn(message, settings, thrust)
    if flown is None or flown.meets_target or flown.below_trigger:
        return None
    stated = inspect_burn(message, settings, ())
    if other.status == "safe" or (stated and flown.risk > WORSE * stated.risk):
        pc = deciding_pc(flown.outcome, other, settings)
        figures = f"Pc {pc:.2g} and " if settings.target_pc and pc is not None else ""
        return f"it leaves {figures}a miss of {flown.outcome.miss_m:,.0f} m"
    if other.status != "planned":
        return None
    both = sorted([*thrust, *other.segments])
    if not _can_be_flown(both):
        return "the two burns overlap"
    flown = inspect_burn(message, settings, both)
    spoilt = flown and not flown.meets_target
    return "its own burn then falls short of the target" if spoilt else None


def _checked(plan: Plan, events: _Events, settings: Settings) -> Plan:
    thrust = "burn, with its return," if plan.return_segments else "burn"
    notices = tuple(
        Notice(ENDANGERS, f"this {thrust} endangers {other.id}: {harm}; plan them with --together")
        for other in events.after(plan)
        if other.status != "unsupported" and (harm := _harm(plan, other, settings))
    )
    return replace(plan, warnings=plan.warnings + notices) if notices else plan


def _inputs_in(result: Plan | Sized) -> int:
    return 1 if isinstance(result, Plan) else len(result)


def with_warnings(results: Iterator[Result], settings: Settings, may_read_ahead: bool) -> Iterator[Result]:
    """The plans in order. Only a dated burn is held back, and with it whatever follows it.

    What is not a `Plan` stands for as many undated ones as it is long.
    """
    events, ahead = _Events(settings), LOOK_AHEAD if may_read_ahead else 0
    held: deque[Result] = deque()
    held_inputs = 0

    def hold_next() -> bool:
        nonlocal held_inputs
        if (result := next(results, None)) is None:
            return False
        if isinstance(result, Plan):
            events.note(result)
        held.append(result)
        held_inputs += _inputs_in(result)
        return True

    while held or hold_next():
        first: Any = held[0]
        if isinstance(first, Plan) and first.tca and first.segments:
            while held_inputs <= ahead and hold_next():
                pass
            first = _checked(first, events, settings)
        held_inputs -= _inputs_in(held.popleft())
        yield first
