"""After an edit, what depends on it is compiled again, and nothing else is."""

import importlib
import sys
from pathlib import Path

import pytest

from flight.aot import backend, translation
from flight.aot.callgraph import fingerprint, reachable
from flight.aot.host import compiled

SOURCE = '''
from enum import IntEnum
from flight.language import Record, Table, Value, onboard
import subject_constants

GAIN = 2.0
STEPS = Table((10.0, 20.0))

class Kind(IntEnum):
    ONE = 1

class Pair(Value):
    a: float
    b: float

class Inner(Record):
    x: float

class Outer(Record):
    inner: Inner

ORIGIN = Pair(0.0, 0.5)

@onboard
def scale(x: float) -> float:
    """Twice."""
    return GAIN * x

@onboard
def shift(x: float) -> float:
    return x + STEPS[1] + ORIGIN.b + subject_constants.BIAS

@onboard
def read(outer: Outer) -> float:
    return outer.inner.x + Kind.ONE.value

@onboard
def top(outer: Outer) -> float:
    return shift(scale(read(outer)))
'''


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Imports the module after one replacement in its text, as a new process would."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("BACKSWEEP_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def load(old="", new=""):
        for name, text in (("subject", SOURCE), ("subject_constants", "BIAS = 100.0")):
            (tmp_path / f"{name}.py").write_text(text.replace(old, new))
            sys.modules.pop(name, None)
        return importlib.import_module("subject")

    return load


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ('"""Twice."""', '"""Double."""  # and a comment\n', set()),
        ("GAIN * x", "GAIN + x", {"scale"}),
        ("GAIN = 2.0", "GAIN = 3.0", {"scale"}),
        ("GAIN = 2.0", "GAIN = 2", {"scale"}),
        ("20.0", "30.0", {"shift"}),
        ("0.5", "0.25", {"shift"}),
        ("BIAS = 100.0", "BIAS = 200.0", {"shift"}),
        ("    a: float\n    b: float", "    b: float\n    a: float", {"shift"}),
        ("ONE = 1", "ONE = 2", {"read"}),
        ("    x: float\n", "    w: float\n    x: float\n", {"read", "top"}),
        ("scale(x: float)", "scale(x: int)", {"scale", "top"}),
    ],
)
def test_an_edit_changes_the_fingerprints_of_just_what_reads_it(load, old, new, changed):
    before, after = (
        {function.__name__: fingerprint(function) for function in reachable([module.top])}
        for module in (load(), load(old, new))
    )
    assert {name for name in before if before[name] != after[name]} == changed


@pytest.mark.heavy
def test_only_the_edited_function_goes_through_numba_and_its_callers_see_the_edit(load, monkeypatch):
    asked, ask = [], translation._ask
    monkeypatch.setattr(translation, "_ask", lambda w, f, end: asked.append(f.__name__) or ask(w, f, end))

    def run(*edit):
        asked.clear()
        module = load(*edit)
        return compiled(module.top)(module.Outer(module.Inner(4.0))), sorted(asked)

    assert run() == (130.5, ["read", "scale", "shift", "top"])
    assert run("GAIN * x", "GAIN + x") == (127.5, ["scale"])
    assert run() == (130.5, [])


@pytest.mark.heavy
def test_a_file_that_is_edited_during_the_compile_is_not_cached_as_the_old_one(load):
    module = load()
    Path(module.__file__).write_text(SOURCE.replace("GAIN = 2.0", "GAIN = 3.0"))
    with pytest.raises(backend.CompileError, match="edited after this command started"):
        compiled(module.scale)
    assert compiled(load().scale)(1.0) == 2.0
