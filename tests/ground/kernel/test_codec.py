import pytest
from cobs import cobs
from hypothesis import given
from hypothesis import strategies as st
from spacepackets.ecss import PusTm

from flight.link.packets import APID
from flight.link.payloads import Alert, Happening
from ground.kernel.codec import MAX_FRAME_BYTES, Deframer, decode_command, decode_report, set_text, text_of


def notice(happening=1, apid=APID, subtype=3, size=16):
    payload = happening.to_bytes(4).ljust(size, b"\0")
    return cobs.encode(bytes(PusTm(5, subtype, timestamp=bytes(8), source_data=payload, apid=apid).pack()))


@pytest.mark.parametrize("change", [{"happening": 99}, {"apid": 1}, {"subtype": 9}, {"size": 17}], ids=str)
def test_a_sound_packet_that_the_dictionary_lacks_is_no_report(change):
    assert decode_report(notice()).payload.happening == Happening.RESTARTED
    assert decode_report(notice(**change)) is None


@given(st.binary(max_size=80))
def test_noise_is_neither_a_report_nor_a_command(noise):
    assert (
        decode_report(cobs.encode(noise))
        is decode_command(cobs.encode(noise))
        is decode_report(noise)
        is None
    )


@given(st.lists(st.lists(st.integers(0, 3), max_size=9).map(bytes)))
def test_frames_do_not_depend_on_how_the_stream_is_cut(pieces):
    deframer = Deframer()
    frames = [frame for piece in [*pieces, b"\0"] for frame in deframer.feed(piece)]
    assert frames == list(filter(None, b"".join(pieces).split(b"\0")))


def test_a_stream_without_zeros_is_not_hoarded():
    deframer = Deframer()
    for _ in range(5):
        deframer.feed(b"x" * MAX_FRAME_BYTES)
    assert list(map(len, deframer.feed(b"\0next\0"))) == [MAX_FRAME_BYTES, 4]


def test_long_text_is_cut_at_a_whole_character():
    field = Alert().message_id
    set_text(field, "a" + "é" * 40)
    assert text_of(field) == "a" + "é" * 31
