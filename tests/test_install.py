"""The wheel works away from the checkout without compiling, and writes nothing where it is installed."""

import subprocess
import sys
import zipfile

import pytest

from flight.aot import backend
from tests.support.process import BACKSWEEP, ROOT, environment


@pytest.mark.heavy
def test_the_wheel_runs_the_demo_without_writing_to_itself(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    site, elsewhere = tmp_path / "site", tmp_path / "elsewhere"
    elsewhere.mkdir()
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    installed = set(site.rglob("*"))

    env = environment(
        PYTHONPATH=str(site), PYTHONDONTWRITEBYTECODE="1", BACKSWEEP_CACHE=str(tmp_path / "cache")
    )
    where = subprocess.check_output(
        [sys.executable, "-c", "import flight; print(flight.__file__)"], cwd=elsewhere, env=env
    )
    assert where.decode().startswith(str(site))
    assert "Δv" in subprocess.check_output([*BACKSWEEP, "demo"], cwd=elsewhere, env=env).decode()
    assert (site / "backsweep/py.typed").exists()
    subprocess.run([sys.executable, "-m", "backsweep", "--help"], cwd=elsewhere, env=env, check=True)
    assert set(site.rglob("*")) == installed
    assert not list(elsewhere.iterdir())
    if any(map(backend.can_run, backend.portable_processors())):
        assert not (tmp_path / "cache").exists()

    source = site / "flight/risk/probability.py"
    source.write_text(source.read_text().replace("return Risk(pc, log(pc)", "return Risk(0.25, log(pc)"))
    edited = "from flight.aot import exports, host; print(host.compiled(exports.probability)(0, 0, 1, 1, 1))"
    assert subprocess.check_output([sys.executable, "-c", edited], cwd=elsewhere, env=env) == b"0.25\n"
