"""A campaign's plans, as arrays with an entry for each trial."""

import math
import platform
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Literal

import numpy as np

from ground.api.results import Plan
from ground.study.trials import Array, Campaign, Trial

Method = Literal["whole", "refined", "optimal", "fuel"]

FEWEST_BURNS = 0.01
"""Statistics along the sweep end where a smaller share of the burns is left, and they turn to noise."""
TANGENTIAL = 0.95
"""A mean T component from which thrust counts as tangential: about 18° off the track."""
EXAMPLE_PERCENTILE = 95
"""Of the greedy rule's loss. The paper picks its example there."""


def plans(campaign: Campaign, method: Method) -> list[Plan]:
    return [getattr(trial, method) for trial in campaign.trials]


def delta_v_m_s(campaign: Campaign, method: Method) -> Array:
    return np.array([plan.delta_v_m_s for plan in plans(campaign, method)])


def lead_s(campaign: Campaign, method: Method) -> Array:
    return np.array([plan.lead_time_s for plan in plans(campaign, method)])


def lead_orbits(campaign: Campaign) -> Array:
    return np.array([len(trial.errors) / campaign.settings.nodes_per_orbit for trial in campaign.trials])


def gap(campaign: Campaign, greedy: Method) -> Array:
    """The share of the greedy lead time that the optimum does not need."""
    return 1 - lead_s(campaign, "optimal") / lead_s(campaign, greedy)


def fuel_saving(campaign: Campaign) -> Array:
    return 1 - delta_v_m_s(campaign, "fuel") / delta_v_m_s(campaign, "whole")


def earlier_fuel_m_s(campaign: Campaign) -> Array:
    return np.array([trial.earlier_fuel_m_s for trial in campaign.trials])


def shift_s(campaign: Campaign) -> Array:
    return np.abs([plan.verified.tca_shift_s for plan in plans(campaign, "whole") if plan.verified])


def worst_error(campaign: Campaign) -> Array:
    return np.array([trial.errors.max() for trial in campaign.trials])


def run_s(campaign: Campaign, method: Literal["greedy", "optimal"]) -> Array:
    return np.array([getattr(trial, f"{method}_s") for trial in campaign.trials])


def exact_pc(burns: Iterable[Plan]) -> Array:
    return np.array([plan.verified.pc for plan in burns if plan.verified], dtype=float)


def relative_speed_m_s(plan: Plan) -> float:
    row = plan.conjunction
    return math.dist(row.primary.velocity_m_s, row.secondary.velocity_m_s) if row else math.nan


def by_node(series: Sequence[Array]) -> Array:
    """Series of unequal length as the rows of one array, with NaN where a burn has ended."""
    lengths = sorted(map(len, series))
    count = lengths[-math.ceil(FEWEST_BURNS * len(series))]
    stacked = np.full((len(series), count, *series[0].shape[1:]), np.nan)
    for row, values in zip(stacked, series, strict=True):
        row[: len(values)] = values[:count]
    return stacked


def steering(campaign: Campaign) -> tuple[Array, Array, Array]:
    """The middle of each interval in orbits before TCA, then the mean and deviation of |R|, |T| and |N|."""
    sizes = by_node([trial.directions for trial in campaign.trials])
    orbits = (np.arange(sizes.shape[1]) + 0.5) / campaign.settings.nodes_per_orbit
    return orbits, np.nanmean(sizes, axis=0), np.nanstd(sizes, axis=0)


def tangential_from_orbits(campaign: Campaign) -> float | None:
    orbits, mean, _ = steering(campaign)
    return next(map(float, orbits[mean[:, 1] >= TANGENTIAL]), None)


def radial_peak_orbits(campaign: Campaign) -> float:
    orbits, mean, _ = steering(campaign)
    return float(orbits[mean[:, 0].argmax()])


def example(campaign: Campaign) -> Trial:
    order = np.argsort(gap(campaign, "refined"), kind="stable")
    return campaign.trials[int(order[math.ceil(len(order) * EXAMPLE_PERCENTILE / 100) - 1])]


def machine() -> str:
    """The processor that the run times belong to."""
    with suppress(OSError):
        for line in Path("/proc/cpuinfo").read_text(errors="replace").splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()
