"""One message's fields from a tree of named values, whether that was JSON, XML or a row of CSV."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ground.readers import filing, keywords, names
from ground.readers.fields import Field, Message, is_blank, quoted
from ground.readers.layouts import unread_layout
from ground.readers.names import Key, key_named

_SEGMENTS = frozenset(("SEGMENT", "SEGMENTS", "OBJECTS"))
_NO_OWNERS = "nothing says whose each state is; name the branches object1 and object2, or give each an OBJECT"
_NO_STATES = "found no state vectors; a message needs each object's X, Y and so on, or SAT1_X and its like"


class Node(NamedTuple):
    """A value, or a branch of others. Each item of a JSON list has the list's name."""

    name: str
    value: Field
    children: Sequence["Node"] = ()
    within: frozenset[str] = frozenset()
    """The keywords that a branch holds at any depth."""


def branch(name: str, children: Sequence[Node], line: int) -> Node:
    """A node that holds others."""
    within: set[str] = set()
    for child in children:
        within |= child.within
        if (key := key_named(child.name)) and not key.is_unit:
            within.add(key.keyword)
    return Node(name, ("", "", line), children, frozenset(within))


def has_states(node: Node) -> bool:
    """Whether any part of a state vector lies within the branch."""
    return not node.within.isdisjoint(keywords.STATE)


def is_flat(node: Node) -> bool:
    """Whether the branch itself has keys such as `SAT1_X`."""
    keys = (key_named(child.name) for child in node.children)
    return any(key and key.number and key.keyword in keywords.STATE for key in keys)


def leaves(node: Node) -> Iterator[Node]:
    """Every value within the node, in order."""
    for child in node.children:
        if child.children:
            yield from leaves(child)
        else:
            yield child


def fill(message: Message, record: Node) -> None:
    """Put the tree of one message into it."""
    if not has_states(record):
        message.refuse(_why_no_states(record), 0)
    walker = _Walker(message, is_flat(record))
    has_tca = any(names.spelling(child.name) == "TCA" for child in record.children)
    for child in record.children:
        # What a whole flat record has beside its own keys, such as an earlier message, is not part of it.
        if not (walker.is_flat and has_tca and child.children) or key_named(child.name):
            walker.visit(child)
    walker.finish()
    if not message.objects and any(has_states(child) for child in record.children):
        message.refuse(_NO_OWNERS, 0)
    if walker.is_flat:
        message.objects = dict(sorted(message.objects.items()))


class _Walker(filing.Filer):
    """Tells whose each value is: by its key's prefix, by the branch that it is in, or by the last OBJECT."""

    def __init__(self, message: Message, is_flat: bool) -> None:
        super().__init__(message)
        self.is_flat = is_flat
        self._is_enclosed = False
        """Whether the place of a value leaves no doubt that it is about object `number`."""

    def visit(self, node: Node) -> None:
        key = key_named(node.name)
        if not node.children:
            if key is not None:
                self._take(key, node)
            return
        if key and key.keyword not in (keywords.COMMENT, keywords.OBJECT, *keywords.QUALIFIERS):
            cause = f"{quoted(node.name)} holds other elements; it must be a number, a text or null"
            self.message.refuse(cause, node.value[2])
            return
        before = self.number, self._is_enclosed
        opens = not self._is_enclosed and self._enter(node)
        is_part = bool(key) or not has_states(node)
        for child in node.children:
            name = names.name_within(node.name, child.name) if is_part else child.name
            self.visit(child if name == child.name else child._replace(name=name))
        if opens:
            self.number, self._is_enclosed = before

    def _enter(self, node: Node) -> bool:
        """Begin an object's section, if the branch is one."""
        if number := names.object_named(node.name):
            self.message.objects.setdefault(number, {})
            self.number, self._is_enclosed = number, True
            return True
        is_segment = names.spelling(node.name) in _SEGMENTS
        if not (is_segment or has_states(node)) or "TCA" in node.within:
            return False
        found = [
            leaf for leaf in leaves(node) if key_named(leaf.name) == (None, keywords.OBJECT, False, "", False)
        ]
        if len(found) == 1:
            self.open_object(found[0].value[0], found[0].value[2])
            self._is_enclosed = True
        elif is_segment and not found:
            cause = f"the <{node.name.lower()}> has no <OBJECT>; it must be OBJECT1 or OBJECT2"
            self.message.refuse(cause, node.value[2])
        return self._is_enclosed

    def _take(self, key: Key, node: Node) -> None:
        message, (text, _, line) = self.message, node.value
        is_placed = self._is_enclosed or key.number is not None
        if key.keyword == keywords.OBJECT and not is_placed:
            if not self.is_flat and filing.object_number(text):
                self.open_object(text, line)
            return
        number = self.owner(key)
        earlier = message.section(number).get(key.keyword)
        if key.is_comment and line and not (is_placed or self.is_flat or key.label or key.is_unit):
            # In XML a comment outside the segments may be about the next one.
            is_between = not number and len(message.objects) == 1
            self.put_loose_comment(node.value, next(iter(message.objects)) if is_between else number)
        elif not number and key.keyword in keywords.OF_OBJECT and not key.is_unit:
            return  # Such as the X of a screening volume.
        elif earlier is None or key.is_unit:
            self.put(key, node.value)
        elif earlier[:2] != node.value[:2] and key.keyword not in (keywords.VERSION, "COLLISION_PROBABILITY"):
            name = quoted(node.name) if key.number or not line else key.keyword
            message.refuse(f"{name} is repeated with another value; keep one", line)


def _why_no_states(record: Node) -> str:
    found = list(leaves(record))
    for child in record.children:
        if names.spelling(child.name) in ("ERROR", "ERRORS", "DETAIL"):
            text = " ".join(leaf.value[0] for leaf in (child, *leaves(child))).strip()
            if not is_blank(text) and text != "false":
                return f"this is a server's error reply ({quoted(text)}), not a CDM; repeat the query"
    words = [child.name for child in record.children] + [
        f"{leaf.name} {leaf.value[0][:40]}" for leaf in found
    ]
    return unread_layout(" ".join(words)) or _NO_STATES
