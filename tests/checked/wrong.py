"""On-board code that takes any index that it is given."""

from typing import Annotated

from flight.language import U8, Array, Lanes, Record, Table, bytes_of, onboard, outlined
from flight.numerics.vectors import Vec2

PRIMES = Table((2, 3, 5))


class Inner(Record):
    number: int


class Fenced(Record):
    before: float
    numbers: Annotated[Array[float], 4]
    lanes: Annotated[Lanes[Vec2], 5]
    records: Annotated[Array[Inner], 6]
    inner: Inner
    longer: Annotated[Array[float], 7]
    after: float


@outlined
def _fill(numbers: Array[float], index: int) -> None:
    numbers[index] = 1.0  # passed


@onboard
def reach(fenced: Fenced, given: Array[U8], kind: int, index: int) -> int:
    if kind == 0:
        fenced.numbers[index] = 1.0  # field
    elif kind == 1:
        fenced.lanes[index] = Vec2(1.0, 1.0)  # lanes
    elif kind == 2:
        fenced.records[index].number = 1  # records
    elif kind == 3:
        bytes_of(fenced.inner)[index] = 1  # bytes
    elif kind == 4:
        _fill(fenced.longer, index)
    elif kind == 5:
        given[index] = 1  # given
    elif kind == 6:
        return PRIMES[index]  # table
    else:
        fenced.longer = fenced.numbers  # copied
    return 1


@onboard
def choose(a: int, b: int) -> int:
    total = 0
    for index in range(a):
        total += index if 0 < b < 9 or not a > 1 else 0
        if b == 7:
            break
    return total
