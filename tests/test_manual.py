"""The manual's commands and examples run, its output is real, and its links lead somewhere."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ground
from ground.api.settings import DECLARED, flag
from ground.cli import COMMANDS
from tests.support.process import ROOT, environment

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


@pytest.fixture
def shell(tmp_path):
    """Runs a script in a folder that has the examples, with this Python's commands on the path."""
    shutil.copytree(
        ROOT / "ground/examples", tmp_path / "ground/examples", ignore=shutil.ignore_patterns("*.py*")
    )
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = environment(PATH=path, XDG_STATE_HOME=str(tmp_path / "state"))

    def run(*command):
        result = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
        assert result.returncode == 0, result.stderr
        return result.stdout

    return run


@pytest.mark.heavy
@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")], ids=lambda page: page.name)
def test_the_commands_run(shell, page):
    """Those that install or test are what runs this suite, so they are only checked to exist."""
    for line in "".join(blocks(page, "sh")).replace("\\\n", "").splitlines():
        if line.startswith("make "):
            assert f"\n{line.split()[1]}:" in (ROOT / "Makefile").read_text()
        elif not line.startswith(("pip ", "source ")):
            shell("sh", "-c", line)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name
)
def test_the_python_examples_run(shell, page):
    assert all(shell(sys.executable, "-c", code) for code in blocks(page, "python"))


def test_the_readmes_output_is_what_its_command_prints(shell):
    (block,) = blocks(PAGES[0], "console")
    command, output = block.split("\n", 1)
    assert shell("sh", "-c", command.removeprefix("$ ")).startswith(output)


@each_page
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / (target or page.name)
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_every_page_command_setting_and_public_name_is_covered():
    readme, planning = (
        PAGES[0].read_text(encoding="utf-8"),
        (ROOT / "docs/planning.md").read_text(encoding="utf-8"),
    )
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert all(f"docs/{page.name}" in readme for page in PAGES[1:])
    assert all(re.search(f"(backsweep |`){command}", manual) for command in COMMANDS)
    assert all(flag(name) in planning for name in DECLARED)
    assert all(f"`{name}" in planning for name in ground.__all__)
