"""What the public functions plan: conjunctions that were read already, or paths to read them from."""

import os
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain, islice
from typing import Any, TypeVar, cast

from ground.api.arguments import PathLike, is_path, is_several, wrong_type
from ground.api.conjunction import Conjunction, Rejected
from ground.kernel.rows import RowBlock
from ground.readers import Inputs, read
from ground.readers.inputs import Reading

Source = Conjunction | Rejected | PathLike
Read = TypeVar("Read")

READ_AT_ONCE = 32
"""Reading and planning by turns would drive each other out of the processor's caches."""

_WANTED = "a Conjunction, a Rejected or a path"
_READ = (Conjunction, Rejected)


def _is_source(value: object) -> bool:
    return isinstance(value, _READ) or is_path(value)


def only_conjunction(source: Source) -> Conjunction | Rejected:
    """Raises ValueError for a path that holds several messages, or none."""
    if isinstance(source, _READ):
        return source
    if not is_path(source):
        raise wrong_type(
            "conjunction", _WANTED, source, "plan_all takes several" if is_several(source) else ""
        )
    found = list(islice(read(source), 2))
    if len(found) > 1:
        raise ValueError(f"{os.fspath(source)}: holds several messages or rows; use plan_all to plan each")
    cure = "one message is needed here, while plan_all takes any number"
    if not found:
        raise ValueError(f"{os.fspath(source)}: holds no message; {cure}")
    if isinstance(found[0], Rejected) and found[0].id is None:
        raise ValueError(f"{found[0].reason}; {cure}")
    return found[0]


def _checked(sources: Any) -> Iterable[Source]:
    """A collection's items are checked at once; an iterator's can only be checked as they come."""
    if _is_source(sources):
        return [sources]
    if not is_several(sources):
        raise wrong_type("conjunctions", f"{_WANTED}, or an iterable of them", sources)
    if isinstance(sources, Collection):
        for source in sources:
            _check_item(source)
    return cast(Iterable[Source], sources)


def all_conjunctions(sources: Any) -> Iterator[Conjunction | Rejected]:
    """Lazily."""
    return _expanded(_checked(sources), read)


def in_blocks(sources: Any) -> Iterator[Conjunction | Rejected | RowBlock]:
    """As `all_conjunctions`, but the plain rows of the tables that it reads come in blocks."""
    inputs = _expanded(sources := _checked(sources), _read_in_blocks)
    if _may_wait(sources):
        return inputs
    return chain.from_iterable(iter(lambda: list(islice(inputs, READ_AT_ONCE)), []))


def _may_wait(sources: Iterable[Source]) -> bool:
    if isinstance(sources, Collection):
        return Inputs(list(filter(is_path, sources))).has_stream()
    inputs = sources.inputs if isinstance(sources, Reading) else sources
    return not isinstance(inputs, Inputs) or inputs.has_stream()


def _read_in_blocks(path: PathLike) -> Iterator[Conjunction | Rejected | RowBlock]:
    inputs = Inputs(path)
    return chain.from_iterable(map(inputs.read_in_blocks, inputs.files()))


def is_at_hand(sources: object) -> bool:
    """False for an iterator of the caller's own, which may be a feed whose next item is hours away."""
    return isinstance(sources, Reading) or not isinstance(sources, Iterator)


def _check_item(source: object) -> None:
    if not _is_source(source):
        raise wrong_type("each of conjunctions", _WANTED, source)


def _expanded(
    sources: Iterable[Source], read_path: Callable[[PathLike], Iterator[Read]]
) -> Iterator[Conjunction | Rejected | Read]:
    for source in sources:
        if isinstance(source, _READ):
            yield source
        else:
            _check_item(source)
            yield from read_path(source)
