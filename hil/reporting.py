"""A campaign's results for a person, as JSON, and as JUnit XML."""

import math
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ground.outputs.wording import printable
from hil.campaign import Results

SHOWN_MISMATCHES = 5


def statistics(costs: list[float]) -> dict[str, float]:
    """Percentiles by nearest rank, so that each is a figure that was measured."""
    ranked = sorted(costs)
    return {
        name: ranked[math.ceil(share * len(ranked)) - 1]
        for name, share in (("median", 0.5), ("p99", 0.99), ("max", 1))
    }


def measure(results: Results) -> str:
    """What the costs are."""
    if results.target.unit == "instructions":
        return "instructions, EMULATED: these are not times"
    return (
        "the emulator's own seconds, EMULATED: not a board's"
        if results.target.emulated
        else "seconds, by the target's clock"
    )


def _amount(value: float, unit: str) -> str:
    return f"{1e3 * value:,.3f} ms" if unit == "seconds" else f"{value:,.0f}"


def as_dict(results: Results) -> dict[str, Any]:
    target, budgets = results.target, results.budgets
    return {
        "target": target.name,
        "emulated": target.emulated,
        "board": target.board,
        "build": target.build,
        "ok": results.ok,
        "failure": results.failure,
        "cases": results.cases,
        "compared": results.compared,
        "mismatches": len(results.mismatches),
        "first_mismatches": results.mismatches[:SHOWN_MISMATCHES],
        "budgets": [budget._asdict() for budget in budgets],
        "unmeasured": [name for name in results.limits if name not in {budget.name for budget in budgets}],
        "unit": "emulator seconds" if target.emulated and target.unit == "seconds" else target.unit,
        "costs": {
            kind: statistics(costs) | {"costliest": results.costliest[kind][1]}
            for kind, costs in results.costs.items()
        },
        "jitter": results.jitter,
        "faults": [survival._asdict() for survival in results.survivals],
    }


def as_lines(results: Results) -> Iterator[str]:
    target, summary = results.target, as_dict(results)
    verdict = "PASSED" if results.ok else "FAILED"
    yield f"{verdict}: {target.name}, on {target.board}, build {target.build[:16]}"
    if results.failure:
        yield f"The campaign could not finish: {results.failure}"
    differing = f"{len(results.mismatches):,} of {results.compared:,} answers differ from the host's"
    yield f"{results.cases:,} conjunctions; {differing}"
    yield from (f"  {mismatch}" for mismatch in summary["first_mismatches"])
    if results.costs:
        yield from (
            "",
            f"Cost in {measure(results)}",
            f"  {'':<9}{'median':>14}{'99%':>14}{'maximum':>14}  costliest",
        )
    for kind, costs in summary["costs"].items():
        figures = "".join(f"{_amount(costs[name], target.unit):>14}" for name in ("median", "p99", "max"))
        yield f"  {kind:<9}{figures}  {costs['costliest']}"
    if results.jitter is not None:
        yield f"  Jitter, as the range of one plan repeated: {_amount(results.jitter, target.unit)}"
    if results.budgets:
        yield from ("", f"  {'budget':<22}{'measured':>14}{'limit':>14}{'used':>7}")
    for name, limit, measured, unit, ok in results.budgets:
        used = f"{measured / limit:.0%}" if limit else ""
        amounts = f"{_amount(measured, unit):>14}{_amount(limit, unit):>14}"
        yield f"  {name:<22}{amounts}{used:>7}  {'ok' if ok else 'BROKEN'}"
    yield from ("", f"Not measured on this kind of target: {', '.join(summary['unmeasured']) or 'nothing'}")
    yield from (
        f"{'Survived' if ok else 'FAILED'} {name}: {detail}" for name, ok, detail in results.survivals
    )


def as_junit(results: Results) -> bytes:
    label = results.target.name + (" (emulated)" if results.target.emulated else "")
    checks = [
        ("the campaign finishes", results.failure),
        ("answers match the host's", "; ".join(results.mismatches[:SHOWN_MISMATCHES])),
        *(
            (b.name, None if b.ok else f"{b.measured:g} {b.unit} is above {b.limit:g}")
            for b in results.budgets
        ),
        *((name, None if ok else detail) for name, ok, detail in results.survivals),
    ]
    failures = sum(bool(failure) for _, failure in checks)
    root = Element("testsuites")
    suite = SubElement(
        root, "testsuite", name=f"backsweep-hil {label}", tests=str(len(checks)), failures=str(failures)
    )
    for name, failure in checks:
        case = SubElement(suite, "testcase", classname=label, name=name)
        if failure:
            SubElement(case, "failure", message=printable(failure))
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"
