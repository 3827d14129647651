"""Every polynomial operation against DACE, on random coefficients."""

import numpy as np
import pytest

from flight.numerics.polynomial import (
    Kick,
    Poly,
    drift_curvature,
    inverse_root,
    kick_curvature,
    linear,
    plus,
    reciprocal,
    times,
)
from flight.numerics.vectors import Vec3, full
from tests.support.dace import DR, DV, derivatives, evaluate
from tests.support.kernel import random_value


@pytest.fixture(params=range(3))
def draw(request):
    generator = np.random.default_rng(request.param)
    return lambda kind: random_value(kind, generator)


def assert_same(ours, theirs):
    """Only rounding may differ: the coefficients are of order one."""
    for got, expected in zip(derivatives(ours), derivatives(theirs), strict=True):
        np.testing.assert_allclose(got, expected, rtol=1e-13, atol=1e-13)


def test_sums_and_multiples_agree(draw):
    a, b = draw(Poly), draw(Poly)
    assert_same(evaluate(plus(a - 2.5 * b, 4.0)), evaluate(a) - 2.5 * evaluate(b) + 4.0)


def test_a_linear_polynomial_has_no_curvature(draw):
    r, v = draw(Vec3), draw(Vec3)
    assert_same(evaluate(linear(3.0, r, v)), DR @ np.array(r) + DV @ np.array(v) + 3.0)


def test_the_product_agrees(draw):
    a, b = draw(Poly), draw(Poly)
    assert_same(evaluate(times(a, b)), evaluate(a) * evaluate(b))


@pytest.mark.parametrize("constant", [-0.7, 1.9])
def test_the_reciprocal_agrees(draw, constant):
    p = draw(Poly)._replace(c=constant)
    assert_same(evaluate(reciprocal(p)), 1 / evaluate(p))


def test_the_inverse_root_agrees(draw):
    p = draw(Poly)._replace(c=0.7)
    assert_same(evaluate(inverse_root(p)), evaluate(p).isrt())


def assert_same_curvature(ours, theirs):
    np.testing.assert_allclose(derivatives(ours)[2], derivatives(theirs)[2], rtol=1e-13, atol=1e-13)


def test_a_drift_is_a_composition(draw):
    p = draw(Poly)
    assert_same_curvature(evaluate(drift_curvature(p, 1.3)), evaluate(p, r=DR + 1.3 * DV))


def test_a_kick_is_a_composition(draw):
    p, k = draw(Poly), draw(Kick)
    slope, *bends = (np.array(full(matrix)) for matrix in k)
    kicked = DV + slope @ DR + np.array([0.5 * (DR @ bend @ DR) for bend in bends], dtype=object)
    assert_same_curvature(evaluate(kick_curvature(p, k, p.v)), evaluate(p, v=kicked))
