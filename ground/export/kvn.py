"""Lines of KVN, within the standard's limits on characters, digits and length."""

import textwrap
import unicodedata
from collections.abc import Iterable

from ground.api.conjunction import Body
from ground.coordinates.frames import EME2000
from ground.coordinates.times import Instant

KM = 1e3
MAX_LINE_CHARACTERS = 254  # The standard's limit.
MAX_DIGITS = 16  # The standard's limit for one number.
COMMENT_WIDTH = 100  # Ours are wrapped to be read in a terminal.
UNKNOWN = "UNKNOWN"
ORIGINATOR = "BACKSWEEP"

_SPELLED = str.maketrans({"Δ": "delta-", "≤": "<=", "≥": ">=", "−": "-", "–": "-", "±": "+/-", "°": " deg"})
_NO_UNITS = str.maketrans("[]=", "()-")  # Readers take brackets for a unit, and some split at every `=`.


def plain(text: str) -> str:
    """The text in printable ASCII: accents are dropped, and other letters become `?`."""
    if text.isascii() and text.isprintable():
        return text
    letters = unicodedata.normalize("NFKD", text.translate(_SPELLED))
    return "".join(
        c if " " <= c <= "~" else " " if c.isspace() else "?" for c in letters if not unicodedata.combining(c)
    )


def pair(keyword: str, value: str) -> str:
    return f"{keyword} = {plain(value)}"[:MAX_LINE_CHARACTERS].rstrip()


def comments(paragraphs: Iterable[str], width: int = COMMENT_WIDTH) -> list[str]:
    return [
        f"COMMENT {line}"
        for paragraph in paragraphs
        for line in textwrap.wrap(plain(paragraph), width - len("COMMENT "), break_on_hyphens=False)
    ]


def kilo(value: float) -> str:
    """An SI length, speed or acceleration in the standard's kilometres, with every digit allowed."""
    value /= KM
    return f"{value:.{MAX_DIGITS - len(str(int(abs(value))))}f}"


def scientific(value: float) -> str:
    """One digit short of the limit, which hides the rounding of a change of units."""
    return f"{value:.{MAX_DIGITS - 2}e}"


def state_line(time: Instant, values: Iterable[float]) -> str:
    return " ".join([epoch(time), *map(kilo, values)])


def epoch(time: Instant, digits: int = 6) -> str:
    return time.iso(digits).removesuffix("Z")


def creation_date() -> str:
    """The one line that differs from run to run."""
    return pair("CREATION_DATE", epoch(Instant.now(), 0))


def header(kind: str, version: str, remarks: Iterable[str], originator: str = ORIGINATOR) -> list[str]:
    first = pair(f"CCSDS_{kind}_VERS", version)
    return [first, *comments(remarks), creation_date(), pair("ORIGINATOR", originator)]


def metadata(satellite: Body) -> list[str]:
    """What an OEM and an OPM both say of the object and the axes."""
    identifier = satellite.international_designator or satellite.designator
    return [
        pair("OBJECT_NAME", name(satellite.name or satellite.designator)),
        pair("OBJECT_ID", name(identifier)),
        pair("CENTER_NAME", "EARTH"),
        pair("REF_FRAME", EME2000),
        pair("TIME_SYSTEM", "UTC"),
    ]


def encode(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode("ascii")


def name(text: str | None) -> str:
    """The text as a value that no reader takes apart."""
    return plain(text or "").translate(_NO_UNITS).strip() or UNKNOWN
