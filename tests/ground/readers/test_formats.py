import gzip

import pytest


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (bytes(range(256)), "not text"),
        (gzip.compress(b"CCSDS_CDM_VERS = 1.0", mtime=0), "gzip"),
        (b"CCSDS_OEM_VERS = 3.0\nMESSAGE_ID = 1\n", "a CCSDS OEM, not a CDM"),
        (b"name,age\nAda,36\n", "neither"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_of_another_kind_is_rejected_by_what_it_is(read_one, content, cause):
    reason = read_one(content).reason
    assert reason.startswith("a.cdm: ")
    assert cause in reason
