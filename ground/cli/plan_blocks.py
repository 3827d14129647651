"""The CSV and the warnings for a block of a table's rows, from one template for each kind of row."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np

from ground.api.results import EXIT_CODES, Plan
from ground.cli.plan_formats import (
    COLUMNS,
    FORMULA_STARTS,
    Printed,
    csv_cells,
    csv_line,
    csv_row,
    diagnosis,
    printed,
)
from ground.kernel import blocks
from ground.kernel.blocks import FIGURE_MARKS, ID_MARK, Floats, Lines, Template
from ground.kernel.rows import RowBlock
from ground.kernel.segments import SURELY_NARROW
from ground.planning.blocks import BlockPlanner
from ground.planning.kinds import ALONE, kinds_of

KINDS_KEPT = 4096
"""Bounds the memory, where every block has new ones."""
_ANY_ID = "{id}"
"""A warning would have `ID_MARK` escaped."""


def _figures(block: RowBlock, columns: blocks.Columns, hbr_m: float | None) -> dict[str, Floats]:
    return {
        "lead_time_s": columns.lead_time_s,
        "delta_v_m_s": columns.delta_v_m_s,
        "hbr_m": np.full(len(block), hbr_m) if hbr_m else blocks.radii_m(block),
        "before_miss_m": columns.before_miss_m,
        "before_pc": columns.before_pc,
        "verified_miss_m": columns.verified_miss_m,
        "verified_pc": columns.verified_pc,
        "max_slew_deg_s": columns.max_slew_rad_s * math.degrees(1.0),
        "drift_m_per_day": columns.drift_m_per_day,
        "return_delta_v_m_s": columns.return_delta_v_m_s,
    }


class _Kind:
    def __init__(self, speaker: Plan, figures: list[str], merged: bool) -> None:
        marks = {"id": ID_MARK, **dict(zip(figures, FIGURE_MARKS, strict=False))}
        cells = zip(COLUMNS, csv_cells(speaker), strict=True)
        # A new column of numbers fails here, rather than repeat the speaker's in every row.
        marked = [marks[name] if name == "id" or isinstance(cell, float) else cell for name, cell in cells]
        row, remarks = csv_line(marked), diagnosis(replace(speaker, id=_ANY_ID)).replace(_ANY_ID, ID_MARK)
        self.out, self.err = map(Template, (remarks + row, "") if merged else (row, remarks))
        self.exit_code = EXIT_CODES[speaker.status]


def _spliced(lines: Lines, rows: list[int], texts: Iterable[str]) -> str:
    cuts = [0, *lines.ends[rows].tolist(), len(lines.text)]
    parts = [str(lines.text[start:end], "utf-8") for start, end in pairwise(cuts)]
    return "".join(chain.from_iterable(zip(parts, [*texts, ""], strict=True)))


def printed_block(
    planner: BlockPlanner, block: RowBlock, known: dict[Hashable, _Kind], merged: bool
) -> Printed:
    """`known` keeps the templates from one of the planner's blocks to the next."""
    answered, settings = planner.answer(block, SURELY_NARROW), planner.single.settings
    if answered is None:
        return printed(list(planner.plans(block)), csv_row, merged)
    columns = blocks.columns_of(answered.answers)
    figures = _figures(block, columns, settings.hbr)
    chosen, names, speakers = kinds_of(block, columns, settings)
    chosen[blocks.id_starts_with(block, "".join(FORMULA_STARTS))] = ALONE
    if len(known) > KINDS_KEPT:
        known.clear()
    for name, speaker in zip(names, speakers, strict=True):
        if name not in known:
            known[name] = _Kind(answered.plan(speaker), list(figures), merged)
    kinds = [known[name] for name in names]

    out = blocks.fill(block, [kind.out for kind in kinds], chosen, list(figures.values()))
    rows = np.flatnonzero(~out.written).tolist()
    alone, chosen[rows] = [printed([answered.plan(row)], csv_row, merged) for row in rows], ALONE
    err = blocks.fill(block, [kind.err for kind in kinds], chosen, [])
    return Printed(
        _spliced(out, rows, [each.out for each in alone]),
        _spliced(err, rows, [each.err for each in alone]),
        max([kind.exit_code for kind in kinds] + [each.exit_code for each in alone]),
        len(block),
    )
