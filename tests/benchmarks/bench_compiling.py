"""The first plan with an empty cache, beside the release's, and the next after an edit. On every core."""

import shutil
import subprocess
import sys
import time
import zipfile

from ground.examples import EXAMPLES
from tests.support.process import ROOT, backsweep


def plan_s(env):
    began = time.perf_counter()
    assert backsweep("plan", EXAMPLES / "dodge-2.cdm", "--accel", 3.75e-4, env=env).returncode == 0
    return time.perf_counter() - began


def test_the_first_plan(every_core, release, tmp_path, figure):
    def install(name):
        cache = tmp_path / f"{name}-cache"
        return {"PYTHONPATH": str(tmp_path / name), "PYTHONSAFEPATH": "1", "BACKSWEEP_CACHE": str(cache)}

    released_s = plan_s(release | {"BACKSWEEP_CACHE": str(tmp_path / "release-cache")})
    shutil.copytree(tmp_path / "release-cache", release["BACKSWEEP_CACHE"], dirs_exist_ok=True)
    figure("the release's first plan", released_s, "s")

    for package in ("flight", "ground"):
        shutil.copytree(ROOT / package, tmp_path / "clone" / package)
    first_s = plan_s(install("clone"))
    figure("first plan from a clone", first_s / released_s, "× release", at_most=0.5, note=f"{first_s:.1f} s")

    source = tmp_path / "clone/flight/dynamics/burn.py"
    source.write_text(source.read_text().replace("fastest = 0.0", "fastest = 1e-300"))
    edit_s = plan_s(install("clone"))
    figure("after an edit to one function", edit_s / released_s, "× release", note=f"{edit_s:.1f} s")

    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "wheel")
    wheel_s = plan_s(install("wheel"))
    figure("first plan from a wheel", wheel_s / released_s, "× release", at_most=0.1, note=f"{wheel_s:.1f} s")
