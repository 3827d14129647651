"""The cache of compiled code, on a copy of the sources and with a stand-in for the compiler."""

import os
import shutil
import tempfile
from itertools import count

import pytest

from flight.aot import cache


@pytest.fixture
def sources(tmp_path, monkeypatch):
    copy = shutil.copytree(
        cache.SOURCE_ROOT, tmp_path / "flight", ignore=shutil.ignore_patterns("__pycache__")
    )
    monkeypatch.setattr(cache, "SOURCE_ROOT", copy)
    monkeypatch.setattr(cache, "source_hash", cache.source_hash.__wrapped__)  # as a new process would
    return copy


@pytest.fixture
def build(sources, tmp_path, monkeypatch):
    """Gives the serial number of the compilation that the cache answers with."""
    (tmp_path / "temporary").mkdir()
    (tmp_path / "file").touch()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    monkeypatch.setenv("BACKSWEEP_CACHE", str(tmp_path / "cache"))
    serial = count(1)
    return lambda variant="host": int(cache.cached(variant, lambda: b"%d" % next(serial)))


def test_each_variant_is_made_once(build):
    assert [build("host"), build("arm"), build("host"), build("arm")] == [1, 2, 1, 2]


def test_an_edit_to_any_source_invalidates_the_cache(build, sources):
    build()
    paths = sorted(sources.rglob("*.py"))
    for path in paths:
        path.write_bytes(path.read_bytes() + b"\n")
        build()
    assert build() == len(paths) + 1 > 20


def test_adding_or_renaming_a_source_invalidates_the_cache(build, sources):
    build()
    (sources / "shim.c").touch()
    assert build() == 2
    (sources / "shim.c").rename(sources / "shim2.c")
    assert build() == 3


def test_bytecode_and_timestamps_do_not_invalidate_the_cache(build, sources):
    build()
    (sources / "language.pyc").write_bytes(b"bytecode")
    os.utime(sources / "language.py", (0, 0))
    assert build() == 1


def test_another_compiler_invalidates_the_cache(build, monkeypatch):
    build()
    monkeypatch.setattr("sys.version", "another")
    assert build() == 2


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda stored: stored[:-1], lambda stored: stored[:-1] + b"7"],
    ids=["emptied", "cut short", "altered"],
)
def test_a_damaged_file_is_made_again(build, tmp_path, damage):
    build()
    (stored,) = (tmp_path / "cache").iterdir()
    stored.write_bytes(damage(stored.read_bytes()))
    assert [build(), build()] == [2, 2]


def test_the_default_folder_is_the_users_cache(build, tmp_path, monkeypatch):
    monkeypatch.delenv("BACKSWEEP_CACHE")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "xdg"))
    build()
    assert len(list((tmp_path / "xdg" / "backsweep").iterdir())) == 1


@pytest.mark.parametrize("folder", ["file/cache", "file"])
def test_a_folder_that_cannot_be_made_falls_back_to_a_private_one(build, tmp_path, monkeypatch, folder):
    monkeypatch.setenv("BACKSWEEP_CACHE", str(tmp_path / folder))
    assert [build(), build()] == [1, 1]
    (private,) = (tmp_path / "temporary").iterdir()
    assert private.stat().st_mode & 0o777 == 0o700


def test_a_fallback_that_others_can_write_is_not_trusted(build, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("BACKSWEEP_CACHE", str(tmp_path / "file" / "cache"))
    build()
    (private,) = (tmp_path / "temporary").iterdir()
    private.chmod(0o777)
    assert build() == 2
    assert "set BACKSWEEP_CACHE" in capsys.readouterr().err
