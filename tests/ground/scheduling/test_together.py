"""`--together`: the schedule that the satellite flies, held against the oracle."""

import csv
from itertools import pairwise

import numpy as np
import pytest

import ground
from tests.support import convoys, orbits
from tests.support.convoys import ACCEL, PERIOD_S, encounter, segments_of
from tests.support.messages import table, table_row
from tests.support.public import public_data

SAFE_PC = 1.01e-6
FAR = (9000.0, 0.0)


@pytest.fixture
def together(cli, tmp_path):
    def run(*words):
        ran = cli("plan", tmp_path, "--accel", ACCEL, "--together", "--json", *words)
        (schedule,) = ran.objects
        return ran.code, schedule

    return run


@pytest.fixture
def three(tmp_path):
    events = [encounter("A", 0.0), encounter("B", 2900.0, (-20, 10), 120), encounter("C", 7000.0, FAR)]
    for event in events:
        event.write(tmp_path)
    return events


def statuses(schedule):
    return [event["status"] for event in schedule["events"]]


def codes(schedule):
    return {notice["code"] for notice in schedule["warnings"]}


def test_every_event_is_safe_when_the_oracle_flies_the_burns(together, three):
    code, schedule = together()
    thrust = segments_of(schedule["burns"])
    assert (code, schedule["status"], schedule["reason"], schedule["search"]) == (0, "planned", None, None)
    assert statuses(schedule) == ["planned", "planned", "safe"]
    assert schedule["start"] == schedule["burns"][0]["start"]
    assert all(one[1] <= other[0] for one, other in pairwise(thrust))
    assert schedule["delta_v_m_s"] == pytest.approx(ACCEL * sum(end - start for start, end, _ in thrust))
    assert schedule["drift_m_per_day"] == pytest.approx(convoys.drift_m_per_day(thrust), rel=0.01, abs=20)
    for event, given in zip(three, schedule["events"], strict=True):
        flown = event.flown(thrust)
        assert given["ids"] == [event.name] and flown.pc <= SAFE_PC
        assert given["before"]["miss_m"] == pytest.approx(event.flown(()).miss, abs=0.01)
        assert given["verified"]["miss_m"] == pytest.approx(flown.miss, abs=0.05)
        assert given["verified"]["pc"] == pytest.approx(flown.pc, rel=0.01, abs=1e-20)


@pytest.mark.parametrize("flags", ["", "--return-to slot", "--method fuel --lead 9000 --no-eclipse-thrust"])
def test_the_burns_are_those_of_a_replay(cli, together, three, tmp_path, flags):
    (replay,) = cli("replay", tmp_path, "--accel", ACCEL, "--json", *flags.split()).objects
    _, schedule = together(*flags.split())
    assert [burn | {"satellite": replay["burns"][0]["satellite"]} for burn in schedule["burns"]] == replay[
        "burns"
    ]


def test_the_return_ends_in_the_slot_by_its_deadline(together, three):
    _, schedule = together("--return-to", "slot")
    thrust, deadline_s = segments_of(schedule["burns"]), convoys.seconds(schedule["return_deadline"])
    back = segments_of(burn for burn in schedule["burns"] if burn["purpose"] == "return")
    assert back[-1][1] <= deadline_s
    assert deadline_s == pytest.approx(2900 + 8 * PERIOD_S, rel=0.01)
    assert schedule["return_delta_v_m_s"] == pytest.approx(ACCEL * sum(end - start for start, end, _ in back))
    assert abs(convoys.mean_offset_m(thrust, deadline_s)) < 100 and abs(convoys.drift_m_per_day(thrust)) < 200
    assert all(event.flown(thrust).pc <= SAFE_PC for event in three)


@pytest.mark.xfail(reason="the application's deadline moves with the osculating period")
def test_a_return_that_ends_by_its_first_deadline_is_not_called_late(together, three):
    assert together("--return-to", "slot")[1]["return_status"] == "planned"


def test_an_event_that_the_lone_dodge_would_hit_stays_safe(cli, together, tmp_path):
    first = encounter("A", 0.0)
    (alone,) = cli("plan", first.write(tmp_path), "--accel", ACCEL, "--json").objects
    trap = encounter("B", 1.5 * PERIOD_S, after=convoys.thrust_of(alone))
    trap.write(tmp_path)
    code, schedule = together()
    assert code == 0 and all(
        event.flown(segments_of(schedule["burns"])).pc <= SAFE_PC for event in (first, trap)
    )


