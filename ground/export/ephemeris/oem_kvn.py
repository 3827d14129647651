"""An OEM in KVN. Every line is kept, less its quirks of case, spacing and signs."""

import re
from collections.abc import Iterator
from functools import partial

from ground.export import kvn
from ground.export.ephemeris import model
from ground.export.ephemeris.model import CUT_SHORT, STATE_SIZE, Changes, Covariance, Ephemeris, Stretch
from ground.readers.fields import InputError, quoted
from ground.text.signs import plain_signs

VERSION = "CCSDS_OEM_VERS"

_COMMENT = re.compile(r"COMMENT\b", re.IGNORECASE)
_SPACE_FOR_T = re.compile(r"^(\d{4}-[\d-]+) +(?=\d\d:)")
_NUMBER = re.compile(r"[-+.\deE]+")
_FORTRAN_EXPONENT = re.compile(r"(?<=[\d.])[dD](?=[-+\d])")

Block = list[tuple[int, str]]
"""Lines, each after its number."""


def read(file: str, text: str) -> Ephemeris:
    lines = [_tidy(line) for line in text.removesuffix("\n").split("\n")]
    stretches = _stretches(lines)
    model.check_whole(stretches)
    rows = stretches[-1].rows
    if not text.endswith("\n") and rows[-1].line == len(lines):
        model.check_last_line([lines[row.line - 1] for row in rows], len(lines))
    comments = [line.removeprefix("COMMENT") for line in lines if line.startswith("COMMENT")]
    return Ephemeris(file, stretches, comments, partial(_rewrite, lines))


def _tidy(line: str) -> str:
    line = line.strip()
    if comment := _COMMENT.match(line):
        return "COMMENT" + line[comment.end() :]
    left, equals, value = (part.strip() for part in plain_signs(line).partition("="))
    if equals:
        keyword = left.upper()
        caseless = keyword in model.CASELESS
        return f"{keyword} = " + (_SPACE_FOR_T.sub(r"\1T", value.upper()) if caseless else value)
    first, *numbers = _SPACE_FOR_T.sub(r"\1T", left).split() or [""]
    first = first if _NUMBER.fullmatch(first) else first.upper()
    return _FORTRAN_EXPONENT.sub("E", " ".join([first, *numbers]))


def _stretches(lines: list[str]) -> list[Stretch]:
    content = ((n, line) for n, line in enumerate(lines, 1) if line and not line.startswith("COMMENT"))
    number, first = next(content, (0, ""))
    if not first.startswith(f"{VERSION} = "):
        raise InputError(f"this is not an OEM in KVN: it must begin with {VERSION}", number)
    stretches: list[Stretch] = []
    for number, line in content:
        if line == "META_START":
            block = _until("META_STOP", content, number)
            stretches.append(model.open_stretch(number, (_pair(*numbered) for numbered in block)))
        elif not stretches:
            _pair(number, line)
        elif line == "COVARIANCE_START":
            stretches[-1].covariances += _covariances(_until("COVARIANCE_STOP", content, number), number)
        else:
            _add_row(stretches[-1], line, number)
    if not stretches:
        raise InputError(f"there is no META_START; {CUT_SHORT}", len(lines))
    return stretches


def _until(closing: str, content: Iterator[tuple[int, str]], opened: int) -> Block:
    block: Block = []
    for number, line in content:
        if line == closing:
            return block
        block.append((number, line))
    raise InputError(f"this block has no {closing}; {CUT_SHORT}", opened)


def _pair(number: int, line: str) -> tuple[str, model.Stated]:
    keyword, equals, value = line.partition(" = ")
    if not equals:
        raise InputError(f"expected KEYWORD = value, not {quoted(line)}; mend or remove the line", number)
    return keyword, (value, number)


def _add_row(stretch: Stretch, line: str, number: int) -> None:
    epoch, *words = line.split()
    if len(words) not in (6, 9):
        cause = f"expected an epoch and 6 or 9 numbers, not {quoted(line)}"
        raise InputError(f"{cause}; the row is malformed or the file is cut short", number)
    stretch.add_row(epoch, model.state_values(words, number), number)


def _covariances(block: Block, opened: int) -> Iterator[Covariance]:
    """Each matrix goes by the keywords between it and the one before."""
    incomplete = InputError(f"each covariance needs an EPOCH and {STATE_SIZE} rows", opened)
    stated: dict[str, model.Stated] = {}
    rows: list[tuple[float, ...]] = []
    for number, line in block:
        if " = " in line:
            keyword, value = _pair(number, line)
            if keyword == "EPOCH" and keyword in stated:
                raise incomplete
            stated[keyword] = value
            continue
        words = line.split()
        if len(words) != len(rows) + 1:
            raise InputError(
                f"this covariance row has {len(words)} numbers; it needs {len(rows) + 1}", number
            )
        rows.append(model.covariance_terms(words, number))
        if len(rows) == STATE_SIZE:
            if "EPOCH" not in stated:
                raise incomplete
            yield Covariance(stated["EPOCH"], stated.get("COV_REF_FRAME", ("",))[0] or None, sum(rows, ()))
            stated, rows = {}, []
    if rows or "EPOCH" in stated:
        raise incomplete


def _rewrite(given: list[str], changes: Changes, about: list[str]) -> bytes:
    lines = list(given)
    for row, values in changes.items():
        lines[row.line - 1] = " ".join([lines[row.line - 1].split()[0], *map(kvn.kilo, values)])
    version = next(index for index, line in enumerate(lines) if line.startswith(VERSION))
    # The standard allows no comment before the version.
    ordered = [lines[version], *kvn.comments(about), *lines[:version], *lines[version + 1 :]]
    return kvn.encode(written for line in ordered for written in _conforming(line))


def _conforming(line: str) -> list[str]:
    if line.startswith("CREATION_DATE = "):
        return [kvn.creation_date()]
    line = kvn.plain(line).rstrip()
    if len(line) > kvn.MAX_LINE_CHARACTERS and line.startswith("COMMENT"):
        return kvn.comments([line.removeprefix("COMMENT").strip()], kvn.MAX_LINE_CHARACTERS)
    return [line]
