import os

import pytest

from ground.api.errors import UserError
from ground.link.keys import read_key, write_key


def test_keygen_writes_a_private_fresh_key_and_does_not_print_it(cli, tmp_path):
    umask = os.umask(0)
    try:
        runs = [cli("keygen", tmp_path / name) for name in "ab"]
    finally:
        os.umask(umask)
    key = read_key(tmp_path / "a")
    assert (tmp_path / "a").stat().st_mode & 0o777 == 0o600
    assert len(key) == 32 and key != read_key(tmp_path / "b")
    assert runs[0].code == 0 and key.hex() not in runs[0].out + runs[0].err


def test_keygen_keeps_an_existing_file(cli, tmp_path):
    (tmp_path / "key").write_text("precious")
    ran = cli("keygen", tmp_path / "key")
    assert (ran.code, (tmp_path / "key").read_text()) == (2, "precious") and "choose another name" in ran.err


def test_a_version_1_key_opens_after_a_trip_through_notepad(tmp_path):
    (tmp_path / "key").write_bytes(b"\xef\xbb\xbfbacksweep-key-1 " + b"A1" * 32 + b"\r\n")
    assert read_key(tmp_path / "key") == b"\xa1" * 32


def test_errors_never_quote_a_key(tmp_path):
    write_key(path := tmp_path / "key")
    digits = read_key(path).hex()
    path.write_text(path.read_text()[:-3])
    for wrong, cause in ((path, "is not a key"), (tmp_path / digits, "not the key itself")):
        with pytest.raises(UserError, match=cause) as raised:
            read_key(wrong)
        assert digits[:16] not in str(raised.value)
