import pytest

from ground.readers.units import factor_to_si


@pytest.mark.parametrize(
    ("stated", "default", "factor"),
    [
        ("", "km", 1e3),
        ("M", "km", 1.0),
        ("ft", "m", 0.3048),
        ("m / sec", "km/s", 1.0),
        ("km s^-1", "km/s", 1e3),
        ("km²", "m**2", 1e6),
        ("km ** 2/s", "m**2/s", 1e6),
        ("cm^2/s^2", "m**2/s**2", 1e-4),
    ],
)
def test_a_stated_unit_is_converted(stated, default, factor):
    assert factor_to_si(stated, default) == pytest.approx(factor)


@pytest.mark.parametrize(("stated", "default"), [("m", "km/s"), ("m**2", "m"), ("nm", "m"), ("ms", "km/s")])
def test_an_unknown_unit_or_one_of_another_kind_is_refused(stated, default):
    with pytest.raises(ValueError, match="cannot be converted"):
        factor_to_si(stated, default)
