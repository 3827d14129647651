"""A message from `messages.kvn_message` in the layouts of providers and libraries."""

import json
from xml.sax.saxutils import escape

from tests.support.messages import SYNTAXES, _fields, flat_record, xml_message


def nested(kvn: str) -> dict:
    """Lower-case branches, numbers as numbers, and the covariance as a list of pairs."""
    tree: dict = {"header": {}, "relative_metadata": {}}
    for number, keyword, text, _ in _fields(kvn):
        if number:
            body = tree.setdefault(f"object{number}", {"metadata": {}, "state_vector": {}, "covariance": []})
            part = body["state_vector" if keyword[0] in "XYZ" else "metadata"]
        else:
            part = tree["relative_metadata" if keyword in ("TCA", "MISS_DISTANCE") else "header"]
        if keyword == "COMMENT":
            part.setdefault("comments", []).append(text)
        elif keyword.startswith(("CR", "CT", "CN")) and number:
            body["covariance"].append([keyword, float(text)])
        else:
            part[keyword.lower()] = float(text) if keyword[0] in "XYZ" else text
    return tree


def segments(kvn: str) -> dict:
    """The XML's structure as JSON, in camel case, with each unit beside its value."""
    parts: list[dict] = [{}, {}, {}]
    for number, keyword, text, unit in _fields(kvn):
        first, *rest = keyword.lower().split("_")
        value = {"value": text, "units": unit} if unit else text
        parts[number][first + "".join(word.title() for word in rest)] = value
    header = {key: parts[0].pop(key) for key in ("messageId", "creationDate", "originator")}
    return {"cdm": {"header": header, "body": {"relative": parts[0], "segment": parts[1:]}}}


def flat_xml(kvn: str) -> str:
    """Flat keys as elements, a line each, with nothing around them."""
    return "".join(f"<{key}>{escape(text)}</{key}>\n" for key, text in flat_record(kvn).items())


def _json(make):
    return lambda *messages: json.dumps(make(messages), indent=1)


def _rows(name):
    return lambda *ms: (
        "<all>\n"
        + "".join(f"<{name.format(n)}>\n{flat_xml(m)}</{name.format(n)}>\n" for n, m in enumerate(ms))
        + "</all>\n"
    )


LAYOUTS = SYNTAXES | {
    "kvn in json": _json(lambda ms: {"result": [{"id": 7, "file": m} for m in ms], "token": "t"}),
    "xml in json": _json(lambda ms: {"a": {"b": [{"payload": xml_message(m)} for m in ms]}}),
    "json in json": _json(lambda ms: [{"Body": json.dumps(flat_record(m))} for m in ms]),
    "list of texts": _json(list),
    "texts by id": _json(lambda ms: {f"id{n}": m.replace("\n", "\r\n") for n, m in enumerate(ms)}),
    "records by id": _json(lambda ms: {"n": 2, "data": {f"id{n}": flat_record(m) for n, m in enumerate(ms)}}),
    "an envelope each": _json(lambda ms: [{"message_id": "queue", "cdm": flat_record(m)} for m in ms]),
    "deep envelope": _json(lambda ms: {"links": [{"a": 1}], "page": [{"cdms": list(map(flat_record, ms))}]}),
    "nested": _json(lambda ms: list(map(nested, ms))),
    "nested in an envelope": _json(lambda ms: {"error": None, "data": list(map(nested, ms))}),
    "segments": _json(lambda ms: list(map(segments, ms))),
    "xml rows": _rows("tracssCdm"),
    "numbered xml rows": _rows("row{}"),
    "xml rows named cdm": _rows("cdm"),
    "bare xml": lambda *ms: "".join(map(flat_xml, ms)),
    "xml without rows": lambda *ms: f"<all>\n{''.join(map(flat_xml, ms))}</all>\n",
    "xml under another name": lambda *ms: SYNTAXES["xml"](*ms).replace("cdm", "message"),
    "xml in xml": lambda *ms: f"<r>{''.join(f'<text>{escape(xml_message(m))}</text>' for m in ms)}</r>",
    "xml in cdata": lambda *ms: f"<r>{''.join(f'<t><![CDATA[{xml_message(m)}]]></t>' for m in ms)}</r>",
}
"""For each layout, what writes messages as one file."""
