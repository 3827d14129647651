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
    for name in ("source_hash", "_compiler_identity"):  # as a new process would
        monkeypatch.setattr(cache, name, getattr(cache, name).__wrapped__)
    return copy


@pytest.fixture
def build(sources, tmp_path, monkeypatch):
    """Gives the serial number of the compilation that the cache answers with."""
    (tmp_path / "temporary").mkdir()
    (tmp_path / "file").touch()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    monkeypatch.setenv("BACKSWEEP_CACHE", str(tmp_path / "cache"))
    serial = count(1)
    return lambda variant="host": int(cache.PRODUCTS.get(variant, lambda: b"%d" % next(serial)))


def test_each_variant_is_made_once(build):
    assert [build("host"), build("arm"), build("host"), build("arm")] == [1, 2, 1, 2]


def test_an_edit_to_any_source_changes_the_builds_name(sources):
    paths, names = sorted(sources.rglob("*.py")), {cache.source_hash()}
    for path in paths:
        path.write_bytes(path.read_bytes() + b"\n")
        names.add(cache.source_hash())
    assert len(names) == len(paths) + 1 > 20


def test_adding_or_renaming_a_source_changes_the_builds_name(sources):
    names = {cache.source_hash()}
    (sources / "shim.c").touch()
    names.add(cache.source_hash())
    (sources / "shim.c").rename(sources / "shim2.c")
    assert len(names | {cache.source_hash()}) == 3


def test_bytecode_and_timestamps_change_nothing(build, sources):
    before = build(), cache.source_hash()
    (sources / "language.pyc").write_bytes(b"bytecode")
    os.utime(sources / "language.py", (0, 0))
    assert (build(), cache.source_hash()) == before


@pytest.mark.parametrize("name", ["language.py", "aot/lowering.py", "aot/frontend.py", "aot/backend.py"])
def test_an_edit_to_the_compiler_invalidates_the_cache(build, sources, name):
    build()
    (sources / name).write_text("")
    assert build() == 2


def test_a_full_shelf_lets_its_oldest_entries_go(build, tmp_path):
    shelf = cache.Shelf("small", 2)
    for age, key in enumerate("abc"):
        shelf.get(key, key.encode)
        os.utime(max((tmp_path / "cache/small").iterdir(), key=os.path.getmtime), (age, age))
    assert [shelf.find(key) for key in "abc"] == [None, b"b", b"c"]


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
    (stored,) = (tmp_path / "cache/products").iterdir()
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
