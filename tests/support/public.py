"""Where the public data is, for the tests that use it."""

import os
from pathlib import Path

import pytest


def public_data() -> Path:
    """The folder that holds `esa/` and `cdm/`. Skips the calling test if BACKSWEEP_DATA is unset."""
    folder = os.environ.get("BACKSWEEP_DATA")
    if not folder:
        pytest.skip("needs the public data: set BACKSWEEP_DATA to the folder that holds esa/ and cdm/")
    if not Path(folder).is_dir():
        pytest.fail(f"BACKSWEEP_DATA is {folder}, which is not a folder")
    return Path(folder)
