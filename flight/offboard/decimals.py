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
EACH_BYTE = 0x0101_0101_0101_0101
MOST_DIGITS = 17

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
def _read_eights(text: Array[U8], at: int, digits: int) -> tuple[int, int]:
    """While there are eight digits to read, and room for them. It looks eight bytes ahead."""
    while digits < ROOM_FOR_A_DIGIT // 10**7:
        word = 0
        for index in range(8):
            word |= text[at + index] << 8 * index
        ones = word & 0x0F * EACH_BYTE
        if word ^ ones != DIGIT_0 * EACH_BYTE or (ones + 6 * EACH_BYTE) & 0x10 * EACH_BYTE:
            break
        pairs = (10 * (ones & 0xFF_00FF_00FF_00FF)) + (ones >> 8 & 0xFF_00FF_00FF_00FF)
        halves = (100 * (pairs & 0xFFFF_0000_FFFF)) + (pairs >> 16 & 0xFFFF_0000_FFFF)
        at, digits = at + 8, 10**8 * digits + 10_000 * (halves & 0xFFFF_FFFF) + (halves >> 32)
    return at, digits


@inlined
def read_number(text: Array[U8], start: int, mark: int) -> tuple[int, float]:
    """Where a number with this decimal mark ends, and its value.

    The caller sees that what follows is the end of a cell, and not a digit that had no room.
    """
    negative = text[start] == MINUS
    first = start + (negative | (text[start] == PLUS))
    at, digits = _read_digits(text, first, 0)
    count, power, cut = at - first, 0, False
    if text[at] == mark:
        first = at + 1
        at, digits = _read_eights(text, first, digits)
        at, digits = _read_digits(text, at, digits)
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
def _quotient(number: int, divisor: int) -> int:
    """Of a number that is not negative. The mask tells the compiler so."""
    return (number & 0x7FFF_FFFF_FFFF_FFFF) // divisor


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
    while _quotient(top, 10_000) > _quotient(under, 10_000):
        under, top, digits = _quotient(under, 10_000), _quotient(top, 10_000), _quotient(digits, 10_000)
        step, power = 10_000 * step, power - 4
    while _quotient(top, 10) > _quotient(under, 10):
        under, top, digits = _quotient(under, 10), _quotient(top, 10), _quotient(digits, 10)
        step, power = 10 * step, power - 1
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
    for place in range(at + count - 1, at - 1, -1):
        text[place] = DIGIT_0 + number - 10 * _quotient(number, 10)
        number = _quotient(number, 10)
    return at + count


@inlined
def _write_eight(text: Array[U8], at: int, number: int) -> None:
    """Eight digits, split in one word: into halves, then pairs, then bytes."""
    high = _quotient(number, 10_000)
    halves = high | (number - 10_000 * high) << 32
    high = (halves * 10_486 >> 20) & 0x7F_0000_007F  # each over 100
    pairs = high | (halves - 100 * high) << 16
    high = (pairs * 103 >> 10) & 0xF_000F_000F_000F  # each over 10
    word = high | (pairs - 10 * high) << 8 | DIGIT_0 * EACH_BYTE
    for index in range(8):
        text[at + index] = word >> 8 * index & 0xFF


@inlined
def _write_padded(text: Array[U8], at: int, digits: int, count: int) -> None:
    """So many digits and then zeros, 17 in all."""
    padded = digits * int(TENS[MOST_DIGITS - count])
    first_nine = _quotient(padded, 10**8)
    first = _quotient(first_nine, 10**8)
    text[at] = DIGIT_0 + first
    _write_eight(text, at + 1, first_nine - 10**8 * first)
    _write_eight(text, at + 9, padded - 10**8 * first_nine)


@onboard
def write_number(text: Array[U8], start: int, number: float) -> int:
    """Write `repr(number)`. Returns where it ends, or `REFUSED`. It may use all of `LONGEST_NUMBER`."""
    text[start] = MINUS
    at = start + (float_bits(number) < 0)
    digits, power = (0, 0) if number == 0.0 else _shortest(abs(number))
    if digits == REFUSED:
        return REFUSED
    count = count_digits(digits)
    point = count + power
    if -4 < point <= 0:
        text[at], text[at + 1] = DIGIT_0, POINT
        text[at + 2] = text[at + 3] = text[at + 4] = DIGIT_0
        _write_padded(text, at + 2 - point, digits, count)
        return at + 2 - point + count
    plain = 0 < point < MOST_DIGITS
    _write_padded(text, at + 1, digits, count)
    carried = POINT
    for index in range(at + (point if plain else 1), at - 1, -1):  # the whole part moves up, past the point
        text[index], carried = carried, text[index]
    if plain:
        return at + 1 + max(count, point + 1)
    end = at + count + (count > 1)
    text[end], text[end + 1] = LETTER_E, MINUS if point <= 0 else PLUS
    return write_digits(text, end + 2, abs(point - 1), 2 + (abs(point - 1) >= 100))
