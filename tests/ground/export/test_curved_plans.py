"""Exports of plans that curved orbits decided."""

from datetime import datetime

import numpy as np
import pytest

from tests.ground.export.conftest import TCA, Case
from tests.support import families, hall, orbits
from tests.support.curved import ACCEL

each_case = pytest.mark.parametrize(
    "which", [("bent", 3), ("formation", 1), ("formation", 3), ("creeping", 0)], ids=str
)


@pytest.fixture
def exported(cli, tmp_path):
    def make(case, *flags):
        dates = {"tca": TCA.isoformat(), "created": datetime(2026, 12, 20).isoformat()}
        (tmp_path / "a.cdm").write_text(families.message(case, **dates))
        return Case(cli, tmp_path / "a.cdm", tmp_path / "out.txt", case.straight, ("--accel", ACCEL, *flags))

    return make


@each_case
def test_an_oem_has_a_row_at_the_planned_miss(exported, which):
    made = exported(families.case(*which))
    after = made.plan["verified"]
    assert made.export("oem").code == 0
    times, states = made.rows()
    closest = np.argmin(abs(times - after["tca_shift_s"]))
    other = orbits.propagate(made.conjunction.secondary, times[closest], j2=True)
    assert np.linalg.norm(states[closest, :3] - other[:3]) == pytest.approx(after["miss_m"], abs=0.02)
    assert f"{after['pc_curved']:.2e}" in made.out.read_text()
    if which[0] != "bent":
        assert times[0] < -orbits.period(made.conjunction.primary) / 2


@each_case
def test_an_opms_blocks_are_safe_by_halls_integral(exported, which):
    made = exported(case := families.case(*which))
    assert made.export("opm").code == 0
    burn = []
    for block in made.read().body.segment.data.maneuver_parameters:
        start_s, change = (
            made.seconds(block.man_epoch_ignition),
            [block.man_dv_1, block.man_dv_2, block.man_dv_3],
        )
        direction = np.array([part.value for part in change])
        burn.append(
            (start_s, start_s + block.man_duration.value, tuple(direction / np.linalg.norm(direction)))
        )
    assert hall.collisions(case, burn, ACCEL, True) <= 1.02e-6


def test_a_slow_burn_is_added_to_an_ephemeris_and_any_offset_of_it_is_told(exported, tmp_path):
    """An offset along the relative velocity, which a short encounter would not feel."""
    case = families.case("formation", 3)
    relative = case.states[0, 3:] - case.states[1, 3:]
    offset = np.r_[0.3 * np.linalg.norm(np.subtract(*case.states)[:3]) * relative / case.speed, 0, 0, 0]
    moved = families.Case(case.id, case.states + np.array([offset, 0 * offset]), case.covariances, case.hbr)
    for source, disagrees in ((case, False), (moved, True)):
        unburnt = exported(source, "--miss", 1e-3)
        assert unburnt.export("oem").code == 0
        unburnt.out.replace(tmp_path / "precise.oem")
        ran = exported(case).export("oem", "--ephemeris", tmp_path / "precise.oem")
        assert (ran.code, "ephemeris_disagrees" in ran.err) == (0, disagrees)
