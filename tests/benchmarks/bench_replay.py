"""A week of one satellite's alerts, through real packets."""

import numpy as np
import pytest

from tests.support import orbits
from tests.support.messages import kvn_message
from tests.support.satellite import EPOCH, START_STATE

DAY_S = 86_400


@pytest.mark.parametrize(("events", "updates"), [(20, 5), (100, 1)])
def test_a_week_of_a_hundred_messages(benchmark, quietly, tmp_path, figure, events, updates):
    """Every event starts risky, up to three days ahead; with updates, three in four then clear."""
    random = np.random.default_rng(7)
    state, time_s = START_STATE, 0.0
    for event, tca_s in enumerate(np.sort(random.uniform(DAY_S, 7 * DAY_S, events)).round()):
        state, time_s = orbits.propagate(state, tca_s - time_s, j2=True), tca_s
        angle, first_s = random.uniform(30, 170), max(tca_s - (3 if updates > 1 else 1) * DAY_S, 0)
        for update, created_s in enumerate(np.linspace(first_s, tca_s - 4 * 3600, updates)):
            scene = orbits.crossing(state, angle, (20 + 150 * update * (event % 4 > 0), 60))
            text = kvn_message(
                scene.primary,
                scene.secondary,
                message_id=f"{event}-{update}",
                tca=str(EPOCH + tca_s),
                created=str(EPOCH + created_s),
                designators=("90001", str(event)),
            )
            (tmp_path / f"{event}-{update}.cdm").write_text(text)
    benchmark.pedantic(quietly, ("replay", tmp_path, "--accel", 3.75e-4), rounds=3, warmup_rounds=1)
    figure(f"replay of a week: {events} events, 100 messages", benchmark.stats.stats.min, "s", at_most=2)
