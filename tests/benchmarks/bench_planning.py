"""The planner beside heyoka. Without the public data, a table of our own stands in."""

import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import ground
from flight.aot import exports, host
from ground.examples import EXAMPLES
from tests.support import messages, tables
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
        ("--method greedy --miss 2000", 250),
        ("--method greedy --pc 1e-6 --pc-model chan", 250),
        ("--method optimal --pc 1e-6", 150),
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


def repeated(table, copies, folder):
    header, rows = table.read_text().split("\n", 1)
    (folder / "long.csv").write_text(header + "\n" + rows * copies)
    return folder / "long.csv"


def copies_of_a_message(count, folder):
    """Each needs a burn, so each is planned, flown, and checked on curved orbits twice."""
    message = (EXAMPLES / "dodge-1.cdm").read_text()
    folder.mkdir()
    for index in range(count):
        (folder / f"{index}.cdm").write_text(message.replace("DODGE-1", f"M-{index}"))
    return folder


@pytest.fixture
def whole_and_kernel_s(monkeypatch):
    """Times a call, and the part of it that is in the compiled planner. The best of several."""
    load, spent_s = host._load, []

    def timed(*arguments):
        began = time.perf_counter()
        load(exports.plan_batch)(*arguments)
        spent_s.append(time.perf_counter() - began)

    def once(call):
        spent_s.clear()
        began = time.perf_counter()
        call()
        return time.perf_counter() - began, sum(spent_s)

    monkeypatch.setattr(host, "_load", lambda each: timed if each is exports.plan_batch else load(each))
    return lambda call: min(once(call) for _ in range(5))


@pytest.mark.parametrize(
    "flags", ["--method greedy --miss 2000", "--method greedy --pc-model chan", "--method optimal"]
)
def test_a_rows_share_outside_the_kernel(quietly, table, flags, tmp_path, whole_and_kernel_s, figure):
    """On ten tables, so that what the command does once does not count as a row's."""
    long = repeated(table, 10, tmp_path)
    whole_s, kernel_s = whole_and_kernel_s(lambda: quietly("plan", long, "--csv", *PAPER, *flags.split()))
    note = f"{1e6 * (whole_s - kernel_s) / (long.read_text().count(chr(10)) - 1):.1f} µs a row"
    figure(f"outside the kernel, {flags}", 1 - kernel_s / whole_s, "of all", at_most=0.2, note=note)


@pytest.mark.parametrize("options", [{"method": "greedy", "miss": 2000}, {}], ids=["greedy", "optimal"])
def test_arrays(table, options, whole_and_kernel_s, figure):
    given = tables.arrays(list(ground.read(table)))
    settings = ground.Settings(accel=3.75e-4, dynamics="two-body", **options)
    whole_s, kernel_s = whole_and_kernel_s(lambda: ground.plan_arrays(*given, settings))
    note = f"{1e6 * whole_s / len(given[0]):.1f} µs a row"
    figure(f"plan_arrays, {settings.method}", whole_s / kernel_s, "× kernel", at_most=1.1, note=note)


@pytest.mark.parametrize("kind", ["table", "messages"])
def test_two_cores_against_one(every_core, table, kind, tmp_path, figure):
    """The whole process, start-up included."""
    cores = sorted(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else []
    if len(cores) < 2:
        pytest.skip("needs two cores, and a way to keep a process to one")
    if kind == "table":
        words = (repeated(table, 200, tmp_path), *PAPER)
    else:
        words = (copies_of_a_message(30_000, tmp_path / "messages"), "--accel", 3.75e-4)

    def run(count):
        os.sched_setaffinity(0, cores[:count])
        with open(tmp_path / "out.csv", "wb") as out:
            began = time.perf_counter()
            command = [*BACKSWEEP, "plan", "--csv", *map(str, words)]
            subprocess.run(command, env=environment(), stdout=out, stderr=out, check=True)
            return time.perf_counter() - began, hash((tmp_path / "out.csv").read_bytes())

    ones, twos = zip(*((run(1), run(2)) for _ in range(2)), strict=True)
    assert len({output for _, output in ones + twos}) == 1
    one_s, two_s = min(ones)[0], min(twos)[0]
    figure(f"two cores, {kind}", one_s / two_s, "× one", 1.7, note=f"{two_s:.1f} s against {one_s:.1f}")


def time_and_peak_mb(*words):
    began = time.perf_counter()
    command = [sys.executable, "-c", PEAK, *BACKSWEEP, *map(str, words)]
    peak = int(subprocess.run(command, env=environment(), capture_output=True, check=True).stdout)
    return time.perf_counter() - began, peak / (1e6 if sys.platform == "darwin" else 1e3)


def test_a_hundred_tables_take_linear_time_and_flat_memory(table, tmp_path, figure):
    flags = ("--csv", *PAPER, "--method", "greedy", "--miss", 2000)
    measured = {
        copies: time_and_peak_mb("plan", repeated(table, copies, tmp_path), *flags) for copies in (10, 100)
    }
    figure("100 tables against 10", measured[100][0] / measured[10][0], "× time", at_most=12)
    figure("100 tables, peak memory", measured[100][1], "MB", at_most=500)


def test_one_message_from_a_cold_process(benchmark, figure):
    words = ("plan", EXAMPLES / "dodge-2.cdm", "--accel", 3.75e-4)
    assert benchmark.pedantic(backsweep, words, rounds=7, warmup_rounds=1).returncode == 0
    figure("one CDM, the whole process", benchmark.stats.stats.min, "s", at_most=1)


def test_ten_thousand_messages(tmp_path, figure):
    measured = {}
    for count in (1000, 10_000):
        folder = copies_of_a_message(count, tmp_path / str(count))
        measured[count] = time_and_peak_mb("plan", folder, "--csv", "--accel", 3.75e-4)
    figure("10,000 KVN files, read and planned", 10_000 / measured[10_000][0], "a second", 1000)
    figure(
        "their peak memory against 1,000 files'", measured[10_000][1] / measured[1000][1], "×", at_most=1.1
    )
