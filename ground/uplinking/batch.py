"""Checks messages against what the satellite holds and has flown, and then sends those that pass."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ground.api.conjunction import Conjunction, Rejected
from ground.api.errors import UserError
from ground.api.settings import Settings, SettingsError
from ground.coordinates.times import Instant
from ground.kernel.codec import set_text, text_of
from ground.kernel.packets import Alert2, Parameters, Parameters2
from ground.link.dates import impossible_date
from ground.link.held import held_messages, logged
from ground.link.payloads import alert_of, conjunction_in, settings_in
from ground.link.picture import history, picture
from ground.link.session import Session
from ground.outputs import wording
from ground.planning.planner import plan_dodges
from ground.planning.request import identity
from ground.screening import journal
from ground.screening.screen import Doubt, Screen

EVERY_BURN = (1 << 32) - 1
FORMER_SETTINGS = 4
"""Each takes a plan of every earlier message."""


class Choices(NamedTuple):
    """What only the operator knows about the messages' orbit."""

    includes_burn: int | None
    includes_plan: bool | None
    ask: Callable[[str, int], int]
    """Given a question and the last burn that could be included, which one is. Raises `UserError`."""


@dataclass
class Item:
    message: Conjunction
    index: int
    """Among the inputs."""
    included_burn: int = 0


class Batch:
    """Making one changes nothing on board. `warn` hears of each doubt, and of each input that cannot go."""

    def __init__(self, session: Session, settings: Settings, warn: Callable[[str], None]) -> None:
        self._session, self._settings, self._warn = session, settings, warn
        self.seen = picture(session)
        self.held: list[Alert2] = held_messages(session, self.seen.events)
        self.items: list[Item] = []
        """What can be sent, oldest first."""
        self.causes: dict[int, str] = {}
        """Why the other inputs cannot."""

    def _set_aside(self, index: int, heading: str, cause: object) -> None:
        self.causes[index] = str(cause)
        self._warn(f"{heading}: {cause}")

    def check(self, inputs: list[Conjunction | Rejected]) -> None:
        clock = None if self._session.on_bench else self._session.time
        for index, (given, plan) in enumerate(zip(inputs, plan_dodges(inputs, self._settings), strict=True)):
            if plan.status == "rejected" or not plan.conjunction or isinstance(given, Rejected):
                self._set_aside(index, "rejected", plan.reason)
            elif cause := impossible_date(given, clock):
                self._set_aside(index, "rejected", cause)
            elif given.tca and given.created:  # --hbr is applied on board
                self.items.append(
                    Item(replace(plan.conjunction, hbr_m=given.hbr_m, warnings=plan.warnings), index)
                )
            else:
                cause = f"{given.source}: only a CDM with a TCA and a CREATION_DATE can be uplinked"
                self._set_aside(index, "rejected", cause)
            for notice in plan.warnings:
                self._warn(f"warning: {plan.id}: {notice.message} [{notice.code}]")
        if len(satellites := {identity(item.message.primary) for item in self.items}) > 1:
            raise UserError(
                f"nothing was sent: they are about {len(satellites)} satellites; pick one with --satellite"
            )
        self.items.sort(key=lambda item: item.message.created or Instant(0))

    def _included_burn(self, message: Conjunction, choices: Choices) -> int:
        """A burn counted twice, or not at all, moves the satellite by kilometres; so this never guesses."""
        burns = self.seen.burns
        ended = [burn for burn in burns if message.created and burn.end_us <= message.created.tai_us]
        latest = ended[-1].burn if ended else burns[0].burn - 1 if burns else 0
        if choices.includes_burn is not None or self._session.on_bench or not latest:
            return min(choices.includes_burn or 0, latest)
        when = f" at {wording.utc(Instant(ended[-1].end_us))}" if ended else ""
        return choices.ask(f"{message.id} was created after burn {latest} ended{when}", latest)

    def account_for_burns(self, choices: Choices, log: Path | None) -> None:
        """Find which flown burns each message includes, and take out any that is still to fly."""
        told, last = choices.includes_burn, self.seen.housekeeping.last_burn
        if told and last < told < EVERY_BURN:
            flown = f"the last one flown is {last}" if last else "none has been flown"
            raise UserError(f"--includes-burn {told}: there is no such burn; {flown}")
        for item in self.items:
            try:
                item.included_burn = self._included_burn(item.message, choices)
            except UserError as error:
                self._set_aside(item.index, "not sent", error)
        self._drop_set_aside()
        if self.items:
            self._screen(choices.includes_plan, log)
        self._drop_set_aside()

    def _drop_set_aside(self) -> None:
        self.items = [item for item in self.items if item.index not in self.causes]

    def _has_held_events(self) -> bool:
        """A log may be shared, or outlast a wiped state; then it is not about this satellite."""
        if self.seen.events or self.seen.burns:
            return True
        past = history(self._session)
        return past is not None and any(entry.event for entry in past.entries)

    def _former_settings(self, sent: list[Parameters2]) -> list[Settings]:
        former = list[Settings]()
        for parameters in reversed(sent):
            with suppress(SettingsError):  # they were refused
                settings = replace(Settings(**settings_in(parameters)), satellite=self._settings.satellite)
                former += [settings] * (settings not in (self._settings, *former))
        return former[:FORMER_SETTINGS]

    def _screen(self, told: bool | None, log: Path | None) -> None:
        burns = {burn.burn: burn for burn in self.seen.burns}
        sent = logged(log if self._has_held_events() else None)
        exported = journal.recorded(identity(self.items[0].message.primary), self._warn)
        screen = Screen(self._settings, told, self._former_settings(sent.parameters), exported)
        held = {(text_of(event.message_id), event.tca_us) for event in self.seen.events}
        for each in sent.messages + self.held:
            stands = (text_of(each.alert.message_id), each.alert.tca_us) in held
            screen.remember(conjunction_in(each), burns.get(each.alert.includes_burn), stands)
        for item in self.items:
            known = len(item.message.warnings)
            try:
                item.message = screen.read(item.message, burns.get(item.included_burn))
            except Doubt as doubt:
                self._set_aside(item.index, "not sent", doubt)
            for notice in item.message.warnings[known:]:
                self._warn(f"warning: {item.message.id}: {notice.message} [{notice.code}]")

    def name_satellite(self, parameters: Parameters) -> None:
        """From now on a message about another satellite is rejected, rather than dodged by this one."""
        if not self.items or self._settings.satellite is not None:
            return
        message = self.items[0].message
        set_text(parameters.satellite, name := identity(message.primary))
        if text_of(parameters.satellite) != name or name == identity(message.secondary):
            set_text(parameters.satellite, "")  # it would not pick the satellite out

    def send(self, item: Item) -> None:
        """Raises `Refused`. A held message cannot be sent again, so it always goes with its eclipses."""
        session, message = self._session, item.message
        if session.on_bench and message.created and message.created > session.time:
            session.run_until(message.created)
        session.alert(alert_of(message, replace(self._settings, no_eclipse_thrust=True), item.included_burn))
