"""The packet dictionary as a page of the manual."""

import re
from collections.abc import Iterator

from ground.kernel.dictionary import (
    APID,
    COMMANDS,
    EXTENSION_APID,
    REPORTS,
    Field,
    Layout,
    is_enumeration,
    number_kind,
)
from ground.link.meanings import label_text

_PREFIXES = {"float": "f", "signed": "i", "unsigned": "u"}
INTRODUCTION = f"""# Packets

`backsweep dictionary --format markdown` generates this page from `flight/link/packets.py`. Comments
in the files beside it explain the fields. [backsweep.xtce.xml](backsweep.xtce.xml) is the same in XTCE, and
[the protocol](protocol.md) describes the headers.

The APID is {APID:#05x}, or {EXTENSION_APID:#05x} for reports of subtype 120 and above; seals have the next.
Fields are big-endian and unpadded. Times ending in `_us` are microseconds of TAI
since 2000-01-01T00:00:00 TAI. A distance or probability of −1 is unknown."""


def _type_name(field: Field) -> str:
    if isinstance(field.kind, str):
        return f"{field.kind}{field.size}"
    if is_enumeration(field) or field.kind is bool:
        return str(field.kind.__name__)
    return f"{_PREFIXES[number_kind(field)]}{8 * field.size}"


def _fields(layout: Layout) -> Iterator[str]:
    """An array's fields are listed once, with the range of their index."""
    groups: dict[str, list[Field]] = {}
    for field in layout.fields:
        groups.setdefault(re.sub(r"(?<=_)\d+(?=_|$)", "#", field.name), []).append(field)
    for name, (first, *others) in groups.items():
        yield f"`{name.replace('#', f'[0-{len(others)}]')}` {_type_name(first)}"


def _table(title: str, layouts: tuple[Layout, ...]) -> Iterator[str]:
    yield from (
        "",
        f"## {title}",
        "",
        "| type | name | meaning | bytes | fields |",
        "| --- | --- | --- | --- | --- |",
    )
    for layout in layouts:
        service, subtype, meaning, _ = layout.packet
        fields = ", ".join(_fields(layout))
        yield f"| {service},{subtype} | `{layout.name}` | {meaning} | {layout.size} | {fields} |"


def _enumerations() -> Iterator[str]:
    kinds = {
        field.kind: None
        for layout in (*COMMANDS, *REPORTS)
        for field in layout.fields
        if is_enumeration(field)
    }
    yield from (
        "",
        "## Enumerations",
        "",
        "Each is an i32.",
        "",
        "| type | value | name | meaning |",
        "| --- | --- | --- | --- |",
    )
    for kind in kinds:
        for member in kind:
            yield f"| {kind.__name__} | {member.value} | `{member.name}` | {label_text(member)} |"


def page() -> str:
    return "\n".join(
        [INTRODUCTION, *_table("Telecommands", COMMANDS), *_table("Telemetry", REPORTS), *_enumerations(), ""]
    )
