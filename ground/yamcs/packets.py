"""The packets between the bridge and Yamcs that never reach the satellite, and the database with them all."""

from enum import IntEnum
from string import ascii_lowercase
from typing import Any, NamedTuple
from xml.etree.ElementTree import SubElement

from spacepackets.ecss import PusTm

from ground.coordinates.times import Instant
from ground.kernel.dictionary import BENCH, COMMANDS, TIME_FIELD, Field, Layout, Packet
from ground.kernel.limits import MAX_EVENTS
from ground.kernel.packets import MAX_ENTRIES
from ground.link.xtce.algorithms import Script, add_script
from ground.link.xtce.document import NAME, Commanding, Telemetry, as_text, space_system

APID, SERVICE = 0x0BF, 200
LINE_BYTES, NUMBER_BYTES, NONCE_BYTES = 1024, 4, 16


class Contact(IntEnum):
    IN_CONTACT = 0
    NOT_AUTHENTICATED = 1
    NO_CONTACT = 2


class Condition(IntEnum):
    """The gravest that holds. Those further down are graver."""

    UNKNOWN = 0
    NOMINAL = 1
    NOT_CONFIGURED = 2
    EVENT_NOT_JUDGED = 3
    BURN_NEEDS_ACTIVE_MODE = 4
    TARGET_OUT_OF_REACH = 5
    CLOCK_BEHIND = 6
    STORAGE_FAILS = 7
    THRUSTER_NOT_ANSWERING = 8


class Level(IntEnum):
    INFO = 0
    WARNING = 1


class Shape(NamedTuple):
    system: str
    name: str
    packet: Packet
    kinds: dict[str, Any]
    """Each field is `str`, `int` or an enumeration."""

    def pack(self, values: dict[str, Any], sequence: int) -> bytes:
        """A line that is not given is empty."""
        payload = b"".join(
            _line(values.get(name, "")) if kind is str else int(values[name]).to_bytes(NUMBER_BYTES)
            for name, kind in self.kinds.items()
        )
        time = Instant.now().tai_us.to_bytes(TIME_FIELD.size, signed=True)
        return bytes(
            PusTm(
                SERVICE, self.packet.subtype, time, source_data=payload, apid=APID, seq_count=sequence
            ).pack()
        )

    @property
    def parameters(self) -> list[str]:
        return [f"/{NAME}/{self.system}/{name}" for name in self.kinds]


def _line(text: str) -> bytes:
    cut = text.replace("\0", " ").encode(errors="replace")[: LINE_BYTES - 1]
    return cut.decode(errors="ignore").encode() + b"\0"


EVENT_ROWS = [f"held_{row}{part}" for row in ascii_lowercase[:MAX_EVENTS] for part in ("", "_risk", "_plan")]
"""By letter, so that nobody takes a row's place for the number that `veto` needs."""
STATUS = Shape(
    "status",
    "overview",
    Packet(SERVICE, 1, "What the satellite holds, in words. Events are in the order of their TCAs.", APID),
    {"contact": Contact, "condition": Condition}
    | dict.fromkeys(("heard", "mode", "thrust", "plan", "return", "flown", *EVENT_ROWS), str),
)
HISTORY = Shape(
    "history",
    "entries",
    Packet(SERVICE, 2, "The satellite's history, newest first.", APID),
    dict.fromkeys((f"entry_{place + 1:02}" for place in range(MAX_ENTRIES)), str),
)
OUTCOME = Shape(
    "gateway",
    "outcome",
    Packet(SERVICE, 3, "What became of a command, where the satellite's verdict does not say it all.", APID),
    {"outcome_request_id": int, "outcome_done": int, "outcome_text": str},
)
NEWS = Shape(
    "gateway",
    "news",
    Packet(SERVICE, 4, "A change, for the event log.", APID),
    {"news_text": str, "news_subject": str, "news_level": Level},
)
GREETING = Layout(
    "greet",
    Packet(SERVICE, 1, "Sent by the gateway, to learn which connection is Yamcs's. It stays on the ground."),
    COMMANDS[0].payload,
    (Field("nonce", "bytes", 0, NONCE_BYTES),),
)
GREET = f"/{NAME}/gateway/{GREETING.name}"
OFFERED = tuple(layout for layout in COMMANDS if layout.packet.service != BENCH)
ALARMS = {
    "contact": {Contact.NOT_AUTHENTICATED.name: "warning", Contact.NO_CONTACT.name: "watch"},
    "condition": {
        each.name: "critical" if each >= Condition.TARGET_OUT_OF_REACH else "warning"
        for each in Condition
        if each > Condition.NOMINAL
    },
}
_RELAY = Script(
    "if (ours(outcome)) return done.value > 0 ? Verifier.success(text.value) : Verifier.failure(text.value);",
    {"outcome": "gateway/outcome_request_id", "done": "gateway/outcome_done", "text": "gateway/outcome_text"},
)
_LOG = Script(
    'EventLog[String(level.value).toLowerCase()]("gateway", subject.value, text.value);',
    {"text": "news_text", "subject": "news_subject", "level": "news_level"},
)


def _describe(telemetry: Telemetry, shape: Shape) -> None:
    types, entries = telemetry.types, {}
    for name, kind in shape.kinds.items():
        if kind in (str, int):
            entries[name] = types.line(LINE_BYTES) if kind is str else types.integer(8 * NUMBER_BYTES)
        else:
            entries[name] = types.of(Field(name, kind, 0, NUMBER_BYTES), ALARMS.get(name))
    telemetry.container(shape.name, entries, shape.packet)


def database(wait_s: float) -> str:
    """The satellite's XTCE less the bench's commands, with the bridge's packets as systems within it."""
    root, home = space_system(OFFERED, wait_s, _RELAY), f"/{NAME}/"
    for shape in (STATUS, HISTORY):
        _describe(Telemetry(SubElement(root, "SpaceSystem", name=shape.system), home), shape)
    telemetry = Telemetry(gateway := SubElement(root, "SpaceSystem", name=NEWS.system), home)
    for shape in (OUTCOME, NEWS):
        _describe(telemetry, shape)
    add_script(telemetry.algorithms, "log_news", _LOG)
    Commanding(gateway, home).add(GREETING)
    return as_text(root)
