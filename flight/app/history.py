"""The saved history of outcomes and anomalies, which outlasts the events and any reset."""

from flight.app.core import Core
from flight.app.saved import MAX_ENTRIES, Event, History
from flight.app.telemetry import report
from flight.language import clear, inlined, onboard, outlined
from flight.link.dictionary import Report
from flight.link.extensions import Entry, Episode
from flight.link.payloads import Happening


@inlined
def _weight(episode: Episode) -> int:
    if Episode.DROPPED.value <= episode.value <= Episode.LET_GO.value or episode == Episode.STATE_LOST:
        return 2
    return 0 if episode == Episode.CLEARED or episode == Episode.RESTARTED else 1


@onboard
def _new_entry(history: History) -> Entry:
    """A full history lets go of the oldest among the least weighty, so that routine never hides a miss."""
    entries = history.entries
    if history.count == MAX_ENTRIES:
        chosen, history.count = 0, MAX_ENTRIES - 1
        for index in range(1, MAX_ENTRIES):
            chosen = index if _weight(entries[index].episode) < _weight(entries[chosen].episode) else chosen
        for index in range(chosen, MAX_ENTRIES - 1):
            entries[index] = entries[index + 1]
    history.count += 1
    clear(entries[history.count - 1])
    return entries[history.count - 1]


@outlined
def _send(core: Core, entry: Entry) -> None:
    core.sender.reports.entry = entry
    report(core, Report.ENTRY.value)


@outlined
def remember(core: Core, episode: Episode, value: float) -> None:
    """An anomaly. One that follows another of its kind joins it, and lost thrust adds up."""
    history = core.saved.history
    repeats = history.count > 0 and history.entries[history.count - 1].episode == episode
    entry = history.entries[history.count - 1] if repeats else _new_entry(history)
    adds = episode == Episode.THRUST_SHORT or episode == Episode.THRUST_UNCOMMANDED
    entry.time_us, entry.episode, entry.repeats = core.saved.time_us, episode, entry.repeats + repeats
    entry.value, core.saved.unsaved = value + (entry.value if adds else 0.0), True
    _send(core, entry)


@outlined
def remember_event(core: Core, episode: Episode, event: Event, pc: float) -> None:
    entry, core.saved.unsaved = _new_entry(core.saved.history), True
    entry.time_us, entry.episode, entry.value = core.saved.time_us, episode, pc
    entry.event, entry.message_id = event.number, event.alert.message_id
    _send(core, entry)


@outlined
def announce(core: Core, happening: Happening, event: int, value: float) -> None:
    """In the first release's notices."""
    reports = core.sender.reports
    expected = happening == Happening.EVENT_PASSED or happening == Happening.FIRST_START
    notice = reports.information if expected else reports.anomaly
    notice.happening, notice.event, notice.value = happening, event, value
    report(core, Report.INFORMATION.value if expected else Report.ANOMALY.value)


@inlined
def raise_anomaly(core: Core, happening: Happening, episode: Episode, value: float) -> None:
    announce(core, happening, 0, value)
    remember(core, episode, value)


@onboard
def casts_doubt(history: History, since_us: int) -> bool:
    """On a burn: the time may have been wrong, or readings were rejected as too low again and again."""
    low = 0
    for index in range(history.count):
        entry = history.entries[index]
        if entry.time_us >= since_us and entry.episode == Episode.CLOCK_UNSURE:
            return True
        if entry.time_us >= since_us and entry.episode == Episode.READING_REJECTED:
            low += 1 + entry.repeats if 0.0 <= entry.value < 1.0 else 0
    return low > 2


@onboard
def report_history(core: Core) -> None:
    for index in range(core.saved.history.count):
        _send(core, core.saved.history.entries[index])
