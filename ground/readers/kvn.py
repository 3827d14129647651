"""The keyword = value syntax of CCSDS 508.0, versions 1 and 2."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from ground.readers import filing, keywords
from ground.readers.fields import Message, Section, quoted
from ground.readers.keywords import COMMENT
from ground.text.decoding import LINE_TOO_LONG, MAX_LINE_CHARACTERS

MAX_MESSAGE_LINES = 10_000  # A message with every optional keyword has about 400.

_MALFORMED_RADIUS = "HBR?"
_BARE_KEYWORD = re.compile(r"\s*C[A-Z_]*\s*")  # Whatever may follow the last used keyword begins with C.
_SIGNATURE = re.compile(
    r"^[^\S\n]*(CCSDS_CDM_VERS|MESSAGE_ID|TCA|MISS_DISTANCE)[^\S\n]*=", re.IGNORECASE | re.MULTILINE
)


def recognises(start: str) -> bool:
    """Whether a file that starts so holds KVN messages."""
    return _SIGNATURE.search(start) is not None


def messages(lines: Iterable[str], file: str) -> Iterator[Message]:
    """Each message's fields. Unknown keywords and other text, such as a mail's header, are passed over."""
    message = Message(file, 1)
    section = message.header
    numbers_of_object = keywords.NUMBERS_OF_OBJECT
    number, line = 0, ""
    for number, line in enumerate(lines, 1):
        if len(line) > MAX_LINE_CHARACTERS:
            message.refuse(LINE_TOO_LONG, number)
            continue
        left, equals, right = line.partition("=")
        keyword = _keyword(left)
        if "=" in right and keywords.VERSION in right and keyword != COMMENT:
            # Joining files that lack a last line end leaves two messages on one line.
            last, _, first = line.partition(keywords.VERSION)
            _take_line(message, section, last, number)
            _check_last_line(message, section, last, number)
            keyword, (_, equals, right) = keywords.VERSION, first.partition("=")
        if keyword is None:
            continue
        if keyword in numbers_of_object and keyword not in section and message.objects:
            # Most used lines end here: `_take`, less the checks that they cannot fail.
            value, _, unit = right.partition("[")
            section[keyword] = (value.strip(), _unit(unit), number)
            continue
        if keyword == COMMENT:
            filing.put_comment(message, section, line.lstrip()[len(COMMENT) :], number)
            continue
        if _begins_another(message, keyword):
            yield _finished(message, number)
            message = Message(file, number)
            section = message.header
        section = _take(message, section, keyword, right, number)
        if not equals:
            message.refuse(f"{keyword} has no '=' and value; is the file cut short?", number)
    _check_last_line(message, section, line, number)
    yield _finished(message, number)


@lru_cache(maxsize=512)  # Producers pad each keyword the same way in every message.
def _keyword(left: str) -> str | None:
    """The used keyword that the text before a line's `=` stands for, if any."""
    words = left.upper().replace("\u200b", "").split()
    if not words:
        return None
    if words[0].rstrip(":") == COMMENT:
        return COMMENT
    if len(words) == 1 and words[0] in keywords.USED:
        return words[0]
    if words[-1].endswith(keywords.VERSION):  # Perhaps after the stump of a message that was cut short.
        return keywords.VERSION
    # Any other malformed line is missed, and so reported; a lost radius could give way to a smaller one.
    return _MALFORMED_RADIUS if words[0].rstrip(":") == keywords.HBR else None


def _begins_another(message: Message, keyword: str) -> bool:
    if keyword == keywords.VERSION:
        return bool(message.header or message.objects)
    return len(message.objects) == 2 and keyword in keywords.OF_HEADER and keyword in message.header


def _take_line(message: Message, section: Section, line: str, number: int) -> None:
    left, _, right = line.partition("=")
    if keyword := _keyword(left):
        _take(message, section, keyword, right, number)


def _take(message: Message, section: Section, keyword: str, text: str, number: int) -> Section:
    """File one value, and return the section that the next line belongs to."""
    if keyword == keywords.OBJECT:
        return filing.open_object(message, text.strip(), number)
    if keyword == _MALFORMED_RADIUS:
        message.refuse("HBR is malformed; write it as 'HBR = 10 [m]'", number)
    elif keyword in keywords.NUMBERS_OF_OBJECT or keyword == "MISS_DISTANCE":
        value, _, unit = text.partition("[")
        filing.put(message, section, keyword, (value.strip(), _unit(unit), number))
    else:
        filing.put(message, section, keyword, (text.strip(), "", number))
    return section


@lru_cache(maxsize=64)
def _unit(after_bracket: str) -> str:
    """The unit that follows a `[`, whether or not the bracket is closed."""
    return after_bracket.rstrip().removesuffix("]").strip()


def _check_last_line(message: Message, section: Section, line: str, number: int) -> None:
    """Refuse a last line, with no line end, that was cut: what is left of a number may be a number."""
    keyword = _keyword(line.partition("=")[0])
    if keyword in keywords.NUMBERS_OF_OBJECT:
        states_units = any(section[name][1] for name in section.keys() & keywords.STATE)
        cut = states_units and not line.partition("[")[2].strip()
    else:
        cut = keyword != COMMENT and _BARE_KEYWORD.fullmatch(line) is not None
    if cut:
        message.refuse(f"the file is cut short, at {quoted(' '.join(line.split()))}; fetch it again", number)


def _finished(message: Message, last_line: int) -> Message:
    if last_line - message.line > MAX_MESSAGE_LINES:
        message.refuse(f"the message is longer than the limit of {MAX_MESSAGE_LINES:,} lines", message.line)
    return message
