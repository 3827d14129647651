"""Makes `host.compiled` give the checked build."""

from contextlib import contextmanager

from flight.aot import host
from tests.checked.build import checked

ON_BOARD = "flight.", "tests.support."
"""The compiler's own tests make other modules, which they expect the ordinary compiler to see."""
ordinary = host._load


@contextmanager
def checking():
    before, host._load = (
        host._load,
        lambda f: checked(f) if f.__module__.startswith(ON_BOARD) else ordinary(f),
    )
    try:
        yield
    finally:
        host._load = before
