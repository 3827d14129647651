import random

import pytest

from ground.api.conjunction import Conjunction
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


@pytest.fixture
def check_mutations(read_all):
    """Splices pieces into a text a thousand times over. Each result is read, or rejected by name."""

    def check(text, pieces, seed):
        generator = random.Random(seed)
        for _ in range(1000):
            data = bytearray(text.encode())
            for _ in range(generator.randint(1, 4)):
                at = generator.randrange(len(data))
                data[at : at + generator.choice((0, 1, 40))] = generator.choice(pieces)
            results = read_all(bytes(data))
            assert results
            assert all(isinstance(result, Conjunction) or "a.cdm" in result.reason for result in results)

    return check
