"""Show the satellite's mode, parameters, events, planned thrust, recent burns and history.

example:
  backsweep status --link tcp://127.0.0.1:7700 --key satellite.key
"""

import argparse
import json
from typing import Any

from ground.api.results import stamp
from ground.api.settings import DECLARED, NoThrust, flag
from ground.cli import linking
from ground.cli.console import say
from ground.coordinates.times import Instant
from ground.kernel.codec import text_of
from ground.kernel.dictionary import field_values
from ground.kernel.packets import (
    SEARCH_TEXT,
    Entry,
    Episode,
    Homecoming,
    Identity,
    Mode,
    Outlook,
    Parameters2,
    Search,
)
from ground.link.describe import DOUBT, GRAVE, MODES, decision, episode, feedback, homecoming
from ground.link.older import OLDER
from ground.link.payloads import settings_in
from ground.link.picture import History, Picture, history, picture
from ground.link.session import Session
from ground.outputs import wording

THRUSTER_FIELDS = ("feedback", "measured", "thrust_level", "firing", "hand_over_fails")


def _when(time_us: int) -> str:
    return wording.utc(Instant(time_us))


def _show_outlook(outlook: Outlook) -> None:
    if outlook.search != Search.SAFE:
        say(f"WARNING: {SEARCH_TEXT[outlook.search]}")
    if outlook.drift_m_per_day:
        say(f"Drift that the thrust leaves: {wording.drift(outlook.drift_m_per_day)}")
    if outlook.homecoming != Homecoming.NOT_ASKED:
        fine = outlook.homecoming in (Homecoming.HOME, Homecoming.PLANNED)
        say(f"{'Return' if fine else 'WARNING'}: {homecoming(outlook)}")


def show_events(session: Session) -> Picture:
    linking.settle(session)
    seen = picture(session)
    say(MODES[seen.housekeeping.mode])
    time = wording.utc(session.time) if session.time.tai_us else "not set"
    say(f"{'Simulated' if session.on_bench else 'On-board'} time: {time}")
    if seen.housekeeping.clock_behind:
        say(
            "WARNING: no thrust, as the clock is behind the saved state or far past it; run `backsweep clock`"
        )
    elif seen.housekeeping.planning:
        say("It is still planning; ask again with `backsweep status`")
    if session.health and session.health.storage_fails:
        say("WARNING: its storage has failed, so nothing is being saved and there is no thrust")
    if session.health and session.health.hand_over_fails:
        say("WARNING: the thruster is not taking commands")
    for event in seen.events:
        say(f"  event {event.event}: {text_of(event.message_id)}, closest at {_when(event.tca_us)}")
        active = seen.housekeeping.mode == Mode.ACTIVE
        say(f"    {decision(event, seen.details.get(event.event), session.time, active)}")
        if event.pc_doubtful:
            say(f"    WARNING: {DOUBT}")
    if not seen.events:
        say("  no events are held")
    if seen.outlook:
        _show_outlook(seen.outlook)
    return seen


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, NoThrust):
        edges = value.start, value.end
        return "/".join(f"{stamp(edge)}" if isinstance(edge, Instant) else f"{edge:.15g}" for edge in edges)
    return value


def _parameters(whole: Parameters2) -> dict[str, Any]:
    settings, parameters = (
        {name: _plain(value) for name, value in settings_in(whole).items()},
        whole.parameters,
    )
    return settings | {
        "delta_v_limit": parameters.delta_v_limit_m_s or None,
        "housekeeping": parameters.housekeeping_s or None,
    }


def _as_flags(parameters: dict[str, Any]) -> str:
    words = []
    for name, value in parameters.items():
        if value and (name not in DECLARED or value != DECLARED[name].default):
            values = value if isinstance(value, list) else [value]
            words += [
                flag(name) + ("" if one is True else f" {one:.10g}" if isinstance(one, float) else f" {one}")
                for one in values
            ]
    return " ".join(words)


def _readable(payload: Any) -> dict[str, Any]:
    values = {}
    for name, value in field_values(payload).items():
        if name.endswith("_us"):
            values[name.removesuffix("_us")] = stamp(Instant(value)) if value else None
        else:
            values[name] = None if isinstance(value, float) and value < 0 and "drift" not in name else value
    return values


