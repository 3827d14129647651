import re

import pytest

from tests.support.messages import flat_record, kvn_message, xml_message

CDM = xml_message(kvn_message())
DECLARATION = '<?xml version="1.0" encoding="{}"?>\n'
RADIUS = "<COMMENT>HBR = 20.0 [m]</COMMENT>"
FLAT = "".join(f"<{key}>{text}</{key}>" for key, text in flat_record(kvn_message()).items())
SAME = {
    "default namespace": CDM.replace("<cdm ", '<cdm xmlns="urn:ccsds" '),
    "prefix": '<n:ndm xmlns:n="urn:ccsds">' + re.sub(r"<(/?)", r"<\1n:", CDM) + "</n:ndm>",
    "lower case": re.sub(r"</?\w+", lambda tag: tag[0].lower(), CDM).replace("units=", "UNITS="),
    "cdata": CDM.replace(">7078.0<", "><![CDATA[7078.0]]><").replace("SATCAT", "<![CDATA[</cdm>]]>"),
    "comments": "<!-- <cdm> -->" + CDM.replace(">7078.0<", ">\n 70<!-- </cdm> -->78.0 <"),
    "comment of two lines": CDM.replace("<COMMENT>", "<COMMENT>Note\nTCA = soon\n"),
    "envelope": f"<reply><ok/><cdm>{DECLARATION.format('UTF-8')}{CDM}</cdm></reply>",
    "mail": f"From: <desk@example.org>\n\n{CDM}",
    "wrong declaration": "\n" + DECLARATION.format("UTF-16") + CDM,
    "no character set": DECLARATION.format("rot13") + CDM,
    "flat keys": f"<xml><item>{FLAT}</item></xml>",
}


@pytest.mark.parametrize("name", SAME)
def test_other_ways_to_write_it_read_the_same(read_one, name):
    read, clean = read_one(SAME[name]), read_one(CDM)
    assert (read.id, read.primary, read.secondary, read.hbr_m) == (
        clean.id,
        clean.primary,
        clean.secondary,
        20,
    )


@pytest.mark.parametrize(("encoding", "name"), [("windows-1251", "Космос"), ("Shift_JIS", "ひまわり")])
def test_a_declared_encoding_is_used(read_one, encoding, name):
    text = DECLARATION.format(encoding) + CDM.replace("OURSAT", name)
    assert read_one(text.encode(encoding)).primary.name == name


def test_a_comment_before_object_belongs_to_its_segment(read_one):
    assert read_one(CDM.replace(RADIUS, "").replace("<metadata>", f"<metadata>{RADIUS}")).hbr_m == 40


def test_documents_may_follow_one_another_even_a_cut_one(read_all):
    document = DECLARATION.format("UTF-8") + CDM
    results = read_all(document + document[:900] + document)
    assert [hasattr(read, "reason") for read in results] == [False, True, False]


def test_an_error_gives_its_line_in_the_file(read_all):
    text = CDM + CDM.replace("7078.13</X>", "7078.13</Y>") + CDM
    _, bad, good = read_all(text)
    line = text[: text.index("7078.13</Y>")].count("\n") + 1
    assert bad.reason.startswith(f"a.cdm, line {line}: the XML is malformed (mismatched tag)")
    assert (bad.id, good.hbr_m) == ("TEST-1", 20)


REFUSED = {
    "DOCTYPE": '<!DOCTYPE cdm [<!ENTITY name "OURSAT">]>' + CDM.replace("OURSAT", "&name;"),
    "undefined entity": CDM.replace("OURSAT", "&name;"),
    "X is repeated": CDM.replace("<data>", "<data><X>1</X>"),
    "holds other elements": CDM.replace(">7078.0<", ">70<b/>78.0<"),
    "has no <OBJECT>": CDM.replace("<OBJECT>OBJECT2</OBJECT>", ""),
    "versions 1 and 2": CDM.replace('version="1.0"', 'version="3.0"'),
    "limit of 64 levels": CDM.replace("<body>", "<body>" + "<a>" * 100_000),
    "deeper than the limit": "<a>" * 100_000,
    "limit of 1,000,000 characters": CDM.replace("OURSAT", "x" * 3_000_000),
    "no <cdm> element": "<ndm></ndm>",
    "a CCSDS OEM": '<oem id="CCSDS_OEM_VERS" version="2.0"/>',
    "web page": "<!DOCTYPE html><html><body>Log in</body></html>",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_bad_xml_is_rejected_with_its_cause(read_one, cause):
    assert cause in read_one(REFUSED[cause]).reason
