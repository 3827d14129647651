import pytest

import ground
from tests.support.messages import kvn_message

EXCLUSION = "COMMENT Exclusion Volume Radius = 5.000000 [m]"
CASES = [
    (["COMMENT HBR = 12.5"], [], [], 12.5, "COMMENT HBR", []),
    (["COMMENT Hard body radius [km]: 0.02"], [], [], 20, "COMMENT HBR", []),
    (["COMMENT HBR = 7 [m]"], [EXCLUSION], [EXCLUSION], 7, "COMMENT HBR", []),
    ([], ["COMMENT HBR = 7 m"], [], 7, "COMMENT HBR", []),
    ([], ["COMMENT HBR = 7"], ["COMMENT HBR = 2"], 9, "sum of both objects' COMMENT HBR", []),
    ([], ["HBR = 2.5 [m]"], ["HBR = 0.001 [km]"], 3.5, "sum of both objects' HBR", []),
    ([], [EXCLUSION], [EXCLUSION], 10, "sum of both objects' Exclusion Volume Radius", []),
    (
        [],
        ["HBR = 2"],
        ["HBR =", EXCLUSION],
        7,
        "HBR of object 1 plus Exclusion Volume Radius of object 2",
        [],
    ),
    (["COMMENT HBR = 3"], ["HBR = 4"], ["HBR = 4"], 8, "sum of both objects' HBR", ["hbr_conflict"]),
    (["COMMENT HBR is not known"], ["AREA_PC = 5 [m**2]"], ["AREA_PC = 5 [m**2]"], None, None, []),
    ([], ["HBR = 2.5 [m]"], [], None, None, ["hbr_incomplete"]),
    ([], ["HBR = 2.5"], ["HBR = NaN"], None, None, ["hbr_invalid", "hbr_incomplete"]),
    (["COMMENT HBR = NaN [m]"], [EXCLUSION], [EXCLUSION], None, None, ["hbr_invalid"]),
    (["COMMENT HBR = 0"], [], [], None, None, ["hbr_invalid"]),
]


@pytest.mark.parametrize(("header", "first", "second", "hbr_m", "source", "codes"), CASES)
def test_the_radius_is_found_and_its_source_named(read_one, header, first, second, hbr_m, source, codes):
    read = read_one(kvn_message(hbr_m=None, version="2.0", header_lines=header, object_lines=(first, second)))
    assert (read.hbr_m, read.hbr_source, [notice.code for notice in read.warnings]) == (hbr_m, source, codes)


@pytest.mark.parametrize(
    ("header", "second", "cause"),
    [
        (["COMMENT HBR = -10 [m]"], [], "negative"),
        ([], ["HBR = -1 [m]"], "negative"),
        (["COMMENT HBR = 10,5 [m]"], [], "not a number"),
        (["COMMENT HBR = inf"], [], "not a usable number"),
        (["COMMENT HBR = 10 [m**2]"], [], "cannot be converted"),
        (["COMMENT HBR = 10", "COMMENT HBR = 12"], [], "differs from that on line 7"),
    ],
)
def test_a_malformed_radius_is_rejected(read_one, header, second, cause):
    text = kvn_message(hbr_m=None, header_lines=header, object_lines=(["HBR = 9"], second))
    assert cause in read_one(text).reason


def test_a_radius_in_the_header_and_one_within_the_first_object_may_be_one_each(tmp_path):
    text = kvn_message(hbr_m=6.0).replace("\nX =", "\nCOMMENT HBR = 6.0 [m]\nX =", 1)
    (tmp_path / "moved.cdm").write_text(text)
    (message,) = ground.read(tmp_path / "moved.cdm")
    assert (message.hbr_m, [notice.code for notice in message.warnings]) == (12.0, ["hbr_owner_doubtful"])
