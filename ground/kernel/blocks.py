"""A block's rows and answers as NumPy columns, and lines of text written from them."""

import ctypes
from collections.abc import Sequence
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
"""In a template, these stand for a row's ID and for each of its figures."""

_MARKS = "".join([ID_MARK, *FIGURE_MARKS]).encode()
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


class Template:
    """Printable text and newlines, with marks."""

    def __init__(self, text: str) -> None:
        self.encoded = text.encode() + bytes([templates.END])
        marks = len(self.encoded) - len(self.encoded.translate(None, _MARKS))
        self.longest = len(self.encoded) + marks * max(MAX_ID_BYTES, LONGEST_NUMBER)


def fill(block: RowBlock, kinds: Sequence[Template], chosen: Integers, figures: Sequence[Floats]) -> Lines:
    """Each row's chosen template, filled in. One that chooses −1, or has a figure in doubt, gets no text."""
    lines = np.empty(len(block), _LINE)
    starts = np.cumsum([0, *(len(kind.encoded) for kind in kinds)])
    starts[-1] = REFUSED
    lines["template"] = starts[chosen]
    text = np.empty(len(block) * max((kind.longest for kind in kinds), default=1), np.uint8)
    by_row = np.stack(figures or [np.zeros(len(block))], 1)
    write: Any = compiled(templates.fill_lines)
    joined = b"".join(kind.encoded for kind in kinds)
    write(joined, block.memory, _lent(by_row), len(figures), _lent(lines), len(block), _lent(text))
    return Lines(text.data[: lines["end"][-1]], lines["end"], lines["template"] != REFUSED)


def _lent(array: NDArray[Any]) -> Any:
    return (ctypes.c_char * array.nbytes).from_buffer(array.data)
