"""Only the connection that shows the nonce is listened to."""

import socket

import pytest

from ground.yamcs import port as module
from ground.yamcs.port import LOOPBACK, MAX_STRANGERS, NONCE_AT, Port
from tests.support.flying import wait_for


def packet(payload):
    body = bytes(NONCE_AT - 6) + payload + bytes(18)
    return b"\x18\xb5\xc0\x00" + (len(body) - 1).to_bytes(2) + body


@pytest.fixture
def port():
    with Port() as port:
        port.taken, port.callers = [], []
        port.take = port.taken.append
        yield port
        for each in port.callers:
            each.close()


def call(port, data=b""):
    port.callers.append(caller := socket.create_connection((LOOPBACK, port.number), 5))
    caller.sendall(data)
    return caller


def test_a_stranger_is_not_obeyed_hears_nothing_and_is_hung_up_on(port, monkeypatch):
    monkeypatch.setattr(module, "STRANGER_S", 0.5)
    stranger = call(port, packet(bytes(16)) + packet(b"arm"))
    yamcs = call(port, packet(port.nonce) + packet(b"veto"))
    wait_for(lambda: port.taken)
    port.send(b"telemetry")
    assert (yamcs.recv(64), stranger.recv(64)) == (b"telemetry", b"")
    yamcs.sendall(packet(b"later"))
    wait_for(lambda: len(port.taken) > 1)
    assert port.taken == [packet(b"veto"), packet(b"later")]


def test_a_nonce_works_once(port, monkeypatch):
    monkeypatch.setattr(module, "STRANGER_S", 0.3)
    greeting = packet(port.nonce)
    yamcs = call(port, greeting)
    wait_for(lambda: port.is_joined)
    yamcs.close()
    wait_for(lambda: not port.is_joined)
    assert call(port, greeting + packet(b"arm")).recv(1) == b""
    assert not port.taken


def test_what_yamcs_sent_before_its_greeting_is_carried_out_after_it(port):
    yamcs = call(port, packet(b"abort"))
    wait_for(lambda: port.awaits_greeting)
    assert not port.taken
    yamcs.sendall(packet(port.nonce))
    assert wait_for(lambda: port.taken) == [packet(b"abort")]


def test_a_crowd_of_strangers_neither_keeps_yamcs_out_nor_drives_it_out(port):
    for _ in range(MAX_STRANGERS + 1):
        call(port)
    yamcs = call(port, packet(port.nonce))
    wait_for(lambda: port.is_joined)
    first = call(port)
    for _ in range(MAX_STRANGERS + 1):
        call(port)
    assert first.recv(1) == b""
    yamcs.sendall(packet(b"abort"))
    assert wait_for(lambda: port.taken) == [packet(b"abort")]
