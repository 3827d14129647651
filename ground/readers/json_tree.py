"""A piece of JSON as a tree of named values."""

import json
from typing import Any

from ground.readers import keywords
from ground.readers.names import key_named, spelling
from ground.readers.records import Node, branch

# Numbers stay as written, for `fields.quantity` to judge. Pairs, unlike a dict, keep a repeated key.
_DECODER = json.JSONDecoder(
    object_pairs_hook=tuple, parse_float=str, parse_int=str, parse_constant=str, strict=False
)
_VALUE_KEYS = frozenset(("VALUE", "#TEXT", "$", ""))
_UNIT_KEYS = frozenset(("UNIT", "UNITS"))


def parse(name: str, text: str) -> Node:
    """Raises JSONDecodeError if the text is malformed. Its nesting must be within the limit."""
    return _node(name, _DECODER.decode(text))


def _node(name: str, value: Any) -> Node:
    if isinstance(value, str):
        return Node(name, (value.strip(), "", 0))
    if isinstance(value, tuple):
        return _quantity(name, value) or branch(name, [n for pair in value for n in _nodes(*pair)], 0)
    if isinstance(value, list):
        return branch(name, _nodes(name, value), 0)
    if value is None or key_named(name) is None:
        return Node(name, ("false" if value is False else "", "", 0))
    return branch(name, [Node("", ("", "", 0))], 0)  # True or false, where a value should be.


def _nodes(name: str, value: Any) -> list[Node]:
    """A key's value, or each item of its list."""
    if not isinstance(value, list):
        return [_node(name, value)]
    key = key_named(name)
    if key and key.keyword == keywords.EIGENVECTOR_COVARIANCE and all(isinstance(v, str) for v in value):
        return [_node(name, " ".join(value))]
    if _is_lines(value):
        return [_node(name, "\n".join(value) + "\n")]
    if key and key.keyword == "COLLISION_PROBABILITY" and len(value) > 1:
        return []  # Version 2 allows a list, and a stated probability is only shown.
    if key is None and value and all(map(_is_pair, value)):
        return [_node(name, tuple(map(tuple, value)))]
    return [_node(name, item) for item in value]


def _is_lines(items: list[Any]) -> bool:
    """Whether these are the lines of KVN, a text each."""
    if len(items) < 2 or not all(isinstance(item, str) and "\n" not in item.rstrip() for item in items):
        return False
    name, equals, _ = str(items[0]).partition("=")
    return bool(equals) and name.strip() == keywords.VERSION


def _is_pair(item: Any) -> bool:
    """Whether this is a key and its value, as a writer lists them to keep their order."""
    return isinstance(item, list) and len(item) == 2 and isinstance(item[0], str) and item[0][:1].isalpha()


def _quantity(name: str, pairs: tuple[tuple[str, Any], ...]) -> Node | None:
    """The value of a key that is written as `{"value": 7078, "units": "km"}`."""
    if len(pairs) > 2:
        return None
    parts = {spelling(key): (part or "").strip() for key, part in pairs if isinstance(part, str | None)}
    texts, units = ([parts[key] for key in parts.keys() & keys] for keys in (_VALUE_KEYS, _UNIT_KEYS))
    if len(texts) != 1 or len(texts) + len(units) != len(pairs) or not (units or key_named(name)):
        return None
    return Node(name, (texts[0], "".join(units), 0))
