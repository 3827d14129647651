"""A block's rows and answers as NumPy columns, and lines of text written from them."""

import ctypes
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from flight.aot.host import compiled
from flight.language import fields_of
from flight.offboard import templates
from flight.offboard.decimals import LONGEST_NUMBER, REFUSED
from flight.offboard.rows import BODY_VALUES, MAX_ID_BYTES, RADIUS, Row
from ground.kernel.planner import Answered, Answers
from ground.kernel.rows import RowBlock

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

ID_MARK = chr(templates.IDENTIFIER)
FIGURE_MARKS = [chr(templates.FIRST_FIGURE + index) for index in range(templates.MAX_FIGURES)]
PHRASE_MARKS = [chr(templates.FIRST_PHRASE + index) for index in range(templates.MAX_PHRASES)]
"""In a template, these stand for a row's ID, and for each of its figures and phrases."""

_END = chr(templates.END)
_ROW, _ANSWERED, _LINE = np.dtype(Row), np.dtype(Answered), np.dtype(templates.Line)
_FLAGS = [name for name, kind in fields_of(fields_of(Answered)["summary"]).items() if kind is bool]


def block_of(states: Sequence[Floats], triangles_rtn: Sequence[Floats], hbr_m: Floats) -> RowBlock:
    """Rows without a file or IDs, from each object's states and, if there are any, covariances."""
    rows = np.zeros(len(hbr_m), _ROW)
    values = rows["values"]
    for start, state in zip((0, BODY_VALUES), states, strict=True):
        values[:, start : start + 6] = state
    for start, triangle in zip((6, BODY_VALUES + 6), triangles_rtn, strict=False):
        values[:, start : start + 6] = triangle
    values[:, RADIUS] = hbr_m
    return RowBlock("", rows.data.tobytes())


def covariances_rtn(block: RowBlock) -> Floats:
    """By term of the lower triangle, object and row."""
    values = np.frombuffer(block.memory, _ROW)["values"][:, :RADIUS]
    return values.reshape(-1, 2, BODY_VALUES)[:, :, 6:].T.copy()


def radii_m(block: RowBlock) -> Floats:
    """Zero where the table has none."""
    return np.frombuffer(block.memory, _ROW)["values"][:, RADIUS].copy()


def id_starts_with(block: RowBlock, characters: str) -> Flags:
    marked = np.zeros(256, bool)
    marked[list(characters.encode())] = True
    return marked.take(np.frombuffer(block.memory, _ROW)["id"][:, 0])


class Columns(NamedTuple):
    """The fields of `Answer` for every row. A figure that the input cannot give is negative."""

    status: NDArray[np.int32]
    flags: list[Flags]
    """Every one that the summary has."""
    widest_turn: Floats
    lead_time_s: Floats
    delta_v_m_s: Floats
    max_slew_rad_s: Floats
    period_s: Floats
    before_miss_m: Floats
    before_smd: Floats
    before_pc: Floats
    verified_miss_m: Floats
    verified_pc: Floats
    drift_m_per_day: Floats
    return_delta_v_m_s: Floats


def columns_of(answers: Answers) -> Columns:
    answered = np.frombuffer(memoryview(answers.memory).cast("B"), _ANSWERED)
    summary = answered["summary"]
    before, verified = summary["before"], summary["verified"]
    return Columns(
        summary["status"],
        [summary[name] for name in _FLAGS],
        answered["widest_turn"],
        summary["lead_time_s"],
        summary["delta_v_m_s"],
        summary["max_slew_rad_s"],
        summary["period_s"],
        before["miss_m"],
        before["smd"],
        before["pc"],
        verified["miss_m"],
        verified["pc"],
        summary["drift_m_per_day"],
        summary["return_delta_v_m_s"],
    )


class Lines(NamedTuple):
    """Text for some of a block's rows, in UTF-8."""

    text: memoryview
    ends: NDArray[np.int32]
    """Where each row's part of it ends."""
    written: Flags


class Phrases(NamedTuple):
    texts: list[str]
    """Printable."""
    of_rows: Integers


def _starts(encoded: Sequence[bytes]) -> Integers:
    return np.array([0, *accumulate(map(len, encoded))])


def fill(
    block: RowBlock,
    kinds: Sequence[str],
    chosen: Integers,
    figures: Sequence[Floats],
    phrases: Sequence[Phrases] = (),
) -> Lines:
    """Each row's chosen template, which is printable text, newlines and marks, filled in.

    A row that chooses −1, or has a figure in doubt, gets no text.
    """
    lines = np.empty(len(block), _LINE)
    encoded = [f"{kind}{_END}".encode() for kind in kinds]
    lines["template"] = np.append(_starts(encoded)[:-1], REFUSED)[chosen]
    widest = {ID_MARK: MAX_ID_BYTES} | dict.fromkeys(FIGURE_MARKS, LONGEST_NUMBER)
    longest = max(map(len, encoded), default=1)
    for slot, (texts, of_rows) in enumerate(phrases):
        first, own = len(encoded), [f"{text}{_END}".encode() for text in texts]
        encoded += own
        lines["phrases"][:, slot] = _starts(encoded)[first:][of_rows]
        widest[PHRASE_MARKS[slot]] = max(map(len, own))
    longest += max(
        (sum(kind.count(mark) * size for mark, size in widest.items()) for kind in kinds), default=0
    )
    text = np.empty(len(block) * longest, np.uint8)
    by_row = np.stack(figures or [np.zeros(len(block))], 1)
    write: Any = compiled(templates.fill_lines)
    write(b"".join(encoded), block.memory, _lent(by_row), len(figures), _lent(lines), len(block), _lent(text))
    return Lines(text.data[: lines["end"][-1]], lines["end"], lines["template"] != REFUSED)


def _lent(array: NDArray[Any]) -> Any:
    return (ctypes.c_char * array.nbytes).from_buffer(array.data)
