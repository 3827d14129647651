"""Why our figures differ from the paper's. These hold only for its table and its parameters."""

import numpy as np

from ground.outputs.wording import speed
from ground.study import measures as m
from ground.study import paper
from ground.study.markup import percent, verbatim
from ground.study.trials import Campaign, Study


def rows(study: Study) -> str:
    orbits = m.lead_orbits(study.chan)
    return (
        f"The paper gives the alert one orbit before TCA. For Chan's target, {(orbits > 1).sum()} rows need "
        f"more, up to {orbits.max():.2f} orbits, and they are swept as far as they need."
    )


def steering(_: Study) -> str:
    return "The paper describes these two times in round figures, and sets no threshold for tangential."


def errors(_: Study) -> str:
    return (
        "The paper's figures come from a Gaussian fit at each node; ours are percentiles. Our polynomials "
        "also carry the B-plane position and square it afterwards, where the paper's carry a truncated "
        "square. How much of the difference each makes was not measured."
    )


def _largest_shift(campaign: Campaign, published_s: float | None) -> str:
    shifts = m.shift_s(campaign)
    plan = campaign.trials[shifts.argmax()].whole
    speed_m_s = m.relative_speed_m_s(plan)
    within = float(np.mean(shifts <= (published_s or 0)))
    return (
        f"For the {campaign.name} target, {percent(within)} of our shifts "
        f"are within the paper's maximum. The largest is row {verbatim(plan.id)}, whose burn of "
        f"{plan.lead_time_s:,.0f} s moves it {shifts.max() * speed_m_s:,.0f} m along a relative velocity of "
        f"{speed_m_s:,.0f} m/s."
    )


def shifts(study: Study) -> str:
    return " ".join(
        [
            "The paper's maxima lie near our 95th percentiles, so they seem to leave out the tail.",
            *map(_largest_shift, study.campaigns, paper.LARGEST_SHIFT_S),
        ]
    )


def costs(study: Study) -> str:
    chan = study.chan
    over_all_m_s = m.delta_v_m_s(chan, "whole").sum() / study.row_count
    of_means = 1 - (paper.FUEL_M_S[0] or 0) / (paper.GREEDY_M_S[0] or 1)
    ours = 1 - m.delta_v_m_s(study.miss, "fuel").mean() / m.delta_v_m_s(study.miss, "whole").mean()
    return (
        "The paper's greedy means are those of whole intervals, before its refinement, over the rows that "
        f"burn. Counting the {len(chan.safe)} that Chan calls safe would give {speed(over_all_m_s)}.\n\n"
        "Its least-fuel mean is reproduced for the miss target, but not for Chan's. A burn that only just "
        "fits its lead time is very sensitive to that time: one more interval lowers our Chan mean from "
        f"{speed(m.delta_v_m_s(chan, 'fuel').mean())} to {speed(m.earlier_fuel_m_s(chan).mean())}. That "
        "would account for the paper's figure, but the paper does not say that it allowed one.\n\n"
        f"The mean saving averages each row's own. The saving of the miss means is {percent(ours)} here, "
        f"and {percent(of_means)} from the paper's. The Chan saving differs as its least-fuel mean does."
    )


def gaps(study: Study) -> str:
    whole = m.gap(study.miss, "whole")
    worst = study.miss.trials[whole.argmax()]
    intervals = len(worst.errors)
    one_more = 1 - (1 - whole.max()) * intervals / (intervals + 1)
    bulk = whole[whole <= np.percentile(whole, 95)]
    return (
        "The paper's median and 95th percentile are those of whole greedy intervals against an optimum that "
        "is not rounded, so about half of the median is the grid and not the rule. Without the worst 5% of "
        f"the rows our mean is {percent(bulk.mean())}; the paper's lies between that and our full mean. "
        f"The largest, row {verbatim(worst.whole.id)}, takes {intervals} intervals; one more would make it "
        f"{percent(one_more)}."
    )
