import numpy as np
import pytest

import ground
from ground.planning import array_rows
from tests.support import messages, tables

SETTINGS = ground.Settings(accel=3.75e-4)


@pytest.fixture(scope="module")
def conjunctions(tmp_path_factory):
    path = tmp_path_factory.mktemp("arrays") / "t.csv"
    path.write_text(messages.table(tables.rows(5, 150)))
    return list(ground.read(path))


@pytest.fixture
def given(conjunctions):
    """Four rows that each need a burn."""
    burning = [plan.conjunction for plan in ground.plan_all(conjunctions[:20], SETTINGS) if plan.segments]
    return tables.arrays(burning[:4])


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"miss": 500, "satellite": 2},
        {"lead": 300, "hbr": 9},
        {"pc_model": "curved"},
        {"no_eclipse_thrust": True},
    ],
)
def test_each_row_gets_the_figures_of_its_plan(conjunctions, options, monkeypatch):
    monkeypatch.setattr(array_rows, "BLOCK_ROWS", 64)
    settings = ground.Settings(accel=3.75e-4, **options)
    found, plans = (
        ground.plan_arrays(*tables.arrays(conjunctions), settings),
        list(ground.plan_all(conjunctions, settings)),
    )
    assert found.status.tolist() == [plan.status for plan in plans]
    for name in found._fields[1:-1]:
        part, _, figure = name.partition("_")
        expected = [
            getattr(plan, name) if hasattr(plan, name) else getattr(getattr(plan, part), figure, None)
            for plan in plans
        ]
        np.testing.assert_array_equal(getattr(found, name), np.array(expected, float))
    assert list(found.reasons) == [
        at for at, plan in enumerate(plans) if plan.status in ("rejected", "unsupported")
    ]


@pytest.mark.parametrize(
    ("argument", "place", "value", "cause"),
    [
        (0, (1, 2), np.nan, "not a finite number"),
        (0, 1, 1.0, "inside the Earth"),
        (2, (1, 0, 1), 1e4, "primary_covariances_rtn is not a symmetric"),
        (3, (1, 0, 2), np.nan, "secondary_covariances_rtn is not a symmetric"),
        (3, (1, 1, 1), np.inf, "finite numbers"),
        (3, (1, 1, 1), 4.1e15, "placeholder"),
        (2, 1, 0.0, "all zero"),
        (4, 1, -5.0, "hbr_m is negative"),
        (4, 1, 0.0, "needs a hard-body radius"),
    ],
)
def test_a_bad_row_is_rejected_alone(given, argument, place, value, cause):
    given[argument][place] = value
    found = ground.plan_arrays(*given, SETTINGS)
    assert found.status.tolist() == ["planned", "rejected", "planned", "planned"]
    assert found.reasons[1].startswith("row 1: ") and cause in found.reasons[1]
    assert np.isnan([figures[1] for figures in found[1:-1]]).all()


def test_a_masked_value_is_not_used(given):
    given[4] = np.ma.array(given[4], mask=[0, 0, 1, 0])
    assert list(ground.plan_arrays(*given, SETTINGS).reasons) == [2]


def test_lists_one_radius_and_no_covariances_will_do_for_a_miss_target(given):
    settings = ground.Settings(accel=3.75e-4, miss=5000)
    found = ground.plan_arrays(given[0].tolist(), np.asfortranarray(given[1]), None, None, 10, settings)
    assert found.verified_miss_m == pytest.approx([5000] * 4, rel=0.01)
    assert np.isnan(found.verified_pc).all()
    assert set(ground.plan_arrays(*given[:2], None, None, 10, SETTINGS).status) == {"rejected"}


def test_no_rows_give_empty_arrays(given):
    assert ground.plan_arrays(*(each[:0] for each in given), SETTINGS).delta_v_m_s.shape == (0,)


@pytest.mark.parametrize(
    ("argument", "value", "error", "words"),
    [
        (0, np.ones(6), ValueError, r"primary_states has the shape \(6,\), but needs \(n, 6\)"),
        (1, np.ones((3, 6)), ValueError, r"secondary_states has the shape \(3, 6\), but needs \(4, 6\)"),
        (1, [[1, 2], [3]], ValueError, "secondary_states has rows of different lengths"),
        (2, np.ones((4, 6, 6)), ValueError, r"primary_covariances_rtn .* needs \(4, 3, 3\)"),
        (3, None, ValueError, "give both, or neither"),
        (4, np.ones((4, 1)), ValueError, r"hbr_m .* needs \(4,\)"),
        (4, "20", TypeError, "hbr_m must be an array of real numbers, not str"),
        (0, None, TypeError, "primary_states must be an array of real numbers, not None"),
    ],
)
def test_a_wrong_argument_is_named(given, argument, value, error, words):
    given[argument] = value
    with pytest.raises(error, match=words):
        ground.plan_arrays(*given, SETTINGS)
