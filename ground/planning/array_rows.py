"""The work of `plan_arrays`: checks its arguments, and plans them a block at a time."""

from typing import Any, NamedTuple

import numpy as np

from ground.api.arguments import wrong_type
from ground.api.results import Plan
from ground.api.settings import Settings
from ground.kernel.blocks import Flags, Floats, block_of, columns_of, covariances_rtn
from ground.kernel.packets import Status as FlightStatus
from ground.kernel.planner import KEEP_NONE
from ground.kernel.rows import RowBlock
from ground.planning.answer import STATUSES
from ground.planning.blocks import BlockPlanner
from ground.planning.kinds import is_surely_usable
from ground.readers.table import conjunction_of

BLOCK_ROWS = 2048
"""So many fit a core's cache."""
ASYMMETRY = 1e-6
"""Of a covariance's trace. Rounding, even to single precision, leaves less."""
_STATUSES = np.array([STATUSES.get(FlightStatus(code), "rejected") for code in range(len(FlightStatus))])
_HAS_NO_FIGURES = np.isin(_STATUSES, ("rejected", "unsupported"))
_FIGURES = ("lead_time_s", "delta_v_m_s", "before_pc", "verified_pc", "before_miss_m", "verified_miss_m")
_LOWER = [0, 3, 4, 6, 7, 8]
_MIRRORED = ((1, 3), (2, 6), (5, 7))


class Given(NamedTuple):
    states: list[Floats]
    covariances: list[Floats]
    """Of nine terms a row; none unless both objects have them."""
    hbr_m: Floats


def _array(name: str, value: Any, shape: tuple[int, ...], rows: int | None, meaning: str) -> Floats:
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(f"{name} has rows of different lengths; give {meaning}") from None
    if array.dtype.kind not in "fiu":
        raise wrong_type(name, "an array of real numbers", array.flat[0] if array.size else value)
    if np.ma.isMaskedArray(value):  # what lies under a mask is no value
        array = np.ma.filled(value.astype(np.float64), np.nan)
    if not shape and not array.ndim and rows is not None:
        array = np.full(rows, array)
    if not array.ndim or array.shape[1:] != shape or rows not in (None, len(array)):
        wanted = str((rows, *shape)).replace("None", "n")
        raise ValueError(f"{name} has the shape {array.shape}, but needs {wanted}: {meaning}")
    return array.astype(np.float64, copy=False)


def checked(primary: Any, secondary: Any, primary_rtn: Any, secondary_rtn: Any, hbr_m: Any) -> Given:
    state, covariance = "a position and a velocity for each row", "a position covariance for each row"
    first = _array("primary_states", primary, (6,), None, state)
    count = len(first)
    second = _array("secondary_states", secondary, (6,), count, state)
    named = {"primary_covariances_rtn": primary_rtn, "secondary_covariances_rtn": secondary_rtn}
    covariances = [
        _array(name, value, (3, 3), count, covariance).reshape(count, 9)
        for name, value in named.items()
        if value is not None
    ]
    if len(covariances) == 1:
        raise ValueError("only one object has covariances, which could hide the risk; give both, or neither")
    radii_m = _array(
        "hbr_m", 0.0 if hbr_m is None else hbr_m, (), count, "a radius for each row, or one for all"
    )
    return Given([first, second], covariances, radii_m)


def _faults(given: Given) -> dict[str, Flags]:
    """Those that the planner would not see."""
    faults = {"hbr_m is negative or not finite": ~((given.hbr_m >= 0) & (given.hbr_m < np.inf))}
    for name, terms in zip(("primary", "secondary"), given.covariances, strict=False):
        trace = abs(terms[:, 0]) + abs(terms[:, 4]) + abs(terms[:, 8])
        skew = sum(abs(terms[:, upper] - terms[:, lower]) for upper, lower in _MIRRORED)
        sound = (skew <= ASYMMETRY * trace) & (trace < np.inf)
        faults[f"{name}_covariances_rtn is not a symmetric matrix of finite numbers"] = ~sound
    return faults


def _figures(plan: Plan) -> list[float | None]:
    before, after = plan.before, plan.verified
    probabilities = [before and before.pc, after and after.pc]
    return [
        plan.lead_time_s,
        plan.delta_v_m_s,
        *probabilities,
        before and before.miss_m,
        after and after.miss_m,
    ]


def _plan_block(block: RowBlock, planner: BlockPlanner, status: Any, figures: Floats) -> Flags:
    """Fill in what the kernel answers for the whole block. Returns the rows that are still to do."""
    answered = planner.answer(block, KEEP_NONE)
    if answered is None:
        return np.ones(len(block), bool)
    columns = columns_of(answered.answers)
    status[:] = _STATUSES[columns.status]
    for figure, name in zip(figures, _FIGURES, strict=True):
        figure[:] = getattr(columns, name)
    figures[figures < 0] = np.nan
    return _HAS_NO_FIGURES[columns.status]


def plan_rows(given: Given, settings: Settings) -> tuple[Any, ...]:
    """The fields of `PlanArrays`."""
    planner, count = BlockPlanner(settings), len(given.hbr_m)
    status, figures = np.empty(count, _STATUSES.dtype), np.empty((len(_FIGURES), count))
    reasons: dict[int, str] = {}
    for start in range(0, count, BLOCK_ROWS):
        rows = slice(start, start + BLOCK_ROWS)
        part = Given(
            [each[rows] for each in given.states],
            [each[rows] for each in given.covariances],
            given.hbr_m[rows],
        )
        block = block_of(part.states, [terms[:, _LOWER] for terms in part.covariances], part.hbr_m)
        alone = _plan_block(block, planner, status[rows], figures[:, rows])
        with np.errstate(all="ignore"):
            faults = _faults(part)
        if part.covariances:
            alone |= ~is_surely_usable(covariances_rtn(block))
        for index in np.flatnonzero(np.logical_or.reduce([alone, *faults.values()])).tolist():
            name = f"row {start + index}"
            if fault := next((cause for cause, found in faults.items() if found[index]), None):
                plan = Plan(name, "rejected", f"{name}: {fault}")
            else:
                plan = planner.single.plan(conjunction_of(block[index], name))
            status[start + index], figures[:, start + index] = plan.status, _figures(plan)
            if plan.reason and plan.status in ("rejected", "unsupported"):
                reasons[start + index] = plan.reason
    return status, *figures, reasons
