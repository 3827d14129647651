"""Loads the compiled flight code into this process. It needs no linker, and numba only once."""

import ctypes
import importlib
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, get_origin

import llvmlite.binding as llvm

from flight.aot import backend
from flight.aot.cache import cached
from flight.language import Array, Function, Record, ctype, is_a

FLIGHT_EXPORTS = "flight.aot.exports"


def _identity(module: str) -> str:
    """A module's name and text, since one outside `flight` is not in the cache's own key."""
    return module + Path(importlib.import_module(module).__file__ or "").read_text(encoding="utf-8")


def neutral_ir(*modules: str) -> str:
    """The front end's output for these modules, from the cache if it can be."""
    return cached(
        f"ir {[_identity(module) for module in modules]}", lambda: backend.translate(*modules).encode()
    ).decode()


@cache
def _engine(module: str) -> Any:
    processor = backend.this_processor()

    def compile_now() -> bytes:
        print(
            "backsweep: compiling the flight code; this happens once, and takes about a minute at most",
            file=sys.stderr,
            flush=True,
        )
        return backend.emit(neutral_ir(module), processor)

    code = cached(f"object {_identity(module)} {processor}", compile_now)
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), backend.machine(processor))
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return engine


def _argument(kind: Any) -> Any:
    if is_a(kind, Record):
        return ctypes.POINTER(kind)
    return ctypes.c_void_p if get_origin(kind) is Array else kind and ctype(kind)


@cache
def _load(function: Callable[..., Any]) -> Any:
    """A function's own module may export it; otherwise it must be one of the flight code's exports."""
    module = function.__module__ if hasattr(sys.modules[function.__module__], "EXPORTS") else FLIGHT_EXPORTS
    if function not in importlib.import_module(module).EXPORTS:
        raise LookupError(f"{function.__name__} is not in {module}.EXPORTS")
    *arguments, result = map(_argument, function.__annotations__.values())
    address = _engine(module).get_function_address(f"backsweep_{function.__name__}")
    return ctypes.CFUNCTYPE(result, *arguments)(address)


def compiled(function: Function) -> Function:
    """The machine code of an exported on-board function, called as the function itself is."""
    return _load(function)  # type: ignore[no-any-return]
