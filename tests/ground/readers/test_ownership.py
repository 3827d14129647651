import pytest

from tests.support.messages import SYNTAXES, kvn_message, with_line, xml_message

HBR, EXCLUSION, OPERATOR = "HBR = ", "Exclusion Volume Radius = ", "Operator Hard Body Radius = "
DOUBT = ["hbr_owner_doubtful"]


def commented(top=(), before_1=(), in_1=(), before_2=(), in_2=(), end=()):
    def lines(comments):
        return "".join(f"COMMENT {comment}\n" for comment in comments)

    text = kvn_message(hbr_m=None, object_lines=(lines(in_1).splitlines(), lines(in_2).splitlines()))
    for comments, line in (top, "TCA ="), (before_1, "OBJECT = OBJECT1"), (before_2, "OBJECT = OBJECT2"):
        text = text.replace(line, lines(comments) + line)
    return text + lines(end)


@pytest.mark.parametrize(
    ("places", "hbr_m", "codes"),
    [
        ({"before_1": [HBR + "6"], "before_2": [HBR + "6"]}, 12, []),
        ({"before_1": [HBR + "2", "Object 1"], "before_2": ["Object 2", HBR + "9"]}, 11, []),
        ({"before_1": [EXCLUSION + "1"], "before_2": [EXCLUSION + "5", OPERATOR + "12"]}, 13, []),
        ({"top": [HBR + "20"], "before_1": [EXCLUSION + "5"], "before_2": [EXCLUSION + "1"]}, 20, []),
        ({"before_1": [HBR + "12", HBR + "10"], "before_2": [HBR + "2"]}, 12, []),
        ({"before_1": [HBR + "12"], "in_1": [HBR + "10"], "in_2": [HBR + "2"]}, 12, []),
        ({"before_1": [HBR + "7"]}, 7, []),
        ({"before_2": [HBR + "7"]}, 7, []),
        ({"before_2": [HBR + "10"], "end": [HBR + "2"]}, 12, []),
        ({"before_2": [EXCLUSION + "5"], "end": [EXCLUSION + "5"]}, 10, []),
        ({"before_1": [OPERATOR + "9"], "in_1": [EXCLUSION + "5"], "in_2": [EXCLUSION + "1"]}, 10, DOUBT),
        ({"top": [HBR + "6"], "before_2": [HBR + "6"]}, 12, DOUBT),
        ({"before_1": [HBR + "10"], "in_2": [HBR + "2"]}, 12, DOUBT),
        ({"in_1": [HBR + "6"], "before_2": [HBR + "6"]}, 12, DOUBT),
        ({"in_1": [EXCLUSION + "1"], "before_2": [OPERATOR + "12"], "in_2": [EXCLUSION + "5"]}, 17, DOUBT),
        ({"in_1": [EXCLUSION + "5"], "before_2": [OPERATOR + "12"], "in_2": [EXCLUSION + "1"]}, 17, DOUBT),
    ],
)
def test_comments_go_to_their_objects_or_else_to_the_larger_radius(read_one, places, hbr_m, codes):
    read = read_one(commented(**places))
    assert (read.hbr_m, [notice.code for notice in read.warnings]) == (hbr_m, codes)


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_a_headers_radius_may_be_the_first_objects_in_any_syntax(read_one, syntax):
    read = read_one(SYNTAXES[syntax](commented(before_1=[HBR + "10"], in_2=[HBR + "2"])))
    assert (read.hbr_m, read.warnings[0].code) == (12, DOUBT[0])


def test_an_xml_comment_before_a_segment_is_that_objects(read_one):
    text = xml_message(commented()).replace("<segment>", "<COMMENT>HBR = 6</COMMENT><segment>")
    assert read_one(text).hbr_m == 12


def test_catalogue_numbers_before_the_objects_are_theirs(read_one):
    read = read_one(commented(before_1=["NORAD_ID = 11"], before_2=["NORAD ID: 22"]))
    assert (read.primary.other_designator, read.secondary.other_designator) == ("11", "22")


def test_a_comment_that_opens_a_message_is_not_left_to_the_one_before(read_all):
    bare = with_line(commented(), "CCSDS_CDM_VERS", None)
    assert [read.hbr_m for read in read_all(f"COMMENT HBR = 5\n{bare}COMMENT HBR = 30\n{bare}")] == [5, 30]
