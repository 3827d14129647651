"""Teaches numba the types of `flight.language`: records become pointers, values become registers."""

import ctypes
import hashlib
import math
import operator
from collections.abc import Callable
from enum import IntEnum
from functools import cache
from typing import Any, get_args, get_origin

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import lower_builtin, lower_constant, lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import models, register_model, type_callable, typeof_impl

from flight import language
from flight.language import (
    Array,
    Lanes,
    Record,
    Table,
    Value,
    array_of,
    ctype,
    fields_of,
    is_a,
    offset,
    size_of,
)

INDEX = ir.IntType(32)


class RecordPointer(types.Type):  # type: ignore[misc]
    def __init__(self, kind: type) -> None:
        self.kind = kind
        super().__init__(f"{kind.__module__}.{kind.__name__}*")


class ArrayPointer(types.Type):  # type: ignore[misc]
    def __init__(self, item: Any, lanes: int = 0) -> None:
        self.item, self.lanes = item, lanes
        super().__init__(f"{numba_type(item)}:{ctype(item).__name__}[{lanes}]")


class TableSpan(types.Type):  # type: ignore[misc]
    """A pointer and a length, so that one function serves tables of any length."""

    def __init__(self, item: type) -> None:
        self.items = ArrayPointer(float if item is float else language.U32)
        super().__init__(f"Table[{self.items}]")


@register_model(TableSpan)
class _TableModel(models.StructModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: TableSpan) -> None:
        super().__init__(manager, kind, [("items", kind.items), ("length", types.int64)])


typeof_impl.register(Table)(lambda table, _context: TableSpan(type(table[0])))
register_model(RecordPointer)(models.OpaqueModel)
register_model(ArrayPointer)(models.OpaqueModel)


@cache
def numba_type(kind: Any) -> Any:
    """The type that compiled code sees in a field, an argument or a result of this annotation."""
    origin, parts = get_origin(kind), get_args(kind)
    if kind is None:
        return types.void
    if origin is tuple:
        return types.BaseTuple.from_types([numba_type(part) for part in parts])
    if origin is Array:
        return ArrayPointer(parts[0])
    if origin is Table:
        return TableSpan(parts[0])
    if array := array_of(kind):
        container, item, length = array
        return ArrayPointer(item, length if container is Lanes else 0)
    if is_a(kind, Record):
        return RecordPointer(kind)
    if is_a(kind, Value):
        return types.BaseTuple.from_types([numba_type(k) for k in fields_of(kind).values()], kind)
    if is_a(kind, IntEnum):
        return types.IntEnumMember(kind, types.int64)
    if kind is bool:
        return types.boolean
    return types.float64 if ctype(kind) in (ctypes.c_double, ctypes.c_float) else types.int64


def _at(builder: Any, pointer: Any, distance: Any) -> Any:
    return builder.gep(pointer, [INDEX(distance) if isinstance(distance, int) else distance], inbounds=True)


class Arrays:
    """An array is a bare pointer. The tests' checked build replaces `arrays`, to carry its length too."""

    def of(self, builder: Any, pointer: Any, length: int) -> Any:
        return pointer

    def whole(self, builder: Any, kind: ArrayPointer, array: Any, length: int) -> Any:
        """The address from which so many items are read."""
        return array

    def item(self, builder: Any, kind: ArrayPointer, array: Any, index: Any) -> Any:
        size = 8 if kind.lanes else size_of(kind.item)
        return _at(builder, array, builder.mul(index, index.type(size), flags=["nsw"]))


arrays = Arrays()


def _cell(builder: Any, pointer: Any, kind: Any) -> tuple[Any, Any]:
    storage = ctype(kind)
    floats = {ctypes.c_double: ir.DoubleType(), ctypes.c_float: ir.FloatType()}
    llvm_type = floats.get(storage) or ir.IntType(8 * ctypes.sizeof(storage))
    return builder.bitcast(pointer, llvm_type.as_pointer()), llvm_type


def _load(context: Any, builder: Any, pointer: Any, kind: Any, stride: int = 1) -> Any:
    if array := array_of(kind):
        return arrays.of(builder, pointer, array[2])
    if is_a(kind, Record):
        return pointer
    if is_a(kind, Value):
        fields = [
            _load(context, builder, _at(builder, pointer, stride * offset(kind, name)), field, stride)
            for name, field in fields_of(kind).items()
        ]
        return context.make_tuple(builder, numba_type(kind), fields)
    cell, stored = _cell(builder, pointer, kind)
    value = builder.load(cell, align=size_of(kind))
    if kind is bool:
        return builder.icmp_unsigned("!=", value, stored(0))
    if not isinstance(stored, ir.IntType):
        return builder.fpext(value, ir.DoubleType())
    signed = ctype(kind)(-1).value < 0
    return (builder.sext if signed else builder.zext)(value, ir.IntType(64))


