"""Reads the operator's OEM, in KVN, keeping every line so that it can be written again."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ground.api.errors import UserError
from ground.coordinates import frames
from ground.coordinates.times import DAY_US, SECOND_US, TT_MINUS_TAI_US, Instant
from ground.export import kvn
from ground.kernel.orbits import EARTH_RADIUS_M, State, Vec3, cross, norm
from ground.readers.fields import InputError, place, quantity, quoted
from ground.text.decoding import decode
from ground.text.signs import plain_signs

VERSION = "CCSDS_OEM_VERS"
AHEAD_OF_TAI_US = {"TAI": 0, "TT": TT_MINUS_TAI_US, "GPS": -19 * SECOND_US}  # By their definitions.
# Wide of any orbit that can be planned, yet a file in metres or a row of zeros falls outside.
RADII_M = (0.9 * EARTH_RADIUS_M, 2e9)
MAX_SPEED_M_S = 2e5  # In ITRF, the Earth's spin adds up to 146 km/s at that radius.
STOP_TOLERANCE = 0.99  # Of the last step: some tools state a STOP_TIME that is not on their grid.
COVARIANCE_ROWS = 6

_MIDNIGHT_2000 = Instant.parse("2000-01-01T00:00:00").julian_ut1()[0]
_REQUIRED = ("CENTER_NAME", "REF_FRAME", "TIME_SYSTEM", "START_TIME", "STOP_TIME")
_CASELESS = (*_REQUIRED, "USEABLE_START_TIME", "USEABLE_STOP_TIME", "INTERPOLATION", "EPOCH", "COV_REF_FRAME")
_COMMENT = re.compile(r"COMMENT\b", re.IGNORECASE)
_SPACE_FOR_T = re.compile(r"^(\d{4}-[\d-]+) +(?=\d\d:)")
_NUMBER = re.compile(r"[-+.\deE]+")
_FORTRAN_EXPONENT = re.compile(r"(?<=[\d.])[dD](?=[-+\d])")
_CUT_SHORT = "the file is cut short; export it again"


class Row(NamedTuple):
    line: int
    time: Instant
    frame: str
    values: tuple[float, ...]
    """Position, velocity and perhaps acceleration, in SI units and in `frame`."""

    def inertial(self) -> State:
        x, y, z, vx, vy, vz = self.values[:6]
        position_m, velocity_m_s = frames.to_eme2000(self.frame, self.time, (x, y, z), (vx, vy, vz))
        return State(Vec3(*position_m), Vec3(*velocity_m_s))


@dataclass
class Stretch:
    """One of the file's segments."""

    line: int
    metadata: dict[str, tuple[str, int]] = field(default_factory=dict)
    """Each keyword's value and line."""
    rows: list[Row] = field(default_factory=list)
    frame: str = ""
    times: dict[str, Instant] = field(default_factory=dict)

    def instant(self, text: str, line: int) -> Instant:
        """A time written in this segment's time system."""
        try:
            time = Instant.parse(text)
        except ValueError as error:
            raise InputError(str(error), line) from None
        if (system := self.metadata["TIME_SYSTEM"][0]) == "UTC":
            return time
        midnight, fraction = time.julian_ut1()  # The clock as written, without leap seconds.
        clock_us = round(midnight - _MIDNIGHT_2000) * DAY_US + round(fraction * DAY_US)
        return Instant(clock_us - AHEAD_OF_TAI_US[system])

    @property
    def useable(self) -> tuple[Instant, Instant]:
        first, last = self.rows[0].time, self.rows[-1].time
        return (
            max(first, self.times.get("USEABLE_START_TIME", first)),
            min(last, self.times.get("USEABLE_STOP_TIME", last)),
        )


class Ephemeris(NamedTuple):
    file: str
    lines: list[str]
    """As in the file, less its quirks of case, spacing and signs. Line 1 is at index 0."""
    stretches: list[Stretch]


def read(path: str) -> Ephemeris:
    """Raises UserError, naming the file and line, unless it is a whole OEM that a burn can be added to."""
    text = decode(Path(path).read_bytes())
    lines = [_tidy(line) for line in text.removesuffix("\n").split("\n")]
    try:
        stretches = _stretches(lines)
        if not text.endswith("\n"):
            _check_last_row(lines, stretches[-1].rows)
    except InputError as error:
        raise UserError(f"{place(path, error.line)}: {error}") from None
    return Ephemeris(path, lines, stretches)


def _tidy(line: str) -> str:
    line = line.strip()
    if comment := _COMMENT.match(line):
        return "COMMENT" + line[comment.end() :]
    left, equals, value = (part.strip() for part in plain_signs(line).partition("="))
    if equals:
        keyword = left.upper()
        return f"{keyword} = " + (_SPACE_FOR_T.sub(r"\1T", value.upper()) if keyword in _CASELESS else value)
    first, *numbers = _SPACE_FOR_T.sub(r"\1T", left).split() or [""]
    first = first if _NUMBER.fullmatch(first) else first.upper()
    return _FORTRAN_EXPONENT.sub("E", " ".join([first, *numbers]))


