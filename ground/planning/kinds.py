"""Sorts a block's rows into kinds, whose plans differ only in their ID and their figures.

One row of a kind is worded by `single.Planner`, and speaks for the rest. So nothing is worded here, and
a new warning about a table's row needs its cause among `_causes`.
"""

from bisect import bisect_left
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from ground.api.settings import Settings
from ground.api.slips import radius_slips
from ground.kernel.blocks import Columns, Flags, Floats, Integers, covariances_rtn, radii_m
from ground.kernel.packets import Status
from ground.kernel.rows import RowBlock
from ground.kernel.segments import SURELY_NARROW
from ground.planning.answer import chan_limit, is_beyond_horizon
from ground.planning.doubts import principal_minors
from ground.readers.covariance import PLACEHOLDER_VARIANCE_M2

ALONE = -1
"""The kind of a row that must be worded by itself."""
NEAR_A_TIE = 1e-6
"""Of a unit in the last digit that is shown."""
_HAS_FIXED_WORDS = np.isin(np.arange(max(Status) + 1), (Status.SAFE, Status.PLANNED, Status.UNREACHABLE))


class Kinds(NamedTuple):
    of_rows: Integers
    """Each row's index into the lists below, or `ALONE`."""
    names: list[Hashable]
    """The same in every block that is planned with the same settings."""
    speakers: list[int]
    """A row of each kind."""


def is_surely_usable(terms: Floats) -> Flags:
    """Whether both of a row's covariances are far from those that a reader sets aside."""
    rr, _, tt, _, _, nn = terms
    usable: Flags = (rr != 0) & (np.maximum(np.maximum(rr, tt), nn) < PLACEHOLDER_VARIANCE_M2)
    return usable[0] & usable[1]  # type: ignore[no-any-return]


def _causes(columns: Columns, terms: Floats, settings: Settings) -> list[Flags]:
    indefinite = np.minimum.reduce(principal_minors(*terms)) < 0
    return [
        *columns.flags,
        indefinite[0] | indefinite[1],
        is_beyond_horizon(columns.period_s, settings),
        columns.before_smd < 0,
        columns.before_pc < 0,
        columns.verified_pc < 0,
    ]


def _chan_figures(columns: Columns, settings: Settings) -> tuple[Integers, Flags]:
    """A number for the two digits that `chan_optimistic` shows, or 0; and whether they are sure."""
    limits = np.where(columns.status == Status.SAFE, chan_limit(True, settings), chan_limit(False, settings))
    warned = columns.verified_pc > limits
    pc = np.where(warned, columns.verified_pc, 1.0)
    places = 1 - np.floor(np.log10(pc))
    digits = pc * 10.0**places
    shown = np.rint(digits)
    return (warned * (128 * places + shown)).astype(np.int64), abs(digits - shown) < 0.5 - NEAR_A_TIE


def _usual_radius(stated_m: Floats, settings: Settings) -> tuple[Hashable, Flags]:
    """The warnings about the middle radius, and the rows that have the same. Those are a range of radii."""
    ordered = np.sort(stated_m).tolist()

    def slips(radius_m: float) -> Hashable:
        return radius_m > 0, radius_slips(settings, radius_m or None)

    middle = len(ordered) // 2
    usual = slips(ordered[middle])
    first = bisect_left(ordered, True, hi=middle, key=lambda radius_m: slips(radius_m) == usual)
    end = bisect_left(ordered, True, lo=middle, key=lambda radius_m: slips(radius_m) != usual)
    return usual, (ordered[first] <= stated_m) & (stated_m <= ordered[end - 1])


def kinds_of(block: RowBlock, columns: Columns, settings: Settings) -> Kinds:
    terms = covariances_rtn(block)
    radius, alike = _usual_radius(radii_m(block), settings)
    alike &= (
        _HAS_FIXED_WORDS[columns.status] & (columns.widest_turn < SURELY_NARROW) & is_surely_usable(terms)
    )
    keys = columns.status.astype(np.int64)
    if settings.pc_model == "chan":
        figures, sure = _chan_figures(columns, settings)
        keys += len(_HAS_FIXED_WORDS) * figures
        alike &= sure
    for cause in _causes(columns, terms, settings):
        keys += keys + cause
    rows = np.flatnonzero(alike)
    distinct, firsts, indexes = np.unique(keys[rows], return_index=True, return_inverse=True)
    of_rows = np.full(len(block), ALONE)
    of_rows[rows] = indexes
    return Kinds(of_rows, [(radius, key) for key in distinct.tolist()], rows[firsts].tolist())
