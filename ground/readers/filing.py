"""Putting values into a `Message`, by rules that are the same in every syntax."""

import re

from ground.readers import keywords, names
from ground.readers.fields import FIXED, Comment, Field, Message, is_blank, quoted
from ground.readers.names import Key
from ground.readers.units import is_same_unit

_OBJECT_NUMBER = re.compile(r"(?:OBJECT)?[ _]*([12])", re.IGNORECASE)
# A unit of these in the header is both objects'. An X there may be a screening volume's.
_SHARES_UNIT = keywords.NUMBERS_OF_OBJECT.difference(keywords.STATE)


def object_number(name: str) -> int | None:
    """1 or 2 from the value of `OBJECT`; None if it is neither."""
    match = _OBJECT_NUMBER.fullmatch(name)
    return None if match is None else int(match[1])


class Filer:
    """Fills one message. `finish` must follow the last value."""

    __slots__ = ("_units", "message", "number")

    def __init__(self, message: Message) -> None:
        self.message = message
        self.number = 0
        """The object that a key without a prefix is about, or 0 for the header."""
        self._units: list[tuple[int, Key, Field]] = []

    def open_object(self, name: str, line: int) -> None:
        """Begin the section that `OBJECT = name` does."""
        number = object_number(name)
        if number is None:
            self.message.refuse(f"OBJECT is {quoted(name)}; it must be OBJECT1 or OBJECT2", line)
        elif number in self.message.objects:
            self.message.refuse(
                f"OBJECT{number} is repeated; a message has one OBJECT1 and one OBJECT2", line
            )
        else:
            self.message.objects[number] = {}
            self.number = number

    def owner(self, key: Key) -> int:
        """The object that a key is about, or 0 for the header."""
        if key.keyword in keywords.OF_HEADER:
            return 0
        if key.number:
            self.message.objects.setdefault(key.number, {})
        return self.number if key.number is None else key.number

    def put(self, key: Key, value: Field) -> None:
        """File a value, a unit, or whatever a comment gives."""
        message, number, keyword = self.message, self.owner(key), key.keyword
        section = message.section(number)
        text, _, line = value
        if key.is_unit:
            self._units.append((number, key, value))
        elif keyword == keywords.COMMENT:
            self._put_labelled(number, key, value)
        elif keyword == keywords.OBJECT:
            if not is_blank(text) and object_number(text) != number:
                message.refuse(f"SAT{number}_OBJECT is {quoted(text)}; it must be OBJECT{number}", line)
        elif keyword in section:
            message.refuse(f"{keyword} is repeated from line {section[keyword][2]}; keep one", line)
        elif not number and keyword in keywords.OF_OBJECT:
            message.refuse(f"{keyword} comes before any 'OBJECT = OBJECT1' line", line)
        else:
            section[keyword] = value

    def put_loose_comment(self, value: Field, number: int) -> None:
        """File a comment that follows a section's fields so far, and so may be about the next object."""
        for comment in value[0].split("\n"):
            self._put_comment(number, (comment, *value[1:]), len(self.message.section(number)), "")

    def finish(self) -> Message:
        """The message, with the units that came as values of their own."""
        message = self.message
        for number, key, (unit, _, _) in self._units:
            section = message.section(number)
            if is_blank(unit):
                continue
            if key.keyword in section:
                section[key.keyword] = self._with_unit(key.keyword, section[key.keyword], unit)
            elif not number and key.keyword in _SHARES_UNIT:
                for body in message.objects.values():
                    if key.keyword in body:
                        body[key.keyword] = self._with_unit(key.keyword, body[key.keyword], unit)
            elif key.keyword == keywords.COMMENT:
                message.comments = [
                    c._replace(value=self._with_unit(c.keyword, c.value, unit))
                    if (c.number, c.label) == (number, key.label)
                    else c
                    for c in message.comments
                ]
        for number, key, value in self._units:
            if key.keyword == keywords.HBR or names.is_label(key.label):
                self._check_radius_unit(number, key, value)
        return message

    def _check_radius_unit(self, number: int, key: Key, value: Field) -> None:
        """Refuse a unit that has no radius of its own name, while another would be taken as metres."""
        message, (unit, _, line) = self.message, value
        if is_blank(unit) or is_same_unit(unit, "m") or key.keyword in message.section(number):
            return
        if key.label and any((c.number, c.label) == (number, key.label) for c in message.comments):
            return
        scope = [number] if number else [0, *message.objects]
        radii = [
            c.value for c in message.comments if c.number in scope and c.keyword != keywords.NORAD_COMMENT
        ]
        radii += filter(None, (message.section(n).get(keywords.HBR) for n in scope))
        if any(text[-1:].isdigit() and not own_unit for text, own_unit, _ in radii):
            cause = (
                f"the unit of {key.label or key.keyword} is {quoted(unit)}, but the radius has another key"
            )
            message.refuse(f"{cause}; give each radius its own unit", line)

    def _put_labelled(self, number: int, key: Key, value: Field) -> None:
        # The value is the whole comment, or only the number that the key names.
        text, unit, line = value
        if text and names.is_label(key.label) and not names.value_in_comment(text):
            text = f"{key.label} = {text}"
        # Unlike a lone COMMENT HBR, an object's key is never about the pair.
        is_own = bool(number) and not key.is_comment and not key.label.startswith("COMBINED")
        for comment in text.splitlines():
            self._put_comment(number, (comment, unit, line), FIXED, key.label, is_own=is_own)

    def _put_comment(
        self, number: int, value: Field, before: int, label: str, *, is_own: bool = False
    ) -> None:
        if found := names.value_in_comment(value[0]):
            keyword, text, unit = found
            if keyword == keywords.NORAD_COMMENT and not number and before == FIXED:
                return  # A key about neither object, such as a query's.
            if is_own and keyword == keywords.HBR_COMMENT:
                keyword = keywords.RADIUS_COMMENT
            given = self._with_unit(keyword, (text, unit, value[2]), value[1])
            self.message.comments.append(Comment(keyword, given, number, before, label))

    def _with_unit(self, name: str, value: Field, unit: str) -> Field:
        text, own_unit, line = value
        if own_unit and unit and own_unit.lower() != unit.lower():
            self.message.refuse(f"{name} has the units {quoted(own_unit)} and {quoted(unit)}; keep one", line)
        return text, own_unit or unit, line
