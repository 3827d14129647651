"""The compiled verifying propagator against SciPy's DOP853."""

from itertools import product

import numpy as np
import pytest

from flight.aot import exports, host
from flight.dynamics.burn import Burn, Segment
from flight.dynamics.orbit import Dynamics, State, oblateness, shape
from flight.dynamics.propagation import fly
from flight.limits import MAX_SEGMENTS
from tests.support import orbits
from tests.support.kernel import flat, nested, vec3

LONG_FLIGHTS = ["low", "equatorial", "geostationary", "eccentric"]
SPANS = [*product(orbits.ORBITS, [1 / 120, -0.4]), *product(LONG_FLIGHTS, [1, 16, -16])]
each_dynamics = pytest.mark.parametrize("dynamics", Dynamics, ids=lambda dynamics: dynamics.name)


def propagate(state, duration, thrust, dynamics):
    leg = exports.Leg(nested(State, state), duration, vec3(thrust), dynamics)
    host.compiled(exports.propagate)(leg)
    return flat(leg.state)


def relative_error(got, expected):
    return max(
        np.linalg.norm((got - expected)[part]) / np.linalg.norm(expected[part]) for part in np.s_[:3, 3:]
    )


@each_dynamics
@pytest.mark.parametrize("thrust", [orbits.COAST, (2e-4, -1e-4, 3e-4)], ids=["coast", "thrust"])
@pytest.mark.parametrize(("orbit", "turns"), SPANS)
def test_propagation_agrees_with_dop853(orbit, dynamics, thrust, turns):
    state = orbits.ORBITS[orbit]
    duration = turns * orbits.period(state)
    expected = orbits.propagate(state, duration, thrust, dynamics == Dynamics.J2)
    # In each orbit: 0.07 mm in low orbit, and 7 mm at a perigee, which magnifies errors of timing.
    tolerance = (1e-9 if orbit == "eccentric" else 1e-11) * max(abs(turns), 1)
    assert relative_error(propagate(state, duration, thrust, dynamics), expected) < tolerance


@each_dynamics
@pytest.mark.parametrize("orbit", LONG_FLIGHTS)
def test_sixteen_orbits_back_and_forth_return_to_the_start(orbit, dynamics):
    state = orbits.ORBITS[orbit]
    duration = 16 * orbits.period(state)
    back = propagate(state, -duration, orbits.COAST, dynamics)
    assert np.linalg.norm((propagate(back, duration, orbits.COAST, dynamics) - state)[:3]) < 1e-3


@each_dynamics
def test_a_burn_with_gaps_is_flown_as_dop853_flies_it(dynamics):
    state, burn = orbits.ORBITS["low"], Burn(first=MAX_SEGMENTS - 3)
    segments = [
        (-4000.0, -3100.0, (0, 1, 0)),
        (-3100.0, -3050.0, (0.6, 0, 0.8)),
        (-900.0, -200.0, (0, -0.8, 0.6)),
    ]
    for index, (start, end, direction) in enumerate(segments, start=burn.first):
        burn.segments[index] = Segment(start, end, vec3(direction))
    flown = flat(fly(nested(State, state), burn, 1e-3, oblateness(dynamics)))
    assert flown == pytest.approx(orbits.fly(state, segments, 1e-3, dynamics == Dynamics.J2), abs=1e-4)


def test_the_shape_of_an_orbit_is_that_of_its_elements():
    state = orbits.from_elements(2.3e7, 0.7, 28, 70, 50, 133)
    assert tuple(shape(nested(State, state))) == pytest.approx((0.7, 6.9e6, orbits.period(state)), rel=1e-13)
