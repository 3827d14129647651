"""Finding the messages in a tree, whatever a service has wrapped them in, and under any key."""

import re
from collections.abc import Callable, Iterator, Sequence

from ground.readers import keywords, records
from ground.readers.fields import Message, place, quoted
from ground.readers.names import CDM_TAG, STATE_MENTION, key_named, spelling
from ground.readers.records import Node
from ground.readers.window import MAX_DEPTH, TOO_DEEP, Window

Reader = Callable[[str, str, int], Iterator[Message] | None]
"""The messages in a text, given its place and how deep it lies; None if it is in no syntax of theirs."""

_VERSION_LINE = re.compile(rf"{keywords.VERSION}\s*=", re.IGNORECASE)
_SHORTEST_MESSAGE = 20  # Characters of one that is cut short, but shows what it was.
_ABOUT_ALL = "META", "METADATA"  # An envelope's branch of its own values.
_PAIR_LABELS = "HARD_BODY_RADIUS", "COMBINED_HBR", "COMBINED_HARD_BODY_RADIUS", "HBR_M"
_IDENTITY = "MESSAGE_ID", "CREATION_DATE"


def is_message_text(text: str) -> bool:
    """Whether a value is itself a message, in any syntax."""
    return len(text) >= _SHORTEST_MESSAGE and bool(
        _VERSION_LINE.search(text) or CDM_TAG.search(text) or len(STATE_MENTION.findall(text)) > 1
    )


class Unwrapper:
    """Turns the trees that are cut out of one file into messages."""

    def __init__(self, window: Window, read_text: Reader) -> None:
        self._window = window
        self._read_text = read_text
        self._outer: dict[str, Node] = {}
        """What the envelopes so far say about the meaning of values, such as their time system."""

    def messages(self, node: Node, line: int, depth: int, *, is_expected: bool) -> Iterator[Message]:
        """The messages in a tree that begins on `line`. If one is expected, its absence is a fault."""
        if _holds_message(node):
            yield from self._unwrapped(node, line, depth)
        elif is_expected:
            yield self._message(node, line)
        else:
            self.note([node])

    def broken(self, node: Node, line: int, cause: str, fault_line: int) -> Message:
        """A message that cannot be read. What there is of its tree may still name it."""
        message = self._window.begin_message(line)
        message.refuse(cause, fault_line)
        records.fill(message, node)
        return message

    def _unwrapped(self, node: Node, line: int, depth: int) -> Iterator[Message]:
        line = node.value[2] or line
        if not node.children:
            yield from self._embedded(node, line, depth)
        elif _is_message(node):
            for row in _rows(node):
                yield self._message(row, row.value[2] or line)
        else:
            outer = dict(self._outer)
            self.note(node.children)
            holders = [_holds_message(child) for child in node.children]
            # Items of one list are alike: where some hold a message, the others should.
            lists = {child.name for child, holds in zip(node.children, holders, strict=True) if holds}
            for child, holds in zip(node.children, holders, strict=True):
                if holds:
                    yield from self._unwrapped(child, line, depth + 1)
                elif child.name in lists:
                    yield self._message(child, child.value[2] or line)
            self._outer = outer

    def note(self, nodes: Sequence[Node]) -> None:
        """Keep what these values of an envelope say about the messages that are yet to come."""
        for node in nodes:
            key = key_named(node.name)
            if spelling(node.name) in _ABOUT_ALL and not _holds_message(node):
                self.note([child for child in node.children if not child.children])
            if key is None or key.is_unit or node.children:
                continue
            if key.keyword in keywords.QUALIFIERS:
                self._outer[key.keyword] = node
            elif not key.number and (key.keyword == keywords.HBR or key.label in _PAIR_LABELS):
                self._outer[keywords.HBR] = node

    def _qualified(self, message: Message) -> Message:
        for keyword, node in self._outer.items():
            if keyword != keywords.HBR:
                message.header.setdefault(keyword, node.value)
            elif message.outer_radius is None:
                message.outer_radius = node.value
        return message

    def _message(self, node: Node, line: int) -> Message:
        message = self._window.begin_message(line)
        records.fill(message, node)
        return self._qualified(message)

    def _embedded(self, node: Node, line: int, depth: int) -> Iterator[Message]:
        holder = self._window.begin_message(line)
        name = quoted(node.name) if node.name else "a text"
        file = f"{place(holder.file, line if line > 1 else 0)}, in {name}"
        text = node.value[0].encode(errors="replace").decode()  # JSON can escape half a character.
        text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")
        if depth >= MAX_DEPTH:
            holder.refuse(TOO_DEEP, 0)
        elif (messages := self._read_text(text, file, depth + 1)) is not None:
            yield from map(self._qualified, messages)
            return
        holder.refuse(f"{name} is like a CDM, but in no known syntax; check it", 0)
        yield holder


def _holds_message(node: Node) -> bool:
    if not node.children:
        return is_message_text(node.value[0])
    return _is_whole(node) or _has_both_objects(node) or any(map(_holds_message, node.children))


def _is_whole(node: Node) -> bool:
    return records.has_states(node) and not node.within.isdisjoint(("TCA", "TCA_ISO"))


def _has_both_objects(node: Node) -> bool:
    """A message without its TCA is still one, and must be refused and not passed over."""
    return records.has_states(node) and (records.is_flat(node) or not node.within.isdisjoint(_IDENTITY))


def _is_message(node: Node) -> bool:
    """Whether the branch is one message, and not an envelope around any."""
    if records.is_flat(node):
        return True
    if not (_is_whole(node) or _has_both_objects(node)):
        return False
    whole = [child for child in node.children if _is_whole(child) or records.is_flat(child)]
    if len(whole) == 1 and whole[0].within.isdisjoint(_IDENTITY) and not node.within.isdisjoint(_IDENTITY):
        return _is_message(whole[0]) and not records.is_flat(whole[0])  # A body beside its header.
    return not whole


def _rows(node: Node) -> Sequence[Node]:
    """Flat messages with nothing around each can be told apart only if all have the same keys in order."""
    order = [child.name for child in node.children]
    width = order.index(order[0], 1) if order.count(order[0]) > 1 else 0
    if not width or not records.is_flat(node) or order != order[:width] * (len(order) // width):
        return [node]
    rows = (node.children[start : start + width] for start in range(0, len(order), width))
    return [records.branch(node.name, row, row[0].value[2]) for row in rows]
