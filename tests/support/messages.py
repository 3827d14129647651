"""Messages and tables of our own making, written without the product's code. Arguments are in SI."""

import csv
import io
import json
import math
import re
from collections.abc import Sequence
from xml.sax.saxutils import escape

# A near-polar orbit 700 km up, crossed at a right angle 130 m away.
PRIMARY = (7_078_000.0, 0.0, 0.0, 0.0, 4_502.4, 6_003.2)
SECONDARY = (7_078_130.0, 0.0, 0.0, 0.0, -6_003.2, 4_502.4)
# Lower triangles by rows: RR, TR, TT, NR, NT, NN.
PRIMARY_COVARIANCE = (400.0, -150.0, 40_000.0, 12.0, 35.0, 225.0)
SECONDARY_COVARIANCE = (2_500.0, 900.0, 250_000.0, -60.0, 410.0, 1_600.0)
VELOCITY_VARIANCE_M2_S2 = 1e-4

_AXES = ("R", "T", "N", "RDOT", "TDOT", "NDOT")
_TABLE_COVARIANCE = {"rr": 0, "tt": 2, "nn": 5, "rt": 1, "rn": 3, "tn": 4}


def kvn_message(
    primary: Sequence[float] = PRIMARY,
    secondary: Sequence[float] = SECONDARY,
    primary_covariance: Sequence[float] = PRIMARY_COVARIANCE,
    secondary_covariance: Sequence[float] = SECONDARY_COVARIANCE,
    *,
    message_id: str = "TEST-1",
    tca: str = "2027-01-05T12:00:00.000",
    created: str = "2027-01-04T12:00:00.000",
    hbr_m: float | None = 20.0,
    frame: str = "EME2000",
    version: str = "1.0",
    designators: tuple[str, str] = ("90001", "90002"),
    names: tuple[str, str] = ("OURSAT", "DEBRIS"),
    header_lines: Sequence[str] = (),
    object_lines: tuple[Sequence[str], Sequence[str]] = ((), ()),
) -> str:
    """A CDM in KVN. A state is six numbers in `frame`; a covariance is a lower triangle in RTN.

    A covariance of 6 numbers gets small uncorrelated velocity terms to make the standard's 21.
    """
    lines = [
        f"CCSDS_CDM_VERS = {version}",
        f"CREATION_DATE = {created}",
        "ORIGINATOR = BACKSWEEP TESTS",
        f"MESSAGE_ID = {message_id}",
        f"TCA = {tca}",
        f"MISS_DISTANCE = {math.dist(primary[:3], secondary[:3]):.0f} [m]",
        *header_lines,
    ]
    if hbr_m is not None:
        lines.append(f"COMMENT HBR = {hbr_m} [m]")
    bodies = (primary, primary_covariance), (secondary, secondary_covariance)
    for index, (state, covariance) in enumerate(bodies):
        lines += [
            f"OBJECT = OBJECT{index + 1}",
            f"OBJECT_DESIGNATOR = {designators[index]}",
            "CATALOG_NAME = SATCAT",
            f"OBJECT_NAME = {names[index]}",
            "INTERNATIONAL_DESIGNATOR = UNKNOWN",
            "EPHEMERIS_NAME = NONE",
            "COVARIANCE_METHOD = CALCULATED",
            "MANEUVERABLE = N/A",
            f"REF_FRAME = {frame}",
            *object_lines[index],
            *_state_lines(state),
            *_covariance_lines(covariance),
        ]
    return "\n".join(lines) + "\n"


def with_line(message: str, keyword: str, line: str | None, occurrence: int = 1) -> str:
    """The message with the `occurrence`-th line of `keyword` replaced, or removed for None."""
    match = list(re.finditer(rf"^{keyword} *=.*\n", message, re.MULTILINE))[occurrence - 1]
    return message[: match.start()] + ("" if line is None else line + "\n") + message[match.end() :]


def xml_message(kvn: str) -> str:
    """A message from `kvn_message` as a <cdm> element, with a line for each value."""
    (_, _, version, _), *fields = _fields(kvn)
    lines = [f'<cdm id="CCSDS_CDM_VERS" version="{version}">', "<header>"]
    for number, keyword, text, unit in fields:
        if keyword == "TCA":
            lines.append("</header><body><relativeMetadataData>")
        elif keyword == "OBJECT":
            lines.append(
                ("</relativeMetadataData>" if number == 1 else "</data></segment>") + "<segment><metadata>"
            )
        elif keyword == "X":
            lines.append("</metadata><data>")
        units = f' units="{unit}"' if unit else ""
        lines.append(f"<{keyword}{units}>{escape(text)}</{keyword}>")
    return "\n".join([*lines, "</data></segment></body>", "</cdm>\n"])


