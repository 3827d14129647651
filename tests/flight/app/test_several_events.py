"""The event table, and burns that must suit every event."""

from dataclasses import replace

import pytest

from flight.limits import MAX_EVENTS
from flight.link.payloads import Happening, Refusal, Standing, Veto
from tests.support.satellite import Approach, Satellite, delta_v

TCA_S = 6000
FIRST = Approach("A", TCA_S)
TIGHT = {"sigmas": (10.0, 30.0, 10.0)}


def flown_with(*approaches, arrives_s=0, **options):
    satellite = Satellite(**options).run_to(arrives_s)
    for approach in approaches:
        assert satellite.uplink(approach) == Refusal.NONE
    return satellite.run_to(max(approach.tca_s for approach in approaches))


def in_the_way_of(arcs, name, tca_s, **geometry):
    """An object that the satellite misses unless it flies these arcs."""
    approach = Approach(name, tca_s, miss=(0, 0), flown=arcs, **geometry)
    approach.conjunction = replace(approach.conjunction, primary=approach.unburnt)
    assert approach.after([]).pc < 1e-6 < approach.after(arcs).pc
    return approach


@pytest.mark.parametrize("later_s", [30, 3000, 60_000])
def test_a_burn_that_would_endanger_another_event_gives_way_to_one_that_does_not(later_s):
    alone = flown_with(FIRST).delivered
    bystander = in_the_way_of(alone, "B", TCA_S + later_s, **TIGHT)
    satellite = Satellite()
    satellite.uplink(FIRST), satellite.uplink(bystander)
    arcs = satellite.run_to(TCA_S).delivered
    assert max(FIRST.after(arcs).pc, bystander.after(arcs).pc) <= 1e-6
    assert delta_v(arcs) < 1.3 * delta_v(alone)


@pytest.mark.parametrize("apart_s", [0, 60, 400])
@pytest.mark.parametrize(("miss", "angle"), [((-25, -80), 70), ((-15, 20), 160), ((20, -50), -100)])
def test_two_events_whose_burns_would_overlap_are_both_avoided(apart_s, miss, angle):
    second = Approach("B", TCA_S + apart_s, miss, angle)
    arcs = flown_with(FIRST, second).delivered
    assert max(FIRST.after(arcs).pc, second.after(arcs).pc) <= 1e-6


def test_where_no_burn_suits_all_it_flies_a_lower_total_risk_and_says_so():
    """Held along the track with little time, the satellite has two ways out, and an object waits on each."""
    options = {"attitude": "tangential", "arrives_s": TCA_S - 1500}
    target = Approach("A", TCA_S, miss=(0, 0), **TIGHT)
    ahead = flown_with(target, **options).delivered
    behind = [(start, end, tuple(-part for part in thrust)) for start, end, thrust in ahead]
    guards = [
        in_the_way_of(
            [(start - 2 * k * 150, end, thrust) for start, end, thrust in arcs],
            f"{name}{k}",
            TCA_S,
            sigmas=(8.0 + 25 * k,) * 3,
        )
        for name, arcs in (("B", ahead), ("C", behind))
        for k in range(3)
    ]
    everyone = [target, *guards]
    satellite = flown_with(*everyone, **options | {"arrives_s": TCA_S - 1000})

    def total(arcs):
        return sum(approach.after(arcs).pc for approach in everyone)

    assert Happening.CONFLICT in satellite.happenings()
    assert total(satellite.delivered) < min(total([]), total(ahead), total(behind))


def test_a_full_table_keeps_the_most_urgent_and_reports_what_it_dropped():
    satellite = Satellite()
    for index in range(MAX_EVENTS):
        assert satellite.uplink(Approach(f"quiet {index}", 3000 + 10 * index, miss=(9000, 0))) == Refusal.NONE
    assert satellite.uplink(Approach("quiet and late", 5000, miss=(9000, 0))) == Refusal.TABLE_FULL
    assert satellite.uplink(FIRST) == Refusal.NONE
    assert Happening.EVENT_DROPPED in satellite.happenings()
    assert set(satellite.events()) == {"A", *(f"quiet {index}" for index in range(MAX_EVENTS - 1))}
    assert set(satellite.run_to(4000).events()) == {"A"}
    assert satellite.housekeeping().lost_reports == 0


def test_one_object_on_two_passes_is_two_events():
    satellite = Satellite()
    for name, tca_s in (("first", 3000), ("moved", 3800), ("next orbit", 9000)):
        satellite.run_to(satellite.now + 1).uplink(Approach("A", tca_s, miss=(9000, 0)), id=name)
    assert set(satellite.events()) == {"moved", "next orbit"}


def test_a_slow_encounter_is_held_as_unsupported_and_bad_states_are_refused():
    satellite = Satellite()
    assert satellite.uplink(Approach("slow", 3000, angle=0.05)) == Refusal.NONE
    assert satellite.events()["slow"].standing == Standing.UNSUPPORTED
    broken = Approach("broken", 3000)
    broken.conjunction.secondary[0] = 1e11
    assert satellite.uplink(broken) == Refusal.CANNOT_PLAN
    assert satellite.uplink(Approach("past", -10)) == Refusal.TCA_PASSED


def test_a_large_vetoed_risk_does_not_hide_a_small_best_effort():
    small, large = Approach("small", 300, miss=(140, 60)), Approach("large", 2000, miss=(0, 0), hbr=200.0)
    satellite = Satellite()
    satellite.uplink(large)
    satellite.send("veto", Veto(1, False))
    satellite.uplink(small)
    assert satellite.run_to(200).events()["small"].standing == Standing.TOO_LATE
    assert small.after(satellite.run_to(300).delivered).pc < 0.5 * small.after([]).pc


@pytest.mark.parametrize("miss", [(-25, -80), (20, 50), (0, 0)])
def test_events_that_are_both_too_late_say_so(miss):
    satellite = Satellite()
    satellite.uplink(Approach("A", 400)), satellite.uplink(Approach("B", 450, miss, 130))
    assert {event.standing for event in satellite.run_to(300).events().values()} <= {
        Standing.TOO_LATE,
        Standing.CONFLICT,
    }
