"""Plans a block of a table's rows in one call, and wraps as `Plan`s only the rows that are asked for."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ground.api.conjunction import Body, Conjunction
from ground.api.results import Plan
from ground.api.settings import Settings
from ground.kernel.planner import KEEP_ALL, Answers, Span, curvature_of
from ground.kernel.rows import RowBlock
from ground.planning.request import Refusal, with_choices
from ground.planning.single import Planner
from ground.planning.windows import undated_spans
from ground.readers.table import conjunction_of

SHORTEST_PERIOD_S = 5000.0
"""Less than that of an orbit that grazes the Earth."""
_ANY_ROW = Conjunction("", Body((1.0, 0.0, 0.0), (0.0, 1.0, 0.0)), Body((2.0, 0.0, 0.0), (0.0, 1.0, 0.0)))


@dataclass(frozen=True, slots=True)
class Answered:
    """A block with the kernel's answers, which take every covariance as it is stated."""

    block: RowBlock
    answers: Answers
    planner: Planner

    def plan(self, index: int) -> Plan:
        conjunction = conjunction_of(self.block[index], self.block.file)
        return self.planner.plan(conjunction, None if conjunction.warnings else self.answers[index])


class BlockPlanner:
    def __init__(self, settings: Settings) -> None:
        self.single = Planner(settings)
        self._common = _common_request(settings)

    def answer(self, block: RowBlock, least_turn: float) -> Answered | None:
        """None if the settings need each row planned by itself. Narrower burns lose their segments."""
        if self._common is None:
            return None
        swapped, spans = self._common
        conjunctions = block.flight_conjunctions(swapped, self.single.settings.hbr)
        return Answered(block, self.single.workspace.plan_rows(conjunctions, spans, least_turn), self.single)

    def plans(self, block: RowBlock) -> Iterator[Plan]:
        if answered := self.answer(block, KEEP_ALL):
            return map(answered.plan, range(len(block)))
        return (self.single.plan(conjunction_of(row, block.file)) for row in block)


def _common_request(settings: Settings) -> tuple[bool, list[Span]] | None:
    """Whether object 2 burns, and the windows; if every row is asked the same, by the straight line."""
    try:
        swapped = with_choices(_ANY_ROW, settings).primary is _ANY_ROW.secondary
        fewest, most = (undated_spans(period_s, settings) for period_s in (SHORTEST_PERIOD_S, math.inf))
    except Refusal:
        return None
    return (swapped, most) if fewest == most and not curvature_of(settings, False) else None
