"""Does jobs in order: here while they are few, and then in a process on every core."""

import gc
import os
import signal
import sys
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import chain, islice
from queue import SimpleQueue
from typing import Any, Generic, TypeVar

from ground.kernel.builds import cores

Job = TypeVar("Job")
Result = TypeVar("Result")

ALONE_S = 0.1
"""Of work after the first job, which loads the code. Workers would not repay their start on less."""
JOBS_AHEAD = 2
"""For each worker. This bounds the memory, whatever the input's length."""


def _serve(make: Callable[[], Callable[[Any], Any]], line: Any, others: list[Any]) -> None:
    """It ends with its line, and so with the command, however that ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for other in others:
        other.close()
    gc.freeze()  # collecting would copy the pages that it shares with the command
    work = make()
    with suppress(EOFError, OSError):
        while True:
            job = line.recv()
            try:
                reply: tuple[Any, Exception | None] = work(job), None
            except Exception as error:  # the command raises it, as it would have without workers
                reply = None, error
            line.send(reply)
    os._exit(0)  # the buffers that it inherited are the command's to write


@contextmanager
def _without_interrupts() -> Iterator[None]:
    """Ctrl-C waits, or it could reach a new worker before that ignores it."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Pool:
    """The standard pools cannot be stopped in the middle of a job, or hang if a worker is killed."""

    def __init__(self) -> None:
        self.processes: list[Any] = []
        self._lines: list[Any] = []
        self._idle: SimpleQueue[Any] = SimpleQueue()

    def start(self, make: Callable[[], Any], count: int) -> None:
        """As many as the system allows."""
        import multiprocessing

        context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        with suppress(OSError), _without_interrupts():
            for _ in range(count):
                ours, theirs = context.Pipe()
                self._lines.append(ours)
                with theirs:
                    process = context.Process(target=_serve, args=(make, theirs, self._lines), daemon=True)
                    process.start()
                self.processes.append(process)
                self._idle.put(ours)

    def ask(self, job: Any) -> Any:
        line = self._idle.get()
        try:
            line.send(job)
            result, error = line.recv()
        except (EOFError, OSError):
            raise ChildProcessError("a worker process was killed; was the machine out of memory?") from None
        finally:
            self._idle.put(line)
        if error:
            raise error
        return result

    def stop(self) -> None:
        for process in self.processes:
            process.kill()
        for process in self.processes:
            process.join()


class Workers(Generic[Job, Result]):
    """`make` gives the function that does a job. It is called once in each process, and must pickle."""

    def __init__(self, make: Callable[[], Callable[[Job], Result]]) -> None:
        self._make, self.here = make, make()

    def map(self, jobs: Iterable[Job]) -> Generator[Result, None, None]:
        """It reads ahead, so the jobs must never wait for long. Closing it stops the workers."""
        jobs = iter(jobs)
        yield from map(self.here, islice(jobs, 1))
        spent_s = 0.0
        for job in jobs:
            if spent_s >= ALONE_S and cores() > 1:
                yield from self._spread(chain([job], jobs))
                return
            began_s = time.process_time()
            result = self.here(job)
            spent_s += time.process_time() - began_s
            yield result

    def _spread(self, jobs: Iterator[Job]) -> Iterator[Result]:
        pool, threads = _Pool(), ThreadPoolExecutor(cores())
        try:
            pool.start(self._make, cores())
            if not pool.processes:
                yield from map(self.here, jobs)
            asked: deque[Future[Result]] = deque()
            for job in jobs:
                asked.append(threads.submit(pool.ask, job))
                if len(asked) > JOBS_AHEAD * len(pool.processes):
                    yield asked.popleft().result()
            while asked:
                yield asked.popleft().result()
        finally:
            pool.stop()
            threads.shutdown(cancel_futures=True)
