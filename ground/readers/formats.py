"""Telling a file's format from its content, and handing it to that reader."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ground.conjunction import Conjunction, Rejected
from ground.readers import cdm, columns, kvn, table
from ground.readers.text import decode_blocks, split_lines

_CURE = "give a CDM in KVN (keyword = value) or a conjunction table in CSV"
_BINARY_SIGNATURES = {
    b"\x1f\x8b": "it is compressed with gzip; unpack it first",
    b"PK\x03\x04": "it is a zip archive or a workbook; unpack it, or save the sheet as CSV",
    b"%PDF-": f"it is a PDF document; {_CURE}",
}
_OTHER_CCSDS_MESSAGE = re.compile(r"CCSDS_(?!CDM)([A-Z]{3})_VERS", re.IGNORECASE)


def read_blocks(blocks: Iterable[bytes], file: str) -> Iterator[Conjunction | Rejected]:
    """Everything in one file, given as blocks of bytes. The first block must show the format."""
    blocks = iter(blocks)
    first = next(blocks, b"")
    for signature, cause in _BINARY_SIGNATURES.items():
        if first.startswith(signature):
            return iter([Rejected(None, f"{file}: {cause}")])
    chunks = decode_blocks(chain([first], blocks))
    start = next(chunks)
    chunks = chain([start], chunks)
    if kvn.recognises(start) and ("CCSDS_CDM" in start or not _OTHER_CCSDS_MESSAGE.search(start)):
        return map(cdm.interpret, kvn.messages(split_lines(chunks), file))
    if columns.mentions_columns(start):
        return table.rows(split_lines(chunks), file)
    return iter([Rejected(None, f"{file}: {_why_unreadable(start.lstrip())}; {_CURE}")])


def _why_unreadable(start: str) -> str:
    if not start:
        return "the file is empty"
    if "\0" in start:
        return "the file is not text"
    if other := _OTHER_CCSDS_MESSAGE.search(start):
        return f"this is a CCSDS {other[1].upper()}, not a CDM"
    if start.startswith("<"):
        return "XML is not supported"
    if start.startswith(("{", "[")):
        return "JSON is not supported"
    return "found neither a CCSDS_CDM_VERS line nor a table header with p_j2k_x and the like"
