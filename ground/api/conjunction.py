"""A conjunction as the readers deliver it: SI units, inertial axes, whatever the file's format."""

from dataclasses import dataclass, field

from ground.coordinates.frames import Vector
from ground.coordinates.times import Instant


@dataclass(frozen=True, slots=True)
class Body:
    """One of the two objects, at the stated time of closest approach."""

    position_m: Vector
    velocity_m_s: Vector
    covariance_rtn: tuple[float, ...] | None = None
    """The lower triangle by rows (RR, TR, TT, NR, NT, NN, ...) in the object's own RTN axes: 6
    numbers for position alone, 21 with velocity. None where the input has none, or a placeholder."""
    designator: str | None = None
    name: str | None = None
    international_designator: str | None = None
    other_designator: str | None = None
    """A second one, where the message has both a provider's own and a NORAD number."""


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning. Programs match on `code`; `message` is for people."""

    code: str
    message: str
    cause: str | None = field(default=None, compare=False, repr=False)
    """The message without the flag that would cure it, where that is told apart."""


RADIUS_CODES = frozenset(
    ("hbr_incomplete", "hbr_invalid", "hbr_conflict", "hbr_owner_doubtful", "hbr_far_below")
)
"""The warnings about the hard-body radius."""
COVARIANCE_CODES = frozenset(("covariance_placeholder", "covariance_clipped", "covariance_indefinite"))
"""The warnings about a covariance."""


@dataclass(frozen=True, slots=True)
class Conjunction:
    """A close approach. `primary` is the message's object 1."""

    id: str
    primary: Body
    secondary: Body
    hbr_m: float | None = None
    hbr_source: str | None = None
    """Where the radius came from, in a few words."""
    tca: Instant | None = None
    created: Instant | None = None
    stated_pc: float | None = None
    originator: str | None = None
    frame: str = "EME2000"
    """The frame that the input used, before conversion."""
    source: str = ""
    """The file, and the line or message within it, for errors."""
    warnings: tuple[Notice, ...] = ()


def is_message(conjunction: Conjunction) -> bool:
    """A table's row has no date and no velocity covariance; it is a study case, not a message to act on."""
    return conjunction.tca is not None or len(conjunction.primary.covariance_rtn or ()) > 6


@dataclass(frozen=True, slots=True)
class Rejected:
    """An input that could not be read. `reason` names the file, the line or field, and the cause."""

    id: str | None
    reason: str
