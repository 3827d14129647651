import io

import pytest

from ground.link.keys import read_key, write_key
from tests.support.target import Target, on_tcp


@pytest.fixture
def private_state(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    monkeypatch.delenv("BACKSWEEP_KEY_FILE", raising=False)
    monkeypatch.setattr("sys.stdin", io.StringIO())


@pytest.fixture
def key(tmp_path):
    write_key(tmp_path / "satellite.key")
    return tmp_path / "satellite.key"


@pytest.fixture
def target(key):
    return Target(read_key(key))


@pytest.fixture
def url(target):
    with on_tcp(target) as url:
        yield url


@pytest.fixture
def operate(cli, url, key):
    return lambda *words: cli(*words, "--link", url, "--key", key)
