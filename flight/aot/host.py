"""Loads compiled on-board functions into this process, each when it is first called. It needs no linker."""

import ctypes
from functools import cache
from typing import Any

import llvmlite.binding as llvm

from flight.aot import backend, precompiled
from flight.aot.cache import PRODUCTS
from flight.aot.callgraph import Function as AnyFunction
from flight.aot.callgraph import fingerprint, reachable, symbol
from flight.aot.progress import announce
from flight.aot.translation import c_name, c_type, link
from flight.language import Function

NOTICEABLE_FUNCTIONS = 100
"""Making machine code of fewer takes too short a time to remark on."""
_engines: list[Any] = []
"""They own the memory that the machine code is in."""


def object_name(function: AnyFunction, processor: backend.Processor) -> str:
    return f"{processor.triple}/{processor.cpu}/{symbol(function)}"


def machine_code(function: AnyFunction, processor: backend.Processor) -> bytes:
    """An object with one export. It is made again only if something that it calls has changed."""
    functions = reachable([function])

    def make() -> bytes:
        module = link([function])
        if len(functions) >= NOTICEABLE_FUNCTIONS:
            announce(f"optimising {function.__name__} for {processor.cpu}")
        return backend.emit(module, processor)

    return PRODUCTS.get(f"{symbol(function)} {processor} {list(map(fingerprint, functions))}", make)


def _code_for_this_machine(function: AnyFunction) -> bytes:
    for processor in filter(backend.can_run, backend.portable_processors()):
        if code := precompiled.find(object_name(function, processor)):
            return code
    return machine_code(function, backend.this_processor())


@cache
def _load(function: AnyFunction) -> Any:
    code = _code_for_this_machine(function)
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), backend.machine(backend.this_processor()))
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _engines.append(engine)
    *arguments, result = map(c_type, function.__annotations__.values())
    return ctypes.CFUNCTYPE(result, *arguments)(engine.get_function_address(c_name(function)))


def compiled(function: Function) -> Function:
    """The machine code of an on-board function of records, arrays and numbers, called as it is itself."""
    return _load(function)  # type: ignore[no-any-return]
