"""The compiler's front end, with a check at every index and a flag for each way of every jump."""

import re

from llvmlite import ir
from numba import types
from numba.core import bytecode, cgutils
from numba.core import ir as numba_ir
from numba.core.lowering import Lower
from numba.extending import models, register_model

from flight.aot import frontend, lowering
from flight.aot.callgraph import symbol
from flight.language import size_of
from tests.checked import sites

BYTE, WORD = ir.IntType(8), ir.IntType(64)


@register_model(lowering.ArrayPointer)
class BoundedArrayModel(models.StructModel):
    def __init__(self, manager, kind):
        super().__init__(manager, kind, [("start", types.voidptr), ("length", types.int64)])


def _spare(builder, size):
    """Memory that nothing owns, for what a wrong index reads or writes."""
    name = f"spare.{size}"
    if name not in builder.module.globals:
        spare = ir.GlobalVariable(builder.module, ir.ArrayType(BYTE, size), name)
        spare.initializer, spare.align = spare.value_type(None), 8
    return builder.bitcast(builder.module.globals[name], cgutils.voidptr_t)


class BoundedArrays(lowering.Arrays):
    """An array takes its length from the field, table or record that it comes from, through every call."""

    place = ""

    def of(self, builder, pointer, length):
        return cgutils.make_anonymous_struct(builder, [pointer, WORD(length)])

    def whole(self, builder, kind, array, length):
        start = builder.extract_value(array, 0)
        return self._checked(builder, array, WORD(length - 1), start, length * size_of(kind.item))

    def item(self, builder, kind, array, index):
        address = super().item(builder, kind, builder.extract_value(array, 0), index)
        return self._checked(builder, array, index, address, size_of(kind.item) * (kind.lanes or 1))

    def _checked(self, builder, array, index, address, size):
        length, before = builder.extract_value(array, 1), builder.block
        with builder.if_then(builder.icmp_unsigned(">=", index, length), likely=False):
            kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, WORD, WORD])
            text = cgutils.make_bytearray(self.place.encode() + b"\0")
            place = cgutils.global_constant(builder, builder.module.get_unique_name("place"), text)
            breach = cgutils.get_or_insert_function(builder.module, kind, sites.BREACH)
            builder.call(breach, [builder.bitcast(place, cgutils.voidptr_t), index, length])
            spare, breached = _spare(builder, size), builder.block
        chosen = builder.phi(address.type)
        chosen.add_incoming(address, before)
        chosen.add_incoming(spare, breached)
        return chosen


class FlaggingLower(Lower):
    def lower_inst(self, inst):
        function = self.func_ir.func_id.func
        lowering.arrays.place = f"{symbol(function)} {inst.loc.line - function.__code__.co_firstlineno}"
        if isinstance(inst, numba_ir.Branch):
            self._flag(function, inst.cond.name)
        super().lower_inst(inst)

    def _flag(self, function, condition):
        """numba names a condition by its jump's offset. If it ever stops, `index` raises."""
        builder, jumps, name = self.builder, sites.jumps(function), sites.flags_name(function)
        number = jumps.index(int(re.match(r"\$(\d+)", condition)[1]) - bytecode._FIXED_OFFSET)
        if name not in self.module.globals:
            ir.GlobalVariable(self.module, ir.ArrayType(BYTE, 2 * len(jumps)), name)
        truth = self.context.cast(builder, self.loadvar(condition), self.typeof(condition), types.boolean)
        way = builder.add(WORD(2 * number), builder.zext(truth, WORD))
        builder.store(BYTE(1), builder.gep(self.module.globals[name], [WORD(0), way], inbounds=True))


if __name__ == "__main__":
    lowering.arrays, frontend.LowerAlone.lowerer = BoundedArrays(), FlaggingLower
    frontend.serve(sites.key)
