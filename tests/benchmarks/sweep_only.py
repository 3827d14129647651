"""The planner up to the end of its first sweep: checks, encounter, expansion, sweep and refinement."""

from flight.language import Array, onboard
from flight.planning.planner import advance_plan, begin_plan
from flight.planning.workspace import Planner, Stage
from flight.risk.conjunction import Conjunction


@onboard
def sweep_all(planner: Planner, conjunctions: Array[Conjunction], count: int) -> int:
    nodes = 0
    for index in range(count):
        planner.request.conjunction = conjunctions[index]
        begin_plan(planner)
        advance_plan(planner)
        if planner.stage == Stage.DESIGN:
            advance_plan(planner)
            nodes += planner.sweep.now.intervals
    return nodes
