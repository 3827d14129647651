"""The subset of Python that on-board code is written in.

`@onboard` marks a function for numba. A `Value` is a small named tuple that lives in registers; a
`Record` is fixed-size memory that the caller owns, laid out as the C structure of the same fields.
Nothing here imports numba, so the ground shares these definitions without waiting for a compiler,
and any on-board function also runs, slowly, under a debugger. `flight.aot.lowering` teaches numba
the same types.
"""

import ctypes
from collections import namedtuple
from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from functools import cache
from typing import (
    TYPE_CHECKING,
    Annotated,
    Any,
    Generic,
    Protocol,
    Self,
    TypeVar,
    dataclass_transform,
    get_args,
    get_origin,
)

T = TypeVar("T")
Enumeration = TypeVar("Enumeration", bound=IntEnum)
Function = TypeVar("Function", bound=Callable[..., Any])

# Storage widths. Arithmetic is always in 64 bits: a load widens and a store truncates.
U8 = Annotated[int, ctypes.c_uint8]
U16 = Annotated[int, ctypes.c_uint16]
U32 = Annotated[int, ctypes.c_uint32]
I64 = Annotated[int, ctypes.c_int64]
F32 = Annotated[float, ctypes.c_float]

ONBOARD: dict[Callable[..., Any], str | None] = {}
"""Every on-board function, with the LLVM attribute that it asks for."""


def onboard(function: Function) -> Function:
    """Mark a function as on-board code; the compiler decides whether to inline it."""
    ONBOARD[function] = None
    return function


def inlined(function: Function) -> Function:
    """On-board code that is always inlined, so that its values stay in registers."""
    ONBOARD[function] = "alwaysinline"
    return function


def outlined(function: Function) -> Function:
    """On-board code that is never inlined, so that its callers' stack frames stay small."""
    ONBOARD[function] = "noinline"
    return function


class Array(Protocol[T]):
    """`Annotated[Array[T], n]` is a field of n items. Indexes are not checked on board."""

    def __getitem__(self, index: int) -> T: ...
    def __setitem__(self, index: int, item: T) -> None: ...


class Lanes(Array[T], Protocol[T]):
    """An array of all-float values stored field by field, so that a loop over it vectorises."""


class Table(Generic[T]):
    """Constant floats or integers. Indexing a tuple by a variable could raise; this cannot."""

    def __init__(self, items: Iterable[T]) -> None:
        self.items = tuple(items)

    def __getitem__(self, index: int) -> T:
        return self.items[index]

    def __len__(self) -> int:
        return len(self.items)


class _ValueType(type):
    def __new__(cls, name: str, bases: tuple[type, ...], namespace: dict[str, Any]) -> type:
        fields = list(type(name, (), dict(namespace)).__annotations__)
        if fields:
            bases = (*bases, namedtuple(name, fields))
        return super().__new__(cls, name, bases, {**namespace, "__slots__": ()})


@dataclass_transform(frozen_default=True)
class Value(metaclass=_ValueType):
    """A named tuple. One made of floats adds, subtracts and scales field by field."""

    if TYPE_CHECKING:

        def __iter__(self) -> Iterator[Any]: ...

    def __add__(self, other: Self) -> Self:
        return type(self)(*(a + b for a, b in zip(self, other, strict=True)))

    def __sub__(self, other: Self) -> Self:
        return type(self)(*(a - b for a, b in zip(self, other, strict=True)))

    def __neg__(self) -> Self:
        return type(self)(*(-a for a in self))

    def __mul__(self, factor: float) -> Self:
        return type(self)(*(a * factor for a in self))

    def __rmul__(self, factor: float) -> Self:
        return self * factor


def is_a(kind: Any, base: type) -> bool:
    """Whether an annotation names a subclass of `base`."""
    return isinstance(kind, type) and issubclass(kind, base)


def array_of(kind: Any) -> tuple[type, Any, int] | None:
    """(`Array` or `Lanes`, item annotation, length) if the annotation is an array's."""
    if get_origin(kind) is Annotated:
        inner, length = get_args(kind)[:2]
        if container := get_origin(inner):
            return container, get_args(inner)[0], length
    return None


