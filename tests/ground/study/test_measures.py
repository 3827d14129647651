"""The study's figures against single plans and closed forms."""

from dataclasses import replace

import numpy as np
import pytest

import ground
from ground.study import measures, paper
from ground.study.trials import Study
from tests.support.messages import kvn_message

ACCEL = 3.75e-4
BURNING = "near", "nearer", "below", "centred", "geostationary", "eccentric"


def studied(path, **parameters):
    study = Study(**parameters)
    list(study.run(list(ground.read([path]))))
    return study


@pytest.fixture(scope="module")
def study(table_of):
    return studied(table_of(*BURNING, "far", "slow", "broken"))


def test_every_row_is_counted_once(study):
    for campaign in study.campaigns:
        assert tuple(trial.whole.id for trial in campaign.trials) == BURNING
        assert [plan.id for plan in campaign.safe] == ["far"]
        assert [plan.status for plan in campaign.left_out] == ["unsupported", "rejected"]


@pytest.mark.parametrize(("name", "target"), [("miss", {"miss": 2000}), ("chan", {"pc_model": "chan"})])
def test_the_figures_are_those_of_single_plans(study, table_of, name, target):
    campaign = getattr(study, name)
    for index, row in enumerate(ground.read([table_of(*BURNING)])):
        settings = ground.Settings(accel=ACCEL, dynamics="two-body", **target)
        whole = ground.plan(row, replace(settings, method="greedy", no_refine=True))
        refined = ground.plan(row, replace(settings, method="greedy"))
        optimal = ground.plan(row, settings)
        fuel = ground.plan(row, replace(settings, method="fuel", lead=whole.lead_time_s))
        assert measures.delta_v_m_s(campaign, "whole")[index] == pytest.approx(ACCEL * whole.lead_time_s)
        assert measures.gap(campaign, "refined")[index] == 1 - optimal.lead_time_s / refined.lead_time_s
        assert measures.fuel_saving(campaign)[index] == 1 - fuel.delta_v_m_s / whole.delta_v_m_s
        assert measures.shift_s(campaign)[index] == abs(whole.verified.tca_shift_s)

        trial = campaign.trials[index]
        assert len(trial.errors) == pytest.approx(120 * whole.lead_time_s / whole.period_s)
        np.testing.assert_array_equal(trial.directions[0], np.abs(whole.segments[-1].direction_rtn))
        np.testing.assert_array_equal(trial.directions[-1], np.abs(whole.segments[0].direction_rtn))
        ratio = getattr(whole.predicted, campaign.metric) / getattr(whole.verified, campaign.metric)
        assert trial.errors[-1] == pytest.approx(abs(1 - ratio), rel=0.01, abs=5e-9)


def test_thrust_that_widens_a_radial_miss_follows_hills_equations(table_of):
    """An impulse an angle θ before TCA raises the orbit there by sin θ (R) and 2(1 − cos θ) (T)."""
    orbits, mean, deviation = measures.steering(studied(table_of("near"), accel=0.01, miss=200).miss)
    angles = 2 * np.pi * orbits
    gains = np.column_stack([np.sin(angles), 2 * (1 - np.cos(angles)), 0 * angles])
    assert len(orbits) >= 3
    np.testing.assert_allclose(mean, gains / np.linalg.norm(gains, axis=1, keepdims=True), atol=0.02)
    assert not deviation.any()


def test_statistics_end_where_too_few_burns_are_left():
    stacked = measures.by_node([np.ones(2)] * 197 + [np.ones(3), np.ones(4), np.ones(90)])
    assert np.nansum(stacked, axis=0).tolist() == [200, 200, 3, 2]


def test_planning_on_the_exact_probability_reaches_it(study):
    np.testing.assert_allclose(measures.exact_pc(study.exact), [1e-6] * len(BURNING), rtol=0.01)


def test_a_message_is_studied_as_a_row_however_late_it_came(tmp_path, study):
    (path := tmp_path / "late.cdm").write_text(kvn_message(created="2027-01-05T11:59:00.000"))
    (trial,) = studied(path).miss.trials
    assert trial.whole.lead_time_s == pytest.approx(study.miss.trials[0].whole.lead_time_s)


def test_a_table_is_known_by_its_numbers(table_of):
    path = table_of("near", "below")
    (copy := path.with_name("copy.csv")).write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    first, same, other = (paper.digest(ground.read([p])) for p in (path, copy, table_of("near", "nearer")))
    assert first == same != other
