"""Thrusters that drop out, are weak, or turn slowly. Every outcome is flown by the independent oracle."""

import math
from itertools import pairwise

import numpy as np
import pytest

from flight.link.extensions import Episode
from flight.link.payloads import Happening
from tests.support import orbits
from tests.support.satellite import ACCEL, Approach, Satellite, delta_v

TCA_S, PC = 4000, 1e-6
KINDS = {
    "optimal": {},
    "greedy": {"method": "greedy"},
    "fuel": {"method": "fuel", "lead": 3600},
    "held": {"attitude": "fixed", "warm_up": 40, "thrust_margin": 0.02},
    "slewing": {"max_slew": 0.05, "accel": 1.5e-4},
}


def approaches(seed, count=1, apart_s=400):
    random = np.random.default_rng(seed)
    orbit = orbits.from_elements(
        random.uniform(6.85e6, 7.6e6), random.uniform(0, 0.01), *random.uniform(0, 180, 4)
    )
    return [
        Approach(
            "AB"[index],
            TCA_S + apart_s * index,
            tuple(random.normal(0, (30, 60))),
            random.uniform(15, 175),
            orbit=orbit,
            sigmas=(random.uniform(15, 80), random.uniform(100, 1200), random.uniform(20, 80)),
        )
        for index in range(count)
    ]


def flight(events, outage=None, level=1.0, gauge=None, **settings):
    satellite = Satellite(**settings)
    satellite.outages = [outage] if isinstance(outage, tuple) else outage or []
    satellite.level, satellite.gauge = level, gauge
    for event in events:
        satellite.uplink(event)
    return satellite.run_to(events[-1].tca_s + 1)


def worst_pc(events, satellite):
    return max(event.after(satellite.delivered).pc for event in events)


def episodes(satellite):
    return {episode for episode, _ in satellite.history()}


@pytest.mark.parametrize(
    ("seed", "kind", "count"),
    [(seed, kind, 1) for seed, kind in enumerate(KINDS)]
    + [(5, "optimal", 2), (6, "optimal", 2), (7, "fuel", 2)]
    + [pytest.param(seed, "optimal", 1, marks=pytest.mark.heavy) for seed in range(8, 14)],
)
def test_a_reserve_makes_up_for_a_dropout_anywhere_and_costs_nothing_without_one(seed, kind, count):
    events, settings = approaches(seed, count), KINDS[kind]
    plain, reserved = flight(events, **settings), flight(events, reserve=60, **settings)
    assert worst_pc(events, reserved) <= PC
    assert 0 < delta_v(reserved.delivered) <= 1.001 * delta_v(plain.delivered)
    assert not [arc for arc in reserved.delivered if TCA_S - 60 < arc[0] < TCA_S]
    for off_s in np.linspace(reserved.delivered[0][0] - 10, reserved.delivered[-1][1] - 5, 4):
        faulty = flight(events, (off_s, off_s + 50), reserve=60, **settings)
        assert worst_pc(events, faulty) <= PC
        assert not episodes(faulty) & {Episode.MISSED, Episode.UNCERTAIN}
        assert Happening.CONFLICT not in faulty.happenings()


@pytest.mark.parametrize("seed", range(3))
def test_a_held_attitude_that_turns_slowly_recovers_in_the_direction_that_it_has(seed):
    events, settings = approaches(seed), {"attitude": "fixed", "max_slew": 0.02, "reserve": 60}
    arcs = flight(events, **settings).delivered
    off_s = (arcs[0][0] + arcs[-1][1]) / 2
    assert worst_pc(events, flight(events, (off_s, off_s + 50), **settings)) <= PC


@pytest.mark.parametrize("seed", [11, 34, 44])
def test_what_a_dropout_leaves_of_the_reserve_is_kept_for_the_next(seed):
    """Before this window the best thrust is the last, so the least fuel alone would wait for it."""
    events, settings = approaches(seed), {"accel": 1e-4, "reserve": 60, "no_thrust": ["2600/0"]}
    start_s = flight(events, **settings).delivered[0][0]
    first = (start_s, start_s + 10)
    last_s = flight(events, first, **settings).delivered[-1][1]
    assert worst_pc(events, flight(events, [first, (last_s - 35, last_s)], **settings)) <= PC


@pytest.mark.parametrize(
    ("seed", "apart_s", "settings"),
    [(seed, 120, {"accel": 1e-3}) for seed in (29, 77, 98)]
    + [(20, 1500, {"max_slew": 0.1}), (21, 1500, {"attitude": "tangential"})],
)
def test_every_event_of_a_joint_schedule_has_the_reserve(seed, apart_s, settings):
    events = approaches(seed, 2, apart_s)
    start_s = flight(events, reserve=60, **settings).delivered[0][0]
    assert worst_pc(events, flight(events, (start_s, start_s + 50), reserve=60, **settings)) <= PC


def test_without_a_reserve_a_dropout_is_a_miss_and_the_history_says_so():
    events = approaches(0)
    start_s = flight(events).delivered[0][0]
    faulty = flight(events, (start_s + 20, start_s + 70))
    assert worst_pc(events, faulty) > 2 * PC
    assert faulty.history()[-1] == (Episode.MISSED, "A")
    assert Episode.THRUST_SHORT in episodes(faulty)


def test_a_few_lost_milliseconds_are_not_counted_as_flown():
    events = approaches(2)
    end_s = flight(events, reserve=60).delivered[-1][1]
    faulty = flight(events, (end_s - 0.006, end_s + 1), reserve=60)
    assert faulty.simulator.app.saved.ledger.delta_v_m_s == pytest.approx(delta_v(faulty.delivered), abs=1e-8)


