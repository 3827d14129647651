"""The 2,170 ESA conjunctions against reference.csv and the paper's figures."""

import json
import subprocess
import sys
from functools import cache

import numpy as np
import pytest

import ground
from tests.support.public import public_data

ACCEL = 3.75e-4
TARGETS = {"miss": {"miss": 2000}, "chan": {"pc": 1e-6, "pc_model": "chan"}, "pc": {"pc": 1e-6}}


def table():
    return public_data() / "esa" / "conjunctions.csv"


def reference(column):
    return np.genfromtxt(public_data() / "esa" / "reference.csv", delimiter=",", names=True)[column]


@cache
def plans(target, method, dynamics="two-body", **more):
    lead = {"lead": 9000} if method == "fuel" else {}
    settings = ground.Settings(
        accel=ACCEL, method=method, dynamics=dynamics, **TARGETS[target], **lead, **more
    )
    return list(ground.plan_all(ground.read([table()]), settings))


def column(plans, name):
    return np.array([getattr(plan, name) for plan in plans])


def test_the_probability_before_any_burn():
    pcs = [plan.before.pc for plan in plans("miss", "greedy")]
    np.testing.assert_allclose(pcs, reference("pc"), rtol=1e-6)


@pytest.mark.parametrize("target", ["miss", "chan"])
def test_greedy_lead_times_match_the_reference(target):
    expected = reference(f"greedy_{target}_s")
    error = abs(column(plans(target, "greedy"), "lead_time_s") - expected)
    assert np.mean(error <= 0.002 * expected + 1) >= 0.99
    assert np.all(error <= 0.01 * expected + 5)


@pytest.mark.parametrize(("target", "paper_m_s"), [("miss", 0.847), ("chan", 0.293)])
def test_whole_intervals_give_the_papers_mean_delta_v(target, paper_m_s):
    assert column(plans(target, "greedy", no_refine=True), "delta_v_m_s").mean() == pytest.approx(
        paper_m_s, abs=0.002
    )


@pytest.mark.parametrize(("target", "metric", "paper"), [("miss", "miss_m", 4e-4), ("chan", "smd", 1.5e-3)])
def test_predictions_are_as_good_as_the_papers(target, metric, paper):
    pairs = [(plan.predicted, plan.verified) for plan in plans(target, "greedy")]
    errors = [abs(getattr(predicted, metric) / getattr(flown, metric) - 1) for predicted, flown in pairs]
    assert 0 < np.percentile(errors, 99.7) < paper
    assert (
        np.percentile([abs(predicted.tca_shift_s - flown.tca_shift_s) for predicted, flown in pairs], 99)
        < 1e-3
    )


@pytest.mark.parametrize("target", ["miss", "pc"])
def test_optimal_lead_times_are_no_longer_than_the_reference(target):
    expected = reference(f"optimal_{target}_s")
    allowances = (column(plans(target, "optimal"), "lead_time_s") - expected) / (0.002 * expected + 1)
    assert np.mean(allowances <= 1) >= 0.99
    assert allowances.max() <= 5


@pytest.mark.parametrize("target", ["miss", "pc"])
def test_least_fuel_costs_no_more_than_the_reference(target):
    expected = reference(f"fuel_{target}_m_s")
    allowances = (column(plans(target, "fuel"), "delta_v_m_s") - expected) / (0.01 * expected + 4e-4)
    assert np.mean(allowances <= 1) >= 0.99
    assert allowances.max() <= 5


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("method", "target", "dynamics"),
    [
        ("greedy", "miss", "j2"),
        ("optimal", "miss", "two-body"),
        ("optimal", "pc", "j2"),
        ("fuel", "miss", "j2"),
        ("fuel", "pc", "two-body"),
    ],
)
def test_the_independent_judge_finds_no_fault(tmp_path, method, target, dynamics):
    judge = public_data().parent / "tools" / "judge.py"
    if not judge.exists():
        pytest.skip("needs tools/judge.py beside the public data")
    printed = tmp_path / "plans.jsonl"
    printed.write_text("".join(json.dumps(plan.as_dict()) + "\n" for plan in plans(target, method, dynamics)))
    flags = ["--accel", ACCEL, f"--{target}", TARGETS[target][target], "--dynamics", dynamics]
    verdict = subprocess.run(
        [sys.executable, judge, table(), printed, *map(str, flags)], capture_output=True, text=True
    )
    assert verdict.stdout.strip() == "2170 of 2170 rows planned or safe, 0 faults"
