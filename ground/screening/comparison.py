"""One message's satellite, held against an export's orbit with its thrust and without."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ground.api.conjunction import Conjunction
from ground.coordinates.times import SECOND_US
from ground.kernel.motion import fly_arcs, propagate, unfly_arcs
from ground.kernel.orbits import Dynamics, State, norm, state_of
from ground.kernel.packets import BURN_GAP_US, NEVER_US, Arc, BurnReport, clipped, delta_v_m_s, length_us
from ground.screening.exports import Export
from ground.screening.separation import Separation, are_near, separation, tolerances

CLEARLY, PLAINLY, EXACTLY = 3.0, 10.0, 50.0
"""How many times nearer a message is to one orbit than to the other."""
LEANS = 2.0
SIZE_SHARE, SIZE_TOLERANCES = 0.1, 2.0
"""A burn that differs in size by more than both is another one, and taking ours out would leave a rest."""
LONGEST_CARRY_S = 30 * 86_400.0
"""No screening looks further ahead, and no state can be carried further."""
SAME_START_US, CUT_SHORT = 5 * SECOND_US, 0.15
"""A burn that began when its plan did, and ended with over this share of it to come, left that unflown."""
VELOCITY_SHARE, TRACKED_M_S = 0.2, 0.05
"""A velocity that has changed by less than this share of the burn's change, and this, has had no burn."""


class Comparison(NamedTuple):
    export: Export
    arcs: list[Arc]
    """The thrust in question: before this message's TCA, and after the burns that it says it includes."""
    unburnt: State
    restore: Callable[[], State]
    """Gives the message's own state with that thrust taken out."""
    from_unburnt: Separation
    from_planned: Separation
    effect: Separation
    change_m_s: float
    """Of its velocity from the unburnt one, in inertial axes."""
    effect_m_s: float

    @property
    def keeps_velocity(self) -> bool:
        return self.change_m_s <= min(VELOCITY_SHARE * self.effect_m_s, TRACKED_M_S)

    @property
    def fits_plan(self) -> bool:
        unburnt, planned, effect = self.from_unburnt, self.from_planned, self.effect
        nearer = CLEARLY * planned.total <= unburnt.total or PLAINLY * planned.elements <= unburnt.elements
        sized = abs(unburnt.total - effect.total) <= max(SIZE_SHARE * effect.total, SIZE_TOLERANCES)
        return nearer and sized

    @property
    def is_planned(self) -> bool:
        return self.fits_plan and not self.keeps_velocity

    @property
    def lacks_signature(self) -> bool:
        """A shift along the track can undo a burn's change of velocity, though hardly ever exactly."""
        return EXACTLY * self.change_m_s <= self.effect_m_s if self.fits_plan else self.keeps_velocity

    @property
    def is_exactly_planned(self) -> bool:
        return EXACTLY * self.from_planned.total <= self.from_unburnt.total

    @property
    def is_unburnt(self) -> bool:
        unburnt, planned = self.from_unburnt, self.from_planned
        return LEANS * unburnt.total <= planned.total or CLEARLY * unburnt.elements <= planned.elements

    @property
    def is_plainly_unburnt(self) -> bool:
        return PLAINLY * self.from_unburnt.total <= self.from_planned.total

    @property
    def is_exactly_unburnt(self) -> bool:
        return EXACTLY * self.from_unburnt.total <= self.from_planned.total

    @property
    def is_between(self) -> bool:
        """A burn that is within the tolerances leaves every update near both, so it must lean to the plan."""
        planned, effect = self.from_planned.total, self.effect.total
        return planned < effect and (effect > 1.0 or planned < self.from_unburnt.total)


def _part(arcs: Sequence[Arc], start_us: int, end_us: int) -> list[Arc]:
    return [part for arc in arcs if length_us(part := clipped(arc, start_us, end_us)) > 0]


def _included_until_us(export: Export, included: BurnReport | None) -> int | None:
    """How much of an export's thrust the flown burns stand for. None if they have made it obsolete.

    A burn that was flown stands for the whole of its plan, whichever plan that was, unless it was cut short.
    """
    if included is None or included.end_us <= export.base.included_us:
        return export.base.included_us
    burns: list[list[Arc]] = []
    for arc in export.arcs:
        if burns and arc.start_us - burns[-1][-1].end_us <= BURN_GAP_US and arc.owner == burns[-1][-1].owner:
            burns[-1].append(arc)
        elif arc.start_us < included.end_us:
            burns.append([arc])
        else:
            break
    if not burns:
        return None
    same_start = any(abs(burn[0].start_us - included.start_us) <= SAME_START_US for burn in burns)
    left_m_s = sum(map(delta_v_m_s, _part(burns[-1], included.end_us, NEVER_US)))
    cut_short = same_start and left_m_s > CUT_SHORT * sum(map(delta_v_m_s, burns[-1]))
    return included.end_us if cut_short else burns[-1][-1].end_us


def compare(
    message: Conjunction, included: BurnReport | None, export: Export, dynamics: Dynamics
) -> Iterator[Comparison]:
    """With all of the thrust, which may be none; and for a message made during it, with the part flown."""
    base, state = export.base, state_of(message.primary)
    assert message.tca and message.created
    tca_us, since_us = message.tca.tai_us, _included_until_us(export, included)
    carried_s = message.tca - base.tca
    if since_us is None or abs(carried_s) > LONGEST_CARRY_S:
        return
    whole = _part(export.arcs, since_us, tca_us)
    if not whole and since_us == base.included_us:  # none is in question, and none has been flown
        return
    unburnt = propagate(base.state, carried_s, dynamics)
    unburnt = fly_arcs(unburnt, tca_us, _part(export.arcs, -NEVER_US, min(since_us, tca_us)), dynamics)
    if not are_near(state, unburnt):
        return
    scale = tolerances(unburnt, math.sqrt(max((message.primary.covariance_rtn or (0.0,))[0], 0.0)), carried_s)
    flown = _part(whole, since_us, message.created.tai_us)
    for arcs in (whole, flown) if flown and flown != whole else (whole,):
        planned = fly_arcs(unburnt, tca_us, arcs, dynamics)
        yield Comparison(
            export,
            arcs,
            unburnt,
            partial(unfly_arcs, state, tca_us, arcs, dynamics),
            separation(state, unburnt, scale, dynamics),
            separation(state, planned, scale, dynamics),
            separation(planned, unburnt, scale, dynamics),
            norm(state.velocity_m_s - unburnt.velocity_m_s),
            norm(planned.velocity_m_s - unburnt.velocity_m_s),
        )
