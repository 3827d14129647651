"""The library-free functions against libm and mpmath. Tolerances are a few roundings unless stated."""

import math

import mpmath
import numpy as np
import pytest

from flight.numerics.elementary import (
    ERFCX_LIMIT,
    MIN_EXPONENT,
    angle_of,
    arctangent,
    clamp,
    erfcx,
    exp,
    heading,
    log,
    rotation,
)
from flight.numerics.vectors import Vec2


def assert_agree(function, oracle, points, **tolerance):
    points = [float(x) for x in points]
    np.testing.assert_allclose([function(x) for x in points], [oracle(x) for x in points], **tolerance)


def test_exp_is_accurate_over_its_whole_range():
    assert_agree(exp, math.exp, [*np.linspace(-699.9, 700, 3001), *np.linspace(-1, 1, 501)], rtol=7e-16)


@pytest.mark.parametrize("x", [MIN_EXPONENT, -710.0, -1e5, -1e300, -math.inf])
def test_exp_underflows_to_zero(x):
    assert exp(x) == 0.0


def test_log_is_accurate_over_its_whole_range_and_near_one():
    near_one = 1 + np.outer([-1, 1], np.geomspace(1e-15, 0.5, 300)).ravel()
    assert_agree(log, math.log, [*np.geomspace(1e-307, 1e307, 2001), *near_one, 1, math.sqrt(2)], rtol=7e-16)


def test_erfcx_is_accurate_up_to_its_limit():
    def exact(x):
        with mpmath.workdps(30):
            return float(mpmath.exp(mpmath.mpf(x) ** 2) * mpmath.erfc(x))

    # The fit's own error; the disc integral subtracts two of these and needs what is left.
    assert_agree(erfcx, exact, [*np.linspace(0, ERFCX_LIMIT, 400), *np.geomspace(1e-12, 1, 100)], rtol=1e-14)


@pytest.mark.parametrize("x", [29.0, 1e200, math.inf])
def test_erfcx_stays_finite_beyond_its_limit(x):
    assert erfcx(x) == erfcx(ERFCX_LIMIT)


def test_heading_is_the_cosine_and_sine():
    # Four doublings multiply the series' rounding by 16.
    assert_agree(heading, lambda a: (math.cos(a), math.sin(a)), np.linspace(-7, 7, 2001), rtol=0, atol=1e-14)


def test_arctangent_covers_the_first_quadrant():
    tangents = [0, *np.geomspace(1e-30, 1e30, 601), *np.linspace(0, 5, 500)]
    assert_agree(lambda y: arctangent(3 * y, 3.0), math.atan, tangents, rtol=1e-15)
    assert arctangent(2.0, 0.0) == math.pi / 2


@pytest.mark.parametrize(("x", "held"), [(0.0, 1.0), (1.5, 1.5), (math.inf, 2.0), (math.nan, 1.0)])
def test_clamp_never_leaves_its_range(x, held):
    assert clamp(x, 1.0, 2.0) == held


def test_a_rotation_is_the_cosine_and_sine_of_any_angle():
    small = np.outer([-1, 1], np.geomspace(1e-12, 1, 300)).ravel()
    for angles, tolerance in (
        ([0, *small, *np.linspace(-7, 7, 1001)], 4e-15),
        (np.linspace(-1e4, 1e4, 999), 3e-12),
    ):
        assert_agree(rotation, lambda x: (math.cos(x), math.sin(x)), angles, rtol=0, atol=tolerance)
    assert_agree(lambda x: rotation(x).y, math.sin, small, rtol=1e-14)


@pytest.mark.parametrize("length", [1e-9, 1.0, 1e9])
def test_the_angle_of_a_vector_is_atan2_all_the_way_round(length):
    on_axes = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0), (1.0, 1.0), (-1.0, -1.0)]
    for x, y in on_axes + [(math.cos(angle), math.sin(angle)) for angle in np.linspace(-3.14, 3.14, 999)]:
        assert angle_of(Vec2(length * x, length * y)) == pytest.approx(math.atan2(y, x), abs=2e-15)
