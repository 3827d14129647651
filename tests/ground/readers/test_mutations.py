"""Damaged files are read or rejected, and never crash or hang. BACKSWEEP_MUTATIONS lengthens the search."""

import json
import os
import re

import pytest
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

import ground
from tests.support.messages import SYNTAXES, kvn_message, table, table_row

EXAMPLES = int(os.environ.get("BACKSWEEP_MUTATIONS", "100"))
DEADLINE_MS = 10_000  # A thousand times the usual, so that a busy machine does not pass for a hang.

# Without MISS_DISTANCE, damaged states get past the reader and reach the planner.
MESSAGES = kvn_message(), re.sub(r"MISS_DISTANCE.*\n", "", kvn_message(frame="ITRF"))
FILES = {name: "\n".join(map(write, MESSAGES)).encode() for name, write in SYNTAXES.items()}
FILES["table"] = table([table_row(), table_row()]).encode()
TARGETS = [{"pc": 1e-6}, {"miss": 500.0}, {"pc": 1e-6, "method": "greedy"}]

NUMBER = re.compile(rb"-?\d+\.\d+")
NUMBERS = st.sampled_from(["0", "1e-320", "1e-30", "9e26", "-9e29", "1e999", ""]) | st.floats().map(repr)
MARKS = [*'<>{}[]",;:=&\\\n\0', "</cdm>", "<cdm>", "<!--", "<![CDATA[", "\\ud800", "&#0;", "null", "COMMENT "]
PIECES = st.sampled_from([mark.encode() for mark in MARKS]) | st.binary(max_size=4)


@st.composite
def mutated(draw, data):
    for _ in range(draw(st.integers(1, 4))):
        kind = draw(st.sampled_from(["number", "number", "splice", "repeat", "cut"]))
        start = draw(st.integers(0, len(data)))
        end = start + draw(st.integers(0, 80))
        if kind == "number" and (number := NUMBER.search(data, start)):
            data = data[: number.start()] + draw(NUMBERS).encode() + data[number.end() :]
        elif kind == "repeat":
            data = data[:end] + data[start:]
        elif kind == "cut":
            data = data[:start]
        else:
            data = data[:start] + draw(PIECES) + data[draw(st.sampled_from([start, end])) :]
    return data


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    """A file to write to, once the flight code is compiled and loaded."""
    path = tmp_path_factory.mktemp("mutations") / "a.cdm"
    path.write_bytes(FILES["kvn"])
    list(ground.plan_all(ground.read([path]), ground.Settings(accel=3.75e-4)))
    return path


@pytest.mark.parametrize("syntax", FILES)
@seed(508)
@settings(
    max_examples=EXAMPLES, deadline=DEADLINE_MS, database=None, suppress_health_check=[HealthCheck.too_slow]
)
@given(data=st.data(), target=st.sampled_from(TARGETS))
def test_a_mutated_file_is_read_or_rejected(path, syntax, data, target):
    path.write_bytes(data.draw(mutated(FILES[syntax])))
    plans = list(ground.plan_all(ground.read([path]), ground.Settings(accel=3.75e-4, **target)))
    assert plans
    for plan in plans:
        json.dumps(plan.as_dict(), allow_nan=False, ensure_ascii=False).encode()
        assert plan.status != "rejected" or "a.cdm" in plan.reason
