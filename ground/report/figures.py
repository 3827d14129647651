"""The report's charts, as inline SVG."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ground.api.results import Plan, Segment
from ground.api.settings import Settings
from ground.outputs import charts, wording
from ground.outputs.charts import COLOURS
from ground.planning.course import Series, collision_rates, distances
from ground.planning.models import deciding_pc, goes_by_curves, models_differ
from ground.planning.path import burn_path, contour, curved_path
from ground.planning.waiting import cost_of_waiting
from ground.planning.windows import forbidden_spans
from ground.report.events import Event

WIDTH_IN, HEIGHT_IN = 4.5, 3.4
"""Small, so that the lettering is still readable at a phone's width."""
BLUE, ORANGE, GREEN, PURPLE = COLOURS
CIRCLE = [(math.cos(step * math.tau / 180), math.sin(step * math.tau / 180)) for step in range(181)]
TRUE_SCALE_RATIO = 4.0
"""The axes share a scale unless the picture would be thinner than this."""
SHOWN_PC_FLOOR = 1e-12
HOURS_ABOVE_S = 3 * 3600
MISLEADING_RATIO = 1.5
"""In Pc. A contour that is out by less lies within 2% of the right one, at a target of 1e-6."""
RATE_DECADES, MAX_RATE_DECADES = 2, 9
"""The rate is drawn down to this far below the lower curve's top, and at most that far below the higher."""
LOG_SCALE_RATIO = 20.0
NARROW_SHARE = 0.1
"""Where all of the risk lies within this share of the encounter, it gets a close-up too."""


class Chart(NamedTuple):
    title: str
    svg: str
    caption: str


def inline_svg(figure: Any) -> str:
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


def time_unit(span_s: float) -> tuple[float, str]:
    return (
        (3600.0, "hours")
        if span_s > HOURS_ABOVE_S
        else (60.0, "minutes")
        if span_s > 180
        else (1.0, "seconds")
    )


def pc_floor(settings: Settings) -> float:
    return min(SHOWN_PC_FLOOR, (settings.target_pc or 1) / 1e3)


def _contour_misleads(plan: Plan, settings: Settings) -> bool:
    """Whether the plan goes by curved orbits, and the straight line's unsafe region would not explain it."""
    target = settings.target_pc
    if not (target and plan.before and plan.verified and goes_by_curves(plan, settings)):
        return False
    before, after = plan.before, plan.verified
    if ((before.pc or 0.0) > target) != ((deciding_pc(before, plan, settings) or 0.0) > target):
        return True
    by_curves = bool(plan.segments) and plan.decided_by == "curved"
    return by_curves and models_differ(after, settings, MISLEADING_RATIO)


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
    misleads = _contour_misleads(plan, settings)
    if (pc := settings.target_pc) and not misleads:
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
    caption = "Where the satellite passes the other object, which is at the centre."
    if settings.miss or not misleads:
        caption += " The shaded part is unsafe."
    if misleads:
        caption += (
            " No limit of Pc is drawn: the covariance bends with its orbit, which this plane cannot show."
        )
    elif plan.decided_by == "curved" and any(
        outcome and models_differ(outcome, settings) for outcome in (plan.before, plan.verified)
    ):
        caption += " Its edge is the straight line's; the plan goes by curved orbits, where it differs."
    return Chart(
        "The B-plane",
        inline_svg(figure),
        caption + ("" if true_scale else " The two axes have different scales."),
    )


def both_models(plan: Plan, settings: Settings) -> Chart:
    assert plan.lead_time_s and settings.target_pc
    figure, axes = charts.new_figure(WIDTH_IN, HEIGHT_IN)
    (unit_s, unit), path = time_unit(plan.lead_time_s), burn_path(plan, settings)
    leads, floor = [point.lead_s / unit_s for point in path], pc_floor(settings)
    curved, straight = (
        [math.nan if pc is None else max(pc, floor) for pc in pcs]
        for pcs in (curved_path(plan, settings), [point.flown.pc for point in path])
    )
    axes.plot(leads, curved, "-o", color=BLUE, linewidth=2, markevery=[-1], label="curved orbits")
    axes.plot(leads, straight, "-.", color=GREEN, label="straight line")
    axes.axhline(settings.target_pc, color=ORANGE, linestyle="--", label="target")
    axes.set(xlim=(1.08 * leads[-1], 0), yscale="log", ylabel="Pc")
    axes.set_xlabel(f"start of thrust, {unit} before closest approach")
    _legend(figure)
    caption = "Pc by each model, had only the end of the burn been flown. The dot is the whole burn."
    floored = f" Anything below {floor:g} is drawn there." if floor in curved + straight else ""
    return Chart("What the burn buys", inline_svg(figure), caption + floored)


