"""One row's burns in the B-plane."""

import math
from typing import Any

import numpy as np

from ground.api.results import Plan
from ground.api.settings import Settings
from ground.outputs import charts, wording
from ground.planning.path import burn_path, contour
from ground.study import measures
from ground.study.figures import METHODS, panels
from ground.study.trials import Campaign, Study

LONGEST_ID = 32
"""Characters that fit in a panel's title."""
TICKS = 6
"""More would run into each other at four digits."""
CIRCLE_POINTS = 361
MARGIN = 0.15
"""Around the paths, as a share of their extent."""


def _edges(axes: Any, plan: Plan, settings: Settings) -> None:
    """Drawn without widening the view: a contour can be a thousand times longer than the paths."""
    if settings.miss:
        angles = np.linspace(0, 2 * math.pi, CIRCLE_POINTS)
        edge = list(zip(settings.miss * np.cos(angles), settings.miss * np.sin(angles), strict=True))
    else:
        edge = contour(plan, settings.target_pc or 0.0, "chan")
        if exact := contour(plan, settings.target_pc or 0.0, "exact"):
            axes.plot(*zip(*exact, strict=True), ":", color="black", label="the same Pc, exactly")
    if edge:
        axes.fill(*zip(*edge, strict=True), facecolor="0.92", edgecolor="0.4", label="short of the target")


def _draw(axes: Any, campaign: Campaign) -> None:
    trial = measures.example(campaign)
    for method in ("refined", "optimal", "fuel"):
        plan = getattr(trial, method)
        points = [point.flown.b_plane_m for point in burn_path(plan, campaign.settings)]
        axes.plot(*zip(*points, strict=True), marker="o", markevery=[-1], **METHODS[method])
    axes.plot(*points[0], "x", color="black", label="no burn")
    axes.plot(0, 0, "+", color="0.4", markersize=10, label="the other object")
    if campaign.settings.miss:
        axes.set_aspect("equal", adjustable="datalim")
    else:
        axes.margins(MARGIN)
        (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
        spare = max(0.0, (right - left) - (top - bottom)) / 2  # never magnify the long axis more
        axes.set(xlim=(left, right), ylim=(bottom - spare, top + spare))
    _edges(axes, trial.whole, campaign.settings)
    name = wording.printable(trial.whole.id or "")[:LONGEST_ID]
    costs = " / ".join(f"{plan.delta_v_m_s:.3g}" for plan in (trial.refined, trial.optimal, trial.fuel))
    title = f"{axes.get_title()}\nrow {charts.literal(name)}\ngreedy / optimal / least fuel: {costs} m/s"
    axes.locator_params(nbins=TICKS)
    axes.set_title(title, fontsize="medium")
    axes.set(xlabel="along the covariance's minor axis, m", ylabel="along its major axis, m")


def b_plane(study: Study) -> Any:
    return panels(study, _draw, height_in=5.8)
