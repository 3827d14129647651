"""The drift that one message's plan leaves, and its way back."""

import csv

import pytest

import ground
from ground.kernel.limits import MAX_WINDOWS
from ground.planning.request import with_later
from tests.support import convoys
from tests.support.convoys import ACCEL, PERIOD_S, thrust_of
from tests.support.messages import table, table_row

DODGE = ("status", "segments", "delta_v_m_s", "lead_time_s", "verified", "max_slew_deg_s")


@pytest.fixture
def alert(tmp_path):
    return convoys.encounter("A", 0.0).write(tmp_path)


def planned(alert, **settings):
    return ground.plan(alert, ground.Settings(accel=ACCEL, **settings)).as_dict()


def test_the_drift_is_what_the_oracle_flies(alert):
    plan = planned(alert)
    assert plan["drift_m_per_day"] == pytest.approx(convoys.drift_m_per_day(thrust_of(plan)), rel=0.01)
    assert (plan["return_segments"], plan["return_delta_v_m_s"]) == ([], 0)


@pytest.mark.parametrize("limits", [{}, {"no_eclipse_thrust": True}, {"no_thrust": ["100/-3000"]}], ids=str)
def test_a_return_ends_in_the_slot_and_leaves_the_dodge_as_it_was(alert, limits):
    alone, plan = planned(alert, **limits), planned(alert, return_to="slot", **limits)
    assert [plan[name] for name in DODGE] == [alone[name] for name in DODGE]
    back = thrust_of(plan)[len(plan["segments"]) :]
    assert (3000 if "no_thrust" in limits else 0) <= back[0][0] and back[-1][1] <= 8.001 * PERIOD_S
    assert plan["return_delta_v_m_s"] == pytest.approx(ACCEL * sum(end - start for start, end, _ in back))
    assert abs(convoys.mean_offset_m(thrust_of(plan), 8.001 * PERIOD_S)) < 100
    assert plan["drift_m_per_day"] == pytest.approx(convoys.drift_m_per_day(thrust_of(plan)), abs=20)


def test_a_return_keeps_out_of_a_window_after_tca(alert):
    free = planned(alert, return_to="slot")["return_segments"][-1]
    window = f"{convoys.date(free['start_s'] - 300)}/{convoys.date(free['end_s'] + 300)}"
    back = planned(alert, return_to="slot", no_thrust=[window])["return_segments"]
    assert back and all(
        part["end_s"] <= free["start_s"] - 299.9 or part["start_s"] >= free["end_s"] + 299.9 for part in back
    )


def test_a_return_that_cannot_be_made_is_a_warning(cli, alert):
    ran = cli("plan", alert, "--accel", ACCEL, "--return-to", "slot", "--return-within", 0.05, "--json")
    (plan,), alone = ran.objects, planned(alert)
    assert ran.code == 0 and "[no_return]" in ran.err
    assert plan | {"warnings": alone["warnings"]} == alone


def test_too_many_windows_cost_the_return_its_gaps_and_the_dodge_nothing():
    before = [(-100.0 * n, 50 - 100.0 * n) for n in range(49, 0, -1)]
    later = [(100.0 * n - 20, 100.0 * n + 30) for n in range(30)]
    spans = with_later(before, later, 1e4)
    assert len(spans) == MAX_WINDOWS and spans[:49] == before and spans[49][0] == 0
    assert all(any(a <= start and end <= b for a, b in spans) for start, end in later[1:])


def test_a_dodge_that_needs_every_window_is_kept_without_its_return(alert):
    windows = [f"{20 * n + 11}/{20 * n + 10}" for n in range(MAX_WINDOWS)]
    later = f"{convoys.date(900)}/{convoys.date(1000)}"
    plan = planned(alert, return_to="slot", no_thrust=[*windows, later])
    assert plan["segments"] == planned(alert, no_thrust=windows)["segments"] != []
    assert plan["warnings"][-1]["code"] == "no_return"


def test_text_and_csv_give_both_for_a_message_and_a_row(cli, alert, tmp_path):
    (rows := tmp_path / "rows.csv").write_text(table([table_row()]))
    for path in (alert, rows):
        words = "plan", path, "--accel", ACCEL, "--return-to", "slot"
        (plan,), (row,) = cli(*words, "--json").objects, csv.DictReader(cli(*words, "--csv").out.splitlines())
        assert list(row)[-2:] == ["drift_m_per_day", "return_delta_v_m_s"]
        assert float(row["return_delta_v_m_s"]) == plan["return_delta_v_m_s"] > 0
        assert "to the slot, from" in cli(*words).out and "km a day" in cli(*words[:4]).out


def test_the_cost_of_waiting_is_the_dodges_alone(alert):
    curves = [
        ground.cost_of_waiting(alert, ground.Settings(accel=ACCEL, return_to=goal), 3)
        for goal in (None, "orbit")
    ]
    assert curves[0] == curves[1]
