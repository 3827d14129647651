"""The packet dictionary as XTCE 1.2, for mission control systems."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ground.kernel.codec import ACCEPTANCE_AND_COMPLETION
from ground.kernel.dictionary import (
    COMMAND_ID,
    COMMAND_OVERHEAD,
    COMMANDS,
    PRIMARY_BYTES,
    PUS_C,
    REPORTS,
    TAG_BYTES,
    TIME_FIELD,
    Field,
    Layout,
    is_enumeration,
    number_kind,
)

NAMESPACE = "http://www.omg.org/spec/XTCE/20180204"
SCHEMA = "https://www.omg.org/spec/XTCE/20180204/SpaceSystem.xsd"
HEADER_BITS = {
    "VERSION": 3,
    "TYPE": 1,
    "SEC_HDR_FLG": 1,
    "PKT_APID": 11,
    "SEQ_FLGS": 2,
    "SRC_SEQ_CTR": 14,
    "PKT_LEN": 16,
    "PUS_VERSION": 4,
    "TIME_STATUS": 4,
    "SERVICE": 8,
    "SUBTYPE": 8,
    "TYPE_COUNTER": 16,
    "DESTINATION": 16,
}


class _Types:
    """A set of parameter or argument types, each declared when it is first used."""

    def __init__(self, parent: Element, role: str) -> None:
        self._set, self._role, self._names = SubElement(parent, f"{role}TypeSet"), role, set[str]()

    def _declare(self, family: str, name: str, **attributes: str) -> Element | None:
        if name in self._names:
            return None
        self._names.add(name)
        return SubElement(self._set, f"{family}{self._role}Type", attributes, name=name)

    def integer(self, bits: int, signed: bool = False) -> str:
        name = f"{'int' if signed else 'uint'}{bits}"
        if (node := self._declare("Integer", name, signed=str(signed).lower(), sizeInBits="64")) is not None:
            SubElement(
                node,
                "IntegerDataEncoding",
                sizeInBits=str(bits),
                encoding="twosComplement" if signed else "unsigned",
            )
        return name

    def of(self, field: Field) -> str:
        kind, bits = field.kind, str(8 * field.size)
        if kind == "text":
            if (node := self._declare("String", f"text{field.size}")) is not None:
                size = SubElement(SubElement(node, "StringDataEncoding", encoding="UTF-8"), "SizeInBits")
                SubElement(SubElement(size, "Fixed"), "FixedValue").text = bits
            return f"text{field.size}"
        if kind == "bytes":
            if (node := self._declare("Binary", f"bytes{field.size}")) is not None:
                SubElement(
                    SubElement(SubElement(node, "BinaryDataEncoding"), "SizeInBits"), "FixedValue"
                ).text = bits
            return f"bytes{field.size}"
        if is_enumeration(field):
            if (node := self._declare("Enumerated", kind.__name__)) is not None:
                SubElement(node, "IntegerDataEncoding", sizeInBits=bits, encoding="twosComplement")
                labels = SubElement(node, "EnumerationList")
                for member in kind:
                    SubElement(labels, "Enumeration", label=member.name, value=str(member.value))
            return str(kind.__name__)
        if number_kind(field) == "float":
            if (node := self._declare("Float", f"float{bits}", sizeInBits=bits)) is not None:
                SubElement(node, "FloatDataEncoding", sizeInBits=bits, encoding="IEEE754_1985")
            return f"float{bits}"
        return self.integer(8 * field.size, signed=number_kind(field) == "signed")


def _telemetry(root: Element) -> None:
    section = SubElement(root, "TelemetryMetaData")
    types, parameters = _Types(section, "Parameter"), SubElement(section, "ParameterSet")
    containers = SubElement(section, "ContainerSet")

    def container(name: str, entries: dict[str, str], **attributes: str) -> Element:
        node = SubElement(containers, "SequenceContainer", attributes, name=name)
        listed = SubElement(node, "EntryList")
        for parameter, type_name in entries.items():
            SubElement(parameters, "Parameter", name=parameter, parameterTypeRef=type_name)
            SubElement(listed, "ParameterRefEntry", parameterRef=parameter)
        return node

    header = {name: types.integer(bits) for name, bits in HEADER_BITS.items()}
    container("CCSDSPacket", header | {"TIME_US": types.of(TIME_FIELD)}, abstract="true")
    for layout in REPORTS:
        entries = {f"{layout.name}_{field.name}": types.of(field) for field in layout.fields}
        entries[f"{layout.name}_crc"] = types.integer(16)
        node = container(layout.name, entries, shortDescription=layout.packet.meaning)
        base = SubElement(node, "BaseContainer", containerRef="CCSDSPacket")
        tests = SubElement(SubElement(base, "RestrictionCriteria"), "ComparisonList")
        for name, value in (
            ("PKT_APID", layout.packet.apid),
            ("SERVICE", layout.packet.service),
            ("SUBTYPE", layout.packet.subtype),
        ):
            SubElement(tests, "Comparison", parameterRef=name, value=str(value))


def _command(commands: Element, types: _Types, layout: Layout) -> None:
    node = SubElement(commands, "MetaCommand", name=layout.name, shortDescription=layout.packet.meaning)
    arguments = SubElement(node, "ArgumentList")
    entries = SubElement(SubElement(node, "CommandContainer", name=f"{layout.name}_packet"), "EntryList")

    def fixed(name: str, value: int, bits: int) -> None:
        digits = 2 * ((bits + 7) // 8)
        SubElement(
            entries, "FixedValueEntry", name=name, binaryValue=f"{value:0{digits}X}", sizeInBits=str(bits)
        )

    def argument(name: str, type_name: str) -> None:
        SubElement(arguments, "Argument", name=name, argumentTypeRef=type_name)
        SubElement(entries, "ArgumentRefEntry", argumentRef=name)

    fixed("packet_id", COMMAND_ID, 16)
    fixed("unsegmented", 3, 2)
    argument("sequence", types.integer(14))
    fixed("length", COMMAND_OVERHEAD + layout.size - PRIMARY_BYTES - 1, 16)
    fixed("version_and_flags", PUS_C << 4 | ACCEPTANCE_AND_COMPLETION, 8)
    fixed("service", layout.packet.service, 8)
    fixed("subtype", layout.packet.subtype, 8)
    fixed("source", 0, 16)
    argument("counter", types.integer(32))
    for field in layout.fields:
        argument(field.name, types.of(field))
    argument("tag", types.of(Field("", "bytes", 0, TAG_BYTES)))
    argument("crc", types.integer(16))


def xtce() -> str:
    attributes = {
        "xmlns": NAMESPACE,
        "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
        "xsi:schemaLocation": f"{NAMESPACE} {SCHEMA}",
    }
    root = Element("SpaceSystem", attributes, name="backsweep")
    _telemetry(root)
    section = SubElement(root, "CommandMetaData")
    types, commands = _Types(section, "Argument"), SubElement(section, "MetaCommandSet")
    for layout in COMMANDS:
        _command(commands, types, layout)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'
