"""The curved-orbit oracles, against closed forms, published values and one another."""

import csv
from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from scipy.stats import ncx2, norm

from tests.support import families, hall, monte_carlo, orbits, slow_optimum
from tests.support.public import public_data

ACCEL = 3.75e-4


def round_clouds(conjunction, sigma_m, sigma_m_s=1e-4):
    """Each object has half of a spherical covariance."""
    half = np.diag(np.repeat([sigma_m, sigma_m_s], 3) ** 2 / 2)
    states = np.array([conjunction.primary, conjunction.secondary])
    return families.Case("round", states, np.array([half, half]), conjunction.hbr)


@pytest.mark.parametrize("state", orbits.ORBITS.values(), ids=orbits.ORBITS)
def test_elements_move_as_the_integrator_does(state):
    later = hall.states_of(hall.elements_of(state), 4000.0)
    assert later == pytest.approx(orbits.propagate(state, 4000.0), abs=1e-4)


@pytest.mark.parametrize("orbit", orbits.ORBITS)
@pytest.mark.parametrize(("miss", "sigma"), [(0, 30), (50, 30), (180, 30), (12, 1)])
def test_a_fast_pass_of_round_clouds_has_the_noncentral_chi_square_probability(orbit, miss, sigma):
    case = round_clouds(orbits.crossing(orbits.ORBITS[orbit], miss=(miss, 0), hbr=10), sigma)
    assert hall.collisions(case) == pytest.approx(
        ncx2.cdf((10 / sigma) ** 2, 2, (miss / sigma) ** 2), rel=2e-3
    )


def test_a_small_sphere_meets_the_density_at_the_relative_speed():
    case = round_clouds(orbits.crossing(orbits.ORBITS["low"], miss=(40, 0), hbr=0.01), 50)
    along = np.array([-100.0, 0.0, 30.0])
    density = norm.pdf(along, scale=50) * norm.pdf(40, scale=50) * norm.pdf(0, scale=50)
    assert hall.rates(case, along / case.speed) == pytest.approx(density * pi * 1e-4 * case.speed, rel=2e-3)


def test_a_cloud_at_rest_enters_as_a_gas_effuses():
    covariance = np.diag(np.repeat([20.0, 0.01], 3) ** 2)
    density = norm.pdf(5, scale=20) * norm.pdf(0, scale=20) ** 2
    rate = hall.flux(np.zeros((1, 6)), covariance[None], 5.0)[0]
    assert rate == pytest.approx(4 * pi * 25 * density * 0.01 / sqrt(2 * pi), rel=1e-6)


@pytest.mark.parametrize("j2", [False, True])
def test_after_a_burn_a_fast_pass_is_the_straight_line_encounter(j2):
    case = round_clouds(orbits.crossing(orbits.ORBITS["low"]), 60)
    burn = [(-700.0, -400.0, (0, 1, 0)), (-300.0, 0.0, (0.6, 0, 0.8))]
    straight = orbits.encounter(case.straight, burn, ACCEL, j2)
    assert hall.collisions(case, burn, ACCEL, j2) == pytest.approx(straight.pc, rel=2e-3)
    assert hall.least_distance(case, burn, ACCEL, j2) == pytest.approx(
        (straight.miss, straight.shift), abs=1e-3
    )


def test_the_least_distance_is_found_far_from_tca():
    primary = orbits.ORBITS["equatorial"]
    secondary = primary + np.r_[7 * orbits.rtn(primary)[0], 2 * orbits.rtn(primary)[2]]
    states = np.array([orbits.propagate(state, 1000.0) for state in (primary, secondary)])
    case = families.Case("earlier", states, np.zeros((2, 6, 6)), 1.0)
    assert hall.least_distance(case) == pytest.approx((7, -1000), abs=1e-3)


def test_the_quadrature_resolves_a_peak_that_ignition_cuts_short():
    case, burn = families.case("creeping", 1), [(-20000.0, 0.0, (0.6, 0.8, 0))]
    times = np.linspace(-hall.half_window(case), -17000, 1500)
    dense = np.trapezoid(hall.rates(case, times, burn, ACCEL), times)
    assert hall.collisions(case, burn, ACCEL) == pytest.approx(dense, rel=3e-3)


