"""Decimal text to and from doubles, as Python's `float` and `repr` have it, or not at all.

Both multiply by a power of ten in pairs of doubles, which is good to 2⁻¹⁰⁰. That settles the rounding
of all but the numbers that lie on a tie, or very near one, and those are refused.
"""

from flight.language import U8, Array, Table, bits_float, float_bits, inlined, onboard, small_int

REFUSED = -1
"""In place of a position in the text."""
LONGEST_NUMBER = 24
"""Characters, as in -2.2250738585072014e-308."""
SPACE, PLUS, MINUS, POINT, DIGIT_0, LETTER_E = b" +-.0e"
LOWER_CASE = 0x20

LEAST_POWER, GREATEST_POWER = -120, 340
"""Of ten: enough to write the smallest double, and to read or write any length or variance."""
GREATEST_READ_POWER = 100
EXACT_POWER, EXACT_INTEGER = 22, 1 << 53
"""Up to these, a power of ten and an integer are doubles."""
ROOM_FOR_A_DIGIT = 9 * 10**17
SPLITTER = 2.0**27 + 1.0
READ_DOUBT = 2.0**-90
"""Relative: a thousand times the product's error."""
WRITE_DOUBT = 1e-9
"""In units of the seventeenth digit, of which the product's error is under 1e-12."""
LOG10_2 = 0.30102999566398120
MANTISSA_BITS, EXPONENT_BIAS = 52, 1023


def _power_of_five(power: int) -> tuple[float, float]:
    """The nearest double, and what that lacks. Python divides integers with one rounding."""
    above, below = 5 ** max(power, 0), 5 ** max(-power, 0)
    numerator, denominator = (above / below).as_integer_ratio()
    return above / below, (above * denominator - numerator * below) / (below * denominator)


FIVES = Table(part for power in range(LEAST_POWER, GREATEST_POWER + 1) for part in _power_of_five(power))
TENS = Table(float(10**power) for power in range(EXACT_POWER + 1))


@inlined
def _two_to(power: int) -> float:
    return bits_float((power + EXPONENT_BIAS) << MANTISSA_BITS)


@inlined
def _times_ten_to(high: float, low: float, power: int) -> tuple[float, float]:
    """(high + low)·10^power as a double and a small remainder, by Dekker's exact product."""
    a, b = high * _two_to(power), FIVES[2 * (power - LEAST_POWER)]
    a_high, b_high = SPLITTER * a - (SPLITTER * a - a), SPLITTER * b - (SPLITTER * b - b)
    a_low, b_low, product = a - a_high, b - b_high, a * b
    error = ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low
    return product, error + (a * FIVES[2 * (power - LEAST_POWER) + 1] + low * _two_to(power) * b)


@inlined
def _nearest_double(digits: int, power: int) -> float:
    """To digits·10^power, or negative if that is in doubt."""
    high = float(digits)
    if digits <= EXACT_INTEGER and -EXACT_POWER <= power <= 0:
        return high / TENS[-power]
    if not LEAST_POWER <= power <= GREATEST_READ_POWER:
        return -1.0
    product, rest = _times_ten_to(high, float(digits - int(high)), power)
    below, above = product + (rest - READ_DOUBT * product), product + (rest + READ_DOUBT * product)
    return below if below == above else -1.0


@inlined
def _read_digits(text: Array[U8], at: int, digits: int) -> tuple[int, int]:
    """It stops early, on a digit, where another would not fit."""
    while (text[at] - DIGIT_0) & 0xFF < 10 and digits < ROOM_FOR_A_DIGIT:
        digits = 10 * digits + (text[at] - DIGIT_0)
        at += 1
    return at, digits


@inlined
def read_number(text: Array[U8], start: int, mark: int) -> tuple[int, float]:
    """Where a number with this decimal mark ends, and its value. The text must go on beyond it.

    The caller sees that what follows is the end of a cell, and not a digit that had no room.
    """
    negative = text[start] == MINUS
    first = start + (negative | (text[start] == PLUS))
    at, digits = _read_digits(text, first, 0)
    count, power, cut = at - first, 0, False
    if text[at] == mark:
        first = at + 1
        at, digits = _read_digits(text, first, digits)
        count, power = count + at - first, first - at
        while (text[at] - DIGIT_0) & 0xFF < 10:
            at, cut = at + 1, True
    if text[at] | LOWER_CASE == LETTER_E:
        downward = text[at + 1] == MINUS
        first = at + 1 + (downward | (text[at + 1] == PLUS))
        at, exponent = _read_digits(text, first, 0)
        if at == first or exponent > GREATEST_POWER:
            return REFUSED, 0.0
        power += -exponent if downward else exponent
    size = _nearest_double(digits, power)
    if count == 0 or size < 0.0 or (cut and size != _nearest_double(digits + 1, power)):
        return REFUSED, 0.0
    return at, size * (1.0 - 2.0 * negative)


