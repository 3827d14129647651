"""HMAC-SHA-256, as FIPS 180-4 and RFC 2104 define it, cut to 128 bits."""

from itertools import count, islice
from typing import Annotated

from flight.language import U8, U32, Array, Record, Table, inlined, onboard, outlined

KEY_BYTES = 32
TAG_BYTES = 16
BLOCK_BYTES = 64
WORD = 0xFFFFFFFF
INNER_PAD, OUTER_PAD = 0x36, 0x5C


def _root_fractions(degree: int, primes: int) -> Table[int]:
    """The first 32 bits of the fractional parts of the first primes' roots, in exact arithmetic."""
    fractions = []
    for prime in islice((n for n in count(2) if all(n % d for d in range(2, min(n, 18)))), primes):
        root = round(prime ** (1 / degree) * 2**32) + 1
        while root**degree > prime << (32 * degree):
            root -= 1
        fractions.append(root & WORD)
    return Table(fractions)


INITIAL_WORDS = _root_fractions(2, 8)
ROUND_CONSTANTS = _root_fractions(3, 64)


class Hash(Record):
    words: Annotated[Array[U32], 8]
    schedule: Annotated[Array[U32], 16]
    length: int
    digest: Annotated[Array[U8], 32]


@inlined
def _rotate(word: int, bits: int) -> int:
    return ((word >> bits) | (word << (32 - bits))) & WORD


@outlined
def _compress(state: Hash) -> None:
    words, w = state.words, state.schedule
    a, b, c, d, e, f, g, h = words[0], words[1], words[2], words[3], words[4], words[5], words[6], words[7]
    for t in range(64):
        if t >= 16:
            early, late = w[(t + 1) & 15], w[(t + 14) & 15]
            w[t & 15] += w[(t + 9) & 15] + (_rotate(early, 7) ^ _rotate(early, 18) ^ (early >> 3))
            w[t & 15] += _rotate(late, 17) ^ _rotate(late, 19) ^ (late >> 10)
        first = h + (_rotate(e, 6) ^ _rotate(e, 11) ^ _rotate(e, 25)) + (g ^ (e & (f ^ g)))
        first += ROUND_CONSTANTS[t] + w[t & 15]
        second = (_rotate(a, 2) ^ _rotate(a, 13) ^ _rotate(a, 22)) + ((a & b) | (c & (a | b)))
        a, b, c, d, e, f, g, h = (first + second) & WORD, a, b, c, (d + first) & WORD, e, f, g
    words[0], words[1], words[2], words[3] = words[0] + a, words[1] + b, words[2] + c, words[3] + d
    words[4], words[5], words[6], words[7] = words[4] + e, words[5] + f, words[6] + g, words[7] + h


@outlined
def _absorb(state: Hash, byte: int) -> None:
    slot = (state.length >> 2) & 15
    state.schedule[slot] = (state.schedule[slot] << 8) | byte
    state.length += 1
    if state.length % BLOCK_BYTES == 0:
        _compress(state)


@onboard
def _begin(state: Hash, key: Array[U8], pad: int) -> None:
    state.length = 0
    for index in range(8):
        state.words[index] = INITIAL_WORDS[index]
    for index in range(BLOCK_BYTES):
        _absorb(state, key[index] ^ pad if index < KEY_BYTES else pad)


@outlined
def _finish(state: Hash, data: Array[U8], start: int, end: int) -> None:
    for index in range(start, end):
        _absorb(state, data[index])
    bits = 8 * state.length
    _absorb(state, 0x80)
    for _ in range((BLOCK_BYTES - 8 - state.length) & (BLOCK_BYTES - 1)):
        _absorb(state, 0)
    for index in range(8):
        _absorb(state, (bits >> (56 - 8 * index)) & 0xFF)
    for index in range(32):
        state.digest[index] = state.words[index >> 2] >> (24 - 8 * (index & 3))


@outlined
def sign(state: Hash, key: Array[U8], data: Array[U8], start: int, end: int) -> None:
    """Leave the HMAC of some bytes in `state.digest`."""
    _begin(state, key, INNER_PAD)
    _finish(state, data, start, end)
    _begin(state, key, OUTER_PAD)
    _finish(state, state.digest, 0, 32)


@onboard
def is_authentic(state: Hash, key: Array[U8], data: Array[U8], size: int) -> bool:
    """Whether the first `size` bytes are followed by their tag. The time taken does not depend on it."""
    sign(state, key, data, 0, size)
    difference = 0
    for index in range(TAG_BYTES):
        difference |= state.digest[index] ^ data[size + index]
    return difference == 0