def test_real_events_have_the_probability_that_cara_published():
    folder = public_data() / "cdm"
    with open(folder / "expected.csv", newline="") as table:
        rows = [row for row in csv.DictReader(table) if row["pc_3d"]]
    assert rows
    for row in rows:
        case = replace(families.read(folder / row["file"]), hbr=float(row["hbr_m"]))
        assert hall.collisions(case) == pytest.approx(float(row["pc_3d"]), rel=5e-3, abs=0), row["file"]


@pytest.mark.parametrize("family", families.FAMILIES)
def test_a_family_is_dangerous_at_its_closest_approach_and_survives_its_message(family, tmp_path):
    case = families.case(family, 0)
    relative = case.states[0] - case.states[1]
    assert relative[:3] @ relative[3:] / case.speed == pytest.approx(0, abs=1e-3)
    assert hall.collisions(case) > families.DANGER[0]
    again = families.read(families.write(case, tmp_path))
    assert hall.collisions(again) == pytest.approx(hall.collisions(case), rel=1e-4)


def test_a_bent_cloud_can_hide_from_the_straight_line_or_be_met_twice():
    hidden = families.case("bent", 3)
    assert orbits.encounter(hidden.straight).pc < families.TARGET_PC < hall.collisions(hidden)
    assert len(hall.history(families.case("bent", 1)).peaks()) == 2


def test_marginal_cases_lie_either_side_of_the_target():
    above, below = (
        hall.collisions(families.case("overtaking", seed)) / families.TARGET_PC for seed in (4, 9)
    )
    assert 0.6 < below < 0.95 < 1.05 < above < 1.6


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("family", "seed", "burn", "accel"),
    [
        ("creeping", 0, [(-2500.0, -900.0, (0, 1, 0)), (-900.0, 200.0, (0.6, 0, 0.8))], 5e-6),
        ("creeping", 1, [(-9000.0, 0.0, (1, 0, 0))], 1e-6),
        ("formation", 1, [(-1400.0, 0.0, (0, 1, 0))], 2e-5),
        ("head_on", 0, [(-300.0, 0.0, (1, 0, 0))], ACCEL),
    ],
)
def test_sampled_pairs_collide_as_often_as_the_flux_says(family, seed, burn, accel):
    case = families.case(family, seed)
    before, after = (monte_carlo.count(case, each, accel, True, samples=200_000) for each in ((), burn))
    assert before.collisions == pytest.approx(hall.collisions(case), abs=3.5 * before.error)
    assert after.collisions == pytest.approx(hall.collisions(case, burn, accel, True), abs=3.5 * after.error)
    assert after.pairs > 30
    assert abs(before.collisions - after.collisions) > 5 * before.error


@pytest.mark.heavy
@pytest.mark.rare
def test_the_least_lead_of_a_brief_burn_is_that_of_free_flight():
    """Over a small part of an orbit the burn moves the satellite a·t²/2, best straight away."""
    case = round_clouds(orbits.crossing(orbits.ORBITS["geostationary"], 2.5, miss=(20, 0), hbr=10), 15)
    misses = np.linspace(20, 120, 2000)
    needed = misses[np.argmax(ncx2.cdf((10 / 15) ** 2, 2, (misses / 15) ** 2) < 1e-6)]
    lead = slow_optimum.least_lead(case, ACCEL).lead
    assert lead == pytest.approx(sqrt(2 * (needed - 20) / ACCEL), rel=5e-3)


@pytest.mark.heavy
@pytest.mark.rare
def test_the_optimum_of_several_peaks_is_safe_and_does_not_depend_on_the_starts():
    case = families.case("formation", 1)
    first, second = (slow_optimum.least_lead(case, ACCEL, seed=seed) for seed in (0, 1))
    assert hall.collisions(case, first.segments, ACCEL) <= 1e-6
    assert first.lead == pytest.approx(second.lead, rel=0.01)


def test_a_safe_encounter_needs_no_lead():
    assert slow_optimum.least_lead(families.case("geostationary", 9), ACCEL).lead == 0
