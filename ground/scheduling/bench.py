"""Has the flight application fly a set of events that are all in hand at once, in this process."""

from collections import deque
from dataclasses import dataclass, field, replace

from ground.api.results import Plan
from ground.api.settings import Settings, instant
from ground.coordinates.times import SECOND_US, Instant
from ground.kernel.codec import Command, Report
from ground.kernel.limits import MAX_EVENTS
from ground.kernel.packets import Alert2, Mode, ModeChange, Outlook, Parameters2, Standing
from ground.link.payloads import alert_of
from ground.link.session import Refused, Session
from ground.link.transports import Sim
from ground.planning.events import tca_us
from ground.replay.flying import dated, see_home
from ground.replay.story import Story

TIMEOUT_S = 30.0
LINGER_STEP_S = 60.0
"""A slow encounter keeps its place after its TCA. This is how often room is then looked for."""


@dataclass
class Flight:
    """An event is known by its place in the list that was flown."""

    now: Instant
    parameters: Parameters2
    messages: list[Alert2]
    story: Story = field(default_factory=Story)
    outlooks: list[Outlook] = field(default_factory=list)
    refusals: dict[int, str] = field(default_factory=dict)
    crowded: bool = False
    """Some events had to wait for room."""

    def observe(self, packet: Command | Report) -> None:
        self.story.observe(packet)
        if packet.name == "outlook":
            self.outlooks.append(packet.payload)

    def number_of(self, index: int) -> int | None:
        """On board; None if it was never held."""
        return next((event.number for event in self.story.events if event.alert.other_object == index), None)

    def standing_of(self, index: int) -> Standing | None:
        """The application's last word on it."""
        number = self.number_of(index)
        return None if number is None else self.story.reports[number].standing


def time_in_hand(plans: list[Plan], settings: Settings) -> Instant:
    """`--now`, or the latest creation date; without either, early enough for every horizon."""
    if settings.now is not None:
        return instant(settings.now)
    messages = [plan.conjunction for plan in plans if plan.conjunction]
    if dates := [message.created for message in messages if message.created]:
        return max(dates)
    return min(created for message in messages if (created := dated(message, settings).created))


def _message(plan: Plan, index: int, now: Instant, settings: Settings) -> Alert2:
    assert plan.conjunction
    created = plan.conjunction.created or now
    message = alert_of(replace(plan.conjunction, created=created, warnings=plan.warnings), settings)
    message.alert.other_object = index  # the events have been told apart already
    return message


def _matters_from_us(plan: Plan, settings: Settings) -> int:
    horizon_s = settings.horizon * (plan.period_s or 0.0) if plan.status != "safe" else 0.0
    return tca_us(plan) - round(horizon_s * SECOND_US)


def _uplink(session: Session, flight: Flight, indexes: list[int]) -> None:
    for index in sorted(indexes):
        try:
            session.alert(flight.messages[index])
        except Refused as refusal:
            flight.refusals[index] = str(refusal)


def fly_at_once(plans: list[Plan], now: Instant, settings: Settings, parameters: Parameters2) -> Flight:
    """One plan for each event. Those that the table has no room for go up as others pass."""
    flight = Flight(now, parameters, [_message(plan, at, now, settings) for at, plan in enumerate(plans)])
    ahead = [index for index, plan in enumerate(plans) if tca_us(plan) > now.tai_us]
    if not ahead:
        return flight
    waiting = deque(sorted(ahead, key=lambda index: _matters_from_us(plans[index], settings)))
    tcas = sorted(Instant(tca_us(plans[index])) for index in ahead)
    flight.crowded = len(ahead) > MAX_EVENTS
    with Session(Sim(), TIMEOUT_S, observe=flight.observe) as session:
        session.extended = True
        session.provision(wipe_at=now)
        session.set_parameters(parameters)
        session.command("set_mode", ModeChange(Mode.ACTIVE))
        while waiting:
            if room := min(MAX_EVENTS - session.housekeeping().events, len(waiting)):
                _uplink(session, flight, [waiting.popleft() for _ in range(room)])
                continue
            soon = session.time + LINGER_STEP_S
            next_tca = next((tca for tca in tcas if tca > session.time), soon)
            session.run_until(min(next_tca, soon) if any(plan.slow for plan in plans) else next_tca)
        session.run_until(max(tcas[-1], session.time) + 1)
        if settings.return_to:
            see_home(session, flight.story)
    return flight
