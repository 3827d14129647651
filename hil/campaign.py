"""Runs plans, scenarios and faults on a target, and compares every answer with the host's."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from flight.aot.cache import source_hash
from ground.api.errors import UserError
from ground.kernel.bench import host_plan
from ground.kernel.codec import Command, Report
from ground.kernel.dictionary import field_values
from ground.link.session import Session
from ground.link.transports import Sim
from hil import budgets, faults, scenarios
from hil.cases import Case, worst_cases
from hil.targets import Linked, Target

JITTER_REPEATS = 20
EMULATOR_TIMINGS = 200
"""An emulator's seconds mean little, and asking for them doubles the traffic on its slow UART."""


@dataclass
class Results:
    target: Target
    cases: int
    """Conjunctions; each is planned once for each method and target."""
    limits: dict[str, float]
    compared: int = 0
    mismatches: list[str] = field(default_factory=list)
    costs: dict[str, list[float]] = field(default_factory=dict)
    """By the method, or `step`."""
    costliest: dict[str, tuple[float, str]] = field(default_factory=dict)
    jitter: float | None = None
    survivals: list[faults.Survival] = field(default_factory=list)
    failure: str | None = None
    """Why the campaign could not finish."""

    def spend(self, kind: str, cost: float, where: str) -> None:
        self.costs.setdefault(kind, []).append(cost)
        self.costliest[kind] = max(self.costliest.get(kind, (cost, where)), (cost, where))

    @property
    def budgets(self) -> list[budgets.Budget]:
        """An emulator's seconds are no board's, so they are held to nothing."""
        target = self.target
        counts = not target.emulated or target.unit == "instructions"
        worst = {f"{kind}_{target.unit}": max(costs) for kind, costs in self.costs.items() if counts}
        return budgets.check(self.limits, worst | target.memory())

    @property
    def ok(self) -> bool:
        kept = all(budget.ok for budget in self.budgets) and all(fault.ok for fault in self.survivals)
        return kept and not (self.failure or self.mismatches)


def _difference(expected: Any, got: Any) -> str | None:
    if bytes(expected) == bytes(got):
        return None
    ours, theirs = field_values(expected), field_values(got)
    differing = (
        f"{name} is {theirs[name]!r}, not {value!r}"
        for name, value in ours.items()
        if repr(value) != repr(theirs[name])
    )
    return next(differing, "the bytes differ")


def _plan(results: Results, case: Case) -> None:
    target = results.target
    answer = target.plan(case.request)
    results.compared += 1
    if difference := _difference(host_plan(case.request), answer):
        results.mismatches.append(f"{case.name}: {difference}")
    has_enough = target.emulated and target.unit == "seconds" and results.compared > EMULATOR_TIMINGS
    if case.kind != "worst" and not has_enough:
        results.spend(case.kind, target.plan_cost(), case.name)


def _jitter(results: Results, case: Case) -> None:
    costs = []
    for _ in range(JITTER_REPEATS):
        results.target.plan(case.request)
        costs.append(results.target.plan_cost())
    results.jitter = max(costs) - min(costs)


def _play(session: Session, script: list[tuple[str, Any]], after_each: Callable[[], None]) -> list[Report]:
    """The application's own reports. Verdicts are left out: asking for the step times adds to them."""
    heard: list[Report] = []

    def keep(packet: Command | Report) -> None:
        if isinstance(packet, Report) and packet.name not in ("accepted", "completed", "identity"):
            heard.append(packet)

    session.provision(wipe_at=scenarios.START)
    session.observe = keep
    try:
        for name, payload in script:
            session.command(name, payload)
            after_each()
    finally:
        session.observe = lambda _packet: None
    return heard


def _scenario(results: Results, name: str) -> None:
    target, script = results.target, list(scenarios.SCENARIOS[name]())

    def meter() -> None:
        for cost in target.step_costs():
            results.spend("step", cost, name)

    target.step_costs()
    with Session(Sim(), target.session.timeout_s) as host:
        expected, got = _play(host, script, lambda: None), _play(target.session, script, meter)
    results.compared += len(expected)
    for ours, theirs in zip(expected, got, strict=False):
        same_kind = (ours.name, ours.time) == (theirs.name, theirs.time)
        if (
            difference := _difference(ours.payload, theirs.payload)
            if same_kind
            else f"it sent '{theirs.name}' at {theirs.time}"
        ):
            results.mismatches.append(f"{name}, '{ours.name}' at {ours.time}: {difference}")
            return
    if len(got) != len(expected):
        results.mismatches.append(f"{name}: it sent {len(got)} reports, not {len(expected)}")


def _greet(results: Results, warn: Callable[[str], None]) -> None:
    if isinstance(results.target, Linked):
        results.target.identify()
    if results.target.build != source_hash():
        warn(f"warning: the target runs build {results.target.build[:16]}, and this is {source_hash()[:16]}")


def jobs(
    results: Results, cases: list[Case], thorough: bool, warn: Callable[[str], None]
) -> list[Callable[[], None]]:
    """`thorough` adds the worst cases, the scenarios and the faults."""
    work: list[Callable[[], None]] = [partial(_greet, results, warn)]
    work += [partial(_plan, results, case) for case in cases + (worst_cases() if thorough else [])]
    if results.target.unit == "seconds":
        work.append(partial(_jitter, results, cases[0]))
    if thorough:
        work += [partial(_scenario, results, name) for name in scenarios.SCENARIOS]
        work += [
            partial(lambda name: results.survivals.append(faults.survive(results.target, name)), name)
            for name in faults.FAULTS
        ]
    return work


def run(results: Results, work: Iterable[Callable[[], None]]) -> None:
    """A target that dies, hangs or refuses ends the campaign as a failure, with what was measured so far."""
    try:
        for job in work:
            job()
    except UserError as error:
        results.failure = str(error)
