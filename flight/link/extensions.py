"""The records of the packets that came after the first release.

A released ground program does not know them, so their reports travel under an APID of their own, with
their own sequence count. It then sees no gap in the reports that it does know.
"""

from enum import IntEnum
from typing import TYPE_CHECKING, Annotated

from flight.language import F32, I64, U32, Array, Record
from flight.link.payloads import MAX_ECLIPSES, Alert, Eclipse, Parameters, Trial
from flight.planning.records import ReturnTo
from flight.risk.conjunction import TERMS, Curvature
from flight.status import Status

RETURN_OWNER = 0xFFFFFFFE
"""In place of an event's number, on the arcs of a return."""

if TYPE_CHECKING:
    FullStatus = Status
else:  # the dictionary tells enumerations apart by name, and the first release's has this one's
    FullStatus = IntEnum("FullStatus", {status.name: status.value for status in Status})


class Options(Record):
    curvature: Curvature
    return_to: ReturnTo
    return_orbits: float  # from the last TCA that needed thrust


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
    before_curved: float
    verified_curved: float
    return_segments: int
    return_delta_v_m_s: float
    drift_m_per_day: float
