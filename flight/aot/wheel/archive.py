"""Writes the archive that `flight.aot.precompiled` reads: `python -m flight.aot.wheel.archive FILE`."""

import json
import sys
import zipfile
from concurrent.futures import ProcessPoolExecutor
from itertools import product

from flight.aot import backend, precompiled
from flight.aot.cache import compiler_versions
from flight.aot.callgraph import reachable, symbol
from flight.aot.exports import EXPORTS
from flight.aot.host import machine_code, object_name
from flight.aot.translation import cores, translate
from flight.offboard.exports import TABLE_EXPORTS

SHIPPED = (*EXPORTS, *TABLE_EXPORTS)


def entries() -> dict[str, bytes]:
    found = {precompiled.COMPILER: json.dumps(compiler_versions()).encode()}
    found |= {symbol(function): ir.encode() for function, ir in translate(reachable(SHIPPED)).items()}
    jobs = list(product(SHIPPED, backend.portable_processors()))
    with ProcessPoolExecutor(cores()) as pool:
        objects = pool.map(machine_code, *zip(*jobs, strict=True))
        return found | {object_name(*job): code for job, code in zip(jobs, objects, strict=True)}


if __name__ == "__main__":
    with zipfile.ZipFile(sys.argv[1], "w") as archive:
        for name, content in sorted(entries().items()):  # with no dates, so that a wheel repeats
            archive.writestr(zipfile.ZipInfo(precompiled.entry_name(name)), content, zipfile.ZIP_DEFLATED)
