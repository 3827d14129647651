"""The records of the packets that came after the first release.

A released ground program does not know them, so their reports travel under an APID of their own, with
their own sequence count. It then sees no gap in the reports that it does know.
"""

from enum import IntEnum
from typing import TYPE_CHECKING, Annotated

from flight.language import F32, I64, U8, U32, Array, Record, Value
from flight.link.authentication import TAG_BYTES
from flight.link.payloads import MAX_ECLIPSES, Alert, Eclipse, Parameters, Text, Trial
from flight.planning.records import ReturnTo
from flight.risk.conjunction import TERMS, Curvature
from flight.status import Status

RETURN_OWNER = 0xFFFFFFFE
"""In place of an event's number, on the arcs of a return."""
MAX_DROPOUTS = 32
MARK_BYTES, MAX_MARKS = 8, 8

Mark = Annotated[Array[U8], MARK_BYTES, "bytes"]

if TYPE_CHECKING:
    FullStatus = Status
else:  # the dictionary tells enumerations apart by name, and the first release's has this one's
    FullStatus = IntEnum("FullStatus", {status.name: status.value for status in Status})


class Options(Record):
    curvature: Curvature
    return_to: ReturnTo
    return_orbits: float  # from the last TCA that needed thrust
    reserve_s: float  # of thrust that may be lost, and be made up
    max_slew_rad_s: float  # zero for no limit


class Parameters2(Record):
    parameters: Parameters
    options: Options


class Covariance(Record):
    terms: Annotated[Array[float], TERMS]  # the lower triangle by rows, in the object's own RTN axes


class Covariances(Record):
    primary: Covariance
    secondary: Covariance


class LaterEclipses(Record):
    known_s: F32  # until this long after TCA
    eclipses: Annotated[Array[Eclipse], MAX_ECLIPSES]  # from TCA; empty ones are unused


class Alert2(Record):
    alert: Alert
    curved: bool  # false to judge it by the straight line alone, as the older packet is
    covariances: Covariances  # 6×6; terms that the message lacks are zero
    later: LaterEclipses  # for a return


class Trial2(Record):
    trial: Trial
    options: Options
    covariances: Covariances


class EventDetail(Record):
    event: U32
    status: FullStatus
    curvature: Curvature  # as it is used for this event
    slow: bool  # the straight-line model does not apply, so `pc` repeats `pc_curved`
    pc_curved: float  # with the thrust flown so far; negative if it is not known
    planned_pc_curved: float


class Search(IntEnum):
    SAFE = 0
    PROVED = 1
    EXHAUSTED = 2


SEARCH_TEXT = {
    Search.SAFE: "the schedule is safe for every event",
    Search.PROVED: "no schedule is safe for every event, as the search proved",
    Search.EXHAUSTED: "no schedule that is safe for every event was found before the search ran out",
}


class Homecoming(IntEnum):
    NOT_ASKED = 0
    HOME = 1
    PLANNED = 2
    LATE = 3
    BLOCKED = 4
    OVER_LIMIT = 5
    OUT_OF_REACH = 6


HOMECOMING_TEXT = {
    Homecoming.NOT_ASKED: "no return is asked for",
    Homecoming.HOME: "no return is needed",
    Homecoming.PLANNED: "a return is planned",
    Homecoming.LATE: "a return is planned, but ends after its deadline",
    Homecoming.BLOCKED: "no return keeps every held event safe; it is tried again as each passes",
    Homecoming.OVER_LIMIT: "the Δv limit leaves too little for the return",
    Homecoming.OUT_OF_REACH: "no return can be made in time with the thrust that is allowed",
}


class Outlook(Record):
    search: Search
    homecoming: Homecoming
    drift_m_per_day: float  # along the track, that flown and scheduled thrust leave; positive ahead
    deadline_us: I64  # that a planned return ends by
    return_start_us: I64
    return_delta_v_m_s: float  # still to fly


class PlanDetail(Record):
    status: FullStatus
    slow: bool
    stranded: bool
    reserve_short: bool
    before_curved: float
    verified_curved: float
    return_segments: int
    return_delta_v_m_s: float
    drift_m_per_day: float


class EventNumber(Record):
    event: U32


class HeldMessage(Record):
    event: U32
    message: Alert2


