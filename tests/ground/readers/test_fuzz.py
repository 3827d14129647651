"""A seeded mutator: no traceback, no hang, and no changed answer without a changed value.

BACKSWEEP_MUTATIONS lengthens the search.
"""

import json
import os
import random
import re
import time
from dataclasses import replace

import pytest

from ground.api.conjunction import Conjunction, Rejected
from ground.readers import cdm, kvn, kvn_plain
from ground.readers.fields import Message
from ground.readers.formats import read_blocks
from tests.support.messages import kvn_message
from tests.support.providers import LAYOUTS
from tests.support.public import public_data

ROUNDS = int(os.environ.get("BACKSWEEP_MUTATIONS", "100"))
LIMIT_S = 2.0  # Of processor time: a thousand times the usual.

MESSAGES = [
    kvn_message(
        message_id=name,
        tca=f"2027-01-05T12:00:0{n}.250",
        hbr_m=None,
        object_lines=([f"HBR = {n}5"], [f"HBR = {n}"]),
    )
    for n, name in enumerate(("FIRST", "SECOND"), 1)
]
MARKS = [
    *'<>{}[]",:=&\\\n\0 ',
    "</cdm>",
    "<cdm>",
    "<a>",
    "<!--",
    "<![CDATA[",
    "\\ud800",
    "null",
    "COMMENT ",
    '"a":',
]
# A value, with any unit after it. Whatever is put within or beside one changes it.
VALUE = re.compile(r"(?<![A-Za-z_\d])-?\d[-\d.eT:]*(?: \[[^\]]*\])?")


def results(text):
    began = time.process_time()
    found = list(read_blocks([text.encode()], "a.cdm"))
    assert time.process_time() - began < LIMIT_S
    assert found
    assert all("a.cdm" in result.reason for result in found if isinstance(result, Rejected))
    return found


def answer(result):
    bodies = result.primary, result.secondary
    return result.tca, *((b.position_m, b.velocity_m_s, b.covariance_rtn) for b in bodies)


def damaged(text, generator):
    """The text with its structure damaged, and each value that is left as it was."""
    pieces = re.split(r"(?<=\n)|(?<=\\n)", text)
    at = generator.randrange(len(pieces))
    match generator.randrange(5):
        case 0:
            del pieces[at : at + generator.choice((1, 1, 3))]
        case 1:
            pieces.insert(at, pieces[at])
        case 2:
            pieces[at : at + 2] = reversed(pieces[at : at + 2])
        case kind:
            touched = {
                index for match in VALUE.finditer(text) for index in range(match.start(), match.end() + 1)
            }
            while (at := generator.randrange(len(text))) in touched:
                pass
            return text[:at] + (generator.choice(MARKS) + text[at:] if kind == 3 else "")
    return "".join(pieces)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_damage_leaves_an_answer_as_it_was_or_refuses_it(layout):
    text, generator = LAYOUTS[layout](*MESSAGES), random.Random(layout)
    radii_m = {answer(result): result.hbr_m for result in results(text)}
    for _ in range(ROUNDS // 2):
        mutant = damaged(text, generator)
        for result in results(mutant):
            if isinstance(result, Conjunction):
                assert answer(result) in radii_m, mutant
                assert result.hbr_m in (radii_m[answer(result)], None), mutant


def shuffled(value, generator):
    """The same JSON values in another order and case, among others that mean nothing."""
    if isinstance(value, list):
        return [shuffled(item, generator) for item in value]
    if not isinstance(value, dict) or "units" in value:
        return value
    case = generator.choice((str, str.upper))
    pairs = [(case(key), shuffled(item, generator)) for key, item in value.items()]
    pairs.append(("note", generator.choice((None, True, 1.5, "}]", [], [{"a": [1]}], {"b": "TCA"}))))
    generator.shuffle(pairs)
    return dict(pairs)


@pytest.mark.parametrize("layout", [name for name, write in LAYOUTS.items() if write(*MESSAGES)[0] in "[{"])
def test_order_case_and_wrapping_change_nothing(layout):
    text, generator = LAYOUTS[layout](*MESSAGES), random.Random(layout)
    expected = {replace(result, source="") for result in results(text)}
    for _ in range(ROUNDS // 10):
        value = shuffled(json.loads(text), generator)
        for _ in range(generator.randrange(3)):
            value = {"data": generator.choice((value, [value], json.dumps(value)))}
        mutant = json.dumps(value, indent=generator.choice((None, 1)))
        assert [replace(r, source="") in expected for r in results(mutant) if isinstance(r, Conjunction)] == [
            True
        ] * 2, mutant
        assert len(results(mutant)) == 2, mutant


def check_short_cut(text, generator, rounds):
    lines = [
        "COMMENT HBR = 3",
        "COMMENT\nHBR = 4",
        "COMMENT Object Radius = 9",
        "MASS = 1",
        "HBR = 2",
        "",
        "X = 1",
    ]
    for _ in range(rounds):
        at = generator.randrange(len(text))
        line_end = text.index("\n", at)
        mutant = generator.choice(
            (
                f"{text[:line_end]}\n{generator.choice(lines)}{text[line_end:]}",
                text[:at] + generator.choice([*MARKS, *"_-e9", "nan", "CCSDS_CDM_VERS ="]) + text[at:],
                text[:at] + text[at + 1 :],
                text[:at],
            )
        )
        careful = list(map(cdm.interpret, kvn.messages([mutant], "a")))
        assert list(kvn_plain.conjunctions([mutant[:at], mutant[at:]], "a")) == careful, mutant


def test_the_short_cut_for_plain_kvn_gives_what_the_full_reader_does():
    text = kvn_message(object_lines=(["COMMENT Exclusion Volume Radius = 5 [m]", "SEDR = 1"],) * 2)
    assert kvn_plain._fill(Message("a", 1), text, 0) == len(text)
    check_short_cut(text * 2, random.Random(508), 10 * ROUNDS)


def test_real_messages_take_the_short_cut_to_the_same_result():
    for path in sorted((public_data() / "cdm" / "cara-real").iterdir()):
        text = path.read_text()
        assert kvn_plain._fill(Message("a", 1), text, 0) == len(text)
        check_short_cut(text, random.Random(path.name), ROUNDS // 10)


@pytest.mark.parametrize("start", ["", '{"a": ', "<a>", "CCSDS_CDM_VERS = 1.0\nTCA = "])
@pytest.mark.parametrize("piece", ["<a ", "[[1]],", '"X_DOT', "COMMENT HBR", " ", '"a":1,'])
def test_a_long_repetition_does_not_hang(start, piece):
    assert isinstance(results(start + piece * (60_000 // len(piece)))[0], Rejected)
