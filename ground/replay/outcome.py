"""How each event ended, by flying the delivered thrust on its newest message, apart from the application."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, Literal

from ground.api.conjunction import Notice, Rejected
from ground.api.results import Outcome, listed, stamp
from ground.coordinates.times import Instant
from ground.kernel.inspection import drift_after, inspect
from ground.kernel.orbits import norm, unit
from ground.kernel.packets import (
    NEVER_US,
    RETURN_OWNER,
    Arc,
    Curvature,
    Parameters2,
    delta_v_m_s,
    vector,
)
from ground.link.describe import DOUBT, risk
from ground.outputs import wording
from ground.planning.doubts import DOUBTFUL
from ground.replay.story import Event, Line, Story

Verdict = Literal["avoided", "cleared", "missed", "vetoed", "forgotten", "unsupported", "pending", "unknown"]


@dataclass(frozen=True)
class Ending:
    ids: list[str]
    newest: str
    tca: Instant
    outcome: Verdict
    flown: Outcome | None
    doubtful: bool = False
    curvature: Curvature = Curvature.IGNORED

    @property
    def figures(self) -> str:
        if self.flown is None:
            return ""
        pc, curved = (-1.0 if value is None else value for value in (self.flown.pc, self.flown.pc_curved))
        return risk(self.flown.miss_m, pc, curved, self.curvature)


def included_us(story: Story, event: Event) -> int:
    """The event's message includes the thrust before this."""
    if event.included_us is not None:
        return event.included_us
    burn = story.burns.get(event.alert.includes_burn)
    return burn.end_us if burn else -NEVER_US


def ending(story: Story, event: Event) -> Ending:
    alert, parameters = event.alert, event.parameters or story.parameters or Parameters2()
    tca, unburnt = Instant(alert.tca_us), inspect(event.message, parameters)
    since_us = included_us(story, event)
    unheard = story.lacks_thrust_before(alert.tca_us) or story.strayed_between(since_us, alert.tca_us)
    if tca <= story.time and unheard and unburnt:
        return Ending(event.ids, story.id_of(alert.message_id), tca, "unknown", None)
    flown = unburnt and (
        inspect(event.message, parameters, story.delivered, since_us) if story.delivered else unburnt
    )
    if unburnt is None or flown is None:
        return Ending(event.ids, story.id_of(alert.message_id), tca, "unsupported", None)

    own = [arc for arc in story.arcs if arc.owner == event.number]
    needed = not (unburnt.meets_target or unburnt.below_trigger)
    # A message that looks safe has still been dodged if it includes the burn, or if the burn came after it.
    dodged = own and (alert.includes_burn or own[0].start_us > alert.created_us)
    outcome: Verdict = "avoided" if needed or dodged else "cleared"
    if not (flown.meets_target or (flown.below_trigger and not own)):
        outcome = "missed"
    if event.vetoed or event.forgotten:
        outcome = "forgotten" if event.forgotten else "vetoed"
    return Ending(
        event.ids,
        story.id_of(alert.message_id),
        tca,
        "pending" if tca > story.time and not event.forgotten else outcome,
        flown.outcome,
        alert.pc_doubtful,
        parameters.options.curvature,
    )


@dataclass
class Replay:
    """One satellite's story, with its endings."""

    satellite: str | None
    story: Story
    warnings: dict[str, tuple[Notice, ...]] = field(default_factory=dict)
    """By message identifier."""
    screened: list[tuple[str, Notice]] = field(default_factory=list)
    """What was done to messages that had the planned burn, with their identifiers."""
    unsent: list[Rejected] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.endings = sorted((ending(self.story, event) for event in self.story.events), key=lambda e: e.tca)

    @property
    def delta_v_m_s(self) -> float:
        return sum(map(delta_v_m_s, self.story.delivered))

    @property
    def return_delta_v_m_s(self) -> float:
        return sum(delta_v_m_s(arc) for arc in self.story.delivered if arc.owner == RETURN_OWNER)

    @property
    def drift_m_per_day(self) -> float:
        """That all the thrust leaves."""
        story = self.story
        if not (story.delivered and story.events and story.parameters):
            return 0.0
        nearest = min(story.events, key=lambda event: abs(event.alert.tca_us - story.arcs[0].start_us))
        return drift_after(nearest.message, story.parameters, story.delivered)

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
                f"{e.newest}: {e.outcome.upper()}" + (f" at {e.figures}" if e.flown else ""),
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


def largest_drift(replays: list[Replay]) -> float:
    return max((replay.drift_m_per_day for replay in replays), key=abs, default=0.0)


def summary(replays: list[Replay]) -> str:
    outcomes = Counter(ended.outcome for replay in replays for ended in replay.endings)
    counts = ", ".join(f"{count:,} {outcome}" for outcome, count in sorted(outcomes.items())) or "no events"
    if doubtful := sum(ended.doubtful for replay in replays for ended in replay.endings):
        counts += f" ({doubtful:,} by a doubtful Pc)"
    text = f"{counts}; Δv {wording.speed(sum(replay.delta_v_m_s for replay in replays))}"
    if not any(replay.story.arcs for replay in replays):
        return text
    return f"{text}; {'largest ' * (len(replays) > 1)}drift left: {wording.drift(largest_drift(replays))}"


def _event(replay: Replay, ended: Ending) -> dict[str, Any]:
    flown = ended.flown
    return {
        "ids": ended.ids,
        "satellite": replay.satellite,
        "tca": stamp(ended.tca),
        "outcome": ended.outcome,
        "flown": {
            "miss_m": flown.miss_m if flown and flown.miss_m >= 0 else None,
            "pc": flown and flown.pc,
            "pc_curved": flown and flown.pc_curved,
        },
        "warnings": listed(
            [*replay.warnings_of(ended), *(notice for name, notice in replay.screened if name in ended.ids)]
        ),
    }


def _burn(replay: Replay, arc: Arc) -> dict[str, Any]:
    return {
        "start": stamp(Instant(arc.start_us)),
        "end": stamp(Instant(arc.end_us)),
        "direction_rtn": list(unit(vector(arc.thrust))),
        "purpose": "return" if arc.owner == RETURN_OWNER else "dodge",
        "satellite": replay.satellite,
    }


def as_dict(replays: list[Replay]) -> dict[str, Any]:
    """The object that `replay --json` prints."""
    return {
        "delta_v_m_s": sum((replay.delta_v_m_s for replay in replays), 0.0),
        "drift_m_per_day": largest_drift(replays),
        "burns": [_burn(replay, arc) for replay in replays for arc in replay.story.arcs],
        "delivered": [
            _burn(replay, arc) | {"accel_m_s2": norm(vector(arc.thrust))}
            for replay in replays
            for arc in replay.story.delivered
        ],
        "events": [_event(replay, ended) for replay in replays for ended in replay.endings],
    }
