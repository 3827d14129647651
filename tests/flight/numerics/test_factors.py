"""The 3×3 factorisations against numpy."""

import numpy as np
import pytest

from flight.numerics.factors import cholesky, eigen, solve, whiten
from flight.numerics.vectors import Sym3, Vec3


def turned(values, seed):
    axes = np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))[0]
    matrix = axes @ np.diag(values) @ axes.T
    return (matrix + matrix.T) / 2


def packed(matrix):
    return Sym3(*matrix[np.triu_indices(3)].tolist())


@pytest.mark.parametrize("values", [(1, 2, 3), (5, 5, 5), (1, 1e4, 1e12)])
def test_cholesky_whitens_and_solves(values):
    tolerance = 1e-14 * max(values) / min(values)
    for seed in range(10):
        matrix, vector = turned(values, seed), Vec3(1.0, -2.0, 0.5)
        factor = cholesky(packed(matrix))
        for found, expected in (
            (whiten(factor, vector), np.linalg.solve(np.linalg.cholesky(matrix), vector)),
            (solve(factor, vector), np.linalg.solve(matrix, vector)),
        ):
            assert found == pytest.approx(expected, abs=tolerance * np.linalg.norm(expected))


@pytest.mark.parametrize("diagonal", [(0, 1, 1), (1, -1, 1), (1, 1, 0), (1, 1, -1), (1, np.nan, 1)])
def test_cholesky_marks_a_matrix_that_is_not_positive_definite(diagonal):
    assert cholesky(packed(np.diag(np.array(diagonal, float)))).z == 0


@pytest.mark.parametrize("values", [(1, 2, 3), (5, 5, 5), (2, 2, 7), (-3, 0, 4), (0, 0, 0), (1, 1e4, 1e12)])
def test_eigenvalues_ascend_and_their_axes_rebuild_the_matrix(values):
    for matrix in (np.diag(np.array(values[::-1], float)), *(turned(values, seed) for seed in range(20))):
        found, axes = map(np.array, eigen(packed(matrix)))
        assert found == pytest.approx(np.linalg.eigvalsh(matrix), abs=1e-14 * max(values))
        assert axes @ axes.T == pytest.approx(np.eye(3), abs=1e-14)
        assert axes.T @ np.diag(found) @ axes == pytest.approx(matrix, abs=1e-12 * max(values))
