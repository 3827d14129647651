"""Show the satellite's mode, parameters, events, planned thrust and recent burns.

example:
  backsweep status --link tcp://127.0.0.1:7700 --key satellite.key
"""

import argparse
import json
from typing import Any, NamedTuple

from flight.link.packets import BurnReport, EventReport, Housekeeping, Mode, Parameters, PlanReport
from ground import wording
from ground.cli import linking
from ground.cli.console import say
from ground.errors import LinkError
from ground.link.codec import text_of
from ground.link.describe import decision
from ground.link.fields import field_values
from ground.link.payloads import settings_in
from ground.link.session import TRIES, Session
from ground.results import stamp
from ground.settings import DECLARED, NoThrust, flag
from ground.times import Instant

MODES = {
    Mode.DISABLED: "DISABLED: it holds messages, but neither plans nor thrusts",
    Mode.PASSIVE: "PASSIVE: it plans and reports, but will not thrust",
    Mode.ACTIVE: "ACTIVE: it will thrust by itself",
}


class Picture(NamedTuple):
    housekeeping: Housekeeping
    events: list[EventReport]
    plan: PlanReport
    burns: list[BurnReport]


def picture(session: Session) -> Picture:
    """Asked for again if any part is lost on the way."""
    for _ in range(TRIES):
        reports, housekeeping = session.command("report_events"), session.housekeeping()
        events = {report.payload.event: report.payload for report in reports if report.name == "event"}
        burns = {report.payload.burn: report.payload for report in reports if report.name == "burn"}
        if len(events) == housekeeping.events and (
            not housekeeping.last_burn or housekeeping.last_burn in burns
        ):
            plan = [report.payload for report in reports if report.name == "plan"][-1]
            return Picture(
                housekeeping, sorted(events.values(), key=lambda e: e.tca_us), plan, list(burns.values())
            )
    raise LinkError("parts of the status were lost on the link; try again")


def show_events(session: Session) -> Picture:
    linking.settle(session)
    seen = picture(session)
    say(f"{MODES[seen.housekeeping.mode]}. On-board time: {wording.utc(session.time)}")
    if seen.housekeeping.clock_behind:
        say(
            "WARNING: the clock is behind the saved state, so there is no thrust; set it with `backsweep clock`"
        )
    for event in seen.events:
        say(
            f"  event {event.event}: {text_of(event.message_id)}, closest at {wording.utc(Instant(event.tca_us))}"
        )
        say(f"    {decision(event)}")
    if not seen.events:
        say("  no events are held")
    return seen


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, NoThrust):
        return "/".join(
            str(stamp(edge) if isinstance(edge, Instant) else edge + 0) for edge in (value.start, value.end)
        )
    return value


def _parameters(parameters: Parameters) -> dict[str, Any]:
    settings = {name: _plain(value) for name, value in settings_in(parameters).items()}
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
            values[name] = None if isinstance(value, float) and value < 0 else value
    return values


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="one object, for programs")
    linking.add_operator_link(parser)


def run(arguments: argparse.Namespace) -> int:
    with linking.operator_session(arguments) as session:
        parameters, identity = _parameters(session.ask("report_parameters")), session.ask("report_identity")
        housekeeping, events, plan, burns = picture(session) if arguments.json else show_events(session)
    if arguments.json:
        parts = {"time": stamp(session.time), **_readable(housekeeping), **_readable(identity)}
        parts |= {"parameters": parameters if housekeeping.configured else None, "plan": _readable(plan)}
        print(
            json.dumps(parts | {"events": list(map(_readable, events)), "burns": list(map(_readable, burns))})
        )
        return 0
    if plan.delta_v_m_s:
        span = f"{wording.utc(Instant(plan.start_us))} to {wording.utc(Instant(plan.end_us))}"
        say(
            f"{'THRUSTING' if housekeeping.thrusting else 'Scheduled'}: {wording.speed(plan.delta_v_m_s)} from {span}"
        )
    for burn in burns:
        say(f"Burn {burn.burn}: {wording.speed(burn.delta_v_m_s)}, ended {wording.utc(Instant(burn.end_us))}")
    say(f"Δv flown: {wording.speed(housekeeping.delta_v_m_s)}")
    say(
        f"Parameters: {_as_flags(parameters) if housekeeping.configured else 'not set; give them to `backsweep uplink`'}"
    )
    say(
        f"Link: {housekeeping.counter} commands; since the last start {housekeeping.refused_commands} refused, and "
        f"{housekeeping.damaged_frames} damaged, {housekeeping.forged_frames} forged and "
        f"{housekeeping.repeated_frames} repeated frames"
    )
    say(f"Build {text_of(identity.build)[:16]} on {text_of(identity.board)}")
    return 0
