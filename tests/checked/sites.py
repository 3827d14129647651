"""What the checked build's compiler and its loader agree on: names, and the order of a function's jumps."""

import dis
import hashlib
from functools import cache
from pathlib import Path

from flight.aot.callgraph import fingerprint, symbol

BREACH = "checked.breach"
"""It takes a place, as `<symbol> <lines below the function's first>`, the index and the length."""
_INSTRUMENTS = b"".join(Path(__file__).with_name(name).read_bytes() for name in ("sites.py", "frontend.py"))


def is_jump(instruction):
    return "_IF_" in instruction.opname or instruction.opname == "FOR_ITER"


@cache
def jumps(function):
    """The offset of each conditional jump in its bytecode."""
    return [instruction.offset for instruction in dis.get_instructions(function) if is_jump(instruction)]


def flags_name(function):
    """Two bytes for each jump: whether its condition has been false, and whether it has been true."""
    return f"taken.{symbol(function)}"


@cache
def key(function):
    """Unlike the ordinary IR, this holds line numbers."""
    lines = function.__code__.co_linetable
    return hashlib.sha256(fingerprint(function).encode() + lines + _INSTRUMENTS).hexdigest()
