"""Cuts a command's inputs into jobs for the workers, and puts their plans back in order."""

import copyreg
import time
from collections.abc import Callable, Generator, Iterable, Iterator, Sized
from contextlib import closing, contextmanager
from dataclasses import fields
from functools import partial
from itertools import groupby
from operator import attrgetter
from typing import Any, Generic, NamedTuple, TypeVar

from ground.api.conjunction import Body, Conjunction, Rejected
from ground.api.results import Plan
from ground.api.settings import Settings
from ground.coordinates.times import Instant
from ground.kernel.rows import RowBlock
from ground.planning.blocks import BlockPlanner
from ground.planning.neighbours import with_warnings
from ground.planning.workers import Workers
from ground.readers import Inputs
from ground.readers.inputs import BLOCK_BYTES, size_of_file
from ground.readers.table import conjunction_of

Rows = TypeVar("Rows", bound=Sized)
Press = Callable[[RowBlock], Iterable[Plan | Rows]]
"""Plans a block, and gives its rows' plans or something that stands for so many of them."""
Task = Conjunction | Rejected | RowBlock | str
"""A path is that of a small file, which the worker reads."""

JOB_S = 0.08
"""Long beside the handing over, and short for a progress bar."""
FEWEST_ROWS, MOST_ROWS = 64, 8192
"""In a job. The most bound the memory."""
ROWS_PER_MESSAGE = 16
"""What any task but a block counts as."""
FEWEST_TO_PRESS = 8
"""A press takes as long to set up as these take one by one."""


def _pickle_by_arguments(kind: Any) -> None:
    """A frozen dataclass's own way takes half as long again, for each message that a worker sends back."""
    arguments = attrgetter(*(field.name for field in fields(kind)))
    copyreg.pickle(kind, lambda each: (kind, arguments(each)))


for _kind in (Plan, Conjunction, Body):
    _pickle_by_arguments(_kind)
copyreg.pickle(Instant, lambda each: (Instant, (each.tai_us,)))


class _Done(NamedTuple, Generic[Rows]):
    results: list[Plan | Rows]
    row_s: float


def _weight(task: Task) -> int:
    return len(task) if isinstance(task, RowBlock) else ROWS_PER_MESSAGE


def _read(job: list[Task]) -> Iterator[Conjunction | Rejected | RowBlock]:
    """With each run of one file's blocks made into one."""
    for file, run in groupby(job, lambda task: task.file if isinstance(task, RowBlock) else None):
        tasks = list(run)
        if file is not None:
            yield RowBlock(file, b"".join(task.memory for task in tasks if isinstance(task, RowBlock)))
        else:
            for task in tasks:
                yield from Inputs(()).read_in_blocks(task) if isinstance(task, str) else [task]


class _Work(Generic[Rows]):
    def __init__(self, settings: Settings, make_press: Callable[[BlockPlanner], Press[Rows]]) -> None:
        planner = BlockPlanner(settings)
        self._plan, self._press = planner.single.plan, make_press(planner)

    def __call__(self, job: list[Task]) -> _Done[Rows]:
        began_s = time.process_time()
        results: list[Plan | Rows] = []
        for task in list(_read(job)):  # reading first keeps each kind of code in the processor's cache
            if not isinstance(task, RowBlock):
                results.append(self._plan(task))
            elif len(task) < FEWEST_TO_PRESS:
                results += [self._plan(conjunction_of(row, task.file)) for row in task]
            else:
                results += self._press(task)
        return _Done(results, (time.process_time() - began_s) / sum(map(_weight, job)))


class _File(NamedTuple):
    path: str | Rejected
    size: int | None
    """None for a stream, whose next byte may be hours away."""


def _file(path: str | Rejected) -> _File:
    return _File(path, 0 if isinstance(path, Rejected) else size_of_file(path))


def _tasks(inputs: Inputs, files: Iterable[_File]) -> Iterator[Task]:
    for path, size in files:
        if isinstance(path, str) and (size is None or size > BLOCK_BYTES):
            yield from inputs.read_in_blocks(path)
        else:
            inputs.count_as_read(size or 0)
            yield path


def _in_jobs(tasks: Iterable[Task], workers: Workers[list[Task], _Done[Rows]]) -> Iterator[Plan | Rows]:
    """Each job is sized by the pace of the latest that was done."""
    wanted = FEWEST_ROWS

    def jobs() -> Iterator[list[Task]]:
        job: list[Task] = []
        weight = 0
        for task in tasks:
            job.append(task)
            weight += _weight(task)
            if weight >= wanted:
                yield job
                job, weight = [], 0
        if job:
            yield job

    with closing(workers.map(jobs())) as done:
        for results, row_s in done:
            wanted = max(FEWEST_ROWS, int(JOB_S / max(row_s, JOB_S / MOST_ROWS)))
            yield from results


@contextmanager
def plan_inputs(
    inputs: Inputs, settings: Settings, make_press: Callable[[BlockPlanner], Press[Rows]]
) -> Iterator[Iterator[Plan | Rows]]:
    """As `plan_all`, on every core if the files are large, and with blocks as the press gives them."""
    workers: Workers[list[Task], _Done[Rows]] = Workers(partial(_Work, settings, make_press))

    def results() -> Generator[Plan | Rows, None, None]:
        for is_stream, files in groupby(map(_file, inputs.files()), lambda file: file.size is None):
            if is_stream:
                for task in _tasks(inputs, files):
                    yield from workers.here([task]).results
            else:
                yield from _in_jobs(_tasks(inputs, files), workers)

    with closing(results()) as planned:  # which stops the workers
        yield with_warnings(planned, settings, True)
