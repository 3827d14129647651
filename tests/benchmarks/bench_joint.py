"""A schedule for four events, beside Clarabel solving its 16 choices of side.

The application is timed from alerts in hand to a committed schedule, which it has flown on every event.
Clarabel is timed on one solve a choice, on a grid of the same step. It is given the linearisation, the
settled tangents and, for `optimal`, the start.
"""

import time

import clarabel
import pytest

from ground.kernel.codec import Command, encode
from ground.kernel.packets import Moment, Search
from tests.support import joint_scenes
from tests.support.joint_flights import Flight, worst_risk
from tests.support.joint_optimum import Linear, choices_of_side
from tests.support.satellite import EPOCH

SOLVED_BY_S = 1000
"""The bench's clock runs this far, which is before any thrust and after all solving."""


def clarabel_s(problem):
    began = time.perf_counter()
    clarabel.DefaultSolver(*problem).solve()
    return time.perf_counter() - began


@pytest.mark.parametrize(
    "method", [{"method": "optimal"}, {"method": "fuel", "lead": 9000}], ids=["optimal", "fuel"]
)
def test_four_events(benchmark, figure, method):
    scene, settings = joint_scenes.crowd(0, 4), method | {"pc_model": "exact"}
    flight = Flight(scene, **settings).run_to(SOLVED_BY_S)
    assert not flight.session.housekeeping().planning
    assert flight.outlook.search == Search.SAFE
    assert worst_risk(scene, flight.finish().arcs) <= 1

    def alerts_in_hand():
        fresh = Flight(scene, **settings)
        until, counter = Moment((EPOCH + SOLVED_BY_S).tai_us), fresh.session.counter + 1
        return (
            fresh.link,
            encode(Command("run_until", until, counter, counter), fresh.session.key) + b"\0",
        ), {}

    benchmark.pedantic(
        lambda link, frame: link.write(frame), setup=alerts_in_hand, rounds=30, warmup_rounds=1
    )
    start_s = scene.events[0].tca_s - method["lead"] if "lead" in method else flight.arcs[0][0]
    linear = Linear(scene)
    grid = linear.grid(start_s, scene.events[-1].tca_s, flight.settings.nodes_per_orbit)
    problems = choices_of_side(grid, linear.obstacles)
    peer_s = sum(min(clarabel_s(problem) for _ in range(3)) for problem in problems)
    ours_s = benchmark.stats.stats.min
    note = f"{1e3 * ours_s:.1f} ms against {1e3 * peer_s:.0f} ms, {len(grid.starts)} intervals"
    figure(f"a schedule for four events, {method['method']}", peer_s / ours_s, "× Clarabel", 50, note=note)
