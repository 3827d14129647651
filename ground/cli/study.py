"""Run the paper's experiment on a table, and write its tables and figures beside the published ones.

examples:
  backsweep study conjunctions.csv --out study
  backsweep study conjunctions.csv --out study --accel 1e-4 --miss 1000 --pc 1e-5

exit code: 0 every row was studied or safe; 1 some are unreachable or unsupported; 2 bad input
"""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path

from ground.api.conjunction import Rejected
from ground.api.errors import UserError
from ground.cli import console
from ground.kernel.files import write_atomically
from ground.outputs import charts
from ground.readers import read
from ground.study import page, paper
from ground.study.trials import Row, Study

PLANNING_SHARE = 0.7
"""Of the progress bar. Drawing takes the rest on a table of the paper's size."""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("table", metavar="TABLE", help="a conjunction table, or - for standard input")
    parser.add_argument("--out", required=True, metavar="DIR", help=f"the folder for {page.PAGE} and figures")
    group = parser.add_argument_group("parameters (the paper's in brackets)")
    for name, metavar, default, text in (
        ("--accel", "A", paper.ACCEL_M_S2, "thrust acceleration, m/s²"),
        ("--miss", "M", paper.MISS_M, "the miss distance target, m"),
        ("--pc", "P", paper.PC, "the collision probability target"),
    ):
        group.add_argument(name, metavar=metavar, default=default, help=f"{text} ({default:g})")


def _rows(table: str) -> list[Row]:
    rows = list(read([table]))
    reasons = [row.reason for row in rows if isinstance(row, Rejected)]
    if len(reasons) == len(rows):
        cause = reasons[0] if reasons else f"{table}: no rows"
        raise UserError(f"{cause}; the study needs a table with at least one readable row")
    return rows


def _folder(name: str) -> Path:
    folder = Path(name)
    if not name or (folder.exists() and not folder.is_dir()):
        raise UserError(f"--out {name!r} is not a folder; name a folder, which need not exist yet")
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _work(study: Study, rows: Sequence[Row], pictures: dict[str, bytes]) -> Iterator[float]:
    """Plans, then draws into `pictures`. Yields the share that is done."""
    for done, _ in enumerate(study.run(rows)):
        yield PLANNING_SHARE * done / (len(rows) * len(study.campaigns))
    sections = page.sections(study)
    for done, section in enumerate(sections):
        yield PLANNING_SHARE + (1 - PLANNING_SHARE) * done / len(sections)
        pictures[section.file] = page.picture(study, section)


def run(arguments: argparse.Namespace) -> int:
    charts.require()
    study = Study(arguments.accel, arguments.miss, arguments.pc)
    rows, pictures = _rows(arguments.table), dict[str, bytes]()
    folder = _folder(arguments.out)
    latest = [0.0]
    for share in console.with_progress(_work(study, rows, pictures), lambda: latest[0], "studying"):
        latest[0] = share
    source = "standard input" if arguments.table == "-" else Path(arguments.table).name or arguments.table
    text = page.markdown(study, source)

    for name, picture in pictures.items():
        write_atomically(folder / name, picture)
    write_atomically(folder / page.PAGE, text.encode())
    for section in page.SECTIONS:
        if section.file not in pictures:  # an earlier study's figure would pass for this one's
            (folder / section.file).unlink(missing_ok=True)
    for campaign in study.campaigns:
        if campaign.left_out:
            first = campaign.left_out[0]
            console.warn(
                f"warning: {len(campaign.left_out):,} of {len(rows):,} rows left out for the {campaign.name} "
                f"target; the first is {first.id or 'unnamed'}: {first.reason}"
            )
    console.say(str(folder / page.PAGE))
    return study.exit_code
