import re

import pytest

from ground.api.conjunction import Conjunction, Rejected
from ground.readers.kvn import MAX_MESSAGE_LINES
from tests.support.messages import kvn_message, with_line

CLEAN = kvn_message()
UNTIDY = {
    "utf-16": CLEAN.encode("utf-16"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "lower case": re.sub(r"(?m)^[^=]+|OBJECT\d|EME2000", lambda match: match[0].lower(), CLEAN),
    "no spaces": CLEAN.replace(" = ", "=").replace(" [", "["),
    "tabs and blank lines": CLEAN.replace(" = ", "\t=\u00a0").replace("\n", "  \n\n  "),
    "comment with equals": CLEAN.replace("COMMENT HBR", "COMMENT   =HBR"),
    "unicode minus": re.sub(r"(?<=[ \d])-", "\N{MINUS SIGN}", CLEAN),
    "no units": re.sub(r" \[.*", "", CLEAN),
    "unclosed brackets": CLEAN.replace("]", ""),
    "bare units": CLEAN.replace("]", "").replace("[", ""),
    "fortran exponent": with_line(CLEAN, "X", "X = +7.078D+03 [km]"),
    "no last line end": CLEAN.rstrip(),
    "optional values": kvn_message(
        header_lines=["COLLISION_PROBABILITY = NaN", "RELATIVE_VELOCITY_R = 3 [m]", "USER_DEFINED_X = 1"],
        object_lines=(["ORBIT_CENTER =", "AREA_PC = NaN [m**2]", "COMMENT X = 5"], ["ORBIT_CENTER = Earth"]),
    ),
}


@pytest.mark.parametrize("kind", UNTIDY)
def test_an_untidy_message_reads_as_the_clean_one(read_one, kind):
    result = read_one(UNTIDY[kind])
    assert isinstance(result, Conjunction)
    assert result == read_one(CLEAN)


def test_a_mail_around_the_message_is_passed_over(read_one):
    assert read_one(f"Subject: alert\n\nSee below.\n{CLEAN}\nRegards").primary == read_one(CLEAN).primary


def test_one_bad_message_does_not_stop_the_rest(read_all):
    bad = with_line(kvn_message(message_id="B"), "Y", "Y = north")
    first, second, third = read_all(kvn_message(message_id="A") + bad + kvn_message(message_id="C"))
    line = CLEAN.count("\n") + bad.splitlines().index("Y = north") + 1
    assert second == Rejected("B", f"a.cdm, line {line}: object 1's Y: 'north' is not a number")
    assert (first.id, third.id, third.hbr_m) == ("A", "C", 20)


@pytest.mark.parametrize("first", [CLEAN.rstrip(), "\ufeff" + CLEAN])
def test_joined_files_are_separate_messages(read_all, read_one, first):
    results = read_all(first + "\ufeff" + kvn_message(message_id="B"))
    assert [result.id for result in results] == ["TEST-1", "B"]
    assert results[0].secondary == results[1].secondary == read_one(CLEAN).secondary


def test_messages_without_a_version_line_are_still_told_apart(read_all):
    results = read_all(2 * with_line(CLEAN, "CCSDS_CDM_VERS", None))
    assert [result.hbr_m for result in results] == [20, 20]


def test_a_file_cut_anywhere_is_rejected_or_reads_the_same(read_one):
    whole = read_one(CLEAN)
    for length in range(len(CLEAN)):
        result = read_one(CLEAN[:length])
        assert isinstance(result, Rejected) or (result == whole and length > len(CLEAN) - 4), length


@pytest.mark.parametrize(
    ("keyword", "line", "cause"),
    [
        ("X", "X = 7078 [km]\nX = 7079 [km]", "line 18: X is repeated from line 17"),
        ("OBJECT", "OBJECT = OBJECT2", "OBJECT2 is repeated"),
        ("OBJECT", "OBJECT = OBJECT3", "'OBJECT3'"),
        ("OBJECT", None, "before any 'OBJECT = OBJECT1'"),
        ("CATALOG_NAME", "HBR: 30", "HBR is malformed"),
        ("CATALOG_NAME", "COMMENT " + "x" * 200_000, "limit of 65,536 characters"),
        ("CATALOG_NAME", "COMMENT\n" * MAX_MESSAGE_LINES, "limit of 10,000 lines"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_broken_structure_is_rejected_with_its_cause(read_one, keyword, line, cause):
    assert cause in read_one(with_line(CLEAN, keyword, line)).reason


def test_mutated_messages_are_read_or_rejected(check_mutations):
    pieces = [b"", b"\n", b"=", b"[", b"-", b"e400", b"nan", b"\0", b"\xff", b"OBJECT", b"CCSDS_CDM_VERS="]
    check_mutations(kvn_message(frame="ITRF"), pieces, seed=508)
