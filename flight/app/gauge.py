"""Learns the real thrust level from the thruster's measured Δv, and rejects readings that make no sense.

Readings are judged over a window of firing. One that does not fit keeps its window open for a while, as a
gauge may count in coarse steps, or be refreshed seldom.
"""

from flight.app.core import Core
from flight.app.history import remember
from flight.app.saved import Gauge
from flight.language import Record, Value, inlined, onboard, outlined
from flight.limits import MAX_SPEED_M_S
from flight.link.extensions import Episode

WINDOW_S, LONGEST_WINDOW_S = 4.0, 16.0
PLAUSIBLE = 0.3
"""The share by which a thruster that is firing may be off."""
WEAKEST = 0.2
"""A level down to this, as when one of two thrusters fails, is believed if it lasts the longest window.
A high one never is: believing it would cut the burn short."""
LEAST_LOSS, SLIGHT_LOSS = 0.005, 0.1
"""A loss in this range ends its window at once. Recorded later, it would make the burn seem to do more."""
MEMORY_S = 300.0
"""The level is the mean over about this much firing."""
LEVEL_STEP, NOTABLE_STEP = 1e-3, 0.01
EXCESS_SLACK_S, LACK_SLACK_S = 1e-3, 1e-5
"""The record may be this far from the readings, in seconds of thrust; and overstate a whole burn by less."""


class Reading(Value):
    known: bool
    delta_v_m_s: float  # in all, from any origin


NO_READING = Reading(False, 0.0)


class Arrears(Record):
    """What rejected readings lacked. A gauge that catches up on it shows no strong thruster."""

    thrust_s: float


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
    enough = gauge.all_fired_s >= (WINDOW_S if abs(excess) < SLIGHT_LOSS else LONGEST_WINDOW_S)
    if (enough or -SLIGHT_LOSS < excess < 0.0) and abs(excess - gauge.excess) > LEVEL_STEP:
        gauge.excess = max(WEAKEST - 1.0, min(excess, PLAUSIBLE))
        if abs(gauge.excess - gauge.told_excess) > NOTABLE_STEP:
            gauge.told_excess = gauge.excess
            remember(core, Episode.LEVEL_LEARNED, level_of(gauge))


@onboard
def _fits(gauge: Gauge, share: float, span_s: float) -> bool:
    """To a share of the thrust in a span: by the nominal level, or by a lower one that was learned."""
    level, slack_s = min(level_of(gauge), 1.0), share * max(span_s, 1.0)
    return (
        abs(gauge.measured_s - gauge.fired_s) <= slack_s
        or abs(gauge.measured_s - level * gauge.fired_s) <= level * slack_s
    )


@onboard
def _is_due(gauge: Gauge) -> bool:
    loss = 1.0 - gauge.measured_s / gauge.recorded_s
    if gauge.fired_s < WINDOW_S:
        return LEAST_LOSS < loss < SLIGHT_LOSS
    wild = abs(gauge.measured_s - gauge.recorded_s) > LONGEST_WINDOW_S
    return wild or gauge.fired_s >= LONGEST_WINDOW_S or _fits(gauge, SLIGHT_LOSS, gauge.fired_s)


@onboard
def _judge_window(core: Core, arrears: Arrears) -> float:
    """The thrust that the record lacks, by the readings that are believed."""
    gauge = core.saved.gauge
    repaid_s = min(max(gauge.measured_s - gauge.recorded_s, 0.0), arrears.thrust_s)
    gauge.measured_s, arrears.thrust_s = gauge.measured_s - repaid_s, arrears.thrust_s - repaid_s
    lacking_s, measured = gauge.measured_s - gauge.recorded_s, gauge.measured_s / gauge.fired_s
    lasting = gauge.fired_s >= LONGEST_WINDOW_S and WEAKEST <= measured < 1.0
    if not (lasting or _fits(gauge, PLAUSIBLE, gauge.fired_s)):
        arrears.thrust_s += max(-lacking_s, 0.0) if measured >= 0.0 else 0.0
        remember(core, Episode.READING_REJECTED, measured)
        return 0.0
    if abs(lacking_s) > PLAUSIBLE * max(gauge.recorded_s, WINDOW_S):  # it has failed, or recovered
        gauge.all_fired_s = gauge.all_measured_s = 0.0
    lacking_s, gauge.unrecorded_s = lacking_s + gauge.unrecorded_s, 0.0
    _learn(core)
    return lacking_s


@outlined
def weigh_firing(
    core: Core, arrears: Arrears, reading: Reading, fired_s: float, stops: bool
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
    if not (stops or _is_due(gauge)):
        return level, False
    lacking_s = _judge_window(core, arrears)
    _open_window(gauge)
    slight = -(LACK_SLACK_S if stops else EXCESS_SLACK_S) <= lacking_s <= EXCESS_SLACK_S
    taken_s = 0.0 if slight else max(lacking_s, -level * fired_s)
    gauge.unrecorded_s += lacking_s - taken_s
    return level + taken_s / fired_s, taken_s != 0.0 or level_of(gauge) != level
