"""An OEM in XML (CCSDS 505.0), alone or inside an <ndm>.

New values are spliced into the text, so namespaces, attributes, comments and indentation stay as they
were. As with messages, a DOCTYPE is refused, so there are no entities to expand.
"""

import re
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple
from xml.parsers import expat

from ground.coordinates.times import Instant
from ground.export import kvn
from ground.export.ephemeris import model
from ground.export.ephemeris.model import CUT_SHORT, STATE_SIZE, Changes, Covariance, Ephemeris, Row, Stretch
from ground.readers.fields import InputError, quantity
from ground.readers.units import factor_to_si
from ground.readers.window import MAX_DEPTH, MAX_MESSAGE_CHARACTERS
from ground.text.signs import plain_signs

_AXES = ("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT", "X_DDOT", "Y_DDOT", "Z_DDOT")
_PER_SECOND = ("", "/s", "/s**2")
_STATE_UNITS = {name: "km" + _PER_SECOND[index // 3] for index, name in enumerate(_AXES)}
_COVARIANCE_UNITS = {
    f"C{_AXES[row]}_{_AXES[column]}": "km**2" + _PER_SECOND[row // 3 + column // 3]
    for row in range(STATE_SIZE)
    for column in range(row + 1)
}
# Anything else in these could hold a state, which would be left without the burn.
_CHILDREN = {
    "OEM": ("HEADER", "BODY"),
    "BODY": ("SEGMENT",),
    "SEGMENT": ("METADATA", "DATA"),
    "DATA": ("STATEVECTOR", "COVARIANCEMATRIX"),
    "STATEVECTOR": ("EPOCH", *_AXES),
}
_RECORDS = ("HEADER", "METADATA", "STATEVECTOR", "COVARIANCEMATRIX")
_START_TAG = re.compile(rb"""<(?:[^>"']|"[^"]*+"|'[^']*+')*+>""")
_ENCODING = re.compile(r"""\A(<\?xml[^>]*?encoding\s*=\s*["'])[^"']*""")
# Days of states are longer than any message, so a message's limit holds for each tag with its text.
_OVERLONG = re.compile(rf"<[^<]{{{MAX_MESSAGE_CHARACTERS}}}")
_SPACE = re.compile(rb"\s*")
_ENDS_EARLY = (
    expat.errors.XML_ERROR_NO_ELEMENTS,
    expat.errors.XML_ERROR_UNCLOSED_TOKEN,
    expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
)


class _Slot(NamedTuple):
    """Where an element's content is, in bytes, and the unit that it states."""

    start: int
    end: int
    unit: str


@dataclass(slots=True)
class _Element:
    tag: str
    name: str
    line: int
    slot: _Slot
    text: str = ""
    children: dict[str, "_Element"] = field(default_factory=dict)


def read(file: str, text: str) -> Ephemeris:
    if overlong := _OVERLONG.search(text):
        cause = (
            f"an element is longer than the limit of {MAX_MESSAGE_CHARACTERS:,} characters; is this an OEM?"
        )
        raise InputError(cause, text.count("\n", 0, overlong.start()) + 1)
    body = text.lstrip()
    document = _Document(_ENCODING.sub(r"\1UTF-8", body).encode(), text.count("\n", 0, len(text) - len(body)))
    return Ephemeris(file, document.stretches, document.comments, document.rewrite)


class _Document:
    """Takes in each record as its element ends, so that no tree is kept."""

    def __init__(self, data: bytes, lines_before: int) -> None:
        self.stretches: list[Stretch] = []
        self.comments: list[str] = []
        self._data, self._lines_before = data, lines_before
        self._slots: list[tuple[Row, list[_Slot]]] = []
        self._headers: list[_Element] = []
        self._stretch: Stretch | None = None
        self._open: list[_Element] = []
        self._text: list[str] = []
        self._parser = expat.ParserCreate("utf-8")
        self._parse()
        if not (self._headers and self._headers[0].children and self.stretches):
            raise InputError("the <oem> needs a <header> and a <segment>; export it again")
        model.check_whole(self.stretches)

    def rewrite(self, changes: Changes, about: list[str]) -> bytes:
        edits = self._header_edits(about)
        for row, slots in self._slots:
            for slot, unit, value in zip(slots, _STATE_UNITS.values(), changes.get(row, ()), strict=False):
                edits.append(
                    (slot.start, slot.end, kvn.kilo(value * (kvn.KM / factor_to_si(slot.unit, unit))))
                )
        parts, done = [], 0
        for start, end, text in sorted(edits):
            parts += [self._data[done:start], text.encode()]
            done = end
        return b"".join([*parts, self._data[done:]])

    def _header_edits(self, about: list[str]) -> list[tuple[int, int, str]]:
        header = self._headers[0]
        tag = header.tag[: -len(header.name)] + "COMMENT"
        space = _SPACE.match(self._data, header.slot.start)
        indent = space[0].decode() if space else ""
        lines = (escape(line.removeprefix("COMMENT "), quote=False) for line in kvn.comments(about))
        remarks = "".join(f"{indent}<{tag}>{line}</{tag}>" for line in lines)
        edits = [(header.slot.start, header.slot.start, remarks)]
        if (created := header.children.get("CREATION_DATE")) and created.text:
            edits.append((created.slot.start, created.slot.end, kvn.epoch(Instant.now(), 0)))
        return edits

    @property
    def _line(self) -> int:
        return self._lines_before + self._parser.CurrentLineNumber

    def _parse(self) -> None:
        parser = self._parser
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = self._text.append, self._refuse_doctype
        try:
            parser.Parse(self._data, True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            cure = CUT_SHORT if cause in _ENDS_EARLY else "mend it or export it again"
            raise InputError(f"the XML is malformed ({cause}); {cure}", self._line) from None

    def _refuse_doctype(self, *_: object) -> None:
        cause = "the XML has a DOCTYPE, which an OEM never needs; entities are not expanded, so remove it"
        raise InputError(cause, self._line)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name, parent = _local(tag), self._open[-1] if self._open else None
        if len(self._open) >= MAX_DEPTH:
            raise InputError(f"the nesting is deeper than the limit of {MAX_DEPTH} levels", self._line)
        if parent and name != "COMMENT" and not self._belongs(name):
            raise InputError(f"<{tag:.40}> does not belong in <{parent.tag:.40}>; remove it", self._line)
        if name == "OEM" and self._headers:
            raise InputError("this is a second <oem>; give a file with one", self._line)
        opening = _START_TAG.match(self._data, self._parser.CurrentByteIndex)
        assert opening  # The parser has just read it.
        unit = next((value.strip() for key, value in attributes.items() if _local(key) == "UNITS"), "")
        self._open.append(_Element(tag, name, self._line, _Slot(opening.end(), opening.end(), unit)))
        self._text.clear()

    def _belongs(self, name: str) -> bool:
        if len(self._open) > 1 and self._open[-2].name in _RECORDS and self._inside_oem:
            return False
        return not self._inside_oem or name in _CHILDREN.get(self._open[-1].name, (name,))

    @property
    def _inside_oem(self) -> bool:
        return any(element.name == "OEM" for element in self._open)

    def _end(self, _tag: str) -> None:
        element = self._open.pop()
        element.slot = element.slot._replace(end=self._parser.CurrentByteIndex)
        element.text = "".join(self._text).strip()
        self._text.clear()
        if not self._inside_oem:
            return
        if element.name == "COMMENT":
            self.comments.append(element.text)
        elif self._open[-1].name in _RECORDS:
            if self._open[-1].children.setdefault(element.name, element) is not element:
                raise InputError(f"<{element.tag:.40}> is given twice; remove one", element.line)
        elif element.name == "HEADER":
            self._headers.append(element)
        elif element.name == "METADATA":
            stated = ((name, _stated(child)) for name, child in element.children.items() if child.text)
            self._stretch = model.open_stretch(element.line, stated)
            self.stretches.append(self._stretch)
        elif element.name == "SEGMENT":
            self._stretch = None
        elif element.name in _RECORDS:
            self._add(element)

    def _add(self, record: _Element) -> None:
        if self._stretch is None:
            raise InputError("this <segment> has no <metadata> before its data; add it", record.line)
        epoch = _stated(_child(record, "EPOCH"))
        if record.name == "COVARIANCEMATRIX":
            terms = tuple(_quantity(_child(record, name), unit) for name, unit in _COVARIANCE_UNITS.items())
            axes = record.children.get("COV_REF_FRAME")
            self._stretch.covariances.append(Covariance(epoch, (axes and _stated(axes)[0]) or None, terms))
            return
        names = _AXES if record.children.keys() & _AXES[STATE_SIZE:] else _AXES[:STATE_SIZE]
        parts = [_child(record, name) for name in names]
        values = tuple(_quantity(part, _STATE_UNITS[part.name]) for part in parts)
        self._slots.append((self._stretch.add_row(epoch[0], values, epoch[1]), [part.slot for part in parts]))


def _child(record: _Element, name: str) -> _Element:
    if name not in record.children:
        raise InputError(f"this <{record.tag:.40}> lacks <{name}>; export the file again", record.line)
    return record.children[name]


def _quantity(element: _Element, unit: str) -> float:
    # With the unit always named, another one inside the text is refused, and so never written back wrongly.
    return quantity(element.name, (element.text, element.slot.unit or unit, element.line), unit)


def _stated(element: _Element) -> model.Stated:
    text = plain_signs(element.text)
    return text.upper() if element.name in model.CASELESS else text, element.line


def _local(name: str) -> str:
    return name.rpartition(":")[2].upper()
