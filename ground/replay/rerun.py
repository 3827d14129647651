"""Feeds a link log's commands to a fresh application, and compares its answers with the logged ones.

The log holds no key, so each command is signed again. Only seals depend on the key, and they are left out.
"""

import math
from collections import deque
from pathlib import Path
from typing import NamedTuple

from ground.coordinates.times import SECOND_US
from ground.kernel.codec import Command, Deframer, Report, decode_command, decode_report, encode, is_seal
from ground.kernel.dictionary import field_values
from ground.kernel.packets import Happening, Refusal
from ground.kernel.simulator import Simulator
from ground.link.log import Entry, LoggedSession, read_log
from ground.link.session import NO_KEY
from ground.replay.outcome import Replay
from ground.replay.story import Story

MAX_IDLE_STEPS = 3_000_000
"""A month between sessions, at a step a second. A longer gap is crossed in longer steps."""
ALIKE_SHARE, ALIKE_US = 1e-5, 1000
MAX_LEADING_REPORTS = 64
"""More than a step can send before it answers a command."""


class Rerun(NamedTuple):
    replays: list[Replay]
    frames: int
    """How many logged reports came out the same."""
    difference: str | None
    damaged_lines: list[int]
    older: bool
    """What differs was logged from the first release, whose solver this one has replaced."""