def _store(builder: Any, pointer: Any, kind: Any, value: Any, stride: int = 1) -> None:
    storage = ctype(kind)
    if array := array_of(kind):
        value = arrays.whole(builder, numba_type(kind), value, array[2])
    if array or is_a(kind, Record):
        cgutils.raw_memcpy(builder, pointer, value, INDEX(ctypes.sizeof(storage)), 1)
        _align_last_call(builder, 2, ctypes.alignment(storage))
    elif is_a(kind, Value):
        for index, (name, field) in enumerate(fields_of(kind).items()):
            place = _at(builder, pointer, stride * offset(kind, name))
            _store(builder, place, field, builder.extract_value(value, index), stride)
    else:
        cell, stored = _cell(builder, pointer, kind)
        narrow = builder.trunc if isinstance(stored, ir.IntType) else builder.fptrunc
        builder.store((builder.zext if kind is bool else narrow)(value, stored), cell, ctypes.sizeof(storage))


def _align_last_call(builder: Any, pointers: int, alignment: int) -> None:
    """Tell a memcpy or memset that its pointers are aligned, so that ARM moves whole words."""
    call = builder.block.instructions[-1]
    for index in range(pointers):
        call.arg_attributes[index] = ir.values.ArgumentAttributes()
        call.arg_attributes[index].align = alignment


@infer_getattr
class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = RecordPointer

    def generic_resolve(self, record: RecordPointer, name: str) -> Any:
        kind = fields_of(record.kind).get(name)
        return None if kind is None else numba_type(kind)


@lower_getattr_generic(RecordPointer)  # type: ignore[untyped-decorator]
def _get_field(context: Any, builder: Any, record: RecordPointer, pointer: Any, name: str) -> Any:
    place = _at(builder, pointer, offset(record.kind, name))
    return _load(context, builder, place, fields_of(record.kind)[name])


@lower_setattr_generic(RecordPointer)  # type: ignore[untyped-decorator]
def _set_field(_context: Any, builder: Any, signature: Any, args: Any, name: str) -> None:
    kind = signature.args[0].kind
    _store(builder, _at(builder, args[0], offset(kind, name)), fields_of(kind)[name], args[1])


def _define(function: Any, typer: Callable[..., Any], *argument_types: Any) -> Callable[[Any], Any]:
    """Give `function` a typing rule, and return the decorator for its code generator."""
    type_callable(function)(lambda _context: typer)
    return lower_builtin(function, *argument_types)  # type: ignore[no-any-return]


def _type_get(array: Any, _index: Any) -> Any:
    return numba_type(array.item)(array, types.int64) if isinstance(array, ArrayPointer) else None


def _type_set(array: Any, _index: Any, _item: Any) -> Any:
    return types.void(array, types.int64, numba_type(array.item)) if isinstance(array, ArrayPointer) else None


