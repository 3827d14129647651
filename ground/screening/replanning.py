"""The orbits that `export` may have written from the messages that went up before, planned again."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import starmap
from typing import NamedTuple

from ground.api.conjunction import Conjunction
from ground.api.results import Plan
from ground.api.settings import Settings
from ground.coordinates.times import Instant
from ground.kernel.motion import propagate
from ground.kernel.orbits import dynamics_of, shape, state_of
from ground.kernel.packets import Arc
from ground.outputs.schedules import leading_plan
from ground.planning.events import histories
from ground.planning.planner import plan
from ground.scheduling.together import plan_together
from ground.screening.exports import Base, Export, arc_of, arcs_of, base_of
from ground.screening.journal import Recorded
from ground.screening.separation import are_near

REACH_S = 30 * 86_400.0
"""No screening looks this far ahead."""
JOINT_DATES = 4
"""A joint schedule may have been exported as of any of the last few creation dates."""


class Earlier(NamedTuple):
    """A message as it was uplinked, so without any burn that was still to fly."""

    message: Conjunction
    base: Base
    alone: Plan
    held: bool
    """False for one from the log that was refused, forgotten or replaced, or has passed."""


class Replanner:
    """`former` are the settings that were on board before, which an export may have been made with."""

    def __init__(self, settings: Settings, former: Sequence[Settings] = ()) -> None:
        self._settings = settings = replace(settings, satellite=None, now=None)
        variants = [settings, replace(settings, reserve=0.0, thrust_margin=0.0)]
        variants += [replace(each, satellite=None, now=None) for each in former]
        self._variants = [each for index, each in enumerate(variants) if each not in variants[:index]]
        self._has_former = bool(former)
        self._earlier: list[Earlier] = []
        self._lone: dict[int, list[list[Arc]]] = {}
        self._joint: dict[tuple[int, ...], tuple[Base, list[Arc]] | None] = {}

    def plan(self, message: Conjunction) -> Plan:
        return plan(message, self._settings)

    def remember(self, message: Conjunction, included_us: int, held: bool) -> None:
        if all(message != each.message for each in self._earlier):
            self._earlier.append(Earlier(message, base_of(message, included_us), self.plan(message), held))

    def _is_live(self, earlier: Earlier, now: Instant) -> bool:
        assert earlier.message.tca
        orbits = max(each.return_within if each.return_to else 0.0 for each in self._variants)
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

    def _burns(self, earlier: Earlier) -> list[list[Arc]]:
        """By each of the settings; and for a late message, the burn planned in time."""
        message, accel_m_s2 = earlier.message, self._settings.accel_m_s2
        plans = [(earlier.alone, accel_m_s2)]
        plans += [(plan(message, settings), settings.accel_m_s2) for settings in self._variants[1:]]
        if not earlier.alone.wait_s:
            plans.append((self.plan(replace(message, created=None)), accel_m_s2))
        return list(filter(None, starmap(arcs_of, plans)))

    def _held(self, now: Instant) -> list[Earlier]:
        return self._standing([each for each in self._earlier if each.held and self._is_live(each, now)])

    def recorded(self, journal: Sequence[Recorded], included_us: int, now: Instant) -> Iterator[Export]:
        """Those that are not over: weeks of drag can look like an old burn.

        A message that never went up is taken to have the burns that ended before it was made.
        """
        for base, created_us, arcs in journal:
            if now.tai_us >= max([base.tca.tai_us, *(arc.end_us for arc in arcs)]):
                continue
            same = [each for each in self._earlier if (each.base.id, each.base.tca) == (base.id, base.tca)]
            known_us = included_us if included_us <= created_us else base.included_us
            unburnt = bool(same) and same[-1].base.state == base.state
            stands = unburnt and any(each is same[-1] for each in self._held(now))
            placed = base._replace(included_us=same[-1].base.included_us if same else known_us)
            yield Export(placed, arcs, f"the thrust exported for {base.id}", stands, unburnt)

    def lone(self, now: Instant) -> Iterator[Export]:
        """Each message's own plan."""
        standing = set(map(id, self._held(now)))
        for each in (each for each in self._earlier if self._is_live(each, now)):
            if id(each) not in self._lone and (each.alone.status != "safe" or self._has_former):
                self._lone[id(each)] = self._burns(each)
            for arcs in self._lone.get(id(each), ()):
                yield Export(each.base, arcs, f"the burn planned for {each.base.id}", id(each) in standing)

    def _schedule(self, events: list[Earlier]) -> tuple[Base, list[Arc]] | None:
        if len(events) < 2 or not any(each.alone.segments for each in events):
            return None
        schedule = plan_together([each.message for each in events], self._settings)
        if not schedule.burns:
            return None
        leader = leading_plan(schedule)
        base = next(each.base for each in events if (each.base.id, each.base.tca) == (leader.id, leader.tca))
        accel_m_s2 = self._settings.accel_m_s2
        return base, [arc_of(*each[:3], accel_m_s2, each.purpose == "return") for each in schedule.burns]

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
