"""Space-Track's JSON and CSV."""

import json
import re
from dataclasses import replace

import pytest

from tests.support.messages import flat_record, flat_table, kvn_message

RECORD = flat_record(kvn_message())
LINE = json.dumps(RECORD)
TABLE = flat_table([RECORD])
HEADER, ROW = TABLE.splitlines()
UNITS = {key: RECORD.get(f"{key}_UNIT", "") for key in RECORD if not key.endswith("_UNIT")}
BARE = {key: RECORD[key] for key in UNITS} | {"SAT1_X": "7078000"}
METRES = UNITS | {"SAT1_X": "m"}
SUMMARY = dict.fromkeys(("TCA", "MIN_RNG", "SAT_1_ID", "SAT_1_NAME", "SAT_2_ID", "SAT_2_NAME"), "1")

SAME = {
    "numbers": re.sub(r'"(-?\d+\.\d+)"', r"\1", LINE),
    "nulls": json.dumps(RECORD | {"SAT1_HBR": None, "SAT1_X_UNIT": None, "SAT1_COMMENT_HBR": None}),
    "lower case": json.dumps({key.lower(): text for key, text in reversed(RECORD.items())}),
    "unknown values": json.dumps(RECORD | {"LINKS": [{"a": {"b": "}"}}], "OK": True}, indent=2),
    "envelope": json.dumps({"request_metadata": {"Total": 1}, "data": [RECORD], "more": [1]}),
    "bare radius": json.dumps(RECORD | {"COMMENT_HBR": 0.02, "COMMENT_HBR_UNIT": "km"}),
    "list of comments": json.dumps(RECORD | {"COMMENT_HBR": None, "COMMENT": ["Note", "HBR = 20"]}),
    "no quotes": TABLE.replace('"', ""),
    "decimal commas": re.sub(r'"(-?\d+)\.(\d+)"', r"\1,\2", flat_table([RECORD], ";")),
    "title and empty rows": f"Conjunctions, week 1\n\n{HEADER}\n,,,\n# checked\n{ROW}\n\n",
    "reordered": flat_table([dict(reversed(RECORD.items()))], "\t"),
    "date with a space": TABLE.replace("T12:", " 12:"),
    "date with slashes": TABLE.replace("2027-01-05T", "2027/01/05 "),
    "formatted cells": flat_table(
        [RECORD | {"CCSDS_CDM_VERS": "1.0E+00", "SAT1_OBJECT_DESIGNATOR": "90,001"}]
    ),
    "cell of two lines": TABLE.replace("SATCAT", "SAT\nCAT"),
    "units in the header": flat_table([{f"{key} [{METRES[key]}]": text for key, text in BARE.items()}]),
    "row of units": flat_table([METRES, BARE]),
}
REFUSED = {
    "'SAT1_X' is repeated": LINE.replace("{", '{"SAT1_X": 1, '),
    "'SAT2_X' is repeated": f"{HEADER},sat2_x\n{ROW},1\n",
    "must be a number": json.dumps(RECORD | {"SAT1_X": True}),
    "X: the value is empty": json.dumps(RECORD | {"SAT1_X": None}),
    "not a usable number": LINE.replace('"7078.0"', "9" * 5000),
    "must be OBJECT1": json.dumps(RECORD | {"SAT1_OBJECT": "OBJECT2"}),
    "'m' and 'km'": TABLE.replace("SAT1_X,", "SAT1_X [m],"),
    "line 3: the JSON is malformed": json.dumps(RECORD, indent=1).replace(
        '"CREATION_DATE":', '"CREATION_DATE"'
    ),
    "error reply ('You must be logged in')": '[{"error": "You must be logged in"}]',
    "public summary": json.dumps([SUMMARY]),
    "without states": flat_table([SUMMARY]),
    "no state vectors": '{"name": "Ada"}',
    "no messages": "[]",
    "before the JSON": f"// saved today\n{LINE}",
    "no rows": HEADER,
    "limit of 64 levels": "[" * 100_000,
    "deeper than the limit": '{"a":' * 100_000,
    "limit of 1,000,000 characters": LINE.replace("OURSAT", "x" * 3_000_000),
    "limit of 65,536 characters": TABLE.replace("OURSAT", "x" * 100_000),
}


@pytest.mark.parametrize("name", SAME)
def test_other_ways_to_write_it_read_the_same(read_one, name):
    assert replace(read_one(SAME[name]), source="") == replace(read_one(kvn_message()), source="")


@pytest.mark.parametrize("cause", REFUSED)
def test_a_bad_record_is_rejected_with_its_cause(read_one, cause):
    assert cause in read_one(REFUSED[cause]).reason


@pytest.mark.parametrize(("header", "line"), [("", LINE), (HEADER, ROW)], ids=["json", "csv"])
def test_a_cut_line_does_not_take_the_next_with_it(read_all, header, line):
    for end in range(200, 240):
        results = read_all("\n".join((header, line, line[:end], line)))
        assert [hasattr(read, "reason") for read in results] == [False, True, False], end


def test_messages_that_share_a_line_are_numbered(read_all):
    _, bad = read_all(json.dumps([RECORD, RECORD | {"TCA": None}]))
    assert bad.reason.startswith("a.cdm, message 2: TCA")
