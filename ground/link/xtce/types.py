"""XTCE's types for the dictionary's fields."""

import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement

from ground.kernel.dictionary import Field, is_enumeration, number_kind
from ground.link.meanings import is_time, label_text, range_of, unit_of

EPOCH_S = 15_340 * 86_400
"""From TAI's own epoch, 1958, to 2000."""
ALWAYS_FULL = ("build",)
"""Text that has no padding to end at."""


class Types:
    """A set of parameter or argument types, each declared when it is first used."""

    def __init__(self, parent: Element, role: str) -> None:
        self._set, self._role, self._names = SubElement(parent, f"{role}TypeSet"), role, set[str]()

    def _declare(self, family: str, name: str, **attributes: str) -> Element:
        """What is declared a second time goes nowhere."""
        node = Element(f"{family}{self._role}Type", attributes, name=name)
        if name not in self._names:
            self._names.add(name)
            self._set.append(node)
        return node

    def integer(self, bits: int) -> str:
        node = self._declare("Integer", f"uint{bits}", signed="false", sizeInBits="64")
        SubElement(node, "IntegerDataEncoding", sizeInBits=str(bits), encoding="unsigned")
        return f"uint{bits}"

    def time(self) -> str:
        node = self._declare("AbsoluteTime", "time")
        encoding = SubElement(node, "Encoding", units="seconds", scale="1e-6", offset=str(EPOCH_S))
        SubElement(encoding, "IntegerDataEncoding", sizeInBits="64", encoding="twosComplement")
        SubElement(SubElement(node, "ReferenceTime"), "Epoch").text = "TAI"
        return "time"

    def line(self, most_bytes: int) -> str:
        """Text that takes only the room that it needs."""
        encoding = SubElement(self._declare("String", "line"), "StringDataEncoding", encoding="UTF-8")
        size = SubElement(encoding, "Variable", maxSizeInBits=str(8 * most_bytes))
        SubElement(size, "TerminationChar").text = "00"
        return "line"

    def _text(self, field: Field) -> str:
        name = f"text{field.size}" + "_full" * (field.name in ALWAYS_FULL)
        encoding = SubElement(self._declare("String", name), "StringDataEncoding", encoding="UTF-8")
        size = SubElement(encoding, "SizeInBits")
        SubElement(SubElement(size, "Fixed"), "FixedValue").text = str(8 * field.size)
        if field.name not in ALWAYS_FULL:
            SubElement(size, "TerminationChar").text = "00"
        return name

    def _bytes(self, field: Field) -> str:
        encoding = SubElement(self._declare("Binary", name := f"bytes{field.size}"), "BinaryDataEncoding")
        SubElement(SubElement(encoding, "SizeInBits"), "FixedValue").text = str(8 * field.size)
        return name

    def _boolean(self) -> str:
        node = self._declare("Boolean", "boolean")
        SubElement(node, "IntegerDataEncoding", sizeInBits="8", encoding="unsigned")
        return "boolean"

    def _enumeration(self, field: Field, alarms: Mapping[str, str] | None) -> str:
        node = self._declare("Enumerated", name := field.kind.__name__ + "_with_alarms" * bool(alarms))
        SubElement(node, "IntegerDataEncoding", sizeInBits=str(8 * field.size), encoding="twosComplement")
        labels = SubElement(node, "EnumerationList")
        for member in field.kind:
            label = SubElement(labels, "Enumeration", label=member.name, value=str(member.value))
            if text := label_text(member):
                label.set("shortDescription", text)
        if alarms:
            listed = SubElement(SubElement(node, "DefaultAlarm"), "EnumerationAlarmList")
            for value, level in alarms.items():
                SubElement(listed, "EnumerationAlarm", alarmLevel=level, enumerationLabel=value)
        return str(name)

    def _number(self, field: Field) -> str:
        kind, bits, unit, span = number_kind(field), str(8 * field.size), unit_of(field), range_of(field)
        ends = {
            side: f"{end:.0f}" if end == int(end) else repr(end)
            for side, end in zip(("minInclusive", "maxInclusive"), span or (None, None), strict=True)
            if end is not None
        }
        stem = {"float": "float", "signed": "int", "unsigned": "uint"}[kind] + bits
        name = re.sub(r"\W", "_", "_".join([stem, *filter(None, [unit]), *ends.values()]).replace("^", ""))
        if kind == "float":
            node = self._declare("Float", name, sizeInBits=bits)
        else:
            node = self._declare("Integer", name, signed=str(kind == "signed").lower(), sizeInBits="64")
        if unit:
            SubElement(SubElement(node, "UnitSet"), "Unit").text = unit
        encoding = {"float": "IEEE754_1985", "signed": "twosComplement", "unsigned": "unsigned"}[kind]
        family = "Float" if kind == "float" else "Integer"
        SubElement(node, f"{family}DataEncoding", sizeInBits=bits, encoding=encoding)
        if ends:
            SubElement(
                SubElement(node, "ValidRangeSet") if self._role == "Argument" else node, "ValidRange", ends
            )
        return name

    def of(self, field: Field, alarms: Mapping[str, str] | None = None) -> str:
        """A time in a report stays an exact count. The date is a parameter beside it."""
        if isinstance(field.kind, str):
            return self._text(field) if field.kind == "text" else self._bytes(field)
        if is_enumeration(field):
            return self._enumeration(field, alarms)
        if field.kind is bool:
            return self._boolean()
        return self.time() if self._role == "Argument" and is_time(field) else self._number(field)
