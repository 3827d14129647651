"""The worst-case stack: the deepest path through the call graph, which has no cycle and no pointer."""

import os
import re
import sys
import tempfile
from functools import cache
from typing import Any

import llvmlite.binding as llvm

from flight.aot.backend import CompileError, Processor, machine

RUNTIME_BYTES = 128
"""Allowed for a call to mem* or __aeabi_*, or for a leaf's red zone on x86-64."""
RETURN_ADDRESS_BYTES = 8


def _emit_with_frames(ir: str, processor: Processor) -> tuple[bytes, dict[str, int]]:
    """LLVM tells each frame's size only as a warning on standard error, so ask for that and catch it."""
    module = llvm.parse_assembly(
        re.sub(r"^(attributes #\d+ = \{)", r'\1 "warn-stack-size"="0"', ir, flags=re.M)
    )
    sys.stderr.flush()
    with tempfile.TemporaryFile() as caught:
        original = os.dup(2)
        try:
            os.dup2(caught.fileno(), 2)
            code = bytes(machine(processor).emit_object(module))
        finally:
            os.dup2(original, 2)
            os.close(original)
        caught.seek(0)
        found = re.findall(r"stack frame size \((\d+)\).*? in (?:function )?'(.*?)'", caught.read().decode())
    if not found:
        raise CompileError("LLVM reported no frame sizes, so the stack cannot be bounded")
    return code, {name: int(size) for size, name in found}


def emit_with_stack(module: Any, processor: Processor) -> tuple[bytes, dict[str, int]]:
    """An optimised module's object, and each export's worst stack in bytes."""
    code, frames = _emit_with_frames(str(module), processor)
    bodies = {function.name: str(function) for function in module.functions if not function.is_declaration}
    pushed = RETURN_ADDRESS_BYTES * processor.triple.startswith("x86")

    @cache
    def depth(name: str) -> int:
        callees = set(re.findall(r'\bcall [^@\n]*@"?([^"(]+)', bodies[name])) & bodies.keys()
        return frames.get(name, 0) + pushed + max([RUNTIME_BYTES, *map(depth, callees)])

    try:
        return code, {name: depth(name) for name in sorted(bodies) if name.startswith("backsweep_")}
    except RecursionError:
        raise CompileError("on-board code may not recurse") from None
