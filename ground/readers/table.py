"""Tables with a conjunction a row: two EME2000 states, two RTN position covariances and a radius."""

from collections.abc import Iterable, Iterator, Sequence
from math import hypot
from operator import mul

from ground.api.conjunction import Body, Conjunction, Notice, Rejected
from ground.kernel.rows import PADDING, RowBlock, Scanner, Stated
from ground.readers.columns import (
    DELIMITERS,
    EMPTY_ROW,
    Layout,
    check_width,
    mentions_columns,
    read_header,
    split_cells,
)
from ground.readers.covariance import unusable_covariance
from ground.readers.fields import MAX_MAGNITUDE, InputError, place, printable, quantity
from ground.readers.radius import nonzero_radius, stated_radius
from ground.readers.spreadsheet import with_decimal_points
from ground.text.decoding import LINE_TOO_LONG, MAX_LINE_CHARACTERS, split_lines

_BODY_VALUES = 24  # Two objects' states and covariances; the radius follows them.
_RADIUS_SOURCE = "column R"
_WORTH_SCANNING_BYTES = 8192  # A dozen rows or so. Fewer do not repay loading the compiled code.


def rows(chunks: Iterable[str], file: str) -> Iterator[Conjunction | Rejected]:
    """Each row's conjunction. Titles above the header, empty rows and `#` comments are passed over.

    A later header, as left by joining tables, holds for the rows below it.
    """
    table = _Table(file)
    yield from filter(None, map(table.read_line, split_lines(chunks)))
    yield from table.faults()


def rows_in_blocks(chunks: Iterable[str], file: str) -> Iterator[Conjunction | Rejected | RowBlock]:
    """As `rows`, but compiled code reads the runs of plain rows, which come as blocks."""
    table, unfinished = _Table(file), ""
    for chunk in chunks:
        text = f"{unfinished}{chunk}{PADDING}"
        unfinished = text[text.rfind("\n") + 1 : -len(PADDING)][: MAX_LINE_CHARACTERS + 1]
        yield from table.read_whole_lines(text.encode(errors="surrogatepass"))
    yield from filter(None, [table.read_line(unfinished)])
    yield from table.faults()


def conjunction_of(row: Stated, file: str) -> Conjunction:
    """What `rows` gives for a row of a block."""
    identifier, line, values = row
    return _conjunction(identifier, values, values[_BODY_VALUES] or None, place(file, line), ())


