"""Optimises the front end's IR for one processor, and emits an object that needs no runtime."""

import re
from dataclasses import dataclass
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
_X86_V3 = "avx avx2 bmi bmi2 cx16 f16c fma lzcnt movbe popcnt sse4.2 xsave"
X86_LEVELS = {"x86-64-v4": f"{_X86_V3} avx512f avx512bw avx512cd avx512dq avx512vl", "x86-64-v3": _X86_V3}
"""The psABI's levels, and the instructions that each needs."""


def this_processor() -> Processor:
    """The running machine, with all its vector instructions, for code loaded into this process."""
    features = llvm.get_host_cpu_features().flatten()
    return Processor(llvm.get_process_triple(), llvm.get_host_cpu_name(), features, "default", jit=True)


def portable_processors() -> list[Processor]:
    """Those of this machine's kind that a wheel has code for, fastest first."""
    triple = llvm.get_process_triple()
    names = X86_LEVELS if triple.startswith("x86_64") else ["generic"]
    return [Processor(triple, name, "", "default", jit=True) for name in names]


def can_run(processor: Processor) -> bool:
    offered = llvm.get_host_cpu_features()
    return all(offered.get(feature) for feature in X86_LEVELS.get(processor.cpu, "").split())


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


def optimise(module: Any, processor: Processor) -> Any:
    """The module retargeted, optimised and checked against the on-board rules."""
    target = machine(processor)
    module.triple, module.data_layout = processor.triple, str(target.target_data)
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    tuning.loop_vectorization = tuning.slp_vectorization = True
    builder = llvm.create_pass_builder(target, tuning)
    builder.getModulePassManager().run(module, builder)

    symbols = (*module.functions, *module.global_variables)
    outside = [s.name for s in symbols if s.is_declaration and not ALLOWED_IMPORTS.fullmatch(s.name)]
    outside += [s.name for s in symbols if s.name.startswith("numba.dynamic.globals")]
    outside += ["fmod"] * (" frem " in str(module))
    if outside:
        calls = re.compile("|".join(rf'@"?{re.escape(name)}\b' for name in outside) + "| frem ")
        culprits = [f.name for f in module.functions if not f.is_declaration and calls.search(str(f))]
        raise CompileError(
            f"on-board code may not raise, allocate or call out, but {culprits} need {outside}"
        )
    return module


def emit(module: Any, processor: Processor) -> bytes:
    """An object file."""
    return bytes(machine(processor).emit_object(optimise(module, processor)))
