"""One schedule for several events, flown by independent code and held against Clarabel's optimum."""

import csv
from dataclasses import replace

import numpy as np
import pytest

import ground
from flight.link.extensions import Search
from flight.link.payloads import Standing, Veto
from ground.link.payloads import alert_of
from tests.support import families, joint_scenes, orbits
from tests.support.joint_flights import Flight, least_for_its_start, worst_risk
from tests.support.joint_optimum import Linear, delta_v
from tests.support.joint_scenes import PC, TIGHT, Event, Scene
from tests.support.public import public_data
from tests.support.satellite import EPOCH, overlaps

EMPTY = Scene(orbits.ORBITS["low"], True, 2e-4)
FUEL = {"method": "fuel", "lead": 9000}
WIDE = (200.0, 400.0, 30.0)
SOLVED_BY_S = 1000


def public_flight(name, **settings):
    """(reference, scene, arcs). The oracle and the product each read the messages for themselves."""
    folder = public_data() / "scenes"
    rows = csv.DictReader((folder / "reference.csv").read_text().splitlines())
    reference = {key: float(text) for key, text in next(r for r in rows if r["scene"] == name).items()}
    paths = sorted((folder / name).glob("*.cdm"))
    messages = list(ground.read(paths))
    events = [
        Event(path.stem, message.tca - EPOCH, families.read(path).straight)
        for path, message in zip(paths, messages, strict=True)
    ]
    state = orbits.propagate(events[0].conjunction.primary, -events[0].tca_s, j2=True)
    scene = Scene(state, True, reference["accel"])
    flight = Flight(scene, **settings)
    for message in messages:
        flight.session.alert(alert_of(message, flight.settings))
    scene = scene.plus(*events)
    return reference, scene, flight.run_to(scene.events[-1].tca_s + 1).arcs


@pytest.mark.parametrize("name", [f"{number:02}" for number in range(12)])
class TestPublicScenes:
    def test_the_first_start_is_as_late_as_the_reference(self, name):
        reference, scene, arcs = public_flight(name)
        assert worst_risk(scene, arcs) <= 1
        assert scene.events[0].tca_s - arcs[0][0] <= 1.02 * reference["lead_s"] + 10

    def test_fuel_is_as_cheap_as_the_reference(self, name):
        reference, scene, arcs = public_flight(name, **FUEL)
        assert worst_risk(scene, arcs) <= 1
        assert scene.events[0].tca_s - arcs[0][0] <= 9000 + 1e-6
        assert delta_v(arcs) <= 1.03 * reference["delta_v_at_9000_m_s"]


@pytest.mark.parametrize("seed", range(14))
def test_every_event_is_safe_by_default(seed):
    scene = joint_scenes.scene(seed)
    flight = Flight(scene).run_to(SOLVED_BY_S)
    assert flight.outlook.search == Search.SAFE
    assert worst_risk(scene, flight.finish().arcs) <= 1


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 7, pytest.param(6, marks=pytest.mark.heavy)])
def test_optimal_starts_last_and_spends_the_least_from_there(seed):
    scene = joint_scenes.scene(seed)
    arcs, linear, first_s = (
        Flight(scene, pc_model="exact").finish().arcs,
        Linear(scene),
        scene.events[0].tca_s,
    )
    assert worst_risk(scene, arcs) <= 1
    assert linear.dodge(first_s - (first_s - arcs[0][0] - 10) / 1.02) is None
    assert 0.97 <= delta_v(arcs) / least_for_its_start(linear, arcs[0][0]) <= 1.1


@pytest.mark.parametrize("seed", [1, 2])
def test_fuel_spends_the_least_within_its_lead(seed):
    scene = joint_scenes.scene(seed)
    arcs = Flight(scene, pc_model="exact", **FUEL).finish().arcs
    best = Linear(scene).dodge(scene.events[0].tca_s - FUEL["lead"])
    assert worst_risk(scene, arcs) <= 1
    assert worst_risk(scene, best) == pytest.approx(1, abs=0.1)  # the oracle's own schedule flies true
    assert delta_v(arcs) <= 1.03 * delta_v(best)


def test_eight_dangerous_events_within_two_orbits():
    scene = joint_scenes.crowd(0, 8)
    assert worst_risk(scene, Flight(scene).finish().arcs) <= 1


@pytest.mark.heavy
def test_a_slow_neighbour_among_fast_events():
    scene = joint_scenes.with_a_slow_neighbour(0)
    assert min(scene.risks().values()) > PC
    assert worst_risk(scene, Flight(scene).finish().arcs) <= 1


