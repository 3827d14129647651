"""Reads the lines of a table that are plain numbers, and stops at any other."""

from flight.language import I64, U8, Array, Record, inlined, onboard
from flight.offboard.decimals import POINT, REFUSED, SPACE, count_digits, read_number, write_digits
from flight.offboard.rows import MAX_ID_BYTES, RADIUS, Row

NEWLINE, QUOTE, COMMA, TILDE = b'\n",~'
IGNORED, IDENTIFIER = -1, -2


class Cell(Record):
    role: int  # its index in `Row.values`, or one of the two above
    factor: float  # to SI


class Scan(Record):
    delimiter: int
    width: int
    longest_line: int
    largest_value: float
    at: int  # the start of the next line in the text
    line: I64  # lines so far in the file
    count: I64  # rows so far, which name those without an ID


@inlined
def _past_spaces(text: Array[U8], at: int) -> int:
    while text[at] == SPACE:
        at += 1
    return at


@inlined
def _read_identifier(text: Array[U8], start: int, delimiter: int, row: Row) -> int:
    at, length = start, 0
    while text[at] != delimiter and text[at] != NEWLINE:
        if (
            not SPACE <= text[at] <= TILDE
            or text[at] == QUOTE
            or text[at] == COMMA
            or at - start == MAX_ID_BYTES - 1
        ):
            return REFUSED
        row.id[at - start] = text[at]
        at += 1
        if text[at - 1] != SPACE:
            length = at - start
    row.id[length] = 0
    return at if length else REFUSED


@inlined
def _read_line(scan: Scan, cells: Array[Cell], text: Array[U8], mark: int, row: Row) -> int:
    """Where the line ends, or `REFUSED`."""
    at, delimiter = scan.at - 1, scan.delimiter
    row.values[RADIUS] = 0.0
    row.id[0] = 0
    for index in range(scan.width):
        if index and text[at] != delimiter:
            return REFUSED
        at, role = _past_spaces(text, at + 1), cells[index].role
        if role == IGNORED:
            while text[at] != delimiter and text[at] != NEWLINE and text[at] != QUOTE:
                at += 1
        elif role == IDENTIFIER:
            at = _read_identifier(text, at, delimiter, row)
            if at == REFUSED:
                return REFUSED
        else:
            at, number = read_number(text, at, mark)
            row.values[role] = value = number * cells[index].factor
            if at == REFUSED or not abs(value) < scan.largest_value or (role == RADIUS and value <= 0.0):
                return REFUSED
            at = _past_spaces(text, at)
    while text[at] == delimiter:
        at += 1
    return at if text[at] == NEWLINE and at - scan.at <= scan.longest_line else REFUSED


@inlined
def _decimal_mark(scan: Scan, text: Array[U8]) -> int:
    """A comma, in a line that has no point and another delimiter."""
    at = scan.at
    while scan.delimiter != COMMA and text[at] != POINT:
        if text[at] == NEWLINE:
            return COMMA
        at += 1
    return POINT


@onboard
def scan_rows(scan: Scan, cells: Array[Cell], text: Array[U8], end: int, rows: Array[Row], room: int) -> int:
    """Read lines from `scan.at` to `end`, which follows a newline. Returns how many."""
    count = 0
    while scan.at < end and count < room:
        row = rows[count]
        at = _read_line(scan, cells, text, _decimal_mark(scan, text), row)
        if at == REFUSED:
            break
        scan.at, scan.line, scan.count, count = at + 1, scan.line + 1, scan.count + 1, count + 1
        row.line = scan.line
        if row.id[0] == 0:
            row.id[write_digits(row.id, 0, scan.count, count_digits(scan.count))] = 0
    return count
