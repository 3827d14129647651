"""The fields of one message in the XML syntax of CCSDS 508.0, versions 1 and 2."""

from typing import NamedTuple
from xml.parsers import expat

from ground.readers import filing, flat, keywords
from ground.readers.fields import InputError, Message
from ground.readers.window import CUT_SHORT, MAX_DEPTH, TOO_DEEP

_SEGMENT = "SEGMENT"
_UNIT_ATTRIBUTES = ("UNITS", "UNIT")


class _Element(NamedTuple):
    name: str
    text: str
    unit: str
    line: int


class _Collector:
    """Lists a message's elements as KVN would: each object's values after its `OBJECT`."""

    def __init__(self, message: Message) -> None:
        self.elements: list[_Element] = []
        self._message = message
        self._open: list[tuple[str, str, int, int]] = []
        """Each open element's name, unit and line, and how many elements ended before it began."""
        self._text: list[str] = []
        # Without namespace processing, a prefix that only the wrapper declares is no error.
        self._parser = expat.ParserCreate()

    def parse(self, text: str) -> None:
        """Collect as far as the text is sound. Raises InputError where it is not."""
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text.append
        try:
            parser.Parse(text, True)
        except expat.ExpatError as error:
            cause = f"the XML is malformed ({expat.ErrorString(error.code)}); mend it or fetch it again"
            raise InputError(cause, self._message.line + error.lineno - 1) from None
        finally:
            del self._parser  # Its handlers refer back here, which would keep both until a collection.

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        line = self._message.line + self._parser.CurrentLineNumber - 1
        if len(self._open) >= MAX_DEPTH:
            raise InputError(TOO_DEEP, line)
        name, unit = _local(tag), ""
        if attributes:
            stated = [(_local(key), value.strip()) for key, value in attributes.items()]
            units = tuple(value for key, value in stated if key in _UNIT_ATTRIBUTES)
            unit = filing.one_unit(self._message, name, units, line)
            if not self._open:
                self.elements += [
                    _Element(keywords.VERSION, v, "", line) for k, v in stated if k == "VERSION"
                ]
        self._open.append((name, unit, line, len(self.elements)))
        self._text.clear()

    def _end(self, _tag: str) -> None:
        name, unit, line, first = self._open.pop()
        if name == _SEGMENT:
            # Comments may come before the OBJECT that they belong to.
            inside = sorted(self.elements[first:], key=lambda element: element.name != keywords.OBJECT)
            if not inside or inside[0].name != keywords.OBJECT:
                raise InputError("the <segment> has no <OBJECT>; it must be OBJECT1 or OBJECT2", line)
            self.elements[first:] = [*inside, _Element(_SEGMENT, "", "", line)]
        elif first == len(self.elements):
            self.elements.append(_Element(name, "".join(self._text).strip(), unit, line))
        elif name in keywords.USED:
            raise InputError(f"<{name}> holds other elements; it must hold only its value", line)
        self._text.clear()


def fill(message: Message, text: str, *, is_flat: bool, complete: bool) -> None:
    """Put the fields of one element, which begins on the message's line, into the message."""
    if not complete:
        message.refuse(CUT_SHORT, message.line + text.rstrip().count("\n"))
    collector = _Collector(message)
    try:
        collector.parse(text)
    except InputError as error:
        message.refuse(str(error), error.line)
    if is_flat:
        flat.fill(message, [(name, (text, unit, line)) for name, text, unit, line in collector.elements])
    else:
        _file(message, collector.elements)


def _file(message: Message, elements: list[_Element]) -> None:
    section = message.header
    for name, text, unit, line in elements:
        if name == keywords.OBJECT:
            section = filing.open_object(message, text, line)
        elif name == _SEGMENT:
            section = message.header
        elif name == keywords.COMMENT:
            for comment in text.splitlines():
                filing.put_comment(message, section, comment, line, unit)
        elif name == keywords.VERSION:  # An attribute by the standard; some repeat it as an element.
            message.header.setdefault(name, (text, unit, line))
        elif name in keywords.USED:
            filing.put(message, section, name, (text, unit, line))


def _local(name: str) -> str:
    return name.rpartition(":")[2].upper()
