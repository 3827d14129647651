"""Frames as bytes, made without the ground's codec, which would refuse most of what the soak sends."""

import hmac
import math
import struct
from binascii import crc_hqx
from functools import cache
from operator import itemgetter

from flight.language import ctype
from flight.link.dictionary import COMMANDS, REPORTS, wire_order
from flight.link.frames import COMMAND_ID, MAX_FRAME_BYTES, REPORT_PAYLOAD_AT, UNSEGMENTED
from tests.support.satellite import KEY

LAYOUTS = {layout.name: layout for layout in COMMANDS}
REPORT_NAMES = {bytes(layout.packet[:2]): layout.name for layout in REPORTS}
WILD_FLOATS = (math.nan, math.inf, 0.0, 5e-324, 1e-300, 1e-30, 1e-9, 0.5, 1.0, 16.0, 1e6, 1e12, 3e38, 1.7e308)
WILD_INTEGERS = (0, 1, 2, 3, 4, 32, 33, 64, 65, 255, 1024, 4096, 2**31 - 1, 2**31, 2**58 - 1, 2**62, 2**63)


@cache
def _picker(name):
    return itemgetter(*wire_order(LAYOUTS[name]))


def payload_of(name, record):
    return b"" if record is None else bytes(_picker(name)(bytes(record)))


def packet_of(code, counter, payload, key=KEY):
    """Signed, but without its checksum."""
    length = 5 + 4 + len(payload) + 16 + 2 - 1
    header = struct.pack(
        ">HHHBBBHI", COMMAND_ID, UNSEGMENTED | counter & 0x3FFF, length, 0x29, *code, 0, counter
    )
    return header + payload + hmac.digest(key, header + payload, "sha256")[:16]


def _stuff(packet):
    """COBS by whole runs. Without its C extension, the `cobs` package would take half of the soak's time."""
    blocks = []
    for run in packet.split(b"\0"):
        while len(run) >= 254:
            blocks, run = [*blocks, b"\xff", run[:254]], run[254:]
        blocks += bytes([len(run) + 1]), run
    return b"".join(blocks)


def _unstuff(frame):
    packet, at = bytearray(frame), frame[0]
    removed, full = 1, at == 0xFF
    del packet[0]
    while at < len(frame):
        packet[at - removed : at - removed + 1] = b"" if full else b"\0"
        removed, full, at = removed + full, frame[at] == 0xFF, at + frame[at]
    return bytes(packet)


def frame_of(packet):
    return _stuff(packet + crc_hqx(packet, 0xFFFF).to_bytes(2))


def reports_in(stream):
    """(name, payload) for each. One that is not sound is a failure."""
    packets = [_unstuff(frame) for frame in stream.split(b"\0") if frame]
    assert not any(crc_hqx(packet, 0xFFFF) for packet in packets), "a report has a wrong checksum"
    return [(REPORT_NAMES[packet[7:9]], packet[REPORT_PAYLOAD_AT:-2]) for packet in packets]


@cache
def _fields(name):
    """Each field's place on the wire, size and ctypes code; and those of them that are not in an array."""
    fields, single, at = [], [], 0
    for field in LAYOUTS[name].fields:
        fields.append((at, field.size, "s" if isinstance(field.kind, str) else ctype(field.kind)._type_))
        if not any(part.isdigit() for part in field.name.split("_")):
            single.append(fields[-1])
        at += field.size
    return fields, single


def _wild(random, old, code):
    sign, size = random.choice((1, 1, -1)), len(old)
    if code in "df":
        (number,) = struct.unpack(f">{code}", old)
        scaled = number * random.choice((1e-3, 0.1, 0.9, 1.001, 1.3, 10, 1e3))
        number = sign * random.choice((scaled, random.choice(WILD_FLOATS)))
        return struct.pack(f">{code}", number if code == "d" or abs(number) <= 3e38 else number * math.inf)
    if code == "s" or random.random() < 0.1:
        return random.randbytes(size)
    near = int.from_bytes(old) + sign * 10 ** random.randrange(11)
    return (random.choice((near, sign * random.choice(WILD_INTEGERS))) % 256**size).to_bytes(size)


def hostile(random, name, payload):
    """A few fields take extreme values, so that the rest gets it past the first check; or all is noise."""
    if not payload or random.random() < 0.05:
        return random.randbytes(len(payload))
    changed = bytearray(payload)
    for _ in range(random.choice((1, 1, 1, 2, 3, 8))):
        at, size, code = random.choice(random.choice(_fields(name)))
        changed[at : at + size] = _wild(random, changed[at : at + size], code)
    return bytes(changed)


def damaged(random, packet):
    """What the line, or a sender without the key, makes of a sound packet. It is never the sound frame."""
    frame = frame_of(packet)
    at, inside = random.randrange(1, len(frame)), random.randrange(len(packet))
    match random.randrange(8):
        case 0:
            return frame[:at] + bytes([frame[at] ^ 1 << random.randrange(8)]) + frame[at + 1 :]
        case 1:
            return frame[:at]
        case 2:
            return frame[:at] + frame[at + 1 :]
        case 3:
            return frame[:at] + b"\0" + frame[at:]
        case 4:
            return frame + frame  # the zero between them is lost
        case 5:
            return random.randbytes(random.choice((1, 8, 40, 300)))
        case 6:
            return bytes([random.randrange(1, 256)]) * (MAX_FRAME_BYTES + random.randrange(-2, 3))
    forged = packet[inside] ^ random.randrange(1, 256)
    return frame_of(packet[:inside] + bytes([forged]) + packet[inside + 1 :])
