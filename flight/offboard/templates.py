"""Writes a line for each row from a template, with the row's own identifier, figures and phrases."""

from typing import Annotated

from flight.language import U8, Array, Record, inlined, onboard
from flight.offboard.decimals import REFUSED, SPACE, write_number
from flight.offboard.rows import Row

END, IDENTIFIER, FIRST_PHRASE, NEWLINE, FIRST_FIGURE = 0x00, 0x01, 0x02, 0x0A, 0x10
"""The bytes of a template that are not printable."""
MAX_PHRASES, MAX_FIGURES = 2, SPACE - FIRST_FIGURE


class Line(Record):
    template: int  # where it starts; or `REFUSED`, which writes nothing
    phrases: Annotated[Array[int], MAX_PHRASES]  # where each starts, among the templates
    end: int  # in the text


@inlined
def _copy(source: Array[U8], start: int, text: Array[U8], at: int) -> int:
    """Up to the first byte that is not printable. Returns how many."""
    count = 0
    while source[start + count] >= SPACE:
        text[at + count] = source[start + count]
        count += 1
    return count


@inlined
def _fill(
    templates: Array[U8], line: Line, row: Row, figures: Array[float], first: int, text: Array[U8], at: int
) -> int:
    start = line.template
    while at != REFUSED:
        count = _copy(templates, start, text, at)
        mark, start, at = templates[start + count], start + count + 1, at + count
        if mark >= FIRST_FIGURE:
            at = write_number(text, at, figures[first + mark - FIRST_FIGURE])
        elif mark == NEWLINE:
            text[at] = NEWLINE
            at += 1
        elif mark == IDENTIFIER:
            at += _copy(row.id, 0, text, at)
        elif mark == END:
            break
        else:
            at += _copy(templates, line.phrases[mark - FIRST_PHRASE], text, at)
    return at


@onboard
def fill_lines(
    templates: Array[U8],
    rows: Array[Row],
    figures: Array[float],
    figures_each: int,
    lines: Array[Line],
    count: int,
    text: Array[U8],
) -> None:
    """The caller sees that the text has room. A line with a number that is refused loses its template."""
    at = 0
    for index in range(count):
        line = lines[index]
        if line.template != REFUSED:
            end = _fill(templates, line, rows[index], figures, index * figures_each, text, at)
            if end == REFUSED:
                line.template = REFUSED
            at = max(at, end)
        line.end = at
