"""How near the plans are to independent answers. The tests hold these to limits; this prints the figures."""

import json

import numpy as np
import pytest

from tests.flight.app.test_joint_schedules import FUEL, public_flight
from tests.ground.planning.test_public_curved import plan_of, rows
from tests.ground.planning.test_public_table import column, plans, reference, table
from tests.support.joint_optimum import delta_v


@pytest.mark.parametrize(
    ("method", "target"),
    [("greedy", "miss"), ("greedy", "chan"), *((m, t) for m in ("optimal", "fuel") for t in ("miss", "pc"))],
)
def test_the_table_beside_its_reference(method, target, figure):
    fuel = method == "fuel"
    expected = reference(f"{method}_{target}_{'m_s' if fuel else 's'}")
    allowance = 0.01 * expected + 4e-4 if fuel else 0.002 * expected + 1
    errors = (column(plans(target, method), "delta_v_m_s" if fuel else "lead_time_s") - expected) / allowance
    note = f"from {errors.min():.1f} to {errors.max():.1f} allowances"
    figure(f"{method}, {target}: beyond one allowance", (abs(errors) > 1).sum(), "rows", note=note)


def test_the_probabilities(figure):
    pcs = np.array([plan.before.pc for plan in plans("miss", "greedy")])
    figure("straight-line Pc against the reference, worst", abs(pcs / reference("pc") - 1).max(), "of it")
    for name, heading in (("curved.csv", "pc_curved"), ("expected.csv", "pc_3d")):
        known = [row for row in rows(name) if row[heading] and float(row[heading]) > 1e-9]
        worst = max(abs(plan_of(row["file"]).before.pc_curved / float(row[heading]) - 1) for row in known)
        figure(f"curved-orbit Pc against {heading}, worst", 100 * worst, "%", note=f"of {len(known)}")


def test_joint_schedules_beside_their_reference(figure):
    leads, fuels = [], []
    for name in (f"{number:02}" for number in range(12)):
        expected, scene, arcs = public_flight(name)
        leads.append((scene.events[0].tca_s - arcs[0][0]) / expected["lead_s"])
        fuels.append(delta_v(public_flight(name, **FUEL)[2]) / expected["delta_v_at_9000_m_s"])
    figure("12 scenes: lead time over the reference's, worst", max(leads), "×")
    figure("12 scenes: least fuel over the reference's, worst", max(fuels), "×")


def test_what_a_slew_limit_costs(cli, figure):
    def leads_s(*flags):
        ran = cli("plan", table(), "--accel", 1e-4, "--json", *flags)
        assert ran.code == 0
        return np.array([json.loads(line)["lead_time_s"] for line in ran.out.splitlines()])

    ratios = leads_s("--max-slew", 0.1) / leads_s()
    note = f"{(ratios != 1).sum()} rows change"
    figure("--max-slew 0.1 at 1e-4: lead time over the free one's, worst", ratios.max(), "×", note=note)
