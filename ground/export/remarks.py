"""What an exported file says of its plan, in its first comments."""

from collections.abc import Iterable, Sequence

from ground.api.conjunction import Notice
from ground.api.results import Outcome, Plan, Segment, Status
from ground.api.schedule import Schedule
from ground.api.settings import Settings
from ground.export import kvn
from ground.outputs import schedules, wording
from ground.planning.models import models_differ
from ground.planning.track import Track

SHORTFALL = "DOES NOT REACH THE TARGET"
SIGNATURE = "Includes backsweep's burn for message"


def _meaning(said: str, status: Status, burns: bool) -> str:
    if status == "planned":
        return said
    if status == "safe":
        return f"{said}: the orbit is unchanged"
    holds = "BEST EFFORT" if burns else "no burn is possible, and the unchanged orbit"
    return f"{said}: {holds} {SHORTFALL}"


def verdict(plan: Plan) -> str:
    """The status, and what that means for the file."""
    return _meaning(wording.verdict(plan), plan.status, bool(plan.segments))


def schedule_verdict(schedule: Schedule, settings: Settings) -> str:
    return _meaning(schedules.headline(schedule, settings)[0], schedule.status, bool(schedule.burns))


def signature(plan: Plan) -> str:
    """Marks a file that holds this message's burn, so that it is never added twice."""
    return f"{SIGNATURE} {plan.id}."


def essentials(about: Sequence[str]) -> list[str]:
    """Those that even a file without comments must carry."""
    signatures = [remark for remark in about if remark.startswith(SIGNATURE)]
    return [f"{SHORTFALL}.", *signatures] if SHORTFALL in about[0] else signatures


def _opening(said: str, answer: Plan | Schedule, notices: Iterable[Notice]) -> list[str]:
    status = f"{said}. Status: {answer.status}{f' ({answer.reason})' if answer.reason else ''}."
    return [status, *(f"WARNING ({notice.code}): {notice.message}" for notice in notices)]


def _encounter(track: Track, settings: Settings) -> list[str]:
    plan = track.plan
    ours, other = (
        wording.object_name(body) or "an unnamed object"
        for body in (track.conjunction.primary, track.conjunction.secondary)
    )
    remarks = [
        f"Message {plan.id}: {ours} and {other}.",
        f"Stated TCA: {kvn.epoch(track.tca)} UTC.",
        f"Target: {wording.target(settings)}.",
    ]
    if plan.before:
        remarks.append(f"Without a burn: {_figures(plan.before, settings, track)}.")
    if track.arcs:
        after = _figures(plan.verified, settings, track) if plan.verified else "the objects no longer meet"
        remarks += [f"With the burn: {after}.", signature(plan)]
    return remarks


def _thrust(track: Track, settings: Settings) -> list[str]:
    plan = track.plan
    if not track.arcs:
        return []

    def span(segments: Sequence[Segment]) -> str:
        start, end = (kvn.epoch(track.tca + edge_s) for edge_s in (segments[0].start_s, segments[-1].end_s))
        return f"from {start} to {end} UTC"

    remarks = [
        f"Thrust {span(plan.segments)}.",
        f"Delta-v {plan.delta_v_m_s:.6g} m/s, at a constant {track.accel_m_s2:.6g} m/s**2.",
    ]
    if plan.return_segments:
        cost = f"a further {plan.return_delta_v_m_s:.6g} m/s"
        remarks.append(f"Return to the {settings.return_to} {span(plan.return_segments)}: {cost}.")
    return [*remarks, f"Drift left along the track: {wording.drift(plan.drift_m_per_day or 0.0)}."]


def about(settings: Settings, track: Track, notices: Iterable[Notice]) -> list[str]:
    """The verdict first, then the warnings, the encounter and the burn."""
    opening = _opening(verdict(track.plan), track.plan, notices)
    return [*opening, *_encounter(track, settings), *_thrust(track, settings)]


def about_schedule(
    schedule: Schedule, settings: Settings, track: Track, events: Sequence[Track], notices: Iterable[Notice]
) -> list[str]:
    """The same, with every event. `track` is that of the message whose state the file goes by."""
    remarks = _opening(schedule_verdict(schedule, settings), schedule, notices)
    for number, event in enumerate(events, 1):
        remarks += [f"Event {number} of {len(events)}: {event.plan.status}.", *_encounter(event, settings)]
    return [*remarks, *_thrust(track, settings), f"Below, the message is {track.plan.id}."]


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
