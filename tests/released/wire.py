"""The released ground's end of the link, on the released dictionary. It imports none of the product."""

import binascii
import hmac
import json
import os
import select
import struct
import subprocess
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple

from cobs import cobs

REPORT_ID, COMMAND_ID, UNSEGMENTED, SEQUENCE_MASK = 0x08B5, 0x18B5, 0xC000, 0x3FFF
PUS_C, ACCEPTANCE_AND_COMPLETION, TAG_BYTES = 2, 0b1001, 16
REPORT_HEADER = struct.Struct(">HHHBBBHHq")
COMMAND_HEADER = struct.Struct(">HHHBBBHI")
VERDICTS = ("completed", "failed", "not_accepted")
PATIENCE_S = 30


class Report(NamedTuple):
    name: str
    sequence: int
    time_us: int
    fields: dict


@cache
def dictionary():
    return json.loads((Path(__file__).parent / "fixtures/packets.json").read_text())


def _named(side, service, subtype):
    return next((name for name, p in dictionary()[side].items() if p["type"] == [service, subtype]), None)


def _crc(data):
    return binascii.crc_hqx(data, 0xFFFF)


def _fields(name, payload):
    layout = dictionary()["reports"][name]["fields"]
    kinds = [kind.rpartition(" ") for kind in layout.values()]
    form = struct.Struct(">" + "".join(code for _, _, code in kinds))
    assert len(payload) == form.size, f"the released ground would drop a '{name}' of this length"
    fields = {}
    for field, (kind, _, _), value in zip(layout, kinds, form.unpack(payload), strict=True):
        if kind == "text":
            value = value.rstrip(b"\0").decode()
        elif kind:
            labels = {number: label for label, number in dictionary()["enums"][kind].items()}
            assert value in labels, f"the released ground would drop a '{name}' whose {field} is {value}"
            value = labels[value]
        fields[field] = value
    return fields


def reports_in(stream):
    """Packets of a type or an APID that the release does not know are passed over, as it passes them."""
    reports = []
    for packet in map(cobs.decode, filter(None, stream.split(b"\0"))):
        if int.from_bytes(packet[:2]) != REPORT_ID:
            continue
        _, sequence, length, version, service, subtype, _, _, time_us = REPORT_HEADER.unpack_from(packet)
        if name := _named("reports", service, subtype):
            assert (_crc(packet), length + 7, version >> 4) == (0, len(packet), PUS_C)
            fields = _fields(name, packet[REPORT_HEADER.size : -2])
            reports.append(Report(name, sequence & SEQUENCE_MASK, time_us, fields))
    return reports


def command_name(frame):
    return _named("commands", *COMMAND_HEADER.unpack_from(cobs.decode(frame))[4:6])


def query(name, counter, key):
    """The frame of a command that has no payload."""
    length = COMMAND_HEADER.size + TAG_BYTES + 2 - 7
    flags, kind = PUS_C << 4 | ACCEPTANCE_AND_COMPLETION, dictionary()["commands"][name]["type"]
    packet = COMMAND_HEADER.pack(COMMAND_ID, UNSEGMENTED | counter + 1, length, flags, *kind, 0, counter)
    packet += hmac.digest(key, packet, "sha256")[:TAG_BYTES]
    return cobs.encode(packet + _crc(packet).to_bytes(2))


def answer_to(frame, reports):
    """The reports from a command's acceptance to its verdict, or none if there is no verdict yet."""
    request_id = int.from_bytes(cobs.decode(frame)[:4])
    own = [index for index, report in enumerate(reports) if report.fields.get("request_id") == request_id]
    return reports[own[0] : own[-1] + 1] if own and reports[own[-1]].name in VERDICTS else []


def ask(exchange, frame):
    """`exchange` takes a frame, and gives the bytes that come back up to its verdict."""
    answer = answer_to(frame, reports_in(exchange(frame)))
    assert answer, f"'{command_name(frame)}' got no verdict"
    return answer


def holdings(exchange, key):
    """All that a target tells of what it holds."""

    def fields(answer, name):
        return [report.fields for report in answer if report.name == name]

    (housekeeping,) = fields(ask(exchange, query("report_housekeeping", 0, key)), "housekeeping")
    parameters = ask(exchange, query("report_parameters", housekeeping["counter"] + 1, key))
    events = ask(exchange, query("report_events", housekeeping["counter"] + 2, key))
    identity = ("event", "message_id", "tca_us", "pc_doubtful")
    return {
        **{
            name: housekeeping[name] for name in ("mode", "configured", "counter", "last_burn", "delta_v_m_s")
        },
        "parameters": fields(parameters, "parameters"),
        "burns": fields(events, "burn"),
        "events": [
            {name: event[name] for name in identity} | {"vetoed": event["standing"] == "vetoed"}
            for event in sorted(fields(events, "event"), key=lambda event: event["event"])
        ],
    }


@contextmanager
def running(program, key_file, state_file):
    """A flight program on its standard streams, as an `exchange`."""
    words = [program, "--key", key_file, "--state", state_file, "--thrust", f"{state_file}.thrust"]
    Path(words[-1]).touch()
    unfinished = b""

    def exchange(frame):
        nonlocal unfinished
        process.stdin.write(b"\0" + frame + b"\0")
        stream = b""
        while not answer_to(frame, reports_in(stream)):
            assert select.select([process.stdout], [], [], PATIENCE_S)[0], "the program does not answer"
            data = os.read(process.stdout.fileno(), 1 << 16)
            assert data, "the program ended"
            whole, _, unfinished = (unfinished + data).rpartition(b"\0")
            stream += whole + b"\0"
        return stream

    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        try:
            yield exchange
        finally:
            process.kill()
