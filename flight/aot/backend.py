"""Optimises the front end's IR for one processor, and emits an object that needs no runtime."""

import os
import re
import subprocess
import sys
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm

ALLOWED_IMPORTS = re.compile(r"llvm\.(?!(a?(sin|cos|tan)|exp|log|pow|fma|ldexp|frexp|modf|l*r(ound|int))).*")
"""LLVM's intrinsics, less those that become calls to libm or round differently between processors."""


class CompileError(RuntimeError):
    """The on-board code did not compile, or broke an on-board rule."""


@dataclass(frozen=True)
class Processor:
    triple: str
    cpu: str
    features: str
    relocation: str = "static"
    jit: bool = False


CORTEX_M7 = Processor("thumbv7em-unknown-none-eabihf", "cortex-m7", "+fp-armv8d16")


def this_processor() -> Processor:
    """The running machine, with all its vector instructions, for code loaded into this process."""
    features = llvm.get_host_cpu_features().flatten()
    return Processor(llvm.get_process_triple(), llvm.get_host_cpu_name(), features, "default", jit=True)


def translate(*modules: str) -> str:
    """The target-neutral IR of these modules' exports."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    environment |= {
        "NUMBA_OPT": "0",
        "NUMBA_LOOP_VECTORIZE": "0",
        "NUMBA_SLP_VECTORIZE": "0",
        "NUMBA_DISABLE_INTEL_SVML": "1",
        "PYTHONHASHSEED": "0",  # numba orders some variables by hash, and builds must repeat
        "PYTHONPATH": os.pathsep.join([str(Path(__file__).parents[2]), *filter(None, sys.path)]),
    }
    command = [sys.executable, "-P", "-m", "flight.aot.frontend", *modules]
    result = subprocess.run(
        command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
    )
    if result.returncode:
        raise CompileError(f"numba could not compile the flight code:\n{result.stderr}")
    return result.stdout


def machine(processor: Processor) -> Any:
    """LLVM's code generator for a processor."""
    llvm.initialize_all_targets()
    llvm.initialize_all_asmprinters()
    return llvm.Target.from_triple(processor.triple).create_target_machine(
        cpu=processor.cpu,
        features=processor.features,
        opt=3,
        reloc=processor.relocation,
        codemodel="jitdefault" if processor.jit else "default",
        jit=processor.jit,
    )


def optimise(ir: str, processor: Processor, only: Collection[str] = ()) -> Any:
    """The module retargeted, optimised and checked against the on-board rules. `only` limits the exports."""
    target = machine(processor)
    module = llvm.parse_assembly(ir)
    module.triple, module.data_layout = processor.triple, str(target.target_data)
    for function in module.functions:
        if only and function.name.startswith("backsweep_") and function.name not in only:
            function.linkage = "internal"
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    tuning.loop_vectorization = tuning.slp_vectorization = True
    builder = llvm.create_pass_builder(target, tuning)
    builder.getModulePassManager().run(module, builder)

    symbols = (*module.functions, *module.global_variables)
    outside = [s.name for s in symbols if s.is_declaration and not ALLOWED_IMPORTS.fullmatch(s.name)]
    outside += [s.name for s in symbols if s.name.startswith("numba.dynamic.globals")]
    outside += ["fmod"] * (" frem " in str(module))
    if outside:
        raise CompileError(f"on-board code may not raise, allocate or call out, but needs {sorted(outside)}")
    return module


def emit(ir: str, processor: Processor) -> bytes:
    """An object file."""
    return bytes(machine(processor).emit_object(optimise(ir, processor)))
