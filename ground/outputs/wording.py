"""Figures and verdicts as a person reads them, the same in the terminal and on a page."""

from collections.abc import Sequence

from ground.api.conjunction import Body, Conjunction
from ground.api.results import Outcome, Plan, Status
from ground.api.settings import Settings
from ground.coordinates.times import SECOND_US, Instant
from ground.planning.doubts import DOUBTFUL
from ground.planning.models import deciding_pc, models_differ

VERDICTS: dict[Status, str] = {
    "safe": "NO BURN NEEDED",
    "planned": "BURN",
    "too_late": "TOO LATE",
    "unreachable": "TARGET OUT OF REACH",
    "conflict": "NOT SAFE FOR EVERY EVENT",
    "unsupported": "CANNOT JUDGE",
    "rejected": "REJECTED",
}
DOUBTFUL_VERDICT = "DOUBTFUL: SAFE ONLY BY A MODEL THAT DOES NOT HOLD HERE"
RETURNS = {
    "not_needed": "none is needed",
    "blocked": "no return was found that keeps every event safe",
    "out_of_reach": "no return was found in time with the thrust that is allowed",
}
"""Why a schedule has none."""
NAMED = 5
"""Of a list in a sentence."""
CURVED, STRAIGHT = "on curved orbits", "by the straight line"


def has_warning(plan: Plan, code: str) -> bool:
    return any(notice.code == code for notice in plan.warnings)


def is_doubtfully_safe(plan: Plan) -> bool:
    """A `safe` that rests on a doubtful probability must never read as an all-clear."""
    return plan.status == "safe" and has_warning(plan, DOUBTFUL)


def verdict(plan: Plan) -> str:
    if is_doubtfully_safe(plan):
        return DOUBTFUL_VERDICT
    return VERDICTS[plan.status]


def headline(plan: Plan, settings: Settings) -> tuple[str, str]:
    """The verdict, and the one fact that goes with it."""
    if plan.status == "planned":
        return verdict(plan), f"start {'at' if settings.method == 'fuel' else 'by'} {start_time(plan)}"
    if plan.status != "safe":
        return verdict(plan), plan.reason or ""
    if is_doubtfully_safe(plan):
        return verdict(plan), "read the warning"
    if has_warning(plan, "below_trigger"):
        return verdict(plan), f"Pc is below the trigger of {settings.trigger_pc:g}"
    return verdict(plan), f"{target(settings)} already"


def stated_probability(conjunction: Conjunction) -> str:
    """The producer's own figure, and why it may differ from ours."""
    square = (conjunction.originator or "").upper() in ("CSPOC", "JSPOC")
    aside = "; it integrates over a square, which gives about 4/π of our disc" if square else ""
    return f"{probability(conjunction.stated_pc)} by {conjunction.originator or 'the message'}{aside}"


def hard_body(conjunction: Conjunction) -> str:
    return f"{conjunction.hbr_m:g} m radius" + (
        f", from {conjunction.hbr_source}" if conjunction.hbr_source else ""
    )


def sentence(clause: str) -> str:
    """A file name keeps its case."""
    first = clause.partition(" ")[0]
    return (clause[:1].upper() + clause[1:] if first.replace("-", "").isalpha() else clause) + "."


def some(names: Sequence[str]) -> str:
    rest = len(names) - NAMED
    return ", ".join(names[:NAMED]) + (f" and {rest:,} more" if rest > 0 else "")


def duration(seconds: float) -> str:
    """In its two largest units, rounded down, since it is often time left."""
    if seconds < 60:
        return f"{seconds:.2g} s" if seconds < 1 else f"{int(seconds * 10) / 10:g} s"
    minutes, second = divmod(int(seconds), 60)
    hours, minute = divmod(minutes, 60)
    days, hour = divmod(hours, 24)
    if days:
        return f"{days} d {hour} h"
    return f"{hours} h {minute:02} min" if hours else f"{minute} min {second:02} s"


