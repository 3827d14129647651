"""The disc integral against adaptive quadrature and closed forms, and Chan against his series."""

import math

import mpmath
import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import ncx2

from flight.numerics.vectors import Vec2
from flight.risk.probability import Disc, _by_quadrature, chan, disc_integral
from tests.support.orbits import disc_probability

TOLERANCE = 1e-6
"""Relative, however small the probability: far below the margin that a plan keeps from its target."""
DISCS = {
    "small": Disc(1.0, 300.0, 2000.0),
    "typical": Disc(10.0, 25.0, 400.0),
    "round": Disc(10.0, 10.0, 10.0),
    "wider than the thin axis": Disc(20.0, 0.02, 50.0),
    "wider than both axes": Disc(50.0, 0.1, 0.4),
    "ratio 10,000": Disc(10.0, 5.0, 5e4),
    "wide, ratio 10,000": Disc(30.0, 0.003, 30.0),
}
each_disc = pytest.mark.parametrize("disc", DISCS.values(), ids=DISCS)


def exact(position, disc):
    return disc_probability(position, disc[1:], disc.radius_m)


def position_with(pc, angle, disc):
    """A position of about this probability, on a ray through the disc widened by a sigma."""
    ray = Vec2(math.cos(angle) * (disc[0] + disc[1]), math.sin(angle) * (disc[0] + disc[2]))
    return ray * brentq(
        lambda scale: disc_integral(scale * ray, disc).log_pc - math.log(pc), 0, 20, rtol=1e-6
    )


def log_gradient(function, position, disc):
    """Central differences, in steps of 1e-4 sigma, which are good to 1e-7 of a sigma's slope."""
    steps = Vec2(1e-4 * disc.sigma_minor_m, 0.0), Vec2(0.0, 1e-4 * disc.sigma_major_m)
    return np.array(
        [math.log(function(position + s, disc) / function(position - s, disc)) / (2 * sum(s)) for s in steps]
    )


def assert_matches(risk, oracle, position, disc):
    expected = oracle(position, disc)
    assert risk.pc == pytest.approx(expected, rel=TOLERANCE, abs=0)
    assert risk.log_pc == pytest.approx(math.log(expected), abs=TOLERANCE)
    slope = log_gradient(oracle, position, disc) * disc[1:]
    assert np.multiply(risk.gradient, disc[1:]) == pytest.approx(slope, abs=TOLERANCE * max(*abs(slope), 1))


@each_disc
@pytest.mark.parametrize("pc", [1e-7, 1e-15, 1e-30])
def test_the_integral_and_its_gradient_agree_with_quadrature(disc, pc):
    for angle in (0.0, 0.3, math.pi / 2, 2.3, 3.9, 4.9):
        position = position_with(pc, angle, disc)
        assert_matches(disc_integral(position, disc), exact, position, disc)


@each_disc
@pytest.mark.parametrize("share", [0.0, 0.5, 0.999, 1.0])
def test_the_integral_holds_for_a_mean_inside_the_disc(disc, share):
    position = Vec2(0.8, -0.6) * (share * disc.radius_m)
    assert_matches(disc_integral(position, disc), exact, position, disc)


@pytest.mark.parametrize(("radius", "distance"), [(0.01, 3), (1, 0), (3, 12), (40, 47)])
def test_a_round_covariance_gives_the_noncentral_chi_square(radius, distance):
    risk = disc_integral(Vec2(0.6, 0.8) * distance, Disc(radius, 1.0, 1.0))
    assert risk.pc == pytest.approx(ncx2.cdf(radius**2, 2, distance**2), rel=TOLERANCE, abs=0)


@each_disc
@pytest.mark.parametrize("position", [Vec2(1e9, 0.0), Vec2(0.0, 1e9), Vec2(-1e7, 1e7)])
def test_a_distant_miss_has_no_probability_and_no_nan(disc, position):
    risk = disc_integral(position, disc)
    assert risk.pc == 0.0
    assert np.isfinite([risk.log_pc, *risk.gradient]).all()


def chan_series(position, disc):
    """e^(−v/2) Σ (v/2)^m/m! · (1 − e^(−u/2) Σ_(k≤m) (u/2)^k/k!), with digits to spare for the subtraction."""
    with mpmath.workdps(80):
        u = mpmath.mpf(disc.radius_m**2 / (disc.sigma_minor_m * disc.sigma_major_m))
        v = mpmath.mpf((position.x / disc.sigma_minor_m) ** 2 + (position.y / disc.sigma_major_m) ** 2)
        total, inner, outer_term, inner_term = 0, 0, mpmath.exp(-v / 2), mpmath.exp(-u / 2)
        for m in range(1, 400):
            inner += inner_term
            total += outer_term * (1 - inner)
            outer_term, inner_term = outer_term * v / (2 * m), inner_term * u / (2 * m)
        return float(total)


@pytest.mark.parametrize("name", ["small", "typical", "round", "wider than the thin axis"])
@pytest.mark.parametrize("sigmas", [0.0, 1.0, 5.0, 11.0])
def test_chan_and_his_gradient_agree_with_his_series(name, sigmas):
    disc = DISCS[name]
    position = Vec2(-0.6 * disc.sigma_minor_m, 0.8 * disc.sigma_major_m) * sigmas
    assert_matches(chan(position, disc), chan_series, position, disc)


def test_the_series_and_the_quadrature_agree_wherever_either_may_be_used():
    random = np.random.default_rng(0)
    for _ in range(300):
        disc = Disc(8 * random.random() ** 3, 1.0, 10 ** random.uniform(0, 4))
        angle, sigmas = random.uniform(0, 7), 20 * random.random() ** random.choice([0.1, 2])
        position = Vec2(math.cos(angle), disc.sigma_major_m * math.sin(angle)) * sigmas
        ours, theirs = disc_integral(position, disc), _by_quadrature(position, disc)
        assert ours.pc == pytest.approx(theirs.pc, rel=2e-7, abs=0)
        assert tuple(ours.gradient) == pytest.approx(tuple(theirs.gradient), rel=1e-5, abs=1e-7)
