"""Set the on-board time. Thrust stops until the satellite has planned again by the new time.

A time that would lose a held event, or its burn, is taken only with --force.

example:
  backsweep clock --link tcp://127.0.0.1:7700 --key satellite.key
"""

import argparse

from ground.api.errors import UserError
from ground.cli import console, linking
from ground.cli.status import show_events
from ground.coordinates.times import SECOND_US, Instant
from ground.kernel.codec import text_of
from ground.kernel.packets import DATE_SLACK_US, EventReport, Moment
from ground.link.held import held_messages
from ground.link.picture import Picture, picture
from ground.link.session import Session
from ground.outputs import wording

SMALL_STEP_US = 2 * SECOND_US
"""A correction of drift, which loses nothing that was not about to go."""
FAR_BACK_US = 86_400 * SECOND_US
"""For a target that cannot say when its messages were created."""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("time", nargs="?", metavar="TIME", help="UTC (this computer's clock)")
    parser.add_argument(
        "--force",
        action="store_true",
        help="even if it passes a held event or its burn, or predates a message",
    )
    linking.add_operator_link(parser)


def _named(events: list[EventReport]) -> str:
    return ", ".join(
        f"event {event.event} ({text_of(event.message_id)}, closest at {wording.utc(Instant(event.tca_us))})"
        for event in events
    )


def _losses(session: Session, seen: Picture, time_us: int) -> list[str]:
    now_us, events = session.time.tai_us, seen.events
    if abs(time_us - now_us) <= SMALL_STEP_US:
        return []
    passed = [event for event in events if now_us < time_us >= event.tca_us]
    skipped = [event for event in events if now_us < event.start_us < time_us < event.tca_us]
    commanded = seen.housekeeping.thrusting or bool(session.health and session.health.commanded)
    burning = commanded and not (passed or skipped or now_us - DATE_SLACK_US < time_us < now_us)
    outlook = seen.outlook
    if session.extended:
        dates_us = (message.alert.created_us for message in held_messages(session, events))
        predates = time_us < min(now_us, max(dates_us, default=time_us)) - DATE_SLACK_US
    else:
        predates = time_us < now_us - FAR_BACK_US
    effects = {
        "drops": passed,
        "skips the start of the burn for": skipped,
        "goes back to before a held message was created, and so delays any burn for": events * predates,
    }
    losses = [f"{effect} {_named(lost)}" for effect, lost in effects.items() if lost]
    losses += ["cuts into the burn that is under way"] * burning
    returns = outlook is not None and outlook.return_delta_v_m_s > 0 and outlook.deadline_us < time_us
    return losses + ["passes the deadline of the return"] * returns


def _warn_of_moved_burns(seen: Picture, jump_us: int) -> None:
    """As after a slip of time zone, which nothing on board can show."""
    if abs(jump_us) > DATE_SLACK_US and (planned := [event for event in seen.events if event.start_us]):
        moved = f"{wording.duration(abs(jump_us) / SECOND_US)} {'sooner' if jump_us > 0 else 'later'}"
        console.warn(f"warning: the burn for {_named(planned)} now comes {moved}; the time must be UTC")


def run(arguments: argparse.Namespace) -> int:
    try:
        time = Instant.parse(arguments.time) if arguments.time else None
    except ValueError as error:
        raise UserError(str(error)) from None
    with linking.operator_session(arguments) as session:
        seen, wanted = picture(session), time or Instant.now()
        if losses := _losses(session, seen, wanted.tai_us):
            jump = f"moving the clock from {wording.utc(session.time)} to {wording.utc(wanted)}"
            text = f"{jump} {'; and '.join(losses)}"
            if not arguments.force:
                raise UserError(f"{text}; nothing was changed: check the time, or pass --force")
            console.warn(f"warning: {text}")
        else:
            _warn_of_moved_burns(seen, wanted.tai_us - session.time.tai_us)
        session.command("set_time", Moment((time or Instant.now()).tai_us))
        show_events(session)
    return 0
