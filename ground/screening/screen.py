"""Takes a planned burn back out of a message that has it, so that the satellite does not count it twice."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from ground.api.conjunction import Conjunction, Notice
from ground.api.errors import UserError
from ground.api.settings import Settings
from ground.coordinates.times import Instant
from ground.kernel.conjunction import is_plannable
from ground.kernel.orbits import State, dynamics_of, norm
from ground.kernel.packets import NEVER_US, BurnReport, delta_v_m_s
from ground.kernel.precedence import same_event
from ground.link.payloads import as_held
from ground.outputs import wording
from ground.screening.comparison import SIZE_TOLERANCES, TRACKED_M_S, Comparison, compare
from ground.screening.exports import Export
from ground.screening.journal import Recorded
from ground.screening.replanning import Replanner

TAKEN_OUT, NOT_TAKEN_OUT = "plan_taken_out", "plan_not_taken_out"
IDENTICAL = 1e-3
"""In tolerances. A message this near the orbit that is held needs no other comparison."""
SHRINKS = 0.5
"""A reading that leaves less than this share of the other's burn has cancelled most of it."""
BEYOND_TRACKING, FAR_BEYOND = 5.0, 10.0
"""An update that moves the orbit by this many tolerances may have another burn than ours; or likely has."""


class Doubt(UserError):
    """Neither reading of a message is safe to act on."""


def _end_us(burn: BurnReport | None) -> int:
    return burn.end_us if burn else -NEVER_US


def _with_state(message: Conjunction, state: State) -> Conjunction:
    (x, y, z), (vx, vy, vz) = state.position_m, state.velocity_m_s
    return replace(message, primary=replace(message.primary, position_m=(x, y, z), velocity_m_s=(vx, vy, vz)))


def _noted(message: Conjunction, code: str, text: str) -> Conjunction:
    return replace(message, warnings=(*message.warnings, Notice(code, text)))


def _burn(found: Comparison) -> str:
    speed, start = wording.speed(sum(map(delta_v_m_s, found.arcs))), Instant(found.arcs[0].start_us)
    return f"{found.export.name} ({speed} from {wording.utc(start)})"


def _taken_out(message: Conjunction, found: Comparison, cause: str) -> Conjunction:
    text = f"{cause} {_burn(found)}, so that was taken back out of its state"
    return _noted(_with_state(message, found.restore()), TAKEN_OUT, text)


def _nearest(found: list[Comparison]) -> Comparison:
    return min(found, key=lambda each: each.from_planned.total)


def _planned(found: list[Comparison]) -> Comparison | None:
    """The planned orbit that a message is on, if it is nearer to that than to any unburnt one."""
    least = min((each.from_unburnt.total for each in found if each.export.unburnt), default=math.inf)
    planned = [each for each in found if each.arcs and each.is_planned and each.from_planned.total < least]
    return _nearest(planned) if planned else None


def _is_update(message: Conjunction, export: Export) -> bool:
    base = export.base
    assert message.tca
    same_object = as_held(message).secondary.designator == base.other_object
    return same_object and same_event(message.tca.tai_us, [base.tca], lambda tca: tca.tai_us) is not None


def _is_ordinary(message: Conjunction, found: Comparison) -> bool:
    """A smaller burn than ours leaves a message nearer to the unburnt orbit, too."""
    strays = found.from_unburnt.total > BEYOND_TRACKING and _is_update(message, found.export)
    return found.lacks_signature or (found.is_unburnt and not strays)


def _has_best_reference(found: Comparison, among: list[Comparison]) -> bool:
    """Of one message's plans, the one that was flown gives the orbit that an ordinary message is near."""
    base, total = found.export.base, found.from_unburnt.total
    return all(total <= each.from_unburnt.total + 1.0 for each in among if each.export.base == base)


