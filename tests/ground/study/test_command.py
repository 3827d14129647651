"""`backsweep study`, as a user runs it."""

import re
import sys

import pytest

import ground
from ground.study import markup, paper
from tests.support.public import public_data

PNG = b"\x89PNG\r\n\x1a\n"


@pytest.fixture
def undrawn(monkeypatch):
    """For tests of the words, since drawing takes most of the time."""
    monkeypatch.setattr("ground.study.page.picture", lambda study, section: PNG)


def page(folder):
    return (folder / "study.md").read_text(encoding="utf-8")


def cells(text, label, below=""):
    line = re.search(rf"^\| {re.escape(label)} \|(.*)\|$", text[text.index(below) :], re.MULTILINE)
    return [cell.strip() for cell in line[1].split("|")]


def number(cell):
    return float(re.match(r"[-+\d.e]+", cell.replace(",", ""))[0])


@pytest.mark.filterwarnings("error")
def test_one_row_gives_every_figure_and_its_name_stays_text(cli, table_of, tmp_path):
    name, out = r"$\nonsense{$ <b>衛星", tmp_path / "new" / "folder"
    table = table_of("near", ids=[name], file="*a*<i>.csv")
    ran = cli("study", table, "--out", out, "--accel", 1e-3, "--miss", 500, "--pc", 1e-5)
    assert ran == (0, f"{out / 'study.md'}\n", "")
    text = page(out)
    links = re.findall(r"!\[.*\]\((.*)\)", text)
    assert len(links) == 8
    assert {path.name for path in out.iterdir()} == {"study.md", *links}
    assert all((out / link).read_bytes().startswith(PNG) for link in links)
    assert "`*a*<i>.csv`: 1 row," in text

    (row,) = ground.read([table])
    for cell, target in zip(
        cells(text, "optimal")[::2], ({"miss": 500}, {"pc": 1e-5, "pc_model": "chan"}), strict=True
    ):
        plan = ground.plan(row, ground.Settings(accel=1e-3, dynamics="two-body", **target))
        assert number(cell) == pytest.approx(plan.delta_v_m_s, abs=5e-4)


@pytest.mark.filterwarnings("error")
def test_a_target_that_needs_no_burn_leaves_its_panels_and_columns_empty(cli, table_of, tmp_path):
    table = table_of("near", "geostationary", "eccentric")
    assert cli("study", table, "--out", tmp_path, "--pc", 0.5).code == 0
    assert cells(page(tmp_path), "are safe already") == ["0", "3"]
    assert cells(page(tmp_path), "optimal")[2] == "–"
    assert len(list(tmp_path.glob("*.png"))) == 7


def test_bad_rows_are_listed_and_do_not_stop_the_rest(cli, table_of, tmp_path, undrawn):
    table = table_of("near", "slow", *["broken"] * 22, ids=["1", "[x](y)`", *map(str, range(3, 25))])
    ran = cli("study", table, "--out", tmp_path)
    assert ran.code == 2
    assert "23 of 24 rows left out" in ran.err
    assert cells(page(tmp_path), "burn, and are studied") == ["1", "1"]
    assert "- `` [x](y)` ``, unsupported: " in page(tmp_path)
    assert "And 3 more" in page(tmp_path)


def test_rows_out_of_reach_are_not_counted_as_burns(cli, table_of, tmp_path):
    assert cli("study", table_of("near"), "--out", tmp_path, "--accel", 1e-9).code == 1
    assert cells(page(tmp_path), "are left out") == ["1", "1"]
    assert "`near`, unreachable" in page(tmp_path)


def test_a_safe_table_leaves_no_figure_of_an_earlier_study(cli, table_of, tmp_path, undrawn):
    (tmp_path / "mine.png").write_bytes(PNG)
    cli("study", table_of("near"), "--out", tmp_path)
    assert (tmp_path / "b-plane.png").exists()
    assert cli("study", table_of("far"), "--out", tmp_path).code == 0
    assert {path.name for path in tmp_path.iterdir()} == {"study.md", "mine.png"}
    assert "no figures" in page(tmp_path)