def utc(time: Instant) -> str:
    """Rounded down to the second, so that a deadline is never shown late."""
    return Instant(time.tai_us // SECOND_US * SECOND_US).iso(0).replace("T", " ").replace("Z", " UTC")


def distance(metres: float) -> str:
    return f"{metres:,.1f} m"


def probability(pc: float | None) -> str:
    return "unknown" if pc is None else "< 1e-30" if pc < 1e-30 else f"{pc:.2e}"


def deciding_probability(outcome: Outcome, plan: Plan, settings: Settings) -> str:
    return probability(deciding_pc(outcome, plan, settings))


def probabilities(plan: Plan, settings: Settings) -> list[tuple[str, str]]:
    """Pc before and after any burn, and by which model; by both where they differ, the decider first."""
    if plan.before is None or plan.before.pc is None:
        return []
    outcomes = [plan.before, plan.verified] if plan.segments and plan.verified else [plan.before]
    if not any(models_differ(outcome, settings) for outcome in outcomes):
        figures = " → ".join(deciding_probability(outcome, plan, settings) for outcome in outcomes)
        return [(figures, CURVED if plan.slow else "")]
    straight = " → ".join(probability(outcome.pc) for outcome in outcomes)
    curved = " → ".join(probability(outcome.pc_curved) for outcome in outcomes)
    if plan.decided_by == "curved":
        return [(curved, f"{CURVED}, which decided"), (straight, STRAIGHT)]
    asides = {"exact": ", which decided", "chan": "; Chan's formula decided", None: ""}
    return [(straight, STRAIGHT + asides[plan.decided_by]), (curved, CURVED)]


def least_distance_time(plan: Plan) -> str:
    """When the objects of a slow encounter are nearest, after any burn. Empty for any other."""
    outcome = plan.verified or plan.before
    if not (plan.slow and outcome):
        return ""
    shift_s = outcome.tca_shift_s
    when = f"{duration(abs(shift_s))} {'before' if shift_s < 0 else 'after'}" if abs(shift_s) >= 1 else "at"
    return f"{'then ' if plan.segments else ''}nearest {when} the stated closest approach"


def speed(metres_a_second: float) -> str:
    return f"{metres_a_second:.3f} m/s" if metres_a_second >= 0.1 else f"{1e3 * metres_a_second:.3g} mm/s"


def drift(m_per_day: float) -> str:
    if abs(m_per_day) < 0.5:
        return "none"
    size = f"{abs(m_per_day) / 1e3:,.1f} km" if abs(m_per_day) >= 1e3 else f"{abs(m_per_day):.0f} m"
    return f"{size} a day {'ahead' if m_per_day > 0 else 'behind'}"


def way_back(plan: Plan, settings: Settings) -> str:
    """Where and when a plan's return goes."""
    edges_s = plan.return_segments[0].start_s, plan.return_segments[-1].end_s
    first, last = (utc(plan.tca + edge_s) if plan.tca else duration(edge_s) for edge_s in edges_s)
    after = "" if plan.tca else " after closest approach"
    return f"to the {settings.return_to}, from {first} to {last}{after}"


def target(settings: Settings) -> str:
    model = {"chan": " by Chan's formula", "curved": f" {CURVED}"}.get(settings.pc_model or "", "")
    parts = [f"Pc ≤ {settings.target_pc:g}{model}"] if settings.target_pc else []
    return " and ".join(parts + ([f"miss ≥ {settings.miss:,g} m"] if settings.miss else []))


def object_name(body: Body) -> str | None:
    number = body.designator and (body.designator.lstrip("0") or "0")
    return f"{body.name} ({number})" if body.name and number else body.name or number


def start_time(plan: Plan) -> str:
    before = f"{duration(plan.lead_time_s or 0.0)} before closest approach"
    return f"{utc(plan.start)}, {before}" if plan.start else before


def printable(text: str) -> str:
    """Text with nothing in it that a terminal would act on."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)
