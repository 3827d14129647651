import json
from dataclasses import replace

import pytest

from ground.api.conjunction import Conjunction, Rejected
from tests.support.messages import flat_record, kvn_message, with_line, xml_message
from tests.support.providers import LAYOUTS, flat_xml, nested

CLEAN = kvn_message()
RECORD = flat_record(CLEAN)


def placeless(results):
    return [replace(result, source="") if isinstance(result, Conjunction) else result for result in results]


@pytest.mark.parametrize("count", [1, 3])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_what_kvn_does(read_all, layout, count):
    messages = [kvn_message(message_id=f"M{n}", hbr_m=10.0 + n) for n in range(count)]
    results = read_all(LAYOUTS[layout](*messages))
    assert placeless(results) == placeless(read_all("".join(messages)))
    assert len({result.source for result in results}) == count


@pytest.mark.parametrize("keyword", ["TCA", "Y_DOT"])
@pytest.mark.parametrize("layout", sorted(LAYOUTS.keys() - {"csv", "bare xml", "xml without rows"}))
def test_an_incomplete_message_is_refused_and_the_others_go_on(read_all, layout, keyword):
    bad = with_line(
        kvn_message(message_id="BAD"), keyword, "TCA =" if "xml" in layout and keyword == "TCA" else None
    )
    first, second, third = read_all(LAYOUTS[layout](CLEAN, bad, CLEAN))
    assert (type(first), second.id, type(third)) == (Conjunction, "BAD", Conjunction)
    assert keyword in second.reason


@pytest.mark.parametrize("layout", ["kvn in json", "records by id", "nested in an envelope", "xml rows"])
def test_an_envelope_may_be_longer_than_a_message(read_all, layout):
    results = read_all(LAYOUTS[layout](*[kvn_message(names=("x" * 30_000, "B"))] * 40))
    assert [type(result) for result in results] == [Conjunction] * 40


@pytest.mark.parametrize("count", [1, 2])
@pytest.mark.parametrize("at", [0, 1])
def test_an_item_that_lacks_its_message_is_reported(read_all, count, at):
    items = [{"id": "a", "file": CLEAN}] * count
    items.insert(at, {"id": "b", "file": None})
    kinds = [type(result) for result in read_all(json.dumps({"result": items}))]
    assert (kinds.count(Conjunction), kinds.count(Rejected)) == (count, 1)


@pytest.mark.parametrize("count", [1, 2])
@pytest.mark.parametrize("message", [CLEAN, RECORD, nested(CLEAN)], ids=["text", "flat", "nested"])
def test_an_envelopes_time_system_holds_for_its_messages(read_all, message, count):
    results = read_all(json.dumps({"data": [message] * count, "timeSystem": "GPS"}))
    assert ["TIME_SYSTEM is 'GPS'" in result.reason for result in results] == [True] * count


def test_so_does_that_of_an_xml_wrapper(read_one):
    assert "'GPS'" in read_one(f"<r><timeSystem>GPS</timeSystem>{xml_message(CLEAN)}</r>").reason


def test_a_record_that_also_carries_its_text_is_one_message(read_one):
    assert read_one(json.dumps({"raw": CLEAN, **RECORD, "previous": {"TCA": "2020-01-01"}})).hbr_m == 20


def wrapped(value, levels):
    for _ in range(levels):
        value = {"a": value}
    return json.dumps(value)


REFUSED = [
    ("holds no messages", '{"tracssCdms": []}'),
    ("holds no messages", '{"data": {"items": [], "total": 0}, "error": null}'),
    ("holds no messages", "<tracssCdms></tracssCdms>"),
    ("error reply ('401 No')", '{"error": {"code": 401, "text": "No"}, "data": []}'),
    ("in 'file', line 17: object 1's X", json.dumps({"file": with_line(CLEAN, "X", "X = far")})),
    ("cut short", json.dumps({"file": CLEAN[: CLEAN.rindex("CNDOT_R ")]})),
    ("cut short", json.dumps({"file": CLEAN[:-14]})),
    ("not a number", json.dumps({"file": xml_message(CLEAN).replace("7078.0", "\ud800")})),
    ("DOCTYPE", json.dumps({"file": "<!DOCTYPE cdm>" + xml_message(CLEAN)})),
    ("limit of 10,000 lines", json.dumps({"file": CLEAN + "COMMENT\n" * 10_000})),
    ("limit of 65,536 characters", json.dumps({"file": CLEAN.replace("OURSAT", "x" * 70_000)})),
    ("limit of 1,000,000 characters", json.dumps({"file": CLEAN + " " * 1_000_000})),
    ("limit of 64 levels", wrapped(wrapped(RECORD, 40), 40)),
    ("limit of 64 levels", wrapped(xml_message(CLEAN), 62)),
    ("repeated", flat_xml(CLEAN) + flat_xml(kvn_message(message_id="B", hbr_m=None))),
    ("base64", '{"file": "Q0NTRFNfQ0RNX1ZFUlMgPSAxLjA="}'),
    ("Unified Data Library", '[{"tca": "2027-01-05T12:00:00Z", "stateVector1": {"xpos": 1, "xvel": 2}}]'),
    ("values in attributes", '<rows><row TCA="2027" SAT1_X="1"/></rows>'),
    ("keys in attributes", '<rows><row><field name="SAT1_X">1</field></row></rows>'),
    ("Python dictionary", str(RECORD)),
    ("YAML", "".join(f"{key}: {text}\n" for key, text in RECORD.items())),
    ("Kelvins", "event_id,time_to_tca,risk\n1,2,3\n"),
    ("SOCRATES", "NORAD_CAT_ID_1,TCA,TCA_RANGE\n1,2,3\n"),
]


@pytest.mark.parametrize(("cause", "text"), REFUSED, ids=[cause for cause, _ in REFUSED])
def test_what_is_not_read_is_named(read_one, cause, text):
    assert cause in read_one(text).reason
