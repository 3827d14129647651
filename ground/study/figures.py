"""The study's statistics, drawn. Most figures have a panel for each target."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ground.outputs import charts, wording
from ground.study import measures as m
from ground.study import paper
from ground.study.trials import Array, Campaign, Study

BLUE, ORANGE, GREEN, PURPLE = charts.COLOURS
METHODS: dict[m.Method, dict[str, Any]] = {
    "whole": {"label": "greedy, whole intervals", "color": BLUE},
    "refined": {"label": "greedy, refined", "color": PURPLE, "linestyle": "-."},
    "optimal": {"label": "optimal", "color": ORANGE},
    "fuel": {"label": "least fuel", "color": GREEN, "linestyle": "--"},
}
PUBLISHED = {"color": "black", "linestyle": ":", "linewidth": 1.2}
SHARE = "share of burns at or below"
BEFORE_TCA = "orbits before TCA"
PANELS_IN = 10.0, 4.2
COSTS_SHOWN = 99
"""Per cent of the burns. The few longest would squeeze the rest against the axis."""
SMALLEST_ERROR = 1e-12
"""Below this an error is rounding, and zero has no place on a logarithmic axis."""
SMALLEST_SHIFT_MS = 1e-3
"""Times are kept to a microsecond."""
SMALLEST_PC_RATIO = 1e-2
"""The figure is about the risks above the target; far safer burns would crowd them into a corner."""


def panels(study: Study, draw: Callable[[Any, Campaign], None], height_in: float = PANELS_IN[1]) -> Any:
    """A panel for each target, over one legend."""
    figure, both = charts.new_figure(PANELS_IN[0], height_in, len(study.campaigns))
    entries: dict[str, Any] = {}
    for axes, campaign in zip(both, study.campaigns, strict=True):
        axes.set_title(wording.target(campaign.settings))
        if campaign.trials:
            draw(axes, campaign)
        else:
            axes.text(0.5, 0.5, "no burns", ha="center", transform=axes.transAxes)
            axes.set(xticks=[], yticks=[])
        entries |= {label: handle for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)}
    figure.legend(entries.values(), entries, loc="outside lower center", ncols=4, frameon=False)
    return figure


def _shares(axes: Any, values: Array, **style: Any) -> None:
    axes.ecdf(values, **style)
    axes.set(ylabel=SHARE, ylim=(-0.02, 1.02))


def _decades(axes: Any, label: str) -> None:
    """A logarithmic x axis of whole decades: within one, the labels run into each other."""
    low, high = np.log10(axes.dataLim.intervalx)
    axes.set(xscale="log", xlim=(10 ** np.floor(low - 0.1), 10 ** np.ceil(high + 0.1)), xlabel=label)
    axes.tick_params("x", which="minor", labelbottom=False)


def _published(
    line: Any, study: Study, campaign: Campaign, pair: paper.Pair, scale: float, name: str
) -> None:
    """The paper's figure, where it is for the same data."""
    value = pair[campaign is study.chan]
    if study.is_the_papers and value is not None:
        line(value * scale, label=f"the paper's {name}", **PUBLISHED)


def steering(study: Study) -> Any:
    def draw(axes: Any, campaign: Campaign) -> None:
        orbits, means, deviations = m.steering(campaign)
        names = "radial", "tangential", "normal"
        for name, colour, mean, deviation in zip(names, charts.COLOURS, means.T, deviations.T, strict=False):
            axes.plot(orbits, mean, ".-", markersize=3, color=colour, label=f"{name}: mean ± 1σ")
            low, high = np.clip([mean - deviation, mean + deviation], 0, 1)
            axes.fill_between(orbits, low, high, color=colour, alpha=0.15, linewidth=0)
        axes.set(xlabel=BEFORE_TCA, ylabel="size of the unit thrust's component", ylim=(-0.02, 1.02))
        axes.set_xlim(axes.get_xlim()[1], 0)

    return panels(study, draw)


