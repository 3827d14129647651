"""What the satellite has acknowledged, kept from the commands as they were sent, to hold its state to."""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from flight.language import copy_shared
from flight.limits import MAX_EVENTS
from flight.link.payloads import Mode, Parameters
from flight.risk.precedence import SAME_EVENT_US
from tests.soak.wire import payload_of

UNSAVED = "report_housekeeping", "provision", "plan", "plan_2"
"""These do not use up their counter for good."""


class Message(NamedTuple):
    id: bytes
    other_object: int
    created_us: int
    tca_us: int
    conjunction: bytes


def message_of(alert):
    return Message(
        bytes(alert.message_id), alert.other_object, alert.created_us, alert.tca_us, bytes(alert.conjunction)
    )


def held_in(saved):
    return {event.number: event for event in saved.events if event.number}


@dataclass
class Promises:
    mode: Mode = Mode.DISABLED
    counter: int = 0
    clock_offset_us: int = 0
    parameters: bytes = bytes(len(payload_of("set_parameters", Parameters())))
    options: dict = field(default_factory=dict)
    messages: dict = field(default_factory=dict)
    """By event number, as are `vetoed` and `forgotten`."""
    vetoed: frozenset = frozenset()
    forgotten: frozenset = frozenset()
    kept_vetoes: frozenset = frozenset()
    """The messages of vetoed events that left the table early."""

    def copy(self):
        return replace(self, messages=dict(self.messages))

    def note(self, command, saved, clock_us):
        """Of a command that was completed. The state only tells which number a message was given."""
        name, payload = command.name, command.payload
        self.counter = self.counter if name in UNSAVED else command.counter
        if name == "set_mode":
            self.mode = payload.mode
        elif name == "abort":
            self.mode = min(self.mode, Mode.PASSIVE)
        elif name == "set_time":
            self.clock_offset_us = payload.time_us - clock_us if clock_us is not None else None
        elif name == "set_parameters":
            self.parameters = payload_of(name, payload)
            self.options = {option: value for option, value in self.options.items() if option != "curvature"}
        elif name == "set_parameters_2":
            self.parameters = payload_of("set_parameters", payload.parameters)
            self.options = {name: repr(getattr(payload.options, name)) for name in payload.options._kinds_}
        elif name == "veto":
            self.vetoed = self.vetoed - {payload.event} if payload.lifted else self.vetoed | {payload.event}
        elif name == "forget":
            self._let_go(payload.event)
            self.forgotten |= {payload.event}
        elif name in ("alert", "alert_2"):
            self._note_message(message_of(payload if name == "alert" else payload.alert), saved)

    def _let_go(self, number):
        message = self.messages.pop(number, None)
        if message and number in self.vetoed:
            self.kept_vetoes |= {message}

    def _note_message(self, message, saved):
        def is_same_event(other):
            return (
                other.other_object == message.other_object
                and abs(other.tca_us - message.tca_us) <= SAME_EVENT_US
            )

        held = held_in(saved)
        numbers = [number for number, event in held.items() if message_of(event.alert) == message]
        if not numbers:
            assert message.tca_us <= saved.time_us, "an acknowledged message is not held"
            self.messages = {
                n: old for n, old in self.messages.items() if n in held or not is_same_event(old)
            }
            return
        number, gone = numbers[0], [number for number in self.messages if number not in held]
        if number not in self.messages:
            kept = set(filter(is_same_event, self.kept_vetoes))
            assert held[number].vetoed or not kept, "a veto did not outlast its event's place"
            self.kept_vetoes -= kept
            self.vetoed = self.vetoed | {number} if held[number].vetoed else self.vetoed - {number}
            if gone and len(held) == MAX_EVENTS:  # it took another's place
                self._let_go(max(gone, key=lambda other: self.messages[other].tca_us))
        self.messages[number] = message

    def check_state(self, saved, latest_us):
        """`latest_us` is the latest on-board time since the last check, which may since have gone back."""
        parameters, held = Parameters(), held_in(saved)
        copy_shared(parameters, saved.parameters)
        assert saved.mode == self.mode, "the mode is lost"
        assert saved.receipt.counter >= self.counter, "the counter is lost"
        assert self.clock_offset_us in (None, saved.clock_offset_us), "the time's correction is lost"
        assert payload_of("set_parameters", parameters) == self.parameters, "the parameters are lost"
        for name, value in self.options.items():
            assert repr(getattr(saved.parameters.settings, name)) == value, f"the option {name} is lost"
        assert self.forgotten.isdisjoint(held), "a forgotten event is back"
        for number, message in list(self.messages.items()):
            if number in held:
                assert message_of(held[number].alert) == message, "a message is lost"
                assert held[number].vetoed == (number in self.vetoed), "a veto, or its lifting, is lost"
            else:
                assert message.tca_us <= latest_us, "an event is lost"
                del self.messages[number]
        self.kept_vetoes = frozenset(kept for kept in self.kept_vetoes if kept.tca_us > latest_us)

    def check_thrust(self, arcs):
        assert self.mode == Mode.ACTIVE, "thrust outside active mode"
        for arc in arcs:
            assert arc.owner not in self.vetoed, "thrust for a vetoed event"
            assert math.isfinite(sum(arc.thrust)) and arc.start_us < arc.end_us, "thrust that makes no sense"
