"""What planning one satellite's messages together gives back."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ground.api.conjunction import Notice, Rejected
from ground.api.results import Outcome, Plan, Status, listed, stamp
from ground.coordinates.frames import Vector
from ground.coordinates.times import Instant

Purpose = Literal["dodge", "return"]
SearchVerdict = Literal["proved", "exhausted"]
ReturnStatus = Literal["not_needed", "planned", "late", "blocked", "out_of_reach"]

_EVENT_FIELDS = ("tca", "status", "reason", "warnings", "hbr_m", "before", "verified", "decided_by")


class Burn(NamedTuple):
    """Full thrust along a unit vector held in the satellite's RTN axes."""

    start: Instant
    end: Instant
    direction_rtn: Vector
    purpose: Purpose


@dataclass(frozen=True, slots=True)
class ScheduledEvent:
    """One close approach under a schedule."""

    ids: tuple[str, ...]
    """Of its messages, oldest first. The last stands."""
    plan: Plan
    """That message under the schedule. Its segments are all of the schedule's, counted from this TCA."""
    passed: bool = False
    """Its TCA came before the schedule's `now`."""

    @property
    def tca(self) -> Instant:
        assert self.plan.tca
        return self.plan.tca

    @property
    def status(self) -> Status:
        return self.plan.status

    @property
    def before(self) -> Outcome | None:
        return self.plan.before

    @property
    def verified(self) -> Outcome | None:
        return self.plan.verified

    def as_dict(self) -> dict[str, Any]:
        fields = self.plan.as_dict()
        return {
            "ids": list(self.ids),
            **{name: fields[name] for name in _EVENT_FIELDS},
            "passed": self.passed,
        }


@dataclass(frozen=True, slots=True)
class Schedule:
    """One list of thrust for all of a satellite's events. The fields are those of `--together --json`."""

    status: Status
    reason: str | None = None
    warnings: tuple[Notice, ...] = ()
    """Those of the whole, then each event's under its name."""
    burns: tuple[Burn, ...] = ()
    events: tuple[ScheduledEvent, ...] = ()
    """In order of TCA."""
    rejected: tuple[Rejected, ...] = ()
    now: Instant | None = None
    """When all the messages are in hand."""
    wait_s: float | None = None
    """From then until the first burn must be commanded."""
    delta_v_m_s: float = 0.0
    """Of all the burns, the return's among them."""
    return_delta_v_m_s: float = 0.0
    drift_m_per_day: float = 0.0
    search: SearchVerdict | None = None
    """Where no schedule was safe for every event: whether that was proved, or the search ran out."""
    return_status: ReturnStatus | None = None
    """None unless a return was asked for."""
    return_deadline: Instant | None = None

    @property
    def start(self) -> Instant | None:
        """When thrust begins."""
        return self.burns[0].start if self.burns else None

    @property
    def dodge_delta_v_m_s(self) -> float:
        return self.delta_v_m_s - self.return_delta_v_m_s

    def as_dict(self) -> dict[str, Any]:
        """The object that `--together --json` prints."""
        return {
            "status": self.status,
            "reason": self.reason,
            "warnings": listed(self.warnings),
            "now": stamp(self.now),
            "start": stamp(self.start),
            "wait_s": self.wait_s,
            "delta_v_m_s": self.delta_v_m_s,
            "dodge_delta_v_m_s": self.dodge_delta_v_m_s,
            "return_delta_v_m_s": self.return_delta_v_m_s,
            "drift_m_per_day": self.drift_m_per_day,
            "search": self.search,
            "return_status": self.return_status,
            "return_deadline": stamp(self.return_deadline),
            "burns": [
                {"start": stamp(start), "end": stamp(end), "direction_rtn": list(way), "purpose": purpose}
                for start, end, way, purpose in self.burns
            ],
            "events": [event.as_dict() for event in self.events],
            "rejected": [{"id": each.id, "reason": each.reason} for each in self.rejected],
        }
