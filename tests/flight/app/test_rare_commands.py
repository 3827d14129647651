"""Commands and states that ordinary operation seldom meets."""

import zlib
from dataclasses import replace

import pytest

from flight.app.saved import MAX_VETOES, Ledger, Saved
from flight.app.storage import CRC_AT, SEQUENCE_AT
from flight.language import offset
from flight.limits import MAX_EVENTS
from flight.link.extensions import EventNumber
from flight.link.payloads import Forbidden, Moment, Refusal, Standing, Veto
from flight.risk.conjunction import Curvature
from ground.api.errors import UserError
from ground.kernel.simulator import Simulator
from ground.link.payloads import parameters_of
from tests.support.satellite import ACCEL, EPOCH, KEY, Approach, Satellite

DANGER = Approach("A", 3000)


def test_a_window_that_ends_before_it_starts_is_refused():
    satellite = Satellite()
    whole = parameters_of(satellite.settings)
    whole.parameters.forbidden_count, whole.parameters.forbidden[0] = 1, Forbidden(5, 4, False)
    assert satellite.send("set_parameters_2", whole) == Refusal.OUT_OF_RANGE
    assert satellite.ask("report_parameters", "parameters")[0].forbidden_count == 0


def test_asking_for_chans_formula_in_the_first_releases_command_turns_curved_orbits_off():
    satellite = Satellite()
    assert satellite.ask("report_parameters", "options")[0].curvature != Curvature.IGNORED
    parameters = parameters_of(replace(satellite.settings, pc_model="chan")).parameters
    assert satellite.send("set_parameters", parameters) == Refusal.NONE
    assert satellite.ask("report_parameters", "options")[0].curvature == Curvature.IGNORED


def test_a_message_dated_after_its_own_tca_is_refused_and_one_from_the_future_displaces_none():
    satellite = Satellite()
    assert satellite.uplink(DANGER, created_s=3001) == Refusal.OUT_OF_RANGE
    assert satellite.uplink(DANGER) == Refusal.NONE
    assert satellite.uplink(DANGER, created_s=2000, id="future") == Refusal.OUT_OF_RANGE
    assert set(satellite.events()) == {"A"}


def test_with_no_room_to_keep_its_veto_an_event_is_neither_forgotten_nor_displaced():
    satellite = Satellite()
    for number in range(1, MAX_VETOES + 2):
        assert satellite.uplink(Approach(f"V{number}", 9000, (3000, 0))) == Refusal.NONE
        assert satellite.send("veto", Veto(number, False)) == Refusal.NONE
        refusal = Refusal.NONE if number <= MAX_VETOES else Refusal.TABLE_FULL
        assert satellite.send("forget", EventNumber(number)) == refusal
    for index in range(MAX_EVENTS):
        satellite.uplink(Approach(f"Q{index}", 1500 + index, (3000, 0)))
    assert satellite.run_to(30).events()[f"V{MAX_VETOES + 1}"].standing == Standing.VETOED


def test_a_new_thrust_level_applies_to_the_burn_under_way():
    satellite = Satellite()
    satellite.uplink(DANGER)
    while not satellite.delivered:
        satellite.run_to(satellite.now + 1)
    satellite.send("set_parameters_2", parameters_of(replace(satellite.settings, accel=0.9 * ACCEL)))
    sizes = [sum(part**2 for part in thrust) ** 0.5 for *_, thrust in satellite.listed]
    assert sizes and sizes == pytest.approx([0.9 * ACCEL] * len(sizes))


def test_setting_the_saved_time_ends_the_wait_for_a_clock_that_is_behind():
    satellite = Satellite().run_to(100)
    satellite.send("ping")
    satellite.clock_error_s = -5000
    satellite.reset()
    assert satellite.housekeeping().clock_behind
    assert satellite.send("set_time", Moment((EPOCH + 100).tai_us)) == Refusal.NONE
    assert not satellite.housekeeping().clock_behind


@pytest.mark.parametrize("count", [-1, 1 << 20])
def test_a_state_with_a_right_checksum_and_an_impossible_count_is_not_run(count):
    image, at = bytearray(Satellite().slots[0]), offset(Saved, "ledger") + offset(Ledger, "count")
    image[at : at + 4] = count.to_bytes(4, "little", signed=True)
    image[CRC_AT:SEQUENCE_AT] = zlib.crc32(image[SEQUENCE_AT:]).to_bytes(4, "little")
    with pytest.raises(UserError, match="cannot read"):
        Simulator(KEY, [bytes(image)])
