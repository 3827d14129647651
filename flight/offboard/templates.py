"""Writes a line for each row from a template, with the row's own identifier and figures."""

from flight.language import U8, Array, Record, inlined, onboard
from flight.offboard.decimals import REFUSED, write_number
from flight.offboard.rows import Row

END, IDENTIFIER, FIRST_FIGURE, MAX_FIGURES = 0x00, 0x01, 0x10, 0x10
"""The bytes of a template that do not stand for themselves. Printable text has none of them."""


class Line(Record):
    template: int  # where it starts; or `REFUSED`, which writes nothing
    end: int  # in the text


@inlined
def _fill(
    templates: Array[U8], start: int, row: Row, figures: Array[float], first: int, text: Array[U8], at: int
) -> int:
    while templates[start] != END and at != REFUSED:
        byte, start = templates[start], start + 1
        if byte == IDENTIFIER:
            index = 0
            while row.id[index]:
                text[at] = row.id[index]
                at, index = at + 1, index + 1
        elif FIRST_FIGURE <= byte < FIRST_FIGURE + MAX_FIGURES:
            at = write_number(text, at, figures[first + byte - FIRST_FIGURE])
        else:
            text[at] = byte
            at += 1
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
            end = _fill(templates, line.template, rows[index], figures, index * figures_each, text, at)
            if end == REFUSED:
                line.template = REFUSED
            at = max(at, end)
        line.end = at
