"""Export, screen with other code, and uplink what comes back: the burn must still be flown."""

import io
import shutil
from datetime import datetime, timedelta

import numpy as np
import pytest

import ground
from ground.kernel.simulator import Simulator
from tests.ground.replay.test_messages import oracle_conjunction, segments
from tests.support import orbits
from tests.support.messages import kvn_message

ACCEL, TCA = 3.75e-4, datetime(2027, 1, 5, 12)
FIRST = orbits.crossing(orbits.ORBITS["low"], miss=(30.0, 40.0), hbr=20.0)
METHODS = {"optimal": (), "greedy": ("--method", "greedy"), "fuel": ("--method", "fuel", "--lead", 9000)}


@pytest.fixture(autouse=True)
def _private_state(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    monkeypatch.setattr("sys.stdin", io.StringIO())


class Desk:
    """An operator's files, and a screening service that knows only the exported OEM."""

    def __init__(self, cli, folder, *flags, j2=True):
        self.cli, self.folder, self.j2 = cli, folder, j2
        self.flags = ("--accel", ACCEL, "--dynamics", "j2" if j2 else "two-body", *flags)
        self.first = self.write("FIRST", FIRST.primary, FIRST.secondary, created="2027-01-05T02:00:00")

    def write(self, name, primary, secondary, at_s=0.0, created="2027-01-05T06:00:00", other="90002"):
        tca, path = (TCA + timedelta(seconds=at_s)).isoformat(), self.folder / f"{name}.cdm"
        names = {"message_id": name, "designators": ("90001", other)}
        path.write_text(kvn_message(primary, secondary, tca=tca, created=created, **names))
        return path

    def export(self, *words, here=False):
        """By default on another computer, so that `uplink` has no record of it."""
        out = self.folder / "planned.oem"
        ran = self.cli("export", *(words or [self.first]), *self.flags, "--format", "oem", "--out", out)
        assert ran.code == 0, ran.err
        if not here:
            shutil.rmtree(self.folder / "backsweep/exports")
        rows = [line.split() for line in out.read_text().splitlines() if line.startswith("2027-")]
        self.rows = {
            (datetime.fromisoformat(row[0]) - TCA).total_seconds(): 1e3 * np.array(row[1:7], float)
            for row in rows
        }

    def planned(self, at_s=0.0):
        nearest_s = min(self.rows, key=lambda time_s: abs(time_s - at_s))
        return self.carried(self.rows[nearest_s], at_s - nearest_s)

    def carried(self, state, by_s):
        return orbits.propagate(state, by_s, j2=self.j2)

    def tracked(self, state, along_m, seed=0):
        """After new tracking: along the orbit, with some metres and millimetres a second of other error."""
        noise = np.random.default_rng(seed).normal(size=6) * np.repeat([2.0, 1e-3], 3)
        return self.carried(state, along_m / np.linalg.norm(state[3:])) + noise * bool(along_m)

    def screened(self, state=None, **names):
        """The first event, at its new closest approach."""
        state = self.planned() if state is None else state
        shift_s, ours, theirs = orbits.closest_approach(state, FIRST.secondary, self.j2)
        at_s = round(shift_s, 6)
        ours, theirs = (self.carried(each, at_s - shift_s) for each in (ours, theirs))
        return self.write("SCREENED", ours, theirs, at_s, **names)

    def replay(self, *words):
        ran = self.cli("replay", *words, *self.flags, "--json")
        return ran, ran.objects[0]

    def true_pc(self, result, path, unburnt=None):
        """Of a message's other object, for the satellite's real orbit and the delivered thrust."""
        (message,) = ground.read([path])
        stated, at_s = oracle_conjunction(message), message.tca - ground.Instant.parse(TCA.isoformat())
        ours = self.carried(FIRST.primary if unburnt is None else unburnt, at_s)
        burn = [each for each in segments(result["delivered"], message.tca) if each[0] < 0]
        real = orbits.Conjunction(ours, stated.secondary, stated.covariance, stated.hbr)
        return orbits.encounter(real, burn, ACCEL, self.j2).pc

    def held(self):
        saved = Simulator(images=[(self.folder / "backsweep/sim.state").read_bytes()]).app.saved
        states = (event.alert.conjunction.primary for event in saved.events if event.number)
        return [np.array([*state.position_m, *state.velocity_m_s]) for state in states]


@pytest.mark.parametrize("j2", [True, False], ids=["j2", "kepler"])
@pytest.mark.parametrize("method", METHODS)
def test_the_burn_is_still_flown_after_its_own_screening(cli, tmp_path, method, j2):
    desk = Desk(cli, tmp_path, *METHODS[method], j2=j2)
    desk.export()
    ran, result = desk.replay(desk.first, desk.screened())
    assert (ran.code, result["events"][0]["outcome"]) == (0, "avoided") and "taken back out" in ran.err
    assert desk.true_pc(result, desk.first) <= 1.01e-6

    _, cancelled = desk.replay(desk.first, desk.screened(), "--includes-plan", "no")
    assert desk.true_pc(cancelled, desk.first) > 1e-4


@pytest.mark.parametrize(("method", "along_m"), [("optimal", -150.0), ("greedy", 60.0), ("fuel", 150.0)])
def test_new_tracking_survives_taking_the_burn_out(cli, tmp_path, method, along_m):
    desk = Desk(cli, tmp_path, *METHODS[method], "--miss", 1000)
    cli("uplink", desk.first, *desk.flags)
    desk.export()
    ran = cli("uplink", desk.write("SCREENED", desk.tracked(desk.planned(), along_m), FIRST.secondary))
    assert ran.code == 0 and "plan_taken_out" in ran.err
    error = desk.held()[0] - desk.tracked(FIRST.primary, along_m)
    assert np.linalg.norm(error[:3]) < 1.0 and np.linalg.norm(error[3:]) < 2e-3


@pytest.mark.parametrize("method", METHODS)
def test_ordinary_updates_go_up_untouched(cli, tmp_path, method):
    desk = Desk(cli, tmp_path, *METHODS[method])
    cli("uplink", desk.first, *desk.flags)
    shifted = FIRST.primary + np.r_[300 * orbits.rtn(FIRST.primary)[1], 0, 0, 0]
    updates = [
        desk.tracked(FIRST.primary, along_m, seed) for seed, along_m in enumerate([30, -400, 200, -80])
    ]
    for minute, state in enumerate([*updates, FIRST.primary, shifted]):
        ran = cli(
            "uplink", desk.write("UPDATE", state, FIRST.secondary, created=f"2027-01-05T06:0{minute}:00")
        )
        assert (ran.code, ran.err) == (0, "") and desk.held()[0] == pytest.approx(state, abs=1e-6)


@pytest.mark.parametrize("at_s", [2000.0, 40_000.0])
def test_a_new_object_on_the_planned_orbit_is_dodged_too(cli, tmp_path, at_s):
    desk = Desk(cli, tmp_path)
    desk.export()
    found = orbits.crossing(desk.planned(at_s), 110.0, miss=(10.0, 20.0))
    new = desk.write("NEW", found.primary, found.secondary, at_s, other="90003")
    ran, result = desk.replay(desk.first, desk.screened(), new)
    assert ran.code == 0 and ran.err.count("plan_taken_out") == 2
    assert max(desk.true_pc(result, path) for path in (desk.first, new)) <= 1.02e-6
    assert desk.true_pc(desk.replay(desk.first)[1], new) > 1e-4


def test_an_export_is_known_after_its_message_was_replaced(cli, tmp_path):
    desk = Desk(cli, tmp_path)
    cli("uplink", desk.first, *desk.flags)
    desk.export()
    moved = orbits.crossing(FIRST.primary, miss=(-60.0, 40.0))
    cli("uplink", desk.write("UPDATE", moved.primary, moved.secondary, created="2027-01-05T04:00:00"))
    assert "planned for FIRST" in cli("uplink", desk.screened()).err
    assert np.linalg.norm(desk.held()[0][3:] - FIRST.primary[3:]) < 0.5


def test_a_screening_that_comes_back_during_the_burn_does_not_stop_it(cli, tmp_path):
    desk = Desk(cli, tmp_path, "--reserve", 30)
    desk.export()
    _, alone = desk.replay(desk.first)
    start = ground.Instant.parse(alone["burns"][0]["start"])
    ran, result = desk.replay(desk.first, desk.screened(created=(start + 100).iso()))
    assert ran.code == 0 and desk.true_pc(result, desk.first) <= 1.01e-6
    assert result["delta_v_m_s"] == pytest.approx(alone["delta_v_m_s"], rel=0.03)


def test_a_joint_schedule_with_its_return_is_taken_out_whole(cli, tmp_path):
    desk = Desk(cli, tmp_path, "--return-to", "slot", "--return-within", 4)
    other = orbits.crossing(desk.carried(FIRST.primary, 300.0), 120.0, miss=(40.0, -30.0))
    second = desk.write("SECOND", other.primary, other.secondary, 300.0, "2027-01-05T02:00:00", "90003")
    cli("uplink", desk.first, second, *desk.flags)
    desk.export(desk.first, second, "--together")
    far = orbits.crossing(desk.planned(30_000.0), miss=(900.0, 900.0))
    for path in desk.screened(), desk.write("NEW", far.primary, far.secondary, 30_000.0, other="90004"):
        ran = cli("uplink", path)
        assert ran.code == 0 and "plan_taken_out" in ran.err
    (message,) = ground.read([tmp_path / "SCREENED.cdm"])
    times_s = message.tca - ground.Instant.parse(TCA.isoformat()), 300.0, 30_000.0
    for state, at_s in zip(desk.held(), times_s, strict=True):
        assert np.linalg.norm((state - desk.carried(FIRST.primary, at_s))[:3]) < 1.0


@pytest.mark.parametrize(
    ("on_board", "exported"),
    [((), None), ((), ("--miss", 700)), (("--miss", 2500), ("--miss", 300))],
    ids=["half way", "a larger burn", "a smaller burn"],
)
def test_a_doubt_is_not_sent_until_the_operator_settles_it(cli, tmp_path, on_board, exported):
    desk = Desk(cli, tmp_path)
    cli("uplink", desk.first, *desk.flags, *on_board)
    desk.export(desk.first, *exported or ())
    path = desk.screened(None if exported else 0.55 * desk.planned() + 0.45 * FIRST.primary)
    ran = cli("uplink", path)
    assert ran.code == 2 and "--includes-plan" in ran.err
    assert desk.held()[0] == pytest.approx(FIRST.primary, abs=1e-6)

    ran, result = desk.replay(desk.first, path, *on_board)
    assert ran.code == 2 and "--includes-plan" in result["rejected"][0]["reason"]
    assert desk.true_pc(result, desk.first) <= 1.01e-6
    ran = cli("uplink", path, "--includes-plan", "yes")
    assert ran.code == 0 and "plan_taken_out" in ran.err
    if exported:
        _, result = desk.replay(desk.first, path, *on_board, "--includes-plan", "yes")
        assert desk.true_pc(result, desk.first) <= 1.01e-6


def test_saying_yes_takes_no_burn_out_of_an_orbit_that_plainly_lacks_it(cli, tmp_path):
    desk = Desk(cli, tmp_path)
    update = desk.write("UPDATE", FIRST.primary, FIRST.secondary)
    ran, result = desk.replay(desk.first, update, "--includes-plan", "yes")
    assert ran.err.count("plan_not_taken_out") == 2 and desk.true_pc(result, desk.first) <= 1.01e-6


def test_a_forgotten_message_casts_no_doubt_on_the_next(cli, tmp_path):
    desk = Desk(cli, tmp_path)
    wrong = orbits.crossing(FIRST.primary + np.array([0, 0, 0, 0.5, 0.5, 0]), miss=(30.0, 40.0))
    quiet = orbits.crossing(orbits.ORBITS["equatorial"], miss=(900.0, 900.0))
    paths = [
        desk.write("WRONG", wrong.primary, wrong.secondary, created="2027-01-05T01:00:00"),
        desk.write("QUIET", quiet.primary, quiet.secondary, 9000.0, "2027-01-05T01:00:00", "90003"),
    ]
    cli("uplink", *paths, *desk.flags)
    assert cli("uplink", desk.first).code == 2
    cli("forget", "WRONG")
    assert cli("uplink", desk.first)[::2] == (0, "")


def test_a_screening_after_the_dodge_has_only_the_return_taken_out(cli, tmp_path):
    desk = Desk(cli, tmp_path, "--return-to", "orbit", "--return-within", 4)
    cli("uplink", desk.first, *desk.flags)
    cli("mode", "active")
    desk.export()
    far = orbits.crossing(desk.planned(30_000.0), miss=(900.0, 900.0))
    new = desk.write("NEW", far.primary, far.secondary, 30_000.0, "2027-01-05T12:01:00", "90004")
    ran = cli("uplink", new, "--includes-burn", 1, "--now", "2027-01-05T12:01:00")
    assert ran.code == 0 and "plan_taken_out" in ran.err
    flown = desk.rows[60.0]
    assert np.linalg.norm((desk.held()[0] - desk.carried(flown, 30_000.0 - 60.0))[:3]) < 50.0


def is_unburnt(state, at_s, desk):
    return np.linalg.norm((state - desk.carried(FIRST.primary, at_s))[:3]) < 1.0


def found_later(desk, at_s=30_000.0, state=None, created="2027-01-05T06:00:00"):
    found = orbits.crossing(desk.planned(at_s) if state is None else state, 110.0, miss=(10.0, 20.0))
    return desk.write("NEW", found.primary, found.secondary, at_s, created, "90003")


@pytest.mark.parametrize("uplinked", [True, False])
@pytest.mark.parametrize("flags", [METHODS["fuel"], ("--no-thrust", "2400/0"), ("--miss", 700)])
def test_an_export_from_this_computer_is_known_whatever_its_settings(cli, tmp_path, flags, uplinked):
    desk = Desk(cli, tmp_path)
    cli("uplink", *[desk.first] * uplinked, *desk.flags)
    desk.export(desk.first, *flags, here=True)
    ran = cli("uplink", found_later(desk))
    assert ran.code == 0 and "exported for FIRST" in ran.err and is_unburnt(desk.held()[-1], 30_000.0, desk)


def test_a_damaged_record_of_an_export_is_named_and_stops_nothing(cli, tmp_path):
    desk = Desk(cli, tmp_path)
    cli("uplink", desk.first, *desk.flags)
    desk.export(here=True)
    (path,) = tmp_path.glob("backsweep/exports/*/*.json")
    path.write_bytes(path.read_bytes()[:200])
    ran = cli("uplink", desk.screened())
    assert ran.code == 0 and str(path) in ran.err and "plan_taken_out" in ran.err


@pytest.mark.parametrize(
    "since",
    [
        ("uplink", "--pc", 1e-7),
        ("uplink", "--return-to", "slot"),
        ("uplink", *METHODS["fuel"]),
        ("forget", 1),
    ],
)
def test_an_export_from_elsewhere_is_known_after_a_change_on_board(cli, tmp_path, since):
    desk = Desk(cli, tmp_path)
    cli("uplink", desk.first, *desk.flags)
    desk.export()
    cli(*since)
    assert cli("uplink", found_later(desk)).code == 0 and is_unburnt(desk.held()[-1], 30_000.0, desk)


@pytest.mark.parametrize("lead_s", [9000, 20_000])
def test_saying_yes_to_a_far_smaller_burn_keeps_the_danger(cli, tmp_path, lead_s):
    desk = Desk(cli, tmp_path)
    desk.export(desk.first, "--method", "fuel", "--lead", lead_s)
    _, result = desk.replay(desk.first, desk.screened(), "--includes-plan", "yes")
    assert desk.true_pc(result, desk.first) <= 1.01e-6


@pytest.mark.parametrize("told", [(), ("--includes-plan", "yes")], ids=["found", "told"])
@pytest.mark.parametrize("margins", [("--reserve", 60), ("--reserve", 900, "--thrust-margin", 0.03)])
def test_no_burn_is_taken_out_of_the_orbit_that_was_really_flown(cli, tmp_path, margins, told):
    """With a reserve the burn ends early, and the plan without one would still have thrust to come."""
    desk = Desk(cli, tmp_path, *margins)
    desk.export()
    new = found_later(desk, created="2027-01-05T11:59:30")
    ran, result = desk.replay(desk.first, new, "--includes-burns", *told)
    assert ran.code == 0 and "plan_taken_out" not in ran.err
    assert max(desk.true_pc(result, path) for path in (desk.first, new)) <= 1.02e-6


def test_exporting_a_screened_message_hides_neither_burn(cli, tmp_path):
    desk = Desk(cli, tmp_path)
    cli("uplink", desk.first, *desk.flags)
    desk.export(here=True)
    desk.export(new := found_later(desk), here=True)
    assert cli("uplink", new).code == 0 and is_unburnt(desk.held()[-1], 30_000.0, desk)
    far = orbits.crossing(desk.planned(33_000.0), miss=(900.0, 900.0))
    ran = cli("uplink", desk.write("FAR", far.primary, far.secondary, 33_000.0, other="90004"))
    assert ran.err.count("plan_taken_out") == 2 and is_unburnt(desk.held()[-1], 33_000.0, desk)


def test_an_export_that_is_over_explains_no_later_change_of_orbit(cli, tmp_path):
    desk = Desk(cli, tmp_path)
    desk.export(here=True)
    ran = cli("uplink", found_later(desk, created="2027-01-05T13:00:00"), *desk.flags)
    assert ran.code == 0 and "plan_taken_out" not in ran.err
