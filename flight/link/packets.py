"""The packet dictionary. The codecs, the XTCE file and the interface page all derive from it.

Each field of `Commands` and `Reports` is one packet: its payload, its PUS service and subtype, and
what it means. On the wire, fields follow one another without padding, big-endian.

A released packet is frozen, with every record and enumeration in it. What is new goes in a new packet.
"""

from typing import Annotated, NamedTuple

from flight.language import Record
from flight.link.extensions import (
    Alert2,
    Entry,
    EventDetail,
    EventNumber,
    Faults,
    Health,
    HeldMessage,
    Options,
    Outlook,
    Parameters2,
    PlanDetail,
    Seal,
    Trial2,
)
from flight.link.payloads import (
    Alert,
    BurnReport,
    Empty,
    EventReport,
    Failure,
    Housekeeping,
    Identity,
    ModeChange,
    Moment,
    Notice,
    Parameters,
    PlanReport,
    PlanResult,
    Provision,
    ThrustReport,
    Trial,
    Verdict,
    Veto,
    Windows,
)

APID, EXTENSION_APID, SEAL_APID = 0x0B5, 0x0B6, 0x0B7
MISSION, BENCH = 130, 131


class Packet(NamedTuple):
    service: int
    subtype: int
    meaning: str
    apid: int = APID


class Commands(Record):
    overlaid = True  # only one is held at a time
    report_housekeeping: Annotated[Empty, Packet(3, 27, "Send housekeeping. Needs a tag, but no counter.")]
    set_time: Annotated[Moment, Packet(9, 128, "Set the on-board time.")]
    ping: Annotated[Empty, Packet(17, 1, "Test the link.")]
    report_parameters: Annotated[Empty, Packet(20, 1, "Send all parameters.")]
    set_parameters: Annotated[Parameters, Packet(20, 3, "Set all parameters at once, or none.")]
    alert: Annotated[Alert, Packet(MISSION, 1, "A conjunction message.")]
    set_mode: Annotated[ModeChange, Packet(MISSION, 2, "Change the mode.")]
    veto: Annotated[Veto, Packet(MISSION, 3, "Forbid a burn for an event, or allow it again.")]
    abort: Annotated[Empty, Packet(MISSION, 4, "Stop thrust now, and leave active mode for passive.")]
    report_events: Annotated[Empty, Packet(MISSION, 5, "Send every event, the plan and the recent burns.")]
    provision: Annotated[
        Provision, Packet(BENCH, 1, "Bench only: take the key that signs this. Needs no counter.")
    ]
    run_until: Annotated[Moment, Packet(BENCH, 2, "Bench only: run the simulated clock to a time.")]
    restart: Annotated[Empty, Packet(BENCH, 3, "Bench only: forget all that is not saved.")]
    plan: Annotated[Trial, Packet(BENCH, 4, "Bench only: run the planner alone, in one step.")]
    plan_windows: Annotated[Windows, Packet(BENCH, 5, "Bench only: the windows for the plans that follow.")]
    report_identity: Annotated[Empty, Packet(MISSION, 6, "Send the build, the board and the step times.")]
    set_parameters_2: Annotated[Parameters2, Packet(20, 120, "Set all parameters and options, or none.")]
    alert_2: Annotated[Alert2, Packet(MISSION, 7, "A conjunction message with both 6×6 covariances.")]
    plan_2: Annotated[Trial2, Packet(BENCH, 6, "Bench only: `plan`, with options and covariances.")]
    forget: Annotated[EventNumber, Packet(MISSION, 8, "Drop a held event. Any veto on it stays.")]
    report_message: Annotated[EventNumber, Packet(MISSION, 9, "Send the message that an event holds.")]
    report_history: Annotated[Empty, Packet(MISSION, 10, "Send the history, oldest first, then `health`.")]
    set_faults: Annotated[Faults, Packet(BENCH, 7, "Bench only: how the simulated thruster fails.")]


class Reports(Record):
    accepted: Annotated[Verdict, Packet(1, 1, "The command is authentic and well formed.")]
    not_accepted: Annotated[Failure, Packet(1, 2, "It is not, and nothing was done.")]
    completed: Annotated[Verdict, Packet(1, 7, "The command was carried out, and its effect is saved.")]
    failed: Annotated[Failure, Packet(1, 8, "The command was accepted, but refused for what it asks.")]
    housekeeping: Annotated[Housekeeping, Packet(3, 25, "The application's state and counters.")]
    information: Annotated[Notice, Packet(5, 1, "Something expected happened.")]
    anomaly: Annotated[Notice, Packet(5, 3, "Something happened that an operator should look at.")]
    pong: Annotated[Empty, Packet(17, 2, "The answer to a ping.")]
    parameters: Annotated[Parameters, Packet(20, 2, "All parameters.")]
    event: Annotated[EventReport, Packet(MISSION, 101, "An event's standing, whenever it changes.")]
    plan: Annotated[PlanReport, Packet(MISSION, 102, "The verified thrust that is scheduled.")]
    thrust: Annotated[ThrustReport, Packet(MISSION, 103, "An arc that was commanded, once it has ended.")]
    burn: Annotated[BurnReport, Packet(MISSION, 104, "A burn on record, as it was delivered.")]
    identity: Annotated[Identity, Packet(MISSION, 105, "The build, the board and the step times.")]
    plan_result: Annotated[PlanResult, Packet(BENCH, 101, "The planner's answer to a bench request.")]
    options: Annotated[Options, Packet(20, 121, "The options. It precedes `parameters`.", EXTENSION_APID)]
    event_detail: Annotated[
        EventDetail, Packet(MISSION, 121, "An event on curved orbits. It precedes `event`.", EXTENSION_APID)
    ]
    outlook: Annotated[
        Outlook, Packet(MISSION, 122, "The search's verdict, the drift and the return.", EXTENSION_APID)
    ]
    plan_detail: Annotated[
        PlanDetail, Packet(BENCH, 121, "The rest of the answer to `plan_2`.", EXTENSION_APID)
    ]
    message: Annotated[HeldMessage, Packet(MISSION, 123, "The message that an event holds.", EXTENSION_APID)]
    entry: Annotated[
        Entry, Packet(MISSION, 124, "An outcome or anomaly, as it enters the history.", EXTENSION_APID)
    ]
    health: Annotated[
        Health,
        Packet(MISSION, 125, "The thruster and the storage. It precedes `housekeeping`.", EXTENSION_APID),
    ]
    seal: Annotated[Seal, Packet(MISSION, 126, "Authenticates up to eight frames before it.", SEAL_APID)]