class Dropout(Value):
    start_us: I64
    end_us: I64


class Faults(Record):
    """Of the bench's thruster. With any, it reports its firing time and its measured Δv once a second."""

    thrust_error: float  # it delivers 1 + this times the nominal thrust
    dropout_count: U8
    dropouts: Annotated[Array[Dropout], MAX_DROPOUTS]  # in time order, and apart


class Episode(IntEnum):
    """Those up to `LET_GO` are about an event."""

    CLEARED = 0
    AVOIDED = 1
    VETOED = 2
    FORGOTTEN = 3
    DROPPED = 4
    UNJUDGED = 5
    UNCERTAIN = 6
    MISSED = 7
    LET_GO = 8
    RESTARTED = 9
    STATE_DAMAGED = 10
    STATE_LOST = 11
    ABORTED = 12
    THRUST_SHORT = 13
    THRUST_UNCOMMANDED = 14
    HAND_OVER_FAILED = 15
    LEVEL_LEARNED = 16
    READING_REJECTED = 17
    CLOCK_JUMPED = 18
    CLOCK_BEHIND = 19
    CLOCK_IGNORED = 20
    STORAGE_FAILED = 21
    CLOCK_UNSURE = 22


EPISODE_TEXT = {
    Episode.CLEARED: "passed, and needed no burn",
    Episode.AVOIDED: "passed, and was avoided",
    Episode.VETOED: "passed under a veto",
    Episode.FORGOTTEN: "was forgotten by command",
    Episode.DROPPED: "was dropped from a full table",
    Episode.UNJUDGED: "passed without being judged",
    Episode.UNCERTAIN: "passed with a fault in its thrust or its timing that could not be judged",
    Episode.MISSED: "passed above its target",
    Episode.LET_GO: "its burn was not flown, as the mode was not active",
    Episode.RESTARTED: "restarted from saved state",
    Episode.STATE_DAMAGED: "one slot of the saved state was damaged, so the other was used",
    Episode.STATE_LOST: "the saved state was damaged, and all that it held is lost",
    Episode.ABORTED: "thrust was aborted",
    Episode.THRUST_SHORT: "the thruster delivered {value:.2f} s less than was commanded",
    Episode.THRUST_UNCOMMANDED: "the thruster reports {value:.2f} s that were not commanded",
    Episode.HAND_OVER_FAILED: "a command could not be handed to the thruster",
    Episode.LEVEL_LEARNED: "the thruster was measured at {value:.1%} of its nominal thrust",
    Episode.READING_REJECTED: "a measured Δv made no sense, and was not used",
    Episode.CLOCK_JUMPED: "the clock moved by {value:.1f} s",
    Episode.CLOCK_BEHIND: "the clock was {value:.0f} s behind the saved state",
    Episode.CLOCK_IGNORED: "the clock was {value:+.1f} s off, and was ignored",
    Episode.STORAGE_FAILED: "the state could not be stored, and no thrust was commanded until it could",
    Episode.CLOCK_UNSURE: "reset while the clock was ignored; the time may be {value:.0f} s slow, so set it",
}


class Entry(Record):
    time_us: I64  # of the last repeat
    episode: Episode
    event: U32  # zero if it is about none
    repeats: U32  # beyond the first
    value: F32  # for an event, the Pc that it was left with; negative if that is not known
    message_id: Text


class Health(Record):
    feedback: bool  # the thruster reports its firing time
    measured: bool  # and its Δv
    thrust_level: float  # that plans go by, as a share of the nominal
    entries: U8  # in the history
    vetoes: U8  # that are kept for events that are not held
    commanded: bool  # the thruster holds arcs, under way or about to begin
    firing: bool  # by its own report
    hand_over_fails: bool  # it has not taken the last command
    storage_fails: bool  # so nothing is saved, and no thrust is commanded


class Seal(Record):
    serial: I64  # greater than that of any earlier seal, through resets
    request: Mark  # the start of the tag of the command that these reports answer; zeros if none
    count: U8
    marks: Annotated[Array[U8], MAX_MARKS * MARK_BYTES, "bytes"]  # the start of each frame's HMAC
    tag: Annotated[Array[U8], TAG_BYTES, "bytes"]  # as a command's
