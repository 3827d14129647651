"""What every command needs of the terminal: errors without tracebacks, and a progress bar."""

import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from ground.api.errors import UserError
from ground.kernel.builds import CompileError
from ground.outputs.wording import printable

T = TypeVar("T")

BAD_INPUT = 2
INTERRUPTED = 130
PIPE_CLOSED = 141
BAR_DELAY_S = 0.05
BAR_STEPS = 1000


def say(line: str = "") -> None:
    print(printable(line).rstrip())


def warn(text: str) -> None:
    print(printable(text), file=sys.stderr)


def guarded(program: str, command: Callable[[], int]) -> int:
    """Run a command, and turn whatever a user can cause into one line and an exit code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        code = command()
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        warn(f"{program}: {f'{error.filename}: ' if error.filename else ''}{error.strerror or error}")
        return BAD_INPUT
    except UserError as error:
        warn(f"{program}: {error}")
        return BAD_INPUT
    except CompileError as error:
        print(f"{program}: {error}", file=sys.stderr)
        return BAD_INPUT
    return code


def same_file(one: str | os.PathLike[str] | int, other: str | os.PathLike[str] | int) -> bool:
    """For paths or file descriptors. False if either does not exist."""
    try:
        return os.path.samestat(os.stat(one), os.stat(other))
    except (OSError, ValueError):
        return False


def streams_are_one() -> bool:
    """Whether standard output and error go to one place, where saying a thing on both would double it."""
    try:
        return same_file(sys.stdout.fileno(), sys.stderr.fileno())
    except (OSError, ValueError):
        return False


def with_progress(items: Iterable[T], fraction: Callable[[], float | None], label: str) -> Iterator[T]:
    """The items, under a bar on standard error if that is a terminal and they take a while.

    The caller may print between items: the bar steps aside.
    """
    if not sys.stderr.isatty():
        yield from items
        return
    from tqdm import tqdm

    layout = "{desc} {percentage:3.0f}%|{bar}| {remaining} left"
    with tqdm(
        total=BAR_STEPS, desc=label, bar_format=layout, leave=False, delay=BAR_DELAY_S, miniters=0
    ) as bar:
        shown = False
        for item in items:
            if shown and sys.stdout.isatty():
                bar.clear()
            yield item
            shown = bool(bar.update(int(BAR_STEPS * (fraction() or 0)) - bar.n))
