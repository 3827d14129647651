"""`--ephemeris` as XML and as modified ITC, and the layouts that are only named."""

import gzip
import random
import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from ground.api.errors import UserError
from ground.examples import __file__ as examples
from ground.export.ephemeris import layouts
from tests.support import messages
from tests.support.ephemerides import (
    COVARIANCE,
    TIMES,
    add,
    arcs_of,
    as_xml,
    in_frame,
    itc,
    oem,
    plain,
    segment,
    truth,
)
from tests.support.public import public_data


@cache
def xml(times=TIMES):
    return as_xml(oem(segment(times, truth(times)), COVARIANCE))


def starlink(times=TIMES):
    return itc(times, truth(times))


def itc_states(text):
    return 1e3 * np.array([line.split()[1:] for line in text.splitlines() if line.startswith("2027")], float)


def read(tmp_path, content):
    (tmp_path / "given").write_bytes(content.encode() if isinstance(content, str) else content)
    return layouts.read(str(tmp_path / "given"))


def values(ephemeris):
    return np.array([row.values for stretch in ephemeris.stretches for row in stretch.rows])


def test_xml_gains_the_burn_and_keeps_everything_else(case):
    made = case(message_id="<A&B>")
    given = xml().replace("OURSAT", "Ørsted").replace("<body>", "<body><!-- kept -->")
    ran = add(made, given)
    assert (ran.code, ran.err) == (0, "")
    assert abs(made.rows()[1] - truth(TIMES, arcs_of(made.plan))).max() < 0.1
    assert "Message <A&B>:" in " ".join(made.read().header.comment)

    def rest(text):
        return re.sub(r"(?s)<header>.*</CREATION_DATE>|(?<=>)[-\d.eE]+(?=</[XYZ])", "", text)

    assert rest(made.out.read_text(encoding="utf-8")) == rest(given)


def in_metres(text):
    return re.sub(r"<X(?: [^>]*)?>([^<]*)", lambda match: f'<X units="m">{1e3 * float(match[1])!r}', text)


WRITTEN = {
    "on one line": lambda text: re.sub(r">\s+<", "><", text),
    "prefixed": lambda text: re.sub(r"<(/?)(?=\w)", r"<\1n:", text),
    "in an ndm": lambda text: text.replace("<oem", "<ndm><COMMENT>x</COMMENT><oem") + "</ndm>",
    "UTF-16": lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
    "Latin-1": lambda text: text.replace("UTF-8", "ISO-8859-1").replace("OURSAT", "Ørsted").encode("latin-1"),
    "after blank lines, in lower case": lambda text: "\r\n\r\n" + text.lower(),
    "padded values": lambda text: re.sub(r"(<Y(?: [^>]*)?>)([^<]*)", r"\1\n <![CDATA[\2]]> <!-- > -->", text),
    "in metres": in_metres,
}


@pytest.mark.parametrize("way", WRITTEN)
def test_xml_is_read_and_rewritten_as_tools_write_it(tmp_path, way):
    ephemeris = read(tmp_path, WRITTEN[way](xml()))
    np.testing.assert_allclose(values(ephemeris), truth(TIMES), rtol=0, atol=1e-8)
    changes = {row: tuple(np.add(row.values, 7.0)) for row in ephemeris.stretches[0].rows}
    again = read(tmp_path, ephemeris.rewrite(changes, ["A remark."]))
    np.testing.assert_allclose(values(again), truth(TIMES) + 7.0, rtol=0, atol=1e-8)
    assert "A remark." in again.comments


@pytest.mark.parametrize("covariance", [True, False])
def test_itc_gains_the_burn_and_keeps_its_header_and_covariances(case, covariance):
    made, given = case(), starlink() if covariance else itc(TIMES, truth(TIMES), ())
    ran = add(made, given.replace("\n", "\r\n"))
    assert (ran.code, ran.err) == (0, "")
    written = made.out.read_text()
    assert abs(itc_states(written) - truth(TIMES, arcs_of(made.plan))[:, :6]).max() < 0.1
    (created, span, source, *rest), old = written.splitlines(), given.splitlines()
    assert (
        re.fullmatch(r"created:[\d-]{10} [\d:]{8} UTC", created)
        and span == old[1]
        and source.startswith(old[2])
    )
    assert all(
        new == was or new[:18] == was[:18] > "2027005110" for new, was in zip(rest, old[3:], strict=True)
    )


def test_an_itc_files_name_may_give_its_frame(case):
    made, name = case(), "TEME_90001_OURSAT_0051100_Operational__UNCLASSIFIED.txt"
    ran = add(made, itc(TIMES, in_frame("TEME", TIMES, truth(TIMES))), name=name)
    assert ran.code == 0 and re.findall(r"\[(\w+)]", ran.err) == ["ephemeris_frame_by_name"]
    burnt = in_frame("TEME", TIMES, truth(TIMES, arcs_of(made.plan)))
    assert abs(itc_states(made.out.read_text()) - burnt[:, :6]).max() < 0.1
    assert add(made, starlink(), name=name.replace("TEME", "MEME")).err == ""


@pytest.mark.parametrize("content", [xml, starlink])
def test_every_layout_marks_a_shortfall_and_takes_no_burn_twice(case, content):
    made = case("--accel 3.75e-4 --miss 2000 --lead 300", message_id="y" * 150)
    assert add(made, content()).code == 1 and "DOES NOT REACH THE TARGET" in made.out.read_text()
    ran = add(made, made.out.read_bytes())
    assert ran.code == 2 and "already includes a burn" in ran.err


