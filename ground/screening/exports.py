"""The orbits that `export` may have written from the messages that went up before, planned again."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ground.api.conjunction import Conjunction
from ground.api.results import Plan
from ground.api.settings import Settings
from ground.coordinates.frames import Vector
from ground.coordinates.times import Instant
from ground.kernel.motion import propagate
from ground.kernel.orbits import dynamics_of, shape, state_of
from ground.kernel.packets import Arc, Thrust
from ground.outputs.schedules import leading_plan
from ground.planning.events import histories
from ground.planning.planner import plan
from ground.scheduling.together import plan_together
from ground.screening.separation import are_near

REACH_S = 30 * 86_400.0
"""No screening looks this far ahead."""
JOINT_DATES = 4
"""A joint schedule may have been exported as of any of the last few creation dates."""


class Earlier(NamedTuple):
    """A message as it was uplinked, so without any burn that was still to fly."""

    message: Conjunction
    included_us: int
    """Its orbit has the thrust before this."""
    alone: Plan
    held: bool
    """False for one from the log that was refused, forgotten or replaced, or has passed."""


class Export(NamedTuple):
    base: Earlier
    arcs: list[Arc]
    name: str
    stands: bool
    """No later message has replaced those that it was planned from."""


class Exports:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings = replace(settings, satellite=None, now=None)
        bare = replace(settings, reserve=0.0, thrust_margin=0.0)
        self._variants = [settings, *([bare] if bare != settings else [])]
        self._earlier: list[Earlier] = []
        self._lone: dict[int, list[list[Arc]]] = {}
        self._joint: dict[tuple[int, ...], tuple[Earlier, list[Arc]] | None] = {}

    def plan(self, message: Conjunction) -> Plan:
        return plan(message, self._settings)

    def remember(self, message: Conjunction, included_us: int, held: bool) -> None:
        if all(message != each.message for each in self._earlier):
            self._earlier.append(Earlier(message, included_us, self.plan(message), held))

    def _is_live(self, earlier: Earlier, now: Instant) -> bool:
        assert earlier.message.tca
        orbits = self._settings.return_within if self._settings.return_to else 0.0
        lasts_s = orbits * shape(state_of(earlier.message.primary)).period_s
        return (
            earlier.alone.status != "rejected"
            and earlier.message.tca + lasts_s > now > earlier.message.tca - REACH_S
        )

    def _is_near(self, earlier: Earlier, message: Conjunction) -> bool:
        assert message.tca and earlier.message.tca
        carried_s, dynamics = message.tca - earlier.message.tca, dynamics_of(self._settings)
        carried = propagate(state_of(earlier.message.primary), carried_s, dynamics)
        return are_near(state_of(message.primary), carried)

    def _standing(self, among: Sequence[Earlier]) -> list[Earlier]:
        newest = {id(history[-1]) for history in histories((each.alone for each in among), self._settings)}
        return [each for each in among if id(each.alone) in newest]

    def _arc(self, start: Instant, end: Instant, direction_rtn: Vector) -> Arc:
        thrust = Thrust(*(self._settings.accel_m_s2 * part for part in direction_rtn))
        return Arc(start.tai_us, end.tai_us, thrust, 0)

    def _burns(self, earlier: Earlier) -> list[list[Arc]]:
        """With the margins on board and without; and for a late message, the burn planned in time."""
        message, tca = earlier.message, earlier.message.tca
        assert tca
        plans = [earlier.alone, *(plan(message, settings) for settings in self._variants[1:])]
        if not earlier.alone.wait_s:
            plans.append(self.plan(replace(message, created=None)))
        return [
            [self._arc(tca + start_s, tca + end_s, way) for start_s, end_s, way in segments]
            for each in plans
            if (segments := (*each.segments, *each.return_segments))
        ]

    def lone(self, now: Instant) -> Iterator[Export]:
        """Each message's own plan."""
        live = [each for each in self._earlier if self._is_live(each, now)]
        standing = set(map(id, self._standing([each for each in live if each.held])))
        for each in live:
            if each.alone.status != "safe" and id(each) not in self._lone:
                self._lone[id(each)] = self._burns(each)
            for arcs in self._lone.get(id(each), ()):
                yield Export(each, arcs, f"the burn planned for {each.message.id}", id(each) in standing)

    def _schedule(self, events: list[Earlier]) -> tuple[Earlier, list[Arc]] | None:
        if len(events) < 2 or not any(each.alone.segments for each in events):
            return None
        schedule = plan_together([each.message for each in events], self._settings)
        if not schedule.burns:
            return None
        leader = leading_plan(schedule)
        base = next(each for each in events if (each.message.id, each.message.tca) == (leader.id, leader.tca))
        return base, [self._arc(start, end, way) for start, end, way, _ in schedule.burns]

    def joint(self, message: Conjunction) -> Iterator[Export]:
        """The schedules for all events, newest first. Each takes a run of the flight application."""
        assert message.created
        now = message.created
        live = [each for each in self._earlier if self._is_live(each, now) and self._is_near(each, message)]
        dates = sorted({each.message.created or now for each in live}, reverse=True)
        for date in dates[:JOINT_DATES]:
            events = self._standing([each for each in live if (each.message.created or now) <= date])
            if (key := tuple(map(id, events))) not in self._joint:
                self._joint[key] = self._schedule(events)
            if found := self._joint[key]:
                stands = date == dates[0] and all(each.held for each in events)
                yield Export(*found, f"the thrust planned for {len(events)} events", stands)
