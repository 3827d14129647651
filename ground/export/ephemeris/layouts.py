"""Tells an ephemeris's layout from its text. One that is not read is named as what it is."""

import re
from collections.abc import Callable

from ground.api.errors import UserError
from ground.export.ephemeris import itc, oem_kvn, oem_xml
from ground.export.ephemeris.model import Ephemeris
from ground.readers.fields import InputError, place
from ground.text.decoding import decode

MAX_BYTES = 1 << 28  # A week at 10 s, with covariances and in XML, is under half of this.
_ARCHIVES = {b"\x1f\x8b": "gzip", b"PK\x03\x04": "zip", b"BZh": "bzip2", b"\xfd7zXZ": "xz"}
_CURE = "give an OEM, in KVN or XML, or a modified ITC file"

_XML = r"\A\s*+<(?s:.*?)(?<=[<:])"
_OTHER_MESSAGES = {
    "OCM": "an orbit comprehensive message",
    "OPM": "an orbit parameter message",
    "OMM": "a mean-elements message",
    "CDM": "a conjunction message",
    "AEM": "an attitude ephemeris",
    "APM": "an attitude parameter message",
    "TDM": "a tracking data message",
}
# The first pattern that is found gives a reader, or the name of a layout that has none.
_LAYOUTS: dict[str, Callable[[str, str], Ephemeris] | str] = {
    _XML + r"oem[\s/>]": oem_xml.read,
    r"\A\s*+(?:\{|\[\s*+[\[{\"])": "JSON",
    r"^[^\S\n]*+CCSDS_OEM_VERS": oem_kvn.read,
    **{
        rf"^[^\S\n]*+CCSDS_{kind}_VERS|{_XML}{kind}[\s/>]": f"{name} ({kind})"
        for kind, name in _OTHER_MESSAGES.items()
    },
    r"\A\s*+<": "XML without an <oem> element",
    r"^[^\S\n]*+stk\.v\.\d": "an STK ephemeris",
    r"\A#[a-d][PV]\d{4}": "an SP3 orbit",
    r"\AH1 +CPF": "a laser-ranging prediction (CPF)",
    r"^1 [ \w]{5}[UCS ] .*+\n2 ": "a two-line element set",
    r"^[^\S\n]*+(?:\d{13}(?:\.\d*+)?[^\S\n]|ephemeris_start[^\S\n]*+:)": itc.read,
    r"^[^\S\n]*+\d{11}\.\d++[^\S\n]": "an ephemeris with two-digit years, as in NASA's format",
    r"^[^\S\n]*+META_START": oem_kvn.read,
    r"^[^\S\n]*+\"?\d(?:[^\s,;]*+[ \t,;]++){6}[-+\"\d]": "a table of states, with no frame or time system",
}


def read(path: str) -> Ephemeris:
    """Raises UserError, naming the file and line, unless it is a whole ephemeris that can take a burn."""
    with open(path, "rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        return _read(path, data)
    except InputError as error:
        raise UserError(f"{place(path, error.line)}: {error}") from None


def _read(path: str, data: bytes) -> Ephemeris:
    if len(data) > MAX_BYTES:
        raise InputError(f"it is larger than the limit of {MAX_BYTES:,} bytes; give a shorter span")
    for mark, archive in _ARCHIVES.items():
        if data.startswith(mark):
            raise InputError(f"this is a {archive} archive; unpack it first")
    text = decode(data)
    if not text.strip():
        raise InputError("this is not an OEM: the file is empty; export it again")
    for pattern, layout in _LAYOUTS.items():
        if re.search(pattern, text, re.IGNORECASE | re.MULTILINE):
            if isinstance(layout, str):
                raise InputError(f"this is {layout}, which is not read as an ephemeris; {_CURE}")
            return layout(path, text)
    raise InputError(f"this is not an OEM, nor any other known layout; {_CURE}")
