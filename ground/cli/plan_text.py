"""Plans for a person: one in full, or many as a table and a summary."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from ground.api.results import Plan
from ground.api.settings import Settings
from ground.cli.console import say
from ground.outputs import wording
from ground.outputs.wording import distance, duration, speed, utc
from ground.planning.request import alert_time

MAX_ID_WIDTH = 60
WIDTH_SAMPLE = 200
"""Rows that the table's columns are sized by. The rest stream past, in flat memory."""


def _burn_facts(plan: Plan, settings: Settings) -> Iterator[tuple[str, str]]:
    if plan.status != "planned":
        yield "Best effort", f"start at {wording.start_time(plan)}"
    if plan.wait_s is not None and plan.conjunction and (now := alert_time(plan.conjunction, settings)):
        warm_up = f", then {duration(settings.warm_up)} of warm-up" if settings.warm_up else ""
        yield (
            "Time to wait",
            f"{duration(plan.wait_s) if plan.wait_s >= 1 else 'none'} from {utc(now)}{warm_up}",
        )
    delta_v_m_s = plan.delta_v_m_s or 0.0
    slew = f", turning at up to {plan.max_slew_deg_s:.2g}°/s" if plan.max_slew_deg_s else ""
    yield "Δv", f"{speed(delta_v_m_s)} in {duration(delta_v_m_s / settings.accel_m_s2)} of thrust{slew}"


def _facts(plan: Plan, settings: Settings) -> Iterator[tuple[str, str]]:
    before, after = plan.before, plan.verified if plan.segments else None
    if plan.segments:
        yield from _burn_facts(plan, settings)
    elif plan.status in ("too_late", "unreachable"):
        yield "Best effort", "no thrust that is still allowed lowers the risk"
    if before:
        for label, (figures, model) in zip(("Pc", ""), wording.probabilities(plan, settings), strict=False):
            yield label, f"{figures} {model}".rstrip()
        misses = distance(before.miss_m) + (f" → {distance(after.miss_m)}" if after else "")
        yield "Miss", ", ".join(filter(None, (misses, wording.least_distance_time(plan))))
    if plan.return_segments:
        yield "Return", f"{wording.speed(plan.return_delta_v_m_s or 0.0)} {wording.way_back(plan, settings)}"
    if after:
        yield "Drift left", wording.drift(plan.drift_m_per_day or 0.0)
        yield "Target", f"{wording.target(settings)}; the figures after the arrows come from flying the burn"
    if conjunction := plan.conjunction:
        yield "Conjunction", conjunction.id
        for label, body in (("Satellite", conjunction.primary), ("Other object", conjunction.secondary)):
            if name := wording.object_name(body):
                yield label, name
        if conjunction.tca:
            yield "Closest at", utc(conjunction.tca)
        if conjunction.stated_pc is not None:
            yield "Stated Pc", wording.stated_probability(conjunction)
        if conjunction.hbr_m:
            yield "Hard body", wording.hard_body(conjunction)


def show_one(plan: Plan, settings: Settings) -> None:
    say(": ".join(wording.headline(plan, settings)))
    for notice in plan.warnings:
        say(f"WARNING: {notice.message}")
    facts = list(_facts(plan, settings))
    if facts:
        say()
    for label, text in facts:
        say(f"  {label:<14}{text}")


def _cells(plan: Plan, settings: Settings, dated: bool) -> list[str]:
    before, after = plan.before, plan.verified if plan.segments else None
    cells = [plan.id or "-", plan.status + ("!" if plan.warnings else "")]
    if wording.is_doubtfully_safe(plan):
        cells[1] = "safe? DOUBTFUL!"
    if dated:
        cells += [utc(plan.start) if plan.start else "", "" if plan.wait_s is None else duration(plan.wait_s)]
    cells += [duration(plan.lead_time_s), f"{plan.delta_v_m_s:.4f}"] if plan.lead_time_s else ["", ""]
    for outcome in (before, after):
        if outcome:
            cells += [f"{outcome.miss_m:,.0f}", wording.deciding_probability(outcome, plan, settings)]
        else:
            cells += ["", ""]
    if settings.return_to:
        cells.append(f"{plan.return_delta_v_m_s:.4f}" if plan.return_segments else "")
    cells.append(f"{(plan.drift_m_per_day or 0.0) / 1e3:+z,.1f}" if plan.lead_time_s else "")
    return cells


class _Tally:
    """What the summary needs, without keeping the plans."""

    def __init__(self) -> None:
        self.statuses: Counter[str] = Counter()
        self.warnings: Counter[str] = Counter()
        self.delta_v_m_s, self.doubtfully_safe = 0.0, 0
        self.first: Plan | None = None

    def add(self, plan: Plan) -> None:
        self.statuses[plan.status] += 1
        self.warnings.update({notice.code for notice in plan.warnings})
        self.doubtfully_safe += wording.is_doubtfully_safe(plan)
        if plan.status == "planned":
            self.delta_v_m_s += plan.delta_v_m_s or 0.0
            self.first = min(self.first or plan, plan, key=self._urgency)

    @staticmethod
    def _urgency(plan: Plan) -> tuple[bool, float]:
        return plan.start is None, plan.start.tai_us if plan.start else -(plan.lead_time_s or 0.0)

    def show(self, settings: Settings) -> None:
        asides = {"safe": f" ({self.doubtfully_safe:,} of them DOUBTFUL)"} if self.doubtfully_safe else {}
        counts = ", ".join(
            f"{self.statuses[s]:,} {s}{asides.get(s, '')}" for s in wording.VERDICTS if self.statuses[s]
        )
        say(f"{self.statuses.total():,} conjunctions, for {wording.target(settings)}: {counts}")
        if self.first:
            mean = speed(self.delta_v_m_s / self.statuses["planned"])
            say(
                f"Mean Δv {mean}. The earliest start is for {self.first.id}: {wording.start_time(self.first)}"
            )
            if self.first.tca:
                say("Each message is planned alone; --together gives one schedule, by each event's newest.")
        for code, count in sorted(self.warnings.items()):
            say(f"WARNING: {count:,} with {code}, marked ! above")


def show(plans: Iterator[Plan], settings: Settings) -> None:
    sample = list(islice(plans, WIDTH_SAMPLE))
    if len(sample) == 1:
        show_one(sample[0], settings)
        return
    dated = any(plan.tca for plan in sample)
    headings = ["id", "status", *(["start", "wait"] if dated else []), "lead time", "Δv m/s"]
    headings += ["miss m", "Pc", "miss after", "Pc after"]
    headings += [*(["return m/s"] if settings.return_to else []), "drift km/day"]
    columns = zip(headings, *(_cells(plan, settings, dated) for plan in sample), strict=True)
    widths = [max(map(len, column)) for column in columns]
    widths[0] = min(max(widths[0], 6), MAX_ID_WIDTH)

    def row(cells: list[str]) -> None:
        padded = (
            cell.rjust(w) if i > 1 else cell.ljust(w)
            for i, (cell, w) in enumerate(zip(cells, widths, strict=True))
        )
        say("  ".join(padded))

    tally = _Tally()
    row(headings)
    for plan in chain(sample, plans):
        tally.add(plan)
        row(_cells(plan, settings, dated))
        if plan.before and plan.before.pc_curved is not None:
            both = wording.probabilities(plan, settings)
            if len(both) > 1:
                say("    Pc " + "; ".join(map(" ".join, both)))
        if plan.reason:
            say(f"    {plan.reason}")
        for notice in plan.warnings:
            say(f"    WARNING: {notice.message}")
    say()
    tally.show(settings)
