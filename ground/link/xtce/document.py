"""The XTCE document: a container for each report, and a command for each telecommand."""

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
    Packet,
)
from ground.link.meanings import ALARMS, RAISED, SIGNIFICANCE, Raised, is_time
from ground.link.xtce.algorithms import Script, add_date, add_notices, add_verifiers
from ground.link.xtce.types import Types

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
NAME, HEADER, ANY_COMMAND = "backsweep", "CCSDSPacket", "telecommand"
VERDICT_WAIT_S = 120.0


class Telemetry:
    """A space system's parameters, containers and algorithms. `home` is the path to the dictionary's own."""

    def __init__(self, system: Element, home: str = "") -> None:
        self._section, self._home = SubElement(system, "TelemetryMetaData"), home
        self.types = Types(self._section, "Parameter")
        self._parameters = SubElement(self._section, "ParameterSet")
        self._containers = SubElement(self._section, "ContainerSet")

    @property
    def algorithms(self) -> Element:
        found = self._section.find("AlgorithmSet")
        return SubElement(self._section, "AlgorithmSet") if found is None else found

    def container(self, name: str, entries: dict[str, str], packet: Packet | None) -> None:
        """`entries` has each parameter's type. Without a packet, it is the header of them all."""
        node = SubElement(self._containers, "SequenceContainer", name=name)
        listed = SubElement(node, "EntryList")
        for parameter, type_name in entries.items():
            SubElement(self._parameters, "Parameter", name=parameter, parameterTypeRef=type_name)
            SubElement(listed, "ParameterRefEntry", parameterRef=parameter)
        if packet is None:
            node.set("abstract", "true")
            return
        node.set("shortDescription", packet.meaning)
        base = SubElement(node, "BaseContainer", containerRef=self._home + HEADER)
        tests = SubElement(SubElement(base, "RestrictionCriteria"), "ComparisonList")
        for part, value in {
            "PKT_APID": packet.apid,
            "SERVICE": packet.service,
            "SUBTYPE": packet.subtype,
        }.items():
            SubElement(tests, "Comparison", parameterRef=self._home + part, value=str(value))

    def derived(self, parameters: dict[str, tuple[str, str]]) -> None:
        """Each with its type and its meaning. Some readers refuse a parameter that is in no container."""
        group = SubElement(self._containers, "SequenceContainer", name="derived", abstract="true")
        group.set("shortDescription", "Not a packet: the parameters that algorithms set.")
        listed = SubElement(group, "EntryList")
        for name, (type_name, meaning) in parameters.items():
            node = SubElement(
                self._parameters, "Parameter", name=name, parameterTypeRef=type_name, shortDescription=meaning
            )
            SubElement(node, "ParameterProperties", dataSource="derived")
            SubElement(listed, "ParameterRefEntry", parameterRef=name)


class Commanding:
    """A space system's commands."""

    def __init__(self, system: Element, home: str = "") -> None:
        section, self._home = SubElement(system, "CommandMetaData"), home
        self._types, self._commands = Types(section, "Argument"), SubElement(section, "MetaCommandSet")

    def base(self, wait_s: float, relay: Script | None) -> None:
        """It has no fields, and gives every command its verifiers."""
        node = SubElement(self._commands, "MetaCommand", name=ANY_COMMAND, abstract="true")
        SubElement(SubElement(node, "CommandContainer", name=f"{ANY_COMMAND}_packet"), "EntryList")
        add_verifiers(node, wait_s, relay)

    def add(self, layout: Layout) -> None:
        """What the signer fills in has a default, so that an operator need not."""
        types, packet = self._types, layout.packet
        node = SubElement(self._commands, "MetaCommand", name=layout.name, shortDescription=packet.meaning)
        SubElement(node, "BaseMetaCommand", metaCommandRef=self._home + ANY_COMMAND)
        arguments = SubElement(node, "ArgumentList")
        entries = SubElement(SubElement(node, "CommandContainer", name=f"{layout.name}_packet"), "EntryList")

        def fixed(name: str, value: int, bits: int) -> None:
            digits = 2 * ((bits + 7) // 8)
            SubElement(
                entries, "FixedValueEntry", name=name, binaryValue=f"{value:0{digits}X}", sizeInBits=str(bits)
            )

        def argument(name: str, type_name: str, default: str | None) -> None:
            defaults = {} if default is None else {"initialValue": default}
            SubElement(arguments, "Argument", {"name": name, "argumentTypeRef": type_name} | defaults)
            SubElement(entries, "ArgumentRefEntry", argumentRef=name)

        fixed("packet_id", COMMAND_ID, 16)
        fixed("unsegmented", 3, 2)
        argument("sequence", types.integer(14), "0")
        fixed("length", COMMAND_OVERHEAD + layout.size - PRIMARY_BYTES - 1, 16)
        fixed("version_and_flags", PUS_C << 4 | ACCEPTANCE_AND_COMPLETION, 8)
        fixed("service", packet.service, 8)
        fixed("subtype", packet.subtype, 8)
        fixed("source", 0, 16)
        argument("counter", types.integer(32), "0")
        for field in layout.fields:
            argument(field.name, types.of(field), "False" if field.kind is bool else None)
        argument("tag", types.of(Field("", "bytes", 0, TAG_BYTES)), "00" * TAG_BYTES)
        argument("crc", types.integer(16), "0")
        if layout.name in SIGNIFICANCE:
            level, reason = SIGNIFICANCE[layout.name]
            SubElement(node, "DefaultSignificance", consequenceLevel=level, reasonForWarning=reason)


def _reports(telemetry: Telemetry) -> None:
    types = telemetry.types
    header = {name: types.integer(bits) for name, bits in HEADER_BITS.items()}
    telemetry.container(HEADER, header | {"TIME_US": types.of(TIME_FIELD._replace(name="time_us"))}, None)
    times = ["TIME_US"]
    for layout in REPORTS:
        fields = {f"{layout.name}_{field.name}": field for field in layout.fields}
        entries = {name: types.of(field, ALARMS.get(name)) for name, field in fields.items()}
        telemetry.container(layout.name, entries | {f"{layout.name}_crc": types.integer(16)}, layout.packet)
        times += [name for name, field in fields.items() if is_time(field)]
    raised = types.of(Field(RAISED, Raised, 0, 4), ALARMS[RAISED])
    derived = {RAISED: (raised, "The last anomaly, until the next housekeeping.")}
    for count in times:
        add_date(telemetry.algorithms, count, date := count[: -len("_us")])
        derived[date] = types.time(), f"{count} as a date. The last day of 1999 means none."
    telemetry.derived(derived)
    add_notices(telemetry.algorithms)


def space_system(
    commands: tuple[Layout, ...] = COMMANDS, wait_s: float = VERDICT_WAIT_S, relay: Script | None = None
) -> Element:
    attributes = {
        "xmlns": NAMESPACE,
        "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
        "xsi:schemaLocation": f"{NAMESPACE} {SCHEMA}",
    }
    root = Element("SpaceSystem", attributes, name=NAME)
    _reports(Telemetry(root))
    commanding = Commanding(root)
    commanding.base(wait_s, relay)
    for layout in commands:
        commanding.add(layout)
    return root


def as_text(root: Element) -> str:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def xtce() -> str:
    return as_text(space_system())
