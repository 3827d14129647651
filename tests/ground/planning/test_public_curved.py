"""The public messages by default: against curved.csv, NASA CARA's 3-D values, and the independent judge."""

import csv
import json
import subprocess
import sys
from functools import cache

import pytest

import ground
from tests.support.curved import ACCEL, codes
from tests.support.public import public_data


def rows(name):
    with open(public_data() / "cdm" / name, newline="") as file:
        return list(csv.DictReader(file))


@cache
def plan_of(file, method="optimal"):
    """With the whole horizon open, whenever the message was made."""
    lead = {"lead": 9000 + plan_of(file).lead_time_s} if method == "fuel" else {}
    settings = ground.Settings(accel=ACCEL, now="1990-01-01T00:00:00", method=method, **lead)
    return ground.plan(public_data() / "cdm" / file, settings)


@pytest.mark.parametrize(("table", "column"), [("curved.csv", "pc_curved"), ("expected.csv", "pc_3d")])
def test_the_curved_probability_is_the_published_one(table, column):
    published = {row["file"]: float(row[column]) for row in rows(table) if row[column]}
    assert len(published) >= 35
    for file, pc in published.items():
        assert plan_of(file).before.pc_curved == pytest.approx(pc, rel=0.02, abs=2e-11), file


def test_every_message_is_answered_without_a_doubt():
    for row in rows("curved.csv"):
        plan = plan_of(row["file"])
        assert plan.status in ("safe", "planned"), row["file"]
        assert not any(code.startswith("pc_2d") for code in codes(plan)), row["file"]


def test_lead_times_are_no_longer_than_the_reference():
    for row in rows("curved.csv"):
        if row["lead_s"]:
            assert plan_of(row["file"]).lead_time_s <= 1.01 * float(row["lead_s"]) + 5, row["file"]


@pytest.mark.heavy
@pytest.mark.parametrize("method", ["optimal", "fuel"])
def test_the_independent_judge_finds_no_fault(tmp_path, method):
    judge = public_data().parent / "tools" / "judge_curved.py"
    if not judge.exists():
        pytest.skip("needs tools/judge_curved.py beside the public data")
    files, printed = [row["file"] for row in rows("curved.csv")], tmp_path / "plans.jsonl"
    printed.write_text("".join(json.dumps(plan_of(file, method).as_dict()) + "\n" for file in files))
    paths = [public_data() / "cdm" / file for file in files]
    verdict = subprocess.run(
        [sys.executable, judge, printed, *paths, "--accel", str(ACCEL), "--pc", "1e-6"],
        capture_output=True,
        text=True,
    )
    assert verdict.stdout.strip() == f"{len(files)} of {len(files)} planned or safe, 0 faults"
