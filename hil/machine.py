"""Calls functions of a built program under unicorn, counting instructions and stack exactly."""

import ctypes
import io
import platform
import struct
import tempfile
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import unicorn
from elftools.elf.elffile import ELFFile
from unicorn import arm64_const, arm_const, x86_const
from unicorn.unicorn_py3.unicorn import uclib

from flight import library
from flight.aot.build import zig
from flight.aot.cache import PRODUCTS
from ground.api.errors import LinkError

PAGE = 1 << 16
ARENA, ARENA_BYTES = 0x3000_0000, 1 << 20
STACK, STACK_BYTES = 0x3100_0000, 1 << 16
RETURN = 0x0F00_0000
PAINT = b"\xa5"
HUNG_INSTRUCTIONS = 2_000_000_000
"""Forty times the budget of a step, and several times the longest plan."""


class Core(NamedTuple):
    architecture: int
    mode: int
    model: int | None
    arguments: tuple[int, ...]
    result: int
    stack: int
    link: int | None  # None if the return address goes on the stack
    counter: int
    width: int


_ARM = (arm_const.UC_ARM_REG_R0, arm_const.UC_ARM_REG_R1, arm_const.UC_ARM_REG_R2)
_ARM_REST = (_ARM, _ARM[0], arm_const.UC_ARM_REG_SP, arm_const.UC_ARM_REG_LR, arm_const.UC_ARM_REG_PC)
_ARM64 = (arm64_const.UC_ARM64_REG_X0, arm64_const.UC_ARM64_REG_X1, arm64_const.UC_ARM64_REG_X2)
_ARM64_REST = (
    _ARM64,
    _ARM64[0],
    arm64_const.UC_ARM64_REG_SP,
    arm64_const.UC_ARM64_REG_LR,
    arm64_const.UC_ARM64_REG_PC,
)
_X86 = (x86_const.UC_X86_REG_RDI, x86_const.UC_X86_REG_RSI, x86_const.UC_X86_REG_RDX)
_X86_REST = (_X86, x86_const.UC_X86_REG_RAX, x86_const.UC_X86_REG_RSP, None, x86_const.UC_X86_REG_RIP)
CORES = {
    "thumbv7em": Core(
        unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB, arm_const.UC_CPU_ARM_CORTEX_M7, *_ARM_REST, 2
    ),
    "armv7": Core(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_ARM, arm_const.UC_CPU_ARM_CORTEX_A7, *_ARM_REST, 4),
    "aarch64": Core(
        unicorn.UC_ARCH_ARM64, unicorn.UC_MODE_ARM, arm64_const.UC_CPU_ARM64_A53, *_ARM64_REST, 4
    ),
    "x86_64": Core(unicorn.UC_ARCH_X86, unicorn.UC_MODE_64, None, *_X86_REST, 0),
}


class _Counter(ctypes.Structure):
    """`counter_t` of counter.c."""

    _fields_ = (
        *((name, ctypes.c_uint64) for name in ("instructions", "limit", "lowest_stack")),
        *((name, ctypes.c_void_p) for name in ("read_register", "stop")),
        *((name, ctypes.c_int32) for name in ("stack_register", "width")),
        *((name, ctypes.c_uint64) for name in ("code_start", "code_size")),
        ("code", ctypes.c_char_p),
    )


@cache
def _hook() -> Any:
    source = Path(__file__).with_name("counter.c")
    with tempfile.TemporaryDirectory() as name:
        library = Path(name, "counter.so")

        def compile_now() -> bytes:
            zig(
                "cc",
                "-O2",
                "-mcpu=baseline",
                "-shared",
                "-nostdlib",
                "-fno-stack-protector",
                str(source),
                "-o",
                library.name,
                folder=Path(name),
            )
            return library.read_bytes()

        library.write_bytes(PRODUCTS.get(f"counter {platform.machine()} {source.read_text()}", compile_now))
        return ctypes.CDLL(str(library)).count


def _address(function: Any) -> ctypes.c_void_p:
    return ctypes.cast(function, ctypes.c_void_p)