REFUSED = {
    "has a DOCTYPE": lambda: xml().replace("<oem", '<!DOCTYPE oem [<!ENTITY a "b">]><oem'),
    "deeper than the limit": lambda: "<a>" * 70 + "<oem/>",
    "longer than the limit": lambda: xml().replace("OURSAT", "x" * 1_000_000),
    r"line \d+: the XML is malformed .*cut short": lambda: xml()[:-400],
    "mismatched tag.*mend it": lambda: xml().replace("</Y>", "</Z>", 1),
    "lacks <Y_DDOT>": lambda: re.sub("<Y_DDOT.*", "", xml(), count=1),
    "lacks <CZ_X>": lambda: re.sub("<CZ_X.*", "", xml()),
    "<X> is given twice": lambda: xml().replace("</X>", "</X><X>1</X>", 1),
    "<state> does not belong in <data>": lambda: xml().replace("stateVector", "state", 2),
    "<b> does not belong in <X>": lambda: xml().replace("</X>", "<b/>5</X>", 1),
    "cannot be converted to km": lambda: in_metres(xml()).replace('"m"', '"km/s"'),
    "is not a number": lambda: xml().replace("</X>", " m</X>", 1),
    "a second <oem>": lambda: "<ndm>" + 2 * xml().partition("?>")[2] + "</ndm>",
    "no <metadata>": lambda: re.sub("(?s)<metadata>.*</metadata>", "", xml()),
    "needs a <header> and a <segment>": lambda: "<oem/>",
    "CENTER_NAME 'MOON'": lambda: xml().replace("EARTH", "MOON").replace("EME2000", "ICRF"),
    "line 241: the rows end 120 s before ephemeris_stop": lambda: starlink().partition("2027005130000")[0],
    "line 245: this state has 14 covariance terms": lambda: starlink().rsplit("\n", 2)[0],
    "line 248: the last row stops early": lambda: starlink()[:-2],
    "line 5: expected an epoch and 6": lambda: starlink().replace(".000 ", ".000 1 ", 1),
    "line 3: .*axes, not 'ephemeris_source:blend'": lambda: starlink().replace("UVW\n", ""),
    "has no states": lambda: starlink().partition("UVW")[0],
    r"comprehensive message \(OCM\)": lambda: "CCSDS_OCM_VERS = 3.0\nMETA_START\n",
    r"parameter message \(OPM\)": lambda: "<?xml version='1.0'?>\n<ndm><n:opm id='x'/></ndm>",
    r"conjunction message \(CDM\)": messages.kvn_message,
    "XML without an <oem>": lambda: "<html></html>",
    "STK": lambda: "stk.v.12.0\nBEGIN Ephemeris\n",
    "SP3": lambda: "#dV2027  1  5  0  0  0.00000000\n",
    "CPF": lambda: "H1 CPF  2  ABC 2027 01 05\n",
    "two-line element set": lambda: "OURSAT\n1 90001U 26001A   27005.5\n2 90001  97.4\n",
    "JSON": lambda: '[{"CCSDS_OEM_VERS": "2.0"}]',
    "NASA's format": lambda: "27005110000.000 7000 0 0 0 7.5 0\n",
    "a table of states": lambda: "time,x,y,z,vx,vy,vz\n2027-01-05T11:00:00,7000,0,0,0,7.5,0\n",
    "the file is empty": lambda: "\n",
    "nor any other known layout": lambda: "Dear operator,\n",
    "gzip archive": lambda: gzip.compress(plain().encode()),
    "must begin with CCSDS_OEM_VERS": lambda: plain().partition("\n")[2],
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_cannot_be_read_is_named(tmp_path, cause):
    with pytest.raises(UserError, match=f"given[,:] .*{cause}"):
        read(tmp_path, REFUSED[cause]())


@pytest.mark.parametrize("content", [plain, xml, starlink])
def test_a_damaged_file_is_refused_or_can_be_written_again(tmp_path, content):
    text, chance, refused = content(TIMES[28:33]), random.Random(1), 0
    for _ in range(300):
        start = chance.randrange(len(text))
        put = chance.choice(
            ["", "\n", " ", "<", "/>", "=", "9", "é", "\0", text[chance.randrange(len(text)) :][:60]]
        )
        try:
            ephemeris = read(tmp_path, text[:start] + put + text[start + chance.choice([0, 1, 30]) :])
        except UserError:
            refused += 1
            continue
        same = {row: row.values for stretch in ephemeris.stretches for row in stretch.rows}
        again = read(tmp_path, ephemeris.rewrite(same, ["A remark."]))
        np.testing.assert_allclose(values(again), values(ephemeris), rtol=0, atol=1e-6)
    assert 0 < refused < 300


@pytest.mark.parametrize("name", ["icrf.oem", "teme.oem", "xml.xml", "itc.txt"])
def test_the_field_files_gain_the_same_displacement(cli, tmp_path, name):
    def displacements(given):
        message, out = Path(examples).parent / "messages" / "dodge-2.cdm", tmp_path / "out"
        ran = cli(
            "export", message, "--accel", 3.75e-4, "--format", "oem", "--ephemeris", given, "--out", out
        )
        assert ran.code == 0 and out.read_text()[:8] == given.read_text()[:8]
        old, new = (layouts.read(str(path)).stretches[0].rows for path in (given, out))
        return np.array([np.subtract(b.inertial(), a.inertial()) for a, b in zip(old, new, strict=True)])

    expected = displacements(public_data() / "field" / "ephemeris.oem")
    found = displacements(public_data() / "field" / f"ephemeris-{name}")
    assert abs(expected).max() > 100 and abs(found - expected).max() < 1e-3
