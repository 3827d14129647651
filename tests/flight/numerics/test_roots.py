"""The bracket, on curves where plain false position would keep one end for hundreds of steps."""

import math

import pytest

from flight.numerics.roots import enclose, guess, narrow


def test_the_first_guess_solves_a_straight_line():
    assert guess(enclose(1.0, -2.0, 5.0, 6.0)) == 2.0


@pytest.mark.parametrize(
    ("function", "low", "high", "root"),
    [
        (lambda x: x * x - 0.08, 0.0, 1.0, 0.08**0.5),
        (lambda x: math.exp(x) - 2, -3.0, 6.0, math.log(2)),
        (math.log, 1e-9, 50.0, 1.0),
        (lambda x: x * x - 1e-4, 0.0, -1.0, -0.01),  # backward in time, as the sweep uses it
    ],
)
def test_a_bracket_keeps_its_root_and_closes_on_it(function, low, high, root):
    bracket = enclose(low, function(low), high, function(high))
    for _ in range(20):
        point = guess(bracket)
        if abs(function(point)) < 1e-14:
            break
        bracket = narrow(bracket, point, function(point))
        assert function(bracket.low) < 0 <= function(bracket.high)
    assert point == pytest.approx(root, abs=1e-12)
