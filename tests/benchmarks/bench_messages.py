"""Messages on curved orbits, beside the release. Without the public data, the seeded families stand in."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

import ground
from tests.support import families
from tests.support.process import environment

OPTIONS = {"accel": 3.75e-4, "now": "1990-01-01T00:00:00"}
"""The whole horizon is open, whenever a message was made."""
READ_AND_PLAN = f"""
import sys, time, ground
def once():
    began = time.perf_counter()
    for plan in ground.plan_all(ground.read(sys.argv[1:]), ground.Settings(**{OPTIONS})):
        assert plan.status in ("safe", "planned"), plan.reason
    return time.perf_counter() - began
print(min(once() for _ in range(8)))
"""


@pytest.fixture(scope="module")
def messages(tmp_path_factory):
    """The paths of the short encounters, and of the slow ones. Few real ones are slow, so ours join them."""
    folder, names, paths = tmp_path_factory.mktemp("messages"), families.FAMILIES, []
    if data := os.environ.get("BACKSWEEP_DATA"):
        names = ("formation", "creeping", "geostationary")
        paths = sorted(Path(data, "cdm").glob("cara-real/*.cdm"))
        paths += sorted(Path(data, "cdm").glob("cara-samples/AlfanoTestCase0[19].cdm"))
    paths += [families.write(families.case(name, seed), folder) for name in names for seed in range(4)]
    is_slow = {path: ground.plan(path, ground.Settings(**OPTIONS)).slow for path in paths}
    return [path for path in paths if not is_slow[path]], [path for path in paths if is_slow[path]]


def test_short_encounters_beside_the_release(messages, release, figure):
    """The release plans by the straight line, and checks the plan on curved orbits. It refuses slow ones."""

    def best_s(env):
        command = [sys.executable, "-c", READ_AND_PLAN, *messages[0]]
        return float(subprocess.run(command, env=environment(**env), capture_output=True, check=True).stdout)

    released_s, today_s = map(min, zip(*((best_s(release), best_s({})) for _ in range(3)), strict=True))
    note = f"{1e3 * today_s / len(messages[0]):.2f} ms each of {len(messages[0])}"
    figure("short messages, read and planned", released_s / today_s, "× release", at_least=2, note=note)


def test_the_slowest_slow_encounter(messages, figure):
    def once_s(path):
        began = time.perf_counter()
        assert ground.plan(path, ground.Settings(**OPTIONS)).status in ("safe", "planned")
        return time.perf_counter() - began

    slowest_s = max(min(once_s(path) for _ in range(5)) for path in messages[1])
    figure("the slowest slow message", 1e3 * slowest_s, "ms", at_most=50, note=f"of {len(messages[1])}")
