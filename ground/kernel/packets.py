"""The packets' records, what their codes mean, and the arithmetic of the thrust arcs that they report."""

from flight.app.arcs import clipped, delta_v_m_s, length_us, vector
from flight.app.commands import MAX_WARM_UP_S
from flight.app.times import NEVER_US
from flight.link.authentication import KEY_BYTES
from flight.link.frames import SEQUENCE_MASK
from flight.link.packets import (
    HAPPENING_TEXT,
    MAX_ECLIPSES,
    MAX_FORBIDDEN,
    REFUSAL_TEXT,
    STANDING_TEXT,
    Alert,
    Arc,
    BurnReport,
    Eclipse,
    EventReport,
    Forbidden,
    Happening,
    Housekeeping,
    Identity,
    Mode,
    ModeChange,
    Moment,
    Parameters,
    PlanReport,
    Provision,
    Refusal,
    Standing,
    Veto,
)
from flight.status import STATUS_TEXT, Status

__all__ = [
    "HAPPENING_TEXT",
    "KEY_BYTES",
    "MAX_ECLIPSES",
    "MAX_FORBIDDEN",
    "MAX_WARM_UP_S",
    "NEVER_US",
    "REFUSAL_TEXT",
    "SEQUENCE_MASK",
    "STANDING_TEXT",
    "STATUS_TEXT",
    "Alert",
    "Arc",
    "BurnReport",
    "Eclipse",
    "EventReport",
    "Forbidden",
    "Happening",
    "Housekeeping",
    "Identity",
    "Mode",
    "ModeChange",
    "Moment",
    "Parameters",
    "PlanReport",
    "Provision",
    "Refusal",
    "Standing",
    "Status",
    "Veto",
    "clipped",
    "delta_v_m_s",
    "length_us",
    "vector",
]