@_define(operator.getitem, _type_get, ArrayPointer, types.Integer)
def _get_item(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array = signature.args[0]
    return _load(context, builder, arrays.item(builder, array, *args), array.item, array.lanes or 1)


@_define(operator.setitem, _type_set, ArrayPointer, types.Integer, types.Any)
def _set_item(_context: Any, builder: Any, signature: Any, args: Any) -> None:
    array = signature.args[0]
    _store(builder, arrays.item(builder, array, *args[:2]), array.item, args[2], array.lanes or 1)


@lower_constant(TableSpan)  # type: ignore[untyped-decorator]
def _table(context: Any, builder: Any, kind: TableSpan, table: Table[Any]) -> Any:
    name = f".table.{hashlib.sha256(repr(table.items).encode()).hexdigest()[:16]}"
    if name not in builder.module.globals:
        item = ir.DoubleType() if kind.items.item is float else INDEX
        items = ir.Constant(ir.ArrayType(item, len(table)), list(table.items))
        cgutils.global_constant(builder.module, name, items, linkage="linkonce_odr").unnamed_addr = True
    pointer = builder.bitcast(builder.module.globals[name], cgutils.voidptr_t)
    entries = arrays.of(builder, pointer, len(table))
    return cgutils.make_anonymous_struct(builder, [entries, ir.IntType(64)(len(table))])


def _type_entry(table: Any, index: Any) -> Any:
    return numba_type(table.items.item)(table, types.int64) if isinstance(table, TableSpan) else None


@_define(operator.getitem, _type_entry, TableSpan, types.Integer)
def _entry(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    items = signature.args[0].items
    place = arrays.item(builder, items, builder.extract_value(args[0], 0), args[1])
    return _load(context, builder, place, items.item)


@_define(len, lambda table: types.int64 if isinstance(table, TableSpan) else None, TableSpan)
def _length(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    return builder.extract_value(args[0], 1)


def _is_value(kind: Any) -> bool:
    return isinstance(kind, types.BaseNamedTuple) and is_a(kind.instance_class, Value)


def _fieldwise(context: Any, builder: Any, kind: Any, combine: Callable[..., Any], *values: Any) -> Any:
    if not isinstance(kind, types.BaseTuple):
        return combine(*values)
    fields = [
        _fieldwise(context, builder, field, combine, *(builder.extract_value(v, index) for v in values))
        for index, field in enumerate(kind)
    ]
    return context.make_tuple(builder, kind, fields)


def _type_pair(a: Any, b: Any) -> Any:
    return a if _is_value(a) and a == b else None


def _type_scaled(a: Any, b: Any) -> Any:
    return a if _is_value(a) and b == types.float64 else b if _is_value(b) and a == types.float64 else None


def _define_arithmetic() -> None:
    value = types.BaseNamedTuple
    for function in (operator.add, operator.iadd):
        _define(function, _type_pair, value, value)(
            lambda context, builder, sig, args: _fieldwise(context, builder, sig.args[0], builder.fadd, *args)
        )
    for function in (operator.sub, operator.isub):
        _define(function, _type_pair, value, value)(
            lambda context, builder, sig, args: _fieldwise(context, builder, sig.args[0], builder.fsub, *args)
        )
    _define(operator.neg, lambda a: a if _is_value(a) else None, value)(
        lambda context, builder, sig, args: _fieldwise(context, builder, sig.args[0], builder.fneg, *args)
    )

    def scale(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        scaled, factor = args if _is_value(signature.args[0]) else args[::-1]
        return _fieldwise(context, builder, signature.return_type, lambda a: builder.fmul(a, factor), scaled)

    _define(operator.mul, _type_scaled, value, types.Float)(scale)
    lower_builtin(operator.mul, types.Float, value)(scale)


_define_arithmetic()


@_define(language.clear, lambda record: types.void, RecordPointer)
def _clear(_context: Any, builder: Any, signature: Any, args: Any) -> None:
    kind = signature.args[0].kind
    cgutils.memset(builder, args[0], INDEX(ctypes.sizeof(kind)), 0)
    _align_last_call(builder, 1, ctypes.alignment(kind))


@_define(language.copy_shared, lambda target, source: types.void, RecordPointer, RecordPointer)
def _copy_shared(_context: Any, builder: Any, signature: Any, args: Any) -> None:
    kinds = [pointer.kind for pointer in signature.args]
    for to, at, size in language.shared_runs(*kinds):
        cgutils.raw_memcpy(builder, _at(builder, args[0], to), _at(builder, args[1], at), INDEX(size), 1)
        _align_last_call(builder, 2, math.gcd(to, at, *map(ctypes.alignment, kinds)))


@_define(language.bytes_of, lambda record: ArrayPointer(language.U8), RecordPointer)
def _bytes_of(_context: Any, builder: Any, signature: Any, args: Any) -> Any:
    return arrays.of(builder, args[0], size_of(signature.args[0].kind))


@_define(
    language.member, lambda kind, value: kind.member_type(kind, types.int64), types.EnumClass, types.Integer
)
def _member(_context: Any, _builder: Any, _signature: Any, args: Any) -> Any:
    return args[1]


@_define(language.small_int, lambda number: types.int64(types.float64), types.Float)
def _small_int(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    return builder.sext(builder.fptosi(args[0], INDEX), ir.IntType(64))


@_define(language.float_bits, lambda number: types.int64(types.float64), types.Float)
def _float_bits(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    return builder.bitcast(args[0], ir.IntType(64))


@_define(language.bits_float, lambda bits: types.float64(types.int64), types.Integer)
def _bits_float(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    return builder.bitcast(args[0], ir.DoubleType())


@lower_builtin(math.sqrt, types.float64)  # type: ignore[untyped-decorator]
def _sqrt(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    """The processor's own instruction; numba would call libm."""
    return builder.call(builder.module.declare_intrinsic("llvm.sqrt", [ir.DoubleType()]), args)
