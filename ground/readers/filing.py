"""Putting values into a `Message`, by rules that are the same in every syntax."""

import re

from ground.readers import keywords
from ground.readers.fields import Field, Message, Section, quoted

_OBJECT_NUMBER = re.compile(r"(?:OBJECT)?[ _]*([12])", re.IGNORECASE)


def object_number(name: str) -> int | None:
    """1 or 2 from the value of `OBJECT`; None if it is neither."""
    match = _OBJECT_NUMBER.fullmatch(name)
    return None if match is None else int(match[1])


def open_object(message: Message, name: str, line: int) -> Section:
    """The section that `OBJECT = name` begins."""
    number = object_number(name)
    if number is None:
        message.refuse(f"OBJECT is {quoted(name)}; it must be OBJECT1 or OBJECT2", line)
        return {}
    if number in message.objects:
        message.refuse(f"OBJECT{number} is repeated; a message has one OBJECT1 and one OBJECT2", line)
        return {}
    return message.objects.setdefault(number, {})


def put(message: Message, section: Section, keyword: str, value: Field) -> None:
    """File the value of a used keyword that was found in `section`."""
    owner = message.header if keyword in keywords.OF_HEADER else section
    if keyword in owner:
        message.refuse(f"{keyword} is repeated from line {owner[keyword][2]}; keep one", value[2])
    elif keyword in keywords.OF_OBJECT and owner is message.header:
        message.refuse(f"{keyword} comes before any 'OBJECT = OBJECT1' line", value[2])
    else:
        owner[keyword] = value


def put_comment(message: Message, section: Section, comment: str, line: int, stated_unit: str = "") -> None:
    """File the radius that a comment gives, if it gives one."""
    if found := keywords.value_in_comment(comment):
        keyword, text, unit = found
        unit = one_unit(message, keyword, (unit, stated_unit), line)
        if section.setdefault(keyword, (text, unit, line))[:2] != (text, unit):
            message.refuse(f"{keyword} differs from that on line {section[keyword][2]}; keep one", line)


def one_unit(message: Message, name: str, units: tuple[str, ...], line: int) -> str:
    """A value's unit, in a syntax with several places to state it. Refuses units that differ."""
    stated = [unit for unit in units if unit]
    if len(stated) > 1 and len({unit.lower() for unit in stated}) > 1:
        message.refuse(f"{name} has the units {' and '.join(map(quoted, stated))}; keep one", line)
    return stated[0] if stated else ""
