"""A short cut for KVN exactly as version 1 lays it out, which is how nearly all real messages come.

It matches a whole section at a time and keeps no line numbers. From the first message that differs or is
refused, `kvn` reads the rest of the file, so every error is worded there.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import chain
from math import hypot

from ground.api.conjunction import Conjunction, Rejected
from ground.readers import cdm, keywords, kvn, names
from ground.readers.fields import FIXED, MAX_MAGNITUDE, Comment, Message
from ground.text.decoding import MAX_LINE_CHARACTERS

# Unused keywords, by where the standard puts them.
_UNUSED_RELATIVE = (
    "RELATIVE_(?:SPEED|POSITION_[RTN]|VELOCITY_[RTN])|ST(?:ART|OP)_SCREEN_PERIOD"
    "|SCREEN_(?:VOLUME_(?:FRAME|SHAPE|[XYZ])|ENTRY_TIME|EXIT_TIME)"
)
_UNUSED_METADATA = (
    "EPHEMERIS_NAME|COVARIANCE_METHOD|MANEUVERABLE|OBJECT_TYPE"
    "|OPERATOR_(?:CONTACT_POSITION|ORGANIZATION|PHONE|EMAIL)"
)
_UNUSED_DATA = (
    "GRAVITY_MODEL|ATMOSPHERIC_MODEL|N_BODY_PERTURBATIONS|SOLAR_RAD_PRESSURE|EARTH_TIDES|INTRACK_THRUST"
    "|OBS_(?:AVAILABLE|USED)|TRACKS_(?:AVAILABLE|USED)|C[DR]_AREA_OVER_MASS|RECOMMENDED_OD_SPAN|ACTUAL_OD_SPAN"
    "|RESIDUALS_ACCEPTED|WEIGHTED_RMS|SEDR|TIME_LASTOB_(?:START|END)|AREA_(?:PC|DRG|SRP)|MASS|THRUST_ACCELERATION"
)
_UNUSED_COVARIANCE = "C(?:DRG|SRP|THR)_(?:[RTN](?:DOT)?|DRG|SRP|THR)"
_LONGEST_RUN = 200  # Of lines that are passed over, which keeps a message within its limit.


def _unused(pattern: str) -> str:
    return rf"(?:(?:(?:{pattern}) *+=|COMMENT ).*+\n){{0,{_LONGEST_RUN}}}+"


def _text(keyword: str) -> str:
    return rf"{keyword} *+=(.*+)\n"


def _numbers(units: dict[str, str]) -> str:
    return "".join(rf"{name} *+=([^\[]++)\[{re.escape(unit)}\] *+\n" for name, unit in units.items())


_COMMENTS = rf"(?:COMMENT .*+\n){{0,{_LONGEST_RUN}}}+"
_HEADER = (
    rf"{_text(keywords.VERSION)}{_COMMENTS}{_text('CREATION_DATE')}{_text('ORIGINATOR')}"
    rf"(?:MESSAGE_FOR *+=.*+\n)?+{_text('MESSAGE_ID')}{_COMMENTS}{_text('TCA')}"
    r"MISS_DISTANCE *+= *+([0-9.]++) *+\[m\] *+\n"
    rf"(?:(?:(?:{_UNUSED_RELATIVE}) *+=.*+\n){{0,{_LONGEST_RUN}}}+{_text('COLLISION_PROBABILITY')})?+"
    rf"({_unused(f'COLLISION_PROBABILITY_METHOD|{_UNUSED_RELATIVE}')})"
)
_OBJECT = (
    rf"OBJECT *+= *+OBJECT([12]) *+\n{_text('OBJECT_DESIGNATOR')}(?:CATALOG_NAME *+=.*+\n)?+"
    rf"{_text('OBJECT_NAME')}{_text('INTERNATIONAL_DESIGNATOR')}"
    rf"({_unused(_UNUSED_METADATA)}){_text('REF_FRAME')}({_unused(_UNUSED_DATA)})"
    rf"{_numbers(keywords.STATE)}({_COMMENTS})"
    rf"{_numbers(keywords.POSITION_COVARIANCE | keywords.VELOCITY_COVARIANCE)}"
    rf"({_unused(_UNUSED_COVARIANCE)})\n{{0,9}}+"
)
_VALUE_COMMENT = re.compile(rf"\nCOMMENT( [\s=:]*+(?i:{names.ANY_LABEL}).*)")
FIRST_LINE = re.compile(rf"{keywords.VERSION} *+=")


def conjunctions(chunks: Iterable[str], file: str) -> Iterator[Conjunction | Rejected]:
    """What `cdm.interpret` makes of each of `kvn.messages`."""
    chunks = iter(chunks)
    text, start, line, is_all = "", 0, 1, False
    while True:
        while not is_all and len(text) - start <= MAX_LINE_CHARACTERS:
            chunk = next(chunks, None)
            text, start, is_all = text[start:] + (chunk or ""), 0, chunk is None
        message = Message(file, line)
        end = _fill(message, text, start)
        is_last = is_all and end == len(text)
        if not (end and (is_last or FIRST_LINE.match(text, end))):
            break
        if isinstance(result := cdm.interpret(message), Rejected):
            break
        yield result
        if is_last:
            return
        start, line = end, line + text.count("\n", start, end)
    yield from map(cdm.interpret, kvn.messages(chain([text[start:]], chunks), file, line))


@cache
def _patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    """Compiling them takes milliseconds, which a run without KVN is spared."""
    return re.compile(_HEADER), re.compile(_OBJECT)


def _fill(message: Message, text: str, start: int) -> int:
    """Where the message that begins at `start` ends; 0 if it is not plain."""
    limit = start + MAX_LINE_CHARACTERS
    header_pattern, object_pattern = _patterns()
    match = header_pattern.match(text, start, limit)
    if match is None:
        return 0
    version, created, originator, identifier, tca, miss, pc, _ = match.groups("")
    header = message.header = {
        keywords.VERSION: (version.strip(), "", 0),
        "CREATION_DATE": (created.strip(), "", 0),
        "ORIGINATOR": (originator.strip(), "", 0),
        "MESSAGE_ID": (identifier.strip(), "", 0),
        "TCA": (tca.strip(), "", 0),
        "MISS_DISTANCE": (miss, "m", 0),
        "COLLISION_PROBABILITY": (pc.strip(), "", 0),
    }
    if _VALUE_COMMENT.search(text, start, match.end(5)):
        return 0
    end = match.end()
    _take_comments(message, match[8], 0, len(header))
    for number in 1, 2:
        match = object_pattern.match(text, end, limit)
        if not (match and match[1] == "12"[number - 1] and _take_object(message, number, match.groups())):
            return 0
        end = match.end()
    return end if text.find(keywords.VERSION, start + 1, end) < 0 else 0


def _take_object(message: Message, number: int, texts: tuple[str, ...]) -> bool:
    _, designator, name, international, metadata, frame, data = texts[:7]
    message.objects[number] = {
        "OBJECT_DESIGNATOR": (designator.strip(), "", 0),
        "OBJECT_NAME": (name.strip(), "", 0),
        "INTERNATIONAL_DESIGNATOR": (international.strip(), "", 0),
        "REF_FRAME": (frame.strip(), "", 0),
    }
    numbers = texts[7:13] + texts[14:-1]
    joined = "".join(numbers)
    try:
        values = tuple(map(float, numbers))
    except ValueError:
        return False
    x, y, z, vx, vy, vz = values[:6]
    state = x * 1e3, y * 1e3, z * 1e3, vx * 1e3, vy * 1e3, vz * 1e3
    message.numbers[number] = state, values[6:]
    _take_comments(message, metadata + data + texts[13], number, FIXED)
    return (
        hypot(*values) * 1e3 < MAX_MAGNITUDE
        and "_" not in joined  # float() takes 1_000, and a line end.
        and "\n" not in joined
        and not (texts[-1] and _VALUE_COMMENT.search("\n" + texts[-1]))  # It could be either object's.
    )


def _take_comments(message: Message, lines: str, number: int, fields_before: int) -> None:
    for line in _VALUE_COMMENT.findall("\n" + lines):
        message.comments += _comment(line, number, fields_before)


@lru_cache(maxsize=256)  # A provider has few radii.
def _comment(line: str, number: int, fields_before: int) -> tuple[Comment, ...]:
    found = names.value_in_comment(line)
    return () if found is None else (Comment(found[0], (found[1], found[2], 0), number, fields_before, ""),)
