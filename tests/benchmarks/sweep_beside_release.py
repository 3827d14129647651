"""Prints the greedy sweep's best time for a node, in µs. It runs on today's code and on the release's.

python sweep_beside_release.py TABLE miss|chan
"""

import sys
import time

import ground
from flight.aot.host import compiled
from tests.benchmarks.sweep_only import sweep_all

try:
    from flight.planning.workspace import Planner
    from ground.kernel.conjunction import flight_conjunction
    from ground.kernel.planner import flight_settings
except ImportError:
    from flight.guidance.workspace import Planner

    from ground.planning.request import flight_conjunction, flight_settings

TARGETS = {"miss": {"miss": 2000}, "chan": {"pc": 1e-6, "pc_model": "chan"}}
ROUNDS = 40


def node_us(table, target):
    conjunctions = [flight_conjunction(conjunction) for conjunction in ground.read([table])]
    array, planner = (type(conjunctions[0]) * len(conjunctions))(*conjunctions), Planner()
    settings = ground.Settings(accel=3.75e-4, method="greedy", dynamics="two-body", **TARGETS[target])
    planner.request.settings, planner.request.time_left_s = flight_settings(settings), 1e12
    sweep = compiled(sweep_all)

    def once():
        began = time.perf_counter()
        nodes = sweep(planner, array, len(array))
        return 1e6 * (time.perf_counter() - began) / nodes

    return min(once() for _ in range(ROUNDS))


if __name__ == "__main__":
    print(node_us(*sys.argv[1:]))
