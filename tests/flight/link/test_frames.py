"""Commands, built here from the documented layout, through the compiled application."""

import binascii
import hmac
import random
import struct

import pytest
from cobs import cobs

from flight.link.dictionary import COMMANDS
from flight.link.frames import MAX_FRAME_BYTES
from flight.link.packets import BENCH
from flight.link.payloads import Refusal
from ground.kernel.codec import Command, Deframer, decode_command, decode_report, encode, is_seal
from ground.kernel.dictionary import field_values
from ground.kernel.simulator import Simulator

KEY = bytes(range(32))
COUNTERS = ("damaged_frames", "forged_frames", "repeated_frames", "refused_commands")
PING, ABORT, SET_MODE = (17, 1), (130, 4), (130, 2)


def packet(code, counter, payload=b"", key=KEY, identity=0x18B5, flags=0xC000, version=2, slip=0):
    length = 5 + 4 + len(payload) + 16 + 2 - 1 + slip
    data = struct.pack(">HHHBBBHI", identity, flags, length, version << 4 | 9, *code, 0, counter) + payload
    data += hmac.digest(key, data, "sha256")[:16]
    return data + binascii.crc_hqx(data, 0xFFFF).to_bytes(2)


def frame(*parts, **options):
    return cobs.encode(packet(*parts, **options))


def answers(simulator, stream):
    frames = Deframer().feed(simulator.exchange(stream + b"\0"))
    return [decode_report(one) for one in frames if not is_seal(one)]


def names(reports):
    return [report.name for report in reports]


def counters(simulator):
    return {name: getattr(simulator.app.runtime.counters, name) for name in COUNTERS}


@pytest.fixture
def flying():
    """A keyed application that has carried out commands 1 and 2."""
    simulator = Simulator(KEY)
    assert names(answers(simulator, frame(ABORT, 1) + b"\0" + frame(ABORT, 2))).count("completed") == 2
    return simulator


@pytest.mark.parametrize("layout", COMMANDS, ids=lambda layout: layout.name)
def test_a_payload_arrives_field_for_field(layout):
    generator, memory, wire = random.Random(layout.name), bytearray(bytes(layout.payload())), b""
    for field in layout.fields:
        value = generator.randbytes(field.size) if field.kind is not bool else b"\1"
        value = KEY if field.name == "key" else value
        memory[field.offset : field.offset + field.size] = value
        wire += value if isinstance(field.kind, str) else value[::-1]
    payload, simulator = layout.payload.from_buffer_copy(memory), Simulator()
    simulator.app.boot.key[:], simulator.app.bench.provisioned = KEY, True
    sent = frame(layout.packet[:2], 1, wire)

    assert encode(Command(layout.name, payload, 1), KEY) == sent
    assert bytes(decode_command(sent).payload) == memory
    assert answers(simulator, sent)[0].name == "accepted"
    arrived = getattr(simulator.app.receiver.commands, layout.name)
    assert repr(field_values(arrived)) == repr(field_values(payload))


BAD_FRAMES = {
    "noise": (b"\x05boot", "damaged_frames", None),
    "cut short": (frame(PING, 3)[:-4], "damaged_frames", None),
    "overlong": (frame(PING, 3, b"\1" * MAX_FRAME_BYTES), "damaged_frames", None),
    "endless": (b"\xff" * 100_000, "damaged_frames", None),
    "run together": (frame(PING, 3) * 2, "damaged_frames", None),
    "another APID": (frame(PING, 3, identity=0x18B6), "damaged_frames", None),
    "telemetry": (frame(PING, 3, identity=0x08B5), "damaged_frames", None),
    "a segment": (frame(PING, 3, flags=0x4000), "damaged_frames", None),
    "PUS-A": (frame(PING, 3, version=1), "damaged_frames", None),
    "wrong packet length": (frame(PING, 3, slip=1), "damaged_frames", None),
    "another key": (frame(PING, 3, key=bytes(32)), "forged_frames", Refusal.BAD_TAG),
    "stale": (frame(ABORT, 1), "repeated_frames", Refusal.BAD_COUNTER),
    "the last counter again": (frame(PING, 2), "repeated_frames", Refusal.BAD_COUNTER),
    "a leap": (frame(PING, 3 + (1 << 16)), "repeated_frames", Refusal.BAD_COUNTER),
    "unknown": (frame((200, 1), 3), "refused_commands", Refusal.UNKNOWN_COMMAND),
    "short payload": (frame(SET_MODE, 3, b"\0"), "refused_commands", Refusal.BAD_LENGTH),
    "long payload": (frame(PING, 3, b"\0"), "refused_commands", Refusal.BAD_LENGTH),
} | {
    f"bench {layout.name}": (
        frame(layout.packet[:2], 3, KEY.ljust(layout.size, b"\1")[: layout.size]),
        "refused_commands",
        Refusal.NOT_ON_BENCH,
    )
    for layout in COMMANDS
    if layout.packet.service == BENCH
}


@pytest.mark.parametrize("case", BAD_FRAMES)
def test_a_bad_frame_changes_only_a_counter_and_the_next_is_taken(flying, case):
    bad, counter, refusal = BAD_FRAMES[case]
    before = bytes(flying.app.saved), bytes(flying.app.boot)
    replies = [(report.name, report.payload.refusal) for report in answers(flying, bad)]
    assert replies == ([("not_accepted", refusal)] if refusal else [])
    assert (bytes(flying.app.saved), bytes(flying.app.boot)) == before
    assert counters(flying) == dict.fromkeys(COUNTERS, 0) | {counter: 1}
    assert names(answers(flying, frame(PING, 3))) == ["accepted", "pong", "completed"]


def test_no_single_flipped_bit_gets_through(flying):
    before, sound = bytes(flying.app.saved), frame(SET_MODE, 3, bytes(4))
    for bit in range(8 * len(sound)):
        assert answers(flying, (int.from_bytes(sound) ^ 1 << bit).to_bytes(len(sound))) == []
    assert bytes(flying.app.saved) == before
    assert names(answers(flying, sound)) == ["accepted", "completed"]


def test_the_last_frame_again_gets_the_same_refusal_and_changes_nothing(flying):
    unconfigured = frame(SET_MODE, 3, (2).to_bytes(4))
    first, before = answers(flying, unconfigured), bytes(flying.app.saved)
    again = answers(flying, unconfigured)
    assert names(again) == ["accepted", "failed"]
    assert first[-1].payload.refusal == again[-1].payload.refusal == Refusal.NOT_CONFIGURED
    assert bytes(flying.app.saved) == before
    assert (counters(flying)["repeated_frames"], counters(flying)["refused_commands"]) == (1, 1)


def test_a_frame_may_come_a_byte_at_a_time(flying):
    assert not any(flying.exchange(bytes([byte])) for byte in b"\0\0" + frame(PING, 3))
    assert names(answers(flying, b"")) == ["accepted", "pong", "completed"]


def test_a_bench_has_no_key_until_one_is_lent():
    (reply,) = answers(Simulator(), frame(PING, 1, key=bytes(32)))
    assert reply.payload.refusal == Refusal.BAD_TAG
