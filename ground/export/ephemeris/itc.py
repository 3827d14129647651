"""The modified ITC format, which Space-Track takes and Starlink publishes.

Three lines of free text, and one that names the covariance's axes. Then, for each time, a line with
YYYYDDDhhmmss.sss in UTC and the state in km and km/s, and the covariance's lower triangle on three
lines of seven. The states' frame is EME2000, unless the header or the
file's name gives another.
"""

import re
from functools import partial
from pathlib import Path

from ground.api.conjunction import Notice
from ground.coordinates import frames
from ground.coordinates.times import Instant
from ground.export import kvn, remarks
from ground.export.ephemeris import model
from ground.export.ephemeris.model import (
    COVARIANCE_TERMS,
    CUT_SHORT,
    STATE_SIZE,
    Changes,
    Covariance,
    Ephemeris,
)
from ground.readers.fields import InputError, quoted
from ground.text.signs import plain_signs

DECIMALS = 10  # As Starlink writes them: a tenth of a micrometre.

_EPOCH = re.compile(r"(\d{4})(\d{3})(\d\d)(\d\d)(\d\d(?:\.\d*)?)(?!\S)", re.ASCII)
# Space-Track's convention: frame, catalogue number, name, and the day and time of the first state.
_FILE_NAME = re.compile(r"([A-Z][A-Z\d]*)_\d+_.*_\d{7}_", re.IGNORECASE)
_STAMP = r"\s*:\s*(\d{4}-[\d-]+[ T]+[\d:.]+)"
_CREATED, _STOP = (re.compile(key + _STAMP, re.IGNORECASE) for key in ("created", "ephemeris_stop"))
_HEADER_FRAME = re.compile(r"(cov[a-z]*[ _])?(?:ref[a-z]*[ _])?frame\s*[:=]\s*([\w-]+)", re.IGNORECASE)
_OTHER_TIME = re.compile(
    r"(?:\d:\d\d(?:\.\d*)? ?|time[ _]?(?:system|scale) ?[:=] ?)(TAI|TT|TDB|GPST?|UT1)\b", re.IGNORECASE
)


def read(file: str, text: str) -> Ephemeris:
    lines = [" ".join(line.split()) for line in text.removesuffix("\n").split("\n")]
    starts = [index for index, line in enumerate(lines) if _EPOCH.match(line)]
    header = lines[: starts[0]] if starts else lines
    if not starts:
        raise InputError(f"this modified ITC file has no states; {CUT_SHORT}", len(lines))
    axes_at, in_header = _axes_index(header), _header_frame(header)
    _check_time_system(header)
    frame = in_header or _frame(file)
    stretch = model.open_stretch(1, _metadata(frame, header, lines, starts).items())
    endings = []
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        record = [(index + 1, plain_signs(lines[index])) for index in range(start, end) if lines[index]]
        _add_record(stretch, record, header[axes_at].upper())
        endings.append(record[-1][1])
    model.check_whole([stretch], "ephemeris_stop")
    if not text.endswith("\n") and lines[-1]:
        model.check_last_line(endings, len(lines))
    notices: tuple[Notice, ...] = ()
    if in_header and _FILE_NAME.match(Path(file).name) and not _is_named(_frame(file), stretch.frame):
        raise InputError(f"the header's frame is {in_header}, but the name's is {_frame(file)}; mend one")
    if stretch.frame != frames.EME2000 and not in_header:
        told = f"only the name of {file} says that its states are in {frame}; name any copy in the same way"
        notices = (Notice("ephemeris_frame_by_name", told),)
    return Ephemeris(file, [stretch], header, partial(_rewrite, lines, axes_at), notices)


def _axes_index(header: list[str]) -> int:
    index = max((index for index, line in enumerate(header) if line), default=0)
    axes = "".join(header[index : index + 1])
    try:
        if axes.upper() not in model.RTN_NAMES:
            frames.frame_named(axes)
    except ValueError:
        cause = f"a modified ITC header ends with the covariance's axes, not {quoted(axes)}"
        raise InputError(f"{cause}; give three lines of text and then one such as UVW", index + 1) from None
    return index


def _check_time_system(header: list[str]) -> None:
    for number, line in enumerate(header, 1):
        if other := _OTHER_TIME.search(line):
            cause = f"the header gives times in {other[1]}, but a modified ITC file's are in UTC"
            raise InputError(f"{cause}; give them in UTC, or give an OEM", number)


def _header_frame(header: list[str]) -> str | None:
    """The states' frame, if the free text labels one."""
    for of_covariance, name in _HEADER_FRAME.findall("\n".join(header)):
        if not of_covariance and name.upper() not in model.RTN_NAMES:
            return frames.EME2000 if name.upper() == "MEME" else str(name).upper()
    return None


def _is_named(name: str, frame: str) -> bool:
    try:
        return frames.frame_named(name) == frame
    except ValueError:
        return False


def _frame(file: str) -> str:
    named = _FILE_NAME.match(Path(file).name)
    return frames.EME2000 if named is None or named[1].upper() == "MEME" else named[1].upper()


def _metadata(frame: str, header: list[str], lines: list[str], starts: list[int]) -> dict[str, model.Stated]:
    first, last = ((_iso(lines[index]), index + 1) for index in (starts[0], starts[-1]))
    stops = ((stop[1], number) for number, line in enumerate(header, 1) if (stop := _STOP.search(line)))
    return {
        "CENTER_NAME": ("EARTH", 0),
        "REF_FRAME": (frame, 0),
        "TIME_SYSTEM": ("UTC", 0),
        "START_TIME": first,
        "STOP_TIME": next(stops, last),
    }


def _iso(line: str) -> str:
    return _EPOCH.sub(r"\1-\2T\3:\4:\5", line.split()[0])


def _add_record(stretch: model.Stretch, record: list[tuple[int, str]], axes: str) -> None:
    (number, line), *others = record
    words = line.split()[1:]
    if len(words) != STATE_SIZE:
        cause = f"expected an epoch and {STATE_SIZE} numbers, not {quoted(line)}"
        raise InputError(f"{cause}; the row is malformed or the file is cut short", number)
    terms = tuple(term for at, other in others for term in model.covariance_terms(other.split(), at))
    expected = COVARIANCE_TERMS if stretch.covariances or (terms and not stretch.rows) else 0
    if len(terms) != expected:
        cause = f"this state has {len(terms)} covariance terms, not {expected}"
        raise InputError(f"{cause}; a line is malformed or the file is cut short", number)
    stretch.add_row(_iso(line), model.state_values(words, number), number)
    if terms:
        stretch.covariances.append(Covariance((_iso(line), number), axes, terms))


def _rewrite(given: list[str], axes_at: int, changes: Changes, about: list[str]) -> bytes:
    lines = list(given)
    for row, values in changes.items():
        numbers = (f"{value / kvn.KM:.{DECIMALS}f}" for value in values)
        lines[row.line - 1] = " ".join([lines[row.line - 1].split()[0], *numbers])
    now = kvn.epoch(Instant.now(), 0).replace("T", " ")
    header = [_CREATED.sub(f"created:{now}", line) for line in lines[:axes_at]] or [""]
    # Readers count the header's lines, and there are no comments, so what must be said joins its last text.
    last = max((index for index, line in enumerate(header) if line), default=0)
    header[last] = " ".join([header[last], *remarks.essentials(about)]).strip()
    return kvn.encode(map(kvn.plain, [*header, *lines[axes_at:]]))
