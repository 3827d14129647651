"""Finding the messages in an XML file, whatever surrounds them.

Each message is cut out and parsed alone. So a broken one does not take the others with it, documents
may follow one another, and the parser never sees a DTD, without which there are no entities to expand.
"""

import re
from collections.abc import Iterable, Iterator

from ground.readers import flat, xml_message
from ground.readers.fields import InputError, Message, quoted
from ground.readers.keywords import CDM_TAG
from ground.readers.window import MAX_DEPTH, TOO_DEEP, Window

_PREFIX = r"(?:[\w.-]++:)?"
_NOT_MARKUP = r"!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:\]\]>|\Z)"
_FLAGS = re.IGNORECASE | re.DOTALL
_MARKUP = re.compile(
    rf"<(?:{_NOT_MARKUP}|(?P<dtd>!DOCTYPE|!ENTITY)"
    rf"|(?P<closes>/)?{_PREFIX}(?P<name>[\w.-]++)(?:\s[^<>]*+|/)?(?:>|\Z|(?=<)))",
    _FLAGS,
)
_ROW_TAG = re.compile(r"<(item|row|record)[\s>]", _FLAGS)
_HAS_DTD = "the XML has a DOCTYPE, which a CDM never needs; entities are not expanded, so remove it"
_NO_MESSAGE = "the XML has no <cdm> element; give a CCSDS conjunction data message"
_WRAPPER_CUT = "the file is cut short inside the element {}, so messages may be missing; fetch it again"


def messages(chunks: Iterable[str], file: str) -> Iterator[Message]:
    """Each message's fields."""
    return Window(chunks, file).scan(_messages)


def _messages(window: Window) -> Iterator[Message]:
    # Space-Track's query interface also writes its flat keys as XML, with an element for each row.
    row = None if CDM_TAG.search(window.text) else _ROW_TAG.search(window.text)
    element = row[1].lower() if row and flat.mentions_keys(window.text) else "cdm"
    boundary = re.compile(
        rf"<(?:{_NOT_MARKUP}|(?P<closes>/{_PREFIX}{element}\s*+>)|(?P<opens>\?xml\s|{_PREFIX}{element}[\s>]))",
        _FLAGS,
    )
    wrappers: list[str] = []
    complete = True
    while tag := _next_markup(window):
        name = (tag["name"] or "").lower()
        opens = bool(name) and not tag["closes"] and not tag[0].endswith("/>")
        if tag["dtd"]:
            raise InputError(_HAS_DTD, window.line)
        if opens and name == element:
            end, complete = _end_of_message(window, boundary)
            if complete or not _is_envelope(window, tag.end(), end):
                message = window.begin_message()
                xml_message.fill(message, window.take(end), is_flat=element != "cdm", complete=complete)
                yield message
                continue
        elif opens:
            wrappers.append(name)
            if len(wrappers) > MAX_DEPTH:
                raise InputError(TOO_DEEP, window.line)
        elif tag["closes"] and name in wrappers and tag[0].endswith(">"):
            while wrappers.pop() != name:
                pass
        window.advance(tag.end())
    if not window.messages_begun:
        raise InputError(_NO_MESSAGE)
    if wrappers and complete:
        raise InputError(_WRAPPER_CUT.format(quoted(wrappers[0])), window.line)


def _next_markup(window: Window) -> re.Match[str] | None:
    """The next tag, comment or declaration, with the window moved to its start."""
    while True:
        index = window.text.find("<", window.start, window.end)
        if index < 0 and window.holds_the_rest:
            return None
        window.advance(window.end if index < 0 else index)
        if index >= 0:
            if tag := _MARKUP.match(window.text, window.start, window.end):
                if tag.end() == window.end:
                    window.check_length()
                return tag
            window.advance(window.start + 1)


def _end_of_message(window: Window, boundary: re.Pattern[str]) -> tuple[int, bool]:
    """Where the message at the window's start ends, and whether with its own closing tag."""
    for match in boundary.finditer(window.text, window.start + 1, window.end):
        if match["closes"]:
            return match.end(), True
        if match["opens"]:
            return match.start(), False
    window.check_length()
    return window.end, False


def _is_envelope(window: Window, start: int, end: int) -> bool:
    """Whether a <cdm> holds nothing but another, as when a service names its field so."""
    return not window.text[start:end].strip() and window.text[start - 1] == ">" and end < window.end
