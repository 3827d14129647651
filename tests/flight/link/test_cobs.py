import pytest
from cobs import cobs
from hypothesis import given
from hypothesis import strategies as st

from flight.link.cobs import stuff, stuffed_size, unstuff

RUNS = [b"\7" * length for length in (0, 1, 253, 254, 255, 256, 507, 508, 509)]


def stuffed(packet):
    stream = bytearray(b"\xee" * (3 + stuffed_size(len(packet))))
    end = stuff(packet, len(packet), stream, 3)
    assert stream[:3] == b"\xee" * 3 and stream[end - 1] == 0
    return bytes(stream[3 : end - 1])


def unstuffed(frame):
    buffer = bytearray(frame)
    size = unstuff(buffer, len(buffer))
    return None if size < 0 else bytes(buffer[:size])


def check(packet):
    ours, theirs = stuffed(packet), cobs.encode(packet)
    assert ours in (theirs, theirs + b"\1")  # after a full run, the empty last block is optional
    assert cobs.decode(ours) == unstuffed(ours) == unstuffed(theirs) == packet


@pytest.mark.parametrize("run", RUNS, ids=len)
def test_runs_around_the_longest_agree_with_the_cobs_package(run):
    for packet in (run, run + b"\0", b"\0" + run, run + b"\0\0" + run, bytes(len(run))):
        check(packet)


@given(st.binary(max_size=700))
def test_any_packet_agrees_with_the_cobs_package(packet):
    check(packet)


@given(st.lists(st.integers(1, 6), max_size=12).map(bytes))
def test_a_frame_is_cut_short_exactly_when_the_cobs_package_says_so(frame):
    try:
        expected = cobs.decode(frame)
    except cobs.DecodeError:
        expected = None
    assert unstuffed(frame) == expected
