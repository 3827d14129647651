"""The saved state: its two slots, its checksum and its version."""

import hashlib
import zlib

import pytest

from flight.app import saved_v1
from flight.app.saved import Saved
from flight.app.storage import CRC_AT, FORMAT_VERSION, SEQUENCE_AT, VERSION_AT, Restored
from flight.link.dictionary import flatten
from flight.link.payloads import Happening, Mode, ModeChange
from ground.api.errors import UserError
from ground.kernel.simulator import Simulator
from tests.support.satellite import KEY, Approach, Satellite

LAYOUTS = {1: (saved_v1.Saved, "8a353f75d7f7d6d3"), 2: (Saved, "22609624ff6b3ad3")}
"""Released layouts. A new one needs a new version, and a migration from each of these."""


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_the_layout_is_the_one_that_its_version_was_released_with(version):
    kind, digest = LAYOUTS[version]
    fields = [(field.name, field.offset, field.size) for field in flatten("", kind, 0)]
    assert hashlib.sha256(repr(fields).encode()).hexdigest()[:16] == digest


def test_the_checksum_is_crc32_and_the_key_is_not_stored():
    for image in Satellite().slots.values():
        assert int.from_bytes(image[CRC_AT:SEQUENCE_AT], "little") == zlib.crc32(image[SEQUENCE_AT:])
        assert KEY not in image


@pytest.mark.parametrize("share", [0, 0.0003, 0.001, 0.5, 1])
def test_a_torn_save_falls_back_on_the_other_slot(share):
    satellite = Satellite()
    satellite.uplink(Approach("A", 4000))
    satellite.run_to(5).tear_next_save = share
    assert satellite.step(satellite.frame("set_mode", ModeChange(Mode.PASSIVE))) == []
    assert satellite.happenings()[-1] == Happening.RESTARTED
    assert (satellite.housekeeping().mode, set(satellite.events())) == (Mode.ACTIVE, {"A"})


def test_the_newer_slot_wins_in_either_order():
    satellite = Satellite()
    satellite.send("set_mode", ModeChange(Mode.PASSIVE))
    for images in (list(satellite.slots.values()), list(satellite.slots.values())[::-1]):
        assert Simulator(KEY, images).app.saved.mode == Mode.PASSIVE
    assert Simulator(KEY, [b"", bytes(70_000)]).restored == [Restored.DAMAGED] * 2


def test_a_state_from_another_version_or_from_the_bench_is_never_run_over():
    image = Satellite().slots[0]
    with pytest.raises(UserError, match="version"):
        Simulator(KEY, [image[:VERSION_AT] + bytes([FORMAT_VERSION + 1]) + image[VERSION_AT + 1 :]])
    with pytest.raises(UserError, match="bench"):
        Simulator(None, [image])
