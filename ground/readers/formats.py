"""Telling a file's format from its content, and handing it to that reader."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import TypeVar

from ground.api.conjunction import Conjunction, Rejected
from ground.readers import cdm, columns, kvn, kvn_plain, table
from ground.readers.fields import Message
from ground.readers.layouts import unread_layout
from ground.readers.names import CDM_TAG, mentions_keys
from ground.text.decoding import decode_blocks, split_lines

Row = TypeVar("Row")
TableReader = Callable[[Iterable[str], str], Iterator[Row]]

_CURE = "give a CDM in KVN, XML, JSON or CSV, or a conjunction table in CSV"
_BINARY_SIGNATURES = {
    b"\x1f\x8b": "it is compressed with gzip; unpack it first",
    b"PK\x03\x04": "it is a zip archive or a workbook; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "it is an Excel workbook or another Office file; save the sheet as CSV",
    b"\xfd7zXZ": "it is compressed with xz; unpack it first",
    b"BZh9": "it is compressed with bzip2; unpack it first",
    b"PAR1": "it is a Parquet table; save it as CSV",
    b"%PDF-": f"it is a PDF document; {_CURE}",
}
_BINARY_STARTS = tuple(_BINARY_SIGNATURES)
_OTHER_CCSDS_MESSAGE = re.compile(r"CCSDS_(?!CDM)([A-Z]{3})_VERS", re.IGNORECASE)
_JSON_START = re.compile(
    r'[\s\x1e]*+(?:\{\s*+(?:["\'}]|\Z)|\[\s*+(?:[\[\]{"]|\Z)|"(?:CCSDS_CDM_VERS *=|<\?xml|<cdm|\{))'
)
_JSON_KEY = re.compile(r'"SAT1_X"\s*:', re.IGNORECASE)
_WEB_PAGE = re.compile(r"<(?:!DOCTYPE\s+)?html\b", re.IGNORECASE)


def read_blocks(blocks: Iterable[bytes], file: str) -> Iterator[Conjunction | Rejected]:
    """Everything in one file, given as blocks of bytes. The first block must show the format."""
    return read_with(table.rows, blocks, file)


def read_with(
    tables: TableReader[Row], blocks: Iterable[bytes], file: str
) -> Iterator[Conjunction | Rejected | Row]:
    """`read_blocks`, with this reader if the file is a table."""
    blocks = iter(blocks)
    first = next(blocks, b"")
    if first.startswith(_BINARY_STARTS):
        cause = next(cause for start, cause in _BINARY_SIGNATURES.items() if first.startswith(start))
        return iter([Rejected(None, f"{file}: {cause}")])
    chunks = decode_blocks(chain([first], blocks))
    start = next(chunks)
    chunks = chain([start], chunks)
    if kvn_plain.FIRST_LINE.match(start):
        return kvn_plain.conjunctions(chunks, file)
    if (messages := _messages(start, chunks, file, 0)) is not None:
        return map(cdm.interpret, messages)
    if columns.mentions_columns(start):
        return tables(chunks, file)
    cause = _why_unreadable(start.lstrip())
    return iter([Rejected(None, f"{file}: {cause}" if ";" in cause else f"{file}: {cause}; {_CURE}")])


def _messages(start: str, chunks: Iterable[str], file: str, depth: int) -> Iterator[Message] | None:
    """The file's CDMs, if it starts like one of their syntaxes. Most runs need only one reader."""
    if _JSON_START.match(start):
        from ground.readers import json_file

        return json_file.messages(chunks, file, depth, _embedded)
    is_markup = start.lstrip().startswith("<")
    is_kvn = kvn.recognises(start) and ("CCSDS_CDM" in start or not _OTHER_CCSDS_MESSAGE.search(start))
    if is_kvn and not (is_markup and CDM_TAG.search(start)):
        return kvn.messages(chunks, file)
    if CDM_TAG.search(start) or (is_markup and not _is_other_markup(start)):
        from ground.readers import xml_file

        return xml_file.messages(chunks, file, depth, _embedded)
    if (
        not is_markup
        and not _JSON_KEY.search(start)
        and not columns.mentions_columns(start)
        and mentions_keys(start)
        and any(map(mentions_keys, start.split("\n")))
    ):
        from ground.readers import flat_csv

        return flat_csv.messages(split_lines(chunks), file)
    return None


def _embedded(text: str, file: str, depth: int) -> Iterator[Message] | None:
    return _messages(text, [text], file, depth)


def _is_other_markup(start: str) -> bool:
    # In an <ndm>, CDMs may follow messages of another kind.
    return bool(_WEB_PAGE.search(start) or (_OTHER_CCSDS_MESSAGE.search(start) and "<ndm" not in start))


def _why_unreadable(start: str) -> str:
    if not start:
        return "the file is empty"
    if "\0" in start:
        return "the file is not text"
    if layout := unread_layout(start):
        return layout
    if _JSON_KEY.search(start):
        return "other text comes before the JSON, and must be removed"
    if _WEB_PAGE.search(start):
        return "this is a web page, perhaps a log-in or error page"
    return "found neither a CCSDS_CDM_VERS line nor a header with SAT1_X, p_j2k_x and the like"
