import pytest

from ground.readers import read


@pytest.fixture
def read_all(tmp_path, monkeypatch):
    """Reads text or bytes as the file `a.cdm`, and gives every result."""
    monkeypatch.chdir(tmp_path)

    def read_content(content):
        (tmp_path / "a.cdm").write_bytes(content if isinstance(content, bytes) else content.encode())
        return list(read(["a.cdm"]))

    return read_content


@pytest.fixture
def read_one(read_all):
    """The same, for content that must give exactly one result."""

    def read_content(content):
        (result,) = read_all(content)
        return result

    return read_content