def test_an_alert_too_late_for_the_whole_reserve_still_gets_what_there_is():
    events = approaches(0)
    last_s = flight(events).delivered[0][0]
    satellite = Satellite(reserve=60).run_to(int(last_s) - 30)
    satellite.uplink(events[0])
    assert satellite.run_to(TCA_S + 1).delivered[0][0] < last_s - 20
    assert worst_pc(events, satellite) <= PC


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("level", [0.97, 1.03])
def test_a_measured_thrust_level_is_learned_and_the_target_just_met(seed, level):
    events = approaches(seed, 1 + seed % 2)
    satellite = flight(events, level=level, gauge=lambda given: 7.0 + given, reserve=60)
    assert (0.9 if level < 1 else 0.5) * PC < worst_pc(events, satellite) <= PC
    health = satellite.ask("report_history", "health")[-1]
    assert (health.feedback, health.measured) == (True, True)
    assert health.thrust_level == pytest.approx(level, abs=2e-3)


@pytest.mark.parametrize("miss_m", [60.84, 61, 63, 70, 90])
def test_a_weak_thruster_reaches_the_target_in_a_burn_of_seconds(miss_m):
    event = Approach("A", TCA_S, (10, 60))
    satellite = flight([event], level=0.97, gauge=lambda given: given, accel=5e-3, reserve=60, miss=miss_m)
    assert miss_m <= event.after(satellite.delivered).miss < miss_m + 0.5


@pytest.mark.parametrize("step_s", [0.7, 2.4, 3, 4.5, 5, 11, 25])
def test_a_gauge_that_counts_in_coarse_steps_neither_cuts_a_burn_short_nor_draws_it_out(step_s):
    events, settings = approaches(1), {"reserve": 60, "thrust_margin": 0.03}
    coarse = flight(events, gauge=lambda given: given // (step_s * ACCEL) * step_s * ACCEL, **settings)
    assert worst_pc(events, coarse) <= PC
    assert delta_v(coarse.delivered) <= 1.15 * delta_v(flight(events, **settings).delivered)


def test_a_burn_that_measured_nothing_is_not_called_avoided():
    assert flight(approaches(0), level=0.01, gauge=lambda given: given).history()[-1] == (
        Episode.UNCERTAIN,
        "A",
    )


@pytest.mark.parametrize(("fails_after_s", "mends_after_s"), [(0, 9999), (50, 9999), (50, 130)])
def test_a_thruster_that_loses_half_its_thrust_is_believed(fails_after_s, mends_after_s):
    events = approaches(0)
    start_s = flight(events, reserve=500, thrust_margin=0.001).delivered[0][0]
    satellite = Satellite(reserve=500, thrust_margin=0.001)
    satellite.gauge = lambda given: given
    satellite.uplink(events[0])
    satellite.run_to(start_s + fails_after_s - 1).level = 0.5
    satellite.run_to(min(start_s + mends_after_s, TCA_S)).level = 1.0
    assert 0.9 * PC < worst_pc(events, satellite.run_to(TCA_S + 1)) <= PC
    assert satellite.housekeeping().delta_v_m_s == pytest.approx(delta_v(satellite.delivered), rel=1e-4)
    assert satellite.history()[-1] == (Episode.AVOIDED, "A")


def test_a_weak_thruster_that_measures_nothing_misses():
    events = approaches(0)
    assert worst_pc(events, flight(events, level=0.97, reserve=60)) > 1.1 * PC


@pytest.mark.parametrize(
    ("gauge", "rejected"),
    [
        (lambda given: 1000 * given, True),
        (lambda given: -given, True),
        (lambda given: 0.25, True),
        (lambda given: given % 0.05, True),
        (lambda given: given + 9 * (0.05 < given < 0.052), True),
        (lambda given: given / 1000, True),
        (lambda given: given - 2 * ACCEL * (0.05 < given < 0.0515), False),
        (lambda given: math.nan, False),
        (lambda given: math.inf, False),
    ],
    ids=["mm/s", "negative", "stuck", "wrapping", "spike", "km/s", "late", "nan", "infinite"],
)
def test_readings_that_make_no_sense_change_nothing(gauge, rejected):
    events = approaches(0)
    satellite = flight(events, gauge=gauge)
    assert satellite.delivered == flight(events).delivered
    assert (Episode.READING_REJECTED in episodes(satellite)) == rejected


@pytest.mark.parametrize(("seed", "method"), [(0, "optimal"), (1, "optimal"), (2, "greedy"), (3, "fuel")])
def test_a_joint_schedule_turns_no_faster_than_it_may_even_after_a_dropout(seed, method):
    events, rate_deg_s = approaches(seed, 2), 0.01
    settings = {"method": method, "lead": 3600, "reserve": 60, "accel": ACCEL / 2}
    free = flight(events, **settings)
    outage = (free.delivered[0][0] + 30, free.delivered[0][0] + 80)
    satellite = flight(events, None if method == "fuel" else outage, max_slew=rate_deg_s, **settings)

    def excess_deg(arcs):
        for (start, end, last), (next_start, next_end, thrust) in pairwise(arcs):
            turn = math.degrees(math.atan2(np.linalg.norm(np.cross(last, thrust)), np.dot(last, thrust)))
            touching = min(10, rate_deg_s * (next_start + next_end - start - end) / 2)
            yield turn - max(touching, rate_deg_s * (next_start - end))

    assert max(excess_deg(satellite.commanded), default=0) <= 1e-4
    assert method == "fuel" or max(excess_deg(free.commanded)) > 0.1
    assert worst_pc(events, satellite) <= PC
