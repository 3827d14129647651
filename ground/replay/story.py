"""What one satellite was told, decided and flew, gathered from the packets alone."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ground.coordinates.times import SECOND_US, Instant
from ground.kernel.codec import Command, Report, text_of
from ground.kernel.inspection import inspect
from ground.kernel.packets import (
    EPISODE_TEXT,
    HAPPENING_TEXT,
    RETURN_OWNER,
    SEARCH_TEXT,
    SEQUENCE_MASK,
    Alert,
    Alert2,
    Arc,
    BurnReport,
    Episode,
    EventDetail,
    EventReport,
    Faults,
    Happening,
    Homecoming,
    Options,
    Outlook,
    Parameters2,
    Refusal,
    Search,
    clipped,
    delta_v_m_s,
)
from ground.kernel.precedence import UNJUDGED_RISK, same_event, supersedes
from ground.link.describe import decision, homecoming, refusal_text
from ground.outputs import wording
from ground.replay.faults import delivered

HEARD_SHARE = 0.999
GAUGE_EPISODES = (Episode.LEVEL_LEARNED, Episode.READING_REJECTED)


class Line(NamedTuple):
    time: Instant
    kind: str
    text: str


@dataclass
class Event:
    """The messages about one close approach. `message` is the one that stands."""

    message: Alert2
    ids: list[str] = field(default_factory=list)
    number: int | None = None
    vetoed: bool = False
    forgotten: bool = False
    included_us: int | None = None  # when the last burn that the message includes had ended
    parameters: Parameters2 | None = None  # those in force when its TCA passed

    @property
    def alert(self) -> Alert:
        return self.message.alert


class Story:
    def __init__(self, full_ids: dict[str, str] | None = None) -> None:
        """`full_ids` restores the message identifiers that were too long for a packet."""
        self.lines: list[Line] = []
        self.events: list[Event] = []
        self.arcs: list[Arc] = []
        """As commanded."""
        self.delivered: list[Arc] = []
        self.faults: Faults | None = None
        self._surprises_us: list[int] = []  # when a real thruster did not do as it was commanded
        self.burns: dict[int, BurnReport] = {}
        self.parameters: Parameters2 | None = None
        self.outlook: Outlook | None = None
        self.reports: dict[int, EventReport] = {}
        """The last about each event."""
        self.time, self.lost_reports = Instant(0), 0
        self._full_ids, self._pending = full_ids or {}, dict[int, Command]()
        self._sequences: dict[bool, int] = {}
        self._options, self._detail = Options(), EventDetail()
        self._last_decision: dict[int, str] = {}

    def observe(self, packet: Command | Report) -> None:
        if isinstance(packet, Command):
            self._pending[packet.request_id] = packet
            if packet.name in ("provision", "report_housekeeping"):
                self._sequences.clear()
            return
        last = self._sequences.get(packet.is_extension)
        if last is not None and packet.sequence:  # a restart counts from zero again
            self.lost_reports += (packet.sequence - last - 1) & SEQUENCE_MASK
        self._sequences[packet.is_extension], self.time, payload = (
            packet.sequence,
            packet.time,
            packet.payload,
        )
        if packet.name in ("completed", "failed", "not_accepted"):
            if command := self._pending.pop(payload.request_id, None):
                self._answered(command, None if packet.name == "completed" else payload)
        elif packet.name in ("information", "anomaly"):
            self._notice(payload)
        elif packet.name == "event":
            self._decided(payload)
        elif packet.name == "thrust" and payload.arc not in self.arcs[-1:]:
            self.arcs.append(payload.arc)
            self.delivered += delivered(payload.arc, self.faults)
        elif packet.name == "entry" and payload.episode in GAUGE_EPISODES:
            self._gauged(payload)
        elif packet.name == "burn":
            self.burns[payload.burn] = payload
        elif packet.name == "parameters" and payload.settings.accel_m_s2:
            self.parameters = Parameters2(payload, self._options)
        elif packet.name == "options":
            self._options = payload
        elif packet.name == "event_detail":
            self._detail = payload
        elif packet.name == "outlook":
            self._looked_ahead(payload)

    def _looked_ahead(self, outlook: Outlook) -> None:
        before, self.outlook = self.outlook or Outlook(homecoming=Homecoming.HOME), outlook
        if outlook.search != before.search and outlook.search != Search.SAFE:
            self._say("decided", SEARCH_TEXT[outlook.search])
        moved = (outlook.homecoming, outlook.deadline_us) != (before.homecoming, before.deadline_us)
        if moved and outlook.homecoming != Homecoming.NOT_ASKED:
            arrived = outlook.homecoming == Homecoming.HOME and any(
                a.owner == RETURN_OWNER for a in self.arcs[-1:]
            )
            self._say("return", "it is home" if arrived else homecoming(outlook))

    def _gauged(self, entry: Any) -> None:
        """An entry comes again with each repeat, and whenever the history is asked for."""
        line = Line(Instant(entry.time_us), "notice", EPISODE_TEXT[entry.episode].format(value=entry.value))
        if line.text not in (said.text for said in self.lines):
            self.lines.append(line)
        if entry.episode == Episode.LEVEL_LEARNED and self.faults is None:
            self._surprises_us.append(entry.time_us)

    def _say(self, kind: str, text: str) -> None:
        self.lines.append(Line(self.time, kind, text))

    def id_of(self, field: Any) -> str:
        return self._full_ids.get(text_of(field), text_of(field))

    def _numbered(self, number: int) -> Event | None:
        return next((event for event in reversed(self.events) if event.number == number), None)

    def name_of(self, number: int) -> str:
        if number == RETURN_OWNER:
            return "the return"
        event = self._numbered(number)
        return self.id_of(event.alert.message_id) if event else f"event {number}"

    def _answered(self, command: Command, failure: Any) -> None:
        payload = command.payload
        if command.name in ("alert", "alert_2"):
            self._alerted(payload if command.name == "alert_2" else Alert2(payload), failure)
        elif failure:
            self._say("refused", f"{command.name}: {refusal_text(failure)}")
        elif command.name == "set_parameters":
            self.parameters = Parameters2(payload, self._options)
        elif command.name == "set_parameters_2":
            self.parameters, self._options = payload, payload.options
        elif command.name == "set_faults":
            self.faults = payload
        elif command.name == "forget":
            self._say("command", f"{self.name_of(payload.event)}: forgotten")
            if event := self._numbered(payload.event):
                event.forgotten = True
        elif command.name == "set_mode":
            self._say("command", f"{payload.mode.name.lower()} mode")
        elif command.name == "veto":
            self._say(
                "command", f"{self.name_of(payload.event)}: {'veto lifted' if payload.lifted else 'vetoed'}"
            )
            if event := self._numbered(payload.event):
                event.vetoed = not payload.lifted

    def _alerted(self, message: Alert2, failure: Any) -> None:
        alert = message.alert
        name, refusal = self.id_of(alert.message_id), failure.refusal if failure else Refusal.NONE
        if failure:
            self._say("refused", f"{name}: {refusal_text(failure)}")
        if refusal not in (Refusal.NONE, Refusal.NOT_NEWER, Refusal.TABLE_FULL, Refusal.TCA_PASSED):
            return
        same = (e for e in self.events if e.alert.other_object == alert.other_object)
        event = same_event(alert.tca_us, same, lambda e: e.alert.tca_us)
        if event is None:
            self.events.append(event := Event(message))
        if not failure:
            replaces = f", in place of {self.id_of(event.alert.message_id)}" if event.ids else ""
            self._say(
                "arrived", f"{name}{replaces}: closest approach at {wording.utc(Instant(alert.tca_us))}"
            )
        if not failure or self._supersedes(message, event.message):
            burn = self.burns.get(alert.includes_burn)
            event.message, event.included_us, event.forgotten = message, burn.end_us if burn else None, False
        event.ids += [name] * (name not in event.ids)

    def _supersedes(self, new: Alert2, held: Alert2) -> bool:
        """For a message that the satellite did not take, and so did not always rank."""
        return supersedes(new.alert.created_us, self._risk(new), held.alert.created_us, self._risk(held))

    def _risk(self, message: Alert2) -> float:
        stated = self.parameters and inspect(message, self.parameters)
        return stated.risk if stated else UNJUDGED_RISK

    def _decided(self, report: Any) -> None:
        for event in self.events:
            if event.alert.tca_us == report.tca_us and text_of(event.alert.message_id) == text_of(
                report.message_id
            ):
                event.number = report.event
        self.reports[report.event], detail = (
            report,
            self._detail if self._detail.event == report.event else None,
        )
        text = f"{self.id_of(report.message_id)}: {decision(report, detail)}"
        if report.standing and self._last_decision.get(report.event) != text:
            self._last_decision[report.event] = text
            self._say("decided", text)

    def _notice(self, notice: Any) -> None:
        if notice.happening in (Happening.THRUST_SHORT, Happening.THRUST_UNCOMMANDED) and self.faults is None:
            self._surprises_us.append(self.time.tai_us)
        if notice.happening == Happening.FIRST_START and not self.time.tai_us:
            return  # a bench, before its clock is set
        if notice.happening == Happening.EVENT_PASSED:
            if event := self._numbered(notice.event):
                event.parameters = self.parameters
        elif notice.happening not in (Happening.TARGET_MISSED, Happening.CONFLICT):  # the decision says those
            about = f"{self.name_of(notice.event)}: " if notice.event else ""
            self._say("notice", about + HAPPENING_TEXT[notice.happening].format(value=notice.value))

    def strayed_between(self, start_us: int, end_us: int) -> bool:
        """Whether a real thruster did other than it was commanded, so that the arcs do not tell."""
        return any(start_us < time_us <= end_us for time_us in self._surprises_us)

    def lacks_thrust_before(self, time_us: int) -> bool:
        """Whether the application has a burn on record whose arcs were not all heard."""
        level = max(1.0, 1.0 + self.faults.thrust_error) if self.faults else 1.0
        for burn in self.burns.values():
            heard_m_s = sum(delta_v_m_s(clipped(arc, burn.start_us, burn.end_us)) for arc in self.arcs)
            if burn.start_us < time_us and level * heard_m_s < HEARD_SHARE * burn.delta_v_m_s:
                return True
        return False

    def thrust_lines(self) -> list[Line]:
        """One line for each stretch of continuous thrust, as it was delivered."""
        stretches: list[list[Arc]] = []
        for arc in self.delivered:
            if stretches and (stretches[-1][-1].end_us, stretches[-1][-1].owner) == (arc.start_us, arc.owner):
                stretches[-1].append(arc)
            else:
                stretches.append([arc])
        return [
            Line(
                Instant(arcs[0].start_us),
                "thrust",
                f"for {self.name_of(arcs[0].owner)}: {wording.speed(sum(map(delta_v_m_s, arcs)))} "
                f"in {wording.duration((arcs[-1].end_us - arcs[0].start_us) / SECOND_US)}",
            )
            for arcs in stretches
        ]
