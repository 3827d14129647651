"""Plans by the curved-orbit probability, on seeded families, against oracles that share no code with them."""

import copy
import csv
import pickle
from dataclasses import replace

import numpy as np
import pytest

import ground
from tests.support import families, hall, messages, monte_carlo, orbits, slow_optimum
from tests.support.curved import ACCEL, codes, conjunction_of, planned

TARGET = families.TARGET_PC
TOLERATED = 1.02
SHORT = [("bent", 1), ("bent", 3), ("head_on", 0), ("overtaking", 0), ("eccentric", 1)]
SLOW = [("formation", 1), ("formation", 2), ("formation", 3), ("creeping", 0), ("geostationary", 0)]
CONSTRAINTS = {
    "optimal": {},
    "curved alone": {"pc_model": "curved"},
    "greedy": {"method": "greedy"},
    "fuel": {"method": "fuel", "lead": 30_000},
    "fixed": {"attitude": "fixed"},
    "tangential": {"attitude": "tangential"},
    "window": {"no_thrust": ["500/100"]},
    "margin": {"thrust_margin": 0.1},
    "with a miss": {"pc": TARGET, "miss": 150},
}


def each(cases):
    return pytest.mark.parametrize(("family", "seed"), cases)


def flown_pc(case, plan, thrust=1.0):
    return hall.collisions(case, plan.segments, thrust * ACCEL, True)


@pytest.mark.heavy
@pytest.mark.parametrize("family", families.FAMILIES)
def test_the_probability_is_halls_before_and_after_the_burn(family):
    for seed in range(4):
        case = families.case(family, seed)
        plan = planned(case)
        assert plan.status == "planned", case.id
        assert plan.before.pc_curved == pytest.approx(hall.collisions(case), rel=0.02), case.id
        assert plan.verified.pc_curved == pytest.approx(flown_pc(case, plan), rel=0.02), case.id
        assert max(plan.verified.pc, plan.verified.pc_curved) <= TARGET, case.id
        assert set(codes(plan)) - {"abrupt_turn"} == set(["slow_encounter"] * plan.slow), case.id


@pytest.mark.heavy
@each(SHORT + SLOW)
def test_it_is_halls_down_to_one_in_a_billion(family, seed):
    case = families.case(family, seed)
    plan = planned(case, pc=1e-9, pc_model="curved")
    assert plan.status == "planned"
    assert plan.verified.pc_curved <= 1e-9
    assert plan.verified.pc_curved == pytest.approx(flown_pc(case, plan), rel=0.02, abs=0)


@pytest.mark.heavy
@pytest.mark.parametrize("name", CONSTRAINTS)
@each(SHORT + SLOW)
def test_a_plan_keeps_its_constraints_and_is_safe_by_halls_integral(family, seed, name):
    case, options = families.case(family, seed), CONSTRAINTS[name]
    plan = planned(case, **options)
    assert plan.status == "planned"
    for thrust in (0.9, 1.0, 1.1) if name == "margin" else (1.0,):
        assert flown_pc(case, plan, thrust) <= TOLERATED * TARGET
    if not plan.slow and name != "curved alone":
        assert orbits.encounter(case.straight, plan.segments, ACCEL, True).pc <= 1.001 * TARGET
    directions = {segment.direction_rtn for segment in plan.segments}
    if name == "fixed":
        assert len(directions) == 1
    elif name == "tangential":
        assert directions <= {(0, 1, 0), (0, -1, 0)}
    elif name == "window":
        assert all(end_s <= -500 or start_s >= -100 for start_s, end_s, _ in plan.segments)
    elif name == "fuel":
        assert plan.lead_time_s <= 30_000
        assert plan.delta_v_m_s <= 1.01 * planned(case).delta_v_m_s
    elif name == "with a miss":
        assert hall.least_distance(case, plan.segments, ACCEL, True)[0] >= 149.99


