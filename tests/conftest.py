import hashlib
import json
from contextlib import closing
from typing import NamedTuple

import pytest
from hypothesis import settings

from ground.cli import main
from tests.support.public import public_data

pytest_plugins = ["tests.checked.plugin"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--every-row", action="store_true", help="take all of the public table, and run the `rare` tests"
    )


@pytest.fixture
def public_rows(request, tmp_path):
    """Given a stride: a table of the public rows, and their indexes."""

    def sample(stride):
        header, *rows = (public_data() / "esa" / "conjunctions.csv").read_text().splitlines()
        chosen = slice(None, None, 1 if request.config.option.every_row else stride)
        (tmp_path / "rows.csv").write_text("\n".join([header, *rows[chosen]]))
        return tmp_path / "rows.csv", range(len(rows))[chosen]

    return sample


def pytest_collection_modifyitems(config, items):
    """The longest test starts first, or it would end the run with the other workers idle."""
    for item in items:
        if item.get_closest_marker("rare") and not config.option.every_row:
            item.add_marker(pytest.mark.skip(reason="a slow check of an oracle; `make rows` runs it"))
    items.sort(key=lambda item: not item.name.endswith("under_qemu[cortex-m7]"))


class Ran(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def objects(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def cli(capsys):
    """Run `backsweep` in this process."""

    def run(*words):
        capsys.readouterr()
        try:
            code = main([str(word) for word in words])
        except SystemExit as stop:
            code = stop.code
        return Ran(code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def programs(tmp_path_factory):
    """Where the built programs are put."""
    return tmp_path_factory.mktemp("programs")


@pytest.fixture
def hil(capfd):
    """Run `backsweep-hil` in this process."""
    from hil.cli import main

    def run(*words):
        capfd.readouterr()
        return Ran(main([str(word) for word in words]), *capfd.readouterr())

    return run


@pytest.fixture(autouse=True)
def state_folder(tmp_path_factory, monkeypatch, request):
    """What the ground remembers between runs stays out of the home folder, and out of other tests."""
    name = hashlib.sha256(request.node.nodeid.encode()).hexdigest()[:16]
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path_factory.getbasetemp() / "state" / name))


@pytest.fixture
def flying(programs, tmp_path, monkeypatch):
    from tests.support import flying, process, tools

    monkeypatch.setenv("PYTHONPATH", str(process.ROOT))
    with closing(flying.Flying(tools.program("host", programs), tmp_path)) as each:
        yield each
