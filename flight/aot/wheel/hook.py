"""Puts `precompiled.zip` in a wheel."""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Precompile(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._folder = tempfile.TemporaryDirectory()
        if version != "editable":
            archive = Path(self._folder.name, "precompiled.zip")
            command = [sys.executable, "-m", "flight.aot.wheel.archive", str(archive)]
            subprocess.run(command, cwd=self.root, check=True)
            build_data["force_include"][str(archive)] = f"flight/aot/{archive.name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._folder.cleanup()
