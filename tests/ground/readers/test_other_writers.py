"""Messages as tools that are no provider's own might write them."""

import json

import pytest

from tests.support.messages import SYNTAXES, kvn_message

EXCLUSION = ["COMMENT Exclusion Volume Radius = 1 [m]"]


def tree(first=(), second=(), covariance=(), **header):
    """A nested message without units or radii, with more keys in each part."""
    parts = [{}]
    for line in kvn_message(hbr_m=None).splitlines():
        key, _, value = (word.strip() for word in line.partition("="))
        if key == "OBJECT":
            parts.append({"covariance": dict(covariance)})
        elif value and not key.startswith("COMMENT"):
            is_term = len(parts) > 1 and key[:2] in ("CR", "CT", "CN")
            (parts[-1]["covariance"] if is_term else parts[-1])[key] = value.partition(" [")[0]
    return parts[0] | {"object1": parts[1] | dict(first), "object2": parts[2] | dict(second)} | header


def radius_and_codes(result):
    return result.hbr_m, [notice.code for notice in result.warnings]


@pytest.mark.parametrize("syntax", SYNTAXES)
@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        (["COMMENT Primary HBR = 10 m", "COMMENT Secondary hard-body radius: 2"], [], []),
        (["COMMENT OBJECT2_HBR = 2", "COMMENT OBJECT1_HBR = 10"], [], []),
        ([], ["COMMENT Object HBR = 10"], ["COMMENT Object 2 HBR = 2"]),
    ],
)
def test_a_radius_that_names_its_object_is_not_lost_to_an_exclusion_radius(
    read_one, syntax, header, first, second
):
    text = kvn_message(hbr_m=None, header_lines=header, object_lines=(first + EXCLUSION, second + EXCLUSION))
    assert radius_and_codes(read_one(SYNTAXES[syntax](text))) == (12, [])


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        (tree({"hbr": 2}, {"comment": "HBR = 10"}), (12, ["hbr_owner_doubtful"])),
        (tree({"hbr": 10}, hbr=2), (12, ["hbr_owner_doubtful"])),
        (tree({"hbr": 10}, hbr=12), (12, [])),
        (tree(primaryHbr=10, secondaryHbr=2), (12, [])),
        ({"hbr": 12, "cdm": kvn_message(hbr_m=5)}, (12, ["hbr_conflict"])),
        ({"hardBodyRadius": 5, "cdm": kvn_message(hbr_m=12)}, (12, [])),
        ({"hbr": 5, "cdm": kvn_message(hbr_m=None)}, (None, [])),
    ],
)
def test_radii_in_different_places_give_the_safer_reading(read_one, message, expected):
    assert radius_and_codes(read_one(json.dumps(message))) == expected


@pytest.mark.parametrize(
    "message",
    [
        tree({"hbr": 0.01}, {"hbr": 0.002}, hbr_unit="km"),
        tree({"hard_body_radius": 0.01, "hbr_unit": "km"}, {"hbr": 2}),
    ],
)
def test_a_radius_is_not_taken_as_metres_beside_another_unit(read_one, message):
    assert "give each radius its own unit" in read_one(json.dumps(message)).reason


@pytest.mark.parametrize(
    "keys",
    [{"tcaMillis": 900}, {"TCA_MS": 1799150400900}, {"tca_utc": "2027-01-05T12:00:00.9Z", "utcOffset": 0}],
)
def test_a_fraction_is_kept_under_its_other_names(read_one, keys):
    assert str(read_one(json.dumps(tree(TCA="2027-01-05 12:00:00", **keys))).tca).endswith("12:00:00.900Z")


@pytest.mark.parametrize(
    ("message", "cause"),
    [
        (tree(tcaTimeSystem="TAI"), "only UTC"),
        (tree(utc_offset="+01:00"), "only UTC"),
        ({"meta": {"timeSystem": "TAI"}, "data": [tree()]}, "only UTC"),
        ({"meta": {"timeSystem": "TAI"}, "data": [tree()] * 3}, "only UTC"),
        (tree(TCA="2027-01-05 12:00:00", TCA_FRACTION="000900"), "must be milliseconds"),
        (tree(covariance={"frame": "TNW"}), "must be in RTN"),
        (tree(covariance={"unit": "km"}), "its own unit"),
        (tree({"units": {"covariance": "km**2"}}), "its own unit"),
    ],
)
def test_a_qualifier_counts_under_other_names_and_in_branches(read_all, message, cause):
    assert {cause in result.reason for result in read_all(json.dumps(message))} == {True}


def test_a_branchs_own_frame_and_unit_are_not_the_states(read_one):
    more = {"mass": {"value": 40, "units": "kg"}, "units": {"x": "km", "velocity": "km/s"}}
    message = tree(more, covariance={"ref_frame": "RTN", "units": "m**2"})
    assert read_one(json.dumps(message)).primary == read_one(json.dumps(tree())).primary


@pytest.mark.parametrize(
    "date",
    [
        "20270105T130000Z",
        "05JAN2027:13:00:00",
        "Tue Jan  5 13:00:00 2027",
        "2027-01-05 1:00:00 p.m.",
        "2027-01-05T13:00:00Z[UTC]",
        "2027-01-05 13:00:00 +0000 UTC",
    ],
)
def test_other_tools_dates_are_read(read_one, date):
    assert str(read_one(json.dumps(tree(TCA=date))).tca) == "2027-01-05T13:00:00.000Z"


def test_a_message_may_be_a_list_of_its_lines(read_one):
    assert read_one(json.dumps({"lines": kvn_message(hbr_m=12).splitlines()})).hbr_m == 12


def test_branches_that_name_no_object_are_refused_as_such(read_one):
    text = json.dumps(tree(hbr=12))
    assert read_one(text.replace('"object', '"segment')).hbr_m == 12
    assert (
        "whose each state is"
        in read_one(text.replace("object1", "target").replace("object2", "chaser")).reason
    )


def test_eigenvectors_may_be_separated_by_commas_alone(read_one):
    other = {"covariance": {}, "COV_REF_FRAME": "RTN", "CSIG3EIGVEC3": "3,2,1,1,0,0,0,1,0,0,0,1"}
    assert read_one(json.dumps(tree(other))).primary.covariance_rtn == (9, 0, 4, 0, 0, 1)


def test_a_covariance_terms_unit_in_the_header_is_both_objects(read_one):
    usual, scaled = (read_one(json.dumps(tree(**keys))) for keys in ({}, {"units": {"CT_T": "km**2"}}))
    assert scaled.secondary.covariance_rtn[2] == pytest.approx(1e6 * usual.secondary.covariance_rtn[2])


def test_a_comments_abbreviation_is_not_its_unit(read_one):
    comment = "COMMENT Hard Body Radius (HBR) = 12 m"
    assert read_one(kvn_message(hbr_m=None, header_lines=[comment])).hbr_m == 12
