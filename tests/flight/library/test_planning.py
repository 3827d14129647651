"""The C interface's planner gives the working planner's answer in the published records."""

import pytest

from flight.aot.host import compiled
from flight.language import copy_shared
from flight.library import planning, records
from flight.planning.records import Method
from flight.status import Status
from tests.support import kernel, orbits


@pytest.mark.parametrize("method", [Method.GREEDY, Method.OPTIMAL])
def test_it_gives_the_same_burn(method):
    working = kernel.loaded(orbits.crossing(orbits.ORBITS["low"], 70, (10, 60)), pc=1e-6, method=method)
    published = records.Planner()
    copy_shared(published.request.conjunction, working.request.conjunction)
    copy_shared(published.request.settings, working.request.settings)
    published.request.time_left_s = working.request.time_left_s
    assert compiled(planning.plan)(published) == Status.PLANNED
    assert kernel.segments(published.plan) == kernel.segments(kernel.solve(working)) != []
