"""Holds each report back until a seal vouches for it, whichever of the two comes first."""

from typing import NamedTuple

from ground.kernel.codec import Report, decode_report, is_signed_by, mark_of, marks_in

REMEMBERED = 4096
"""Frames that wait for a seal, marks that wait for a frame, and seals that were seen: of each, the latest."""


class Heard(NamedTuple):
    report: Report
    request: bytes | None
    """The mark of the command that it answers, or zeros. None if it is not authenticated."""
    place: tuple[int, int] = (0, 0)
    """Its seal's serial, and its turn in that seal."""


class SealChecker:
    """A report comes out once, however often it or its seal comes in."""

    def __init__(self, key: bytes) -> None:
        self.key, self.has_seen_a_seal = key, False
        self.sound_bytes = 0
        """Of all the frames that could be read, sealed or not."""
        self._waiting: dict[bytes, Report] = {}
        self._vouched: dict[bytes, tuple[bytes, tuple[int, int]]] = {}
        self._seen: dict[bytes, None] = {}

    def take(self, frame: bytes) -> list[Heard]:
        report = decode_report(frame)
        self.sound_bytes += len(frame) if report else 0
        if report is None or (report.name == "seal" and not self._is_new_seal(frame)):
            return []
        if report.name == "seal":
            marks, request = marks_in(report.payload), bytes(report.payload.request)
            self._vouched |= {
                mark: (request, (report.payload.serial, turn)) for turn, mark in enumerate(marks)
            }
        else:
            marks = [mark_of(frame, self.key)]
            self._waiting[marks[0]] = report
        ready = [mark for mark in dict.fromkeys(marks) if mark in self._waiting and mark in self._vouched]
        heard = [Heard(self._waiting.pop(mark), *self._vouched.pop(mark)) for mark in ready]
        for held in (self._waiting, self._vouched, self._seen):
            while len(held) > REMEMBERED:
                del held[next(iter(held))]
        return heard

    def _is_new_seal(self, frame: bytes) -> bool:
        if frame in self._seen or not is_signed_by(frame, self.key):
            return False
        self._seen[frame], self.has_seen_a_seal = None, True
        return True

    def unsealed(self) -> list[Report]:
        """What anyone on the link could have sent."""
        return list(self._waiting.values())

    def release(self) -> list[Heard]:
        """Give up waiting for seals."""
        heard, self._waiting = [Heard(report, None) for report in self.unsealed()], {}
        return heard
