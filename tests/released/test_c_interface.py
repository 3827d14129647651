"""Released C, against today's build. `flight_program` also runs the released main loop."""

import json
import re
import subprocess

import numpy as np
import pytest

from tests.released.recorded import load

pytestmark = pytest.mark.heavy

RELEASED = load("build")


def test_the_released_example_builds_and_prints_the_same_plan(compile_released):
    summary, *segments = subprocess.check_output([compile_released("example.c")], text=True).splitlines()
    assert summary == RELEASED["example"][0]
    assert np.loadtxt(segments) == pytest.approx(np.loadtxt(RELEASED["example"][1:]), abs=1e-5)


def test_the_header_keeps_every_released_record_constant_and_function(compile_released):
    assert subprocess.run([compile_released("interface.c")]).returncode == 0


def test_the_flight_program_keeps_its_flags(host_build):
    usage = subprocess.check_output([host_build / "backsweep-flight", "--help"], text=True)
    assert set(RELEASED["flags"]) <= set(re.findall(r"--[a-z-]+", usage))


def typed_fields(value, at=""):
    yield at, type(value)
    if isinstance(value, dict):
        for name, item in value.items():
            yield from typed_fields(item, f"{at}/{name}")


def test_the_manifest_keeps_its_fields(host_build):
    manifest = json.loads((host_build / "manifest.json").read_text())
    assert set(typed_fields(RELEASED["manifest"])) <= set(typed_fields(manifest))
    assert manifest["version"] == RELEASED["manifest"]["version"]
