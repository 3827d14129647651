import csv
import io
import os
import pty
import subprocess

import pytest

from ground.examples import EXAMPLES
from tests.support.messages import PRIMARY, SECONDARY, kvn_message, table, table_row, with_line
from tests.support.process import BACKSWEEP, backsweep, environment

ACCEL = ("--accel", "3.75e-4")
FAR = (PRIMARY[0] + 5000, *SECONDARY[1:])


@pytest.fixture
def alert(tmp_path):
    path = tmp_path / "alert.cdm"
    path.write_text(kvn_message())
    return path


def test_json_has_the_interfaces_fields_and_consistent_books(cli, alert):
    ran = cli("plan", alert, *ACCEL, "--json")
    (plan,) = ran.objects
    assert (ran.code, plan["id"], plan["status"], plan["reason"]) == (0, "TEST-1", "planned", None)
    assert (plan["tca"], plan["hbr_m"]) == ("2027-01-05T12:00:00.000Z", 20.0)
    assert plan["before"]["miss_m"] == pytest.approx(130)
    assert set(plan["before"]) == {"miss_m", "smd", "pc", "pc_curved"}
    assert (
        set(plan["predicted"])
        == set(plan["verified"]) - {"pc_curved"}
        == {"miss_m", "smd", "pc", "tca_shift_s"}
    )
    assert 0.99e-6 < max(plan["verified"]["pc"], plan["verified"]["pc_curved"]) <= 1e-6
    segments = plan["segments"]
    assert (segments[0]["start_s"], segments[-1]["end_s"]) == (-plan["lead_time_s"], 0)
    assert plan["delta_v_m_s"] == pytest.approx(3.75e-4 * plan["lead_time_s"])
    assert plan["wait_s"] == pytest.approx(86_400 - plan["lead_time_s"])
    minutes, seconds = plan["start"].removeprefix("2027-01-05T11:").removesuffix("Z").split(":")
    assert 3600 - 60 * int(minutes) - float(seconds) == pytest.approx(plan["lead_time_s"], abs=1e-6)


def test_a_person_reads_the_decision_first(cli, alert):
    first, *rest = cli("plan", alert, *ACCEL).out.splitlines()
    assert first.startswith("BURN: start by 2027-01-05 11:")
    assert [line.split()[0] for line in rest[1:5]] == ["Time", "Δv", "Pc", "Miss"]


def test_a_safe_conjunction_has_no_burn(cli, tmp_path):
    (tmp_path / "far.cdm").write_text(kvn_message(secondary=FAR))
    (plan,) = cli("plan", tmp_path, *ACCEL, "--json").objects
    assert [plan[key] for key in ("status", "lead_time_s", "delta_v_m_s", "segments", "start")] == [
        "safe",
        0,
        0,
        [],
        None,
    ]
    assert cli("plan", tmp_path, *ACCEL).out.startswith("NO BURN NEEDED")


def test_one_bad_input_stops_no_other_and_sets_the_exit_code(cli, alert, tmp_path):
    bad = tmp_path / "bad.cdm"
    bad.write_text(with_line(kvn_message(message_id="BAD"), "X", "X = soon"))
    ran = cli("plan", bad, tmp_path / "missing.cdm", alert, *ACCEL, "--json")
    assert [plan["status"] for plan in ran.objects] == ["rejected", "rejected", "planned"]
    assert ran.code == 2
    assert "bad.cdm, line 17" in ran.objects[0]["reason"]
    assert ran.objects[0]["reason"] in ran.err


def test_many_inputs_get_a_table_and_a_summary(cli, tmp_path):
    (tmp_path / "t.csv").write_text(table([table_row(row_id="a"), table_row(secondary=FAR, row_id="b")]))
    lines = cli("plan", tmp_path / "t.csv", *ACCEL).out.splitlines()
    assert [line.split()[:2] for line in lines[:3]] == [["id", "status"], ["a", "planned"], ["b", "safe"]]
    assert "2 conjunctions, for Pc ≤ 1e-06: 1 safe, 1 planned" in lines


def test_csv_matches_json_and_keeps_names_as_text(cli, alert):
    alert.write_text(kvn_message(message_id='=SUM(1,"2")'))
    (row,) = csv.DictReader(io.StringIO(cli("plan", alert, *ACCEL, "--csv").out))
    (plan,) = cli("plan", alert, *ACCEL, "--json").objects
    assert row["id"] == "'" + plan["id"]
    assert [float(row[key]) for key in ("lead_time_s", "delta_v_m_s")] == [
        plan["lead_time_s"],
        plan["delta_v_m_s"],
    ]


def test_a_miss_target_needs_no_radius_but_a_probability_does(cli, alert):
    alert.write_text(kvn_message(hbr_m=None))
    (refused,) = cli("plan", alert, *ACCEL, "--json").objects
    assert refused["status"] == "rejected"
    assert "--hbr" in refused["reason"]
    (plan,) = cli("plan", alert, *ACCEL, "--miss", 500, "--json").objects
    assert (plan["status"], plan["hbr_m"], plan["verified"]["pc"]) == ("planned", None, None)
    (plan,) = cli("plan", alert, *ACCEL, "--hbr", 7, "--json").objects
    assert (plan["status"], plan["hbr_m"], plan["hbr_source"]) == ("planned", 7, "--hbr")


def test_a_request_that_does_not_fit_says_so(cli, alert):
    ran = cli("plan", alert, *ACCEL, "--miss", 2000, "--nodes-per-orbit", 4000, "--json")
    assert ran.code == 2
    assert "does not fit in 1024 nodes" in ran.objects[0]["reason"]
    ran = cli("plan", alert, *ACCEL, "--horizon", 17)
    assert (ran.code, ran.err) == (2, "backsweep: --horizon: must be at most 16, not 17\n")


def test_help_gives_units_and_an_example(cli):
    text = cli("plan", "--help").out
    assert "m/s²" in text
    assert "backsweep plan alert.cdm" in text


def test_standard_input_gives_the_same_bytes_on_every_run_in_any_locale(alert):
    piped = backsweep("plan", "-", *ACCEL, "--json", input=alert.read_text(), env={"PYTHONHASHSEED": "1"})
    assert piped.stdout == backsweep("plan", alert, *ACCEL, "--json", env={"PYTHONHASHSEED": "2"}).stdout
    plain = backsweep("plan", alert, *ACCEL, env={"PYTHONIOENCODING": "ascii"})
    assert (plain.returncode, plain.stdout[:5]) == (0, "BURN:")


def test_a_plan_from_the_cache_does_not_import_numba():
    words = ("plan", EXAMPLES / "dodge-2.cdm", *ACCEL)
    imported = backsweep(*words, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "llvmlite" in imported
    assert " numba" not in imported


def test_a_terminal_gets_a_progress_bar(tmp_path):
    (tmp_path / "t.csv").write_text(table([table_row()] * 5000))
    screen, terminal = pty.openpty()
    command = [*BACKSWEEP, "plan", tmp_path / "t.csv", *ACCEL, "--csv"]
    env = environment(TQDM_NCOLS="60", TQDM_NROWS="20")
    subprocess.run(command, env=env, stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    os.set_blocking(screen, False)
    assert b"planning" in os.read(screen, 65536)
    os.close(screen)
    os.close(terminal)


def test_a_closed_pipe_ends_quietly(tmp_path):
    (tmp_path / "t.csv").write_text(table([table_row()] * 2000))
    command = [*BACKSWEEP, "plan", tmp_path / "t.csv", *ACCEL, "--json"]
    with subprocess.Popen(
        command, env=environment(), stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.readline()
        process.stdout.close()
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode == 141