def test_a_return_that_cannot_be_made_costs_no_dodge(together, three):
    code, schedule = together("--return-to", "slot", "--return-within", 0.05)
    assert (code, schedule["return_status"]) == (0, "out_of_reach") and "no_return" in codes(schedule)
    assert schedule["burns"] == together()[1]["burns"]


@pytest.mark.parametrize(
    "settings",
    [{}, {"method": "greedy"}, {"method": "fuel", "lead": 9000}, {"thrust_margin": 0.1}, {"lead": 100}],
    ids=str,
)
def test_a_lone_event_gets_the_answer_of_plan(tmp_path, settings):
    alert, settings = encounter("A", 0.0).write(tmp_path), ground.Settings(accel=ACCEL, **settings)
    plan, schedule = ground.plan(alert, settings), ground.plan_together(alert, settings)
    assert schedule.status == plan.status and abs(schedule.start - plan.start) < 0.01
    assert schedule.delta_v_m_s == pytest.approx(plan.delta_v_m_s, rel=1e-4)
    assert schedule.drift_m_per_day == pytest.approx(plan.drift_m_per_day, rel=1e-3)
    assert schedule.events[0].verified.pc == pytest.approx(plan.verified.pc, rel=1e-3)


def test_the_newest_message_of_an_event_stands(together, tmp_path):
    encounter("A", 0.0).write(tmp_path, -50_000, message_id="Z-old")
    encounter("A", 1.0, FAR).write(tmp_path, -30_000, message_id="A-new")
    code, schedule = together()
    assert (code, schedule["status"], schedule["burns"], schedule["start"]) == (0, "safe", [], None)
    assert schedule["events"][0]["ids"] == ["Z-old", "A-new"] and convoys.seconds(schedule["now"]) == -30_000


def test_undated_messages_come_early_enough_and_replace_none(together, tmp_path):
    encounter("A", 0.0).write(tmp_path, None)
    encounter("A", 1.0, FAR).write(tmp_path, None, message_id="A2")
    encounter("B", 20 * PERIOD_S, FAR).write(tmp_path, None)
    assert statuses(together()[1]) == ["planned", "safe", "safe"]


def test_an_event_that_has_passed_is_listed_and_the_rest_are_planned(together, three):
    code, schedule = together("--now", convoys.date(10))
    assert (code, statuses(schedule)) == (1, ["too_late", "planned", "safe"])
    assert (
        "A: the time of closest approach has passed" in schedule["reason"] and schedule["events"][0]["passed"]
    )
    assert three[1].flown(segments_of(schedule["burns"])).pc <= SAFE_PC
    assert together("--now", convoys.date(9000))[1]["burns"] == []


def test_too_late_flies_the_best_that_is_left(together, three):
    code, schedule = together("--now", convoys.date(-200))
    assert (code, schedule["status"]) == (1, "too_late") and schedule["search"]
    assert three[0].flown(segments_of(schedule["burns"])).pc < three[0].flown(()).pc


def test_events_that_leave_no_way_between_them_are_in_conflict(cli, together, tmp_path):
    for name, upward_m in (("A", 70), ("B", -70)):
        encounter(name, 0.0, (upward_m, 0), 179).write(tmp_path)
    assert cli("plan", tmp_path, "--accel", ACCEL, "--lead", 450).code == 0
    code, schedule = together("--lead", 450)
    assert (code, schedule["status"]) == (1, "conflict") and schedule["search"] in ("proved", "exhausted")


def test_more_events_than_the_satellite_holds_are_all_made_safe(together, tmp_path):
    events = [encounter(f"Q{n:02}", 600.0 * n, FAR) for n in range(27)]
    events += [encounter("X", 600.0 * 27), encounter("Y", 30 * PERIOD_S)]
    for event in events:
        event.write(tmp_path)
    code, schedule = together("--return-to", "slot")
    assert code == 0 and statuses(schedule) == ["safe"] * 27 + ["planned"] * 2
    assert "over_capacity" in codes(schedule)
    assert all(event.flown(segments_of(schedule["burns"])).pc <= SAFE_PC for event in events[-3:])