@each([("overtaking", 4), ("overtaking", 9), ("geostationary", 4), ("geostationary", 9)])
def test_a_marginal_case_burns_only_if_it_is_above_the_target(family, seed):
    case = families.case(family, seed)
    assert planned(case, pc_model="curved").status == (
        "planned" if hall.collisions(case) > TARGET else "safe"
    )


@each([("bent", 3), ("formation", 1)])
def test_the_trigger_goes_by_the_curved_probability(family, seed):
    case = families.case(family, seed)
    pc = hall.collisions(case)
    calm, alarmed = (planned(case, trigger_pc=factor * pc) for factor in (1.05, 0.95))
    assert (calm.status, "below_trigger" in codes(calm), alarmed.status) == ("safe", True, "planned")
    assert flown_pc(case, alarmed) <= TOLERATED * TARGET


@each([("bent", 1), ("bent", 3), ("formation", 1), ("creeping", 0), ("geostationary", 0)])
def test_a_late_alert_gets_a_best_effort_whose_risk_is_told_truly(family, seed):
    case = families.case(family, seed)
    timely = planned(case)
    just = planned(case, now=timely.start - 1.0)
    assert (just.status, just.lead_time_s) == ("planned", pytest.approx(timely.lead_time_s))
    late = planned(case, now=timely.tca - 0.7 * timely.lead_time_s)
    assert late.status == "too_late"
    assert f"{timely.lead_time_s:.0f} s before TCA" in late.reason
    assert late.lead_time_s <= 0.7 * timely.lead_time_s + 1e-3
    assert late.verified.pc_curved == pytest.approx(flown_pc(case, late), rel=0.02)
    assert TARGET < late.verified.pc_curved <= late.before.pc_curved


@pytest.mark.parametrize("dynamics", ["j2", "two-body"])
@each(SLOW)
def test_a_miss_target_holds_over_the_whole_of_a_slow_encounter(family, seed, dynamics):
    case, j2 = families.case(family, seed), dynamics == "j2"
    before_m = hall.least_distance(case, j2=j2)[0]
    plan = planned(case, miss=before_m + 200, dynamics=dynamics)
    assert (plan.status, plan.decided_by) == ("planned", None)
    assert plan.before.miss_m == pytest.approx(before_m, abs=0.01)
    after_m, after_s = hall.least_distance(case, plan.segments, ACCEL, j2)
    # The oracle's window is half the burnt orbit's period, and the planner's half the unburnt one's.
    at_an_end = abs(after_s) > 0.999 * hall.half_window(case)
    assert plan.verified.miss_m == pytest.approx(after_m, abs=0.15 if at_an_end else 0.02)
    assert min(plan.verified.miss_m, after_m + 0.01) >= before_m + 200


@pytest.mark.heavy
@each([("formation", 0), ("formation", 1), ("creeping", 0), ("geostationary", 0)])
def test_a_slow_burn_starts_as_late_as_an_independent_optimisers(family, seed):
    case = families.case(family, seed)
    assert (
        planned(case, dynamics="two-body").lead_time_s
        <= 1.03 * slow_optimum.least_lead(case, ACCEL).lead + 10
    )


@pytest.mark.heavy
def test_sampled_orbits_collide_as_often_as_a_slow_plan_says_before_and_after_its_burn():
    """The target is loose, so that enough of the samples still collide."""
    case = families.case("formation", 1)
    plan = planned(case, pc=5e-4)
    for outcome, burn in ((plan.before, ()), (plan.verified, plan.segments)):
        count = monte_carlo.count(case, burn, ACCEL, True, samples=400_000)
        assert count.pairs > 100
        assert outcome.pc_curved == pytest.approx(count.collisions, abs=3.5 * count.error)
    assert plan.verified.pc_curved <= 5e-4 < plan.before.pc_curved / 5