@cache
def ctype(kind: Any) -> Any:
    """The C storage of an annotation."""
    if array := array_of(kind):
        container, item, length = array
        if container is Lanes:
            return ctypes.c_double * length * (size_of(item) // 8)
        return ctype(item) * length
    if get_origin(kind) is Annotated:
        return get_args(kind)[1]
    if is_a(kind, Record):
        return kind
    if is_a(kind, Value):
        return _RecordType(kind.__name__, (Record,), {"__annotations__": kind.__annotations__})
    if is_a(kind, IntEnum):
        return ctypes.c_int32
    return {float: ctypes.c_double, int: ctypes.c_int32, bool: ctypes.c_bool}[kind]


def _decode(kind: Any, stored: Any) -> Any:
    if is_a(kind, Value):
        return kind(*(getattr(stored, name) for name in kind._fields))
    return kind(stored) if is_a(kind, IntEnum) else stored


class _Items:
    """Python's view of an array of values or enumerations."""

    def __init__(self, kind: Any, stored: Any) -> None:
        self.kind, self.stored = kind, stored

    def __getitem__(self, index: int) -> Any:
        return _decode(self.kind, self.stored[index])

    def __setitem__(self, index: int, item: Any) -> None:
        self.stored[index] = item


class _LaneItems(_Items):
    """Python's view of `Lanes`."""

    def __getitem__(self, lane: int) -> Any:
        column = (ctypes.c_double * len(self.stored))(*(row[lane] for row in self.stored))
        return _decode(self.kind, ctype(self.kind).from_buffer(column))

    def __setitem__(self, lane: int, item: Any) -> None:
        column = (ctypes.c_double * len(self.stored)).from_buffer(ctype(self.kind)(*item))
        for row, number in zip(self.stored, column, strict=True):
            row[lane] = number


def _view(kind: Any, field: Any) -> Any:
    """A descriptor that reads a field as its annotation says, not as raw ctypes."""
    if array := array_of(kind):
        container, item, _ = array
        if is_a(item, Value) or is_a(item, IntEnum):
            items = _LaneItems if container is Lanes else _Items
            return property(lambda self: items(item, field.__get__(self)))
    elif is_a(kind, Value) or is_a(kind, IntEnum):
        return property(lambda self: _decode(kind, field.__get__(self)), field.__set__)
    return field


def _bare(kind: Any) -> Any:
    """A field's annotation, less any note that is attached to a record."""
    return get_args(kind)[0] if get_origin(kind) is Annotated and is_a(get_args(kind)[0], Record) else kind


class _RecordType(type(ctypes.Structure)):  # type: ignore[misc]
    def __init__(cls, name: str, bases: tuple[type, ...], namespace: dict[str, Any]) -> None:
        super().__init__(name, bases, namespace)
        kinds = {field: _bare(kind) for field, kind in cls.__annotations__.items()}
        if any(isinstance(base, _RecordType) for base in bases):
            cls._kinds_ = kinds
            stored = [(field, ctype(kind)) for field, kind in kinds.items()]
            if namespace.get("overlaid"):
                cls._anonymous_ = ("_any",)
                stored = [("_any", type(name, (ctypes.Union,), {"_fields_": stored}))]
            cls._fields_ = stored
            cls._offsets_ = {field: getattr(cls, field).offset for field in kinds}
            for field, kind in kinds.items():
                setattr(cls, field, _view(kind, getattr(cls, field)))


if TYPE_CHECKING:  # as a ctypes class, it would let any misspelt field pass

    class Record:
        def __init__(self, *values: Any, **fields: Any) -> None: ...
        def __buffer__(self, flags: int, /) -> memoryview: ...
        @classmethod
        def from_buffer_copy(cls, source: bytes) -> Self: ...

else:

    class Record(ctypes.Structure, metaclass=_RecordType):
        """Fixed-size, naturally aligned memory, zero when new. Assigning one to a field copies it.

        With `overlaid = True` its fields share their memory, as in a C union.
        """


def size_of(kind: Any) -> int:
    """The bytes that an annotation's storage takes."""
    return ctypes.sizeof(ctype(kind))


def fields_of(kind: Any) -> dict[str, Any]:
    """The fields of a record or value, with their annotations."""
    return ctype(kind)._kinds_  # type: ignore[no-any-return]


def offset(kind: Any, field: str) -> int:
    """Where a field of a record or value starts, in bytes."""
    return int(ctype(kind)._offsets_[field])


def clear(record: Record) -> None:
    """Zero a record, padding included."""
    memoryview(record).cast("B")[:] = bytes(size_of(type(record)))


def _matching(target: Any, source: Any, to: int, at: int) -> Iterator[tuple[int, int, int]]:
    ours, theirs = array_of(target), array_of(source)
    if ctype(target) is ctype(source):
        yield to, at, size_of(target)
    elif ours and theirs:
        for index in range(min(ours[2], theirs[2])):
            step = index * size_of(ours[1]), index * size_of(theirs[1])
            yield from _matching(ours[1], theirs[1], to + step[0], at + step[1])
    elif is_a(ctype(target), Record) and is_a(ctype(source), Record):
        for name, kind in fields_of(target).items():
            if name in fields_of(source):
                places = to + offset(target, name), at + offset(source, name)
                yield from _matching(kind, fields_of(source)[name], *places)
    else:
        raise TypeError(f"{source} cannot be copied to {target}, which is stored differently")


@cache
def shared_runs(target: Any, source: Any) -> tuple[tuple[int, int, int], ...]:
    """Where the fields that two records have by the same name lie in each, and their size, in bytes."""
    runs: list[tuple[int, int, int]] = []
    for to, at, size in _matching(target, source, 0, 0):
        if runs and (runs[-1][0] + runs[-1][2], runs[-1][1] + runs[-1][2]) == (to, at):
            to, at, earlier = runs.pop()
            size += earlier
        runs.append((to, at, size))
    return tuple(runs)


def copy_shared(target: Record, source: Record) -> None:
    """Copy the fields that both records have by name, at any depth, and leave the target's others.

    This is how a frozen layout meets a working one that may grow.
    """
    ours, theirs = memoryview(target).cast("B"), memoryview(source).cast("B")
    kinds: Any = type(target), type(source)
    for to, at, size in shared_runs(*kinds):
        ours[to : to + size] = theirs[at : at + size]


def bytes_of(record: Record) -> Array[U8]:
    """A record's memory."""
    return memoryview(record).cast("B")


def member(kind: type[Enumeration], value: int) -> Enumeration:
    """The member of an enumeration that has this value. On board, the caller sees that there is one."""
    return kind(value)


def small_int(number: float) -> int:
    """`int`, for a number within 2³¹ of zero. A 32-bit processor has an instruction only for that."""
    return int(number)


def float_bits(number: float) -> int:
    """The IEEE 754 encoding of a number, as a signed integer."""
    return ctypes.c_int64.from_buffer(ctypes.c_double(number)).value


def bits_float(bits: int) -> float:
    """The number that `float_bits` encoded."""
    return ctypes.c_double.from_buffer(ctypes.c_int64(bits)).value
