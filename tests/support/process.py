"""The command as a user runs it: in a process of its own."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
BACKSWEEP = [sys.executable, "-m", "ground"]


def environment(**extra):
    return os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (ROOT, ROOT / "ground/alias")))} | extra


def backsweep(*words, env=None, **options):
    command = [*BACKSWEEP, *map(str, words)]
    return subprocess.run(command, env=environment(**(env or {})), capture_output=True, text=True, **options)
