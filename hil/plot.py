"""The latency plot: the share of plans and steps that cost no more than each amount."""

from ground.outputs import charts
from hil.campaign import Results
from hil.reporting import measure


def latency_plot(results: Results, file_format: str) -> bytes:
    figure, axes = charts.new_figure(7.5, 4.2)
    for colour, (kind, costs) in zip(charts.COLOURS, results.costs.items(), strict=False):
        axes.ecdf(
            [cost for cost in costs if cost > 0] or [1e-9], color=colour, label=f"{kind} ({len(costs):,})"
        )
        for budget in results.budgets:
            if budget.name == f"{kind}_{results.target.unit}":
                axes.axvline(budget.limit, color=colour, linestyle=":")
    axes.plot([], [], color="grey", linestyle=":", label="budget")
    axes.set(
        xscale="log",
        xlabel=measure(results),
        ylabel="share at or below",
        title=charts.literal(results.target.board),
    )
    axes.legend()
    return charts.rendered(figure, file_format)
