"""On-board code that exists to be tested: it uses every construct of `flight.language`."""

from enum import IntEnum
from typing import Annotated

from flight.language import (
    F32,
    I64,
    U8,
    U16,
    U32,
    Array,
    Lanes,
    Record,
    Table,
    Value,
    bits_float,
    bytes_of,
    clear,
    copy_shared,
    float_bits,
    inlined,
    member,
    onboard,
    outlined,
)
from flight.numerics.elementary import arctangent, erfcx, exp, heading, log
from flight.numerics.vectors import Vec2, Vec3

PRIMES = Table((2, 3, 5, 4294967291))
HALVES = Table((0.5, 0.25, 0.125, 0.0625))


class Colour(IntEnum):
    RED = 0
    BLUE = 7


class Body(Value):
    mass: float
    place: Vec3


class Widths(Record):
    byte: U8
    long: I64
    short: U16
    single: F32
    flag: bool
    word: U32
    signed: int
    colour: Colour


class Grown(Record):
    word: U32
    added: float
    single: F32


class Probe(Record):
    number: float
    integer: I64
    narrowed: Widths
    copy: Widths
    wiped: Widths
    grown: Grown
    widened: I64
    looked_up: float
    next_number: float
    first_byte: U8
    bodies: Annotated[Array[Body], 4]
    lanes: Annotated[Lanes[Body], 4]


class Functions(Record):
    x: float
    exp: float
    log: float
    erfcx: float
    arctangent: float
    heading: Vec2


@outlined
def _narrow(widths: Widths, integer: int, number: float) -> None:
    widths.byte = widths.short = widths.word = widths.signed = widths.long = integer
    widths.single, widths.flag = number, integer < 0
    widths.colour = Colour.BLUE if widths.colour == Colour.RED else Colour.RED


@inlined
def _blend(a: Body, b: Body, factor: float) -> Body:
    return -a + factor * b - a * 0.5


@onboard
def exercise(probe: Probe) -> None:
    _narrow(probe.narrowed, probe.integer, probe.number)
    probe.copy = probe.narrowed
    probe.narrowed.byte += 1
    clear(probe.wiped)
    copy_shared(probe.grown, probe.copy)
    probe.widened = probe.copy.byte + probe.copy.short + probe.copy.word + probe.copy.signed
    probe.looked_up = PRIMES[probe.integer & 3] * HALVES[len(HALVES) - 1 - (probe.integer & 3)]
    probe.next_number = bits_float(float_bits(probe.number) + 1)
    probe.first_byte = bytes_of(probe.copy)[0]
    for lane in range(4):
        probe.lanes[lane] += _blend(probe.bodies[lane], probe.lanes[lane], probe.number)
        probe.bodies[lane] = probe.lanes[3 - lane]


@onboard
def tabulate(out: Functions) -> None:
    out.exp, out.log, out.erfcx = exp(-out.x), log(out.x), erfcx(out.x)
    out.arctangent, out.heading = arctangent(out.x, 1.0), heading(out.x)


@onboard
def paint(widths: Widths) -> None:
    widths.colour = member(Colour, widths.byte)
    widths.flag = member(Colour, widths.signed) == Colour.BLUE