def errors(study: Study) -> Any:
    def draw(axes: Any, campaign: Campaign) -> None:
        stacked = np.maximum(m.by_node([trial.errors for trial in campaign.trials]), SMALLEST_ERROR)
        orbits = np.arange(1, stacked.shape[1] + 1) / campaign.settings.nodes_per_orbit
        for level, colour in zip((50, 68, 99.7), charts.COLOURS, strict=False):
            curve = 100 * np.nanpercentile(stacked, level, axis=0)
            axes.plot(orbits, curve, ".-", markersize=3, color=colour, label=f"{level}% of burns are below")
        _published(axes.axhline, study, campaign, paper.ERROR_99_7, 100, "99.7% bound")
        metric = "miss distance" if campaign is study.miss else "squared Mahalanobis distance"
        axes.set(xlabel=f"start of thrust, {BEFORE_TCA}", ylabel=f"error in {metric}, %", yscale="log")
        axes.set_xlim(axes.get_xlim()[1], 0)

    return panels(study, draw)


def shifts(study: Study) -> Any:
    def draw(axes: Any, campaign: Campaign) -> None:
        _shares(axes, np.maximum(1e3 * m.shift_s(campaign), SMALLEST_SHIFT_MS), **METHODS["whole"])
        _published(axes.axvline, study, campaign, paper.LARGEST_SHIFT_S, 1e3, "maximum")
        _decades(axes, "size of the TCA shift, ms")

    return panels(study, draw)


def costs(study: Study) -> Any:
    def draw(axes: Any, campaign: Campaign) -> None:
        for method in ("whole", "optimal", "fuel"):
            _shares(axes, m.delta_v_m_s(campaign, method), **METHODS[method])
        per_minute = 60 * campaign.settings.accel_m_s2
        top = axes.secondary_xaxis("top", functions=(lambda v: v / per_minute, lambda t: t * per_minute))
        top.set_xlabel("time under thrust, min")
        widest_m_s = np.percentile(m.delta_v_m_s(campaign, "whole"), COSTS_SHOWN, method="higher")
        axes.set(xlabel="Δv, m/s", xlim=(0, 1.05 * widest_m_s))

    return panels(study, draw, height_in=4.6)


def gaps(study: Study) -> Any:
    def draw(axes: Any, campaign: Campaign) -> None:
        for method in ("whole", "refined"):
            _shares(axes, 100 * m.gap(campaign, method), **METHODS[method])
        _published(axes.axvline, study, campaign, paper.GAP_MEDIAN, 100, "median")
        axes.set_xlabel("share of the greedy lead time that the optimum saves, %")

    return panels(study, draw)


def run_times(study: Study) -> Any:
    def draw(axes: Any, campaign: Campaign) -> None:
        _shares(axes, 1e3 * m.run_s(campaign, "greedy"), **METHODS["refined"])
        _shares(axes, 1e3 * m.run_s(campaign, "optimal"), **METHODS["optimal"])
        _published(axes.axvline, study, campaign, paper.MEAN_RUN_S, 1e3, f"mean: {paper.MACHINE}")
        _decades(axes, "time to plan and verify, ms")

    figure = panels(study, draw)
    figure.suptitle(charts.literal(f"On one core of {m.machine()}"), fontsize="medium")
    return figure


def risk_left(study: Study) -> Any:
    figure, axes = charts.new_figure(7.5, 4.4)
    target = study.chan.settings.target_pc or 0.0
    floor = SMALLEST_PC_RATIO * target
    for method in ("whole", "refined"):
        style = METHODS[method] | {"label": f"planned on Chan: {METHODS[method]['label']}"}
        axes.ecdf(np.maximum(m.exact_pc(m.plans(study.chan, method)), floor), complementary=True, **style)
    axes.axvline(target, label="the target", **PUBLISHED)
    _decades(axes, "exact Pc after the burn")
    axes.set(ylabel="share of burns above", yscale="log")
    axes.set(ylim=(0.5 / len(study.chan.trials), 1.2), title="The risk that Chan's formula leaves")
    axes.legend(loc="lower left")
    return figure
