"""The encounter's polynomials against DACE, which finds the closest approach by Newton's method."""

from dataclasses import replace

import numpy as np
import pytest

from flight.dynamics.flow import Expansion, pull_back
from flight.dynamics.orbit import Dynamics, oblateness
from flight.numerics.vectors import ZERO
from flight.risk.encounter import Encounter, meet
from flight.status import Status
from flight.sweep.expansion import MAJOR, METRIC, MINOR, SHIFT, Tilt, expand_encounter
from tests.support import dace, orbits
from tests.support.kernel import conjunction_record
from tests.support.orbits import ORBITS, crossing

LOW = crossing(ORBITS["low"], climb=150.0)
CONJUNCTIONS = {
    "crossing": LOW,
    "overtaking": crossing(ORBITS["low"], angle=3, miss=(700, -900), climb=40.0),
    "head-on": crossing(ORBITS["equatorial"], angle=180),
    "zero miss": crossing(ORBITS["low"], miss=(0, 0)),
    "eccentric": crossing(ORBITS["eccentric"], angle=120, climb=-900.0),
    "geostationary": crossing(ORBITS["geostationary"], angle=10, climb=20.0),
    "stated early": replace(
        LOW, primary=orbits.propagate(LOW.primary, -2.0), secondary=orbits.propagate(LOW.secondary, -2.0)
    ),
}
TOLERANCES = {Dynamics.TWO_BODY: 1e-7, Dynamics.J2: 1e-5}
"""The expansion leaves J2 out of the gravity gradient, which is a thousandth of a small term."""


def expand(conjunction, dynamics):
    encounter, expansion = Encounter(), Expansion()
    assert meet(encounter, conjunction_record(conjunction), oblateness(dynamics)) == Status.WORKING
    expand_encounter(expansion, Tilt(), encounter)
    pull_back(expansion, 0.0, ZERO, oblateness(dynamics))
    return np.array(encounter.axes), expansion.polynomials


def dace_lanes(conjunction, axes, j2):
    shift = 0 * dace.DR[0] + float(orbits.encounter(conjunction, j2=j2).shift)
    for _ in range(4):
        primary = dace.flow(conjunction.primary + dace.VARIABLES[:6], shift, j2=j2)
        secondary = dace.flow(conjunction.secondary + 0 * dace.VARIABLES[:6], shift, j2=j2)
        r, v = np.split(primary - secondary, 2)
        tidal = np.subtract(
            *(orbits.derivative(state, orbits.COAST, j2)[3:] for state in (primary, secondary))
        )
        shift = shift - (r @ v) / (v @ v + r @ tidal)

    # The nominal axes, carried by the least rotation that follows the relative velocity.
    along = v * (v @ v).isrt()
    minor, major = (axis - (along + axes[2]) * ((along @ axis) / (1 + along @ axes[2])) for axis in axes[:2])
    xx, xy, yy = (a @ conjunction.covariance @ b for a, b in ((minor, minor), (minor, major), (major, major)))
    whitened = (minor @ r - xy / yy * (major @ r)) * (xx - xy * xy / yy).isrt()
    return {MINOR: minor @ r, MAJOR: major @ r, SHIFT: shift, METRIC: whitened * xx.cons() ** 0.5}


@pytest.mark.parametrize("dynamics", Dynamics, ids=lambda dynamics: dynamics.name)
@pytest.mark.parametrize("conjunction", CONJUNCTIONS.values(), ids=CONJUNCTIONS)
def test_the_shift_position_and_metric_agree_with_dace(conjunction, dynamics):
    axes, polynomials = expand(conjunction, dynamics)
    units = np.repeat(
        [1.0, 2 * np.pi / orbits.period(conjunction.primary), 0.0], 3
    )  # as an orbit couples them
    for lane, expected in dace_lanes(conjunction, axes, dynamics == Dynamics.J2).items():
        ours, theirs = dace.taylor(polynomials[lane]), dace.derivatives(expected)
        assert ours[0] == pytest.approx(theirs[0], abs=1e-7), lane  # the tolerance on TCA
        for order, scale in ((1, units), (2, np.outer(units, units))):
            error, size = (
                np.abs(terms * scale).max() for terms in (ours[order] - theirs[order], theirs[order])
            )
            assert error < TOLERANCES[dynamics] * size, (lane, order, error / size)


@pytest.mark.parametrize("name", ["crossing", "overtaking", "eccentric"])
def test_the_error_against_a_flown_deviation_is_of_third_order(name):
    conjunction = CONJUNCTIONS[name]
    _, polynomials = expand(conjunction, Dynamics.TWO_BODY)
    errors = []
    for size in (1.0, 0.5):
        deviation = size * np.array([9e3, -14e3, 6e3, 11.0, 7.0, -16.0])
        flown = orbits.encounter(replace(conjunction, primary=conjunction.primary + deviation))
        minor, major, shift = (
            dace.evaluate(polynomials[lane], r=deviation[:3], v=deviation[3:], u=np.zeros(3))
            for lane in (MINOR, MAJOR, SHIFT)
        )
        errors.append(np.array([np.hypot(minor, major) - flown.miss, shift - flown.shift]))
    assert errors[0] / errors[1] == pytest.approx(8, rel=0.1)  # a wrong second order would give 4
