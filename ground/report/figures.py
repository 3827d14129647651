"""The report's charts, as inline SVG."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ground.api.results import Plan
from ground.api.settings import Settings
from ground.outputs import charts, wording
from ground.outputs.charts import COLOURS
from ground.planning.path import burn_path, contour
from ground.planning.planner import forbidden_spans
from ground.planning.waiting import cost_of_waiting
from ground.report.events import Event

WIDTH_IN, HEIGHT_IN = 4.5, 3.4
"""Small, so that the lettering is still readable at a phone's width."""
BLUE, ORANGE, GREEN, PURPLE = COLOURS
CIRCLE = [(math.cos(step * math.tau / 180), math.sin(step * math.tau / 180)) for step in range(181)]
TRUE_SCALE_RATIO = 4.0
"""The axes share a scale unless the picture would be thinner than this."""
SHOWN_PC_FLOOR = 1e-12
HOURS_ABOVE_S = 3 * 3600


class Chart(NamedTuple):
    title: str
    svg: str
    caption: str


def _svg(figure: Any) -> str:
    """For use inside HTML: no prologue, metadata, fixed size or group names that two charts would share."""
    text = charts.rendered(figure, "svg").decode()
    text = re.sub(
        r"<metadata>.*?</metadata>|<defs>\s*<style.*?</defs>", "", text[text.index("<svg") :], flags=re.DOTALL
    )
    view = re.search(r'viewBox="[^"]*"', text)
    return re.sub(
        r'<g id="[^"]*"', "<g", f'<svg role="img" {view[0] if view else ""}{text[text.index(">") :]}'
    )


def _legend(figure: Any, columns: int = 3) -> None:
    figure.legend(
        loc="outside lower center",
        ncols=columns,
        frameon=False,
        fontsize=9,
        columnspacing=1.2,
        handlelength=1.6,
    )


def _time_unit(span_s: float) -> tuple[float, str]:
    return (
        (3600.0, "hours")
        if span_s > HOURS_ABOVE_S
        else (60.0, "minutes")
        if span_s > 180
        else (1.0, "seconds")
    )


def b_plane(plan: Plan, settings: Settings) -> Chart:
    """The long axis is drawn across, since a covariance is wide rather than tall."""
    figure, axes = charts.new_figure(WIDTH_IN, HEIGHT_IN)

    def outline(points: list[tuple[float, float]], **style: Any) -> None:
        if points:
            axes.fill([y for _, y in points], [x for x, _ in points], **style)

    def ellipse(minor_m: float, major_m: float) -> list[tuple[float, float]]:
        return [(minor_m * x, major_m * y) for x, y in CIRCLE]

    unsafe = {"facecolor": ORANGE + "22", "edgecolor": ORANGE}
    if settings.miss:
        outline(
            ellipse(settings.miss, settings.miss),
            label=f"miss < {settings.miss:,g} m",
            linestyle="--",
            **unsafe,
        )
    if pc := settings.target_pc:
        outline(
            contour(plan, pc, "chan" if settings.pc_model == "chan" else "exact"),
            label=f"Pc > {pc:g}",
            **unsafe,
        )
    if plan.sigmas_m:
        for sigmas in (1, 3):
            label = "1σ and 3σ" if sigmas == 1 else None
            outline(
                ellipse(*(sigmas * m for m in plan.sigmas_m)),
                fill=False,
                edgecolor="#666",
                linestyle=":",
                label=label,
            )
    if plan.hbr_m:
        outline(ellipse(plan.hbr_m, plan.hbr_m), color="#333", label="hard body")
    minors, majors = zip(*(point.flown.b_plane_m for point in burn_path(plan, settings)), strict=True)
    axes.plot(
        majors[0], minors[0], "o", color=BLUE, markerfacecolor="white", zorder=4, label="without a burn"
    )
    if plan.segments:
        axes.plot(majors, minors, color=BLUE, linewidth=2, label="the burn's path")
        axes.plot(majors[-1], minors[-1], "o", color=BLUE, zorder=5, label="after it")
    true_scale = max(axes.dataLim.size) < TRUE_SCALE_RATIO * min(axes.dataLim.size)
    if true_scale:
        axes.set_aspect("equal", adjustable="datalim")
    names = ("along the covariance, m", "across it, m") if plan.sigmas_m else ("sideways, m", "upward, m")
    axes.set(xlabel=names[0], ylabel=names[1])
    axes.locator_params(nbins=5)
    _legend(figure)
    caption = (
        "Where the satellite passes the other object, which is at the centre. The shaded part is unsafe."
    )
    return Chart(
        "The B-plane", _svg(figure), caption + ("" if true_scale else " The two axes have different scales.")
    )


