"""Cutting a JSON file into pieces: one object, an array of them, one a line, or an envelope of many.

Each piece is parsed alone, so a broken one does not take the others with it.
"""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import islice, pairwise

from ground.readers import json_tree
from ground.readers.envelopes import Reader, Unwrapper
from ground.readers.fields import InputError, Message, quoted
from ground.readers.layouts import unread_layout
from ground.readers.names import STATE_MENTION, mentions_keys
from ground.readers.records import Node, branch, has_states
from ground.readers.window import CUT_SHORT, MAX_DEPTH, TOO_DEEP, Window

_SEPARATORS = re.compile(r"[\s,\x1e]*+")  # RFC 7464 puts a record separator before each object.
# A string that was cut ends with its line.
_STRING = r'"(?:[^"\\\n]++|\\.?)*+"?'
_UP_TO_BRACKET = re.compile(rf'(?:[^"{{}}\[\]]++|{_STRING})*+')
_SCALAR = re.compile(rf"({_STRING})(\s*+:)?|-?[0-9][-+.0-9eE]*+|true|false|null|NaN")
_LIST_OF_RECORDS = re.compile(r'\[\s*+\{[^{}\[]*?"SAT_?1_', re.IGNORECASE)
_EMPTY_LIST = re.compile(r":\s*+\[\s*+\]")
_MESSAGE_KEY = re.compile(r'"(?:(?:TCA|SAT_?[12]_|MESSAGE_?ID)\w*+"\s*+:|ERROR"\s*+:\s*+["{])', re.IGNORECASE)
_MESSAGE_ID = re.compile(r'"MESSAGE_ID"\s*:\s*"([^"\\\n]*)"', re.IGNORECASE)
_STATES_OF_TWO_MESSAGES = 4
_MOST_PASSED_ITEMS = 10  # Enough to report that a list begins with items that lack their message.
_OPEN_LIST = "the file is cut short before its closing bracket, so messages may be missing; fetch it again"
_NO_MESSAGE = "the JSON holds no messages; did the query match any?"


@dataclass(slots=True)
class _Level:
    """A list or an envelope that is open."""

    closer: str
    name: str
    expects_messages: bool
    passed: list[tuple[Node, int]] = field(default_factory=list)
    """A list's first items and their lines, while none has held a message."""


def messages(chunks: Iterable[str], file: str, depth: int, read_text: Reader) -> Iterator[Message]:
    """Each message's fields."""
    return Window(chunks, file, depth).scan(partial(_messages, read_text=read_text))


def _messages(window: Window, read_text: Reader) -> Iterator[Message]:
    unwrapper = Unwrapper(window, read_text)
    levels = [_Level("", "", expects_messages=True)]
    complete = True
    while character := _next_character(window):
        level, depth = levels[-1], window.depth + len(levels) - 1
        if depth > MAX_DEPTH:
            raise InputError(TOO_DEEP, window.line)
        if character == level.closer:
            levels.pop()
            window.advance(window.start + 1)
        elif character == "[":
            levels.append(_Level("]", level.name, level.expects_messages))
            window.advance(window.start + 1)
        elif character == "{" and (extent := _extent_of_piece(window, depth)) is None:
            unwrapper.note(list(_own_texts(window)))  # They may follow the messages that they are about.
            levels.append(_Level("}", "", expects_messages=False))
            window.advance(window.start + 1)
        else:
            end, complete = extent if character == "{" and extent else _extent_of_scalar(window, level)
            before, line = window.messages_begun, window.line
            yield from _piece(unwrapper, level, window.take(end), line, depth, complete=complete)
            if level.closer == "]" and window.messages_begun > before:
                level.expects_messages = True
                for node, line in level.passed:
                    yield from unwrapper.messages(node, line, depth, is_expected=True)
                level.passed.clear()
    if len(levels) > 1 and complete:
        raise InputError(_OPEN_LIST, window.line)
    if not window.messages_begun:
        raise InputError(_NO_MESSAGE)


def _next_character(window: Window) -> str:
    """The next character that matters, with the window moved to it; empty at the end of the file."""
    while (index := _end_of_match(_SEPARATORS, window, window.start)) > window.start:
        window.advance(index)
    return window.text[index : index + 1]


def _end_of_match(pattern: re.Pattern[str], window: Window, index: int) -> int:
    match = pattern.match(window.text, index, window.end)
    return match.end() if match else index


