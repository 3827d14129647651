"""The thrust, each event and the offset from the slot, on one time axis."""

import math
from collections.abc import Sequence
from typing import Any

from ground.api.results import Outcome, Plan, Segment
from ground.api.settings import Settings
from ground.kernel.orbits import shape, state_of
from ground.outputs import charts, wording
from ground.planning.models import deciding_pc
from ground.planning.offsets import offsets
from ground.planning.track import Track
from ground.report.figures import BLUE, GREEN, ORANGE, PURPLE, Chart, inline_svg, pc_floor, time_unit

WIDTH_IN, HEIGHT_IN = 9.0, 6.4
MARGIN_SHARE = 0.03
KILOMETRES_ABOVE_M = 3000.0
BRIEF_SHARE = 0.004
"""Of the axis. Thrust that is shorter would be thinner than a line, so it is marked too."""


def _joined(segments: Sequence[Segment]) -> list[list[Segment]]:
    runs: list[list[Segment]] = []
    for segment in segments:
        if runs and runs[-1][-1].end_s == segment.start_s:
            runs[-1].append(segment)
        else:
            runs.append([segment])
    return runs


def _draw_thrust(panels: Sequence[Any], plan: Plan, unit_s: float, span_s: float) -> None:
    axes, runs = panels[0], []
    for label, segments, colour in (
        ("dodge", plan.segments, GREEN),
        ("return", plan.return_segments, PURPLE),
    ):
        for index, run in enumerate(_joined(segments)):
            runs.append(run)
            for panel in panels:
                style = {"color": colour + "30", "label": label if panel is axes and not index else None}
                panel.axvspan(run[0].start_s / unit_s, run[-1].end_s / unit_s, **style)
    styles = ("radial", BLUE, "-"), ("along track", ORANGE, "-"), ("normal", "#333333", ":")
    for axis, (label, colour, dashes) in enumerate(styles):
        points: list[tuple[float, float]] = []
        marked = []
        for run in runs:
            if run[-1].end_s - run[0].start_s < BRIEF_SHARE * span_s:
                marked.append(len(points))
            points += [(edge_s / unit_s, way[axis]) for *edges_s, way in run for edge_s in edges_s]
            points.append((math.nan, math.nan))
        marks = {"marker": ".", "markevery": marked} if marked else {}
        axes.plot(
            *zip(*points, strict=True), linestyle=dashes, color=colour, linewidth=1.8, label=label, **marks
        )
    axes.set(ylim=(-1.15, 1.15), ylabel="share of the thrust")


def _draw_events(axes: Any, events: Sequence[tuple[int, float, Plan]], settings: Settings) -> None:
    """Each has its number and its place on the axis."""

    def risk(outcome: Outcome | None, plan: Plan) -> float:
        if outcome is None or plan.status == "unsupported":
            return math.nan
        if not settings.target_pc:
            return max(outcome.miss_m, 1.0)
        return max(deciding_pc(outcome, plan, settings) or 0.0, pc_floor(settings))

    times = [time for _, time, _ in events]
    before, after = [risk(p.before, p) for *_, p in events], [risk(p.verified, p) for *_, p in events]
    for time, *ends in zip(times, before, after, strict=True):
        axes.plot([time, time], ends, color=BLUE, linewidth=1)
    axes.plot(times, before, "o", color=BLUE, markerfacecolor="white", label="without thrust")
    axes.plot(times, after, "o", color=BLUE, label="with it")
    axes.axhline(settings.target_pc or settings.miss, color=ORANGE, linestyle="--", label="target")
    axes.set(yscale="log", ylabel="Pc" if settings.target_pc else "miss, m")
    axes.margins(y=0.25)
    for number, time, _ in events if len(events) > 1 else ():
        axes.text(
            time, 0.98, str(number), transform=axes.get_xaxis_transform(), ha="center", va="top", fontsize=9
        )


def overview(leading: Plan, events: Sequence[Plan], settings: Settings) -> Chart:
    """`leading` has the thrust, and its TCA is time zero. Events are numbered in the order given."""
    track = Track(leading, settings)
    period_s = shape(state_of(track.conjunction.primary)).period_s
    timed = [(n, p.tca - leading.tca if p.tca and leading.tca else 0.0, p) for n, p in enumerate(events, 1)]
    shown = [event for event in timed if event[1] > track.start_s - period_s]
    first_s = min(track.start_s, *(time_s for _, time_s, _ in shown))
    last_s = max(track.end_s, *(time_s for _, time_s, _ in shown)) + period_s
    first_s -= MARGIN_SHARE * (last_s - first_s)
    unit_s, unit = time_unit(last_s - first_s)

    figure, panels = charts.new_stack(WIDTH_IN, HEIGHT_IN, 3)
    _draw_thrust(panels, leading, unit_s, last_s - first_s)
    _draw_events(panels[1], [(number, time_s / unit_s, plan) for number, time_s, plan in shown], settings)
    course = offsets(track, first_s, last_s)
    far = max(abs(point.along_m) for point in course) > KILOMETRES_ABOVE_M
    times, unit_m = [point.time_s / unit_s for point in course], 1e3 if far else 1.0
    axes = panels[2]
    axes.plot(
        times, [point.along_m / unit_m for point in course], color=BLUE, linewidth=1, label="along track"
    )
    axes.plot(
        times, [point.mean_m / unit_m for point in course], color=ORANGE, linewidth=2, label="orbit's mean"
    )
    origin = wording.utc(leading.tca) if leading.tca else "closest approach"
    axes.set(xlim=(first_s / unit_s, last_s / unit_s), xlabel=f"{unit} from {origin}")
    axes.set_ylabel(f"ahead of the slot, {'km' if far else 'm'}")
    for panel in panels:
        panel.legend(loc="center left", bbox_to_anchor=(1.0, 0.5), frameon=False, fontsize=9)
    caption = "Thrust is in the satellite's RTN axes. The slot is where it would have been without any."
    if settings.target_pc:
        caption += f" A Pc below {pc_floor(settings):g} is drawn there."
    if len(shown) < len(timed):
        caption += " Events over an orbit before the thrust are left out."
    return Chart("The thrust, the events and the slot", inline_svg(figure), caption)