class _Table:
    """How far a file has been read."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._layout: Layout | None = None
        self._scanner: Scanner | None = None
        self._lines, self._rows, self._refused = 0, 0, False

    def read_line(self, line: str) -> Conjunction | Rejected | None:
        self._lines += 1
        layout, where = self._layout, (self._file, self._lines, self._rows + 1)
        result: Conjunction | Rejected | None = _clean_row(layout, line, *where) if layout else None
        if result is None:
            if _is_comment(line):
                return None
            try:
                if (changed := _new_layout(layout, line)) is not None:
                    self._layout, self._scanner = changed, None
                    return None
            except InputError as error:
                # The rows below cannot be read without their header; one reason stands for them all.
                self._layout, self._scanner, self._refused = None, None, True
                return Rejected(None, f"{place(self._file, self._lines)}: {error}")
            if layout is None or not line.strip(EMPTY_ROW):
                return None
            result = _untidy_row(layout, line, *where)
        self._rows += 1
        return result

    def read_whole_lines(self, text: bytes) -> Iterator[Conjunction | Rejected | RowBlock]:
        at, end = 0, text.rfind(b"\n") + 1
        while at < end:
            if self._layout and not self._scanner and end - at >= _WORTH_SCANNING_BYTES:
                self._scanner = _scanner(self._layout)
            if self._scanner:
                memory, at = self._scanner.read(text, at, end, self._lines, self._rows)
                if block := RowBlock(self._file, memory):
                    self._lines, self._rows = self._lines + len(block), self._rows + len(block)
                    yield block
                    continue
            start, at = at, text.index(b"\n", at) + 1
            if result := self.read_line(text[start : at - 1].decode(errors="surrogatepass")):
                yield result

    def faults(self) -> list[Rejected]:
        """Of the file as a whole, once it is read."""
        if self._rows or self._refused:
            return []
        return [Rejected(None, f"{self._file}: the table has no rows beneath a header")]


def _scanner(layout: Layout) -> Scanner:
    """It takes only lines that `_clean_row` takes, whose norm is under ten times the largest value."""
    columns = [(column.index, factor) for column, factor in zip(layout.columns, layout.factors, strict=True)]
    return Scanner(
        layout.delimiter,
        layout.width,
        layout.id_index,
        columns,
        longest_line=MAX_LINE_CHARACTERS,
        largest_value=MAX_MAGNITUDE / 10,
    )


def _clean_row(layout: Layout, line: str, file: str, number: int, count: int) -> Conjunction | None:
    """For a row of plain numbers. None leaves the line to `_untidy_row`."""
    cells = line.split(layout.delimiter)
    if '"' in line or len(line) > MAX_LINE_CHARACTERS:
        return None
    if len(cells) != layout.width and (len(cells) < layout.width or any(cells[layout.width :])):
        return None
    texts = layout.pick(cells)
    if layout.delimiter != "," and "." not in line:
        texts = [text.replace(",", ".") for text in texts]
    try:
        values = tuple(map(mul, map(float, texts), layout.factors))
    except ValueError:
        return None
    hbr_m = values[_BODY_VALUES] if len(values) > _BODY_VALUES else None
    # One norm finds any NaN, infinity or absurd value.
    if not hypot(*values) < MAX_MAGNITUDE or (hbr_m is not None and hbr_m <= 0):
        return None
    if "_" in line and "_" in "".join(texts):  # float() takes 1_000.
        return None
    return _conjunction(_identifier(layout, cells, count), values, hbr_m, place(file, number), ())


def _new_layout(layout: Layout | None, line: str) -> Layout | None:
    """The layout from here on, if the line is a header or a row of units."""
    if mentions_columns(line):
        return read_header(line)
    if layout is None or "m" not in line.lower():
        return None
    cells = line.replace('"', "").split(layout.delimiter)
    return layout.with_units_row(cells + [""] * (layout.width - len(cells)))


def _is_comment(line: str) -> bool:
    # A line of full width that begins with # is a header as NumPy saves it, or has an ID such as #12.
    return line.lstrip().startswith("#") and max(map(line.count, DELIMITERS)) < _BODY_VALUES - 1


def _untidy_row(layout: Layout, line: str, file: str, number: int, count: int) -> Conjunction | Rejected:
    source, identifier = place(file, number), None
    try:
        if len(line) > MAX_LINE_CHARACTERS:
            raise InputError(LINE_TOO_LONG)
        cells = split_cells(line, layout.delimiter)
        identifier = _identifier(layout, cells, count)
        check_width(cells, layout.width)
        texts = with_decimal_points([column.name for column in layout.columns], layout.pick(cells))
        fields = [
            (column.name, (text, column.unit, number), column.default_unit)
            for column, text in zip(layout.columns, texts, strict=True)
        ]
        values = tuple(quantity(*field) for field in fields[:_BODY_VALUES])
        notices: list[Notice] = []
        hbr_m = stated_radius(*fields[-1], notices) if len(fields) > _BODY_VALUES else None
        hbr_m = nonzero_radius(hbr_m, _RADIUS_SOURCE, notices)
    except InputError as error:
        return Rejected(identifier, f"{source}: {error}")
    return _conjunction(identifier, values, hbr_m, source, tuple(notices))


def _identifier(layout: Layout, cells: Sequence[str], count: int) -> str:
    """The row's ID or, without one, its place among the rows."""
    if layout.id_index is None:
        return str(count)
    stated = cells[layout.id_index].strip() if layout.id_index < len(cells) else ""
    return printable(stated) or f"row {count}"


def _conjunction(
    identifier: str, values: tuple[float, ...], hbr_m: float | None, source: str, notices: tuple[Notice, ...]
) -> Conjunction:
    bodies = []
    for number, start in ((1, 0), (2, _BODY_VALUES // 2)):
        x, y, z, vx, vy, vz = values[start : start + 6]
        covariance_rtn = values[start + 6 : start + 12]
        if notice := unusable_covariance(covariance_rtn, number):
            notices += (notice,)
        bodies.append(Body((x, y, z), (vx, vy, vz), None if notice else covariance_rtn))
    hbr_source = None if hbr_m is None else _RADIUS_SOURCE
    return Conjunction(identifier, bodies[0], bodies[1], hbr_m, hbr_source, source=source, warnings=notices)
