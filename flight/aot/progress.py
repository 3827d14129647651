"""Shows how far a compile has come. It counts functions, since it cannot know the time."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

LABEL = "backsweep: compiling the flight code"
QUICK_FUNCTIONS = 10
"""So few are done before anyone wonders."""
FUNCTIONS_PER_LINE = 100
"""Where standard error is a log, and cannot redraw a bar."""


def announce(text: str) -> None:
    print(f"{LABEL}: {text}", file=sys.stderr, flush=True)


@contextmanager
def progress(total: int) -> Iterator[Callable[[], object]]:
    """Gives what to call, from any thread, as each function is done."""
    if total <= QUICK_FUNCTIONS:
        yield lambda: None
        return
    if sys.stderr.isatty():
        from tqdm import tqdm

        with tqdm(total=total, desc=LABEL, bar_format="{desc} |{bar}| {n} of {total}", leave=False) as bar:
            yield bar.update
        return
    done, lock = 0, threading.Lock()

    def advance() -> None:
        nonlocal done
        with lock:
            done += 1
            if done % FUNCTIONS_PER_LINE == 0 or done == total:
                announce(f"{done} of {total} functions")

    announce(f"0 of {total} functions")
    yield advance