@pytest.mark.parametrize(
    "apart_m",
    [1e-3, 0.0],
)
def test_two_objects_on_one_orbit_are_in_danger(apart_m):
    """As after a shared launch, when both may still be given one state."""
    case = families.case("formation", 0)
    case = replace(case, states=case.states[0] + np.outer([0, apart_m], np.eye(6)[0]))
    plan = planned(case)
    assert plan.before.pc_curved == pytest.approx(hall.collisions(case), rel=0.02)
    assert plan.status == "planned" and flown_pc(case, plan) <= TOLERATED * TARGET


def with_covariance(case, change):
    conjunction = conjunction_of(case)
    other = conjunction.secondary
    return replace(conjunction, secondary=replace(other, covariance_rtn=change(other.covariance_rtn)))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda terms: terms[:6], "the other object's has no velocity terms"),
        (lambda terms: (*terms[:6], *[0.0] * 15), "the other object's has no velocity terms"),
        (lambda terms: None, "the other object has no usable covariance"),
        (lambda terms: (*terms[:20], -terms[20]), "not positive definite"),
    ],
    ids=["3×3", "zeros", "none", "indefinite"],
)
@each([("formation", 1), ("geostationary", 9)])
def test_a_slow_encounter_without_a_usable_6x6_is_unsupported(family, seed, change, cause):
    conjunction = with_covariance(families.case(family, seed), change)
    plan = ground.plan(conjunction, ground.Settings(accel=ACCEL))
    assert (plan.status, plan.before.pc, plan.before.pc_curved) == ("unsupported", None, None)
    assert cause in plan.reason and "use a --miss target alone" in plan.reason
    assert ground.plan(conjunction, ground.Settings(accel=ACCEL, miss=500)).status in ("safe", "planned")


def test_an_open_orbit_is_unsupported_and_the_cure_works(tmp_path):
    escaping = (*messages.SECONDARY[:3], *(1.5 * v for v in messages.SECONDARY[3:]))
    (tmp_path / "a.cdm").write_text(messages.kvn_message(secondary=escaping))
    plan = ground.plan(tmp_path / "a.cdm", ground.Settings(accel=ACCEL))
    assert plan.status == "unsupported"
    assert "an orbit is open" in plan.reason and "--pc-model exact" in plan.reason
    straight = ground.plan(tmp_path / "a.cdm", ground.Settings(accel=ACCEL, pc_model="exact"))
    assert (straight.status, codes(straight)) == ("planned", ["pc_2d_doubtful"])


@each([("bent", 0), ("bent", 3), ("head_on", 0)])
def test_without_velocity_terms_an_error_along_the_track_lies_along_the_orbit(family, seed):
    case = families.case(family, seed)
    radial_m, along_m_s = (
        np.linalg.norm(case.states[1, :3]),
        orbits.rtn(case.states[1])[1] @ case.states[1, 3:],
    )
    lift = np.eye(6, 3)
    lift[3, 1] = -orbits.MU / (radial_m**2 * along_m_s)
    lifted = lift @ case.covariances[1, :3, :3] @ lift.T + np.diag([0, 0, 0, 1e-10, 1e-10, 1e-10])
    expected = hall.collisions(replace(case, covariances=np.array([case.covariances[0], lifted])))
    plan = ground.plan(with_covariance(case, lambda terms: terms[:6]), ground.Settings(accel=ACCEL))
    assert plan.before.pc_curved == pytest.approx(expected, rel=0.02, abs=0)


def test_each_model_decides_what_it_should():
    hidden, slow = families.case("bent", 3), families.case("formation", 1)
    answers = {
        model: [
            (plan.status, plan.decided_by)
            for plan in (planned(case, pc_model=model) for case in (hidden, slow))
        ]
        for model in (None, "both", "curved", "exact", "chan")
    }
    assert answers[None] == answers["both"] == answers["curved"] == [("planned", "curved")] * 2
    for model in ("exact", "chan"):
        assert answers[model] == [("safe", model), ("unsupported", None)]
    assert planned(hidden, pc_model="exact").before.pc_curved == planned(hidden).before.pc_curved


