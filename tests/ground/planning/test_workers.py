"""Large inputs go to worker processes, which change nothing but the time."""

import io
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from itertools import accumulate
from pathlib import Path

import pytest

from ground.examples import EXAMPLES
from ground.planning import neighbours, workers
from ground.readers.inputs import BLOCK_BYTES
from tests.support import messages, tables
from tests.support.process import BACKSWEEP, environment

PLAN = ("plan", "--accel", "3.75e-4")


@pytest.fixture
def pools(monkeypatch):
    """Two cores, whatever the machine has. Gives the pools that were started."""
    started, start = [], workers._Pool.start
    monkeypatch.setattr(workers, "cores", lambda: 2)
    monkeypatch.setattr(
        workers._Pool, "start", lambda pool, *given: started.append(pool) or start(pool, *given)
    )
    return started


@pytest.fixture
def eager(pools, monkeypatch):
    monkeypatch.setattr(workers, "ALONE_S", 0.0)
    return pools


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Messages that endanger one another, on both sides of tables large and small, and a bad file."""
    folder = tmp_path_factory.mktemp("mixed")
    for number, name in enumerate(["dodge-1", "dodge-2", "clears-1", "clears-2"] * 5):
        (folder / f"{number:02}.cdm").write_text((EXAMPLES / f"{name}.cdm").read_text())
    (folder / "05.csv").write_bytes(tables.damaged(1, 400))
    (folder / "10.csv").write_text(messages.table(tables.rows(2, 40)))
    (folder / "15.txt").write_text("nothing")
    return folder


@pytest.mark.parametrize("style", [["--csv"], ["--json"], []])
def test_workers_print_the_same(cli, folder, eager, monkeypatch, style):
    with monkeypatch.context() as patch:
        patch.setattr(workers, "cores", lambda: 1)
        cli(*PLAN, folder, *style)  # it may compile, and say so
        alone = cli(*PLAN, folder, *style)
    assert not eager
    assert cli(*PLAN, folder, *style) == alone
    assert [len(pool.processes) for pool in eager] == [2]
    assert not multiprocessing.active_children()


@pytest.mark.parametrize(("look_ahead", "is_seen"), [(40, False), (41, True)])
def test_a_block_counts_as_its_rows_in_the_look_ahead(cli, tmp_path, monkeypatch, look_ahead, is_seen):
    monkeypatch.setattr(neighbours, "LOOK_AHEAD", look_ahead)
    monkeypatch.setattr(neighbours, "_harm", lambda *_: "harm")
    (tmp_path / "t.csv").write_text(messages.table(tables.rows(2, 40)))
    other = messages.kvn_message(designators=("99001", "5"), tca="2027-01-05T13:00:00.000")
    (tmp_path / "other.cdm").write_text(other)
    ran = cli(*PLAN, "--csv", EXAMPLES / "dodge-2.cdm", tmp_path / "t.csv", tmp_path / "other.cdm")
    assert ("endangers_another" in ran.out.splitlines()[1]) == is_seen


def test_a_small_input_starts_none(cli, pools):
    assert cli(*PLAN, *[EXAMPLES] * 3).code == 0
    assert not pools


def act(job):
    if job == "die":
        os.kill(os.getpid(), signal.SIGKILL)
    return 1 / job


def make():
    return act


def test_results_keep_their_order_and_few_jobs_are_read_ahead(eager):
    jobs = iter(range(1, 1000))
    results = workers.Workers(make).map(jobs)
    assert [next(results) for _ in range(50)] == [1 / job for job in range(1, 51)]
    results.close()
    assert next(jobs) <= 56
    assert not multiprocessing.active_children()


@pytest.mark.parametrize(("job", "error"), [(0, ZeroDivisionError), ("die", ChildProcessError)])
def test_a_failure_in_a_worker_is_raised(eager, job, error):
    with pytest.raises(error):
        list(workers.Workers(make).map([1, 2, 3, job, 4]))


def test_the_work_is_done_where_no_process_can_be_started(eager, monkeypatch):
    def refuse(_):
        raise BlockingIOError

    monkeypatch.setattr(multiprocessing.process.BaseProcess, "start", refuse)
    assert list(workers.Workers(make).map([1, 2, 4])) == [1, 0.5, 0.25]


@pytest.mark.skipif(sys.platform != "linux" or workers.cores() < 2, reason="needs /proc and two cores")
@pytest.mark.parametrize(("how", "code"), [(signal.SIGINT, 130), (signal.SIGKILL, -signal.SIGKILL)])
def test_the_workers_end_with_the_command(cli, tmp_path, how, code):
    (tmp_path / "t.csv").write_text(messages.table([messages.table_row()] * 2000))
    cli(*PLAN, "--csv", tmp_path / "t.csv")  # or the first children would be the compiler's
    command = [*BACKSWEEP, *PLAN, "--csv", *[tmp_path / "t.csv"] * 2000]
    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "start_new_session": True}
    with subprocess.Popen(command, env=environment(), **options) as process:
        try:
            children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
            while len(pids := children.read_text().split()) < 2 and process.poll() is None:
                time.sleep(0.02)
            (os.killpg if how == signal.SIGINT else os.kill)(process.pid, how)
            said = process.communicate(timeout=30)[1]  # it ends when no worker holds the pipe
        finally:
            process.kill()
    assert process.returncode == code and b"Traceback" not in said
    assert len(pids) >= 2


def test_standard_input_is_answered_before_more_is_read(cli, eager, monkeypatch, capsys):
    text, answered = messages.table([messages.table_row()] * 2000).encode(), []

    class Feed(io.BytesIO):
        def read(self, size):
            answered.append((text.count(b"\n", 0, self.tell()), capsys.readouterr().out.count("\n")))
            return super().read(size)

    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(Feed(text)))
    assert cli(*PLAN, "--csv", "-").code == 0
    given, printed = zip(*answered, strict=True)
    whole = slice(2, len(text) // BLOCK_BYTES + 1)  # the first two blocks tell the encoding
    assert len(given[whole]) > 1
    assert list(accumulate(printed))[whole] == list(given[whole])
