"""The study's tables: our figures beside the paper's."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ground.outputs.wording import probability
from ground.planning.answer import PC_TOLERANCE
from ground.study import markup, paper
from ground.study import measures as m
from ground.study.markup import percent
from ground.study.trials import Campaign, Study

ABSENT = "–"
FAR_ABOVE = 10
"""Times the target: a risk that nobody would put down to rounding."""


class Line(NamedTuple):
    label: str
    measure: Callable[[Campaign], float | np.floating | None]
    published: paper.Pair = paper.UNPUBLISHED
    qualifier: str = ""
    """How the paper words its figure."""


class Block(NamedTuple):
    """Lines in one unit."""

    show: Callable[[float], str]
    lines: list[Line]


def _in(unit: str, scale: float = 1.0) -> Callable[[float], str]:
    return lambda value: f"{float(f'{value * scale:.3g}'):,g} {unit}"


def _speed(value: float) -> str:
    return f"{value:.3f} m/s" if value >= 0.1 else f"{value:.3g} m/s"


STEERING = Block(
    _in("orbits"),
    [
        Line("mean radial part is largest at", m.radial_peak_orbits, paper.RADIAL_PEAK_ORBITS, "about "),
        Line(
            f"mean tangential part reaches {m.TANGENTIAL} at",
            m.tangential_from_orbits,
            paper.TANGENTIAL_ORBITS,
            "about ",
        ),
    ],
)
ERRORS = Block(
    percent,
    [
        Line("68% of burns are within", lambda c: np.percentile(m.worst_error(c), 68), paper.ERROR_68),
        Line("99.7% are within", lambda c: np.percentile(m.worst_error(c), 99.7), paper.ERROR_99_7),
        Line("largest", lambda c: m.worst_error(c).max()),
    ],
)
SHIFTS = Block(
    _in("ms", 1e3),
    [
        Line("median", lambda c: np.median(m.shift_s(c))),
        Line("95th percentile", lambda c: np.percentile(m.shift_s(c), 95)),
        Line("largest", lambda c: m.shift_s(c).max(), paper.LARGEST_SHIFT_S),
    ],
)
DURATIONS = Block(
    lambda seconds: f"{seconds:,.0f} s",
    [
        Line("mean greedy burn, whole intervals", lambda c: m.lead_s(c, "whole").mean()),
        Line("longest", lambda c: m.lead_s(c, "whole").max()),
    ],
)
COSTS = Block(
    _speed,
    [
        Line(
            "mean Δv: greedy, whole intervals", lambda c: m.delta_v_m_s(c, "whole").mean(), paper.GREEDY_M_S
        ),
        Line("greedy, refined", lambda c: m.delta_v_m_s(c, "refined").mean()),
        Line("optimal", lambda c: m.delta_v_m_s(c, "optimal").mean()),
        Line("least fuel in the greedy lead time", lambda c: m.delta_v_m_s(c, "fuel").mean(), paper.FUEL_M_S),
        Line("least fuel with one more interval", lambda c: m.earlier_fuel_m_s(c).mean()),
    ],
)
SAVINGS = Block(
    percent, [Line("mean saving by least fuel", lambda c: m.fuel_saving(c).mean(), paper.FUEL_SAVING)]
)
GAPS = Block(
    percent,
    [
        Line("whole intervals: median", lambda c: np.median(m.gap(c, "whole")), paper.GAP_MEDIAN),
        Line("mean", lambda c: m.gap(c, "whole").mean(), paper.GAP_MEAN),
        Line("95th percentile", lambda c: np.percentile(m.gap(c, "whole"), 95), paper.GAP_95),
        Line("largest", lambda c: m.gap(c, "whole").max(), paper.GAP_LARGEST),
        Line("refined: median", lambda c: np.median(m.gap(c, "refined"))),
        Line("mean", lambda c: m.gap(c, "refined").mean()),
        Line("95th percentile", lambda c: np.percentile(m.gap(c, "refined"), 95)),
        Line("largest", lambda c: m.gap(c, "refined").max()),
    ],
)
RUN_TIMES = Block(
    _in("ms", 1e3),
    [
        Line("greedy: mean", lambda c: m.run_s(c, "greedy").mean(), paper.MEAN_RUN_S),
        Line("longest", lambda c: m.run_s(c, "greedy").max(), paper.LONGEST_RUN_S, "under "),
        Line("optimal: mean", lambda c: m.run_s(c, "optimal").mean()),
        Line("longest", lambda c: m.run_s(c, "optimal").max()),
    ],
)


def beside_the_paper(study: Study, *blocks: Block) -> str:
    theirs = "paper" if study.is_the_papers else "paper (other data)"
    heading = ["", *(f"{one.name}: {who}" for one in study.campaigns for who in ("here", theirs))]
    rows = []
    for show, lines in blocks:
        for line in lines:
            cells = [line.label]
            for campaign, published in zip(study.campaigns, line.published, strict=True):
                ours = line.measure(campaign) if campaign.trials else None
                cells.append(ABSENT if ours is None else show(float(ours)))
                cells.append(ABSENT if published is None else line.qualifier + _as_published(show(published)))
            rows.append(cells)
    return markup.table(heading, rows)


def _as_published(figure: str) -> str:
    """Without zeros that would claim more digits than the paper gave."""
    return figure[:-1].rstrip("0").rstrip(".") + "%" if figure.endswith("%") else figure


def row_counts(study: Study) -> str:
    counts = {
        "burn, and are studied": [len(one.trials) for one in study.campaigns],
        "of those, need over one orbit": [int((m.lead_orbits(one) > 1).sum()) for one in study.campaigns],
        "are safe already": [len(one.safe) for one in study.campaigns],
        "are left out": [len(one.left_out) for one in study.campaigns],
    }
    return markup.table(
        ["rows that", *(one.name for one in study.campaigns)],
        ([label, *(f"{count:,}" for count in pair)] for label, pair in counts.items()),
    )


def risk_left(study: Study) -> str:
    target = study.chan.settings.target_pc or 0.0
    kinds = {
        "Chan, whole intervals": m.plans(study.chan, "whole"),
        "Chan, refined": m.plans(study.chan, "refined"),
        "the exact Pc, refined": study.exact,
    }
    rows = []
    for label, plans in kinds.items():
        if plans:
            pcs = m.exact_pc(plans)
            shares = (percent(float(np.mean(pcs > times * target))) for times in (PC_TOLERANCE, FAR_ABOVE))
            mean_m_s = float(np.mean([plan.delta_v_m_s or 0.0 for plan in plans]))
            rows.append([label, *shares, probability(pcs.max()), _speed(mean_m_s)])
    above = (f"above {times * target:.3g}" for times in (PC_TOLERANCE, FAR_ABOVE))
    return markup.table(["greedy burns planned on", *above, "largest", "mean Δv"], rows)
