"""Equinoctial elements against the integrator, closed forms and finite differences."""

import numpy as np
import pytest

from flight.dynamics import elements
from flight.dynamics.elements import Elements
from flight.dynamics.orbit import State
from flight.numerics.vectors import Mat3, Vec3
from tests.support import orbits

each_orbit = pytest.mark.parametrize("state", orbits.ORBITS.values(), ids=orbits.ORBITS)
each_time = pytest.mark.parametrize("time_s", [0.0, -2500.0, 40_000.0])
TILT = Elements(0.0, 0.01, -0.02, 0.1, -0.2, 0.3)


def as_state(numbers):
    return State(Vec3(*map(float, numbers[:3])), Vec3(*map(float, numbers[3:])))


def own_axes(state):
    return Mat3(*(Vec3(*map(float, row)) for row in orbits.rtn(state)))


def state_of(orbit, axes, time_s):
    return np.ravel(elements.state_at(orbit, elements.place_of(orbit, axes, time_s)))


@each_orbit
@each_time
def test_elements_move_as_the_integrator_does_and_come_back(state, time_s):
    axes = own_axes(state)
    orbit = elements.elements_of(as_state(state), axes, 0.0)
    later = state_of(orbit, axes, time_s)
    assert later == pytest.approx(orbits.propagate(state, time_s), abs=5e-3)
    change = np.array(elements.elements_of(as_state(later), axes, time_s) - orbit)
    assert [*change[:5], np.sin(change[5] / 2)] == pytest.approx(np.zeros(6), abs=1e-12)


def test_they_have_their_closed_form_at_perigee():
    state = orbits.from_elements(2e7, 0.6, 50)
    expected = (np.sqrt(orbits.MU / 2e7**3), 0.6, 0, 0, 0, 0)
    assert elements.elements_of(as_state(state), own_axes(state), 0.0) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(("speed", "closed"), [(1.4, True), (1.413, False), (1.5, False)])
def test_an_open_or_nearly_open_orbit_is_no_ellipse(speed, closed):
    state = orbits.from_elements(7e6) * np.repeat([1, speed], 3)
    assert elements.is_ellipse(elements.elements_of(as_state(state), own_axes(state), 0.0)) == closed


@each_orbit
@each_time
def test_the_partials_of_a_tilted_orbit_are_its_finite_differences(state, time_s):
    axes = own_axes(state)
    orbit = elements.elements_of(as_state(state), axes, 0.0) + TILT
    place = elements.place_of(orbit, axes, time_s)
    partials = (
        elements.position_partials(orbit, place, time_s),
        elements.velocity_partials(orbit, place, time_s),
    )
    for index, step in enumerate(1e-6 * np.array([orbit.rate / 10, 1, 1, 1, 1, 1])):
        nudge = Elements(*(step * np.eye(6)[index]).tolist())
        slope = (state_of(orbit + nudge, axes, time_s) - state_of(orbit - nudge, axes, time_s)) / (2 * step)
        for partial, expected in zip(partials, slope.reshape(2, 3), strict=True):
            assert partial[index] == pytest.approx(expected, abs=1e-6 * np.linalg.norm(expected))


@each_orbit
@each_time
def test_a_small_change_of_state_gives_the_elements_that_make_it(state, time_s):
    axes = own_axes(state)
    orbit = elements.elements_of(as_state(state), axes, 0.0)
    place, there = elements.place_of(orbit, axes, time_s), state_of(orbit, axes, time_s)
    change_rtn = np.array([0.3, -1.0, 0.5, 4e-4, 2e-4, -7e-4])
    change = elements.element_change(orbit, place, time_s, as_state(change_rtn))
    moved = (state_of(orbit + change, axes, time_s) - state_of(orbit - change, axes, time_s)) / 2
    assert (moved.reshape(2, 3) @ orbits.rtn(there).T).ravel() == pytest.approx(change_rtn, rel=1e-5)


def test_the_products_of_partials_are_numpys():
    random = np.random.default_rng(0)
    (a, b), change, vector = random.normal(size=(2, 6, 3)), random.normal(size=6), random.normal(size=3)
    first, second = (elements.Partials(*(Vec3(*row) for row in each.tolist())) for each in (a, b))
    assert elements.displacement(first, Elements(*change.tolist())) == pytest.approx(change @ a)
    assert elements.weights_of(first, Vec3(*vector.tolist())) == pytest.approx(a @ vector)
    assert np.array(elements.product(first, second)) == pytest.approx(a.T @ b)
    assert elements.dot6(Elements(*change), Elements(*a[:, 0])) == pytest.approx(change @ a[:, 0])
