"""CRC-16/CCITT-FALSE for packets, and CRC-32 for the saved state."""

from flight.language import U8, Array, Table, outlined


def _crc16_entry(byte: int) -> int:
    crc = byte << 8
    for _ in range(8):
        crc = (crc << 1) ^ (0x11021 if crc & 0x8000 else 0)
    return crc


def _crc32_entry(crc: int) -> int:
    for _ in range(8):
        crc = (crc >> 1) ^ (0xEDB88320 if crc & 1 else 0)
    return crc


CRC16_TABLE = Table(map(_crc16_entry, range(256)))
CRC32_TABLE = Table(map(_crc32_entry, range(256)))


@outlined
def crc16(data: Array[U8], count: int) -> int:
    crc = 0xFFFF
    for index in range(count):
        crc = ((crc << 8) & 0xFFFF) ^ CRC16_TABLE[(crc >> 8) ^ data[index]]
    return crc


@outlined
def crc32(data: Array[U8], start: int, end: int) -> int:
    crc = 0xFFFFFFFF
    for index in range(start, end):
        crc = (crc >> 8) ^ CRC32_TABLE[(crc ^ data[index]) & 0xFF]
    return crc ^ 0xFFFFFFFF
