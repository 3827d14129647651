import math
import re

import pytest

from ground.coordinates.times import Instant
from tests.support import messages
from tests.support.messages import kvn_message, with_line

CLEAN = kvn_message()


def test_a_message_is_delivered_in_si_units(read_one):
    read = read_one(kvn_message(tca="2027-005T12:00:00.5", header_lines=["COLLISION_PROBABILITY = 1.5E-04"]))
    assert (read.id, read.originator, read.stated_pc) == ("TEST-1", "BACKSWEEP TESTS", 1.5e-4)
    assert (read.tca, read.tca - read.created) == (Instant.parse("2027-01-05T12:00:00.5"), 86_400.5)
    assert (read.secondary.designator, read.secondary.name) == ("90002", "DEBRIS")
    assert read.secondary.position_m + read.secondary.velocity_m_s == pytest.approx(messages.SECONDARY)
    assert read.primary.covariance_rtn[:6] == messages.PRIMARY_COVARIANCE
    assert (len(read.primary.covariance_rtn), read.primary.covariance_rtn[20]) == (21, 1e-4)
    assert read.warnings == ()


def test_a_stated_unit_is_converted(read_one):
    text = with_line(with_line(CLEAN, "X", "X = 7078000 [m]"), "CT_T", "CT_T = 0.04 [km**2]")
    assert read_one(text) == read_one(CLEAN)


def test_an_object_at_rest_in_itrf_moves_with_the_earth(read_one):
    resting = (42_164_000.0, 0, 0, 0, 0, 0)
    read = read_one(kvn_message(resting, (42_164_100.0, 0, 0, 0, 0, 900), frame="ITRF"))
    assert math.hypot(*read.primary.velocity_m_s) == pytest.approx(2 * math.pi * 42_164_000 / 86_164.0989)
    assert (read.frame, read.primary.covariance_rtn[:6]) == ("ITRF", messages.PRIMARY_COVARIANCE)


@pytest.mark.parametrize(
    ("keyword", "line", "cause"),
    [
        ("TCA", None, "a.cdm: TCA is missing"),
        ("TCA", "TCA = 2027-02-30T00:00:00", "line 5: TCA: .* no day 2027-02-30"),
        ("CREATION_DATE", "CREATION_DATE = yesterday", "line 2: CREATION_DATE: 'yesterday'"),
        ("CCSDS_CDM_VERS", "CCSDS_CDM_VERS = 3.0", "'3.0'; versions 1 and 2"),
        ("REF_FRAME", "REF_FRAME = MCI", "line 16: REF_FRAME of object 1: the frame 'MCI'"),
        ("REF_FRAME", None, "object 1 has no REF_FRAME"),
        ("CATALOG_NAME", "ORBIT_CENTER = MOON", "ORBIT_CENTER is 'MOON'"),
        ("CATALOG_NAME", "TIME_SYSTEM = GPS", "TIME_SYSTEM is 'GPS'"),
        ("Z_DOT", None, "object 1's state vector lacks Z_DOT"),
        ("CN_T", None, "covariance lacks CN_T"),
        ("CTDOT_N", None, "covariance lacks CTDOT_N"),
        ("X", "X =", "line 17: object 1's X: the value is empty"),
        ("X", "X = NaN [km]", "X: 'NaN' is not a usable number"),
        ("X", "X = 1e308 [km]", "X: '1e308' is not a usable number"),
        ("X", "X = 7_078 [km]", "X: '7_078' is not a usable number"),
        ("X", "X = 7,078 [km]", "decimal point"),
        ("X", "X = 7078 [km/s]", "the unit 'km/s' cannot be converted to km"),
        ("X", "X = 7078 [m]", "MISS_DISTANCE says 130.0 m, but the states lie 7,071,052.0 m apart"),
        ("X", "X = 7078.1 [km]", "states lie 30.0 m apart"),
    ],
)
def test_bad_content_is_rejected_with_its_place_and_cause(read_one, keyword, line, cause):
    rejected = read_one(with_line(CLEAN, keyword, line))
    assert rejected.id == "TEST-1"
    assert re.search(cause, rejected.reason)


@pytest.mark.parametrize("covariance", [(0.0,) * 6, (4.068e15, 0, 4.068e15, 0, 0, 4.068e15)])
def test_a_placeholder_covariance_is_none_with_a_notice(read_one, covariance):
    read = read_one(kvn_message(secondary_covariance=covariance))
    assert read.secondary.covariance_rtn is None
    assert read.primary.covariance_rtn is not None
    assert [(n.code, "object 2" in n.message) for n in read.warnings] == [("covariance_placeholder", True)]


def test_a_covariance_that_is_not_positive_definite_is_passed_on(read_one):
    covariance = (1.0, 50.0, 1.0, 0.0, 0.0, -1.0)
    assert read_one(kvn_message(primary_covariance=covariance)).primary.covariance_rtn[:6] == covariance


@pytest.mark.parametrize("replacement", ["", r"\1 = NaN"])
def test_velocity_covariance_may_be_left_out_altogether(read_one, replacement):
    read = read_one(re.sub(r"(C.DOT_\w+) = .*", replacement, CLEAN))
    assert read.secondary.covariance_rtn == messages.SECONDARY_COVARIANCE


def test_a_message_without_id_or_creation_date_is_named_by_its_file(read_one):
    read = read_one(with_line(with_line(CLEAN, "MESSAGE_ID", None), "CREATION_DATE", None))
    assert (read.id, read.created, read.warnings[0].code) == ("a.cdm", None, "no_creation_date")


def test_names_lose_their_control_characters(read_one):
    assert read_one(kvn_message(names=("A\x1bB", "C"))).primary.name == "A B"
