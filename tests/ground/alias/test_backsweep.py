import subprocess
import sys

import backsweep
import ground
from tests.support.process import environment


def test_backsweep_gives_the_very_objects_of_ground():
    assert backsweep.__all__ == ground.__all__
    assert all(getattr(backsweep, name) is getattr(ground, name) for name in ground.__all__)


def test_both_names_run_the_command(tmp_path):
    helps = {
        subprocess.check_output([sys.executable, "-m", name, "--help"], cwd=tmp_path, env=environment())
        for name in ("backsweep", "ground")
    }
    assert len(helps) == 1
