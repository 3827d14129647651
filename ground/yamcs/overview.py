"""What the satellite holds, as rows of words for Yamcs to show."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ground.coordinates.times import Instant
from ground.kernel.codec import text_of
from ground.kernel.packets import Entry, Health, Housekeeping, Mode, Standing
from ground.link.describe import DOUBT, GRAVE, MODES, decision, episode, feedback, homecoming
from ground.link.meanings import ALARMS
from ground.link.picture import Picture
from ground.outputs import wording
from ground.yamcs.packets import EVENT_ROWS, HISTORY, Condition, Contact, Level


class Known(NamedTuple):
    """The last that was heard of each part."""

    time: Instant | None = None
    housekeeping: Housekeeping | None = None
    health: Health | None = None
    picture: Picture | None = None


def _when(time_us: int) -> str:
    return wording.utc(Instant(time_us))


def _mode(mode: Mode) -> str:
    return MODES[mode].replace("`backsweep mode`", "set_mode")


def _condition(known: Known) -> Condition:
    _, state, health, picture = known
    if state is None:
        return Condition.UNKNOWN
    events = picture.events if picture else []
    holds = {
        Condition.UNKNOWN: True,
        Condition.NOMINAL: picture is not None,
        Condition.NOT_CONFIGURED: not state.configured,
        Condition.EVENT_NOT_JUDGED: any(event.standing == Standing.UNSUPPORTED for event in events)
        or (state.mode == Mode.DISABLED and state.events),
        Condition.BURN_NEEDS_ACTIVE_MODE: state.mode != Mode.ACTIVE and any(e.start_us for e in events),
        Condition.TARGET_OUT_OF_REACH: any(
            ALARMS["event_standing"].get(event.standing.name) == "critical" for event in events
        ),
        Condition.CLOCK_BEHIND: state.clock_behind,
        Condition.STORAGE_FAILS: health and health.storage_fails,
        Condition.THRUSTER_NOT_ANSWERING: health and health.hand_over_fails,
    }
    return max(condition for condition, does in holds.items() if does)


def _thrust(state: Housekeeping, health: Health | None) -> str:
    firing = "none is commanded, but THE THRUSTER IS FIRING" if health and health.firing else "off"
    return ("THRUSTING" if state.thrusting else firing) + (
        f"; feedback: {feedback(health)}" if health else ""
    )


def _plan(state: Housekeeping, picture: Picture) -> str:
    plan = picture.plan
    if not plan.delta_v_m_s:
        return "still planning" if state.planning else "no thrust is scheduled"
    text = f"{wording.speed(plan.delta_v_m_s)} from {_when(plan.start_us)} to {_when(plan.end_us)}"
    return text + "; IT WILL NOT BE FLOWN, as the mode is not active" * (state.mode != Mode.ACTIVE)


def _events(known: Known, state: Housekeeping, picture: Picture) -> Iterator[str]:
    for event in picture.events:
        yield f"event {event.event}: {text_of(event.message_id)}, closest at {_when(event.tca_us)}"
        text = decision(event, picture.details.get(event.event), known.time, state.mode == Mode.ACTIVE)
        risk, _, plan = text.partition("; ") if text.startswith(("Pc ", "miss ")) else ("", "", text)
        yield risk + f"; WARNING: {DOUBT}" * event.pc_doubtful
        yield plan
    if not picture.events:
        yield "no events are held"


def status_rows(contact: Contact, known: Known) -> dict[str, Any]:
    rows: dict[str, Any] = {"contact": contact, "condition": _condition(known), "heard": "nothing yet"}
    time, state, health, picture = known
    if state and time:
        rows["heard"] = f"{wording.utc(time)}, by the satellite's clock"
        rows["mode"], rows["thrust"] = _mode(state.mode), _thrust(state, health)
        last = f", up to burn {state.last_burn}" * bool(state.last_burn)
        rows["flown"] = wording.speed(state.delta_v_m_s) + last
    if state and picture:
        rows["plan"] = _plan(state, picture)
        if outlook := picture.outlook:
            drift = f"; the thrust leaves a drift of {wording.drift(outlook.drift_m_per_day)}"
            rows["return"] = homecoming(outlook) + drift * bool(outlook.drift_m_per_day)
        rows |= zip(EVENT_ROWS, _events(known, state, picture), strict=False)
    return rows


def history_rows(entries: list[Entry]) -> dict[str, str]:
    lines = [f"{_when(e.time_us)}: {'WARNING: ' * (e.episode in GRAVE)}{episode(e)}" for e in entries[::-1]]
    return dict(zip(HISTORY.kinds, lines or ["nothing yet"], strict=False))


def news(before: Known, now: Known) -> Iterator[tuple[str, str, Level]]:
    """The changes that the satellite does not announce, each with its subject."""
    old, new = before.housekeeping, now.housekeeping
    if new and (not old or old.mode != new.mode):
        yield f"the mode is {_mode(new.mode)}", "MODE", Level.INFO
    if new and new.thrusting != bool(old and old.thrusting):
        yield "thrust is on" if new.thrusting else "thrust is off", "THRUST", Level.INFO
    if not (new and now.picture):
        return
    told = {
        (event.event, text_of(event.message_id), event.standing)
        for event in (before.picture.events if before.picture else [])
    }
    for event in now.picture.events:
        name = text_of(event.message_id)
        if (event.event, name, event.standing) not in told and event.standing != Standing.UNASSESSED:
            text = decision(event, now.picture.details.get(event.event), now.time, new.mode == Mode.ACTIVE)
            level = Level.WARNING if event.standing.name in ALARMS["event_standing"] else Level.INFO
            yield f"event {event.event}, {name}: {text}", event.standing.name, level
