"""Whether an ephemeris is the orbit that the burn was planned for, and can show that burn."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from ground.api.conjunction import Notice
from ground.api.errors import UserError
from ground.api.results import Plan
from ground.coordinates import frames
from ground.coordinates.times import Instant
from ground.export import kvn, remarks
from ground.export.ephemeris.model import Ephemeris, Row
from ground.kernel.motion import encounter_span_s, propagate
from ground.kernel.orbits import ZERO, Dynamics, State, Vec3, cross, norm, state_of
from ground.outputs import wording
from ground.planning.track import Track

# Predictions of one satellite differ by kilometres. GPS time taken for UTC is 135 km in low orbit.
MAX_OFFSET_M = 50_000.0
MAX_SPEED_SHARE = 0.02  # In low orbit, that offset along the track turns the velocity by 0.7%.
# An offset across the relative velocity matters above either share. Near a Pc of 1e-6, a quarter of a
# standard deviation is a factor of about three.
MISS_SHARE = 0.1
SIGMA_SHARE = 0.25
NEGLIGIBLE_M = 1.0
STENCIL_ROWS = 8  # What most readers interpolate through.


def check(ephemeris: Ephemeris, plan: Plan, track: Track) -> tuple[Notice, ...]:
    """The warnings. Raises UserError if the burn cannot be added to this ephemeris."""
    _check_not_added(ephemeris, plan)
    _check_span(ephemeris, track)
    by_time = {row.time: row for stretch in ephemeris.stretches for row in stretch.rows}
    rows = [by_time[time] for time in sorted(by_time)]
    after = max(bisect_left(rows, track.tca, key=lambda row: row.time), 1)
    theirs = _between(rows[after - 1], rows[min(after, len(rows) - 1)], track.tca)
    _check_satellite(ephemeris.file, theirs, track)
    stencil = rows[max(after - STENCIL_ROWS // 2, 0) : after + STENCIL_ROWS // 2]
    disagreement = _disagreement(theirs, rows[after - 1].frame, plan, track)
    notices = *ephemeris.notices, _earlier_burn(ephemeris), disagreement, _sparseness(stencil, track)
    return tuple(notice for notice in notices if notice)


def among_messages(track: Track, events: Sequence[Track]) -> Iterator[Notice]:
    """Warns of each event whose own state is not on the orbit that is propagated from `track`'s."""
    for event in events:
        unburnt = track.at(event.tca - track.tca)[0]
        effect = _slow_effect(unburnt, event) if event.slow else _short_effect(unburnt, event.plan, event)
        if effect and event is not track:
            offset_m = math.dist(unburnt.position_m, event.conjunction.primary.position_m)
            text = (
                f"{event.plan.id}: the orbit of {track.plan.id} passes {wording.distance(offset_m)} "
                f"from this message's state, so this file {effect} the planned "
                f"{wording.distance(event.outcome.miss_m)}; add the thrust to your own orbit with --ephemeris"
            )
            yield Notice("messages_disagree", text)


def _says(ephemeris: Ephemeris, remark: str) -> bool:
    """However the comments were wrapped."""
    return "".join(kvn.plain(remark).split()) in "".join("".join(ephemeris.comments).split())


def _check_not_added(ephemeris: Ephemeris, plan: Plan) -> None:
    if _says(ephemeris, remarks.signature(plan)):
        raise UserError(
            f"{ephemeris.file}: it already includes a burn for message {plan.id}; "
            "give the ephemeris without it"
        )


def _earlier_burn(ephemeris: Ephemeris) -> Notice | None:
    if not _says(ephemeris, remarks.SIGNATURE):
        return None
    text = (
        "the ephemeris already includes another message's burn, and this one is added to it; "
        "if this burn replaces that one, give the ephemeris without it"
    )
    return Notice("ephemeris_has_burn", text)


def _check_span(ephemeris: Ephemeris, track: Track) -> None:
    spans: list[tuple[Instant, Instant]] = []
    for stretch in sorted(ephemeris.stretches, key=lambda stretch: stretch.useable):
        start, stop = stretch.useable
        step_s = stretch.rows[:2][-1].time - stretch.rows[0].time
        if spans and start - spans[-1][1] <= step_s:  # The next segment may begin on the next row.
            spans[-1] = spans[-1][0], max(spans[-1][1], stop)
        else:
            spans.append((start, stop))
    first, last = track.tca + min(track.start_s, 0.0), track.tca + max(track.end_s, 0.0)
    if any(start <= first and last <= stop for start, stop in spans):
        return
    has_tca = any(start <= track.tca <= stop for start, stop in spans)
    needed = f"the burn, from {first} to TCA at {last}" if has_tca else f"TCA at {track.tca}"
    if has_tca and last > track.tca:
        needed = f"all of the thrust, from {track.tca + track.start_s} to {last}"
    covered = " and ".join(f"{start} to {stop}" for start, stop in spans)
    raise UserError(
        f"{ephemeris.file}: it does not cover {needed}, only {covered}; give an ephemeris that does"
    )


