"""How each event ended, by flying the commanded thrust on its newest message, apart from the application."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, Literal

from flight.aot import exports
from flight.aot.host import compiled
from flight.app.arcs import clipped, delta_v_m_s, length_us, seconds, vector
from flight.app.assessment import with_radius
from flight.app.state import NEVER_US
from flight.dynamics.orbit import State
from flight.link.packets import Arc, Parameters
from flight.numerics.vectors import unit
from flight.status import Status
from ground import wording
from ground.conjunction import Notice
from ground.link.describe import DOUBT, risk
from ground.planning.doubts import DOUBTFUL
from ground.planning.motion import propagate
from ground.replay.story import Event, Line, Story
from ground.results import stamp
from ground.times import Instant

Verdict = Literal["avoided", "cleared", "missed", "vetoed", "unsupported", "pending", "unknown"]


@dataclass(frozen=True)
class Ending:
    ids: list[str]
    newest: str
    tca: Instant
    outcome: Verdict
    flown: tuple[float, float] | None
    """The miss distance and probability; the second is negative if it is unknown."""
    doubtful: bool = False


def _flown_state(event: Event, arcs: list[Arc], parameters: Parameters) -> State:
    dynamics, state, time_us = (
        parameters.settings.dynamics,
        event.alert.conjunction.primary,
        event.alert.tca_us,
    )
    for arc in arcs:
        if arc.start_us != time_us:
            state = propagate(state, seconds(arc.start_us - time_us), dynamics)
        state, time_us = propagate(state, seconds(length_us(arc)), dynamics, vector(arc.thrust)), arc.end_us
    return propagate(state, seconds(event.alert.tca_us - time_us), dynamics)


def _inspect(event: Event, parameters: Parameters, primary: State) -> exports.Inspection:
    job = exports.Inspection(settings=parameters.settings, primary=primary)
    with_radius(job.conjunction, event.alert, parameters)
    compiled(exports.inspect)(job)
    return job


def ending(story: Story, event: Event) -> Ending:
    alert, parameters = event.alert, event.parameters or story.parameters or Parameters()
    tca, unburnt = Instant(alert.tca_us), _inspect(event, parameters, alert.conjunction.primary)
    if unburnt.status != Status.WORKING:
        return Ending(event.ids, story.id_of(alert.message_id), tca, "unsupported", None)
    if tca <= story.time and story.lacks_thrust_before(alert.tca_us):
        return Ending(event.ids, story.id_of(alert.message_id), tca, "unknown", None)
    included_us = story.burns[alert.includes_burn].end_us if alert.includes_burn in story.burns else -NEVER_US
    arcs = [part for arc in story.arcs if length_us(part := clipped(arc, included_us, alert.tca_us))]
    flown = _inspect(event, parameters, _flown_state(event, arcs, parameters)) if arcs else unburnt

    own = [arc for arc in story.arcs if arc.owner == event.number]
    needed = not (unburnt.meets_target or unburnt.below_trigger)
    # A message that looks safe has still been dodged if it includes the burn, or if the burn came after it.
    dodged = own and (alert.includes_burn or own[0].start_us > alert.created_us)
    outcome: Verdict = "avoided" if needed or dodged else "cleared"
    if not (flown.meets_target or (flown.below_trigger and not own)):
        outcome = "missed"
    if event.vetoed:
        outcome = "vetoed"
    return Ending(
        event.ids,
        story.id_of(alert.message_id),
        tca,
        "pending" if tca > story.time else outcome,
        (flown.outcome.miss_m, flown.outcome.pc),
        alert.pc_doubtful,
    )


@dataclass
class Replay:
    """One satellite's story, with its endings."""

    satellite: str | None
    story: Story
    warnings: dict[str, tuple[Notice, ...]] = field(default_factory=dict)
    """By message identifier."""

    def __post_init__(self) -> None:
        self.endings = sorted((ending(self.story, event) for event in self.story.events), key=lambda e: e.tca)

    @property
    def delta_v_m_s(self) -> float:
        return sum(map(delta_v_m_s, self.story.arcs))

    def warnings_of(self, ended: Ending) -> tuple[Notice, ...]:
        """Those of the event's newest message, which is the one that the outcome rests on."""
        from_a_log = (Notice(DOUBTFUL, DOUBT),) if ended.doubtful else ()
        return self.warnings.get(ended.newest, from_a_log) + tuple(
            Notice("order_unknown", f"{name} has no creation date, and may really be the newer message")
            for name in ended.ids
            if name != ended.newest and any(n.code == "no_creation_date" for n in self.warnings.get(name, ()))
        )

    def timeline(self) -> list[Line]:
        ends = [
            Line(
                e.tca,
                "outcome",
                f"{e.newest}: {e.outcome.upper()}" + (f" at {risk(*e.flown)}" if e.flown else ""),
            )
            for e in self.endings
        ]
        doubts = [
            Line(e.tca, "warning", f"{e.newest}: {n.message}")
            for e in self.endings
            for n in self.warnings_of(e)
        ]
        return sorted(
            self.story.lines + self.story.thrust_lines() + ends + doubts, key=lambda line: line.time
        )


def summary(replays: list[Replay]) -> str:
    outcomes = Counter(ended.outcome for replay in replays for ended in replay.endings)
    counts = ", ".join(f"{count:,} {outcome}" for outcome, count in sorted(outcomes.items())) or "no events"
    if doubtful := sum(ended.doubtful for replay in replays for ended in replay.endings):
        counts += f" ({doubtful:,} by a doubtful Pc)"
    return f"{counts}; Δv {wording.speed(sum(replay.delta_v_m_s for replay in replays))}"


def _event(replay: Replay, ended: Ending) -> dict[str, Any]:
    miss_m, pc = ended.flown or (-1.0, -1.0)
    return {
        "ids": ended.ids,
        "satellite": replay.satellite,
        "tca": stamp(ended.tca),
        "outcome": ended.outcome,
        "flown": {"miss_m": miss_m if miss_m >= 0 else None, "pc": pc if pc >= 0 else None},
        "warnings": [
            {"code": notice.code, "message": notice.message} for notice in replay.warnings_of(ended)
        ],
    }


def as_dict(replays: list[Replay]) -> dict[str, Any]:
    """The object that `replay --json` prints."""
    return {
        "delta_v_m_s": sum((replay.delta_v_m_s for replay in replays), 0.0),
        "burns": [
            {
                "start": stamp(Instant(arc.start_us)),
                "end": stamp(Instant(arc.end_us)),
                "direction_rtn": list(unit(vector(arc.thrust))),
                "satellite": replay.satellite,
            }
            for replay in replays
            for arc in replay.story.arcs
        ],
        "events": [_event(replay, ended) for replay in replays for ended in replay.endings],
    }
