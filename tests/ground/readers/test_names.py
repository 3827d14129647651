"""Keys that providers add, in every syntax."""

import re

import numpy as np
import pytest

import ground
from ground.api.conjunction import Conjunction
from ground.readers import read
from tests.support.messages import SYNTAXES, kvn_message, with_line
from tests.support.public import public_data


@pytest.fixture(params=SYNTAXES)
def read_with(request, read_one):
    """Reads a message with more lines in each object."""

    def read_lines(first, second=(), edit=str, **options):
        return read_one(SYNTAXES[request.param](edit(kvn_message(object_lines=(first, second), **options))))

    return read_lines


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("CENTER_NAME = MARS", "only EARTH"),
        ("TIME_SCALE = TAI", "only UTC"),
        ("TIMEZONE = CET", "only UTC"),
        ("COV_REF_FRAME = TNW", "must be in RTN"),
        ("EPOCH = 2027-01-05T12:00:01", "that at TCA"),
        ("REF_FRAME_EPOCH = 2020-01-01T00:00:00", "TOD is only supported as of TCA"),
        ("COVARIANCE_UNITS = km**2", "its own unit"),
        ("VELOCITY_UNITS = m/s", "its own unit"),
    ],
)
def test_a_key_that_changes_anothers_meaning_is_refused(read_with, line, cause):
    assert cause in read_with([line], edit=lambda text: re.sub(r" \[.*", "", text), frame="TOD").reason


def test_those_keys_may_confirm_the_standard(read_with):
    lines = ["CENTER_NAME = Earth", "COV_REF_FRAME = RSW", "EPOCH = 2027-005T12:00:00", "UNITS = km"]
    assert read_with([*lines, "CSCALE_FACTOR = 1.0"], frame="ICRF").warnings == ()


def test_a_suggested_scale_is_reported_and_not_applied(read_with):
    result = read_with(["CSCALE_FACTOR = 4"])
    assert (result.primary.covariance_rtn[0], result.warnings[0].code) == (400, "covariance_not_scaled")


def test_a_unit_under_a_key_of_its_own_is_used(read_with):
    result = read_with(["CT_T_UNIT = km**2"], edit=lambda text: with_line(text, "CT_T", "CT_T = 0.04"))
    assert result.primary.covariance_rtn[2] == 40_000


@pytest.mark.parametrize(
    ("first", "second", "hbr_m"),
    [
        (["COMMENT Object Radius = 10 [m]"], ["COMMENT OBJECT_RADIUS = 2"], 12),
        (["OBJECT_RADIUS = 10", "COMMENT Exclusion Volume Radius = 15"], ["HBR_KM = 0.002"], 17),
        (["OBJECT_RADIUS = 10"], ["OBJECT_RADIUS = 0"], None),
        (["HARD_BODY_RADIUS = 3"], [], None),
    ],
)
def test_objects_radii_are_summed_and_one_is_never_the_pairs(read_with, first, second, hbr_m):
    assert read_with(first, second, hbr_m=None).hbr_m == hbr_m


def test_either_designator_picks_the_satellite(read_with):
    result = read_with(["COMMENT NORAD_ID = 11.0"], ["COMMENT NORAD_ID = 22"], designators=("L1", "L2"))
    assert (result.primary.designator, result.secondary.designator) == ("11", "22")
    for satellite in "22", "L2":
        assert ground.plan(result, ground.Settings(accel=3.75e-4, satellite=satellite)).status == "planned"


def only_eigenvectors(text):
    return re.sub(r"^C[RTN](DOT)?_[RTN](DOT)? =.*\n", "", text, count=21, flags=re.MULTILINE)


def test_sigmas_and_eigenvectors_give_their_covariance(read_with):
    # The first object's T is (0, 0.6, 0.8) and its N is (0, -0.8, 0.6), so y is 0.6 T - 0.8 N.
    lines = ["ALT_COV_REF_FRAME = EME2000", "CSIG3EIGVEC3 = 10 5 2 0 1 0 0 0 1 1 0 0"]
    expected = [4, 0, 36 + 16, 0, -48 + 12, 64 + 9]
    np.testing.assert_allclose(
        read_with(lines, edit=only_eigenvectors).primary.covariance_rtn, expected, atol=1e-9
    )


@pytest.mark.parametrize(
    ("values", "cause"), [("1 2 3 4 5 6 7 8 9 10 11 12", "unit vectors"), ("3 2 1 1 0 0", "has 6 values")]
)
def test_numbers_that_are_no_eigenvectors_are_refused(read_with, values, cause):
    lines = ["ALT_COV_REF_FRAME = GCRF", f"CSIG3EIGVEC3 = {values}"]
    assert cause in read_with(lines, edit=only_eigenvectors).reason


def test_the_public_layouts_of_one_message_agree():
    folder = public_data() / "field"
    results = [result for result in read(folder) if isinstance(result, Conjunction)]
    assert len(results) == len([path for path in folder.iterdir() if not path.name.startswith("e")])
    for result in results:
        assert (result.hbr_m, result.primary.designator, result.warnings) == (12, "99001", ())
        assert str(result.tca).endswith(".900Z" if "fraction" in result.source else "12:00:00.000Z")
        np.testing.assert_allclose(result.primary.covariance_rtn[:6], [39.24, 0, 2169, 0, 0, 25], atol=1e-6)
