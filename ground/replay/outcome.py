"""How each event ended, by flying the commanded thrust on its newest message, apart from the application."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, Literal

from ground.api.conjunction import Notice
from ground.api.results import stamp
from ground.coordinates.times import Instant
from ground.kernel.motion import fly_arcs
from ground.kernel.orbits import unit
from ground.kernel.packets import NEVER_US, Parameters, clipped, delta_v_m_s, length_us, vector
from ground.kernel.planner import inspect
from ground.link.describe import DOUBT, risk
from ground.outputs import wording
from ground.planning.doubts import DOUBTFUL
from ground.replay.story import Event, Line, Story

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


def ending(story: Story, event: Event) -> Ending:
    alert, parameters = event.alert, event.parameters or story.parameters or Parameters()
    tca, unburnt = Instant(alert.tca_us), inspect(alert, parameters)
    if unburnt is None:
        return Ending(event.ids, story.id_of(alert.message_id), tca, "unsupported", None)
    if tca <= story.time and story.lacks_thrust_before(alert.tca_us):
        return Ending(event.ids, story.id_of(alert.message_id), tca, "unknown", None)
    included_us = story.burns[alert.includes_burn].end_us if alert.includes_burn in story.burns else -NEVER_US
    arcs = [part for arc in story.arcs if length_us(part := clipped(arc, included_us, alert.tca_us))]
    flown = unburnt
    if arcs:
        state = fly_arcs(alert.conjunction.primary, alert.tca_us, arcs, parameters.settings.dynamics)
        flown = inspect(alert, parameters, state) or unburnt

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
        (flown.miss_m, flown.pc),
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
