"""Tables with a conjunction a row: two EME2000 states, two RTN position covariances and a radius."""

from collections.abc import Iterable, Iterator, Sequence
from math import hypot
from operator import mul

from ground.api.conjunction import Body, Conjunction, Notice, Rejected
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
from ground.text.decoding import LINE_TOO_LONG, MAX_LINE_CHARACTERS

_BODY_VALUES = 24  # Two objects' states and covariances; the radius follows them.
_RADIUS_SOURCE = "column R"


def rows(lines: Iterable[str], file: str) -> Iterator[Conjunction | Rejected]:
    """Each row's conjunction. Titles above the header, empty rows and `#` comments are passed over.

    A later header, as left by joining tables, holds for the rows below it.
    """
    layout: Layout | None = None
    count, refused = 0, False
    for number, line in enumerate(lines, 1):
        result: Conjunction | Rejected | None = None
        if layout is not None:
            result = _clean_row(layout, line, file, number, count + 1)
        if result is None:
            if _is_comment(line):
                continue
            try:
                if (changed := _new_layout(layout, line)) is not None:
                    layout = changed
                    continue
            except InputError as error:
                # The rows below cannot be read without their header; one reason stands for them all.
                layout, refused = None, True
                yield Rejected(None, f"{place(file, number)}: {error}")
            if layout is None or not line.strip(EMPTY_ROW):
                continue
            result = _untidy_row(layout, line, file, number, count + 1)
        count += 1
        yield result
    if not count and not refused:
        yield Rejected(None, f"{file}: the table has no rows beneath a header")


def _clean_row(layout: Layout, line: str, file: str, number: int, count: int) -> Conjunction | None:
    """The fast path, for a row of plain numbers. None leaves the line to the careful one."""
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