@inlined
def _floor(number: float) -> int:
    return int(number) - (number < int(number))


@inlined
def _is_nearly_whole(number: float) -> bool:
    return abs(number - _floor(number + 0.5)) < WRITE_DOUBT * (1.0 + 1e-6 * abs(number))


@inlined
def _shortest(size: float) -> tuple[int, int]:
    """The fewest digits that read back as a positive number, and their power of ten; or `REFUSED`.

    Scaled to 17 or 18 digits, what reads back as it is a range of integers. Of those with the most
    trailing zeros, this is the nearest.
    """
    bits = float_bits(size)
    exponent = bits >> MANTISSA_BITS
    binary = exponent if exponent else (float_bits(size * _two_to(64)) >> MANTISSA_BITS) - 64
    power = 16 - _floor(LOG10_2 * (binary - EXPONENT_BIAS))
    if power < LEAST_POWER:
        return REFUSED, 0
    product, rest = _times_ten_to(size, 0.0, power)
    half_gap = _two_to(max(exponent, 1) - EXPONENT_BIAS - MANTISSA_BITS - 1 + power)
    half_gap *= FIVES[2 * (power - LEAST_POWER)]
    narrower_below = bits == exponent << MANTISSA_BITS and exponent > 1
    below, above = rest - (0.5 * half_gap if narrower_below else half_gap), rest + half_gap
    if _is_nearly_whole(below) or _is_nearly_whole(above):
        return REFUSED, 0
    whole = int(product)
    under, top, digits, step = whole + _floor(below), whole + _floor(above), whole + _floor(rest), 1
    while top // 10 > under // 10:
        under, top, digits, step, power = under // 10, top // 10, digits // 10, 10 * step, power - 1
    past_middle = float(whole - digits * step) + rest - 0.5 * step
    if top > under + 1 and abs(past_middle) < WRITE_DOUBT * step:
        return REFUSED, 0
    return min(max(digits + (past_middle > 0.0), under + 1), top), -power


@inlined
def count_digits(number: int) -> int:
    """Of a number from 0 to 10¹⁸."""
    count = 1 + small_int(LOG10_2 * ((float_bits(float(number | 1)) >> MANTISSA_BITS) - EXPONENT_BIAS))
    return count + (number >= int(TENS[count]))


@inlined
def write_digits(text: Array[U8], at: int, number: int, count: int) -> int:
    """The number's last so many digits. Returns where they end."""
    left, place = number & 0x7FFF_FFFF_FFFF_FFFF, at + count  # the masks spare the division its sign
    while place > at + 1:
        higher = left // 100
        pair = (left - 100 * higher) & 0x7F
        text[place - 2], text[place - 1] = DIGIT_0 + pair // 10, DIGIT_0 + pair % 10
        left, place = higher & 0x7FFF_FFFF_FFFF_FFFF, place - 2
    if place > at:
        text[at] = DIGIT_0 + left % 10
    return at + count


@onboard
def write_number(text: Array[U8], start: int, number: float) -> int:
    """Write `repr(number)`. Returns where it ends, or `REFUSED`."""
    text[start] = MINUS
    at = start + (float_bits(number) < 0)
    digits, power = (0, 0) if number == 0.0 else _shortest(abs(number))
    if digits == REFUSED:
        return REFUSED
    count = count_digits(digits)
    point = count + power
    scientific = not -4 < point <= 16
    before = 1 if scientific else point
    if before <= 0:
        text[at], text[at + 1] = DIGIT_0, POINT
        return write_digits(text, at + 2, digits, count - before)
    if before >= count and not scientific:
        digits, count = digits * int(TENS[before + 1 - count]), before + 1
    end = write_digits(text, at + 1, digits, count) - (count == 1)
    for index in range(at, at + before):
        text[index] = text[index + 1]
    text[at + before] = POINT
    if not scientific:
        return end
    text[end], text[end + 1] = LETTER_E, MINUS if point <= 0 else PLUS
    return write_digits(text, end + 2, abs(point - 1), 2 + (abs(point - 1) >= 100))
