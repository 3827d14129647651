"""Gets every function's IR, from the wheel, the cache or numba on every core, and links it."""

import ctypes
import json
import os
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple, get_origin

import llvmlite.binding as llvm

from flight.aot import cache, precompiled
from flight.aot.backend import CompileError
from flight.aot.callgraph import Function, fingerprint, reachable, symbol
from flight.aot.progress import progress
from flight.language import Array, Record, ctype, is_a

FUNCTIONS_PER_WORKER = 16
"""A worker takes as long to start as these take to compile."""


class FrontEnd(NamedTuple):
    """The module that a worker runs, and what a function's IR from it is cached under."""

    module: str
    key: Callable[[Function], str]


ORDINARY = FrontEnd("flight.aot.frontend", fingerprint)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker(front_end: FrontEnd) -> subprocess.Popen[str]:
    environment = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    environment |= {
        "NUMBA_OPT": "0",
        "NUMBA_LOOP_VECTORIZE": "0",
        "NUMBA_SLP_VECTORIZE": "0",
        "NUMBA_DISABLE_INTEL_SVML": "1",
        "PYTHONHASHSEED": "0",  # numba orders some variables by hash, and builds must repeat
        "PYTHONPATH": os.pathsep.join([str(Path(__file__).parents[2]), *filter(None, sys.path)]),
    }
    command, pipe = [sys.executable, "-P", "-m", front_end.module], subprocess.PIPE
    return subprocess.Popen(command, env=environment, stdin=pipe, stdout=pipe, text=True)


def _ask(worker: subprocess.Popen[str], function: Function, front_end: FrontEnd) -> str:
    assert worker.stdin and worker.stdout
    print(symbol(function), file=worker.stdin, flush=True)
    answer = json.loads(worker.stdout.readline() or '{"error": "its process ended"}')
    if "error" in answer:
        raise CompileError(f"numba could not compile {symbol(function)}:\n{answer['error']}")
    if answer["fingerprint"] != front_end.key(function):
        raise CompileError(f"{symbol(function)} was edited after this command started; run it again")
    return str(answer["ir"])


def _run_numba(
    functions: Iterable[Function], front_end: FrontEnd, deliver: Callable[[Function, str], None]
) -> None:
    """Longest first, so that the workers finish together."""
    queue = deque(sorted(functions, key=lambda function: len(function.__code__.co_code)))

    def work() -> None:
        with _start_worker(front_end) as worker:
            while True:
                try:
                    function = queue.pop()
                except IndexError:
                    return
                deliver(function, _ask(worker, function, front_end))

    count = min(cores(), 1 + len(queue) // FUNCTIONS_PER_WORKER)
    with ThreadPoolExecutor(count) as pool:
        try:
            for job in [pool.submit(work) for _ in range(count)]:
                job.result()
        finally:
            queue.clear()


def translate(functions: Sequence[Function], front_end: FrontEnd = ORDINARY) -> dict[Function, str]:
    """Each function's own module. Only those that have changed are compiled."""
    modules = {}
    for function in functions:
        shipped = precompiled.find(symbol(function)) if front_end is ORDINARY else None
        if known := shipped or cache.FUNCTIONS.find(front_end.key(function)):
            modules[function] = known.decode()
    if missing := [function for function in functions if function not in modules]:
        with progress(len(missing)) as advance:

            def deliver(function: Function, ir: str) -> None:
                modules[function] = ir
                cache.FUNCTIONS.keep(front_end.key(function), ir.encode())
                advance()

            _run_numba(missing, front_end, deliver)
        cache.FUNCTIONS.prune()
    return modules


def c_name(function: Function) -> str:
    return f"backsweep_{function.__name__}"


def c_type(kind: Any) -> Any:
    """How an export's argument or result passes in C."""
    if is_a(kind, Record):
        return ctypes.POINTER(kind)
    return ctypes.c_void_p if get_origin(kind) is Array else kind and ctype(kind)


def _entry_point(function: Function) -> str:
    """The C function around an export. Its `int` is 32 bits wide in C, and 64 within."""
    *arguments, result = (
        {None: "void", ctypes.c_double: "double", ctypes.c_int32: "i32"}.get(c_type(kind), "ptr")
        for kind in function.__annotations__.values()
    )
    inner = {"i32": "i64"}
    given = [f"{kind} %a{index}" for index, kind in enumerate(arguments)]
    lines = [f"%w{index} = sext {word} to i64" for index, word in enumerate(given) if word.startswith("i32")]
    passed = [f"i64 %w{index}" if word.startswith("i32") else word for index, word in enumerate(given)]
    callee = f'{inner.get(result, result)} @"{symbol(function)}"'
    call = f"call {callee}({', '.join(passed)})"
    lines += {
        "void": [call, "ret void"],
        "double": [f"%r = {call}", "ret double %r"],
        "i32": [f"%r = {call}", "%n = trunc i64 %r to i32", "ret i32 %n"],
    }[result]
    return "\n".join(
        [
            f"declare {callee}({', '.join(inner.get(kind, kind) for kind in arguments)})",
            f"define {result} @{c_name(function)}({', '.join(given)}) nounwind {{",
            *lines,
            "}",
        ]
    )


def link(exports: Sequence[Function]) -> Any:
    """One target-neutral module, in which only the exports are visible, as `backsweep_<name>`."""
    functions = reachable(exports)
    modules, linked = translate(functions), llvm.parse_assembly("\n".join(map(_entry_point, exports)))
    for function in functions:
        linked.link_in(llvm.parse_assembly(modules[function]))
    visible = set(map(c_name, exports))
    for each in (*linked.functions, *linked.global_variables):
        if not each.is_declaration and each.name not in visible:
            each.linkage = "internal"
    return linked
