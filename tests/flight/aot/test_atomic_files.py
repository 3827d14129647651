"""A write leaves the old file or the new one, and nothing else."""

import errno
import os

import pytest

from flight.aot.files import write_atomically


@pytest.fixture
def path(tmp_path):
    (tmp_path / "plan").write_bytes(b"old")
    return tmp_path / "plan"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_reader_of_the_old_file_never_sees_the_new_one(path):
    with path.open("rb") as reader:
        write_atomically(path, b"new")
        assert reader.read() == b"old"
    assert contents(path.parent) == {"plan": b"new"}


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()], ids=repr)
def test_a_failed_write_leaves_only_the_old_file(path, monkeypatch, failure):
    def fail(_descriptor):
        raise failure

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(type(failure)):
        write_atomically(path, b"new")
    assert contents(path.parent) == {"plan": b"old"}


@pytest.mark.parametrize("name", ["missing/plan", "plan/beneath", "."])
def test_an_error_names_the_file_that_was_asked_for(path, name):
    with pytest.raises(OSError) as caught:
        write_atomically(path.parent / name, b"new")
    assert caught.value.filename == str((path.parent / name).resolve())


def test_a_private_file_stays_private(path):
    write_atomically(path, b"key", mode=0o600)
    assert path.stat().st_mode & 0o777 == 0o600


def test_a_link_is_written_through(path):
    link = path.with_name("link")
    link.symlink_to(path)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert path.read_bytes() == b"new"


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(tmp_path / "pipe", b"new")
        assert reader.read() == b"new"
