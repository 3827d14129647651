"""Runs numba over the on-board source, and prints target-neutral LLVM IR.

    python -m flight.aot.frontend MODULE...

Each module's `EXPORTS` become C functions named `backsweep_<name>`. This is a process of its own
because numba reads its settings once, on import, and host-optimised IR cannot be retargeted.
"""

import importlib
import sys
from collections.abc import Callable
from typing import Any, get_args, get_origin

import llvmlite.binding as llvm
from numba import cfunc, types
from numba.core.codegen import JitEngine
from numba.core.itanium_mangler import mangle_identifier
from numba.extending import register_jitable

from flight.aot.lowering import ArrayPointer, numba_type
from flight.language import ONBOARD, Array

# No runtime means no heap. NumPy's error model means that division cannot raise. There is no
# fastmath: every target must round every operation alike.
OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def _argument(kind: Any) -> Any:
    if get_origin(kind) is Array:
        return ArrayPointer(get_args(kind)[0])
    return types.void if kind is None else types.int32 if kind is int else numba_type(kind)


def _compile(function: Callable[..., Any]) -> Any:
    *arguments, result = map(_argument, function.__annotations__.values())
    # numba compiles a function once for each set of options that it is called under. Behind a
    # trampoline, an export's callees see the same options as everything else, and are not duplicated.
    names = ", ".join(f"a{index}" for index in range(len(arguments)))
    trampoline = eval(f"lambda {names}: export({names})", {"export": function, "__name__": __name__})
    compiled = cfunc(result(*arguments), _nrt=False, error_model="numpy")(trampoline)
    module = llvm.parse_assembly(compiled.inspect_llvm())
    module.get_function(compiled.native_name).name = f"backsweep_{function.__name__}"
    return module


def translate(module_names: list[str]) -> str:
    """One LLVM module in which only the exports are visible."""
    exports = [function for name in module_names for function in importlib.import_module(name).EXPORTS]
    # Only the IR is wanted. Making machine code for every function as well takes half as long again.
    JitEngine.finalize_object = lambda _engine: None
    JitEngine.get_function_address = lambda _engine, _name: 1
    for function in ONBOARD:
        register_jitable(**OPTIONS)(function)
    module, *others = map(_compile, exports)
    for other in others:
        module.link_in(other)

    attributes = {
        "_Z" + mangle_identifier(f"{function.__module__}.{function.__name__}").removesuffix("E"): attribute
        for function, attribute in ONBOARD.items()
        if attribute
    }
    for symbol in (*module.functions, *module.global_variables):
        if not symbol.is_declaration and not symbol.name.startswith("backsweep_"):
            symbol.linkage = "internal"
    for symbol in module.functions:
        if not symbol.is_declaration:
            symbol.add_function_attribute("nounwind")
        for prefix, attribute in attributes.items():
            if symbol.name.startswith(prefix):
                symbol.add_function_attribute(attribute)
    return str(module)


if __name__ == "__main__":
    sys.stdout.write(translate(sys.argv[1:]))
