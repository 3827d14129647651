"""One core, one peer, and one table of ratios at the end of the run."""

import contextlib
import os
import subprocess
import time

import numpy as np
import pytest

from ground.cli import main
from tests.support.process import ROOT

FIGURES = []
RELEASE = "1855f33"
ALL_CORES = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None


@pytest.fixture(scope="session", autouse=True)
def one_core():
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


@pytest.fixture
def every_core():
    """Lifts `one_core` for a test, and for the processes that it starts."""
    pinned = ALL_CORES and os.sched_getaffinity(0)
    if pinned:
        os.sched_setaffinity(0, ALL_CORES)
    yield
    if pinned:
        os.sched_setaffinity(0, pinned)


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    """The environment that runs the released commit, with a cache of its own that starts empty."""
    folder = tmp_path_factory.mktemp("release")
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"needs commit {RELEASE} in the clone's history")
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return {"PYTHONPATH": str(folder), "PYTHONSAFEPATH": "1", "BACKSWEEP_CACHE": str(folder / "cache")}


@pytest.fixture(scope="session")
def heyoka_map():
    """A call that builds the second-order map of one node, in 6 states and 3 RTN thrusts."""
    import heyoka

    variables = heyoka.make_vars("x", "y", "z", "vx", "vy", "vz")
    r, v = np.array(variables[:3]), np.array(variables[3:])
    h, r2 = np.cross(r, v), heyoka.sum(list(r * r))
    radial, normal = r / heyoka.sqrt(r2), h / heyoka.sqrt(heyoka.sum(list(h * h)))
    thrust = heyoka.par[0] * radial + heyoka.par[1] * np.cross(normal, radial) + heyoka.par[2] * normal
    motion = list(zip(variables, [*v, *(thrust - r * r2**-1.5)], strict=True))
    system = heyoka.var_ode_sys(motion, heyoka.var_args.vars | heyoka.var_args.params, order=2)
    integrator = heyoka.taylor_adaptive(
        system, [1, 0, 0, 0, 0.8, 0.6], pars=[0.0] * 3, compact_mode=True, tol=1e-9
    )
    start = integrator.state.copy()

    def build():
        integrator.state[:], integrator.time = start, 0.0
        integrator.propagate_for(2 * np.pi / 120)

    return build


@pytest.fixture(scope="session")
def heyoka_s(heyoka_map):
    """The peer's best time for a node."""

    def once():
        began = time.perf_counter()
        heyoka_map()
        return time.perf_counter() - began

    return min(once() for _ in range(3000))


@pytest.fixture
def quietly():
    """Run the command in this process, with its output thrown away."""

    def run(*words):
        with (
            open(os.devnull, "w") as sink,
            contextlib.redirect_stdout(sink),
            contextlib.redirect_stderr(sink),
        ):
            assert main([str(word) for word in words]) == 0

    return run


@pytest.fixture
def figure():
    """Record a figure for the closing table, and fail if it misses its target."""

    def record(name, value, unit, at_least=None, at_most=None, note=""):
        target = f"≥ {at_least:g}" if at_least else f"≤ {at_most:g}" if at_most else ""
        FIGURES.append(f"{name:<58}{value:>10.4g} {unit:<10}{target:<9}{note}")
        assert value >= (at_least or value)
        assert value <= (at_most or value)

    return record


def pytest_terminal_summary(terminalreporter):
    if FIGURES:
        terminalreporter.section("figures and targets")
        for line in FIGURES:
            terminalreporter.line(line)
