"""The limits that a target must keep."""

import math
import os
from typing import NamedTuple

from ground.api.config import read_toml
from ground.api.errors import UserError

KIB = 1024
DEFAULTS: dict[str, float | None] = {
    "greedy_instructions": 2_000_000,
    "optimal_instructions": 10_000_000,
    "fuel_instructions": None,
    "curved_instructions": 10_000_000,
    "step_instructions": 50_000_000,
    "greedy_seconds": None,
    "optimal_seconds": None,
    "fuel_seconds": None,
    "curved_seconds": None,
    "step_seconds": 1.0,
    "stack_bytes": 8 * KIB,
    "ram_bytes": 256 * KIB,
    "code_bytes": 384 * KIB,
}


class Budget(NamedTuple):
    name: str
    limit: float
    measured: float
    unit: str
    ok: bool


def load(path: str | os.PathLike[str] | None) -> dict[str, float]:
    """The defaults, under a file's `name = limit` lines."""
    limits = {name: limit for name, limit in DEFAULTS.items() if limit is not None}
    for key, limit in read_toml(path).items() if path else ():
        name = key.lower().replace("-", "_")
        if name not in DEFAULTS:
            raise UserError(f"{path}: unknown budget {key!r}; they are {', '.join(DEFAULTS)}")
        if isinstance(limit, bool) or not isinstance(limit, int | float) or not 0 <= limit < math.inf:
            raise UserError(f"{path}: {key} must be a number that is not negative, not {limit!r}")
        limits[name] = limit
    return limits


def check(limits: dict[str, float], measured: dict[str, float]) -> list[Budget]:
    """Those that were measured."""
    return [
        Budget(name, limit, measured[name], name.partition("_")[2], measured[name] <= limit)
        for name, limit in limits.items()
        if name in measured
    ]
