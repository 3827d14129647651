"""The fitted contour against the probability that it stands for."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import ncx2

from flight.numerics.vectors import Vec2
from flight.risk.conjunction import PcModel
from flight.risk.probability import Disc, disc_integral
from flight.risk.region import Region, contour_clearance2, contour_normal, fit_contour, half_widths_m
from tests.support.orbits import disc_probability

SMOOTH = {
    "ellipse": Disc(2.0, 100.0, 900.0),
    "typical": Disc(10.0, 25.0, 400.0),
    "circle": Disc(50.0, 0.1, 0.4),
}
CORNERED = {"stadium": Disc(20.0, 0.2, 200.0), "rounded box": Disc(20.0, 0.05, 5.0)}
DISCS = SMOOTH | CORNERED
each_disc = pytest.mark.parametrize("disc", DISCS.values(), ids=DISCS)
each_level = pytest.mark.parametrize("pc", [1e-5, 1e-12, 1e-30])


def fitted(model, disc, pc):
    region = Region()
    fit_contour(region, model, disc, pc)
    return region


def edge_points(region):
    """Points of clearance one, in all four quadrants and off the knots."""
    width, height = half_widths_m(region)
    rays = (Vec2(width * math.cos(angle), height * math.sin(angle)) for angle in np.arange(0, 6.28, 0.19))
    return [ray * contour_clearance2(region, ray) ** -0.5 for ray in rays]


@each_disc
@each_level
def test_the_true_contour_lies_close_to_the_fit(disc, pc):
    error = 1e-5 if disc in SMOOTH.values() else 3e-3  # the finest cubics round a tight corner
    for point in edge_points(fitted(PcModel.EXACT, disc, pc)):
        inside, outside = (
            disc_probability(scale * point, disc[1:], disc[0]) for scale in (1 - error, 1 + error)
        )
        assert inside > pc > outside


@each_disc
@each_level
def test_chans_contour_is_the_ellipse_of_his_threshold(disc, pc):
    radius, sigma_x, sigma_y = disc
    area = radius**2 / (sigma_x * sigma_y)
    threshold = brentq(lambda smd: ncx2.cdf(area, 2, smd) - pc, 0, (math.sqrt(area) + 13) ** 2)
    for x, y in edge_points(fitted(PcModel.CHAN, disc, pc)):
        # A residual of 1e-3 in ln Pc is squared by the last Newton step.
        assert (x / sigma_x) ** 2 + (y / sigma_y) ** 2 == pytest.approx(threshold, rel=1e-6)


@pytest.mark.parametrize("disc", SMOOTH.values(), ids=SMOOTH)
def test_the_normal_points_down_the_probability(disc):
    region = fitted(PcModel.EXACT, disc, 1e-6)
    for point in edge_points(region):
        normal = complex(*np.multiply(contour_normal(region, point), half_widths_m(region)))
        downhill = complex(*np.multiply(-disc_integral(point, disc).gradient, half_widths_m(region)))
        assert abs(np.angle(normal / downhill)) < 3e-4  # the slope of a 1e-5 ripple along eight arcs


def test_there_is_a_contour_only_below_the_peak_probability():
    disc, peak = Disc(10.0, 100.0, 100.0), -math.expm1(-0.005)
    assert fitted(PcModel.EXACT, disc, 0.999 * peak).has_contour
    assert not fitted(PcModel.EXACT, disc, 1.001 * peak).has_contour
