"""The messages that the satellite holds, and those that went up before them."""

from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ground.api.errors import UserError
from ground.kernel.codec import decode_command
from ground.kernel.packets import Alert2, EventNumber, EventReport, Refusal
from ground.link.log import read_log
from ground.link.session import Refused, Session

MESSAGE_FRAME_BYTES = 300
"""No frame with a message is shorter, so the others need not be decoded."""
RECENT_FRAMES = 200


def held_messages(session: Session, events: Iterable[EventReport]) -> list[Alert2]:
    """A target of the first release cannot send them."""
    messages = []
    for event in events if session.extended else ():
        try:
            messages.append(session.ask("report_message", EventNumber(event.event)).message)
        except Refused as refused:
            if refused.refusal != Refusal.UNKNOWN_EVENT:  # it has just passed
                raise
    return messages


def logged_messages(log: Path | None) -> list[Alert2]:
    """The last that were sent. An orbit may have been exported from one that has since been replaced."""
    frames: deque[bytes] = deque(maxlen=RECENT_FRAMES)
    with suppress(OSError, UserError):
        for session in read_log(log, []) if log else ():
            sent = (entry.frame for entry in session.entries if entry.direction == "up")
            frames.extend(frame for frame in sent if len(frame) >= MESSAGE_FRAME_BYTES)
    return [
        command.payload if command.name == "alert_2" else Alert2(command.payload)
        for command in map(decode_command, dict.fromkeys(frames))
        if command and command.name in ("alert", "alert_2")
    ]
