"""Links and loads the checked build, and reads what it has recorded."""

import ctypes
from functools import cache
from pathlib import Path
from typing import NamedTuple, get_args, get_origin

import llvmlite.binding as llvm

from flight import library
from flight.aot import backend
from flight.aot.cache import PRODUCTS
from flight.aot.callgraph import reachable, symbol
from flight.aot.exports import EXPORTS
from flight.aot.translation import FrontEnd, c_type, translate
from flight.language import Array, size_of
from flight.offboard.exports import TABLE_EXPORTS
from tests.checked import sites

ON_BOARD_ROOTS = tuple(dict.fromkeys((*EXPORTS, *library.FUNCTIONS)))
ROOTS = (*ON_BOARD_ROOTS, *TABLE_EXPORTS)
"""All that the ground or a board can call. They share one object, so that each function is optimised once."""
FRONT_END = FrontEnd("tests.checked.frontend", sites.key)
RECORDER = f"""
@first_breach = global {{ptr, i64, i64}} zeroinitializer
define void @{sites.BREACH}(ptr %place, i64 %index, i64 %length) cold noinline nounwind {{
  %earlier = load ptr, ptr @first_breach
  %first = icmp eq ptr %earlier, null
  br i1 %first, label %record, label %done
record:
  store ptr %place, ptr @first_breach
  store i64 %index, ptr getelementptr (i64, ptr @first_breach, i64 1)
  store i64 %length, ptr getelementptr (i64, ptr @first_breach, i64 2)
  br label %done
done:
  ret void
}}
"""


class Recorded(ctypes.Structure):
    _fields_ = (("place", ctypes.c_char_p), ("index", ctypes.c_int64), ("length", ctypes.c_int64))


class OutOfRange(AssertionError):
    pass


class Breach(NamedTuple):
    file: str
    line: int
    index: int
    length: int

    def __str__(self):
        return f"{self.file}:{self.line}: index {self.index} is outside an array of {self.length}"


def _link(roots, functions):
    sizes = {sites.flags_name(function): 2 * len(sites.jumps(function)) for function in functions}
    flags = [f'@"{name}" = global [{size} x i8] zeroinitializer' for name, size in sizes.items() if size]
    linked = llvm.parse_assembly("\n".join([RECORDER, *flags]))
    modules = translate(functions, FRONT_END)
    for function in functions:
        linked.link_in(llvm.parse_assembly(modules[function]))
    for function in functions:
        if function not in roots:
            linked.get_function(symbol(function)).linkage = "internal"
    return linked


class Build:
    """The machine code of some functions and all that they call, with its flags."""

    def __init__(self, roots):
        functions, processor = reachable(roots), backend.this_processor()
        made_of = (
            list(map(symbol, roots)),
            processor,
            list(map(sites.key, functions)),
            Path(__file__).read_text(),
        )
        code = PRODUCTS.get(f"checked {made_of}", lambda: backend.emit(_link(roots, functions), processor))
        self.engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), backend.machine(processor))
        self.engine.add_object_file(llvm.ObjectFileRef.from_data(code))
        self.engine.finalize_object()
        self.functions = {symbol(function): function for function in functions}
        self.recorded = Recorded.from_address(self.engine.get_global_value_address("first_breach"))

    def flags(self):
        """By symbol, for each function that has a jump."""
        address = self.engine.get_global_value_address
        return {
            name: ctypes.string_at(address(sites.flags_name(function)), 2 * len(sites.jumps(function)))
            for name, function in self.functions.items()
            if sites.jumps(function)
        }

    def _take_breach(self):
        name, lines = self.recorded.place.decode().split()
        code, self.recorded.place = self.functions[name].__code__, None
        line = code.co_firstlineno + int(lines)
        return Breach(code.co_filename, line, self.recorded.index, self.recorded.length)

    def callable(self, function):
        """As `host.compiled` gives it, but it raises `OutOfRange` once a call with a wrong index returns.

        An array goes in with the length of the buffer that the caller gives.
        """
        *kinds, result = function.__annotations__.values()
        items = [size_of(get_args(kind)[0]) if get_origin(kind) is Array else 0 for kind in kinds]
        types = [each for kind, item in zip(kinds, items, strict=True) for each in _words(kind, item)]
        address = self.engine.get_function_address(symbol(function))
        native = ctypes.CFUNCTYPE(*_words(result, 0), *types)(address)

        def call(*arguments):
            words = []
            for argument, item in zip(arguments, items, strict=True):
                words += [argument, memoryview(argument).nbytes // item] if item else [argument]
            answer = native(*words)
            if self.recorded.place:
                breaches.append(self._take_breach())
                raise OutOfRange(breaches[-1])
            return answer

        return call


def _words(kind, is_array):
    if is_array:
        return [ctypes.c_void_p, ctypes.c_int64]
    return [ctypes.c_int64 if c_type(kind) is ctypes.c_int32 else c_type(kind)]


builds = {}
breaches = []
"""All that were raised, in case the caller swallows one."""


@cache
def checked(function):
    roots = ROOTS if function in ROOTS else (function,)
    if roots not in builds:
        builds[roots] = Build(roots)
    return builds[roots].callable(function)
