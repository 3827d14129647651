"""Learns the real thrust level from the thruster's measured Δv, and rejects readings that make no sense."""

from flight.app.core import Core
from flight.app.history import remember
from flight.app.saved import Gauge
from flight.language import Record, Value, inlined, onboard, outlined
from flight.limits import MAX_SPEED_M_S
from flight.link.extensions import Episode

WINDOW_S = 4.0
"""Readings are judged over this much firing, so that their rounding does not count as a fault."""
PLAUSIBLE = 0.3
"""The share by which a thruster that is firing may be off."""
WEAKEST, AGREEMENT = 0.2, 0.1
"""A lower level, as when one of two thrusters fails, is believed once two windows in a row agree on it.
A higher one never is: believing it would cut the burn short."""
MEMORY_S = 300.0
"""The level is the mean over about this much firing."""
LEVEL_STEP, NOTABLE_STEP = 1e-3, 0.01
EXCESS_SLACK_S, LACK_SLACK_S = 1e-3, 1e-5
"""The record may be this far from the readings, in seconds of thrust; and overstate a whole burn by less."""
LEAST_LOSS, SLIGHT_LOSS = 0.005, 0.1
"""A loss in this range ends its window at once. Recorded later, it would make the burn seem to do more."""


class Reading(Value):
    known: bool
    delta_v_m_s: float  # in all, from any origin


NO_READING = Reading(False, 0.0)


class Weakness(Record):
    """The last windows, if they were too weak to be believed yet."""

    level: float  # of the last; zero if there is none
    lacking_s: float  # from the record, if they are right


@inlined
def level_of(gauge: Gauge) -> float:
    return 1.0 + gauge.excess


@inlined
def _open_window(gauge: Gauge) -> None:
    gauge.fired_s = gauge.measured_s = gauge.recorded_s = 0.0


@outlined
def _learn(core: Core) -> None:
    gauge = core.saved.gauge
    kept = max(1.0 - gauge.fired_s / MEMORY_S, 0.0)
    gauge.all_fired_s = kept * gauge.all_fired_s + gauge.fired_s
    gauge.all_measured_s = kept * gauge.all_measured_s + gauge.measured_s
    excess = gauge.all_measured_s / gauge.all_fired_s - 1.0
    enough = gauge.all_fired_s >= WINDOW_S or -SLIGHT_LOSS < excess < 0.0
    if enough and abs(excess - gauge.excess) > LEVEL_STEP:
        gauge.excess = max(WEAKEST - 1.0, min(excess, PLAUSIBLE))
        if abs(gauge.excess - gauge.told_excess) > NOTABLE_STEP:
            gauge.told_excess = gauge.excess
            remember(core, Episode.LEVEL_LEARNED, level_of(gauge))


@inlined
def _fits(gauge: Gauge, level: float, share: float) -> bool:
    return abs(gauge.measured_s - level * gauge.fired_s) <= share * level * max(gauge.fired_s, 1.0)


@onboard
def _judge_window(core: Core, weakness: Weakness) -> float:
    """The thrust that the record lacks, by the readings that are believed."""
    gauge = core.saved.gauge
    lacking_s, measured = gauge.measured_s - gauge.recorded_s, gauge.measured_s / gauge.fired_s
    usual = _fits(gauge, min(level_of(gauge), 1.0), PLAUSIBLE)
    confirmed = weakness.level > 0.0 and _fits(gauge, weakness.level, AGREEMENT)
    if not (usual or confirmed or _fits(gauge, 1.0, PLAUSIBLE)):
        weak = WEAKEST <= measured < 1.0
        weakness.level = measured if weak else 0.0
        weakness.lacking_s = weakness.lacking_s + lacking_s if weak else 0.0
        remember(core, Episode.READING_REJECTED, measured)
        return 0.0
    if not usual and (confirmed or level_of(gauge) < 1.0 - PLAUSIBLE):  # it has failed, or recovered
        gauge.all_fired_s = gauge.all_measured_s = 0.0
    lacking_s += gauge.unrecorded_s + (weakness.lacking_s if confirmed else 0.0)
    weakness.level = weakness.lacking_s = gauge.unrecorded_s = 0.0
    _learn(core)
    return lacking_s


@outlined
def weigh_firing(
    core: Core, weakness: Weakness, reading: Reading, fired_s: float, stops: bool
) -> tuple[float, bool]:
    """The share of the nominal thrust to record a step's firing at, and whether to plan again.

    It is the level, except that the last step of a window also takes up what the others were off by.
    """
    gauge, accel_m_s2 = core.saved.gauge, core.saved.parameters.settings.accel_m_s2
    level, known = level_of(gauge), reading.known and abs(reading.delta_v_m_s) < MAX_SPEED_M_S
    gained_m_s, continues = reading.delta_v_m_s - gauge.last_m_s, known and gauge.known
    gauge.known, gauge.last_m_s = known, reading.delta_v_m_s if known else 0.0
    if not continues:
        _open_window(gauge)
    if not (continues and fired_s > 0.0):
        return level, False
    gauge.fired_s, gauge.recorded_s = gauge.fired_s + fired_s, gauge.recorded_s + level * fired_s
    gauge.measured_s += gained_m_s / accel_m_s2
    loses = LEAST_LOSS < 1.0 - gauge.measured_s / gauge.recorded_s < SLIGHT_LOSS
    if gauge.fired_s < WINDOW_S and not (stops or loses):
        return level, False
    lacking_s = _judge_window(core, weakness)
    _open_window(gauge)
    slight = -(LACK_SLACK_S if stops else EXCESS_SLACK_S) <= lacking_s <= EXCESS_SLACK_S
    taken_s = 0.0 if slight else max(lacking_s, -level * fired_s)
    gauge.unrecorded_s += lacking_s - taken_s
    return level + taken_s / fired_s, taken_s != 0.0 or level_of(gauge) != level