class Screen:
    """For one satellite's messages, oldest first. `told` is `--includes-plan`."""

    def __init__(
        self,
        settings: Settings,
        told: bool | None = None,
        former: Sequence[Settings] = (),
        journal: Sequence[Recorded] = (),
    ) -> None:
        self._replanner, self._journal = Replanner(settings, former), journal
        self._dynamics, self._told = dynamics_of(settings), told

    def remember(self, message: Conjunction, included: BurnReport | None, held: bool = True) -> None:
        """One that has gone up, as it is held. Its orbit has the burns up to `included`, and no other."""
        if self._told is not False:
            self._replanner.remember(message, _end_us(included), held)

    def read(self, message: Conjunction, included: BurnReport | None) -> Conjunction:
        """The message to uplink, with a warning if it was changed. Raises `Doubt`."""
        if self._told is not False and is_plannable(message):
            found = self._comparisons(message, included)
            message = (
                self._as_told(message, found) if self._told else self._as_found(message, found, included)
            )
        self.remember(as_held(message), included)
        return message

    def _comparisons(self, message: Conjunction, included: BurnReport | None) -> list[Comparison]:
        assert message.created
        found, included_us = list[Comparison](), _end_us(included)
        exported = self._replanner.recorded(self._journal, included_us, message.created)
        for export in chain(exported, self._replanner.lone(message.created)):
            found += (latest := list(compare(message, included, export, self._dynamics)))
            is_held = export.stands and export.base.included_us == included_us
            if is_held and not self._told and any(each.from_unburnt.total < IDENTICAL for each in latest):
                break
        settled = any(each.arcs and each.export.unburnt and each.is_exactly_unburnt for each in found)
        for export in () if settled else self._replanner.joint(message):
            found += compare(message, included, export, self._dynamics)
            if any(each.arcs and each.is_exactly_planned for each in found):
                break
        return [each for each in found if each.export.base.included_us <= included_us]

    def _as_told(self, message: Conjunction, found: list[Comparison]) -> Conjunction:
        """Taking a burn out of an orbit that lacks it would hide the danger, whoever asks for it."""
        if not (burning := [each for each in found if each.arcs and _has_best_reference(each, found)]):
            text = (
                "--includes-plan yes: no burn is known to be still to fly before its TCA, so it goes as it is"
            )
            return _noted(message, NOT_TAKEN_OUT, text)
        nearest = _nearest(burning)
        if self._has_another_burn(message, nearest):
            text = (
                f"by --includes-plan, its orbit has a burn, but not {_burn(nearest)}; so the satellite's "
                f"state is taken from {nearest.export.base.id}, and only the rest from this message"
            )
            return _noted(_with_state(message, nearest.unburnt), TAKEN_OUT, text)
        if nearest.is_plainly_unburnt:
            text = f"--includes-plan yes: its orbit plainly lacks {_burn(nearest)}, so it goes up as it is"
            return _noted(message, NOT_TAKEN_OUT, text)
        return _taken_out(message, nearest, "by --includes-plan, its orbit has")

    def _has_another_burn(self, message: Conjunction, found: Comparison) -> bool:
        """For a message that is said to have one. A small one shows only in the danger that it removes."""
        update, misfit = _is_update(message, found.export), found.from_planned.total
        if found.is_plainly_unburnt:
            return update and self._needed_m_s(message) < SHRINKS * self._needed_m_s(message, found.unburnt)
        rest_m_s = norm(found.restore().velocity_m_s - found.unburnt.velocity_m_s)
        smaller = found.is_unburnt and misfit > SIZE_TOLERANCES
        return smaller or (update and misfit > FAR_BEYOND and rest_m_s > TRACKED_M_S)

    def _as_found(
        self, message: Conjunction, found: list[Comparison], included: BurnReport | None
    ) -> Conjunction:
        burning = [each for each in found if each.arcs]
        if nearest := _planned(found):
            message = _taken_out(message, nearest, "its orbit already has")
            if not nearest.export.unburnt and (earlier := _planned(self._comparisons(message, included))):
                return _taken_out(message, earlier, "it also has")
            return message
        unsettled = [
            each
            for each in burning
            if each.export.stands and _has_best_reference(each, found) and not _is_ordinary(message, each)
        ]
        if doubtful := [each for each in unsettled if self._matters(message, each)]:
            raise Doubt(
                f"{message.id}: its orbit is neither clearly with nor clearly without "
                f"{_burn(_nearest(doubtful))}, and the risk depends on which; pass --includes-plan yes if it "
                "was screened on the exported orbit, or --includes-plan no"
            )
        return message

    def _needed_m_s(self, message: Conjunction, state: State | None = None) -> float:
        """Without a clock, so that lateness does not make a burn look small."""
        message = _with_state(message, state) if state else message
        return self._replanner.plan(replace(message, created=None)).delta_v_m_s or 0.0

    def _matters(self, message: Conjunction, found: Comparison) -> bool:
        """Whether taking the message as it is could hide a danger."""
        stated_m_s, restored_m_s = self._needed_m_s(message), self._needed_m_s(message, found.restore())
        moved, leans = found.from_unburnt.total, found.from_planned.total < found.from_unburnt.total
        update, shrinks = _is_update(message, found.export), stated_m_s < SHRINKS * restored_m_s
        if update and moved > BEYOND_TRACKING and found.change_m_s > TRACKED_M_S:  # perhaps by another burn
            needed_m_s = max(restored_m_s, self._needed_m_s(message, found.unburnt))
            if stated_m_s < SHRINKS * needed_m_s or (moved > FAR_BEYOND and stated_m_s):
                return True
        if found.is_between and (leans or found.effect.total > BEYOND_TRACKING):
            return bool(stated_m_s or restored_m_s)
        return update and shrinks and (leans or found.is_between)
