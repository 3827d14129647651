"""What must hold in every syntax."""

import re
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest

from ground.api.conjunction import Conjunction, Rejected
from ground.coordinates import frames
from ground.coordinates.times import Instant
from ground.readers.formats import read_blocks
from tests.support.messages import PRIMARY, SYNTAXES, kvn_message, with_line

EXCLUSION = "COMMENT Exclusion Volume Radius = 5.0 [m]"
OPERATOR = "COMMENT Operator Hard Body Radius = {} [m]"
XYZ = ("X", "Y", "Z", "XDOT", "YDOT", "ZDOT")


@pytest.fixture(params=SYNTAXES)
def write(request):
    return SYNTAXES[request.param]


def without_first_covariance(*lines):
    text = kvn_message(version="2.0", object_lines=(lines, ()))
    return re.sub(r"^C[RTN](DOT)?_[RTN](DOT)? =.*\n", "", text, count=21, flags=re.MULTILINE)


@pytest.mark.parametrize(
    "message",
    [
        kvn_message(names=("R&D <Ørsted>", 'A "B", C; {D}')),
        kvn_message(frame="ITRF", tca="2016-366T23:59:60.5", header_lines=["COLLISION_PROBABILITY = 1e-4"]),
        kvn_message(hbr_m=None, version="2.0", object_lines=(["HBR = 2 [m]"], ["HBR = 0.001 [km]"])),
        kvn_message(hbr_m=None, object_lines=([EXCLUSION], [EXCLUSION, "HBR ="])),
        with_line(kvn_message(), "X", "X = 7078000 [m]"),
        with_line(kvn_message(), "CT_R", "CT_R = −150"),
    ],
    ids=["names", "leap second", "version 2", "exclusion volumes", "metres", "minus"],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_every_syntax_gives_the_same_conjunction(read_one, write, message, encoding):
    read = read_one(write(message).replace("\n", "\r\n").encode(encoding))
    assert replace(read, source="") == replace(read_one(message), source="")


@pytest.mark.parametrize(
    ("keyword", "line", "cause"),
    [
        ("X", "X = 7078 [kg]", "cannot be converted"),
        ("X", "X = 7078 [m]", "MISS_DISTANCE"),
        ("X", "X = NaN [km]", "object 1's X"),
        ("TCA", "TCA = 2027-04-31T00:00:00", "no day"),
        ("REF_FRAME", "REF_FRAME = MCI", "MCI"),
    ],
)
def test_a_bad_message_is_named_and_the_others_go_on(read_all, write, keyword, line, cause):
    bad = with_line(kvn_message(message_id="BAD"), keyword, line)
    first, second, third = read_all(write(kvn_message(), bad, kvn_message()))
    assert (type(first), second.id, type(third)) == (Conjunction, "BAD", Conjunction)
    assert re.match(rf"a\.cdm, line \d+: .*{cause}", second.reason)


def test_messages_without_an_id_are_told_apart_by_their_place(read_all, write):
    message = with_line(kvn_message(), "MESSAGE_ID", None)
    assert len({read.id for read in read_all(write(message, message)) if isinstance(read, Conjunction)}) == 2


@pytest.mark.parametrize("syntax", ["xml", "json", "csv"])
def test_a_file_cut_anywhere_keeps_its_whole_messages_and_says_so(syntax):
    text = SYNTAXES[syntax](kvn_message(), kvn_message(message_id="SECOND")).rstrip()
    for end in [*range(text.index("SECOND"), len(text), 17), *range(len(text) - 12, len(text))]:
        if syntax == "csv" and text[end - 1] == ",":
            continue  # Before the last cell, this is a whole row whose last cell is empty.
        results = list(read_blocks([text[:end].encode()], "a"))
        assert (type(results[0]), type(results[-1])) == (Conjunction, Rejected), end
        assert "cut short" in results[-1].reason or "empty" in results[-1].reason


@pytest.mark.parametrize("syntax", ["xml", "json"])
def test_memory_does_not_grow_with_the_file(syntax):
    block = (SYNTAXES[syntax](kvn_message()) + " " * 200_000).encode()
    tracemalloc.start()
    count = sum(isinstance(read, Conjunction) for read in read_blocks([block] * 100, "a"))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert count == 100
    assert peak < len(block) * 100 / 2


@pytest.mark.parametrize(("own_m", "hbr_m"), [(12, 17), (2, 10), (0, 10)])
def test_an_operators_radius_widens_its_exclusion_volume(read_one, write, own_m, hbr_m):
    lines = [EXCLUSION, OPERATOR.format(own_m)], [EXCLUSION]
    read = read_one(write(kvn_message(hbr_m=None, object_lines=lines)))
    assert (read.hbr_m, "Operator" in read.hbr_source) == (hbr_m, hbr_m > 10)


def test_an_effective_radius_is_the_pairs(read_one, write):
    message = kvn_message(hbr_m=None, header_lines=["COMMENT EFFECTIVE_HBR = 6 [m]"])
    assert read_one(write(message)).hbr_m == 6


@pytest.mark.parametrize("frame", ["EME2000", "ITRF"])
def test_an_xyz_covariance_is_turned_into_rtn(read_one, write, frame):
    # Six errors along known RTN directions: their outer products sum to the covariance in any axes.
    errors_rtn = np.random.default_rng(1).normal(size=(6, 2, 3)) * [[30.0], [0.03]]
    axes = np.array([[1, 0, 0], [0, 0.6, 0.8], [0, -0.8, 0.6]])
    assert np.allclose(axes[1] * 7504, PRIMARY[3:])
    tca = Instant.parse("2027-01-05T12:00:00")
    errors = np.reshape([frames.from_eme2000(frame, tca, *error) for error in errors_rtn @ axes], (6, 6))
    lower = np.tril_indices(6)
    lines = [f"C{XYZ[i]}_{XYZ[j]} = {errors[:, i] @ errors[:, j]}" for i, j in zip(*lower, strict=True)]
    message = without_first_covariance("ALT_COV_TYPE = XYZ", f"ALT_COV_REF_FRAME = {frame}", *lines)
    expected = errors_rtn.reshape(6, 6).T @ errors_rtn.reshape(6, 6)
    np.testing.assert_allclose(read_one(write(message)).primary.covariance_rtn, expected[lower], rtol=1e-9)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["CSIG3EIGVEC3 = 3 2 1 1 0 0 0 1 0 0 0 1"], "CSIG3EIGVEC3"),
        (["CX_X = 1"], "no ALT_COV_REF_FRAME"),
        (["ALT_COV_REF_FRAME = MCI", "CX_X = 1"], "MCI"),
        (["ALT_COV_REF_FRAME = GCRF", "CX_X = 1"], "XYZ covariance lacks CY_X"),
    ],
)
def test_another_covariance_is_refused_by_name_only_when_it_is_needed(read_one, write, lines, cause):
    assert cause in read_one(write(without_first_covariance(*lines))).reason
    assert isinstance(read_one(write(kvn_message(object_lines=(lines, ())))), Conjunction)
