"""The planner needs no runtime on a Cortex-M7, and code that would need one does not compile."""

import importlib
import io
import re
import sys

import pytest
from elftools.elf.constants import SH_FLAGS
from elftools.elf.elffile import ELFFile

from flight import library
from flight.aot import backend
from flight.aot.translation import link

pytestmark = pytest.mark.heavy

OFFENDER = """
import math
import numpy
from flight.language import onboard

@onboard
def offend(x: float, n: int) -> float:
    {body}
"""


@pytest.fixture(scope="module")
def planner_object():
    return ELFFile(io.BytesIO(backend.emit(link(library.FUNCTIONS), backend.CORTEX_M7)))


def symbols(elf):
    return [symbol for symbol in elf.get_section_by_name(".symtab").iter_symbols() if symbol.name]


def test_the_planner_needs_no_allocator_interpreter_or_libm(planner_object):
    assert planner_object["e_machine"] == "EM_ARM"
    undefined = [symbol.name for symbol in symbols(planner_object) if symbol["st_shndx"] == "SHN_UNDEF"]
    assert [name for name in undefined if not re.fullmatch(r"mem(set|cpy|move)|__aeabi_\w+", name)] == []


def test_the_planner_has_no_writable_data(planner_object):
    writable = [
        s.name for s in planner_object.iter_sections() if s["sh_flags"] & SH_FLAGS.SHF_WRITE and s["sh_size"]
    ]
    assert writable == []


def test_only_the_exports_are_visible(planner_object):
    defined = [symbol for symbol in symbols(planner_object) if symbol["st_shndx"] != "SHN_UNDEF"]
    visible = {symbol.name for symbol in defined if symbol["st_info"]["bind"] != "STB_LOCAL"}
    assert visible == {f"backsweep_{function.__name__}" for function in library.FUNCTIONS}


@pytest.fixture
def build(tmp_path, monkeypatch):
    def build(body):
        (tmp_path / "offender.py").write_text(OFFENDER.format(body=body))
        monkeypatch.syspath_prepend(tmp_path)
        sys.modules.pop("offender", None)
        return backend.emit(link([importlib.import_module("offender").offend]), backend.CORTEX_M7)

    return build


def test_plain_arithmetic_compiles(build):
    assert build("return math.sqrt(x) / n").startswith(b"\x7fELF")


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("return (1.0, x)[n]", "may not raise"),
        ("return numpy.full(n, x).sum()", "numba could not compile"),
        ("return offend(n, x)", "numba could not compile"),
        ("return math.erfc(x)", "erfc"),
        ("return math.sin(x)", "sin"),
        ("return x**1.5", "pow"),
        ("return x % 3.0", "fmod|frem"),
    ],
)
def test_code_that_can_raise_allocate_or_call_libm_is_refused(build, body, reason):
    with pytest.raises(backend.CompileError, match=reason):
        build(body)
