"""The compiled code reads and writes numbers as Python does, or refuses them."""

import math
import random
import struct
from decimal import Decimal, localcontext

import numpy as np
import pytest

from ground.kernel import blocks
from ground.kernel.rows import PADDING, ROW_BYTES, RowBlock, Scanner


def written(numbers):
    """Each number's text, or an empty one."""
    count = len(numbers)
    block = RowBlock("", bytes(ROW_BYTES * count))
    lines = blocks.fill(block, blocks.FIGURE_MARKS[:1], np.zeros(count, int), [np.array(numbers)])
    text, ends = str(lines.text, "ascii"), lines.ends.tolist()
    return [text[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def read(texts):
    """Each text's number, or None."""
    scanner = Scanner(",", 1, None, [(0, 1.0)], longest_line=1000, largest_value=math.inf)
    lines = [f"{text}\n{PADDING}".encode() for text in texts]
    found = [scanner.read(line, 0, len(line) - len(PADDING), 0, 0)[0] for line in lines]
    return [RowBlock("", memory)[0][2][0] if memory else None for memory in found]


def bits(number):
    return struct.pack("d", number)


def with_neighbours(numbers):
    return [each for x in numbers for each in (math.nextafter(x, 0), x, math.nextafter(x, math.inf))]


_chance = np.random.default_rng(1)
TO_WRITE = {
    "any bits": (
        _chance.integers(1 << 52, 1060 << 52, 60_000).view(float) * _chance.choice((-1, 1), 60_000),
        0.999,
    ),
    "everyday sizes": (10 ** _chance.uniform(-8, 8, 60_000), 0.9999),
    "few digits": ([float(f"{m}e{e}") for m in range(1, 1200, 7) for e in range(-30, 12)], 0.999),
    "subnormal": (2 ** _chance.uniform(-1074, -1022, 5000), 0.7),
    "powers of two": (with_neighbours(2.0**e for e in range(-1074, 1024)), 0.45),
    "powers of ten": (with_neighbours(float(f"1e{e}") for e in range(-323, 309)), 0.5),
    "ties": ([m / 2**e for m in range(1, 400, 2) for e in range(70)], 0.9),
    "large": (10 ** _chance.uniform(13, 25, 5000), 0.5),
    "zero and beyond": ([0.0, -0.0, math.inf, -math.inf, math.nan], 0.4),
}


@pytest.mark.parametrize("family", TO_WRITE)
def test_a_number_is_written_as_repr_writes_it_and_seldom_refused(family):
    numbers, least_share = TO_WRITE[family]
    pairs = [(text, repr(float(x))) for text, x in zip(written(numbers), numbers, strict=True) if text]
    assert [pair for pair in pairs if pair[0] != pair[1]] == []
    assert len(pairs) >= least_share * len(numbers)


@pytest.mark.parametrize(
    ("style", "least_share"),
    [
        ("{!r}", 0.99),
        ("{:.15g}", 0.99),
        ("{:+.16E}", 0.99),
        ("{:.18e}", 0.99),
        ("{:.25e}", 0.98),
        ("{:.9f}", 0.7),
    ],
)
def test_a_number_is_read_as_float_reads_it_and_seldom_refused(style, least_share):
    chance = random.Random(style)
    texts = [style.format(chance.choice((-1, 1)) * 10 ** chance.uniform(-25, 15)) for _ in range(8000)]
    pairs = [(text, x) for text, x in zip(texts, read(texts), strict=True) if x is not None]
    assert [text for text, x in pairs if bits(x) != bits(float(text))] == []
    assert len(pairs) >= least_share * len(texts)


def test_text_at_or_beside_the_middle_of_two_doubles_is_never_rounded_the_wrong_way():
    chance, texts = random.Random(2), [str(2**53 + odd) for odd in range(1, 200, 2)]
    with localcontext(prec=200):
        for _ in range(2000):
            x = 10 ** chance.uniform(-20, 20)
            middle = (Decimal(x) + Decimal(math.nextafter(x, math.inf))) / 2
            texts += [f"{middle:.{digits}e}" for digits in (16, 17, 18, 19, 30, 120)]
    pairs = [(text, x) for text, x in zip(texts, read(texts), strict=True) if x is not None]
    assert [text for text, x in pairs if x != float(text)] == []
    assert len(pairs) > 4000


def test_only_what_float_takes_is_read():
    chance = random.Random(3)
    texts = [
        "".join(chance.choices("0123456789" * 3 + "..eE+-: /_", k=chance.randrange(14)))
        for _ in range(20_000)
    ]
    pairs = [(text, x) for text, x in zip(texts, read(texts), strict=True) if x is not None]
    assert [text for text, x in pairs if bits(x) != bits(float(text))] == []
    assert len(pairs) > 4000
