"""Numbers as spreadsheets write them: decimal commas, and separators between thousands."""

import re
from collections.abc import Sequence

from ground.readers.fields import InputError, quoted
from ground.text.signs import plain_signs

# 7,105 and 7.105 are seven thousand in one country and seven in the next.
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([.,'’ \u00a0\u202f])\d{3}(?:\2\d{3})*)(?!\2)((?:[.,]\d*)?)")


def with_decimal_points(names: Sequence[str], cells: Sequence[str]) -> list[str]:
    """A row's numbers with decimal points and no separators. Text that is no number stays no number.

    Raises InputError for a number that could be read either way and differs from the rest of its row.
    """
    texts = [_ungrouped(plain_signs(cell).strip()) for cell in cells]
    marks = {mark for text in texts if not _AMBIGUOUS.fullmatch(text) for mark in ".," if mark in text}
    for name, text in zip(names, texts, strict=True):
        if _AMBIGUOUS.fullmatch(text) and not marks <= {text[-4]}:
            raise InputError(
                f"{name}: {quoted(text)} may hold a decimal mark or a thousands separator; "
                "write the whole row with one decimal mark and no separators"
            )
    return [text.replace(",", ".") if text.count(",") == 1 and "." not in text else text for text in texts]


def _ungrouped(text: str) -> str:
    match = None if _AMBIGUOUS.fullmatch(text) else _GROUPED.fullmatch(text)
    return text if match is None else match[1].replace(match[2], "") + match[3]
