"""`gateway --watch`, with the built flight program."""

import os
import time
from collections import Counter

import pytest

import ground
from ground.api.errors import UserError
from ground.gateway.folder import QUIET_S, Folder
from ground.kernel.codec import decode_command, decode_report, text_of
from ground.link.log import read_log
from tests.support.flying import wait_for
from tests.support.messages import PRIMARY, SECONDARY, kvn_message

EVENTS = 20


def message(number, start):
    """Update after update of each of some harmless events."""
    event = number % EVENTS
    return kvn_message(
        PRIMARY,
        (SECONDARY[0] + 5000, *SECONDARY[1:]),
        message_id=f"M-{number:04}",
        tca=(start + 86_400 + event).iso(),
        created=(start - 2000 + number).iso(),
        designators=("90001", str(91000 + event)),
    )


def queued(inbox):
    return [name for name in os.listdir(inbox) if name.endswith(".cdm")]


@pytest.fixture
def inbox(flying):
    (flying.folder / "inbox").mkdir()
    return flying.folder / "inbox"


def verdicts(log):
    """How often each message was taken: a verdict of `completed` on a counter of its own."""
    taken = set()
    for session in read_log(log, []):
        sent = {}
        for entry in session.entries:
            packet = (decode_command if entry.direction == "up" else decode_report)(entry.frame)
            if packet and packet.name == "alert_2":
                sent[packet.request_id] = text_of(packet.payload.alert.message_id), packet.counter
                yield "sent", sent[packet.request_id][0]
            elif packet and packet.name == "completed" and packet.payload.request_id in sent:
                taken.add(sent[packet.payload.request_id])
    yield from (("taken", name) for name, _ in taken)


@pytest.mark.heavy
def test_a_thousand_messages_go_up_once_though_both_ends_are_killed(cli, flying, inbox):
    program, start = flying.start(), ground.Instant.now()
    assert cli("uplink", "--accel", 3.75e-4, *flying.link()).code == 0
    for number in range(1000):
        (inbox / f"{number:04}.cdm").write_text(message(number, start))
    gateway, url = flying.gateway("--watch", inbox)
    for left, victim in ((870, "gateway"), (650, "program"), (430, "gateway"), (210, "program")):
        wait_for(lambda: len(queued(inbox)) < left, 300)  # noqa: B023
        (gateway if victim == "gateway" else program).kill()
        (gateway if victim == "gateway" else program).wait()
        if victim == "gateway":
            gateway, url = flying.gateway("--watch", inbox)
        else:
            program = flying.start()
    wait_for(lambda: not queued(inbox), 300)
    (status,) = cli("status", *flying.link(url), "--json").objects
    assert {event["message_id"] for event in status["events"]} == {
        f"M-{n:04}" for n in range(1000 - EVENTS, 1000)
    }
    assert (len(os.listdir(inbox / "sent")), os.listdir(inbox / "rejected")) == (1000, [])
    counts = Counter(verdicts(flying.folder / "gateway.log"))
    taken = [counts["taken", f"M-{number:04}"] for number in range(1000)]
    assert all(counts["sent", f"M-{number:04}"] for number in range(1000))
    assert max(taken) == 1 and sum(taken) >= 1000 - 4  # a kill can take one answer with it


@pytest.mark.heavy
def test_files_wait_for_contact_and_parameters_and_bad_ones_are_set_aside(cli, flying, inbox):
    start, files = (
        ground.Instant.now(),
        {"empty.cdm": "", "notes.cdm": "call Kim", ".hidden": "", "x.part": ""},
    )
    files |= {"good.cdm": message(0, start), "past.cdm": message(1, start - 200_000)}
    files["theirs.cdm"] = message(2, start).replace("90001", "5").replace("OURSAT", "OTHER")
    for name, text in files.items():
        (inbox / name).write_text(text)
        time.sleep(0.01)
    gateway, url = flying.gateway("--watch", inbox)
    wait_for(lambda: "the link is down" in flying.errors())
    flying.start()
    wait_for(lambda: "has no parameters" in flying.errors())
    assert len(queued(inbox)) == 5
    assert cli("uplink", "--accel", 3.75e-4, *flying.link(url)).code == 0
    wait_for(lambda: not queued(inbox))
    reasons = {path.name.split(".")[0]: path.read_text() for path in inbox.glob("rejected/*.reason.txt")}
    assert set(reasons) == {"empty", "notes", "past", "theirs"}
    assert "has passed" in reasons["past"] and "90001" in reasons["theirs"]
    assert (os.listdir(inbox / "sent"), (inbox / "rejected/notes.cdm").read_text()) == (
        ["good.cdm"],
        "call Kim",
    )
    gateway.terminate()
    assert gateway.wait() == 0


def test_a_file_is_not_taken_while_it_is_being_written_nor_filed_over_another(tmp_path):
    folder = Folder(tmp_path)
    for text in ("first", "second"):
        with open(tmp_path / "a.cdm", "w") as file:
            assert folder.ready() == []
            time.sleep(QUIET_S)
            assert folder.ready() == []
            file.write(text)
        (arrival,) = wait_for(folder.ready)
        folder.file_away(arrival, None)
    assert sorted(path.read_text() for path in tmp_path.glob("sent/*")) == ["first", "second"]
    with pytest.raises(UserError, match="another gateway"):
        Folder(tmp_path)
    folder.close()
