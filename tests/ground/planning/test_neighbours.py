"""The warning that a burn endangers another of the given events."""

from dataclasses import replace
from itertools import islice, repeat

import pytest

import ground
from ground.planning import neighbours
from tests.support.convoys import ACCEL, PERIOD_S, encounter, thrust_of

SETTINGS = ground.Settings(accel=ACCEL)


def warned(inputs, settings=SETTINGS):
    plans = ground.plan_all(inputs, settings)
    return {p.id: n.message for p in plans for n in p.warnings if n.code == "endangers_another"}


@pytest.fixture
def pair(tmp_path):
    """A dodge, and an object that is far away unless that is flown."""
    first = encounter("A", 0.0).write(tmp_path)
    thrust = thrust_of(ground.plan(first, SETTINGS).as_dict())
    trap = encounter("B", 1.5 * PERIOD_S, after=thrust)
    assert trap.flown(()).pc < 1e-9 and trap.flown(thrust).pc > 1e-3
    return first, trap.write(tmp_path), trap


def test_the_burns_plan_names_the_other_event_in_either_order(cli, pair):
    first, second, _ = pair
    for inputs in ([first, second], [second, first], first.parent, ground.read(first.parent)):
        ((name, message),) = warned(inputs).items()
        assert name == "A" and "endangers B" in message and "--together" in message
    ran = cli("plan", first, second, "--accel", ACCEL, "--json")
    assert ran.code == 0 and "[endangers_another]" in ran.err and [p["id"] for p in ran.objects] == ["A", "B"]


def test_a_return_can_endanger_too(tmp_path):
    first, returning = encounter("A", 0.0).write(tmp_path), replace(SETTINGS, return_to="slot")
    encounter("B", 4 * PERIOD_S, after=thrust_of(ground.plan(first, returning).as_dict())).write(tmp_path)
    assert not warned(tmp_path) and "with its return" in warned(tmp_path, returning)["A"]


def test_burns_that_overlap_cannot_both_be_flown(tmp_path):
    encounter("A", 0.0, miss=(60, 0)).write(tmp_path)
    encounter("B", 30.0, miss=(15, 0)).write(tmp_path)
    assert "overlap" in warned(tmp_path)["A"]


def test_another_satellites_event_does_not_count(pair, tmp_path):
    pair[2].write(tmp_path, designators=("70007", "XB"))
    assert not warned(tmp_path)


def test_a_superseded_message_does_not_count(pair, tmp_path):
    clear = encounter("B", 1.5 * PERIOD_S, miss=(9000, 0))
    clear.write(tmp_path, -40_000, message_id="B2")
    assert not warned(tmp_path)
    clear.write(tmp_path, -50_000, message_id="B2")
    assert "A" in warned(tmp_path)


@pytest.mark.parametrize("created_s", [-40_000, None])
def test_an_update_is_not_another_event(tmp_path, created_s):
    encounter("A", 0.0).write(tmp_path)
    encounter("A", 0.5, miss=(-60, 0)).write(tmp_path, created_s, message_id="A2")
    assert not warned(tmp_path)


def test_an_event_before_the_burn_does_not_count(tmp_path):
    encounter("A", 0.0).write(tmp_path)
    encounter("B", -PERIOD_S).write(tmp_path)
    assert "A" not in warned(tmp_path)


def test_a_callers_iterator_is_never_read_ahead(pair):
    first, second, _ = pair
    feed = iter([second, first, "not read"])
    _, plan = islice(ground.plan_all(feed, SETTINGS), 2)
    assert "endangers B" in plan.warnings[-1].message and next(feed) == "not read"


def test_reading_ahead_is_bounded_and_rows_are_not_held(pair, monkeypatch):
    monkeypatch.setattr(neighbours, "LOOK_AHEAD", 5)
    dated = ground.plan(pair[0], SETTINGS)
    row = replace(dated, conjunction=replace(dated.conjunction, tca=None))
    for plan, taken in ((dated, 6), (row, 1)):
        plans = repeat(plan, 100)
        next(neighbours.with_warnings(plans, SETTINGS, True))
        assert len(list(plans)) == 100 - taken
    undated = replace(dated, conjunction=replace(dated.conjunction, created=None))
    assert list(neighbours.with_warnings(repeat(undated, 30), SETTINGS, True)) == [undated] * 30
