"""Sessions with the whole application, built to make its steps as long as they can be."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from flight.dynamics.orbit import Dynamics
from flight.limits import MAX_EVENTS
from flight.link.extensions import Dropout, Faults
from flight.link.payloads import Mode, ModeChange, Moment
from flight.numerics.vectors import Vec3
from ground.api.conjunction import Conjunction
from ground.api.settings import Settings
from ground.coordinates.times import Instant
from ground.kernel.motion import propagate
from ground.kernel.orbits import state_of
from ground.link.payloads import alert_of, parameters_of
from hil.cases import ECCENTRIC, LOW, PINPOINT, SLOW, TCA, crossing, every_constraint

Script = Iterator[tuple[str, Any]]
"""Commands and their payloads, for a bench that was wiped at `START`."""

START = TCA - 4e6
"""Before even 16 of the eccentric orbits."""
BUSY_STEPS = 14
"""Enough for every stage of the planner to have run at least once."""


def opening(settings: Settings, delta_v_limit_m_s: float = 0.0) -> Script:
    yield "set_parameters_2", parameters_of(settings, delta_v_limit_m_s)
    yield "set_mode", ModeChange(Mode.ACTIVE)


def _until(time: Instant) -> tuple[str, Moment]:
    return "run_until", Moment(time.tai_us)


def _busy(since: Instant) -> Script:
    return (_until(since + second) for second in range(2, BUSY_STEPS + 1, 2))


def _one_event(conjunction: Conjunction, settings: Settings, notice_s: float) -> Script:
    yield from opening(settings)
    yield _until(TCA - notice_s)
    yield "alert_2", alert_of(conjunction, settings)
    yield from _busy(TCA - notice_s)


def _event(index: int, apart_s: float) -> Conjunction:
    satellite = propagate(state_of(LOW.primary), apart_s * index, Dynamics.J2)
    event = crossing(f"event-{index}", satellite, 0.5 + 0.2 * index, (15, 40), Vec3(20.0, 300.0, 15.0))
    return replace(event, tca=TCA + apart_s * index)


def _full_table() -> Script:
    """Every slot holds a risky event, their burns overlap, and one more arrives."""
    settings, now = every_constraint(), TCA - 30_000
    yield from opening(settings, delta_v_limit_m_s=5.0)
    yield _until(now)
    for index in reversed(range(MAX_EVENTS + 1)):
        yield "alert_2", alert_of(_event(index, 90.0), settings)
    yield from _busy(now)
    yield "report_events", None


def _joint() -> Script:
    """Eight events and a slow neighbour in one schedule, which is flown, and then the way back."""
    settings = Settings(accel=3.75e-4, return_to="orbit", return_within=4, horizon=2)
    yield from opening(settings)
    yield _until(TCA - 9000)
    yield "alert_2", alert_of(SLOW, settings)
    yield from (("alert_2", alert_of(_event(index, 400.0), settings)) for index in range(1, 9))
    yield from (_until(TCA + after_s) for after_s in (-8000, 4000, 40_000))


def _long_burn() -> Script:
    """More arcs than the record holds, and then a message that lacks them all."""
    settings = Settings(accel=4.5e-6, miss=2000, method="greedy", thrust_margin=0.05)
    yield from opening(settings)
    yield "alert_2", alert_of(LOW, settings)
    yield from (_until(TCA - ahead_s) for ahead_s in (50_000, 20_000, 10_000, 1500))
    yield "alert_2", alert_of(replace(LOW, created=TCA - 1500), settings)
    yield _until(TCA + 1)


def _faulty_thruster() -> Script:
    """A weak thruster that drops out, under a reserve and a slew limit."""
    settings, faults = Settings(accel=1e-3, reserve=60, max_slew=0.02), Faults(-0.03, 1)
    faults.dropouts[0] = Dropout((TCA - 400).tai_us, (TCA - 350).tai_us)
    yield from opening(settings)
    yield "set_faults", faults
    yield _until(TCA - 900)
    yield "alert_2", alert_of(LOW, settings)
    yield _until(TCA + 1)
    yield "report_history", None


SCENARIOS: dict[str, Callable[[], Script]] = {
    "full table, every constraint": _full_table,
    "full horizon, eccentric": partial(_one_event, ECCENTRIC, every_constraint(accel=1e-11), 3e6),
    "full horizon, least fuel": partial(
        _one_event, LOW, every_constraint(accel=1e-8, method="fuel", attitude="fixed", lead=1e5), 92_000
    ),
    "pinpoint covariance": partial(_one_event, PINPOINT, Settings(accel=3.75e-4, thrust_margin=0.1), 100),
    "joint schedule and return": _joint,
    "long burn": _long_burn,
    "faulty thruster": _faulty_thruster,
}
