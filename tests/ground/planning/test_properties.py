"""Seeded scenes in each regime and under each constraint, against the independent oracles."""

import numpy as np
import pytest

from tests.support import optimum, orbits, scenes

SEEDS = range(2)
pytestmark = [
    pytest.mark.parametrize("constraint", scenes.CONSTRAINTS),
    pytest.mark.parametrize("regime", scenes.REGIMES),
    pytest.mark.parametrize("seed", SEEDS),
]


def assert_flyable(scene, plan):
    """Safe when flown, at any thrust within the margin, and within the constraints."""
    settings, margin = scene.settings, scene.settings.get("thrust_margin", 0)
    for scale in {1 - margin, 1, 1 + margin}:
        flown = orbits.encounter(
            scene.conjunction, plan.segments, scale * settings["accel"], settings["dynamics"] == "j2"
        )
        assert flown.miss >= settings.get("miss", 0)
        assert "pc" not in settings or flown.pc <= settings["pc"]
    for start, end, _ in plan.segments:
        assert start < end <= 0
        assert not any(start < -late and -early < end for early, late in scene.windows)
    directions = {direction for _, _, direction in plan.segments}
    assert all(np.linalg.norm(direction) == pytest.approx(1, abs=1e-12) for direction in directions)
    if settings.get("attitude", "free") != "free":
        assert len(directions) <= 1
    if settings.get("attitude") == "tangential":
        assert directions <= {(0, 1, 0), (0, -1, 0)}


def oracle(scene, lead, solve):
    settings, margin = scene.settings, scene.settings.get("thrust_margin", 0)
    accel, j2 = settings["accel"] * (1 - margin), settings["dynamics"] == "j2"
    linear = optimum.linearise(scene.conjunction, accel, lead, scene.windows, j2)
    unsafe = optimum.Unsafe(linear, settings.get("miss"), settings.get("pc"))
    return solve(linear, unsafe, settings.get("attitude", "free"), 2 * margin / (1 - margin))


def test_the_optimal_burn_is_safe_and_none_starts_later(seed, regime, constraint):
    scene = scenes.scene(seed, regime, constraint)
    plan, greedy = scene.plan(), scene.plan(method="greedy")
    if plan.status == "unreachable":
        assert greedy.status == "unreachable"
        assert oracle(scene, 7.9 * orbits.period(scene.conjunction.primary), optimum.least_time) == np.inf
        return
    assert plan.status in ("planned", "safe")
    assert_flyable(scene, plan)
    assert_flyable(scene, greedy)
    assert plan.lead_time_s <= greedy.lead_time_s * (1 + 3e-4)  # a burn may overshoot by 2e-4
    if plan.status == "planned":
        assert plan.lead_time_s <= 1.01 * oracle(scene, plan.lead_time_s, optimum.least_time) + 5


def test_the_least_fuel_burn_is_safe_and_none_is_cheaper(seed, regime, constraint):
    scene = scenes.scene(seed, regime, constraint)
    lead = min(max(3 * scene.plan().lead_time_s, 600), 8 * orbits.period(scene.conjunction.primary) - 1)
    plan = scene.plan(method="fuel", lead=lead)
    best_s = oracle(scene, lead, optimum.least_burn_time)
    if plan.status == "unreachable":
        assert best_s == np.inf
        return
    assert_flyable(scene, plan)
    assert plan.lead_time_s <= lead
    assert plan.delta_v_m_s <= 1.01 * scene.settings["accel"] * best_s + 4e-4


def test_turning_the_scene_about_the_pole_changes_nothing(seed, regime, constraint):
    scene = scenes.scene(seed, regime, constraint)
    for method in ({"method": "optimal"}, {"method": "greedy"}, {"method": "fuel", "lead": 40_000}):
        plan, other = scene.plan(**method), scene.plan(scenes.turned(scene.conjunction, 137), **method)
        assert other.status == plan.status
        assert other.lead_time_s == pytest.approx(plan.lead_time_s, rel=2e-4)
        assert other.delta_v_m_s == pytest.approx(plan.delta_v_m_s, rel=2e-4)