def _between(before: Row, after: Row, time: Instant) -> State:
    """Our coast from one row, plus a cubic for what our dynamics miss by the next."""
    start, span_s = before.inertial(), after.time - before.time
    if not span_s:
        return start
    here, end = (propagate(start, at - before.time, Dynamics.J2) for at in (time, after.time))
    wanted, share = after.inertial(), (time - before.time) / span_s
    missed_m, missed_m_s = wanted.position_m - end.position_m, wanted.velocity_m_s - end.velocity_m_s
    bend_m = share**2 * ((3 - 2 * share) * missed_m + (share - 1) * span_s * missed_m_s)
    return State(here.position_m + bend_m, here.velocity_m_s + share * missed_m_s)


def _check_satellite(file: str, theirs: State, track: Track) -> None:
    ours, other = track.conjunction.primary, track.conjunction.secondary
    offset_m = math.dist(theirs.position_m, ours.position_m)
    offset_m_s = math.dist(theirs.velocity_m_s, ours.velocity_m_s)
    like_other = math.dist(theirs.velocity_m_s, other.velocity_m_s) < offset_m_s
    if track.slow:  # Neighbours' velocities can differ by less than two predictions of one of them.
        like_other = like_other and math.dist(theirs.position_m, other.position_m) < offset_m
    if offset_m <= MAX_OFFSET_M and like_other:
        cure = "it moves like the other object, so check --satellite"
    elif offset_m <= MAX_OFFSET_M and offset_m_s <= MAX_SPEED_SHARE * math.hypot(*ours.velocity_m_s):
        return
    else:
        cure = "check its object, REF_FRAME and TIME_SYSTEM"
    raise UserError(
        f"{file}: this is not the orbit of {wording.object_name(ours) or 'the satellite'}: at TCA it is "
        f"{offset_m / kvn.KM:,.1f} km and {offset_m_s:,.1f} m/s from the message's state; {cure}"
    )


def _slow_effect(theirs: State, track: Track) -> str | None:
    """No direction is harmless in a slow encounter, and an error in velocity has its whole span to grow."""
    offset_m, offset_m_s = map(norm, theirs - state_of(track.conjunction.primary))
    drift_m = offset_m + offset_m_s * encounter_span_s(track.conjunction)
    if drift_m <= max(MISS_SHARE * track.outcome.miss_m, NEGLIGIBLE_M):
        return None
    return f"may be about {wording.distance(drift_m)} off during the encounter, and not miss by"


def _short_effect(theirs: State, plan: Plan, track: Track) -> str | None:
    other, burnt = state_of(track.conjunction.secondary), track.at(0.0)[1]
    relative_m_s = burnt.velocity_m_s - other.velocity_m_s

    def across_m(vector: Vec3) -> float:
        return norm(cross(vector, relative_m_s)) / norm(relative_m_s)

    offset = theirs.position_m - Vec3(*track.conjunction.primary.position_m)
    matters_m = MISS_SHARE * track.outcome.miss_m
    if plan.sigmas_m:
        matters_m = min(matters_m, SIGMA_SHARE * plan.sigmas_m[0])
    if across_m(offset) <= max(matters_m, NEGLIGIBLE_M):
        return None
    miss_m = across_m(burnt.position_m + offset - other.position_m)
    return f"misses by about {wording.distance(miss_m)}, not"


def _disagreement(theirs: State, frame: str, plan: Plan, track: Track) -> Notice | None:
    effect = _slow_effect(theirs, track) if track.slow else _short_effect(theirs, plan, track)
    if effect is None:
        return None
    offset_m = math.dist(theirs.position_m, track.conjunction.primary.position_m)
    text = (
        f"at TCA the ephemeris is {wording.distance(offset_m)} from the message's state, so this file "
        f"{effect} the planned {wording.distance(track.outcome.miss_m)}; "
        "have it screened, and plan again on the new message"
    )
    if (frame == frames.ITRF) != (track.conjunction.frame == frames.ITRF):
        text += " (only one of the two is in ITRF: without Earth-orientation data, up to 500 m of the offset "
        text += "in low orbit may come from our conversion)"
    return Notice("ephemeris_disagrees", text)


def _sparseness(stencil: list[Row], track: Track) -> Notice | None:
    """Compares the displacement at TCA with what a polynomial through the nearest rows makes of it."""

    def displacement(time_s: float) -> Vec3:
        unburnt, burnt = track.at(time_s)
        return burnt.position_m - unburnt.position_m

    times_s, read = [row.time - track.tca for row in stencil], ZERO
    for time_s in times_s:
        weight = math.prod(other_s / (other_s - time_s) for other_s in times_s if other_s != time_s)
        read = read + weight * displacement(time_s)
    if (error_m := norm(read - displacement(0.0))) <= NEGLIGIBLE_M:
        return None
    text = (
        "the ephemeris's rows are too far apart to show this burn: interpolation errs by about "
        f"{wording.distance(error_m)} at TCA; give one with a shorter step"
    )
    return Notice("ephemeris_sparse", text)
