"""The study as a Markdown page and the figures that it links."""

import warnings
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ground.outputs import charts, wording
from ground.study import comparison, example, figures, measures, paper, remarks
from ground.study.markup import verbatim
from ground.study.trials import Study

PAGE = "study.md"
MOST_LISTED = 20
"""Rows left out, for each target. `backsweep plan` gives them all."""


class Section(NamedTuple):
    title: str
    file: str
    draw: Callable[[Study], Any]
    text: str
    blocks: tuple[comparison.Block, ...] = ()
    remark: Callable[[Study], str] | None = None


RISK = Section(
    "The risk that Chan's formula leaves",
    "exact-pc.png",
    figures.risk_left,
    "The exact Pc after flying each burn; the paper does not report it. Chan's formula swaps the disc for "
    "an ellipse of equal area, which is wrong where the disc is not small beside the covariance's thin "
    "axis. Whole intervals overshoot the target, and that hides some of the error.",
)
RUN_TIMES = Section(
    "Run time",
    "run-time.png",
    figures.run_times,
    "Wall time of one call from Python, which includes flying the burn to verify it. The longest depends "
    f"on what else the machine was doing. The paper ran {paper.MACHINE}, so the ratio compares languages "
    "and machines as well as methods.",
    (comparison.RUN_TIMES,),
)
SECTIONS = (
    Section(
        "Thrust direction",
        "thrust-direction.png",
        figures.steering,
        "The greedy thrust's components without their signs, over the burns that reach back that far. "
        f"The curves end where under {measures.FEWEST_BURNS:.0%} of the burns do. Times are before TCA.",
        (comparison.STEERING,),
        remarks.steering,
    ),
    Section(
        "Prediction error",
        "prediction-error.png",
        figures.errors,
        "The polynomials' metric against that of the same thrust flown forward, after every interval of "
        "the sweep. The table takes each burn's worst interval.",
        (comparison.ERRORS,),
        remarks.errors,
    ),
    Section(
        "TCA shift",
        "tca-shift.png",
        figures.shifts,
        "How far the greedy burn moves the closest approach, either way. It is the displacement along the "
        "relative velocity over the relative speed, so slow encounters and long burns shift most.",
        (comparison.SHIFTS,),
        remarks.shifts,
    ),
    Section(
        "Burn duration and Δv",
        "delta-v.png",
        figures.costs,
        "Δv is the acceleration times the time under thrust. The least-fuel burn may start as early as the "
        "greedy one does on whole intervals, and may coast. The figure's axes take in "
        f"{figures.COSTS_SHOWN}% of the greedy burns.",
        (comparison.DURATIONS, comparison.COSTS, comparison.SAVINGS),
        remarks.costs,
    ),
    Section(
        "Greedy against optimal",
        "greedy-optimal.png",
        figures.gaps,
        "One minus the optimal lead time over the greedy one. The paper gives it for the miss target only.",
        (comparison.GAPS,),
        remarks.gaps,
    ),
    Section(
        "A B-plane example",
        "b-plane.png",
        example.b_plane,
        f"The row at the {measures.EXAMPLE_PERCENTILE}th percentile of the refined greedy rule's loss. "
        "A path shows where the encounter ends up as the start of its burn moves back from TCA. The axes "
        "of the probability panel differ in scale.",
    ),
    RISK,
    RUN_TIMES,
)


def sections(study: Study) -> list[Section]:
    """Those that have a burn to show."""
    burns = any(campaign.trials for campaign in study.campaigns)
    return [section for section in SECTIONS if (study.chan.trials if section is RISK else burns)]


def picture(study: Study, section: Section) -> bytes:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a row's ID may be in any script
        return charts.rendered(section.draw(study), "png")


def _opening(study: Study, source: str) -> Iterator[str]:
    miss, chan = study.miss.settings, study.chan.settings
    yield "# The backward sweep, reproduced"
    yield (
        f"The experiment of {paper.CITATION}, run by backsweep on {verbatim(source)}: {study.row_count:,} "
        f"row{'s' * (study.row_count != 1)}, {miss.accel_m_s2:g} m/s², two-body gravity and "
        f"{miss.nodes_per_orbit} nodes an orbit. The targets are **miss** ({wording.target(miss)}) and "
        f"**Chan** ({wording.target(chan)}), each by itself."
    )
    yield f"The paper's table{', which this is,' * study.has_papers_table} holds {paper.DATA_CREDIT}."
    if not study.is_the_papers:
        yield (
            f"**The paper's columns are for other data:** that table, at {paper.ACCEL_M_S2:g} m/s², "
            f"{paper.MISS_M:,g} m and Pc {paper.PC:g}. They give a sense of scale, and need not agree."
        )
    yield "## Rows"
    yield comparison.row_counts(study)
    yield (
        "Statistics are over the rows that burn. A greedy burn keeps *whole intervals* of the grid unless "
        "it is called *refined*, which shortens the earliest until the target is just met."
    )
    if study.is_the_papers:
        yield remarks.rows(study)
    if unsafe := [pc for pc in measures.exact_pc(study.chan.safe) if pc > (chan.target_pc or 0.0)]:
        yield (
            f"**The exact Pc is above the target on {len(unsafe):,} of the rows that Chan's formula calls "
            f"safe,** and reaches {wording.probability(max(unsafe))}."
        )
    if not sections(study):
        yield "No row has a burn to study, so there are no figures."


def _section(study: Study, section: Section) -> Iterator[str]:
    yield f"## {section.title}"
    yield section.text + (f" This machine: {verbatim(measures.machine())}." if section is RUN_TIMES else "")
    if section.blocks:
        yield comparison.beside_the_paper(study, *section.blocks)
    if section is RISK:
        yield comparison.risk_left(study)
    if section.remark and study.is_the_papers:
        yield section.remark(study)
    yield f"![{section.title}]({section.file})"


def _left_out(study: Study) -> Iterator[str]:
    for campaign in study.campaigns:
        if plans := campaign.left_out:
            yield f"## Left out for the {campaign.name} target"
            yield "\n".join(
                f"- {verbatim(plan.id)}, {plan.status}: {verbatim(plan.reason)}"
                for plan in plans[:MOST_LISTED]
            )
            if len(plans) > MOST_LISTED:
                yield f"And {len(plans) - MOST_LISTED:,} more, which `backsweep plan` lists."


def markdown(study: Study, source: str) -> str:
    body = (part for section in sections(study) for part in _section(study, section))
    return "\n\n".join([*_opening(study, source), *body, *_left_out(study)]) + "\n"