def test_a_row_goes_by_the_straight_line_even_between_messages(tmp_path):
    (tmp_path / "a.csv").write_text(messages.table([messages.table_row()]))
    message = conjunction_of(families.case("bent", 3))
    inputs = [message, tmp_path / "a.csv", message]
    first, row, again = ground.plan_all(inputs, ground.Settings(accel=ACCEL))
    assert (row.before.pc_curved, row.verified.pc_curved, row.decided_by) == (None, None, "exact")
    assert row == ground.plan(tmp_path / "a.csv", ground.Settings(accel=ACCEL, pc_model="exact"))
    assert first.as_dict() == again.as_dict()
    curved = ground.plan(tmp_path / "a.csv", ground.Settings(accel=ACCEL, pc_model="both"))
    assert curved.before.pc_curved == pytest.approx(row.before.pc, rel=0.02)


@pytest.mark.parametrize(
    ("family", "seed", "cause"), [("formation", 1, "a slow encounter"), ("bent", 3, "needs no burn here")]
)
def test_a_greedy_plan_says_why_the_rule_did_not_apply(family, seed, cause):
    plan = planned(families.case(family, seed), method="greedy")
    assert [cause in notice.message for notice in plan.warnings if notice.code == "greedy_fell_back"] == [
        True
    ]


@each([("bent", 3), ("formation", 1)])
def test_the_cost_of_waiting_rises_to_the_latest_plan(family, seed):
    case = families.case(family, seed)
    curve, latest = (
        ground.cost_of_waiting(conjunction_of(case), ground.Settings(accel=ACCEL), 6),
        planned(case),
    )
    costs = [cost for _, cost in curve]
    assert curve[-1] == (latest.lead_time_s, latest.delta_v_m_s)
    assert costs == sorted(costs) and costs[0] < 0.5 * costs[-1]


def test_an_outcome_is_its_five_fields_and_keeps_its_curved_probability():
    outcome = planned(families.case("bent", 3)).before
    miss_m, smd, pc, shift_s, b_plane_m = outcome
    plain = ground.Outcome(miss_m, smd, pc, shift_s, b_plane_m)
    assert outcome == plain == (miss_m, smd, pc, shift_s, b_plane_m) and hash(outcome) == hash(plain)
    assert plain.pc_curved is None and outcome.pc_curved > TARGET
    for same in (copy.deepcopy(outcome), pickle.loads(pickle.dumps(outcome)), outcome._replace(smd=1.0)):
        assert same.pc_curved == outcome.pc_curved
    with pytest.raises(AttributeError):
        outcome.pc_curved = 0.0


def test_every_output_has_both_figures_and_the_decider(cli, tmp_path):
    hidden, slow = (
        families.write(families.case(*which), tmp_path) for which in (("bent", 3), ("formation", 1))
    )
    plan, drift = cli("plan", hidden, slow, "--accel", ACCEL, "--json").objects
    assert (plan["warnings"], plan["decided_by"]) == ([], "curved")
    assert all(drift[when]["pc"] == drift[when]["pc_curved"] for when in ("before", "verified"))
    before, after = plan["before"]["pc_curved"], plan["verified"]["pc_curved"]
    for paths in ([hidden], [hidden, slow]):
        text = cli("plan", *paths, "--accel", ACCEL).out
        assert f"{before:.2e} → {after:.2e} on curved orbits, which decided" in text
        assert text.count("by the straight line") == 1 and "DOUBTFUL" not in text
    assert (
        "by the straight line, which decided"
        in cli("plan", hidden, "--accel", ACCEL, "--pc-model", "exact").out
    )
    (row,) = csv.DictReader(cli("plan", hidden, "--accel", ACCEL, "--csv").out.splitlines())
    assert list(row.items())[15:18] == [
        ("before_pc_curved", repr(before)),
        ("verified_pc_curved", repr(after)),
        ("decided_by", "curved"),
    ]
