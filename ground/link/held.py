"""The messages that the satellite holds, and the messages and parameters that went up before."""

from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from ground.api.errors import UserError
from ground.kernel.codec import decode_command
from ground.kernel.packets import Alert2, EventNumber, EventReport, Parameters2, Refusal
from ground.link.log import read_log
from ground.link.session import Refused, Session

MESSAGE_FRAME_BYTES = 300
"""No frame with a message or parameters is shorter, so the others need not be decoded."""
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


class Logged(NamedTuple):
    """The last that were sent. An orbit may have been exported from some that have since been replaced."""

    messages: list[Alert2]
    parameters: list[Parameters2]


def logged(log: Path | None) -> Logged:
    frames: deque[bytes] = deque(maxlen=RECENT_FRAMES)
    with suppress(OSError, UserError):
        for session in read_log(log, []) if log else ():
            sent = (entry.frame for entry in session.entries if entry.direction == "up")
            frames.extend(frame for frame in sent if len(frame) >= MESSAGE_FRAME_BYTES)
    commands = list(filter(None, map(decode_command, dict.fromkeys(frames))))

    def payloads(name: str, extended: Callable[[Any], Any]) -> list[Any]:
        return [
            each.payload if each.name != name else extended(each.payload)
            for each in commands
            if each.name in (name, f"{name}_2")
        ]

    return Logged(payloads("alert", Alert2), payloads("set_parameters", Parameters2))
