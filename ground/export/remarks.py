"""What an exported file says of its plan, in its first comments."""

from collections.abc import Iterable

from ground.api.conjunction import Notice
from ground.api.results import Outcome, Plan
from ground.api.settings import Settings
from ground.export import kvn
from ground.export.track import Track
from ground.outputs import wording
from ground.planning.models import models_differ


def verdict(plan: Plan) -> str:
    """The status, and what that means for the file."""
    if plan.status == "planned":
        return wording.verdict(plan)
    if plan.status == "safe":
        return f"{wording.verdict(plan)}: the orbit is unchanged"
    holds = "BEST EFFORT" if plan.segments else "no burn is possible, and the unchanged orbit"
    return f"{wording.verdict(plan)}: {holds} DOES NOT REACH THE TARGET"


SIGNATURE = "Includes backsweep's burn for message"


def signature(plan: Plan) -> str:
    """Marks a file that holds this message's burn, so that it is never added twice."""
    return f"{SIGNATURE} {plan.id}."


def about(plan: Plan, settings: Settings, track: Track, notices: Iterable[Notice]) -> list[str]:
    """The verdict first, then the warnings, the encounter and the burn."""
    ours, other = (
        wording.object_name(body) or "an unnamed object"
        for body in (track.conjunction.primary, track.conjunction.secondary)
    )
    remarks = [f"{verdict(plan)}. Status: {plan.status}{f' ({plan.reason})' if plan.reason else ''}."]
    remarks += [f"WARNING ({notice.code}): {notice.message}" for notice in notices]
    remarks += [
        f"Message {plan.id}: {ours} and {other}.",
        f"Stated TCA: {kvn.epoch(track.tca)} UTC.",
        f"Target: {wording.target(settings)}.",
    ]
    if plan.before:
        remarks.append(f"Without a burn: {_figures(plan.before, settings, track)}.")
    if track.arcs:
        start, end = (kvn.epoch(track.tca + edge_s) for edge_s in (track.start_s, track.edges_s[-1]))
        remarks += [
            f"With the burn: {_figures(track.outcome, settings, track)}.",
            signature(plan),
            f"Thrust from {start} to {end} UTC.",
            f"Delta-v {plan.delta_v_m_s:.6g} m/s, at a constant {track.accel_m_s2:.6g} m/s**2.",
        ]
    return remarks


def model(settings: Settings) -> str:
    gravity = "point-mass gravity and J2" if settings.dynamics == "j2" else "two-body gravity"
    return f"backsweep's own dynamics ({gravity}; no drag, Sun, Moon or radiation pressure)"


def probability(outcome: Outcome, settings: Settings) -> str:
    """By both models, where they differ."""
    text = f"Pc {wording.probability(outcome.pc)}"
    if models_differ(outcome, settings):
        text += f" {wording.STRAIGHT} and {wording.probability(outcome.pc_curved)} {wording.CURVED}"
    return text


def _figures(outcome: Outcome, settings: Settings, track: Track) -> str:
    closest = kvn.epoch(track.tca + outcome.tca_shift_s)
    return f"miss {outcome.miss_m:.3f} m, {probability(outcome, settings)}, at {closest} UTC"
