"""A table's rows as the compiled code holds them, and the call that reads them from text."""

import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from flight.aot.host import compiled
from flight.language import ctype, size_of
from flight.offboard.rows import MAX_ID_BYTES, RADIUS, READ_AHEAD, Row, state_rows
from flight.risk.conjunction import Conjunction

ROW_BYTES = size_of(Row)
ROWS_PER_SCAN = 512
"""More than a block of input usually has."""
PADDING = "\0" * READ_AHEAD
_ROW = struct.Struct(f"{RADIUS + 1}dq{MAX_ID_BYTES}s")

Stated = tuple[str, int, tuple[float, ...]]
"""A row's ID, its line, and its values in SI units: both objects', then the radius or zero."""


@dataclass(frozen=True, slots=True)
class RowBlock:
    """Rows of one file that hold nothing but plain numbers and a plain ID."""

    file: str
    memory: bytes

    def __len__(self) -> int:
        return len(self.memory) // ROW_BYTES

    def __getitem__(self, index: int) -> Stated:
        fields = _ROW.unpack_from(self.memory, index * ROW_BYTES)
        return fields[-1].partition(b"\0")[0].decode(), fields[-2], fields[:-2]

    def __iter__(self) -> Iterator[Stated]:
        return map(self.__getitem__, range(len(self)))

    def flight_conjunctions(self, swapped: bool, hbr_m: float | None) -> Any:
        """With the second object as the one that burns if `swapped`, and with this radius if it is given."""
        conjunctions = (ctype(Conjunction) * len(self))()
        rows: Any = self.memory
        compiled(state_rows)(rows, len(self), swapped, hbr_m or 0.0, conjunctions)
        return conjunctions


class Scanner:
    """Reads the plain rows beneath one header. `columns` has each value's cell, and its factor to SI."""

    def __init__(
        self,
        delimiter: str,
        width: int,
        id_index: int | None,
        columns: Sequence[tuple[int, float]],
        *,
        longest_line: int,
        largest_value: float,
    ) -> None:
        from flight.offboard import scanning  # one message need not wait for its powers of ten

        cells = [scanning.Cell(scanning.IGNORED)] * width
        for role, (index, factor) in enumerate(columns):
            cells[index] = scanning.Cell(role, factor)
        if id_index is not None:
            cells[id_index] = scanning.Cell(scanning.IDENTIFIER)
        self._cells = (ctype(scanning.Cell) * width)(*cells)
        self._scan = scanning.Scan(ord(delimiter), width, longest_line, largest_value)
        self._rows = (ctype(Row) * ROWS_PER_SCAN)()
        self._scan_rows: Any = compiled(scanning.scan_rows)

    def read(self, text: bytes, start: int, end: int, lines: int, rows: int) -> tuple[bytes, int]:
        """The rows from `start` on, and where they stop. So many lines and rows came before them.

        A newline must come just before `end`, and the text must end with `PADDING`.
        """
        scan = self._scan
        scan.at, scan.line, scan.count = start, lines, rows
        count = self._scan_rows(scan, self._cells, text, end, self._rows, ROWS_PER_SCAN)
        return memoryview(self._rows)[:count].tobytes(), scan.at
