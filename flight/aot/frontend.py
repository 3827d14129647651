"""A worker that turns on-board functions into target-neutral LLVM IR with numba, one at a time.

It reads a symbol a line, and answers each with a line of JSON. A function is typed by its annotations
and calls its callees by theirs, so it compiles alone. This is a process of its own because numba reads
its settings once, on import, and IR that was optimised for the host cannot be retargeted.
"""

import gc
import importlib
import json
import sys
from collections.abc import Callable
from functools import cache
from typing import Any

import llvmlite.binding as llvm
from llvmlite import ir
from numba import types
from numba.core import compiler, funcdesc, typed_passes, untyped_passes
from numba.core.compiler_machinery import LoweringPass, PassManager, register_pass
from numba.core.imputils import lower_builtin
from numba.core.lowering import Lower
from numba.core.registry import cpu_target
from numba.core.typing.templates import ConcreteTemplate, infer_global

from flight.aot.callgraph import Function, callees, fingerprint, symbol
from flight.aot.lowering import numba_type
from flight.language import ONBOARD

RAISE = "raise"
"""Nothing defines this, so the back end refuses any path to it that it cannot prove dead."""


def _signature(function: Function) -> Any:
    *arguments, result = map(numba_type, function.__annotations__.values())
    return result(*arguments)


def _declare(context: Any, module: Any, function: Function) -> Any:
    """Values pass and return as they are, without numba's status codes."""
    if symbol(function) not in module.globals:
        signature = _signature(function)
        returned = signature.return_type
        result = ir.VoidType() if returned == types.void else context.get_value_type(returned)
        arguments = [context.get_value_type(kind) for kind in signature.args]
        ir.Function(module, ir.FunctionType(result, arguments), symbol(function))
    return module.globals[symbol(function)]


@cache
def _introduce(callee: Function) -> None:
    """Let numba type and emit a call without seeing the callee's body."""

    def call(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        result = builder.call(_declare(context, builder.module, callee), args)
        return context.get_dummy_value() if signature.return_type == types.void else result

    members = {"key": callee, "cases": [_signature(callee)], "unsafe_casting": False}
    infer_global(callee, types.Function(type(callee.__name__, (ConcreteTemplate,), members)))
    lower_builtin(callee, types.VarArg(types.Any))(call)


class _Library:
    """What numba's lowering needs of a code library, without the machine code."""

    def __init__(self) -> None:
        self.linked: list[Any] = []

    def create_ir_module(self, name: str) -> Any:
        return ir.Module()

    def add_ir_module(self, module: Any) -> None:
        self.module = module

    def add_linking_library(self, library: Any) -> None:
        self.linked += [library] * (library not in self.linked)


def _wrap(context: Any, body: Any, function: Function) -> None:
    """Define the function's own symbol around numba's body."""
    signature, outer = _signature(function), _declare(context, body.module, function)
    for attribute in filter(None, ("nounwind", ONBOARD[function])):
        outer.attributes.add(attribute)
    for argument in body.args:  # inlining would turn these into metadata, named by numba's serial numbers
        argument.attributes.discard("noalias")
    builder = ir.IRBuilder(outer.append_basic_block())
    status, result = context.call_conv.call_function(
        builder, body, signature.return_type, signature.args, outer.args
    )
    with builder.if_then(status.is_error):
        builder.call(ir.Function(body.module, ir.FunctionType(ir.VoidType(), []), RAISE), [])
    builder.ret_void() if signature.return_type == types.void else builder.ret(result)


@register_pass(mutates_CFG=False, analysis_only=False)
class LowerAlone(LoweringPass):  # type: ignore[misc]
    _name = "lower_alone"
    lowerer = Lower

    def __init__(self) -> None:
        LoweringPass.__init__(self)

    def run_pass(self, state: Any) -> bool:
        context, library = state.targetctx, _Library()
        descriptor = funcdesc.PythonFunctionDescriptor.from_specialized_function(
            state.func_ir,
            state.typemap,
            state.return_type,
            state.calltypes,
            context.mangler,
            False,
            False,
            (),
        )
        with context.push_code_library(library):
            lower = self.lowerer(context, library, descriptor, state.func_ir)
            lower.lower_normal_function(descriptor)
            _wrap(context, lower.function, state.func_id.func)
        state.cr = module = llvm.parse_assembly(str(lower.module))
        for other in library.linked:
            module.link_in(other._get_module_for_linking(), preserve=True)
        return True


class _Pipeline(compiler.CompilerBase):  # type: ignore[misc]
    """numba's passes, less those for what on-board code may not contain."""

    def define_pipelines(self) -> list[Any]:
        passes = PassManager("onboard")
        for each in (
            untyped_passes.TranslateByteCode,
            untyped_passes.FixupArgs,
            untyped_passes.IRProcessing,
            untyped_passes.GenericRewrites,
            untyped_passes.ReconstructSSA,
            typed_passes.NopythonTypeInference,
            typed_passes.PreLowerStripPhis,
            LowerAlone,
        ):
            passes.add_pass(each)
        passes.finalize()
        return [passes]


@cache
def _machine() -> Any:
    return llvm.Target.from_default_triple().create_target_machine()


def _simplify(module: Any, name: str) -> str:
    """Inline numba's helpers, and put variables in registers. None of this depends on the target."""
    for each in (*module.functions, *module.global_variables):
        if not each.is_declaration and each.name != name and not each.name.startswith(".table."):
            each.linkage = "internal"
            if each.is_function:
                each.add_function_attribute("alwaysinline")
    passes = llvm.create_new_module_pass_manager()
    passes.add_always_inliner_pass()
    passes.add_sroa_pass()
    passes.add_sccp_pass()
    passes.add_simplify_cfg_pass()
    passes.add_aggressive_dce_pass()
    passes.add_global_dead_code_eliminate_pass()
    passes.add_strip_symbols_pass()
    passes.run(module, llvm.create_pass_builder(_machine(), llvm.create_pipeline_tuning_options()))
    module.triple = module.data_layout = ""
    return str(module)


def translate(function: Function) -> str:
    """A module that defines the function, and declares its callees."""
    for callee in callees(function):
        _introduce(callee)
    # No runtime means no heap. NumPy's error model means that division cannot raise. There is no
    # fastmath: every target must round every operation alike.
    flags, signature = compiler.Flags(), _signature(function)
    flags.nrt, flags.error_model = False, "numpy"
    contexts = cpu_target.typing_context, cpu_target.target_context
    module = compiler.compile_extra(
        *contexts, function, signature.args, signature.return_type, flags, {}, pipeline_class=_Pipeline
    )
    return _simplify(module, symbol(function))


def _answer(name: str, key: Callable[[Function], str]) -> dict[str, str]:
    module, _, function_name = name.rpartition(".")
    try:
        function = getattr(importlib.import_module(module), function_name)
        return {"fingerprint": key(function), "ir": translate(function)}
    except Exception as error:  # numba's errors have no one base, and each is for the programmer to read
        return {"error": f"{type(error).__name__}: {error}"}


def serve(key: Callable[[Function], str]) -> None:
    gc.set_threshold(100_000)  # numba makes many small objects, and keeps most
    for line in sys.stdin:
        print(json.dumps(_answer(line.strip(), key)), flush=True)


if __name__ == "__main__":
    serve(fingerprint)
