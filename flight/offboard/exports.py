"""What a wheel carries machine code for, beside `flight.aot.exports`. One message needs none of it."""

from collections.abc import Callable
from typing import Any

from flight.offboard.rows import state_rows
from flight.offboard.scanning import scan_rows
from flight.offboard.templates import fill_lines

TABLE_EXPORTS: tuple[Callable[..., Any], ...] = (scan_rows, state_rows, fill_lines)
