"""The released packets, and the released ground's very frames sent to today's flight software."""

import json
import time
from itertools import pairwise, takewhile

import pytest

from tests.released import recorded, surface, wire
from tests.released.recorded import differences
from tests.support.target import Target

RELEASED = wire.dictionary()
SETTLE_POLLS, SETTLE_POLL_S = 120, 0.25


def spelt_out(dictionary, packet):
    """Each field's name, code and values, in order. An enumeration's own name does not travel."""
    kinds = {name: kind.rpartition(" ") for name, kind in packet["fields"].items()}
    return [(name, code, dictionary["enums"].get(kind, kind)) for name, (kind, _, code) in kinds.items()]


@pytest.mark.parametrize(
    ("side", "name"), [(side, name) for side in ("commands", "reports") for name in RELEASED[side]]
)
def test_a_released_packet_is_unchanged(side, name):
    """Even a new value is a change: the released ground drops a report that has one."""
    today = surface.packets()
    assert today[side][name]["type"] == RELEASED[side][name]["type"]
    assert spelt_out(today, today[side][name]) == spelt_out(RELEASED, RELEASED[side][name])


def released_commands():
    """Each command line, with the frames that it sent and the bytes that came back after each."""
    runs = []
    for line in map(json.loads, recorded.content("keyed.log").splitlines()):
        if "backsweep_link_log" in line:
            runs.append([])
        elif "up" in line:
            runs[-1].append([bytes.fromhex(line["up"]), b""])
        else:
            runs[-1][-1][1] += bytes.fromhex(line["down"]) + b"\0"
    commands = recorded.load("keyed")["commands"]
    return [command | {"exchanges": run} for command, run in zip(commands, runs, strict=True)]


def settled(exchange, frame):
    """Housekeeping is asked for again while the target plans, as the released ground does."""
    for _ in range(SETTLE_POLLS):
        answer = wire.ask(exchange, frame)
        if not any(report.fields.get("planning") for report in answer):
            return answer
        time.sleep(SETTLE_POLL_S)
    pytest.fail("the target is still planning")


def told(answer):
    """Notices are left out: the released ground only prints them."""
    return [{r.name: r.fields} for r in answer if r.name not in ("information", "anomaly")]


def repeat(command, exchange, clock_slack_s):
    for frame, stream in command["exchanges"]:
        name = wire.command_name(frame)
        released = wire.answer_to(frame, wire.reports_in(stream))
        answer = (settled if name == "report_housekeeping" else wire.ask)(exchange, frame)
        at = f"{command['words']}: {name}"
        assert differences(told(released), told(answer), rel=1e-3, seconds=0.1, at=at) == []
        if name == "report_events":  # the released ground takes a gap in this answer for a lost report
            steps = {(b.sequence - a.sequence) & wire.SEQUENCE_MASK for a, b in pairwise(answer)}
            assert steps == {1}, at
        if not command["words"].startswith("clock"):
            assert abs(answer[-1].time_us - released[-1].time_us) <= 1e6 * clock_slack_s, at


def test_the_released_ground_uplinks_arms_vetoes_and_aborts_a_burn():
    target = Target(recorded.key())
    for command in released_commands():
        if "at" in command:
            target.advance(command["at"])
        repeat(command, lambda frame: target.answer(b"\0" + frame + b"\0"), clock_slack_s=0.1)


@pytest.mark.heavy
def test_the_released_ground_operates_the_flight_program(flight_program, tmp_path):
    """On a real clock, so only up to the wait for the burn."""
    with wire.running(
        flight_program, recorded.copy("test-only.key", tmp_path), tmp_path / "state"
    ) as exchange:
        for command in takewhile(lambda command: "at" not in command, released_commands()):
            repeat(command, exchange, clock_slack_s=300)
