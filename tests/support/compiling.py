"""Compiles on-board code that lives outside `flight`, whose source the flight cache does not watch."""

import ctypes
import inspect
import sys
from functools import cache

import llvmlite.binding as llvm

from flight.aot import backend
from flight.aot.cache import cached


@cache
def _engine(module):
    processor = backend.this_processor()
    variant = f"test {processor} {inspect.getsource(sys.modules[module])}"
    code = cached(variant, lambda: backend.emit(backend.translate(module), processor))
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), backend.machine(processor))
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return engine


def run_compiled(function, record):
    """Call the machine code of an export that takes one record."""
    address = _engine(function.__module__).get_function_address(f"backsweep_{function.__name__}")
    ctypes.CFUNCTYPE(None, ctypes.POINTER(type(record)))(address)(record)
