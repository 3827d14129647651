"""The checked build stops at every wrong index, sees each branch, and otherwise is the ordinary one."""

import ctypes
import linecache

import pytest

from flight.planning.records import Method
from tests.checked import branches, build, switch, wrong
from tests.support import kernel, orbits

pytestmark = pytest.mark.heavy

LENGTHS = {"field": 4, "lanes": 5, "records": 6, "bytes": 4, "passed": 7, "given": 9, "table": 3}


def reach(kind, index):
    """The breach or None, and whether any memory changed."""
    fenced, memory = wrong.Fenced(), bytearray(32)
    try:
        build.checked(wrong.reach)(fenced, (ctypes.c_uint8 * 9).from_buffer(memory, 8), kind, index)
    except build.OutOfRange:
        return build.breaches.pop(), any(bytes(fenced) + memory)
    return None, any(bytes(fenced) + memory)


@pytest.mark.parametrize(("kind", "name"), list(enumerate(LENGTHS)))
def test_a_wrong_index_is_reported_with_its_line_and_changes_no_memory(kind, name):
    length = LENGTHS[name]
    assert reach(kind, 0) == reach(kind, length - 1) == (None, name != "table")
    for index in (-1, length, 1 << 40):
        breach, changed = reach(kind, index)
        assert (breach.file, breach.index, breach.length, changed) == (wrong.__file__, index, length, False)
        assert linecache.getline(breach.file, breach.line).endswith(f"# {name}\n")


def test_copying_an_array_from_a_shorter_one_is_reported():
    breach, _ = reach(len(LENGTHS), 0)
    assert (breach.index, breach.length) == (6, 4)


@pytest.mark.parametrize(
    ("calls", "missed", "conditions"),
    [
        ([(0, 0)], {"loops: for", "true: 0 <", "false: 0 <", "true: b ==", "false: b =="}, 1),
        ([(2, 7)], {"runs out: for", "false: 0 <", "false: b =="}, 4),
        ([(1, 9)], {"false: 0 <", "true: b =="}, 6),
        ([(2, 0)], {"true: 0 <", "true: b =="}, 5),
        ([(2, 0), (2, 7)], set(), 8),
    ],
)
def test_the_branches_that_were_not_taken_are_named(calls, missed, conditions):
    fresh = build.Build((wrong.choose,))
    assert [fresh.callable(wrong.choose)(*call) for call in calls] == [wrong.choose(*call) for call in calls]
    coverage = branches.Coverage(branches.taken_in([fresh]), [wrong.choose])
    assert (coverage.branches, coverage.conditions, coverage.conditions_taken) == (6, 10, conditions)
    assert len(coverage.missed) == len(missed)
    assert all(any(text.startswith(f"never {way}") for *_, text in coverage.missed) for way in missed)


@pytest.mark.parametrize("method", [Method.GREEDY, Method.OPTIMAL])
def test_it_plans_the_same_bits_as_the_ordinary_build(method):
    conjunction = orbits.crossing(orbits.ORBITS["low"], 70, (10, 60))
    ours, theirs = (kernel.loaded(conjunction, pc=1e-6, method=method) for _ in range(2))
    kernel.solve(ours, build.checked)
    kernel.solve(theirs, switch.ordinary)
    assert ours.plan.summary.delta_v_m_s > 0
    assert bytes(ours.plan) == bytes(theirs.plan)
