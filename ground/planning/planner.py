"""Plans conjunctions by calling the flight code."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ground.api.arguments import check_settings
from ground.api.conjunction import Conjunction, Rejected
from ground.api.results import Plan
from ground.api.settings import Settings
from ground.kernel.rows import RowBlock
from ground.planning.blocks import BlockPlanner
from ground.planning.neighbours import with_warnings
from ground.planning.single import Planner
from ground.planning.sources import Source, in_blocks, is_at_hand, only_conjunction


def _plans(inputs: Iterable[Conjunction | Rejected | RowBlock], planner: BlockPlanner) -> Iterator[Plan]:
    for given in inputs:
        if isinstance(given, RowBlock):
            yield from planner.plans(given)
        else:
            yield planner.single.plan(given)


def plan_all(conjunctions: Source | Iterable[Source], settings: Settings) -> Iterator[Plan]:
    """A plan for each conjunction, and for each one in each path, in order and lazily.

    Bad input gives a `rejected` plan, not an exception. A burn that endangers another of the events
    gets a warning, for which a message's burn waits on the inputs after it; but an iterator of the
    caller's own is never read ahead, so there a burn is held only against the messages before it.
    """
    check_settings(settings)
    plans = _plans(in_blocks(conjunctions), BlockPlanner(settings))
    return with_warnings(plans, settings, is_at_hand(conjunctions))


def plan_dodges(conjunctions: Iterable[Conjunction | Rejected], settings: Settings) -> Iterator[Plan]:
    """Each alone and without a return, for a caller that leaves the rest to the flight application."""
    return map(Planner(replace(settings, return_to=None)).plan, conjunctions)


def plan(conjunction: Source, settings: Settings) -> Plan:
    """The plan for one conjunction, or for the one in a file. Raises ValueError if it has more or none."""
    check_settings(settings)
    return Planner(settings).plan(only_conjunction(conjunction))
