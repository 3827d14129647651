"""Finding the messages in an XML file, whatever surrounds them.

Each message is cut out and parsed alone. So a broken one does not take the others with it, documents
may follow one another, and the parser never sees a DTD, without which there are no entities to expand.
"""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import takewhile

from ground.readers import keywords, xml_tree
from ground.readers.envelopes import Reader, Unwrapper, is_message_text
from ground.readers.fields import InputError, Message, quoted
from ground.readers.layouts import unread_layout
from ground.readers.names import CDM_TAG, FLAT_TAG, key_named
from ground.readers.records import Node
from ground.readers.window import CUT_SHORT, MAX_DEPTH, TOO_DEEP, Window

_PREFIX = r"(?:[\w.-]++:)?"
_NOT_MARKUP = r"!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:\]\]>|\Z)"
_FLAGS = re.IGNORECASE | re.DOTALL
_MARKUP = re.compile(
    rf"<(?:{_NOT_MARKUP}|(?P<dtd>!DOCTYPE|!ENTITY)"
    rf"|(?P<closes>/)?{_PREFIX}(?P<name>[\w.-]++)(?:\s[^<>]*+|/)?(?:>|\Z|(?=<)))",
    _FLAGS,
)
_DECLARATION = re.compile(r"<\?xml\s", _FLAGS)
_LONGEST_QUALIFIER = 80  # Characters; the longest is a date.
_CDM, _BARE = "cdm", ""
_NUMBERING = "0123456789_-"  # Some writers number their rows' names.
_HAS_DTD = "the XML has a DOCTYPE, which a CDM never needs; entities are not expanded, so remove it"
_NO_MESSAGE = "the XML holds no messages: it has no <cdm> element, and no keys such as <SAT1_X>"
_STRAY_STATE = "<{}> lies outside the elements that hold the other messages; give all of them one name"
_WRAPPER_CUT = "the file is cut short inside the element {}, so messages may be missing; fetch it again"


def messages(chunks: Iterable[str], file: str, depth: int, read_text: Reader) -> Iterator[Message]:
    """Each message's fields."""
    return Window(chunks, file, depth).scan(partial(_messages, read_text=read_text))


def _messages(window: Window, read_text: Reader) -> Iterator[Message]:
    unwrapper, start = Unwrapper(window, read_text), window.text[: window.end]
    element = _message_element(start)
    pattern = re.escape(element) + ("" if element == _CDM else f"[{_NUMBERING}]*+")
    boundary = re.compile(
        rf"<(?:{_NOT_MARKUP}|(?P<closes>/{_PREFIX}{pattern}\s*+>)|(?P<opens>\?xml\s|{_PREFIX}{pattern}[\s>]))",
        _FLAGS,
    )
    wrappers: list[str] = []
    complete = True
    while tag := _next_markup(window):
        name = (tag["name"] or "").lower()
        opens = bool(name) and not tag["closes"] and not tag[0].endswith("/>")
        if tag["dtd"]:
            raise InputError(_HAS_DTD, window.line)
        line, depth = window.line, window.depth + len(wrappers)
        if name and element == _BARE:
            text = f"<row>{window.take(_end_of_document(window))}</row>"
            yield from _piece(unwrapper, text, line, depth, complete=True)
            continue
        if opens and element == (name if element == _CDM else name.rstrip(_NUMBERING)):
            end, complete = _end_of_message(window, boundary)
            if complete or not _is_envelope(window, tag.end(), end):
                yield from _piece(unwrapper, window.take(end), line, depth, complete=complete)
                continue
        elif opens:
            if element != _CDM and _keyword(name) in keywords.STATE:
                raise InputError(_STRAY_STATE.format(tag["name"]), line)
            if _keyword(name) in keywords.QUALIFIERS:
                value = window.text[tag.end() : tag.end() + _LONGEST_QUALIFIER].partition("<")[0].strip()
                unwrapper.note([Node(name, (value, "", line))])
            wrappers.append(name)
            if depth >= MAX_DEPTH:
                raise InputError(TOO_DEEP, line)
        elif tag["closes"] and name in wrappers and tag[0].endswith(">"):
            while wrappers.pop() != name:
                pass
        window.advance(tag.end())
    if not window.messages_begun:
        raise InputError(unread_layout(start) or _NO_MESSAGE)
    if wrappers and complete:
        raise InputError(_WRAPPER_CUT.format(quoted(wrappers[0])), window.line)


def _piece(unwrapper: Unwrapper, text: str, line: int, depth: int, *, complete: bool) -> Iterator[Message]:
    node, fault = xml_tree.parse(text, line, depth)
    if not complete:
        yield unwrapper.broken(node, line, CUT_SHORT, line + text.rstrip().count("\n"))
    elif fault:
        yield unwrapper.broken(node, line, str(fault), fault.line)
    else:
        yield from unwrapper.messages(node, line, depth, is_expected=True)


def _message_element(text: str) -> str:
    """The name of the elements that hold a message each, as the first one shows it."""
    is_flat = FLAT_TAG.search(text) is not None
    if not is_flat and any(tag["name"] and CDM_TAG.match(tag[0]) for tag in _MARKUP.finditer(text)):
        return _CDM
    path: list[str] = []
    first_paths: dict[bool, list[str]] = {}  # Those of the first TCA and of the first state.
    end = 0
    for tag in _MARKUP.finditer(text):
        name = (tag["name"] or "").lower()
        if path and is_message_text(tag[0] if tag[0].startswith("<![") else text[end : tag.start()]):
            return _stem(path[-1])
        end = tag.end()
        if tag["closes"]:
            del path[-1:]
        elif name and not tag[0].endswith("/>"):
            keyword = _keyword(name)
            if keyword == "TCA" or keyword in keywords.STATE:
                first_paths.setdefault(keyword == "TCA", path.copy())
            if len(first_paths) == 2 or len(path) > MAX_DEPTH:
                break
            path.append(name)
    if False not in first_paths:
        return _stem(first_paths[True][-1]) if first_paths.get(True) else _CDM
    states, tca = first_paths[False], first_paths.get(True, first_paths[False])
    if _CDM in states and not is_flat:
        return _CDM
    common = [a for a, _ in takewhile(lambda pair: pair[0] == pair[1], zip(states, tca, strict=False))]
    # The header lies beside the body.
    return (
        _stem(common[-2] if common[-1:] == ["body"] and len(common) > 1 else common[-1]) if common else _BARE
    )


def _stem(name: str) -> str:
    return name.rstrip(_NUMBERING) or _CDM


def _keyword(name: str) -> str:
    key = key_named(name)
    return key.keyword if key and not key.is_unit else ""


def _end_of_document(window: Window) -> int:
    if following := _DECLARATION.search(window.text, window.start, window.end):
        return following.start()
    window.check_length()
    return window.end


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
