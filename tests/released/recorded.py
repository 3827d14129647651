"""The fixtures, and what it means for today's answer to agree with a released one."""

import json
import lzma
import re
from datetime import datetime
from pathlib import Path

import pytest

FIXTURES = Path(__file__).parent / "fixtures"
MESSAGES = Path(__file__).parents[2] / "ground/examples/messages"
PROSE = ("message", "reason", "hbr_source", "source")
"""Fields for people, which may be reworded."""
OF_THE_BUILD = ("build", "board", "last_step_ns", "longest_step_ns")
STAMP = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]+Z")


def content(name):
    packed = FIXTURES / f"{name}.xz"
    return lzma.decompress(packed.read_bytes()) if packed.exists() else (FIXTURES / name).read_bytes()


def load(name):
    return json.loads(content(f"{name}.json"))


def copy(name, folder):
    path = folder / name
    path.write_bytes(content(name))
    path.chmod(0o600)
    return path


def key():
    return bytes.fromhex(content("test-only.key").split()[1].decode())


def differences(released, today, rel=1e-5, seconds=1e-3, at=""):
    """Where `today` lacks or changes something that was released. It may have more fields and warnings."""
    name = at.rpartition(".")[2]
    if name == "warnings":
        released, today = ([notice["code"] for notice in notices] for notices in (released, today))
        agrees = set(released) <= set(today)
    elif isinstance(released, dict) and isinstance(today, dict):
        return [f"{at}.{field} is gone" for field in released if field not in today] + [
            difference
            for field in released
            if field in today
            for difference in differences(released[field], today[field], rel, seconds, f"{at}.{field}")
        ]
    elif isinstance(released, list) and isinstance(today, list) and len(released) == len(today):
        return [
            difference
            for index, pair in enumerate(zip(released, today, strict=True))
            for difference in differences(*pair, rel, seconds, f"{at}[{index}]")
        ]
    elif type(released) is not type(today):
        agrees = False
    elif name in PROSE + OF_THE_BUILD:
        agrees = True
    elif isinstance(released, float):
        part_of_unit, is_shift = "direction" in at or "segments" in at, at.endswith(("shift_s", "[3]"))
        agrees = today == pytest.approx(released, rel=rel, abs=rel if part_of_unit else 1e-8 * is_shift)
    elif name.endswith("_us"):
        agrees = abs(today - released) <= 1e6 * seconds
    elif isinstance(released, str) and STAMP.fullmatch(released) and STAMP.fullmatch(today):
        gap = datetime.fromisoformat(today) - datetime.fromisoformat(released)
        agrees = abs(gap.total_seconds()) <= seconds
    else:
        agrees = today == released
    return [] if agrees else [f"{at} was {released!r}, and is {today!r}"]
