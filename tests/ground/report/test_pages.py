import re
from html.parser import HTMLParser

import numpy as np
import pytest

import ground
from ground.examples import EXAMPLE_SETTINGS, EXAMPLES
from ground.planning.path import burn_path, contour
from tests.support import families, orbits, scenes
from tests.support.messages import PRIMARY, SECONDARY, kvn_message, table, table_row

ACCEL = ("--accel", 3.75e-4)
HOSTILE = '<script>alert(1)</script><img src=//x> {{ 7*7 }} $\\frac$ "&'


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.words = [], [], []
        self.source = path.read_text(encoding="utf-8")
        self.feed(self.source[self.source.index("<body>") :])
        self.text = " ".join(" ".join(self.words).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name.endswith(("href", "src"))]

    def handle_data(self, data):
        self.words.append(data)


@pytest.fixture
def report(cli, tmp_path):
    def run(*words):
        ran = cli("report", *words, "--out", tmp_path / "page.html")
        return ran.code, Page(tmp_path / "page.html")

    return run


def test_the_top_of_the_page_has_the_decision_and_its_figures(cli, report):
    words = (
        EXAMPLES / "dodge-2.cdm",
        EXAMPLES / "dodge-1.cdm",
        "--config",
        EXAMPLE_SETTINGS,
        "--no-thrust",
        "400/250",
    )
    (code, page), plan = report(*words), cli("plan", *words, "--json").objects[0]
    top = page.text[: page.text.index("The B-plane")]
    assert (code, top[:4]) == (0, "BURN")
    assert f"Latest start {plan['start'][:19].replace('T', ' ')} UTC" in top
    assert (
        f"Time left to command it {plan['wait_s'] // 3600:.0f} h {plan['wait_s'] % 3600 // 60:.0f} min" in top
    )
    assert f"{1e3 * plan['delta_v_m_s']:.1f} mm/s" in top
    assert f"{plan['before']['pc']:.2e} → {plan['verified']['pc']:.2e}" in top
    assert page.tags.count("svg") == 5
    assert all(
        word in page.text
        for word in ("forbidden", "The cost of waiting", "How the risk moved", "How the start moved")
    )


def test_it_needs_no_network_and_repeats(report):
    _, page = report(EXAMPLES / "dodge-2.cdm", *ACCEL)
    assert page.links
    assert all(link.startswith("#") for link in page.links)
    assert not re.search(r"https?:|@import|url\((?!#)", page.source)
    assert report(EXAMPLES / "dodge-2.cdm", *ACCEL)[1].source == page.source


def test_names_stay_text(cli, report, tmp_path):
    (tmp_path / "a.cdm").write_text(kvn_message(message_id=HOSTILE, names=(HOSTILE, HOSTILE)))
    cli("replay", tmp_path / "a.cdm", *ACCEL, "--out", tmp_path / "replay.html")
    for page in (report(tmp_path / "a.cdm", *ACCEL)[1], Page(tmp_path / "replay.html")):
        assert HOSTILE in page.text
        assert not {"script", "img"} & set(page.tags)


def test_many_events_come_in_order_of_urgency(report, tmp_path):
    far = (PRIMARY[0] + 9000, *SECONDARY[1:])
    folder = tmp_path / "in"
    folder.mkdir()
    for name, changes in {
        "QUIET": {"secondary": far},
        "LATER": {"tca": "2027-01-05T15:00:00"},
        "SOONER": {},
        "LATE": {"created": "2027-01-05T11:59:00"},
    }.items():
        (folder / name).write_text(
            kvn_message(message_id=name, designators=("1", name), names=("SAT", "X"), **changes)
        )
    (folder / "torn").write_text(kvn_message(message_id="TORN")[:700])
    code, page = report(folder, *ACCEL)
    listing = re.sub(r"endangers \w+", "", page.text[page.text.index("All events") :])
    assert re.findall(r"LATER|LATE|SOONER|QUIET|TORN", listing)[:5] == [
        "LATE",
        "SOONER",
        "LATER",
        "TORN",
        "QUIET",
    ]
    assert code == 2
    assert re.search("TOO LATE.*1 input was rejected.*All events", page.text)


def test_an_alert_that_cleared_needs_no_burn(report):
    code, page = report(EXAMPLES / "clears-2.cdm", EXAMPLES / "clears-1.cdm", *ACCEL)
    assert (code, page.text[:14]) == (0, "NO BURN NEEDED")


@pytest.mark.parametrize(
    "flags",
    [
        ("--miss", 900),
        ("--miss", 300, "--pc", 1e-9),
        ("--method", "fuel", "--lead", 20_000),
        ("--lead", 100),
        ("--pc-model", "chan"),
    ],
    ids=str,
)
def test_a_table_row_is_drawn_for_any_kind_of_plan(report, tmp_path, flags):
    (tmp_path / "t.csv").write_text(table([table_row()]))
    assert report(tmp_path / "t.csv", *ACCEL, *flags)[1].tags.count("svg") >= 2