def flat_record(kvn: str) -> dict[str, str]:
    """A message from `kvn_message` under Space-Track's keys."""
    record = {}
    for number, keyword, text, unit in _fields(kvn):
        key = f"SAT{number}_{keyword}" if number else keyword
        if keyword == "COMMENT":
            key += "_" + text.partition("=")[0].strip().upper().replace(" ", "_")
        record[key] = text
        if unit:
            record[f"{key}_UNIT"] = unit
    return record


def flat_table(records: Sequence[dict[str, str]], delimiter: str = ",") -> str:
    """Records from `flat_record` as Space-Track's CSV, in which every value is quoted."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL, lineterminator="\n")
    writer.writerows(record.values() for record in records)
    return delimiter.join(records[0]) + "\n" + text.getvalue()


SYNTAXES = {
    "kvn": lambda *messages: "".join(messages),
    "xml": lambda *messages: f"<ndm>\n{''.join(map(xml_message, messages))}</ndm>\n",
    "json": lambda *messages: json.dumps(list(map(flat_record, messages)), indent=1),
    "csv": lambda *messages: flat_table(list(map(flat_record, messages))),
}
"""For each syntax, what writes messages from `kvn_message` as one file."""


def table_row(
    primary: Sequence[float] = PRIMARY,
    secondary: Sequence[float] = SECONDARY,
    primary_covariance: Sequence[float] = PRIMARY_COVARIANCE,
    secondary_covariance: Sequence[float] = SECONDARY_COVARIANCE,
    *,
    row_id: str = "1",
    hbr_m: float = 20.0,
) -> dict[str, str]:
    """One row of a conjunction table, as cells by their heading."""
    row = {"ID": row_id, "R [km]": repr(hbr_m / 1e3)}
    bodies = ("p", primary, primary_covariance), ("s", secondary, secondary_covariance)
    for body, state, covariance in bodies:
        for name, value in zip(("x", "y", "z", "vx", "vy", "vz"), state, strict=True):
            row[f"{body}_j2k_{name} [{'km/s' if 'v' in name else 'km'}]"] = repr(float(value) / 1e3)
        for name, index in _TABLE_COVARIANCE.items():
            row[f"{body}_c_{name}  [km^2]"] = repr(float(covariance[index]) / 1e6)
    return row


def table(rows: Sequence[dict[str, str]], delimiter: str = ",") -> str:
    """A table of rows from `table_row`, under the first one's headings."""
    return "".join(delimiter.join(cells) + "\n" for cells in [rows[0], *(row.values() for row in rows)])


def _fields(kvn: str) -> list[tuple[int, str, str, str]]:
    """Each line's object (0 in the header), keyword, value and unit."""
    fields, number = [], 0
    for line in kvn.splitlines():
        if line.startswith("COMMENT "):
            fields.append((number, "COMMENT", line.removeprefix("COMMENT "), ""))
            continue
        keyword, _, value = line.partition(" =")
        text, _, unit = value.partition("[")
        number += keyword == "OBJECT"
        fields.append((number, keyword, text.strip(), unit.rstrip("]")))
    return fields


def _state_lines(state: Sequence[float]) -> list[str]:
    names = ("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT")
    return [
        f"{name} = {float(value) / 1e3!r} [{'km/s' if 'DOT' in name else 'km'}]"
        for name, value in zip(names, state, strict=True)
    ]


def _covariance_lines(covariance: Sequence[float]) -> list[str]:
    lines: list[str] = []
    for row in range(6):
        for column in range(row + 1):
            filler = VELOCITY_VARIANCE_M2_S2 if row == column else 0.0
            value = covariance[len(lines)] if len(lines) < len(covariance) else filler
            unit = ("m**2", "m**2/s", "m**2/s**2")[(row > 2) + (column > 2)]
            lines.append(f"C{_AXES[row]}_{_AXES[column]} = {float(value)!r} [{unit}]")
    return lines
