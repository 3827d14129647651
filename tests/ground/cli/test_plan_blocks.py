"""A table that is planned in blocks prints what it prints row by row."""

import math

import pytest

import ground
from ground.cli import console
from ground.planning import single
from ground.readers import table
from tests.support import messages, tables
from tests.support.public import public_data

SETTINGS = [
    "",
    "--method greedy --miss 2000 --dynamics two-body",
    "--method greedy --pc-model chan",
    "--method greedy --pc-model chan --trigger-pc 1e-4 --hbr 30",
    "--method greedy --no-refine --miss 30 --pc 1e-7 --satellite 2",
    "--method fuel --lead 5950 --horizon 1",
    "--method greedy --lead 400 --thrust-margin 0.5 --hbr 0.5",
    "--method greedy --no-thrust 900/0 --attitude tangential",
    "--no-thrust 5930/5800 --horizon 0.99 --miss 500 --attitude fixed",
]
DEAR_SETTINGS = [
    "--reserve 200 --lead 900",
    "--max-slew 0.05",
    "--return-to slot --return-within 1",
    "--pc-model both",
]
REFUSING_SETTINGS = ["--now 2027-01-01T00:00:00", "--no-eclipse-thrust", "--satellite 3"]


@pytest.fixture
def same(cli, monkeypatch):
    """Runs both ways. Gives the output, and the share of its rows that Python worded in blocks."""

    def run(path, flags):
        words, worded, plan = ("plan", path, "--accel", 3.75e-4, *flags.split()), [], single.Planner.plan
        with monkeypatch.context() as patch:
            patch.setattr(table, "_WORTH_SCANNING_BYTES", math.inf)
            careful = cli(*words)
        with monkeypatch.context() as patch:
            patch.setattr("ground.planning.workers.cores", lambda: 1)
            patch.setattr(single.Planner, "plan", lambda *given: worded.append(1) or plan(*given))
            quick = cli(*words)
        assert quick.code == careful.code
        assert quick.out.splitlines(True) == careful.out.splitlines(True)
        assert said(quick.err) == said(careful.err)
        return quick, len(worded) / quick.out.count("\n")

    return run


def said(text):
    return [line for line in text.splitlines(True) if "compiling the flight code" not in line]


@pytest.fixture(scope="module")
def varied(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables")
    for count in (60, 400):
        (folder / f"{count}.csv").write_text(messages.table(tables.rows(0, count)))
    return folder


@pytest.mark.parametrize("flags", SETTINGS[:5])
def test_the_public_table(same, flags):
    same(public_data() / "esa/conjunctions.csv", f"--csv {flags}")


@pytest.mark.parametrize("flags", SETTINGS)
def test_rows_of_every_kind(same, varied, flags):
    same(varied / "400.csv", f"--csv {flags}")


@pytest.mark.parametrize("flags", DEAR_SETTINGS + REFUSING_SETTINGS)
def test_settings_beyond_the_sweep(same, varied, flags):
    same(varied / "60.csv", f"--csv {flags}")


@pytest.mark.parametrize("flags", ["--json", "--json --return-to orbit", "--method greedy --pc-model chan"])
def test_json_and_text(same, varied, flags):
    same(varied / "60.csv", flags)


@pytest.mark.parametrize("seed", range(16))
def test_damaged_tables(same, tmp_path, seed):
    (tmp_path / "t.csv").write_bytes(tables.damaged(seed, 300))
    ran, worded = same(tmp_path / "t.csv", f"--csv {SETTINGS[1 + seed % 4]}")
    assert "rejected" in ran.out
    assert worded < 0.95 or "needs a hard-body" in ran.out


def test_python_words_few_rows_of_a_sound_table(same, varied):
    assert same(varied / "400.csv", "--csv --miss 500")[1] < 0.3


def test_on_one_stream_a_warning_comes_just_before_its_row(same, varied, monkeypatch):
    monkeypatch.setattr(console, "streams_are_one", lambda: True)
    lines = same(varied / "400.csv", f"--csv {SETTINGS[2]}")[0].out.splitlines()
    warned = [
        (line.split(": ")[1], lines[at + 1]) for at, line in enumerate(lines) if line.startswith("warning")
    ]
    assert len(warned) > 20
    assert all(following.startswith((f"{name},", f"warning: {name}:")) for name, following in warned)


def test_plan_all_gives_the_same_plans_for_a_path_as_for_its_conjunctions(varied):
    settings, path = ground.Settings(accel=3.75e-4, satellite="2"), varied / "400.csv"
    assert list(ground.plan_all(path, settings)) == list(ground.plan_all(list(ground.read(path)), settings))
