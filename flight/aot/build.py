"""Builds the library, its header and the program for one target. The same source gives the same bytes."""

import hashlib
import io
import json
import subprocess
import sys
import tempfile
import zipfile
from importlib.metadata import version
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm
from elftools.elf.constants import SH_FLAGS
from elftools.elf.elffile import ELFFile

from flight import library
from flight.aot import backend, precompiled
from flight.aot.cache import PRODUCTS, compiler_versions, source_hash
from flight.aot.header import header
from flight.aot.progress import announce
from flight.aot.stack import emit_with_stack
from flight.aot.targets import Target, resolve
from flight.aot.translation import link
from flight.app.state import Application
from flight.app.storage import FORMAT_VERSION
from flight.language import size_of
from flight.library.records import Planner

C_SOURCES = Path(__file__).with_name("c")
ARCHIVE, HEADER, PROGRAM, MANIFEST = "libbacksweep.a", "backsweep.h", "backsweep-flight", "manifest.json"
MANIFEST_VERSION = 1
RUNTIME_PREFIXES = ("memcpy", "memset", "memmove", "__aeabi_")
C_FLAGS = (
    "-std=c11",
    "-O2",
    "-g0",
    "-Wall",
    "-Wextra",
    "-Werror",
    "-fno-unwind-tables",
    "-fno-stack-protector",
)
MAIN_LOOP_STACK_BYTES = 256
"""Allowed for the C frames above `step`."""


def zig(*words: str, folder: Path) -> None:
    """Run the C toolchain that the `ziglang` package holds."""
    result = subprocess.run(
        [sys.executable, "-m", "ziglang", *words],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    if result.returncode:
        raise backend.CompileError(f"zig {words[0]} failed:\n{result.stderr}")


def _sizes(binary: bytes) -> tuple[int, int]:
    """The bytes of code and constants, and of writable data."""
    code = data = 0
    for section in ELFFile(io.BytesIO(binary)).iter_sections():
        if section["sh_flags"] & SH_FLAGS.SHF_ALLOC and section.name != ".relro_padding":
            writable = section["sh_flags"] & SH_FLAGS.SHF_WRITE
            code, data = (
                code + section["sh_size"] * (not writable),
                data + section["sh_size"] * bool(writable),
            )
    return code, data


def _imports(code: bytes) -> list[str]:
    """Checked again on the object, since a code generator can add calls of its own."""
    symbols = ELFFile(io.BytesIO(code)).get_section_by_name(".symtab").iter_symbols()
    names = sorted(symbol.name for symbol in symbols if symbol["st_shndx"] == "SHN_UNDEF" and symbol.name)
    if outside := [name for name in names if not name.startswith(RUNTIME_PREFIXES)]:
        raise backend.CompileError(f"the library may need only mem* and __aeabi_*, but needs {outside}")
    if _sizes(code)[1]:
        raise backend.CompileError("the library may have no writable data")
    return names


def _link(target: Target, code: bytes) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for source in C_SOURCES.iterdir():
            (folder / source.name).write_bytes(source.read_bytes())
        (folder / "backsweep.o").write_bytes(code)
        (folder / HEADER).write_text(header(source_hash()), encoding="utf-8")
        zig("ar", "--format=gnu", "rcsD", ARCHIVE, "backsweep.o", folder=folder)
        script = folder / Path(target.board).with_suffix(".ld")
        layout = ("-ffreestanding", "-Wl,-T," + script.name) if script.exists() else ("-static",)
        sources = ("loop.c", target.board, ARCHIVE)
        flags = (
            *target.zig_flags,
            *C_FLAGS,
            *layout,
            "-Wl,--gc-sections",
            "-s",
            "-Wl,--build-id=none",
        )
        zig("cc", *flags, *sources, "-o", PROGRAM, folder=folder)
        return {name: (folder / name).read_bytes() for name in (ARCHIVE, HEADER, PROGRAM)}


def _make(name: str) -> dict[str, bytes]:
    target = resolve(name)
    module = link(library.FUNCTIONS)
    announce(f"optimising and linking for {name}")
    code, stack = emit_with_stack(backend.optimise(module, target.processor), target.processor)
    imports, files = _imports(code), _link(target, code)
    code_bytes, data_bytes = _sizes(files[PROGRAM])
    stack_bytes = max(stack.values()) + MAIN_LOOP_STACK_BYTES
    manifest: dict[str, Any] = {
        "version": MANIFEST_VERSION,
        "target": name,
        "triple": target.processor.triple,
        "cpu": target.processor.cpu,
        "source_hash": source_hash(),
        "saved_state_version": FORMAT_VERSION,
        "compiler": {
            **(json.loads(precompiled.find(precompiled.COMPILER) or "{}") or compiler_versions()),
            **{package: version(package) for package in ("llvmlite", "ziglang")},
            "llvm": ".".join(map(str, llvm.llvm_version_info)),
        },
        "code_bytes": code_bytes,
        "ram_bytes": data_bytes + stack_bytes,
        "stack_bytes": stack_bytes,
        "library": {
            "code_bytes": _sizes(code)[0],
            "application_bytes": size_of(Application),
            "planner_bytes": size_of(Planner),
            "stack_bytes": stack,
            "undefined_symbols": imports,
        },
        "sha256": {file: hashlib.sha256(content).hexdigest() for file, content in files.items()},
    }
    return files | {MANIFEST: json.dumps(manifest, indent=2).encode() + b"\n"}


def build(name: str) -> dict[str, bytes]:
    """Each file's name and contents."""

    def packed() -> bytes:
        with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
            for file, content in _make(name).items():
                archive.writestr(file, content)
        return buffer.getvalue()

    key = f"build {source_hash()} {name} {resolve(name)} {version('ziglang')}"
    with zipfile.ZipFile(io.BytesIO(PRODUCTS.get(key, packed))) as archive:
        return {file: archive.read(file) for file in archive.namelist()}
