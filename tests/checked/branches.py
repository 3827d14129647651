"""Turns the checked build's flags into coverage. `python -m tests.checked.branches` lists what was not taken.

A branch is one way of an `if`, a conditional expression or a `for`. A condition is one way of any jump,
so each operand of `and` and `or`, and each link of a chained comparison, counts by itself.
"""

import ast
import inspect
import json
import os
import sys
from itertools import count
from pathlib import Path
from typing import NamedTuple

from flight.aot.cache import source_hash
from flight.aot.callgraph import reachable, symbol
from tests.checked import build, sites

RECORD = Path(__file__).parents[2] / "build/branches.json"


class Branch(NamedTuple):
    line: int
    text: str
    flags: list[int]
    """It was taken if any of these is set."""


class _Decisions(ast.NodeVisitor):
    """Visits in the order of evaluation, which is the order of the jumps in the bytecode."""

    def __init__(self):
        self.jumps, self.branches = count(), []

    def _jump(self):
        number = next(self.jumps)
        return [2 * number], [2 * number + 1]

    def _exits(self, test):
        """The flags that make a test false, and those that make it true."""
        match test:
            case ast.UnaryOp(op=ast.Not()):
                return self._exits(test.operand)[::-1]
            case ast.BoolOp():
                false, true = zip(*map(self._exits, test.values), strict=True)
                if isinstance(test.op, ast.And):
                    return [flag for flags in false for flag in flags], true[-1]
                return false[-1], [flag for flags in true for flag in flags]
            case ast.IfExp():
                self._decide(test.test)
                body, other = self._exits(test.body), self._exits(test.orelse)
                return body[0] + other[0], body[1] + other[1]
        early = self.visit(test) or []
        false, true = self._jump()
        return early + false, true

    def _decide(self, test):
        for flags, way in zip(self._exits(test), ("false", "true"), strict=True):
            self.branches.append(Branch(test.lineno, f"never {way}: {ast.unparse(test)}", flags))

    def _visit_all(self, *parts):
        for part in parts:
            for node in part if isinstance(part, list) else [part]:
                self.visit(node)

    def visit_If(self, node):
        self._decide(node.test)
        self._visit_all(node.body, node.orelse)

    def visit_IfExp(self, node):
        self.visit_If(node)

    def visit_For(self, node):
        self.visit(node.iter)
        for flags, way in zip(self._jump(), ("runs out", "loops"), strict=True):
            self.branches.append(Branch(node.lineno, f"never {way}: for in {ast.unparse(node.iter)}", flags))
        self._visit_all(node.body, node.orelse)

    def visit_Assign(self, node):
        self._visit_all(node.value, node.targets)

    def visit_BoolOp(self, node):
        for operand in node.values[:-1]:
            self.visit(operand)
            self._jump()
        self.visit(node.values[-1])

    def visit_Compare(self, node):
        """The flags by which a chain ends early."""
        self.visit(node.left)
        early = []
        for operand in node.comparators[:-1]:
            self.visit(operand)
            early += self._jump()[0]
        self.visit(node.comparators[-1])
        return early


def branches_of(function):
    lines, first = inspect.getsourcelines(function)
    decisions = _Decisions()
    decisions.visit(ast.increment_lineno(ast.parse("".join(lines)), first - 1))
    assert next(decisions.jumps) == len(sites.jumps(function)), f"{symbol(function)} has an unknown jump"
    return decisions.branches


def taken_in(builds):
    """The flags that are set, as (symbol, number)."""
    flags = [item for each in builds for item in each.flags().items()]
    return {(name, number) for name, ways in flags for number, flag in enumerate(ways) if flag}


class Coverage:
    def __init__(self, taken, roots=build.ON_BOARD_ROOTS):
        self.missed, self.branches, self.conditions, self.conditions_taken = [], 0, 0, 0
        for function in reachable(roots):
            flags = [(symbol(function), number) in taken for number in range(2 * len(sites.jumps(function)))]
            self.conditions, self.conditions_taken = (
                self.conditions + len(flags),
                self.conditions_taken + sum(flags),
            )
            for branch in branches_of(function):
                self.branches += 1
                if not any(flags[number] for number in branch.flags):
                    self.missed.append((os.path.relpath(function.__code__.co_filename), *branch[:2]))

    @property
    def percent(self):
        return 100 * (1 - len(self.missed) / self.branches)

    def __str__(self):
        taken, conditions = self.branches - len(self.missed), f"{self.conditions_taken} of {self.conditions}"
        return (
            f"on-board branch coverage {self.percent:.1f}% ({taken} of {self.branches}); "
            f"single conditions {self.conditions_taken / self.conditions:.1%} ({conditions})"
        )


def record(taken):
    RECORD.parent.mkdir(exist_ok=True)
    RECORD.write_text(json.dumps({"source": source_hash(), "taken": sorted(taken)}))


if __name__ == "__main__":
    recorded = json.loads(RECORD.read_text()) if RECORD.exists() else {}
    if recorded.get("source") != source_hash():
        sys.exit("no coverage is recorded for these flight sources; run `make test` first")
    coverage = Coverage(set(map(tuple, recorded["taken"])))
    for file, line, text in sorted(coverage.missed):
        print(f"{file}:{line}: {text}")
    print(coverage)
