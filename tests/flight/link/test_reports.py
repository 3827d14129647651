"""Independent readers agree with the ground's codec on what the compiled application sends."""

import io
from collections import Counter

import pytest
import space_packet_parser
from cobs import cobs
from space_packet_parser.xtce.validation import validate_xtce
from spacepackets.ecss import PusTm
from spacepackets.ecss.pus_1_verification import ManagedParamsVerification, Service1Tm
from spacepackets.ecss.tm import ManagedParams

from flight.link.dictionary import REPORTS
from ground.kernel.codec import decode_report
from ground.kernel.dictionary import field_values
from tests.support.process import ROOT

XTCE = ROOT / "docs/backsweep.xtce.xml"
LAYOUTS = {layout.name: layout for layout in REPORTS}


def test_the_session_draws_every_kind_of_report(downlink):
    assert {decode_report(frame).name for frame in downlink} == set(LAYOUTS)


def test_spacepackets_reads_every_header_and_packs_the_same_bytes(downlink):
    counts = Counter()
    for frame in downlink:
        data, name = cobs.decode(frame), decode_report(frame).name
        packet = PusTm.unpack(data, 8)
        apid = 0xB7 if name == "seal" else 0xB6 if packet.message_subtype >= 120 else 0xB5
        assert (packet.apid, packet.seq_count, packet.packet_len) == (apid, counts[apid], len(data))
        counts[apid] += 1
        assert packet.pus_tm_sec_header.message_counter == counts[name]
        assert packet.pack() == data
        counts[name] += 1


def test_spacepackets_reads_the_verification_reports(downlink):
    subtypes = set()
    for frame in downlink:
        ours = decode_report(frame)
        if LAYOUTS[ours.name].packet.service != 1:
            continue
        theirs = Service1Tm.unpack(
            cobs.decode(frame), ManagedParams(8), ManagedParamsVerification(bytes_err_code=4)
        )
        subtypes.add(theirs.message_subtype)
        assert theirs.tc_req_id.as_u32() == ours.payload.request_id
        if ours.name in ("failed", "not_accepted"):
            assert theirs.error_code.val == ours.payload.refusal != 0
    assert subtypes == {1, 2, 7, 8}


def test_the_xtce_is_valid_by_the_bundled_schema():
    result = validate_xtce(XTCE, print_results=False, allow_schema_download=False)
    assert result.valid and not result.errors


@pytest.mark.filterwarnings("error")
def test_the_xtce_decodes_every_report_to_the_same_values(downlink):
    definition = space_packet_parser.load_xtce(XTCE)
    stream = io.BytesIO(b"".join(map(cobs.decode, downlink)))
    for frame, data in zip(downlink, space_packet_parser.ccsds_generator(stream), strict=True):
        ours, theirs = decode_report(frame), definition.parse_bytes(data)
        assert (theirs["TIME_US"], theirs["SRC_SEQ_CTR"]) == (ours.time.tai_us, ours.sequence)
        assert theirs[f"{ours.name}_crc"] == int.from_bytes(data[-2:])
        for field, value in zip(LAYOUTS[ours.name].fields, field_values(ours.payload).values(), strict=True):
            read = theirs[f"{ours.name}_{field.name}"]
            if isinstance(read, str):
                read = read.rstrip("\0") if field.kind == "text" else read.lower()
            assert (read.hex() if isinstance(read, bytes) else read) == value, (ours.name, field.name)


@pytest.mark.parametrize(("form", "name"), [("xtce", "backsweep.xtce.xml"), ("markdown", "packets.md")])
def test_the_generated_files_are_up_to_date(cli, form, name):
    cure = f"run: backsweep dictionary --format {form} > docs/{name}"
    assert cli("dictionary", "--format", form).out == (ROOT / "docs" / name).read_text("utf-8"), cure
