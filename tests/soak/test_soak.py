"""A slice of `make soak`, and that the soak notices what it is there to notice."""

from collections import Counter

import pytest

from flight.link.payloads import Mode
from tests.soak import board, life
from tests.soak.promises import held_in

pytestmark = pytest.mark.heavy


def test_nothing_is_lost_and_no_index_is_out_of_range():
    tally = sum(map(life.live, range(life.BENCH_EVERY)), Counter())
    assert sum(name.startswith("operations") for name in tally) == len(life.MIX)
    assert min(tally["torn saves"], tally["seconds of thrust"], tally["checks of commanded thrust"]) > 100


def _lift_vetoes(saved):
    for event in held_in(saved).values():
        event.vetoed = False


def _drop_events(saved):
    for event in held_in(saved).values():
        event.number = 0


@pytest.mark.parametrize(
    ("lose", "complaint"),
    [
        (_lift_vetoes, "a veto, or its lifting, is lost"),
        (_drop_events, "an event is lost"),
        (lambda saved: setattr(saved, "mode", Mode.DISABLED), "the mode is lost"),
        (lambda saved: setattr(saved.receipt, "counter", 0), "the counter is lost"),
        (lambda saved: setattr(saved, "clock_offset_us", 0), "the time's correction is lost"),
        (lambda saved: setattr(saved.parameters, "housekeeping_s", 0), "the parameters are lost"),
    ],
)
def test_it_notices_what_a_reset_loses(monkeypatch, lose, complaint):
    class Forgetful(board.Simulator):
        def __init__(self, *arguments):
            super().__init__(*arguments)
            lose(self.app.saved)

    monkeypatch.setattr(board, "Simulator", Forgetful)
    with pytest.raises(AssertionError, match=complaint):
        life.live(0)


def test_it_notices_a_thruster_that_is_never_told_to_stop(monkeypatch):
    class Silent(board.Simulator):
        def step(self, data):
            stream = super().step(data)
            self.output.thrust_changed = self.output.thrust_changed and self.output.thrust.count > 0
            return stream

    monkeypatch.setattr(board, "Simulator", Silent)
    with pytest.raises(AssertionError, match=r"thrust (outside active mode|for a vetoed event)"):
        list(map(life.live, range(life.BENCH_EVERY)))
