"""Bytes to text and text to lines, whatever program saved the file."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain

MAX_LINE_CHARACTERS = 65_536  # CCSDS allows 254, and a row of the public table has about 600.
LINE_TOO_LONG = f"the line is longer than the limit of {MAX_LINE_CHARACTERS:,} characters"

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE_BYTES = 1024  # Enough to see the zero bytes of UTF-16 past a title in another script.
_LEGACY_FALLBACK = "backsweep.windows-1252"
_DOS_END_OF_FILE = "\x1a"
_NOT_PLAIN = b"\0\r\x1a"  # ASCII without these is the same text in every encoding that is read.
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]{1,40})["']""", re.IGNORECASE)
# Python also has codecs that are not character sets, and a declaration of UTF-16 may outlive a re-save.
_CODE_PAGE = re.compile(r"iso8859|cp(125\d|437|8\d\d|9\d\d)$|mac-|koi8|shift_jis|euc_|gb|big5")


def decode(data: bytes) -> str:
    """A whole file's text, with no byte-order mark and with `\\n` line ends. Never raises.

    Reads UTF-8, UTF-16 with or without a mark, UTF-32, and a code page that XML declares. Other bytes
    are taken as Windows-1252: code pages agree on keywords and numbers, so a wrong guess can only
    misspell a name.
    """
    return "".join(decode_blocks([data]))


def decode_blocks(blocks: Iterable[bytes]) -> Iterator[str]:
    """`decode`, a block at a time. The encoding is told from the first block."""
    blocks = iter(blocks)
    first = next(blocks, b"")
    second = next(blocks, b"")
    if not second and first.isascii() and not any(map(first.__contains__, _NOT_PLAIN)):
        yield first.decode("ascii")
        return
    decoder = io.IncrementalNewlineDecoder(_decoder_for(first), translate=True)
    for block in chain([first, second], blocks):
        # Joining files leaves their marks in the middle.
        text = decoder.decode(block).replace("\ufeff", "")
        yield text.replace(_DOS_END_OF_FILE, "") if _DOS_END_OF_FILE in text else text  # `in` is far quicker.
    yield decoder.decode(b"", final=True)


def split_lines(chunks: Iterable[str]) -> Iterator[str]:
    """The lines, as `str.split("\\n")` gives them: the last is empty if the text ends with a line end.

    A line over `MAX_LINE_CHARACTERS` is cut short, but stays over, so memory is bounded and the
    caller can tell.
    """
    return chain.from_iterable(_batches_of_lines(chunks))


def _batches_of_lines(chunks: Iterable[str]) -> Iterator[list[str]]:
    unfinished = ""
    for chunk in chunks:
        lines = chunk.split("\n")
        lines[0] = unfinished + lines[0]
        unfinished = lines.pop()[: MAX_LINE_CHARACTERS + 1]
        yield lines
    yield [unfinished]


def _decoder_for(start: bytes) -> codecs.IncrementalDecoder:
    encoding = _wide_encoding(start) or _declared_code_page(start)
    if encoding is None:
        return codecs.getincrementaldecoder("utf-8")(_LEGACY_FALLBACK)
    return codecs.getincrementaldecoder(encoding)("replace")


def _wide_encoding(start: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    if 0 not in start:
        return None
    # Mostly-ASCII text in UTF-16 has a zero in every other byte.
    even, odd = start[0:_SAMPLE_BYTES:2], start[1:_SAMPLE_BYTES:2]
    zero_even, zero_odd = 2 * even.count(0) > len(even), 2 * odd.count(0) > len(odd)
    if zero_even == zero_odd:
        return None
    return "utf-16-be" if zero_even else "utf-16-le"


def _declared_code_page(start: bytes) -> str | None:
    declared = _XML_DECLARATION.match(start)
    try:
        name = codecs.lookup(declared[1].decode()).name if declared else ""
    except LookupError:
        return None
    return name if _CODE_PAGE.match(name) else None


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_LEGACY_FALLBACK, _as_windows_1252)
