"""`pytest --checked` runs the tests on the checked build, and `--branches` also holds them to a coverage."""

from contextlib import ExitStack

import pytest

from tests.checked import branches, build
from tests.checked.switch import checking


def pytest_addoption(parser):
    parser.addoption("--checked", action="store_true", help="check every index of the on-board code")
    parser.addoption("--branches", type=float, metavar="PERCENT", help="and fail below this branch coverage")


def pytest_configure(config):
    if config.option.checked or config.option.branches is not None:
        stack = ExitStack()
        stack.enter_context(checking())
        config.add_cleanup(stack.close)
    if config.option.branches is not None:
        config.pluginmanager.register(CoverageGate())


@pytest.fixture(autouse=True)
def _no_index_is_out_of_range():
    yield
    found, build.breaches[:] = list(build.breaches), []
    assert not found, "\n".join(map(str, found))


class CoverageGate:
    """Each of xdist's workers hands its flags to the process that started it."""

    def __init__(self):
        self.taken, self.verdict = set(), ""

    @pytest.hookimpl(optionalhook=True)
    def pytest_testnodedown(self, node):
        self.taken |= set(getattr(node, "workeroutput", {}).get("taken", ()))

    def pytest_sessionfinish(self, session):
        self.taken |= branches.taken_in(build.builds.values())
        if hasattr(session.config, "workeroutput"):
            session.config.workeroutput["taken"] = sorted(self.taken)
            return
        branches.record(self.taken)
        coverage, least = branches.Coverage(self.taken), session.config.option.branches
        self.verdict = str(coverage)
        if coverage.percent < least:
            self.verdict += f"\nFAILED: that is below {least:g}%; `make branches` lists those not taken"
            session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED

    def pytest_terminal_summary(self, terminalreporter):
        terminalreporter.write_line(self.verdict)
