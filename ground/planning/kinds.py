"""Sorts a block's rows into kinds, whose plans differ only in their IDs, figures and two warnings' words.

One row of a kind is worded by `single.Planner`, and speaks for the rest. So nothing is worded here, and
a new warning about a table's row needs its cause among `_causes`.
"""

import math
from bisect import bisect_left
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from ground.api.settings import Settings
from ground.api.slips import radius_slips
from ground.kernel.blocks import Columns, Flags, Floats, Integers, Phrases, covariances_rtn, radii_m
from ground.kernel.packets import Status
from ground.kernel.planner import Answers
from ground.kernel.rows import RowBlock
from ground.kernel.segments import SURELY_NARROW
from ground.planning.answer import CHAN_OPTIMISTIC, chan_limit, chan_message, is_beyond_horizon
from ground.planning.doubts import principal_minors
from ground.planning.turns import ABRUPT_TURN, turning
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
    max_slew_deg_s: Floats
    messages: dict[str, Phrases]
    """By code, those of the warnings that quote a row's own figures. The first of each is for no warning."""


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


def _chan_messages(columns: Columns, settings: Settings) -> tuple[Phrases, Flags]:
    """One for each pair of digits that is shown; and the rows whose pair is sure."""
    of_rows, sure = np.zeros(len(columns.status), np.int64), np.ones(len(columns.status), bool)
    if settings.pc_model != "chan":
        return Phrases([""], of_rows), sure
    limits = np.where(columns.status == Status.SAFE, chan_limit(True, settings), chan_limit(False, settings))
    rows = np.flatnonzero(columns.verified_pc > limits)
    pc = columns.verified_pc[rows]
    places = 1 - np.floor(np.log10(pc))
    digits = pc * 10.0**places
    shown = np.rint(digits)
    sure[rows] = abs(digits - shown) < 0.5 - NEAR_A_TIE
    _, firsts, indexes = np.unique((128 * places + shown).astype(np.int16) * sure[rows], True, True)
    of_rows[rows] = 1 + indexes
    return Phrases(["", *map(chan_message, pc[firsts].tolist())], of_rows), sure


def _turns(answers: Answers, columns: Columns, settings: Settings) -> tuple[Floats, Phrases]:
    rates_deg_s = columns.max_slew_rad_s * math.degrees(1.0)
    abrupt = Phrases([""], np.zeros(len(rates_deg_s), np.int64))
    for row in np.flatnonzero(columns.widest_turn >= SURELY_NARROW).tolist():
        rates_deg_s[row], notices = turning(answers.thrust(row), columns.max_slew_rad_s[row], settings)
        for notice in notices:
            abrupt.of_rows[row] = len(abrupt.texts)
            abrupt.texts.append(notice.message)
    return rates_deg_s, abrupt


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


def kinds_of(block: RowBlock, answers: Answers, columns: Columns, settings: Settings) -> Kinds:
    """The answers must have the segments of every burn that is not `SURELY_NARROW`."""
    terms, keys = covariances_rtn(block), columns.status.astype(np.int64)
    radius, has_usual_radius = _usual_radius(radii_m(block), settings)
    (chan, sure), (rates_deg_s, abrupt) = (
        _chan_messages(columns, settings),
        _turns(answers, columns, settings),
    )
    rows = np.flatnonzero(_HAS_FIXED_WORDS[keys] & is_surely_usable(terms) & has_usual_radius & sure)
    for cause in (*_causes(columns, terms, settings), chan.of_rows > 0, abrupt.of_rows > 0):
        keys += keys + cause
    distinct, firsts, indexes = np.unique(keys[rows], return_index=True, return_inverse=True)
    of_rows = np.full(len(block), ALONE)
    of_rows[rows] = indexes
    names: list[Hashable] = [(radius, key) for key in distinct.tolist()]
    return Kinds(
        of_rows, names, rows[firsts].tolist(), rates_deg_s, {CHAN_OPTIMISTIC: chan, ABRUPT_TURN: abrupt}
    )
