"""Learns the real thrust level from the thruster's measured Δv, and rejects readings that make no sense."""

from flight.app.core import Core
from flight.app.history import remember
from flight.app.saved import Gauge
from flight.language import Value, inlined, outlined
from flight.limits import MAX_SPEED_M_S
from flight.link.extensions import Episode

WINDOW_S = 4.0
"""Readings are judged over this much firing, so that their rounding does not count as a fault."""
PLAUSIBLE = 0.3
"""The share by which a thruster that is firing may be off."""
MEMORY_S = 300.0
"""The level is the mean over about this much firing."""
LEVEL_STEP, NOTABLE_STEP = 1e-3, 0.01
SLACK_S = 1e-3
"""The record may be this far from the readings, in seconds of thrust."""


class Reading(Value):
    known: bool
    delta_v_m_s: float  # in all, from any origin


NO_READING = Reading(False, 0.0)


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
    if gauge.all_fired_s >= WINDOW_S and abs(excess - gauge.excess) > LEVEL_STEP:
        gauge.excess = max(-PLAUSIBLE, min(excess, PLAUSIBLE))
        if abs(gauge.excess - gauge.told_excess) > NOTABLE_STEP:
            gauge.told_excess = gauge.excess
            remember(core, Episode.LEVEL_LEARNED, level_of(gauge))


@outlined
def weigh_firing(core: Core, reading: Reading, fired_s: float, stops: bool) -> tuple[float, bool]:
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
    if gauge.fired_s < WINDOW_S and not stops:
        return level, False
    lacking_s = 0.0
    if abs(gauge.measured_s - gauge.fired_s) <= PLAUSIBLE * max(gauge.fired_s, 1.0):
        lacking_s = gauge.measured_s - gauge.recorded_s + gauge.unrecorded_s
        _learn(core)
    else:
        remember(core, Episode.READING_REJECTED, gauge.measured_s / gauge.fired_s)
    _open_window(gauge)
    taken_s = max(lacking_s, -level * fired_s) if abs(lacking_s) > SLACK_S else 0.0
    gauge.unrecorded_s = lacking_s - taken_s
    return level + taken_s / fired_s, taken_s != 0.0 or level_of(gauge) != level
