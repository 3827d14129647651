"""A veto lasts until its encounter is over, so it is kept even when its event leaves the table."""

from flight.app.saved import MAX_VETOES, Event, KeptVeto, Message, Saved
from flight.language import onboard
from flight.risk.precedence import SAME_EVENT_US, is_same_event


@onboard
def free_place(saved: Saved) -> int:
    """An unused one, or else that of the veto that ran out first; or −1."""
    chosen, earliest_us = -1, saved.time_us + 1
    for index in range(MAX_VETOES):
        if saved.vetoes[index].until_us == 0:
            return index
        if saved.vetoes[index].until_us < earliest_us:
            chosen, earliest_us = index, saved.vetoes[index].until_us
    return chosen


@onboard
def keep_veto(saved: Saved, event: Event) -> None:
    """The caller sees that there is a place. It outlasts the TCA, which a later message may move."""
    saved.vetoes[free_place(saved)] = KeptVeto(event.alert.other_object, event.alert.tca_us + SAME_EVENT_US)


@onboard
def kept_veto(saved: Saved, message: Message) -> int:
    """The place of the veto on a message's event, or −1."""
    for index in range(MAX_VETOES):
        other_object, until_us = saved.vetoes[index]
        same = other_object == message.other_object and is_same_event(
            message.tca_us, until_us - SAME_EVENT_US, SAME_EVENT_US
        )
        if same and until_us != 0:
            return index
    return -1
