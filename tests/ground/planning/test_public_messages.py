"""Every row of expected.csv, through the command, by the straight-line model."""

import csv
import re

import pytest

from tests.support.public import public_data

OUTCOMES = {"safe": "read", "planned": "read", "unsupported": "unsupported", "rejected": "rejected"}


def answers(cli):
    folder = public_data() / "cdm"
    with open(folder / "expected.csv", newline="") as file:
        for row in csv.DictReader(file):
            (plan,) = cli(
                "plan",
                folder / row["file"],
                "--accel",
                3.75e-4,
                "--pc-model",
                "exact",
                "--json",
                *row["flags"].split(),
            ).objects
            yield row, plan


def test_outcome_radius_miss_and_probability(cli):
    for row, plan in answers(cli):
        assert OUTCOMES[plan["status"]] == row["expect"], row["file"]
        if row["hbr_m"]:
            assert plan["hbr_m"] == pytest.approx(float(row["hbr_m"])), row["file"]
        if row["miss_m"]:
            assert plan["before"]["miss_m"] == pytest.approx(float(row["miss_m"]), abs=0.05), row["file"]
        if row["pc"]:
            assert plan["before"]["pc"] == pytest.approx(float(row["pc"]), rel=1e-4, abs=1e-34), row["file"]


def test_the_doubt_falls_on_exactly_caras_violations_and_gives_their_probability(cli):
    judged = [(row, plan) for row, plan in answers(cli) if row["pc_2d_holds"] and row["expect"] == "read"]
    assert {row["pc_2d_holds"] for row, _ in judged} == {"yes", "no"}
    for row, plan in judged:
        doubts = [warning["message"] for warning in plan["warnings"] if warning["code"] == "pc_2d_doubtful"]
        assert len(doubts) == (row["pc_2d_holds"] == "no"), row["file"]
        for message in doubts:
            curved = float(re.search(r"about ([-.\de]+)", message)[1])
            assert curved == pytest.approx(float(row["pc_3d"]), rel=0.05)  # it is printed to two figures
            assert ("too low" in message) == (float(row["pc"]) < float(row["pc_3d"]))
