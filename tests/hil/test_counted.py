"""Campaigns under unicorn, whose instruction counts are exact."""

import json
import os
from pathlib import Path
from xml.etree import ElementTree

import pytest

from flight.aot.build import zig
from ground.api.errors import LinkError
from ground.kernel.bench import host_plan
from ground.kernel.builds import built
from hil import campaign, machine
from tests.support.public import public_data
from tests.support.tools import ARM_TARGETS

pytestmark = pytest.mark.heavy
QUICK = ("--target", "cortex-m7", "--cases", 2, "--plans-only")
CORTEX_M7 = {"greedy_instructions": 1.2e6, "optimal_instructions": 3e6, "step_instructions": 10e6}
"""What it is held to on the public table, whose longest burns are in every sample."""


@pytest.mark.parametrize("target", ARM_TARGETS)
def test_each_arm_target_matches_the_host_within_the_default_budgets(hil, target):
    data = os.environ.get("BACKSWEEP_DATA")
    ran = hil(
        *([Path(data, "esa/conjunctions.csv")] if data else []), "--target", target, "--cases", 30, "--json"
    )
    (result,) = ran.objects
    budgets = {budget["name"]: budget for budget in result["budgets"]}
    assert {name: budget["limit"] for name, budget in budgets.items()} == {
        "greedy_instructions": 2e6,
        "optimal_instructions": 10e6,
        "curved_instructions": 10e6,
        "step_instructions": 50e6,
        "stack_bytes": 8192,
        "ram_bytes": 262_144,
        "code_bytes": 393_216,
    }
    held = CORTEX_M7 if target == "cortex-m7" else {}
    assert all(budgets[name]["measured"] <= limit for name, limit in held.items()), budgets
    assert all(0 < budget["measured"] <= budget["limit"] for budget in budgets.values()), budgets
    assert (ran.code, result["emulated"], result["cases"], result["mismatches"]) == (0, True, 30, 0)
    assert [fault["ok"] for fault in result["faults"]] == [True] * 3
    assert budgets["stack_bytes"]["measured"] <= json.loads(built(target)["manifest.json"])["stack_bytes"]


def test_the_median_optimal_plan_on_the_cortex_m7(hil, tmp_path):
    header, *rows = (public_data() / "esa/conjunctions.csv").read_text().splitlines()
    (tmp_path / "spread.csv").write_text("\n".join([header, *rows[::20]]))
    words = ("--target", "cortex-m7", "--cases", 109, "--plans-only", "--method", "optimal", "--json")
    assert hil(tmp_path / "spread.csv", *words).objects[0]["costs"]["optimal"]["median"] <= 0.6e6


def test_a_budget_set_too_low_fails_in_every_format(hil, tmp_path):
    (tmp_path / "low.toml").write_text("greedy_instructions = 1000\n")
    ran = hil(
        *QUICK,
        "--budgets",
        tmp_path / "low.toml",
        "--junit",
        tmp_path / "r.xml",
        "--plot",
        tmp_path / "p.png",
    )
    assert (ran.code, ran.out[:6]) == (1, "FAILED")
    assert [line.split()[0] for line in ran.out.splitlines() if line.endswith("BROKEN")] == [
        "greedy_instructions"
    ]
    assert "EMULATED" in ran.out
    assert " ms" not in ran.out
    failed = [
        case.get("name") for case in ElementTree.parse(tmp_path / "r.xml").iter("testcase") if len(case)
    ]
    assert failed == ["greedy_instructions"]
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")


def test_one_bit_of_difference_is_a_mismatch(hil, monkeypatch):
    def nudged(request):
        result = host_plan(request)
        result.result.segments_crc ^= 1
        return result

    monkeypatch.setattr(campaign, "host_plan", nudged)
    ran = hil(*QUICK, "--json")
    assert (ran.code, ran.objects[0]["mismatches"]) == (1, 10)


def test_an_unknown_budget_is_refused(hil, tmp_path):
    (tmp_path / "b.toml").write_text("stack = 1\n")
    ran = hil(*QUICK, "--budgets", tmp_path / "b.toml")
    assert (ran.code, "unknown budget 'stack'" in ran.err) == (2, True)


THUMB = """
.syntax unified
.thumb
.global _start
.thumb_func
_start: sub sp, #64
1:      add.w r1, r1, #1000
        subs r0, #1
        bne 1b
        add sp, #64
        bx lr
.thumb_func
hang:   b hang
.thumb_func
crash:  ldr r0, [r0]
.section .entries, "aR"
.word _start, hang, crash, _start, _start, _start, _start, _start, _start
"""


@pytest.fixture
def known_program(tmp_path, monkeypatch):
    monkeypatch.setattr(machine, "HUNG_INSTRUCTIONS", 100_000)
    (tmp_path / "known.s").write_text(THUMB)
    zig(
        "cc",
        "-target",
        "thumb-freestanding-eabihf",
        "-mcpu=cortex_m7",
        "-nostdlib",
        "known.s",
        "-o",
        "known",
        folder=tmp_path,
    )
    return machine.Machine((tmp_path / "known").read_bytes(), "thumbv7em")


def test_the_counter_is_exact_on_a_known_loop(known_program):
    assert known_program.call("backsweep_start", 1000) == (0, 1 + 3 * 1000 + 2)
    assert known_program.peak_stack_bytes == 64


@pytest.mark.parametrize(("function", "fate"), [("backsweep_restore", "hung"), ("backsweep_step", "crashed")])
def test_code_that_hangs_or_crashes_is_a_clear_failure(known_program, function, fate):
    with pytest.raises(LinkError, match=fate):
        known_program.call(function, 0x7000_0000)
