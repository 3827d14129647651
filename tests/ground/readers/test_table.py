from dataclasses import replace

import pytest

from ground.api.conjunction import Rejected
from tests.support import messages
from tests.support.messages import table, table_row

ROWS = [table_row(row_id="7"), table_row(row_id="8", hbr_m=5.0)]
CLEAN = table(ROWS)
HEADER, BODY = CLEAN.split("\n", 1)
X = "p_j2k_x [km]"
UNTIDY = {
    "utf-16 tabs": table(ROWS, "\t").encode("utf-16"),
    "decimal commas": table(ROWS, ";").replace(".", ","),
    "thousands": table(ROWS, ";").replace(".", ",").replace("7078,", "7.078,"),
    "quoted commas": '"' + table(ROWS, '","').replace(".", ",").replace("\n", '"\n"')[:-1],
    "reordered": table([dict(reversed(row.items())) for row in ROWS]),
    "title and empty rows": f"Conjunctions, March\n\n{HEADER}\n,,,\n{BODY}\n\n",
    "comments": f"# p_j2k_x, p_j2k_y, p_j2k_z: position\n# {HEADER}\n{BODY}# end\n",
    "case and spaces": CLEAN.upper().replace(",", " , "),
    "no units": table([{name.split()[0]: cell for name, cell in row.items()} for row in ROWS]),
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "unicode minus": CLEAN.replace("-", "\N{MINUS SIGN}"),
    "joined tables": table(ROWS[:1]) + table([dict(reversed(ROWS[1].items()))], ";"),
}


def test_a_row_is_delivered_in_si_units_with_its_covariance_by_rows(read_all):
    first, second = read_all(CLEAN)
    assert (first.id, first.hbr_m, first.tca, second.source) == ("7", 20, None, "a.cdm, line 3")
    assert first.secondary.position_m + first.secondary.velocity_m_s == pytest.approx(messages.SECONDARY)
    assert first.primary.covariance_rtn == pytest.approx(messages.PRIMARY_COVARIANCE)
    assert first.secondary.covariance_rtn == pytest.approx(messages.SECONDARY_COVARIANCE)


@pytest.mark.parametrize("kind", UNTIDY)
def test_an_untidy_table_reads_as_the_clean_one(read_all, kind):
    untidy, clean = ([replace(row, source="") for row in read_all(text)] for text in (UNTIDY[kind], CLEAN))
    assert untidy == clean


def test_units_in_the_header_are_converted(read_one):
    assert read_one(table(ROWS[:1]).replace("R [km]", "R (m)")).hbr_m == 0.02


def test_units_in_a_row_beneath_the_header_are_converted(read_one):
    row = {name.split()[0]: cell for name, cell in ROWS[0].items()}
    units = {name: "m" if name in ("R", "p_j2k_x", "s_j2k_x") else "" for name in row}
    assert read_one(table([units, row])).primary.position_m[0] == 7078


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("p_j2k_x [km/s]", "column p_j2k_x: the unit 'km/s' cannot be converted to km"),
        ("position", "the header lacks p_j2k_x"),
        ("p_j2k_y [km]", "the column p_j2k_y twice"),
    ],
)
def test_a_bad_header_is_rejected_once(read_one, heading, cause):
    assert cause in read_one(CLEAN.replace(X, heading)).reason


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({X: "far"}, "p_j2k_x: 'far' is not a number"),
        ({X: ""}, "p_j2k_x: the value is empty"),
        ({X: "nan"}, "p_j2k_x: 'nan' is not a usable number"),
        ({X: "7_078"}, "'7_078' is not a usable number"),
        ({X: "7078,5"}, "27 cells and the header 26"),
        ({X: '"7,078"'}, "may hold a decimal mark or a thousands separator"),
        ({"R [km]": "-0.02"}, "R: '-0.02' is negative"),
    ],
)
def test_a_bad_row_is_rejected_and_the_rest_are_read(read_all, cells, cause):
    bad, good = read_all(table([ROWS[0] | cells, ROWS[1]]))
    assert (bad.id, good.hbr_m) == ("7", 5)
    assert bad.reason.startswith("a.cdm, line 2: ")
    assert cause in bad.reason


def test_a_row_cut_short_is_rejected(read_all):
    assert "cut short" in read_all(CLEAN[:-30])[1].reason


@pytest.mark.parametrize(("cell", "codes"), [("", []), ("NaN", ["hbr_invalid"]), ("0", ["hbr_invalid"])])
def test_a_row_without_a_usable_radius_has_none(read_one, cell, codes):
    row = read_one(table([ROWS[0] | {"R [km]": cell}]))
    assert (row.hbr_m, row.hbr_source, [notice.code for notice in row.warnings]) == (None, None, codes)


def test_rows_without_id_or_radius_columns_are_numbered(read_all):
    rows = read_all(table([dict(list(row.items())[2:]) for row in ROWS]))
    assert [(row.id, row.hbr_m) for row in rows] == [("1", None), ("2", None)]


def test_a_zero_covariance_is_none_with_a_notice(read_one):
    row = read_one(table([table_row(primary_covariance=(0,) * 6)]))
    assert (row.primary.covariance_rtn, row.warnings[0].code) == (None, "covariance_placeholder")


def test_a_header_alone_is_rejected(read_one):
    assert read_one(HEADER) == Rejected(None, "a.cdm: the table has no rows beneath a header")


def test_mutated_tables_are_read_or_rejected(check_mutations):
    pieces = [b"", b"\n", b",", b";", b'"', b"[", b"#", b"e400", b"nan", b"\0", b"\xff", b",m,m,m,"]
    check_mutations(CLEAN, pieces, seed=2170)
