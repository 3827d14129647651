"""Feeds a link log's commands to a fresh application, and compares its answers with the logged ones.

The log holds no key, so each command is signed again; no report depends on the key.
"""

from collections import deque
from pathlib import Path
from typing import NamedTuple

from flight.link.packets import Happening, Refusal
from ground.link.codec import Command, Deframer, Report, decode_command, decode_report, encode
from ground.link.fields import field_values
from ground.link.log import Entry, LoggedSession, read_log
from ground.link.session import NO_KEY
from ground.link.simulator import Simulator
from ground.replay.outcome import Replay
from ground.replay.story import Story
from ground.times import SECOND_US

MAX_IDLE_STEPS = 3_000_000
"""A month between sessions, at a step a second. A longer gap is crossed in longer steps."""


class Rerun(NamedTuple):
    replays: list[Replay]
    frames: int
    """How many logged reports came out the same."""
    difference: str | None
    damaged_lines: list[int]


def _difference(entry: Entry, logged: Report, frame: bytes | None) -> str:
    again = decode_report(frame) if frame else None
    where = f"line {entry.line}: the log has '{logged.name}' at {logged.time.iso(6)}"
    if again is None or again.name != logged.name:
        return f"{where}, but the replay has {f'{again.name!r}' if again else 'nothing'}"
    ours, theirs = (
        {**field_values(report.payload), "time": report.time.iso(6), "sequence": report.sequence}
        for report in (again, logged)
    )
    name = next((name for name in ours if repr(ours[name]) != repr(theirs[name])), None)
    return (
        f"{where}; its {name} is {theirs[name]}, but {ours[name]} in the replay"
        if name
        else f"{where}; its header differs"
    )


class _Twin:
    """The application that the log is run on."""

    def __init__(self) -> None:
        self.slots: dict[int, bytes] = {}
        self.simulator: Simulator | None = None
        self.frames: deque[bytes] = deque()

    def boot(self, on_bench: bool, time_us: int) -> None:
        if self.simulator and self.simulator.app.saved.on_bench != on_bench:
            self.slots.clear()
        self.simulator = Simulator(
            None if on_bench else NO_KEY, list(self.slots.values()), self.slots.__setitem__
        )
        self.simulator.input.clock_us = time_us - self.simulator.app.saved.clock_offset_us

    def step_to(self, time_us: int, listening: bool) -> None:
        """In flight: step once a second up to a time, and leave the input set to it."""
        assert self.simulator
        given = self.simulator.input
        left_us = max(time_us - self.simulator.app.saved.clock_offset_us - given.clock_us, 0)
        stride_us = max(SECOND_US, left_us // MAX_IDLE_STEPS)
        while left_us:
            step_us = min(left_us, stride_us)
            given.clock_us, given.uptime_us, left_us = (
                given.clock_us + step_us,
                given.uptime_us + step_us,
                left_us - step_us,
            )
            if left_us and (data := self.simulator.exchange()) and listening:
                self.frames += Deframer().feed(data)

    def exchange(self, data: bytes) -> None:
        assert self.simulator
        self.frames += Deframer().feed(self.simulator.exchange(data))


def _compare(
    twin: _Twin, session: LoggedSession, packets: list[Command | Report | None]
) -> tuple[int, str | None]:
    reports = [packet for packet in packets if isinstance(packet, Report)]
    if not reports:
        return 0, None
    on_bench = any(report.name == "housekeeping" and report.payload.on_bench for report in reports)
    happening = getattr(reports[0].payload, "happening", None)
    if on_bench or twin.simulator is None or happening in (Happening.FIRST_START, Happening.RESTARTED):
        if happening == Happening.FIRST_START:
            twin.slots.clear()
        twin.boot(on_bench, reports[0].time.tai_us)
    twin.frames.clear()
    sent: dict[int, Command] = {}
    same = 0
    for entry, packet in zip(session.entries, packets, strict=True):
        if isinstance(packet, Command):
            sent[packet.request_id] = packet
        if not isinstance(packet, Report):
            continue
        if not twin.frames and not on_bench:
            twin.step_to(packet.time.tai_us, listening=same > 0)
        if not twin.frames:
            # A command is fed when its first answer is due, so one that never arrived is left out.
            command = sent.get(packet.payload.request_id) if packet.name.endswith("accepted") else None
            forged = packet.name == "not_accepted" and packet.payload.refusal == Refusal.BAD_TAG
            twin.exchange(encode(command, b"another key" if forged else NO_KEY) + b"\0" if command else b"")
        frame = twin.frames.popleft() if twin.frames else None
        if frame != entry.frame and not (frame and packet.name == "identity"):  # that describes the board
            return same, _difference(entry, packet, frame)
        same += 1
    return same, None


def rerun(path: Path) -> Rerun:
    twin, stories, damaged_lines = _Twin(), [Story()], list[int]()
    frames, difference = 0, None
    for session in read_log(path, damaged_lines):
        packets = [
            (decode_command if e.direction == "up" else decode_report)(e.frame) for e in session.entries
        ]
        for packet in filter(None, packets):
            if packet.name == "provision" and packet.payload.wipe:
                stories.append(Story())
            stories[-1].observe(packet)
        if difference is None:
            same, difference = _compare(twin, session, packets)
            frames += same
    return Rerun([Replay(None, story) for story in stories if story.lines], frames, difference, damaged_lines)
