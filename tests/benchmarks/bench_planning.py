"""The planner beside heyoka. Without the public data, a table of our own stands in."""

import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

from ground.examples import EXAMPLES
from tests.support import messages
from tests.support.process import BACKSWEEP, backsweep, environment

PAPER = ("--accel", "3.75e-4", "--dynamics", "two-body")
PEER_MAPS = 46
"""The mean number of nodes in a greedy plan to a 2 km miss, over the public table."""
# A child's peak memory starts at its parent's size, so a small process launches the one measured.
PEAK = """
import os, subprocess, sys
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(usage.ru_maxrss)
sys.exit(status != 0)
"""


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    if data := os.environ.get("BACKSWEEP_DATA"):
        return Path(data, "esa", "conjunctions.csv")
    offsets = np.random.default_rng(1).uniform(-60, 60, 2170)
    rows = [
        messages.table_row(
            secondary=(messages.PRIMARY[0] + offset, *messages.SECONDARY[1:]), row_id=str(index)
        )
        for index, offset in enumerate(offsets)
    ]
    path = tmp_path_factory.mktemp("bench") / "table.csv"
    path.write_text(messages.table(rows))
    return path


def test_heyoka_builds_one_map(benchmark, heyoka_map, heyoka_s, figure):
    benchmark(heyoka_map)
    figure("heyoka: the second-order map of one node", 1e6 * heyoka_s, "µs")


@pytest.mark.parametrize("target", ["miss", "chan"])
def test_sweep(table, target, release, heyoka_s, figure):
    def node_us(env):
        command = [sys.executable, "-P", Path(__file__).with_name("sweep_beside_release.py"), table, target]
        return float(subprocess.run(command, env=environment(**env), capture_output=True, check=True).stdout)

    released_us, today_us = map(min, zip(*((node_us(release), node_us({})) for _ in range(3)), strict=True))
    name, note = f"greedy sweep a node, {target}", f"{today_us:.3f} µs a node"
    figure(name, 1e6 * heyoka_s / today_us, "× heyoka", 300, note=note)
    figure(name, released_us / today_us, "× release", 1.5)


@pytest.mark.parametrize(
    ("flags", "least"),
    [
        ("--method greedy --miss 2000", 100),
        ("--method greedy --pc 1e-6 --pc-model chan", 100),
        ("--method optimal --pc 1e-6", 40),
        ("--method optimal --miss 2000", None),
        ("--method fuel --pc 1e-6 --lead 9000", None),
    ],
)
def test_table_to_csv(benchmark, quietly, table, flags, least, heyoka_s, figure):
    words = ("plan", table, "--csv", *PAPER, *flags.split())
    benchmark.pedantic(quietly, words, rounds=7, warmup_rounds=1)
    row_s = benchmark.stats.stats.min / (table.read_text().count("\n") - 1)
    figure(
        f"--csv {flags}", PEER_MAPS * heyoka_s / row_s, "× heyoka", least, note=f"{1e6 * row_s:.0f} µs a row"
    )


def time_and_peak_mb(*words):
    began = time.perf_counter()
    command = [sys.executable, "-c", PEAK, *BACKSWEEP, *map(str, words)]
    peak = int(subprocess.run(command, env=environment(), capture_output=True, check=True).stdout)
    return time.perf_counter() - began, peak / (1e6 if sys.platform == "darwin" else 1e3)


def test_a_hundred_tables_take_linear_time_and_flat_memory(table, tmp_path, figure):
    header, rows = table.read_text().split("\n", 1)
    measured = {}
    for copies in (10, 100):
        (tmp_path / "long.csv").write_text(header + "\n" + rows * copies)
        measured[copies] = time_and_peak_mb(
            "plan", tmp_path / "long.csv", "--csv", *PAPER, "--method", "greedy", "--miss", 2000
        )
    figure("100 tables against 10", measured[100][0] / measured[10][0], "× time", at_most=12)
    figure("100 tables, peak memory", measured[100][1], "MB", at_most=500)


def test_one_message_from_a_cold_process(benchmark, figure):
    words = ("plan", EXAMPLES / "dodge-2.cdm", "--accel", 3.75e-4)
    assert benchmark.pedantic(backsweep, words, rounds=7, warmup_rounds=1).returncode == 0
    figure("one CDM, the whole process", benchmark.stats.stats.min, "s", at_most=1)


def test_ten_thousand_messages(tmp_path, figure):
    """Each needs a burn, so each is planned, flown, and checked on curved orbits twice."""
    message = (EXAMPLES / "dodge-1.cdm").read_text()
    measured = {}
    for count in (1000, 10_000):
        folder = tmp_path / str(count)
        folder.mkdir()
        for index in range(count):
            (folder / f"{index}.cdm").write_text(message.replace("DODGE-1", f"M-{index}"))
        measured[count] = time_and_peak_mb("plan", folder, "--csv", "--accel", 3.75e-4)
    figure("10,000 KVN files, read and planned", 10_000 / measured[10_000][0], "a second", 1000)
    figure(
        "their peak memory against 1,000 files'", measured[10_000][1] / measured[1000][1], "×", at_most=1.1
    )
