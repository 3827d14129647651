import io
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest

import ground.readers
from ground.readers import Inputs, read
from tests.support.messages import kvn_message, table, table_row


def test_a_folder_is_read_in_order_recursively_without_hidden_files(tmp_path):
    for name in ("c", "a", "b/z", ".hidden", ".git/x"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(kvn_message(message_id=name))
    (tmp_path / "b" / "up").symlink_to(tmp_path)
    assert [result.id for result in read([tmp_path])] == ["a", "b/z", "c"]


def test_missing_paths_and_empty_folders_do_not_stop_the_rest(tmp_path):
    (tmp_path / "empty").mkdir()
    (tmp_path / "good").write_text(kvn_message())
    missing, empty, good = read(tmp_path / name for name in ("gone", "empty", "good"))
    assert missing.reason == f"{tmp_path / 'gone'}: no such file or folder"
    assert empty.reason == f"{tmp_path / 'empty'}: the folder holds no files"
    assert good.hbr_m == 20


def test_standard_input_is_read_and_has_no_fraction(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(kvn_message().encode("utf-16"))))
    inputs = Inputs(["-"])
    assert [result.source for result in inputs] == ["standard input"]
    assert inputs.fraction is None


def test_the_fraction_follows_the_bytes_read(tmp_path):
    (tmp_path / "t.csv").write_text(table([table_row()] * 5000))
    inputs = Inputs([tmp_path, tmp_path / "t.csv"])
    assert inputs.fraction == 0
    fractions = [inputs.fraction for _ in inputs]
    assert fractions == sorted(fractions)
    assert (fractions[2500], inputs.fraction) == (pytest.approx(0.25, abs=0.05), 1)


@pytest.mark.parametrize("kind", ["table", "kvn"])
def test_memory_does_not_grow_with_the_file(tmp_path, kind):
    path = tmp_path / "many"
    path.write_text(table([table_row()] * 10_000) if kind == "table" else kvn_message() * 800)
    next(read([path]))  # The first read loads the leap seconds.
    tracemalloc.start()
    try:
        assert all(result.hbr_m == 20 for result in read([path]))
        assert tracemalloc.get_traced_memory()[1] < path.stat().st_size / 2
    finally:
        tracemalloc.stop()


def test_importing_the_readers_does_not_load_numpy():
    root = Path(ground.readers.__file__).parents[2]
    code = "import sys, ground.readers; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=root, check=False).returncode == 0