def _is_alike(logged: Report, frame: bytes | None) -> bool:
    """The same report, to the precision that the planner keeps from one release to the next."""
    again = decode_report(frame) if frame else None
    if again is None or (again.name, again.sequence) != (logged.name, logged.sequence):
        return False
    ours, theirs = (field_values(r.payload) | {"time_us": r.time.tai_us} for r in (again, logged))
    accel_m_s2 = math.hypot(*(value for name, value in ours.items() if name.endswith("_m_s2")))
    return all(
        abs(value - theirs[name]) <= ALIKE_SHARE * accel_m_s2
        if name.endswith("_m_s2")
        else abs(value - theirs[name]) <= ALIKE_US
        if name.endswith("_us")
        else math.isclose(value, theirs[name], rel_tol=ALIKE_SHARE)
        if isinstance(value, float)
        else value == theirs[name]
        for name, value in ours.items()
    )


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
        self.unheard: list[bytes] = []  # sent between sessions
        self.older = False  # the log is of a first-release target, which sent no extensions

    def _framed(self, data: bytes) -> list[bytes]:
        frames = [frame for frame in Deframer().feed(data) if not is_seal(frame)]
        return [f for f in frames if not (self.older and (r := decode_report(f)) and r.is_extension)]

    def boot(self, on_bench: bool, time_us: int) -> None:
        if self.simulator and self.simulator.on_bench != on_bench:
            self.slots.clear()
        self.simulator = Simulator(
            None if on_bench else NO_KEY, list(self.slots.values()), self.slots.__setitem__
        )
        self.simulator.input.clock_us = time_us - self.simulator.clock_offset_us

    def step_to(self, time_us: int, listening: bool) -> None:
        """In flight: step once a second up to a time, and leave the input set to it."""
        assert self.simulator
        given = self.simulator.input
        left_us = max(time_us - self.simulator.clock_offset_us - given.clock_us, 0)
        stride_us = max(SECOND_US, left_us // MAX_IDLE_STEPS)
        while left_us:
            step_us = min(left_us, stride_us)
            given.clock_us, given.uptime_us, left_us = (
                given.clock_us + step_us,
                given.uptime_us + step_us,
                left_us - step_us,
            )
            if left_us and (data := self.simulator.exchange()):
                (self.frames if listening else self.unheard).extend(self._framed(data))

    def exchange(self, data: bytes) -> None:
        assert self.simulator
        self.frames += self._framed(self.simulator.exchange(data))


def _starts_empty(reports: list[Report]) -> bool:
    """Whether the session found its target without saved state."""
    first = next((r for r in reports if r.name in ("housekeeping", "information")), None)
    if first is None:
        return False
    if first.name == "information":
        return bool(first.payload.happening == Happening.FIRST_START)
    return bool(first.payload.on_bench and first.payload.counter == 0)


def _is_restart(packet: Command | Report) -> bool:
    return packet.name == "anomaly" and packet.payload.happening == Happening.RESTARTED


def _is_on_bench(packets: list[Command | Report | None]) -> bool:
    """A target in flight refuses to be lent a key."""
    names = {packet.name for packet in packets if packet}
    return "provision" in names and bool(names & {"accepted", "completed"})


def _due(reports: list[Report], sent: dict[int, Command]) -> bytes:
    """The command, if any, that the step which sent these reports took. One that was lost is never due."""
    for report in reports:
        if report.time != reports[0].time:
            break
        if report.name in ("accepted", "not_accepted"):
            command = sent.get(report.payload.request_id)
            forged = report.name == "not_accepted" and report.payload.refusal == Refusal.BAD_TAG
            return encode(command, b"another key" if forged else NO_KEY) + b"\0" if command else b""
    return b""


def _prepare(twin: _Twin, reports: list[Report], on_bench: bool) -> None:
    """Start the twin again if the target was."""
    if empty := _starts_empty(reports):
        twin.slots.clear()
    if on_bench or empty or _is_restart(reports[0]):
        twin.boot(on_bench, reports[0].time.tai_us)
    elif twin.simulator is None:
        twin.boot(on_bench, reports[0].time.tai_us)
        twin.exchange(b"")  # it was switched on, and said so, before anyone listened
    twin.frames.clear()


def _compare(
    twin: _Twin, session: LoggedSession, packets: list[Command | Report | None]
) -> tuple[int, str | None]:
    reports = [packet for packet in packets if isinstance(packet, Report)]
    if not reports:
        return 0, None
    on_bench, sent, same = _is_on_bench(packets), dict[int, Command](), 0
    twin.older = not any(report.is_extension for report in reports)
    _prepare(twin, reports, on_bench)
    damage = None  # an unreadable frame is only noise if the replay goes on without it
    for entry, packet in zip(session.entries, packets, strict=True):
        if packet is None:
            damage = damage or f"line {entry.line}: the log has a damaged frame"
            if entry.direction == "up" or is_seal(entry.frame):  # nothing else would miss a seal
                return same, damage
            continue
        if isinstance(packet, Command):
            sent[packet.request_id] = packet
            continue
        if not twin.frames and not on_bench:
            twin.step_to(packet.time.tai_us, listening=same > 0)
        if not twin.frames:
            twin.exchange(_due(reports[same : same + MAX_LEADING_REPORTS], sent))
        frame = twin.frames.popleft() if twin.frames else None
        describes_board = frame and packet.name == "identity"
        if not (frame == entry.frame or describes_board or (twin.older and _is_alike(packet, frame))):
            return same, damage or _difference(entry, packet, frame)
        same, damage = same + 1, None
    return same, damage if twin.frames else None


def _is_sound_seal(frame: bytes) -> bool:
    return is_seal(frame) and decode_report(frame) is not None


def rerun(path: Path) -> Rerun:
    twin, stories, damaged_lines = _Twin(), [Story()], list[int]()
    frames, difference, older = 0, None, True
    for session in read_log(path, damaged_lines):
        session.entries = [entry for entry in session.entries if not _is_sound_seal(entry.frame)]
        packets = [
            (decode_command if e.direction == "up" else decode_report)(e.frame) for e in session.entries
        ]
        if _starts_empty([packet for packet in packets if isinstance(packet, Report)]):
            stories.append(Story())
        if difference is None:
            same, difference = _compare(twin, session, packets)
            frames, older = frames + same, older and twin.older
        if difference is None:  # the twin agrees with what followed, so it stands in for what nobody heard
            packets = [*map(decode_report, twin.unheard), *packets]
            twin.unheard.clear()
        for packet in filter(None, packets):
            if packet.name == "provision" and packet.payload.wipe:
                stories.append(Story())
            stories[-1].observe(packet)
            if session.link == "sim" and _is_restart(packet):
                stories[-1].lines.pop()  # every command opens the simulation again
    replays = [Replay(None, story) for story in stories if story.lines]
    return Rerun(replays, frames, difference, damaged_lines, older)