def test_a_message_without_covariance_or_radius_is_drawn_for_a_miss_target(report, tmp_path):
    (tmp_path / "a.cdm").write_text(kvn_message(primary_covariance=(0,) * 21, hbr_m=None))
    _, page = report(tmp_path / "a.cdm", *ACCEL, "--miss", 500)
    assert "Warning." in page.text[: page.text.index("Latest start")]
    assert page.tags.count("svg") == 3


def test_an_input_is_never_overwritten(cli, tmp_path):
    (tmp_path / "a.cdm").write_text(kvn_message())
    assert cli("report", tmp_path / "a.cdm", *ACCEL, "--out", tmp_path / "a.cdm").code == 2
    assert (tmp_path / "a.cdm").read_text() == kvn_message()


def test_the_replay_page_tells_the_terminals_story(cli, tmp_path):
    ran = cli("replay", EXAMPLES, "--config", EXAMPLE_SETTINGS, "--out", tmp_path / "r.html")
    text = Page(tmp_path / "r.html").text
    assert text.startswith(ran.out.splitlines()[-1])
    assert all(line[21:] in text for line in ran.out.splitlines() if line.startswith("  "))


def test_the_drawn_path_and_contour_are_where_the_oracle_puts_them():
    conjunction, settings = (
        orbits.crossing(orbits.ORBITS["low"]),
        ground.Settings(accel=3.75e-4, attitude="fixed"),
    )
    plan = ground.plan(scenes.as_product(conjunction), settings)
    ((_, _, direction),) = plan.segments
    for lead_s, predicted, flown in burn_path(plan, settings)[1::6]:
        expected = orbits.encounter(conjunction, [(-lead_s, 0, direction)], 3.75e-4, j2=True)
        assert (np.hypot(*flown.b_plane_m), predicted.miss_m) == pytest.approx(
            (expected.miss, expected.miss), abs=0.01
        )
    for point in contour(plan, 1e-6)[::9]:
        assert orbits.disc_probability(point, plan.sigmas_m, plan.hbr_m) == pytest.approx(1e-6, rel=1e-5)


def risky_twin_of_the_all_clear(path, created_line):
    text = re.sub(r"CREATION_DATE.*", created_line, (EXAMPLES / "clears-1.cdm").read_text())
    path.write_text(text)
    return [path, EXAMPLES / "clears-2.cdm"]


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_messages_with_one_date_the_riskier_decides(cli, report, tmp_path, order):
    paths = risky_twin_of_the_all_clear(tmp_path / "a.cdm", "CREATION_DATE = 2027-01-04T20:00:00")[::order]
    assert report(*paths, *ACCEL)[1].text.startswith("BURN")
    (event,) = cli("replay", *paths, *ACCEL, "--json").objects[0]["events"]
    assert event["outcome"] == "avoided" and event["flown"]["pc"] == pytest.approx(1e-6, rel=0.01)


def test_an_undated_risk_is_not_hidden_by_a_dated_all_clear(cli, report, tmp_path):
    paths = risky_twin_of_the_all_clear(tmp_path / "a.cdm", "")
    assert "2 events: 1 burn 1 no burn BURN" in report(*paths, *ACCEL)[1].text
    (event,) = cli("replay", *paths, *ACCEL, "--json").objects[0]["events"]
    assert [warning["code"] for warning in event["warnings"]] == ["order_unknown"]


def test_a_past_event_does_not_bury_a_live_one(report):
    paths = EXAMPLES / "clears-1.cdm", EXAMPLES / "dodge-2.cdm"
    code, page = report(*paths, *ACCEL, "--now", "2027-01-05T10:00:00")
    assert code == 1 and "2 events: 1 burn 1 passed BURN" in page.text
    assert "the time of closest approach has passed" in page.text


@pytest.mark.parametrize(
    ("which", "flags", "drawn", "left_out"),
    [
        (
            ("formation", 1),
            (),
            ["The collision rate", "thrust", "with it", "The cost of waiting"],
            "The B-plane",
        ),
        (("geostationary", 0), (), ["The collision rate", "Its peak, close up"], "The B-plane"),
        (("geostationary", 9), (), ["NO BURN NEEDED", "The collision rate"], "with it"),
        (("formation", 1), ("--miss", 300), ["The collision rate", "The distance"], "The B-plane"),
        (("bent", 3), (), ["What the burn buys", "on curved orbits, which decided"], "The B-plane"),
        (("bent", 3), ("--pc", 1e-6, "--miss", 100), ["The B-plane", "No limit of Pc is drawn"], "Pc >"),
        (("bent", 3), ("--pc-model", "exact"), ["DOUBTFUL", "The B-plane"], "What the burn buys"),
    ],
)
def test_the_charts_are_those_of_the_model_that_decided(report, tmp_path, which, flags, drawn, left_out):
    code, page = report(families.write(families.case(*which), tmp_path), *ACCEL, *flags)
    assert code == 0
    assert [words for words in drawn if words not in page.text] == []
    assert left_out not in page.text


def test_a_slow_encounter_without_a_radius_is_drawn_by_its_distance(report, tmp_path):
    (tmp_path / "a.cdm").write_text(families.message(families.case("formation", 1), hbr_m=None))
    code, page = report(tmp_path / "a.cdm", *ACCEL, "--miss", 300)
    assert (code, "The distance" in page.text, "The collision rate" in page.text) == (0, True, False)