def test_several_satellites_are_refused_by_name_unless_one_is_picked(together, three, tmp_path):
    encounter("D", 500.0).write(tmp_path, designators=("70007", "XD"), names=("THEIRS", "DEBRIS"))
    code, schedule = together()
    assert (code, schedule["status"], schedule["burns"]) == (2, "rejected", [])
    assert all(word in schedule["reason"] for word in ("OURSAT (90001)", "THEIRS (70007)", "--satellite"))
    code, schedule = together("--satellite", "90001")
    assert (code, len(schedule["events"])) == (0, 3) and "other_satellite" in codes(schedule)
    assert together("--satellite", "nobody")[0] == 2


def test_a_bad_input_rejects_the_whole_though_the_rest_are_planned(together, three, tmp_path):
    (tmp_path / "cut.cdm").write_text((tmp_path / "A.cdm").read_text()[:900])
    code, schedule = together()
    assert (code, schedule["status"], len(schedule["rejected"])) == (2, "rejected", 1)
    assert "cut.cdm" in schedule["reason"] and statuses(schedule) == ["planned", "planned", "safe"]


def test_an_unsupported_event_is_never_an_all_clear(together, tmp_path):
    encounter("A", 0.0).write(tmp_path)
    encounter("S", 9000.0, angle=0.001).write(tmp_path)
    code, schedule = together("--pc-model", "exact")
    assert (code, schedule["status"], statuses(schedule)) == (1, "unsupported", ["planned", "unsupported"])


def test_a_slow_event_gets_the_answer_of_plan(tmp_path):
    alert, settings = encounter("S", 0.0, angle=0.001).write(tmp_path), ground.Settings(accel=ACCEL)
    plan, schedule = ground.plan(alert, settings), ground.plan_together(alert, settings)
    assert plan.slow and schedule.status == plan.status == "planned"
    assert schedule.events[0].verified.pc_curved <= 1e-6
    assert schedule.start - plan.start == pytest.approx(0, abs=10 + 0.02 * plan.lead_time_s)


def test_a_table_is_refused(together, tmp_path):
    (tmp_path / "rows.csv").write_text(table([table_row()]))
    code, schedule = together()
    assert code == 2 and "a table has no dates" in schedule["reason"]


def test_settings_that_do_not_fit_on_board_are_refused(tmp_path):
    with pytest.raises(ground.SettingsError, match="--horizon times"):
        ground.plan_together(tmp_path, ground.Settings(accel=ACCEL, horizon=16))


def test_text_csv_and_python_give_the_same_schedule(cli, together, three, tmp_path):
    words = "plan", tmp_path, "--accel", ACCEL, "--together", "--return-to", "slot"
    _, schedule = together(*words[-2:])
    assert (
        ground.plan_together(tmp_path, ground.Settings(accel=ACCEL, return_to="slot")).as_dict() == schedule
    )
    whole, *rows = csv.DictReader(cli(*words, "--csv").out.splitlines())
    assert [row["kind"] for row in rows] == ["event"] * 3 + [burn["purpose"] for burn in schedule["burns"]]
    assert sum(float(row["delta_v_m_s"]) for row in rows[3:]) == pytest.approx(float(whole["delta_v_m_s"]))
    assert float(rows[1]["verified_pc"]) == schedule["events"][1]["verified"]["pc"]
    text = cli(*words).out
    assert text.startswith("BURN: start by") and "to the slot by" in text and "Drift left" in text


@pytest.mark.heavy
def test_the_public_scenes_are_safe_and_start_as_late_as_the_reference():
    folder = public_data() / "scenes"
    for row in csv.DictReader((folder / "reference.csv").read_text().splitlines()):
        accel = float(row["accel"])
        schedule = ground.plan_together(folder / row["scene"], ground.Settings(accel=accel))
        assert schedule.status == "planned", row
        assert schedule.events[0].tca - schedule.start <= 1.02 * float(row["lead_s"]) + 10, row
        for event in schedule.events:
            bodies = event.plan.conjunction.primary, event.plan.conjunction.secondary
            states = [np.array(body.position_m + body.velocity_m_s) for body in bodies]
            covariance = np.zeros((3, 3))
            for body, state in zip(bodies, states, strict=True):
                lower = np.zeros((3, 3))
                lower[np.tril_indices(3)] = body.covariance_rtn[:6]
                covariance += orbits.rtn(state).T @ (lower + np.tril(lower, -1).T) @ orbits.rtn(state)
            thrust = [(start - event.tca, end - event.tca, way) for start, end, way, _ in schedule.burns]
            conjunction = orbits.Conjunction(*states, covariance, event.plan.hbr_m)
            assert orbits.encounter(conjunction, convoys.until(thrust, 0), accel, j2=True).pc <= SAFE_PC, row
