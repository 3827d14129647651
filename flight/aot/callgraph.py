"""What each on-board function depends on, found without the compiler."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from functools import cache
from types import ModuleType
from typing import Any, get_args, get_origin

from flight.language import ONBOARD, Record, Table, Value, fields_of, is_a

Function = Callable[..., Any]


def symbol(function: Function) -> str:
    """Its name in LLVM IR, and how a worker finds it."""
    return f"{function.__module__}.{function.__name__}"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _is_onboard(value: Any) -> bool:
    return callable(value) and value in ONBOARD


def _globals(function: Function) -> Iterator[tuple[str, Any]]:
    """The module-level values that its code may read, directly or through a module."""
    names = function.__code__.co_names
    scopes = [function.__globals__]
    for scope in scopes:
        for name in names:
            if name in scope:
                yield name, (value := scope[name])
                if isinstance(value, ModuleType) and not any(vars(value) is seen for seen in scopes):
                    scopes.append(vars(value))


@cache
def callees(function: Function) -> tuple[Function, ...]:
    return tuple(value for _, value in _globals(function) if _is_onboard(value))


def reachable(roots: Iterable[Function], through: Callable[[Function], bool] = bool) -> list[Function]:
    """The roots and all that they call, in a fixed order. `through` says which callees to follow."""
    found = dict.fromkeys(queue := list(roots))
    for function in queue:
        fresh = [callee for callee in callees(function) if callee not in found and through(callee)]
        found |= dict.fromkeys(fresh)
        queue += fresh
    return sorted(found, key=symbol)


@cache
def _layout(kind: Any) -> str:
    """All that the compiler reads of an annotation."""
    if is_a(kind, Record) or is_a(kind, Value):
        fields = [(name, _layout(field)) for name, field in fields_of(kind).items()]
        return _digest(f"{kind!r} {is_a(kind, Record)} {hasattr(kind, 'overlaid')} {fields}")
    if is_a(kind, IntEnum):
        return f"{kind.__module__} {list(kind)}"
    return f"{get_origin(kind)}{list(map(_layout, get_args(kind)))}" if get_origin(kind) else repr(kind)


def _signature(function: Function) -> str:
    return f"{symbol(function)}{list(map(_layout, function.__annotations__.values()))}"


def _describe(value: Any) -> str:
    """Of a callee only the signature counts: its body is linked in later."""
    kind: Any = type(value)
    if _is_onboard(value):
        return _signature(value)
    if is_a(value, object):
        return _layout(value)
    if isinstance(value, Table):
        return f"Table{value.items}"
    if isinstance(value, tuple):
        return f"{_layout(kind)}{list(map(_describe, value))}"
    if isinstance(value, ModuleType):
        return value.__name__
    return symbol(value) if hasattr(value, "__code__") else f"{_layout(kind)} {value!r}"


@cache
def fingerprint(function: Function) -> str:
    """It changes with all that the function's IR depends on, and not with its comments or its line."""
    code = function.__code__
    constants = [None if constant is function.__doc__ else constant for constant in code.co_consts]
    values = [(name, _describe(value)) for name, value in _globals(function)]
    parts = _signature(function), ONBOARD[function], code.co_code, code.co_names, code.co_varnames
    return _digest(repr((parts, constants, values)))
