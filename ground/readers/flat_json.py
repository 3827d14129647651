"""Space-Track's JSON: one object, an array of them, or one a line.

Each object is cut out and parsed alone, so a broken one does not take the others with it.
"""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from ground.readers import flat, keywords
from ground.readers.fields import Field, InputError, Message, quoted
from ground.readers.window import CUT_SHORT, MAX_DEPTH, TOO_DEEP, Window

_SEPARATORS = re.compile(r"[\s,\x1e]*+")  # RFC 7464 puts a record separator before each object.
# A string that was cut ends with its line.
_UP_TO_BRACKET = re.compile(r'(?:[^"{}\[\]]++|"(?:[^"\\\n]++|\\.?)*+"?)*+')
_LIST_OF_MESSAGES = re.compile(r'\[\s*+\{[^{}\[]*?"(?:TCA"|SAT_?1_)', re.IGNORECASE)
_MESSAGE_ID = re.compile(r'"MESSAGE_ID"\s*:\s*"([^"\\\n]*)"', re.IGNORECASE)
_OPEN_LIST = "the file is cut short before its closing bracket, so messages may be missing; fetch it again"
_NO_MESSAGE = "the JSON holds no messages; did the query match any?"

# Numbers stay as written, for `fields.quantity` to judge. Pairs, unlike a dict, keep a repeated key.
_DECODER = json.JSONDecoder(
    object_pairs_hook=tuple, parse_float=str, parse_int=str, parse_constant=str, strict=False
)


def messages(chunks: Iterable[str], file: str) -> Iterator[Message]:
    """Each message's fields."""
    return Window(chunks, file).scan(_messages)


def _messages(window: Window) -> Iterator[Message]:
    lists: list[bool] = []  # For each open list, whether it is a value of an enclosing object.
    complete = True
    while character := _next_character(window):
        if character == "{":
            end, last = _end_of_object(window)
            if last == "[":
                lists.append(True)
                window.advance(end)
            else:
                complete = last == "}"
                message = window.begin_message()
                _fill(message, window.take(end), complete)
                yield message
        elif character == "[":
            lists.append(False)
            window.advance(window.start + 1)
        elif character == "]" and lists:
            # What follows the list in an envelope is passed over, unless it is another list of messages.
            end, last = _end_of_object(window) if lists.pop() else (window.start + 1, "}")
            window.advance(end)
            if last != "}":
                lists.append(True)
        else:
            found = quoted(window.text[window.start : window.end].partition("\n")[0])
            raise InputError(f"the JSON has {found} where a message's '{{' should be; mend it", window.line)
        if len(lists) > MAX_DEPTH:
            raise InputError(TOO_DEEP, window.line)
    if lists and complete:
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


def _end_of_object(window: Window) -> tuple[int, str]:
    """Where the object that is open after the window's first character ends, and with what.

    That is `}`, or nothing if it was cut, or `[` if it is an envelope whose list of messages begins.
    """
    text, index, brackets = window.text, window.start + 1, ["{"]
    while (stop := _end_of_match(_UP_TO_BRACKET, window, index)) < window.end:
        bracket = text[stop]
        if bracket in "]}":
            brackets.pop()
            if not brackets:
                return stop + 1, "}"
        elif bracket == "{" and brackets[-1] == "{" and not _is_a_value(text[index:stop]):
            return stop, ""
        elif len(brackets) == 1 and _LIST_OF_MESSAGES.match(text, stop, window.end):
            if text[window.start] == "]" or not flat.mentions_keys(text[window.start : stop]):
                return stop + 1, "["
            raise InputError("a message holds a list of others; give them side by side", window.line)
        else:
            brackets.append(bracket)
            if len(brackets) > MAX_DEPTH:
                raise InputError(TOO_DEEP, window.line)
        index = stop + 1
    window.check_length()
    return window.end, ""


def _is_a_value(before: str) -> bool:
    """Whether an object after this text belongs to a key, and is not the successor of one that was cut."""
    return before.rstrip().endswith(":") and not before.endswith("\n")


def _fill(message: Message, text: str, complete: bool) -> None:
    if not complete:
        message.refuse(CUT_SHORT, message.line + text.rstrip().count("\n"))
    try:
        pairs = _DECODER.decode(text)
    except json.JSONDecodeError as error:
        cause = f"the JSON is malformed ({error.msg.removesuffix(' at')}); mend it or fetch it again"
        message.refuse(cause, message.line + error.lineno - 1)
        if identifier := _MESSAGE_ID.search(text):
            message.header["MESSAGE_ID"] = (identifier[1], "", 0)
    else:
        flat.fill(message, [(name, _field(message, name, value)) for name, value in pairs])


def _field(message: Message, name: str, value: Any) -> Field:
    if isinstance(value, str):
        return value.strip(), "", 0
    key = None if value is None else flat.key_named(name)
    if key is None:
        return "", "", 0
    if key.keyword.startswith(keywords.COMMENT) and isinstance(value, list):
        return "\n".join(comment for comment in value if isinstance(comment, str)), "", 0
    # Version 2 allows a list of probabilities, and a stated one is only shown.
    if key.keyword != "COLLISION_PROBABILITY":
        message.refuse(f"the value of {quoted(name)} must be a number, a text or null", 0)
    return "", "", 0
