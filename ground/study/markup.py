"""The little Markdown that the page needs."""

import re
from collections.abc import Iterable, Sequence

from ground.outputs.wording import printable


def verbatim(text: str | None) -> str:
    """Someone else's text as a code span, in which nothing is markup. Not for a table's cell."""
    text = printable(text or "").strip() or "?"
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {text} {fence}" if "`" in text else f"`{text}`"


def table(heading: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Labels in the first column, and figures in the rest."""
    rule = ["---", *["---:"] * (len(heading) - 1)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (heading, rule, *rows))


def percent(share: float) -> str:
    """To three figures, without an exponent."""
    size = abs(share)
    decimals = next((places for places in range(1, 9) if size >= 10.0**-places), 0)
    return f"{share if decimals else 0:.{decimals}%}"