def _over_time(plan: Plan, curves: list[Series], first_s: float, last_s: float) -> tuple[Any, Any]:
    """A figure of a quantity without the burn and with it, over a shading where there is thrust."""
    figure, axes = charts.new_figure(WIDTH_IN, HEIGHT_IN)
    unit_s, unit = time_unit(last_s - first_s)
    for curve, label, colour, dashes in zip(
        curves, ("without a burn", "with it"), (PURPLE, BLUE), ("--", "-"), strict=False
    ):
        times, values = [time_s / unit_s for time_s, _ in curve], [value for _, value in curve]
        axes.plot(times, values, dashes, color=colour, linewidth=1.8, label=label)
    arcs: list[list[float]] = []
    for start_s, end_s, _ in plan.segments:
        if arcs and arcs[-1][1] == start_s:
            arcs[-1][1] = end_s
        elif start_s < last_s:
            arcs.append([start_s, end_s])
    for index, (start_s, end_s) in enumerate(arc for arc in arcs if arc[1] > first_s):
        style = {"color": GREEN + "33", "label": None if index else "thrust"}
        axes.axvspan(start_s / unit_s, end_s / unit_s, **style)
    axes.set(xlim=(first_s / unit_s, last_s / unit_s), xlabel=f"{unit} from the stated closest approach")
    axes.ticklabel_format(axis="x", useOffset=False)
    axes.locator_params(axis="x", nbins=6)
    return figure, axes


def _whole_span_s(plan: Plan, curve: Series) -> tuple[float, float]:
    """The encounter, and the burn's start if that is earlier."""
    return min(curve[0][0], -1.04 * (plan.lead_time_s or 0.0)), curve[-1][0]


def _burns(plan: Plan) -> list[Sequence[Segment]]:
    return [(), plan.segments] if plan.segments else [()]


def collision_rate(plan: Plan, settings: Settings) -> Iterator[Chart]:
    curves = [collision_rates(plan, settings, segments) for segments in _burns(plan)]
    if not all(curves):
        return
    tops = [max((rate for _, rate in curve if rate > 0), default=0.0) for curve in curves]
    top = max(*tops, SHOWN_PC_FLOOR / (curves[0][-1][0] - curves[0][0][0]))
    floor = max(min(tops) / 10**RATE_DECADES, top / 10**MAX_RATE_DECADES)
    floor = min(floor, top / 10 ** (2 * RATE_DECADES))
    shown_s = [time_s for curve in curves for time_s, rate in curve if rate > floor]
    # A rate of zero has no place on a log scale, so it is drawn just out of sight.
    curves = [[(time_s, max(rate, floor / 10)) for time_s, rate in curve] for curve in curves]

    def drawn(first_s: float, last_s: float) -> str:
        figure, axes = _over_time(plan, curves, first_s, last_s)
        axes.set(yscale="log", ylim=(floor, 3 * top), ylabel="collisions a second")
        _legend(figure)
        return inline_svg(figure)

    first_s, last_s = _whole_span_s(plan, curves[0])
    caption = "When a collision would come. Pc is this rate, summed over the encounter."
    if tops[-1] <= floor:
        caption += f" {'With the burn it' if plan.segments else 'It'} stays below the chart throughout."
    yield Chart("The collision rate", drawn(first_s, last_s), caption)
    if shown_s and 0 < (width_s := max(shown_s) - min(shown_s)) < NARROW_SHARE * (last_s - first_s):
        close_up = drawn(min(shown_s) - 0.2 * width_s, max(shown_s) + 0.2 * width_s)
        yield Chart("Its peak, close up", close_up, "The same curves, over the time that holds the risk.")


