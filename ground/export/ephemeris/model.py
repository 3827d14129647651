"""What an ephemeris holds, whatever its layout, and the checks that every one must pass."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ground.api.conjunction import Notice
from ground.coordinates import frames
from ground.coordinates.times import DAY_US, SECOND_US, TT_MINUS_TAI_US, Instant
from ground.export import kvn
from ground.kernel.orbits import EARTH_RADIUS_M, State, Vec3, cross, norm
from ground.readers.fields import InputError, quantity, quoted

AHEAD_OF_TAI_US = {"TAI": 0, "TT": TT_MINUS_TAI_US, "GPS": -19 * SECOND_US}  # By their definitions.
# Wide of any orbit that can be planned, yet a file in metres or a row of zeros falls outside.
RADII_M = (0.9 * EARTH_RADIUS_M, 2e9)
MAX_SPEED_M_S = 2e5  # In ITRF, the Earth's spin adds up to 146 km/s at that radius.
STOP_TOLERANCE = 0.99  # Of the last step: some tools state a STOP_TIME that is not on their grid.
STATE_SIZE = 6
COVARIANCE_TERMS = 21
RTN_NAMES = ("RTN", "RSW", "RIC", "QSW", "UVW")
CUT_SHORT = "the file is cut short; export it again"

_MIDNIGHT_2000 = Instant.parse("2000-01-01T00:00:00").julian_ut1()[0]
_REQUIRED = ("CENTER_NAME", "REF_FRAME", "TIME_SYSTEM", "START_TIME", "STOP_TIME")
CASELESS = (
    *_REQUIRED,
    *(
        "USEABLE_START_TIME",
        "USEABLE_STOP_TIME",
        "REF_FRAME_EPOCH",
        "INTERPOLATION",
        "EPOCH",
        "COV_REF_FRAME",
    ),
)
"""The keywords whose values are taken in upper case."""

Stated = tuple[str, int]
"""A value's text, and its line."""


class Row(NamedTuple):
    line: int
    time: Instant
    frame: str
    frame_time: Instant
    """The date of the frame's axes: `time`, unless the file fixes them."""
    values: tuple[float, ...]
    """Position, velocity and perhaps acceleration, in SI units and in `frame`."""

    def inertial(self) -> State:
        x, y, z, vx, vy, vz = self.values[:STATE_SIZE]
        position_m, velocity_m_s = frames.to_eme2000(self.frame, self.frame_time, (x, y, z), (vx, vy, vz))
        return State(Vec3(*position_m), Vec3(*velocity_m_s))


class Covariance(NamedTuple):
    epoch: Stated
    axes: str | None
    """As the file names them. None for the frame of the states."""
    terms: tuple[float, ...]
    """The lower triangle of position and velocity, by rows, in SI units."""


@dataclass
class Stretch:
    """One of the file's segments."""

    line: int
    metadata: dict[str, Stated] = field(default_factory=dict)
    """By the OEM's keywords."""
    rows: list[Row] = field(default_factory=list)
    covariances: list[Covariance] = field(default_factory=list)
    frame: str = ""
    frame_epoch: Instant | None = None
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

    def add_row(self, epoch: str, values: tuple[float, ...], line: int) -> Row:
        """Raises InputError unless it is an orbit's state, later than the last."""
        time = self.instant(epoch, line)
        row = Row(line, time, self.frame, self.frame_epoch or time, values)
        if self.rows and time <= self.rows[-1].time:
            raise InputError(f"{epoch} is not after the row before; put the rows in time order", line)
        if not (
            RADII_M[0] < math.hypot(*values[:3]) < RADII_M[1]
            and math.hypot(*values[3:STATE_SIZE]) < MAX_SPEED_M_S
            and (row.frame == frames.ITRF or norm(cross(*row.inertial())) > 0)
        ):
            raise InputError("this state is no orbit of the Earth; the units must be km and km/s", line)
        self.rows.append(row)
        return row

    @property
    def useable(self) -> tuple[Instant, Instant]:
        first, last = self.rows[0].time, self.rows[-1].time
        return (
            max(first, self.times.get("USEABLE_START_TIME", first)),
            min(last, self.times.get("USEABLE_STOP_TIME", last)),
        )


Changes = Mapping[Row, tuple[float, ...]]
"""New values for some of the rows."""


class Ephemeris(NamedTuple):
    file: str
    stretches: list[Stretch]
    comments: list[str]
    rewrite: Callable[[Changes, list[str]], bytes]
    """The file in its own layout, with these changes and these remarks."""
    notices: tuple[Notice, ...] = ()


def open_stretch(opened: int, metadata: Iterable[tuple[str, Stated]]) -> Stretch:
    """A segment without rows. Raises InputError unless its centre, frame and time system are known."""
    stretch = Stretch(opened)
    for keyword, stated in metadata:
        if keyword in stretch.metadata:
            raise InputError(f"{keyword} is given twice in one segment; remove one", stated[1])
        stretch.metadata[keyword] = stated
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
    if stretch.frame in (frames.TEME, frames.TOD, frames.MOD) and "REF_FRAME_EPOCH" in stretch.metadata:
        stretch.frame_epoch = stretch.instant(*stretch.metadata["REF_FRAME_EPOCH"])
    stretch.times = {
        key: stretch.instant(*at) for key, at in stretch.metadata.items() if key.endswith("_TIME")
    }
    return stretch


def state_values(words: Sequence[str], line: int) -> tuple[float, ...]:
    """The columns that follow an epoch, from kilometres."""
    return tuple(quantity(f"column {n}", (word, "", line), "km") for n, word in enumerate(words, 2))


def covariance_terms(words: Sequence[str], line: int) -> tuple[float, ...]:
    """From square kilometres."""
    return tuple(quantity("the covariance", (word, "", line), "km**2") for word in words)


def check_whole(stretches: Sequence[Stretch], stop_name: str = "STOP_TIME") -> None:
    """Raises InputError unless each segment reaches its stated end, and all are of one object."""
    for stretch in stretches:
        rows = stretch.rows
        if not rows:
            raise InputError(f"this segment has no rows; {CUT_SHORT}", stretch.line)
        step_s = rows[-1].time - rows[max(len(rows) - 2, 0)].time
        if (missing_s := stretch.times["STOP_TIME"] - rows[-1].time) > STOP_TOLERANCE * step_s:
            raise InputError(f"the rows end {missing_s:g} s before {stop_name}; {CUT_SHORT}", rows[-1].line)
        ours, theirs = (
            one.metadata.get("OBJECT_ID", (kvn.UNKNOWN, one.line)) for one in (stretches[0], stretch)
        )
        if ours[0].upper() != theirs[0].upper():
            cause = f"this segment is of {quoted(theirs[0])}, but the first is of {quoted(ours[0])}"
            raise InputError(f"{cause}; give a file with one object", theirs[1])


def check_last_line(endings: Sequence[str], line: int) -> None:
    """A file with no last line end may stop inside a number, which would still read as one.

    `endings` is the last line of each record, and `line` the number of the file's last.
    """
    *others, last = ((len(words), len(words[-1].partition(".")[2])) for words in map(str.split, endings))
    if others and last < min(others):
        raise InputError(f"the last row stops early; {CUT_SHORT}", line)