def thrust(plan: Plan, settings: Settings) -> Chart:
    assert plan.conjunction and plan.lead_time_s
    figure, axes = charts.new_figure(WIDTH_IN, HEIGHT_IN)
    unit_s, unit = _time_unit(plan.lead_time_s)
    for axis, (label, colour, dashes) in enumerate(
        (("radial", BLUE, "-"), ("along track", ORANGE, "--"), ("normal", GREEN, "-."))
    ):
        times: list[float] = []
        values: list[float] = []
        for start_s, end_s, direction_rtn in plan.segments:
            if times and times[-1] != -start_s / unit_s:  # a coast
                times, values = [*times, math.nan], [*values, math.nan]
            times += [-start_s / unit_s, -end_s / unit_s]
            values += [direction_rtn[axis]] * 2
        # A very short arc would be thinner than a line, so then each is marked too.
        brief = (plan.delta_v_m_s or 0) / settings.accel_m_s2 < 0.1 * plan.lead_time_s
        axes.plot(times, values, dashes, color=colour, linewidth=2, marker="." if brief else "", label=label)
    for index, (start_s, end_s) in enumerate(forbidden_spans(plan.conjunction, settings)):
        if -end_s < 1.08 * plan.lead_time_s:
            axes.axvspan(
                -start_s / unit_s,
                -end_s / unit_s,
                color="#0002",
                linewidth=0,
                label="forbidden" if index == 0 or not axes.patches else None,
            )
    axes.set(
        xlim=(1.08 * plan.lead_time_s / unit_s, 0),
        ylim=(-1.1, 1.1),
        xlabel=f"{unit} before closest approach",
        ylabel="share of the thrust",
    )
    _legend(figure, 4)
    slew = f" It turns at up to {plan.max_slew_deg_s:.2g}°/s." if plan.max_slew_deg_s else ""
    return Chart("Thrust direction", _svg(figure), f"In the satellite's own RTN axes. Gaps are coasts.{slew}")


def waiting(plan: Plan, settings: Settings) -> Chart | None:
    assert plan.conjunction and plan.lead_time_s and plan.delta_v_m_s
    try:  # the plan's conjunction already has the satellite first
        curve = cost_of_waiting(plan.conjunction, replace(settings, satellite=None))
    except ValueError:
        return None
    if len(curve) < 2:
        return None
    figure, axes = charts.new_figure(WIDTH_IN, HEIGHT_IN)
    unit_s, unit = _time_unit(curve[0].lead_s)
    axes.plot(
        [lead_s / unit_s for lead_s, _ in curve], [cost for _, cost in curve], color=BLUE, label="least Δv"
    )
    axes.plot(plan.lead_time_s / unit_s, plan.delta_v_m_s, "o", color=ORANGE, label="this plan")
    axes.set(xlim=(1.03 * curve[0].lead_s / unit_s, 0), ylim=(0, None), ylabel="Δv, m/s")
    axes.set_xlabel(f"earliest start, {unit} before closest approach")
    _legend(figure)
    (early_s, cheap), (_, dear) = curve[0], curve[-1]
    caption = f"With {wording.duration(early_s)} in hand it takes {wording.speed(cheap)}; "
    caption += f"at the last moment, {wording.speed(dear)}."
    return Chart(
        "The cost of waiting",
        _svg(figure),
        caption + " Waiting buys newer tracking, which may clear the alert.",
    )


def history(event: Event, settings: Settings) -> Iterator[Chart]:
    tca = event.plan.tca
    dated = [
        (tca - p.conjunction.created, p)
        for p in event.history
        if tca and p.before and p.conjunction and p.conjunction.created
    ]
    if len(dated) < 2:
        return
    ahead_h = [ahead_s / 3600 for ahead_s, _ in dated]
    span_h = (max(ahead_h) + 0.06 * (max(ahead_h) - min(*ahead_h, 0)) + 0.01, min(*ahead_h, 0))
    xlabel = "message created, hours before closest approach"

    figure, axes = charts.new_figure(WIDTH_IN, HEIGHT_IN)
    outcomes = [plan.before for _, plan in dated if plan.before]
    by_pc = settings.target_pc is not None
    floor = min(SHOWN_PC_FLOOR, (settings.target_pc or 1) / 1e3)
    risks = [(math.nan if o.pc is None else max(o.pc, floor)) if by_pc else o.miss_m for o in outcomes]
    axes.plot(ahead_h, risks, "o-", color=BLUE, label="without a burn")
    axes.axhline(settings.target_pc or settings.miss, color=ORANGE, linestyle="--", label="target")
    axes.set(
        xlim=span_h, xlabel=xlabel, ylabel="Pc" if by_pc else "miss, m", yscale="log" if by_pc else "linear"
    )
    _legend(figure)
    floored = f" Anything below {floor:g} is drawn there." if by_pc and floor in risks else ""
    yield Chart("How the risk moved", _svg(figure), f"One point for each message.{floored}")

    figure, axes = charts.new_figure(WIDTH_IN, HEIGHT_IN)
    leads_s = [
        (plan.lead_time_s or 0.0) if plan.status in ("planned", "safe") else math.nan for _, plan in dated
    ]
    unit_s, unit = _time_unit(max((lead_s for lead_s in leads_s if lead_s > 0), default=600))
    axes.plot(ahead_h, [lead_s / unit_s for lead_s in leads_s], "o-", color=BLUE, clip_on=False)
    axes.set(xlim=span_h, ylim=(0, 1.15 * axes.get_ylim()[1]), xlabel=xlabel, ylabel=f"start, {unit} before")
    yield Chart("How the start moved", _svg(figure), "Zero means that no burn was needed.")


def charts_of(event: Event, settings: Settings) -> list[Chart]:
    plan, found = event.plan, []
    if plan.verified:
        found.append(b_plane(plan, settings))
    if plan.segments:
        found.append(thrust(plan, settings))
    if plan.status == "planned" and (chart := waiting(plan, settings)):
        found.append(chart)
    return found + list(history(event, settings))
