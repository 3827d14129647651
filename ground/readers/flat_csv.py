"""Space-Track's CSV: a header of flat keys, and a message a row."""

import re
from collections.abc import Iterable, Iterator

from ground.readers import keywords, records
from ground.readers.columns import DELIMITERS, EMPTY_ROW, check_width, name_and_unit, split_cells
from ground.readers.fields import InputError, Message
from ground.readers.names import key_named, mentions_keys
from ground.readers.records import Node
from ground.readers.spreadsheet import with_decimal_points
from ground.readers.units import is_unit
from ground.readers.window import CUT_SHORT
from ground.text.decoding import LINE_TOO_LONG, MAX_LINE_CHARACTERS

_NUMBERS = keywords.NUMBERS_OF_OBJECT | {keywords.HBR, "OBJECT_RADIUS", "MISS_DISTANCE"}
# With a decimal comma these are only mended: they say nothing about how the row writes its numbers.
_OTHER_NUMBERS = frozenset(
    (keywords.VERSION, "COLLISION_PROBABILITY", "CSCALE_FACTOR", "TCA_FRACTION", "CREATION_DATE_FRACTION")
)
_DESIGNATORS = "OBJECT_DESIGNATOR", "NORAD_ID"
# A catalogue number that a spreadsheet took for a quantity: 25,544 or 25544.0.
_FORMATTED_INTEGER = re.compile(r"([1-9]\d{0,2}(?:[.,'\s]\d{3})+|\d+)(?:[.,]00?)?")


class _Header:
    """The columns' names and units. Raises InputError if the line is not CSV."""

    def __init__(self, line: str) -> None:
        self.delimiter = max(DELIMITERS, key=line.count)
        cells = split_cells(line.lstrip("#").rstrip(self.delimiter + " "), self.delimiter)
        headings = [name_and_unit(cell) for cell in cells]
        self.names = [name.upper() for name, _ in headings]
        self.units = [unit for _, unit in headings]
        keys = map(key_named, self.names)
        used = [
            (index, key.label or key.keyword) for index, key in enumerate(keys) if key and not key.is_unit
        ]
        self._numbers = [index for index, keyword in used if keyword in _NUMBERS]
        self._other_numbers = [index for index, keyword in used if keyword in _OTHER_NUMBERS]
        self._designators = [index for index, keyword in used if keyword in _DESIGNATORS]

    def could_be_a_row(self, line: str) -> bool:
        """Whether the line is wide enough to be a row by itself."""
        return line.count(self.delimiter) >= len(self.names) - 1

    def take_units(self, cells: list[str]) -> bool:
        """Adopt the units that a row beneath the header gives. False if it is not such a row."""
        units = {index: unit for index in self._numbers if (unit := cells[index].strip("[]()- "))}
        if not units or not all(map(is_unit, units.values())):
            return False
        self.units = [units.get(index, unit) for index, unit in enumerate(self.units)]
        return True

    def tidy_numbers(self, cells: list[str]) -> None:
        """Give a row's numbers decimal points. Raises InputError for one that is ambiguous."""
        names, texts = ([row[index] for index in self._numbers] for row in (self.names, cells))
        for index, text in zip(self._numbers, with_decimal_points(names, texts), strict=True):
            cells[index] = text
        for index in self._other_numbers:
            cells[index] = cells[index].replace(",", ".")
        for index in self._designators:
            if match := _FORMATTED_INTEGER.fullmatch(cells[index]):
                cells[index] = re.sub(r"\D", "", match[1])


def messages(lines: Iterable[str], file: str) -> Iterator[Message]:
    """Each row's fields. Titles, empty rows and `#` comments are passed over; a later header takes over."""
    header: _Header | None = None
    found = False
    for number, row in _rows(lines):
        message = Message(file, number)
        try:
            if len(row) > MAX_LINE_CHARACTERS:
                raise InputError(LINE_TOO_LONG)
            if mentions_keys(row):
                header = None  # If this one is unreadable, the last must not stand in for it.
                header = _Header(row)
                continue
            if header is None or _is_filler(header, row) or not _fill(message, header, row):
                continue
        except InputError as error:
            message.refuse(str(error), number)
        found = True
        yield message
    if not found:
        yield Message(file, 1, fault=InputError("the table has no rows beneath a header"))


def _rows(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Each row with its first line. A quoted cell may span lines, but never swallows a whole row."""
    first, parts, size, is_open = 0, [""], 0, False
    delimiter, separators = ",", 0
    for number, line in enumerate(lines, 1):
        if not (is_open and line.count(delimiter) < separators and size <= MAX_LINE_CHARACTERS):
            yield first, " ".join(parts)
            first, parts, size, is_open = number, [], 0, False
            if not separators and mentions_keys(line):
                delimiter = max(DELIMITERS, key=line.count)
                separators = line.rstrip(delimiter).count(delimiter)
        parts.append(line)
        size += len(line) + 1
        is_open ^= line.count('"') % 2 == 1
    yield first, " ".join(parts)


def _is_filler(header: _Header, row: str) -> bool:
    return not row.strip(EMPTY_ROW) or (row.lstrip().startswith("#") and not header.could_be_a_row(row))


def _fill(message: Message, header: _Header, row: str) -> bool:
    """Put a row into the message. False if it was a row of units."""
    cells = [cell.strip() for cell in split_cells(row, header.delimiter)]
    check_width(cells, len(header.names))
    if row.count('"') % 2 and row.rpartition(header.delimiter)[2].lstrip().startswith('"'):
        message.refuse(CUT_SHORT, message.line)
    if header.take_units(cells):
        return False
    try:
        header.tidy_numbers(cells)
    except InputError as error:
        message.refuse(str(error), message.line)
    columns = zip(header.names, header.units, cells, strict=False)
    cells_named = [Node(name, (text, unit, message.line)) for name, unit, text in columns]
    records.fill(message, records.branch("", cells_named, message.line))
    return True
