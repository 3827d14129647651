"""exp, log, erfc and trigonometry from arithmetic alone, so that every target gives the same bits."""

from math import factorial, pi, sqrt

from flight.language import Table, bits_float, float_bits, inlined, onboard, small_int
from flight.numerics.vectors import Vec2

LN2 = 0.6931471805599453
# ln 2 in two parts. The first ends in zeros, so that its product with an exponent is exact.
LN2_HIGH = 0.6931471803691238
LN2_LOW = 1.9082149292705877e-10
ROUNDER = 1.5 * 2**52
"""Adding this rounds a number to an integer, and leaves the integer in the low bits."""
MIN_EXPONENT = -700.0
"""exp is zero below this, short of the subnormal numbers."""
MANTISSA_BITS = 52
EXPONENT_BIAS = 1023

# Coefficients, highest power first. Each series is cut where its next term is below 2e-16.
EXP_SERIES = Table(1 / factorial(n) for n in range(12, -1, -1))
ATANH_SERIES = Table(1 / n for n in range(19, 0, -2))
SINE_SERIES = Table(1 / factorial(n) for n in range(13, 0, -2))
SERIES_ANGLE = 0.43
"""The largest angle that the sine series serves."""
ERFCX_PIVOT = 4.0
ERFCX_LIMIT = 28.0
# A Chebyshev fit of (1 + 2x) exp(x²) erfc(x) on 0 ≤ x ≤ 28, in powers of (x − 4)/(x + 4).
ERFCX_SERIES = Table(
    (
        6.208927594930868e-08,
        1.2913501433069295e-08,
        -7.522775265489131e-07,
        3.9323812800375016e-07,
        5.648971226100676e-06,
        -1.131070798442193e-05,
        -2.4369087956208506e-05,
        0.00015066904806203678,
        -0.0001992660120786026,
        -0.0007577888475658092,
        0.005031971812692033,
        -0.016197730957530434,
        0.037167515306728995,
        -0.06633036616659527,
        0.0937328350162133,
        -0.1010390660157444,
        0.06809705425396348,
        0.015379652102157753,
        -0.13962111684055264,
        1.232995118625554,
    )
)


@inlined
def horner(coefficients: Table[float], x: float) -> float:
    total = coefficients[0]
    for index in range(1, len(coefficients)):
        total = total * x + coefficients[index]
    return total


@inlined
def clamp(x: float, low: float, high: float) -> float:
    """x held to [low, high]; a NaN becomes `low`."""
    above = x if x > low else low
    return above if above < high else high


@inlined
def exp(x: float) -> float:
    """eˣ, for x up to 700."""
    rounded = x * (1.0 / LN2) + ROUNDER
    power = rounded - ROUNDER
    rest = x - power * LN2_HIGH - power * LN2_LOW
    scale = bits_float(((float_bits(rounded) + EXPONENT_BIAS) & 0x7FF) << MANTISSA_BITS)
    return horner(EXP_SERIES, rest) * scale if x > MIN_EXPONENT else 0.0


@onboard
def log(x: float) -> float:
    """ln x, for a positive, normal x."""
    power = (float_bits(x * sqrt(2.0)) >> MANTISSA_BITS) - EXPONENT_BIAS
    mantissa = bits_float(float_bits(x) - (power << MANTISSA_BITS))
    ratio = (mantissa - 1.0) / (mantissa + 1.0)
    return power * LN2 + 2.0 * ratio * horner(ATANH_SERIES, ratio * ratio)


@inlined
def erfcx(x: float) -> float:
    """exp(x²) erfc(x), for x ≥ 0. It is held constant where exp(−x²) has underflowed."""
    held = x if x < ERFCX_LIMIT else ERFCX_LIMIT
    weight, pivoted = 1.0 + 2.0 * held, held + ERFCX_PIVOT
    inverse = 1.0 / (weight * pivoted)
    return horner(ERFCX_SERIES, (held - ERFCX_PIVOT) * weight * inverse) * pivoted * inverse


@inlined
def turn(a: Vec2, by: Vec2) -> Vec2:
    """`a` rotated by the angle of the unit vector `by`."""
    return Vec2(a.x * by.x - a.y * by.y, a.x * by.y + a.y * by.x)


@onboard
def heading(angle: float) -> Vec2:
    """(cos, sin), for an angle within 7 radians of zero."""
    part = angle / 16.0
    sine = part * horner(SINE_SERIES, -part * part)
    result = Vec2(sqrt(1.0 - sine * sine), sine)
    for _ in range(4):
        result = turn(result, result)
    return result


@onboard
def arctangent(y: float, x: float) -> float:
    """The angle of (x, y), in the first quadrant."""
    if x == 0.0:
        return 0.5 * pi
    tangent = y / x
    for _ in range(3):
        tangent /= 1.0 + sqrt(1.0 + tangent * tangent)
    return 8.0 * tangent * horner(ATANH_SERIES, -tangent * tangent)


@inlined
def rotation(angle: float) -> Vec2:
    """(cos, sin), for an angle within a billion radians of zero; quickest for a small one."""
    if abs(angle) < SERIES_ANGLE:
        sine = angle * horner(SINE_SERIES, -angle * angle)
        return Vec2(sqrt(1.0 - sine * sine), sine)
    return heading(angle - 2.0 * pi * small_int(clamp(angle * (0.5 / pi), -1e9, 1e9)))


@onboard
def angle_of(a: Vec2) -> float:
    """From −π to π."""
    acute = (
        arctangent(abs(a.y), abs(a.x)) if abs(a.y) < abs(a.x) else 0.5 * pi - arctangent(abs(a.x), abs(a.y))
    )
    upper = pi - acute if a.x < 0.0 else acute
    return -upper if a.y < 0.0 else upper
