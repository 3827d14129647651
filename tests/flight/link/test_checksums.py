import binascii
import zlib

from hypothesis import given
from hypothesis import strategies as st

from flight.link.checksums import crc16, crc32


def test_the_catalogued_check_values():
    assert crc16(b"123456789", 9) == 0x29B1
    assert crc32(b"123456789", 0, 9) == 0xCBF43926


def test_every_table_entry_agrees_with_the_standard_library():
    for data in (bytes([byte]) for byte in range(256)):
        assert (crc16(data, 1), crc32(data, 0, 1)) == (binascii.crc_hqx(data, 0xFFFF), zlib.crc32(data))


@given(st.binary(max_size=8), st.binary(max_size=600), st.binary(max_size=8))
def test_only_the_bytes_asked_for_count(before, data, after):
    assert crc16(data + after, len(data)) == binascii.crc_hqx(data, 0xFFFF)
    assert crc32(before + data + after, len(before), len(before + data)) == zlib.crc32(data)
