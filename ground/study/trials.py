"""Plans every row by each method, for each of the paper's two targets."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ground.api.conjunction import Conjunction, Rejected
from ground.api.results import EXIT_CODES, Plan
from ground.api.settings import Settings
from ground.outputs.wording import has_warning
from ground.planning.path import burn_path
from ground.planning.planner import plan, plan_all
from ground.study import paper

Array = NDArray[np.float64]
Row = Conjunction | Rejected

POSITION_TERMS = 6
"""Of a covariance. A table has no more, and the rest would start the slow check on curved orbits."""


class Trial(NamedTuple):
    """One row that every method solved with a burn."""

    whole: Plan
    """Greedy, keeping the whole of its last interval, as behind the paper's figures."""
    refined: Plan
    optimal: Plan
    fuel: Plan
    """The least Δv within the lead time of `whole`."""
    earlier_fuel_m_s: float
    """The same, allowed one more interval."""
    directions: Array
    """The size of the R, T and N parts of `whole`'s thrust, an interval a row, from TCA backward."""
    errors: Array
    """The metric's relative prediction error after each of those intervals."""
    greedy_s: float
    optimal_s: float


@dataclass
class Campaign:
    """All the rows, against one target."""

    name: str
    metric: str
    """The field of `Outcome` that the greedy rule raises."""
    settings: Settings
    trials: list[Trial] = field(default_factory=list)
    safe: list[Plan] = field(default_factory=list)
    left_out: list[Plan] = field(default_factory=list)


def as_table_row(row: Row) -> Row:
    """Without dates, so that no start has passed."""
    if isinstance(row, Rejected):
        return row
    primary, secondary = (
        replace(body, covariance_rtn=body.covariance_rtn and body.covariance_rtn[:POSITION_TERMS])
        for body in (row.primary, row.secondary)
    )
    return replace(row, primary=primary, secondary=secondary, tca=None, created=None)


def _timed(rows: Sequence[Row], settings: Settings) -> Iterator[tuple[Plan, float]]:
    plans = plan_all([*rows[:1], *rows], settings)
    next(plans, None)  # the first call loads the flight code
    for _ in rows:
        start = time.perf_counter()
        yield next(plans), time.perf_counter() - start


def _along_the_sweep(whole: Plan, interval_s: float, campaign: Campaign) -> tuple[Array, Array]:
    """`Trial.directions` and `Trial.errors`."""
    nodes_s = interval_s * np.arange(1, max(1, round((whole.lead_time_s or 0) / interval_s)) + 1)
    ends_s = [-segment.end_s for segment in whole.segments][::-1]
    directions = np.abs([segment.direction_rtn for segment in whole.segments])[::-1]
    path = burn_path(whole, campaign.settings)
    predicted = np.array([getattr(point.predicted, campaign.metric) for point in path])
    flown = np.array([getattr(point.flown, campaign.metric) for point in path])
    errors = np.divide(abs(predicted - flown), flown, out=np.zeros(len(path)), where=flown > 0)
    return (
        directions[np.searchsorted(ends_s, nodes_s - interval_s / 2) - 1],
        np.interp(nodes_s, [point.lead_s for point in path], errors),
    )


def _failure(*plans: Plan) -> Plan | None:
    for each in plans:
        if has_warning(each, "greedy_fell_back"):
            return replace(each, status="unreachable", reason="the greedy rule cannot reach the target")
        if each.status != "planned":
            return each
    return None


def _run(campaign: Campaign, rows: Sequence[Row]) -> Iterator[None]:
    settings = campaign.settings
    for row, whole, (refined, greedy_s), (optimal, optimal_s) in zip(
        rows,
        plan_all(rows, replace(settings, method="greedy", no_refine=True)),
        _timed(rows, replace(settings, method="greedy")),
        _timed(rows, settings),
        strict=True,
    ):
        yield
        if whole.status == "safe":
            campaign.safe.append(whole)
            continue
        if failure := _failure(whole, refined, optimal):
            campaign.left_out.append(failure)
            continue
        lead_s, interval_s = whole.lead_time_s or 0.0, (whole.period_s or 0.0) / settings.nodes_per_orbit
        fuel, earlier = (
            plan(row, replace(settings, method="fuel", lead=lead)) for lead in (lead_s, lead_s + interval_s)
        )
        if failure := _failure(fuel, earlier):
            campaign.left_out.append(failure)
            continue
        directions, errors = _along_the_sweep(whole, interval_s, campaign)
        earlier_m_s = earlier.delta_v_m_s or 0.0
        campaign.trials.append(
            Trial(whole, refined, optimal, fuel, earlier_m_s, directions, errors, greedy_s, optimal_s)
        )


class Study:
    """Empty until `run` has been exhausted. Raises `SettingsError`."""

    def __init__(
        self, accel: float = paper.ACCEL_M_S2, miss: float = paper.MISS_M, pc: float = paper.PC
    ) -> None:
        shared = Settings(accel=accel, dynamics="two-body", nodes_per_orbit=paper.NODES_PER_ORBIT)
        self.miss = Campaign("miss", "miss_m", replace(shared, miss=miss))
        self.chan = Campaign("Chan", "smd", replace(shared, pc=pc, pc_model="chan"))
        self.campaigns = self.miss, self.chan
        self.exact: list[Plan] = []
        """The refined greedy plans for the rows of `chan.trials`, had they aimed at the exact Pc."""
        self.row_count = 0
        self.has_papers_table = False
        given = shared.accel, self.miss.settings.miss, self.chan.settings.pc
        self.has_papers_parameters = given == (paper.ACCEL_M_S2, paper.MISS_M, paper.PC)

    @property
    def is_the_papers(self) -> bool:
        return self.has_papers_table and self.has_papers_parameters

    @property
    def exit_code(self) -> int:
        return max((EXIT_CODES[each.status] for one in self.campaigns for each in one.left_out), default=0)

    def run(self, rows: Sequence[Row]) -> Iterator[None]:
        """Yields once for each row of each campaign."""
        self.row_count, self.has_papers_table = len(rows), paper.digest(rows) == paper.TABLE_DIGEST
        rows = [as_table_row(row) for row in rows]
        for campaign in self.campaigns:
            yield from _run(campaign, rows)
        burning = (trial.whole.conjunction for trial in self.chan.trials if trial.whole.conjunction)
        exact = plan_all(burning, replace(self.chan.settings, method="greedy", pc_model="exact"))
        self.exact = [each for each in exact if each.status in ("safe", "planned")]