def _stretches(lines: list[str]) -> list[Stretch]:
    content = ((n, line) for n, line in enumerate(lines, 1) if line and not line.startswith("COMMENT"))
    number, first = next(content, (0, ""))
    if not first.startswith(f"{VERSION} = "):
        cure = "it is XML, so save it as KVN" if first.startswith("<") else f"it must begin with {VERSION}"
        raise InputError(f"this is not an OEM in KVN: {cure}", number)
    stretches: list[Stretch] = []
    for number, line in content:
        if line == "META_START":
            stretches.append(_metadata(number, _until("META_STOP", content, number)))
        elif not stretches:
            _pair(line, number)
        elif line == "COVARIANCE_START":
            _check_covariance(_until("COVARIANCE_STOP", content, number), number)
        else:
            _add_row(stretches[-1], line, number)
    if not stretches:
        raise InputError(f"there is no META_START; {_CUT_SHORT}", len(lines))
    for stretch in stretches:
        _check_whole(stretch, stretches[0])
    return stretches


def _until(closing: str, content: Iterator[tuple[int, str]], opened: int) -> list[tuple[int, str]]:
    block: list[tuple[int, str]] = []
    for number, line in content:
        if line == closing:
            return block
        block.append((number, line))
    raise InputError(f"this block has no {closing}; {_CUT_SHORT}", opened)


def _pair(line: str, number: int) -> tuple[str, str]:
    keyword, equals, value = line.partition(" = ")
    if not equals:
        raise InputError(f"expected KEYWORD = value, not {quoted(line)}; mend or remove the line", number)
    return keyword, value


def _metadata(opened: int, block: list[tuple[int, str]]) -> Stretch:
    stretch = Stretch(opened)
    for number, line in block:
        keyword, value = _pair(line, number)
        if keyword in stretch.metadata:
            raise InputError(f"{keyword} is given twice in one segment; remove one", number)
        stretch.metadata[keyword] = value, number
    if missing := [keyword for keyword in _REQUIRED if keyword not in stretch.metadata]:
        raise InputError(f"this segment lacks {', '.join(missing)}, which the standard requires", opened)
    for keyword, known in ("CENTER_NAME", ["EARTH"]), ("TIME_SYSTEM", ["UTC", *AHEAD_OF_TAI_US]):
        value, number = stretch.metadata[keyword]
        if value not in known:
            raise InputError(f"{keyword} {quoted(value)} is not supported; use {' or '.join(known)}", number)
    try:
        stretch.frame = frames.frame_named(stretch.metadata["REF_FRAME"][0])
    except ValueError as error:
        raise InputError(str(error), stretch.metadata["REF_FRAME"][1]) from None
    stretch.times = {
        key: stretch.instant(*at) for key, at in stretch.metadata.items() if key.endswith("_TIME")
    }
    return stretch


def _add_row(stretch: Stretch, line: str, number: int) -> None:
    epoch, *words = line.split()
    if len(words) not in (6, 9):
        cause = f"expected an epoch and 6 or 9 numbers, not {quoted(line)}"
        raise InputError(f"{cause}; the row is malformed or the file is cut short", number)
    values = tuple(quantity(f"column {n}", (word, "", number), "km") for n, word in enumerate(words, 2))
    row = Row(number, stretch.instant(epoch, number), stretch.frame, values)
    if stretch.rows and row.time <= stretch.rows[-1].time:
        raise InputError(f"{epoch} is not after the row before; put the rows in time order", number)
    if not (
        RADII_M[0] < math.hypot(*values[:3]) < RADII_M[1]
        and math.hypot(*values[3:6]) < MAX_SPEED_M_S
        and (row.frame == frames.ITRF or norm(cross(*row.inertial())) > 0)
    ):
        raise InputError("this state is no orbit of the Earth; the units must be km and km/s", number)
    stretch.rows.append(row)


def _check_covariance(block: list[tuple[int, str]], opened: int) -> None:
    rows = [(number, line.split()) for number, line in block if " = " not in line]
    for index, (number, words) in enumerate(rows):
        if len(words) != (expected := index % COVARIANCE_ROWS + 1):
            raise InputError(f"this covariance row has {len(words)} numbers; it needs {expected}", number)
        for word in words:
            quantity("the covariance", (word, "", number), "km")
    if len(rows) != COVARIANCE_ROWS * sum(line.startswith("EPOCH = ") for _, line in block):
        raise InputError(f"each covariance needs an EPOCH and {COVARIANCE_ROWS} rows", opened)


def _check_whole(stretch: Stretch, first: Stretch) -> None:
    rows = stretch.rows
    if not rows:
        raise InputError(f"this segment has no rows; {_CUT_SHORT}", stretch.line)
    step_s = rows[-1].time - rows[max(len(rows) - 2, 0)].time
    if (missing_s := stretch.times["STOP_TIME"] - rows[-1].time) > STOP_TOLERANCE * step_s:
        raise InputError(f"the rows end {missing_s:g} s before STOP_TIME; {_CUT_SHORT}", rows[-1].line)
    ours, theirs = (one.metadata.get("OBJECT_ID", (kvn.UNKNOWN, one.line)) for one in (first, stretch))
    if ours[0].upper() != theirs[0].upper():
        cause = f"this segment is of {quoted(theirs[0])}, but the first is of {quoted(ours[0])}"
        raise InputError(f"{cause}; give a file with one object", theirs[1])


def _check_last_row(lines: list[str], rows: list[Row]) -> None:
    """A file with no last line end may stop inside a number, which would still read as one."""
    *others, last = (
        (len(row.values), len(lines[row.line - 1].split()[-1].partition(".")[2])) for row in rows
    )
    if others and rows[-1].line == len(lines) and last < min(others):
        raise InputError(f"the last row stops early; {_CUT_SHORT}", len(lines))
