"""The header of a conjunction table: which column holds what, and in which unit."""

import csv
import re
from dataclasses import dataclass, replace
from itertools import islice
from operator import itemgetter
from typing import Any

from ground.readers.fields import InputError
from ground.readers.units import factor_to_si, is_unit

ID = "id"
RADIUS = "r"

_OBJECT_UNITS = {
    **dict.fromkeys(("j2k_x", "j2k_y", "j2k_z"), "km"),
    **dict.fromkeys(("j2k_vx", "j2k_vy", "j2k_vz"), "km/s"),
    # In the order of `Body.covariance_rtn`, which is not the table's.
    **dict.fromkeys(("c_rr", "c_rt", "c_tt", "c_rn", "c_tn", "c_nn"), "km^2"),
}
_REQUIRED_UNITS = {f"{body}_{name}": unit for body in "ps" for name, unit in _OBJECT_UNITS.items()}
_DEFAULT_UNITS = {**_REQUIRED_UNITS, RADIUS: "km"}
DELIMITERS = ",;\t|"
EMPTY_ROW = ' \t,;|"\u00a0'
_SIGNATURE = re.compile(r"[ps][-_ ]j2k[-_ ]v?[xyz]", re.IGNORECASE)
_MIN_KNOWN_COLUMNS = 3  # A title may mention a column or two.
_HEADING = re.compile(r"([^\[(]*)(?:[\[(](.*))?", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Column:
    """A column of numbers."""

    name: str
    index: int
    unit: str
    """As the header states it, or empty."""
    default_unit: str


class Layout:
    """Where a row's values are. Raises InputError for a unit that cannot be converted."""

    def __init__(self, delimiter: str, width: int, id_index: int | None, columns: list[Column]) -> None:
        self.delimiter = delimiter
        self.width = width
        self.id_index = id_index
        self.columns = columns
        """The primary's state and covariance, the secondary's, and then the radius if there is one."""
        self.pick: itemgetter[Any] = itemgetter(*(column.index for column in columns))
        self.factors = [_factor(column) for column in columns]

    def with_units_row(self, cells: list[str]) -> "Layout | None":
        """The layout with the units that a row beneath the header gives; None if it is not such a row."""
        units = [cell.strip().strip("[]()- ") for cell in self.pick(cells)]
        if sum(map(is_unit, units)) < _MIN_KNOWN_COLUMNS:
            return None
        columns = [replace(c, unit=unit or c.unit) for c, unit in zip(self.columns, units, strict=True)]
        return Layout(self.delimiter, self.width, self.id_index, columns)


def mentions_columns(text: str) -> bool:
    """Whether the text names enough of a table's columns to hold its header."""
    return any(islice(_SIGNATURE.finditer(text), _MIN_KNOWN_COLUMNS - 1, None))


def split_cells(line: str, delimiter: str) -> list[str]:
    """A line's cells, without their quotes."""
    if '"' not in line:
        return line.split(delimiter)
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"the row is not valid CSV ({error})") from None


def check_width(cells: list[str], width: int) -> None:
    """Raises InputError for a cell too many or too few: values may then stand in the wrong columns."""
    if len(cells) < width:
        cure = "is it cut short?"
    elif any(cell.strip() for cell in cells[width:]):
        cure = "decimal commas need semicolons between the cells"
    else:
        return
    raise InputError(f"the row has {len(cells)} cells and the header {width}; {cure}")


def read_header(line: str) -> Layout:
    """The layout that a header describes. Raises InputError if a column is missing or repeated."""
    delimiter = max(DELIMITERS, key=line.count)
    cells = split_cells(line.lstrip("#"), delimiter)
    found: dict[str, tuple[int, str]] = {}
    for index, cell in enumerate(cells):
        name, unit = name_and_unit(cell)
        if name in found and (name == ID or name in _DEFAULT_UNITS):
            raise InputError(f"the header has the column {_shown(name)} twice; keep one")
        found[name] = index, unit
    if missing := [name for name in _REQUIRED_UNITS if name not in found]:
        raise InputError(
            f"the header lacks {', '.join(missing)}; "
            "a table needs those columns, separated by commas, semicolons or tabs"
        )
    while not cells[-1].strip():
        cells.pop()
    columns = [
        Column(_shown(name), *found[name], unit) for name, unit in _DEFAULT_UNITS.items() if name in found
    ]
    return Layout(delimiter, len(cells), found[ID][0] if ID in found else None, columns)


def name_and_unit(cell: str) -> tuple[str, str]:
    """A heading's name, in lower case with underscores, and the unit in its brackets."""
    name, unit = _HEADING.findall(cell)[0]
    return "_".join(name.lower().replace("-", " ").split()), unit.strip().rstrip("])").strip()


def _shown(name: str) -> str:
    return name.upper() if name in (ID, RADIUS) else name


def _factor(column: Column) -> float:
    try:
        return factor_to_si(column.unit, column.default_unit)
    except ValueError as error:
        raise InputError(f"column {column.name}: {error}") from None
