import pytest

from ground.text.decoding import MAX_LINE_CHARACTERS, decode, decode_blocks, split_lines

TEXT = 'satellite = "Pléiades – 1"\naccel = 1e-4\n'
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_encoding_and_line_end_gives_the_same_text(encoding, line_end):
    data = TEXT.replace("\n", line_end).encode(encoding)
    assert decode(data) == TEXT
    assert "".join(decode_blocks([data[:9], *(bytes([byte]) for byte in data[9:])])) == TEXT


def test_no_bytes_are_no_text():
    assert decode(b"") == ""


def test_lines_are_joined_across_chunks():
    assert list(split_lines(["a\nb", "c", "\n\nd"])) == ["a", "bc", "", "d"]


def test_an_endless_line_is_cut_but_stays_over_the_limit():
    first, second = split_lines([*["x" * 50_000] * 100, "\nnext"])
    assert (len(first), second) == (MAX_LINE_CHARACTERS + 1, "next")
