import hmac
import random

import pytest

from flight.link.authentication import Hash, is_authentic

KEY = bytes(range(100, 132))


def signed(size):
    data = random.Random(size).randbytes(size)
    return data + hmac.digest(KEY, data, "sha256")[:16]


def test_the_tag_is_hmac_at_every_length_across_three_blocks():
    state = Hash()  # used again and again, as on board
    assert [size for size in range(200) if not is_authentic(state, KEY, signed(size), size)] == []


@pytest.mark.parametrize("part", ["key", "frame"])
def test_every_byte_counts(part):
    parts = {"key": KEY, "frame": signed(70)}
    for index in range(len(parts[part])):
        changed = bytearray(parts[part])
        changed[index] ^= 1 << index % 8
        assert not is_authentic(Hash(), *(parts | {part: changed}).values(), 70)
