"""The CSV and the warnings for a block of a table's rows, from one template for each kind of row."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np

from ground.api.conjunction import Notice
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
from ground.kernel.blocks import FIGURE_MARKS, ID_MARK, PHRASE_MARKS, Floats, Lines
from ground.kernel.rows import RowBlock
from ground.kernel.segments import SURELY_NARROW
from ground.planning.blocks import BlockPlanner
from ground.planning.kinds import ALONE, Kinds, kinds_of

KINDS_KEPT = 4096
"""Bounds the memory, where every block has new ones."""


def _figures(
    block: RowBlock, columns: blocks.Columns, kinds: Kinds, hbr_m: float | None
) -> dict[str, Floats]:
    return {
        "lead_time_s": columns.lead_time_s,
        "delta_v_m_s": columns.delta_v_m_s,
        "hbr_m": np.full(len(block), hbr_m) if hbr_m else blocks.radii_m(block),
        "before_miss_m": columns.before_miss_m,
        "before_pc": columns.before_pc,
        "verified_miss_m": columns.verified_miss_m,
        "verified_pc": columns.verified_pc,
        "max_slew_deg_s": kinds.max_slew_deg_s,
        "drift_m_per_day": columns.drift_m_per_day,
        "return_delta_v_m_s": columns.return_delta_v_m_s,
    }


class _Kind:
    def __init__(self, speaker: Plan, figures: Iterable[str], varying: Iterable[str], merged: bool) -> None:
        marks = {"id": ID_MARK, **dict(zip(figures, FIGURE_MARKS, strict=False))}
        cells = zip(COLUMNS, csv_cells(speaker), strict=True)
        # A new column of numbers fails here, rather than repeat the speaker's in every row.
        marked = [marks[name] if name == "id" or isinstance(cell, float) else cell for name, cell in cells]
        phrases = dict(zip(varying, PHRASE_MARKS, strict=True))
        notices = [
            Notice(each.code, f"{{{each.code}}}") if each.code in phrases else each
            for each in speaker.warnings
        ]
        row, remarks = csv_line(marked), diagnosis(replace(speaker, id="{id}", warnings=tuple(notices)))
        for name, mark in {"id": ID_MARK, **phrases}.items():  # only now, as a diagnosis is made printable
            remarks = remarks.replace(f"{{{name}}}", mark)
        self.out, self.err = (remarks + row, "") if merged else (row, remarks)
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
    sorted_rows = kinds_of(block, answered.answers, columns, settings)
    chosen, names, speakers, _, messages = sorted_rows
    figures, phrases = _figures(block, columns, sorted_rows, settings.hbr), list(messages.values())
    chosen[blocks.id_starts_with(block, "".join(FORMULA_STARTS))] = ALONE
    if len(known) > KINDS_KEPT:
        known.clear()
    for name, speaker in zip(names, speakers, strict=True):
        if name not in known:
            known[name] = _Kind(answered.plan(speaker), figures, messages, merged)
    kinds = [known[name] for name in names]

    out = blocks.fill(block, [kind.out for kind in kinds], chosen, list(figures.values()), phrases)
    rows = np.flatnonzero(~out.written).tolist()
    alone, chosen[rows] = [printed([answered.plan(row)], csv_row, merged) for row in rows], ALONE
    err = blocks.fill(block, [kind.err for kind in kinds], chosen, [], phrases)
    return Printed(
        _spliced(out, rows, [each.out for each in alone]),
        _spliced(err, rows, [each.err for each in alone]),
        max([kind.exit_code for kind in kinds] + [each.exit_code for each in alone]),
        len(block),
    )