@pytest.mark.parametrize(
    ("known", "flags", "explained"), [(True, [], True), (True, ["--miss", 1999], False), (False, [], False)]
)
def test_differences_are_explained_only_for_the_papers_table_and_parameters(
    cli, table_of, tmp_path, monkeypatch, undrawn, known, flags, explained
):
    table = table_of("near", "below")
    if known:
        monkeypatch.setattr(paper, "TABLE_DIGEST", paper.digest(ground.read([table])))
    cli("study", table, "--out", tmp_path, *flags)
    text = page(tmp_path)
    assert ("The paper's maxima lie near" in text) == explained
    assert ("columns are for other data" in text) == ("paper (other data)" in text) == (not explained)


def test_what_cannot_work_is_refused_before_anything_is_written(cli, table_of, tmp_path, monkeypatch):
    table, out = table_of("near"), tmp_path / "out"
    for words, cause in (
        ([tmp_path / "absent.csv", "--out", out], "absent.csv: no such file"),
        ([table_of("broken"), "--out", out], "at least one readable row"),
        ([table, "--out", out, "--pc", 2], "--pc: must be below 1"),
        ([table, "--out", out, "--accel", "fast"], "--accel: 'fast' is not"),
        ([table, "--out", table], "is not a folder"),
    ):
        ran = cli("study", *words)
        assert (ran.code, cause in ran.err) == (2, True), ran.err
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert "backsweep[plots]" in cli("study", tmp_path / "absent.csv", "--out", out).err
    assert not out.exists()


@pytest.mark.parametrize(
    ("share", "shown"), [(0, "0%"), (1, "100.0%"), (0.0296, "2.96%"), (1.55e-7, "0.0000155%"), (-1e-15, "0%")]
)
def test_percentages_keep_three_figures(share, shown):
    assert markup.percent(share) == shown


@pytest.mark.heavy
def test_the_esa_table_gives_the_figures_of_the_paper_and_the_reference(cli, tmp_path):
    assert cli("study", public_data() / "esa" / "conjunctions.csv", "--out", tmp_path).code == 0
    text = page(tmp_path)
    assert "other data" not in text
    assert cells(text, "of those, need over one orbit") == ["0", "3"]
    assert "above the target on 7 of the rows" in text
    for label, below, column, expected, within in (
        ("mean Δv: greedy, whole intervals", "", 0, 0.847, 0.001),
        ("mean Δv: greedy, whole intervals", "", 2, 0.293, 0.001),
        ("greedy, refined", "", 0, 0.838, 0.001),
        ("greedy, refined", "", 2, 0.283, 0.002),
        ("least fuel in the greedy lead time", "", 0, 0.57, 0.005),
        ("least fuel in the greedy lead time", "", 2, 0.21, 0.01),
        ("whole intervals: median", "", 0, 2.96, 0.02),
        ("95th percentile", "whole intervals: median", 0, 11.0, 0.1),
        ("largest", "whole intervals: median", 0, 30.5, 1),  # one interval on one row
        ("refined: median", "", 0, 1.47, 0.02),
        ("95th percentile", "refined: median", 0, 10.3, 0.1),
        ("median", "## TCA shift", 0, 90, 5),
        ("largest", "## TCA shift", 0, 3500, 50),
        ("Chan, refined", "", 0, 80, 0.5),
        ("Chan, refined", "", 1, 4, 0.5),
        ("Chan, refined", "", 2, 3.4e-4, 5e-6),
    ):
        assert number(cells(text, label, below)[column]) == pytest.approx(expected, abs=within), label
    ours_miss, papers_miss, ours_chan, papers_chan = map(number, cells(text, "99.7% are within"))
    assert 0 < ours_miss < papers_miss and 0 < ours_chan < papers_chan
