"""hatchling's build backend. A wheel needs the compiler to build; an editable install is spared it."""

import tomllib
from pathlib import Path
from typing import Any

from hatchling.build import *  # noqa: F403


def get_requires_for_build_wheel(config_settings: Any = None) -> list[str]:  # type: ignore[no-redef]
    needed = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    return [requirement for requirement in needed if requirement.startswith(("numba", "llvmlite", "tqdm"))]
