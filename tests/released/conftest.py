"""Today's code, held to two promises made at commit 1855f33: programs written against that release keep
working, and the files that it wrote open whole. `make_fixtures.py` recorded `fixtures/` by running it."""

import subprocess
import sys

import pytest

from tests.released.recorded import FIXTURES
from tests.support.process import backsweep


@pytest.fixture(scope="session")
def host_build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host-build")
    built = backsweep("build", "--target", "host", "--out", folder)
    assert built.returncode == 0, built.stderr
    return folder


@pytest.fixture(scope="session")
def compile_released(host_build, tmp_path_factory):
    """Make a program of released C files, with today's header and library."""

    def make(*names):
        program = tmp_path_factory.mktemp("released-c") / "program"
        words = [sys.executable, "-m", "ziglang", "cc", "-Wall", "-Werror", f"-I{host_build}", "-o", program]
        words += [*(FIXTURES / name for name in names), host_build / "libbacksweep.a"]
        compiled = subprocess.run(words, capture_output=True, text=True)
        assert compiled.returncode == 0, compiled.stderr
        return program

    return make


@pytest.fixture(scope="session", params=["as built", "in the released loop"])
def flight_program(request, host_build, compile_released):
    if request.param == "as built":
        return host_build / "backsweep-flight"
    return compile_released("loop.c", "linux.c")
