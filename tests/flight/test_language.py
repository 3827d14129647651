"""Records, values and lanes mean the same to Python as to the compiler."""

import ctypes
import math
import struct
from typing import Annotated

import numpy as np
import pytest

from flight.aot.host import compiled
from flight.language import U8, Array, Record, copy_shared, offset
from flight.numerics.vectors import Vec3
from tests.support.kernel import random_value
from tests.support.probe import Body, Colour, Functions, Grown, Probe, Widths, exercise, paint, tabulate


@pytest.fixture(params=["interpreted", pytest.param("compiled", marks=pytest.mark.heavy)])
def exercised(request):
    probe = Probe(number=0.1, integer=-1, wiped=Widths(1, 2, 3, 4.0, True), grown=Grown(added=7.0))
    probe.bodies[0], probe.lanes[0] = Body(2.0, Vec3(4.0, 6.0, 8.0)), Body(10.0, Vec3(20.0, 30.0, 40.0))
    exercise(probe) if request.param == "interpreted" else compiled(exercise)(probe)
    return probe


def test_a_record_is_laid_out_as_its_c_structure():
    fields = (1, -2, 3, 4.5, True, 6, -7, Colour.BLUE)
    assert bytes(Widths(*fields)) == struct.pack("@BqHf?Iii", *fields)


def test_lanes_are_stored_field_by_field():
    probe = Probe()
    probe.lanes[1] = Body(1.0, Vec3(2.0, 3.0, 4.0))
    stored = np.frombuffer(probe, offset=offset(Probe, "lanes")).reshape(4, 4)
    assert stored.tolist() == [[0, field, 0, 0] for field in (1, 2, 3, 4)]


def test_a_store_truncates_and_a_load_widens(exercised):
    stored = exercised.copy
    assert (stored.byte, stored.short, stored.word, stored.signed) == (0xFF, 0xFFFF, 0xFFFFFFFF, -1)
    assert (stored.single, stored.flag) == (float(np.float32(0.1)), True)
    assert stored.colour is Colour.BLUE
    assert exercised.widened == 0xFF + 0xFFFF + 0xFFFFFFFF - 1


def test_assigning_a_record_copies_it(exercised):
    assert (exercised.narrowed.byte, exercised.copy.byte) == (0, 0xFF)


def test_shared_fields_are_copied_by_name_and_the_rest_are_left(exercised):
    assert (exercised.grown.word, exercised.grown.single) == (0xFFFFFFFF, exercised.copy.single)
    assert exercised.grown.added == 7.0


def test_shared_fields_are_found_within_records_and_arrays():
    class Few(Record):
        items: Annotated[Array[Widths], 2]

    class Many(Record):
        first: float
        items: Annotated[Array[Grown], 3]

    few, many = Few(), Many()
    few.items[0].word, few.items[1].word, many.items[2].word = 1, 2, 3
    copy_shared(many, few)
    assert [item.word for item in many.items] == [1, 2, 3]


def test_a_shared_field_of_another_width_is_an_error():
    class Narrow(Record):
        word: U8

    with pytest.raises(TypeError, match="stored differently"):
        copy_shared(Narrow(), Widths())


def test_clear_zeroes_a_record(exercised):
    assert bytes(exercised.wiped) == bytes(ctypes.sizeof(Widths))


def test_tables_bits_and_bytes_can_be_read(exercised):
    assert exercised.looked_up == 4294967291 * 0.5
    assert exercised.next_number == math.nextafter(0.1, 1.0)
    assert exercised.first_byte == 0xFF


def test_values_add_and_scale_field_by_field(exercised):
    assert exercised.lanes[0] == exercised.bodies[3] == Body(8.0, Vec3(16.0, 24.0, 32.0))


@pytest.mark.heavy
def test_compiled_code_leaves_the_same_bytes_as_python():
    generator = np.random.default_rng(1)
    for _ in range(50):
        probe = Probe(number=generator.normal(), integer=int(generator.integers(-(2**62), 2**62)))
        for lane in range(4):
            probe.bodies[lane], probe.lanes[lane] = (
                random_value(Body, generator),
                random_value(Body, generator),
            )
        twin = Probe.from_buffer_copy(probe)
        exercise(probe)
        compiled(exercise)(twin)
        assert bytes(twin) == bytes(probe)


@pytest.mark.heavy
def test_compiled_arithmetic_rounds_as_python_does():
    """A fused multiply-add or a reordered sum would change the last bits of these series."""
    for x in np.geomspace(1e-6, 7, 300):
        interpreted, translated = Functions(x), Functions(x)
        tabulate(interpreted)
        compiled(tabulate)(translated)
        assert bytes(translated) == bytes(interpreted)


@pytest.mark.parametrize("is_compiled", [False, pytest.param(True, marks=pytest.mark.heavy)])
@pytest.mark.parametrize("colour", Colour)
def test_a_member_is_found_by_its_value(colour, is_compiled):
    widths = Widths(byte=colour.value, signed=colour.value, colour=Colour(7 - colour))
    compiled(paint)(widths) if is_compiled else paint(widths)
    assert (widths.colour, widths.flag) == (colour, colour == Colour.BLUE)
