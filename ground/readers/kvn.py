"""The keyword = value syntax of CCSDS 508.0, versions 1 and 2."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from ground.readers import keywords, names
from ground.readers.fields import Message, quoted
from ground.readers.filing import Filer
from ground.readers.keywords import COMMENT
from ground.readers.names import Key
from ground.text.decoding import LINE_TOO_LONG, MAX_LINE_CHARACTERS, split_lines

MAX_MESSAGE_LINES = 10_000  # A message with every optional keyword has about 400.

_COMMENT = Key(None, COMMENT)
_VERSION = Key(None, keywords.VERSION)
_MALFORMED_RADIUS = Key(None, "HBR?")
_WITH_UNITS = keywords.NUMBERS_OF_OBJECT | {"MISS_DISTANCE"}
_BARE_KEYWORD = re.compile(r"\s*C[A-Z_]*\s*")  # Whatever may follow the last used keyword begins with C.
_SIGNATURE = re.compile(
    r"^[^\S\n]*(CCSDS_CDM_VERS|MESSAGE_ID|TCA|MISS_DISTANCE)[^\S\n]*=", re.IGNORECASE | re.MULTILINE
)


def recognises(start: str) -> bool:
    """Whether a file that starts so holds KVN messages."""
    return _SIGNATURE.search(start) is not None


def messages(chunks: Iterable[str], file: str, first_line: int = 1) -> Iterator[Message]:
    """Each message's fields. Unknown keywords and other text, such as a mail's header, are passed over."""
    filer = Filer(Message(file, first_line))
    number, line = 0, ""
    for number, line in enumerate(split_lines(chunks), first_line):
        if len(line) > MAX_LINE_CHARACTERS:
            filer.message.refuse(LINE_TOO_LONG, number)
            continue
        left, _, right = line.partition("=")
        key = _key(left)
        if "=" in right and keywords.VERSION in right and not _is_comment(left):
            # Joining files that lack a last line end leaves two messages on one line.
            last, _, first = line.partition(keywords.VERSION)
            if last_key := _key(last.partition("=")[0]):
                _take(filer, last_key, last, number)
            _check_last_line(filer, last, number)
            key, line = _VERSION, first
        if key is None:
            continue
        if _begins_another(filer.message, key.keyword):
            following = _following(filer.message, number)
            yield _finished(filer, number)
            filer = Filer(following)
        _take(filer, key, line, number)
    _check_last_line(filer, line, number)
    yield _finished(filer, number)


def _is_comment(left: str) -> bool:
    return "".join(left.upper().replace("\u200b", "").split()[:1]).rstrip(":") == COMMENT


@lru_cache(maxsize=1024)  # Producers pad each keyword the same way in every message.
def _key(left: str) -> Key | None:
    """What the text before a line's `=` stands for, if the line could be of use."""
    words = left.replace("\u200b", "").split()
    if not words:
        return None
    if _is_comment(left):
        return _COMMENT if names.may_give_value(left.lstrip()[len(COMMENT) :]) else None
    if len(words) == 1 and (key := names.key_named(words[0])):
        return key
    if words[-1].upper().endswith(keywords.VERSION):  # Perhaps after the stump of a message that was cut.
        return _VERSION
    # Any other malformed line is missed, and so reported; a lost radius could give way to a smaller one.
    return _MALFORMED_RADIUS if words[0].upper().rstrip(":") == keywords.HBR else None


def _begins_another(message: Message, keyword: str) -> bool:
    if keyword == keywords.VERSION:
        return bool(message.header or message.objects)
    return len(message.objects) == 2 and keyword in keywords.OF_HEADER and keyword in message.header


def _following(message: Message, number: int) -> Message:
    """The next message. If this one began with comments, then those at its end begin that one."""
    following, comments = Message(message.file, number), message.comments
    if comments and comments[0].number == comments[0].fields_before == 0 and message.objects:
        *_, last = message.objects
        while (comments[-1].number, comments[-1].fields_before) == (last, len(message.objects[last])):
            following.comments.insert(0, comments.pop()._replace(number=0, fields_before=0))
    return following


def _take(filer: Filer, key: Key, line: str, number: int) -> None:
    if key is _COMMENT:
        filer.put_loose_comment((line.lstrip()[len(COMMENT) :], "", number), filer.number)
        return
    _, equals, text = line.partition("=")
    keyword = key.keyword
    if key is _MALFORMED_RADIUS:
        filer.message.refuse("HBR is malformed; write it as 'HBR = 10 [m]'", number)
    elif not equals and (keyword == COMMENT or keyword in keywords.QUALIFIERS):
        return  # A word of a mail, such as "Comments".
    elif keyword == keywords.OBJECT and key.number is None:
        filer.open_object(text.strip(), number)
    elif keyword in _WITH_UNITS:
        value, _, unit = text.partition("[")
        filer.put(key, (value.strip(), _unit(unit), number))
    else:
        filer.put(key, (text.strip(), "", number))
    if not equals:
        filer.message.refuse(f"{keyword} has no '=' and value; is the file cut short?", number)


@lru_cache(maxsize=64)
def _unit(after_bracket: str) -> str:
    """The unit that follows a `[`, whether or not the bracket is closed."""
    return after_bracket.rstrip().removesuffix("]").strip()


def _check_last_line(filer: Filer, line: str, number: int) -> None:
    """Refuse a last line, with no line end, that was cut: what is left of a number may be a number."""
    if not line:
        return
    key, section = _key(line.partition("=")[0]), filer.message.section(filer.number)
    if key and key.keyword in keywords.NUMBERS_OF_OBJECT and not key.is_unit:
        states_units = any(section[name][1] for name in section.keys() & keywords.STATE)
        cut = states_units and not line.partition("[")[2].strip()
    else:
        cut = not _is_comment(line) and _BARE_KEYWORD.fullmatch(line) is not None
    if cut:
        cause = f"the file is cut short, at {quoted(' '.join(line.split()))}; fetch it again"
        filer.message.refuse(cause, number)


def _finished(filer: Filer, last_line: int) -> Message:
    message = filer.finish()
    if last_line - message.line > MAX_MESSAGE_LINES:
        message.refuse(f"the message is longer than the limit of {MAX_MESSAGE_LINES:,} lines", message.line)
    return message