def separation(plan: Plan, settings: Settings) -> Chart:
    curves = [distances(plan, settings, segments) for segments in _burns(plan)]
    figure, axes = _over_time(plan, curves, *_whole_span_s(plan, curves[0]))
    if settings.miss:
        axes.axhline(settings.miss, color=ORANGE, linestyle=":", label="target")
    metres = [value for curve in curves for _, value in curve]
    wide = max(metres) > LOG_SCALE_RATIO * max(min(metres), settings.miss or 0.0)
    axes.set(ylabel="distance, m", **({"yscale": "log"} if wide else {"ylim": (0, None)}))
    _legend(figure, 4)
    caption = "Between the two objects. The miss distance is the least over the whole encounter."
    return Chart("The distance", inline_svg(figure), caption)


def _encounter_charts(plan: Plan, settings: Settings) -> list[Chart]:
    if plan.slow:
        rates = list(collision_rate(plan, settings))
        return [*rates, separation(plan, settings)] if settings.miss or not rates else rates
    if not (plan.segments and _contour_misleads(plan, settings)):
        return [b_plane(plan, settings)]
    return [both_models(plan, settings), *([b_plane(plan, settings)] if settings.miss else [])]


def thrust(plan: Plan, settings: Settings) -> Chart:
    assert plan.conjunction and plan.lead_time_s
    figure, axes = charts.new_figure(WIDTH_IN, HEIGHT_IN)
    unit_s, unit = time_unit(plan.lead_time_s)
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
    for index, (start_s, end_s) in enumerate(
        forbidden_spans(plan.conjunction, replace(settings, return_to=None))
    ):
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
    return Chart(
        "Thrust direction", inline_svg(figure), f"In the satellite's own RTN axes. Gaps are coasts.{slew}"
    )


def waiting(plan: Plan, settings: Settings) -> Chart | None:
    assert plan.conjunction and plan.lead_time_s and plan.delta_v_m_s
    try:  # the plan's conjunction already has the satellite first
        curve = cost_of_waiting(plan.conjunction, replace(settings, satellite=None))
    except ValueError:
        return None
    if len(curve) < 2:
        return None
    figure, axes = charts.new_figure(WIDTH_IN, HEIGHT_IN)
    unit_s, unit = time_unit(curve[0].lead_s)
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
        inline_svg(figure),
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
    by_pc = settings.target_pc is not None
    floor = pc_floor(settings)
    figures = [(deciding_pc(p.before, p, settings), p.before.miss_m) for _, p in dated if p.before]
    risks = [(math.nan if pc is None else max(pc, floor)) if by_pc else miss_m for pc, miss_m in figures]
    axes.plot(ahead_h, risks, "o-", color=BLUE, label="without a burn")
    axes.axhline(settings.target_pc or settings.miss, color=ORANGE, linestyle="--", label="target")
    axes.set(
        xlim=span_h, xlabel=xlabel, ylabel="Pc" if by_pc else "miss, m", yscale="log" if by_pc else "linear"
    )
    _legend(figure)
    floored = f" Anything below {floor:g} is drawn there." if by_pc and floor in risks else ""
    yield Chart("How the risk moved", inline_svg(figure), f"One point for each message.{floored}")

    figure, axes = charts.new_figure(WIDTH_IN, HEIGHT_IN)
    leads_s = [
        (plan.lead_time_s or 0.0) if plan.status in ("planned", "safe") else math.nan for _, plan in dated
    ]
    unit_s, unit = time_unit(max((lead_s for lead_s in leads_s if lead_s > 0), default=600))
    axes.plot(ahead_h, [lead_s / unit_s for lead_s in leads_s], "o-", color=BLUE, clip_on=False)
    axes.set(xlim=span_h, ylim=(0, 1.15 * axes.get_ylim()[1]), xlabel=xlabel, ylabel=f"start, {unit} before")
    yield Chart("How the start moved", inline_svg(figure), "Zero means that no burn was needed.")


def charts_of(event: Event, settings: Settings) -> list[Chart]:
    plan, found = event.plan, []
    if plan.verified:
        found += _encounter_charts(plan, settings)
    if plan.segments:
        found.append(thrust(plan, settings))
    if plan.status == "planned" and (chart := waiting(plan, settings)):
        found.append(chart)
    return found + list(history(event, settings))