def _extent_of_scalar(window: Window, level: _Level) -> tuple[int, bool]:
    """Where the key or plain value at the window's start ends, and whether it is whole."""
    match = _SCALAR.match(window.text, window.start, window.end)
    # Outside an envelope only a text can be a message, and a key is what is left of a broken one.
    if match is None or (level.closer != "}" and match[2]) or not (level.closer or match[1]):
        found = quoted(window.text[window.start : window.end].partition("\n")[0])
        raise InputError(f"the JSON has {found} where a message's '{{' should be; mend it", window.line)
    if match.end() == window.end:
        window.check_length()
    return match.end(), not match[1] or match[1].endswith('"')


def _extent_of_piece(window: Window, depth: int) -> tuple[int, bool] | None:
    """Where the object at the window's start ends, and whether it is whole; None for an envelope of many."""
    text, index, brackets = window.text, window.start + 1, ["{"]
    own, states, checks = [], 0, True
    while True:
        stop = _end_of_match(_UP_TO_BRACKET, window, index)
        bracket = text[stop] if stop < window.end else ""
        if checks:
            if len(brackets) == 1:
                own.append(text[index:stop])
            states += len(list(islice(STATE_MENTION.finditer(text, index, stop), _STATES_OF_TWO_MESSAGES)))
            is_list = len(brackets) == 1 and _LIST_OF_RECORDS.match(text, stop, window.end)
            if is_list or states >= _STATES_OF_TWO_MESSAGES:
                if not _is_record(own):
                    return None
                if is_list:
                    raise InputError("a message holds a list of others; give them side by side", window.line)
                checks = False
        if not bracket:
            window.check_length()
            return window.end, False
        if bracket in "]}":
            brackets.pop()
            if not brackets:
                return stop + 1, True
        elif bracket == "{" and brackets[-1] == "{" and not _is_a_value(text[index:stop]):
            return stop, False
        else:
            brackets.append(bracket)
            if depth + len(brackets) > MAX_DEPTH:
                raise InputError(TOO_DEEP, window.line)
        index = stop + 1


def _own_texts(window: Window) -> Iterator[Node]:
    """The texts directly within the object at the window's start, as far as the window shows it."""
    depth, index = 1, window.start + 1
    while depth and index < window.end:
        stop = _end_of_match(_UP_TO_BRACKET, window, index)
        if depth == 1:
            tokens = _SCALAR.findall(window.text, index, stop)
            for (name, colon), (text, _) in pairwise(tokens):
                if colon and text:
                    yield Node(name.strip('"'), (text.strip('"'), "", 0))
        depth += 1 if window.text[stop : stop + 1] in "[{" else -1
        index = stop + 1


def _is_record(own: list[str]) -> bool:
    """Whether an object's text, without its branches, has flat keys that are not inside its values."""
    return mentions_keys(" ".join(match[1] for match in _SCALAR.finditer("".join(own)) if match[2]))


def _is_a_value(before: str) -> bool:
    """Whether an object after this text belongs to a key, and is not the successor of one that was cut."""
    return before.rstrip().endswith(":") and not before.endswith("\n")


def _piece(
    unwrapper: Unwrapper, level: _Level, text: str, line: int, depth: int, *, complete: bool
) -> Iterator[Message]:
    if text.endswith(":") and complete:
        level.name = text[:-1].strip().strip('"')
        return
    try:
        node = json_tree.parse(level.name, text)
    except json.JSONDecodeError as error:
        cause = f"the JSON is malformed ({error.msg.removesuffix(' at')}); mend it or fetch it again"
        fault = (cause, error.lineno - 1) if complete else (CUT_SHORT, text.rstrip().count("\n"))
        named = [Node("MESSAGE_ID", (name, "", 0)) for name in _MESSAGE_ID.findall(text)[:1]]
        layout = unread_layout(text) if text.lstrip("{ \n").startswith("'") else None
        yield unwrapper.broken(branch("", named, 0), line, layout or fault[0], line + fault[1])
        return
    is_like_message = text[0] == "{" and level.closer != "}" and _MESSAGE_KEY.search(text) is not None
    is_empty_reply = not level.closer and not is_like_message and _EMPTY_LIST.search(text) is not None
    is_expected = is_like_message or (level.expects_messages and not is_empty_reply)
    is_expected |= has_states(node) and level.closer == "}"
    is_passed = True
    for message in unwrapper.messages(node, line, depth, is_expected=is_expected):
        is_passed = False
        yield message
    if is_passed and level.closer == "]" and len(level.passed) < _MOST_PASSED_ITEMS:
        level.passed.append((node, line))