def _entry(entry: Entry) -> dict[str, Any]:
    figure = {"pc": entry.value if entry.value >= 0 else None} if entry.event else {}
    return (
        _readable(entry)
        | {"event": entry.event or None, "value": entry.value, "text": episode(entry)}
        | figure
    )


def _history_fields(kept: History | None) -> dict[str, Any]:
    if kept is None:
        return dict.fromkeys(("history", "thruster", "storage_fails", "state_lost", "kept_vetoes"))
    entries, health = kept
    return {
        "history": list(map(_entry, entries)),
        "thruster": {name: getattr(health, name) for name in THRUSTER_FIELDS},
        "storage_fails": health.storage_fails,
        "state_lost": any(entry.episode == Episode.STATE_LOST for entry in entries),
        "kept_vetoes": health.vetoes,
    }


def _show_history(kept: History | None) -> None:
    if kept is None:
        say(f"No history or thruster feedback is shown: {OLDER}")
        return
    say(f"Thruster feedback: {feedback(kept.health)}")
    if kept.health.vetoes:
        say(f"Vetoes kept for events that are not held: {kept.health.vetoes}")
    say("History:" if kept.entries else "History: nothing yet")
    for entry in kept.entries:
        say(f"  {_when(entry.time_us)}  {'WARNING: ' * (entry.episode in GRAVE)}{episode(entry)}")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="one object, for programs")
    linking.add_operator_link(parser)


def _as_json(session: Session, parameters: dict[str, Any], identity: Identity) -> str:
    linking.settle(session)
    housekeeping, events, plan, burns, details, outlook = picture(session)
    parts = {"time": stamp(session.time), **_readable(housekeeping), **_readable(identity)}
    parts |= {"parameters": parameters if housekeeping.configured else None, "plan": _readable(plan)}
    parts["events"] = [
        _readable(event) | (_readable(details[event.event]) if details else {}) for event in events
    ]
    parts |= _history_fields(history(session)) | {"authenticated": session.authenticated}
    return json.dumps(
        parts | {"burns": list(map(_readable, burns))} | (_readable(outlook) if outlook else {})
    )


def _show(session: Session, parameters: dict[str, Any], identity: Identity) -> None:
    housekeeping, _, plan, burns, details, _ = show_events(session)
    if plan.delta_v_m_s:
        label = "THRUSTING, still to fly" if housekeeping.thrusting else "Scheduled"
        say(f"{label}: {wording.speed(plan.delta_v_m_s)} from {_when(plan.start_us)} to {_when(plan.end_us)}")
    for burn in burns:
        under_way = housekeeping.thrusting and burn is burns[-1]
        end = "under way" if under_way else f"ended {_when(burn.end_us)}"
        say(f"Burn {burn.burn}: {wording.speed(burn.delta_v_m_s)}, {end}")
    say(f"Δv flown: {wording.speed(housekeeping.delta_v_m_s)}")
    _show_history(history(session))
    flags = _as_flags(parameters) if housekeeping.configured else "not set; give them to `backsweep uplink`"
    say(f"Parameters: {flags}")
    if housekeeping.configured and parameters["pc_model"] in ("exact", "chan"):
        cure = "run `backsweep uplink --pc-model both`" if session.extended else "install this release on it"
        say(f"It goes by the straight-line Pc alone. To go by curved orbits too, {cure}.")
    if session.extended and any(not detail.curvature for detail in details.values()):
        numbers = ", ".join(str(event) for event, detail in details.items() if not detail.curvature)
        say(f"Only the straight line is used for event {numbers}. Uplink its message again once that is set.")
    say(
        f"Link: command counter {housekeeping.counter}; since the last start, "
        f"{housekeeping.refused_commands} refused, {housekeeping.damaged_frames} damaged, "
        f"{housekeeping.forged_frames} forged, {housekeeping.repeated_frames} repeated; "
        f"{housekeeping.lost_reports} reports dropped{'; NOT AUTHENTICATED' * (not session.authenticated)}"
    )
    say(f"Build {text_of(identity.build)[:16]} on {text_of(identity.board)}")


def run(arguments: argparse.Namespace) -> int:
    with linking.operator_session(arguments) as session:
        parameters, identity = _parameters(session.parameters()), session.ask("report_identity")
        if arguments.json:
            print(_as_json(session, parameters, identity))
        else:
            _show(session, parameters, identity)
    return 0
