"""A month of one satellite's alerts, with three updates a day, each made from the orbit that it has flown."""

from dataclasses import replace

import numpy as np
import pytest

from flight.link.extensions import Homecoming
from tests.support import orbits
from tests.support.joint_flights import Flight
from tests.support.joint_optimum import DAY_S, offset, states_at
from tests.support.joint_scenes import PC, Event, Scene

UPDATE_S = DAY_S / 3
UPDATES = 7
SAME_BURN_S = 600
"""Thrust that resumes within this is the same burn, so no orbit is determined until it has passed."""


def forecasts(random, scene, count):
    """(time, event) by time, each about the unburnt orbit. Two events in three move clear as TCA nears."""
    tcas = random.uniform(2.5 * DAY_S, 29 * DAY_S, count)
    tcas[3::6] = tcas[::6][: len(tcas[3::6])] + random.uniform(60, 3 * scene.period, len(tcas[3::6]))
    order, made = np.argsort(tcas), []
    states = states_at(scene.state, tcas[order].round(), j2=scene.j2)
    for index, tca_s, state in zip(order, tcas[order].round().tolist(), states, strict=True):
        angle, miss = random.uniform(30, 178), random.normal(size=2) * (15, 60)
        last_s = (tca_s - 2 * 3600) // UPDATE_S * UPDATE_S
        for update in range(UPDATES):
            seen = miss + random.normal(size=2) * (3, 10) + (60 * update * (index % 3 > 0), 0)
            conjunction = orbits.crossing(state, angle, seen, (25, 400 - 30 * update, 30))
            made.append((last_s - (UPDATES - 1 - update) * UPDATE_S, Event(f"E{index}", tca_s, conjunction)))
    return sorted(made, key=lambda pair: pair[0])


def fly_a_month(seed, count=18, j2=True, **settings):
    """(the scene of each event's last message, the flight)."""
    scene = Scene(orbits.ORBITS["low"], j2, 2e-4)
    flight, last = Flight(scene, **settings), {}
    burn, known_s, known, predicted = 0, 0.0, scene.state, {}
    for number, (time_s, event) in enumerate(forecasts(np.random.default_rng(seed), scene, count)):
        if time_s > flight.now:
            arcs, held = flight.run_to(time_s).arcs, flight.session.housekeeping()
            if held.last_burn > burn and not held.thrusting and arcs[-1][1] < time_s - SAME_BURN_S:
                known = states_at(known, [time_s], arcs, j2, now=known_s)[0]
                burn, known_s, predicted = held.last_burn, time_s, {}
        if event.name not in predicted:
            predicted[event.name] = (
                orbits.propagate(known, event.tca_s - known_s, j2=j2) if burn else event.conjunction.primary
            )
        shift, primary, secondary = orbits.closest_approach(
            predicted[event.name], event.conjunction.secondary, j2
        )
        conjunction = replace(event.conjunction, primary=primary, secondary=secondary)
        flight.uplink(Event(event.name, event.tca_s + shift, conjunction), burn, f"{event.name}-{number}")
        last[event.name] = event
    return scene.plus(*last.values()), flight.run_to(30 * DAY_S)


@pytest.mark.heavy
def test_a_month_ends_in_the_slot_with_no_event_missed():
    scene, flight = fly_a_month(0, return_to="slot")
    assert 6 <= sum(risk > PC for risk in scene.risks().values()) < len(scene.events) / 2
    assert max(scene.risks(flight.arcs).values()) <= PC
    left = offset(scene, flight.arcs, 30 * DAY_S)
    assert abs(left.along_m) <= 100
    assert abs(left.drift_m_per_day) <= 200
    assert flight.outlook.homecoming == Homecoming.HOME
