"""What planning gives back."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Self

from ground.api.conjunction import Conjunction, Notice
from ground.coordinates.frames import Vector
from ground.coordinates.times import Instant

Status = Literal["safe", "planned", "too_late", "unreachable", "conflict", "unsupported", "rejected"]
"""Only a schedule, and an event in one, can be in `conflict`."""
EXIT_CODES: dict[Status, int] = {
    "safe": 0,
    "planned": 0,
    "too_late": 1,
    "unreachable": 1,
    "conflict": 1,
    "unsupported": 1,
    "rejected": 2,
}
Decider = Literal["curved", "exact", "chan"]


class _OutcomeFields(NamedTuple):
    miss_m: float
    smd: float | None
    pc: float | None
    tca_shift_s: float
    b_plane_m: tuple[float, float]
    """The position along the covariance's minor and major axes."""


class Outcome(_OutcomeFields):
    """An encounter at its closest approach. What the input cannot give is None.

    It unpacks to, and compares as, its first five fields. `pc_curved` is read by name alone.
    """

    pc_curved: float | None = None
    """The probability on curved orbits, where it was computed."""

    def __new__(
        cls,
        miss_m: float,
        smd: float | None,
        pc: float | None,
        tca_shift_s: float,
        b_plane_m: tuple[float, float],
        pc_curved: float | None = None,
    ) -> Self:
        outcome = tuple.__new__(cls, (miss_m, smd, pc, tca_shift_s, b_plane_m))
        if pc_curved is not None:
            vars(outcome)["pc_curved"] = pc_curved
        return outcome

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"an Outcome cannot be changed; use _replace({name}=...)")

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, pc_curved={self.pc_curved!r})"

    def _replace(self, /, **changes: Any) -> Self:
        pc_curved = changes.pop("pc_curved", self.pc_curved)
        return type(self)(**{**super()._replace(**changes)._asdict(), "pc_curved": pc_curved})

    __replace__ = _replace


class Segment(NamedTuple):
    """Full thrust along a unit vector held in the satellite's RTN axes, in seconds from TCA."""

    start_s: float
    end_s: float
    direction_rtn: Vector


def stamp(time: Instant | None) -> str | None:
    """ISO 8601 without loss: to the millisecond, or the microsecond where that matters."""
    return None if time is None else time.iso(6 if time.tai_us % 1000 else 3)


@dataclass(frozen=True, slots=True)
class Plan:
    """The answer for one input. The fields are those of `backsweep plan --json`."""

    id: str | None
    status: Status
    reason: str | None = None
    warnings: tuple[Notice, ...] = ()
    conjunction: Conjunction | None = None
    """As planned: `primary` is the object that burns, and `hbr_m` the radius that was used."""
    lead_time_s: float | None = None
    delta_v_m_s: float | None = None
    before: Outcome | None = None
    predicted: Outcome | None = None
    verified: Outcome | None = None
    segments: Sequence[Segment] = ()
    wait_s: float | None = None
    """From now until the burn must be commanded."""
    max_slew_deg_s: float | None = None
    period_s: float | None = None
    sigmas_m: tuple[float, float] | None = None
    """Of the combined covariance in the B-plane: minor, then major."""
    missed_tca: bool = False
    """A burn was needed, but the time of closest approach has already passed."""
    decided_by: Decider | None = None
    """Of the models that Pc must hold by, the one with the larger `verified` figure. None if none must."""
    slow: bool = False
    """The encounter is too slow or long for a straight line, so each `pc` is the curved-orbit one."""
    drift_m_per_day: float | None = None
    """Along the track, that the dodge and any return leave; positive ahead."""
    return_segments: Sequence[Segment] = ()
    """The way back. `segments` and the figures above are the dodge's alone."""
    return_delta_v_m_s: float | None = None

    @property
    def tca(self) -> Instant | None:
        return self.conjunction.tca if self.conjunction else None

    @property
    def hbr_m(self) -> float | None:
        return self.conjunction.hbr_m if self.conjunction else None

    @property
    def start(self) -> Instant | None:
        """When thrust begins."""
        return self.tca - self.lead_time_s if self.tca and self.lead_time_s else None

    def as_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return {
            "id": self.id,
            "status": self.status,
            "reason": self.reason,
            "warnings": listed(self.warnings),
            "tca": stamp(self.tca),
            "start": stamp(self.start),
            "wait_s": self.wait_s,
            "hbr_m": self.hbr_m,
            "hbr_source": self.conjunction.hbr_source if self.conjunction else None,
            "lead_time_s": self.lead_time_s,
            "delta_v_m_s": self.delta_v_m_s,
            "max_slew_deg_s": self.max_slew_deg_s,
            "before": _figures(self.before, "miss_m", "smd", "pc", "pc_curved"),
            "predicted": _figures(self.predicted, "miss_m", "smd", "pc", "tca_shift_s"),
            "verified": _figures(self.verified, "miss_m", "smd", "pc", "tca_shift_s", "pc_curved"),
            "decided_by": self.decided_by,
            "segments": _thrust(self.segments),
            "drift_m_per_day": self.drift_m_per_day,
            "return_delta_v_m_s": self.return_delta_v_m_s,
            "return_segments": _thrust(self.return_segments),
        }


def listed(notices: Sequence[Notice]) -> list[dict[str, str]]:
    """Warnings as JSON has them."""
    return [{"code": notice.code, "message": notice.message} for notice in notices]


def _thrust(segments: Sequence[Segment]) -> list[dict[str, Any]]:
    return [
        {"start_s": start_s, "end_s": end_s, "direction_rtn": list(direction_rtn)}
        for start_s, end_s, direction_rtn in segments
    ]


def _figures(outcome: Outcome | None, *names: str) -> dict[str, float | None] | None:
    return None if outcome is None else {name: getattr(outcome, name) for name in names}