@pytest.mark.parametrize("method", [{}, FUEL], ids=["optimal", "fuel"])
@pytest.mark.parametrize("seed", [2, 4])
class TestConstraints:
    @pytest.fixture
    def scene(self, seed):
        return joint_scenes.scene(seed)

    def safely(self, scene, **settings):
        arcs = Flight(scene, **settings).finish().arcs
        assert worst_risk(scene, arcs) <= 1
        assert max(np.linalg.norm(thrust) for *_, thrust in arcs) <= scene.accel * (1 + 1e-6)
        return arcs

    def test_tangential(self, scene, method):
        arcs = self.safely(scene, attitude="tangential", **method)
        assert all(r == n == 0 for *_, (r, _, n) in arcs)

    def test_a_fixed_attitude_turns_only_after_an_event(self, scene, method):
        held = {}
        for start, _, thrust in self.safely(scene, attitude="fixed", **method):
            passed = sum(event.tca_s <= start + 1e-3 for event in scene.events)
            assert held.setdefault(passed, thrust) == pytest.approx(thrust, abs=1e-3 * scene.accel)

    def test_windows(self, scene, method):
        start, end, _ = Flight(scene, **method).finish().arcs[0]
        dated = start - 100, end + 200
        arcs = self.safely(scene, no_thrust=[[EPOCH + edge for edge in dated], "120/0"], **method)
        assert not overlaps(arcs, *dated)
        risks = scene.risks()
        assert not any(overlaps(arcs, e.tca_s - 120, e.tca_s) for e in scene.events if risks[e.name] > PC)

    def test_eclipses(self, scene, method):
        assert (
            scene.shadow_depth_m(self.safely(scene, no_eclipse_thrust=True, **method), EPOCH.julian_tt()) < 0
        )

    def test_thrust_margin(self, scene, method):
        arcs = self.safely(scene, thrust_margin=0.1, **method)
        assert max(worst_risk(scene, arcs, scale) for scale in (0.9, 0.95, 1.05, 1.1)) <= 1

    def test_warm_up(self, scene, method):
        arrives_s = scene.events[0].tca_s - 3000
        flight = Flight(replace(scene, events=()), warm_up=600, **method).run_to(arrives_s)
        for event in scene.events:
            flight.uplink(event)
        arcs = flight.run_to(scene.events[-1].tca_s).arcs
        assert arcs[0][0] >= arrives_s + 600
        assert worst_risk(scene, arcs) <= 1

    def test_a_miss_target_beside_the_probability(self, scene, method):
        arcs = self.safely(scene, miss=800, pc=PC, **method)
        assert min(encounter.miss for encounter in scene.encounters(arcs).values()) >= 800

    def test_the_delta_v_limit(self, scene, method):
        least = delta_v(Flight(scene, **FUEL).finish().arcs)
        assert delta_v(self.safely(scene, delta_v_limit=1.1 * least, **method)) <= 1.1 * least
        assert delta_v(Flight(scene, delta_v_limit=0.1 * least, **method).finish().arcs) <= 0.1 * least + 1e-8


def pair(apart_orbits, **second):
    first_s = round(4 * EMPTY.period)
    later = EMPTY.meeting("B", first_s + round(apart_orbits * EMPTY.period), **{"miss": (10, 60)} | second)
    return EMPTY.plus(EMPTY.meeting("A", first_s, miss=(10, 60)), later)


def test_an_event_below_the_trigger_gets_no_thrust_and_stays_below_it():
    scene = pair(-1.3, miss=(130, 60))
    before = scene.risks()
    assert PC < before["B"] < 1e-4 < before["A"]
    arcs = Flight(scene, trigger_pc=1e-4).finish().arcs
    assert arcs[0][0] > scene.events[0].tca_s
    assert scene.risks(arcs)["A"] <= PC
    assert scene.risks(arcs)["B"] <= 1e-4


def test_a_vetoed_event_gets_no_thrust_and_the_others_are_dodged():
    scene = joint_scenes.crowd(0, 4)
    flight = Flight(scene)
    flight.session.command("veto", Veto(1))
    arcs, before = flight.finish().arcs, scene.risks()
    after = scene.risks(arcs)
    assert after.pop("E0") <= before["E0"] * 1.001
    assert max(after.values()) <= PC
    assert all(arc.owner != 1 for arc in flight.story.arcs)


def test_events_too_far_apart_wait_for_their_own_last_moment():
    alone = pair(20)
    alone = replace(alone, events=alone.events[:1])
    first = Flight(alone).finish().arcs
    # Head-on, so that the first dodge's drift does not clear it.
    scene = alone.plus(alone.meeting("B", round(24 * alone.period), angle=180, miss=(10, 5), sigmas=WIDE))
    assert min(scene.risks()["B"], scene.risks(first)["B"]) > PC
    arcs = Flight(scene).finish().arcs
    assert worst_risk(scene, arcs) <= 1
    assert arcs[: len(first)] == first
    assert arcs[len(first)][0] > scene.events[1].tca_s - scene.period


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_an_impossible_scene_flies_a_lower_total_risk_and_says_so(seed):
    scene = joint_scenes.crowd(seed, 4)
    lead_s = 0.6 * (scene.events[0].tca_s - Flight(scene).finish().arcs[0][0])
    assert Linear(scene).dodge(scene.events[0].tca_s - lead_s) is None
    flight = Flight(scene, lead=lead_s).run_to(scene.events[0].tca_s - lead_s)
    assert flight.outlook.search in (Search.PROVED, Search.EXHAUSTED)
    assert {Standing.TOO_LATE, Standing.UNREACHABLE, Standing.CONFLICT} & {
        report.standing for report in flight.story.reports.values()
    }
    assert sum(scene.risks(flight.finish().arcs).values()) < sum(scene.risks().values())


def test_an_object_in_the_way_of_the_obvious_burn_is_avoided():
    alone = replace(pair(1), events=pair(1).events[:1])
    obvious = Flight(alone).finish().arcs
    scene = alone.plus(alone.meeting("B", round(5.5 * alone.period), obvious, miss=(0, 0), sigmas=TIGHT))
    assert scene.risks()["B"] < PC < scene.risks(obvious)["B"]
    assert worst_risk(scene, Flight(scene).finish().arcs) <= 1


@pytest.mark.parametrize("seed", [133, 206])
def test_a_window_before_tca_does_not_strand_a_bystander(seed):
    scene = joint_scenes.scene(seed)
    windows = [(event.tca_s - 300, event.tca_s) for event in scene.events]
    assert Linear(scene, windows=windows).dodge(scene.events[0].tca_s - 3000)
    assert worst_risk(scene, Flight(scene, no_thrust=["300/0"]).finish().arcs) <= 1