class Machine:
    """The program is loaded but not started. `ARENA` is free memory for its functions' arguments."""

    def __init__(self, program: bytes, triple: str) -> None:
        self._core = core = CORES[triple.partition("-")[0]]
        self._engine: Any = unicorn.Uc(core.architecture, core.mode)
        if core.model is not None:
            self._engine.ctl_set_cpu_model(core.model)
        elf = ELFFile(io.BytesIO(program))
        table = elf.get_section_by_name(".entries").data()
        addresses = struct.unpack(f"<{len(library.FUNCTIONS)}{'Q' if elf.elfclass == 64 else 'I'}", table)
        self._symbols = {
            f"backsweep_{f.__name__}": at for f, at in zip(library.FUNCTIONS, addresses, strict=True)
        }
        segments = [s for s in elf.iter_segments("PT_LOAD") if s["p_filesz"] and s["p_vaddr"] < RETURN]
        start = min(s["p_vaddr"] for s in segments) // PAGE * PAGE
        size = (max(s["p_vaddr"] + s["p_filesz"] for s in segments) // PAGE + 1) * PAGE - start
        self._engine.mem_map(start, size, unicorn.UC_PROT_READ | unicorn.UC_PROT_EXEC)
        self._engine.mem_map(RETURN, PAGE)
        for address, length in ((ARENA, ARENA_BYTES), (STACK, STACK_BYTES)):
            self._engine.mem_map(address, length, unicorn.UC_PROT_READ | unicorn.UC_PROT_WRITE)
        for segment in segments:
            self.write(segment["p_vaddr"], segment.data())
        self.write(STACK, PAINT * STACK_BYTES)
        self._enable_floating_point()

        callbacks = _address(uclib.uc_reg_read), _address(uclib.uc_emu_stop)
        self._counter = _Counter(
            0,
            HUNG_INSTRUCTIONS,
            STACK + STACK_BYTES,
            *callbacks,
            core.stack,
            core.width,
            start,
            size,
            self.read(start, size),
        )
        kind = unicorn.UC_HOOK_BLOCK if core.width else unicorn.UC_HOOK_CODE
        everywhere = ctypes.c_uint64(1), ctypes.c_uint64(0)
        handle = ctypes.byref(ctypes.c_size_t())
        if uclib.uc_hook_add(
            self._engine._uch, handle, kind, _address(_hook()), ctypes.byref(self._counter), *everywhere
        ):
            raise LinkError("unicorn refused the instruction counter")

    def _enable_floating_point(self) -> None:
        if self._core is CORES["armv7"]:
            self._engine.reg_write(arm_const.UC_ARM_REG_C1_C0_2, 0xF << 20)  # CPACR
            self._engine.reg_write(arm_const.UC_ARM_REG_FPEXC, 1 << 30)
        elif self._core is CORES["aarch64"]:
            self._engine.reg_write(arm64_const.UC_ARM64_REG_CPACR_EL1, 3 << 20)

    def read(self, address: int, size: int) -> bytes:
        return bytes(self._engine.mem_read(address, size))

    def write(self, address: int, data: bytes) -> None:
        self._engine.mem_write(address, data)

    def call(self, function: str, *arguments: int) -> tuple[int, int]:
        """The function's result, and the instructions that it took."""
        core, engine, top = self._core, self._engine, STACK + STACK_BYTES
        for register, argument in zip(core.arguments, arguments, strict=False):
            engine.reg_write(register, argument)
        if core.link is None:
            self.write(top := top - 8, RETURN.to_bytes(8, "little"))
        else:
            engine.reg_write(core.link, RETURN | (core.width == 2))
        engine.reg_write(core.stack, top)
        self._counter.instructions = 0
        try:
            engine.emu_start(self._symbols[function], RETURN)
        except unicorn.UcError as error:
            raise LinkError(f"the target crashed in {function}: {error}") from None
        if engine.reg_read(core.counter) != RETURN:
            raise LinkError(f"the target hung in {function}: it passed {self._counter.limit:,} instructions")
        return engine.reg_read(core.result) & 0xFFFFFFFF, self._counter.instructions

    @property
    def peak_stack_bytes(self) -> int:
        """By the stack pointer, or by the deepest byte written if a leaf went below that."""
        written = len(self.read(STACK, STACK_BYTES).lstrip(PAINT))
        return max(written, int(STACK + STACK_BYTES - self._counter.lowest_stack))
