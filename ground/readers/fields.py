"""What every syntax yields: named values as written, each with its place. And how to read one."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ground.readers.units import factor_to_si
from ground.text.signs import plain_signs

# Far above any orbit or covariance, and low enough that products of such values stay finite.
MAX_MAGNITUDE = 1e30
_QUOTED_CHARACTERS = 40  # Enough to recognise a value by.

_BLANKS = frozenset(("", "nan", "+nan", "-nan", "null", "none", "n/a", "na", "#n/a"))
_NEVER_BLANK = frozenset("0123456789EI")  # How most dates, numbers and frames begin.
# Fortran writes exponents with a D. A unit may follow, with or without its brackets.
_QUANTITY = re.compile(
    r"([-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))(?:[eEdD]([-+]?[0-9]+))?"
    r"\s*(?:[\[(]([^\[\]()]*)[\])]?|([A-Za-z][^\[\]()]*))?"
)

Field = tuple[str, str, int]
"""A value's text, its stated unit, and its line. The unit is empty if none is stated, or if it is still
part of the text; the line is 0 in a syntax without lines. A plain tuple, since each message makes 70."""

Section = dict[str, Field]
"""Fields by their CCSDS keyword. A comment that holds a value is `COMMENT <NAME>`."""


class InputError(Exception):
    """Why a message or row cannot be used, and on which line (0 if on none in particular)."""

    def __init__(self, cause: str, line: int = 0) -> None:
        super().__init__(cause)
        self.line = line


class Comment(NamedTuple):
    """A value that a producer put in a comment."""

    keyword: str
    value: Field
    number: int
    """That of the object in whose section it stands, or 0 for the header."""
    fields_before: int
    """How many fields that section had by then, or `FIXED` where the syntax tells whose it is."""
    label: str
    """What its key calls it, if it has one."""


FIXED = -1


@dataclass(slots=True)
class Message:
    """A CDM's fields, whatever its syntax."""

    file: str
    line: int
    """Where the message begins."""
    header: Section = field(default_factory=dict)
    objects: dict[int, Section] = field(default_factory=dict)
    """The sections of objects 1 and 2, by that number."""
    comments: list[Comment] = field(default_factory=list)
    """Kept apart, since only the whole message tells whose they are."""
    numbers: dict[int, tuple[tuple[float, ...], tuple[float, ...]]] = field(default_factory=dict)
    """An object's state and RTN covariance in SI units, where a syntax has read them and not made fields."""
    outer_radius: Field | None = None
    """An envelope's `HBR`, which could be the pair's or one object's."""
    fault: InputError | None = None
    """The first thing wrong with the syntax. The fields are still there to name the message by."""

    def section(self, number: int) -> Section:
        """That of an object, or the header for 0."""
        return self.objects[number] if number else self.header

    def refuse(self, cause: str, line: int) -> None:
        """Record a fault, unless there is an earlier one."""
        if self.fault is None:
            self.fault = InputError(cause, line)


def place(file: str, line: int) -> str:
    """A file and line, as errors name them."""
    return f"{file}, line {line}" if line else file


def quoted(text: str) -> str:
    """Input text made short and printable, for an error."""
    return repr(text if len(text) <= _QUOTED_CHARACTERS else text[:_QUOTED_CHARACTERS] + "...")


def printable(text: str) -> str:
    """A name or identifier without control characters, which a terminal would act on."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text).strip()


def is_blank(text: str) -> bool:
    """Whether the text is one of the ways to write that there is no value."""
    return text.partition("[")[0].strip().lower() in _BLANKS


def stated(section: Section, keyword: str) -> str | None:
    """A field's text, unless it is absent, empty or NaN."""
    value = section.get(keyword)
    if value is None:
        return None
    text = value[0]
    return text if text[:1] in _NEVER_BLANK or not is_blank(text) else None


def quantity(name: str, value: Field, default_unit: str) -> float:
    """A field's finite value in SI units. Raises InputError if it has none, or a unit that is wrong."""
    text, unit, line = value
    try:
        try:
            number = float(text)
        except ValueError:
            number, unit = _untidy_number(text, unit)
        number *= factor_to_si(unit, default_unit)
        # float() also takes NaN, infinity and 1_000.
        if not -MAX_MAGNITUDE < number < MAX_MAGNITUDE or "_" in text:
            raise ValueError(f"{quoted(text)} is not a usable number")
    except ValueError as error:
        raise InputError(f"{name}: {error}", line) from None
    return number


def _untidy_number(text: str, unit: str) -> tuple[float, str]:
    match = _QUANTITY.fullmatch(plain_signs(text).strip())
    own_unit = (match[3] or match[4] or "").strip() if match else ""
    if match is None or (own_unit and unit and own_unit != unit):
        if not text.strip():
            raise ValueError("the value is empty")
        cure = "; write it with a decimal point and no separators" if "," in text else ""
        raise ValueError(f"{quoted(text)} is not a number{cure}")
    return float(f"{match[1]}e{match[2] or 0}"), own_unit or unit
