import csv

import numpy as np
import pytest
from scipy.integrate import dblquad

from ground.api.conjunction import Conjunction, Rejected
from ground.readers import read
from tests.support.public import public_data


def public_cases():
    folder = public_data() / "cdm"
    with open(folder / "expected.csv", newline="", encoding="utf-8") as lines:
        rows = list(csv.DictReader(lines))
    assert rows
    return [(row, *read([folder / row["file"]])) for row in rows]


def encounter_plane(conjunction):
    """The miss vector and combined covariance, across the relative velocity."""
    covariance = np.zeros((3, 3))
    first, second = conjunction.primary, conjunction.secondary
    for body in (first, second):
        normal = np.cross(body.position_m, body.velocity_m_s)
        axes = np.column_stack((body.position_m, np.cross(normal, body.position_m), normal))
        axes /= np.linalg.norm(axes, axis=0)
        covariance += axes @ np.array(body.covariance_rtn)[[[0, 1, 3], [1, 2, 4], [3, 4, 5]]] @ axes.T
    basis = np.linalg.svd([np.subtract(first.velocity_m_s, second.velocity_m_s)])[2][1:]
    return basis @ np.subtract(first.position_m, second.position_m), basis @ covariance @ basis.T


def test_public_files_have_their_expected_outcome_radius_and_miss_distance():
    for row, result in public_cases():
        assert isinstance(result, Rejected if row["expect"] == "rejected" else Conjunction), row["file"]
        if row["hbr_m"]:
            assert result.hbr_m == (None if row["flags"] else float(row["hbr_m"])), row["file"]
        if row["miss_m"]:
            miss_m = np.linalg.norm(encounter_plane(result)[0])
            assert miss_m == pytest.approx(float(row["miss_m"]), abs=0.05), row["file"]


def test_itrf_messages_give_their_expected_pc():
    cases = [(row, result) for row, result in public_cases() if getattr(result, "frame", None) == "ITRF"]
    assert cases
    for row, conjunction in cases:
        miss, covariance = encounter_plane(conjunction)
        inverse = np.linalg.inv(covariance)

        def density(radius, angle, miss=miss, inverse=inverse):
            offset = radius * np.array([np.cos(angle), np.sin(angle)]) - miss
            return radius * np.exp(-offset @ inverse @ offset / 2)

        mass = dblquad(density, 0, 2 * np.pi, 0, conjunction.hbr_m, epsabs=0, epsrel=1e-7)[0]
        pc = mass / (2 * np.pi * np.sqrt(np.linalg.det(covariance)))
        assert pc == pytest.approx(float(row["pc"]), rel=1e-4, abs=0), row["file"]


def test_every_esa_row_gives_its_own_stated_mahalanobis_distance():
    path = public_data() / "esa" / "conjunctions.csv"
    stated = np.loadtxt(path, delimiter=",", skiprows=1)[:, -1]
    planes = map(encounter_plane, read([path]))
    np.testing.assert_allclose([miss @ np.linalg.solve(cov, miss) for miss, cov in planes], stated, rtol=1e-4)
