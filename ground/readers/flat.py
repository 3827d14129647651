"""Space-Track's flat keys, which its JSON and CSV share: `TCA`, `SAT1_X`, `SAT1_X_UNIT` and so on."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ground.readers import filing, keywords
from ground.readers.fields import Field, Message, is_blank, quoted

_PREFIX = r"(?:SAT|OBJECT)[-_ ]?([12])[-_ ]"
_SIGNATURE = re.compile(rf"\b{_PREFIX}(?=[A-Z])", re.IGNORECASE)
_MIN_KNOWN_KEYS = 4  # A title may mention a key or two.
_KEY = re.compile(rf"\A(?:{_PREFIX})?(.*?)(_UNITS?)?\Z", re.DOTALL)
_SUMMARY_KEYS = frozenset(("MIN_RNG", "SAT_1_ID"))
_SUMMARY = (
    "this is a public summary (Space-Track's cdm_public), without states or covariances; "
    "fetch the full CDM with the operator's account"
)


class Key(NamedTuple):
    """What a flat key stands for."""

    number: int
    """The object's, or 0 for the header."""
    keyword: str
    is_unit: bool


def mentions_keys(text: str) -> bool:
    """Whether the text names enough flat keys to hold a message or a header."""
    return len(_SIGNATURE.findall(text)) >= _MIN_KNOWN_KEYS


@lru_cache(maxsize=1024)  # Every message of a producer has the same 250 or so.
def key_named(name: str) -> Key | None:
    """The meaning of a key, or None if it is not used."""
    prefix, keyword, unit = _KEY.findall("_".join(name.upper().replace("-", " ").split()))[0]
    number = int(prefix or 0)
    if keyword not in keywords.USED and not keyword.startswith(keywords.COMMENT):
        # Some producers give a radius that is a comment elsewhere a key of its own.
        if not keywords.names_radius(keyword):
            return None
        keyword = f"{keywords.COMMENT}_{keyword}"
    if keyword in (keywords.OF_HEADER if number else keywords.OF_OBJECT | {keywords.OBJECT}):
        return None
    return Key(number, keyword, bool(unit))


def fill(message: Message, pairs: Sequence[tuple[str, Field]]) -> None:
    """Put one record's keys and values, in any order, into the message. A null is an empty text."""
    found: dict[Key, Field] = {}
    for name, value in pairs:
        key = key_named(name)
        if key is None:
            continue
        if key.keyword == keywords.COMMENT:  # The one key that may be repeated.
            key = key._replace(keyword=f"{key.keyword}_{len(found)}")
        if key in found:
            message.refuse(f"the key {quoted(name)} is repeated; keep one", value[2])
        found.setdefault(key, value)
    for number in sorted({key.number for key in found} - {0}):
        message.objects[number] = {}
    if not any(key.keyword in keywords.STATE for key in found):
        message.refuse(_why_no_states(pairs), 0)
    for key, (text, unit, line) in found.items():
        if not key.is_unit:
            beside = found.get(Key(key.number, key.keyword, True), ("",))[0]
            unit = filing.one_unit(message, key.keyword, (unit, "" if is_blank(beside) else beside), line)
            _put(message, key, (text, unit, line))


def _put(message: Message, key: Key, value: Field) -> None:
    section = message.objects[key.number] if key.number else message.header
    text, unit, line = value
    if key.keyword == keywords.OBJECT:
        if not is_blank(text) and filing.object_number(text) != key.number:
            message.refuse(f"SAT{key.number}_OBJECT is {quoted(text)}; it must be OBJECT{key.number}", line)
    elif key.keyword.startswith(keywords.COMMENT):
        # The value is the whole comment, or only the number that the key names.
        label = key.keyword.removeprefix(keywords.COMMENT).lstrip("_")
        if text and keywords.names_radius(label) and not keywords.value_in_comment(text):
            text = f"{label} = {text}"
        for comment in text.splitlines():
            filing.put_comment(message, section, comment, line, unit)
    else:
        filing.put(message, section, key.keyword, value)


def _why_no_states(pairs: Sequence[tuple[str, Field]]) -> str:
    texts = {name.strip().upper(): value[0] for name, value in pairs}
    if "ERROR" in texts:
        return f"this is a server's error reply ({quoted(texts['ERROR'])}), not a CDM; repeat the query"
    if not _SUMMARY_KEYS.isdisjoint(texts):
        return _SUMMARY
    return "found no state vectors; a message needs Space-Track's keys, SAT1_X, SAT1_Y and so on"
